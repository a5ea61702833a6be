"""The elevation of a job: the wall's face with its layers at each station, over the margin of each scenario."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from slope._analysis.results import JobRun, Result
from slope._output import formatting
from slope._output.plots.drawing import LINES, PRODUCTS, LegendEntry, axes_at, draw_legend, legend_height
from slope._output.plots.figure import ALARM, FAINT, INK, Picture, shortened, styled, titled
from slope._output.plots.window import ground_at

_FACE = 2.7  # inches
_MARGINS = 1.9  # inches
_AXIS = 0.85  # inches, for the stations' names
_MOST_NAMED = 24
_MOST_LENGTHS = 14
_FAILING: dict[str, Any] = {"color": ALARM, "lw": 1.8, "ls": (0, (2, 1))}
_GROUND: dict[str, Any] = {"color": "#6b4a1f", "lw": 1.2, "ls": (0, (6, 2))}


class _Stretch(NamedTuple):
    """A station, and the part of the wall that is nearer to it than to any other."""

    runs: Sequence[JobRun]
    at: float
    start: float
    end: float


@styled()
def draw_elevation(stations: Sequence[Sequence[JobRun]]) -> Picture:
    """`stations` holds the runs of each. A job of plain sections has no face, and shows its margins alone."""
    results = [run.result for runs in stations for run in runs if run.result]
    length = results[0].project.unit_system.length
    is_measured = len({runs[0].distance for runs in stations} - {None}) == len(stations)
    stretches = _stretches(stations, is_measured)
    has_face = any(each.project.structure for each in results)
    products = list(dict.fromkeys(layer.product for each in results for layer in each._section.layers))
    below = legend_height(len(stations[0]), len(products) + 2 if has_face else 0)
    subtitle = "Elevation, with each station drawn halfway to the next; and margins" if has_face else "Margins"
    figure = titled(below + _AXIS + _MARGINS + has_face * (_FACE + 0.2), "", subtitle)
    margins = axes_at(figure, below + _AXIS, _MARGINS)
    draw_legend(figure, _margins(margins, stretches), 0, below)
    _name_stations(margins, stretches, length if is_measured else None)
    if has_face:
        face = axes_at(figure, below + _AXIS + _MARGINS + 0.2, _FACE)
        draw_legend(figure, _face(face, stretches, dict(zip(products, cycle(PRODUCTS)))), 1, below)
        face.set(ylabel=f"y ({length})", xticks=[])
    for axes in figure.axes:
        axes.set_xlim(stretches[0].start, stretches[-1].end)
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def _stretches(stations: Sequence[Sequence[JobRun]], is_measured: bool) -> list[_Stretch]:
    """In order of distance; or evenly, in the file's order, unless each has a distance of its own."""
    places = [runs[0].distance or 0.0 if is_measured else float(index) for index, runs in enumerate(stations)]
    order = np.argsort(places)
    at = np.array(places)[order]
    gaps = np.diff(at) if len(at) > 1 else np.ones(1)
    edges = [at[0] - gaps[0] / 2, *(at[:-1] + np.diff(at) / 2), at[-1] + gaps[-1] / 2]
    return [_Stretch(stations[index], at[rank], edges[rank], edges[rank + 1]) for rank, index in enumerate(order)]


def _name_stations(axes: Axes, stretches: Sequence[_Stretch], length: str | None) -> None:
    room = (stretches[-1].end - stretches[0].start) / (_MOST_NAMED + 1)
    named = [stretches[0]]
    for each in stretches[1:]:
        if each.at - named[-1].at >= room:
            named.append(each)
    names = [shortened(each.runs[0].station or "", 11) for each in named]
    axes.set_xticks([each.at for each in named], names, rotation=45, ha="right", rotation_mode="anchor", color=INK)
    axes.set_title(
        "Stations to scale" if length else "Stations evenly spaced", loc="right", size=8, color=FAINT, y=0.97
    )


def _margins(axes: Axes, stretches: Sequence[_Stretch]) -> list[LegendEntry]:
    """Where no run has a required value, the least factors of safety."""
    is_rated = any(run.margin is not None for each in stretches for run in each.runs)
    entries: list[LegendEntry] = []
    by_scenario = zip(*(each.runs for each in stretches), strict=True)
    for runs, (colour, dashes), marker in zip(by_scenario, cycle(LINES[1:]), cycle("os^Dv<>")):
        values = np.array([run.margin if is_rated else run._least_factor for run in runs], dtype=float)
        look: dict[str, Any] = {"color": colour, "ls": dashes, "lw": 1.2, "marker": marker, "ms": 4}
        axes.plot([each.at for each in stretches], values, **look)
        entries.append((Line2D([], [], **look), shortened(runs[0].scenario or "Each station", 40)))
    axes.axhline(1, color=ALARM, lw=1.2)
    axes.margins(y=0.15)
    axes.set_ylabel("Margin; passes at 1" if is_rated else "Least F")
    return entries


def _face(axes: Axes, stretches: Sequence[_Stretch], colours: dict[str, str]) -> list[LegendEntry]:
    for stretch in stretches:
        result = next((run.result for run in stretch.runs if run.result and run.result.project.structure), None)
        if result:
            _panel(axes, stretch, result, colours, len(stretches) <= _MOST_LENGTHS)
    axes.margins(y=0.14)
    return [
        *((Line2D([], [], color=colour, lw=1.0), shortened(name, 40)) for name, colour in colours.items()),
        (Line2D([], [], **_FAILING), "A layer that fails a check in some scenario"),
        (Line2D([], [], **_GROUND), "Ground in front"),
    ]


def _panel(axes: Axes, stretch: _Stretch, result: Result, colours: dict[str, str], with_lengths: bool) -> None:
    """One station's face, as its first valid scenario builds it."""
    section = result._section
    structure = result.project.structure
    assert structure
    faces = section.held_faces[: 1 + len(structure.tiers)]
    toe, base = faces[0].foot
    top = faces[-1].top[1]
    span = [stretch.start, stretch.end]
    axes.fill_between(span, base, top, fc="#e9ecf0", ec=FAINT, lw=0.6)
    in_front = toe + 1e-3 * (top - base) * (-1 if structure.faces == "left" else 1)
    axes.plot(span, ground_at(section, [in_front] * 2), **_GROUND, zorder=3)
    inset = 0.06 * (stretch.end - stretch.start)
    ends = (stretch.start + inset, stretch.end - inset)
    layers = section.layers
    axes.hlines([each.front[1] for each in layers], *ends, colors=[colours[each.product] for each in layers], lw=1.0)
    checks = [check for run in stretch.runs if run.result for check in run.result.checks if not check.passed]
    if failing := sorted({base + check.elevation for check in checks if check.elevation is not None}):
        axes.hlines(failing, *ends, **_FAILING, gapcolor="white", zorder=4)
    if with_lengths and layers:
        lengths = sorted(math.dist(each.front, each.back) for each in layers)
        text = "–".join(dict.fromkeys(formatting.figures(each, 3) for each in (lengths[0], lengths[-1])))
        label = f"H {formatting.figures(top - base, 3)}\nL {text}"
        axes.annotate(label, (sum(span) / 2, top), (0, 2), textcoords="offset points", ha="center", size=7.5)
