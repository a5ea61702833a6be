"""A job from its file to its outputs. The cut has F = pi c / (5 gamma)."""

import csv
import json
import math
import re
from pathlib import Path

import pytest

import slope
from tests.samples import ROOT

CUT = """
units = "SI"
soils.clay = { unit_weight = 20, cohesion = 45 }
regions = [{ soil = "clay", points = [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]] }]
analyses = [{ name = "toe", method = "bishop", circle = { center = [0, 7.5], radius = 7.5 }, required = 1.3 }]
"""
SCENARIOS = 'scenarios = [{ name = "short", set = { "soils.clay.cohesion" = 60 } }, { name = "long" }]\n'
STATIONS = "station,distance,soils.clay.unit_weight\nA,0,16\nB,20,25\n"


def write_job(stations=STATIONS):
    Path("stations.csv").write_text(stations, encoding="utf-8")
    Path("job.toml").write_text(f'{CUT}{SCENARIOS}stations = "stations.csv"\n', encoding="utf-8")


def without_times(result):
    data = result.to_dict()
    return data | {"analyses": [each | {"seconds": None} for each in data["analyses"]]}


def test_each_run_equals_the_same_case_run_alone():
    wall = slope.load(ROOT / "examples" / "wall-20ft.toml")
    wall = wall.with_values({"analyses.surfaces": 1000, "seismic.pga": 0.1})
    stations = {"A": {"wall.layers.length": 12, "wall.traffic": 100}, "B": {"wall.layers.length": 18}}
    static = {"name": "static", "set": {"wall.traffic": 300}, "without": ["seismic"]}
    alone = {"static": {"wall.traffic": 300, "seismic": None}, "quake": {}}
    tables = {"stations": [{"name": name, "set": each} for name, each in stations.items()]}
    job = wall.with_values(tables | {"scenarios": [static, {"name": "quake"}]})
    runs = slope.analyze(job, threads=3, safety_maps=False).runs
    assert [(run.station, run.scenario) for run in runs] == [(each, other) for each in stations for other in alone]
    for run in runs:
        project = wall.with_values(stations[run.station] | alone[run.scenario])
        assert job.select(station=run.station, scenario=run.scenario) == project
        assert without_times(run.result) == without_times(slope.analyze(project, threads=1))


def test_the_json_has_every_run_and_the_one_that_governs_on_top(command):
    write_job()
    data = json.loads(command("run", "job.toml", "--json").out)
    runs = data["runs"]
    assert [(run["station"], run["scenario"], run["passed"]) for run in runs] == [
        ("A", "short", True),
        ("A", "long", True),
        ("B", "short", True),
        ("B", "long", False),
    ]
    expected = [math.pi * cohesion / (5 * weight) for weight in (16, 25) for cohesion in (60, 45)]
    assert [run["analyses"][0]["factor_of_safety"] for run in runs] == pytest.approx(expected, rel=2e-3)
    assert all(data[key] == runs[3][key] for key in ("station", "scenario", "passed", "governs", "analyses", "checks"))


def test_a_name_that_is_not_used_is_null(command):
    Path("job.toml").write_text(CUT + SCENARIOS, encoding="utf-8")
    assert [run["station"] for run in json.loads(command("run", "job.toml", "--json").out)["runs"]] == [None, None]


def test_the_terminal_shows_one_matrix_and_what_governs(command):
    write_job()
    ran = command("run", "job.toml", "--strict")
    lines = ran.out.splitlines()
    row = next(line.split() for line in lines if line.startswith("  B"))
    assert [float(cell) for cell in row[1:3]] == pytest.approx([math.pi * c / 125 / 1.3 for c in (60, 45)], rel=2e-3)
    assert row[3:] == ["FAIL", "long:", "toe"]
    assert ran.code == 1
    assert lines[-1].startswith("FAILS. At station B, scenario long: toe")


