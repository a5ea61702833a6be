"""The arguments and first and last steps that several commands share."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from slope._cli.console import BELOW_REQUIRED, NO_SURFACE, Progress, note
from slope._errors import in_file
from slope._model.input_file import InputFile
from slope._reading.text_files import encoding_notices, file_notes

if TYPE_CHECKING:
    from slope._analysis.results import Result
    from slope._api.project import Project
    from slope._model.project import Project as ProjectModel


class PlotFormat(StrEnum):
    """The kinds of picture file."""

    png = "png"
    svg = "svg"
    pdf = "pdf"


File = Annotated[Path, typer.Argument(metavar="FILE", help="The project file.", readable=False)]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else, on standard output.")]
Threads = Annotated[int | None, typer.Option(min=1, metavar="N", help="Threads to use; without it, every core.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 unless everything passes.")]
Station = Annotated[str | None, typer.Option(metavar="NAME", help="Take this station of a job alone.")]
Scenario = Annotated[str | None, typer.Option(metavar="NAME", help="Take this scenario of a job alone.")]


def open_project(file: Path, station: str | None = None, scenario: str | None = None) -> Project:
    """Load a project, or part of a job, and say what had to be assumed about its files."""
    from slope._analysis.job_runs import titled
    from slope._api.project import read_project

    project = read_project(file)
    note_assumptions(project._inputs)
    if station is None and scenario is None:
        return project
    part = project.select(station=station, scenario=scenario)
    return titled(part, station, None if part.scenarios else scenario)


def note_assumptions(inputs: Sequence[InputFile]) -> None:
    """Say what was assumed, chosen or left out to read each file."""
    for notice in (*encoding_notices(inputs), *file_notes(inputs)):
        note(f"Note: {notice}")


def solve(project: ProjectModel, threads: int | None, **options: Any) -> Result:
    """Analyse a project, showing progress. The options are those of `analyze_job`."""
    from slope._analysis.analyze import MAX_THREADS
    from slope._analysis.jobs import analyze_job

    threads = threads and min(threads, MAX_THREADS)
    with Progress() as progress, in_file(project._file):
        return analyze_job(project, threads=threads, progress=progress, **options)


def verdict_of(result: Result) -> str:
    """The verdict of one section, or the matrix of a job."""
    from slope._output.job_text import job_verdict_text
    from slope._output.terminal import verdict_text

    return job_verdict_text(result) if result.runs else verdict_text(result)


def finish(result: Result, strict: bool = False) -> None:
    """Exit with 3 when an analysis or a run could not be solved, or with 1 when `strict` and something falls short."""
    from slope._analysis import job_findings

    faults = (
        [*job_findings.errors(result), *job_findings.gathered(result, _unsolved)] if result.runs else _unsolved(result)
    )
    for fault in faults:
        note(f"Error: {result.project._file}: {fault}")
    if faults:
        raise typer.Exit(NO_SURFACE)
    if strict and not result.passed:
        raise typer.Exit(BELOW_REQUIRED)


def _unsolved(result: Result) -> list[str]:
    unsolved = [analysis for analysis in result.analyses if analysis.surface is None and not analysis.held]
    return [f"analysis {analysis.label!r} has no factor of safety: {analysis.reason}" for analysis in unsolved]
