"""The lines and points at which F has a crease. A critical polyline nearly always rests on several of them."""

import math
from typing import NamedTuple

from slope._kernels.jit import routine
from slope._records import Records, record
from slope._section.strips import Floats

LINE = record("x y cos sin length")

XY = tuple[float, float]


class Landmarks(NamedTuple):
    """What a polyline may be moved along, or onto."""

    toes: Records  # the ground that it may start on
    crests: Records  # and end on, lowered by the tension crack
    lines: Records  # soil boundaries, layers, and plumb lines under a step in the ground or in its load
    pins: Floats  # the ends of all those


@routine
def nearest_on(lines: Records, x: float, y: float) -> tuple[float, float, int]:
    """The nearest point of any line, and which line that is."""
    least, nearest = math.inf, (x, y, 0)
    for index in range(len(lines)):
        line = lines[index]
        along = min(max((x - line.x) * line.cos + (y - line.y) * line.sin, 0.0), line.length)
        on_x, on_y = line.x + along * line.cos, line.y + along * line.sin
        gap = (on_x - x) ** 2 + (on_y - y) ** 2
        if gap < least:
            least, nearest = gap, (on_x, on_y, index)
    return nearest


@routine
def nearest_crossing(lines: Records, through: XY, heading: XY, near: XY) -> XY:
    """Where a straight line crosses one of these, nearest to `near`; or that point itself if it crosses none."""
    least, nearest = math.inf, near
    for line in lines:
        along = (through[0] - line.x) * heading[1] - (through[1] - line.y) * heading[0]
        along /= line.cos * heading[1] - line.sin * heading[0]
        x, y = line.x + along * line.cos, line.y + along * line.sin
        gap = (x - near[0]) ** 2 + (y - near[1]) ** 2
        if (along >= 0) & (along <= line.length) & (gap < least):
            least, nearest = gap, (x, y)
    return nearest


@routine
def nearest_pin(pins: Floats, x: float, y: float) -> XY:
    least, nearest = math.inf, (x, y)
    for index in range(len(pins)):
        gap = (pins[index, 0] - x) ** 2 + (pins[index, 1] - y) ** 2
        if gap < least:
            least, nearest = gap, (pins[index, 0], pins[index, 1])
    return nearest


@routine
def pin_beside(pins: Floats, start: XY, end: XY) -> XY:
    """The pin that a part passes most closely between its ends; its end if there is none."""
    run, rise = end[0] - start[0], end[1] - start[1]
    least, nearest = math.inf, end
    for index in range(len(pins)):
        x, y = pins[index, 0] - start[0], pins[index, 1] - start[1]
        share, gap = (x * run + y * rise) / (run * run + rise * rise), abs(x * rise - y * run)
        if (abs(share - 0.5) < 0.4999) & (gap < least):
            least, nearest = gap, (pins[index, 0], pins[index, 1])
    return nearest
