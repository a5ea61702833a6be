"""What the samples say about one way of failing."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import NDArray

from slope._studies.distributions import Floats, log_moments

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Estimate:
    """A probability of failure, with the statistics of the factor of safety behind it.

    A sample that could not be solved may have failed or not. It counts as a failure in `probability` and in the
    interval's upper end, and as safe in the lower end. An index is None where it would be infinite.

    Attributes:
        probability: The share of the samples that fail, from 0 to 1.
        interval: Its 95% confidence interval.
        failures: How many samples have a factor of safety under 1.
        unsolved: How many others could not be solved.
        reliability_index: The index of `probability`.
        index_interval: The indices of the ends of `interval`, lowest first.
        lognormal_index: That of a lognormal factor with this mean and sd. Beyond the samples, it extrapolates.
        mean: The mean factor of safety.
        sd: Its standard deviation.
        least: The least factor of safety.
        ranking: Each input's key with its rank correlation with the factor, strongest first.
    """

    probability: float
    interval: tuple[float, float]
    failures: int
    unsolved: int
    reliability_index: float | None
    index_interval: tuple[float | None, float | None]
    lognormal_index: float | None
    mean: float | None
    sd: float | None
    least: float | None
    ranking: tuple[tuple[str, float], ...]

    def to_dict(self) -> dict[str, Any]:
        """The estimate as plain data.

        Returns:
            A key for each attribute. `ranking` is a list of dicts, each with a `key` and its `correlation`.
        """
        return asdict(self) | {
            "interval": list(self.interval),
            "index_interval": list(self.index_interval),
            "ranking": [{"key": key, "correlation": value} for key, value in self.ranking],
        }


def estimate(factors: Floats, in_doubt: NDArray[np.bool_], inputs: Mapping[str, Floats]) -> Estimate:
    """A sample fails when its factor is under 1. One `in_doubt` that has not failed is unsolved. NaN is no factor."""
    failed = factors < 1
    known = ~np.isnan(factors)
    failures = int(failed.sum())
    unsolved = int((in_doubt & ~failed).sum())
    probability = (failures + unsolved) / len(factors)
    low, high = binomial_interval(failures, failures + unsolved, len(factors))
    solved = factors[known]
    mean, sd = (float(solved.mean()), float(solved.std(ddof=1))) if len(solved) > 1 else (None, None)
    ranking = [(key, _rank_correlation(values[known], solved)) for key, values in inputs.items()]
    return Estimate(
        probability=probability,
        interval=(low, high),
        failures=failures,
        unsolved=unsolved,
        reliability_index=_reliability_index(probability),
        index_interval=(_reliability_index(high), _reliability_index(low)),
        lognormal_index=_lognormal_index(mean, sd),
        mean=mean,
        sd=sd,
        least=float(solved.min()) if len(solved) else None,
        ranking=tuple(sorted(ranking, key=lambda ranked: -abs(ranked[1]))),
    )


def binomial_interval(fewest: int, most: int, count: int) -> tuple[float, float]:
    """Clopper and Pearson's exact interval, widened to hold for any number of failures from `fewest` to `most`.

    It takes the samples as independent. A Latin hypercube's variance is at most n / (n - 1) times theirs (Owen, 1997)
    and is usually far less, so the interval errs on the wide side.
    """
    from scipy.special import betaincinv

    tail = (1 - CONFIDENCE) / 2
    low = betaincinv(fewest, count - fewest + 1, tail) if fewest else 0.0
    high = betaincinv(most + 1, count - most, 1 - tail) if most < count else 1.0
    return float(low), float(high)


def _reliability_index(probability: float) -> float | None:
    return -NormalDist().inv_cdf(probability) + 0.0 if 0 < probability < 1 else None


def _lognormal_index(mean: float | None, sd: float | None) -> float | None:
    if mean is None or sd is None or mean <= 0 or sd <= 1e-9 * mean:
        return None
    centre, spread = log_moments(mean, sd)
    return centre / spread if math.isfinite(spread) else None


def _rank_correlation(values: Floats, factors: Floats) -> float:
    """Spearman's coefficient; 0 for a factor that does not vary."""
    if len(factors) < 3 or np.ptp(factors) <= 1e-9 * abs(factors).max() or not np.ptp(values):
        return 0.0
    return float(np.corrcoef(_ranks(values), _ranks(factors))[0, 1])


def _ranks(values: Floats) -> Floats:
    """Ties share their mean rank. scipy.stats does this too, and takes a second to import."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts - 1) / 2)[places]
