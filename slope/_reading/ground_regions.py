"""Turns a ground line and its strata into regions."""

from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from mse._interface import MAX_POINTS
from slope._errors import ProjectError
from slope._model.ground_and_drawing import Ground
from slope._thresholds import ROUNDING_SHARE

XY = tuple[float, float]


def ground_regions(ground: Ground) -> list[dict[str, Any]]:
    """`[[regions]]` entries. Each stratum takes all that lies under its top, until a later one does."""
    line = _left_to_right(ground.points, "ground.points")
    if ground.bottom >= (lowest := min(y for _, y in line)):
        raise ProjectError(f"must be below the lowest point of the ground, at {lowest:g}", "ground.bottom")
    left, right = line[0][0], line[-1][0]
    areas = [_under(line, ground.bottom)]
    for index, stratum in enumerate(ground.strata):
        key = f"ground.strata.{index}.top"
        top = _left_to_right(stratum.top, key) if isinstance(stratum.top, tuple) else [(left, stratum.top)]
        _refuse_line_beside(top, left, right, key)
        top = [(min(left, top[0][0]) - 1, top[0][1]), *top, (max(right, top[-1][0]) + 1, top[-1][1])]
        below = _under(top, min(ground.bottom, *(y for _, y in top)) - 1)
        areas = [*(area.difference(below) for area in areas), shapely.union_all(areas).intersection(below)]
    soils = [ground.soil, *(stratum.soil for stratum in ground.strata)]
    regions = []
    for index, (soil, area) in enumerate(zip(soils, areas, strict=True)):
        parts = [part for part in shapely.get_parts(area) if part.area > 1e-12 * (right - left) ** 2]
        if not parts:
            key = f"ground.strata.{index - 1}" if index else "ground.soil"
            advice = "list the strata from the highest down, each by the elevation of its top and not its depth"
            raise ProjectError(f"{soil!r} lies nowhere in the section; {advice}", key)
        regions += [{"soil": soil, "points": points} for part in parts for points in _short_outlines(part)]
    return regions


def _refuse_line_beside(top: list[XY], left: float, right: float, key: str) -> None:
    """A line is level past its ends, so one that dips only beside the section was measured from another origin."""
    if len({y for _, y in top}) > 1 and (top[-1][0] < left or top[0][0] > right):
        own, section = f"x = {top[0][0]:.10g} to {top[-1][0]:.10g}", f"{left:.10g} to {right:.10g}"
        raise ProjectError(f"runs from {own}, beside the ground's {section}; measure both from one origin", key)


def extension_notes(ground: Ground) -> dict[str, str]:
    """For each stratum whose line stops short of an edge of the section, its path and how far it was extended."""
    line = _left_to_right(ground.points, "ground.points")
    left, right = line[0][0], line[-1][0]
    rounding = ROUNDING_SHARE * (right - left)
    notes = {}
    for index, stratum in enumerate(ground.strata):
        if not isinstance(stratum.top, tuple):
            continue
        start, end = sorted((stratum.top[0][0], stratum.top[-1][0]))
        gaps = ((start, left, start - left), (end, right, right - end))
        if parts := [f"from x = {x:.10g} to {edge:.10g}" for x, edge, gap in gaps if gap > rounding]:
            notes[f"ground.strata.{index}"] = f"extended the top of {stratum.soil!r} level, {' and '.join(parts)}."
    return notes


def _short_outlines(area: Any) -> Iterator[list[list[float]]]:
    """The area under the longest line has more corners than one region may, and is halved."""
    points = shapely.get_coordinates(area)[:-1]
    left, bottom, right, top = area.bounds
    inner = sorted(x for x in points[:, 0] if left < x < right) if len(points) > MAX_POINTS else []
    if not inner:
        yield points.tolist()
        return
    middle = inner[len(inner) // 2]
    for start, end in ((left - 1, middle), (middle, right + 1)):
        for part in shapely.get_parts(area.intersection(shapely.box(start, bottom - 1, end, top + 1))):
            if part.area:
                yield from _short_outlines(part)


def _left_to_right(points: Sequence[XY], key: str) -> list[XY]:
    line = list(points if points[0][0] <= points[-1][0] else points[::-1])
    for before, after in zip(line, line[1:], strict=False):
        if after[0] < before[0]:
            raise ProjectError(f"must run one way in x, and turns back at ({before[0]:g}, {before[1]:g})", key)
    if line[0][0] == line[-1][0]:
        raise ProjectError("must have more than one x", key)
    return line


def _under(line: list[XY], bottom: float) -> Any:
    return shapely.Polygon([*line, (line[-1][0], bottom), (line[0][0], bottom)]).buffer(0)
