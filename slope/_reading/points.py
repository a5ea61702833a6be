"""Reads a list of points from a table."""

import math

from slope._errors import ProjectError
from slope._files import FilePath
from slope._model.ground_and_drawing import PointFile
from slope._model.input_file import InputFile
from slope._reading.chainages import distances, is_station
from slope._reading.column_units import length_scales, pressure_scale, units_of
from slope._reading.point_columns import (
    filled_columns,
    is_axis,
    is_depth,
    is_headed,
    name_and_unit,
    pressure_column,
    x_and_y,
)
from slope._reading.tables import Table, read_table
from slope._reading.totals import points_without_totals
from slope._text import some_of

_NO_DATA = (-999, -9999, -99999, -32767, -32768)  # what terrain models and loggers write for a missing value

Points = list[list[float]]


def read_points(path: FilePath, given: PointFile, unit: str) -> tuple[Points, InputFile]:
    """The points in `unit`, and the file. A column that is headed as in "x (ft)" is converted."""
    table = _read(path, given)
    columns = x_and_y(table, given.x, given.y)
    table, units = units_of(table, columns)
    if given.y:
        table = _without_blanks(table, columns)
    lengths = [each or given.units or "" for each in units]
    return _numbers(table, columns, length_scales(table, columns, lengths, unit), lengths[0] or unit)


def read_pressures(path: FilePath, given: PointFile, length: str, stress: str) -> tuple[Points, InputFile]:
    """Rows of x, y and pore pressure, in these units, and the file."""
    table = _read(path, given)
    columns = [*x_and_y(table, given.x, given.y), pressure_column(table, given.u)]
    table, units = units_of(table, columns)
    lengths = [each or given.units or "" for each in units[:2]]
    scales = length_scales(table, columns[:2], lengths, length)
    scales.append(pressure_scale(table, columns[2], [*lengths, units[2]], length, stress))
    points, source = _numbers(table, columns, scales, lengths[0] or length)
    if max(u for *_, u in points) <= 0 > min(u for *_, u in points):
        cause = "has only negative pore pressures, which would count as none"
        raise ProjectError(
            f"{cause}; if its program writes compression as negative, change their sign", file=source.name
        )
    return points, source


def _read(path: FilePath, given: PointFile) -> Table:
    def is_heading(heading: str) -> bool:
        is_wanted = any(is_headed(heading, wanted) for wanted in (given.x, given.y, given.u) if wanted)
        return is_wanted or (not (given.x and given.y) and is_axis(heading))

    return read_table(path, is_heading)


def _without_blanks(table: Table, columns: list[int]) -> Table:
    """In a table with a column for each boundary, a row may give only the others."""
    others = set(filled_columns(table)) - set(columns)
    blank = [row for row in table.rows if table.text(row, columns[1]) in ("", "-")]
    blank = [row for row in blank if any(not math.isnan(table.number_or_nan(row, column)) for column in others)]
    return table.without(blank, f"for having no {table.header[columns[1]]!r}")


def _numbers(table: Table, columns: list[int], scales: list[float], x_unit: str) -> tuple[Points, InputFile]:
    table = points_without_totals(table, columns)
    for column in columns[1:]:
        _refuse_no_data(table, column)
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
    if is_depth(heading := table.header[columns[1]]):
        notes.append(f"read {heading!r} as an elevation, with y upward, and not as a depth.")
    return points, table.source.noted(*notes)


def _refuse_no_data(table: Table, column: int) -> None:
    """Such a number is a true value only among others like it."""
    values = [table.number(row, column) for row in table.rows]
    lowest = min((value for value in values if value not in _NO_DATA), default=0)
    for row, value in zip(table.rows, values, strict=True):
        if value in _NO_DATA and value < 2 * lowest:
            raise table.fault(
                row, column, f"{value:g} usually marks a missing value; give the value, or delete the row"
            )


def _columns_note(table: Table, columns: list[int]) -> list[str]:
    """Which columns were used, unless the table holds nothing but x and y by those names."""
    names = [repr(heading) if heading else f"column {at + 1}" for at, heading in enumerate(table.header)]
    spare = [names[at] for at in filled_columns(table) if at not in columns]
    axes = dict(zip("xyu", columns, strict=False))
    if not spare and all(name_and_unit(table.header[at])[0] in (axis, "") for axis, at in axes.items()):
        return []
    used = some_of(f"{axis} from {names[at]}" for axis, at in axes.items())
    return [f"read {used}{f', and not {some_of(spare)}' if spare else ''}."]
