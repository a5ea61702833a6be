"""Two walls back to back, which share the soil between them and so take less thrust (FHWA-NHI-10-024 6.4)."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from mse._checks.block import Block
from mse._checks.results import Check, WallChecks
from mse._checks.tiers import DesignTier
from mse._equations.calculation import GEC
from mse._equations.earth_pressure import BACK_TO_BACK
from mse._model.loads import Load, Water, WaterLine
from mse._model.surroundings import Surroundings

MOST_ACCELERATION = 0.05  # g; from there up an earthquake takes the full thrust
_SAME = 1e-6  # two margins closer than this are one


def has_twin(tier: DesignTier) -> bool:
    return tier.wall.back_to_back is not None


def is_shaken(tier: DesignTier) -> bool:
    """True where the earthquake is too strong for the reduced thrust."""
    return tier.site.seismic is not None and tier.site.seismic.site_pga >= MOST_ACCELERATION


def _width(tier: DesignTier) -> float:
    """The distance between the tier's toe and its twin's."""
    assert tier.wall.back_to_back is not None
    return tier.wall.back_to_back.width - 2 * tier.faces[0].toe_x


def enter_thrust_share(block: Block, *, seismic: bool) -> None:
    """Enter k_bb, the share of the thrust that a twin leaves. A block above a layer takes that of the whole tier."""
    tier = block.tier
    if not has_twin(tier) or (seismic and is_shaken(tier)):
        return
    calc = block.calc
    calc.given("W_b", "Distance between the toes of the two walls", _width(tier), "length")
    calc.given("L_bb", "Width of each wall's block", tier.length, "length")
    calc.given("H_bb", "Height of each wall", tier.height, "length")
    calc.let(
        "D_bb", "Gap between the two blocks; negative where they overlap", "W_b - 2 * L_bb", "length", f"{GEC} 6.4"
    )
    block.shares_thrust = calc.apply(BACK_TO_BACK) < 1


def unmet_conditions(tier: DesignTier) -> Iterator[str]:
    """The manual's conditions on walls that overlap so far that they take no thrust."""
    width = _width(tier)
    if 2 * tier.length - width > 0.3 * tier.height and width < 1.1 * tier.height * (1 - 1e-9):
        # With that overlap, a base of 1.1 H also gives each wall the 0.6 H of length that the manual asks for.
        yield (
            f"The two walls overlap by over 0.3 H, and their joint base is only {width / tier.height:.2f} H wide, "
            "where the manual (6.4) needs 1.1 H."
        )


def reaches_twin(tier: DesignTier) -> bool:
    """True when a layer runs to the other face."""
    assert tier.wall.back_to_back is not None
    return any(layer.back_x + layer.front_x >= tier.wall.back_to_back.width * (1 - 1e-9) for layer in tier.layers)


def mirrored_water(water: Water | None, width: float) -> Water | None:
    """The water line as the twin sees it."""
    return water and water.model_copy(update=_mirrored_points(water, width))


def mirrored_lines(lines: Mapping[str, WaterLine], width: float) -> dict[str, WaterLine]:
    """The piezometric lines as the twin sees them."""
    return {name: line.model_copy(update=_mirrored_points(line, width)) for name, line in lines.items()}


def _mirrored_points(line: WaterLine, width: float) -> dict[str, object]:
    return {"points": tuple((width - x, y) for x, y in line.line[::-1])}


def mirrored_loads(loads: tuple[Load, ...], width: float) -> tuple[Load, ...]:
    """The loads as the twin sees them."""
    return tuple(load.model_copy(update=_mirrored_keys(load, width)) for load in loads)


def _mirrored_keys(load: Load, width: float) -> dict[str, object]:
    if load.at is not None and load.force is not None:
        return {"at": width - load.at, "force": (-load.force[0], load.force[1])}
    assert load.start is not None
    assert load.end is not None
    return {"start": width - load.end, "end": width - load.start, "pressure": load.pressures[::-1]}


def mirrored_surroundings(around: Surroundings, width: float) -> Surroundings:
    """The section as the twin sees it."""
    return Surroundings(
        ground=tuple((width - x, y) for x, y in around.ground[::-1]),
        regions=tuple((name, tuple((width - x, y) for x, y in outline)) for name, outline in around.regions),
        water=mirrored_water(around.water, width),
        loads=mirrored_loads(around.loads, width),
        datum=around.datum,
        grade_end=around.grade_end,
        piezometric_lines=mirrored_lines(around.piezometric_lines, width),
        pressures=around.pressures and around.pressures.mirrored(width),
    )


def worse_of_twins(own: WallChecks, twin: WallChecks) -> WallChecks:
    """Each check on the face where it is nearer to failing: the ground, the water and the loads may differ."""
    checks = {_identity(check): check for check in own.checks}
    names = []
    for check in twin.checks:
        other = checks.get(_identity(check))
        if other is None or check.margin < other.margin - _SAME:
            remark = "This is the twin's check, in its own coordinates: it is nearer to failing."
            checks[_identity(check)] = replace(check, _remarks=(remark, *check._remarks))
            names.append(check.name)
    notes = [f"The twin governs these checks: {', '.join(dict.fromkeys(names))}."] if names else []
    return WallChecks(
        checks=tuple(checks.values()),
        warnings=(*own.warnings, *(f"The twin: {text}" for text in twin.warnings if text not in own.warnings)),
        notes=(*own.notes, *notes),
    )


def _identity(check: Check) -> tuple[str, str, int, float | None]:
    return check.name, check.load_case, check.tier, check.elevation
