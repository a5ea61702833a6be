"""A reliability study, as users call it and see it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from slope._api.project import Project
from slope._api.sweep import Sweep
from slope._errors import in_file
from slope._files import FilePath
from slope._output.study_json import reliability_to_dict
from slope._output.study_summaries import Summary, reliability_summary
from slope._studies.distributions import Distribution
from slope._studies.execution.job import Progress
from slope._studies.reliability import ReliabilityAnswer, input_distributions, sampled_variants
from slope._studies.run import RunOptions, run_study

if TYPE_CHECKING:
    from slope._output.plots.figure import Picture


@dataclass(frozen=True, eq=False)
class Reliability(ReliabilityAnswer):
    """The answer that `reliability` gives. To fail is to have a factor of safety under 1.

    Attributes:
        overall: The estimate for failure in any mode, from each sample's least factor. It has `probability`, its 95%
            `interval`, `reliability_index`, the factor's `mean`, `sd` and `least`, and the `ranking` of the inputs.
        modes: Such an estimate for each analysis, mode and check, by the name of its column.
        below_required: The share of the samples, from 0 to 1, that do not pass.
        below_required_interval: The 95% interval of that share.
        inputs: Each key's distribution, with its mean and standard deviation filled in.
        correlation: The coefficient of each correlated pair of keys.
        seed: The seed of the samples.
        warnings: What to know before quoting the probability.
        rows: A row for every sample, as from `sweep`.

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
        >>> found = slope.reliability(project, {"soils.clay.cohesion": "lognormal:cov=0.2"}, samples=20)
        >>> len(found.rows), list(found.modes), found.to_dict()["seed"]
        (20, ['toe'], 0)
    """

    rows: Sweep = field(repr=False)

    def plot(self) -> Picture:
        """Draw the histogram of each sample's least factor of safety, and the ranking of the inputs.

        Returns:
            A matplotlib figure. Write it with its `savefig`.
        """
        from slope._output.plots.reliability import plot_reliability

        return plot_reliability(self)

    def to_dict(self) -> dict[str, Any]:
        """The answer as plain data.

        Returns:
            What `slope reliability --json` prints: the overall estimate at the top level, and the rest under `modes`.
        """
        return reliability_to_dict(self)

    def _summary(self) -> Summary:
        return reliability_summary(self)

    def _repr_html_(self) -> str:
        from slope._output.notebook import study_html

        return study_html(self._summary(), self.plot())


def reliability(
    project: Project,
    vary: Mapping[str, Distribution | str],
    *,
    correlation: Mapping[tuple[str, str], float] | None = None,
    samples: int = 1000,
    seed: int = 0,
    out: FilePath | None = None,
    resume: bool = False,
    workers: int | None = None,
    scheduler: Any = None,
    progress: Progress | None = None,
) -> Reliability:
    """Estimate the probability that a factor of safety is under 1, for each mode and overall.

    The inputs are drawn by Latin hypercube sampling, and each sample is a full run with its own searches. The intervals
    are Clopper and Pearson's.

    Args:
        project: The project whose inputs are uncertain.
        vary: Dotted keys, each with a `Normal`, `Lognormal` or `Uniform` in the key's unit, or with text such as
            "normal:mean=28,sd=2".
        correlation: Pairs of those keys, each with the correlation of their normal scores, from -1 to 1.
        samples: How many samples to run, from 10 to 1,000,000.
        seed: A whole number. The same seed gives the same samples.
        out: A CSV file that gains a row as each variant ends. It is never one of the inputs.
        resume: Whether to finish the study whose first rows are in `out`.
        workers: How many of this machine's cores to use; all of them by default. It changes no row.
        scheduler: The address of a Dask scheduler, or a Dask client, to run on in place of this machine.
        progress: Called as `progress(message, fraction)` after each row. A fraction of None marks news, such as
            the start of compiling.

    Returns:
        The probabilities with their intervals, the ranking of the inputs, and a row for every sample.

    Raises:
        ProjectError: For a key, a distribution or correlations that cannot be used.

    Example:
        This cut fails when the cohesion is under 31.8 kPa, which is 30% of the range.

        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> found = slope.reliability(project, {"soils.clay.cohesion": slope.Uniform(20, 60)}, samples=50)
        >>> round(found.overall.probability, 1)
        0.3
    """
    options = RunOptions(out=out, resume=resume, workers=workers, scheduler=scheduler, progress=progress)
    with in_file(project._file):
        inputs = input_distributions(project, vary)
        variants = sampled_variants(inputs, correlation or {}, samples, seed)
    rows = Sweep(project, variants, run_study(project, variants, options))
    return Reliability._from_rows(rows, inputs, correlation or {}, seed)
