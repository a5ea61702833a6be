"""The bottom of the section, and the impenetrable soil that rests on it."""

import numpy as np

from slope._section.arrays import CELL, Floats, Indices, Records
from slope._section.strips import Strips


def count_rock_cells(strips: Strips, cells: Records) -> Indices:
    """How many trapezoids at the bottom of each strip are impenetrable."""
    can_be_entered = np.append(np.flatnonzero(cells["impenetrable"] == 0), len(cells))
    return (
        np.minimum(can_be_entered[np.searchsorted(can_be_entered, strips.lowest)], strips.highest + 1) - strips.lowest
    )


def top_of_rock(strips: Strips, rock_cells: Indices) -> Floats:
    """The line under which no surface passes."""
    highest = strips.high[strips.lowest + rock_cells - 1]
    return strips.outline(np.where(rock_cells[:, None] > 0, highest, strips.low[strips.lowest]))


def with_rock(strips: Strips, cells: Records) -> Records:
    """Put a cell for the rock under each strip, so that every soil cell's bottom is the top of the one before."""
    order = np.arange(len(strips.lowest))
    stacked = np.zeros(len(cells) + len(order), CELL)
    stacked[np.arange(len(cells)) + strips.strip + 1] = cells
    bottom = strips.low[strips.lowest]
    rock = strips.lowest + order
    stacked["top"][rock] = bottom[:, 0]
    stacked["top_dx"][rock] = (bottom[:, 1] - bottom[:, 0]) / np.diff(strips.edges)
    return stacked
