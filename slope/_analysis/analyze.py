"""The one function that joins the checks, the section and the searches."""

from collections.abc import Callable
from dataclasses import replace
from threading import Event

from slope._analysis.conventions import other_conventions
from slope._analysis.criteria import target_of
from slope._analysis.departures import Solve, with_departures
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
from slope._section.cross_section import CrossSection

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

        def solve_again(run: Run, changed: CrossSection) -> AnalysisResult:
            (result,) = Runner(project, changed, team, maps=False, progress=tell).run_all([run])
            return with_targets(result, run)

        solved = Runner(project, section, team, maps=safety_maps, progress=tell, earlier=earlier).run_all(runs)
        wall = design_checks(project, section)  # a slope's use the kernels that are now loaded
        analyses = [with_targets(result, run) for result, run in zip(solved, runs, strict=True)]
        if section.layers and not start_from:
            analyses = [
                _explained(project, section, run, result, solve_again, conventions)
                for result, run in zip(analyses, runs, strict=True)
            ]
        trials = Runner(project, section, team, maps=False, progress=tell, earlier=earlier)
        analyses = with_yield(project, section, runs, analyses, lambda run: trials.run_all([run])[0])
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


def _explained(
    project: Project, section: CrossSection, run: Run, result: AnalysisResult, solve: Solve, conventions: bool
) -> AnalysisResult:
    """The result, with what the conventions for the layers' forces mean for its verdict."""
    if conventions:
        result = replace(result, conventions=other_conventions(run, result, lambda other: solve(other, section)))
    return with_departures(project, section, run, result, solve)
