"""The limits of a search, which set themselves from the section."""

import math
from collections.abc import Sequence

import numpy as np

from slope._search.guides import Guide, facings, layer_lines, simplified, soil_boundaries
from slope._search.kernels.space import FREE, LIMIT, VARIANT, Space
from slope._search.problem import Problem
from slope._search.surface_ends import Box, Ground, SamplingDensity, end_table
from slope._section.arrays import Floats, Indices, Records
from slope._section.loads import load_ends
from slope._thresholds import ACTIVE_ANGLES, PASSIVE_ANGLES

ANYWHERE = (-math.inf, math.inf, -math.inf, math.inf)
MOST_CONCAVE_CORNERS = 12
SKEW = 0.7  # toward short surfaces


class SearchLimits:
    """What all the families of one problem share. `toes` and `crests` narrow the limits of the analysis."""

    def __init__(self, problem: Problem, toes: Box = ANYWHERE, crests: Box = ANYWHERE) -> None:
        self.problem = problem
        self.is_whole = toes == crests == ANYWHERE
        self.section = problem.section
        self.analysis = problem.analysis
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
        self.toes, self.crests = self._end_tables()

    @property
    def is_empty(self) -> bool:
        """Whether the limits leave no ground for one of the ends."""
        return not (len(self.toes) and len(self.crests))

    @property
    def is_boxed(self) -> bool:
        """Whether a wedge is built out from its corners, since the analysis limits them or its angles."""
        return bool(self.analysis.boxes or self.analysis.passive_angles or self.analysis.active_angles)

    def _box(self, xs: tuple[float, float] | None, ys: tuple[float, float] | None) -> Box:
        frame = self.section.frame
        far = 10 * self.section.strips.size
        return *(frame.x_range(xs) if xs else (-far, far)), *(frame.y_range(ys) if ys else (-far, far))

    def _end_tables(self) -> tuple[Records, Records]:
        ground = self.ground
        section = self.section
        loads = ground.crossings(0, self.load_edges)
        key_points = np.append(self.outcrops, loads)
        toes = np.concatenate(
            [ground.distance[self._concave_corners()], key_points, ground.outcrops(layer_lines(section)[:, 0])]
        )
        sampling = self._sampling_density(loads)
        return (
            end_table(ground, sampling, toes, self.toe_box, "toe"),
            end_table(ground, sampling, key_points, self.crest_box, "crest"),
        )

    def _sampling_density(self, loads: Floats) -> SamplingDensity:
        ground = self.ground
        arrays = self.section.arrays
        height = self.problem.height
        focus = np.concatenate([ground.faces(), np.repeat(loads, 2).reshape(-1, 2)])
        if not self.problem.has_reinforced_zone:
            source = self.section.source
            is_tilted = source.water is not None and np.ptp(source.water[:, 1]) > 0
            driven = len(loads) or self.problem.kh or is_tilted or source.piezometric_lines or source.pressures
            focus = focus if len(focus) else ground.distance[None, [0, -1]]
            return SamplingDensity(
                focus=focus,
                small_failures=loads,
                height=height,
                spare=0.3 if driven else 0.003,
                facings=np.empty((0, 2)),
            )
        top = ground.crossings(0, np.array([arrays.layers["x"][arrays.lowest_layer], arrays.layers_end_x + height / 2]))
        faces = ground.nearest(facings(self.section).reshape(-1, 2)).reshape(-1, 2)
        focus = np.append(focus, [[top.min(), top.max()]], axis=0)
        return SamplingDensity(focus=focus, small_failures=faces[:, 1], height=height, spare=0.0, facings=faces)

    def _concave_corners(self) -> Indices:
        """The points of the ground that turn upward most."""
        turns = self.ground.turns()
        sharpest = np.argsort(-turns, kind="stable")[:MOST_CONCAVE_CORNERS]
        return 1 + sharpest[turns[sharpest] > 1e-3]

    def space(self, guides: Sequence[Guide]) -> Space:
        """The space whose variants are free (0), then each of the guides."""
        guides = [Guide(FREE, simplified(self.section.bottom, 200)), *guides]
        variants = np.zeros(len(guides), VARIANT)
        variants["kind"] = [each.kind for each in guides]
        variants["stop"] = np.cumsum([len(each.points) for each in guides])
        variants["first"][1:] = variants["stop"][:-1]
        return Space(
            toes=self.toes,
            crests=self.crests,
            ground=np.ascontiguousarray(self.ground.points),
            concave_corners=self.ground.points[self._concave_corners()],
            guides=np.ascontiguousarray(np.concatenate([guide.points for guide in guides])),
            variants=variants,
            limits=self._limits(),
            skew=0.0 if self.problem.has_reinforced_zone else SKEW,
            crack_depth=self.section.arrays.crack_depth,
            reflex=1e-9,
            tolerance=self.ground.tolerance,
            composite=self.analysis.composite,
        )

    def _limits(self) -> Records:
        analysis = self.analysis
        boxed = self.is_boxed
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
