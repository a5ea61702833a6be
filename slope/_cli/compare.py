"""The command that sets our results beside another program's."""

from pathlib import Path
from typing import Annotated

import typer

from slope._cli.console import note, say
from slope._cli.shared import File, Json, Scenario, Station, Threads, finish, note_assumptions, open_project, solve
from slope._errors import ProjectError
from slope._files import check_target


def compare(
    file: File,
    reference: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="THEIRS",
            help="Their results: NAME=VALUE, as in circular=1.49, or a TOML, CSV or xlsx file.",
        ),
    ] = None,
    as_json: Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw our surfaces and theirs in a .png, .svg, .pdf or .dxf.")
    ] = None,
    threads: Threads = None,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Set our results beside another program's, and show how far each convention would move ours.

    A TOML file has a [[results]] entry for each, with name, factor_of_safety, and optionally circle or polyline.
    A table has the columns name and factor_of_safety, and optionally center_x, center_y and radius.
    """
    project = open_project(file, station, scenario)
    if project._is_job:
        raise ProjectError("is a job; choose the run to compare with --station and --scenario", file=str(file))

    from slope._output.comparison import comparison_text, comparison_to_dict
    from slope._output.json_results import to_json
    from slope._reading.reference_results import read_reference_results
    from slope._studies.comparison import compare as run_comparison

    other = read_reference_results(reference or (), project.unit_system.length)
    note_assumptions(other.inputs)
    if out:
        check_target(out, [*project._input_paths, *(source.path for source in other.inputs)])
    comparison = run_comparison(project, other, lambda each: solve(each, threads, safety_maps=False, conventions=False))
    say(to_json(comparison_to_dict(comparison)) if as_json else comparison_text(comparison))
    if out:
        from slope._output.results_folder import write_section

        note(f"Wrote {write_section(comparison.result, out)}")
    finish(comparison.result)
