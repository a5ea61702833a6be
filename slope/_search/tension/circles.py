"""The circles of a tension map, in the sliding frame: from each exit on a face to each entry behind it."""

from dataclasses import dataclass

import numpy as np

from slope._section.arrays import Floats, Records
from slope._section.compile import CompiledSection
from slope._thresholds import FLATTEST_ARC, FLATTEST_FACE

ARCS = 16  # on each chord
ENTRIES_BEHIND_LAYERS = 60
_NEAR_ENTRIES = 8  # on each side
_FLATTEST = 2 * np.arctan(FLATTEST_ARC)  # half the angle of that arc


def exits(section: CompiledSection) -> Floats:
    """The points of the faces at the level of each layer, and at each toe, from the top down."""
    levels = section.arrays.layers["y"]
    near = section.arrays.tolerance
    points = []
    for face in section.arrays.held_faces:
        outline = _outline(section.ground, face, near)
        own = levels[(levels > face.y_low + near) & (levels < face.y_high - near)]
        points += [*zip(np.interp(own, outline[:, 1], outline[:, 0]), own, strict=True), *_toes(outline)]
    distinct = np.unique(points, axis=0)
    return distinct[np.argsort(-distinct[:, 1], kind="stable")]


def _outline(ground: Floats, face: Records, near: float) -> Floats:
    """A face from its foot, which may be buried, to its top."""
    x, y = ground.T
    on_face = (x > face["x_low"] - near) & (x < face["x_high"] + near)
    on_face &= (y > face["y_low"] + near) & (y < face["y_high"] - near)
    outline = np.vstack([(face["x_low"], face["y_low"]), ground[on_face], (face["x_high"], face["y_high"])])
    return np.maximum.accumulate(outline)


def _toes(outline: Floats) -> Floats:
    """The foot of a face, and the back of each bench in it."""
    run, rise = np.diff(outline, axis=0).T
    is_steep = rise > FLATTEST_FACE * run
    return outline[:-1][np.append(True, is_steep[1:] & ~is_steep[:-1])]


def entries(section: CompiledSection, step: float) -> Floats:
    """Points of the benches and the crest, or of a crack's foot under them, from left to right.

    They are a step apart over the layers, so that the circles miss no segment, and ever further apart behind.
    """
    arrays = section.arrays
    start, reach = arrays.held_faces["x_low"].min(), arrays.held_faces["reach"].max()
    edge = section.ground[-1, 0] - 10 * arrays.tolerance
    behind = start + 1 / np.linspace(1 / (reach - start), 1 / (edge - start), ENTRIES_BEHIND_LAYERS)
    # The need steps up as a circle takes in a line load, and may peak as it takes in all of a strip.
    ends = [x for load in section.source.loads for x in (load.start, load.end, load.at) if x is not None]
    loads = section.frame.x(np.array(ends)) + arrays.tolerance
    x = np.unique(np.concatenate([np.arange(start + step / 4, reach, step), behind, loads]).clip(start, edge))
    strips = arrays.strips[np.searchsorted(arrays.strips["left"], x, side="right") - 1]
    y = strips["ground"] + strips["ground_dx"] * (x - strips["left"])
    faces = arrays.held_faces
    on_face = ((x[:, None] > faces["x_low"]) & (x[:, None] < faces["x_high"])).any(axis=1)
    on_face &= strips["ground_dx"] > FLATTEST_FACE
    return np.column_stack([x, y - arrays.crack_depth])[~on_face]


@dataclass(frozen=True, eq=False)
class Fan:
    """Arcs from one exit to its entries. A depth runs from 0, a plane, to 1: a level exit or a vertical entry."""

    start: Floats
    ends: Floats
    depths: Floats

    @classmethod
    def between(cls, start: Floats, ends: Floats, arcs: int) -> "Fan":
        """To each of the ends that lies above the exit and behind it."""
        _, deepest = _angles(start, ends)
        return cls(start, ends[deepest > _FLATTEST], np.linspace(0, 1, arcs))

    def around(self, index: int) -> "Fan":
        """As many arcs again, between the neighbours of that circle."""
        end, arc = divmod(index, len(self.depths))
        beside = self.depths[max(arc - 1, 0) : arc + 2]
        ends = self.ends[max(end - _NEAR_ENTRIES, 0) : end + _NEAR_ENTRIES + 1]
        return Fan(self.start, ends, np.linspace(beside[0], beside[-1], len(self.depths)))

    def circles(self) -> Floats:
        """The row of each arc, entry by entry."""
        chord, deepest = (angle[:, None] for angle in _angles(self.start, self.ends))
        half_angle = _FLATTEST + self.depths * (deepest - _FLATTEST)
        radius = np.hypot(*(self.ends - self.start).T)[:, None] / (2 * np.sin(half_angle))
        at_exit = chord - half_angle
        center = self.start[0] - radius * np.sin(at_exit), self.start[1] + radius * np.cos(at_exit)
        columns = np.broadcast_arrays(2.0, *center, radius, *self.start, self.ends[:, :1], self.ends[:, 1:])
        return np.stack(columns, axis=-1).reshape(-1, len(columns))


def _angles(start: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """The inclination of each chord, and half the angle of its deepest arc."""
    run, rise = (ends - start).T
    chord = np.arctan2(rise, run)
    return chord, np.minimum(chord, np.pi / 2 - chord)
