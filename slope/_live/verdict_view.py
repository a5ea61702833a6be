"""The verdict as plain data. Its words and figures are those of the terminal and the report."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from mse import Check
from slope._analysis import findings
from slope._analysis.analyze import PROVISIONAL
from slope._analysis.results import AnalysisResult, Result
from slope._output import earthquakes, formatting, settlement_tables, verdict
from slope._output.headline import headline
from slope._output.html import typeset
from slope._output.job_tables import station_check_rows
from slope._output.quantities import money
from slope._reading.text_files import encoding_notices


def verdict_view(result: Result) -> dict[str, Any]:
    """The headline, a row with its margin for each check and analysis, and the remarks."""
    groups = findings.check_groups(result).values()
    checks = zip(verdict.check_rows(result), (findings.worst(each).margin for each in groups), strict=True)
    margins = {each.label: each.margin for each in result.analyses}
    warnings = [each for each in findings.warnings(result) if each != PROVISIONAL]  # the page says so itself
    assumed = encoding_notices(result.project._inputs)
    return {
        "headline": headline(result)._asdict(),
        "measure": verdict.check_measure(result),
        "checks": [_row(row, margin) for row, margin in checks],
        "analyses": [
            _row(row, None if row.is_indented else margins[row.name]) for row in verdict.analysis_rows(result)
        ],
        "warnings": [*findings.reasons(result), *verdict.refusals(result), *warnings, *assumed],
        "notes": findings.notes(result),
        "tables": list(_further_tables(result)),
    }


def _further_tables(result: Result) -> Iterator[dict[str, Any]]:
    """Yield accelerations, settlement and cost, where the project asks for them. The first row of each is its head."""
    length = result.project.unit_system.length
    if rows := earthquakes.yield_rows(result)[1:]:
        yield {"title": "Yield acceleration", "rows": [("", *rows[0][1:]), *rows[1:]]}
    if result.settlement and (points := settlement_tables.point_rows(result)):
        unit = settlement_tables.small_unit(result.project.unit_system).label
        title = f"Settlement ({unit}), {settlement_tables.when(result.settlement)}"
        yield {"title": title, "rows": [("", f"x ({length})", "total"), *((*row[:2], row[-1]) for row in points)]}
    if result.cost is not None:
        yield {"title": f"Cost for each {length} along the structure: {money(result.cost)}", "rows": [()]}


def _row(row: verdict.Row, margin: float | None) -> dict[str, Any]:
    return asdict(row) | {"margin": margin}


def job_view(result: Result) -> dict[str, Any]:
    """The headline of a whole job, and the margin of each run."""
    runs = [
        {
            "station": run.station,
            "scenario": run.scenario,
            "passed": run.passed,
            "value": "invalid" if run.error else formatting.factor(run.margin or run._least_factor, 1.0),
            "remark": run.error or f"{run.governs} governs",
        }
        for run in result.runs
    ]
    return {"headline": headline(result)._asdict(), "runs": runs, "between": station_check_rows(result)}


def working_view(result: Result, name: str, is_check: bool, index: int | None) -> dict[str, Any] | None:
    """What stands behind one row; None if the result has no such row. `index` picks a layer, or else the worst."""
    if not is_check:
        return next((_analysis_working(result, each) for each in result.analyses if each.label == name), None)
    checks = sorted(findings.check_groups(result).get(name, []), key=lambda check: -(check.elevation or 0.0))
    if not checks:
        return None
    check = checks[index] if index is not None and index < len(checks) else findings.worst(checks)
    return {
        "row": asdict(verdict.check_row(result, check)),
        "places": [asdict(verdict.check_row(result, each)) | {"is_shown": each is check} for each in checks],
        "steps": _steps(check),
        "facts": [],
        "notes": [*filter(None, [check.reason]), *check.notes],
    }


def _steps(check: Check) -> list[dict[str, str]]:
    """`symbol`, `formula` and `substituted` are markup, made from the program's own formulas. The rest is text."""
    return [
        {
            "meaning": step.meaning,
            "clause": step.clause,
            "symbol": typeset(step.symbol),
            "formula": typeset(step.formula),
            "substituted": typeset(step.substituted) if step.inputs and step.formula != step.inputs[0].symbol else "",
            "value": f"{formatting.figures(step.value, 6)} {step.unit}".strip(),
        }
        for step in check.working
    ]


def _analysis_working(result: Result, analysis: AnalysisResult) -> dict[str, Any]:
    units = result.project.unit_system
    facts = [
        ("Method", f"{formatting.METHODS[analysis.method]}, {formatting.surfaces(analysis.settings)}"),
        ("Load case", ", ".join(filter(None, [analysis.load_case, formatting.seismic_coefficients(analysis)]))),
        ("Surfaces tried", f"{analysis.surfaces_tried:,}"),
    ]
    if result._section.layers:
        facts.append(("Layers' forces", formatting.conventions(analysis)))
    if surface := analysis.surface:
        facts.append((f"Surface ({units.length})", formatting.shape(surface)))
        facts += [(f"Least {mode} F", formatting.factor(factor)) for mode, factor in analysis.by_mode.items()]
        facts += [
            (
                f"Layer at {formatting.point(each.point)}",
                f"{formatting.figures(each.force)} {units.force}, {each.limit}",
            )
            for each in reversed(surface.layer_forces)
        ]
    notes = [*filter(None, [analysis.reason]), *analysis.warnings, *analysis.notes]
    return {"row": asdict(verdict.analysis_row(analysis)), "places": [], "steps": [], "facts": facts, "notes": notes}
