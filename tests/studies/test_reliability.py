import json
import math

import numpy as np
import pytest
from scipy import stats

import slope
from slope._studies.distributions import distribution_of
from slope._studies.estimates import binomial_interval, estimate
from slope._studies.sampling import correlation_matrix, latin_hypercube

COHESION, WEIGHT = "soils.clay.cohesion", "soils.clay.unit_weight"


def lognormal(mean, cov):
    return stats.lognorm(math.sqrt(math.log(1 + cov**2)), scale=mean / math.sqrt(1 + cov**2))


def test_an_undrained_slope_agrees_with_its_closed_form(cut):
    """Taylor's stability number for a vertical cut gives F = 3.83 c / (gamma H)."""
    search = {"name": "search", "method": "bishop", "search": "circular", "surfaces": 1000}
    found = slope.reliability(
        cut.with_values({"analyses": [search]}), {COHESION: slope.Lognormal(55, cov=0.3)}, samples=200
    )
    exact = lognormal(3.83 * 55 / 150, 0.3).cdf(1)
    low, high = found.overall.interval
    assert low < exact < high < low + 0.12
    assert found.overall.probability == pytest.approx(exact, abs=0.012)
    assert found.overall.reliability_index == pytest.approx(-stats.norm.ppf(exact), abs=0.05)
    assert found.overall.lognormal_index == pytest.approx(-stats.norm.ppf(exact), abs=0.05)


def test_two_correlated_lognormals_agree_with_their_closed_form(cut):
    vary = {WEIGHT: slope.Lognormal(cov=0.15), COHESION: slope.Lognormal(cov=0.3)}
    found = slope.reliability(cut, vary, correlation={(COHESION, WEIGHT): -0.7}, samples=500)
    first, second = math.log(1.09), math.log(1.0225)  # variances of the logarithms
    spread = math.sqrt(first + second + 2 * 0.7 * math.sqrt(first * second))
    log_factor = stats.norm(math.log(0.45 * math.pi) - first / 2 + second / 2, spread)
    assert found.overall.interval[0] < log_factor.cdf(0) < found.overall.interval[1]
    assert found.below_required_interval[0] < log_factor.cdf(math.log(1.3)) < found.below_required_interval[1]
    assert [(key, value > 0) for key, value in found.overall.ranking] == [(COHESION, True), (WEIGHT, False)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("normal:mean=28,sd=2", stats.norm(28, 2)),
        ("Normal(28, 2, min=27, max=33)", stats.truncnorm(-0.5, 2.5, 28, 2)),
        ("normal:cov=10%,min=0", stats.truncnorm(-10, math.inf, 40, 4)),
        ("lognormal:sd=12", lognormal(40, 0.3)),
        ("uniform:-1,3", stats.uniform(-1, 4)),
    ],
)
def test_each_slice_of_a_distribution_gets_one_sample(text, expected):
    samples = latin_hypercube([distribution_of(text)._resolved(40)], np.eye(1), 500, seed=3)
    assert sorted((500 * expected.cdf(samples[:, 0])).astype(int)) == list(range(500))


def test_bounds_cut_a_lognormal_without_piling_up():
    samples = latin_hypercube([slope.Lognormal(40, 12, min=30, max=50)], np.eye(1), 100, seed=0)[:, 0]
    low, high, shares = (lognormal(40, 0.3).cdf(each) for each in (30, 50, samples))
    assert sorted((100 * (shares - low) / (high - low)).astype(int)) == list(range(100))


@pytest.mark.parametrize("value", [-1, -0.5, 0.8, 1])
def test_samples_have_their_correlation_and_follow_the_seed(value):
    inputs, matrix = [slope.Normal(0, 1)] * 3, correlation_matrix("abc", {("c", "a"): value})
    samples = latin_hypercube(inputs, matrix, 5000, seed=1)
    assert np.corrcoef(samples.T) == pytest.approx(matrix, abs=0.04)
    assert samples.std(axis=0) == pytest.approx(1, abs=0.03)
    assert np.array_equal(samples, latin_hypercube(inputs, matrix, 5000, seed=1))
    assert not np.array_equal(samples, latin_hypercube(inputs, matrix, 5000, seed=2))


def test_the_interval_covers_the_truth_where_a_hypercube_helps_least():
    """Failure depends on the product of two inputs, which stratifying each alone cannot see."""
    covered, inputs = 0, [slope.Uniform(-1, 1)] * 2
    for seed in range(400):
        failures = int((latin_hypercube(inputs, np.eye(2), 100, seed).prod(axis=1) > 0).sum())
        low, high = binomial_interval(failures, failures, 100)
        covered += low <= 0.5 <= high
    assert covered >= 0.93 * 400  # 95%, less two standard errors


def test_no_failure_is_not_a_probability_of_zero(command):
    line = f"reliability cut.toml --vary {COHESION}=uniform:40,50 --samples 50"
    found = json.loads(command(f"{line} --json")[1])
    assert (found["failures"], found["reliability_index"], found["index_interval"][1]) == (0, None, None)
    assert found["interval"] == pytest.approx([0, 1 - 0.025 ** (1 / 50)])
    assert "Probability of failure under 7.11%" in command(line)[1]


def test_unsolved_samples_widen_the_interval(cut):
    found = slope.reliability(cut, {COHESION: slope.Uniform(-20, 80)}, samples=100)
    overall = found.overall
    assert overall.unsolved == 20
    assert overall.failures in (31, 32)  # from 0 to 100 / pi
    assert overall.probability == (overall.failures + 20) / 100
    assert overall.interval[0] == pytest.approx(stats.binomtest(overall.failures, 100).proportion_ci().low)
    assert overall.interval[1] == pytest.approx(stats.binomtest(overall.failures + 20, 100).proportion_ci().high)
    assert "20 samples could not be solved" in found.warnings[0]


def test_ranks_with_ties():
    values, factors = np.array([1.0, 2, 3, 4, 5, 6]), np.array([2, 2, 1.5, 3, 3, 3])
    ((_, found),) = estimate(factors, np.zeros(6, bool), {"key": values}).ranking
    assert found == pytest.approx(stats.spearmanr(values, factors).statistic)


def test_a_wall_fails_when_any_mode_does(quick_wall):
    vary = {"soils.site.friction_angle": "uniform:18,32", "products.geotextile.design_strength": "uniform:800,3000"}
    found = slope.reliability(quick_wall, vary, samples=20)
    failed = {name: {index for index, row in enumerate(found.rows) if row[name] < 1} for name in found.modes}
    assert {"circular", "deep-seated", "sliding", "bearing", "rupture"} <= set(found.modes)
    assert not {"eccentricity", "embedded-length"} & set(found.modes)
    assert {name: each.failures for name, each in found.modes.items()} == {name: len(failed[name]) for name in failed}
    assert found.overall.failures == len(set().union(*failed.values())) > max(map(len, failed.values()))
    assert found.modes["rupture"].ranking[0] == ("products.geotextile.design_strength", pytest.approx(1))
    assert found.overall.lognormal_index == min(each.lognormal_index or math.inf for each in found.modes.values())
