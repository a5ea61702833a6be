"""What a station or a scenario may change, and that each run is the plain project with those changes."""

import pytest

import slope
from tests.samples import WALL_TEXT

CLAY = {"unit_weight": 110, "cohesion": 2000}
RIVER = [[0, 3], [10, 3]]


@pytest.fixture
def load(tmp_path):
    (tmp_path / "river.csv").write_text("x,y\n0,3\n10,3\n", encoding="utf-8")

    def load_with(text):
        (tmp_path / "job.toml").write_text(f"{WALL_TEXT}\n{text}", encoding="utf-8")
        return slope.load(tmp_path / "job.toml")

    return load_with


@pytest.mark.parametrize(
    ("changes", "values"),
    [
        ("set = { wall.traffic = 100 }", {"wall.traffic": 100}),
        ("set = { wall = { facing = { depth = 2 } } }", {"wall.facing.depth": 2}),
        ('set = { "soils.clay" = { unit_weight = 110, cohesion = 2000 } }', {"soils.clay": CLAY}),
        ("set = { soils.clay.unit_weight = 110, soils.clay.cohesion = 2000 }", {"soils.clay": CLAY}),
        ('set = { "water.points" = "river.csv" }', {"water.points": RIVER}),
        ('set = { water = { points = "river.csv" } }', {"water.points": RIVER}),
        ('without = ["wall.traffic", "seismic"]', {"wall.traffic": None}),
        (
            'without = ["soils.site"]\nset = { "soils.site" = { unit_weight = 110, cohesion = 2000 } }',
            {"soils.site": CLAY},
        ),
    ],
)
@pytest.mark.parametrize("kind", ["station", "scenario"])
def test_a_run_is_the_file_with_its_changes(load, tmp_path, kind, changes, values):
    job = load(f'[[{kind}s]]\nname = "A"\n{changes}')
    (tmp_path / "river.csv").unlink()
    job.save(tmp_path / "saved.toml")
    for each in (job, slope.load(tmp_path / "saved.toml")):
        assert each.select(**{kind: "A"}) == load("").with_values(values)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[stations]]\nname = "A"\nset = { "wall.hieght" = 4 }', "station 'A': wall.hieght.*height"),
        ('[[scenarios]]\nname = "A"\nwithout = ["siesmic"]', "scenario 'A': siesmic.*seismic"),
        ('[[scenarios]]\nname = "A"\nset = { units = "SI" }', "belongs to the whole job"),
        ('[[stations]]\nname = "A"\n[[stations]]\nname = "A"', "also named 'A'"),
    ],
)
def test_a_mistake_in_the_job_itself_is_refused(load, text, message):
    with pytest.raises(slope.ProjectError, match=message):
        load(text)
