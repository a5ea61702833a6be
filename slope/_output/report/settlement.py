"""The report's chapter on settlement."""

from collections.abc import Iterator

from mse._interface import SETTLEMENT_KEYS, in_order
from slope._analysis import job_findings
from slope._analysis.results import Result
from slope._analysis.settlement.compression import Sublayers
from slope._analysis.settlement.results import DIFFERENTIAL_CHECK
from slope._analysis.settlement.working import stress_working, sublayer_working
from slope._model.job import run_name
from slope._output import formatting, job_tables
from slope._output import settlement_tables as tables
from slope._output.html import Cell, Table, typeset
from slope._output.plots.settlement import draw_profile_and_time
from slope._output.report.blocks import Block, Chapter, Figure, Steps, Text

_PARTS = tuple(name.capitalize() for name in tables.PARTS)
_MOST_STRIPS = 40
_SOIL_SYMBOLS = {"modulus": "E", "poisson_ratio": "nu", "hough_index": "C_h", "compression_index": "C_c"}
_SOIL_SYMBOLS |= {"recompression_index": "C_r", "void_ratio": "e_0", "ocr": "OCR", "preconsolidation": "p_c"}
_SOIL_SYMBOLS |= {"cv": "c_v", "secondary_index": "C_a", "drains": "Drains"}
_METHOD = (
    "The net pressure is what is placed and what stands on it, less what is dug out, buoyant under the water line and"
    " unfactored. It spreads as in an elastic half-space, and runs on unchanged past each edge of the section."
    " All of it is applied at once. The compression of the new fill itself is not counted."
)


def settlement_chapter(result: Result) -> Chapter | None:
    """For a job: each station in a table, and the run that settles most in full."""
    asked = [each.settlement for each in job_findings.valid_results(result) if each.settlement]
    if not asked:
        return None
    reasons = dict.fromkeys(each.reason for each in asked if each.reason)
    summary: list[Block] = [Text(f"Settlement was not worked out. {reason}", "caution") for reason in reasons]
    if (shown := tables.most_settled(result)) is None:
        return Chapter("Settlement", summary)
    assert shown.settlement
    place = next((run_name(run.station, run.scenario) for run in result.runs if run.result is shown), "")
    summary += [
        Text(" ".join([_verdict(shown, place), *tables.remarks(shown.settlement)])),
        *(_job_tables(result) if result.runs else [_points_table(shown)]),
        Figure(draw_profile_and_time(shown, place), "The profile of settlement, and its course in time"),
    ]
    return Chapter("Settlement", summary, [*_working(shown, place), *_differential_working(result)])


def _verdict(result: Result, place: str) -> str:
    settlement = result.settlement
    assert settlement
    assert settlement.greatest
    unit = tables.small_unit(result.project.unit_system)
    where = f" ({place})" if place else ""
    figure = f"The greatest settlement is {unit(settlement.greatest.total)} {tables.when(settlement)}{where}"
    if settlement.limit is None:
        return f"{figure}. The file sets no limit on it."
    is_within = settlement.greatest.total <= settlement.limit
    return f"{figure}, which is {'within' if is_within else 'over'} the limit of {unit(settlement.limit)}."


def _points_table(result: Result) -> Table:
    units = result.project.unit_system
    labels = ("", units.length, *[tables.small_unit(units).label] * len(_PARTS))
    return Table("", ("Place", "x", *_PARTS), tables.point_rows(result), units=labels)


def _job_tables(job: Result) -> Iterator[Table]:
    """One row for each station, with the difference to the next beside it."""
    label = tables.small_unit(job.project.unit_system).label
    head = ["Station", "Worst scenario", "At the face", *_PARTS, "Limit", ""]
    rows = [[*row[:-1], _status(row[-1])] for row in tables.station_rows(job)]
    between = [each for each in job.station_checks if each.check.name == DIFFERENTIAL_CHECK]
    firsts = dict(
        zip(dict.fromkeys(each.stations for each in between), job_tables.station_check_rows(job), strict=False)
    )
    if firsts:
        head += ["To the next station", "Allowed", ""]
        to_next = {stations[0]: [row[3], row[4], _status(row[5])] for stations, row in firsts.items()}
        rows = [[*row, *to_next.get(str(row[0]), ["", "", ""])] for row in rows]
    note = "The three parts are those of the point that settles most."
    note += " The difference to the next station is that of the worst scenario." if firsts else ""
    yield Table("", head, rows, text_columns=2, units=("", "", *[label] * 6, *[""] * (len(head) - 8)), note=note)


