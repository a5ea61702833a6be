"""Ways to change a polyline that keep it in a crease of F, or put it into one.

Each takes its random numbers from `draw`, a counter. A vertex is a corner or an end.
"""

import math

from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.surface_rows import POINT_COUNT, last_point, point, set_point
from slope._search.kernels.break_lines import XY, BreakLines, end_beside, nearest_crossing, nearest_end, nearest_on
from slope._search.kernels.sampling import normal, uniform
from slope._section.arrays import Floats

# How often each thing is done, where it can be.
ALONG_LINE = 0.6  # a corner heads along its break line, or else along one of its two parts
ALONG_PART = 0.5
TO_END = 0.14  # a vertex ends up on the nearest one
TO_LINE = 0.17
PARALLEL = 0.22  # a part beside the vertex keeps its direction, or swings onto a line's end
THROUGH_END = 0.14


@inlined
def _toward(start: XY, end: XY) -> XY:
    return end[0] - start[0], end[1] - start[1]


@inlined
def _own_line(breaks: BreakLines, x: float, y: float, near: float, otherwise: XY) -> XY:
    """The direction of the break line that a point lies on."""
    on_x, on_y, index = nearest_on(breaks.lines, x, y)
    return (breaks.lines[index].cos, breaks.lines[index].sin) if abs(on_x - x) + abs(on_y - y) < near else otherwise


@inlined
def _moved_end(breaks: BreakLines, is_toe: bool, x: float, y: float, stride: float, draw: int) -> XY:
    ground = breaks.toes if is_toe else breaks.crests
    aside = stride / 100  # picks either stretch, where two meet
    line = ground[nearest_on(ground, x + aside * normal(draw, 4), y + aside * normal(draw, 5))[2]]
    x, y = x + stride * line.cos, y + stride * line.sin
    if uniform(draw, 6) < TO_END:
        x, y = nearest_end(breaks.ends, x, y)
    x, y, _ = nearest_on(ground, x, y)
    return x, y


@inlined
def _moved_corner(breaks: BreakLines, surface: Floats, vertex: int, stride: float, near: float, draw: int) -> XY:
    x, y = point(surface, vertex)
    heading = across, up = normal(draw, 4), normal(draw, 5)
    if uniform(draw, 7) < ALONG_PART:
        heading = _toward((x, y), point(surface, vertex + (1 if across > 0 else -1)))
    if uniform(draw, 8) < ALONG_LINE:
        heading = _own_line(breaks, x + near * across, y + near * up, 5 * near, heading)
    stride /= math.sqrt(heading[0] ** 2 + heading[1] ** 2)
    moved = (x + stride * heading[0], y + stride * heading[1])
    choice = uniform(draw, 6)
    if choice < TO_END:
        return nearest_end(breaks.ends, moved[0], moved[1])
    return nearest_crossing(breaks.lines, (x, y), heading, moved) if choice < TO_END + TO_LINE else moved


@subroutine
def _meet(breaks: BreakLines, surface: Floats, vertex: int, way: int, through: XY, heading: XY, near: float) -> None:
    """Slide a vertex onto a straight line: along the ground, its break line, or its part on the side `way`."""
    x, y = point(surface, vertex)
    if vertex == 0 or vertex == surface[POINT_COUNT] - 1:
        x, y = nearest_crossing(breaks.toes if vertex == 0 else breaks.crests, through, heading, (x, y))
    else:
        run, rise = _own_line(breaks, x, y, near, _toward((x, y), point(surface, vertex + way)))
        along = ((through[0] - x) * heading[1] - (through[1] - y) * heading[0]) / (run * heading[1] - rise * heading[0])
        if math.isfinite(along):
            x, y = x + along * run, y + along * rise
    set_point(surface, vertex, x, y)


