"""The tension map against separate calculations, the solver and laws."""

import math

import numpy as np
import pytest

import slope
from tests.samples import ROOT
from validation import tension as evidence
from validation.tension import baseline

FOOT, POUND = 0.3048, 0.00444822  # in m and kN
LOADED = {
    "water": {"points": [[0, 1], [8, 3]]},
    "loads": [{"from": 2, "to": 3.5, "pressure": 40}, {"at": 3, "force": [-5, -20]}],
    "seismic": {"kh": 0.1, "kv": 0.03},
    "wall.layers.length": 7,
}
TIER = {"offset": 1.5, "height": 3, "layers": [{"product": "grid", "length": 4, "first": 0.3, "every": 0.6}]}


def needs(changes, factor=1.0):
    return slope.tension_map(baseline(changes), factor)


def forces(needed):
    return np.array([(layer.tension, layer.connection) for layer in needed.layers])


def drawn(layers, **product):
    """The vertical baseline wall as a plain section."""
    return slope.Project(
        units="SI",
        soils={"sand": {"unit_weight": 20, "friction_angle": 34}},
        products={"grid": {"design_strength": 50, "interaction": 0.8, "scale": 1, **product}},
        ground={"points": [[-10, 0], [0, 0], [0, 6], [30, 6]], "soil": "sand", "bottom": -5},
        reinforcement=[{"product": "grid", **layer} for layer in layers],
    )


def sheets(**keys):
    return [{"from": [0, 0.3 + 0.6 * index], "to": [4.2, 0.3 + 0.6 * index], **keys} for index in range(10)]


@pytest.mark.parametrize("table", evidence.TABLES, ids=lambda table: table.name)
def test_each_layer_of_the_baseline(table):
    tension, connection = table.differences()
    assert tension <= evidence.TENSION_TOLERANCE
    assert connection <= evidence.CONNECTION_TOLERANCE


@pytest.mark.parametrize("figure", evidence.FIGURES, ids=lambda figure: figure.name)
def test_figures_from_elsewhere(figure):
    assert figure.ours() == pytest.approx(figure.value, rel=figure.tolerance)


@pytest.mark.parametrize("seed", range(100, 108))
def test_on_a_random_wall_the_greatest_tension_is_the_strength_that_gives_one(seed):
    for needed in evidence.random_maps(range(seed, seed + 1)):
        if needed.holds:
            assert evidence.least_factor(needed, needed.tension) == pytest.approx(1, abs=evidence.FACTOR_TOLERANCE)
        else:
            assert evidence.least_factor(needed, 1e9) < 1


@pytest.mark.parametrize(
    "changes",
    [
        LOADED,
        {"wall.tiers": [TIER | {"embedment": 0.2}], "wall.layers.length": 7, "wall.embedment": 0.6},
        {"water": {"points": [[0, 4], [8, 4]]}, "wall.embedment": 1, "wall.batter": 0},
        {"tension_crack": {"depth": 0.5, "water_depth": 0.3}, "soils.sand.cohesion": 2},
        {"wall.back_to_back": {"width": 8}},
    ],
    ids=["loads", "tiers", "flood", "crack", "twins"],
)
def test_the_solver_finds_the_chosen_factor(changes):
    needed = needs(changes, 1.2)
    assert needed.holds
    assert evidence.least_factor(needed, needed.tension) == pytest.approx(1.2, rel=0.005)


def test_an_ordinary_search_from_the_same_exit_finds_one():
    needed = needs({})
    level = needed.circle.exit[1]
    search = {"name": "a", "method": "bishop", "search": "circular", "toe_elevations": [level, level]}
    strong_enough = baseline({"products.grid.design_strength": needed.tension, "analyses": [search]})
    assert slope.analyze(strong_enough).analyses[0].factor_of_safety == pytest.approx(1, abs=0.002)


def test_the_layers_make_up_the_moment_that_the_reported_circle_lacks():
    needed = needs({"wall.layers.length": 6})
    circle = needed.circle
    arms = [circle.center[1] - layer.elevation for layer in needed.layers if layer.elevation > circle.exit[1] + 0.01]
    assert needed.tension * sum(arms) == pytest.approx(circle.moment)
    top = needed.layers[-1]
    point = 5.7 * math.tan(math.radians(8)) + top.at, top.elevation
    assert math.dist(point, circle.center) == pytest.approx(circle.radius, abs=0.03)


def test_pullout_is_the_closed_form_and_limits_the_tension():
    for layer in needs({"wall.batter": 0, "wall.layers.length": 3}).layers:
        rate = 2 * 0.8 * math.tan(math.radians(34)) * 20 * (6 - layer.elevation) / 1.5
        assert layer.front_pullout == pytest.approx(rate * layer.distances, rel=1e-3)
        assert layer.rear_pullout == pytest.approx(rate * (3 - layer.distances), rel=1e-3)
        assert (layer.tensions <= 1.001 * (layer.rear_pullout + rate * layer.distances[0])).all()


