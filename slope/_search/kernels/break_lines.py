"""The lines and points at which F has a crease. A critical polyline nearly always rests on several of them."""

import math
from typing import NamedTuple

from slope._equilibrium.jit import subroutine
from slope._section.arrays import Floats, Records, record

LINE = record("x y cos sin length")

XY = tuple[float, float]


class BreakLines(NamedTuple):
    """What a polyline may be moved along, or onto."""

    toes: Records  # the ground that it may start on
    crests: Records  # and end on, lowered by the tension crack
    lines: Records  # soil boundaries, layers, and plumb lines under a step in the ground or in its load
    ends: Floats  # the ends of all those


@subroutine
def nearest_on(lines: Records, x: float, y: float) -> tuple[float, float, int]:
    """The nearest point of any line, and which line that is."""
    least = math.inf
    nearest = (x, y, 0)
    for index in range(len(lines)):
        line = lines[index]
        along = min(max((x - line.x) * line.cos + (y - line.y) * line.sin, 0.0), line.length)
        on_x, on_y = line.x + along * line.cos, line.y + along * line.sin
        gap = (on_x - x) ** 2 + (on_y - y) ** 2
        if gap < least:
            least = gap
            nearest = (on_x, on_y, index)
    return nearest


@subroutine
def nearest_crossing(lines: Records, through: XY, heading: XY, near: XY) -> XY:
    """Where a straight line crosses one of these, nearest to `near`; or that point itself if it crosses none."""
    least = math.inf
    nearest = near
    for line in lines:
        along = (through[0] - line.x) * heading[1] - (through[1] - line.y) * heading[0]
        along /= line.cos * heading[1] - line.sin * heading[0]
        x, y = line.x + along * line.cos, line.y + along * line.sin
        gap = (x - near[0]) ** 2 + (y - near[1]) ** 2
        if (along >= 0) & (along <= line.length) & (gap < least):
            least = gap
            nearest = (x, y)
    return nearest


@subroutine
def nearest_end(ends: Floats, x: float, y: float) -> XY:
    least = math.inf
    nearest = (x, y)
    for index in range(len(ends)):
        gap = (ends[index, 0] - x) ** 2 + (ends[index, 1] - y) ** 2
        if gap < least:
            least = gap
            nearest = (ends[index, 0], ends[index, 1])
    return nearest


@subroutine
def end_beside(ends: Floats, start: XY, end: XY) -> XY:
    """The end of a line that a part passes most closely between its ends; its end if there is none."""
    run, rise = end[0] - start[0], end[1] - start[1]
    least = math.inf
    nearest = end
    for index in range(len(ends)):
        x, y = ends[index, 0] - start[0], ends[index, 1] - start[1]
        share = (x * run + y * rise) / (run * run + rise * rise)
        gap = abs(x * rise - y * run)
        if (abs(share - 0.5) < 0.4999) & (gap < least):
            least = gap
            nearest = (ends[index, 0], ends[index, 1])
    return nearest
