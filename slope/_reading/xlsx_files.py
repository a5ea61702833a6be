"""Reads the rows of an Excel workbook, as Excel shows them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, time
from typing import Any, NamedTuple
from xml.etree.ElementTree import iterparse

from slope._errors import ProjectError
from slope._model.input_file import InputFile
from slope._reading.rows import MAX_COLUMNS, Remark, Row, Uncalculated, column_letters, filled_rows, lines_of
from slope._reading.text_files import ZIP_START
from slope._text import some_of

_MAX_UNPACKED_BYTES = 100_000_000
_LAST_LINE = 1_048_576
_STATION_FORMAT = re.compile(r"[#0]+\+(0{2,3})(?:\.(0+))?")
_TRUE = ("1", "true")


class Worksheet(NamedTuple):
    """A sheet's rows, and what its user should know of them."""

    rows: list[Row]
    notes: list[str]
    formats: list[Remark]  # the text that each column's number formats add, at its first cell


@dataclass
class _Layout:
    """What a sheet shows besides its values. Columns count from 0, and lines from 1."""

    merges: list[tuple[range, range]] = field(default_factory=list)  # lines and columns
    hidden_lines: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    has_formulas: bool = False
    struck_lines: set[int] = field(default_factory=set)
    formats: dict[tuple[int, str], int] = field(default_factory=dict)  # the first line of each, by column


def is_workbook(source: InputFile) -> bool:
    """Whether it is an xlsx file, whatever its name."""
    if source.content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ProjectError("is an old or locked workbook; save it as .xlsx or .csv", file=source.name)
    return source.content.startswith(ZIP_START)


def worksheets(source: InputFile) -> dict[str, Worksheet]:
    """Each visible sheet, with formulas as the values that were last saved."""
    try:
        from openpyxl.reader.excel import ExcelReader
    except ImportError:
        raise ProjectError("reading a workbook needs openpyxl: pip install openpyxl, or save it as CSV") from None
    try:
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(source.content)).infolist())
        if unpacked > _MAX_UNPACKED_BYTES:
            raise ProjectError(f"unpacks to more than the limit of {_MAX_UNPACKED_BYTES / 1e6:g} MB")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which do not matter here
            values, formulas = (
                ExcelReader(io.BytesIO(source.content), read_only=True, data_only=only) for only in (True, False)
            )
            values.read()
            formulas.read()
            return dict(_visible_sheets(values, formulas))
    except ProjectError:
        raise
    except Exception:  # a damaged archive can fail anywhere in the library
        raise ProjectError("is not a workbook that can be read; save it again as .xlsx or .csv") from None


def _visible_sheets(values: Any, formulas: Any) -> Iterator[tuple[str, Worksheet]]:
    parts = {sheet.name: link.target for sheet, link in values.parser.find_sheets()}
    is_stale = _awaits_calculation(values.archive, values.parser.workbook_part_name)
    for sheet in values.wb.worksheets:
        if sheet.sheet_state == "visible":
            layout = _layout(values.archive, parts[sheet.title])
            rows = filled_rows(_shown_values(sheet, formulas.wb[sheet.title], is_stale, layout))
            formats = [Remark(line, at, _added_text(each)) for (at, each), line in layout.formats.items()]
            yield sheet.title, Worksheet(_with_merges(rows, layout), list(_notes(rows, layout, is_stale)), formats)


def _elements(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[str, dict[str, str]]]:
    with archive.open(part) as stream:
        for _, element in iterparse(stream):
            yield element.tag.rpartition("}")[2], element.attrib
            element.clear()


def _awaits_calculation(archive: zipfile.ZipFile, part: str) -> bool:
    """A program that writes formulas but cannot work them out stores 0, and asks Excel to calculate on opening."""
    settings = next((dict(keys) for tag, keys in _elements(archive, part) if tag == "calcPr"), {})
    is_manual = settings.get("calcMode") == "manual" and settings.get("calcOnSave", "1") not in _TRUE
    return is_manual or settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcCompleted", "1") not in _TRUE


