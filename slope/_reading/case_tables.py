"""A table with keys for headings: the stations of a job, or the cases of a sweep."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import product
from pathlib import Path
from typing import Any

from slope._errors import ProjectError, in_file
from slope._files import FilePath
from slope._model.input_file import InputFile
from slope._model.key_checks import check_keys, key_at, takes
from slope._model.keys import folded, keys_of, tables_of
from slope._model.project import Project
from slope._reading.chainages import distances
from slope._reading.number_formats import numeral
from slope._reading.rows import Row
from slope._reading.tables import HeadingTest, Table, read_table
from slope._reading.text_files import half_width
from slope._reading.totals import cases_without_totals
from slope._reading.unit_remarks import refuse_other_unit
from slope._reading.values import storable, structured
from slope._text import printable, some_of

_UNIT = re.compile(r"\s*[(（]([^()（）]*)[)）]$|\s+\[([^][]*)\]$")
_KEY_PATH = re.compile(r"(?!.*\.(csv|tsv|txt|xls[xm]|dxf)\b)\w+\.\w.*", re.IGNORECASE)  # and not a file's name
_UNIT_ALONE = re.compile(r"-|°|deg\w*|[mc]?m|ft|in|[km]?pa|[pk][sc]f|(kn|lb)(/(m|ft)[23²³]?)?", re.IGNORECASE)
# Keys somewhere in the file, but far more often a label
_LABELS = {"name", "from", "to", "x", "y", "distance", "set", "without"}
_NAME_HEADINGS = ("name", "station", "chainage", "sta", "sta.")


def read_stations(project: Project, path: Path) -> tuple[list[dict[str, Any]], InputFile]:
    """A `[[stations]]` entry for each row, and the file. An empty cell leaves the project's value."""
    table = read_cases_table(path, lambda heading: is_key(heading) or _word(heading) in (*_NAME_HEADINGS, "distance"))
    with in_file(table.source.name):
        names, rows = named_cells(project, table)
        columns = [column for column, heading in enumerate(table.header) if heading]
        labels = {_word(name): column for name, column in zip(names, columns, strict=True) if not is_key(name)}
        if not labels:
            raise ProjectError("needs a column of names, headed station")
    name_column = next((labels[word] for word in _NAME_HEADINGS if word in labels), min(labels.values()))
    spare = [at for at in labels.values() if at not in (name_column, labels.get("distance"))]
    unused = some_of(repr(table.header[at]) for at in spare) if spare else ""
    if not any(map(is_key, names)) and any(numeral(table.text(row, at)) for row, at in product(table.rows, spare)):
        cause = f"has no column headed with a key, such as wall.height, so {unused} would change nothing"
        raise ProjectError(cause, file=table.source.name)
    stations: dict[str, dict[str, Any]] = {}
    for row, cells in zip(table.rows, rows, strict=True):
        name = table.text(row, name_column)
        if not name or name in stations:
            raise table.fault(row, name_column, f"another station is also named {name!r}" if name else "is empty")
        values = {key: cell for key, cell in zip(names, cells, strict=True) if is_key(key) and cell is not None}
        stations[name] = {"name": name, "set": values}
    if "distance" in labels:
        for row, distance in _distances(project, table, labels["distance"]):
            stations[table.text(row, name_column)]["distance"] = distance
    if spare:
        table = table.noted(f"named the stations by {table.header[name_column]!r}, and did not use {unused}.")
    return list(stations.values()), table.source


def read_cases_table(path: FilePath, is_heading: HeadingTest) -> Table:
    """The table, without a last row that sums up the rest."""
    table = read_table(path, is_heading, is_key)
    keys = [column for column, heading in enumerate(table.header) if is_key(heading)]
    for row, column in product(table.rows, keys):
        if _KEY_PATH.fullmatch(text := table.text(row, column)) and folded(text.split(".")[0]) in keys_of(Project):
            raise table.fault(row, column, "starts a second table, with other headings; give it a sheet of its own")
    return cases_without_totals(_with_units_in_header(table, keys), keys)


def _with_units_in_header(table: Table, keys: list[int]) -> Table:
    """A row of units under the header is checked as "wall.height (ft)" would be."""
    first, *rest = table.rows
    cells = [table.text(first, column).strip("()[] ") for column in range(len(table.header))]
    units = [cell if _UNIT_ALONE.fullmatch(cell) else "" for cell in cells]
    labels = [cell for cell, heading in zip(cells, table.header, strict=True) if cell not in ("", heading)]
    if not rest or not any(units[column] for column in keys) or not all(map(_UNIT_ALONE.fullmatch, labels)):
        return table
    return replace(table, header=tuple(map(_with_unit, table.header, units)), rows=tuple(rest))


