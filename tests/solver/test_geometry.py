"""Sections as people draw them are forgiven, and unsound ones are refused with a reason."""

import math
from random import Random

import pytest

import slope
from tests.solver.sections import METHODS, cut, factor, factors, section, solve, transformed, trial_surfaces

SAND = {"unit_weight": 19, "cohesion": 5, "friction_angle": 32}
CLAY = {"unit_weight": 17, "cohesion": 35}
FILL = [(0, 0), (20, 10), (50, 10), (50, 0)]
BASE = [(-30, 0), (0, 0), (50, 0), (50, -15), (-30, -15)]
SURFACES = trial_surfaces((-6, 0), (28, 10), 5, seed=0)


def drawn(*regions):
    return section(*regions, sand=SAND, clay=CLAY)


def assert_like(tables, reference, rel=1e-9):
    expected = factors(reference, SURFACES)
    assert None not in expected
    assert factors(tables, SURFACES) == pytest.approx(expected, rel=rel)


@pytest.mark.parametrize(
    ("fill", "base"),
    [
        (FILL[::-1], BASE),
        (FILL[2:] + FILL[:2], BASE[::-1]),
        ([*FILL, FILL[0]], [BASE[0], *BASE]),
        (FILL, [BASE[0], *BASE[2:]]),
    ],
    ids=["winding", "first point", "repeated points", "a vertex on an edge"],
)
def test_the_way_that_outlines_are_listed_changes_nothing(fill, base):
    assert_like(drawn(("clay", base), ("sand", fill)), drawn(("sand", FILL), ("clay", BASE)))


@pytest.mark.parametrize("miss", [1e-9, 1e-4, 4e-3])
def test_vertices_that_miss_by_rounding(miss):
    regions = [("sand", FILL), ("clay", [(-30, 0), (12, 0), (12, -15), (-30, -15)])]
    regions.append(("sand", [(12, 0), (50, 0), (50, -15), (12, -15)]))
    for rng in map(Random, range(10)):
        rough = [
            (soil, [(x + rng.uniform(-miss, miss), y + rng.uniform(-miss, miss)) for x, y in points])
            for soil, points in regions
        ]
        assert_like(drawn(*rough), drawn(*regions), rel=max(2 * miss, 1e-7))


def test_a_lens():
    lens = [(4, -3), (12, -1), (20, -3), (12, -7)]
    upper, lower = (
        [(-30, 0), (50, 0), (50, -3), *lens[2::-1], (-30, -3)],
        [(-30, -3), lens[0], lens[3], lens[2], (50, -3), *BASE[3:]],
    )
    keyhole = [(-30, 0), (50, 0), (50, -15), (-30, -15), (-30, -3), lens[0], *lens[::-1], (-30, -3)]
    halves = drawn(("sand", FILL), ("sand", upper), ("sand", lower), ("clay", lens))
    assert_like(drawn(("sand", FILL), ("sand", keyhole), ("clay", lens)), halves)
    assert factors(halves, SURFACES)[-1] < 0.9 * factors(drawn(("sand", FILL), ("sand", BASE)), SURFACES)[-1]


def test_a_layer_that_pinches_out():
    wedge, rest = [(5, 0), (50, 0), (50, -9)], [(-30, 0), (5, 0), (50, -9), *BASE[3:]]
    tail = [(-30, 0), (5, 0), (50, 0), (50, -9), (5, 0)]  # drawn on to the edge with no thickness
    assert_like(
        drawn(("sand", FILL), ("clay", tail), ("sand", rest)), drawn(("sand", FILL), ("clay", wedge), ("sand", rest))
    )
    assert_like(drawn(("sand", FILL), ("clay", wedge), ("clay", rest)), drawn(("sand", FILL), ("clay", BASE)), rel=1e-3)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("search", ["circular", "three-part"])
def test_both_faces_of_an_embankment_are_searched(sign, search):
    both = section(("sand", [(-40, 0), (0, 0), (30, 10), (60, 10), (70, 0), (99, 0), (99, -9), (-40, -9)]), sand=SAND)
    result = solve(transformed(both, sign), search=search, surfaces=16_000)
    alone = factor(cut(10, **SAND), search=search, surfaces=8000)
    assert result.surface.direction == ("right" if sign > 0 else "left")
    assert result.factor_of_safety == pytest.approx(alone, rel=5e-3)


def test_a_low_face_in_a_wide_section_is_searched():
    ground = [(-1500, 0), (0, 0), (60, 10), (100, 10), (100, 8), (1500, 8)]
    tables = section(("sand", [*ground, (1500, -20), (-1500, -20)]), sand=SAND)
    assert solve(tables, "bishop", search="circular", surfaces=20_000).surface.direction == "right"


