"""What the searches find, what they keep to, and what they say."""

import math

import numpy as np
import pytest

import slope
from tests.solver.sections import SEARCHES, cut, run, solve
from validation.published import CASES, result_of
from validation.random_projects import random_wall
from validation.robustness import projects, trial

SILT = cut(20, cohesion=10, friction_angle=25)


def seam(thickness, level):
    """A strong slope on a thin, frictionless seam."""
    soils = {
        "rock": {"unit_weight": 20, "cohesion": 40, "friction_angle": 35},
        "seam": {"unit_weight": 20, "cohesion": 4},
    }
    strata = [{"soil": "seam", "top": level}, {"soil": "rock", "top": level - thickness}]
    ground = {"points": [(-40, 0), (0, 0), (20, 10), (70, 10)], "soil": "rock", "bottom": -20, "strata": strata}
    return {"units": "SI", "soils": soils, "ground": ground}


@pytest.mark.parametrize("search", ["three-part", "non-circular"])
def test_a_thin_seam_is_found_unaided(search):
    by_hand = solve(seam(0.02, -1), polyline=[(-2, 0), (0, -1.01), (20, -1.01), (28, 10)]).factor_of_safety
    found = solve(seam(0.02, -1), search=search, surfaces=60_000)
    slices = found.surface.slices
    assert found.factor_of_safety <= by_hand
    assert slices["width"][slices["friction_angle"] == 0].sum() > 10


def test_a_vertical_cut_in_clay_has_taylors_stability_number():
    tables = cut(friction_angle=0, cohesion=50, unit_weight=20)
    found = solve(tables, "bishop", search="circular")
    assert found.factor_of_safety * 20 * np.ptp(np.array(found.surface.points)[:, 1]) / 50 == pytest.approx(
        3.83, abs=0.01
    )


def test_any_shape_is_no_safer_than_a_circle_or_a_wedge():
    tables = slope.load(CASES / "slopes" / "acads-1c.toml").to_dict()
    *others, general = (solve(tables, search=search).factor_of_safety for search in SEARCHES)
    assert general <= min(others)


@pytest.mark.parametrize("number", range(2, 8))
def test_ten_times_the_effort_finds_little_more(number):
    for _, search, _ in projects(number):
        assert trial(number, search, effort=10).excess <= 0.005


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("surfaces", [5_000, 50_000])
def test_about_as_many_surfaces_are_tried_as_asked(search, surfaces):
    found = solve(SILT, search=search, surfaces=surfaces)
    assert found.surfaces_tried == pytest.approx(surfaces, rel=0.25)
    assert 0 < sum(found.surfaces_rejected.values()) < found.surfaces_tried


@pytest.mark.parametrize("search", SEARCHES)
def test_ranges_are_kept_and_a_limit_that_decides_is_named(search):
    found = solve(SILT, search=search, toe_range=(-12, -8), crest_range=(21, 40), surfaces=20_000)
    assert found.surface.points[0][0] == pytest.approx(-8, abs=0.02)
    assert 21 <= found.surface.points[-1][0] <= 40
    assert any("toe_range" in each for each in found.warnings)


def test_min_depth_is_kept():
    found = solve(cut(20, friction_angle=30), "bishop", search="circular", min_depth=3)
    assert (found.surface.slices["ground_y"] - found.surface.slices["y_uphill"]).max() == pytest.approx(3, rel=0.01)
    assert any("min_depth" in each for each in found.warnings)


def test_boxes_and_angles_are_kept():
    boxes = [{"x": (0, 4), "y": (-3, -2)}, {"x": (15, 20), "y": (-1, -1)}]
    keys = {"boxes": boxes, "passive_angles": (25, 35), "active_angles": (50, 50), "surfaces": 5_000}
    toe, first, second, crest = solve(SILT, search="three-part", **keys).surface.points
    for (x, y), box in zip((first, second), boxes, strict=True):
        assert (np.clip(x, *box["x"]), np.clip(y, *box["y"])) == pytest.approx((x, y))
    assert 25 - 1e-6 <= math.degrees(math.atan2(toe[1] - first[1], first[0] - toe[0])) <= 35 + 1e-6
    assert math.degrees(math.atan2(crest[1] - second[1], crest[0] - second[0])) == pytest.approx(50)


def test_a_composite_search_follows_a_weak_bottom():
    tables = seam(0.5, -2)
    tables["ground"] |= {"bottom": -2.5, "strata": tables["ground"]["strata"][:1]}
    plain, composite = (solve(tables, "bishop", search="circular", composite=flag) for flag in (False, True))
    assert composite.factor_of_safety < plain.factor_of_safety
    assert min(y for _, y in composite.surface.points) == pytest.approx(-2.5)


def test_surfaces_without_a_root_cannot_hide_a_lower_minimum():
    """Spencer has no root on this section's published circle, whose factor by Bishop is 1.004."""
    tables = slope.load(CASES / "reinforced" / "leshchinsky-han-two-strengths.toml").to_dict()
    found = solve(tables, search="circular", pullout_factor=1)
    assert found.surfaces_rejected["has no admissible interslice angle"] > 0
    assert found.factor_of_safety <= 1.02 or (found.refused.method, found.refused.factor_of_safety <= 1.004) == (
        "bishop",
        True,
    )


def test_a_small_bearing_failure_at_the_edge_of_a_load_is_found():
    tables = cut(40, cohesion=25, friction_angle=25) | {"loads": [{"from": 43, "to": 49, "pressure": 250}]}
    by_hand = solve(tables, polyline=[(42.2, 10), (43, 9.6), (43.3, 10)]).factor_of_safety
    (local,) = solve(tables, search="three-part").local
    assert local.kind == "bearing"
    assert local.factor_of_safety <= by_hand


@pytest.mark.parametrize("seed", range(6))
def test_the_surface_that_is_reported_is_the_lowest_that_was_tried(seed):
    (found,) = run(
        random_wall(seed) | {"seismic": None}, [{"method": "spencer", "search": "three-part", "surfaces": 3000}]
    )
    assert not any("solved again" in each for each in found.warnings)


def test_small_wrong_turns_do_not_add_up_to_a_hump():
    angles = result_of(CASES / "slopes" / "acads-4.toml").analyses[0].surface.slices["base_angle"]
    assert (np.maximum.accumulate(angles) - angles).max() <= 20 + 1e-6
