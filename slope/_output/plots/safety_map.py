"""The picture of a safety map."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from matplotlib.patches import Patch, Rectangle
from matplotlib.path import Path
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from slope._analysis.findings import reported_surfaces
from slope._analysis.results import AnalysisResult, Result
from slope._equilibrium.surface import Surface
from slope._output import formatting
from slope._output.plots.colour_bands import Bands, bands_for
from slope._output.plots.drawing import (
    AXES_WIDTH,
    Drawing,
    axes_at,
    draw_legend,
    legend_height,
    structure_legend_count,
    view,
    view_height,
)
from slope._output.plots.figure import FAINT, INK, Picture, caption, shortened, styled, titled
from slope._output.plots.section import (
    critical_surfaces,
    least_secondary_surfaces,
    legend_text,
    with_seismic_coefficients,
)
from slope._output.plots.window import window_for
from slope._search.safety_map import SafetyMap

_BAR = 0.72  # inches for the scale of bands
_GAP = 0.45  # inches between two maps
_HATCH = "////"
_FAR_FROM_CRITICAL = 1.5  # times the F of a critical surface


def map_cases(analyses: Sequence[AnalysisResult]) -> dict[str, list[AnalysisResult]]:
    """The searches that have a map, by load case."""
    cases: dict[str, list[AnalysisResult]] = {}
    for analysis in analyses:
        if analysis.safety_map:
            cases.setdefault(analysis.load_case, []).append(analysis)
    return cases


def joint_map(result: Result, searches: Sequence[AnalysisResult]) -> SafetyMap | None:
    """The map of some of a result's searches together."""
    return replace(result, analyses=tuple(searches)).safety_map()


@styled()
def draw_safety_map(result: Result, searches: Sequence[AnalysisResult]) -> Picture:
    """Their joint map over the section. Each load case has its own required value, and so a map of its own."""
    cases = list(map_cases(searches).values()) or [list(searches)]
    window = window_for(result.project, result._section, _framed(result, searches))
    legend = legend_height(
        max(len(named_surfaces(case)) + len(least_secondary_surfaces(case)) for case in cases),
        1 + structure_legend_count(result.project, result._section),
    )
    height = legend + _BAR + view_height(window)
    figure = titled(len(cases) * (height + _GAP) - _GAP, result.project.title, "")
    for index, case in enumerate(cases):
        bottom = (len(cases) - 1 - index) * (height + _GAP)
        caption(figure, bottom + height, _caption(result, case))
        drawing = view(figure, bottom + legend + _BAR, result.project, result._section, window)
        drawing.soils(filled=False)
        drawing.structure()
        draw_legend(
            figure, drawing.surfaces(named_surfaces(case), least_secondary_surfaces(case), INK), 0, bottom + legend
        )
        blank = Patch(fc="white", ec=FAINT, lw=0.5), "Blank: no surface passed here"
        draw_legend(figure, [blank, *drawing.legend], 1, bottom + legend)
        values = joint_map(result, case)
        if values is None or not np.isfinite(values.factor_of_safety).any():
            text = (
                "The reinforcement holds every surface" if all(each.held for each in case) else "No admissible surface"
            )
            drawing.axes.text(0.5, 0.5, text, transform=drawing.axes.transAxes, ha="center", size=14)
            continue
        required = required_on_map(case)
        bands = bands_for(float(np.nanmin(values.factor_of_safety)), required)
        _paint(drawing, values, bands)
        _scale(figure, bottom + legend + 0.36, bands, required is not None)
    return figure


def _framed(result: Result, searches: Sequence[AnalysisResult]) -> list[Surface]:
    """A joint map does not draw each mode, so one that is far from critical must not dwarf the rest."""
    surfaces = reported_surfaces(result)
    if len(searches) == 1:
        return surfaces
    highest = max((each.factor_of_safety or 0 for each in result.analyses), default=0)
    secondary = [each.surface for _, each in least_secondary_surfaces(searches)]
    return [*secondary, *(each for each in surfaces if each.factor_of_safety <= _FAR_FROM_CRITICAL * highest)]


def corner_values(cells: NDArray[np.float64]) -> NDArray[np.float64]:
    """A value for each corner that is no higher than any of its cells, so that nothing is drawn safer than it is."""
    least = np.fmin.reduce(_neighbours(cells, 2))
    opened = np.fmax.reduce(_neighbours(np.fmin.reduce(_neighbours(least, 3)), 3))  # fills gaps between surfaces
    least = np.minimum(least, opened)  # a blank stays blank
    return np.fmin(least, _neighbours(least, 3).mean(axis=0))  # rounds off the steps of the grid


