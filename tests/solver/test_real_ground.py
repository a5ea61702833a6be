"""A structure that is cut and filled into existing ground is the section that an engineer would draw."""

import copy
import math
import re

import ezdxf
import numpy as np
import pytest
import shapely

import slope
from slope._section.build import cross_section
from tests.samples import CIRCLE, WALL, WEDGE

SOILS = {
    "upper": {"unit_weight": 19, "friction_angle": 29, "cohesion": 5},
    "lower": {"unit_weight": 20, "friction_angle": 22, "cohesion": 12},
    "select": {"unit_weight": 21, "friction_angle": 36},
    "backfill": {"unit_weight": 18, "friction_angle": 32},
}
GRID = {"grid": {"kind": "geogrid", "design_strength": 40, "direct_sliding": 0.8}}
LAYERS = [{"product": "grid", "length": 5, "first": 0.3, "every": 0.6}]
HILL = [[-30, -6.5], [40, 11]]  # 1 in 4, through (0, 1)
LEVEL = [[-30, 1], [40, 1]]
SURFACES = [
    {"name": "deep", "method": "bishop", "circle": {"center": [0, 14], "radius": 18}},
    {"name": "compound", "method": "spencer", "circle": {"center": [-3, 14], "radius": 12.8}},
    {"name": "wedge", "method": "janbu", "polyline": [[-9, 1], [-2, -2], [6, -0.5], [14, 6]]},
]


def site(ground=HILL, analyses=SURFACES, **keys):
    wall = {"height": 6, "reinforced_soil": "select", "retained_soil": "backfill", "layers": LAYERS} | keys
    ground = {"points": ground, "soil": "upper", "bottom": -15}
    return {"units": "SI", "soils": SOILS, "products": GRID, "ground": ground, "wall": wall, "analyses": analyses}


def plain(**keys):
    data = site(foundation_soil="upper", embedment=1, **keys)
    del data["ground"]
    return data


def hillside():
    data = site(backcut={"angle": 45, "offset": 1}, undercut={"soil": "select", "depth": 1, "beyond": 1}, traffic=10)
    data["ground"]["strata"] = [{"soil": "lower", "top": [[-30, -8], [40, 6]]}]  # 1 in 5, through (0, -2)
    loads = [{"from": 7, "to": 9, "pressure": [40, 80]}, {"at": 3, "force": [-5, -20]}]
    return data | {"loads": loads, "water": {"points": [[-30, -8], [0, -1.5], [40, 4]]}}


def moved(data, x0, y0, sign):
    """The same project with its origin at (x0, y0), and mirrored if `sign` is -1."""
    data = copy.deepcopy(data)
    ground = data.get("ground", {})
    data["wall"] |= {"at": [x0, y0], "faces": "left" if sign > 0 else "right"}
    for table in (ground, *ground.get("strata", []), data.get("water", {}), *data["analyses"]):
        for key in table.keys() & {"points", "top", "polyline"}:
            table[key] = [[x0 + sign * x, y0 + y] for x, y in table[key]]
        if circle := table.get("circle"):
            circle["center"] = [x0 + sign * circle["center"][0], y0 + circle["center"][1]]
    if ground:
        ground["bottom"] += y0
    for load in data.get("loads", []):
        if "at" in load:
            load |= {"at": x0 + sign * load["at"], "force": [sign * load["force"][0], load["force"][1]]}
        else:
            load["from"], load["to"] = sorted(x0 + sign * load[end] for end in ("from", "to"))
            load["pressure"] = load["pressure"][::sign]
    return data


def run(data):
    return slope.analyze(slope.Project(**data), threads=1, safety_maps=False, conventions=False)


def factors(result):
    assert all(each.surface for each in result.analyses)
    return [each.factor_of_safety for each in result.analyses]


def checks(result):
    return {(each.name, each.load_case, each.tier, each.elevation): each.value for each in result.checks}


