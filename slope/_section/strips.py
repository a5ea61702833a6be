"""A section cut at every vertex's x, so that each strip is a stack of trapezoids and a vertical face is exact."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from slope._section.arrays import Floats, Indices
from slope._thresholds import RESOLUTION


@dataclass(frozen=True, eq=False)
class Strips:
    """Trapezoids in order of strip, then from the bottom up. `low` and `high` hold y at a strip's two edges."""

    edges: Floats
    strip: Indices
    region: Indices
    low: Floats
    high: Floats

    @cached_property
    def lowest(self) -> Indices:
        """The bottom trapezoid of each strip."""
        return np.searchsorted(self.strip, np.arange(len(self.edges) - 1))

    @cached_property
    def highest(self) -> Indices:
        """The top trapezoid of each strip."""
        return np.append(self.lowest[1:], len(self.strip)) - 1

    @cached_property
    def sides(self) -> Floats:
        """x at the two edges of each strip."""
        return np.column_stack([self.edges[:-1], self.edges[1:]])

    @cached_property
    def size(self) -> float:
        """The greater of the section's width and height."""
        return float(max(self.edges[-1] - self.edges[0], self.high.max() - self.low.min()))

    @property
    def tolerance(self) -> float:
        return RESOLUTION * self.size

    @cached_property
    def ground(self) -> Floats:
        return self.outline(self.high[self.highest])

    @cached_property
    def bottom(self) -> Floats:
        return self.outline(self.low[self.lowest])

    def outline(self, heights: Floats) -> Floats:
        """The line through a pair of heights in each strip."""
        return corners_of(np.column_stack([self.sides.ravel(), heights.ravel()]), self.tolerance)

    def moved(self, x0: float, y0: float, flip: bool) -> "Strips":
        """The same strips seen from the origin (x0, y0), and with x reversed if `flip`."""
        if not flip:
            return replace(self, edges=self.edges - x0, low=self.low - y0, high=self.high - y0)
        strip = len(self.edges) - 2 - self.strip
        order = np.argsort(strip, kind="stable")
        low, high = self.low[order, ::-1] - y0, self.high[order, ::-1] - y0
        return Strips(x0 - self.edges[::-1], strip[order], self.region[order], low, high)

    def cut_at(self, xs: Floats) -> "Strips":
        """The same section with more edges. One that all but falls on another is left out.

        On a steep face a short step in x is a long one in y, so these edges may be much closer than the tolerance.
        """
        xs = np.sort(xs[(xs > self.edges[0]) & (xs < self.edges[-1])])
        after = np.searchsorted(self.edges, xs)
        room = np.minimum(self.edges[after] - xs, xs - self.edges[after - 1])
        xs = xs[np.minimum(room, np.diff(xs, prepend=-np.inf)) > self.tolerance / 20]
        if not len(xs):
            return self
        edges = np.sort(np.append(self.edges, xs))
        parent = np.searchsorted(self.edges, edges[:-1], side="right") - 1
        strip, source = spread(self.lowest[parent], self.highest[parent] + 1)
        old = self.sides[parent[strip]]
        along = (np.column_stack([edges[strip], edges[strip + 1]]) - old[:, :1]) / (old[:, 1:] - old[:, :1])
        return Strips(
            edges, strip, self.region[source], blend(self.low[source], along), blend(self.high[source], along)
        )

    def locate(self, x: Floats, y: Floats) -> tuple[Indices, NDArray[np.bool_]]:
        """The trapezoid at each point, or the nearest in its strip, and whether the point is inside the section."""
        strip = np.searchsorted(self.edges[1:-1], x, side="right")
        along = (x - self.edges[strip]) / (self.edges[strip + 1] - self.edges[strip])

        def level(heights: Floats, index: Indices) -> Floats:
            return heights[index, 0] + along * (heights[index, 1] - heights[index, 0])

        found = self.lowest[strip]
        last = self.highest[strip]
        inside = (along >= 0) & (along <= 1) & (y >= level(self.low, found)) & (y <= level(self.high, last))
        while (found < last).any():
            middle = (found + last) // 2
            above = (y > level(self.high, middle)) & (found < last)
            found = np.where(above, middle + 1, found)
            last = np.where(above, last, middle)
        return found, inside


def blend(ends: Floats, along: Floats) -> Floats:
    """Values a share `along` of the way between each pair of `ends`; exact at both."""
    return ends[:, :1] * (1 - along) + ends[:, 1:] * along


def spread(first: Indices, stop: Indices) -> tuple[Indices, Indices]:
    """For ranges first..stop: which range each member is of, and the member."""
    counts = stop - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def corners_of(points: Floats, tolerance: float) -> Floats:
    """A line's points without those that repeat, or that lie on a straight run."""
    steps = points[1:] - points[:-1]
    moves = np.hypot(steps[:, 0], steps[:, 1]) > tolerance / 10
    points = np.concatenate([points[:1], points[1:][moves]])
    steps = points[1:] - points[:-1]
    angles = np.arctan2(steps[:, 1], steps[:, 0])
    keep = np.ones(len(points), dtype=bool)
    keep[1:-1] = np.abs(angles[1:] - angles[:-1]) > 1e-8
    return points[keep]
