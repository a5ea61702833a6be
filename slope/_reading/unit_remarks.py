"""Finds the units that a table states apart from its headings, as in "All dimensions in metres"."""

import re
from collections.abc import Collection, Iterator

from slope._errors import ProjectError
from slope._model.keys import folded
from slope._reading.rows import Remark, column_letters
from slope._reading.tables import Table
from slope._reading.text_files import half_width
from slope._reading.xlsx_files import is_workbook

# A plural names a unit wherever it stands. The others may be a date's mm, an initial or the foot of a slope.
_LENGTHS = {
    "mm": ("millimet(?:re|er)s", "mm|millimet(?:re|er)"),
    "cm": ("centimet(?:re|er)s", "cm|centimet(?:re|er)"),
    "m": ("met(?:re|er)s", "m|met(?:re|er)|metric"),
    "in": ("inches", "inch"),
    "ft": ("feet", "ft"),
}
_PRESSURES = {unit: (unit, unit) for unit in ("kpa", "mpa", "psf", "ksf", "psi")} | {"pa": ("pascals", "pa")}
_CUE = r"(?:^|[(\[]|\b(?:in|units?|dimensions|levels?|elevations?|distances?|offsets?)\b[\s:=,]*)"
_END = r"(?=\s*(?:$|[)\],;]|\.\s*$)|\s+(?:a?od|ahd|a?msl|navd|ngvd|above|and|unless|u\.?n\.?o|units))"
_STATEMENTS = {
    unit: re.compile(rf"\b{plural}\b|{_CUE}(?:{others}){_END}")
    for unit, (plural, others) in (_LENGTHS | _PRESSURES).items()
}
_SIZE = re.compile(r"(?<![\w.])(?<!navd )(?<!ngvd )\d[\d.]*[ -]?[a-z]+")  # "20 feet high" says nothing of the columns


def refuse_other_unit(table: Table, columns: Collection[int], unit: str, advice: str) -> None:
    """For columns that are about to be read in `unit` only because their headings state none.

    "UNIT" in the advice stands for the unit that was found.
    """
    alike = _PRESSURES if unit.lower() in _PRESSURES else _LENGTHS
    others = [each for each in alike if each != unit.lower()]
    for remark in _remarks(table, columns):
        words = _SIZE.sub("#", " ".join(half_width(remark.text[:500]).lower().split()))
        if other := next((each for each in others if _STATEMENTS[each].search(words)), None):
            cell = f" (cell {column_letters(remark.column)}{remark.line})" if is_workbook(table.source) else ""
            cause = f"says {remark.text[:80]!r}, but columns that state no unit would be read in {unit}"
            place = f"line {remark.line}{cell}"
            raise ProjectError(f"{cause}; {advice.replace('UNIT', other)}", place, table.source.name)


def _remarks(table: Table, columns: Collection[int]) -> Iterator[Remark]:
    """A column of codes or descriptions is left alone, since its FT may be a fence's top."""
    yield from table.remarks
    yield from (each for each in table.formats if each.column in columns)
    for at, heading in enumerate(table.header):
        if folded(heading) in ("", "unit", "units", "uom") and at not in columns:
            cells = {row.cells[at]: row.line for row in reversed(table.rows) if at < len(row.cells)}
            yield from (Remark(line, at, cell) for cell, line in cells.items() if isinstance(cell, str))