def section(data):
    return cross_section(slope.Project(**data))


def area_of(built, soil):
    return sum(shapely.Polygon(region.points).area for region in built.regions if region.soil == soil)


def search(kind, **keys):
    return {"name": kind, "method": "bishop" if kind == "circular" else "spencer", "search": kind, **keys}


def test_the_20_ft_wall_in_level_ground_is_the_plain_wall():
    data = slope.load(WALL).to_dict()
    given = [{"name": "circle", "method": "bishop", "circle": CIRCLE}]
    given += [{"name": "wedge", "method": "spencer", "polyline": WEDGE}]
    data["analyses"] = [*given, search("circular"), search("two-part")]
    placed = copy.deepcopy(data) | {"ground": {"points": [[-80, 2], [100, 2]], "soil": "site", "bottom": -40}}
    del placed["wall"]["foundation_soil"], placed["wall"]["embedment"]
    ours, theirs = run(placed), run(data)
    assert factors(ours) == pytest.approx(factors(theirs), rel=0.005)
    assert checks(ours) == pytest.approx(checks(theirs), rel=0.005)
    assert (ours.passed, ours.warnings) == (theirs.passed, theirs.warnings)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("kind", ["hillside", "plain"])
def test_a_wall_is_the_same_in_survey_coordinates_and_facing_either_way(kind, sign):
    data = hillside()
    if kind == "plain":
        data = plain(batter=5, surcharge=8) | {key: data[key] for key in ("loads", "water")}
    data["analyses"] = [*SURFACES, search("two-part", surfaces=3000)]
    here, there = run(data), run(moved(data, 512_345.67, 1250.3, sign))
    assert factors(there)[:-1] == pytest.approx(factors(here)[:-1], rel=1e-5)
    assert factors(there)[-1] == pytest.approx(factors(here)[-1], rel=0.005)
    assert checks(there) == pytest.approx(checks(here), rel=1e-4)


def test_a_hillside_is_the_same_as_when_drawn_as_regions():
    """The back-cut, y = x - 6, crosses the stratum's top at (5, -1), under its foot, and the ground at x = 28/3."""
    daylight = [28 / 3, 10 / 3]
    outlines = [
        ("select", [[0, 0], [5, 0], [5, 6], [0, 6]]),
        ("select", [[-1, -1], [6, -1], [6, 0], [-1, 0]]),
        ("backfill", [[5, 0], [6, 0], daylight, [20, 6], [5, 6]]),
        ("upper", [[-30, -8], [5, -1], [-1, -1], [-1, 0], [0, 0], [0, 1], [-30, -6.5]]),
        ("upper", [[6, -0.8], [40, 6], [40, 11], daylight, [6, 0]]),
        ("lower", [[-30, -15], [40, -15], [40, 6], [6, -0.8], [6, -1], [5, -1], [-30, -8]]),
    ]
    data = hillside()
    drawn = {key: data[key] for key in ("units", "soils", "products", "water", "analyses")}
    drawn["regions"] = [{"soil": soil, "points": points} for soil, points in outlines]
    drawn["loads"] = [*data["loads"], {"from": 0, "to": 20, "pressure": 10, "live": True}]
    drawn["reinforcement"] = [
        {"product": "grid", "from": [0, y], "to": [5, y]} for y in np.arange(0.3, 6, 0.6).tolist()
    ]
    assert factors(run(data)) == pytest.approx(factors(run(drawn)), rel=0.005)


def test_the_cut_and_the_fill_have_their_closed_form_areas():
    works = section(hillside()).earthworks
    cut, fill = (sum(shapely.Polygon(part).area for part in parts) for parts in (works.cut, works.fill))
    undercut, over_the_base, back_cut = 7, 6 * (1 + 2.5) / 2, 2.5 * (10 / 3) / 2
    assert cut == pytest.approx(undercut + over_the_base + back_cut)
    assert fill == pytest.approx(cut + 20 * 5 / 2)


