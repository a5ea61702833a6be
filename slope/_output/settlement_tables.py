"""Settlement as tables and plain data. People read it in mm or inches; files keep the project's unit of length."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mse._interface import UnitSystem
from slope._analysis.results import Result
from slope._analysis.settlement.compression import Compression, SettlementPoint, Sublayers
from slope._analysis.settlement.results import SettlementResult
from slope._output import formatting
from slope._text import counted, csv_text

PARTS = SettlementPoint._fields[1:]
_MOST_ROWS = 6
_SUBLAYER_SYMBOLS = {
    "thickness": "h",
    "initial_stress": "p_0",
    "added_vertical_stress": "dp_z",
    "added_horizontal_stress": "dp_x",
    "preconsolidation": "p_c",
}


class SmallUnit(NamedTuple):
    """The unit in which settlement is quoted."""

    label: str
    per_length: float
    decimals: int

    def written(self, length: float) -> str:
        return f"{round(length * self.per_length, self.decimals) + 0.0:.{self.decimals}f}"

    def __call__(self, length: float) -> str:
        return f"{self.written(length)} {self.label}"


def small_unit(units: UnitSystem) -> SmallUnit:
    """Millimetres or inches."""
    return SmallUnit("mm", 1000, 1) if units.name == "SI" else SmallUnit("in", 12, 2)


def short_x(x: float) -> str:
    """To a hundredth, without trailing zeros."""
    return f"{round(x, 2) + 0.0:.10g}"


def when(settlement: SettlementResult) -> str:
    """The time that the figures are for."""
    if settlement.years is not None:
        return f"at {settlement.years:g} year{'' if settlement.years == 1 else 's'}"
    life = settlement._loaded.life if settlement._loaded else None
    has_creep = any(point.secondary for point in settlement.points)
    return f"in full, with creep to {life:g} years" if has_creep else "in full"


def point_rows(result: Result) -> list[list[str]]:
    """The points that the file asks for; of a profile, the toe, the heel and the greatest. Each is named."""
    settlement = result.settlement
    if not (settlement and settlement._loaded and (greatest := settlement.greatest)):
        return []
    names: dict[float, list[str]] = {}
    for (toe, _), (heel, _) in settlement._loaded.base_lines:
        names |= {round(heel, 6): ["heel"], round(toe, 6): ["toe"]}
    names.setdefault(round(greatest.x, 6), []).append("greatest")
    points = settlement.points
    if len(points) > _MOST_ROWS:
        points = tuple(point for point in points if round(point.x, 6) in names)
    unit = small_unit(result.project.unit_system)
    return [
        [", ".join(names.get(round(point.x, 6), ())), short_x(point.x)] + [unit.written(value) for value in point[1:]]
        for point in points
    ]


def rates(under: Compression) -> Iterator[str]:
    """A sentence on each clay stratum that has a rate."""
    for clay in under.clays:
        if years := clay.time_to_90:
            names = " and ".join(repr(part.bed.name) for part in clay.parts)
            faces = counted(clay.drained_faces, "face")
            yield f"90% of the consolidation of {names} takes {formatting.figures(years, 3)} years, through {faces}."


def remarks(settlement: SettlementResult) -> list[str]:
    """The rate at the point that settles most, and the soils that were taken as rigid."""
    if not (settlement._loaded and settlement.greatest):
        return []
    rigid = ", ".join(map(repr, settlement.rigid_soils))
    return [*rates(settlement._loaded.under(settlement.greatest.x)), *([f"Taken as rigid: {rigid}."] if rigid else [])]


def sublayer_rows(part: Sublayers) -> Iterator[dict[str, Any]]:
    """Each sublayer's stresses and compression. Its consolidation is in full."""
    for index, level in enumerate(part.levels.tolist()):
        known = {symbol: float(values[index]) for symbol, values in part.known.items()}
        yield {
            "soil": part.bed.name,
            "y": level,
            **{name: known.get(symbol) for name, symbol in _SUBLAYER_SYMBOLS.items()},
            "immediate": float(part.immediate[index]),
            "consolidation": float(part.consolidation[index]),
        }


def settlement_to_dict(settlement: SettlementResult, working: bool) -> dict[str, Any]:
    """With `working`, each point carries its steps and its sublayers, and the whole its net pressure."""
    loaded, greatest = settlement._loaded, settlement.greatest
    points = [point._asdict() for point in settlement.points]
    clays = loaded.under(greatest.x).clays if loaded and greatest else ()
    data = {
        "years": settlement.years,
        "limit": settlement.limit,
        "reason": settlement.reason,
        "rigid_soils": settlement.rigid_soils,
        "greatest": greatest._asdict() if greatest else None,
        "years_to_90": max(filter(None, (clay.time_to_90 for clay in clays)), default=None),
        "points": points,
    }
    if working and loaded:
        data["pressure"] = [
            {"from": each.start, "to": each.end, "pressure": [each.start_pressure, each.end_pressure]}
            for each in loaded.pressure.strips
        ]
        for point in points:
            point["working"] = [step.to_dict() for step in loaded.working(point["x"])]
            point["sublayers"] = [row for part in loaded.under(point["x"]).parts for row in sublayer_rows(part)]
    return data


def points_csv(result: Result) -> str:
    """A row for each point; in a job, for each point of each run."""
    if not result.runs:
        return csv_text([SettlementPoint._fields, *(result.settlement.points if result.settlement else ())])
    rows = [
        (run.station, run.distance, run.scenario, *point)
        for run in result.runs
        if run.result and run.result.settlement
        for point in run.result.settlement.points
    ]
    return csv_text([("station", "distance", "scenario", *SettlementPoint._fields), *rows])


def sublayers_csv(settlement: SettlementResult) -> str:
    """A row for each sublayer under each point."""
    assert settlement._loaded
    rows = [
        (point.x, *row.values())
        for point in settlement.points
        for part in settlement._loaded.under(point.x).parts
        for row in sublayer_rows(part)
    ]
    return csv_text([("x", "soil", "y", *_SUBLAYER_SYMBOLS, "immediate", "consolidation"), *rows])


def station_rows(result: Result) -> list[list[str]]:
    """For each station of a job, or each scenario without them: the run that settles most."""
    worst = {}
    for run in sorted(result.runs, key=lambda run: _greatest_total(run.result)):
        if run.result and run.result.settlement and run.result.settlement.greatest:
            worst[run.station or run.scenario] = run, run.result.settlement
    unit = small_unit(result.project.unit_system)
    rows = []
    for name in dict.fromkeys(run.station or run.scenario for run in result.runs):
        if name in worst:
            run, settlement = worst[name]
            assert settlement.greatest
            face = unit.written(max(settlement._at_faces)) if settlement._at_faces else ""
            limit = "" if settlement.limit is None else unit.written(settlement.limit)
            status = "".join("pass" if check.passed else "FAIL" for check in settlement._checks)
            parts = map(unit.written, settlement.greatest[1:])
            rows.append([run.station or "", run.scenario or "", face, *parts, limit, status])
    return rows


def most_settled(result: Result) -> Result | None:
    """The result with settlement to show; of a job, the run that settles most."""
    results = [run.result for run in result.runs if run.result] or [result]
    return max(
        (each for each in results if each.settlement and each.settlement.points), key=_greatest_total, default=None
    )


def _greatest_total(result: Result | None) -> float:
    return result.settlement.greatest.total if result and result.settlement and result.settlement.greatest else 0.0
