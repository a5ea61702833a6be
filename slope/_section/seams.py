"""Where a thin, weak soil comes out on a face. A slip there can be as small as the seam is thin."""

from itertools import groupby, pairwise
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


def seam_records(strips: Strips, cells: Records, soils: list[str], faces: Records) -> Records:
    """Each outcrop that is thin beside the face that it is on, and lies under a stronger soil.

    `soils` names that of each region. The whole section is no measure: a bench or a cut can be small beside it.
    """
    rows = []
    for own, above in pairwise(_outcrops(strips, soils)):
        around = faces[_holds_middle(faces, own, strips.tolerance)]
        tallest = SEAM_HEIGHT * min(around["y_high"] - around["y_low"], default=0.0)
        thickness = own.y_high - own.y_low
        if thickness < tallest and _is_weaker(cells, own.cell, above.cell, thickness):
            widest = tallest * max((own.x_high - own.x_low) / thickness, 1.0)
            rows.append((own.x_low, own.y_low, own.x_high, own.y_high, widest, tallest))
    return np.array(rows, dtype=SEAM)


def _outcrops(strips: Strips, soils: list[str]) -> list[Outcrop]:
    """From left to right, leaving out vertical faces, where no surface can end. A bench does not end an outcrop."""
    sides, levels = strips.sides, strips.high[strips.highest]
    rising = np.flatnonzero(np.diff(levels) > FLATTEST_FACE * np.diff(sides) + strips.tolerance)
    outcrops = []
    for _, group in groupby(rising, lambda strip: soils[strips.region[strips.highest[strip]]]):
        own = list(group)
        first, last = own[0], own[-1]
        outcrops.append(
            Outcrop(sides[first, 0], levels[first, 0], sides[last, 1], levels[last, 1], strips.highest[first])
        )
    return [each for each in outcrops if each.y_high > each.y_low]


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