@pytest.mark.parametrize(
    ("keys", "corners"),
    [
        ({}, [(0, 1), (0, 6), (20, 6)]),
        ({"backslope": {"angle": 45, "height": 2}}, [(0, 1), (0, 6), (2, 8), (28, 8)]),
        ({"crest": [[24, 0], [34, 10]]}, [(0, 1), (0, 6), (24, 6), (76 / 3, 22 / 3)]),
        ({"crest": [[10, 0], [40, 3]]}, [(0, 1), (0, 6), (10, 6), (80 / 3, 23 / 3)]),
        ({"embedment": 0.5}, [(-2, 0.5), (0, 0.5), (0, 6), (20, 6)]),
        ({"embedment": 1}, [(0, 1), (0, 6), (20, 6)]),
        ({"toe_slope": {"angle": 45, "height": 9, "bench": 3}}, [(-4, 0), (-3, 1), (0, 1), (0, 6), (20, 6)]),
        ({"batter": 45}, [(4 / 3, 4 / 3), (6, 6), (20, 6)]),
        (
            {"tiers": [{"offset": 7, "height": 3, "embedment": 1, "layers": LAYERS}]},
            [(0, 1), (0, 6), (7, 6), (7, 8), (28, 8)],
        ),
    ],
)
def test_a_grade_runs_until_it_meets_the_existing_ground(keys, corners):
    assert section(site(**keys)).ground == pytest.approx(np.array([HILL[0], *corners, HILL[1]]), abs=1e-5)


def test_a_wall_in_a_cutting_has_the_ground_above_its_grades_cut_away():
    built = section(site([[-30, 8], [40, 8]], embedment=1, backslope={"angle": 45}))
    assert built.ground == pytest.approx(np.array([(-30, 1), (0, 1), (0, 6), (2, 8), (40, 8)]), abs=1e-5)
    assert area_of(built, "backfill") == pytest.approx(2 * 5 - 2)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (site(embedment=1.5), r"regraded to the section's edge at \(-30, 1.5\)"),
        (site([[-30, 0], [-8, 0], [0, 8], [40, 20]], embedment=1), "the hill above it is cut away"),
        (site(backslope={"angle": 5, "height": 9}, traffic=10), "wall.traffic has no effect"),
        (site(at=[0, -0.5], faces="right"), r'face at \(0, -0.5\) looks right, up the hill.* set wall.faces = "left"'),
    ],
)
def test_a_grade_that_is_unlikely_to_be_meant_is_warned_of(data, words):
    (warning,) = section(data).warnings
    assert re.search(words, warning)


def surveyed(**keys):
    return moved(site(**keys), 1000, 250, 1)


CLAY = {"unit_weight": 18, "cohesion": 30, "cohesion_gradient": 2}
PERCHED = {"soils": SOILS | {"upper": SOILS["upper"] | {"water": "perched"}}}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (surveyed() | {"water": {"points": [[0, 1], [20, 3]]}}, "water.points is at elevation 3, far below"),
        (surveyed() | {"water": {"points": [[0, 248], [20, 253]]}}, "water.points lies beside the section"),
        (plain() | {"water": {"points": [[0, 251]]}}, "water.points is at elevation 251, far above"),
        (surveyed() | PERCHED | {"piezometric_lines": {"perched": {"points": [[0, 2]]}}}, "perched.points is at"),
        (plain() | {"soils": SOILS | {"upper": CLAY | {"cohesion_datum": 250}}}, "cohesion_datum is at elevation 250"),
        (surveyed(crest=[[1003, 256], [1020, 262]]), r"its first point is at \(2003, 512\)"),
    ],
)
def test_a_value_from_another_origin_is_warned_of(data, words):
    assert re.search(words, section(data).warnings[0])


