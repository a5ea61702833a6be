"""Studies of a job. The cut has F = pi c / (5 gamma), so its heaviest station in its weakest scenario governs."""

import math

import pytest

import slope

COHESION, WEIGHT = "soils.clay.cohesion", "soils.clay.unit_weight"
STATIONS = [{"name": name, "set": {WEIGHT: weight}} for name, weight in {"light": 16, "heavy": 25, "usual": 20}.items()]
SCENARIOS = [{"name": "short"}, {"name": "long", "set": {"analyses.required": 1.5}}]
INVALID = {"name": "void", "set": {WEIGHT: -1}}


def factor(cohesion, weight=25):
    return pytest.approx(math.pi * cohesion / (5 * weight), rel=1e-3)


@pytest.fixture(scope="module")
def job(cut):
    return cut.with_values({"stations": STATIONS, "scenarios": SCENARIOS})


def test_a_sweep_takes_the_run_that_governs(job):
    rows = slope.sweep(job, {COHESION: [55, 65]})
    assert [row["circle"] for row in rows] == [factor(55), factor(65)]
    assert [row["margin"] * 1.5 for row in rows] == [factor(55), factor(65)]
    assert [row["passed"] for row in rows] == [False, True]
    assert {row["governs"] for row in rows} == {"circle (station heavy, scenario long)"}
    assert rows.plot().axes


def test_workers_give_the_same_rows(job, processes):
    vary = {COHESION: "50:70:5"}
    assert list(slope.sweep(job, vary, workers=2)) == list(slope.sweep(job, vary, workers=1))
    assert processes


def test_each_column_of_a_wall_is_the_worst_of_its_runs(quick_wall):
    scenarios = [
        {"name": "soft", "set": {"soils.site.friction_angle": 26}},
        {"name": "quake", "set": {"seismic.pga": 0.2}},
    ]
    job = quick_wall.with_values({"scenarios": scenarios})
    (row,) = slope.sweep(job, {"wall.layers.length": [16]})
    alone = [slope.sweep(quick_wall.with_values(each["set"]), {"wall.layers.length": [16]})[0] for each in scenarios]
    for name in ("circular", "three-part-seismic", "deep-seated", "sliding", "pullout", "eccentricity", "margin"):
        worst = max if name == "eccentricity" else min
        assert row[name] == worst(each[name] for each in alone if name in each)


def test_a_design_passes_in_every_run(job):
    found = slope.design(job, COHESION, between=(56, 62), step=1)
    assert found.value == math.ceil(1.5 * 5 * 25 / math.pi)
    assert found.governs == "circle (station heavy, scenario long)"
    assert [run.passed for run in found.result.runs] == [True] * 6


def test_a_target_that_only_a_scenario_gives_is_enough_for_a_design(job):
    assert slope.design(job.with_values({"analyses.required": None}), COHESION, between=(58, 61), step=1).value == 60


def test_an_invalid_station_is_named_in_each_row_and_no_design_passes(job, command):
    broken = job.with_values({"stations": [INVALID, *STATIONS]})
    (row,) = slope.sweep(broken, {COHESION: [80]})
    assert (row["circle"], row["passed"]) == (factor(80), False)
    assert row["error"].startswith(f"station void: {WEIGHT}")
    broken.save("job.toml")
    code, out, _ = command(f"design job.toml --for {COHESION} --between 50 55 --step 5")
    assert code == 1
    assert "input (station void, scenario short)" in out
    assert "circle (station heavy, scenario long)" in out


def test_a_sample_fails_when_any_run_does(job):
    found = slope.reliability(job, {COHESION: slope.Uniform(20, 60)}, samples=20)
    assert found.overall.failures == sum(row[COHESION] < 5 * 25 / math.pi for row in found.rows) > 0
    assert found.overall.mean == factor(sum(row[COHESION] for row in found.rows) / 20)
    assert any("any run of the job" in warning for warning in found.warnings)


def test_a_key_that_every_run_sets_is_refused_with_a_path_that_works(job):
    with pytest.raises(slope.ProjectError, match=f"has no effect.*stations.set.{WEIGHT}"):
        slope.sweep(job, {WEIGHT: [18, 30]})
    assert slope.sweep(job, {f"stations.set.{WEIGHT}": [18]})[0]["circle"] == factor(45, 18)
    assert slope.sweep(job, {f"stations.heavy.set.{WEIGHT}": [18]})[0]["circle"] == factor(45, 20)
    assert slope.sweep(job.select(station="light"), {WEIGHT: [18]})[0]["circle"] == factor(45, 18)


@pytest.mark.parametrize("change", [{"set": {COHESION: 40}}, {"set": {"soils.clay": {"cohesion": 40}}}])
def test_a_scenario_keeps_its_own_value_and_the_rows_say_so(cut, change):
    job = cut.with_values({"scenarios": [{"name": "intact"}, {"name": "softened", **change}]})
    rows = slope.sweep(job, {COHESION: [30, 60]})
    assert [row["circle"] for row in rows] == [factor(30, 20), factor(40, 20)]
    assert f"{COHESION} does not vary in scenario softened" in rows[0]["warnings"]


def test_a_study_resumes(job, folder):
    whole = list(slope.sweep(job, {COHESION: [50, 60]}, out="rows.csv"))
    assert list(slope.sweep(job, {COHESION: [50, 60]}, out="rows.csv", resume=True)) == whole
