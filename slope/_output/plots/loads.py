"""Draws the loads on the ground as arrows with their values."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mse._interface import Load
from slope._model.project import Project
from slope._output.plots.window import Window, ground_at
from slope._section.cross_section import CrossSection

_COLOUR = "#7a3f00"
_LABEL: dict[str, Any] = {"color": _COLOUR, "size": 8, "ha": "center", "va": "bottom", "zorder": 7, "clip_on": True}
_MOST_LABELS = 12
_LETTER = 0.009  # its width, as a share of the window's


def draw_loads(axes: Axes, project: Project, section: CrossSection, window: Window) -> None:
    """Pressures that overlap are stacked. Arrows show direction; their length is not to a scale of force."""
    units = project.unit_system
    size = 0.026 * window.width
    placed: list[tuple[float, float, int]] = []
    for number, load in enumerate(section.loads):
        live = " live" if load.live else ""
        if load.at is not None and load.force is not None:
            spot = _line_load(axes, section, load.at, load.force, size)
            text = f"{math.hypot(*load.force):.5g} {units.force}{live}"
        else:
            assert load.start is not None
            assert load.end is not None
            left = max(load.start, window.left, section.ground[0, 0])
            right = min(load.end, window.right, section.ground[-1, 0])
            if left >= right:
                continue
            taken = {level for start, end, level in placed if start < right and left < end}
            placed.append((left, right, min(set(range(len(taken) + 1)) - taken)))
            spot = _pressure(axes, section, load, placed[-1], size)
            text = f"{' to '.join(dict.fromkeys(f'{value:g}' for value in load.pressures))} {units.stress}{live}"
        if number < _MOST_LABELS and window.left <= spot[0] <= window.right:
            half = 0.5 * _LETTER * len(text) * window.width
            axes.text(min(max(spot[0], window.left + half), window.right - half), spot[1] + 0.12 * size, text, **_LABEL)


def _pressure(axes: Axes, section: CrossSection, load: Load, place: tuple[float, float, int], size: float) -> Any:
    left, right, level = place
    nudge = 1e-6 * (right - left)
    xs = np.linspace(left + nudge, right - nudge, max(3, round((right - left) / size) + 1))
    heads = np.column_stack([xs, ground_at(section, xs) + level * 1.8 * size])
    share = np.interp(xs, [load.start or 0.0, load.end or 0.0], load.pressures) / (max(load.pressures) or 1.0)
    rise = (ground_at(section, xs + nudge / 2) - ground_at(section, xs - nudge / 2)) / nudge
    outward = np.column_stack([-rise * (load.direction == "normal"), np.ones_like(xs)])
    tails = heads + outward * (size * share / np.linalg.norm(outward, axis=1))[:, None]
    _arrows(axes, tails, heads, 0.0012)
    axes.plot(*tails.T, color=_COLOUR, lw=0.7, zorder=5)
    middle = (left + right) / 2
    return middle, tails[np.abs(xs - middle) <= max(2 * size, (right - left) / len(xs)), 1].max()


def _line_load(axes: Axes, section: CrossSection, x: float, force: tuple[float, float], size: float) -> Any:
    point = np.array([x, float(ground_at(section, x))])
    arrow = np.array(force) * 2.4 * size / (math.hypot(*force) or 1.0)
    tail, head = (point, point + arrow) if force[1] > 0 else (point - arrow, point)
    _arrows(axes, tail[None], head[None], 0.0024)
    return head if force[1] > 0 else tail


def _arrows(axes: Axes, tails: Any, heads: Any, width: float) -> None:
    to_scale: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "minlength": 0}
    shape: dict[str, Any] = {"width": width, "headwidth": 5, "headlength": 6, "headaxislength": 5.5}
    axes.quiver(*tails.T, *(heads - tails).T, color=_COLOUR, zorder=5, **to_scale, **shape)
