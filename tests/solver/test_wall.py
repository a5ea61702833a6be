"""The global stability of the published 20 ft wall."""

import numpy as np
import pytest

import slope
from tests.samples import solved
from validation import ressa

WALL = slope.load(ressa.WALL)


def analysis(project=WALL, method="spencer", **keys):
    return slope.analyze(project.with_values({"analyses": [{"name": "a", "method": method, **keys}]})).analyses[0]


@pytest.mark.parametrize("figure", ressa.FIGURES, ids=lambda each: each.what)
def test_the_independent_figures(figure):
    assert figure.ours == pytest.approx(figure.independent, rel=figure.tolerance)


def test_the_critical_wedge_with_active_forces_owes_nothing_to_the_layers():
    found = analysis(search="two-part", reinforcement_mode="active")
    assert sum(layer.force for layer in found.surface.layer_forces) == pytest.approx(0, abs=1)
    assert analysis(polyline=found.surface.points).factor_of_safety == pytest.approx(found.factor_of_safety, rel=1e-3)


def test_the_critical_surfaces_lie_where_the_independent_ones_do():
    circle, two, three = (each.surface for each in solved("wall-20ft").analyses)
    assert (*circle.center, circle.radius) == pytest.approx((-2.8, 27.4, 31.7), abs=1)
    assert two.points[0] == pytest.approx((0, 0.5))
    assert two.slices["base_angle"][-1] == pytest.approx(37, abs=1)
    assert np.array(three.points) == pytest.approx(np.array([(-24.3, 2), (0, -5.9), (14, 0.5), (32.8, 20)]), abs=0.5)
    assert [surface.mode for surface in (circle, two, three)] == ["deep-seated", "compound", "deep-seated"]


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price"])
def test_the_false_root_is_never_reported(method):
    found = analysis(method=method, polyline=[(-5.29, 2), (6.61, -13.61), (15.37, 2.78), (39.74, 20)])
    assert found.reason if found.surface is None else found.factor_of_safety > 1.363


def test_a_long_search_finds_no_false_root():
    assert analysis(search="three-part", surfaces=600_000).factor_of_safety == pytest.approx(1.363, rel=0.01)


def test_longer_layers_never_lower_a_factor():
    walls = [WALL.with_values({"wall.layers.length": length}) for length in (16, 18, 19, 20, 21.5)]
    factors = [[each.factor_of_safety for each in slope.analyze(wall, safety_maps=False).analyses] for wall in walls]
    assert (np.diff(factors, axis=0) > 0).all()


def test_the_map_covers_the_reinforced_zone_in_bands_and_holds_the_least_factor():
    result = solved("wall-20ft")
    whole = result.safety_map()
    zone = whole.factor_of_safety[(whole.y > 0) & (whole.y < 20)][:, (whole.x > 0) & (whole.x < 14)]
    zone = zone[:, 1:]  # at the top of the first column, all but vertical cuts are local failures, and not painted
    assert not np.isnan(zone).any()
    assert np.nanmin(whole.factor_of_safety) == min(each.factor_of_safety for each in result.analyses)
    streak = np.maximum(zone[:, :-2], zone[:, 2:]) / zone[:, 1:-1]  # a cell well above both its neighbours
    assert streak.min() > 0.95


def test_a_product_changes_the_layer_check_and_the_global_force_together():
    def rupture_and_force(strength):
        plane = {"name": "a", "method": "spencer", "polyline": [(0, 0.5), (25.6, 20)]}
        result = slope.analyze(WALL.with_values({"products.geotextile.design_strength": strength, "analyses": [plane]}))
        (check,) = (each for each in result.checks if (each.name, each.elevation) == ("rupture", 4.5))
        (layer,) = (each for each in result.analyses[0].surface.layer_forces if each.point[1] == pytest.approx(4.5))
        return check.value, layer.force, layer.limit

    assert rupture_and_force(3274) == (pytest.approx(2.762, rel=0.005), 3274, "rupture")
    assert rupture_and_force(1637) == (pytest.approx(2.762 / 2, rel=0.005), 1637, "rupture")


def test_a_slide_of_the_backslope_alone_is_local_with_its_factor():
    steep = WALL.with_values(
        {"wall.traffic": 0, "wall.backslope": {"angle": 25, "height": 6}, "wall.layers.length": 30}
    )
    found = analysis(steep, "bishop", search="circular")
    (beside,) = (each for each in found.local if each.kind == "beside")
    assert beside.factor_of_safety == pytest.approx(np.tan(np.radians(28)) / np.tan(np.radians(25)), rel=0.005)
    assert found.factor_of_safety > 1.2


def test_a_battered_face_has_no_slides_between_its_layers():
    found = analysis(WALL.with_values({"wall.batter": 10}), "bishop", search="circular", surfaces=200_000)
    assert found.by_mode["internal"] > 1.79  # the upright wall's
    assert [surface.points[-1][1] for surface in found.surfaces_by_mode.values()] == pytest.approx([20] * 3)


def test_a_circle_that_turns_about_the_top_layer_is_local():
    shallow = WALL.with_values({"wall.layers.0.elevations": [0.5 + 2 * index for index in range(9)] + [19.7]})
    found = analysis(shallow, "bishop", search="circular")
    assert found.factor_of_safety > 1.3
    assert any(each.kind == "facing" and each.factor_of_safety < 1.3 for each in found.local)