@inlined
def move_vertex(breaks: BreakLines, surface: Floats, reach: float, near: float, draw: int) -> bool:
    """Move one vertex by about `reach` of the surface's size, and maybe its neighbours. False if it stays."""
    last = int(surface[POINT_COUNT]) - 1
    width, height = _toward(point(surface, 0), last_point(surface))
    vertex = int(uniform(draw, 2) * (last + 1))
    stride = math.copysign(reach * (width + abs(height)), normal(draw, 3))
    before = point(surface, vertex)
    if 0 < vertex < last:
        after = _moved_corner(breaks, surface, vertex, stride, near, draw)
    else:
        after = _moved_end(breaks, vertex == 0, before[0], before[1], stride, draw)
    set_point(surface, vertex, after[0], after[1])
    for way in range(-1, 2, 2):
        choice = uniform(draw, 10 + way)
        if 0 <= vertex + way <= last and choice < PARALLEL + THROUGH_END:
            far = point(surface, vertex + way)
            heading = _toward(before, far) if choice < PARALLEL else _toward(after, end_beside(breaks.ends, after, far))
            _meet(breaks, surface, vertex + way, way, after, heading, near * (uniform(draw, 13 + way) < ALONG_LINE))
    return abs(after[0] - before[0]) + abs(after[1] - before[1]) > near


@inlined
def drop_vertex(breaks: BreakLines, surface: Floats, draw: int) -> None:
    """Cut a corner off; or drop an end's part, and run the next one out to the ground."""
    last = int(surface[POINT_COUNT]) - 1
    vertex = int(uniform(draw, 15) * (last + 1)) if uniform(draw, 16) < 0.3 else 1 + int(uniform(draw, 15) * (last - 1))
    corner = min(max(vertex, 1), last - 1)
    if corner != vertex:
        inner = point(surface, corner)
        _meet(breaks, surface, vertex, vertex - corner, inner, _toward(inner, point(surface, 2 * corner - vertex)), 0.0)
    for index in range(corner, last):
        x, y = point(surface, index + 1)
        set_point(surface, index, x, y)
    surface[POINT_COUNT] = last


@inlined
def add_corner(breaks: BreakLines, surface: Floats, draw: int) -> None:
    """Let one part sag: anywhere, where it crosses a break line, or onto a line's end."""
    last = int(surface[POINT_COUNT]) - 1
    share = uniform(draw, 2)
    choice = uniform(draw, 3)
    part = int(uniform(draw, 4) * last)
    sag = 1e-4 + 0.3 * uniform(draw, 5) ** 2 * share * (1 - share)
    start = point(surface, part)
    run, rise = _toward(start, point(surface, part + 1))
    x, y = start[0] + share * run, start[1] + share * rise
    if choice < 0.4:
        x, y = nearest_crossing(breaks.lines, start, (run, rise), (x, y))
        x, y, _ = nearest_on(breaks.lines, x + sag * rise, y - sag * run)
    else:
        x, y = nearest_end(breaks.ends, x, y) if choice < 0.6 else (x + sag * rise, y - sag * run)
    for index in range(part + 1, last + 2):
        following = point(surface, index)
        set_point(surface, index, x, y)
        x, y = following
    surface[POINT_COUNT] = last + 2


@inlined
def blend(breaks: BreakLines, surface: Floats, other: Floats, share: float, near: float) -> bool:
    """Move every vertex a share of the way to another surface's, which keeps each crease that both are in."""
    last = int(surface[POINT_COUNT]) - 1
    moved = 0.0
    if other[POINT_COUNT] != surface[POINT_COUNT]:
        return False
    for vertex in range(last + 1):
        x, y = point(surface, vertex)
        run, rise = _toward(point(surface, vertex), point(other, vertex))
        x = x + share * run
        y = y + share * rise
        moved = moved + abs(run) + abs(rise)
        if vertex == 0 or vertex == last:
            x, y, _ = nearest_on(breaks.toes if vertex == 0 else breaks.crests, x, y)
        set_point(surface, vertex, x, y)
    return moved > near
