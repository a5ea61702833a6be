"""Laws that hold for any section or wall, on seeded random ones."""

import copy
import math
from random import Random

import numpy as np
import pytest

from tests.solver.sections import SEARCHES, cut, factor, factors, run, transformed, trial_surfaces
from validation.random_projects import random_slope, random_wall

FOOT, KIP = 0.3048, 4.4482216
PCF = 1000 / KIP * FOOT**3  # in one kN/m³


def slope_with_surfaces(seed):
    tables = random_slope(seed)
    points = np.concatenate([region["points"] for region in tables["regions"]])
    height, right = points[:, 1].max(), points[:, 0].max()
    toe, crest = (-0.2 * height, 0), (right - 2.4 * height, height)
    return tables, trial_surfaces(toe, crest, 0.3 * height, seed)


def wall_with_surfaces(seed):
    """A static wall of geogrid, with surfaces under it and through it."""
    tables = random_wall(seed)
    tables.pop("seismic", None)
    wall = tables["wall"]
    for key in ("tiers", "backslope", "toe_slope"):
        wall.pop(key, None)
    for group in wall["layers"]:
        group.pop("spacing", None)
    height = wall["height"]
    tables["products"]["layer"] = {"design_strength": 5 * height, "interaction": 0.8, "direct_sliding": 0.8}
    face = (0.2 * height * math.tan(math.radians(wall.get("batter", 0))), 0.2 * height)
    under = trial_surfaces((-0.8 * height, wall["embedment"]), (1.7 * height, height), 0.4 * height, seed)
    return tables, under + trial_surfaces(face, (1.3 * height, height), -0.05 * height, seed)


def cases(slopes, walls=0):
    return [*map(slope_with_surfaces, range(slopes)), *map(wall_with_surfaces, range(walls))]


def assert_same(ours, theirs, rel):
    """The same factors and the same refusals, of which there must be few."""
    assert [each is None for each in ours] == [each is None for each in theirs]
    assert ours.count(None) <= len(ours) / 2
    assert list(filter(None, ours)) == pytest.approx(list(filter(None, theirs)), rel=rel)


def search(kind, surfaces=1500):
    return {"search": kind, "method": "bishop" if kind == "circular" else "spencer", "surfaces": surfaces}


def with_strength(tables, soil=1.0, layers=1.0):
    stronger = copy.deepcopy(tables)
    for each in stronger["soils"].values():
        each["cohesion"] = soil * each.get("cohesion", 0)
        each["friction_angle"] = math.degrees(math.atan(soil * math.tan(math.radians(each.get("friction_angle", 0)))))
    for product in stronger.get("products", {}).values():
        product.update({key: product[key] * layers for key in ("design_strength", "bond") if key in product})
    return stronger


CHANGES = {
    "mirroring": {"sign": -1},
    "survey coordinates": {"shift": (654_321.987, 1234.5)},
    "shrinking": {"length": 0.01},
    "growing": {"length": 300, "weight": 7},
    "US units": {"length": 1 / FOOT, "weight": PCF},
}


def changed(tables, analyses, change):
    new = transformed(tables | {"analyses": analyses}, **CHANGES[change])
    return new | {"units": "US" if change == "US units" else "SI"}, new["analyses"]


@pytest.mark.parametrize("change", CHANGES)
def test_a_given_surface_keeps_its_factor(change):
    for tables, surfaces in cases(16):
        assert_same(factors(*changed(tables, surfaces, change)), factors(tables, surfaces), rel=1e-7)


@pytest.mark.parametrize("change", CHANGES)
def test_a_search_keeps_its_minimum(change):
    searches = [search("circular", 6000)]
    for seed in range(5):
        tables = random_slope(seed)
        assert_same(factors(*changed(tables, searches, change)), factors(tables, searches), rel=2e-3)


def in_us_units(tables, analyses):
    wall, new = copy.deepcopy(tables["wall"]), changed(tables | {"regions": []}, analyses, "US units")[0]
    wall.update({key: wall[key] / FOOT for key in ("height", "embedment")}, traffic=wall.get("traffic", 0) * PCF / FOOT)
    for group in wall["layers"]:
        group.update(length=group["length"] / FOOT, elevations=[y / FOOT for y in group["elevations"]])
    for stratum in wall.get("strata", []):
        stratum["top"] /= FOOT
    del new["regions"]
    return new | {"wall": wall}, new["analyses"]


def test_a_wall_is_the_same_in_us_units():
    for tables, surfaces in cases(0, 10):
        assert_same(factors(*in_us_units(tables, surfaces)), factors(tables, surfaces), rel=1e-7)


@pytest.mark.parametrize("flood", [1, 1.05, 10])
def test_a_submerged_slope_is_a_dry_one_of_buoyant_soil(flood):
    for tables, surfaces in cases(16):
        dry = {key: copy.deepcopy(value) for key, value in tables.items() if key not in ("water", "seismic")}
        top = max(y for region in dry["regions"] for _, y in region["points"])
        submerged = copy.deepcopy(dry) | {"water": {"points": [(0, flood * top)]}}
        for soil in dry["soils"].values():
            soil["unit_weight"] -= 9.81
        chosen = [each | {"slices": 200} for each in surfaces if each["method"] != "ordinary"]
        assert_same(factors(submerged, chosen), factors(dry, chosen), 2e-4)


