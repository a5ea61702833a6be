"""The results on the other side of a change of rule.

The method takes one rule or another by a threshold, so its results step where the physics does not. A wall near such a
threshold is checked again just across it.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mse._capacity.connection import HINGE_BATTER
from mse._checks.active_zone import steel_zone_offset
from mse._checks.bearing import SQUEEZE_DEPTH
from mse._checks.checker import run_checks
from mse._checks.design_tiers import design_tiers
from mse._checks.foundation import CLAY_ANGLE, soils_under
from mse._checks.remarks import Remark, length_text
from mse._checks.results import Check
from mse._checks.tension import wide_load_edge
from mse._checks.tiers import LEAST_BATTER, DesignTier, single_wall_offsets
from mse._model.site import Site

_JUST = 1e-6  # of a threshold: how far across it the other side is taken
_NOTICED = 1.05  # the ratio of a check's two margins that earns a note
_LARGE = 1.25  # and a warning
_AMPLE = 3.0  # a margin beyond this on both sides is of no interest
# By whether the checks pass here, and on the other side.
_MEANINGS = {
    (True, True): "The checks pass on both sides; rely on the worse of each pair of figures.",
    (True, False): "The checks fail on that side; strengthen the wall, or move the design clear of the threshold.",
    (False, True): "The checks pass on that side by the rule alone, as the wall is hardly safer; strengthen it.",
    (False, False): "The checks fail on both sides; design for the worse of the two.",
}


class OtherSide(NamedTuple):
    """The site moved just across a threshold, and the start of a sentence that says how."""

    site: Site
    text: str


def nearby_rule_changes(tiers: list[DesignTier], checks: tuple[Check, ...]) -> Iterator[Remark]:
    """What each near threshold does to the checks: a warning if one turns or moves far, and otherwise a note."""
    for find in (_offsets, _steel_offsets, _batter, _toe_slope, _clays, _clays_behind, _load_edges):
        for other in find(tiers):
            assert other.site.wall is not None
            other_checks, _ = run_checks(design_tiers(other.site, other.site.wall, tiers[0].section))
            if remark := _compare(other.text, checks, other_checks):
                yield remark


class _Change(NamedTuple):
    """The worst check of one name on each side; None on a side that has no such check."""

    here: Check | None
    there: Check | None

    @property
    def turns(self) -> bool:
        return (self.here is None or self.here.passed) != (self.there is None or self.there.passed)

    @property
    def ratio(self) -> float:
        margins = [min(max(check.margin, 1e-3), _AMPLE) for check in self if check]
        return max(margins) / min(margins)

    def __str__(self) -> str:
        check = self.there or self.here
        assert check is not None
        name = check.name if check.load_case == "static" else f"{check.load_case} {check.name}"
        if self.there is None:
            return f"{name} is not checked"
        verdict = (" and passes" if self.there.passed else " and fails") if self.turns else ""
        return f"{name} is {_figure(self.there)}{verdict} ({_figure(self.here)} here)"


def _figure(check: Check | None) -> str:
    if check is None:
        return "not checked"
    return "without a value" if check.value is None else f"{check.value:.2f}"


def _worst(checks: tuple[Check, ...]) -> dict[tuple[str, str], Check]:
    return {(check.name, check.load_case): check for check in sorted(checks, key=lambda check: -check.margin)}


def _compare(text: str, here: tuple[Check, ...], there: tuple[Check, ...]) -> Remark | None:
    ours = _worst(here)
    theirs = _worst(there)
    changes = [_Change(ours.get(key), theirs.get(key)) for key in ours | theirs]
    large = [change for change in changes if change.turns or change.ratio >= _LARGE]
    changes = large or [change for change in changes if change.ratio >= _NOTICED]
    if not changes:
        return None
    changes.sort(key=lambda change: (not change.turns, -change.ratio))
    text += ", " + "; ".join(map(str, changes)) + "."
    meaning = _MEANINGS[all(check.passed for check in here), all(check.passed for check in there)]
    return Remark(f"{text} {meaning}", warns=bool(large))


def _sides(values: list[float], limits: list[float], share: float) -> Iterator[tuple[bool, dict[int, float]]]:
    """Values within `share` of their limits, moved just across them: first those that rise, then those that fall.

    A value on its limit is tried both ways, and the way that crosses nothing changes no check.
    """
    for rises in (True, False):
        moved = {
            index: limit * (1 + _JUST if rises else 1 - _JUST)
            for index, (value, limit) in enumerate(zip(values, limits, strict=True))
            if -_JUST * limit < (limit - value if rises else value - limit) <= share * limit
        }
        if moved:
            yield rises, moved


def _crossed(rises: bool) -> str:
    return "just over" if rises else "just under"


def _with_wall(tier: DesignTier, **keys: Any) -> Site:
    return tier.site.model_copy(update={"wall": tier.wall.model_copy(update=keys)})


def _with_offsets(tier: DesignTier, offsets: dict[int, float]) -> Site:
    upper = [each.model_copy(update={"offset": offsets.get(n, each.offset)}) for n, each in enumerate(tier.wall.tiers)]
    return _with_wall(tier, tiers=tuple(upper))


def _offset_text(site: Site, rises: bool, offsets: dict[int, float]) -> str:
    moved = [
        f"tier {index + 2} offset {_crossed(rises)} {length_text(site, offset)}" for index, offset in offsets.items()
    ]
    return f"With {' and '.join(moved)}"


def _offsets(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    lowest = tiers[0]
    rule = "The manual checks tiers as one wall up to an offset of 1/20 of their joint height, and apart beyond it."
    offsets = [each.offset for each in lowest.wall.tiers]
    for rises, moved in _sides(offsets, single_wall_offsets(lowest.wall), share=0.25):
        yield OtherSide(_with_offsets(lowest, moved), f"{rule} {_offset_text(lowest.site, rises, moved)}")


def _steel_offsets(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    rule = "An upper tier widens the active zone of steel up to an offset of 0.3 of the two tiers' height."
    for tier in tiers:
        if tier.above and any(tier.site.products[layer.product].is_steel for layer in tier.layers):
            for rises, moved in _sides([tier.offset], [steel_zone_offset(tier, tier.above)], share=0.05):
                offsets = {tier.above.index - 1: moved[0]}
                yield OtherSide(_with_offsets(tier, offsets), f"{rule} {_offset_text(tier.site, rises, offsets)}")


def _batter(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    lowest = tiers[0]
    rules = {LEAST_BATTER: f"The manual takes a face as vertical until it leans {LEAST_BATTER:g}°."}
    if any(product.connection and product.connection.friction_angle for product in lowest.site.products.values()):
        rules[HINGE_BATTER] = f"Past a batter of {HINGE_BATTER:g}° the hinge height limits the load on a connection."
    for limit, rule in rules.items():
        for rises, moved in _sides([lowest.wall.batter], [limit], share=0.1):
            text = f"{rule} With a batter {_crossed(rises)} {limit:g}°"
            yield OtherSide(_with_wall(lowest, batter=moved[0]), text)


def _toe_slope(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    lowest = tiers[0]
    toe = lowest.wall.toe_slope
    if toe is None:
        return
    rule = "A toe slope lowers bearing only when it falls below the base."
    for rises, moved in _sides([toe.height], [lowest.wall.embedment], share=0.1):
        text = f"{rule} With a fall {_crossed(rises)} {length_text(lowest.site, moved[0])}"
        yield OtherSide(_with_wall(lowest, toe_slope=toe.model_copy(update={"height": moved[0]})), text)


def _clays(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    lowest = tiers[0]
    site = lowest.site
    rule = f"Lateral squeeze is checked for a soil of under {CLAY_ANGLE:g}° within {SQUEEZE_DEPTH:g} L of the base."
    for name in dict.fromkeys(stratum.name for stratum in soils_under(lowest)):
        yield from _across_clay_angle(site, name, rule)
    for index, stratum in enumerate(() if lowest.section else lowest.wall.strata):
        if site.soils[stratum.soil].friction_angle < CLAY_ANGLE:
            for rises, moved in _sides([-stratum.top], [SQUEEZE_DEPTH * lowest.length], share=0.05):
                strata = list(lowest.wall.strata)
                strata[index] = stratum.model_copy(update={"top": -moved[0]})
                text = f"{rule} With {stratum.soil!r} {_crossed(rises)} {length_text(site, moved[0])} down"
                yield OtherSide(_with_wall(lowest, strata=tuple(strata)), text)


def _clays_behind(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    site = tiers[0].site
    rule = f"Behind the wall, cohesion lowers the thrust only of a soil under {CLAY_ANGLE:g}°."
    for name in dict.fromkeys(name for tier in tiers for name in tier.soils_behind if site.soils[name].cohesion):
        yield from _across_clay_angle(site, name, rule)


def _across_clay_angle(site: Site, name: str, rule: str) -> Iterator[OtherSide]:
    soil = site.soils[name]
    for rises, moved in _sides([soil.friction_angle], [CLAY_ANGLE], share=0.1):
        soils = site.soils | {name: soil.model_copy(update={"friction_angle": moved[0]})}
        text = f"{rule} With {name!r} {_crossed(rises)} {CLAY_ANGLE:g}°"
        yield OtherSide(site.model_copy(update={"soils": soils}), text)


def _load_edges(tiers: list[DesignTier]) -> Iterator[OtherSide]:
    for tier in tiers:
        on_block = "A load adds to the layers' tension and the block's weight only if it starts over the block."
        yield from _moved_loads(tier, "at", tier.length, on_block)
        yield from _moved_loads(tier, "start", tier.length, on_block)
        wide = "A pressure is spread at 2V:1H unless it runs on H/2 behind the block."
        yield from _moved_loads(tier, "end", wide_load_edge(tier, tier.length), wide)
        if any(tier.site.products[layer.product].is_steel for layer in tier.layers):
            footing = "A footing widens the active zone of steel when it reaches H/3 behind the face."
            yield from _moved_loads(tier, "end", tier.height / 3, footing)


def _moved_loads(tier: DesignTier, edge: str, limit: float, rule: str) -> Iterator[OtherSide]:
    """The site with the loads whose `edge` is near `limit`, from the top of the face, shifted across it."""
    site = tier.site
    numbers = [number for number, load in enumerate(site.loads) if getattr(load, edge) is not None]
    distances = [getattr(site.loads[number], edge) - tier.crest_x for number in numbers]
    for rises, moved in _sides(distances, [limit] * len(numbers), share=0.02):
        loads = list(site.loads)
        for index, distance in moved.items():
            load = loads[numbers[index]]
            shift = distance - distances[index]
            edges = {key: x + shift for key in ("at", "start", "end") if (x := getattr(load, key)) is not None}
            loads[numbers[index]] = load.model_copy(update=edges)
        names = " and ".join(f"load {numbers[index] + 1}" for index in moved)
        verb = {"at": "standing", "start": "starting", "end": "ending"}[edge]
        text = f"{rule} With {names} {verb} {_crossed(rises)} {length_text(site, limit)} behind the face"
        yield OtherSide(site.model_copy(update={"loads": tuple(loads)}), text)
