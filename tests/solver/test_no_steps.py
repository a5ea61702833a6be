"""F varies smoothly with the surface and with every input. A search would report any step as the minimum."""

import math

import numpy as np
import pytest

from tests.solver.sections import buoyant, case, factor, factors, run, solve


def assert_smooth(values, most=0.01):
    assert np.abs(np.diff(np.log(values))).max() < most


def test_a_submerged_wall_is_the_dry_wall_of_buoyant_soil():
    tables = case("submerged-wall")
    wet, dry = (factors(each, tables["analyses"]) for each in (tables, buoyant(tables)))
    assert wet[1:] == pytest.approx(dry[1:], rel=1e-4)
    assert wet == pytest.approx([1.509, 1.664, 1.664], rel=0.005)


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price", "janbu"])
@pytest.mark.parametrize("level", [3.0, 6.0])
def test_a_corner_passes_under_a_flooded_face(method, level):
    tables = case("submerged-wall") | {"water": {"points": [[0, level], [5, level]]}}
    wedges = [[(-4.7, 0.6), (x, -2.2), (4.1, 0.2), (7.9, 6)] for x in np.linspace(-0.2, 0.2, 41)]
    assert_smooth(factors(tables, [{"method": method, "polyline": wedge} for wedge in wedges]))


def test_water_rises_through_the_crest():
    tables = case("submerged-wall")
    wedge = tables["analyses"][1]["polyline"]
    levels = np.linspace(5.9, 6.1, 11)
    assert_smooth([factor(tables | {"water": {"points": [[0, y], [5, y]]}}, polyline=wedge) for y in levels], 0.005)


def test_nails_hold_as_a_plane_turns_past_square_to_them():
    planes = [[(0, 0), (9 / math.tan(math.radians(angle)), 9)] for angle in np.arange(68, 78, 0.25)]
    assert_smooth(factors(case("nails-dropped"), [{"method": "spencer", "polyline": plane} for plane in planes]))


def test_the_critical_circle_of_a_nailed_cut_owes_something_to_its_nails():
    tables = case("nails-dropped")
    found = factor(tables, "bishop", search="circular")
    assert found == pytest.approx(1.16, rel=0.01)
    weaker = tables | {"products": {"nail": {"design_strength": 45, "bond": 17.5}}}
    assert factor(weaker, "bishop", search="circular") < 0.9 * found


def test_anchors_past_square_give_the_statics_of_one_block():
    tables = case("anchors-dropped")
    steep = run(tables, tables["analyses"][1:2])[0].surface
    along, weight = np.array([-3.9, 10]) / math.hypot(3.9, 10), 20 * 3.9 * 10 / 2
    pull = np.zeros(2)
    for anchor in tables["reinforcement"]:
        head, axis = np.array(anchor["from"]), np.subtract(anchor["to"], anchor["from"])
        share, _ = np.linalg.solve(np.column_stack([axis, -along]), -head)
        length = np.linalg.norm(axis)
        pull += min(300, 150 * (1 - share) * length / 1.5) * axis / length
    applied = pull + (0, -weight)
    normal = applied @ (-along[1], along[0])
    assert steep.factor_of_safety == pytest.approx(normal * math.tan(math.radians(30)) / -(applied @ along), rel=1e-4)
    assert steep.factor_of_safety == pytest.approx(1.087, abs=0.001)


def test_a_layer_never_drives_the_mass():
    """Without friction, a nail past square to the base could only pull the mass down it."""
    tables = case("nails-dropped") | {"soils": {"till": {"unit_weight": 18, "cohesion": 30}}}
    plane = [(0, 0), (1.5, 9)]
    assert factor(tables, polyline=plane) == pytest.approx(factor(tables | {"reinforcement": []}, polyline=plane))


@pytest.mark.parametrize("method", ["spencer", "janbu"])
def test_a_corner_passes_under_a_line_load(method):
    wedges = [[(0, 0), (x, 4), (28, 8)] for x in np.linspace(21.5, 22.5, 41)]
    assert_smooth(factors(case("line-load"), [{"method": method, "polyline": wedge} for wedge in wedges]), 0.005)


def test_more_shaking_is_not_safer():
    tables = case("more-shaking-safer")
    less, more = (solve(tables | {"seismic": {"kh": kh}}, search="three-part") for kh in (0.096, 0.106))
    shown = [more.factor_of_safety, *([more.refused.factor_of_safety] if more.refused else [])]
    assert min(shown) < less.factor_of_safety


