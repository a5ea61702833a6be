"""A drawing to scale: its axes, its legend, and the soils, layers, water and surfaces on it."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MaxNLocator

from slope._analysis.findings import SECONDARY_NAMES, SecondarySurface
from slope._equilibrium.surface import XY, Surface
from slope._model.project import Project
from slope._output import formatting
from slope._output.plots.figure import FAINT, INK, MARGIN, WATER, WIDTH, Picture, shortened
from slope._output.plots.labels import label_places
from slope._output.plots.loads import draw_loads
from slope._output.plots.window import Window, ground_at
from slope._section.cross_section import CrossSection
from slope._text import counted

AXES_WIDTH = WIDTH - MARGIN - 0.25
LEGEND_ROW = 0.2  # inches
X_AXIS = 0.55  # inches
_MOST_LEGEND_ENTRIES = 14
_LEGEND_LETTERS = 58  # that fit in a column
SOIL_COLOURS = (
    "#efe0b9",
    "#cdb99a",
    "#c5d3b0",
    "#dcc0b4",
    "#c3ccd6",
    "#e9cf8b",
    "#b4a9a0",
    "#d9d3e6",
    "#a9c0b4",
    "#f0e9dc",
)
_FACE = "#4a525e"
_EXISTING: dict[str, Any] = {"color": "#6b4a1f", "lw": 1.0, "ls": (0, (6, 2.5))}
PRODUCTS = ("#20262e", "#7a2e8c", "#0b6b3a", "#8a4b08", "#0b6f80", "#a3245c")
LINES: tuple[tuple[str, Any], ...] = (
    ("#b3141c", "-"),
    ("#0b4f9e", (0, (5, 1.6))),
    ("#0a6b48", (0, (5, 1.3, 1, 1.3))),
    ("#7a2e8c", (0, (1, 1.2))),
    ("#a85400", (0, (2.5, 1.3))),
    ("#3b4452", (0, (8, 1.5, 1, 1.5, 1, 1.5))),
)
SECONDARY_COLOURS = dict(
    zip(SECONDARY_NAMES, ("#c2187a", "#9a6b00", "#00808a", "#5c7a00", "#7a3b1d", "#e0560b", "#5a3fc0"), strict=True)
)

LegendEntry = tuple[Artist, str]

PIEZOMETRIC_DASHES = ((6, 2), (6, 2, 1, 2), (2, 2), (6, 2, 1, 2, 1, 2))


class Drawing:
    """Draws a section on one set of axes, and gathers the entries of its legend."""

    def __init__(self, axes: Axes, project: Project, section: CrossSection, window: Window) -> None:
        self.axes = axes
        self.project = project
        self.section = section
        self.window = window
        self.legend: list[LegendEntry] = []
        axes.set(xlim=(window.left, window.right), ylim=(window.bottom, window.top), aspect="equal")
        axes.set_ylabel(f"y ({project.unit_system.length})")
        axes.spines[["top", "right"]].set_visible(False)

    def soils(self, filled: bool = True) -> None:
        """The regions in their colours, or as outlines to go over a map."""
        used = {region.soil for region in self.section.regions}
        colours = dict(zip([name for name in self.project.soils if name in used], cycle(SOIL_COLOURS), strict=False))
        faces: Any = [colours[region.soil] for region in self.section.regions] if filled else "none"
        outlines = [region.points for region in self.section.regions]
        if self.project.structure is None and len(outlines) != len(self.project.regions):  # a host is in parts
            self.axes.add_collection(PolyCollection(outlines, facecolors=faces, edgecolors=faces, lw=0.45, zorder=2))
            outlines, faces = [region.points for region in self.project.regions], "none"
        self.axes.add_collection(PolyCollection(outlines, facecolors=faces, edgecolors=FAINT, lw=0.45, zorder=2))
        self.axes.plot(*self.section.ground.T, color=INK, lw=1.2, zorder=4)
        if filled:
            self.legend += [(Patch(fc=colour, ec=FAINT, lw=0.5), self._soil(name)) for name, colour in colours.items()]
        self._earthworks(filled)

    def _earthworks(self, filled: bool) -> None:
        """The ground as it was; and, unless they would hide a map, the cut and the fill."""
        if (works := self.section.earthworks) is None:
            return
        self.axes.plot(*np.transpose(works.existing_ground), **_EXISTING, zorder=3.5)
        self.legend.append((Line2D([], [], **_EXISTING), "Existing ground"))
        if not filled:
            return
        length = self.project.unit_system.length
        for name, parts, hatch in (("Cut", works.cut, "///"), ("Fill", works.fill, "..")):
            look: dict[str, Any] = {"facecolor": "none", "edgecolor": "#a39b8c", "lw": 0, "hatch": hatch}
            self.axes.add_collection(PolyCollection(parts, **look, zorder=2.5))
            area = formatting.figures(sum(shapely.Polygon(part).area for part in parts))
            self.legend.append((Patch(**look), f"{name}: {area} {length}²"))

    def structure(self) -> None:
        """The layers, a wall's facing, the water, the crack and the loads."""
        length = self.project.unit_system.length
        names = dict.fromkeys(layer.product for layer in self.section.layers)
        for name, colour in zip(names, cycle(PRODUCTS), strict=False):
            lines = [(layer.front, layer.back) for layer in self.section.layers if layer.product == name]
            self.axes.add_collection(LineCollection(lines, colors=colour, lw=1.0 if len(lines) < 40 else 0.5, zorder=4))
            lengths = sorted(math.dist(*line) for line in lines)
            span = " to ".join(dict.fromkeys(map(formatting.figures, (lengths[0], lengths[-1]))))
            noun = "row" if self.project.products[name].is_nail_or_anchor else "layer"
            text = f"{shortened(name, 28)}: {counted(len(lines), noun)}, {span} {length} long"
            self.legend.append((Line2D([], [], color=colour, lw=1.0), text))
        for face in self.section.held_faces if self.project.structure else ():
            width = 3.2 if self.project.wall else 2.0
            self.axes.plot(*np.transpose([face.foot, face.top]), color=_FACE, lw=width, solid_capstyle="butt", zorder=4)
        self._water()
        self._pore_pressures()
        self._crack()
        draw_loads(self.axes, self.project, self.section, self.window)

    def surfaces(
        self,
        named: Sequence[tuple[str, Surface]],
        secondary: Sequence[tuple[str, SecondarySurface]] = (),
        ink: str | None = None,
    ) -> list[LegendEntry]:
        """Slip surfaces, each labelled with its factor; secondary ones are thin. Returns their legend entries."""
        labelled = [(formatting.factor(surface.factor_of_safety), surface) for _, surface in named[: len(LINES)]]
        count = len(labelled)
        labelled += [
            (f"{each.label}\n{formatting.factor(each.factor_of_safety)}", each.surface) for _, each in secondary
        ]
        unlabelled = [surface for _, surface in named[count:]]
        places = label_places(labelled, unlabelled, self._obstacles(), self._text_points(), self.window)
        entries: list[LegendEntry] = []
        for index, ((text, surface), (colour, dashes)) in enumerate(zip(named, cycle(LINES), strict=False)):
            look: dict[str, Any] = {"color": ink or colour, "ls": dashes, "lw": 1.5 if index else 2.0}
            entries.append((self._line(index, surface, look, zorder=6 - index / len(named)), text))
            if index < count:
                self._label(index, labelled[index][0], places[index], look["color"], size=8.5, weight="bold")
        for index, (text, each) in enumerate(secondary, count):
            number = len(named) + index - count
            look = {"color": SECONDARY_COLOURS[each.name], "ls": "-", "lw": 0.9}
            entries.append((self._line(number, each.surface, look, zorder=5), text))
            self._label(number, labelled[index][0], places[index], look["color"], size=7, weight="normal")
        return entries

    def _line(self, number: int, surface: Surface, look: dict[str, Any], zorder: float) -> Line2D:
        """Draw a surface, and return a sample of its line."""
        halo = [withStroke(linewidth=look["lw"] + min(look["lw"], 1.4), foreground="white")]
        self.axes.plot(*np.array(surface.points).T, **look, path_effects=halo, zorder=zorder, gid=self._name(number))
        return Line2D([], [], **look)

    def _label(self, number: int, text: str, place: tuple[XY, XY], colour: str, size: float, weight: str) -> None:
        on, at = place
        if on != at:
            self.axes.plot(*zip(on, at, strict=True), color=colour, lw=0.7, marker="o", ms=size / 3, zorder=7)
        box = {"boxstyle": "round,pad=0.22", "fc": "white", "ec": colour, "lw": 0.8}
        label = self.axes.text(*at, text, ha="center", va="center", size=size, weight=weight, bbox=box, zorder=8)
        label.set_gid(f"label-of-{self._name(number)}")

    def _name(self, number: int) -> str:
        """A surface's id in an SVG file, which may hold several drawings."""
        return f"surface-{self.axes.figure.axes.index(self.axes)}-{number}"

    def _obstacles(self) -> Any:
        """Points along the layers and the faces, and among the arrows of any loads."""
        layers = self.section.layers[:: 1 + len(self.section.layers) // 40]
        xs = np.linspace(self.window.left, self.window.right, 40)
        rise = 0.02 * self.window.width * bool(self.section.loads)
        ground = np.column_stack([xs, ground_at(self.section, xs) + rise])
        reach = np.linspace(0, 0.08 * self.window.width, 6)  # of a load's arrow and its text
        loads = [(x, ground_at(self.section, x) + height) for x in self._load_labels() for height in reach]
        faces = [np.linspace(face.foot, face.top, 24) for face in self.section.held_faces]
        return np.vstack([ground, *loads, *faces, *(np.linspace(layer.front, layer.back, 12) for layer in layers)])

    def _text_points(self) -> Any:
        """Points all over the text that is drawn so far, such as a load's value or a dimension."""
        to_section = self.axes.transData.inverted()
        shares = np.reshape(np.meshgrid(np.linspace(0, 1, 7), np.linspace(0, 1, 7)), (2, -1)).T
        corners = [to_section.transform(text.get_window_extent().get_points()) for text in self.axes.texts]
        return np.vstack([np.empty((0, 2)), *(low + shares * (high - low) for low, high in corners)])

    def _load_labels(self) -> list[float]:
        """x of the text of each load in the window."""
        spans = [[x for x in (load.start, load.end, load.at) if x is not None] for load in self.section.loads]
        left, right = self.window[:2]
        return [float(np.clip(xs, left, right).mean()) for xs in spans if left < xs[-1] and xs[0] < right]

    def _water(self) -> None:
        if (line := self.section.water) is None:
            return
        xs = np.union1d(line[:, 0], self.section.ground[:, 0])
        xs = np.union1d(xs - 1e-6 * self.window.width, xs + 1e-6 * self.window.width)
        level = np.interp(xs, line[:, 0], line[:, 1])
        ground = ground_at(self.section, xs)
        self.axes.fill_between(xs, ground, level, where=level > ground, interpolate=True, fc="#cfe4f7", lw=0, zorder=1)
        self.axes.plot(*line.T, color=WATER, lw=1.1, zorder=5)
        x = min(self.window.right, line[-1, 0]) - 0.05 * self.window.width
        self.axes.plot(x, np.interp(x, line[:, 0], line[:, 1]), marker=7, ms=7, color=WATER, zorder=5)
        self.legend.append((Line2D([], [], color=WATER, lw=1.1, marker=7), "Water line"))

    def _pore_pressures(self) -> None:
        for (name, line), dashes in zip(self.section.piezometric_lines.items(), cycle(PIEZOMETRIC_DASHES)):
            look: dict[str, Any] = {"color": WATER, "lw": 1.0, "dashes": dashes}
            self.axes.plot(*line.T, **look, zorder=5)
            self.legend.append((Line2D([], [], **look), f"Piezometric line: {shortened(name, 20)}"))
        if points := self.section.pressures:
            window = self.window
            x, y = np.meshgrid(np.linspace(window.left, window.right, 300), np.linspace(window.bottom, window.top, 200))
            pressure = np.ma.masked_where(~self.section.strips.locate(x, y)[1], points.at(x, y))
            steps = np.array(MaxNLocator(6).tick_values(0, pressure.filled(0).max() or 1))
            self.axes.contour(x, y, pressure, steps + steps[1] / 1000, colors=WATER, linewidths=0.5, zorder=4)
            label = f"Pore pressure, from 0 by {steps[1]:g} {self.project.unit_system.stress}"
            self.legend.append((Line2D([], [], color=WATER, lw=0.5), label))

    def _crack(self) -> None:
        if crack := self.project.tension_crack:
            look: dict[str, Any] = {"color": FAINT, "lw": 0.8, "ls": (0, (2, 2))}
            x, y = self.section.ground.T
            self.axes.plot(x, y - crack.depth, **look, zorder=3)
            length = self.project.unit_system.length
            wet = f", with {crack.water_depth:g} {length} of water" if crack.water_depth else ""
            self.legend.append((Line2D([], [], **look), f"Tension crack: {crack.depth:g} {length} deep{wet}"))

    def _soil(self, name: str) -> str:
        soil = self.project.soils[name]
        units = self.project.unit_system
        has_water = self.project.water or self.project.piezometric_lines
        wet = f", γsat {soil.wet_unit_weight:g}" if has_water and soil.wet_unit_weight != soil.unit_weight else ""
        facts = [f"γ {soil.unit_weight:g}{wet} {units.unit_weight}"]
        if soil.impenetrable:
            facts.append("impenetrable")
        elif soil.strength_ratio:
            least = f" ≥ {soil.minimum_strength:g} {units.stress}" if soil.minimum_strength else ""
            facts.append(f"su {soil.strength_ratio:g} σ′v{least}")
        else:
            facts.append(f"φ {soil.friction_angle:g}°")
            facts.append(f"c {soil.cohesion:g} {units.stress}{' at datum' if soil.cohesion_gradient else ''}")
        return f"{shortened(name, 20)}: {', '.join(facts)}{f', ru {soil.ru:g}' if soil.ru else ''}"


def view_height(window: Window) -> float:
    """Inches that the view of a window takes, with its x axis."""
    return AXES_WIDTH * window.height / window.width + X_AXIS


def view(figure: Picture, bottom: float, project: Project, section: CrossSection, window: Window) -> Drawing:
    """An empty drawing that takes `view_height` from `bottom` inches up."""
    axes = axes_at(figure, bottom + X_AXIS, view_height(window) - X_AXIS)
    axes.set_xlabel(f"x ({project.unit_system.length})")
    return Drawing(axes, project, section, window)


def axes_at(figure: Picture, bottom: float, height: float, width: float = AXES_WIDTH) -> Axes:
    """Axes at the left margin, placed in inches."""
    total = figure.get_figheight()
    axes = figure.add_axes((MARGIN / WIDTH, bottom / total, width / WIDTH, height / total))
    # Left to itself, matplotlib would lay out the ticks a second time to place each label.
    axes.xaxis.set_label_coords(0.5, -0.27 / height)
    axes.yaxis.set_label_coords(-0.58 / width, 0.5)
    return axes


def structure_legend_count(project: Project, section: CrossSection) -> int:
    """How many entries `Drawing.structure` and the earthworks add to the legend."""
    others = (section.water is not None) + bool(project.tension_crack) + 3 * bool(section.earthworks)
    others += len(section.piezometric_lines) + bool(section.pressures)
    return len({layer.product for layer in section.layers}) + others


def legend_height(*counts: int) -> float:
    """Inches that a legend needs, given the number of entries in each column."""
    return LEGEND_ROW * min(max(counts), _MOST_LEGEND_ENTRIES) + 0.12


def draw_legend(figure: Picture, entries: list[LegendEntry], column: int, top: float) -> None:
    """One of the legend's two columns, hanging from `top` inches."""
    if len(entries) > _MOST_LEGEND_ENTRIES:
        entries = [
            *entries[: _MOST_LEGEND_ENTRIES - 1],
            (Patch(visible=False), f"and {len(entries) - _MOST_LEGEND_ENTRIES + 1} more"),
        ]
    if entries:
        corner = (MARGIN + column * 0.53 * AXES_WIDTH) / WIDTH, top / figure.get_figheight()
        handles = [handle for handle, _ in entries]
        texts = [f" {text}" for _, text in entries]  # _x would be dropped
        spacing: dict[str, Any] = {"borderaxespad": 0, "borderpad": 0, "handlelength": 2.6, "handletextpad": 0.4}
        size = 8.5 * min(1, _LEGEND_LETTERS / max(map(len, texts)))  # a long line would run off the picture
        figure.legend(handles, texts, loc="upper left", bbox_to_anchor=corner, fontsize=size, **spacing)
