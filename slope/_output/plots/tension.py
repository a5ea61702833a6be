"""The pictures of a tension map: over the section, and layer by layer against pullout and strength."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from slope._analysis.tension.results import LayerTension, TensionCircle, TensionMap
from slope._output import formatting
from slope._output.plots.drawing import (
    Drawing,
    LegendEntry,
    draw_legend,
    legend_height,
    structure_legend_count,
    view,
    view_height,
)
from slope._output.plots.figure import ALARM, FAINT, INK, MARGIN, WATER, WIDTH, Picture, shortened, styled, titled
from slope._output.plots.panels import panel
from slope._output.plots.window import Window, close_window
from slope._output.tension_tables import basis, top_first
from slope._section.arrays import Floats

_COLOURS = ListedColormap(colormaps["YlOrBr"](np.linspace(0.15, 0.9, 64)))
_COLOUR_BAR = 0.7  # inches
_HALO = [withStroke(linewidth=2.2, foreground="white")]
_PANEL_HEIGHT = 1.25  # inches, with its heading
_NEEDED: dict[str, Any] = {"facecolor": "#f6c877", "edgecolor": "#a85400", "lw": 1.1}
_REAR: dict[str, Any] = {"color": WATER, "lw": 1.1}
_FRONT: dict[str, Any] = {"color": "#0a6b48", "lw": 1.1, "ls": (0, (4, 1.5))}
_STRENGTH: dict[str, Any] = {"color": INK, "lw": 1.0, "ls": (0, (1, 1.5))}
_HIGHEST_STRENGTH = 4  # times the greatest tension; a stronger product would flatten the curves


@styled()
def draw_tension_map(tension: TensionMap) -> Picture:
    """The section to scale, with the force that each layer needs standing on it."""
    project, section = tension.project, tension._section
    arcs = [_arc(circle) for circle in (tension.circle, tension.not_held) if circle]
    window = _window(tension, arcs)
    below = legend_height(structure_legend_count(project, section), 1 + len(arcs))
    figure = titled(below + _COLOUR_BAR + view_height(window), project.title, f"Tension map: {basis(tension)}")
    drawing = view(figure, below + _COLOUR_BAR, project, section, window)
    drawing.soils(filled=False)
    drawing.structure()
    diagrams = _draw_diagrams(drawing, tension)
    bar = figure.colorbar(diagrams, cax=panel(figure, MARGIN, below + 0.55, 4.0, 0.11), orientation="horizontal")
    bar.set_label(f"Tension ({project.unit_system.force}), also shown by its height on the layer")
    peak = Line2D([], [], color=INK, marker="o", ms=3, lw=0), "A layer's greatest tension, whose value is beside it"
    draw_legend(figure, [peak, *_draw_circles(drawing.axes, tension)], 0, below)
    draw_legend(figure, drawing.legend, 1, below)
    return figure


def _window(tension: TensionMap, arcs: Sequence[Floats]) -> Window:
    """Close round the faces, the layers and the circles."""
    section = tension._section
    faces = [point for face in section.held_faces for point in (face.foot, face.top)]
    ends = [point for layer in section.layers for point in (layer.front, layer.back)]
    return close_window(section, np.vstack([*faces, *ends, *arcs]))


def _draw_diagrams(drawing: Drawing, tension: TensionMap) -> PolyCollection:
    """A bar on each segment. The tallest takes most of the usual space between two layers."""
    greatest = tension.tension or 1.0
    gaps = np.diff(np.unique([round(layer.elevation, 6) for layer in tension.layers]))
    spacing = float(np.percentile(gaps, 25)) if len(gaps) else 0.1 * drawing.window.height
    scale = 0.75 * spacing / greatest
    text_size = min(8.0, 0.85 * 72 * view_height(drawing.window) * spacing / drawing.window.height)
    bars = []
    for layer in tension.layers:
        drawn = tension._section.layers[layer.layer]
        sides = np.linspace(drawn.front[0], drawn.back[0], len(layer.tensions) + 1)
        base, tops = layer.elevation, layer.elevation + scale * layer.tensions
        bars += [[(a, base), (b, base), (b, top), (a, top)] for a, b, top in zip(sides, sides[1:], tops, strict=False)]
        way = math.copysign(1.0, sides[-1] - sides[0])
        if layer.at is not None:
            drawing.axes.plot(sides[0] + way * layer.at, tops.max(), "o", color=INK, ms=text_size / 2.7, zorder=6)
        _label_layer(drawing.axes, layer, sides[0], way, text_size)
    values = np.concatenate([layer.tensions for layer in tension.layers])
    look: dict[str, Any] = {"cmap": _COLOURS, "norm": Normalize(0, greatest), "edgecolors": "face", "lw": 0.3}
    diagrams = PolyCollection(bars, array=values, **look, zorder=3)
    drawing.axes.add_collection(diagrams)
    return diagrams


def _label_layer(axes: Axes, layer: LayerTension, x: float, way: float, size: float) -> None:
    """In front of the face, which nothing else crosses."""
    text = "too short; " * layer.too_short + formatting.figures(layer.tension, 3)
    place: dict[str, Any] = {"xytext": (-7 * way, 0), "textcoords": "offset points", "va": "center"}
    look: dict[str, Any] = {"size": size, "color": ALARM if layer.too_short else INK, "path_effects": _HALO}
    axes.annotate(text, (x, layer.elevation), ha="right" if way > 0 else "left", **place, **look, zorder=8)


def _draw_circles(axes: Axes, tension: TensionMap) -> list[LegendEntry]:
    greatest = f"{formatting.figures(tension.tension)} {tension.project.unit_system.force}"
    kinds: list[tuple[TensionCircle | None, dict[str, Any], str]] = [
        (tension.circle, {"color": "#0b4f9e", "lw": 1.4}, f"The circle that needs most: {greatest}"),
        (tension.not_held, {"color": ALARM, "lw": 1.8, "ls": (0, (5, 1.6))}, "No strength can hold this circle"),
    ]
    return [(axes.plot(*_arc(circle).T, **look, zorder=5)[0], text) for circle, look, text in kinds if circle]


def _arc(circle: TensionCircle) -> Floats:
    x, y = circle.center
    first, last = (math.atan2(end[0] - x, y - end[1]) for end in (circle.exit, circle.entry))
    angles = np.linspace(first, last, 80)
    return np.column_stack([x + circle.radius * np.sin(angles), y - circle.radius * np.cos(angles)])


@styled()
def draw_layer_tensions(tension: TensionMap) -> Picture:
    """A panel for each layer, the top one first, all to the same scales."""
    units = tension.project.unit_system
    layers = top_first(tension)
    columns = min(len(layers), 2 if len(layers) <= 10 else 3 if len(layers) <= 21 else 4)
    rows = math.ceil(len(layers) / columns)
    below = legend_height(2)
    height = below + 0.55 + rows * _PANEL_HEIGHT
    figure = titled(height, tension.project.title, f"Layer by layer: {basis(tension)}")
    pitch = (WIDTH - MARGIN - 0.05) / columns
    limits = _limits(tension)
    for index, layer in enumerate(layers):
        column, row = divmod(index, rows)
        axes = panel(
            figure, MARGIN + column * pitch, height - (row + 1) * _PANEL_HEIGHT, pitch - 0.2, _PANEL_HEIGHT - 0.4
        )
        axes.set(**limits)
        _draw_layer(axes, layer, units.length, is_narrow=columns > 2)
        is_lowest = row == rows - 1 or index == len(layers) - 1
        axes.tick_params(labelleft=column == 0, labelbottom=is_lowest, labelsize=8)
        axes.set_xlabel(f"From the face ({units.length})" if is_lowest else "")
        axes.set_ylabel(units.force if column == 0 else "")
    needed = Patch(**_NEEDED), "Tension needed along the layer"
    draw_legend(
        figure, [needed, (Line2D([], [], **_STRENGTH), "Long-term strength, where it fits the scale")], 0, below
    )
    front = Line2D([], [], **_FRONT), "Connection load, plus pullout of the part in front"
    draw_legend(figure, [front, (Line2D([], [], **_REAR), "Pullout of the part behind")], 1, below)
    return figure


def _limits(tension: TensionMap) -> dict[str, tuple[float, float]]:
    greatest = tension.tension or max(layer.strength for layer in tension.layers) or 1.0
    strengths = [layer.strength for layer in tension.layers if layer.strength <= _HIGHEST_STRENGTH * greatest]
    longest = max(layer.distances[0] + layer.distances[-1] for layer in tension.layers)
    return {"xlim": (0, 1.02 * longest), "ylim": (0, 1.12 * max([1.2 * greatest, *strengths]))}


def _draw_layer(axes: Axes, layer: LayerTension, length_unit: str, is_narrow: bool) -> None:
    length = layer.distances[0] + layer.distances[-1]
    whole = layer.front_pullout[0] + layer.rear_pullout[0]
    along = [0, *layer.distances, length]
    axes.fill([0, *along], [0, layer.tensions[0], *layer.tensions, 0], **_NEEDED)
    axes.plot(along, [whole, *layer.rear_pullout, 0], **_REAR)
    axes.plot(along, layer.connection + np.array([0, *layer.front_pullout, whole]), **_FRONT)
    axes.plot([0, length], [layer.strength] * 2, **_STRENGTH)
    axes.yaxis.set_major_locator(MaxNLocator(3))
    name = f"{layer.elevation:.6g} {length_unit}" + ("" if is_narrow else f", {shortened(layer.product, 10)}")
    needed, strength, load = (formatting.figures(each, 3) for each in (layer.tension, layer.strength, layer.connection))
    text = f"peak {needed}; face {load}" if is_narrow else f"needs {needed} of {strength}, and {load} at the face"
    is_faulty = layer.too_short or layer.strength < layer.tension
    axes.set_title(
        name + ", short" * layer.too_short, loc="left", size=8, weight="bold", pad=3, color=ALARM if is_faulty else INK
    )
    axes.set_title(text, loc="right", size=7 if is_narrow else 8, pad=3, color=FAINT)
