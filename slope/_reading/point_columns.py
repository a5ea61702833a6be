"""Finds the columns of a table that hold x, y and the pore pressure."""

import math
import re
from itertools import pairwise

from slope._errors import ProjectError
from slope._model.keys import folded
from slope._reading.chainages import is_station
from slope._reading.tables import Table
from slope._reading.text_files import half_width
from slope._text import some_of

_STATIONS = ("station", "sta", "stn")
_DISTANCES = ("distance", "dist", "offset", *_STATIONS, "chainage", "ch", "horizontal_distance")
_ELEVATIONS = ("elevation", "elev", "el", "level", "rl", "reduced_level", "z")
_PRESSURES = ("u", "pore_pressure", "pore_water_pressure", "pwp", "pressure")
_LIKE_ELEVATION = re.compile(
    r"(^|_)(z|h|el|elev\w*|levels?|rl|[eno]?gl|height|alt\w*|cot[ae]|quota|h(ö|oe)he|hoogte|niveau|отметка)(_|$)|高"
)
_DOWNWARD = re.compile(r"(^|_)(depths?|below|m?bgl|bgs|staff|rod|tiefe|profondeur|глубина)(_|$)|深")
_HEADING = re.compile(
    r"(.*?)(?:[\s_]*[(\[]\s*([^()\[\]]*?)\s*[)\]]|[\s_,/]+(mm|cm|m|in|ft|feet|kpa|psf))?", re.IGNORECASE | re.DOTALL
)
_NOT_IN_PLAN = "A section needs the distance along it and the elevation, not plan coordinates"
_STRAIGHT = 1e-3  # of a line's length


def name_and_unit(heading: str) -> tuple[str, str]:
    """A heading such as "Elev. (m)" as "elev" and "m"."""
    parts = _HEADING.fullmatch(half_width(heading[:100]))
    assert parts
    name = re.sub(r"^([xyz])_coord\w*$", r"\1", folded(parts[1].lstrip("#").replace(".", " ")))
    return name, (parts[2] or parts[3] or "").lower()


def is_axis(heading: str) -> bool:
    """Whether a heading is one of the usual ones for x or y."""
    return name_and_unit(heading)[0] in ("x", "y", *_DISTANCES, *_ELEVATIONS)


def is_depth(heading: str) -> bool:
    """Whether it names something that is measured downward, as "Depth below ground level" does."""
    return bool(_DOWNWARD.search(name_and_unit(heading)[0]))


def is_headed(heading: str, wanted: str) -> bool:
    """Whether it is the heading that the project asks for, with or without its unit."""
    name, unit = name_and_unit(wanted)
    return folded(wanted) == folded(heading) or (not unit and name == name_and_unit(heading)[0])


def x_and_y(table: Table, x: str | None, y: str | None) -> list[int]:
    """The columns with these headings, or else the only ones that can be meant."""
    filled = filled_columns(table)
    if not any(table.header) and len(filled) == 2 and not (x or y):
        return filled
    x_column = headed(table, x) if x else _x_column(table)
    y_column = headed(table, y) if y else _y_column(table, x_column)
    if x_column == y_column:
        raise _unclear(table, f"would give both x and y from {table.header[x_column]!r}")
    return [x_column, y_column]


def pressure_column(table: Table, heading: str | None) -> int:
    """The column with this heading, or else the one that is named for the pore pressure."""
    return headed(table, heading) if heading else _only(table, _named(table, _PRESSURES), "u", "pore pressure")


def headed(table: Table, wanted: str) -> int:
    """The one column with this heading."""
    found = [at for at, heading in enumerate(table.header) if heading and folded(heading) == folded(wanted)]
    found = found or [at for at, heading in enumerate(table.header) if heading and is_headed(heading, wanted)]
    if len(found) != 1:
        headings = some_of((repr(heading) for heading in table.header if heading), 20) or "none"
        cause = f"has {'more than one column' if found else 'no column'} headed {wanted!r}; its headings are {headings}"
        raise ProjectError(cause, file=table.source.name)
    return found[0]


def filled_columns(table: Table) -> list[int]:
    """Those that hold anything."""
    return sorted({at for row in table.rows for at, cell in enumerate(row.cells) if cell != ""})