def test_a_products_connection_acts_as_each_layers_own():
    assert factor(case("connection-ignored"), polyline=[(0, 0), (1.5, 4)]) == pytest.approx(1.056, abs=0.001)


def test_a_circle_that_grazes_rock_is_warned_of_with_the_factor_clear_of_it():
    tables = case("circle-grazes-rock")
    grazing, clear = run(tables, tables["analyses"])
    (warning,) = grazing.warnings
    assert f"gives {clear.factor_of_safety:.2f}" in warning
    assert not clear.warnings


def test_a_circle_a_millimetre_under_a_toe_is_warned_of():
    tables = case("wet-crack") | {"tension_crack": None}
    center = (-3, 5)
    under, over = (
        solve(tables, "bishop", circle={"center": center, "radius": math.hypot(*center) + dip}) for dip in (1e-3, -1e-3)
    )
    assert under.factor_of_safety > 1.1 * over.factor_of_safety
    assert any("grazes" in warning for warning in under.warnings)


def nailed_face():
    """A face of 71°, whose three nails dip by 19°."""
    ground = {"points": [[-10, 0], [0, 0], [1.416, 4.149], [16, 4.149]], "soil": "till", "bottom": -4}
    heads = [(0.236, 0.691), (0.708, 2.074), (1.180, 3.457)]
    return {
        "units": "SI",
        "soils": {"till": {"unit_weight": 20.7, "friction_angle": 30.7, "cohesion": 2.66}},
        "ground": ground,
        "products": {"bar": {"kind": "nail", "design_strength": 170, "bond": 61}},
        "reinforcement": [
            {"product": "bar", "from": [x, y], "to": [x + 4.69, y - 1.628], "spacing": 1.56} for x, y in heads
        ],
    }


@pytest.mark.parametrize(
    "wedge",
    [
        [(0.521, 1.527), (0.948, 1.991), (1.183, 3.048), (1.37, 4.014)],  # a corner is on a nail
        [(0.236, 0.692), (0.491, 0.611), (0.835, 0.882), (1.416, 4.149)],
    ],
)
def test_a_nail_is_not_let_go_at_a_factor_at_which_it_would_hold(wedge):
    # Past square by d, a nail holds while F < tan(phi) / tan(d). Here d is under 10°, so that is over 3.3.
    surface = solve(nailed_face(), polyline=wedge).surface
    assert surface is None or surface.factor_of_safety > 3.3 or all(each.force > 0 for each in surface.layer_forces)


def test_a_critical_wedge_keeps_its_factor_when_rounding_takes_its_root_away():
    ground = {"points": [[-17, 0], [0, 0], [5.186, 6.645], [28, 6.645]], "soil": "till", "bottom": -6.6}
    till = {"unit_weight": 10.2, "friction_angle": 23.85, "cohesion": 21.87}
    tables = {"units": "SI", "soils": {"till": till}, "ground": ground}
    found = solve(tables, search="three-part")
    toe, first, (x, y), crest = found.surface.points
    moved = [{"method": "spencer", "polyline": [toe, first, (x, y + rise), crest]} for rise in (-0.005, 0.005, 0.2)]
    *rounded, far = factors(tables, moved)
    assert rounded == pytest.approx([found.factor_of_safety] * 2, rel=0.005)
    assert far is None


@pytest.mark.parametrize("method", ["janbu", "spencer"])
def test_a_line_load_passing_over_a_change_of_soil(method):
    """The plane leaves the clay for the sand at x = 10."""
    soils = {"sand": {"unit_weight": 20, "friction_angle": 36}, "clay": {"unit_weight": 17, "cohesion": 30}}
    ground = {"points": [[-9, 0], [0, 0], [6, 8], [30, 8]], "soil": "sand", "bottom": -5}
    tables = {"units": "SI", "soils": soils, "ground": ground | {"strata": [{"soil": "clay", "top": 4}]}}
    before, after = (
        factor(tables | {"loads": [{"at": x, "force": [0, -300]}]}, method, polyline=[(0, 0), (20, 8)])
        for x in (9.999, 10.001)
    )
    assert after == pytest.approx(before, rel=0.003)
