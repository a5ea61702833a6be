"""Chooses the part of a section that is worth showing."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mse._interface import Structure, ground_line
from slope._equilibrium.surface import Surface
from slope._model.project import Project
from slope._section.cross_section import XY, CrossSection
from slope._section.placement import Placement

_TALLEST = 0.68  # height over width
_FLATTEST = 0.2  # height over width


class Window(NamedTuple):
    """A window on the section, in its coordinates."""

    left: float
    right: float
    bottom: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def ground_at(section: CrossSection, x: ArrayLike) -> NDArray[np.float64]:
    """The elevation of the ground; at a vertical face, just to its right."""
    return np.asarray(np.interp(x, *section.ground.T))  # type: ignore[arg-type]


def load_room(section: CrossSection) -> float:
    """The height that the loads' arrows and labels take above the ground, as a share of the window's width."""
    spans = [(load.start, load.end) for load in section.loads if load.start is not None and load.end is not None]
    stacked = max((sum(start <= x < end for start, end in spans) for x, _ in spans), default=0)
    return max(0.05 * min(stacked, 4), 0.085 * (len(spans) < len(section.loads)))


def window_for(project: Project, section: CrossSection, surfaces: Iterable[Surface] = ()) -> Window:
    """Frame a wall with its surfaces. A plain section is shown whole, unless it dwarfs them."""
    whole = _around(np.vstack([section.ground, section.bottom]))
    points = [xy for surface in surfaces for xy in surface.points]
    if not points and not project.structure:
        return _proportioned(section, whole)
    points += [xy for layer in section.layers for xy in (layer.front, layer.back)]
    if project.structure:
        points += _round_structure(project, project.structure, section, points)
    focus = _around(np.array(points))
    if not project.structure and max(whole.width, whole.height) < 3.5 * focus.width:
        return _proportioned(section, whole)
    pad = max(focus.width, 1.5 * focus.height) * (0.16 if project.structure else 0.6)
    left = max(whole.left, focus.left - pad)
    right = min(whole.right, focus.right + pad)
    return _proportioned(section, Window(left, right, max(whole.bottom, focus.bottom - 0.7 * pad), focus.top))


def close_window(section: CrossSection, points: NDArray[np.float64]) -> Window:
    """Frame some points closely, with room for labels at their sides."""
    focus = _around(points)
    pad = 0.2 * max(focus.width, focus.height)
    return _proportioned(section, Window(focus.left - pad, focus.right + pad, focus.bottom - pad / 4, focus.top))


def _round_structure(project: Project, structure: Structure, section: CrossSection, shown: list[XY]) -> list[XY]:
    """What lies near enough to a structure to be shown with it: its grades, cut, loads, strata and water."""
    placement = Placement.of(structure)
    height = structure.height
    near = 6 * max(height, *(abs(x) for x, _ in placement.own(shown)))
    loads = [(x, placement.y) for load in project.loads for x in (load.start, load.end, load.at) if x is not None]
    points = [xy for xy in placement.own(loads) if abs(xy[0]) < near / 2]
    points += [(0.0, 1.1 * stratum.top) for stratum in structure.strata if -stratum.top < 2 * height]
    if structure.undercut:
        points.append((-structure.undercut.beyond, -1.1 * structure.undercut.depth))
    if project.water and -2 * height < (level := project.water.level(placement.x) - placement.y) < 0:
        points.append((0.0, level))
    if works := section.earthworks:
        points += [xy for part in (*works.cut, *works.fill) for xy in placement.own(part) if abs(xy[0]) < near / 2]
    elif not structure.back_to_back:
        points += [xy for xy in ground_line(structure) if abs(xy[0]) < near]
    feet = [each.in_section([(-0.5 * height, -0.2 * height)])[0] for each in placement.with_twin(structure)]
    return [*placement.in_section(points), *feet, *(face.top for face in section.held_faces)]


def _around(points: NDArray[np.float64]) -> Window:
    (left, bottom) = points.min(axis=0)
    (right, top) = points.max(axis=0)
    return Window(float(left), float(right), float(bottom), float(top))


def _proportioned(section: CrossSection, window: Window) -> Window:
    """Leave room for the ground, ponds and loads, and keep to a shape that fits a page."""
    left, right, bottom, top = window
    for _ in range(2):  # widening brings more of a slope into view
        xs = np.linspace(left, right, 200)
        top = max(window.top, float(ground_at(section, xs).max()))
        if section.water is not None:
            top = max(top, min(float(np.interp(xs, *section.water.T).max()), top + window.width))
        top += (right - left) * (0.04 + load_room(section))
        extra = max(0.0, (top - bottom) / _TALLEST - (right - left)) / 2
        left, right = left - extra, right + extra
    return Window(left, right, bottom, max(top, bottom + _FLATTEST * (right - left)))
