"""One variant's result, reduced to the cells of a row."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from mse import Check
from slope._analysis import findings, job_findings
from slope._analysis.bill import bill_of
from slope._analysis.quantities import has_prices, total_cost
from slope._analysis.results import AnalysisResult, Result, check_label
from slope._analysis.settlement.results import CHECK
from slope._studies.columns import COST, VERDICT_COLUMNS, analysis_columns, mode_column, yield_column_pair
from slope._text import printable

SEPARATOR = " | "  # between the sentences in one cell


class Outcome(NamedTuple):
    """The results in a row. A factor that could not be worked out is None, with its reason in `error`."""

    factors: dict[str, float | None]
    margin: float | None = None
    governs: str | None = None
    passed: bool = False
    error: str | None = None
    warnings: str | None = None
    answer: Any = None  # of a job that gives more than a row

    def cells(self) -> dict[str, Any]:
        return self.factors | {name: getattr(self, name) for name in VERDICT_COLUMNS}


def outcome_of(result: Result, input_columns: tuple[str, ...]) -> Outcome:
    """A result as the cells of a row. For a job, each cell is the worst of its valid runs."""
    governs, margin = job_findings.governs(result)
    results = job_findings.valid_results(result)
    factors = _analysis_factors(results, input_columns) | _mode_factors(results) | _check_values(result)
    factors |= _yielding(results) | _settlement(results) | _costs(result)
    errors = [*job_findings.errors(result), *job_findings.reasons(result)] if result.runs else findings.reasons(result)
    return Outcome(
        factors={name: None if factor is None else float(factor) for name, factor in factors.items()},
        margin=None if margin is None else float(margin),
        governs=printable(governs),
        passed=result.passed,
        error=_joined(errors),
        warnings=_joined(job_findings.warnings(result) if result.runs else findings.warnings(result)),
    )


def _joined(sentences: Iterable[str]) -> str | None:
    return printable(SEPARATOR.join(sentences)) or None


def _analysis_factors(results: Sequence[Result], input_columns: tuple[str, ...]) -> dict[str, float | None]:
    columns: dict[str, list[AnalysisResult]] = {}
    for result in results:
        names = analysis_columns(result.project, (each.label for each in result.analyses), input_columns)
        for analysis in result.analyses:
            columns.setdefault(names[analysis.label], []).append(analysis)
    return {name: _least_factor(analyses) for name, analyses in columns.items()}


def _least_factor(analyses: Sequence[AnalysisResult]) -> float | None:
    """Where one run could not be solved, the least of the others stands only if it shows a failure by itself."""
    least = min((each.factor_of_safety for each in analyses if each.factor_of_safety is not None), default=None)
    is_complete = all(each.factor_of_safety is not None or each.held for each in analyses)
    return least if is_complete or (least is not None and least < 1) else None


def _mode_factors(results: Sequence[Result]) -> dict[str, float]:
    """The least of each mode and secondary surface over all the analyses."""
    least: dict[str, float] = {}
    for result in results:
        for analysis in result.analyses:
            secondary = {each.name: each.factor_of_safety for each in findings.secondary_surfaces(analysis)}
            for mode, factor in (analysis.by_mode | secondary).items():
                column = mode_column(mode, analysis.load_case, result.analyses[0].load_case)
                least[column] = min(factor, least.get(column, factor))
    return least


def _check_values(result: Result) -> dict[str, float | None]:
    """Each check at its worst, those between stations too."""
    checks = [check for each in job_findings.valid_results(result) for check in each.checks]
    groups: dict[str, list[Check]] = {}
    for check in (*checks, *(each.check for each in result.station_checks)):
        groups.setdefault(check_label(check), []).append(check)
    return {label: _worst_value(group) for label, group in groups.items()}


def _yielding(results: Sequence[Result]) -> dict[str, float | None]:
    """The least yield acceleration and the greatest displacement; None where any run has no yield acceleration."""
    accelerations: dict[str, list[float | None]] = {}
    displacements: dict[str, list[float | None]] = {}
    for result in results:
        for analysis in result.analyses:
            if yielding := analysis.yielding:
                ky, displacement = yield_column_pair(analysis.name)
                accelerations.setdefault(ky, []).append(yielding.acceleration)
                if result.project._estimates_displacement:
                    greatest = max(yielding.displacement_range or (), default=None)
                    displacements.setdefault(displacement, []).append(greatest)
    cells = {column: _worst(min, values) for column, values in accelerations.items()}
    return cells | {column: _worst(max, values) for column, values in displacements.items()}


def _costs(result: Result) -> dict[str, float | None]:
    """The cost and the quantities, where there are prices: those of a job's bill, or else of each unit of length."""
    bill = bill_of(result) if has_prices(result.project) else None
    items = bill.items if bill else result._items if has_prices(result.project) else ()
    amounts = {printable(item.key): sum(each.amount for each in items if each.key == item.key) for item in items}
    return {COST: total_cost(items), **amounts} if items else {}


def _worst(pick: Callable[[list[float]], float], values: list[float | None]) -> float | None:
    return None if None in values else pick([value for value in values if value is not None])


def _settlement(results: Sequence[Result]) -> dict[str, float | None]:
    """The greatest total, whether or not it has a limit; none if any run's is unknown."""
    asked = [each.settlement for each in results if each.settlement]
    totals = [each.greatest.total for each in asked if each.greatest and not each.reason]
    return {CHECK: max(totals) if len(totals) == len(asked) else None} if asked else {}


def _worst_value(checks: list[Check]) -> float | None:
    """Where a check could not be worked out in full, a value stands only if it shows a failure by itself."""
    first = checks[0]
    values = [check.value for check in checks if check.value is not None]
    worst = (max if first.upper_limit else min)(values, default=None)
    has_failed = worst is not None and (worst > first.required if first.upper_limit else worst < 1)
    return worst if has_failed or not any(check.reason for check in checks) else None
