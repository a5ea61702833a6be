"""The ground behind the top of a face, and the ground in front of it, as the manual's formulas need them."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from mse._model.geometry import XY
from mse._model.structure_parts import Backslope, ToeSlope

BENCH_REACH = 4  # lengths of the block; a toe slope that starts farther out does not lower bearing
_TOE_LEVELS = 32


@dataclass(frozen=True)
class Profile:
    """The rise of the ground against the distance behind the top of the face. Its last stretch runs on for ever."""

    points: tuple[XY, ...]  # from x = 0

    @classmethod
    def of_backslope(cls, gradient: float, run: float) -> "Profile":
        if not gradient or math.isinf(run):
            return cls(((0.0, 0.0), (1.0, gradient)))
        return cls(((0.0, 0.0), (run, gradient * run), (2 * run + 1, gradient * run)))

    def rise(self, x: float) -> float:
        x = max(x, 0.0)
        after = min(bisect_right(self.points, x, key=lambda point: point[0]), len(self.points) - 1)
        (x0, y0), (x1, y1) = self.points[after - 1], self.points[after]
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0) if x1 > x0 else y1

    def between(self, left: float, right: float) -> list[XY]:
        inside = [point for point in self.points if left < point[0] < right]
        return [(left, self.rise(left)), *inside, (right, self.rise(right))]

    def area(self, left: float, right: float) -> float:
        """The area between the ground and the level of the top of the face; negative where the ground falls."""
        return sum((y0 + y1) / 2 * (x1 - x0) for (x0, y0), (x1, y1) in pairwise(self.between(left, right)))

    def centroid(self, width: float) -> XY:
        """The centroid of the area over that width from the face, which must not be zero."""
        x = y = 0.0
        for (x0, y0), (x1, y1) in pairwise(self.between(0.0, width)):
            x += (x1 - x0) * (y0 * (2 * x0 + x1) + y1 * (x0 + 2 * x1)) / 6
            y += (x1 - x0) * (y0 * y0 + y0 * y1 + y1 * y1) / 6
        area = self.area(0.0, width)
        return x / area, y / area

    def meets(self, start: float, lean: float) -> float:
        """The rise at which a line from (start, 0), running `lean` for each unit of rise, leaves the ground."""
        if self.rise(start) <= 0 or lean <= 0:
            return max(self.rise(start), 0.0)
        for (x0, y0), (x1, y1) in pairwise(self.between(start, 100 * start + 1e-9)):
            cover0 = y0 - (x0 - start) / lean
            cover1 = y1 - (x1 - start) / lean
            if cover1 <= 0:
                return y0 + (y1 - y0) * cover0 / (cover0 - cover1)
        return 99 * start / lean

    def least_slope(self, near: float, far: float) -> float:
        """The least angle, in degrees and not below 0, at which the top of the face sees the ground in that range."""
        return math.degrees(math.atan(max(min(y / x for x, y in self.between(min(near, far), far)), 0.0)))

    def departure(self, other: "Profile", reach: float) -> float:
        """The greatest height between two profiles within a distance of the face."""
        return max(
            abs(y - second.rise(x))
            for first, second in ((self, other), (other, self))
            for x, y in first.between(0.0, reach)
        )

    def nearest_backslope(self, reach: float) -> Backslope | None:
        """The backslope with the same area within `reach` and, if it turns level, the same height."""
        area = self.area(0.0, reach)
        if area <= 0:
            return None
        height = max(y for _, y in self.between(0.0, reach))
        run = max(2 * (reach - area / height), height / 1000)
        if run >= reach * (1 - 1e-9):
            return Backslope.model_construct(angle=math.degrees(math.atan2(2 * area, reach**2)), height=None)
        return Backslope.model_construct(angle=math.degrees(math.atan2(height, run)), height=height)


def worst_toe_slope(front: list[XY], length: float) -> ToeSlope | None:
    """The bench and slope, within the ground in front, that take the most from the bearing of a base at y = 0.

    `front` runs outward, as the distance from the foot of the face and the elevation. Each trial is a chord that
    falls at least to the base, and by at least a quarter of its length, so that a kerb or a ditch's lip is no cliff.
    """
    top = front[0][1]
    lowest = min(y for _, y in front)
    if top - lowest <= 1e-9 * length:
        return None
    last = min(lowest + length / 4, top)
    levels = [top + (last - top) * step / _TOE_LEVELS for step in range(_TOE_LEVELS + 1)]
    slopes = []
    for upper in [*levels, *(y for _, y in front if last < y < top)]:
        lower = max(min(upper - length / 4, 0.0), lowest)
        bench = _distance_to_fall(front, upper - 1e-11 * length)
        angle = math.degrees(math.atan2(upper - lower, _distance_to_fall(front, lower + 1e-11 * length) - bench))
        loss = (1 - bench / (BENCH_REACH * length)) * (1 - max(1 - math.tan(math.radians(angle)), 0) ** 2)
        slopes.append((loss, -bench, angle))
    loss, bench, angle = max(slopes)
    if loss <= 0:
        return None
    return ToeSlope.model_construct(angle=min(angle, 89.9), height=top - lowest, bench=round(-bench, 7) + 0.0)


def _distance_to_fall(front: list[XY], level: float) -> float:
    """How far out the ground first falls below a level, which must lie between its start and its lowest point."""
    return next(x0 + (x1 - x0) * (y0 - level) / (y0 - y1) for (x0, y0), (x1, y1) in pairwise(front) if y1 < level)
