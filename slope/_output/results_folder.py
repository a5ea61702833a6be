"""The files that `--out` writes: JSON, pictures and tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from slope._analysis.job_findings import Names
from slope._analysis.job_runs import titled
from slope._analysis.results import JobRun, Result
from slope._files import FilePath, safe_names, write_files
from slope._model.project import Project
from slope._output.csv_tables import map_csv, slices_csv
from slope._output.dxf import dxf_text, write_dxf
from slope._output.job_tables import runs_csv
from slope._output.json_results import result_to_dict, to_json
from slope._output.picture_workers import Task, Worker, draw_all
from slope._output.plots.figure import Picture, image, write_picture
from slope._output.plots.safety_map import draw_safety_map
from slope._output.plots.section import draw_section
from slope._output.plots.settlement import along_wall, draw_along_wall, draw_profile, draw_time_curve, has_rate
from slope._output.plots.slices import draw_slices
from slope._output.settlement_tables import most_settled, points_csv, sublayers_csv

_Content = str | bytes | Task  # the last is a picture that is yet to be drawn


def write_results(
    result: Result,
    folder: FilePath,
    *,
    plot_format: str = "png",
    workers: Sequence[Worker] = (),
    dxf: Path | None = None,
) -> list[Path]:
    """Write what `slope run --out` writes, and return the paths. `plot_format` is "png", "svg" or "pdf"."""
    contents: dict[Path, _Content] = {Path(folder, "results.json"): to_json(result_to_dict(result))}
    if dxf:  # with the rest, so that all are replaced or none
        contents[dxf] = dxf_text(result)
    contents |= {Path(folder, name): content for name, content in _settlement(result, plot_format)}
    if run := result.governing_run:
        contents[Path(folder, "runs.csv")] = runs_csv(result)
        solved = {(each.station, each.scenario): _named_result(each) for each in result.runs if each.result}
        contents |= _run_sections(solved, Path(folder), plot_format)
        result = solved[run.station, run.scenario]
    contents[Path(folder, f"section.{plot_format}")] = _picture(plot_format, draw_section, result)
    for name, content in (*_maps(result, plot_format), *_slices(result, plot_format)):
        contents[Path(folder, name)] = content
    return write_files(_drawn(contents, workers), result.project._input_paths)


def write_section(subject: Project | Result, path: Path) -> Path:
    """Write the section alone, as the kind of picture or drawing that its name ends with."""
    if path.suffix.lower() == ".dxf":
        return write_dxf(subject, path)
    project = subject if isinstance(subject, Project) else subject.project
    return write_picture(draw_section(subject), path, project._input_paths)


def write_run_sections(projects: Mapping[Names, Project], folder: Path) -> list[Path]:
    """Draw each run of a job, without solving it."""
    named = {names: titled(project, *names) for names, project in projects.items()}
    return write_files(_drawn(_run_sections(named, folder, "png"), ()), next(iter(projects.values()))._input_paths)


def _picture(suffix: str, draw: Callable[..., Picture], *arguments: Any) -> Task:
    return partial(_image, suffix, draw, *arguments)


def _image(suffix: str, draw: Callable[..., Picture], *arguments: Any) -> bytes:
    return image(draw(*arguments), suffix)


def _drawn(contents: Mapping[Path, _Content], workers: Sequence[Worker]) -> dict[Path, str | bytes]:
    pictures = iter(draw_all([each for each in contents.values() if callable(each)], workers))
    return {path: next(pictures) if callable(each) else each for path, each in contents.items()}


def _named_result(run: JobRun) -> Result:
    assert run.result
    return replace(run.result, project=titled(run.result.project, run.station, run.scenario))


def _run_sections(subjects: Mapping[Names, Project | Result], folder: Path, suffix: str) -> dict[Path, _Content]:
    stems = safe_names("\0".join(filter(None, names)) for names in subjects).values()
    return {
        folder / "runs" / f"{stem}.{suffix}": _picture(suffix, draw_section, subject)
        for stem, subject in zip(stems, subjects.values(), strict=True)
    }


def _settlement(result: Result, suffix: str) -> Iterator[tuple[str, _Content]]:
    """Of a job, the points of every run, and the rest for the run that settles most."""
    if (shown := most_settled(result)) is None:
        return
    shown = next((_named_result(run) for run in result.runs if run.result is shown), shown)
    assert shown.settlement
    yield "settlement.csv", points_csv(result)
    yield "settlement-sublayers.csv", sublayers_csv(shown.settlement)
    yield f"settlement-profile.{suffix}", _picture(suffix, draw_profile, shown)
    if has_rate(shown):
        yield f"settlement-time.{suffix}", _picture(suffix, draw_time_curve, shown)
    if any(len(points) > 1 for points in along_wall(result).values()):
        yield f"settlement-stations.{suffix}", _picture(suffix, draw_along_wall, result)


def _maps(result: Result, suffix: str) -> Iterator[tuple[str, _Content]]:
    searches = [analysis for analysis in result.analyses if analysis.settings.search]
    if combined := result.safety_map():
        yield f"safety-map.{suffix}", _picture(suffix, draw_safety_map, result, searches)
        yield "safety-map.csv", map_csv(combined)
    for analysis, name in zip(searches, safe_names(each.label for each in searches).values(), strict=True):
        yield f"safety-map-{name}.{suffix}", _picture(suffix, draw_safety_map, result, [analysis])


def _slices(result: Result, suffix: str) -> Iterator[tuple[str, _Content]]:
    reported = {each.label: (each, each.surface) for each in result.analyses if each.surface}
    for analysis, critical in list(reported.values()):
        for mode, surface in analysis.surfaces_by_mode.items():
            if mode != critical.mode:
                reported[f"{analysis.label}\n{mode}"] = analysis, surface
    for label, name in safe_names(reported).items():
        analysis, surface = reported[label]
        yield f"slices-{name}.csv", slices_csv(surface)
        yield f"slices-{name}.{suffix}", _picture(suffix, draw_slices, result, analysis, surface)
