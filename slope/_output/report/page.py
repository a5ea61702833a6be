"""The calculation report: one HTML page that needs no other file and no network. A summary, then its appendices."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from slope._analysis import findings, job_findings
from slope._analysis.results import JobRun, Result
from slope._analysis.settlement.results import CHECK
from slope._files import FilePath, write_file
from slope._model.job import run_name
from slope._model.project import Project
from slope._model.title_block import TitleBlock
from slope._output import verdict
from slope._output.headline import headline
from slope._output.html import data_uri, render
from slope._output.plots.elevation import draw_elevation
from slope._output.plots.section import draw_section
from slope._output.project_toml import to_toml
from slope._output.report import analyses, job
from slope._output.report.appendices import APPENDICES, chosen_appendices
from slope._output.report.blocks import Chapter
from slope._output.report.check_summary import check_tables
from slope._output.report.checks import check_parts
from slope._output.report.further_chapters import further_chapters
from slope._output.report.inputs import input_tables, long_tables
from slope._output.report.section import section_tables
from slope._reading.text_files import encoding_notices
from slope._version import __version__


def write_report(result: Result, path: FilePath, appendices: str | Iterable[str] | None = None) -> Path:
    """Write what `slope report` writes, and return its path. The same result always gives the same bytes."""
    return write_file(path, report_html(result, appendices), result.project._input_paths)


def report_html(result: Result, appendices: str | Iterable[str] | None = None) -> str:
    """The page. It holds and prints the named appendices; with None it holds all, folded so that none prints."""
    file = result.job or result.project
    listing = to_toml(file.to_dict())
    untitled = _untitled(result)
    further = further_chapters(untitled)
    wanted = chosen_appendices("all" if appendices is None else appendices)
    letters = dict(zip(_with_content(wanted, result, further), ascii_uppercase, strict=False))
    return render(
        "report.html",
        result=result,
        file=file,
        block=file.title_block or TitleBlock(),
        project=result.project,
        units=file.unit_system,
        has_layers=bool(result._section.layers),
        verdict=verdict,
        findings=findings,
        chapters={name: number for number, name in enumerate(_chapter_names(result, further), 1)},
        further=further,
        letters=letters,
        appendix_titles=APPENDICES,
        is_unfolded=appendices is not None,
        version=__version__,
        listing=listing.splitlines(),
        notices=encoding_notices(replace(source, name=source.path.name) for source in file._inputs),
        hashes=_hashes(file, listing),
        **_summary(result, untitled),
        **_appendices(untitled, letters),
    )


def _untitled(result: Result) -> Result:
    """The same result for pictures without a title, since the page carries it."""
    governing = result.governing_run
    runs = [replace(run, result=run.result and _untitled(run.result)) for run in result.runs]
    same = runs[result.runs.index(governing)].result if governing else None
    project = same.project if same else result.project.model_copy(update={"title": ""})
    return replace(result, project=project, runs=tuple(runs))


def _of_design(result: Result) -> Result:
    """Without the check of settlement, which has a chapter of its own."""
    return replace(result, checks=tuple(check for check in result.checks if check.name != CHECK))


def _chapter_names(result: Result, further: Sequence[Chapter]) -> Iterator[str]:
    yield "Verdict"
    if result.job and result.job.stations:
        yield "Elevation"
    yield from ("Drawing", "Inputs")
    if _of_design(result).checks:
        yield "Design checks"
    yield "Global stability"
    yield from (each.title for each in further)
    if result.job:
        yield "Every run"
    yield "Warnings and record"


def _with_content(names: Iterable[str], result: Result, further: Sequence[Chapter]) -> list[str]:
    has_content = {
        "working": _of_design(result).checks or any(each.working for each in further),
        "slices": any(each.surface for each in result.analyses),
        "stations": result.job and result.job.stations,
    }
    return [name for name in names if has_content.get(name, True)]


def _summary(result: Result, untitled: Result) -> dict[str, Any]:
    """Of a job, the drawing, the checks and the maps are those of the run that governs."""
    run = result.governing_run
    stations = list(job.by_station(untitled).values())
    has_stations = result.job and result.job.stations
    inputs, which_inputs = job.described_inputs(result)
    return {
        "headline": headline(result),
        "run": run and run_name(run.station, run.scenario),
        "job_tables": list(job.verdict_tables(result)) if run else [],
        "invalid": job_findings.errors(result) if run else [],
        "reasons": (job_findings if run else findings).reasons(result),
        "warnings": (job_findings if run else findings).warnings(result),
        "nearest_refusals": job.nearest_refusals(result) if run else [],
        "refusals": job_findings.gathered(result, verdict.refusals) if run else [],
        "without_settlement": _without_settlement(result),
        "elevation": data_uri(draw_elevation(stations), "svg") if has_stations else None,
        "drawing": data_uri(draw_section(untitled), "svg"),
        "inputs": list(input_tables(inputs, result._section)),
        "which_inputs": which_inputs,
        "least_stable": _least_stable(untitled),
        "changes": list(job.change_tables(result.job)) if result.job else [],
        "check_tables": list(check_tables(_of_design(result))),
        "surfaces": analyses.surface_table(result),
        "maps": list(analyses.case_maps(untitled)),
        "station_tables": list(job.station_tables(result)),
    }


def _least_stable(result: Result) -> dict[str, Any] | None:
    """The run of a job with the least global margin, where another one governs."""
    run = job.least_stable_run(result)
    if run is None or run.result is None:
        return None
    return {
        "name": run_name(run.station, run.scenario),
        "surfaces": analyses.surface_table(run.result),
        "drawing": data_uri(draw_section(run.result), "svg"),
        "has_refusal": any(each.refused for each in run.result.analyses),
    }


def _without_settlement(result: Result) -> str:
    """The sentence for a project, or for the runs of a job, that did not ask for it."""
    runs = [run for run in result.runs or [JobRun(None, None, result=result)] if run.result]
    names = [(run.station, run.scenario) for run in runs if run.result and not run.result.project.settlement]
    if len(names) == len(runs):
        return "Settlement was not checked."
    every = [(run.station, run.scenario) for run in runs]
    return f"Settlement was not checked in {job_findings.runs_in_words(names, every)}." if names else ""


def _appendices(result: Result, letters: dict[str, str]) -> dict[str, Any]:
    """Only those that the page holds are worked out."""
    model = [*long_tables(result.project), *section_tables(result.project, result._section)]
    return {
        "checks": list(check_parts(_of_design(result), letters["working"])) if "working" in letters else [],
        "panels": list(analyses.panels(result)) if "searches" in letters else [],
        "slices": list(analyses.slice_parts(result)) if "slices" in letters else [],
        "sections": list(_station_drawings(result)) if "stations" in letters else [],
        "notes": job_findings.gathered(result, findings.notes) if result.runs else findings.notes(result),
        "model_tables": model,
    }


def _station_drawings(result: Result) -> Iterator[tuple[str, str]]:
    """Each station in its worst scenario."""
    for runs in job.by_station(result).values():
        worst = min(runs, key=JobRun._severity)
        if worst.result:
            yield run_name(worst.station, worst.scenario), data_uri(draw_section(worst.result), "svg")


def _hashes(project: Project, listing: str) -> list[tuple[str, str]]:
    """SHA-256 of each file that was read, unless the project has changed since, and of the listing."""
    files = [] if project._changed else [(source.path.name, source.content) for source in project._inputs]
    named = [*dict.fromkeys(files), ("The whole model, as listed", listing.encode())]
    return [(name, hashlib.sha256(content).hexdigest()) for name, content in named]
