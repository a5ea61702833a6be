"""Reads a list of points from a table."""

import math
import re
from dataclasses import replace

from slope._errors import ProjectError
from slope._files import FilePath
from slope._model.ground_and_drawing import METRES, PointFile
from slope._model.input_file import InputFile
from slope._reading.chainages import distances, is_station
from slope._reading.number_formats import numeral
from slope._reading.point_columns import filled_columns, is_axis, is_headed, name_and_unit, pressure_column, x_and_y
from slope._reading.tables import Table, read_table
from slope._reading.title_units import refuse_other_unit_in_title
from slope._reading.totals import points_without_totals
from slope._text import some_of

_KILOPASCALS = {"kpa": 1.0, "kn/m2": 1.0, "kn/m²": 1.0, "pa": 1e-3, "mpa": 1e3, "psf": 0.04788026, "ksf": 47.88026}
_KILOPASCALS["psi"] = 144 * _KILOPASCALS["psf"]
_UNITS = {"feet": "ft", "metres": "m", "meters": "m", "inches": "in", "м": "m"}
_DATUM = re.compile(r"[\s,]*\b(navd|ngvd)\s*\d*$|[\s,]*(aod|od|ahd|a?msl|asl|nap|nhn|ngf)$")
_NOT_A_UNIT = re.compile(r"top|base|existing|proposed|design|survey\w*")

Points = list[list[float]]


def read_points(path: FilePath, given: PointFile, unit: str) -> tuple[Points, InputFile]:
    """The points in `unit`, and the file. A column that is headed as in "x (ft)" is converted."""
    table = _read(path, given)
    columns = x_and_y(table, given.x, given.y)
    table, units = _units(table, columns)
    if given.y:
        table = _without_blanks(table, columns)
    scales = [_scale(table, each or given.units, unit) for each in units]
    return _numbers(table, columns, scales, _length(units[0] or given.units) or unit)


def read_pressures(path: FilePath, given: PointFile, length: str, stress: str) -> tuple[Points, InputFile]:
    """Rows of x, y and pore pressure, in these units, and the file."""
    table = _read(path, given)
    columns = [*x_and_y(table, given.x, given.y), pressure_column(table, given.u)]
    table, units = _units(table, columns)
    if (stated := units[2] or stress.lower()) not in _KILOPASCALS:
        cause = f"has its pore pressure in {stated!r}; the units known are {', '.join(_KILOPASCALS)}"
        raise ProjectError(cause, file=table.source.name)
    scales = [_scale(table, each or given.units, length) for each in units[:2]]
    return _numbers(table, columns, [*scales, _KILOPASCALS[stated] / _KILOPASCALS[stress.lower()]], length)


def _read(path: FilePath, given: PointFile) -> Table:
    def is_heading(heading: str) -> bool:
        is_wanted = any(is_headed(heading, wanted) for wanted in (given.x, given.y, given.u) if wanted)
        return is_wanted or (not (given.x and given.y) and is_axis(heading))

    return read_table(path, is_heading)


def _units(table: Table, columns: list[int]) -> tuple[Table, list[str]]:
    """The unit of each column, from its heading or from a row of units under it; and the table without that row."""
    headed = [name_and_unit(table.header[column])[1] for column in columns]
    headed = ["" if _NOT_A_UNIT.fullmatch(unit) else unit for unit in headed]
    first = [table.text(table.rows[0], column) for column in columns]
    under = [
        "" if text == table.header[column] else text.strip("()[] -").lower()  # a heading may be merged over both rows
        for text, column in zip(first, columns, strict=True)
    ]
    is_units = all(_length(each) in METRES for each in under[:2] if each) and not any(map(numeral, first))
    if len(table.rows) == 1 or not is_units or not (any(under) or "-" in first):
        return table, headed
    return replace(table, rows=table.rows[1:]), [below or above for above, below in zip(headed, under, strict=True)]


def _without_blanks(table: Table, columns: list[int]) -> Table:
    """In a table with a column for each boundary, a row may give only the others."""
    others = set(filled_columns(table)) - set(columns)
    blank = [row for row in table.rows if table.text(row, columns[1]) in ("", "-")]
    blank = [row for row in blank if any(not math.isnan(table.number_or_nan(row, column)) for column in others)]
    return table.without(blank, f"for having no {table.header[columns[1]]!r}")


def _numbers(table: Table, columns: list[int], scales: list[float], x_unit: str) -> tuple[Points, InputFile]:
    table = points_without_totals(table, columns)
    xs = distances(table, table.rows, columns[0], x_unit)
    points = [
        [
            value * scale
            for value, scale in zip([x, *(table.number(row, at) for at in columns[1:])], scales, strict=True)
        ]
        for x, row in zip(xs, table.rows, strict=True)
    ]
    notes = _columns_note(table, columns)
    if is_station(last := table.text(table.rows[-1], columns[0])):
        notes.append(f"read stations as distances, so that {last} is {xs[-1]:.10g}.")
    return points, table.source.noted(*notes)


def _columns_note(table: Table, columns: list[int]) -> list[str]:
    """Which columns were used, unless the table holds nothing but x and y by those names."""
    names = [repr(heading) if heading else f"column {at + 1}" for at, heading in enumerate(table.header)]
    spare = [names[at] for at in filled_columns(table) if at not in columns]
    axes = dict(zip("xyu", columns, strict=False))
    if not spare and all(name_and_unit(table.header[at])[0] in (axis, "") for axis, at in axes.items()):
        return []
    used = some_of(f"{axis} from {names[at]}" for axis, at in axes.items())
    return [f"read {used}{f', and not {some_of(spare)}' if spare else ''}."]


def _length(unit: str | None) -> str:
    """A unit without the datum that may follow it, as in "m AOD"."""
    unit = _DATUM.sub("", unit or "")
    return _UNITS.get(unit, unit)


def _scale(table: Table, given: str | None, unit: str) -> float:
    if not _length(given):
        refuse_other_unit_in_title(table, unit)
    given = _length(given) or unit
    if given not in METRES:
        cause = f"has a column in {given!r}; the units known are {', '.join(METRES)}"
        raise ProjectError(cause, file=table.source.name)
    return METRES[given] / METRES[unit]
