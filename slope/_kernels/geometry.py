"""Small pieces of plane geometry, and look-ups in sorted columns."""

import math

from slope._kernels.jit import step
from slope._kernels.layout import POINT_COUNT, POINTS, Row
from slope._records import Records
from slope._section.strips import Floats


@step
def last_not_above(values: Floats, count: int, x: float) -> int:
    """The last of the first `count` sorted values that is at most x; 0 if none is. It has no branch to mispredict."""
    low = 0
    while count > 1:
        half = count >> 1
        low += half * (values[low + half] <= x)
        count -= half
    return low


@step
def strip_at(strips: Records, x: float) -> int:
    return last_not_above(strips["left"], len(strips), x)


@step
def point(surface: Floats, index: int) -> tuple[float, float]:
    return surface[POINTS + 2 * index], surface[POINTS + 2 * index + 1]


@step
def put(surface: Floats, index: int, x: float, y: float) -> None:
    surface[POINTS + 2 * index], surface[POINTS + 2 * index + 1] = x, y


@step
def last_point(surface: Floats) -> tuple[float, float]:
    return point(surface, int(surface[POINT_COUNT]) - 1)


@step
def top_of(cell: Row, strip: Row, x: float) -> float:
    return cell.top + cell.top_dx * (x - strip.left)


@step
def ground_of(strip: Row, x: float) -> float:
    return strip.ground + strip.ground_dx * (x - strip.left)


@step
def arc_y(cx: float, cy: float, radius: float, x: float) -> float:
    """y of a circle's lower half."""
    return cy - math.sqrt(max((radius - x + cx) * (radius + x - cx), 0.0))


@step
def line_meets_circle(x: float, y: float, dx: float, dy: float, radius: float) -> tuple[float, float]:
    """Where the line (x, y) + s (dx, dy) meets a circle about the origin: s = middle -+ sqrt(square)."""
    inverse = 1 / (dx * dx + dy * dy)
    offset = x * dy - y * dx
    return -(x * dx + y * dy) * inverse, (radius * radius - offset * offset * inverse) * inverse
