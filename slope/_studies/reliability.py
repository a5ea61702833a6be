"""The probability of failure, from a full run of each sample of the uncertain inputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from slope._analysis.findings import LOCAL_NAMES, REFUSED, SLOPE_SCALE
from slope._analysis.job_runs import run_projects
from slope._analysis.settlement.results import CHECK, DIFFERENTIAL_CHECK
from slope._errors import ProjectError
from slope._model.key_checks import check_keys, key_at
from slope._model.plan import plan
from slope._model.project import Project
from slope._studies.columns import columns_named, is_cost_column, is_reinforced, yield_columns
from slope._studies.distributions import Distribution, Floats, distribution_of
from slope._studies.estimates import Estimate, binomial_interval, estimate
from slope._studies.sampling import correlation_matrix, latin_hypercube
from slope._studies.sweep import SweepRows
from slope._studies.values import check_size
from slope._studies.variants import Variants, check_numeric, naming_key
from slope._studies.warnings import gathered
from slope._text import counted

FEWEST_SAMPLES = 10
# Rules of detailing and service. To miss one is to fall short of the code, and not to collapse.
_NOT_FAILURES = {
    "wall": ("eccentricity", "service-eccentricity", "service-bearing", "embedded-length"),
    "reinforced_slope": ("required-force", "rupture", "pullout", "embedded-length"),  # their demand holds the target
}
_WHOLE_JOB = (
    "A sample fails if any run of the job does. That supposes that every scenario happens, and that each input has one "
    "value at all the stations."
)


@dataclass(frozen=True, eq=False)
class ReliabilityAnswer:
    """What the rows of a reliability study come to. The public `Reliability` describes each field."""

    overall: Estimate
    modes: Mapping[str, Estimate] = field(repr=False)
    below_required: float
    below_required_interval: tuple[float, float]
    inputs: Mapping[str, Distribution]
    correlation: Mapping[tuple[str, str], float]
    seed: int
    warnings: tuple[str, ...]
    rows: SweepRows = field(repr=False)
    _least: Floats = field(repr=False)  # each sample's least factor of safety

    @classmethod
    def _from_rows(
        cls,
        rows: SweepRows,
        inputs: Mapping[str, Distribution],
        correlation: Mapping[tuple[str, str], float],
        seed: int,
    ) -> Self:
        names = _failure_modes(rows)
        apart = _uncounted_local_failures(rows)
        numbers = rows._rows.numbers([*inputs, *names, "passed"])
        drawn = {key: numbers[key] for key in inputs}
        has_error = np.fromiter((row["error"] is not None for row in rows), bool, len(rows))
        modes = _mode_estimates({name: numbers[name] for name in names}, has_error, drawn)
        least = np.fmin.reduce([numbers[name] for name in names if name not in apart])
        # The least of several factors is far from lognormal, and the whole can be no safer than its weakest mode.
        indices = [each.lognormal_index for name, each in modes.items() if name not in apart]
        overall = replace(
            estimate(least, has_error, drawn),
            lognormal_index=min((index for index in indices if index is not None), default=None),
        )
        not_passed = numbers["passed"] == 0
        known_not_passed = not_passed & ~has_error
        return cls(
            overall=overall,
            modes=modes,
            below_required=float(not_passed.mean()),
            below_required_interval=binomial_interval(int(known_not_passed.sum()), int(not_passed.sum()), len(rows)),
            inputs=inputs,
            correlation={pair: float(value) for pair, value in correlation.items()},
            seed=int(seed),
            warnings=(
                *_sample_warnings(rows, overall),
                *_left_out(rows, least),
                *dict.fromkeys(text for each in run_projects(rows.project) for text in _hidden_margins(each, inputs)),
                *([_WHOLE_JOB] if rows.project._is_job else []),
            ),
            rows=rows,
            _least=least,
        )


def sampled_variants(
    inputs: Mapping[str, Distribution], correlation: Mapping[tuple[str, str], float], samples: int, seed: int
) -> Variants:
    """A variant for each sample of a Latin hypercube."""
    matrix = correlation_matrix(list(inputs), correlation)
    _check_whole_number("samples", samples, least=FEWEST_SAMPLES)
    _check_whole_number("seed", seed, least=0)
    check_size(samples, "samples")
    table = latin_hypercube(list(inputs.values()), matrix, samples, seed)
    return Variants(
        keys=tuple(inputs), count=samples, make=lambda: (dict(zip(inputs, row.tolist(), strict=True)) for row in table)
    )


def _check_whole_number(name: str, number: Any, least: int) -> None:
    if not isinstance(number, Integral) or number < least:
        raise ProjectError(f"must be a whole number, {least} or more, not {number}", name)


def input_distributions(project: Project, vary: Any) -> dict[str, Distribution]:
    """Each key's distribution, with its mean and standard deviation filled in."""
    if not isinstance(vary, Mapping) or not vary:
        raise ProjectError("a reliability study needs a key to vary, with its distribution")
    check_keys(project, vary)
    inputs = {}
    for key, given in vary.items():
        with naming_key(key):
            check_numeric(project, key)
            if key_at(project, key).whole:
                raise ProjectError("is a count, and cannot be drawn from a distribution")
            inputs[key] = distribution_of(given)._resolved(project.value_at(key))
    return inputs


