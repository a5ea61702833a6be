"""Gives each analysis that asks for it its yield acceleration, and the displacements that follow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mse._interface import displacements
from slope._analysis.results import AnalysisResult
from slope._analysis.yield_trials import NOTICEABLE, Found, NoYield, Solve, find_yield, own_yield
from slope._analysis.yielding import Yielding
from slope._equilibrium.surface import Surface
from slope._model.plan import Run
from slope._model.project import Project
from slope._section.cross_section import CrossSection

_SOONER = 0.95  # of ky; methods differ by this much on one mechanism
_UPPER_BOUND = (
    "The surface that yields touches an edge or the bottom of the section, so ky is an upper bound, and any"
    " displacement a lower bound. Try a wider and deeper [ground]; a wall without one takes it in place of"
    " foundation_soil and strata. In undrained clay, also compare ky with the least ratio of strength to total"
    " vertical stress."
)


def with_yield(
    project: Project, section: CrossSection, runs: Sequence[Run], results: Sequence[AnalysisResult], solve: Solve
) -> list[AnalysisResult]:
    """An analysis has one yield acceleration, which both its load cases carry. The first takes its remarks."""
    found: dict[str, Yielding] = {}
    changed = []
    for run, result in zip(runs, results, strict=True):
        if run.analysis.yield_acceleration and result.name not in found:
            found[result.name] = yielding = _yielding(project, section, run, result, solve)
            warnings = (*result.warnings, *yielding.warnings)
            result = replace(result, warnings=warnings, notes=(*result.notes, *yielding.notes))
        changed.append(replace(result, yielding=found.get(result.name)))
    return _with_sooner_yields(runs, changed, solve)


def _with_sooner_yields(runs: Sequence[Run], results: list[AnalysisResult], solve: Solve) -> list[AnalysisResult]:
    """Warns where a search that was not asked for its ky has a surface that yields before the least that is given."""
    solved = list(zip(runs, results, strict=True))
    given = [(each.yield_acceleration, each) for run, each in solved if run.analysis.search and each.yield_acceleration]
    if not given:
        return results
    ky, least = min(given, key=lambda pair: pair[0])
    most_shaken = {each.name: (run, each) for run, each in solved if not each.yielding}  # a seismic case comes last
    warnings = [
        f"The critical surface of {name} yields at kh = {found.kh:.3f}, so ky = {ky:.3f} is too high for the section,"
        f" and any displacement too low. Give {name} yield_acceleration = true as well."
        for name, (run, each) in most_shaken.items()
        if (found := own_yield(replace(run, targets={}), each, solve)) and found.kh < _SOONER * ky
    ]
    return [replace(each, warnings=(*each.warnings, *warnings)) if each is least else each for each in results]


def _yielding(project: Project, section: CrossSection, run: Run, result: AnalysisResult, solve: Solve) -> Yielding:
    seismic = project.seismic
    kv = seismic.kv if seismic else 0.0

    def solve_once(trial: Run) -> AnalysisResult:
        is_known = trial.analysis is run.analysis and (trial.kh, trial.kv) == (run.kh, run.kv)
        return result if is_known else solve(trial)

    trials: list[AnalysisResult] = []
    try:
        found = find_yield(replace(run, kv=kv, targets={}), solve_once, trials)
    except NoYield as reason:
        warning = f"There is no yield acceleration, and so no displacement: {reason}."
        return Yielding(acceleration=None, reason=str(reason), kv=kv, trials=_factors(trials), warnings=(warning,))
    is_upper_bound = run.analysis.search is not None and _is_confined(section, found.surface)
    doubts = [f"At ky: {text}" for text in _warnings(found) if text not in result.warnings]
    return Yielding(
        is_upper_bound=is_upper_bound,
        acceleration=found.kh,
        reason=None,
        kv=kv,
        surface=found.surface,
        trials=_factors(trials),
        displacements=displacements(found.kh, seismic, project.unit_system) if seismic else (),
        warnings=(*doubts, *[_UPPER_BOUND] * is_upper_bound),
        notes=tuple(f"At ky: {text}" for text in _notes(found) if text not in result.notes),
    )


def _is_confined(section: CrossSection, surface: Surface) -> bool:
    from slope._search.warnings import TOUCHES, reaches_edge, touches_bottom  # which would load Numba

    near = TOUCHES * float(np.max(section.ground[:, 1]) - np.min(section.bottom[:, 1]))
    return reaches_edge(section, surface, near) or touches_bottom(section, surface, near)


def _factors(trials: Sequence[AnalysisResult]) -> tuple[tuple[float, float | None], ...]:
    return tuple((trial.kh, trial.factor_of_safety) for trial in trials)


def _warnings(found: Found) -> Iterator[str]:
    trial = found.trial
    yield from trial.warnings
    if trial.factor_of_safety is None or trial.factor_of_safety > 1 + NOTICEABLE:
        yield (
            "The search does not find the surface that yields, which comes from an earlier trial, so ky may be too "
            "high. Try more surfaces, or another method."
        )
    if (refused := trial.refused) and refused.factor_of_safety < 1 - NOTICEABLE:
        yield (
            f"A surface with F = {refused.factor_of_safety:.3f} is not counted, because {refused.reason}. "
            "Compare ky by another method."
        )


def _notes(found: Found) -> Iterator[str]:
    trial = found.trial
    yield from trial.notes
    if trial.slope_scale:
        yield "The surface is small beside the slope. Set min_depth for the yield acceleration of a deeper slide."
    for failure in trial.local:
        if failure.factor_of_safety < 1:
            yield f"A local failure ({failure.kind}) has F = {failure.factor_of_safety:.3f}, and is not counted."
