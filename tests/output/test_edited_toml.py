"""Changed keys go into a file's own text."""

import tomllib
from pathlib import Path

import pytest

import slope
from slope._output.edited_toml import edited_toml, toml_with_data

TEXT = """\
# A wall
units = "SI"  # metres

[soils.Sand]
Unit-Weight = 20  # from the lab
friction_angle = 34

[products.grid]
kind = "geogrid"
design_strength = 30

[wall]
height = 3  # to the coping
reinforced_soil = "sand"
retained_soil = "sand"
foundation_soil = "sand"
facing = { depth = 0.3, unit_weight = 19 }

# The layers
[[wall.layers]]  # lower
product = "grid"
length_ratio = 0.9  # the manual's
elevations = [0.2, 0.8]

[[wall.layers]]  # upper
product = "grid"
length = 3
first = 1.4
every = 0.6

# The earthquake
[seismic]
pga = 0.1
"""
GROUPS = [{"product": "grid", "length": 2.5 + each, "elevations": [0.4 + each]} for each in range(3)]


def loaded(tmp_path, text):
    path = tmp_path / "wall.toml"
    path.write_text(text, encoding="utf-8")
    return slope.load(path)


@pytest.mark.parametrize(
    "values",
    [
        {"soils.sand.unit_weight": 19.5, "wall.facing.depth": 0.25, "wall.facing.kind": "block"},
        {"wall.layers.length": 4, "wall.embedment": 0.6, "title": 'A "quoted" # title'},
        {"wall.layers": GROUPS},
        {"wall.layers": GROUPS[:1], "wall.height": None, "wall.exposed_height": 2.5},
        {"seismic": None, "wall.toe_slope.angle": 20, "wall.toe_slope.height": 2},
        {"water.points": [[0, -1], [9, -1]], "analyses.0.required": 1.4},
        {"stations": [{"name": "1+0", "set": {"wall.layers": GROUPS}}, {"name": "2", "set": {"wall.height": 2.8}}]},
    ],
)
def test_the_edited_text_loads_to_the_changed_project_with_every_comment(tmp_path, values):
    project = loaded(tmp_path, TEXT)
    edited = edited_toml(TEXT, project, values)
    assert loaded(tmp_path, edited) == project.with_values(values)
    assert all(line[line.index("#") :] in edited for line in TEXT.splitlines() if "#" in line)
    assert edited.startswith('# A wall\nunits = "SI"  # metres\n')
    assert "\n\n# The layers\n[[wall.layers]]" in edited
    assert "seismic" in values or "\n\n# The earthquake\n[seismic]" in edited


def test_a_changed_value_changes_its_own_line_alone(tmp_path):
    edited = edited_toml(TEXT, loaded(tmp_path, TEXT), {"soils.sand.unit_weight": 19.0})
    assert edited == TEXT.replace("Weight = 20", "Weight = 19")


def test_a_renamed_or_added_soil_has_its_own_heading_and_comments():
    text = "[soils.a]  # fill\nunit_weight = 20\n\n[soils.b]\nunit_weight = 19  # from BH3\n"
    soils = {"a": {"unit_weight": 20}, "till": {"unit_weight": 19}}
    renamed = text.replace("soils.b", "soils.till")
    assert toml_with_data(text, {"soils": soils}) == renamed
    added = toml_with_data(renamed, {"soils": soils | {"c": {"unit_weight": 18}}})
    assert added == renamed + "\n[soils.c]\nunit_weight = 18\n"


def test_a_file_with_slips_that_the_reader_corrects_is_edited_too(tmp_path):
    text = TEXT.replace("[wall]\n", "[Wall]\non_rock = True\n")
    project = loaded(tmp_path, text)
    values = {"wall.layers.1.length": 4}
    assert loaded(tmp_path, edited_toml(text, project, values)) == project.with_values(values)


@pytest.mark.parametrize("path", sorted(Path("examples").glob("wall*.toml")), ids=str)
def test_each_example_takes_new_layers_and_keeps_its_opening(path):
    text, project = path.read_text(encoding="utf-8"), slope.load(path)
    layers = [group | {"product": next(iter(project.products))} for group in GROUPS]
    edited = edited_toml(text, project, {"wall.layers": layers})
    assert tomllib.loads(edited)["wall"]["layers"] == layers
    assert edited.startswith(text[: text.index("[wall]")])


def test_an_inline_group_that_changes_its_keys_is_written_afresh(tmp_path):
    by_rule = 'layers = [{ product = "grid", length = 3, first = 0.5, every = 1 }]\n'
    text = TEXT[: TEXT.index("facing =")] + by_rule
    layers = [{"product": "grid", "length": 4, "elevations": [1, 2]}]
    edited = edited_toml(text, loaded(tmp_path, text), {"wall.layers": layers})
    assert edited.endswith('layers = [{ product = "grid", length = 4, elevations = [1, 2] }]\n')
