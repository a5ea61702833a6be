"""How numbers and names are written for people, the same in the terminal, the pictures and the report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from slope._analysis.results import AnalysisResult
    from slope._equilibrium.surface import Surface
    from slope._model.analysis import Analysis

METHODS = {
    "ordinary": "Ordinary",
    "bishop": "Bishop",
    "janbu": "Janbu",
    "janbu-corrected": "Janbu (corrected)",
    "spencer": "Spencer",
    "morgenstern-price": "Morgenstern-Price",
}


def figures(value: float, count: int = 4) -> str:
    """A number to about `count` significant figures, with no exponent at any everyday size."""
    if value == 0 or not 1e-4 <= abs(value) < 1e12:
        return f"{value + 0.0:.{count}g}"
    text = f"{value:.{max(0, count - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def column(values: Sequence[float], count: int = 4) -> list[str]:
    """Numbers with the same decimals: enough for `count` figures in the largest, less any zeros that all end with."""
    size = max(map(abs, values), default=0.0)
    decimals = min(6, max(0, count - 1 - math.floor(math.log10(size)))) if size else 0
    while decimals and all(round(value, decimals) == round(value, decimals - 1) for value in values):
        decimals -= 1
    return [f"{round(value, decimals) + 0.0:.{decimals}f}" for value in values]


def factor(value: float | None, required: float | None = None) -> str:
    """A factor to three decimals, or to as many more as it takes to tell it from the required one."""
    if value is None:
        return "-"
    if abs(value) >= 1000:
        return figures(value)
    decimals = 3
    while required and decimals < 9 and 1e-10 < abs(value - required) < 0.5 * 10**-decimals:
        decimals += 1
    return f"{value:.{decimals}f}"


def limit(required: float | None) -> str:
    """A required value: two decimals where that is exact."""
    if required is None:
        return "-"
    return f"{required:.2f}" if abs(round(required, 2) - required) < 1e-9 else f"{required:.3f}"


def coordinate(value: float) -> str:
    """A length, to a thousandth of its unit."""
    return f"{round(value, 3) + 0.0:.3f}"


def point(xy: tuple[float, float]) -> str:
    """As in "(14.000, 0.500)"."""
    return f"({coordinate(xy[0])}, {coordinate(xy[1])})"


def ends(surface: Surface) -> str:
    """Where a surface meets the ground, as in "(0.00, 4.20) to (0.17, 4.76)"."""
    return " to ".join(
        f"({round(x, 2) + 0.0:.2f}, {round(y, 2) + 0.0:.2f})" for x, y in (surface.points[0], surface.points[-1])
    )


def shape(surface: Surface) -> str:
    """A circle by its centre, radius and ends; any other surface by its points."""
    if surface.center and surface.radius:
        span = f"from {point(surface.points[0])} to {point(surface.points[-1])}"
        return f"centre {point(surface.center)}, radius {surface.radius:.3f}, {span}"
    return ", ".join(map(point, surface.points))


def surfaces(analysis: Analysis) -> str:
    """What an analysis solves, as in "circular search" or "given polyline"."""
    return f"{analysis.search} search" if analysis.search else f"given {'circle' if analysis.circle else 'polyline'}"


def conventions(analysis: AnalysisResult) -> str:
    """How an analysis treats reinforcement."""
    given = analysis.settings
    return f"{given.reinforcement_mode}, {given.reinforcement_direction}, pullout divided by {given.pullout_factor:g}"


def seismic_coefficients(analysis: AnalysisResult) -> str:
    """Its seismic coefficients; empty in a static case."""
    return ", ".join(f"{name} = {value:g}" for name, value in (("kh", analysis.kh), ("kv", analysis.kv)) if value)
