"""The sliding frame: every kernel sees a mass that moves left, in a section that starts at the origin."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from slope._section.arrays import Floats
from slope._section.strips import Strips


@dataclass(frozen=True)
class Frame:
    """A shift, and a mirror for a mass that slides right. The shift keeps survey coordinates from costing digits."""

    x0: float
    y0: float
    sign: float  # 1 for a mass that slides left, -1 for right

    @classmethod
    def of(cls, strips: Strips, direction: str) -> "Frame":
        y0 = float(strips.low.min())
        return cls(float(strips.edges[0]), y0, 1.0) if direction == "left" else cls(float(strips.edges[-1]), y0, -1.0)

    @property
    def direction(self) -> str:
        return "left" if self.sign > 0 else "right"

    def x(self, file_x: Any) -> Any:
        return (file_x - self.x0) * self.sign

    def file_x(self, x: Any) -> Any:
        return x * self.sign + self.x0

    def points(self, file_points: Any) -> Floats:
        return (np.asarray(file_points, dtype=float) - (self.x0, self.y0)) * (self.sign, 1.0)

    def line(self, file_points: Any) -> Floats:
        """A line's points, from left to right in this frame."""
        points = self.points(file_points)
        return points if points[0, 0] <= points[-1, 0] else points[::-1]

    def file_points(self, points: Any) -> Floats:
        return np.asarray(points) * (self.sign, 1.0) + (self.x0, self.y0)

    def x_range(self, limits: tuple[float, float]) -> tuple[float, float]:
        ends = self.x(limits[0]), self.x(limits[1])
        return min(ends), max(ends)

    def y_range(self, limits: tuple[float, float]) -> tuple[float, float]:
        return limits[0] - self.y0, limits[1] - self.y0
