"""A job as plain text: what it will run, and its matrix of margins."""

import textwrap
from collections.abc import Sequence

from slope._analysis import job_findings
from slope._analysis.analyze import input_warnings
from slope._analysis.job_runs import CheckedRun
from slope._analysis.results import Result
from slope._model.plan import plan
from slope._model.project import Project
from slope._output import earthquakes, job_tables, settlement_tables
from slope._output.headline import headline
from slope._output.terminal import WIDTH, aligned, listed
from slope._section.build import cross_section
from slope._text import counted, printable


def job_verdict_text(result: Result) -> str:
    """The matrix of margins, whatever went wrong in any run, and what governs."""
    assert result.job
    matrix = job_tables.margin_rows(result)
    lines = [
        f"{printable(result.job.title)} ({result.job.units} units; {_size(result.job)})".lstrip(),
        "",
        "Margins: the least value over its required value in each run, which passes at 1",
        *_indented(matrix, right=range(1, len(matrix[0]) - 1, 2)),
    ]
    if yields := earthquakes.run_rows(result):
        lines += ["", "Yield acceleration, and the range of the models' displacements", *_indented(yields, (3, 4))]
    if earthquakes.has_bounds(result):
        lines += textwrap.wrap(earthquakes.BOUNDS, WIDTH, initial_indent="  ", subsequent_indent="  ")
    if settled := settlement_tables.station_rows(result):
        unit = settlement_tables.small_unit(result.job.unit_system).label
        head = ("", "", "face" if result.project.structure else "", *settlement_tables.PARTS, "limit")
        lines += ["", f"Settlement ({unit}) where it is greatest", *_indented([head, *settled], right=range(2, 8))]
    if between := job_tables.station_check_rows(result):
        lines += ["", "Between stations", *_indented([("", "", "", "value", "required"), *between], right=(3, 4))]
    lines += listed("Invalid", job_findings.errors(result))
    lines += listed("Not worked out", job_findings.reasons(result))
    lines += listed("Warnings", job_findings.warnings(result))
    return "\n".join([*lines, "", printable(str(headline(result)))])


def job_project_text(job: Project, runs: Sequence[CheckedRun]) -> str:
    """Whether each run is valid, and what it will run, with its warnings."""
    invalid = sum(run.project is None for run in runs)
    state = f"is invalid in {invalid:,} of its {counted(len(runs), 'run')}" if invalid else "is valid"
    analyses = [
        (run.names, [", ".join(each.label for each in plan(run.project))] if run.project else []) for run in runs
    ]
    warnings = [(run.names, _warnings(run.project) if run.project else []) for run in runs]
    errors = [(run.names, [run.error] if run.error else []) for run in runs]
    return "\n".join(
        [
            f"{printable(job.title) or 'The job'} {state} ({job.units} units): {_size(job)}.",
            *listed("It will run", job_findings.by_runs(analyses)),
            *listed("Invalid", job_findings.by_runs(errors)),
            *listed("Warnings", job_findings.by_runs(warnings)),
        ]
    )


def _warnings(project: Project) -> list[str]:
    return [*input_warnings(project), *cross_section(project).warnings]


def _size(job: Project) -> str:
    counts = {"station": len(job.stations), "scenario": len(job.scenarios)}
    return ", ".join(counted(count, noun) for noun, count in counts.items() if count)


def _indented(rows: Sequence[Sequence[str]], right: Sequence[int]) -> list[str]:
    return [f"  {line}" for line in aligned(rows, right)]