@pytest.mark.parametrize("miss", [-0.004, 0.004])
def test_a_step_in_the_water_line_that_misses_a_face_by_rounding(miss):
    on_face, missing = (cut(**SAND) | {"water": {"points": [(x, 0), (x, 6)]}} for x in (0, miss))
    plane = {"polyline": [(0, 0), (10, 10)]}
    assert factor(missing, **plane) == pytest.approx(factor(on_face, **plane))


@pytest.mark.parametrize(("x", "warned"), [(-0.5, True), (0, False), (0.5, False)])
def test_water_that_stands_steeply_in_the_open_is_warned_of(x, warned):
    tables = cut(**SAND) | {"water": {"points": [(x, 0), (x, 6)]}}
    tables["analyses"] = [{"name": "plane", "method": "janbu", "polyline": [(0, 0), (10, 10)]}]
    warnings = slope.analyze(slope.Project.from_dict(tables), threads=1).warnings
    assert any("stands steeply above the ground" in warning for warning in warnings) == warned


@pytest.mark.parametrize(
    ("regions", "cause"),
    [
        ([[(x, y + 0.1) for x, y in FILL], BASE], "gap"),
        ([[(x, y - 0.1) for x, y in FILL], BASE], "overlaps"),
        ([FILL, BASE, [(5, 1), (9, 1), (7, -6)]], "overlaps"),
        ([BASE, [(51, 0), (60, 0), (60, -15), (51, -15)]], "gap between them from x = 50 to 51"),
        ([BASE, [(50, 5), (60, 5), (60, 2), (50, 2)]], "gap between them at x = 50"),
        ([[(0, 0), (-3, 10), (50, 10), (50, 0)], BASE], "overhang"),
        ([[(0, 0), (50, 10), (20, 10), (50, 0)], BASE], "crosses itself"),
        ([[(0, 0), (10, 0), (20, 0)], BASE], "no area"),
    ],
)
def test_unsound_regions_are_refused(regions, cause):
    with pytest.raises(slope.ProjectError, match=cause) as refusal:
        solve(drawn(*(("sand", points) for points in regions)), search="circular", surfaces=1)
    assert refusal.value.key.startswith("regions")


@pytest.mark.parametrize(
    ("surface", "reason"),
    [
        ({"circle": {"center": (0, 40), "radius": 5}}, "misses the ground"),
        ({"circle": {"center": (500, 0), "radius": 5}}, "misses the ground"),
        ({"circle": {"center": (10, 6), "radius": 14}}, "overhangs"),
        ({"circle": {"center": (10, -6), "radius": 2}}, "overhangs"),
        ({"circle": {"center": (10, 12), "radius": 29}}, "leaves the section"),
        ({"circle": {"center": (25, 60), "radius": 65}}, "runs out of the section"),
        ({"circle": {"center": (-15, 5), "radius": 8}}, "no driving force"),
        ({"polyline": [(0, 0), (10, -3), (25, 8)]}, "ends below the ground"),
        ({"polyline": [(0, 0), (10, -20), (30, 10)]}, "leaves the section"),
        ({"polyline": [(0, 0), (10, 0), (10, 3), (30, 10)]}, "vertical part"),
        ({"polyline": [(-5, 0), (-5, -3), (10, -3), (30, 10)]}, "vertical part"),
        ({"polyline": [(0, 0), (20, 10)]}, "misses the ground"),
    ],
)
def test_a_surface_that_cannot_slide_has_a_reason_and_no_factor(surface, reason):
    result = solve(cut(20, **SAND), **surface)
    assert result.factor_of_safety is None
    assert reason in result.reason


@pytest.mark.parametrize("lean", [0, 1e-3])
@pytest.mark.parametrize("method", METHODS[:2])
def test_a_composite_circle_cannot_climb_a_step_in_the_rock(lean, method):
    outline = [(-30, 0), (0, 0), (20, 10), (50, 10), (50, -5), (8 + lean, -5), (8, -3), (-30, -3)]
    result = solve(drawn(("sand", outline)), method, circle={"center": (8, 15), "radius": 22}, composite=True)
    assert "leaves the section" in result.reason


@pytest.mark.parametrize("length", [3, 30])
def test_a_nail_drawn_into_the_air_is_refused(length):
    nail = {"product": "nail", "from": (0, 5), "to": (-length, 4)}
    tables = cut(**SAND) | {"products": {"nail": {"design_strength": 50, "bond": 10}}, "reinforcement": [nail]}
    with pytest.raises(slope.ProjectError, match="reinforcement.0: lies wholly outside the soil"):
        slope.Project.from_dict(tables)


def test_only_the_uphill_mass_slides_when_a_circle_clears_the_toe():
    circle = {"center": (-6, 14), "radius": math.hypot(6, 14) - 0.001}
    toe = solve(cut(**SAND), "bishop", circle=circle).surface.points[0]
    assert toe == pytest.approx((0, 0.001), abs=2e-4)


