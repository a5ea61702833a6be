"""Faces that are vertical but for rounding, and the layers and water that are meant to meet them.

A pond presses on a face with its whole depth however thin it is, so a millimetre here can change F severalfold.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from slope._section.arrays import Floats
from slope._section.cross_section import XY, Layer
from slope._section.strips import Strips
from slope._thresholds import PLUMB


def leaning_faces(strips: Strips, allowance: float) -> Iterator[tuple[float, float]]:
    """x at the foot and at the top of each face that leans by no more than rounding."""
    ground = strips.ground
    run, rise = np.diff(ground, axis=0).T
    steep = np.concatenate([[0], np.sign(rise) * (run <= PLUMB * np.abs(rise)), [0]])
    changes = np.flatnonzero(np.diff(steep))
    for first, last in zip(changes, changes[1:], strict=False):
        if steep[last] and 0 < ground[last, 0] - ground[first, 0] < allowance:
            foot, top = (first, last) if steep[last] > 0 else (last, first)
            yield ground[foot, 0], ground[top, 0]


def stood_upright(outline: Floats, faces: Sequence[tuple[float, float]], near: float) -> Floats:
    """An outline with every point over one of these faces moved to its foot."""
    x = outline[:, 0]
    for foot, top in faces:
        x = np.where((x > min(foot, top) - near) & (x < max(foot, top) + near), foot, x)
    return np.column_stack([x, outline[:, 1]])


def vertical_faces(strips: Strips, allowance: float) -> Floats:
    """x of each vertical face."""
    ground = strips.high[strips.highest]
    return strips.edges[1:-1][np.abs(ground[1:, 0] - ground[:-1, 1]) > allowance]


def onto_face(point: XY, faces: Floats, allowance: float) -> XY:
    """A point, moved in line with a vertical face that it misses by rounding."""
    x, y = point
    nearest = float(faces[np.abs(faces - x).argmin()]) if len(faces) else x
    return (nearest if abs(nearest - x) < allowance else x), y


def layer_onto_face(layer: Layer, faces: Floats, allowance: float) -> Layer:
    """A layer whose front end is on the face that it was meant for."""
    if abs(layer.back[0] - layer.front[0]) < 10 * allowance:
        return layer
    return replace(layer, front=onto_face(layer.front, faces, allowance))