@pytest.mark.parametrize(
    "data",
    [
        surveyed() | {"water": {"points": [[0, 249]]}},
        surveyed(crest=[[3, 0], [20, 8]]),
        plain() | {"water": {"points": [[0, -200]]}},
        site([[-30, 13], [40, -4.5]], embedment=1),
    ],
    ids=["a level line", "a crest", "a deep water table", "the low side of a cutting"],
)
def test_a_sound_site_draws_no_such_warning(data):
    assert not [warning for warning in section(data).warnings if re.search("origin|measured|up the hill", warning)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (site(at=[0, 2]), r"wall.at: the wall floats: its base is 1 m above the existing ground at \(0, 1\)"),
        (site(at=[0, 0.5], faces="right"), r"is 0.75 m above the existing ground at \(-5, -0.25\); turn it round"),
        (site(at=[0, 3], undercut={"soil": "select", "depth": 1}), "floats: its undercut is 1 m above"),
        (site(at=[0, -6]), r"wall.at: the wall is buried whole: the top of its face is at \(0, 0\)"),
        (site(LEVEL, at=[0, -9], embedment=1), "is buried whole"),
        (site(at=[1000, 250]), r"puts the wall at \(1000, 250\), and the existing ground runs only from x = -30 to 40"),
        (site(at=[37, 10]), r"puts the wall at \(42, 10\)"),
        (site(LEVEL, at=[0, -16]), "under the bottom of the section"),
        (site(backcut={"angle": 10}), r"wall.backcut: leaves the section at \(40, 6.17\)"),
        (site(LEVEL, back_to_back={"width": 4}), r"a layer runs through the twin's face at \(4, 0.3\)"),
        (plain(batter=45, back_to_back={"width": 11}), r"the two faces overlap at \(5.5, 5.5\)"),
        (site(crest=[[4, -2]]), r"wall.crest: falls below the layer at 4.5, at \(4, 4\)"),
        (site(back_to_back={"width": 30}), r"twin is buried whole: the top of its face is at \(30, 6\)"),
    ],
)
def test_an_unsound_site_is_refused_by_its_place(data, message):
    with pytest.raises(slope.ProjectError, match=message):
        slope.Project(**data)


def test_a_base_that_misses_the_ground_by_rounding_stands_on_it():
    built = section(site(LEVEL, at=[0, 1.03]))
    under_the_base = [
        region.soil for region in built.regions if shapely.contains_xy(shapely.Polygon(region.points), 2, 1.02)
    ]
    assert under_the_base == ["upper"]


def test_an_undercut_may_carry_a_wall_above_the_ground():
    built = section(site(LEVEL, at=[0, 2], undercut={"soil": "lower", "depth": 1, "beyond": 2}))
    assert area_of(built, "lower") == pytest.approx(9)
    assert built.ground[:4] == pytest.approx(np.array([(-30, 1), (-2, 1), (-2, 2), (0, 2)]))


def test_a_lens_inside_a_drawn_region_survives_the_cut():
    lens = [[10, -6], [20, -6], [20, -4], [10, -4]]
    around = [[-30, -15], [40, -15], [40, 1], [-30, 1], [-30, -6], *[lens[0], *lens[::-1]], [-30, -6]]
    data = site() | {"regions": [{"soil": "upper", "points": around}, {"soil": "lower", "points": lens}]}
    del data["ground"]
    built = section(data)
    assert (area_of(built, "lower"), area_of(built, "upper")) == pytest.approx((20, 70 * 16 - 20 - 5))


@pytest.mark.parametrize("make", [plain, lambda **keys: site([[-30, 1], [80, 1]], **keys)], ids=["plain", "in ground"])
def test_walls_far_apart_back_to_back_are_each_one_wall(make):
    analyses = [*SURFACES[:2], search("circular"), search("two-part")]
    twins, alone = (run(make(traffic=12, analyses=analyses, **keys)) for keys in ({"back_to_back": {"width": 50}}, {}))
    assert factors(twins) == pytest.approx(factors(alone), rel=0.005)
    assert {key: checks(twins)[key] for key in checks(alone)} == pytest.approx(checks(alone), rel=0.005)


