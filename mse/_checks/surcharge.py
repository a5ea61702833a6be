"""A strip or line load on the crest of a wall."""

import math
from typing import NamedTuple


class Footing(NamedTuple):
    """A uniform strip load, `setback` behind the top of the face."""

    force: float
    width: float
    setback: float


class Surcharge(NamedTuple):
    """A load on a tier's crest. x is measured from the top of the tier's face."""

    label: str
    start: float
    end: float  # equal to start for a line load
    first: float  # the pressure at start, or the downward force of a line load
    last: float
    live: bool = False
    horizontal: float = 0.0  # the horizontal force of a line load, toward the face
    from_file: bool = False  # a [[loads]] entry, and not the weight or crest load of an upper tier

    @classmethod
    def uniform(cls, label: str, start: float, end: float, pressure: float) -> "Surcharge":
        return cls(label, start, end, first=pressure, last=pressure)

    @classmethod
    def line(cls, label: str, x: float, force: float) -> "Surcharge":
        return cls(label, start=x, end=x, first=force, last=force)

    def pressure(self, x: float) -> float:
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def between(self, left: float, right: float) -> tuple[float, float]:
        """The vertical force from `left` up to `right`, and the x of its centroid."""
        if self.start == self.end:
            return (self.first if left <= self.start < right else 0.0), self.start
        left = max(left, self.start)
        right = min(right, self.end)
        if right <= left:
            return 0.0, left
        return trapezoid(left, right, self.pressure(left), self.pressure(right))

    def mean_pressure(self, left: float, width: float) -> float:
        return self.between(left, left + width)[0] / width

    def as_footing(self) -> Footing:
        """The load as a uniform footing about its centroid."""
        force, centroid = self.between(0.0, math.inf)
        half = min(centroid - self.start, self.end - centroid)
        return Footing(force=force, width=2 * half, setback=centroid - half)


def trapezoid(left: float, right: float, first: float, last: float) -> tuple[float, float]:
    """The area under a straight line, and the x of its centroid."""
    if first + last <= 0:
        return 0.0, left
    return (first + last) / 2 * (right - left), left + (right - left) * (first + 2 * last) / (3 * (first + last))
