"""Changing and saving a project, and the warnings for implausible values."""

import pickle

import numpy as np
import pytest

import slope
from slope._analysis.plausibility import plausibility_warnings
from tests.samples import CIRCLE, ROOT, SLOPE, WALL

EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_plausible_and_comes_back_from_a_file_a_dict_and_a_pickle(path, tmp_path):
    project = slope.load(path)
    project.save(tmp_path / "again.toml")
    assert slope.load(tmp_path / "again.toml") == project
    assert slope.Project.from_dict(project.to_dict()) == project
    assert pickle.loads(pickle.dumps(project)) == project
    assert plausibility_warnings(project) == ()


def test_a_change_makes_a_checked_copy():
    wall = slope.load(WALL)
    changed = wall.with_values({"wall.layers.length": np.float64(16), "wall.traffic": None, "seismic.pga": 0.2})
    assert (changed.wall.layers[0].length, changed.wall.traffic, changed.seismic.pga) == (16, 0, 0.2)
    assert wall == slope.load(WALL)
    with pytest.raises(slope.ProjectError, match="above the top"):
        wall.with_values({"wall.height": 10})
    with pytest.raises(slope.ProjectError, match="did you mean 'length'"):
        wall.with_values({"wall.layers.lenght": 10})
    with pytest.raises(slope.ProjectError, match="overlaps"):
        slope.load(SLOPE).with_values({"regions.0.points.0": [8, 3]})


def test_a_path_reaches_defaults_and_the_default_analyses():
    wall = slope.load(WALL)
    assert (wall.value_at("wall.batter"), wall.unit_at("wall.batter")) == (0, "deg")
    changed = wall.with_values({"analyses.two-part.slices": 80})
    assert changed.value_at("analyses.slices") == [50, 80, 50]


def test_it_is_never_saved_over_its_own_file(tmp_path):
    path = tmp_path / "wall.toml"
    path.write_bytes(WALL.read_bytes())
    with pytest.raises(slope.ProjectError, match="is an input"):
        slope.load(path).with_values({"wall.height": 21}).save(path)
    assert path.read_bytes() == WALL.read_bytes()


@pytest.mark.parametrize(
    ("path", "key", "value", "why"),
    [
        (SLOPE, "soils.stiff-clay.unit_weight", 120, "pcf"),
        (SLOPE, "soils.stiff-clay.unit_weight", 1900, "kg/m³"),
        (SLOPE, "soils.stiff-clay.friction_angle", 0.52, "radians"),
        (SLOPE, "soils.stiff-clay.saturated_unit_weight", 10, "buoyant"),
        (SLOPE, "water.unit_weight", 62.4, "9.81"),
        (WALL, "soils.site.unit_weight", 19, "kN/m³"),
        (WALL, "products.geotextile.design_strength", 48, "SI units"),
        (WALL, "wall.traffic", 12, "SI units"),
        (WALL, "seismic.pga", 1.96, "m/s²"),
    ],
)
def test_an_implausible_value_draws_one_warning(path, key, value, why):
    (warning,) = plausibility_warnings(slope.load(path).with_values({key: value}))
    assert warning.startswith(key)
    assert why in warning


def test_what_comes_back_is_of_the_public_classes():
    circle = {"name": "given", "method": "bishop", "circle": CIRCLE}
    result = slope.analyze(slope.load(WALL).with_values({"analyses": [circle]}))
    again = pickle.loads(pickle.dumps(result))
    assert (type(again), type(again.project)) == (slope.Result, slope.Project)
    assert again.to_dict() == result.to_dict()
