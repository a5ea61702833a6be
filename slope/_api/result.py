"""`Result` and `analyze`."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from threading import Event
from typing import Any

from slope._analysis import results
from slope._analysis.jobs import analyze_job
from slope._api.project import Project


@dataclass(frozen=True, eq=False)
class Result(results.Result):
    """The checks and analyses of one project, as `analyze` gives them. It never changes.

    Everything is in the project's units and coordinates. In a notebook it shows as its verdict and safety map.
    For a job, `passed` covers every run, and the project, analyses and checks are those of the run that governs.

    Attributes:
        project: The project that was run.
        analyses: Each global analysis in each load case, static ones first.
        checks: The wall's design checks; empty without a wall.
        warnings: Doubts about the input and the checks. Each analysis carries its own.
        notes: Facts about the input and the checks that need no action. Each analysis carries its own.
        job: The project with its stations and scenarios; None if it has neither.
        runs: A `JobRun` for each scenario at each station; empty for a project that has neither.
        station_checks: The checks between neighbouring stations, each with its `stations`, `scenario` and `check`.
        settlement: None unless the project has `[settlement]`. Its `points` each have `x`, `immediate`,
            `consolidation`, `secondary` and `total`; `greatest` is one of them, and `working` its steps.
        provisional: Whether it was started from an earlier result. Its searches may then have missed the least surface.

    Example:
        >>> import slope
        >>> result = slope.analyze(slope.load("examples/wall-20ft.toml"))
        >>> [analysis.label for analysis in result.analyses]
        ['circular', 'two-part', 'three-part']
    """

    def to_dict(self) -> dict[str, Any]:
        """The results as plain data.

        Returns:
            What `slope run --json` prints, as dicts, lists, numbers and text, in the project's units.

        Example:
            >>> import slope
            >>> data = slope.analyze(slope.load("examples/wall-20ft.toml")).to_dict()
            >>> data["units"], data["analyses"][0]["method"]
            ('US', 'bishop')
        """
        from slope._output.json_results import result_to_dict

        return result_to_dict(self)

    def _repr_html_(self) -> str:
        from slope._output.notebook import result_html

        return result_html(self)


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
    """Run a project's wall checks and global analyses; for a job, in every scenario at every station.

    Args:
        project: The wall or slope.
        threads: How many threads to search with; without it, every core. It changes no factor of safety.
        safety_maps: False skips the maps, which saves time and changes no factor of safety.
        progress: Called as `progress(message, fraction)` as each search goes on. The fraction runs from 0 to 1, and
            is None when compiling starts.
        conventions: False skips the searches that show whether another convention would turn a verdict. That saves
            time, and changes no factor of safety and no verdict.
        start_from: The result of the same project before a small change. The searches start from its surfaces and
            are short, so the result is `provisional`: good for feeling out a design, and not for signing.
        cancel: A `threading.Event`. Set it from any thread to stop the run.

    Returns:
        The result, in the project's units and coordinates. An analysis without an admissible surface does not raise:
        its `factor_of_safety` is None, and its `reason` says why.

    Raises:
        ProjectError: The geometry is not sound, or no run of a job is valid.
        Cancelled: `cancel` was set.
        ValueError: `threads` is not from 1 to 256.

    Example:
        >>> import slope
        >>> result = slope.analyze(slope.load("examples/wall-20ft.toml"))
        >>> result.analysis("circular").factor_of_safety > 1.3
        True
    """
    result = analyze_job(
        project,
        threads=threads,
        safety_maps=safety_maps,
        progress=progress,
        conventions=conventions,
        start_from=start_from,
        cancel=cancel,
    )
    return public_result(result)


def public_result(result: results.Result) -> Result:
    """The same result, as users see it."""
    runs = tuple(replace(run, result=run.result and public_result(run.result)) for run in result.runs)
    own = {field.name: getattr(result, field.name) for field in fields(result)}
    return replace(Result(**own), runs=runs)
