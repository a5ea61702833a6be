"""The cheapest layout, as users call it and see it."""

from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import Any, cast

from slope._api.project import Project
from slope._api.result import Result, public_result
from slope._errors import ProjectError
from slope._files import FilePath, write_file
from slope._output.optimum_json import optimum_to_dict
from slope._output.optimum_summary import optimum_summary
from slope._output.study_summaries import Summary
from slope._studies.execution.job import Progress
from slope._studies.optimize.answer import OptimumAnswer, optimized
from slope._studies.run import RunOptions


@dataclass(frozen=True, eq=False)
class Optimum(OptimumAnswer):
    """The answer that `optimize` gives. Where nothing passes, it is of the closest layout.

    Attributes:
        values: The keys that were chosen, by their dotted paths, as `Project.with_values` takes them.
        result: The ordinary full run of the layout, without safety maps.
    """

    result: Result = field(repr=False)

    @property
    def project(self) -> Project:
        """The project with the layout."""
        return cast(Project, self.result.job or self.result.project)

    def to_dict(self) -> dict[str, Any]:
        """The answer as plain data.

        Returns:
            What `slope optimize --json` prints.
        """
        return optimum_to_dict(self)

    def save(self, path: FilePath) -> None:
        """Write the project's own file with the layout in it, and with its comments.

        Args:
            path: The file to write. Its folder is made if need be.

        Raises:
            ProjectError: No layout passes, or the file cannot be written, or is one that the project was read from.
        """
        from slope._output.saved_project import saved_text

        if not self.passed:
            raise ProjectError("was not written, because no layout passes", file=str(path))
        write_file(path, saved_text(self._given, self.values, Path(path).parent), self._given._input_paths)

    def _summary(self) -> Summary:
        return optimum_summary(self)

    def _repr_html_(self) -> str:
        from slope._output.notebook import study_html

        return study_html(self._summary(), None)


def optimize(
    project: Project,
    *,
    workers: int | None = None,
    scheduler: Any = None,
    progress: Progress | None = None,
    cancel: Event | None = None,
) -> Optimum:
    """Find the cheapest layout that passes every check and every analysis, in every scenario at every station.

    It keeps the manual's advice on layout, and the file's `[optimize]` says what else it may choose. The layout is
    verified by an ordinary run, and by one with ten times the surfaces. It is not a proven optimum.

    Args:
        project: A wall or a reinforced slope whose products have prices.
        workers: How many of this machine's cores to use; all of them by default. It changes no layout.
        scheduler: The address of a Dask scheduler, or a Dask client, to lay out the stations on.
        progress: Called as `progress(message, fraction)`. A fraction of None marks news, such as the start of
            compiling.
        cancel: An event that another thread may set, to stop the search.

    Returns:
        The layout, with its cost and its run. Its `passed` is False if no layout was found that passes.

    Raises:
        ProjectError: A price is missing, or `[optimize]` leaves no layout to try.
        Cancelled: `cancel` was set.

    Example:
        >>> import slope
        >>> project = slope.load("examples/wall-toe-slope.toml").with_values({"optimize.embedment": None})
        >>> found = slope.optimize(project)
        >>> found.passed, found.cost <= slope.analyze(project).cost
        (True, True)
    """
    found = optimized(project, RunOptions(workers=workers, scheduler=scheduler, progress=progress), cancel)
    return Optimum(found.values, public_result(found.result), found._given, found._sections)
