"""A sweep, as users call it and see it."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from slope._api.project import Project
from slope._files import FilePath
from slope._output.study_summaries import sweep_summary
from slope._reading.text_files import encoding_notices, file_notes
from slope._studies.execution.job import Progress
from slope._studies.run import RunOptions, run_study
from slope._studies.sweep import SweepRows, check_plottable, sweep_variants

if TYPE_CHECKING:
    from slope._output.plots.figure import Picture


class Sweep(SweepRows[Project]):
    """The rows of a study, in their fixed order. `sweep` makes one, and `pandas.DataFrame(rows)` takes it.

    Each row is a dict. It holds the varied keys, in the project's units; a factor of safety for each analysis and mode;
    one for each kind of local failure that was found; each check's worst value; and `margin`, `governs`, `passed`,
    `error` and `warnings`. An empty cell is None.

    Attributes:
        project: The project that was varied.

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
        >>> rows = slope.sweep(project, {"soils.clay.cohesion": [30, 60]})
        >>> rows.columns
        ('soils.clay.cohesion', 'toe', 'margin', 'governs', 'passed', 'error', 'warnings')
        >>> rows.variant(1).soils["clay"].cohesion
        60.0
        >>> figure = rows.plot()
    """

    def plot(self) -> Picture:
        """Draw the factors of safety: as curves for one key or for cases, and as contours for two keys.

        Returns:
            A matplotlib figure. Write it with its `savefig`.

        Raises:
            ProjectError: If more than two keys vary, or the rows are the samples of a reliability study.
        """
        from slope._output.plots.sweep import plot_sweep

        check_plottable(self._shape)
        return plot_sweep(self)

    def _repr_html_(self) -> str:
        from slope._output.notebook import study_html

        return study_html(sweep_summary(self), self.plot() if len(self._shape) in (1, 2) else None)


def sweep(
    project: Project,
    vary: Mapping[str, Any] | None = None,
    *,
    cases: FilePath | Iterable[Mapping[str, Any]] | None = None,
    out: FilePath | None = None,
    resume: bool = False,
    workers: int | None = None,
    scheduler: Any = None,
    progress: Progress | None = None,
) -> Sweep:
    """Run every combination of some keys' values, or a table of cases, each in full.

    Args:
        project: The project to vary.
        vary: Dotted keys with their values, in the project's units: any iterable, a range that includes its end such
            as "10:20:0.5", or a list such as "26,28,30". The last key changes fastest.
        cases: One variant a row, with keys for headings: a CSV or xlsx file, a DataFrame, or dicts. With `vary` as
            well, each case is swept.
        out: A CSV file that gains a row as each variant ends. It is never one of the inputs.
        resume: Whether to finish the study whose first rows are in `out`.
        workers: How many of this machine's cores to use; all of them by default. It changes no row.
        scheduler: The address of a Dask scheduler, or a Dask client, to run on in place of this machine.
        progress: Called as `progress(message, fraction)` after each row. A fraction of None marks news, such as
            the start of compiling.

    Returns:
        A row for each variant. One that cannot be run is still a row, with the cause in its `error`.

    Raises:
        ProjectError: For a key or values that cannot be used, or if no variant is valid.

    Example:
        A vertical cut in clay, 7.5 m high. On this circle F is pi times the cohesion over 100 kPa.

        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> rows = slope.sweep(project, {"soils.clay.cohesion": "30:50:10"})
        >>> [(round(row["toe"], 1), row["passed"]) for row in rows]
        [(0.9, False), (1.3, False), (1.6, True)]
    """
    variants, sources = sweep_variants(project, vary, cases)
    for notice in encoding_notices(sources):
        warnings.warn(notice, UnicodeWarning, stacklevel=2)
    for note in file_notes(sources):
        warnings.warn(note, stacklevel=2)
    files = [source.path for source in sources]
    options = RunOptions(out=out, resume=resume, workers=workers, scheduler=scheduler, progress=progress)
    return Sweep(project, variants, run_study(project, variants, options, files))