def _neighbours(values: NDArray[np.float64], size: int) -> NDArray[np.float64]:
    """The values in each square of that size, along the first axis."""
    squares = sliding_window_view(np.pad(values, 1, mode="edge"), (size, size))
    return np.moveaxis(squares, (2, 3), (0, 1)).reshape(size * size, *squares.shape[:2])


def _caption(result: Result, searches: Sequence[AnalysisResult]) -> str:
    case = f" {searches[0].load_case}" if len(map_cases(result.analyses)) > 1 else ""
    what = f"all{case} searches" if len(searches) > 1 else shortened(searches[0].label, 30)
    aside = ", local failures aside" if any(each.local for each in searches) else ""
    return with_seismic_coefficients(f"Safety map of {what}: the least F through each point{aside}", searches)


def required_on_map(searches: Sequence[AnalysisResult]) -> float | None:
    """That of the search with the least margin."""
    rated = [each for each in searches if each.required and each.surface]
    return min(rated, key=lambda each: each.margin or 0).required if rated else None


def named_surfaces(searches: Sequence[AnalysisResult]) -> list[tuple[str, Surface]]:
    return _modes(searches[0]) if len(searches) == 1 else critical_surfaces(searches)


def _modes(analysis: AnalysisResult) -> list[tuple[str, Surface]]:
    modes = sorted(analysis.surfaces_by_mode.items(), key=lambda mode: mode[1].factor_of_safety)
    named = [(legend_text(mode, surface, analysis), surface) for mode, surface in modes]
    return named or critical_surfaces([analysis])


def _paint(drawing: Drawing, values: SafetyMap, bands: Bands) -> None:
    axes = drawing.axes
    size = values.x[1] - values.x[0] if len(values.x) > 1 else values.y[1] - values.y[0]
    x, y = (np.append(centres, centres[-1] + size) - size / 2 for centres in (values.x, values.y))
    ceiling = 1.1 * bands.edges[-1]
    corners = corner_values(np.minimum(values.factor_of_safety, ceiling))
    # A band holds its lower edge, so that a value equal to the required one shows as enough.
    levels = [-1.0, *(edge * (1 - 1e-12) for edge in bands.edges), 2 * ceiling]
    filled = axes.contourf(x, y, corners, levels, colors=bands.colours, zorder=1.2)
    layers: list[Any] = [filled]
    if np.nanmin(corners) < bands.threshold:
        short = axes.contourf(x, y, corners, [-1.0, bands.threshold], colors="none", hatches=[_HATCH], zorder=1.3)
        short.set(edgecolor="white", linewidth=0)
        layers.append(short)
    soil = _soil_in_view(drawing)
    for layer in layers:
        layer.set_clip_path(soil, axes.transData)


def _soil_in_view(drawing: Drawing) -> Path:
    """Cut to the window here, because an SVG picture takes one clip only."""
    section = drawing.section
    window = drawing.window
    outline = np.vstack([section.ground, section.bottom[::-1]])
    soil = shapely.clip_by_rect(
        shapely.Polygon(outline).buffer(0), window.left, window.bottom, window.right, window.top
    )
    return Path.make_compound_path(
        *(Path(shapely.get_coordinates(part), closed=True) for part in shapely.get_parts(soil))
    )


def _scale(figure: Picture, bottom: float, bands: Bands, is_required: bool) -> None:
    bar = axes_at(figure, bottom + 0.12, 0.17, AXES_WIDTH)
    short = bands.edges.index(bands.threshold) + 1
    for index, colour in enumerate(bands.colours):
        bar.add_patch(Rectangle((index, 0), 1, 1, fc=colour, ec="white", lw=0, hatch=_HATCH if index < short else None))
    labels = [formatting.limit(edge) for edge in bands.edges]
    if is_required:
        labels[short - 1] += " required"
    bar.set(xlim=(0, len(bands.colours)), yticks=[])
    bar.set_xticks(range(1, len(bands.colours)), labels, color=INK)
    bar.set_ylabel("F", rotation=0, va="center", color=INK)
    bar.yaxis.set_label_coords(-0.02, 0.5)
    bar.axvline(short, color=INK, lw=2)
    bar.get_xticklabels()[short - 1].set_fontweight("bold")
