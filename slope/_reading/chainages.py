"""Reads distances that are written as stations: 10+50 for 1,050 ft, or 1+050 for 1,050 m."""

import re
from collections.abc import Sequence

from slope._reading.rows import Row
from slope._reading.tables import Table

_STATION = re.compile(r"(?:(?:sta|stn|ch|km?|pk|пк)\.?\s*)?(-?)(\d{1,6})\s*\+\s*(\d{1,3})(?:[.,](\d{1,15}))?", re.I)
_SHORTEST_STATION = 20  # metres; in some countries 1+05 is 25


def is_station(text: str) -> bool:
    """Whether it has the form of one."""
    return bool(_STATION.fullmatch(text))


def distances(table: Table, rows: Sequence[Row], column: int, unit: str) -> list[float]:
    """The column's numbers. The digits after a plus show whether a station is 100 or 1,000 long."""
    stations = [_STATION.fullmatch(table.text(row, column)) for row in rows]
    written = [station for station in stations if station]
    digits = max((len(station[3]) for station in written), default=0)
    may_be_short = unit == "m" and digits < 3 and all(int(station[3]) < _SHORTEST_STATION for station in written)
    numbers = []
    for row, station in zip(rows, stations, strict=True):
        if station is None:
            numbers.append(table.number(row, column))
            continue
        sign, whole, rest, fraction = station.groups("0")
        if int(whole) and (len(rest) < max(digits, 2) or may_be_short):
            raise table.fault(row, column, f"{station[0]!r} does not show how long a station is; give plain distances")
        numbers.append(float(f"{sign}{int(whole) * 10**digits + int(rest)}.{fraction}"))
    return numbers