def test_the_twin_is_searched_and_checked_on_its_own_ground():
    """The ground falls away in front of the twin alone, so the pair is the twin's wall built by itself."""
    ground = [[-30, 1], [41, 1], [51, -3], [80, -3]]
    analyses = [search("circular")]
    twins = run(site(ground, analyses, back_to_back={"width": 40}))
    alone = run(site(ground, analyses, at=[40, 0], faces="right"))
    assert factors(twins) == pytest.approx(factors(alone), rel=0.005)
    assert twins.analyses[0].surface.points[0][0] > 40
    bearing = ("bearing", "static", 0, None)
    assert checks(twins)[bearing] == pytest.approx(checks(alone)[bearing], rel=0.005)


def plane_through_the_face(**facing):
    """F of a plane at 45° from 0.1 m above the top layer, 2 m down a wall of sand: a rigid block."""
    plane = {"name": "plane", "method": "janbu", "polyline": [[0, 4], [2, 6]]}
    layers = [{"product": "grid", "length": 5, "elevations": [1, 3.9]}]
    data = plain(layers=layers, analyses=[plane], facing={"depth": 0.5, "unit_weight": 30, **facing})
    return factors(run(data))[0]


@pytest.mark.parametrize(
    ("facing", "weight", "shear"),
    [
        ({}, 42, 0),
        ({"shear": {"intercept": 4}}, 42, 4),
        ({"shear": {"intercept": 4}, "weight": True}, 42 + (30 - 21) * 0.5 * 1.75, 4),
        ({"shear": {"friction_angle": 20}}, 42, 30 * math.tan(math.radians(20))),
        ({"shear": {"friction_angle": 20, "maximum": 6}}, 42, 6),
        ({"shear": {"intercept": 500}}, 42, 40 * (1 - 0.1 / 0.8)),
    ],
)
def test_a_facing_acts_on_a_rigid_block_as_statics_says(facing, weight, shear):
    """Along the plane, W F = (W + V / F) tan φ + V, with the shear V horizontal and divided by F."""
    tan_phi = math.tan(math.radians(36))
    expected = max(np.roots([weight, -weight * tan_phi - shear, -shear * tan_phi]))
    assert plane_through_the_face(**facing) == pytest.approx(expected, rel=2e-3)


def test_blocks_under_water_are_buoyant():
    facing = {"depth": 0.5, "unit_weight": 30, "shear": {"friction_angle": 20}}
    (face,) = section(plain(facing=facing) | {"water": {"points": [[0, 5]]}}).held_faces
    normal = 0.5 * (30 * 3 - 9.81 * 2)
    assert np.interp(3, *np.transpose(face.shear)) == pytest.approx(normal * math.tan(math.radians(20)))


def test_the_drawings_show_the_earthworks_in_the_sections_coordinates(tmp_path):
    project = slope.Project(**moved(hillside(), 1000, 250, -1))
    figure = slope.plot_section(project)
    texts = " ".join(text.get_text() for legend in figure.legends for text in legend.get_texts())
    assert all(word in texts for word in ("Existing ground", "Cut: 21.67 m²", "Fill: 71.67 m²"))
    left, right = figure.axes[0].get_xlim()
    assert 960 < left < 990 < 1000 < right < 1030
    space = ezdxf.readfile(slope.write_dxf(project, tmp_path / "section.dxf")).modelspace()
    (existing,) = space.query('LWPOLYLINE[layer=="existing-ground"]')
    assert np.array(existing.get_points("xy")) == pytest.approx(np.array([(960, 261), (1030, 243.5)]))
    assert {each.dxf.layer for each in space.query("HATCH")} == {"earthworks-cut", "earthworks-fill"}