def _status(word: str) -> str | Cell:
    return Cell(word, f"status {word.lower()}")


def _working(result: Result, place: str) -> Iterator[Block]:
    settlement = result.settlement
    assert settlement
    assert settlement.greatest
    assert settlement._loaded
    loaded, units = settlement._loaded, result.project.unit_system
    under = loaded.under(settlement.greatest.x)
    point = f"x = {tables.short_x(under.x)} {units.length}"
    yield Text(
        f"{_METHOD} The working is that of the point that settles most: {', '.join(filter(None, [place, point]))}."
    )
    yield _soils_table(result, [bed.name for bed in under.beds])
    for base, name in zip(loaded.bases, ("wall", "twin"), strict=False):
        yield Steps(f"The pressure under the {name}", in_order(base.steps))
    yield _pressure_table(result)
    for part in under.parts:
        yield _sublayer_table(result, part)
        level, steps = sublayer_working(part, units)
        yield Steps(f"Its sublayer at y = {formatting.figures(level, 5)} {units.length}, as a sample", in_order(steps))
    if under.parts and (steps := stress_working(loaded.pressure, under, units)):
        yield Steps("The strip that adds most stress to that sublayer, as a sample", in_order(steps))
    yield Steps("The total", settlement.working)


def _soils_table(result: Result, names: list[str]) -> Table:
    soils = {name: result.project.soils[name] for name in names}
    keys = [key for key in SETTLEMENT_KEYS if any(getattr(soil, key) is not None for soil in soils.values())]

    def written(value: float | bool | None) -> str:
        return "–" if value is None else ("no", "yes")[value] if isinstance(value, bool) else f"{value:.10g}"

    return Table(
        title="The soils under that point, highest first",
        head=("Soil", *(typeset(_SOIL_SYMBOLS[key]) for key in keys)),
        rows=[(name, *(written(getattr(soil, key)) for key in keys)) for name, soil in soils.items()],
        units=("", *(result.project.unit_at(f"soils.{names[0]}.{key}") for key in keys)),
    )


def _pressure_table(result: Result) -> Table:
    assert result.settlement
    assert result.settlement._loaded
    units = result.project.unit_system
    strips = [each for each in result.settlement._loaded.pressure.strips if each.start_pressure or each.end_pressure]
    columns = [formatting.column([each[at] for each in strips[:_MOST_STRIPS]], 4 if at > 1 else 6) for at in range(4)]
    more = len(strips) - _MOST_STRIPS
    return Table(
        title="The net pressure, which is linear over each strip",
        head=("From x", "To x", "At the start", "At the end"),
        rows=list(zip(*columns, strict=True)),
        text_columns=0,
        units=(units.length, units.length, units.stress, units.stress),
        note=f"{more:,} more strips follow; slope run --json --explain lists them all." if more > 0 else "",
    )


def _sublayer_table(result: Result, part: Sublayers) -> Table:
    units, soil = result.project.unit_system, part.bed.soil
    small = tables.small_unit(units)
    columns = [("y", units.length, part.levels), ("h", units.length, part.known["h"])]
    symbols = ["p_0", "dp_z", *(["dp_x"] if soil.modulus else []), *(["p_f", "p_c"] if soil.compression_index else [])]
    columns += [(symbol, units.stress, part.known[symbol]) for symbol in symbols]
    if soil.modulus or soil.hough_index:
        columns.append(("s_e", small.label, part.immediate * small.per_length))
    if soil.compression_index:
        columns.append(("s_c", small.label, part.consolidation * small.per_length))
    cells = [formatting.column(values.tolist(), 5 if symbol == "y" else 4) for symbol, _, values in columns]
    return Table(
        title=f"The sublayers of {part.bed.name!r}",
        head=[typeset(symbol) for symbol, _, _ in columns],
        rows=list(zip(*cells, strict=True)),
        text_columns=0,
        units=[unit for _, unit, _ in columns],
    )


def _differential_working(job: Result) -> Iterator[Block]:
    between = [each for each in job.station_checks if each.check.name == DIFFERENTIAL_CHECK and each.check.results]
    if worst := min(between, key=lambda each: each.check.margin, default=None):
        yield Steps(f"The greatest difference: {job_findings.place_between(worst)}", worst.check.working)
