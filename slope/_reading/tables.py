"""The one reader of tables: CSV and xlsx, as people save them."""

import math
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import Self

from slope._errors import ProjectError, in_file
from slope._files import FilePath
from slope._model.input_file import InputFile
from slope._model.keys import match
from slope._reading.csv_files import csv_rows, delimiter_of
from slope._reading.number_formats import NumberFormat, numeral
from slope._reading.rows import Cell, Remark, Row, Uncalculated, column_letters, lines_of
from slope._reading.text_files import read_file, split_name, text_of
from slope._reading.xlsx_files import Worksheet, is_workbook, worksheets

MAX_TABLE_BYTES = 20_000_000
WORKBOOKS = (".xlsx", ".xlsm")

_SPREADSHEET_ERROR = re.compile(r"#{3,}|#N/A|#[^\W\d][\w/]*[!?]")
_NUMBERED_LABEL = re.compile(r"#\s*\S*\d\S*")

HeadingTest = Callable[[str], bool]


@dataclass(frozen=True)
class Table:
    """The rows under a header. A column with no heading has "" for one."""

    source: InputFile
    header: tuple[str, ...]
    rows: tuple[Row, ...]
    number_format: NumberFormat
    remarks: tuple[Remark, ...]  # titles, comments, and text in the header's row with nothing under it
    formats: tuple[Remark, ...]  # what Excel shows after the numbers of a column, such as "ft"

    def text(self, row: Row, column: int) -> str:
        """A cell as it was typed; empty if it is."""
        return str(self._cell(row, column))

    def value(self, row: Row, column: int) -> Cell | None:
        """A cell as a number, true or false, or text; None if it is empty."""
        cell = self._cell(row, column)
        if not isinstance(cell, str):
            return cell
        if (text := numeral(cell)) is None:
            return {"": None, "true": True, "false": False}.get(cell.lower(), cell)
        try:
            return self.number_format.read(text)
        except ValueError as error:
            raise self.fault(row, column, f"{cell!r} {error}") from None

    def number(self, row: Row, column: int) -> float:
        """A cell that must hold a finite number."""
        value = self.value(row, column)
        if value is None or isinstance(value, str | bool) or not abs(value) < 1e300:
            raise self.fault(row, column, "is empty" if value is None else f"{str(value)[:40]!r} is not a number")
        return float(value)

    def number_or_nan(self, row: Row, column: int) -> float:
        """For a look at a cell that may never be used."""
        try:
            return self.number(row, column)
        except ProjectError:
            return math.nan

    def fault(self, row: Row, column: int, cause: str) -> ProjectError:
        """An error that names the file, the line and the column."""
        cell = f" (cell {column_letters(column)}{row.line})" if is_workbook(self.source) else ""
        heading = " ".join(self.header[column].split())[:60]
        return ProjectError(cause, f"line {row.line}, column {heading or column + 1}{cell}", self.source.name)

    def noted(self, note: str) -> Self:
        """The same table, with a note on its file."""
        return replace(self, source=self.source.noted(note))

    def without(self, rows: Collection[Row], why: str) -> Self:
        """The table without some rows. No row is ever left out without a note."""
        if not rows:
            return self
        lines = {row.line for row in rows}
        kept = tuple(row for row in self.rows if row.line not in lines)
        if not kept:
            raise ProjectError(f"has no rows but {lines_of(rows)}, left out {why}", file=self.source.name)
        return replace(self, rows=kept).noted(f"left out {lines_of(rows)} {why}.")

    def _cell(self, row: Row, column: int) -> Cell:
        cell = row.cells[column] if column < len(row.cells) else ""
        if isinstance(cell, Uncalculated):
            raise _never_calculated(row, column, self.source.name)
        return cell


def read_table(path: FilePath, is_heading: HeadingTest, heads_values: HeadingTest | None = None) -> Table:
    """Read a table whose header has at least one heading that `is_heading` knows. `book.xlsx#Name` picks a sheet.

    Titles above the header, empty rows, repeats of the header and comments are passed over. Where no heading is known,
    the header is the first of the widest rows, or all "" if that row is numbers. `heads_values` tells the columns that
    cannot hold labels, if those are not the known ones.
    """
    name, sheet = split_name(path, WORKBOOKS)
    source = read_file(name, MAX_TABLE_BYTES)
    with in_file(source.name):
        if is_workbook(source):
            delimiter = ""
            rows, notes, formats = _chosen_sheet(worksheets(source), sheet, is_heading)
            source = source.noted(*notes)
        else:
            text = text_of(source)
            delimiter = _delimiter(text, is_heading)
            rows, formats = csv_rows(text, delimiter), []
        header, body = _header_and_body(rows, is_heading)
        starts_with_values = not any(header) or (heads_values or is_heading)(header[0])
        comments = {row.line: row for row in body if _is_comment(row, starts_with_values)}
        data = [row for row in body if row.line not in comments]
        remarks = tuple(_remarks([*rows[: rows.index(body[0])], *comments.values()], header, data))
        header = _over_every_cell(header, data, delimiter)
    texts = (cell for row in data for cell in row.cells if isinstance(cell, str))
    table = Table(source, header, body, NumberFormat(texts, delimiter), remarks, tuple(formats))
    return table.without(comments.values(), "as a comment")


