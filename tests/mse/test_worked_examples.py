from pathlib import Path

import pytest

import slope
from slope._analysis.design_checks import design_checks
from slope._section.build import cross_section
from validation.wall_checks import WALLS, compare

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("wall-*.toml"))


@pytest.mark.parametrize("case", sorted(path.stem for path in WALLS.glob("*.toml")))
def test_every_published_figure_is_met(case):
    rows = [row for row in compare() if row.case == case]
    assert rows
    assert [row for row in rows if abs(row.difference) > row.tolerance] == []


@pytest.mark.parametrize("case", sorted(path.stem for path in WALLS.glob("*.toml")))
def test_the_published_designs_pass(trial, case):
    assert trial(case).result.passed


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_example_walls_pass_without_advice(path):
    project = slope.load(path)
    result = design_checks(project, cross_section(project))
    assert result.passed
    assert result.warnings == ()


@pytest.mark.parametrize("case", ["wall-20ft", "lrfd-e1", "lrfd-e2a", "lrfd-e4", "lrfd-e7"])
def test_sound_published_walls_draw_no_warning(trial, case):
    assert trial(case).result.warnings == ()


def test_required_values(trial):
    required = {(c.load_case, c.name): c.required for c in trial("wall-20ft").but(seismic={"pga": 0.1}).result.checks}
    assert required["static", "bearing"] == 2.0  # the file's override
    assert required["seismic", "bearing"] == 1.5
    assert required["static", "overturning"] == 2.0
    assert required["seismic", "sliding"] == 1.125
    assert required["static", "eccentricity"] == pytest.approx(1 / 6)
    assert trial("wall-steel-strips").check("rupture", 0.375).required == pytest.approx(1.82, abs=0.005)
    assert trial("wall-steel-strips").check("bearing").required == 1.0
    assert trial("lrfd-e7").check("eccentricity", load_case="seismic").required * 18 == pytest.approx(6.6)


def test_e2_warns_when_the_lighter_combination_fails_in_bearing(trial):
    # With EV = 1: V = 62.36, e = 3.80, so 0.65 * 0.5 * 10.4 * 0.125 * 22.4 / (62.36 / 10.4) = 1.58.
    strict = trial("lrfd-e2a").wall(required={"bearing": 1.7})
    assert strict.check("bearing").passed
    assert any("falls to 1.58" in warning for warning in strict.result.warnings)
