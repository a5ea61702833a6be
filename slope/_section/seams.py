"""Where a thin, weak soil comes out on a face. A slip there can be as small as the seam is thin."""

from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from slope._section.arrays import SEAM, Records
from slope._section.strips import Strips
from slope._thresholds import FLATTEST_FACE, SEAM_HEIGHT


class Outcrop(NamedTuple):
    """A stretch of rising ground in one soil, from its foot to its top."""

    x_low: float
    y_low: float
    x_high: float
    y_high: float
    cell: int
    soil: str


def seam_records(strips: Strips, cells: Records, soils: list[str], slopes: Records, held_faces: Records) -> Records:
    """Each outcrop that is thin beside its slope and lies under a stronger soil. `soils` names that of each region."""
    rows = []
    for own, above in pairwise(_outcrops(strips, soils)):
        around = slopes[_holds_middle(slopes, own, strips.tolerance)]
        slope = around[np.argmin(around["y_high"] - around["y_low"])]
        tallest = SEAM_HEIGHT * (slope.y_high - slope.y_low)
        thickness = own.y_high - own.y_low
        is_held = _holds_middle(held_faces, own, strips.tolerance).any()
        if thickness < tallest and not is_held and _is_weaker(cells, own.cell, above.cell, thickness):
            widest = tallest * max((own.x_high - own.x_low) / thickness, 1.0)
            rows.append((own.x_low, own.y_low, own.x_high, own.y_high, widest, tallest))
    return np.array(rows, dtype=SEAM)


def _outcrops(strips: Strips, soils: list[str]) -> list[Outcrop]:
    """From left to right. A bench within one soil does not end its outcrop."""
    if len({soils[region] for region in strips.region.tolist()}) == 1:
        return []
    outcrops = []
    for _, group in groupby(_rising_ground(strips, soils), attrgetter("soil")):
        pieces = list(group)
        outcrops.append(pieces[0]._replace(x_high=pieces[-1].x_high, y_high=pieces[-1].y_high))
    return [each for each in outcrops if each.y_high - each.y_low > strips.tolerance]


def _rising_ground(strips: Strips, soils: list[str]) -> list[Outcrop]:
    """The bare sides of the cells in a vertical face, and the top of each strip that is steep enough to be a face."""
    left, right = strips.sides[strips.strip].T
    ground_before = np.append(np.inf, strips.high[strips.highest[:-1], 1])[strips.strip]
    foot = np.maximum(strips.low[:, 0], ground_before)
    top_left, top_right = strips.high.T
    is_bare = top_left - foot > strips.tolerance
    is_top = np.isin(np.arange(len(left)), strips.highest) & (top_right - top_left > FLATTEST_FACE * (right - left))
    pieces = []
    for cell in np.flatnonzero(is_bare | is_top).tolist():
        soil = soils[strips.region[cell]]
        if is_bare[cell]:
            pieces.append(Outcrop(left[cell], foot[cell], left[cell], top_left[cell], cell, soil))
        if is_top[cell]:
            pieces.append(Outcrop(left[cell], top_left[cell], right[cell], top_right[cell], cell, soil))
    return pieces


def _holds_middle(boxes: Records, outcrop: Outcrop, near: float) -> Records:
    x, y = (outcrop.x_low + outcrop.x_high) / 2, (outcrop.y_low + outcrop.y_high) / 2
    return (boxes["x_low"] - near <= x) & (x <= boxes["x_high"] + near) & (boxes["y_low"] <= y) & (y <= boxes["y_high"])


def _is_weaker(cells: Records, cell: int, other: int, depth: float) -> bool:
    """Under the weight of this depth of soil."""
    pair = cells[[cell, other]]
    stress = pair["unit_weight"][0] * depth
    strength = pair["cohesion"] + stress * (pair["tan_phi"] + pair["strength_ratio"])
    own, others = np.where(pair["impenetrable"], np.inf, strength)
    return bool(own < others)