def steep_face(angle, seed):
    """A face with any of two soils, layers, a pond, a step in the water line and a pressure that runs over it."""
    rng, lean = Random(seed), math.tan(math.radians(90 - angle))
    tables, y = cut(10 * lean, cohesion=25, friction_angle=25, saturated_unit_weight=21), rng.choice([0.3, 5, 9.8])
    tables["soils"]["top"] = {"unit_weight": 17, "cohesion": 15, "friction_angle": 30}
    tables["regions"] = [
        {"soil": "soil", "points": [(-30, 0), (0, 0), (y * lean, y), (50, y), (50, -15), (-30, -15)]},
        {"soil": "top", "points": [(y * lean, y), (10 * lean, 10), (50, 10), (50, y)]},
    ]
    pond = rng.choice([0.2, 3, 9.7, 12])
    tables["water"] = {"points": [(0, pond), (0, rng.choice([pond, rng.uniform(0, 10)]))]}
    tables["products"] = {"grid": {"design_strength": 40, "interaction": 0.8, "direct_sliding": 0.7}}
    layers = [{"product": "grid", "from": (y * lean, y), "to": (7, y), "connection": 10} for y in (1, 3, 5, 7, 9)]
    tables["reinforcement"] = layers * rng.randint(0, 1)
    tables["loads"] = [{"from": -2, "to": 3, "pressure": 20, "direction": rng.choice(["normal", "vertical"])}]
    y = rng.choice([0, 2.5])
    surfaces = trial_surfaces((y * lean, y), (14, 10), -1, seed) + trial_surfaces((-8, 0), (16, 10), 3, seed)
    return tables, surfaces


@pytest.mark.parametrize("angle", [89.99, 89.999, 89.99999])
def test_a_face_that_is_all_but_vertical(angle):
    for seed in range(12):
        assert_same(factors(*steep_face(angle, seed)), factors(*steep_face(90, seed)), rel=1e-3)


@pytest.mark.parametrize("pond", [0.02, 0.2, 9.9])
def test_a_pond_on_a_face_that_leans_by_more_than_rounding(pond):
    surface, water = {"polyline": [(0, 0), (10, 10)]}, {"water": {"points": [(0, pond)]}}
    leaning, upright = (factor(cut(run, cohesion=50) | water, "janbu", **surface) for run in (0.018, 0))
    assert leaning == pytest.approx(upright, rel=4e-3)


def test_a_wall_with_next_to_no_batter():
    for seed in range(4):
        tables, surfaces = wall_with_surfaces(seed)
        tables["water"] = {"points": [(0, 0.3), (0, 1.5)]}
        analyses = [*surfaces[:10], search("two-part", 500)]
        leaning, upright = (tables | {"wall": tables["wall"] | {"batter": batter}} for batter in (0.01, 0))
        assert_same(factors(leaning, analyses), factors(upright, analyses), rel=1e-3)


def test_dividing_every_strength_by_the_factor_leaves_one():
    solved = 0
    for tables, surfaces in cases(10, 5):
        for surface, f in zip(surfaces, factors(tables, surfaces), strict=True):
            if f is None or surface["method"] == "janbu-corrected":
                continue
            passive = surface["reinforcement_mode"] == "passive"
            weaker = with_strength(tables, 1 / f, 1 / f if passive else 1)
            if "wall" in tables and not passive:  # friction sets pullout, which an active force must keep
                surface = surface | {"pullout_factor": 1.5 / f}
            assert factors(weaker, [surface]) == [pytest.approx(1, rel=1e-6)]
            solved += 1
    assert solved > 120


@pytest.mark.parametrize("more", [{"soil": 1.1}, {"layers": 1.3}])
def test_more_strength_never_lowers_the_factor(more):
    raised = 0
    for tables, surfaces in cases(16, 8):
        for before, after in zip(
            factors(tables, surfaces), factors(with_strength(tables, **more), surfaces), strict=True
        ):
            if before and after:
                assert after >= before * (1 - 1e-9)
                raised += after > before * 1.001
    assert raised > 40


def assert_identical(ours, theirs):
    assert (ours.factor_of_safety, ours.by_mode) == (theirs.factor_of_safety, theirs.by_mode)
    assert (ours.surfaces_tried, ours.surfaces_rejected) == (theirs.surfaces_tried, theirs.surfaces_rejected)
    assert (ours.surface.points, ours.warnings) == (theirs.surface.points, theirs.warnings)
    if ours.safety_map and theirs.safety_map:
        np.testing.assert_array_equal(ours.safety_map.factor_of_safety, theirs.safety_map.factor_of_safety)


@pytest.mark.parametrize("tables", [random_slope(1), random_slope(6), random_wall(2), random_wall(5)])
def test_threads_maps_and_other_analyses_change_nothing(tables):
    tables = {key: value for key, value in tables.items() if key != "seismic"}
    searches = [search(kind, 5000) for kind in SEARCHES]
    together = run(tables, searches, safety_maps=True)
    threaded = run(tables, searches[::-1], threads=3, safety_maps=True)[::-1]
    for analysis, first, second in zip(searches, together, threaded, strict=True):
        assert first.safety_map is not None
        assert_identical(first, second)
        assert_identical(first, run(tables, [analysis])[0])


def test_a_critical_surface_typed_back_in_gives_its_factor():
    for seed in range(10):
        tables = random_slope(seed)
        for result in run(tables, [search(kind) for kind in SEARCHES[1:3]]):
            again = factor(tables, result.method, polyline=result.surface.points)
            assert again == pytest.approx(result.factor_of_safety, rel=1e-4)


def test_points_along_a_straight_water_line_change_nothing():
    wedge = [(0, 0), (6, 2), (14, 10)]
    few, many = (
        factor(cut(5, cohesion=20, friction_angle=30) | {"water": {"points": points}}, polyline=wedge)
        for points in ([(-30, 12), (50, 12)], [(-30, 12), (1.1, 12), (7.3, 12), (50, 12)])
    )
    assert few == many
