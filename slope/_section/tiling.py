"""From regions as people draw them to strips: rounding is forgiven, and real gaps and overlaps are refused."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray

from slope._errors import ProjectError
from slope._section.arrays import Floats, Indices
from slope._section.strips import Strips, blend, spread
from slope._thresholds import RESOLUTION, ROUNDING_METRES, ROUNDING_SHARE

MAX_TRAPEZOIDS = 200_000


def rounding_allowance(size: float, metre: float) -> float:
    """The widest miss that is put down to rounding."""
    return min(ROUNDING_METRES * metre, ROUNDING_SHARE * size)


def tile(outlines: Sequence[Floats], metre: float) -> Strips:
    """Cut the regions into strips, welding the edges that miss each other by rounding."""
    points = np.concatenate(outlines)
    size = float(np.ptp(points, axis=0).max())
    allowance = rounding_allowance(size, metre)
    for index, outline in enumerate(outlines):
        _check_outline(outline, index, size, allowance)
    xs, vertex_x = np.unique(points[:, 0], return_inverse=True)
    widths = np.diff(xs)
    closed = widths <= RESOLUTION * size
    strips = _stack(outlines, points, xs, vertex_x, closed)
    if widths[~closed].min() < allowance:
        closed[~closed] = _slivers(strips, allowance)
        strips = _stack(outlines, points, xs, vertex_x, closed)
    _refuse_gaps_and_overlaps(strips, allowance)
    return _welded(strips)


def _check_outline(outline: Floats, index: int, size: float, allowance: float) -> None:
    polygon = shapely.polygons(outline - outline[0])
    # An outline may touch itself, as one that reaches round a lens does; only a crossing changes its area.
    area = polygon.area if polygon.is_valid else shapely.make_valid(polygon).area
    if abs(area - polygon.area) > allowance**2 + 1e-4 * area:
        raise ProjectError("the outline crosses itself; list the points in order round it", f"regions.{index}.points")
    if area <= (RESOLUTION * size) ** 2 or np.ptp(outline[:, 0]) <= 10 * RESOLUTION * size:
        raise ProjectError("the outline encloses no area", f"regions.{index}.points")


def _stack(
    outlines: Sequence[Floats], points: Floats, xs: Floats, vertex_x: Indices, closed: NDArray[np.bool_]
) -> Strips:
    """Pair up each region's sides within each strip. The two edges of a `closed` strip become one."""
    cluster = np.append(0, np.cumsum(~closed))
    edges = np.bincount(cluster, xs) / np.bincount(cluster)
    counts = np.array([len(outline) for outline in outlines])
    region = np.repeat(np.arange(len(outlines)), counts)
    following = np.arange(1, len(points) + 1)
    following[np.cumsum(counts) - 1] -= counts
    edge = cluster[vertex_x]
    first, stop = np.minimum(edge, edge[following]), np.maximum(edge, edge[following])
    if (needed := int((stop - first).sum()) // 2) > MAX_TRAPEZOIDS:
        raise ProjectError(f"they cut into {needed} trapezoids, and the limit is {MAX_TRAPEZOIDS}", "regions")
    side, strip = spread(first, stop)
    start, end = edges[edge[side], None], edges[edge[following[side]], None]
    along = (np.column_stack([edges[strip], edges[strip + 1]]) - start) / (end - start)
    heights = blend(np.column_stack([points[side, 1], points[following[side], 1]]), along)
    order = np.lexsort((heights.sum(axis=1), region[side], strip))
    below, above = order[::2], order[1::2]
    order = np.lexsort(((heights[below] + heights[above]).sum(axis=1), strip[below]))
    below, above = below[order], above[order]
    return Strips(edges, strip[below], region[side[below]], heights[below], heights[above])


def _misses(strips: Strips) -> Floats:
    """How far each trapezoid stands clear of the one below, square to their edges; negative where they overlap."""
    width = np.diff(strips.edges)[strips.strip[1:]]
    under = strips.high[:-1]
    over = strips.low[1:]
    rise = np.minimum(np.abs(under[:, 1] - under[:, 0]), np.abs(over[:, 1] - over[:, 0]))
    stacked = strips.strip[1:] == strips.strip[:-1]
    return (over - under) * (stacked * width / np.hypot(width, rise))[:, None]


def _slivers(strips: Strips, allowance: float) -> NDArray[np.bool_]:
    """The narrow strips that are only there because two steep edges miss each other."""
    count = len(strips.edges) - 1
    broken = np.bincount(strips.strip, minlength=count) == 0
    broken[strips.strip[1:][np.abs(_misses(strips)).max(axis=1) > allowance]] = True
    narrow = np.diff(strips.edges) < allowance
    before, after = _neighbours(strips.edges, narrow, allowance)
    between = (before >= 0) & (after < count)
    for heights in (strips.high, -strips.low):
        reach = np.full((count, 2), -np.inf)
        np.maximum.at(reach, strips.strip, heights)
        walls = np.minimum(reach[before[between], 1], reach[after[between], 0])
        broken[between] |= reach[between].min(axis=1) < walls - allowance  # a crevice
    broken[~between] = True  # a ragged end of the section
    return narrow & broken


def _neighbours(edges: Floats, narrow: NDArray[np.bool_], allowance: float) -> tuple[Indices, Indices]:
    """The nearest wide strip on each side, or an index past the end. In a dense survey, one a little way off."""
    wide = np.concatenate([[-1], np.flatnonzero(~narrow), [len(narrow)]])
    place = np.searchsorted(wide, np.arange(len(narrow)))
    before = np.searchsorted(edges, edges[1:] - 2 * allowance) - 1
    after = np.searchsorted(edges, edges[:-1] + 2 * allowance) - 1
    return np.maximum(wide[place - 1], before), np.minimum(wide[place], after)


def _refuse_gaps_and_overlaps(strips: Strips, allowance: float) -> None:
    empty = np.bincount(strips.strip, minlength=len(strips.edges) - 1) == 0
    if empty.any():
        left, right = strips.sides[empty.argmax()]
        raise ProjectError(f"there is a gap between them from x = {left:.10g} to {right:.10g}", "regions")
    misses = _misses(strips)
    if len(misses) and np.abs(misses).max() > allowance:
        below, end = np.unravel_index(np.abs(misses).argmax(), misses.shape)
        x = strips.sides[strips.strip[below], end]
        y = (strips.high[below, end] + strips.low[below + 1, end]) / 2
        fault = "there is a gap or an overhang between it and" if misses[below, end] > 0 else "it overlaps"
        cause = f"{fault} regions.{strips.region[below]} near ({x:.10g}, {y:.10g})"
        raise ProjectError(cause, f"regions.{strips.region[below + 1]}")
    ground = strips.high[strips.highest]
    bottom = strips.low[strips.lowest]
    apart = np.maximum(bottom[1:, 0] - ground[:-1, 1], bottom[:-1, 1] - ground[1:, 0]) > allowance
    if apart.any():
        raise ProjectError(f"there is a gap between them at x = {strips.edges[1 + apart.argmax()]:.10g}", "regions")


def _welded(strips: Strips) -> Strips:
    """Give each pair of neighbours one boundary, and drop the trapezoids that this leaves with no thickness."""
    low, high = strips.low.copy(), strips.high.copy()
    below = np.flatnonzero(strips.strip[1:] == strips.strip[:-1])
    high[below] = low[below + 1] = (high[below] + low[below + 1]) / 2
    while (high < low).any():
        np.maximum(high, low, out=high)
        low[below + 1] = high[below]
    keep = (high - low).max(axis=1) > strips.tolerance / 100
    keep[strips.lowest[np.bincount(strips.strip, keep) == 0]] = True
    return replace(strips, strip=strips.strip[keep], region=strips.region[keep], low=low[keep], high=high[keep])
