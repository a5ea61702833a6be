"""The commands that solve a project: `run` and `report`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from slope._cli.console import note, say
from slope._cli.shared import (
    File,
    Json,
    PlotFormat,
    Scenario,
    Station,
    Strict,
    Threads,
    finish,
    open_project,
    solve,
    verdict_of,
)
from slope._cli.tension import map_with_progress
from slope._errors import ProjectError
from slope._files import check_target
from slope._output.picture_workers import picture_workers
from slope._output.report.appendices import APPENDICES, chosen_appendices
from slope._search.threads import available_cores
from slope._text import printable

if TYPE_CHECKING:
    from slope._analysis.results import Result
    from slope._model.project import Project


def run(
    file: File,
    as_json: Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write results.json, the pictures and the tables here.")
    ] = None,
    threads: Threads = None,
    strict: Strict = False,
    explain: Annotated[bool, typer.Option("--explain", help="Show the working of every check.")] = False,
    plot_format: Annotated[
        PlotFormat, typer.Option(case_sensitive=False, help="The kind of picture that --out writes.")
    ] = PlotFormat.png,
    dxf: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the section and its critical surfaces as DXF.")
    ] = None,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Run the design checks and the global analyses, and print the verdict."""
    with picture_workers(min(threads or available_cores(), available_cores()) - 1 if out else 0) as workers:
        project = open_project(file, station, scenario)
        _check_targets(project, out, dxf)
        result = solve(project, threads, safety_maps=not project._is_job, governing_map=out is not None)
        _print(result, as_json, explain)
        if out:
            from slope._output.results_folder import write_results

            written = write_results(result, out, plot_format=plot_format.value, workers=workers, dxf=dxf)
            note(f"Wrote {len(written) - bool(dxf)} files to {out}{f', and {dxf}' if dxf else ''}")
    if dxf and not out:
        from slope._output.dxf import write_dxf

        note(f"Wrote {write_dxf(result, dxf)}")
    finish(result, strict)


def _check_targets(project: Project, out: Path | None, dxf: Path | None) -> None:
    """Refuse before the search what could not be written after it."""
    if out:
        check_target(out / "results.json", project._input_paths)
    if dxf:
        from slope._reading.dxf_files import import_ezdxf

        check_target(dxf, project._input_paths)
        import_ezdxf()


def _print(result: Result, as_json: bool, explain: bool) -> None:
    if as_json:
        from slope._output.json_results import result_to_dict, to_json

        say(to_json(result_to_dict(result, working=explain)))
        for warning in _input_warnings(result):
            note(f"Warning: {warning}")
    else:
        say(f"{_working(result)}\n{verdict_of(result)}" if explain else verdict_of(result))


def _input_warnings(result: Result) -> Sequence[str]:
    from slope._analysis.analyze import input_warnings
    from slope._analysis.job_findings import gathered

    return gathered(result, lambda run: input_warnings(run.project)) if result.runs else input_warnings(result.project)


def _working(result: Result) -> str:
    """Of a job, the working and the tables of the run that governs."""
    from slope._model.job import run_name
    from slope._output.terminal import verdict_text, working_text

    run = result.governing_run
    if run is None or run.result is None:
        return working_text(result)
    heading = printable(f"The run that governs: {run_name(run.station, run.scenario)}.")
    return "\n".join([heading, working_text(run.result), verdict_text(run.result), ""])


def report(
    file: File,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The page to write; without it, FILE's name with .html.")
    ] = None,
    threads: Threads = None,
    strict: Strict = False,
    station: Station = None,
    scenario: Scenario = None,
    tension: Annotated[bool, typer.Option("--tension", help="Add a chapter with the tension map.")] = False,
    tension_factor: Annotated[
        float | None, typer.Option(metavar="F", help="Add that chapter for this factor on the soil, in place of 1.")
    ] = None,
    appendices: Annotated[
        str | None,
        typer.Option(
            metavar="NAMES",
            help=f"The appendices to hold and print: all, none, or any of {', '.join(APPENDICES)}, with commas."
            " Without it the page holds them all folded, and prints as the summary alone.",
        ),
    ] = None,
) -> None:
    """Write the calculation report: one HTML page that needs no network and prints on A4 or Letter."""
    project = open_project(file, station, scenario)
    out = out or file.with_suffix(".html")
    if out.suffix.lower() == ".pdf":
        raise ProjectError("the report is a web page: name it .html, and print it to PDF from a browser", file=str(out))
    check_target(out, project._input_paths)
    chosen = None if appendices is None else chosen_appendices(appendices)
    wanted = tension or tension_factor is not None
    needed = map_with_progress(project, 1.0 if tension_factor is None else tension_factor) if wanted else None
    result = replace(solve(project, threads, safety_maps=not project._is_job, governing_map=True), _tension=needed)

    from slope._output.report.page import write_report

    say(verdict_of(result))
    note(f"Wrote {write_report(result, out, chosen)}")
    finish(result, strict)
