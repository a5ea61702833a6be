"""Small pieces of plane geometry, and look-ups in sorted columns."""

import math

import numpy as np

from slope._equilibrium.jit import inlined
from slope._equilibrium.workspace import Row
from slope._section.arrays import Floats, Records


@inlined
def last_not_above(values: Floats, count: int, x: float) -> int:
    """The last of the first `count` sorted values that is at most x; 0 if none is. It has no branch to mispredict."""
    low = np.uintp(0)  # unsigned, to spare the test for a negative index
    while count > 1:
        half = count >> 1
        low += np.uintp(half * (values[low + np.uintp(half)] <= x))
        count -= half
    return int(np.intp(low))


@inlined
def strip_at(strips: Records, x: float) -> int:
    return last_not_above(strips["left"], len(strips), x)


@inlined
def top_of(cell: Row, strip: Row, x: float) -> float:
    return cell.top + cell.top_dx * (x - strip.left)


@inlined
def ground_of(strip: Row, x: float) -> float:
    return strip.ground + strip.ground_dx * (x - strip.left)


@inlined
def arc_y(cx: float, cy: float, radius: float, x: float) -> float:
    """y of a circle's lower half."""
    return cy - math.sqrt(max((radius - x + cx) * (radius + x - cx), 0.0))


@inlined
def line_meets_circle(x: float, y: float, dx: float, dy: float, radius: float) -> tuple[float, float]:
    """Where the line (x, y) + s (dx, dy) meets a circle about the origin: s = middle -+ sqrt(square)."""
    inverse = 1 / (dx * dx + dy * dy)
    offset = x * dy - y * dx
    return -(x * dx + y * dy) * inverse, (radius * radius - offset * offset * inverse) * inverse


@inlined
def interpolated(values: Floats, share: float) -> float:
    """The value a share of the way along a table of equal steps."""
    steps = len(values) - 1
    place = max(share, 0.0) * steps
    before = min(int(place), steps - 1)
    return values[before] + (values[before + 1] - values[before]) * (place - before)
