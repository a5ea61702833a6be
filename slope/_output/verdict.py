"""The verdict's table, which the terminal, the notebook and the report each lay out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mse import Check
from slope._analysis.criteria import EQUILIBRIUM, Criterion, overall_criterion, target_of
from slope._analysis.findings import SLOPE_SCALE, check_groups, worst
from slope._analysis.results import AnalysisResult, Result, check_label
from slope._analysis.settlement.results import CHECK, DIFFERENTIAL_CHECK
from slope._equilibrium.outcomes import (
    BELOW_JANBU,
    LAYERS_CAUSE_TENSION,
    NO_THETA,
    REASONS,
    SMALL_M_ALPHA,
    THETA_DIPS_BACK,
)
from slope._equilibrium.surface import Surface
from slope._output import formatting
from slope._output.settlement_tables import small_unit

WHY_REFUSED = (
    "A refused surface has a lower F than the answer, but its search could not balance it with forces that soil can"
    " carry. It has no part in the verdict. Where a second method gives it less than the required F, design for it."
)
_PLAIN_WORDS = {
    REASONS[BELOW_JANBU]: "balances only if shear inside the mass helps it to slide, instead of resisting",
    REASONS[THETA_DIPS_BACK]: "balances only if the forces inside the mass lean against the slope",
    REASONS[LAYERS_CAUSE_TENSION]: "balances only if the fill under its layers carries tension, which soil cannot",
    REASONS[NO_THETA]: "cannot be balanced in both force and moment",
    REASONS[SMALL_M_ALPHA]: "rises so steeply at its toe that the force on its base is unreliable",
    "has no admissible solution for it": "finds no realistic balance for it",
}


@dataclass(frozen=True)
class Row:
    """An analysis, a further result of one, or the worst of the checks that share a name."""

    name: str
    detail: str  # the method, or the place
    value: str
    required: str
    status: str  # "pass", "FAIL", or empty where nothing is required
    governs: bool = False
    note: str = ""
    is_indented: bool = False  # under the row of its analysis
    number: float | None = None  # that `value` was written from

    @property
    def brief_value(self) -> str:
        """The value to four figures, unless it takes more to tell it from the required one."""
        if self.number is None or abs(self.number) < 10 or self.value[-4:-3] != ".":
            return self.value
        brief = f"{self.number:#.4g}".rstrip(".")
        return self.value if self.required.startswith(brief) else brief

    @property
    def remark(self) -> str:
        """The note, after the word for the row that governs."""
        return "; ".join(filter(None, ["governs" if self.governs else "", self.note]))


def check_rows(result: Result) -> list[Row]:
    """One row for each name and load case."""
    rows = []
    governing = result.governing
    for checks in check_groups(result).values():
        governs = any(check is governing for check in checks)
        rows.append(check_row(result, worst(checks), governs, _failure_count(checks)))
    return rows


def _failure_count(checks: list[Check]) -> str:
    if all(check.reason for check in checks):
        return "not worked out in full"
    failed = sum(not check.passed for check in checks)
    return f"{failed} of {len(checks)} fail" if failed and len(checks) > 1 else ""


def check_row(result: Result, check: Check, governs: bool = False, note: str = "") -> Row:
    """One check. An upper limit is marked "max"."""
    value, required = check_figures(result, check)
    required = f"{'max ' if check.upper_limit else ''}{required}"
    status = "pass" if check.passed else "FAIL"
    return Row(
        name=check_label(check),
        detail=place(result, check),
        value=value,
        required=required,
        status=status,
        governs=governs,
        note=note,
        number=check.value,
    )


def check_figures(result: Result, check: Check) -> tuple[str, str]:
    """A check's value and its required value, as they are written. Those of settlement have forms of their own."""
    if check.name == CHECK:
        unit = small_unit(result.project.unit_system)
        return "-" if check.value is None else unit(check.value), unit(check.required)
    if check.name == DIFFERENTIAL_CHECK:
        return "-" if check.value is None else f"1/{math.floor(check.value):d}", f"1/{check.required:g}"
    return formatting.factor(check.value, check.required), formatting.limit(check.required)


def analysis_rows(result: Result) -> list[Row]:
    """A row for each analysis and load case, with its further results beneath it."""
    rows = []
    for analysis in result.analyses:
        deciding = analysis.governing if analysis is result.governing else None
        further = [*_mode_rows(analysis, deciding), *_local_rows(analysis, deciding)]
        governs = analysis is result.governing and not any(row.governs for row in further)
        rows += [_critical_row(analysis, governs), *further, *_slope_scale_rows(analysis), *_convention_rows(analysis)]
    return rows


def analysis_row(analysis: AnalysisResult) -> Row:
    """An analysis in one row: whichever of its factors has the least margin."""
    if analysis.governing is None:
        return _critical_row(analysis, governs=False)
    return _factor_row(analysis.label, analysis.governing.factor_of_safety, analysis.governing.required)


