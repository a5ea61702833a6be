"""Studies as plain data. Scripts are written against these keys: add to them, and rename none."""

from typing import Any

from mse import Check
from slope._analysis import findings
from slope._analysis.job_findings import place_between
from slope._analysis.results import Result, check_label
from slope._model.job import run_name
from slope._output.json_results import heading
from slope._studies.design import DesignAnswer
from slope._studies.distributions import described
from slope._studies.estimates import CONFIDENCE
from slope._studies.reliability import ReliabilityAnswer


def design_to_dict(found: DesignAnswer, closest: Result | None) -> dict[str, Any]:
    """What `slope design --json` prints. `closest` is the run of the nearest step, where no value passes."""
    project = found.rows.project
    row = found.rows[found._index]
    return heading(project) | {
        "key": found.key,
        "unit": project.unit_at(found.key),
        "greatest": found.greatest,
        "value": found.value,
        "governs": found.governs,
        "passed": found.value is not None,
        "monotonic": found.monotonic,
        "passing": [list(ends) for ends in found.passing],
        "closest": row[found.key] if closest else None,
        "still_fails": remaining_failures(closest) if closest else [],
        "row": row,
        "warnings": list(found.warnings),
    }


def remaining_failures(result: Result) -> list[dict[str, Any]]:
    """Each check, at its worst place, and each analysis that does not pass. In a job, each says where it is."""
    if not result.runs:
        return _run_failures(result)
    failures = []
    for run in result.runs:
        invalid = {"name": "input", "value": None, "required": None, "reason": run.error}
        place = {"place": run_name(run.station, run.scenario)}
        failures += [each | place for each in (_run_failures(run.result) if run.result else [invalid])]
    between = [each for each in result.station_checks if not each.check.passed]
    return failures + [_check_failure(each.check) | {"place": place_between(each)} for each in between]


def _check_failure(check: Check) -> dict[str, Any]:
    return {"name": check_label(check), "value": check.value, "required": check.required, "reason": check.reason}


def _run_failures(result: Result) -> list[dict[str, Any]]:
    checks = map(findings.worst, findings.check_groups(result).values())
    failures = [_check_failure(check) for check in checks if not check.passed]
    for each in result.analyses:
        if not each.passed:
            value = each.governing.factor_of_safety if each.governing else None
            required = each.governing.required if each.governing else each.required
            reason = None if each.held else each.reason
            failures.append({"name": each.label, "value": value, "required": required, "reason": reason})
    return failures


def reliability_to_dict(found: ReliabilityAnswer) -> dict[str, Any]:
    """What `slope reliability --json` prints."""
    return heading(found.rows.project) | {
        "samples": len(found.rows),
        "seed": found.seed,
        "confidence": CONFIDENCE,
        "inputs": [{"key": key, **described(each)} for key, each in found.inputs.items()],
        "correlation": [{"keys": list(pair), "value": value} for pair, value in found.correlation.items()],
        **found.overall.to_dict(),
        "below_required": found.below_required,
        "below_required_interval": list(found.below_required_interval),
        "modes": [{"name": name, **each.to_dict()} for name, each in found.modes.items()],
        "warnings": list(found.warnings),
    }
