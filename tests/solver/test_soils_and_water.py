"""Strength ratios, impenetrable soil, piezometric lines and pressures at points each equal a plainer section."""

import numpy as np
import pytest

import slope
from slope._section.pressure_points import pressure_points
from tests.solver.sections import cut, factor, factors, section, solve, trial_surfaces

GROUND = [(-30, 0), (0, 0), (20, 10), (50, 10)]
SOIL = {"unit_weight": 20, "cohesion": 8, "friction_angle": 28}
ROCK = {"unit_weight": 24, "impenetrable": True}
SURFACES = trial_surfaces((-6, 0), (28, 10), 5, seed=1)
CIRCLE = {"center": (8, 20), "radius": 26}


def layered(upper, lower, level=-3):
    top = [*GROUND, (50, level), (-30, level)]
    under = [(-30, level), (50, level), (50, -15), (-30, -15)]
    return section(("upper", top), ("lower", under), upper=upper, lower=lower)


def hydrostatic(points, level):
    return [(x, y, 9.81 * (level(x) - y)) for x, y in points]


def scattered(seed, count=200):
    inner = np.random.default_rng(seed).uniform((-30, -15), (50, 10), (count, 2))
    return [*map(tuple, inner.tolist()), (-30, -15), (50, -15), (50, 10), (-30, 10)]


def mirrored(tables, analyses):
    def flip(points):
        return [(-x, *rest) for x, *rest in points]

    regions = [each | {"points": flip(each["points"])} for each in tables["regions"]]
    water = {"pressures": flip(tables["water"]["pressures"])}
    lines = [each | {"polyline": flip(each["polyline"])} for each in analyses]
    return tables | {"regions": regions, "water": water}, lines


@pytest.mark.small
def test_a_strength_ratio_under_level_ground_is_a_gain_with_depth():
    ground = [(-30, 0), (50, 0), (50, -15), (-30, -15)]
    common = {"loads": [{"from": 0, "to": 8, "pressure": 30}], "water": {"points": [(0, 0)]}}
    circle = {"center": (0, 3), "radius": 9}
    ratio = section(("clay", ground), clay={"unit_weight": 17, "strength_ratio": 0.25}) | common
    gain = {"unit_weight": 17, "cohesion_gradient": 0.25 * (17 - 9.81), "cohesion_datum": 0}
    for method in ("bishop", "spencer", "janbu-corrected"):
        expected = factor(section(("clay", ground), clay=gain) | common, method, circle=circle)
        assert factor(ratio, method, circle=circle) == pytest.approx(expected, rel=1e-9)


def test_a_strength_ratio_follows_the_stress_on_each_slice_down_to_its_minimum():
    tables = cut(20, strength_ratio=0.3, minimum_strength=20) | {"water": {"points": [(0, -1)]}}
    slices = solve(tables, "bishop", circle=CIRCLE).surface.slices
    expected = np.maximum(0.3 * (slices["weight"] / slices["width"] - slices["pore_pressure"]), 20)
    assert slices["cohesion"] == pytest.approx(expected)
    assert slices["cohesion"].min() == 20 < slices["cohesion"].max()


@pytest.mark.small
def test_impenetrable_soil_is_the_bottom_of_the_section():
    shallow = section(("upper", [*GROUND, (50, -3), (-30, -3)]), upper=SOIL)
    analyses = [{"method": method, "circle": CIRCLE, "composite": True} for method in ("bishop", "spencer")]
    assert factors(layered(SOIL, ROCK), analyses) == pytest.approx(factors(shallow, analyses), rel=1e-9)
    assert "enters rock" in solve(layered(SOIL, ROCK), circle=CIRCLE).reason


@pytest.mark.parametrize("search", ["circular", "three-part"])
def test_a_search_finds_the_same_over_impenetrable_soil_as_over_the_bottom(search):
    clay = {"unit_weight": 20, "cohesion": 30}
    shallow = section(("upper", [*GROUND, (50, -3), (-30, -3)]), upper=clay)
    assert factor(layered(clay, ROCK), search=search) == pytest.approx(factor(shallow, search=search), rel=0.003)


@pytest.mark.small
def test_a_surface_may_pass_under_an_impenetrable_block_but_not_through_it():
    block = [(20, 10), (24, 10), (24, 6), (20, 6)]
    rest = [*GROUND[:3], *block[:0:-1], (50, 10), (50, -15), (-30, -15)]
    tables = section(("soil", rest), ("block", block), soil=SOIL, block=ROCK | {"unit_weight": 20})
    assert factor(tables, circle=CIRCLE) == pytest.approx(factor(cut(20, **SOIL), circle=CIRCLE), rel=1e-3)
    assert "enters rock" in solve(tables, polyline=[(0, 0), (22, 8), (26, 10)]).reason


def test_a_piezometric_line_for_every_soil_is_the_water_line():
    line = {"points": [(-30, -1), (0, -1), (30, 6)], "phreatic": True}
    wet = SOIL | {"saturated_unit_weight": 22}
    named = layered(wet | {"water": "it"}, wet | {"water": "it"}) | {"piezometric_lines": {"it": line}}
    assert factors(named, SURFACES) == pytest.approx(factors(layered(wet, wet) | {"water": line}, SURFACES))


