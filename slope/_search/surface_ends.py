"""Where surfaces start and end: the ground as a function of a gene, dense where failures are likely."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from slope._search.kernels.space import GROUND_POINT
from slope._section.arrays import Floats, Records

Box = tuple[float, float, float, float]  # x from, x to, y from, y to

_FAR = np.array([0.15, 0.35, 0.6, 1, 1.5, 2.2, 3.2, 5, 8, 13])  # distances from a face, in slope heights
_NEAR = np.array([0.01, 0.03, 0.07, 0.15, 0.35])  # and from a spot


@dataclass(frozen=True, eq=False)
class Ground:
    """The ground, measured along its length."""

    points: Floats
    distance: Floats
    tolerance: float

    @classmethod
    def of(cls, points: Floats, tolerance: float) -> "Ground":
        return cls(points, np.append(0.0, np.cumsum(np.hypot(*np.diff(points, axis=0).T))), tolerance)

    def at(self, distance: Floats) -> tuple[Floats, Floats]:
        return np.interp(distance, self.distance, self.points[:, 0]), np.interp(
            distance, self.distance, self.points[:, 1]
        )

    def crossings(self, axis: int, values: Floats) -> Floats:
        """The distances at which x (axis 0) or y (axis 1) has any of these values."""
        offset = self.points[:, axis] - np.asarray(values)[:, None]
        which, segment = np.nonzero((offset[:, :-1] * offset[:, 1:] <= 0) & (offset[:, :-1] != offset[:, 1:]))
        share = offset[which, segment] / (offset[which, segment] - offset[which, segment + 1])
        return self.distance[segment] + share * np.diff(self.distance)[segment]

    def nearest(self, points: Floats) -> Floats:
        """The distance of the ground that is nearest to each point."""
        return np.asarray(shapely.line_locate_point(shapely.linestrings(self.points), shapely.points(points)))

    def outcrops(self, points: Floats) -> Floats:
        """The distances of those points that lie on the ground."""
        if not len(points):
            return np.empty(0)
        gaps = shapely.distance(shapely.linestrings(self.points), shapely.points(points))
        return self.nearest(points[gaps <= 10 * self.tolerance])

    def turns(self) -> Floats:
        """The angle that the ground turns through at each inner point: positive in a hollow, such as a toe."""
        run, rise = np.diff(self.points, axis=0).T
        return np.diff(np.arctan2(rise, run))

    def faces(self) -> Floats:
        """The stretches that rise to the right at least a fifth as steeply as the slope does: [stretch, end]."""
        rise = np.diff(self.points[:, 1])
        length = np.diff(self.distance)
        typical = np.sum(np.maximum(rise, 0) ** 2 / length) / max(np.maximum(rise, 0).sum(), self.tolerance)
        steep = np.concatenate([[False], (rise > self.tolerance) & (rise >= typical * length / 5), [False]])
        return self.distance[np.flatnonzero(steep[1:] != steep[:-1])].reshape(-1, 2)


@dataclass(frozen=True, eq=False)
class SamplingDensity:
    """Where a search should look, in distances along the ground."""

    focus: Floats  # stretches from which the density falls away: [stretch, end]
    small_failures: Floats  # points round which small failures start, such as the edge of a load
    height: float
    spare: float  # the share for ground with nothing higher behind it (a toe) or lower before it (a crest)
    facings: Floats  # stretches that no surface may end on

    def knots(self) -> Floats:
        outer = np.array([self.focus.min(), self.focus.max()]) if len(self.focus) > 8 else self.focus.ravel()
        graded = [
            at[:, None] + self.height * np.append(-by, by) for at, by in ((outer, _FAR), (self.small_failures, _NEAR))
        ]
        return np.concatenate([part.ravel() for part in (self.focus, self.small_failures, self.facings, *graded)])

    def density(self, distance: Floats) -> Floats:
        wide = 1 / (1 + _away(self.focus, distance) / self.height) ** 2
        close = 0.01 + _away(np.repeat(self.small_failures, 2).reshape(-1, 2), distance) / self.height
        return wide + 0.1 / (close * (1 + 2 * close) ** 2 * math.sqrt(max(len(self.small_failures), 1)))


def _away(stretches: Floats, distance: Floats) -> Floats:
    beyond = np.maximum(np.maximum(stretches[:, :1] - distance, distance - stretches[:, 1:]), 0)
    return beyond.min(axis=0, initial=1e30)


def end_table(ground: Ground, sampling: SamplingDensity, key_points: Floats, box: Box, end: str) -> Records:
    """The table for the "toe" or the "crest"; empty if no ground lies in the box.

    It dwells on the `key_points` and on the box's limits.
    """
    near = ground.tolerance
    spare = sampling.spare
    key_points = np.concatenate(
        [key_points, ground.crossings(0, np.array(box[:2])), ground.crossings(1, np.array(box[2:]))]
    )
    knots = np.sort(np.concatenate([ground.distance, key_points, sampling.knots().clip(0, ground.distance[-1])]))
    knots = knots[np.diff(knots, prepend=-1.0) > near / 10]
    x, y = ground.at(knots)
    middle, mid_x, mid_y = ((values[:-1] + values[1:]) / 2 for values in (knots, x, y))
    weight = np.diff(knots) * sampling.density(middle) * _within(box, mid_x, mid_y, near)
    dwell = np.zeros(len(knots))
    dwell[np.searchsorted(knots, key_points - near / 10).clip(max=len(knots) - 1)] = 1.0
    dwell *= _within(box, x, y, near)
    if end == "toe":
        weight *= np.where(np.maximum.accumulate(y[::-1])[-2::-1] > mid_y + near, 1.0, spare)
        weight *= (np.diff(x) > 0) | (np.diff(y) > 0)
    else:
        weight *= np.where(np.minimum.accumulate(y)[:-1] < mid_y - near, 1.0, spare)
        weight *= (np.diff(x) > 0) & (_away(sampling.facings, middle) > 0)
        dwell *= _away(sampling.facings, knots) > near
    dwell *= (weight.sum() or 1.0) * min(0.06, (0.3 if end == "toe" else 0.1) / max(dwell.sum(), 1))
    return _table(x, y, dwell, weight)


def _within(box: Box, x: Floats, y: Floats, near: float) -> Floats:
    return 1.0 * (x >= box[0] - near) * (x <= box[1] + near) * (y >= box[2] - near) * (y <= box[3] + near)


def _table(x: Floats, y: Floats, dwell: Floats, weight: Floats) -> Records:
    """Each point twice, with its dwell between; then only the rows that bound a step of the gene."""
    steps = np.column_stack([dwell, np.append(weight, 0.0)]).ravel()
    used = (steps > 0) | (np.roll(steps, 1) > 0)
    table = np.zeros(used.sum(), GROUND_POINT)
    if len(table):
        # Across ground that is left out the gene must not grow even by rounding, or a surface could end on the chord.
        sums = np.cumsum(steps)
        table["gene"] = np.append(0.0, sums[:-1])[used] / sums[-1]
        table["x"] = np.repeat(x, 2)[used]
        table["y"] = np.repeat(y, 2)[used]
    return table
