"""No input crashes, warns through numpy, gives NaN, or leaves the answer to rounding."""

import json
from random import Random

import numpy as np
import pytest

import slope
from tests.mse.test_random_walls import random_wall
from tests.solver.sections import FORCE_METHODS, METHODS, SEARCHES, cut, factors, run, solve, transformed
from validation.campaign.awkward import awkward_options, awkward_search, awkward_section, awkward_surface

pytestmark = pytest.mark.filterwarnings("error")


def count_sound(tables, analyses):
    """How many analyses have a factor. Each has either that or a reason, and nothing in it is NaN."""
    named = [{"name": str(index), **analysis} for index, analysis in enumerate(analyses)]
    result = slope.analyze(slope.Project.from_dict(tables | {"analyses": named}), threads=1)
    json.dumps(result.to_dict(), allow_nan=False)
    for each in result.analyses:
        assert (each.factor_of_safety is None) != (each.reason is None)
        for surface in filter(None, (each.surface, *each.surfaces_by_mode.values())):
            assert 0 <= each.factor_of_safety <= surface.factor_of_safety < 2000
            assert all(force.force >= 0 for force in surface.layer_forces)
            unknown = ("thrust_y", "interslice") if each.method == "ordinary" else "thrust_y"
            assert all(
                np.isfinite(values).all() for name, values in surface.slices.items() if not name.startswith(unknown)
            )
        if each.safety_map:
            assert np.nanmin(each.safety_map.factor_of_safety) == each.factor_of_safety
    return sum(each.reason is None for each in result.analyses)


def test_given_surfaces_on_extreme_sections():
    solved = 0
    for seed in range(80):
        rng, (ground, tables) = Random(seed), awkward_section(seed, extreme=True)
        surfaces = [awkward_surface(rng, ground) | awkward_options(rng) | {"slices": slices} for slices in (1, 50) * 6]
        tables = transformed(tables | {"analyses": surfaces}, length=rng.choice([1, 1, 1e-3, 100]))
        solved += count_sound(tables, tables["analyses"])
    assert solved > 120


def test_searches_on_extreme_sections():
    searches = ([awkward_search(Random(4 * seed + turn)) for turn in range(4)] for seed in range(80))
    assert sum(count_sound(awkward_section(seed, True)[1], each) for seed, each in enumerate(searches)) > 100


def test_searches_on_extreme_walls():
    usual = [{"search": kind, "method": "spencer", "surfaces": 200} for kind in SEARCHES[:3]]
    walls = (random_wall(seed, us=seed % 2, extreme=True) for seed in range(30))
    assert sum(count_sound(wall, [*usual, awkward_search(Random(seed))]) for seed, wall in enumerate(walls)) > 80


@pytest.mark.parametrize("change", [{"sign": -1}, {"shift": (512_345.678, 1234.567)}, {"length": 3.3}])
def test_rounding_decides_nothing_where_things_coincide(change):
    for seed in range(50):
        rng, (ground, tables) = Random(seed), awkward_section(seed)
        tables["analyses"] = [awkward_surface(rng, ground) | awkward_options(rng) for _ in range(10)]
        other = transformed(tables, **change)
        ours, theirs = (np.array(factors(each, each["analyses"]), dtype=float) for each in (other, tables))
        assert ours == pytest.approx(theirs, rel=1e-3, nan_ok=True), seed


@pytest.mark.parametrize("method", FORCE_METHODS)
def test_a_line_load_over_a_corner_stands_on_the_uphill_slice(method):
    def loaded(x, length):
        tables = cut(20, cohesion=20, friction_angle=20) | {"loads": [{"at": x, "force": (0, -500)}]}
        tables["analyses"] = [{"method": method, "polyline": [(0, 0), (21, 2), (30, 10)]}]
        tables = transformed(tables, length=length)
        return factors(tables, tables["analyses"])

    for length in (1, 0.3, 3.3, 7, 30):
        assert loaded(21, length) == pytest.approx(loaded(21.0001, 1), rel=1e-4)


def test_a_layer_at_the_very_top_is_cut_by_every_circle():
    layer = {"product": "sheet", "from": (0, 10), "to": (40, 10)}
    tables = cut(cohesion=50) | {"products": {"sheet": {"design_strength": 30, "bond": 50}}, "reinforcement": [layer]}
    circles = [{"method": "bishop", "circle": {"center": (-2, 16), "radius": 12 + step / 7}} for step in range(20)]
    assert [[force.force for force in each.surface.layer_forces] for each in run(tables, circles)] == [[30]] * 20


@pytest.mark.parametrize("method", METHODS)
def test_a_slope_with_no_strength_has_a_factor_of_zero(method):
    result = solve(cut(20), method, search="circular", surfaces=200)
    assert result.factor_of_safety == 0
    assert any("no strength" in warning for warning in result.warnings)


def test_a_right_angled_surface_with_no_strength():
    assert count_sound(cut(20), [{"method": "janbu", "polyline": [(0, 0), (10, -10), (30, 10)]}]) == 1


@pytest.mark.parametrize("search", SEARCHES)
def test_level_ground_has_nothing_to_drive_it(search):
    tables = cut(cohesion=10, friction_angle=30)
    tables["regions"][0]["points"] = [(0, 0), (40, 0), (40, -10), (0, -10)]
    result = solve(tables, search=search, surfaces=2000)
    assert result.factor_of_safety is None, result.surface.points
    assert "no admissible surface" in result.reason


@pytest.mark.parametrize("limits", [{"toe_range": (70, 80)}, {"toe_elevations": (20, 30)}, {"crest_range": (-90, -80)}])
def test_limits_that_hold_no_ground(limits):
    assert "no ground lies within its limits" in solve(cut(20, cohesion=30), search="circular", **limits).reason
