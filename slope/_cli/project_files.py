"""The commands that help to write a project file: `new`, `check` and `schema`."""

from __future__ import annotations

import json
import os
from enum import StrEnum
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from slope._cli.console import BAD_INPUT, note, say
from slope._cli.shared import File, Scenario, Station, open_project
from slope._errors import ProjectError
from slope._files import write_file
from slope._text import counted

if TYPE_CHECKING:
    from slope._model.project import Project


class Starter(StrEnum):
    """The kinds of starter file."""

    wall = "wall"
    wall_us = "wall-us"
    hillside_wall = "hillside-wall"
    slope = "slope"
    reinforced_slope = "reinforced-slope"


def new(
    kind: Annotated[
        Starter, typer.Argument(case_sensitive=False, metavar="|".join(Starter), help="What to start from.")
    ],
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", help="The file to write; without it, as in wall.toml."),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="The same as giving FILE.")] = None,
) -> None:
    """Write a commented starter file that runs."""
    path = file or out or Path(f"{kind.value}.toml")
    written = write_starter(kind, path)
    say(f"Wrote {' and '.join(map(str, written))}. Edit it, then run: slope run {path}")


def write_starter(kind: str, path: Path) -> list[Path]:
    """Write a starter's files, and over none."""
    if kind not in list(Starter):
        raise ProjectError(f"there is no starter named {kind!r}")
    texts = _starter_texts(Starter(kind), path)
    for each in texts:
        if os.path.lexists(each):
            cause = f"already exists; give another name, as in: slope new {kind} other.toml"
            raise ProjectError(cause, file=str(each))
    for each, text in texts.items():
        write_file(each, text)
    return list(texts)


def _starter_texts(kind: Starter, path: Path) -> dict[Path, str]:
    """The project, and beside it any survey that it reads."""
    folder = files("slope._cli").joinpath("starters")
    text = folder.joinpath(f"{kind.value}.toml").read_text(encoding="utf-8")
    points = folder.joinpath(f"{kind.value}.csv")
    if not points.is_file():
        return {path: text}
    survey = path.parent / f"{path.stem}-survey.csv"
    text = text.replace('"survey.csv"', json.dumps(survey.name, ensure_ascii=False))
    return {path: text, survey: points.read_text(encoding="utf-8")}


def check(
    file: File,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH",
            help="The drawing: a .png, .svg, .pdf or .dxf file, or a folder for section.png. "
            "Without it, FILE's name with -section.png.",
        ),
    ] = None,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Validate a project and draw it, without solving."""
    project = open_project(file, station, scenario)

    from slope._output.results_folder import write_section
    from slope._output.terminal import project_text

    path = out or file.with_name(f"{file.stem}-section.png")
    folder = path if os.path.isdir(path) or not path.suffix else None
    path = folder / "section.png" if folder else path
    if project._is_job:
        _check_job(project, path, folder)
    else:
        say(project_text(project))
        note(f"Wrote {write_section(project, path)}")


def _check_job(job: Project, path: Path, folder: Path | None) -> None:
    """Draw the first valid run; in a folder, every one."""
    from slope._analysis.job_runs import checked_runs, titled
    from slope._output.job_text import job_project_text
    from slope._output.results_folder import write_run_sections, write_section

    runs = checked_runs(job)
    say(job_project_text(job, runs))
    valid = {run.names: run.project for run in runs if run.project}
    first = next(iter(valid))
    note(f"Wrote {write_section(titled(valid[first], *first), path)}")
    if folder:
        note(f"Wrote {counted(len(write_run_sections(valid, folder)), 'drawing')} to {folder / 'runs'}")
    if len(valid) < len(runs):
        raise typer.Exit(BAD_INPUT)


def schema(
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write it here, in place of printing it.")] = None,
) -> None:
    """Print the JSON Schema of a project file, for editors."""
    from slope._model.json_schema import file_schema

    text = json.dumps(file_schema(), indent=2) + "\n"
    if out:
        note(f"Wrote {write_file(out, text)}")
    else:
        say(text)
