"""What a file can hold that the checks do not account for. Nothing is left out without a word.

A `Limitation` either fails the checks that it touches or, where leaving it out is safe, is a note on them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from mse._checks import back_to_back
from mse._checks.bearing import given_resistance
from mse._checks.foundation import CLAY_ANGLE, soils_along_base, soils_under
from mse._checks.groundwater import highest_water, overflows, point_pressures, water_over_base
from mse._checks.seismic import FOOT
from mse._checks.thrust import steep_backslope
from mse._checks.tiers import DesignTier

_BEARING = frozenset({"bearing"})
_WALL = _BEARING | {"sliding", "overturning", "eccentricity", "service-eccentricity", "service-bearing"}
_BLOCK = _WALL | {"layer-sliding"}
_ALL = _BLOCK | {"rupture", "pullout", "connection-rupture", "connection-pullout"}


class Limitation(NamedTuple):
    checks: frozenset[str]
    text: str
    fails: bool = True
    seismic_only: bool = False


def find_limitations(tier: DesignTier) -> list[Limitation]:
    """Every limit that touches the checks of one tier."""
    kinds = (_soils, _rock_and_strength_ratios, _water, _loads, _earthquake, _section, _twin)
    return [limitation for kind in kinds for limitation in kind(tier)]


def _soils(tier: DesignTier) -> Iterator[Limitation]:
    wall = tier.wall
    soils = tier.site.soils
    strata = soils_under(tier)
    roles = [(wall.reinforced_soil, _ALL), (wall.retained_soil, _BLOCK)]
    roles += [(name, _BLOCK) for name in tier.soils_behind]
    roles += [(under.name, frozenset({"sliding"})) for under, _, _ in soils_along_base(tier)]
    if not given_resistance(tier):
        roles += [(stratum.name, _BEARING) for stratum in strata]
    for name, checks in roles:
        if soils[name].ru:
            yield Limitation(
                checks, f"The soil {name!r} has ru, which this check cannot account for; use a water line."
            )
    if any(stratum.depth > 0 for stratum in strata):
        yield Limitation(
            frozenset({"sliding"}), "Sliding within the strata is left to the global analyses.", fails=False
        )
    retained = soils[wall.retained_soil]
    if retained.cohesion or retained.cohesion_gradient or retained.strength_ratio:
        yield Limitation(
            _BLOCK, "The retained soil's cohesion is left out of its thrust, on the safe side.", fails=False
        )
    slope = wall.backslope
    if slope and slope.height != 0 and tier.above is None and slope.angle > max(retained.friction_angle, 1e-6):
        yield Limitation(_BLOCK, steep_backslope(slope.angle, retained.friction_angle), fails=not retained.cohesion)


def _section(tier: DesignTier) -> Iterator[Limitation]:
    """What the checks assume of real ground."""
    if tier.section is None:
        return
    for name in tier.soils_behind:
        soil = tier.site.soils[name]
        if not (soil.cohesion or soil.cohesion_gradient or soil.strength_ratio):
            continue
        text = f"The cohesion of {name!r} is left out of its thrust, on the safe side."
        if soil.friction_angle < min(CLAY_ANGLE, tier.inputs["phi_b"]):
            text = f"The cohesion of {name!r} is taken to last, but not to bring its thrust under the retained soil's."
        yield Limitation(_BLOCK, text, fails=False)
    if tier.needs_wedges:
        text = "The thrust is that of plane wedges through the section; curved slides are left to the global analyses."
        yield Limitation(_BLOCK, text, fails=False)
    if (tier.traffic or tier.dead_surcharge) and tier.grade_end < tier.reach:
        text = "The traffic and surcharge are taken to push from past the end of the finished grade, on the safe side."
        yield Limitation(_BLOCK, text, fails=False)
    undercut = tier.wall.undercut
    if undercut and tier.below is None and undercut.beyond < undercut.depth / 2:
        text = "The undercut's full depth counts only if it runs half that depth beyond each end of the base."
        yield Limitation(_BEARING, text, fails=False)


def _twin(tier: DesignTier) -> Iterator[Limitation]:
    if not back_to_back.has_twin(tier):
        return
    for text in back_to_back.unmet_conditions(tier):
        yield Limitation(_WALL, text)
    if back_to_back.reaches_twin(tier):
        text = "A layer reaches the other face. One tied to both takes the pressure at rest, which is not checked."
        yield Limitation(_ALL - _BLOCK, text)
    if back_to_back.is_shaken(tier):
        text = f"From {back_to_back.MOST_ACCELERATION:g} g up, walls back to back each take the full thrust."
        yield Limitation(_BLOCK, text, fails=False, seismic_only=True)


def _rock_and_strength_ratios(tier: DesignTier) -> Iterator[Limitation]:
    soils = tier.site.soils
    for stratum in soils_under(tier):
        if soils[stratum.name].strength_ratio:
            text = (
                f"{stratum.name!r} is taken at the strength that its ratio gives at its top, under the ground in front "
                "of the wall. No gain under the wall's weight is counted."
            )
            yield Limitation(frozenset({"sliding", "bearing", "lateral-squeeze"}), text, fails=False)
        if stratum.soil.is_rock_without_strength and not given_resistance(tier):
            yield Limitation(_BEARING, f"{stratum.name!r} is impenetrable, and is taken not to fail.", fails=False)
    for under, _, _ in soils_along_base(tier):
        if under.soil.is_rock_without_strength:
            text = f"{under.name!r} is impenetrable and has no strength given, so the base slides through the fill."
            yield Limitation(frozenset({"sliding"}), text, fails=False)
    for name in tier.soils_behind:
        if soils[name].is_rock_without_strength:
            text = f"{name!r} is impenetrable and has no strength given, so it thrusts as the retained soil does."
            yield Limitation(_BLOCK, text, fails=False)


def _water(tier: DesignTier) -> Iterator[Limitation]:
    site = tier.site
    names = [tier.wall.reinforced_soil, tier.wall.retained_soil, *tier.soils_behind]
    right = tier.crest_x + tier.length + tier.wedge_width(tier.height)
    level = highest_water(tier, names, tier.faces[0].toe_x - 1e-9, right)
    if max(level, tier.water_in_front(tier.base)) <= tier.base:
        return
    if overflows(tier):
        text = (
            "The water behind the face rises above the ground, and no pond in front stands as high. This check cannot "
            "account for water that flows over the wall or wells up through it."
        )
        yield Limitation(_ALL, text)
    text = (
        "The pore water is taken to move with the soil, as it does not in open gravel or rockfill. Shaking is taken "
        "to raise no pore pressure, so check liquefaction apart."
    )
    yield Limitation(_ALL, text, fails=False, seismic_only=True)
    fills = [site.soils[name] for name in names[:2]]
    lines = filter(None, (water_over_base(tier, name) for name in names))
    if any(point_pressures(tier, name) for name in names):
        text = "The pore pressures at points are taken as hydrostatic under the greatest head on each vertical."
        yield Limitation(_ALL, text, fails=False)
    elif any(line.phreatic for line in lines) or any(soil.ru == 0 or not soil.pore_pressure for soil in fills):
        yield Limitation(_ALL, "Full hydrostatic pressure is taken below the water line, in every soil.", fails=False)


def _loads(tier: DesignTier) -> Iterator[Limitation]:
    foot = tier.foot_x
    back = tier.crest_x + tier.reach
    for number, load in enumerate(tier.site.loads, 1):
        left = load.at if load.at is not None else load.start or 0.0
        right = load.at if load.at is not None else load.end or 0.0
        force_x, force_y = load.force or (0.0, 0.0)
        if left < foot and tier.below is None:
            harmful = bool(tier.wall.toe_slope or force_x or force_y > 0) and right > foot - 2 * tier.length
            if harmful:
                yield Limitation(
                    _BEARING, f"Load {number} acts on the ground in front, which this check cannot account for."
                )
            yield Limitation(
                _WALL, f"Load {number} acts in front of the wall, and no support is taken from it.", fails=False
            )
        if right < foot or left > back:
            continue
        if force_y > 0:
            yield Limitation(_ALL, f"Load {number} pulls upward, which this check cannot account for.")
        if force_x > 0 or load.direction == "normal":
            yield Limitation(_ALL, f"No support is taken from any push of load {number} into the fill.", fails=False)
        if left < tier.crest_x and right >= foot and (foot < tier.crest_x):
            yield Limitation(
                _ALL, f"The part of load {number} that is on the face is moved to the top of it.", fails=False
            )


def _earthquake(tier: DesignTier) -> Iterator[Limitation]:
    seismic = tier.site.seismic
    if seismic is None:
        return
    if seismic.kv:
        text = "kv acts upward and downward in turn, and this is the worse. The manuals themselves take kv = 0."
        yield Limitation(_ALL, text, fails=False, seismic_only=True)
    if tier.wall.design == "lrfd" and tier.height > 100 * FOOT * tier.site.unit_system.metre:
        yield Limitation(_ALL, "A wall over 100 ft (30 m) high needs a seismic study of its site.", seismic_only=True)
