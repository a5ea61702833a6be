"""The commands that run many variants: `sweep`, `design`, `optimize` and `reliability`."""

from __future__ import annotations

from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from slope._cli.console import BELOW_REQUIRED, Progress, note, say
from slope._cli.shared import File, Json, PlotFormat, Scenario, Station, Strict, note_assumptions, open_project
from slope._errors import ProjectError, StudyFault
from slope._files import check_target

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from slope._api.design import Design
    from slope._api.optimize import Optimum
    from slope._api.reliability import Reliability
    from slope._api.sweep import Sweep


Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Write a CSV row for each variant here, as it ends.")]
Resume = Annotated[bool, typer.Option("--resume", help="Finish the study whose first rows are in --out.")]
Plot = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the study in this .png, .svg or .pdf file.")]
Workers = Annotated[int | None, typer.Option(min=1, metavar="N", help="Cores to use; without it, every core.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler.")]


def sweep(
    file: File,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUES",
            help="A range that includes its end, as in wall.layers.length=10:20:0.5, or a list, as in "
            "soils.site.friction_angle=26,28,30. Give it once for each key.",
        ),
    ] = None,
    cases: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="A CSV or xlsx table: keys for headings, one variant a row.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The CSV file to write; without it, FILE's name with -sweep.csv."),
    ] = None,
    plot: Plot = None,
    resume: Resume = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    strict: Strict = False,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Run every combination of some keys' values, or a table of cases. The limit is 1,000,000 variants."""
    project = open_project(file, station, scenario)

    from slope._api.sweep import Sweep
    from slope._output.study_summaries import summary_text, sweep_summary
    from slope._studies.run import RunOptions, run_study
    from slope._studies.sweep import check_plottable, sweep_variants

    variants, sources = sweep_variants(project, _assignments("--vary", vary, "wall.layers.length=10:20:0.5"), cases)
    note_assumptions(sources)
    tables = [source.path for source in sources]
    out = out or file.with_name(f"{file.stem}-sweep.csv")
    inputs = (*project._input_paths, *tables)
    _check_outputs(inputs, plot, out)
    if plot:
        check_plottable(variants.shape)
    if variants.labels:
        note(f"Note: these columns are not keys, and only label the rows: {', '.join(variants.labels)}")
    with _run_options(out, resume, workers, scheduler) as options:
        rows = Sweep(project, variants, run_study(project, variants, RunOptions(**options), tables))
    say(summary_text(sweep_summary(rows)))
    _write_plot(rows, rows._rows.file, plot, inputs)
    if strict and not all(row["passed"] for row in rows):
        raise typer.Exit(BELOW_REQUIRED)