@pytest.mark.parametrize(
    ("polyline", "warnings"),
    [
        ([(-9, 5), (0, -3), (15, -1), (30, 10)], []),
        ([(0.003, 0), (15, 1), (30, 10)], []),
        ([(-9, 0), (-4, -2), (0, 0), (15, 1), (30, 10)], ["meets the ground at (0.00, 0.00)"]),
        ([(0, 0), (10, 3), (15, 1), (30, 10)], ["hump at (10.00, 3.00)"]),
    ],
)
def test_a_polyline_that_may_not_be_what_was_meant_is_warned_of(polyline, warnings):
    given = [each for each in solve(cut(20, **SAND), "janbu", polyline=polyline).warnings if "The polyline" in each]
    assert len(given) == len(warnings)
    assert all(part in whole for part, whole in zip(warnings, given, strict=True))


@pytest.mark.parametrize(("bench", "warned"), [(9.5, True), (12, False)])
def test_a_circle_that_nicks_an_upper_tier_is_warned_of(bench, warned):
    ground = [(-30, 0), (0, 0), (0, 6), (bench, 6), (bench, 11), (50, 11)]
    tables = drawn(("clay", [*ground, *BASE[3:]]))
    result = solve(tables, "bishop", circle={"center": (-1, 11), "radius": 11})
    assert result.surface.points[-1][1] == pytest.approx(6)  # the main mass, and not the nick
    assert any("enters it again" in warning for warning in result.warnings) == warned


def test_a_wall_is_the_section_that_its_designer_would_draw():
    soils = {"fill": SAND | {"friction_angle": 36}, "sand": SAND, "silt": SAND | {"unit_weight": 16}, "clay": CLAY}
    products = {"grid": {"design_strength": 60, "interaction": 0.8, "direct_sliding": 0.7}}
    wall = {"height": 10, "embedment": 1, "batter": math.degrees(math.atan(0.1)), "traffic": 12, "surcharge": 5}
    wall |= {"reinforced_soil": "fill", "retained_soil": "sand", "foundation_soil": "silt"}
    wall |= {
        "backslope": {"angle": math.degrees(math.atan(0.25)), "height": 2},
        "strata": [{"soil": "clay", "top": -3}],
    }
    wall["toe_slope"] = {"angle": math.degrees(math.atan(0.5)), "height": 2, "bench": 2.1}
    wall["layers"] = [{"product": "grid", "length": 7, "elevations": [2, 4, 6, 8]}]
    by_hand = section(
        ("fill", [(0, 0), (7, 0), (8, 10), (1, 10)]),
        ("sand", [(7, 0), (50, 0), (50, 12), (9, 12), (1, 10), (8, 10)]),
        ("silt", [(-40, -1), (-6, -1), (-2, 1), (0.1, 1), (0, 0), (50, 0), (50, -3), (-40, -3)]),
        ("clay", [(-40, -3), (50, -3), (50, -30), (-40, -30)]),
        **soils,
    )
    by_hand["loads"] = [{"from": 1, "to": 50, "pressure": 5}, {"from": 9, "to": 50, "pressure": 12, "live": True}]
    by_hand["reinforcement"] = [{"product": "grid", "from": (y / 10, y), "to": (7 + y / 10, y)} for y in (2, 4, 6, 8)]
    surfaces = trial_surfaces((-12, -1), (22, 12), 5, seed=1) + trial_surfaces((0.25, 2.5), (12, 12), -1, seed=2)
    surfaces.append({"method": "spencer", "polyline": [(0.2, 2), (7.2, 2), (15, 12)]})
    expected = factors(by_hand | {"products": products}, surfaces)
    assert None not in expected
    built = factors({"units": "SI", "soils": soils, "products": products, "wall": wall}, surfaces)
    assert built == pytest.approx(expected, rel=1e-6)


LEVEL = section(("clay", [(-20, 0), (20, 0), (20, -10), (-20, -10)]), clay=CLAY)
LEVEL["loads"] = [{"from": 0, "to": 5, "pressure": 100}]


@pytest.mark.parametrize("lift", [0, 1e-4, 1e-3])
def test_a_half_circle_may_end_vertical(lift):
    result = factor(LEVEL, "bishop", circle={"center": (0, lift), "radius": 5}, slices=200)
    assert result == pytest.approx(2 * math.pi * 35 / 100, rel=1e-3)


@pytest.mark.parametrize("sign", [1, -1])
def test_on_level_ground_a_crack_shows_which_end_is_uphill(sign):
    tables = transformed(LEVEL | {"analyses": [{"polyline": [(-6, 0), (0, -4), (4, -1), (4, 0)]}]}, sign)
    result = solve(tables, "janbu", **tables["analyses"][0])
    assert result.surface.direction == ("left" if sign > 0 else "right")
