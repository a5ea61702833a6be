"""Areas of soil as shapely holds them, and the outlines that a section is made of."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from slope._section.cross_section import XY
from slope._thresholds import RESOLUTION

Area = Any  # a shapely geometry

# Corners are snapped to this grid, since shapely can turn an area inside out where two edges all but coincide.
_GRID = 1e-7
_THINNEST = 10 * _GRID


def area_of(outline: Sequence[XY]) -> Area:
    """The area inside an outline, which may touch itself."""
    return _tidied(shapely.make_valid(shapely.Polygon(outline)))


def under(line: Sequence[XY], bottom: float) -> Area:
    """The area between a line and a level."""
    return area_of([*line, (line[-1][0], bottom), (line[0][0], bottom)])


def common(area: Area, other: Area) -> Area:
    """The part that two areas share."""
    return _tidied(shapely.intersection(area, other, grid_size=_GRID))


def less(area: Area, *others: Area) -> Area:
    """An area without the parts that others cover."""
    area = shapely.MultiPolygon(_polygons(area))
    for other in others:
        area = _tidied(shapely.difference(area, other, grid_size=_GRID))
    return area


def merged(*areas: Area) -> Area:
    """All that any of the areas covers."""
    return _tidied(shapely.union_all(areas, grid_size=_GRID))


def in_front_of(area: Area, x: float) -> Area:
    """The part of an area to the left of x."""
    if area.is_empty:
        return area
    left, bottom, _, top = area.bounds
    return common(area, shapely.box(min(left, x) - 1, bottom - 1, x, top + 1))


def mirror_image(area: Area, width: float) -> Area:
    """An area reflected in x = width / 2."""
    return shapely.transform(area, lambda points: points * (-1, 1) + (width, 0))


def with_mirror_image(area: Area, width: float) -> Area:
    """The part of an area up to half a width, with its reflection beyond."""
    half = in_front_of(_tidied(area), width / 2 + 2 * _GRID)
    return merged(half, mirror_image(half, width))


def outlines(area: Area, size: float) -> Iterator[tuple[XY, ...]]:
    """An outline for each part that is thicker than a section of this size resolves. A part with a hole is split."""
    for part in _polygons(area):
        left, _, right, _ = part.bounds
        if part.area < RESOLUTION * size * part.length or right - left < 20 * RESOLUTION * size:
            continue
        part = shapely.Polygon(part.exterior, [hole for hole in part.interiors if _is_open(hole, size)])
        if part.interiors:
            front = in_front_of(part, part.interiors[0].centroid.x)
            yield from (*outlines(front, size), *outlines(less(part, front), size))
        else:
            yield tuple((x, y) for x, y in part.exterior.coords[:-1])


def _tidied(area: Area) -> Area:
    """Without the needles that snapping leaves along a shared edge, and without corners that lie in a straight line."""
    parts = []
    for part in _polygons(area):
        shell, *holes = (_corners(list(ring.coords[:-1])) for ring in (part.exterior, *part.interiors))
        if len(shell) > 2:
            parts += _polygons(shapely.make_valid(shapely.Polygon(shell, [hole for hole in holes if len(hole) > 2])))
    return shapely.union_all(parts) if parts else shapely.Polygon()


def _corners(ring: list[XY]) -> list[XY]:
    kept: list[XY] = []
    for point in ring:
        while len(kept) > 1 and _is_flat(kept[-2], kept[-1], point):
            kept.pop()
        kept.append(point)
    while len(kept) > 2:  # where the ring closes
        if _is_flat(kept[-2], kept[-1], kept[0]):
            kept.pop()
        elif _is_flat(kept[-1], kept[0], kept[1]):
            kept.pop(0)
        else:
            break
    return kept


def _is_flat(a: XY, b: XY, c: XY) -> bool:
    twice_area = abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
    return twice_area <= _THINNEST * max(math.dist(a, b), math.dist(b, c), math.dist(a, c))


def _is_open(hole: Any, size: float) -> bool:
    return bool(shapely.Polygon(hole).area > RESOLUTION * size * hole.length)


def _polygons(area: Area) -> list[Area]:
    """Without the lines and points that are left where two areas only touch."""
    return [part for part in shapely.get_parts(shapely.get_parts(area)) if part.area > 0]