def _x_column(table: Table) -> int:
    """A distance comes before X, which beside Y may be an easting. A section's own station is the same in each row."""
    distances, plain = _named(table, _DISTANCES), _named(table, ("x",))
    varying = [at for at in (*distances, *plain) if len({row.cells[at : at + 1] for row in table.rows[1:]}) != 1]
    found = varying if len(distances + plain) > 1 and len(table.rows) > 2 and varying else distances + plain
    if _named(table, ("y",)) and _named(table, _ELEVATIONS):
        found = [at for at in found if at in distances] or found
    eastings = _named(table, ("easting", "east", "e"))
    if not found and eastings:
        raise _unclear(table, f"has eastings. {_NOT_IN_PLAN}")
    column = _only(table, found, "x", "distance")
    heading = table.header[column]
    if column in plain and not eastings and _named(table, ("northing", "north")):
        raise _unclear(table, f"has northings, so {heading!r} may be an easting. {_NOT_IN_PLAN}")
    if _numbers_the_points(table, column):
        raise _unclear(table, f"has a {heading!r} that goes up in ones, so it may only number the points")
    return column


def _numbers_the_points(table: Table, column: int) -> bool:
    """To a surveyor a station is also a numbered point. Another column then says where it is."""
    numbers = _numbers(table, column)
    if column not in _named(table, _STATIONS) or name_and_unit(table.header[column])[1] or not _counts(numbers):
        return False
    return numbers[0] > 0 and len(set(_measured_columns(table)) - {column}) > 1


def _counts(numbers: list[float]) -> bool:
    return len(numbers) > 2 and all(b - a == 1 for a, b in pairwise(numbers))


def _y_column(table: Table, x_column: int) -> int:
    plain, elevations = _named(table, ("y",)), _named(table, _ELEVATIONS)
    spare = [at for at in _measured_columns(table) if at not in (x_column, *plain)]
    alike = [at for at in spare if _LIKE_ELEVATION.search(name_and_unit(table.header[at])[0])]
    alike = [at for at in alike if at in elevations] if _named(table, _PRESSURES) else alike  # the rest are heads
    has_own_distance = bool(set(_named(table, ("x",))) - {x_column})
    if elevations and (has_own_distance or not plain):
        words = [at for at in elevations if at not in _named(table, ("z",))]
        return _only(table, words if words and (has_own_distance or _repeat(table, elevations)) else elevations, "y")
    if not plain:
        return _only(table, [at for at in alike if len(spare) == 1 and not is_depth(table.header[at])], "y")
    y_column = _only(table, plain, "y")
    heights = [at for at in alike if any(_numbers(table, at))]  # CAD gives a flat drawing z = 0
    if heights or (spare and _is_straight(table, x_column, y_column)):
        north, height = table.header[y_column], table.header[(heights or spare)[0]]
        raise _unclear(table, f"has both {north!r} and {height!r}, so {north!r} may be a northing. {_NOT_IN_PLAN}")
    return y_column


def _named(table: Table, names: tuple[str, ...]) -> list[int]:
    return [at for at, heading in enumerate(table.header) if name_and_unit(heading)[0] in names]


def _only(table: Table, found: list[int], axis: str, other_name: str = "elevation") -> int:
    if not found:
        raise _unclear(table, f"needs a column headed {axis} (or {other_name})")
    if len(found) > 1:
        both = " and ".join(repr(table.header[at]) for at in found[:2])
        raise _unclear(table, f"has both {both}, and either could be {axis}")
    return found[0]


def _numbers(table: Table, column: int) -> list[float]:
    return [number for row in table.rows if not math.isnan(number := table.number_or_nan(row, column))]


def _repeat(table: Table, columns: list[int]) -> bool:
    return len({tuple(_numbers(table, column)) for column in columns}) == 1


def _measured_columns(table: Table) -> list[int]:
    """Those that hold numbers, other than the points' own or their pressures."""
    columns = []
    for at in set(filled_columns(table)) - set(_named(table, _PRESSURES)):
        numbers = _numbers(table, at)
        counts = at == 0 and _counts(numbers)
        if (numbers and not counts) or any(is_station(str(cell)) for cell in table.rows[-1].cells[at : at + 1]):
            columns.append(at)
    return sorted(columns)


def _is_straight(table: Table, x_column: int, y_column: int) -> bool:
    """A section is straight in plan, and nobody gives many points for a straight line in elevation."""
    points = [complex(x, y) for x, y in zip(_numbers(table, x_column), _numbers(table, y_column), strict=False)]
    if len(points) < 4 or not (chord := points[-1] - points[0]).imag:
        return False
    return all(abs(((point - points[0]) / chord).imag) < _STRAIGHT for point in points)


def _unclear(table: Table, cause: str) -> ProjectError:
    example = f'{{ file = "{table.source.path.name}", x = "HEADING", y = "HEADING" }}'
    return ProjectError(f"{cause}; name the columns to use, as in {example}", file=table.source.name)
