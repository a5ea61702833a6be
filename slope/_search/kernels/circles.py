"""Circles from genes. An arc on a chord is measured by its bulge: the sagitta over half the chord."""

import math
from typing import NamedTuple

from slope._equilibrium.jit import inlined, kernel
from slope._equilibrium.outcomes import NO_MECHANISM, OUTSIDE_LIMITS, SOLVED
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, POINT_COUNT, RADIUS, point, set_point
from slope._search.kernels.space import FREE, Space, crest_beyond, ground_point
from slope._section.arrays import Floats, Indices, Records
from slope._thresholds import FLATTEST_ARC


class Chord(NamedTuple):
    x: float  # its middle
    y: float
    cos: float
    sin: float
    half: float


@inlined
def _through(chord: Chord, x: float, y: float) -> float:
    """The bulge of the arc through a point between the chord's ends; 0 if the point is above the chord."""
    along = (x - chord.x) * chord.cos + (y - chord.y) * chord.sin
    depth = (x - chord.x) * chord.sin - (y - chord.y) * chord.cos
    power = chord.half**2 - along * along - depth * depth
    reach = 2 * chord.half * depth
    return reach / (math.sqrt(reach * reach + power * power) + power) if depth > 0 else 0.0


@inlined
def _tangent(chord: Chord, x0: float, y0: float, x1: float, y1: float) -> float:
    """The bulge of the arc that touches a segment from above; infinite if none does."""
    inverse = 1 / math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    cos, sin = (x1 - x0) * inverse, (y1 - y0) * inverse
    height = ((chord.y - y0) * cos - (chord.x - x0) * sin) / chord.half
    parallel = chord.cos * cos + chord.sin * sin
    square = height * height + parallel * parallel - 1
    bulge = (height + math.sqrt(max(square, 0.0))) / (1 + parallel)
    if square < -1e-9 or bulge <= 0:
        return math.inf
    touch = chord.x + chord.half * ((1 + bulge * bulge) * sin - (1 - bulge * bulge) * chord.sin) / (2 * bulge)
    return bulge if x0 <= touch <= x1 else math.inf


@inlined
def _resting_on(chord: Chord, points: Floats, first: int, stop: int) -> float:
    """The bulge at which a deepening arc first touches a guide."""
    left = chord.x - chord.half * chord.cos
    right = chord.x + chord.half * chord.cos
    bulge = math.inf
    for index in range(first, stop):
        x, y = points[index, 0], points[index, 1]
        through = _through(chord, x, y) if left < x < right else 0.0
        if through > 0:
            bulge = min(bulge, through)
        if index + 1 < stop and x < right and points[index + 1, 0] > max(left, x):
            bulge = min(bulge, _tangent(chord, x, y, points[index + 1, 0], points[index + 1, 1]))
    return bulge


@inlined
def _bulge_range(space: Space, chord: Chord) -> tuple[float, float]:
    """From the flattest arc that stays under the ground, to the one that ends vertical or touches the rock."""
    least = FLATTEST_ARC
    greatest = chord.cos / (1 + abs(chord.sin))
    for index in range(len(space.concave_corners)):
        x, y = space.concave_corners[index, 0], space.concave_corners[index, 1]
        if abs(x - chord.x) < chord.half * chord.cos - space.tolerance / 2:
            least = max(least, _through(chord, x, y - 3 * space.tolerance))
    if not space.composite:
        greatest = min(greatest, _resting_on(chord, space.guides, space.variants[0].first, space.variants[0].stop))
    return least, greatest


@inlined
def _circle(space: Space, genes: Floats, variant_index: int, surface: Floats) -> int:
    """The arc between the two ends that `surface` already has."""
    x0, y0 = point(surface, 0)
    x1, y1 = point(surface, 1)
    if x1 - x0 < 100 * space.tolerance:
        return OUTSIDE_LIMITS
    half = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) / 2
    chord = Chord(x=(x0 + x1) / 2, y=(y0 + y1) / 2, cos=(x1 - x0) / (2 * half), sin=(y1 - y0) / (2 * half), half=half)
    least, greatest = _bulge_range(space, chord)
    if least > greatest:
        return NO_MECHANISM
    variant = space.variants[variant_index]
    guided = math.inf if variant.kind == FREE else _resting_on(chord, space.guides, variant.first, variant.stop)
    if guided < math.inf:
        genes[2] = min(max((guided - least) / max(greatest - least, 1e-12), 0.0), 1.0)
    bulge = least + (greatest - least) * genes[2]
    offset = half * (1 - bulge * bulge) / (2 * bulge)
    surface[POINT_COUNT] = 2
    surface[RADIUS] = offset + half * bulge
    surface[CENTER_X] = chord.x - offset * chord.sin
    surface[CENTER_Y] = chord.y + offset * chord.cos
    return SOLVED


@kernel
def shape_circles(space: Space, genes: Floats, variants: Indices, surfaces: Floats, outcomes: Records) -> None:
    """Make a circle of each row of genes. A guide's depth is written back, so that the circle can later go free.

    Each step waits on the one before, so it has a loop of its own, in which the processor overlaps several circles.
    """
    for index in range(len(genes)):
        x, y = ground_point(space.toes, genes[index, 0])
        set_point(surfaces[index], 0, x, y)
    for index in range(len(genes)):
        x, y = crest_beyond(space, point(surfaces[index], 0)[0], genes[index, 1])
        set_point(surfaces[index], 1, x, y)
    for index in range(len(genes)):
        outcomes[index].status = _circle(space, genes[index], variants[index], surfaces[index])
