"""The entry to Spencer's and Morgenstern-Price's methods. As a kernel of its own, it can compile beside the rest."""

import math

from slope._equilibrium.jit import kernel
from slope._equilibrium.planes import gather_planes
from slope._equilibrium.root_finding import spencer_or_morgenstern_price
from slope._equilibrium.surface_rows import CENTER_Y, RADIUS
from slope._equilibrium.workspace import Scratch
from slope._section.arrays import Floats


@kernel
def solve_rigorously(
    scratch: Scratch, surface: Floats, guess: float, half_sine: bool, searching: bool, has_held_face: bool
) -> int:
    """From a guess at 1 / F, leave it and tan theta in the slices, and return the status."""
    every_slice = scratch.slices[0]
    is_arc = surface[RADIUS] > 0
    slices = every_slice
    if not (half_sine or is_arc):
        slices = scratch.planes[0]
        gather_planes(every_slice, scratch.spans, slices)
    slices.half_sine = half_sine
    slices.center_y = surface[CENTER_Y] if is_arc else math.nan
    slices.inverse_fs = 0.0
    slices.tan_theta = math.nan
    status = spencer_or_morgenstern_price(slices, every_slice, surface, guess, searching, has_held_face)
    every_slice.inverse_fs = slices.inverse_fs
    every_slice.tan_theta = slices.tan_theta
    return status
