"""Each piece of the physics against a closed form, mostly on a 45° wedge behind a vertical face 10 m high."""

import math

import pytest
from scipy.optimize import brentq

from tests.solver.sections import FORCE_METHODS, METHODS, cut, factor, section, solve

approx = pytest.approx
PLANE = [(0, 0), (10, 10)]
SOIL = {"cohesion": 20, "friction_angle": 30}
TAN_PHI, HALF, LENGTH, WEIGHT = math.tan(math.radians(30)), math.sqrt(0.5), math.sqrt(200), 1000
pytestmark = pytest.mark.small
every_force_method = pytest.mark.parametrize("method", ["janbu", "spencer", "morgenstern-price"])


def wedge(down=WEIGHT, inward=0.0, uplift=0.0, length=LENGTH, cohesion=20, passive=(0, 0), tan_phi=TAN_PHI):
    """F of a block on a 45° plane. `passive` is a force (inward, down) that is divided by F."""

    def spare(f):
        x, y = inward + passive[0] / f, down + passive[1] / f
        return (cohesion * length + ((x + y) * HALF - uplift) * tan_phi) / f - (y - x) * HALF

    return approx(brentq(spare, 0.01, 100, xtol=1e-12), rel=3e-5)


def reinforced(product, start=(0, 4), end=(12, 4), connection="full", **tables):
    layer = {"product": "layer", "from": start, "to": end, "connection": connection}
    return cut(**SOIL) | {"products": {"layer": product}, "reinforcement": [layer]} | tables


@pytest.mark.parametrize("method", FORCE_METHODS)
@pytest.mark.parametrize("slices", [1, 50])
def test_a_plain_wedge(method, slices):
    assert factor(cut(**SOIL), method, polyline=PLANE, slices=slices) == wedge()


@every_force_method
@pytest.mark.parametrize("dip", [0, 15])
@pytest.mark.parametrize("direction", ["axial", "tangent"])
@pytest.mark.parametrize("mode", ["passive", "active"])
def test_a_nail(method, dip, direction, mode):
    cos, sin = math.cos(math.radians(dip)), math.sin(math.radians(dip))
    tables = reinforced({"design_strength": 150, "bond": 1e4}, end=(12 * cos, 4 - 12 * sin))
    inward, down = (150 * cos, 150 * sin) if direction == "axial" else (150 * HALF, -150 * HALF)
    expected = wedge(passive=(inward, down)) if mode == "passive" else wedge(WEIGHT + down, inward)
    options = {"reinforcement_mode": mode, "reinforcement_direction": direction}
    assert factor(tables, method, polyline=PLANE, **options) == expected


def test_a_nail_that_the_mass_moves_toward_carries_nothing():
    result = solve(reinforced({"design_strength": 150, "bond": 1e4}, (3, 10), (3, -2)), polyline=PLANE)
    assert [(force.force, force.limit) for force in result.surface.layer_forces] == [(0, "compression")]
    assert result.factor_of_safety == wedge()


SURCHARGE = {"from": -5, "to": 40, "pressure": 30}


@pytest.mark.parametrize(
    ("tables", "overburden"),
    [
        ({}, 120),
        ({"loads": [SURCHARGE]}, 150),
        ({"loads": [SURCHARGE | {"live": True}]}, 120),
        ({"water": {"points": [(0, 7)]}}, 120 - 3 * 9.81),
        ({"water": {"points": [(0, 14)]}}, 120 - 6 * 9.81),
        ({"soils": {"soil": {"unit_weight": 20, "ru": 0.25, **SOIL}}}, 90),
    ],
    ids=["dry", "dead load", "live load", "water table", "pond", "ru"],
)
@pytest.mark.parametrize(
    ("strength", "back", "connection", "limit"),
    [(50, 12, "full", "rupture"), (900, 5, "full", "rear pullout"), (900, 20, 15, "connection and front pullout")],
)
def test_a_layer_gives_the_least_of_its_three_limits(tables, overburden, strength, back, connection, limit):
    product = {"design_strength": strength, "interaction": 0.8, "scale": 0.9, "coverage": 0.5}
    grip = 2 * 0.8 * TAN_PHI * 0.9 * 0.5 * overburden / 1.25
    layer = reinforced(product, end=(back, 4), connection=connection, **tables)
    (force,) = solve(layer, polyline=PLANE, pullout_factor=1.25).surface.layer_forces
    expected = {"rupture": strength / 2, "rear pullout": grip, "connection and front pullout": 15 + 4 * grip}
    assert (force.limit, force.force, force.point) == (limit, approx(expected[limit], rel=1e-4), approx((4, 4)))


def test_only_the_part_of_a_nail_in_the_soil_holds():
    tables = reinforced({"design_strength": 900, "bond": 3}, (-14, 4), (18, 4), connection=0)
    (force,) = solve(tables, polyline=PLANE).surface.layer_forces
    assert (force.front_pullout, force.rear_pullout) == approx((4 * 3 / 1.5, 14 * 3 / 1.5))


