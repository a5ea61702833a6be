"""The flat arrays that a section compiles to: the whole interface between the section and the kernels.

Coordinates are those of the sliding frame, in which the mass moves left and the section starts at (0, 0). A quantity
that varies across a strip is stored as its value at the strip's left edge and its rate of change with x (`_dx`).
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]
Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


def record(floats: str, integers: str = "") -> np.dtype[Any]:
    """A row of named numbers whose fields read as attributes, compiled or not."""
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


# `rock` is the cell under the strip's lowest soil that can be entered, and `air` one past its highest. The loads
# include ponds, and the surcharge is the rest of the downward pressure.
STRIP = record(
    "left right ground ground_dx pond pond_dx load_x load_x_dx load_y load_y_dx surcharge surcharge_dx", "rock air"
)

# A trapezoid of one soil, wholly above or below the water line. At a point (x, y) in it, dx from the strip's edge:
#   the soil above weighs       overburden + overburden_dx * dx - unit_weight * y
#   with moment about y = 0     first_moment + first_moment_dx * dx + first_moment_dx2 * dx**2 - unit_weight * y**2 / 2
#   and the pore pressure is    pore + pore_dx * dx + pore_dy * y
CELL = record(
    "top top_dx unit_weight overburden overburden_dx first_moment first_moment_dx first_moment_dx2"
    " pore pore_dx pore_dy cohesion cohesion_gradient cohesion_datum tan_phi strength_ratio",
    "takes_point_pressures impenetrable",
)

# Of pore pressures at points: three corners, and the triangle beyond the side opposite each, or -1.
TRIANGLE = record("x0 y0 u0 x1 y1 u1 x2 y2 u2", "beyond0 beyond1 beyond2")
# The bottom and the top of the area that those points cover.
OUTLINE = record("x low high")

# Runs from its left end along (cos, sin). `front_first` is 1 when that end is the front. `active` marks an anchor.
LAYER = record("x y cos sin length strength connection sliding", "front_first active secondary")

LINE_LOAD = record("x y force_x force_y")

# A horizontal pressure on a vertical face, positive to the right, linear from `low` to `high`.
FACE_LOAD = record("x low high push_low push_high")

# The box round a stretch of rising ground.
SLOPE = record("x_low y_low x_high y_high")

# The box round a weak seam's outcrop, and the size up to which a slip there is local.
SEAM = record("x_low y_low x_high y_high widest tallest")

# The box round a held face. Its layers end by `reach`, and its facing holds a slide that crosses up to `most_crossed`.
HELD_FACE = record("x_low x_high y_low y_high top_layer reach", "most_crossed has_facing")


class SectionArrays(NamedTuple):
    """One section, for one direction of sliding."""

    strips: Records
    cells: Records
    layers: Records
    pullout: NDArray[np.float64]  # [layer, step]: resistance of the part from the left end, at equal steps
    line_loads: Records
    face_loads: Records
    still_water_faces: Records  # the opposite of the still water's push on each vertical face
    slopes: Records
    seams: Records
    held_faces: Records
    facing_shears: NDArray[np.float64]  # [held face, step], from its foot to its top; no rows where none has any
    pressure_triangles: Records
    pressure_outline: Records
    tolerance: float
    water_unit_weight: float
    still_water_level: float  # of the water whose push between slices is a known force
    still_water_weight: float  # its unit weight; 0 where there is no pond
    has_loads: bool
    has_strength_ratio: bool
    has_obstacles: bool  # impenetrable soil with other soil under it
    relief: float  # from the lowest ground to the highest
    deepest_beside: float  # a deeper slide that misses the layers is not local
    crack_depth: float
    crack_water: float
    lowest_layer: int  # with the furthest rear end, it tells the modes apart
    layers_end_x: float
    foot_x: float  # of the first held face
    reinforced_to_x: float  # the same, with the layers of faces that look the other way