def _layout(archive: zipfile.ZipFile, part: str) -> _Layout:
    from openpyxl.utils import range_boundaries

    layout = _Layout()
    line = 0
    for tag, keys in _elements(archive, part):
        is_hidden = keys.get("hidden") in _TRUE
        if tag == "row":
            line = int(keys.get("r", line + 1))
            layout.hidden_lines.update([line] * is_hidden)
        elif tag == "col" and is_hidden:
            layout.hidden_columns.update(range(max(int(keys["min"]) - 1, 0), min(int(keys["max"]), MAX_COLUMNS)))
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(keys["ref"])
            lines = range(top or 1, (bottom or _LAST_LINE) + 1)
            layout.merges.append((lines, range((left or 1) - 1, min(right or MAX_COLUMNS, MAX_COLUMNS))))
        layout.has_formulas |= tag == "f"
    return layout


def _shown_values(values: Any, formulas: Any, is_stale: bool, layout: _Layout) -> Iterator[tuple[int, list[Any]]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a wrong size
    for line, (saved, typed) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        if line > _LAST_LINE:
            raise ValueError
        _record_styles(line, saved, layout)
        yield line, [_shown(cell, source, is_stale) for cell, source in zip(saved, typed, strict=True)]


def _record_styles(line: int, cells: Iterable[Any], layout: _Layout) -> None:
    for column, cell in enumerate(cells):
        if type(cell.value) in (int, float) and cell.has_style:
            layout.formats.setdefault((column, cell.number_format), line)
            layout.struck_lines.update([line] * bool(cell.font.strike))


def _added_text(number_format: str) -> str:
    """As "ft" from 0.00" ft", and from a foot's mark."""
    text = re.sub(r'\[.*?\]|[_*].|General|[\\"#0?.,]', "", number_format.partition(";")[0]).strip()
    return "ft" if text in ("'", "′") else text


def _shown(cell: Any, source: Any, is_stale: bool) -> Any:
    value = cell.value
    if source.data_type == "f" and ((value is None and cell.data_type != "str") or (is_stale and not value)):
        return Uncalculated("=")
    if isinstance(value, datetime) and value.time() == time():
        return value.date()
    if type(value) in (int, float) and "+" in (number_format := cell.number_format):
        return _as_station(value, number_format)
    return value


def _as_station(value: float, number_format: str) -> float | str:
    """1050 is shown as 10+50 by the format 0+00. It stays a number where the format would round it."""
    station = _STATION_FORMAT.fullmatch(re.sub(r'["\\]', "", number_format))
    if not station or round(value, decimals := len(station[2] or "")) != value:
        return value
    digits = len(station[1])
    whole, rest = divmod(abs(value), 10**digits)
    return f"{'-' * (value < 0)}{whole:.0f}+{rest:0{digits + decimals + bool(decimals)}.{decimals}f}"


def _with_merges(rows: list[Row], layout: _Layout) -> list[Row]:
    """A merged value stands in each cell that it covers, in the rows and columns in use. A title stays one cell."""
    cells = {row.line: dict(enumerate(row.cells)) for row in rows}
    used = {at for row in rows for at, cell in enumerate(row.cells) if cell != ""}
    for lines, columns in layout.merges:
        top = cells.get(lines.start, {})
        value = top.get(columns.start, "")
        is_title = sum(cell != "" for cell in top.values()) == 1 and isinstance(value, str)
        for line in cells.keys() & (lines if len(lines) < len(cells) else filter(lines.__contains__, cells)):
            for at in used.intersection(columns):
                cells[line][at] = "" if is_title and at != columns.start else value
    return filled_rows((line, [row.get(at, "") for at in range(max(row) + 1)]) for line, row in cells.items())


def _notes(rows: list[Row], layout: _Layout, is_stale: bool) -> Iterator[str]:
    if hidden := [row for row in rows if row.line in layout.hidden_lines]:
        yield f"hidden rows were read like the rest ({lines_of(hidden)}). Delete any that should not count."
    if struck := [row for row in rows if row.line in layout.struck_lines]:
        yield f"struck-out numbers were read like the rest ({lines_of(struck)}). Delete any that should not count."
    filled = {at for row in rows for at, cell in enumerate(row.cells) if cell != ""}
    if columns := sorted(filled & layout.hidden_columns):
        yield f"hidden columns were read like the rest ({some_of(map(column_letters, columns))})."
    if is_stale and layout.has_formulas:
        yield "its formulas are marked to be calculated again, and their saved values were read. Open it and save it."
