"""The yield acceleration against closed forms and its own definition, and the displacements that follow from it."""

import math

import pytest

import slope
from slope._output.earthquakes import run_rows, yield_rows
from slope._output.job_text import job_verdict_text
from validation.displacements import FIGURES, INCH, RIGID, estimates

GROUND = [[-30, 0], [0, 0], [20, 10], [60, 10]]
SEARCH = {"name": "a", "method": "bishop", "search": "circular", "yield_acceleration": True}
PLANE = {"name": "a", "method": "spencer", "polyline": [[0, 0], [30, 10]], "yield_acceleration": True}


def embankment(analysis, cohesion=10, friction_angle=25, ground=GROUND, **tables):
    soils = {"fill": {"unit_weight": 20, "cohesion": cohesion, "friction_angle": friction_angle}}
    ground = {"points": ground, "soil": "fill", "bottom": -10}
    return slope.Project(units="SI", soils=soils, ground=ground, analyses=[analysis], **tables)


def solved(project):
    return slope.analyze(project, safety_maps=False).analyses[-1]


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: f"{figure.model} {figure.ky}")
def test_a_displacement_example(figure):
    ours = figure.ours()
    assert 100 * ours.displacement == pytest.approx(figure.displacement, rel=0.01, abs=0.005 * INCH)
    assert ours.probability_negligible == pytest.approx(figure.negligible, abs=0.005)


def test_a_displacement_is_the_same_in_feet():
    metres, feet = estimates(0.1, RIGID), estimates(0.1, RIGID, "US")
    assert [0.3048 * each.displacement for each in feet.values()] == pytest.approx(
        [each.displacement for each in metres.values()]
    )


def test_a_rigid_block_that_never_yields_does_not_move():
    found = estimates(0.4, RIGID)
    assert [found[model].displacement for model in ("nchrp-611", "jibson-2007", "jibson-2007-magnitude")] == [0, 0, 0]


@pytest.mark.parametrize("kv", [0, 0.2, -0.2])
def test_a_plane_in_sand_yields_at_the_tangent_of_its_spare_friction(kv):
    found = solved(embankment(PLANE, cohesion=0, friction_angle=35, seismic={"kv": kv}))
    assert found.yield_acceleration == pytest.approx((1 - kv) * math.tan(math.radians(35) - math.atan(1 / 3)), rel=1e-3)


def test_a_search_at_the_yield_acceleration_gives_one_whichever_way_the_slope_faces():
    ky = solved(embankment(SEARCH)).yield_acceleration
    again = solved(embankment(SEARCH | {"yield_acceleration": False}, seismic={"kh": ky}))
    mirrored = solved(embankment(SEARCH, ground=[[-x, y] for x, y in GROUND[::-1]]))
    assert again.factor_of_safety == pytest.approx(1, abs=0.002)
    assert mirrored.yield_acceleration == pytest.approx(ky, rel=0.005)


def test_a_slope_that_fails_at_rest_has_no_yield_acceleration():
    found = solved(embankment(PLANE, cohesion=0, friction_angle=15, seismic={"pga": 0.3}))
    assert (found.yield_acceleration, found.yielding.displacements) == (None, ())
    assert "slides without any horizontal acceleration" in found.yielding.reason


@pytest.fixture
def job():
    """Its ky is tan(phi - beta), so the weaker scenario yields first."""
    scenarios = [{"name": "dense"}, {"name": "loose", "set": {"soils.fill.friction_angle": 30}}]
    return embankment(PLANE, cohesion=0, friction_angle=35, seismic=RIGID, scenarios=scenarios)


def test_a_sweep_of_a_job_takes_the_least_ky_and_the_greatest_displacement(job):
    (row,) = slope.sweep(job, {"soils.fill.unit_weight": [20]}, workers=1)
    ky = math.tan(math.radians(30) - math.atan(1 / 3))
    assert row["a-ky"] == pytest.approx(ky, rel=1e-3)
    assert row["a-displacement"] == pytest.approx(max(e.displacement for e in estimates(ky, RIGID).values()), rel=0.01)


def test_the_report_of_a_job_shows_the_run_that_yields_first(job, tmp_path):
    slope.write_report(slope.analyze(job), tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "a (scenario loose): displacement by NCHRP 611" in page
    assert "a (scenario dense): displacement" not in page


def test_ky_is_sought_in_one_scenario_and_runs_with_an_earthquake_come_first():
    sought = {"analyses.a.yield_acceleration": True}
    scenarios = [
        {"name": "no"},
        {"name": "still", "set": sought},
        {"name": "shaken", "set": sought | {"seismic": RIGID}},
    ]
    project = embankment(PLANE | {"yield_acceleration": False}, cohesion=0, friction_angle=35, scenarios=scenarios)
    result = slope.analyze(project)
    _, shaken, still = run_rows(result)
    ky = f"{math.tan(math.radians(35) - math.atan(1 / 3)):.3f}"
    assert (shaken[1:4], still[1:]) == (("shaken", "a", ky), ("still", "a", ky, "no earthquake"))
    assert shaken[4] in job_verdict_text(result)


def test_ky_in_deep_clay_is_marked_as_an_upper_bound():
    project = embankment(SEARCH | {"surfaces": 300}, cohesion=70, friction_angle=0, seismic=RIGID)
    result = slope.analyze(project, safety_maps=False)
    assert result.to_dict()["analyses"][0]["yield_is_upper_bound"]
    _, _, (_, ky, span, _), *models = yield_rows(result)
    assert ky.startswith("at most")
    assert all(text.startswith("at least") for text in (span, *(row[2] for row in models)))
    assert not solved(embankment(SEARCH | {"surfaces": 300})).yielding.is_upper_bound


def wall_on_clay(**analysis):
    """Sliding on this wall's base needs a steep θ in an earthquake, which makes m-alpha small there."""
    soils = {
        "select": {"unit_weight": 125, "friction_angle": 34},
        "common": {"unit_weight": 120, "friction_angle": 30},
        "clay": {"unit_weight": 118, "cohesion": 1400},
    }
    wall = {"height": 22, "embedment": 2, "batter": 3, "traffic": 250}
    wall |= {"reinforced_soil": "select", "retained_soil": "common", "foundation_soil": "clay"}
    wall["layers"] = [{"product": "grid", "length": 19.8, "first": 0.667, "every": 2}]
    grid = {"kind": "geogrid", "design_strength": 3030, "interaction": 0.8, "direct_sliding": 0.8}
    kinds = {"search": {"search": "two-part"}, "base": {"polyline": [[0, 0], [19, 0], [47, 22]]}}
    analyses = [{"name": name, "method": "spencer"} | each | analysis for name, each in kinds.items()]
    return slope.Project(units="US", soils=soils, products={"grid": grid}, wall=wall, analyses=analyses)


@pytest.mark.parametrize("kh", [0.25, 0.3, 0.35])
def test_a_search_keeps_sliding_on_the_base_in_strong_shaking(kh):
    result = slope.analyze(wall_on_clay().with_values({"seismic.kh": kh}), safety_maps=False, conventions=False)
    search, base = (each.factor_of_safety for each in result.analyses if each.kh)
    assert search <= base


def test_no_surface_yields_before_its_search_does():
    result = slope.analyze(wall_on_clay(yield_acceleration=True), safety_maps=False)
    search, base = (each.yield_acceleration for each in result.analyses)
    assert search <= base
