"""A circle or a wedge that the user draws, and its factor of safety."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from slope._analysis.analyze import analyze
from slope._errors import ProjectError
from slope._live.design import Design
from slope._model.analysis import Analysis
from slope._model.validation import validated
from slope._output import formatting
from slope._section.cross_section import XY

_CONVENTIONS = {"reinforcement_mode", "reinforcement_direction", "pullout_factor", "slices"}


def trial_surface(design: Design, kind: str, points: Sequence[XY], shown: str | None) -> dict[str, Any]:
    """Solve it in each load case. `analyses` is the file's list with this surface added, should the user keep it.

    A circle is given by its two ends and then a point between; a wedge by its points in order.
    """
    project = design.project
    ends = (0, 1) if kind == "circle" else (0, len(points) - 1)
    points = [_on_ground(design, point) if index in ends else point for index, point in enumerate(points)]
    entry = _entry(design, kind, points, shown)
    result = analyze(
        project.model_copy(update={"analyses": (validated(Analysis, entry),)}), safety_maps=False, conventions=False
    )
    surface = result.analyses[0].surface
    method = formatting.METHODS[entry["method"]]
    factors = [
        f"{formatting.factor(each.factor_of_safety)}{f' {each.load_case}' if len(result.analyses) > 1 else ''}"
        for each in result.analyses
    ]
    listed = design.data.get("analyses") or [
        each.model_dump(mode="json", exclude_unset=True) for each in design.whole._analyses_to_run
    ]
    return {
        "points": points,
        "surface": surface.points if surface else [],
        "factor": formatting.factor(surface.factor_of_safety) if surface else "",
        "text": f"F = {', '.join(factors)} by {method}" if surface else f"No F: {result.analyses[0].reason}",
        "warnings": result.analyses[0].warnings,
        "analyses": [*listed, entry],
    }


def _entry(design: Design, kind: str, points: Sequence[XY], shown: str | None) -> dict[str, Any]:
    """It takes the method and conventions of the analysis that is shown, or else of the first of its own shape."""
    analyses = design.project._analyses_to_run
    is_circle = kind == "circle"
    like = min(
        analyses, key=lambda each: (shown not in (each.name, f"{each.name}-seismic"), each.is_circular != is_circle)
    )
    method = like.method if is_circle or like.method not in ("bishop", "ordinary") else "spencer"
    taken = {each.name for each in (*analyses, *design.whole.analyses)}
    name = next(name for count in range(1, len(taken) + 2) if (name := f"{kind} {count}") not in taken)
    shape = {"circle": _circle(points)} if is_circle else {"polyline": [list(point) for point in points]}
    return {"name": name, "method": method, **shape} | like.model_dump(include=_CONVENTIONS, exclude_unset=True)


def _on_ground(design: Design, point: XY) -> XY:
    ground = shapely.LineString(design.section.ground)
    nearest = ground.interpolate(ground.project(shapely.Point(point)))
    return round(nearest.x, 4), round(nearest.y, 4)


def _circle(points: Sequence[XY]) -> dict[str, Any]:
    """The circle through three points."""
    chords = np.subtract(points[1:], points[0])
    if len(chords) != 2 or abs(np.linalg.det(chords)) <= 1e-6 * np.sum(chords**2):
        raise ProjectError("a circle needs three points that are not on one line")
    offset = np.linalg.solve(2 * chords, np.sum(chords**2, axis=1))
    return {"center": (points[0] + offset).round(4).tolist(), "radius": round(float(np.linalg.norm(offset)), 4)}