def _mode_estimates(
    factors: Mapping[str, Floats], has_error: NDArray[np.bool_], drawn: Mapping[str, Floats]
) -> dict[str, Estimate]:
    """An estimate for each column that any sample has, or ought to have, a factor in."""
    modes = {name: estimate(values, has_error & np.isnan(values), drawn) for name, values in factors.items()}
    return {name: each for name, each in modes.items() if each.least is not None or each.unsolved}


def _failure_modes(rows: SweepRows) -> list[str]:
    """The columns whose factor fails below 1."""
    structure = rows.project.structure
    others = (REFUSED, SLOPE_SCALE, *_NOT_FAILURES.get(structure.table if structure else "", ()))
    factors = [name for name in rows._rows.factors if name not in yield_columns(rows.project)]
    factors = [name for name in factors if not is_cost_column(rows.project, name)]
    return [name for name in factors if name.removesuffix("-seismic") not in (*others, CHECK, DIFFERENTIAL_CHECK)]


def _uncounted_local_failures(rows: SweepRows) -> list[str]:
    """Each has its own probability, and counts in the overall one only when there is a local target."""
    if any("local" in run.targets for each in run_projects(rows.project) for run in plan(each)):
        return []
    return columns_named(rows._rows.factors, LOCAL_NAMES)


def _left_out(rows: SweepRows, least: Floats) -> Iterator[str]:
    """Factors below 1 that the overall probability does not count."""
    stands = ~(least < 1)
    local = _uncounted_local_failures(rows)
    refused = columns_named(rows._rows.factors, [REFUSED])
    for name, factors in rows._rows.numbers([*local, *refused]).items():
        if count := int((stands & (factors < 1)).sum()):
            advice = "Give a local target in required to count them." if name in local else "Run one to see why."
            yield f"{name} is below 1 in {counted(count, 'sample')} that the overall figure takes as safe. {advice}"


def _sample_warnings(rows: SweepRows, overall: Estimate) -> Iterator[str]:
    if faulty := sum(row["error"] is not None for row in rows):
        first = next(row for row in rows if row["error"])
        hint = ". Keep the inputs valid with min and max." if first["governs"] is None else ""
        as_failures = f"; {overall.unsolved:,} not known to fail are counted as failures" if overall.unsolved else ""
        yield (
            f"{counted(faulty, 'sample')} could not be solved in full{as_failures}. The first: {first['error']}{hint}"
        )
    if overall.failures < 10:
        seen = f"Only {counted(overall.failures, 'sample')}" if overall.failures else "No sample"
        yield f"{seen} failed, so quote the interval and not the probability. More samples will narrow it."
    yield from gathered(rows, "warnings", "sample")


def _hidden_margins(project: Project, inputs: Mapping[str, Any]) -> Iterator[str]:
    """Where a factor of 1 is not the point of collapse."""
    wall = project.wall
    runs = plan(project)
    if wall and wall.design == "lrfd":
        yield "The LRFD checks include load and resistance factors, so their probabilities overstate that of collapse."
    if wall and wall.allowable_bearing:
        yield "Bearing fails at allowable_bearing, which has a factor of safety in it; leave it out to find collapse."
    if project.reinforced_slope:
        yield "The probability for saturated-face, and so the overall one, supposes that rain saturates the face."
    if is_reinforced(project) and any(run.analysis.pullout_factor != 1 for run in runs):
        yield "The global analyses divide pullout resistance by pullout_factor; set it to 1 to leave that margin out."
    if any(run.load_case == "seismic" for run in runs) or any(key.lower().startswith("seismic.") for key in inputs):
        yield "Seismic probabilities, and so the overall one, suppose that the earthquake happens."