def _with_unit(heading: str, unit: str) -> str:
    is_news = _plain_unit(unit) not in ("", _stated_unit(heading))
    return f"{heading} ({unit})" if heading and is_news else heading


def _distances(project: Project, table: Table, column: int) -> Iterator[tuple[Row, float]]:
    own = project.unit_system.length
    if _stated_unit(table.header[column]) not in ("", own):
        raise ProjectError(f"the project gives this key in {own}", table.header[column], table.source.name)
    rows = [row for row in table.rows if table.text(row, column)]
    return zip(rows, distances(table, rows, column, own), strict=True)


def _word(heading: str) -> str:
    return folded(_UNIT.sub("", heading))


def _stated_unit(heading: str) -> str:
    unit = _UNIT.search(heading)
    return _plain_unit(half_width(unit[1] or unit[2] or "")) if unit else ""


def named_cells(project: Project, table: Table) -> tuple[list[str], list[list[Any]]]:
    """The key or label of each column, and the values in each row. An empty cell is None."""
    for row in table.rows:
        for column, heading in enumerate(table.header):
            if not heading and table.text(row, column):
                raise table.fault(row, column, "has no heading; head each column with a key, such as wall.height")
    columns = [column for column, heading in enumerate(table.header) if heading]
    names = column_names(project, [table.header[column] for column in columns])
    _refuse_other_units(project, table, dict(zip(columns, names, strict=True)))
    is_text = [not is_key(name) or takes(key_at(project, name), str) for name in names]
    rows = [[_cell(table, row, *each) for each in zip(columns, is_text, strict=True)] for row in table.rows]
    return names, rows


def _refuse_other_units(project: Project, table: Table, names: dict[int, str]) -> None:
    """Nothing here is converted, so a title such as "In feet" must not pass over lengths that are read in metres."""
    silent = {at: name for at, name in names.items() if is_key(name) and not _stated_unit(table.header[at])}
    for unit in (project.unit_system.length, project.unit_system.label("stress")):
        if columns := [at for at, name in silent.items() if project.unit_at(name) == unit]:
            advice = f'give them in {unit}, and say so in their headings, as in "{silent[columns[0]]} ({unit})"'
            refuse_other_unit(table, columns, unit, advice)


def _cell(table: Table, row: Row, column: int, is_text: bool) -> Any:
    text = table.text(row, column)
    if is_text:
        return text or None
    try:
        value = structured(text) if text.startswith(("[", "{")) else storable(table.value(row, column))
    except ProjectError as error:
        raise table.fault(row, column, error.cause) from None
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def column_names(project: Project, headings: Sequence[str]) -> list[str]:
    """Each heading as a key without its unit, or as a label."""
    names = [_key(project, heading) if is_key(heading) else _label(heading) for heading in headings]
    for index, name in enumerate(names):
        if name in names[:index]:
            raise ProjectError("heads two columns", name)
    check_keys(project, filter(is_key, names))
    return names


def is_key(heading: str) -> bool:
    """Whether a heading is meant for a key's path, and not for a label."""
    path = _UNIT.sub("", heading).strip()
    first, dot, rest = re.sub(r"\[\d+\]", "", path).partition(".")
    key = keys_of(Project).get(folded(first))
    if not dot:
        return key is not None and key.takes_value
    return key is not None or bool(re.fullmatch(r"\w{3,}", first) and re.match(r"[^\W\d]\w{2}|\d+\.\w", rest))


def _key(project: Project, heading: str) -> str:
    key = _UNIT.sub("", heading).strip()
    key_at(project, key)  # refuses an unknown key in the table's name, where unit_at would name the project
    stated = _stated_unit(heading)
    if stated and stated != _plain_unit(own := project.unit_at(key)):
        raise ProjectError(f"the project gives this key {f'in {own}' if own else 'no unit'}", heading)
    return key


def _plain_unit(unit: str) -> str:
    return re.sub(r"^(°|deg\w*)$", "°", unit.strip().lower().replace("³", "3").replace("²", "2")).strip("-")


def _label(heading: str) -> str:
    """A heading such as "Height" is a key that has lost its path; to carry it through would change nothing, unseen."""
    word = _word(heading)
    paths = {
        name: f"{path}.{key.name}"
        for path, table in reversed(list(tables_of(Project)))
        for name, key in keys_of(table).items()
        if key.takes_value and name not in _LABELS
    }
    parts = word.split("_")
    endings = ("_".join(parts[start:]) for start in range(len(parts)))
    if word not in _LABELS and (like := [name for end in endings for name in get_close_matches(end, paths, 1, 0.82)]):
        cause = f"looks like a key; give its whole path, as in {paths[like[0]]}, or another name if it is only a label"
        raise ProjectError(cause, f"column {heading[:60]}")
    return printable(heading)
