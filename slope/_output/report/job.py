"""What the report says of a job: its margins, its worst checks, what each run changes, and each station's values."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from typing import Any

from markupsafe import Markup

from mse._interface import UnitSystem
from slope._analysis import findings, job_findings
from slope._analysis.job_runs import Pairing, run_project
from slope._analysis.results import AnalysisResult, JobRun, Result
from slope._errors import ProjectError
from slope._model.job import Scenario, run_name
from slope._model.project import Project
from slope._output import formatting, job_tables, verdict
from slope._output.html import Cell, Table, in_parts
from slope._output.report.check_summary import outcome_cell
from slope._output.report.key_words import path_label, written
from slope._text import printable

_MOST_COLUMNS = 6
_MOST_REFUSALS = 4  # most runs of a wall have one, so all would fill pages
_MARGINS = (
    "A margin is the least value over its required value in a run, and passes at 1. Each follows what governs it."
)
_FACTORS = "Each follows its analysis and mode, and has its required value in brackets. An earthquake has its own line."


def verdict_tables(result: Result) -> Iterator[Table]:
    """The margins and the global factors of safety, the checks between stations, and the worst run of each check."""
    yield from _matrix(result, "Margins", "Margin", _margin, _MARGINS)
    yield from _matrix(result, "The least global factor of safety", "F", _least_factors, _FACTORS)
    if between := job_tables.station_check_rows(result):
        rows: list[list[str | Cell]] = [[*cells, Cell(status, status.lower())] for *cells, status in between]
        yield Table("Between stations", ("Check", "Stations", "Scenario", "Value", "Required", ""), rows, 3)
    yield _worst_runs(result)


def by_station(result: Result) -> dict[str | None, list[JobRun]]:
    """The runs at each station, in the file's order."""
    return {name: list(runs) for name, runs in groupby(result.runs, lambda run: run.station)}


def least_stable_run(result: Result) -> JobRun | None:
    """The run with the least global margin; None if the run that governs has as little."""
    if (governing := result.governing_run) is None:
        return None
    least = min([governing, *result.runs], key=_global_severity)
    return None if least is governing else least


def _global_severity(run: JobRun) -> tuple[float, float]:
    margins = [each.margin for each in run.result.analyses if each.margin is not None] if run.result else []
    return min(margins, default=math.inf), math.inf if margins else run._least_factor or math.inf


def nearest_refusals(result: Result) -> list[str]:
    """The refused surfaces that are lowest against their required values, each after its runs."""
    margins: dict[str, float] = {}
    for own in job_findings.valid_results(result):
        refused = [(each, each.refused.surface) for each in own.analyses if each.refused]
        for (analysis, surface), sentence in zip(refused, verdict.refusals(own), strict=True):
            margins[sentence] = surface.factor_of_safety / (verdict.required_of(analysis, surface) or 1)
    nearest = sorted(margins, key=margins.__getitem__)[:_MOST_REFUSALS]
    return job_findings.gathered(result, lambda own: [each for each in verdict.refusals(own) if each in nearest])


def described_inputs(result: Result) -> tuple[Project, str]:
    """The project that the tables of input show, and a sentence that says which it is.

    No station need have the file's own values, so a job with stations shows the one that governs.
    """
    job, run = result.job, result.governing_run
    if job is None or run is None:
        return result.project, ""
    if run.station is None:
        return job, "Each scenario makes the changes that follow these tables."
    others = "The last tables give what each station and scenario sets."
    station = next(each for each in job.stations if each.name == run.station)
    with suppress(ProjectError):  # it may be whole only with a scenario
        before = ", before any scenario's changes" if job.scenarios else ""
        words = f"These are the inputs at station {run.station}, where the run that governs is{before}. {others}"
        return run_project(job, Pairing(station, None)), words
    return result.project, f"These are the inputs of {run_name(run.station, run.scenario)}, which governs. {others}"


def _matrix(result: Result, title: str, value: str, cell: Callable[[JobRun], Cell], note: str) -> Iterator[Table]:
    stations = by_station(result)
    scenarios = [run.scenario or value for run in next(iter(stations.values()))]
    for part in in_parts(range(len(scenarios)), _MOST_COLUMNS):
        rows: list[list[str | Cell]] = [
            [name or "The section", *(cell(runs[index]) for index in part)] for name, runs in stations.items()
        ]
        yield Table(title, ("Station", *(scenarios[index] for index in part)), rows, note=note)


def _margin(run: JobRun) -> Cell:
    if run.result is None:
        return Cell("invalid", "fail")
    if run.margin is None:
        value = f"F = {formatting.factor(run._least_factor, 1.0)}"
    else:
        value = f"{'' if run.passed else 'FAIL '}{formatting.factor(run.margin, 1.0)}"
    text = Markup("<small>{}</small> <b>{}</b>").format(printable(run.governs or ""), value)
    return Cell(text, "margin" if run.passed else "margin fail")


