"""A verdict means the same in a single run, on the command line and in every study."""

import json
import math
import shutil

import pytest

import slope
from tests.samples import CASES


@pytest.fixture
def case(folder):
    """Copies a case into the working folder, and loads it."""
    return lambda name: slope.load(shutil.copy(CASES / f"{name}.toml", folder))


@pytest.fixture
def unjudged(cut):
    """F = pi c / 100, with nothing required."""
    return cut.with_values({"analyses.required": None})


def test_below_1_nothing_passes_on_the_command_line(case, command):
    case("unstable-but-passed")
    code, out, _ = command("run unstable-but-passed.toml --strict --json")
    data = json.loads(out)
    assert data["analyses"][0]["factor_of_safety"] == pytest.approx(math.tan(math.radians(25)), rel=0.02)
    assert (code, data["passed"], data["analyses"][0]["passed"]) == (1, False, False)
    code, out, _ = command("run unstable-but-passed.toml")
    assert code == 0
    assert "FAIL" in out
    assert out.splitlines()[-1].startswith("UNSTABLE.")
    assert command("report unstable-but-passed.toml --strict")[0] == 1


def test_below_1_nothing_passes_in_a_sweep(unjudged, command):
    rows = slope.sweep(unjudged, {"soils.clay.cohesion": [30, 35]})
    assert [row["passed"] for row in rows] == [False, True]
    assert rows[0]["margin"] == pytest.approx(0.3 * math.pi, rel=0.01)
    assert len(rows.plot().axes[0].patches) == 1  # the shading of what fails
    unjudged.save("bare.toml")
    code, out, _ = command("sweep bare.toml --vary soils.clay.cohesion=30,35 --strict")
    assert (code, out.splitlines()[-1]) == (1, "2 variants: 1 fail, 1 have no required value.")


def test_below_1_nothing_passes_in_a_design(cut):
    """Even where less is required: F reaches 1 at a cohesion of 31.8."""
    found = slope.design(cut.with_values({"analyses.required": 0.8}), "soils.clay.cohesion", (25, 35), 1)
    assert found.value == 32
    none = slope.design(cut.with_values({"analyses.required": 0.8}), "soils.clay.cohesion", (28, 30), 1)
    assert [each["required"] for each in none.to_dict()["still_fails"]] == [1]


def test_below_1_nothing_passes_in_a_reliability_study(unjudged):
    found = slope.reliability(unjudged, {"soils.clay.cohesion": slope.Uniform(20, 60)}, samples=40)
    assert found.below_required == found.overall.probability == pytest.approx(11.8 / 40, abs=1 / 40)


def test_layers_that_exceed_the_driving_force_pass(case, command):
    case("active-holds")
    code, out, err = command("run active-holds.toml --strict --out results")
    assert (code, "Error" in err, "Not worked out" in out) == (0, False, False)
    assert out.splitlines()[-1].startswith("PASSES.")
    code, out, _ = command("run active-holds.toml --strict --json")
    active = json.loads(out)["analyses"][0]
    assert (code, active["passed"], active["held"], active["factor_of_safety"]) == (0, True, True, None)
    assert command("report active-holds.toml --strict")[0] == 0
    assert command("compare active-holds.toml")[0] == 0


def test_layers_that_exceed_the_driving_force_pass_in_studies(case):
    project = case("active-holds")
    key = "products.grid.design_strength"
    rows = slope.sweep(project, {key: [50, 60]})
    assert [(row["active"], row["passed"], row["error"]) for row in rows] == [(None, True, None)] * 2
    assert slope.design(project, key, (50, 60), 10).value == 50
    found = slope.reliability(project, {key: slope.Uniform(50, 60)}, samples=10)
    assert (found.overall.probability, found.overall.unsolved, found.below_required) == (0, 0, 0)


def test_a_local_failure_stays_in_sight_in_studies(case, command):
    project = case("top-wedge").with_values({"analyses.surfaces": 2000})
    project.save("chip.toml")
    code, out, _ = command("sweep chip.toml --vary wall.traffic=12 --strict")
    assert code == 0
    assert out.splitlines()[-1] == "1 variant: 1 pass. local-facing is below 1 in 1."
    vary = {"soils.site.unit_weight": "normal:cov=0.01"}
    found = slope.reliability(project, vary, samples=10)
    assert (found.modes["local-facing"].probability, found.overall.probability) == (1, 0)
    assert any(warning.startswith("local-facing is below 1 in 10 samples") for warning in found.warnings)
    counted = slope.reliability(project.with_values({"wall.required.local": 1}), vary, samples=10)
    assert counted.overall.probability == 1


def warns_of_embedment(rows):
    return {"wall.exposed_height" in (row["warnings"] or "") for row in rows} == {True}


def test_a_deeper_wall_of_the_same_exposed_height(case):
    """It is the wall typed in at its full height, and gains less than one that is also made lower."""
    project = case("embedment-sweep").with_values(
        {"analyses": [{"name": "c", "method": "bishop", "search": "circular"}]}
    )
    lowered = slope.sweep(project, {"wall.embedment": [8]})
    held = slope.sweep(project.with_values({"wall.height": None, "wall.exposed_height": 14}), {"wall.embedment": [8]})
    typed = slope.analyze(project.with_values({"wall.height": 22, "wall.embedment": 8}))
    assert held[0]["c"] == typed.analyses[0].factor_of_safety < lowered[0]["c"]
    assert held[0]["c"] == pytest.approx(1.56, abs=0.02)
    assert (warns_of_embedment(lowered), warns_of_embedment(held)) == (True, False)


def test_every_study_warns_of_embedment_at_a_fixed_height(quick_wall, command):
    for line in (
        "sweep wall.toml --vary wall.embedment=2,3",
        "design wall.toml --for wall.embedment --between 2 3 --step 1",
        "reliability wall.toml --vary wall.embedment=uniform:2,3 --samples 10",
    ):
        assert "wall.exposed_height" in command(line)[1]
    assert warns_of_embedment(slope.sweep(quick_wall, {"wall.height": [20, 21], "wall.embedment": [2, 3]}))
    assert warns_of_embedment(slope.sweep(quick_wall, cases=[{"wall.embedment": 3, "wall.traffic": 0}]))
    stations = [{"wall.height": 20, "wall.embedment": 2}, {"wall.height": 21, "wall.embedment": 3}]
    assert not warns_of_embedment(slope.sweep(quick_wall, cases=stations))