def design(
    file: File,
    key: Annotated[str, typer.Option("--for", metavar="KEY", help="The key to solve for, as in wall.layers.length.")],
    between: Annotated[tuple[float, float], typer.Option(metavar="LOW HIGH", help="The range to try.")],
    step: Annotated[float, typer.Option(metavar="S", help="The step from one value to the next.")],
    greatest: Annotated[bool, typer.Option("--greatest", help="Find the greatest value, as of a surcharge.")] = False,
    as_json: Json = False,
    save: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the project with that value here.")] = None,
    out: Out = None,
    plot: Plot = None,
    resume: Resume = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Find the least value of a key at which every check and analysis passes. Exits with 1 if none does."""
    project = open_project(file, station, scenario)

    from slope._api import design as study

    _check_outputs(project._input_paths, plot, out, save)
    with _run_options(out, resume, workers, scheduler) as options:
        found = study.design(project, key, between, step, greatest=greatest, **options)
    _print_answer(found, as_json)
    _write_plot(found, found.rows._rows.file, plot, project._input_paths)
    if found.value is None:
        note(f"No value passes{f', so {save} was not written' if save else ''}.")
        raise typer.Exit(BELOW_REQUIRED)
    if save:
        found.project.save(save)
        note(f"Wrote {save}")


def optimize(
    file: File,
    as_json: Json = False,
    save: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the project with that layout here, comments and all.")
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    station: Station = None,
) -> None:
    """Find the cheapest layout that passes every check and analysis. Exits with 1 if none is found."""
    project = open_project(file, station)

    from slope._api import optimize as study

    _check_outputs(project._input_paths, None, save)
    with Progress() as progress:
        found = study.optimize(project, workers=workers, scheduler=scheduler, progress=progress)
    _print_answer(found, as_json)
    if not found.passed:
        note(f"No layout passes{f', so {save} was not written' if save else ''}.")
        raise typer.Exit(BELOW_REQUIRED)
    if save:
        found.save(save)
        note(f"Wrote {save}")


def reliability(
    file: File,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=DISTRIBUTION",
            help="An uncertain input: KEY=normal:mean=28,sd=2 or KEY=lognormal:cov=0.2 or KEY=uniform:min=0,max=500. "
            "Without a mean, the file's value is the mean; min and max cut off the tails. Give it once for each key.",
        ),
    ],
    correlate: Annotated[
        list[str] | None, typer.Option(metavar="KEY,KEY=R", help="The correlation of two inputs, from -1 to 1.")
    ] = None,
    samples: Annotated[int, typer.Option(metavar="N", help="How many samples to run; at most 1,000,000.")] = 1000,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same samples.")] = 0,
    as_json: Json = False,
    out: Out = None,
    plot: Plot = None,
    resume: Resume = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    station: Station = None,
    scenario: Scenario = None,
) -> None:
    """Give the probability of failure of each mode and overall, by Latin hypercube sampling."""
    project = open_project(file, station, scenario)

    from slope._api import reliability as study

    inputs = _assignments("--vary", vary, "soils.site.friction_angle=normal:mean=28,sd=2")
    pairs = _correlations(correlate)
    _check_outputs(project._input_paths, plot, out)
    with _run_options(out, resume, workers, scheduler) as options:
        found = study.reliability(project, inputs, correlation=pairs, samples=samples, seed=seed, **options)
    _print_answer(found, as_json)
    _write_plot(found, found.rows._rows.file, plot, project._input_paths)


@contextmanager
def _run_options(
    out: Path | None, resume: bool, workers: int | None, scheduler: str | None
) -> Iterator[dict[str, Any]]:
    """The arguments that every study takes, with progress on show."""
    try:
        with Progress() as progress:
            yield {"out": out, "resume": resume, "workers": workers, "scheduler": scheduler, "progress": progress}
    except (KeyboardInterrupt, StudyFault):
        if out:
            note(f"The rows so far are in {out}; add --resume to finish.")
        raise


def _assignments(option: str, texts: Sequence[str] | None, example: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts or ():
        key, sign, value = (part.strip() for part in text.partition("="))
        if not key or not sign:
            raise ProjectError(f"needs a key, = and its values, as in {example}; not {text[:60]!r}", option)
        if key in found:
            raise ProjectError(f"{key} is given twice", option)
        found[key] = value
    return found


def _correlations(texts: Sequence[str] | None) -> dict[Any, float]:
    from slope._studies.values import finite
    from slope._studies.variants import naming_key

    given = _assignments("--correlate", texts, "soils.clay.cohesion,soils.clay.friction_angle=-0.5")
    with naming_key("--correlate"):
        return {tuple(key.strip() for key in pair.split(",")): float(finite(value)) for pair, value in given.items()}


def _check_outputs(inputs: Sequence[Path], plot: Path | None, *others: Path | None) -> None:
    """Before the work, so that a long study does not end on a name that cannot be used."""
    if plot and plot.suffix.lower().lstrip(".") not in list(PlotFormat):
        raise ProjectError("a picture's name must end with .png, .svg or .pdf", file=str(plot))
    seen = set()
    for path in filter(None, (plot, *others)):
        check_target(path, inputs)
        if path.resolve() in seen:
            raise ProjectError("is named for two outputs", file=str(path))
        seen.add(path.resolve())


def _print_answer(found: Design | Optimum | Reliability, as_json: bool) -> None:
    from slope._output.json_results import to_json
    from slope._output.study_summaries import summary_text

    say(to_json(found.to_dict()) if as_json else summary_text(found._summary()))


def _write_plot(
    study: Sweep | Design | Reliability, out: Path | None, plot: Path | None, inputs: Sequence[Path]
) -> None:
    """Draw the study if asked to, and name each file that it wrote."""
    if out:
        note(f"Wrote {out}")
    if plot:
        from slope._output.plots.figure import write_picture

        note(f"Wrote {write_picture(study.plot(), plot, inputs)}")
