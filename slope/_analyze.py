"""The one function that joins the checks, the section and the searches."""

from collections.abc import Callable

from mse import WallChecks, check_wall
from slope._model.plan import plan
from slope._model.project import Project
from slope._model.slips import slip_warnings
from slope._results import Result
from slope._section.build import cross_section

MAX_THREADS = 256


def analyze(
    project: Project,
    *,
    threads: int | None = None,
    safety_maps: bool = True,
    progress: Callable[[str, float | None], None] | None = None,
) -> Result:
    """Run a project's wall checks and global analyses.

    Neither `threads` (all the cores by default) nor `safety_maps` changes any factor of safety.
    `progress(message, fraction)` hears how far each search is, with a fraction of None when compiling starts.
    Raises ProjectError for geometry that is not sound. An analysis without an admissible surface does not raise:
    its `factor_of_safety` is None, and its `reason` says why.
    """
    if threads is not None and not 1 <= threads <= MAX_THREADS:
        raise ValueError(f"threads must be from 1 to {MAX_THREADS}, not {threads}")
    section = cross_section(project)
    wall = check_wall(project) if project.wall else WallChecks()

    # Numba loads here, once the input is known to be good.
    from slope._kernels.jit import on_first_compile
    from slope._search.runner import Runner
    from slope._search.workers import workers

    tell = progress or (lambda _message, _fraction: None)
    with on_first_compile(lambda: tell("Compiling the solver; this happens once", None)), workers(threads) as team:
        analyses = Runner(project, section, team, safety_maps, tell).run_all(plan(project))
    return Result(project, analyses, wall.checks, (*slip_warnings(project), *section.warnings, *wall.warnings), section)
