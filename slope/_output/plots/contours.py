"""Factors of safety over two keys."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from slope._output import formatting
from slope._output.plots.figure import ALARM, INK, MARGIN, WIDTH, Picture, shortened, titled
from slope._output.plots.panels import Series, SweepAxis, label_axis, mark_empty, panel

_HEIGHT = 2.6  # inches
_GAP = 0.95  # inches
_MOST_ANALYSES = 7


def draw_contours(title: str, across: SweepAxis, up: SweepAxis, series: Sequence[Series]) -> Picture:
    """A panel for the least margin of everything, then one for each analysis."""
    shown = [each for each in series if each.requirement.kind == "margin"]
    shown += [each for each in series if each.requirement.kind == "analysis"][:_MOST_ANALYSES]
    columns = 1 + (len(shown) > 1)
    rows = max(-(-len(shown) // columns), 1)
    height = _HEIGHT * (1.6 if columns == 1 else 1)
    subtitle = "A full run at each point. Red is below the required value; blank has no factor of safety"
    figure = titled(rows * (height + _GAP), title, subtitle)
    if not shown:
        mark_empty(panel(figure, MARGIN, 0.55, WIDTH - 2 * MARGIN, height))
    inset = MARGIN + 0.07 * max(map(len, up.names), default=0)
    for number, each in enumerate(shown):
        row, column = divmod(number, columns)
        pitch = WIDTH / columns
        left = column * pitch + inset
        bottom = (rows - 1 - row) * (height + _GAP) + 0.55
        width = pitch - inset - 0.85
        axes = panel(figure, left, bottom, width, height)
        bar = panel(figure, left + width + 0.1, bottom, 0.12, height)
        _fill(axes, bar, across, up, each)
        label_axis(axes.xaxis, across, int(13 * width))
        label_axis(axes.yaxis, up, 12 * (max(map(len, up.names), default=0) + 2))
    return figure


def _fill(axes: Axes, bar: Axes, across: SweepAxis, up: SweepAxis, series: Series) -> None:
    values = np.ma.masked_invalid(series.values.T)
    required = series.requirement.required
    levels = _levels(float(values.min()), float(values.max()), required or 1.0)
    short = int((levels[:-1] < (required or 1.0)).sum())
    reds = np.linspace(0.12, 0.5, short)[::-1]
    blues = np.linspace(0.1, 0.65, len(levels) - 1 - short)
    colours = ListedColormap(np.vstack([colormaps["Reds"](reds), colormaps["Blues"](blues)]))
    norm = BoundaryNorm(levels, colours.N, clip=True)
    filled = axes.pcolormesh(across.places, up.places, values, cmap=colours, norm=norm, rasterized=True)
    if not across.names and not up.names:
        # The cells stay beneath only where a gap in the values leaves no contour.
        axes.contourf(across.places, up.places, values, levels, cmap=colours, norm=norm)
        axes.set(xlim=across.places[[0, -1]], ylim=up.places[[0, -1]])
        if required and values.min() < required < values.max():
            line = axes.contour(across.places, up.places, values, [required], colors=ALARM, linewidths=2)
            for label in axes.clabel(
                line, fmt=lambda level: f"{formatting.limit(level)} required", colors=INK, fontsize=8
            ):
                label.set_path_effects([withStroke(linewidth=2.5, foreground="white")])
        if values.size <= 400:
            axes.plot(*np.meshgrid(across.places, up.places), ".", color=INK, ms=1.2, alpha=0.5, clip_on=False)
    elif max(values.shape) <= 7:
        for (row, column), value in np.ma.ndenumerate(values):
            axes.text(across.places[column], up.places[row], f"{value:.2f}", ha="center", va="center", size=8)
    axes.figure.colorbar(filled, cax=bar, ticks=levels, format="%.4g")
    if required and levels[0] <= required <= levels[-1]:
        bar.axhline(required, color=ALARM, lw=2.5)
    name = "Least margin of all" if series.requirement.kind == "margin" else f"{shortened(series.name, 24)}: F"
    axes.set_title(f"{name}, {formatting.limit(required)} required" if required else name, loc="left", size=9.5)


def _levels(low: float, high: float, threshold: float) -> np.ndarray:
    """Round edges that take in every value, with one on the threshold if it is among them."""
    pad = max(0.025 - (high - low) / 2, 0)  # so that a search's last digits do not fill the scale
    levels = np.round(MaxNLocator(8, steps=[1, 2, 2.5, 5, 10]).tick_values(low - pad, high + pad), 9)
    if not levels[0] < threshold < levels[-1]:
        return levels
    apart = abs(levels - threshold) > 0.3 * (levels[1] - levels[0])
    apart[[0, -1]] = True
    return np.sort(np.append(levels[apart], threshold))
