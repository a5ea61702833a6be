"""Paint a solved surface into the safety map."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slope._equilibrium.geometry import ground_of
from slope._equilibrium.jit import inlined
from slope._equilibrium.planes import PARALLEL
from slope._equilibrium.workspace import Row, Slices
from slope._section.arrays import Records


class Canvas(NamedTuple):
    """A grid of square cells from the origin, row after row. One with no cells is not painted."""

    cells: NDArray[np.float32]
    rows: int
    columns: int
    per_length: float  # cells in a unit of length


STRIDE = 1.5  # cells; a little more than a cell's diagonal
NO_CANVAS = Canvas(np.zeros(0, np.float32), 0, 0, 0.0)
SKIMMING = 0.2  # the cover over a base, as a share of its distance from the toe


@inlined
def skimming_slices(strips: Records, slices: Slices, spans: Records) -> int:
    """How many slices of a polyline, from its toe, only skim the ground on their way down to the mass.

    Such a sliver resists so little that F hardly changes with its length, so it would streak the map.
    """
    for index in range(slices.span_count):
        span = spans[index]
        cover = ground_of(strips[span.strip], span.x1) - span.y1
        if span.curved or slices.sin[span.first] > PARALLEL or cover >= SKIMMING * (span.x1 - spans[0].x0):
            return span.first
    return 0


@inlined
def _whole(place: np.float32, last: np.float32) -> np.float32:
    return np.floor(place if place < last else last)


@inlined
def paint(canvas: Canvas, slices: Slices, bases: Row, first: int, factor: float) -> None:
    """Lower to `factor` the cells that the bases from `first` on pass through, at steps of at most STRIDE."""
    cells, rows, columns, per_length = canvas
    steps = math.ceil(slices.longest * per_length / STRIDE)
    value = np.float32(factor)
    padded = (slices.count + 15) & -16
    for i in range(padded):  # in cells, and in single precision, so that a vector holds twice as many
        reach = slices.length[i] * per_length
        bases.column[i] = slices.x[i] * per_length
        bases.row[i] = slices.y[i] * per_length
        bases.across[i] = reach * slices.cos[i]
        bases.up[i] = reach * slices.sin[i]
    width = np.float32(columns)
    last_column = np.float32(columns - 1)
    last_row = np.float32(rows - 1)
    for turn in range(steps):
        offset = np.float32((turn + 0.5) / steps - 0.5)
        for i in range(padded):
            column = abs(bases.column[i] + offset * bases.across[i])
            row = abs(bases.row[i] + offset * bases.up[i])
            bases.cell[i] = np.int32(_whole(row, last_row) * width + _whole(column, last_column))
        for i in range(np.uintp(first), np.uintp(slices.count)):  # unsigned, to spare the test for a negative index
            if value < cells[bases.cell[i]]:
                cells[bases.cell[i]] = value
