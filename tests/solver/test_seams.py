"""A slip where a thin weak soil comes out on a face is local. In sand, its least F is the skin slide's."""

import math

import pytest

from tests.solver.sections import SEARCHES, buoyant, factor, solve
from validation.campaign.projects import ordinary_project
from validation.campaign.transforms import mirrored

SKIN_SLIDE = math.tan(math.radians(15)) / 0.5


def slope_with(top, bottom, **weak):
    """A slope of till, 10 m high, with a level band of another soil."""
    soils = {
        "till": {"unit_weight": 20, "cohesion": 25, "friction_angle": 30},
        "band": {"unit_weight": 20, "friction_angle": 15} | weak,
    }
    ground = {"points": [[-30, 0], [0, 0], [20, 10], [60, 10]], "soil": "till", "bottom": -8}
    ground["strata"] = [{"soil": "band", "top": top}, {"soil": "till", "top": bottom}]
    return {"units": "SI", "soils": soils, "ground": ground}


def seam_slips(result):
    return [each for each in result.local if each.kind == "seam"]


def rise(surface):
    return abs(surface.points[-1][1] - surface.points[0][1])


@pytest.mark.parametrize("search", SEARCHES)
def test_the_slip_is_reported_apart_from_the_slope(search):
    result = solve(slope_with(3.4, 3), search=search)
    (slip,) = seam_slips(result)
    assert slip.factor_of_safety == pytest.approx(SKIN_SLIDE, rel=0.06)
    assert rise(slip.surface) < 0.45
    assert rise(result.surface) > 6


def test_min_depth_does_not_set_the_overall_factor():
    found = [factor(slope_with(3.4, 3), "bishop", search="circular", min_depth=depth) for depth in (0.01, 0.3, 2)]
    assert found == pytest.approx([found[-1]] * 3, rel=0.002)


def test_a_mirrored_slope_has_the_same_slip():
    tables = slope_with(3.4, 3, cohesion=0.5)
    (one,), (other,) = (seam_slips(solve(each, "bishop", search="circular")) for each in (tables, mirrored(tables)))
    assert one.factor_of_safety == pytest.approx(other.factor_of_safety, rel=0.002)


def test_a_thick_stratum_of_sand_keeps_its_skin_slide():
    result = solve(slope_with(7, 3), "bishop", search="circular")
    assert result.factor_of_safety == pytest.approx(SKIN_SLIDE, rel=0.01)
    assert not seam_slips(result)


def test_a_thin_cap_of_sand_keeps_its_skin_slide():
    tables = slope_with(10, 9)
    tables["ground"] |= {"soil": "band", "strata": [{"soil": "till", "top": 9}]}
    assert factor(tables, "bishop", search="circular") == pytest.approx(SKIN_SLIDE, rel=0.03)


def test_a_strong_band_is_no_seam():
    tables = slope_with(3.4, 3, cohesion=50)
    tables["soils"]["till"]["cohesion"] = 0
    assert not seam_slips(solve(tables, "bishop", search="circular"))


def test_the_overall_factor_does_not_step_as_a_seam_thickens_into_a_stratum():
    thinner, thicker = (factor(slope_with(top, 3), "bishop", search="circular") for top in (5.499, 5.501))
    assert thinner == pytest.approx(thicker, rel=0.03)


def test_a_bench_that_is_small_beside_its_hillside_is_no_seam():
    tables = slope_with(2, 0, cohesion=3)
    tables["ground"]["points"] = [[-30, 0], [0, 0], [2, 2.4], [12, 2.4], [72, 30], [110, 30]]
    result = solve(tables, "bishop", search="circular")
    assert not seam_slips(result)
    assert result.surface.points[-1][0] < 12


def test_a_tier_on_a_hillside_is_no_seam():
    tables = ordinary_project(1_500_105).tables
    wet, dry = (factor(each, "bishop", search="circular") for each in (tables, buoyant(tables)))
    assert wet == pytest.approx(dry, rel=0.005)


def test_a_slip_that_is_more_than_a_skin_is_warned_of():
    tables = slope_with(5, 3, cohesion=3)
    result = solve(tables, "bishop", search="circular", required=3, min_depth=1.05)
    assert any("outcrop of a weak seam" in each for each in result.warnings)


def test_a_local_target_makes_the_slip_count():
    tables = slope_with(3.4, 3)
    assert solve(tables, "bishop", search="circular", required=1.3).passed
    assert not solve(tables, "bishop", search="circular", required={"global": 1.3, "local": 1.1}).passed
