"""The picture of one surface's slices: the line of thrust, the stresses on the base and the interslice forces."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from slope._analysis.findings import secondary_surfaces
from slope._analysis.results import AnalysisResult, Result
from slope._equilibrium.surface import Surface
from slope._output import formatting
from slope._output.plots.drawing import AXES_WIDTH, X_AXIS, Drawing, axes_at, view_height
from slope._output.plots.figure import ALARM, FAINT, INK, WATER, Picture, shortened, styled, titled
from slope._output.plots.window import Window, ground_at, load_room
from slope._text import counted

_PANEL = 1.35  # inches
_GAP = 0.38  # inches
_TALLEST = 3.3  # inches


@styled()
def draw_slices(result: Result, analysis: AnalysisResult, surface: Surface) -> Picture:
    """Three panels over one x axis. The Ordinary method has no interslice forces, and so has two."""
    units = result.project.unit_system
    window = _frame(result, surface)
    panels = 2 if np.isfinite(surface.slices["interslice_normal"]).any() else 1
    height = view_height(window) - X_AXIS
    base = X_AXIS + panels * (_PANEL + _GAP)
    kind = next((each.name for each in secondary_surfaces(analysis) if each.surface is surface), surface.mode)
    what = ", ".join(filter(None, [shortened(analysis.label, 40), kind, formatting.METHODS[analysis.method]]))
    count = counted(len(surface.slices["width"]), "slice")
    subtitle = f"{what}: F = {formatting.factor(surface.factor_of_safety)} on {count}"
    figure = titled(base + height, result.project.title, subtitle)
    rows = [axes_at(figure, base, height)]
    rows += [axes_at(figure, base - (index + 1) * (_PANEL + _GAP), _PANEL) for index in range(panels)]
    _geometry(Drawing(rows[0], result.project, result._section, window), surface)
    _stresses(rows[1], surface)
    if panels == 2:
        _forces(rows[2], surface)
        if analysis.method == "bishop":
            _remark(rows[2], "Bishop leaves horizontal forces out of balance")
    for axes, label in zip(rows[1:], (f"On the base ({units.stress})", f"Interslice ({units.force})"), strict=False):
        axes.set(xlim=(window.left, window.right), ylabel=label)
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.axhline(0, color=FAINT, lw=0.6)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="lower right", bbox_to_anchor=(1, 0.96), ncols=4, fontsize=8.5, borderaxespad=0)
    for axes in rows[:-1]:
        axes.set_xticks([])
    rows[-1].set_xlabel(f"x ({units.length})")
    return figure


def _frame(result: Result, surface: Surface) -> Window:
    x, y = np.array(surface.points).T
    top = max(y.max(), ground_at(result._section, np.linspace(x.min(), x.max(), 200)).max())
    pad = 0.04 * max(np.ptp(x), top - y.min())
    bottom, top = y.min() - pad, top + pad
    half = max(np.ptp(x) + 2 * pad, (top - bottom) * AXES_WIDTH / _TALLEST) / 2
    middle = (x.min() + x.max()) / 2
    top = top + 2 * half * load_room(result._section)
    return Window(middle - half, middle + half, bottom, max(top, bottom + 0.3 * half))


def _geometry(drawing: Drawing, surface: Surface) -> None:
    axes = drawing.axes
    table = surface.slices
    drawing.soils()
    drawing.structure()
    axes.vlines(table["x_uphill"], table["y_uphill"], table["ground_y"], color=FAINT, lw=0.35, zorder=3)
    axes.plot(*np.array(surface.points).T, color=ALARM, lw=1.8, zorder=6)
    # Where the force passes through zero, its line of action runs off to infinity.
    normal = table["interslice_normal"]
    thrust = np.where(normal > 0.03 * np.abs(normal).max(), table["thrust_y"], np.nan)
    if np.isfinite(thrust).any():
        axes.plot(table["x_uphill"], thrust, "--", color=INK, lw=1.3, zorder=6, label="Line of thrust, in compression")
    if crossings := [force.point for force in surface.layer_forces]:
        axes.plot(*np.array(crossings).T, "o", ms=4, mfc="white", mec=INK, zorder=7, label="Layer crossed")
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left" if surface.direction == "left" else "upper right", fontsize=8.5)


def _stresses(axes: Axes, surface: Surface) -> None:
    table = surface.slices
    x = np.column_stack([table["x_downhill"], table["x_uphill"]]).ravel()
    normal = table["effective_normal_stress"].repeat(2)
    axes.plot(x, normal, color=INK, lw=1.2, label="Effective normal stress")
    axes.plot(x, table["shear_stress"].repeat(2), color="#a85400", lw=1.2, ls=(0, (4, 1.2)), label="Shear stress")
    if table["pore_pressure"].any():
        axes.plot(x, table["pore_pressure"].repeat(2), ":", color=WATER, lw=1.3, label="Pore pressure")
    if (normal < 0).any():
        axes.fill_between(x, np.minimum(normal, 0), color=ALARM, alpha=0.45, lw=0, label="Tension")
    # A point force on a sliver of a slice would flatten the rest.
    usual = np.abs(table["effective_normal_stress"])[table["width"] > 0.2 * table["width"].mean()].max()
    reach = 1.5 * max(usual, table["pore_pressure"].max(), np.median(np.abs(table["shear_stress"])))
    if 0 < 2 * reach < np.abs(normal).max():
        axes.set_ylim(max(normal.min(), -reach) if normal.min() < 0 else 0, reach)
        _remark(axes, f"A peak of {formatting.figures(max(normal, key=abs), 3)} is off the scale")


def _remark(axes: Axes, text: str) -> None:
    axes.set_title(text, loc="left", size=8, color=FAINT, y=0.98)


def _forces(axes: Axes, surface: Surface) -> None:
    table = surface.slices
    x = np.append(table["x_downhill"][0], table["x_uphill"])
    normal, shear = (np.append(0.0, table[name]) for name in ("interslice_normal", "interslice_shear"))
    axes.plot(x, normal, color=INK, lw=1.2, label="Normal force")
    axes.plot(x, shear, color="#a85400", lw=1.2, ls=(0, (4, 1.2)), label="Shear force")
    if np.nanmin(normal) < -1e-3 * np.nanmax(np.abs(normal)):
        axes.fill_between(x, normal, where=normal < 0, interpolate=True, color=ALARM, alpha=0.45, lw=0, label="Tension")