def _factor_row(name: str, factor: float, required: float | None) -> Row:
    return Row(
        name=name,
        detail="",
        value=formatting.factor(factor, required or EQUILIBRIUM),
        required=formatting.limit(required),
        status="" if required is None else "pass" if factor >= required else "FAIL",
        number=factor,
    )


def _critical_row(analysis: AnalysisResult, governs: bool) -> Row:
    """The critical surface against its own target, with the least factor of each mode as its note."""
    method = formatting.METHODS[analysis.method]
    if analysis.surface is None:
        return Row(
            name=analysis.label,
            detail=method,
            value="-",
            required=formatting.limit(analysis.required),
            status="pass" if analysis.held else "FAIL",
            governs=governs,
            note="the reinforcement exceeds the driving force" if analysis.held else "",
        )
    modes = sorted(analysis.by_mode.items(), key=lambda mode: mode[1])
    others = ", ".join(f"{mode} {value:.2f}" for mode, value in modes[1:])
    note = f"{modes[0][0]} ({others})" if others else "".join(mode for mode, _ in modes)
    row = _factor_row(analysis.label, analysis.surface.factor_of_safety, required_of(analysis, analysis.surface))
    return replace(row, detail=method, governs=governs, note=note)


def required_of(analysis: AnalysisResult, surface: Surface) -> float | None:
    """What the critical surface, or that of a mode, must reach. Without a target, that is 1 if it falls below 1."""
    criterion = overall_criterion(surface, target_of(surface, analysis.targets))
    return criterion.required if criterion else None


def _mode_rows(analysis: AnalysisResult, deciding: Criterion | None) -> Iterator[Row]:
    """The other modes whose targets differ from the critical surface's."""
    critical = analysis.surface
    for criterion in analysis.criteria:
        if critical and not criterion.is_local and criterion.required != required_of(analysis, critical):
            row = _factor_row(criterion.name, criterion.factor_of_safety, criterion.required)
            yield replace(row, governs=criterion == deciding, is_indented=True)


def _local_rows(analysis: AnalysisResult, deciding: Criterion | None) -> Iterator[Row]:
    counted = {criterion.name: criterion for criterion in analysis.criteria if criterion.is_local}
    for failure in analysis.local:
        criterion = counted.get(failure.kind)
        row = _factor_row(f"local-{failure.kind}", failure.factor_of_safety, criterion.required if criterion else None)
        ends = formatting.ends(failure.surface)
        governs = criterion is not None and criterion == deciding
        yield replace(row, governs=governs, note=ends if criterion else f"not counted; {ends}", is_indented=True)


def _slope_scale_rows(analysis: AnalysisResult) -> Iterator[Row]:
    if surface := analysis.slope_scale:
        row = _factor_row(SLOPE_SCALE, surface.factor_of_safety, None)
        yield replace(row, note=f"the least at the slope's own scale; {formatting.ends(surface)}", is_indented=True)


def _convention_rows(analysis: AnalysisResult) -> Iterator[Row]:
    for convention in analysis.conventions:
        if convention.passed != analysis.passed:
            yield Row(
                name="other convention",
                detail="",
                value=formatting.factor(convention.factor_of_safety),
                required="-",
                status="",
                note=f"would {'pass' if convention.passed else 'fail'} with {convention.setting}",
                is_indented=True,
            )


def refusals(result: Result) -> list[str]:
    """Each surface that a search refused although it lies below its answer, with its F and the reason."""
    unit = result.project.unit_system.length
    return [
        f"{analysis.label}: F = {formatting.factor(refused.factor_of_safety)} by"
        f" {formatting.METHODS[refused.method]}, not counted: {plain_reason(refused.reason)}."
        f" Surface ({unit}): {formatting.shape(refused.surface)}."
        for analysis in result.analyses
        if (refused := analysis.refused)
    ]


def plain_reason(reason: str) -> str:
    """Why a surface was refused, for a reader who does not know the solver. The JSON keeps the solver's words."""
    for words, plain in _PLAIN_WORDS.items():
        reason = reason.replace(words, plain)
    return reason.rstrip(".")


def place(result: Result, check: Check) -> str:
    """Which layer or tier a check belongs to; empty for a plain wall as a whole."""
    if check.name in (CHECK, DIFFERENTIAL_CHECK):
        return ""
    if check.elevation is not None:
        return f"at {formatting.figures(check.elevation, 5)} {result.project.unit_system.length}"
    return f"of tier {check.tier + 1}" if result.project.structure and result.project.structure.tiers else ""


def check_measure(result: Result) -> str:
    """What the checks' values are."""
    if result.project.structure is None:
        return "settlement against its limit"
    if result.project.reinforced_slope:
        return "reinforced slope, factors of safety and ratios"
    lrfd = result.project.wall and result.project.wall.design == "lrfd"
    return "LRFD, capacity over demand" if lrfd else "ASD, factors of safety"
