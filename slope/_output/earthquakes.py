"""Yield accelerations and displacements as rows of text and as plain data."""

from typing import Any

from mse._interface import Displacement
from slope._analysis.job_findings import valid_results
from slope._analysis.results import AnalysisResult, Result
from slope._analysis.yielding import Yielding
from slope._output import formatting

_SMALL_UNITS = {"SI": ("mm", 1000.0), "US": ("in", 12.0)}  # with how many there are in the file's unit
BOUNDS = (
    "Where ky is marked 'at most', its surface touches an edge or the bottom of the section. That ky is an upper"
    " bound, and its displacement a lower bound: a larger section may yield sooner and slide further."
)


def yielding_analyses(result: Result) -> list[tuple[AnalysisResult, Yielding]]:
    """Each analysis that asks for its yield acceleration, once."""
    first = {each.name: each for each in reversed(result.analyses)}
    return [(each, each.yielding) for each in result.analyses if each.yielding and first[each.name] is each]


def displacement_unit(result: Result) -> str:
    """The unit in which displacements are shown."""
    return _SMALL_UNITS[result.project.units][0]


def displacement_text(result: Result, displacement: float) -> str:
    """To three figures, and no finer than a tenth of a millimetre or a hundredth of an inch."""
    unit, count = _SMALL_UNITS[result.project.units]
    return formatting.figures(round(displacement * count, 1 if unit == "mm" else 2), 3)


def ky_text(yielding: Yielding) -> str:
    """As in "0.244", or "at most 0.406" for an upper bound."""
    return "at most " * yielding.is_upper_bound + formatting.factor(yielding.acceleration)


def at_least(yielding: Yielding, displacement: str) -> str:
    """A displacement, marked if it is a lower bound."""
    return f"at least {displacement}" if displacement and yielding.is_upper_bound else displacement


def range_text(result: Result, yielding: Yielding) -> str:
    """As in "61.4 to 257"; empty without displacements."""
    return " to ".join(dict.fromkeys(displacement_text(result, each) for each in yielding.displacement_range or ()))


def model_remarks(estimate: Displacement) -> str:
    """The chance that it is negligible, and the inputs that are outside the model's data."""
    chance = estimate.probability_negligible
    return "; ".join([*([] if chance is None else [f"{chance:.0%} chance of under 1 cm"]), *estimate.notes])


def run_rows(result: Result) -> list[tuple[str, ...]]:
    """A head, then each ky of a job by station, the runs with an earthquake first. Empty if none was asked for."""
    runs = [(run, run.result) for run in result.runs if run.result]
    rows = [
        (
            run.station or "-",
            run.scenario or "-",
            analysis.name,
            ky_text(yielding) if yielding.acceleration else "none",
            at_least(yielding, range_text(own, yielding)) or ("-" if own.project.seismic else "no earthquake"),
        )
        for run, own in sorted(runs, key=lambda pair: pair[1].project.seismic is None)
        for analysis, yielding in yielding_analyses(own)
    ]
    head = ("Station", "Scenario", "Analysis", "ky (g)", f"Displacement ({displacement_unit(result)})")
    return [head, *rows] if rows else []


def has_bounds(result: Result) -> bool:
    """Whether any ky of any run is only an upper bound."""
    return any(each.is_upper_bound for own in valid_results(result) for _, each in yielding_analyses(own))


def yield_rows(result: Result) -> list[tuple[str, ...]]:
    """The terminal's table: each ky, over the displacement by each model."""
    rows: list[tuple[str, ...]] = []
    unit = displacement_unit(result)
    for analysis, yielding in yielding_analyses(result):
        span = at_least(yielding, range_text(result, yielding))
        remarks = [
            f"with kv = {yielding.kv:g}" if yielding.kv else "",
            "ky is an upper bound" * yielding.is_upper_bound,
        ]
        rows.append(
            (f"  {analysis.name}", ky_text(yielding), span and f"{span} {unit}", "; ".join(filter(None, remarks)))
        )
        for each in yielding.displacements:
            shown = at_least(yielding, displacement_text(result, each.displacement))
            rows.append((f"    {each.name}", "", f"{shown} {unit}", model_remarks(each)))
    if not rows:
        return []
    return [(), ("Yield acceleration", "ky", "displacement" if any(row[2] for row in rows) else ""), *rows]


def displacement_to_dict(estimate: Displacement) -> dict[str, Any]:
    """One model's estimate with its working."""
    keys = ("model", "name", "displacement", "probability_negligible", "notes")
    return {key: getattr(estimate, key) for key in keys} | {"working": [step.to_dict() for step in estimate.working]}
