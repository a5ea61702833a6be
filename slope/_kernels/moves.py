"""Ways to change a polyline that keep it in a crease of F, or put it into one.

Each takes its random numbers from `draw`, a counter. A vertex is a corner or an end.
"""

import math

from slope._kernels.evolve import normal, uniform
from slope._kernels.geometry import last_point, point, put
from slope._kernels.jit import routine, step
from slope._kernels.landmarks import XY, Landmarks, nearest_crossing, nearest_on, nearest_pin, pin_beside
from slope._kernels.layout import POINT_COUNT
from slope._section.strips import Floats

# How often each thing is done, where it can be.
ALONG_LINE, ALONG_PART = 0.6, 0.5  # a corner heads along its landmark, or else along one of its two parts
TO_PIN, TO_LINE = 0.14, 0.17  # a vertex ends up on the nearest one
PARALLEL, THROUGH_PIN = 0.22, 0.14  # a part beside the vertex keeps its direction, or swings onto a pin


@step
def _toward(start: XY, end: XY) -> XY:
    return end[0] - start[0], end[1] - start[1]


@step
def _own_line(marks: Landmarks, x: float, y: float, near: float, otherwise: XY) -> XY:
    """The direction of the landmark that a point lies on."""
    on_x, on_y, index = nearest_on(marks.lines, x, y)
    return (marks.lines[index].cos, marks.lines[index].sin) if abs(on_x - x) + abs(on_y - y) < near else otherwise


@step
def _moved_end(marks: Landmarks, is_toe: bool, x: float, y: float, stride: float, draw: int) -> XY:
    ground = marks.toes if is_toe else marks.crests
    aside = stride / 100  # picks either stretch, where two meet
    line = ground[nearest_on(ground, x + aside * normal(draw, 4), y + aside * normal(draw, 5))[2]]
    x, y = x + stride * line.cos, y + stride * line.sin
    if uniform(draw, 6) < TO_PIN:
        x, y = nearest_pin(marks.pins, x, y)
    x, y, _ = nearest_on(ground, x, y)
    return x, y


@step
def _moved_corner(marks: Landmarks, surface: Floats, vertex: int, stride: float, near: float, draw: int) -> XY:
    x, y = point(surface, vertex)
    heading = across, up = normal(draw, 4), normal(draw, 5)
    if uniform(draw, 7) < ALONG_PART:
        heading = _toward((x, y), point(surface, vertex + (1 if across > 0 else -1)))
    if uniform(draw, 8) < ALONG_LINE:
        heading = _own_line(marks, x + near * across, y + near * up, 5 * near, heading)
    stride /= math.sqrt(heading[0] ** 2 + heading[1] ** 2)
    moved, choice = (x + stride * heading[0], y + stride * heading[1]), uniform(draw, 6)
    if choice < TO_PIN:
        return nearest_pin(marks.pins, moved[0], moved[1])
    return nearest_crossing(marks.lines, (x, y), heading, moved) if choice < TO_PIN + TO_LINE else moved


@routine
def _meet(marks: Landmarks, surface: Floats, vertex: int, way: int, through: XY, heading: XY, near: float) -> None:
    """Slide a vertex onto a straight line: along the ground, its landmark, or its part on the side `way`."""
    x, y = point(surface, vertex)
    if vertex == 0 or vertex == surface[POINT_COUNT] - 1:
        x, y = nearest_crossing(marks.toes if vertex == 0 else marks.crests, through, heading, (x, y))
    else:
        run, rise = _own_line(marks, x, y, near, _toward((x, y), point(surface, vertex + way)))
        along = ((through[0] - x) * heading[1] - (through[1] - y) * heading[0]) / (run * heading[1] - rise * heading[0])
        if math.isfinite(along):
            x, y = x + along * run, y + along * rise
    put(surface, vertex, x, y)