@every_force_method
def test_a_surface_along_a_layer_slides_on_it_and_takes_no_tension(method):
    tables = reinforced({"design_strength": 150, "interaction": 0.8, "direct_sliding": 0.6}, *PLANE)
    result = solve(tables, method, polyline=PLANE)
    assert result.factor_of_safety == wedge(cohesion=12, tan_phi=0.6 * TAN_PHI)
    assert result.surface.layer_forces == ()


def test_direct_sliding_ends_where_the_layer_does():
    tables = reinforced({"design_strength": 150, "interaction": 0.8, "direct_sliding": 0.6}, (0, 0), (4, 4))
    tables["soils"]["soil"]["friction_angle"] = 0
    assert factor(tables, "janbu", polyline=PLANE) == wedge(cohesion=0.4 * 12 + 0.6 * 20, tan_phi=0)


def two_soils(weak):
    above, below = [(0, 0), (0, 10), (10, 10)], [(-30, 0), (0, 0), (10, 10), (50, 10), (50, -15), (-30, -15)]
    soils = {name: {"unit_weight": 20, "cohesion": 60, "friction_angle": 40} for name in ("above", "below")}
    return section(("above", above), ("below", below), **soils | {weak: {"unit_weight": 20, **SOIL}})


@pytest.mark.parametrize("weak", ["above", "below"])
def test_a_surface_along_a_boundary_takes_the_weaker_soil(weak):
    result = solve(two_soils(weak), polyline=PLANE)
    assert result.factor_of_safety == wedge()
    assert not any("weaker soil" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("weak", "miss", "warned"), [("below", 0.004, True), ("below", 0.1, False), ("above", 0.004, False)]
)
def test_missing_the_weaker_soil_by_rounding_is_warned_of(weak, miss, warned):
    result = solve(two_soils(weak), polyline=[(0, miss), (10 - miss, 10)])
    assert any("weaker soil" in warning for warning in result.warnings) == warned


@every_force_method
@pytest.mark.parametrize("water", [0, 1.5, 3])
def test_a_tension_crack(method, water):
    result = solve(cut(**SOIL) | {"tension_crack": {"depth": 3, "water_depth": water}}, method, polyline=PLANE)
    assert result.factor_of_safety == wedge(WEIGHT - 90, -9.81 * water**2 / 2, length=0.7 * LENGTH)
    assert list(result.surface.points) == [approx(point) for point in [(0, 0), (7, 7), (7, 10)]]


def test_a_layer_through_the_crack_carries_nothing():
    tables = reinforced({"design_strength": 150, "bond": 1e4}, (0, 8), (20, 8), tension_crack={"depth": 3})
    assert factor(tables, polyline=PLANE) == wedge(WEIGHT - 90, length=0.7 * LENGTH)


@pytest.mark.parametrize(
    ("tables", "polyline"), [({"tension_crack": {"depth": 3}}, PLANE), ({}, [(0, 0), (7, 7), (7, 10)])]
)
def test_a_pond_fills_a_crack(tables, polyline):
    result = solve(cut(**SOIL) | tables | {"water": {"points": [(0, 15)]}}, polyline=polyline)
    assert result.factor_of_safety == wedge(45.5 * (20 - 9.81), length=0.7 * LENGTH)
    assert result.surface.points[-1] == approx((7, 10))


@every_force_method
@pytest.mark.parametrize(("front", "behind"), [(6, 6), (6, -1), (-1, 6), (2, 7)])
def test_water_in_front_of_a_vertical_face_and_behind_it(method, front, behind):
    tables = cut(saturated_unit_weight=22, **SOIL) | {"water": {"points": [(0, front), (0, behind)]}}
    pond, wet = max(front, 0) ** 2 / 2, max(behind, 0) ** 2 / 2
    assert factor(tables, method, polyline=PLANE) == wedge(WEIGHT + 2 * wet, 9.81 * pond, 9.81 * wet / HALF)


def test_a_toe_typed_just_inside_the_face_still_feels_the_pond():
    tables = cut(**SOIL) | {"water": {"points": [(0, 6)]}}
    assert factor(tables, polyline=[(0.004, 0), (10, 10)]) == wedge(WEIGHT, 9.81 * 18, 9.81 * 18 / HALF)


@pytest.mark.parametrize("phreatic", [False, True])
def test_a_sloping_water_line(phreatic):
    tables = cut(**SOIL) | {"water": {"points": [(0, 0), (0, 4), (20, 14)], "phreatic": phreatic}}
    uplift = 9.81 * 4 * 8 / 2 / HALF * (0.8 if phreatic else 1)
    assert factor(tables, polyline=PLANE) == wedge(uplift=uplift)


def test_a_total_stress_soil_feels_no_pore_pressure():
    tables = cut(pore_pressure=False, **SOIL) | {"water": {"points": [(0, 0), (0, 6)]}}
    assert factor(tables, polyline=PLANE) == wedge()


