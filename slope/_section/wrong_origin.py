"""Warnings for values that look as if they were measured from another origin: the base's, or the survey's."""

import math
from collections.abc import Collection, Iterator

from mse._interface import Structure, WaterLine, tiers
from slope._model.project import Project
from slope._section.placement import Placement
from slope._section.strips import Strips

_FAR = 3  # times the section's height: no real water line or datum is that far outside it
_MUCH_NEARER = 5
_ADVICE = "It is used as given; if it was measured from another origin, give it in the section's coordinates."


def origin_warnings(project: Project, soils: Collection[str], strips: Strips) -> Iterator[str]:
    """One warning for each water line or datum of these soils that misses the section by far."""
    for key, line in _water_lines(project, soils):
        if miss := _miss_in_elevation([y for _, y in line.points], strips) or _miss_in_x(line, strips):
            yield f"{key}.points {miss}. {_ADVICE}"
    for name, soil in project.soils.items():
        has_datum = name in soils and soil.cohesion_gradient and "cohesion_datum" in soil.model_fields_set
        if has_datum and (miss := _miss_in_elevation([soil.cohesion_datum], strips)):
            yield f"soils.{name}.cohesion_datum {miss}. {_ADVICE}"


def _water_lines(project: Project, soils: Collection[str]) -> Iterator[tuple[str, WaterLine]]:
    if project.water and project.water.points:
        yield "water", project.water
    for name, line in project.piezometric_lines.items():
        if any(project.soils[soil].water == name for soil in soils):
            yield f"piezometric_lines.{name}", line


def _miss_in_elevation(levels: list[float], strips: Strips) -> str | None:
    low, high = float(strips.low.min()), float(strips.high.max())
    far = _FAR * (high - low)
    span = f"the section, which lies between {low:.6g} and {high:.6g}"
    if min(levels) > high + far:
        return f"is at elevation {min(levels):.10g}, far above {span}"
    if -low < max(levels) < low - far:  # one that is no nearer to 0 than the section is only a deep water table
        return f"is at elevation {max(levels):.10g}, far below {span}"
    return None


def _miss_in_x(line: WaterLine, strips: Strips) -> str | None:
    """A level line is the same wherever its points are."""
    xs, ys = zip(*line.points, strict=True)
    left, right = strips.edges[0], strips.edges[-1]
    if min(ys) == max(ys) or (min(xs) < right and max(xs) > left):
        return None
    return f"lies beside the section, which runs from x = {left:.10g} to {right:.10g}, so the line is level there"


def crest_warnings(structure: Structure, placement: Placement) -> Iterator[str]:
    """A crest whose first point, read as a point of the section, lies just where one would expect it."""
    if not structure.crest:
        return
    face = tiers(structure)[-1]
    top = (face.top_x, face.top)
    x, y = structure.crest[0]
    is_near_top = _MUCH_NEARER * math.dist(placement.own([(x, y)])[0], top) < math.hypot(x, y)
    if is_near_top and abs(y) > face.top / 2:
        yield (
            f"{structure.table}.crest is measured from the top of the face, at {placement.place(top)}, so its first"
            f" point is at {placement.place((top[0] + x, top[1] + y))}. If its points are the section's, give each as"
            " its distance behind the top of the face and its rise above it."
        )
