"""Lays out the working of the design checks, so that each line stands once and any check can be redone by hand.

Checks of one name that use the same formulas form a set. The report shows the working of the set's worst check, and
a table of the values that differ from layer to layer. A line that an earlier check has shown is only referred to.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mse import Check, Step
from slope._analysis import findings
from slope._analysis.results import Result, severity
from slope._output import formatting, verdict
from slope._output.html import Cell, Table, in_parts, typeset
from slope._output.report.check_summary import source

_MOST_COLUMNS = 15

Line = tuple[Step, ...]  # one step of the working, in each check of a set
_Shown = dict[tuple[str, str, tuple[float, ...]], str]  # the number of the heading under which a line stands


@dataclass(frozen=True)
class Working:
    """The working of one set of checks."""

    row: verdict.Row  # of its worst check
    count: int
    given: list[tuple[Step, str]]  # each with its clause, or the heading that works it out
    formulas: list[Step]
    tables: list[Table]
    reasons: list[str]
    notes: list[str]


@dataclass(frozen=True)
class CheckPart:
    """All the checks of one name and load case, under one heading."""

    number: str
    row: verdict.Row
    source: str
    workings: list[Working]


def check_parts(result: Result, chapter: str) -> Iterator[CheckPart]:
    """The parts in the order of the verdict."""
    shown: _Shown = {}
    groups = zip(findings.check_groups(result).values(), verdict.check_rows(result), strict=True)
    for index, (checks, row) in enumerate(groups, 1):
        sets: dict[object, list[Check]] = {}
        for check in sorted(checks, key=severity):
            shape = tuple((step.symbol, step.formula) for step in check.working)
            sets.setdefault((check.tier, check.elevation is None, shape), []).append(check)
        number = f"{chapter}.{index}"
        workings = [_working(result, each, number, shown) for each in sets.values()]
        yield CheckPart(number, row, source(result, findings.worst(checks)), workings)


def _working(result: Result, checks: list[Check], number: str, shown: _Shown) -> Working:
    worst = findings.worst(checks)
    checks = sorted(checks, key=lambda check: -(check.elevation or 0.0))
    at = next(index for index, check in enumerate(checks) if check is worst)
    lines: list[Line] = list(zip(*(check.working for check in checks), strict=True))
    needed = {id(step) for step in worst.results}
    new = set()
    for line in reversed(lines):
        step = line[at]
        is_result = any(step is each for each in worst.results)
        if id(step) in needed and step.formula and (is_result or _identity(line, at) not in shown):
            new.add(id(step))
            needed.update(map(id, step.inputs))
    lines = [line for line in lines if id(line[at]) in needed]
    given = [
        (line[at], f"from {shown[_identity(line, at)]}" if line[at].formula else line[at].clause)
        for line in lines
        if id(line[at]) not in new
    ]
    for line in lines:
        shown.setdefault(_identity(line, at), number)
    return Working(
        row=verdict.check_row(result, worst),
        count=len(checks),
        given=given,
        formulas=[line[at] for line in lines if id(line[at]) in new],
        tables=list(_layer_tables(result, checks, [line for line in lines if _varies(line)]))
        if len(checks) > 1
        else [],
        reasons=list(dict.fromkeys(check.reason for check in checks if check.reason)),
        notes=list(dict.fromkeys(note for check in checks for note in check.notes)),
    )


def _varies(line: Line) -> bool:
    return len({step.value for step in line}) > 1


def _identity(line: Line, at: int) -> tuple[str, str, tuple[float, ...]]:
    step = line[at]
    if _varies(line):
        return step.symbol, step.formula, tuple(each.value for each in line)
    return step.symbol, f"{step.formula} = {step.substituted}", ()


def _layer_tables(result: Result, checks: list[Check], lines: list[Line]) -> Iterator[Table]:
    """A row for each layer, highest first, and a column for each value that differs among them."""
    rows = [verdict.check_row(result, check) for check in checks]
    columns: list[tuple[str, str, Sequence[str | Cell]]] = [
        (typeset(line[0].symbol), line[0].unit, formatting.column([step.value for step in line]))
        for line in lines
        if [step.value for step in line] != [check.value for check in checks]
    ]
    columns.append(("Value", "", [Cell(row.brief_value, "strong") for row in rows]))
    columns.append(("Required", "", [row.required for row in rows]))
    columns.append(("Result", "", [Cell(row.status, row.status.lower()) for row in rows]))
    places = [row.detail.removeprefix("at ") for row in rows]
    for part in in_parts(columns, _MOST_COLUMNS):
        head, units, cells = zip(*part, strict=True)
        yield Table(
            title="",
            head=("Layer at", *head),
            rows=list(zip(places, *cells, strict=True)),
            text_columns=1,
            units=("", *units),
        )
