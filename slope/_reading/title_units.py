"""Finds the units of length that a table's title states, as in "All dimensions in metres"."""

import re
from collections.abc import Iterator

from slope._errors import ProjectError
from slope._reading.rows import column_letters
from slope._reading.tables import Table
from slope._reading.text_files import half_width
from slope._reading.xlsx_files import is_workbook

# A plural names a unit wherever it stands. The others may be a date's mm, an initial or the foot of a slope.
_SPELLINGS = {
    "mm": ("millimet(?:re|er)s", "mm|millimet(?:re|er)"),
    "cm": ("centimet(?:re|er)s", "cm|centimet(?:re|er)"),
    "m": ("met(?:re|er)s", "m|met(?:re|er)|metric"),
    "in": ("inches", "inch"),
    "ft": ("feet", "ft"),
}
_CUE = r"(?:^|[(\[]|\b(?:in|units?|dimensions|levels?|elevations?|distances?|offsets?)\b[\s:=,]*)"
_END = r"(?=\s*(?:$|[)\],;]|\.\s*$)|\s+(?:a?od|ahd|a?msl|navd|ngvd|above|and|unless|u\.?n\.?o|units))"
_STATEMENTS = {
    unit: re.compile(rf"\b{plural}\b|{_CUE}(?:{others}){_END}") for unit, (plural, others) in _SPELLINGS.items()
}
_SIZE = re.compile(r"(?<![\w.])(?<!navd )(?<!ngvd )\d[\d.]*[ -]?[a-z]+")  # "20 feet high" says nothing of the columns


def refuse_other_unit_in_title(table: Table, unit: str) -> None:
    """For columns that are about to be read in `unit` only because nothing else is stated."""
    for row in table.titles:
        for column, cell in enumerate(row.cells):
            if other := next((each for each in _stated_units(str(cell)) if each != unit), None):
                place = f" (cell {column_letters(column)}{row.line})" if is_workbook(table.source) else ""
                raise ProjectError(
                    f"says {str(cell)[:80]!r}, but columns that state no unit would be read in {unit}; set `units` to "
                    f'their true unit, as in {{ file = "{table.source.path.name}", units = "{other}" }}',
                    f"line {row.line}{place}",
                    table.source.name,
                )


def _stated_units(text: str) -> Iterator[str]:
    words = _SIZE.sub("#", " ".join(half_width(text[:500]).lower().split()))
    return (unit for unit, statement in _STATEMENTS.items() if statement.search(words))
