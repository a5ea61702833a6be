"""The command that maps the force needed along each layer."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from slope._cli.console import NO_SURFACE, Progress, note, say
from slope._cli.shared import File, Json, PlotFormat, Scenario, Station, open_project
from slope._files import check_target

if TYPE_CHECKING:
    from slope._analysis.tension.results import TensionMap
    from slope._model.project import Project


def tension(
    file: File,
    factor: Annotated[float, typer.Option(metavar="F", help="The factor of safety on the soil's strength.")] = 1.0,
    as_json: Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write tension.json, tension.csv and the pictures here.")
    ] = None,
    plot_format: Annotated[
        PlotFormat, typer.Option(case_sensitive=False, help="The kind of picture that --out writes.")
    ] = PlotFormat.png,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Find the force needed along each layer and at its connection, and any layers that are too short."""
    project = open_project(file, station, scenario)
    if out:
        check_target(out / "tension.json", project._input_paths)
    found = map_with_progress(project, factor)

    from slope._model.job import run_name
    from slope._output.json_results import to_json
    from slope._output.tension_tables import tension_text, tension_to_dict

    say(to_json(tension_to_dict(found)) if as_json else tension_text(found))
    if out:
        from slope._output.tension_folder import write_tension

        note(f"Wrote {len(write_tension(found, out, plot_format.value))} files to {out}")
    for run in found.invalid_runs:
        note(f"Error: {project._file}: {run_name(run.station, run.scenario)}: {run.error}")
    if found.invalid_runs:
        raise typer.Exit(NO_SURFACE)


def map_with_progress(project: Project, factor: float) -> TensionMap:
    """A project's tension map, showing progress."""
    from slope._analysis.tension.mapping import map_tension

    with Progress() as progress:
        return map_tension(project, factor, progress)
