"""Water lines across the strips."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mse._interface import WaterLine
from slope._section.arrays import Floats, Indices
from slope._section.strips import Strips, corners_of
from slope._thresholds import FULL_POND_DEPTH


def from_edge_to_edge(water: WaterLine, strips: Strips) -> Floats:
    """A line's corners over the whole section. Any other point would move the slices, and with them F."""
    left, right = strips.edges[0], strips.edges[-1]
    within = [point for point in water.line if left < point[0] < right]
    points = np.array([(left, water.level(left)), *within, (right, water.level(np.nextafter(right, left)))])
    return corners_of(points, 0.0)


def levels(strips: Strips, line: Floats) -> Floats:
    """The line's y at the two edges of each strip, none of which holds one of its points."""
    after = np.searchsorted(line[1:-1, 0], strips.sides.mean(axis=1)) + 1
    start, end = line[after - 1], line[after]
    gradient = (end[:, 1:] - start[:, 1:]) / (end[:, :1] - start[:, :1])
    return start[:, 1:] + gradient * (strips.sides - start[:, :1])


def own_levels(strips: Strips, lines: Sequence[Floats], line_of_region: Indices) -> Floats:
    """y of each trapezoid's own water line, at its two edges."""
    return np.array([levels(strips, line) for line in lines])[line_of_region[strips.region], strips.strip]


def split_at_water(
    strips: Strips, lines: Sequence[Floats], line_of_region: Indices
) -> tuple[Strips, NDArray[np.bool_]]:
    """Strips whose trapezoids are each wholly under their own water line or wholly over it, and which are under.

    The first line also makes the ponds, so the strips are cut where it meets the ground.
    """
    strips = strips.cut_at(np.concatenate([line[:, 0] for line in lines]))
    water = own_levels(strips, lines, line_of_region)
    heads = np.concatenate(
        [water - strips.low, water - strips.high, levels(strips, lines[0]) - strips.high[strips.highest]]
    )
    crosses = heads[:, 0] * heads[:, 1] < 0
    sides = np.concatenate([np.tile(strips.sides[strips.strip], (2, 1)), strips.sides])[crosses]
    heads = heads[crosses]
    strips = strips.cut_at(sides[:, 0] + (sides[:, 1] - sides[:, 0]) * heads[:, 0] / (heads[:, 0] - heads[:, 1]))

    water = np.clip(own_levels(strips, lines, line_of_region), strips.low, strips.high)
    under = (water - strips.low).sum(axis=1)
    over = (strips.high - water).sum(axis=1)
    parted = np.minimum(under, over) > strips.tolerance
    source = np.repeat(np.arange(len(parted)), 1 + parted)
    upper = np.append(False, source[1:] == source[:-1])
    lower = parted[source] & ~upper
    low = np.where(upper[:, None], water[source], strips.low[source])
    high = np.where(lower[:, None], water[source], strips.high[source])
    submerged = np.where(parted[source], lower, (under > over)[source])
    return Strips(strips.edges, strips.strip[source], strips.region[source], low, high), submerged


def still_water(strips: Strips, water: Floats, relief: float) -> tuple[float, float]:
    """The lowest level of the water, and the share of its push between slices that is a known force.

    Water carries no shear, so under a pond only the soil's part of an interslice force is inclined; F is then that of
    the buoyant soil. With no pond the forces are total, as in the published cases. The share grows with the pond's
    depth, so that F does not step as water rises.
    """
    level = float(water.min())
    depth = level - float(strips.high[strips.highest].min())
    return level, min(max(depth / max(FULL_POND_DEPTH * relief, strips.tolerance), 0.0), 1.0)
