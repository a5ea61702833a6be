"""The limits of a search, which set themselves from the section."""

import math
from collections.abc import Sequence

import numpy as np

from slope._kernels.space import FREE, LIMIT, VARIANT, Space
from slope._records import Records
from slope._search.guides import (
    Guide,
    layer_lines,
    simplified,
    soil_boundaries,
    wall_faces,
)
from slope._search.problem import Problem
from slope._search.stations import Box, Emphasis, Ground, stations
from slope._section.loads import load_ends
from slope._section.strips import Floats, Indices

ANYWHERE = (-math.inf, math.inf, -math.inf, math.inf)
MOST_HOLLOWS = 12
SKEW = 0.7  # toward short surfaces
PASSIVE_ANGLES, ACTIVE_ANGLES = (-45.0, 60.0), (10.0, 85.0)  # when boxes are given without them


class Terrain:
    """What all the families of one problem share. `toes` and `crests` narrow the limits of the analysis."""

    def __init__(self, problem: Problem, toes: Box = ANYWHERE, crests: Box = ANYWHERE) -> None:
        self.problem, self.section, self.analysis = problem, problem.section, problem.analysis
        self.ground = Ground.of(self.section.ground, self.section.strips.tolerance)
        self.boundaries = soil_boundaries(self.section)
        self.toe_box = _narrowed(self._box(self.analysis.toe_range, self.analysis.toe_elevations), toes)
        self.crest_box = _narrowed(self._box(self.analysis.crest_range, None), crests)
        edges = np.append(load_ends(self.section.source.loads, self.section.frame), self.section.arrays.line_loads["x"])
        inside = (edges > self.ground.tolerance) & (edges < self.ground.points[-1, 0] - self.ground.tolerance)
        self.load_edges = np.unique(edges[inside])
        ends = [
            point for guide in self.boundaries for point in guide.points if 0 < point[0] < self.ground.points[-1, 0]
        ]
        self.outcrops = np.unique(self.ground.outcrops(np.reshape(ends, (-1, 2))))  # as distances along the ground
        self.toes, self.crests = self._stations()

    @property
    def is_empty(self) -> bool:
        """Whether the limits leave no ground for one of the ends."""
        return not (len(self.toes) and len(self.crests))

    @property
    def is_boxed(self) -> bool:
        """Whether a wedge is built out from its corners, since the analysis limits them or its angles."""
        return bool(self.analysis.boxes or self.analysis.passive_angles or self.analysis.active_angles)

    def _box(self, xs: tuple[float, float] | None, ys: tuple[float, float] | None) -> Box:
        frame, far = self.section.frame, 10 * self.section.strips.size
        return *(frame.x_range(xs) if xs else (-far, far)), *(frame.y_range(ys) if ys else (-far, far))

    def _stations(self) -> tuple[Records, Records]:
        ground, section = self.ground, self.section
        loads = ground.crossings(0, self.load_edges)
        traps = np.append(self.outcrops, loads)
        toes = np.concatenate([ground.distance[self._hollows()], traps, ground.outcrops(layer_lines(section)[:, 0])])
        emphasis = self._emphasis(loads)
        return (
            stations(ground, emphasis, toes, self.toe_box, "toe"),
            stations(ground, emphasis, traps, self.crest_box, "crest"),
        )

    def _emphasis(self, loads: Floats) -> Emphasis:
        ground, arrays, height = self.ground, self.section.arrays, self.problem.height
        focus = np.concatenate([ground.faces(), np.repeat(loads, 2).reshape(-1, 2)])
        if not self.problem.is_wall:
            driven = len(loads) or self.problem.run.kh or self.section.source.water is not None
            focus = focus if len(focus) else ground.distance[None, [0, -1]]
            return Emphasis(focus, loads, height, 0.3 if driven else 0.003, np.empty((0, 2)))
        top = ground.crossings(0, np.array([arrays.lowest_front_x, arrays.layers_end_x + height / 2]))
        facings = ground.nearest(wall_faces(self.section).reshape(-1, 2)).reshape(-1, 2)
        return Emphasis(np.append(focus, [[top.min(), top.max()]], axis=0), facings[:, 1], height, 0.0, facings)

    def _hollows(self) -> Indices:
        """The points of the ground that turn upward most."""
        turns = self.ground.turns()
        sharpest = np.argsort(-turns, kind="stable")[:MOST_HOLLOWS]
        return 1 + sharpest[turns[sharpest] > 1e-3]

    def space(self, guides: Sequence[Guide]) -> Space:
        """The space whose variants are free (0), then each of the guides."""
        guides = [Guide(FREE, simplified(self.section.bottom, 200)), *guides]
        variants = np.zeros(len(guides), VARIANT)
        variants["kind"], variants["stop"] = (
            [each.kind for each in guides],
            np.cumsum([len(each.points) for each in guides]),
        )
        variants["first"][1:] = variants["stop"][:-1]
        return Space(
            self.toes,
            self.crests,
            np.ascontiguousarray(self.ground.points),
            self.ground.points[self._hollows()],
            np.ascontiguousarray(np.concatenate([guide.points for guide in guides])),
            variants,
            self._limits(),
            0.0 if self.problem.is_wall else SKEW,
            self.section.arrays.crack_depth,
            1e-9,
            self.ground.tolerance,
            self.analysis.composite,
        )

    def _limits(self) -> Records:
        analysis, boxed = self.analysis, self.is_boxed
        whole = (0.0, float(self.ground.points[-1, 0]), 0.0, float(self.ground.points[:, 1].max()))
        boxes = [self._box(box.x, box.y) for box in analysis.boxes] if analysis.boxes else [whole, whole]
        toe_by_angle = bool(analysis.passive_angles) or (boxed and not (analysis.toe_range or analysis.toe_elevations))
        crest_by_angle = bool(analysis.active_angles) or (boxed and not analysis.crest_range)
        rows = [
            (*self.toe_box, *map(math.radians, analysis.passive_angles or PASSIVE_ANGLES), toe_by_angle),
            (*self.crest_box, *map(math.radians, analysis.active_angles or ACTIVE_ANGLES), crest_by_angle),
            *((*box, 0.0, 0.0, boxed) for box in boxes),
        ]
        return np.array(rows, dtype=LIMIT)


def _narrowed(box: Box, window: Box) -> Box:
    return max(box[0], window[0]), min(box[1], window[1]), max(box[2], window[2]), min(box[3], window[3])