def test_a_wall_that_looks_the_other_way_or_has_a_far_twin_needs_the_same():
    usual = forces(needs({}))
    assert forces(needs({"wall.faces": "right"})) == pytest.approx(usual, abs=0.02)
    twins = forces(needs({"wall.back_to_back": {"width": 40}}))
    assert twins[:10] == pytest.approx(twins[10:], abs=0.02)
    assert twins[:10, 0] == pytest.approx(usual[:, 0], rel=0.005)


def test_units_change_nothing():
    layers = [{"product": "grid", "length": 4.2 / FOOT, "first": 0.3 / FOOT, "every": 0.6 / FOOT}]
    weight = 20 * FOOT**3 / POUND
    us = needs({"units": "US", "wall.height": 6 / FOOT, "wall.layers": layers, "soils.sand.unit_weight": weight})
    assert forces(us) * POUND / FOOT == pytest.approx(forces(needs({})), abs=0.02)


def test_the_products_strength_and_connection_change_nothing():
    weak = needs({"products.grid.design_strength": 1, "wall.layers.connection_strength": 0.5})
    assert (forces(weak) == forces(needs({}))).all()
    assert weak.holds


def test_a_flooded_wall_needs_the_buoyant_share():
    flooded = needs({"water": {"points": [[0, 7], [9, 7]]}})
    assert forces(flooded) == pytest.approx(forces(needs({})) * (20 - 9.81) / 20, abs=0.03)


@pytest.mark.parametrize("keys", [{}, {"connection": 0}])
def test_a_drawn_section_needs_what_the_wall_needs(keys):
    assert forces(slope.tension_map(drawn(sheets(**keys)))) == pytest.approx(forces(needs({"wall.batter": 0})), abs=0.1)


def test_a_layer_that_starts_behind_the_face_is_limited_by_its_front_end():
    buried = {"from": [1.7, 5.4], "to": [6, 5.4], "connection": 0}
    layer = slope.tension_map(drawn([*sheets(), buried])).layers[-1]
    assert layer.tension > 1
    assert (layer.tensions <= layer.front_pullout + 1.01 * layer.front_pullout[0]).all()


def test_the_short_layer_is_named_and_the_solver_cannot_hold_its_circle():
    layers = [{"product": "grid", "length": 5, "first": 0.3, "every": 0.6, "last": 5.1}]
    short = {"wall.layers": [*layers, {"product": "grid", "length": 0.5, "elevations": [5.7]}], "wall.batter": 0}
    needed = needs(short)
    assert not needed.holds
    assert [layer.elevation for layer in needed.layers if layer.too_short] == [5.7]
    given = {"center": needed.not_held.center, "radius": needed.not_held.radius}
    strong = {"products.grid.design_strength": 1e5, "analyses": [{"name": "a", "method": "bishop", "circle": given}]}
    assert slope.analyze(baseline(short | strong)).analyses[0].factor_of_safety < 1


def test_a_cut_that_stands_alone_needs_nothing():
    needed = needs({"soils.sand.cohesion": 40})
    assert (needed.holds, needed.tension, needed.circle, needed.layers[0].at) == (True, 0, None, None)


def test_soil_that_is_left_to_the_facing_above_the_layers_is_warned_of():
    (warning,) = needs({"wall.layers.last": 3.9}).warnings
    assert warning.startswith("The top 2.1 m of a face has no layer")
    assert needs({"wall.layers.last": 3.9, "soils.sand.cohesion": 10}).warnings == needs({}).warnings == ()


def test_an_earthquake_adds_a_map_and_governs():
    needed = needs({"seismic": {"kh": 0.1}})
    assert [run.load_case for run in needed.runs] == ["static", "seismic"]
    assert needed.load_case == "seismic"
    assert needed.tension > needed.runs[0].tension == needs({}).tension


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (lambda: drawn([]), "has no layers"),
        (lambda: baseline({"wall.layers": [{"product": "grid", "length": 4, "elevations": [0]}]}), "above the toe"),
        (lambda: drawn(sheets()[:1]), "two or more layers that start on one face"),
        (lambda: drawn([*sheets(), {"from": [0, 3], "to": [4, 2]}]), "needs level layers"),
        (lambda: slope.load(ROOT / "examples" / "nailed-cut.toml"), "not for nails or anchors"),
    ],
)
def test_a_section_that_cannot_be_mapped_is_refused(project, cause):
    with pytest.raises(slope.ProjectError, match=cause):
        slope.tension_map(project())
