"""Each trapezoid's weight, pore pressure and strength, as the few coefficients that a slice needs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from mse._interface import Soil
from slope._section.arrays import CELL, Floats, Records
from slope._section.strips import Strips

_WEIGHT_TERMS = ("overburden", "overburden_dx", "first_moment", "first_moment_dx", "first_moment_dx2")


def soil_cells(strips: Strips, soils: Sequence[Soil], submerged: NDArray[np.bool_], y0: float) -> Records:
    """One cell for each trapezoid, dry so far. `soils` has the soil of each region."""
    cells = np.zeros(len(strips.strip), CELL)

    def of_soils(key: str) -> Floats:
        return np.array([getattr(soil, key) for soil in soils], dtype=float)[strips.region]

    cells["cohesion"] = of_soils("cohesion") + of_soils("minimum_strength")  # a soil has one or the other
    cells["strength_ratio"] = of_soils("strength_ratio")
    cells["impenetrable"] = of_soils("impenetrable")
    cells["cohesion_gradient"] = of_soils("cohesion_gradient")
    cells["cohesion_datum"] = of_soils("cohesion_datum") - y0
    cells["tan_phi"] = np.tan(np.radians(of_soils("friction_angle")))
    cells["unit_weight"] = weight = np.where(submerged, of_soils("wet_unit_weight"), of_soils("unit_weight"))

    def terms(heights: Floats) -> Floats:
        """The weight and moment of this soil from y = 0 up to a line, as polynomials in dx."""
        y, rise = linear(strips, heights)
        return np.array([y, rise, y * y / 2, y * rise, rise * rise / 2]) * weight

    to_top = terms(strips.high)
    above = to_top + _sum_above(strips, to_top - terms(strips.low))
    for name, values in zip(_WEIGHT_TERMS, above, strict=True):
        cells[name] = values
    cells["top"], cells["top_dx"] = linear(strips, strips.high)
    return cells


def linear(strips: Strips, ends: Floats) -> tuple[Floats, Floats]:
    """Each trapezoid's value at the left edge and its rate of change, from those at the two edges."""
    return ends[:, 0], (ends[:, 1] - ends[:, 0]) / np.diff(strips.edges)[strips.strip]


def _sum_above(strips: Strips, values: Floats) -> Floats:
    """For each trapezoid, the sum over those above it. One running sum would lose digits to a steep thin strip."""
    total = np.zeros_like(values)
    upper = strips.highest
    lowest = strips.lowest
    while (more := upper > lowest).any():
        upper = upper[more] - 1
        lowest = lowest[more]
        total[..., upper] = total[..., upper + 1] + values[..., upper + 1]
    return total


def add_water(cells: Records, strips: Strips, water: Floats, unit_weight: Floats, phreatic: NDArray[np.bool_]) -> None:
    """Pore pressure from each cell's water line. `unit_weight` is the water's, and zero in the cells that feel none."""
    level, gradient = linear(strips, water)
    per_head = unit_weight / (1 + phreatic * gradient**2)
    cells["pore"] = per_head * level
    cells["pore_dx"] = per_head * gradient
    cells["pore_dy"] = -per_head


def add_pore_pressure_ratio(cells: Records, ru: Floats) -> None:
    """Pore pressure as a share of the weight of the soil above."""
    cells["pore"] += ru * cells["overburden"]
    cells["pore_dx"] += ru * cells["overburden_dx"]
    cells["pore_dy"] -= ru * cells["unit_weight"]