@every_force_method
def test_ru_replaces_the_water_line(method):
    tables = cut(ru=0.2, **SOIL) | {"water": {"points": [(0, 0), (0, 6)]}}
    assert factor(tables, method, polyline=PLANE) == wedge(uplift=0.2 * WEIGHT / HALF)


@every_force_method
@pytest.mark.parametrize(("kh", "kv"), [(0.2, 0), (0, 0.1), (0.15, -0.1)])
def test_an_earthquake_shakes_the_soil_but_not_the_loads(method, kh, kv):
    tables = cut(**SOIL) | {"seismic": {"kh": kh, "kv": kv}, "loads": [SURCHARGE]}
    assert factor(tables, method, polyline=PLANE) == wedge(WEIGHT * (1 - kv) + 300, -kh * WEIGHT)


@pytest.mark.parametrize(
    ("loads", "down", "inward"),
    [
        ([{"from": 6, "to": 14, "pressure": [10, 50]}], 80, 0),
        ([SURCHARGE, {"from": 2, "to": 4, "pressure": 5}], 310, 0),
        ([SURCHARGE | {"direction": "normal"}], 300, 300),
        ([{"at": 3, "force": (-40, -70)}], 70, -40),
        ([{"at": 0, "force": (-40, -70)}], 70, -40),
        ([{"at": 10.01, "force": (-40, -70)}], 0, 0),
    ],
)
def test_loads(loads, down, inward):
    assert factor(cut(**SOIL) | {"loads": loads}, polyline=PLANE) == wedge(WEIGHT + down, inward)


@pytest.mark.parametrize(("gradient", "datum", "mean"), [(2, 10, 30), (2, 6, 23.6), (-1, 12, 13), (-4, 10, 5)])
def test_cohesion_that_changes_with_depth(gradient, datum, mean):
    tables = cut(cohesion_gradient=gradient, cohesion_datum=datum, **SOIL)
    assert factor(tables, "janbu", polyline=PLANE) == wedge(cohesion=mean)


@pytest.mark.parametrize("method", ["ordinary", "bishop", "spencer", "morgenstern-price"])
@pytest.mark.parametrize("kh", [0, 0.1])
def test_a_circle_in_clay(method, kh):
    """A segment of a circle on the chord of a 1:2 slope: its area times the lever to its centroid is chord³ / 12."""
    chord, radius, (cos, sin) = math.sqrt(500), 25, (2 / math.sqrt(5), 1 / math.sqrt(5))
    center = (10 - sin * chord, 5 + cos * chord)
    expected = 30 * radius**2 * 2 * math.asin(chord / 2 / radius) / (20 * chord**3 / 12 * (sin + kh * cos))
    tables, circle = cut(20, cohesion=30) | {"seismic": {"kh": kh}}, {"center": center, "radius": radius}
    assert factor(tables, method, circle=circle, slices=400) == approx(expected, rel=1e-4)
    assert factor(tables, method, circle=circle) == approx(expected, rel=1e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_a_footing_on_level_clay_fails_at_five_and_a_half_times_its_strength(side):
    """Fellenius's circle, with its centre over one edge, gives 5.52 c."""
    level = section(("clay", [(-20, 0), (20, 0), (20, -10), (-20, -10)]), clay={"unit_weight": 18, "cohesion": 20})
    tables, angle = level | {"loads": [{"from": -2, "to": 2, "pressure": 100}]}, math.radians(66.78)
    circle = {"center": (2 * side, 4 / math.tan(angle)), "radius": 4 / math.sin(angle)}
    result = solve(tables, "bishop", circle=circle, slices=200)
    assert result.factor_of_safety == approx(5.52 * 20 / 100, rel=1e-3)
    assert result.surface.direction == ("right" if side > 0 else "left")


@pytest.mark.parametrize(("soil", "b"), [({"cohesion": 30}, 0.69), ({"friction_angle": 30}, 0.31), (SOIL, 0.5)])
def test_janbus_correction(soil, b):
    surface, ratio = {"polyline": [(0, 0), (16, 0), (30, 10)]}, 16 * 10 / 1000
    plain, corrected = (factor(cut(20, **soil), method, **surface) for method in ("janbu", "janbu-corrected"))
    assert corrected / plain == approx(1 + b * (ratio - 1.4 * ratio**2))


def test_janbu_on_two_blocks():
    """With level forces between them, the wedge's thrust is what the block in front holds by friction."""

    def spare(f):
        return 1200 * TAN_PHI / f - WEIGHT * math.tan(math.pi / 4 - math.atan(TAN_PHI / f))

    result = factor(cut(friction_angle=30), "janbu", polyline=[(0, 0), (6, 0), (16, 10)])
    assert result == approx(brentq(spare, 0.5, 5), rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_a_skin_of_sand_is_an_infinite_slope(method):
    circle = {"center": (10 - 500, 5 + 1000), "radius": math.hypot(500, 1000) + 0.02}
    assert factor(cut(20, friction_angle=30), method, circle=circle) == approx(2 * TAN_PHI, rel=1e-3)
