"""Files that were stored under format 1 keep opening, and scripts written against its results keep working."""

import json
import tomllib
from pathlib import Path

import pytest

import slope

STORED = Path(__file__).parent / "stored"
MODES = ("deep-seated", "compound", "internal")  # which of them a surface has is a result, and may be corrected
SLICE_COLUMNS = """
    slice x_downhill x_uphill y_downhill y_uphill width base_angle base_length weight cohesion friction_angle
    pore_pressure load_x load_y reinforcement_x reinforcement_y moment normal_force shear_force effective_normal_stress
    shear_stress m_alpha interslice_normal interslice_shear thrust_y ground_y
"""


def shape(data, path=""):
    """Each path into the data, with the JSON type of what it holds."""
    if isinstance(data, dict):
        return {
            each for key, value in data.items() for each in shape(value, f"{path}.{'MODE' if key in MODES else key}")
        }
    if isinstance(data, list) and not path.endswith(("warnings", "notes")):
        return {each for item in data for each in shape(item, f"{path}[]")}
    return {(path, "number" if type(data) in (int, float) else type(data).__name__)}


@pytest.fixture(scope="module")
def result():
    return slope.analyze(slope.load(STORED / "format-1-results.toml"))


@pytest.mark.parametrize("name", ["format-1-wall.toml", "format-1-section.toml"])
def test_a_stored_project_keeps_every_value_and_runs(name):
    project = slope.load(STORED / name)
    assert project.to_dict() == tomllib.loads((STORED / name).read_text(encoding="utf-8"))
    quick = project.with_values({"analyses.surfaces": 1000}) if project.wall else project
    assert all(analysis.factor_of_safety for analysis in slope.analyze(quick, safety_maps=False).analyses)


def test_results_keep_every_stored_key_and_its_type(result):
    stored = json.loads((STORED / "format-1-results.json").read_text(encoding="utf-8"))
    assert shape(stored) - shape(result.to_dict()) == set()
    assert {check["name"] for check in stored["checks"]} <= {check.name for check in result.checks}


def test_the_slice_table_keeps_its_columns(result, tmp_path):
    slope.write_results(result, tmp_path, plot_format="svg")
    header = (tmp_path / "slices-circle.csv").read_text().splitlines()[0].split(",")
    assert header[: len(SLICE_COLUMNS.split())] == SLICE_COLUMNS.split()
