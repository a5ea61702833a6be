"""Minima that a search could easily miss, and false roots that it could easily report.

Each surface drawn here is an upper bound: a search must do at least as well as the program's own factor for it.
"""

import numpy as np
import pytest
import shapely

import slope
from slope._search import effort
from tests.solver.sections import buoyant, cut, factor, run, solve
from tests.solver.test_laws import assert_identical
from validation.campaign.parts import PARTS
from validation.campaign.projects import ordinary_project
from validation.random_projects import random_slope, random_wall
from validation.ressa import WALL


def least_of_any_kind(tables, method="spencer", **analysis):
    result = solve(tables, method, **analysis)
    return min(each.factor_of_safety for each in (result, *result.local))


def test_a_sliver_squeezed_out_of_a_seam_on_a_face():
    tables = random_slope(169)
    drawn = factor(tables, polyline=[(17.9, 8.562), (18.78, 8.575), (19.09, 8.92), (19.29, 9.45)])
    assert least_of_any_kind(tables, search="three-part") <= drawn < 0.95 * factor(tables, "bishop", search="circular")


def test_a_small_circle_in_a_seam_on_a_face():
    tables = ordinary_project(200_117).tables
    drawn = factor(tables, "bishop", circle={"center": (-6.59, 3.98), "radius": 1.66})
    assert least_of_any_kind(tables, "bishop", search="circular") <= 1.005 * drawn


def test_a_small_two_part_wedge_in_a_seam_on_a_face():
    """Under level water, so its search must agree with that of the buoyant slope."""
    tables = ordinary_project(400_633).tables
    dry = least_of_any_kind(buoyant(tables), search="two-part")
    assert least_of_any_kind(tables, search="two-part") == pytest.approx(dry, rel=0.01)


def test_a_circle_that_an_earthquake_drives_on_level_ground_is_typed_back():
    """It also cuts a far safer mass off the slope."""
    tables = ordinary_project(1_401_769).tables
    found = solve(tables, "janbu", search="circular").surface
    typed = factor(tables, "janbu", circle={"center": found.center, "radius": found.radius})
    assert typed == pytest.approx(found.factor_of_safety, rel=0.005)


def test_wedges_that_end_behind_the_loads_on_a_wall():
    tables = ordinary_project(711_032).tables
    result = solve(tables, search="three-part")
    (beside,) = (each for each in result.local if each.kind == "beside")
    on_top_layer = factor(tables, polyline=[(0, 9.39), (-1.85, 9.16), (-3.22, 9.16), (-4.36, 10.39)])
    through_layers = factor(tables, polyline=[(0, 0.705), (-3.22, 4), (-8.75, 11.405)])
    assert beside.factor_of_safety <= 1.005 * on_top_layer
    assert result.factor_of_safety <= 1.005 * through_layers


def test_a_wedge_on_the_limit_of_a_steep_theta_survives_rounding():
    tables = ordinary_project(710_242).tables
    surface = solve(tables, search="three-part").surface
    assert surface.interslice_angle > 78
    typed = np.round(surface.points, 3).tolist()
    assert factor(tables, polyline=typed) == pytest.approx(surface.factor_of_safety, rel=0.005)


def test_a_polyline_on_the_limit_of_a_backward_theta_survives_rounding():
    tables = ordinary_project(400_740).tables
    surface = solve(tables, search="non-circular").surface
    for shift in (-0.002, 0.002):
        points = np.array(surface.points)
        points[len(points) // 2 : -1, 1] += shift
        assert factor(tables, polyline=points.tolist()) == pytest.approx(surface.factor_of_safety, rel=0.005)


def test_the_small_wedge_over_a_walls_top_layer():
    tables = random_wall(146)
    height, second = tables["wall"]["height"], tables["wall"]["layers"][-1]["elevations"][-2]
    facing = next(each for each in solve(tables, search="two-part").local if each.kind == "facing")
    assert facing.factor_of_safety <= factor(tables, polyline=[(0, second), (0.5, height)])


def test_a_wedge_from_the_foot_of_a_toe_slope():
    tables = random_wall(57) | {"seismic": None}
    drawn = factor(tables, polyline=[(-12.6, -4.24), (1.1, -4.25), (5.1, -3.23), (14.7, 12.51)])
    assert factor(tables, search="three-part") <= drawn


def test_the_flatter_root_of_a_pair_does_not_take_a_search_below_janbu():
    """Shear between slices can only resist, yet this slope has backward roots below the F without it."""
    tables = random_slope(173)
    assert factor(tables, search="three-part") >= factor(tables, "janbu", search="three-part")


def test_a_walls_critical_wedge_does_not_hang_from_its_layers():
    """Long layers on a strong site: a sharp V under the face has a lower root, with the fill in tension."""
    tables = slope.load(WALL).with_values({"wall.layers.length": 20, "soils.site.friction_angle": 34}).to_dict()
    surface = solve(tables, search="three-part", surfaces=200_000).surface
    held = np.flatnonzero(surface.slices["reinforcement_x"])
    thrust = surface.slices["interslice_normal"]
    assert surface.interslice_angle < 20
    assert thrust[held[0] : held[-2]].min() > -0.002 * thrust.max()


@pytest.mark.parametrize("search", ["three-part", "non-circular"])
def test_a_descent_large_enough_to_share_is_the_same_on_any_threads(search):
    analyses = [{"method": "spencer", "search": search, "surfaces": 300_000}]
    tables = cut(20, cohesion=10, friction_angle=25)
    assert_identical(run(tables, analyses)[0], run(tables, analyses, threads=3)[0])


def test_a_search_gains_nothing_by_lining_layers_up_with_the_sides_of_slices():
    tables = slope.load(WALL.with_name("wall-steel-strips.toml")).to_dict()
    lined_up = [(-3.917, 0), (0, -0.5534), (0.9004, 0.125), (9.6134, 9)]
    coarse = [factor(tables, polyline=lined_up, slices=slices) for slices in range(50, 56)]
    assert coarse == pytest.approx([factor(tables, polyline=lined_up, slices=2000)] * 6, rel=5e-4)


def test_a_lower_surface_that_only_the_map_met_is_warned_of(monkeypatch):
    monkeypatch.setitem(effort.FIRST_PASS, "three-part", 50)
    monkeypatch.setitem(effort.FURTHER_PASSES, "three-part", ())
    tables, analyses = slope.load(WALL).to_dict(), [{"method": "spencer", "search": "three-part"}]
    (plain,), (mapped,) = run(tables, analyses), run(tables, analyses, safety_maps=True)
    assert mapped.factor_of_safety == plain.factor_of_safety > 1.38
    assert any("The search missed the surface" in each for each in mapped.warnings)


def test_a_safer_mass_under_the_same_circle_never_stands_in_for_one_with_no_root():
    project = slope.load(WALL.parents[1] / "more" / "pockoski-duncan-sand-tieback.toml")
    spencer = slope.analyze(project).analysis("given circle spencer")
    assert (spencer.factor_of_safety, spencer.passed) == (None, False)


def test_no_wedge_starts_underground_between_two_stretches_that_the_search_keeps_to():
    project = slope.Project.from_dict(PARTS["ordinary"].draw(100_077).tables)  # back-to-back walls
    result = slope.analyze(project, safety_maps=False, conventions=False)
    ground = shapely.LineString(result._section.ground)
    for surface in result.analysis("three-part").surfaces_by_mode.values():
        assert ground.distance(shapely.Point(surface.points[0])) < 1e-3
