"""A design for one key, as users call it and see it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from slope._api.project import Project
from slope._api.result import Result, analyze
from slope._api.sweep import Sweep
from slope._files import FilePath
from slope._output.study_json import design_to_dict
from slope._output.study_summaries import Summary, design_summary
from slope._studies.design import DesignAnswer, design_variants
from slope._studies.execution.job import Progress
from slope._studies.run import RunOptions, run_study

if TYPE_CHECKING:
    from slope._output.plots.figure import Picture


@dataclass(frozen=True, eq=False)
class Design(DesignAnswer):
    """The answer that `design` gives.

    Attributes:
        key: The dotted key that was solved for.
        value: The least value that passes, or the greatest, in the key's unit. None if no step passes.
        governs: What fails one step further; at the end of the range, what has the least margin.
        greatest: Whether the greatest value was asked for.
        passing: The low and high end of each unbroken run of steps that pass.
        monotonic: False when a step that fails lies beyond `value`.
        warnings: Doubts about the answer, then the warnings of its own run.
        rows: A row for every step, as from `sweep`.

    Example:
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> found = slope.design(project, "soils.clay.cohesion", between=(30, 60), step=5)
        >>> found.passing, found.result.passed, found.to_dict()["unit"]
        (((45, 60),), True, 'kPa')
    """

    rows: Sweep = field(repr=False)

    @cached_property
    def project(self) -> Project:
        """The project with the designed value; without one, with that of the step that comes closest."""
        return self.rows.variant(self._index)

    @cached_property
    def result(self) -> Result:
        """The full run of `project`, made when it is first asked for."""
        return analyze(self.project)

    def plot(self) -> Picture:
        """Draw the factors of safety and the checks at every step, with the designed value marked.

        Returns:
            A matplotlib figure. Write it with its `savefig`.
        """
        from slope._output.plots.sweep import plot_sweep

        return plot_sweep(self.rows, self.value)

    def to_dict(self) -> dict[str, Any]:
        """The answer as plain data.

        Returns:
            What `slope design --json` prints. Where no value passes, `closest` and `still_fails` say how near it came.
        """
        return design_to_dict(self, self._closest_result())

    def _closest_result(self) -> Result | None:
        return self.result if self.value is None else None

    def _summary(self) -> Summary:
        return design_summary(self, self._closest_result())

    def _repr_html_(self) -> str:
        from slope._output.notebook import study_html

        return study_html(self._summary(), self.plot())


def design(
    project: Project,
    key: str,
    between: tuple[float, float],
    step: float,
    *,
    greatest: bool = False,
    out: FilePath | None = None,
    resume: bool = False,
    workers: int | None = None,
    scheduler: Any = None,
    progress: Progress | None = None,
) -> Design:
    """Find the least value of a key, or the greatest, at which every check and every analysis passes.

    Every step is run, because passing need not be monotonic: longer layers weigh more on soft ground.

    Args:
        project: The project to design. It needs a wall, or an analysis with a required factor of safety.
        key: A dotted key that holds a number, such as "wall.layers.length".
        between: The low and the high end of the range, in the key's unit.
        step: The step from the low end upward, in the key's unit.
        greatest: Whether to find the greatest value that passes, as of a surcharge.
        out: A CSV file that gains a row as each variant ends. It is never one of the inputs.
        resume: Whether to finish the study whose first rows are in `out`.
        workers: How many of this machine's cores to use; all of them by default. It changes no row.
        scheduler: The address of a Dask scheduler, or a Dask client, to run on in place of this machine.
        progress: Called as `progress(message, fraction)` after each row. A fraction of None marks news, such as
            the start of compiling.

    Returns:
        The value, with what governs it and a row for every step. Its `value` is None if no step passes.

    Raises:
        ProjectError: For a key or a range that cannot be used, or if nothing is required.

    Example:
        The cohesion, in kPa, that gives a vertical cut 7.5 m high a factor of safety of 1.3 on one circle:

        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> found = slope.design(project, "soils.clay.cohesion", between=(30, 60), step=1)
        >>> found.value, found.governs
        (42, 'toe')
    """
    variants = design_variants(project, key, between, step)
    options = RunOptions(out=out, resume=resume, workers=workers, scheduler=scheduler, progress=progress)
    rows = Sweep(project, variants, run_study(project, variants, options))
    return Design._from_rows(rows, key, greatest)
