"""A surface as the kernels take it: one row of numbers."""

import numpy as np

from slope._equilibrium.jit import inlined
from slope._section.arrays import Floats

# These four, then x and y of each point from the downhill end. A circle has two points, and a polyline a radius of 0.
POINT_COUNT, CENTER_X, CENTER_Y, RADIUS, POINTS = range(5)

Circle = tuple[float, float, float]  # x and y of the centre, and the radius


def surface_row(points: Floats, circle: Circle = (0.0, 0.0, 0.0)) -> Floats:
    """The row of a polyline; or of an arc, given its two ends and its centre and radius."""
    return np.concatenate([[len(points), *circle], np.ravel(points)])


def points_of(surface: Floats) -> Floats:
    """A polyline's points, or the two ends of an arc."""
    return surface[POINTS : POINTS + 2 * int(surface[POINT_COUNT])].reshape(-1, 2)


@inlined
def circle_of(surface: Floats) -> Circle:
    return surface[CENTER_X], surface[CENTER_Y], surface[RADIUS]


@inlined
def point(surface: Floats, index: int) -> tuple[float, float]:
    return surface[POINTS + 2 * index], surface[POINTS + 2 * index + 1]


@inlined
def set_point(surface: Floats, index: int, x: float, y: float) -> None:
    surface[POINTS + 2 * index] = x
    surface[POINTS + 2 * index + 1] = y


@inlined
def last_point(surface: Floats) -> tuple[float, float]:
    return point(surface, int(surface[POINT_COUNT]) - 1)