@step
def move_vertex(marks: Landmarks, surface: Floats, reach: float, near: float, draw: int) -> bool:
    """Move one vertex by about `reach` of the surface's size, and maybe its neighbours. False if it stays."""
    last, (width, height) = int(surface[POINT_COUNT]) - 1, _toward(point(surface, 0), last_point(surface))
    vertex, stride = int(uniform(draw, 2) * (last + 1)), math.copysign(reach * (width + abs(height)), normal(draw, 3))
    before = point(surface, vertex)
    if 0 < vertex < last:
        after = _moved_corner(marks, surface, vertex, stride, near, draw)
    else:
        after = _moved_end(marks, vertex == 0, before[0], before[1], stride, draw)
    put(surface, vertex, after[0], after[1])
    for way in range(-1, 2, 2):
        choice = uniform(draw, 10 + way)
        if 0 <= vertex + way <= last and choice < PARALLEL + THROUGH_PIN:
            far = point(surface, vertex + way)
            heading = _toward(before, far) if choice < PARALLEL else _toward(after, pin_beside(marks.pins, after, far))
            _meet(marks, surface, vertex + way, way, after, heading, near * (uniform(draw, 13 + way) < ALONG_LINE))
    return abs(after[0] - before[0]) + abs(after[1] - before[1]) > near


@step
def drop_vertex(marks: Landmarks, surface: Floats, draw: int) -> None:
    """Cut a corner off; or drop an end's part, and run the next one out to the ground."""
    last = int(surface[POINT_COUNT]) - 1
    vertex = int(uniform(draw, 15) * (last + 1)) if uniform(draw, 16) < 0.3 else 1 + int(uniform(draw, 15) * (last - 1))
    corner = min(max(vertex, 1), last - 1)
    if corner != vertex:
        inner = point(surface, corner)
        _meet(marks, surface, vertex, vertex - corner, inner, _toward(inner, point(surface, 2 * corner - vertex)), 0.0)
    for index in range(corner, last):
        x, y = point(surface, index + 1)
        put(surface, index, x, y)
    surface[POINT_COUNT] = last


@step
def add_corner(marks: Landmarks, surface: Floats, draw: int) -> None:
    """Let one part sag: anywhere, where it crosses a landmark, or onto a pin."""
    last, share, choice = int(surface[POINT_COUNT]) - 1, uniform(draw, 2), uniform(draw, 3)
    part, sag = int(uniform(draw, 4) * last), 1e-4 + 0.3 * uniform(draw, 5) ** 2 * share * (1 - share)
    start = point(surface, part)
    run, rise = _toward(start, point(surface, part + 1))
    x, y = start[0] + share * run, start[1] + share * rise
    if choice < 0.4:
        x, y = nearest_crossing(marks.lines, start, (run, rise), (x, y))
        x, y, _ = nearest_on(marks.lines, x + sag * rise, y - sag * run)
    else:
        x, y = nearest_pin(marks.pins, x, y) if choice < 0.6 else (x + sag * rise, y - sag * run)
    for index in range(part + 1, last + 2):
        following = point(surface, index)
        put(surface, index, x, y)
        x, y = following
    surface[POINT_COUNT] = last + 2


@step
def blend(marks: Landmarks, surface: Floats, other: Floats, share: float, near: float) -> bool:
    """Move every vertex a share of the way to another surface's, which keeps each crease that both are in."""
    last, moved = int(surface[POINT_COUNT]) - 1, 0.0
    if other[POINT_COUNT] != surface[POINT_COUNT]:
        return False
    for vertex in range(last + 1):
        (x, y), (run, rise) = point(surface, vertex), _toward(point(surface, vertex), point(other, vertex))
        x, y, moved = x + share * run, y + share * rise, moved + abs(run) + abs(rise)
        if vertex == 0 or vertex == last:
            x, y, _ = nearest_on(marks.toes if vertex == 0 else marks.crests, x, y)
        put(surface, vertex, x, y)
    return moved > near