@pytest.mark.parametrize("cell", ["-3", "heavy"])
def test_an_invalid_station_is_reported_and_the_rest_go_on(command, cell):
    write_job(STATIONS.replace("0,16", f"0,{cell}").replace("25", "18"))
    ran = command("run", "job.toml", "--json")
    data = json.loads(ran.out)
    assert [run["passed"] for run in data["runs"]] == [False, False, True, True]
    assert (ran.code, data["passed"], data["station"]) == (3, False, "B")
    assert "job.toml: station A: soils.clay.unit_weight" in ran.err
    assert command("run", "job.toml").out.splitlines()[-1].startswith("INCOMPLETE.")
    checked = command("check", "job.toml")
    assert checked.code == 2
    assert "invalid in 2 of its 4 runs" in checked.out


def test_a_job_without_a_valid_run_is_refused(command):
    write_job("station,soils.clay.unit_weight\nA,-1\n")
    ran = command("run", "job.toml")
    assert (ran.code, ran.out) == (2, "")
    assert "no run of the job is valid" in ran.err


def test_out_keeps_names_safe_and_apart(command):
    write_job("station,soils.clay.unit_weight\n../up,16\nUp,17\n=1+1,18\n")
    assert command("run", "job.toml", "--scenario", "long", "--out", "out", "--plot-format", "svg").code == 0
    drawings = list(Path("out/runs").iterdir())
    assert len({path.name.casefold() for path in drawings}) == 3
    assert {path.name for path in Path().iterdir()} == {"wall.toml", "job.toml", "stations.csv", "out"}
    rows = list(csv.DictReader(Path("out/runs.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["station"] for row in rows] == ["../up", "Up", "'=1+1"]


def test_one_run_can_be_picked(command):
    write_job()
    data = json.loads(command("run", "job.toml", "--station", "A", "--scenario", "short", "--json").out)
    assert "runs" not in data
    assert data["analyses"][0]["factor_of_safety"] == pytest.approx(math.pi * 60 / 80, rel=2e-3)
    assert "did you mean 'short'?" in command("run", "job.toml", "--scenario", "shrt").err


def test_compare_needs_one_run(command):
    write_job()
    refused = command("compare", "job.toml", "toe=1.1")
    assert refused.code == 2
    assert "--station and --scenario" in refused.err
    assert command("compare", "job.toml", "toe=1.1", "--station", "B", "--scenario", "long").code == 0


def test_progress_counts_the_runs_and_a_saved_job_stands_alone(command):
    write_job()
    job = slope.load("job.toml")
    job.save("copy.toml")
    Path("stations.csv").unlink()
    assert slope.load("copy.toml") == job
    heard = []
    slope.analyze(job, progress=lambda _, fraction: heard.append(fraction))
    assert [each for each in heard if each is not None] == [0.25, 0.5, 0.75, 1]


def seam(*asked):
    """A slope over a thin weak layer, which a wedge can follow and a circle cannot."""
    strata = [{"soil": "seam", "top": [[-40, -1], [80, -1]]}, {"soil": "fill", "top": [[-40, -1.5], [80, -1.5]]}]
    searches = {"circles": ("bishop", "circular"), "wedges": ("spencer", "three-part")}
    project = slope.Project(
        units="SI",
        soils={
            "fill": {"unit_weight": 20, "cohesion": 20, "friction_angle": 32},
            "seam": {"unit_weight": 20, "friction_angle": 14},
        },
        ground={"points": [[-40, 0], [0, 0], [20, 10], [80, 10]], "soil": "fill", "bottom": -15, "strata": strata},
        analyses=[
            {"name": name, "method": method, "search": search, "surfaces": 1000, "yield_acceleration": name in asked}
            for name, (method, search) in searches.items()
        ],
    )
    return slope.analyze(project, safety_maps=False)


def test_a_search_that_yields_before_the_ky_that_was_asked_for_is_warned_of():
    (warning,) = (each for each in seam("circles").analysis("circles").warnings if "too high for the section" in each)
    both = seam("circles", "wedges")
    kh = float(re.match(r"The critical surface of wedges yields at kh = ([\d.]+),", warning)[1])
    circles, wedges = (each.yield_acceleration for each in both.analyses)
    assert wedges - 0.001 <= kh < circles  # no one surface yields before its own search does
    assert not any(
        "too high for the section" in each
        for result in (both, seam("wedges"))
        for own in result.analyses
        for each in own.warnings
    )
