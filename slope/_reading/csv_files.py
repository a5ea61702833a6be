"""Reads the rows of a CSV file, whether commas, semicolons, tabs, bars or spaces part its cells."""

import csv
import re
from collections.abc import Iterator

from slope._errors import ProjectError
from slope._reading.number_formats import numeral
from slope._reading.rows import Row, filled_rows


def delimiter_of(text: str) -> str:
    """The one that the file declares; or a tab, semicolon or bar that most lines have; or a comma; or spaces."""
    if declared := re.match(r'"?sep=([^\w"\n])', text, re.IGNORECASE):
        return declared[1]
    lines = [re.sub(r'"[^"]*"', "_", line).strip(" ") for line in text[:100_000].split("\n") if line.strip()]
    lines = ([line for line in lines if not line.startswith("#")] or lines)[-200:]
    for delimiter in "\t;|,":
        if sum(delimiter in line for line in lines) >= max(2, len(lines) / 2) or all(delimiter in x for x in lines):
            return delimiter
    spaced = sum(bool(re.fullmatch(r"[-+\d.]+(?: +[-+\d.]+)+", line)) for line in lines)
    return " " if spaced > len(lines) / 2 else ","


def csv_rows(text: str, delimiter: str) -> list[Row]:
    """The rows of delimited text that hold anything. A Markdown fence round pasted text is not one."""
    return filled_rows(_records(re.sub(r"(?m)^```\w*$", "", text).split("\n"), delimiter))


def _records(lines: list[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each record with its first line. An empty line is added, which only a quote that is still open takes in."""
    reader = csv.reader((f"{line}\n" for line in (*lines, "")), delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            end = reader.line_num
            if end > start + 1 and (end > len(lines) or _holds_rows(cells, lines[start + 1 : end], delimiter)):
                cause = "has a quote that is not closed, and would take the lines after it into one cell"
                raise ProjectError(f'{cause}; close it, or remove the "', f"line {start + 1}")
            yield start + 1, cells
            start = end
    except csv.Error:
        raise ProjectError(
            "has a cell that is too long, or a quote that is never closed", f"line {start + 1}"
        ) from None


def _holds_rows(cells: list[str], further_lines: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines is really rows, between a stray quote and a later one such as an inch mark."""
    broken = next((at for at, cell in enumerate(cells) if "\n" in cell), 0)
    numbers = [at for at, cell in enumerate(cells) if numeral(cell)]
    for line in further_lines:
        parts = line.split(delimiter)
        starts_as_row = broken > 0 and len(parts) > broken
        if starts_as_row and any(at < broken and numeral(parts[at]) for at in numbers):
            return True
    inner = [line.split(delimiter) for cell in cells for line in cell.split("\n")[:-1] if "\n" in cell]
    return any(len(parts) == len(cells) - broken > 1 and any(map(numeral, parts[1:])) for parts in inner)
