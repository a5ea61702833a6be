"""A given circle or polyline, cut down to the part that slides."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely

from slope._equilibrium.surface_rows import Circle, surface_row
from slope._section.arrays import Floats
from slope._section.compile import CompiledSection
from slope._thresholds import FLATTEST_FACE, SMALL_DEPTH, TYPED_SHORTFALL

Base = Callable[[Floats], Floats]  # y of a surface at each x

MISSES = "misses the ground"
ENDS_BURIED = "ends below the ground, or runs out of the section"
OVERHANGS = "meets the ground above its centre, so its end overhangs"
ONLY_CRACK = "is nowhere deeper than the tension crack"
VERTICAL = "has a vertical part that is not a crack at its uphill end"


class Inadmissible(Exception):
    """A given surface that cannot be solved, with the reason in words."""


def sliding_arcs(
    section: CompiledSection, center: tuple[float, float], radius: float, on_level_ground: bool = False
) -> list[Floats]:
    """The arc under each mass that a circle cuts off a slope, uphill first: from its toe up to its crest or crack.

    With `on_level_ground`, so are those in front of the slope, which only a load or an earthquake can drive.
    """
    cx, cy = section.frame.points(center)
    ground = section.ground
    left, right = max(cx - radius, 0.0), min(cx + radius, ground[-1, 0])
    if left >= right:
        raise Inadmissible(MISSES)

    def arc(x: Floats) -> Floats:
        return cy - np.sqrt(np.maximum((radius - x + cx) * (radius + x - cx), 0.0))

    def places(depth: float) -> Floats:
        start = ground[:-1] - (cx, cy + depth)
        along = np.diff(ground, axis=0)
        square = (along**2).sum(axis=1)
        middle = -(start * along).sum(axis=1) / square
        half = np.sqrt(np.maximum(middle**2 - ((start**2).sum(axis=1) - radius**2) / square, 0.0))
        return (ground[:-1, 0] + np.clip([middle - half, middle + half], 0, 1) * along[:, 0]).ravel()

    xs = np.concatenate([[left, right], ground[:, 0], places(0.0), places(section.arrays.crack_depth)])
    uphill, *others = _masses(section, xs[(xs >= left) & (xs <= right)], arc, section.arrays.crack_depth)
    arcs, refusals = [], []
    for ends in (uphill, *(each for each in others if on_level_ground or _is_on_a_slope(section, each))):
        try:
            arcs.append(_arc_between(section, ends, arc(ends), (cx, cy, radius)))
        except Inadmissible as refusal:
            refusals.append(refusal)
    if not arcs:
        raise refusals[0]
    return arcs


def _is_on_a_slope(section: CompiledSection, ends: Floats) -> bool:
    """A circle that clears the toe often dips under the ground again in front of it, where nothing slides."""
    rise = np.diff([least_ground(section.ground, x, section.strips.tolerance) for x in ends])[0]
    return bool(
        rise > min(FLATTEST_FACE * (ends[1] - ends[0]), SMALL_DEPTH * section.arrays.relief + section.strips.tolerance)
    )


def _arc_between(section: CompiledSection, ends: Floats, ys: Floats, circle: Circle) -> Floats:
    near = section.strips.tolerance
    center_x, _, radius = circle
    for x, y, depth in zip(ends, ys, (0.0, section.arrays.crack_depth), strict=True):
        if least_ground(section.ground, x, near) - y > depth + allowance(section, ends):
            raise Inadmissible(OVERHANGS if abs(x - center_x) > radius - near else ENDS_BURIED)
    # Where an arc is all but vertical, x cannot place its end on the ground.
    ys = np.minimum(ys, np.interp(ends + (near / 50, -near / 50), *section.ground.T) + near / 2)
    return surface_row(np.column_stack([ends, ys]), circle)


def sliding_polyline(section: CompiledSection, polyline: Floats) -> Floats:
    """The part of a polyline under the uphill mass. A vertical last part is an open crack."""
    ground = section.ground
    near = section.strips.tolerance
    crack = section.arrays.crack_depth
    points = section.frame.line(polyline)
    points = points[np.append(True, np.abs(np.diff(points, axis=0)).max(axis=1) > near)]
    slack = allowance(section, points[[0, -1], 0])
    top = points[-1]
    while len(points) > 2 and points[-1, 0] - points[-2, 0] <= near and points[-1, 1] > points[-2, 1]:
        points = points[:-1]
    if len(points) < 2 or np.diff(points[:, 0]).min() <= near:
        raise Inadmissible(VERTICAL)
    rock = np.array([least_ground(section.bottom, x, near) for x in points[:, 0]])
    points[:, 1] = np.where((rock > points[:, 1]) & (rock < points[:, 1] + slack), rock, points[:, 1])
    points[0, 0] = _out_to_the_face(ground, points[0, 0], points[0, 1], max(slack, section.source.allowance))

    def line(x: Floats) -> Floats:
        return np.interp(x, points[:, 0], points[:, 1])

    xs = np.unique(np.append(points[:, 0], ground[:, 0]))
    xs = xs[(xs >= max(points[0, 0], 0.0)) & (xs <= min(points[-1, 0], ground[-1, 0]))]
    if len(xs) < 2:
        raise Inadmissible(MISSES)
    before, after = _cover(ground, xs, line)
    crossings = [
        (xs[:-1] + np.diff(xs) * (before - depth) / np.where(before == after, 1, before - after))[
            (before > depth) != (after > depth)
        ]
        for depth in (0.0, crack)
    ]
    end_cover = least_ground(ground, points[-1, 0], near) - points[-1, 1]
    ends_at_crack = crack > 0 and abs(end_cover - crack) <= slack
    toe, crest = _masses(section, np.concatenate([xs, *crossings]), line, 0.0 if ends_at_crack else crack)[0]
    xs = np.concatenate([[toe], points[(points[:, 0] > toe + near) & (points[:, 0] < crest - near), 0], [crest]])
    ys = line(xs)
    reached = top[1] if crest >= points[-1, 0] - near and top[1] > points[-1, 1] else ys[-1] + crack
    if _distance_below(ground, toe, ys[0], near) > slack or _distance_below(ground, crest, reached, near) > slack:
        raise Inadmissible(ENDS_BURIED)
    return surface_row(np.column_stack([xs, ys]))


def _out_to_the_face(ground: Floats, x: float, y: float, reach: float) -> float:
    """x of a toe, moved onto a steep face that it stops just inside: otherwise a pond on that face would not push."""
    for (x0, y0), (x1, y1) in pairwise(ground[: np.searchsorted(ground[:, 0], x) + 1].tolist()):
        if y0 <= y < y1 and y1 - y0 > x1 - x0 and 0 < x - (face := x0 + (x1 - x0) * (y - y0) / (y1 - y0)) <= reach:
            return face
    return x


def allowance(section: CompiledSection, ends: Floats) -> float:
    """How far short of the ground a typed surface may stop: rounding, and far too little to matter."""
    return max(TYPED_SHORTFALL * float(ends[1] - ends[0]), 10 * section.strips.tolerance)


def _masses(section: CompiledSection, xs: Floats, base: Base, crack: float) -> list[Floats]:
    """x at the ends of each mass, uphill first. One ends wherever the base comes up to the depth of the crack.

    Between neighbouring `xs` the base stays on one side of the ground, and of that depth.
    """
    near = section.strips.tolerance
    xs = np.unique(xs)
    xs = xs[np.diff(xs, prepend=-np.inf) > near / 100]
    middle = (xs[:-1] + xs[1:]) / 2
    depth = np.interp(middle, *section.ground.T) - base(middle)
    is_deep = depth > crack + near
    if not is_deep.any():
        raise Inadmissible(ONLY_CRACK if (depth > near).any() else MISSES)
    before, after = _cover(section.ground, xs, base)
    is_joined = np.append(False, (depth[:-1] > 0) & (np.minimum(before[1:], after[:-1]) > near))  # to the one before
    starts = np.maximum.accumulate(np.where(is_joined, 0, np.arange(len(depth))))
    is_last = is_deep & ~np.append(is_deep[1:] & is_joined[1:], False)
    return [xs[[starts[last], last + 1]] for last in np.flatnonzero(is_last)[::-1]]


def _cover(ground: Floats, xs: Floats, base: Base) -> tuple[Floats, Floats]:
    """The depth of the base at the start and the end of each interval, within which the ground is straight."""
    after = np.searchsorted(ground[1:-1, 0], (xs[:-1] + xs[1:]) / 2) + 1
    x0, y0 = ground[after - 1].T
    x1, y1 = ground[after].T
    start, end = (y0 + (y1 - y0) * (x - x0) / (x1 - x0) - base(x) for x in (xs[:-1], xs[1:]))
    return start, end


def least_ground(line: Floats, x: float, near: float) -> float:
    """y of a line at x, and at a vertical step its foot."""
    return float(np.interp([x - near / 50, x + near / 50], *line.T).min())


def _distance_below(ground: Floats, x: float, y: float, near: float) -> float:
    """How far a point is from the open air."""
    if y >= least_ground(ground, x, near):
        return 0.0
    return float(shapely.distance(shapely.linestrings(ground), shapely.points(x, y)))
