"""A job's report shows every run, and its elevation shows every layer."""

import re
from dataclasses import replace
from functools import cache

import pytest
from matplotlib.collections import LineCollection

import slope
from slope._equilibrium.surface import RefusedSurface
from slope._output.plots.elevation import draw_elevation
from slope._output.report import job
from slope._output.report.key_words import path_label
from slope._output.report.page import report_html
from tests.samples import SLOPE, solved_job


@cache
def stations():
    return list(job.by_station(solved_job()).values())


def test_the_matrix_gives_each_runs_margin_and_what_governs_it():
    matrix = next(job.verdict_tables(solved_job()))
    assert matrix.head == ("Station", "undrained", "drained", "flooded", "seismic")
    for cell, run in zip((cell for row in matrix.rows for cell in row[1:]), solved_job().runs, strict=True):
        governs, margin = re.fullmatch("<small>(.*)</small> <b>(.*)</b>", cell.text).groups()
        assert float(margin.removeprefix("FAIL ")) == pytest.approx(run.margin, abs=5e-4)
        assert (governs, margin.startswith("FAIL")) == (run.governs, not run.passed)


def test_each_run_has_its_least_global_factor_and_mode():
    _, factors, *_ = job.verdict_tables(solved_job())
    for cell, run in zip((cell for row in factors.rows for cell in row[1:]), solved_job().runs, strict=True):
        least = min(run.result.analyses, key=lambda each: each.factor_of_safety)
        assert re.search(f"{least.surface.mode}</small> <b>(FAIL )?{least.factor_of_safety:.3f}", cell.text)


def test_the_run_with_the_least_global_margin_is_found():
    least = job.least_stable_run(solved_job()) or solved_job().governing_run
    every = [each.margin for run in solved_job().runs for each in run.result.analyses]
    assert min(each.margin for each in least.result.analyses) == min(every)


def test_the_inputs_are_those_of_the_station_that_governs():
    project, words = job.described_inputs(solved_job())
    assert (project.wall.height, project.wall.layers[0].length) == (7.5, 3.5)
    assert "station 1+120" in words


def test_the_worst_run_of_a_check_is_the_least_of_all():
    *_, worst = job.verdict_tables(solved_job())
    least = min(
        check.value
        for run in solved_job().runs
        for check in run.result.checks
        if check.name == "sliding" and check.load_case == "static"
    )
    _, where, value, *_ = next(row for row in worst.rows if row[0].strip() == "sliding")
    assert float(value.text.removeprefix("FAIL ")) == pytest.approx(least, abs=5e-4)
    assert where.startswith("station 1+120")


def test_the_elevation_has_each_layer_and_margin_in_order_of_distance():
    margins, face = draw_elevation(stations()[::-1]).axes
    assert margins.lines[2].get_xdata() == pytest.approx(range(0, 240, 20))
    assert margins.lines[2].get_ydata() == pytest.approx([runs[2].margin for runs in stations()])
    drawn = [each for each in face.collections if isinstance(each, LineCollection)]
    layers, failing = (
        [each for each in drawn if (each.get_linewidth()[0] > 1) == is_bold] for is_bold in (False, True)
    )
    assert [segment[0, 1] for segment in layers[0].get_segments()] == pytest.approx([0.375, 1.125, 1.875, 2.625])
    assert len(layers) == 12
    assert 120 in [round(each.get_segments()[0][:, 0].mean()) for each in failing]


def test_stations_without_distances_are_evenly_spaced():
    plain = [[replace(run, distance=None) for run in runs] for runs in stations()[:3]]
    assert draw_elevation(plain).axes[0].lines[0].get_xdata() == pytest.approx([0, 1, 2])


@pytest.mark.parametrize(
    ("path", "label"),
    [
        ("soils.clay.friction_angle", ("clay, friction angle", "deg")),
        ("wall.layers.0.length", ("Wall, layers no. 1, length", "m")),
        ("wall.strata[0].top", ("Wall, strata no. 1, elevation of its top", "m")),
        ("analyses.deep.yield_acceleration", ("Analyses 'deep', yield acceleration sought", "")),
        ("wall.hieght", ("wall.hieght", "")),
    ],
)
def test_a_change_is_named_in_words(path, label):
    assert path_label(path, solved_job().project.unit_system) == label


@pytest.mark.parametrize("table", ["stations", "scenarios"])
def test_an_invalid_run_is_reported_beside_the_rest(table):
    project = slope.load(SLOPE)
    wrong = {"name": "wrong", "set": {f"soils.{next(iter(project.soils))}.friction_angle": 95}}
    result = slope.analyze(project.with_values({table: [{"name": "right"}, wrong], "analyses.surfaces": 300}))
    page = report_html(result, "stations, model")
    assert all(words in page for words in ("<h4>Invalid</h4>", "1 of 2 runs is invalid", f"[[{table}]]"))


def with_refused(run, factor):
    first, *others = run.result.analyses
    refused = RefusedSurface(replace(first.surface, factor_of_safety=factor), "spencer", "it is made up")
    analyses = (replace(first, refused=refused), *(replace(each, refused=None) for each in others))
    return replace(run, result=replace(run.result, analyses=analyses))


def test_the_summary_lists_the_lowest_refused_surfaces_and_the_appendix_all():
    runs = [with_refused(run, 1.48 - 0.01 * index) for index, run in enumerate(solved_job().runs)]
    page = report_html(replace(solved_job(), runs=tuple(runs)), "conventions")
    summary, appendix = (
        re.findall(r"F = ([\d.]+) by Spencer, not counted", part) for part in page.split("Every refused surface")
    )
    assert (summary, len(appendix)) == (["1.040", "1.030", "1.020", "1.010"], 48)
    assert "the lowest of 48" in page
