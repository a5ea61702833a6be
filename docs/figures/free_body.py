"""The free-body diagram of one slice."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc

from docs.figures.parts import BLUE, GREEN, INK, RED, SOIL

ALPHA = 28
THETA = 17
WIDTH = 3.0


def _heading(angle: float) -> np.ndarray:
    return np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])


def _force(axes: Axes, tail: np.ndarray, head: np.ndarray, colour: str) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.8, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 16}
    axes.annotate("", head, tail, arrowprops=style)


def _label(axes: Axes, at: np.ndarray, text: str, colour: str = INK) -> None:
    axes.text(*at, text, color=colour, fontsize=12, ha="center", va="center")


def _angle(axes: Axes, corner: np.ndarray, angle: float, name: str) -> None:
    axes.plot([corner[0], corner[0] + 1.3], [corner[1]] * 2, color=INK, linewidth=0.6)
    axes.add_patch(Arc(corner, 1.9, 1.9, theta2=angle, linewidth=0.8))
    _label(axes, corner + 1.15 * _heading(angle / 2), name)


def _mass(axes: Axes) -> None:
    x = np.linspace(0, 17.95, 200)
    base = 14.5 - np.sqrt(3.5**2 + 14.5**2 - (x - 3.5) ** 2)
    ground = np.interp(x, [0, 13], [0, base[-1]])
    axes.fill_between(x, base, ground, color=SOIL)
    axes.fill_between(x, base, ground, where=(x > 9) & (x < 11.5), color="#c9b27c")
    axes.plot([-3, 0, 13, 21], [0, 0, base[-1], base[-1]], color=INK)
    axes.plot(x, base, color=RED)
    _force(axes, np.array([7.5, 3.0]), np.array([3.5, 1.4]), INK)
    axes.set_title("The mass slides to the left", fontsize=11)


def _slice(axes: Axes) -> None:
    along, inward, side = _heading(ALPHA), _heading(ALPHA + 90), _heading(THETA)
    toe, heel = np.zeros(2), along * WIDTH / along[0]
    middle, centroid, top = heel / 2, np.array([WIDTH / 2, 3.6]), np.array([WIDTH / 2, 6.2])
    axes.fill([0, WIDTH, WIDTH, 0], [0, heel[1], 6.8, 5.6], facecolor=SOIL, edgecolor=INK)

    axes.plot(*centroid, "o", color=INK, markersize=4)
    _force(axes, centroid, centroid - (0, 1.4), INK)
    _label(axes, centroid + (0.35, -0.8), "$W$")
    _force(axes, centroid, centroid - (1.0, 0), INK)
    _label(axes, centroid + (-0.6, 0.35), "$k_h W$")
    _force(axes, top + (0, 1.3), top, INK)
    _label(axes, top + (0, 1.6), "loads and ponds")

    _force(axes, middle - 1.9 * inward, middle - 0.25 * inward, RED)
    _label(axes, middle - 2.2 * inward, "$N$", RED)
    _force(axes, middle - 0.2 * inward - 0.9 * along, middle - 0.2 * inward + 1.0 * along, RED)
    _label(axes, middle - 0.55 * inward + 0.6 * along, "$S$", RED)
    _label(axes, middle + 0.3 * inward - 0.6 * along, "$l$")
    axes.plot(*np.transpose([toe - 1.6 * along, toe]), color=INK, linewidth=0.6)
    _angle(axes, toe - 1.6 * along, ALPHA, r"$\alpha$")

    downhill, uphill = np.array([0, 2.2]), np.array([WIDTH, 3.7])
    _force(axes, downhill - 2 * side, downhill, BLUE)
    _angle(axes, downhill - 2 * side, THETA, r"$\theta$")
    _label(axes, downhill + (-1.1, 0.15), "$Z_i$", BLUE)
    _force(axes, uphill + 2 * side, uphill, BLUE)
    _label(axes, uphill + (1.1, 0.75), "$Z_{i+1}$", BLUE)

    cut = 0.9 * heel
    axes.plot([0, cut[0]], [cut[1]] * 2, color=GREEN, linestyle="--", linewidth=1)
    _force(axes, cut, cut + (1.9, 0), GREEN)
    _label(axes, cut + (1.5, 0.35), "$T/F$", GREEN)
    axes.set(xlim=(-2.4, 5.4), ylim=(-1.6, 8.2))


def free_body() -> Figure:
    figure = Figure(figsize=(8, 5), layout="constrained")
    mass, one = figure.subplots(1, 2, width_ratios=[2, 3])
    _mass(mass)
    _slice(one)
    for axes in (mass, one):
        axes.set_aspect("equal")
        axes.set_axis_off()
    return figure
