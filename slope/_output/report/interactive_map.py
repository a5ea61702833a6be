"""A safety map for the report: its picture, and the numbers that let a pointer read it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from slope._analysis.results import AnalysisResult, Result
from slope._output.html import data_uri
from slope._output.json_results import plain
from slope._output.plots.safety_map import draw_safety_map, joint_map


class InteractiveMap(NamedTuple):
    """`cells` is what the page's script reads."""

    picture: str
    cells: dict[str, Any]


def interactive_map(result: Result, searches: Sequence[AnalysisResult]) -> InteractiveMap:
    """The joint map of some searches, with only the cells that the picture shows."""
    figure = draw_safety_map(result, searches)
    values = joint_map(result, searches)
    assert values is not None
    picture = data_uri(figure, "svg")
    axes = figure.axes[0]
    left, bottom, width, height = axes.get_position().bounds
    (x0, x1) = axes.get_xlim()
    (y0, y1) = axes.get_ylim()
    size = float(np.diff(values.x[:2]).sum() or 1.0)
    columns = np.flatnonzero((values.x > x0 - size) & (values.x < x1 + size))
    rows = np.flatnonzero((values.y > y0 - size) & (values.y < y1 + size))
    cells = {
        "axes": [left, bottom, width, height],  # as shares of the picture
        "window": [x0, y0, x1 - x0, y1 - y0],
        "corner": [values.x[columns[0]] - size / 2, values.y[rows[0]] - size / 2],
        "size": size,
        "unit": result.project.unit_system.length,
        "factors": values.factor_of_safety[np.ix_(rows, columns)].round(3),
    }
    return InteractiveMap(picture, plain(cells))
