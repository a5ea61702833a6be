"""What the page lays over the section: a safety map as outlines of its bands, and the critical surfaces."""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np
from contourpy import contour_generator

from slope._analysis.findings import REFUSED, SecondarySurface, reported_surfaces
from slope._analysis.results import AnalysisResult, Result
from slope._equilibrium.surface import Surface
from slope._output import formatting
from slope._output.plots.colour_bands import Bands, bands_for
from slope._output.plots.drawing import SECONDARY_COLOURS
from slope._output.plots.safety_map import corner_values, joint_map, map_cases, named_surfaces, required_on_map
from slope._output.plots.section import least_secondary_surfaces
from slope._output.plots.window import window_for
from slope._search.safety_map import SafetyMap

_PARTS_OF_CELL = 10  # outlines are sent as whole numbers of these


def views_of(result: Result) -> dict[str, list[AnalysisResult]]:
    """What can be shown: the analyses of each load case together, and each alone."""
    cases: dict[str, list[AnalysisResult]] = {}
    for analysis in result.analyses:
        cases.setdefault(analysis.load_case, []).append(analysis)
    joint = {
        f"All {case}" if len(cases) > 1 else "All analyses": analyses
        for case, analyses in cases.items()
        if len(analyses) > 1
    }
    return joint | {each.label: [each] for each in result.analyses}


def map_view(result: Result, shown: str | None, bands_from: Result | None = None) -> dict[str, Any]:
    """The view named `shown`, or else the first. During a drag, colours keep their meaning in `bands_from`."""
    views = views_of(result)
    name = shown if shown in views else next(iter(views))
    analyses = views[name]
    values = joint_map(result, analyses)
    bands = (bands_from and _bands(bands_from, views_of(bands_from).get(name, []))) or _bands(result, analyses)
    surfaces = [_surface(text, surface) for text, surface in named_surfaces(analyses)]
    surfaces += [_secondary_surface(text, each) for text, each in least_secondary_surfaces(analyses)]
    return {
        "views": list(views),
        "shown": name,
        "surfaces": surfaces,
        "window": window_for(result.project, result._section, reported_surfaces(result)),
        "map": _map(values, bands, required_on_map(analyses), bands_from is None) if values and bands else None,
    }


def _bands(result: Result, analyses: Sequence[AnalysisResult]) -> Bands | None:
    values = joint_map(result, analyses) if map_cases(analyses) else None
    if values is None or not np.isfinite(values.factor_of_safety).any():
        return None
    return bands_for(float(np.nanmin(values.factor_of_safety)), required_on_map(analyses))


def _surface(text: str, surface: Surface) -> dict[str, Any]:
    points = np.round(surface.points, 4)
    return {"text": text, "factor": formatting.factor(surface.factor_of_safety), "points": points, "thin": None}


def _secondary_surface(text: str, secondary: SecondarySurface) -> dict[str, Any]:
    """In the colour that it has in the report."""
    thin = {"colour": SECONDARY_COLOURS[secondary.name], "is_refused": secondary.name == REFUSED}
    return _surface(text, secondary.surface) | {"thin": thin}


def _map(values: SafetyMap, bands: Bands, required: float | None, with_cells: bool) -> dict[str, Any]:
    """`cells` lets the pointer read the map, which it cannot during a drag."""
    size = values.x[1] - values.x[0] if len(values.x) > 1 else values.y[1] - values.y[0]
    cells = base64.b64encode(values.factor_of_safety.astype("<f4").tobytes()).decode() if with_cells else ""
    return {
        "corner": (values.x[0] - size / 2, values.y[0] - size / 2),
        "size": size,
        "parts": _PARTS_OF_CELL,
        "columns": len(values.x),
        "cells": cells,
        "outlines": _outlines(values, bands),
        "colours": bands.colours,
        "edges": [formatting.limit(edge) for edge in bands.edges],
        "short": bands.edges.index(bands.threshold) + 1,  # how many bands fall short
        "is_required": required is not None,
    }


def _outlines(values: SafetyMap, bands: Bands) -> list[str]:
    """An SVG path for each band. A band holds its lower edge, as in the report."""
    ceiling = 1.1 * bands.edges[-1]
    corners = np.ma.masked_invalid(corner_values(np.minimum(values.factor_of_safety, ceiling)))
    contours: Any = contour_generator(z=corners, fill_type="ChunkCombinedOffset")
    levels = [-1.0, *(edge * (1 - 1e-12) for edge in bands.edges), 2 * ceiling]
    paths = []
    for (points,), (offsets,) in contours.multi_filled(levels):
        rings = [] if points is None else np.split(np.rint(points * _PARTS_OF_CELL).astype(int), offsets[1:-1])
        paths.append("".join(f"M{' '.join(map(str, ring.ravel().tolist()))}Z" for ring in rings))
    return paths
