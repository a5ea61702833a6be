"""Factors of safety along one key."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from slope._output import formatting
from slope._output.plots.figure import ALARM, INK, MARGIN, Picture, shortened, titled
from slope._output.plots.panels import Series, SweepAxis, label_axis, mark_empty, panel

_COLOURS = (
    "#0b4f9e",
    "#c26a00",
    "#0a6b48",
    "#7a2e8c",
    "#2a93b5",
    "#6b5a3a",
    "#c2528b",
    "#8a9a1b",
    "#5d6775",
    "#e0a526",
)
_MARKERS = "osD^v<>PX"
_PANEL = 2.75  # inches
_GAP = 0.65  # inches
_PLOT_WIDTH = 5.75  # inches
_MOST_CURVES = 12
_CEILING = 3.0  # of a check's margin: a curve far above it would flatten those that matter


def draw_curves(title: str, scale: SweepAxis, series: Sequence[Series], marked: float | None) -> Picture:
    """The analyses' factors and, for a wall, each check over what it requires."""
    analyses = [each for each in series if each.requirement.kind == "analysis"]
    ratios = [_over_required(each) for each in series if each.requirement.kind == "check" and each.requirement.required]
    least = next((each for each in series if each.requirement.kind == "margin"), None)
    count = 1 + bool(ratios or (least and not all(each.requirement.required for each in analyses)))
    subtitle = "A full run at each point"
    if least and (least.values < 1).any():
        subtitle += "; shaded where anything fails"
    figure = titled(count * (_PANEL + _GAP), title, subtitle)
    panels = [panel(figure, MARGIN, 0.55 + row * (_PANEL + _GAP), _PLOT_WIDTH, _PANEL) for row in range(count)[::-1]]
    _curves(panels[0], scale, analyses, "factor of safety")
    if count > 1 and least:
        _curves(panels[1], scale, ratios, "margin: value over required")
        panels[1].plot(scale.places, least.values, color=INK, lw=3, alpha=0.3, label=" least, with the analyses")
        top = min(panels[1].get_ylim()[1], max(_CEILING, 1.2 * np.nanmax(least.values)))
        panels[1].set_ylim(max(min(np.nanmin(least.values), 1) - 0.1, 0), max(top, 1.1))
    required = sorted({each.requirement.required for each in analyses if each.requirement.required})
    for axes, values in zip(panels, (required, [1.0]), strict=False):
        _required_lines(axes, values)
        _finish(axes, scale, least, marked)
    if not analyses:
        mark_empty(panels[0])
    return figure


def _over_required(check: Series) -> Series:
    ratio = check.values / (check.requirement.required or 1.0)
    return check._replace(values=1 / ratio.clip(min=1e-3) if check.requirement.is_upper_limit else ratio)


def _curves(axes: Axes, scale: SweepAxis, series: Sequence[Series], label: str) -> None:
    lowest = sorted(series, key=lambda each: np.nanmin(each.values))[:_MOST_CURVES]
    every = max(len(scale.places) // 25, 1)
    for each, colour, marker in zip(lowest, cycle(_COLOURS), cycle(_MARKERS), strict=False):
        style = {"marker": marker, "ms": 3.5, "markevery": every, "lw": 0.7 if scale.names else 1.3}
        axes.plot(scale.places, each.values, color=colour, label=f" {shortened(each.name, 28)}", **style)  # type: ignore[arg-type]
    axes.set_ylabel(f"{label} (the lowest {_MOST_CURVES})" if len(series) > _MOST_CURVES else label)


def _required_lines(axes: Axes, values: Sequence[float]) -> None:
    for value, dashes in zip(values, cycle([(6, 2), (2, 2), (6, 2, 1, 2)]), strict=False):
        axes.axhline(value, color=ALARM, lw=1.3, dashes=dashes, label=f" {formatting.limit(value)} required")


def _finish(axes: Axes, scale: SweepAxis, least: Series | None, marked: float | None) -> None:
    label_axis(axes.xaxis, scale, 75)
    axes.grid(color="#e4e7eb", lw=0.5)
    if least and len(places := scale.places) > 1:
        edges = np.concatenate([places[:1], (places[1:] + places[:-1]) / 2, places[-1:]])
        turns = np.flatnonzero(np.diff(np.concatenate([[0], least.values < 1, [0]])))
        for start, stop in turns.reshape(-1, 2):
            axes.axvspan(edges[start], edges[stop], color=ALARM, alpha=0.07, lw=0)
    if marked is not None:
        axes.axvline(marked, color=INK, lw=1.2, label=f" designed: {marked:.10g}")
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1.02), fontsize=8.5, labelspacing=0.35)
