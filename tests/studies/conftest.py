import csv
from pathlib import Path

import pytest

import slope
from slope._cli import invoke
from slope._studies.execution import local

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def cut():
    """A vertical cut in clay on a quarter circle about its crest: F = 3 pi c / (2 gamma H), or pi c / 100."""
    outline = [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]
    circle = {"center": [0, 7.5], "radius": 7.5}
    return slope.Project(
        title="Cut",
        units="SI",
        soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        regions=[{"soil": "clay", "points": outline}],
        analyses=[{"name": "circle", "method": "bishop", "circle": circle, "slices": 200, "required": 1.3}],
    )


@pytest.fixture(scope="session")
def wall():
    return slope.load(ROOT / "examples" / "wall-20ft.toml")


@pytest.fixture(scope="session")
def quick_wall(wall):
    """All three searches, with few surfaces."""
    return wall.with_values({"analyses.surfaces": 1000})


@pytest.fixture
def folder(tmp_path, monkeypatch, cut, quick_wall):
    """The working folder, with cut.toml and wall.toml in it."""
    monkeypatch.chdir(tmp_path)
    cut.save("cut.toml")
    quick_wall.save("wall.toml")
    return tmp_path


@pytest.fixture
def command(folder, capsys):
    """Runs a line that has no spaces in its arguments, and gives its exit code, output and errors."""
    return lambda line: (invoke(line.split()), *capsys.readouterr())


@pytest.fixture
def read_csv():
    return lambda path: list(csv.DictReader(Path(path).read_text(encoding="utf-8").splitlines()))


@pytest.fixture
def processes(monkeypatch):
    """Makes even a short study use worker processes, and lists them."""
    started = []

    class Listed(local.Worker):
        def __init__(self):
            super().__init__()
            started.append(self.process)

    monkeypatch.setattr(local, "LEAST_SECONDS_FOR_PROCESSES", 0)
    monkeypatch.setattr(local, "Worker", Listed)
    return started


@pytest.fixture
def assert_single_runs():
    def check(project, rows, keys):
        for row in rows:
            result = slope.analyze(project.with_values({key: row[key] for key in keys}))
            assert [row[each.label] for each in result.analyses] == [each.factor_of_safety for each in result.analyses]
            assert (row["governs"], row["passed"]) == (result.governs, result.passed)
            for name in {each.name for each in result.checks}:
                worst = max if name == "eccentricity" else min
                assert row[name] == worst(each.value for each in result.checks if each.name == name)

    return check
