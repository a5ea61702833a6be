"""Where a finished grade meets the existing ground. Every line here runs the way that x grows."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np

from slope._section.cross_section import XY

Line = Sequence[XY]


def level_at(line: Line, x: float, before: bool = False) -> float:
    """The elevation of a line, which runs on level past its ends. At a step it is the one after x, or `before`."""
    after = (bisect_left if before else bisect_right)(line, x, key=lambda point: point[0])
    if after in (0, len(line)):
        return line[0 if after == 0 else -1][1]
    (x0, y0), (x1, y1) = line[after - 1], line[after]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def between(line: Line, start: float, end: float) -> list[XY]:
    """The part of a line between two x."""
    inside = [point for point in line if start < point[0] < end]
    return [(start, level_at(line, start)), *inside, (end, level_at(line, end, before=True))]


def reversed_in_x(line: Line) -> list[XY]:
    """The line as seen from the other side: x changes its sign."""
    return [(0.0 - x, y) for x, y in reversed(line)]


def meetings(grade: Line, ground: Line, rounding: float, starts_as_fill: bool | None) -> list[XY]:
    """Each place where a grade crosses the ground by more than `rounding`. One that runs along it has not yet crossed.

    A grade that starts on the ground is taken to be fill there, or cut, or with None to be whichever it first becomes.
    """
    stretch = between(ground, grade[0][0], grade[-1][0])
    known = {x for x, _ in stretch}
    points = sorted([*stretch, *((x, level_at(ground, x)) for x, _ in grade if x not in known)], key=lambda xy: xy[0])
    xs, ys = np.transpose(points)
    fill = np.interp(xs, *np.transpose(grade)) - ys
    found = []
    is_fill = starts_as_fill if abs(fill[0]) <= rounding else bool(fill[0] > 0)
    for index in np.flatnonzero(np.abs(fill) > rounding):
        if is_fill is not None and is_fill != (fill[index] > 0):
            found.append(_crossing(points, fill, int(index), rounding))
        is_fill = bool(fill[index] > 0)
    return found


def _crossing(points: Line, fill: Sequence[float], past: int, rounding: float) -> XY:
    """The last point of the ground that is on the grade before the point `past`, which is clear of it."""
    index = past
    while index > 0 and fill[index - 1] * fill[past] > 0:
        index -= 1
    if index == 0:  # it started within rounding, on this side
        return points[max(number for number in range(past) if abs(fill[number]) <= rounding)]
    share = fill[index - 1] / (fill[index - 1] - fill[index])
    (x0, y0), (x1, y1) = points[index - 1], points[index]
    return float(x0 + share * (x1 - x0)), float(y0 + share * (y1 - y0))


def last_meeting(found: Sequence[XY], corners: Sequence[float]) -> XY | None:
    """The meeting that ends a grade: its first, unless a later one of the straight legs between `corners` also meets.

    So a bench that runs from fill into cut keeps the cut slope that is given behind it.
    """
    legs = [bisect_left(corners, x) for x, _ in found]
    given = [leg for leg in legs if leg < len(corners)]
    return found[legs.index(max(given))] if given else next(iter(found), None)


def joined(grade: Line, meeting: XY | None, ground: Line) -> list[XY]:
    """The grade as far as a meeting, and the existing ground from there on."""
    if meeting is None:
        return list(grade)
    x, _ = meeting
    line = [grade[0], *(point for point in grade[1:] if point[0] < x)]
    if x > grade[0][0]:
        line.append(meeting)
    if level_at(ground, x) != level_at(ground, x, before=True):
        line.append((x, level_at(ground, x)))
    return [*line, *(point for point in ground if point[0] > x)]