def _remarks(rows: list[Row], header: tuple[str, ...], data: list[Row]) -> Iterator[Remark]:
    filled = {at for row in data for at, cell in enumerate(row.cells) if cell != ""}
    for row in rows:
        texts = tuple(map(str, row.cells))
        yield from (Remark(row.line, at, text) for at, text in enumerate(texts) if texts != header or at not in filled)


def _never_calculated(row: Row, column: int, file: str | None = None) -> ProjectError:
    cause = f"has a formula that was never calculated, in cell {column_letters(column)}{row.line}"
    return ProjectError(f"{cause}; open the workbook in Excel and save it again", f"line {row.line}", file)


def _delimiter(text: str, is_heading: HeadingTest) -> str:
    delimiter = delimiter_of(text)
    if delimiter != "," or '"' in text:
        return delimiter
    header, _ = _header_and_body(csv_rows(text, delimiter), is_heading)
    return "\t" if len(header) == 1 else delimiter  # in a table of one column, a comma is inside a number


def _over_every_cell(header: tuple[str, ...], body: list[Row], delimiter: str) -> tuple[str, ...]:
    """Remarks may stand past the last heading. A number there shows that the row's cells have slipped."""
    hint = "; a decimal comma needs semicolons between the cells" if delimiter == "," else ""
    for row in body:
        beyond = row.cells[len(header) :]
        if beyond and delimiter and (delimiter in ", " or not any(header)) and _may_have_slipped(row, len(header)):
            raise ProjectError(f"has {len(row.cells)} cells under {len(header)} headings{hint}", f"line {row.line}")
    return header + ("",) * (max((len(row.cells) for row in body), default=0) - len(header))


def _may_have_slipped(row: Row, headings: int) -> bool:
    numbers = [bool(numeral(str(cell))) for cell in row.cells]
    return any(numbers[headings:]) or (headings > 2 and numbers[headings - 1])


def _known_headings(row: Row, is_heading: HeadingTest) -> int:
    return sum(isinstance(cell, str) and cell != "" and is_heading(cell) for cell in row.cells)


def _header_and_body(rows: list[Row], is_heading: HeadingTest) -> tuple[tuple[str, ...], tuple[Row, ...]]:
    if not rows:
        raise ProjectError("is empty")
    top = max(rows[:50], key=lambda row: (_known_headings(row, is_heading), sum(cell != "" for cell in row.cells)))
    for column, cell in enumerate(top.cells):
        if isinstance(cell, Uncalculated):
            raise _never_calculated(top, column)
    start = rows.index(top) + 1
    header = tuple(map(str, top.cells))
    if not _known_headings(top, is_heading) and any(map(numeral, header)):
        numeric = [at for at, row in enumerate(rows) if any(numeral(str(cell)) for cell in row.cells)]
        start = next((at for at in numeric if not _is_comment(rows[at], starts_with_values=True)), numeric[0])
        header = ("",) * len(rows[start].cells)
    repeats = [header] if any(header) else []
    body = tuple(row for row in rows[start:] if row.cells not in repeats)
    if not body:
        raise ProjectError("has no rows under its header")
    return header, body


def _is_comment(row: Row, starts_with_values: bool) -> bool:
    """A # may also start a label, as in "# 1". Its row then has values, or the label is a number."""
    first, *rest = map(str, row.cells)
    if not first.startswith("#") or _SPREADSHEET_ERROR.fullmatch(first):
        return False
    is_prose = not rest or (len(first.split()) > 2 and not any(map(numeral, rest)))
    return starts_with_values or (is_prose and not _NUMBERED_LABEL.fullmatch(first))


def _chosen_sheet(sheets: dict[str, Worksheet], wanted: str, is_heading: HeadingTest) -> Worksheet:
    if wanted:
        if title := match(wanted, sheets):
            return sheets[title]
        raise ProjectError(f"has no sheet named {wanted!r}; it has {', '.join(map(repr, sheets))}")
    filled = [title for title, sheet in sheets.items() if sheet.rows]
    likely = [
        title for title in filled if any(_known_headings(row, is_heading) for row in sheets[title].rows[:50])
    ] or filled
    if len(likely) > 1:
        raise ProjectError(f"has more than one sheet of data; add the one to read to its name, as in #{likely[0]}")
    if not likely:
        raise ProjectError("is empty")
    sheet = sheets[likely[0]]
    return sheet._replace(notes=[f"read the sheet {likely[0]!r}."] * (len(filled) > 1) + sheet.notes)