def _least_factors(run: JobRun) -> Cell:
    """A line for each load case. An analysis that could not be solved comes before any factor."""
    if run.result is None:
        return Cell("invalid", "fail")
    cases: dict[str, list[AnalysisResult]] = {}
    for analysis in run.result.analyses:
        cases.setdefault(analysis.load_case, []).append(analysis)
    least = [min(each, key=lambda one: math.inf if one.held else one.factor_of_safety or 0) for each in cases.values()]
    passed = all(each.passed for each in run.result.analyses)
    return Cell(Markup("<br>").join(map(_factor_line, least)), "margin" if passed else "margin fail")


def _factor_line(analysis: AnalysisResult) -> Markup:
    name = printable(analysis.label)
    if (surface := analysis.surface) is None:
        return Markup("<small>{}</small> <b>{}</b>").format(name, "held" if analysis.held else "no solution")
    factor, required = surface.factor_of_safety, verdict.required_of(analysis, surface)
    value = "FAIL " * (factor < (required or 0)) + formatting.factor(factor, required)
    target = f" ({formatting.limit(required)})" if required else ""
    return Markup("<small>{}</small> <b>{}</b>{}").format(", ".join(filter(None, [name, surface.mode])), value, target)


def _rated_rows(result: Result) -> Iterator[tuple[tuple[bool, float], verdict.Row]]:
    """A row for each check and each analysis, after a key that puts the worst first."""
    for checks in findings.check_groups(result).values():
        check = findings.worst(checks)
        yield (check.passed, check.margin), verdict.check_row(result, check)
    for analysis in result.analyses:
        margin = analysis.factor_of_safety or float("inf") if analysis.margin is None else analysis.margin
        yield (analysis.passed, margin), verdict.analysis_row(analysis)


def _worst_runs(result: Result) -> Table:
    found: dict[str, list[tuple[tuple[bool, float], verdict.Row, JobRun]]] = {}
    for run in result.runs:
        for severity, row in _rated_rows(run.result) if run.result else ():
            found.setdefault(row.name, []).append((severity, row, run))
    rows = []
    for entries in found.values():
        _, row, run = min(entries, key=lambda entry: entry[0])
        failed = sum(each.status == "FAIL" for _, each, _ in entries)
        name = f"{row.name} {row.detail}"
        rows.append(
            (name, run_name(run.station, run.scenario), outcome_cell(row), row.required, f"{failed} of {len(entries)}")
        )
    return Table("The worst run of each check and analysis", ("Check", "Run", "Value", "Required", "Failing"), rows, 2)


def station_tables(result: Result) -> Iterator[Table]:
    """For each station, every check and analysis in each scenario."""
    for station, runs in by_station(result).items():
        for part in in_parts(runs, _MOST_COLUMNS):
            columns = [{row.name: row for _, row in _rated_rows(run.result)} if run.result else {} for run in part]
            names = dict.fromkeys(name for column in columns for name in column)
            rows = [
                (
                    name,
                    *(outcome_cell(column[name], with_required=True) if name in column else "–" for column in columns),
                )
                for name in names
            ]
            yield Table(
                title="The section" if station is None else f"Station {station}",
                head=("Check", *(run.scenario or "Value" for run in part)),
                rows=rows,
                note=" ".join(dict.fromkeys(f"Invalid: {run.error}" for run in part if run.error)),
            )


def change_tables(job: Project) -> Iterator[Table]:
    """What each station and each scenario changes in the inputs."""
    units = job.unit_system
    if job.scenarios:
        rows = [(each.name, "; ".join(_changes(each, units)) or "none") for each in job.scenarios]
        yield Table("Scenarios", ("Scenario", "Changes, after the station's"), rows, text_columns=2)
    paths = list(dict.fromkeys(path for station in job.stations for path in _by_key(station.set)))
    for part in [*in_parts(paths, _MOST_COLUMNS)] or [[]] if job.stations else ():
        yield _stations(job, part)


def _stations(job: Project, paths: Sequence[str]) -> Table:
    units = job.unit_system
    labels = [path_label(path, units) for path in paths]
    rows = [
        (
            each.name,
            "–" if each.distance is None else written(each.distance),
            *(written(_by_key(each.set).get(path, "–")) for path in paths),
        )
        for each in job.stations
    ]
    removed = [
        f"{each.name} is without: {', '.join(path_label(path, units).words for path in each.without)}."
        for each in job.stations
        if each.without
    ]
    return Table(
        title="Stations",
        head=("Station", "Distance", *(label.words for label in labels)),
        rows=rows,
        units=("", units.length, *(label.unit for label in labels)),
        note=" ".join(removed),
    )


def _by_key(values: Mapping[str, Any], table: str = "") -> dict[str, Any]:
    """A table that is set whole is taken apart, so that each of its keys has its own words and unit."""
    found: dict[str, Any] = {}
    for path, value in values.items():
        found |= _by_key(value, f"{table}{path}.") if value and isinstance(value, Mapping) else {table + path: value}
    return found


def _changes(scenario: Scenario, units: UnitSystem) -> Iterator[str]:
    for path, value in _by_key(scenario.set).items():
        label = path_label(path, units)
        yield f"{label.words}: {written(value)} {label.unit}".strip()
    for path in scenario.without:
        yield f"{path_label(path, units).words}: left out"
