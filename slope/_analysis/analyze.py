"""The one function that joins the checks, the section and the searches."""

from collections.abc import Callable, Collection
from dataclasses import replace
from threading import Event
from typing import TYPE_CHECKING

from slope._analysis.conventions import other_conventions
from slope._analysis.criteria import target_of
from slope._analysis.departures import with_departures
from slope._analysis.design_checks import design_checks
from slope._analysis.plausibility import plausibility_warnings
from slope._analysis.results import AnalysisResult, Result
from slope._analysis.settlement.run import settle
from slope._analysis.unused_keys import unused_key_notes, unused_key_warnings
from slope._analysis.yield_acceleration import with_yield
from slope._model.plan import Run, plan
from slope._model.project import Project
from slope._model.targets import MODES
from slope._reading.text_files import file_notes
from slope._section.build import cross_section

if TYPE_CHECKING:
    from slope._analysis.global_stability import Runner

MAX_THREADS = 256
PROVISIONAL = "Provisional: the searches were short ones, from an earlier result. Run it in full before relying on it."


def analyze(
    project: Project,
    *,
    threads: int | None = None,
    safety_maps: bool = True,
    progress: Callable[[str, float | None], None] | None = None,
    conventions: bool = True,
    start_from: Result | None = None,
    cancel: Event | None = None,
) -> Result:
    """Run a project's wall checks and global analyses. `slope.analyze` describes the arguments."""
    check_threads(threads)
    section = cross_section(project)

    # Numba loads here, once the input is known to be good.
    from slope._analysis.global_stability import Runner
    from slope._equilibrium.jit import on_first_compile
    from slope._search.threads import workers

    tell = progress or (lambda _message, _fraction: None)
    runs = plan(project)
    earlier = start_from.analyses if start_from else ()
    with (
        on_first_compile(lambda: tell("Compiling the solver; this happens once", None)),
        workers(threads, cancel) as team,
    ):
        runner = Runner(project, section, team, maps=safety_maps, progress=tell, earlier=earlier)
        analyses = [with_targets(result, run) for result, run in zip(runner.run_all(runs), runs, strict=True)]
        wall = design_checks(project, section)  # a slope's use the kernels that are now loaded
        if section.layers and not start_from:
            analyses = [_explained(runner, *each, conventions) for each in zip(runs, analyses, strict=True)]
        analyses = with_yield(project, section, runs, analyses, runner.try_out)
    settled = settle(project, section)
    return Result(
        project=project,
        analyses=tuple(analyses),
        checks=(*wall.checks, *settled.checks),
        warnings=(
            *[PROVISIONAL] * bool(start_from),
            *input_warnings(project),
            *section.warnings,
            *wall.warnings,
            *settled.warnings,
        ),
        notes=(
            *file_notes(project._inputs),
            *section.notes,
            *unused_key_notes(project, section),
            *wall.notes,
            *settled.notes,
        ),
        settlement=settled.result,
        provisional=bool(start_from),
        _section=section,
    )


def check_threads(threads: int | None) -> None:
    """Refuse a count of threads that cannot be meant."""
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise ValueError(f"threads must be from 1 to {MAX_THREADS}, not {threads}")


def input_warnings(project: Project) -> tuple[str, ...]:
    """The warnings that need no analysis: values that look mistaken, and keys that have no effect."""
    return (*plausibility_warnings(project), *unused_key_warnings(project))


def with_targets(result: AnalysisResult, run: Run) -> AnalysisResult:
    """The result, judged against what its run must reach."""
    absent = [mode for mode in MODES if mode in run.targets and mode not in result.by_mode] if result.by_mode else []
    notes = [f"The target for {mode} surfaces has no effect, because this analysis has none." for mode in absent]
    required = target_of(result.surface, run.targets)
    return replace(result, targets=run.targets, required=required, notes=(*result.notes, *notes))


def _explained(runner: "Runner", run: Run, result: AnalysisResult, conventions: bool) -> AnalysisResult:
    """The result, with what the conventions for the layers' forces mean for its verdict."""

    def search_again(other: Run) -> AnalysisResult:
        return with_targets(runner.try_out(other), other)

    def solve_again(other: Run, without: Collection[int]) -> AnalysisResult:
        return with_targets(runner.solve_critical(other, without), other)

    if conventions:
        result = replace(result, conventions=other_conventions(run, result, search_again))
    return with_departures(runner.project, runner.section, run, result, solve_again)
