"""Finds the unit of each column of a table of points, and the factor that brings it to the project's."""

import re
from collections.abc import Sequence
from dataclasses import replace

from slope._errors import ProjectError
from slope._model.ground_and_drawing import METRES
from slope._reading.number_formats import numeral
from slope._reading.point_columns import name_and_unit
from slope._reading.tables import Table
from slope._reading.text_files import half_width
from slope._reading.unit_remarks import refuse_other_unit

_KILOPASCALS = {"kpa": 1.0, "kn/m2": 1.0, "kn/m²": 1.0, "pa": 1e-3, "mpa": 1e3, "psf": 0.04788026, "ksf": 47.88026}
_KILOPASCALS |= {"psi": 144 * _KILOPASCALS["psf"], "lb/ft2": _KILOPASCALS["psf"], "lb/ft²": _KILOPASCALS["psf"]}
_UNITS = {"feet": "ft", "metres": "m", "meters": "m", "inches": "in", "м": "m"}
_US_LENGTHS = ("ft", "in")
_DATUMS = r"(?:navd|ngvd)\s*\d*|aod|od|ahd|a?msl|asl|nap|nhn|ngf"
_DATUM = re.compile(rf"[\s,]*(?:{_DATUMS})$")
_NOT_A_UNIT = re.compile(r"top|base|existing|proposed|design|survey\w*")
_ANY_UNIT = "|".join([*_KILOPASCALS, *_UNITS, *METRES])
# In brackets anywhere, or else last but for a datum or a bracket. A number before it makes it a size: "Level at 5 m".
_UNIT_WITHIN = re.compile(
    rf"[(\[]\s*({_ANY_UNIT})[\s,]*(?:{_DATUMS})?\s*[)\]]"
    rf"|[^\d\s][\s_,/]+(?!in\b)({_ANY_UNIT})[\s_,]*(?:{_DATUMS}|above\b.*)?\s*(?:$|[(\[])"
)


def units_of(table: Table, columns: list[int]) -> tuple[Table, list[str]]:
    """The unit of each column, or "", from its heading or a row of units under it; and the table without that row."""
    headed = [_unit_in(table.header[column]) for column in columns]
    first = [table.text(table.rows[0], column) for column in columns]
    under = [
        "" if text == table.header[column] else text.strip("()[] -").lower()  # a heading may be merged over both rows
        for text, column in zip(first, columns, strict=True)
    ]
    is_units = all(_plain(each) in METRES for each in under[:2] if each) and not any(map(numeral, first))
    if len(table.rows) == 1 or not is_units or not (any(under) or "-" in first):
        return table, headed
    units = [_plain(below) or above for above, below in zip(headed, under, strict=True)]
    return replace(table, rows=table.rows[1:]), units


def length_scales(table: Table, columns: Sequence[int], stated: Sequence[str], unit: str) -> list[float]:
    """For x and y. One that states no unit is in the project's, unless the table speaks against that."""
    if unknown := next((each for each in stated if each and each not in METRES), None):
        cause = f"has a column in {unknown!r}; the units known are {', '.join(METRES)}"
        raise ProjectError(cause, file=table.source.name)
    if silent := [column for column, each in zip(columns, stated, strict=True) if not each]:
        advice = f'set `units` to their true unit, as in {{ file = "{table.source.path.name}", units = "UNIT" }}'
        refuse_other_unit(table, silent, unit, advice)
        _refuse_two_systems(table, silent[0], stated, unit, unit)
    return [METRES[each or unit] / METRES[unit] for each in stated]


def pressure_scale(table: Table, column: int, stated: Sequence[str], length: str, stress: str) -> float:
    """`stated` has the units of x, y and the pressure."""
    *lengths, pressure = stated
    if not pressure:
        refuse_other_unit(table, [column], stress, f'state the true unit in the heading, as in "u ({stress})"')
        _refuse_two_systems(table, column, lengths, length, stress)
    elif pressure not in _KILOPASCALS:
        cause = f"has its pore pressure in {pressure!r}; the units known are {', '.join(_KILOPASCALS)}"
        raise ProjectError(cause, file=table.source.name)
    return _KILOPASCALS[pressure or stress.lower()] / _KILOPASCALS[stress.lower()]


def _refuse_two_systems(table: Table, silent: int, lengths: Sequence[str], length: str, assumed: str) -> None:
    """Offsets in millimetres may go with levels in metres, but nobody surveys the one in feet."""
    if other := next((each for each in lengths if each and (each in _US_LENGTHS) != (length in _US_LENGTHS)), None):
        heading = repr(table.header[silent]) if table.header[silent] else f"column {silent + 1}"
        cause = f"has a column in {other}, but {heading} states no unit and would be read in {assumed}"
        raise ProjectError(f"{cause}; add its unit to its heading, in brackets", file=table.source.name)


def _unit_in(heading: str) -> str:
    last = _plain(name_and_unit(heading)[1])
    if last and not _NOT_A_UNIT.fullmatch(last):
        return last
    within = _UNIT_WITHIN.search(half_width(heading[:100]).lower())
    return _plain(within[1] or within[2]) if within else ""


def _plain(unit: str) -> str:
    """A unit without the datum that may follow it, as in "m AOD"."""
    unit = _DATUM.sub("", unit)
    return _UNITS.get(unit, unit)
