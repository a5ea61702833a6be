"""The rows of cells that CSV files and workbooks both give. `tables` finds their meaning."""

import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

from slope._errors import ProjectError
from slope._reading.text_files import plain_signs
from slope._text import some_of

MAX_ROWS = 200_000
MAX_COLUMNS = 200

Cell = str | float | int | bool


class Uncalculated(str):
    """A formula with no value that can be trusted. It is refused only if its cell is read."""


class Row(NamedTuple):
    """The cells of one line, up to the last that is filled. An empty one is ""."""

    line: int
    cells: tuple[Cell, ...]


class Remark(NamedTuple):
    """Text that stands apart from a table's values, but may say what they mean."""

    line: int
    column: int
    text: str


def filled_rows(lines: Iterable[tuple[int, list[Any]]]) -> list[Row]:
    """The rows that hold anything, from each line's number and cells."""
    rows = []
    for line, raw in lines:
        cells = [_cell(value) for value in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append(Row(line, tuple(cells)))
        if len(rows) > MAX_ROWS or len(cells) > MAX_COLUMNS:
            raise ProjectError(f"is larger than the limit of {MAX_ROWS:,} rows and {MAX_COLUMNS} columns")
    return rows


def lines_of(rows: Iterable[Row]) -> str:
    """As in "line 4" and "lines 4 and 7"."""
    numbers = [row.line for row in rows]
    return f"line{'s' * (len(numbers) > 1)} {some_of(numbers)}"


def column_letters(column: int) -> str:
    """A spreadsheet's name for a column, which is counted from 0."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float | Uncalculated):
        return value
    return unicodedata.normalize("NFC", plain_signs(str(value or ""))).strip()
