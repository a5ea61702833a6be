"""The report's chapter on yield accelerations and displacements."""

from collections.abc import Iterator
from typing import NamedTuple

from slope._analysis.results import AnalysisResult, Result
from slope._analysis.yielding import Yielding
from slope._model.job import run_name
from slope._output import earthquakes, formatting
from slope._output.html import Table
from slope._output.report.blocks import Block, Chapter, Steps, Text

_MEDIANS = (
    "Each displacement is a median, and a real earthquake can give several times as much. The models assume no loss "
    "of strength. Neither ky nor a displacement enters the verdict."
)
_NO_PGA = "No displacement is worked out, because that needs the peak ground acceleration."
_OF_A_JOB = (
    "Each analysis is shown below in the run where its ky is least, and in the run where it slides furthest. Runs with"
    " an earthquake are taken, if there are any."
)


class _Entry(NamedTuple):
    label: str
    result: Result
    analysis: AnalysisResult
    yielding: Yielding


def earthquake_chapter(result: Result) -> Chapter | None:
    """None unless an analysis asks for its yield acceleration."""
    every = list(_entries(result))
    if not every:
        return None
    entries = _worst(every)
    summary: list[Block] = []
    if earthquakes.has_bounds(result):
        summary.append(Text(earthquakes.BOUNDS, "caution"))
    if result.runs:
        head, *rows = earthquakes.run_rows(result)
        summary.append(Table("Every run, with the range of the models", head, rows, text_columns=3, note=_OF_A_JOB))
    summary.append(_yield_table(entries))
    if any(each.yielding.displacements for each in entries):
        summary += [_displacement_table(entries), Text(_MEDIANS, "note")]
    elif not any(each.result.project._estimates_displacement for each in entries):
        summary.append(Text(_NO_PGA, "note"))
    working = [block for each in entries for block in _working(each)]
    return Chapter("Yield acceleration and displacement", summary, working)


def _entries(result: Result) -> Iterator[_Entry]:
    runs = [(f" ({run_name(run.station, run.scenario)})", run.result) for run in result.runs if run.result]
    for place, own in runs or [("", result)]:
        for analysis, yielding in earthquakes.yielding_analyses(own):
            yield _Entry(analysis.name + place, own, analysis, yielding)


def _worst(entries: list[_Entry]) -> list[_Entry]:
    """For each analysis: a run without a ky, the run of least ky, and the run of greatest displacement."""
    chosen = []
    for name in dict.fromkeys(each.analysis.name for each in entries):
        own = [each for each in entries if each.analysis.name == name]
        own = [each for each in own if each.result.project.seismic] or own
        solved = [each for each in own if each.yielding.acceleration]
        moving = [each for each in own if each.yielding.displacements]
        chosen += [each for each in own if each not in solved][:1]
        chosen += sorted(solved, key=lambda each: each.yielding.acceleration or 0.0)[:1]
        chosen += sorted(moving, key=lambda each: -max(each.yielding.displacement_range or ()))[:1]
    return list({each.label: each for each in chosen}.values())


def _yield_table(entries: list[_Entry]) -> Table:
    rows = [
        (
            label,
            formatting.METHODS[analysis.method],
            formatting.ends(yielding.surface) if yielding.surface else f"None: {yielding.reason}",
            f"{yielding.kv:g}",
            earthquakes.ky_text(yielding),
        )
        for label, _, analysis, yielding in entries
    ]
    length = entries[0].result.project.unit_system.length
    return Table(
        title="Yield acceleration",
        head=("Analysis", "Method", f"Surface that yields ({length})", "kv (g)", "ky (g)"),
        rows=rows,
        text_columns=3,
        note="ky is the horizontal coefficient at which the least factor of safety is 1.",
    )


def _displacement_table(entries: list[_Entry]) -> Table:
    rows = []
    for label, result, _, yielding in entries:
        peak = f"{result.project.seismic.site_pga:.3g}" if result.project.seismic else ""
        for each in yielding.displacements:
            shown = earthquakes.at_least(yielding, earthquakes.displacement_text(result, each.displacement))
            rows.append((label, each.name, earthquakes.model_remarks(each), peak, shown))
        if len(yielding.displacements) > 1:
            span = earthquakes.at_least(yielding, earthquakes.range_text(result, yielding))
            rows.append((label, "Range of the models", "", peak, span))
    unit = earthquakes.displacement_unit(entries[0].result)
    return Table(
        title="Displacement in the earthquake",
        head=("Analysis", "Model", "Remarks", "Peak (g)", f"Displacement ({unit})"),
        rows=rows,
        text_columns=3,
    )


def _working(entry: _Entry) -> Iterator[Block]:
    trials = enumerate(entry.yielding.trials, 1)
    rows = [(str(number), f"{kh:.4f}", formatting.factor(factor)) for number, (kh, factor) in trials]
    yield Table(title=f"{entry.label}: trials for ky", head=("Trial", "kh (g)", "Least factor of safety"), rows=rows)
    for each in entry.yielding.displacements:
        yield Steps(f"{entry.label}: displacement by {each.name}", each.working)
