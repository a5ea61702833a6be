"""The cheapest layout as plain data. Scripts are written against these keys: add to them, and rename none."""

from typing import Any

from slope._analysis import findings
from slope._analysis.bill import bill_of
from slope._analysis.results import Result, check_label
from slope._output.json_results import heading, plain
from slope._output.quantities import bill_to_dict
from slope._output.study_json import remaining_failures
from slope._studies.optimize.answer import OptimumAnswer, layers_of

_BINDS = 1.05  # the margin under which a check or an analysis is said to bind

_HELP = {
    ("rupture", "required-force"): "a stronger product",
    ("connection-rupture", "connection-pullout"): "a stronger connection, or heavier facing units",
    ("pullout", "embedded-length"): "longer layers, or a product with more friction",
    ("sliding", "layer-sliding"): "longer layers, a product with a higher direct_sliding, or a stronger soil below",
    ("overturning", "eccentricity", "service-eccentricity"): "longer layers, or less load behind them",
    ("bearing", "service-bearing", "lateral-squeeze"): "an undercut, improved ground, or a lower or lighter structure",
    ("settlement", "differential-settlement"): "a preload, improved ground, or lighter fill",
    ("saturated-face",): "a flatter or a drained face, or a stronger product",
    ("deep-seated",): "a deeper base (optimize.embedment), longer layers (optimize.length), or better ground",
    ("compound", "internal"): "a stronger product, or longer layers (optimize.length)",
}


def optimum_to_dict(found: OptimumAnswer) -> dict[str, Any]:
    """What `slope optimize --json` prints."""
    run = found.result.governing_run
    data = heading(found._given) | section_to_dict(found, run.station if run else None)
    data |= {
        "passed": found.passed,
        "cost": found.cost,
        "quantities": found.result.quantities,
        "layers": found.layers,
        "still_fails": remaining_failures(found.result),
        "would_help": remedies(found.result),
        "values": found.values,
        "warnings": found.warnings,
    }
    if found._given.stations:
        data["stations"] = [section_to_dict(found, name) for name in found._sections]
        data["bill"] = bill_to_dict(bill_of(found.result))
    return plain(data)


def section_to_dict(found: OptimumAnswer, station: str | None) -> dict[str, Any]:
    """One station's layout; with None, that of a project without stations."""
    answer = found._sections[station]
    result = found._section_result(station)
    runs = [(run.scenario, run.result) for run in found.result.runs if run.station == station and run.result]
    return {
        "station": station,
        "passed": answer.passed,
        "cost": result.cost,
        "quantities": result.quantities,
        "embedment": answer.embedment,
        "layers": layers_of(result),
        "binds": _binds(runs or [(None, result)]),
        "cheaper_steps": [step._asdict() for step in answer.cheaper_steps],
        "verification": [each._asdict() for each in answer.verification],
        "layouts_tried": answer.tried,
    }


def remedies(result: Result) -> list[str]:
    """For each kind of failure, what might mend it."""
    names = [each.check.name for each in result.station_checks if not each.check.passed]
    for own in [run.result for run in result.runs if run.result] or [result]:
        names += [check.name for check in own.checks if not check.passed]
        names += [each.name for analysis in own.analyses for each in analysis.criteria if not each.passed]
    failing = {kinds: [name for name in kinds if name in names] for kinds in _HELP}
    return [f"{', '.join(own)}: {_HELP[kinds]}" for kinds, own in failing.items() if own]


def _binds(runs: list[tuple[str | None, Result]]) -> list[dict[str, Any]]:
    """What has little margin, least first; and always the least."""
    rows: list[dict[str, Any]] = []
    for scenario, result in runs:
        for check in map(findings.worst, findings.check_groups(result).values()):
            figures = {"value": check.value, "required": check.required, "margin": check.margin}
            rows.append({"name": check_label(check), "scenario": scenario, "elevation": check.elevation} | figures)
        for analysis in result.analyses:
            if worst := analysis.governing:
                figures = {"value": worst.factor_of_safety, "required": worst.required, "margin": worst.margin}
                rows.append({"name": analysis.label, "scenario": scenario, "elevation": None} | figures)
    rows.sort(key=lambda row: row["margin"])
    return rows[:1] + [row for row in rows[1:] if row["margin"] < _BINDS]