@pytest.mark.small
def test_an_artesian_line_lifts_its_own_soil_alone_and_makes_no_pond():
    tables = layered(SOIL, SOIL | {"water": "deep"}) | {"piezometric_lines": {"deep": {"points": [(0, 2)]}}}
    slices = solve(tables, "bishop", circle=CIRCLE).surface.slices
    y = (slices["y_downhill"] + slices["y_uphill"]) / 2
    assert slices["pore_pressure"] == pytest.approx(np.where(y < -3, 9.81 * (2 - y), 0))
    assert not slices["load_y"].round(9).any()


@pytest.mark.parametrize("points", [scattered(0), [(x, y) for x in range(-30, 51, 5) for y in range(-15, 11, 5)]])
def test_hydrostatic_pressures_at_points_are_the_water_line(points):
    line = cut(20, **SOIL) | {"water": {"points": [(-30, -5), (50, 3)]}}
    tables = cut(20, **SOIL) | {"water": {"pressures": hydrostatic(points, lambda x: x / 10 - 2)}}
    assert factors(tables, SURFACES) == pytest.approx(factors(line, SURFACES), rel=5e-4)


@pytest.mark.small
def test_beyond_the_points_the_pressure_is_hydrostatic_and_a_warning_says_so():
    points = [(0, -2), (20, -2), (10, -4)]
    tables = cut(20, **SOIL) | {"water": {"pressures": hydrostatic(points, lambda _: -1)}}
    line = tables | {"water": {"points": [(0, -1)]}}
    assert factor(tables, circle=CIRCLE) == pytest.approx(factor(line, circle=CIRCLE), rel=5e-4)
    project = slope.Project.from_dict(tables | {"analyses": [{"name": "a", "method": "bishop", "circle": CIRCLE}]})
    assert any("do not cover" in warning for warning in slope.analyze(project).warnings)


@pytest.mark.parametrize("seed", range(3))
def test_the_solver_and_the_section_read_the_same_uneven_pressures_either_way_round(seed):
    rng = np.random.default_rng(seed)
    pressures = tuple((x, y, float(rng.uniform(-20, 60))) for x, y in scattered(seed)[: -seed or None])
    tables = cut(20, **SOIL) | {"water": {"pressures": pressures}}
    slices = solve(tables, "janbu", circle=CIRCLE).surface.slices
    x, y = ((slices[f"{axis}_downhill"] + slices[f"{axis}_uphill"]) / 2 for axis in "xy")
    assert slices["pore_pressure"] == pytest.approx(pressure_points(pressures, 9.81).at(x, y), abs=1e-4)
    lines = [each for each in SURFACES if "polyline" in each]
    assert factors(*mirrored(tables, lines)) == pytest.approx(factors(tables, lines), rel=1e-6)


def test_pressures_at_points_lower_a_layers_pullout_as_the_water_line_does():
    grid = {"kind": "geogrid", "design_strength": 500}
    tables = cut(20, **SOIL) | {"products": {"grid": grid}}
    tables["reinforcement"] = [{"product": "grid", "from": (-5, -2), "to": (26, -2)}]
    waters = {"points": [(0, 0)]}, {"pressures": hydrostatic(scattered(0), lambda _: 0)}
    by_line, by_points = (solve(tables | {"water": each}, circle=CIRCLE).surface.layer_forces for each in waters)
    assert [each.rear_pullout for each in by_points] == pytest.approx([each.rear_pullout for each in by_line], rel=1e-6)


def test_pressures_are_read_from_a_table_in_its_own_units(tmp_path):
    (tmp_path / "seep.csv").write_text(
        "Node;X (m);Y (m);Pore-Water Pressure (Pa)\n1;0;0;0\n2;9;-9;1500\n3;-9;-9;9000\n"
    )
    slope.Project.from_dict(cut(20, **SOIL)).save(tmp_path / "slope.toml")
    with (tmp_path / "slope.toml").open("a") as file:
        file.write('\n[water]\npressures = "seep.csv"\n')
    assert slope.load(tmp_path / "slope.toml").water.pressures == ((0, 0, 0), (9, -9, 1.5), (-9, -9, 9))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"water": {"pressures": [(0, 0, 1), (1, 1, 1), (2, 2, 1)]}}, "must cover an area"),
        ({"water": {"pressures": [(0, 0, 1), (0, 0, 9), (2, 2, 1), (2, 0, 1)]}}, r"both 1 and 9 at \(0, 0\)"),
        ({"water": {"pressures": [(900, 0, 1), (901, 1, 1), (902, 0, 1)]}}, "wholly outside"),
        ({"water": {"unit_weight": 10}}, "water.points"),
        ({"soils": {"soil": SOIL | {"water": "deep"}}}, "no piezometric line named 'deep'"),
        ({"soils": {"soil": SOIL | {"strength_ratio": 0.2}}}, "friction_angle: must be 0 with strength_ratio"),
        ({"soils": {"soil": SOIL | {"minimum_strength": 5}}}, "needs strength_ratio"),
    ],
)
def test_what_cannot_be_meant_is_refused(change, message):
    with pytest.raises(slope.ProjectError, match=message):
        solve(cut(20, **SOIL) | change, circle=CIRCLE)
