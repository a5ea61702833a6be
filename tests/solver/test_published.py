"""Every published factor of safety and yield acceleration, from its file as it stands."""

import pytest

import slope
from validation.published import CASES, published, result_of


@pytest.mark.parametrize("case", published(), ids=lambda case: f"{case.case}: {case.analysis}")
def test_a_published_factor(case):
    assert case.met != case.is_known_miss, (case.value, case.figure, case.ours.reason)


@pytest.mark.parametrize("name", ["slopes/acads-1b", "reinforced/leshchinsky-han-water", "slopes/pyslope-e-line-load"])
def test_doubling_the_slices_moves_little(name):
    usual = result_of(CASES / f"{name}.toml")
    finer = slope.analyze(usual.project.with_values({"analyses.slices": 100}), safety_maps=False)
    for before, after in zip(usual.analyses, finer.analyses, strict=True):
        assert len(after.surface.slices["width"]) >= 100
        assert after.factor_of_safety == pytest.approx(before.factor_of_safety, rel=0.003)
