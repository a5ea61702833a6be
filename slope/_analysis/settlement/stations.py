"""The difference in settlement between neighbouring stations, against what the facing can take."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from mse import Check
from mse._interface import GEC, UNCONFIRMED, Calculation
from slope._analysis.results import JobRun, StationCheck
from slope._analysis.settlement.results import DIFFERENTIAL_CHECK, SettlementResult
from slope._model.project import Project

_LEVEL = 100_000  # 1 in this many stands for no difference at all


class _Limit(NamedTuple):
    """1 in `ratio`."""

    ratio: float
    meaning: str
    clause: str = f"{GEC} 2.8.3, Table 2-3"


_FACING_LIMITS = {
    "panel": _Limit(100, "for panels of up to 2.8 m² (30 ft²) with 20 mm joints; larger ones need 200 or 500"),
    "block": _Limit(200, "for blocks"),
    "wire": _Limit(50, "for welded wire"),
    "wrapped": _Limit(50, "for a wrapped face", f"that of welded wire, {UNCONFIRMED}"),
}


class _Station(NamedTuple):
    name: str
    distance: float
    project: Project
    settlement: SettlementResult


def differential_checks(runs: Sequence[JobRun]) -> tuple[StationCheck, ...]:
    """One for each pair of neighbours by distance, in each scenario. The stricter of their two limits holds."""
    checks = []
    for scenario in dict.fromkeys(run.scenario for run in runs):
        stations = [
            _Station(run.station, run.distance, run.result.project, run.result.settlement)
            for run in runs
            if run.scenario == scenario and run.station and run.distance is not None
            if run.result and run.result.settlement
        ]
        for pair in pairwise(sorted(stations, key=lambda each: each.distance)):
            limit = max(filter(None, (_limit(each.project) for each in pair)), default=None)
            if limit and pair[0].distance < pair[1].distance:
                checks.append(StationCheck((pair[0].name, pair[1].name), scenario, _check(*pair, limit)))
    return tuple(checks)


def unchecked_stations(runs: Sequence[JobRun]) -> Iterator[str]:
    """A warning for each cause that keeps stations with settlement from being compared."""
    settled = [(run, run.result.project) for run in runs if run.station and run.result and run.result.settlement]
    distances = {run.station: run.distance for run, _ in settled}
    if len(distances) < 2:
        return
    opening = "Differential settlement is not checked"
    if not any(_limit(project) for _, project in settled):
        yield f"{opening}, because there is no facing to set a limit. Give settlement.differential_limit."
        return
    if missing := [name for name, distance in distances.items() if distance is None]:
        others = f" and {len(missing) - 1:,} more" if len(missing) > 1 else ""
        yield f"{opening} at station {missing[0]}{others}, for want of a distance along the wall."
    placed = sorted((distance, name) for name, distance in distances.items() if distance is not None)
    for (near, first), (far, second) in pairwise(placed):
        if near == far:
            yield f"{opening} between stations {first} and {second}, which have the same distance."


def _limit(project: Project) -> _Limit | None:
    if project.settlement and project.settlement.differential_limit:
        return _Limit(project.settlement.differential_limit, "as given", "")
    structure = project.structure
    kind = structure.facing.kind if structure and structure.facing else None
    if kind is None and project.wall:
        is_steel = all(project.products[group.product].is_steel for _, group in project.wall.layer_groups())
        kind = "panel" if is_steel else "block"
    return _FACING_LIMITS[kind] if kind else None


def _check(first: _Station, second: _Station, limit: _Limit) -> Check:
    if reason := first.settlement.reason or second.settlement.reason:
        return Check(DIFFERENTIAL_CHECK, None, 0, "static", None, limit.ratio, reason=reason)
    faces = zip(first.settlement._compared, second.settlement._compared, strict=False)
    totals = max(faces, key=lambda pair: abs(pair[0] - pair[1]))
    calc = Calculation(first.project.unit_system)
    for n, (station, total) in enumerate(zip((first, second), totals, strict=True), 1):
        what = "Settlement of the face" if station.project.structure else "Greatest settlement"
        calc.given(f"S_{n}", f"{what} at station {station.name}", total, "length")
    calc.given("D", "Distance between the two stations", second.distance - first.distance, "length")
    calc.given("N_a", f"1 in this many is allowed, {limit.meaning}", limit.ratio, clause=limit.clause)
    ratio = calc.let("N", "They differ by 1 in this many", f"D / max(abs(S_2 - S_1), D / {_LEVEL})")
    return Check(DIFFERENTIAL_CHECK, None, 0, "static", ratio, limit.ratio, results=calc.pick("N_a", "N"))
