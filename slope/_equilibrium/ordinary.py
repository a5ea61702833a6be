"""The Ordinary method of slices (Fellenius, 1936): moments about the centre, with no interslice forces."""

import math

from slope._equilibrium.jit import subroutine
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, NOT_CONVERGED, SOLVED
from slope._equilibrium.workspace import Slices
from slope._thresholds import GREATEST_INVERSE_FS, LEAST_INVERSE_FS


@subroutine
def ordinary(slices: Slices, center_x: float, center_y: float) -> int:
    """Leave 1 / F in `slices`, and return the status.

    The book's F = sum(c l + (W cos alpha - u l) tan phi) / sum(W sin alpha) is sum(resisting) / sum(driving). Here each
    term has its own arm, which on a composite circle is not the radius. Passive forces make it a quadratic in 1 / F.
    """
    constant = slices.known_moment
    linear = slices.passive_moment
    square = 0.0
    for i in range(slices.padded):
        arm = (slices.x[i] - center_x) * slices.sin[i] - (slices.y[i] - center_y) * slices.cos[i]
        constant -= arm * slices.driving[i]
        linear += arm * slices.resisting[i]
        square += arm * slices.passive_friction[i]
    if constant >= 0:
        return NO_DRIVING_FORCE
    discriminant = linear * linear - 4 * square * constant
    slices.inverse_fs = -2 * constant / (linear + math.sqrt(max(discriminant, 0.0)))
    slices.tan_theta = 0.0
    if not 0 < slices.inverse_fs < GREATEST_INVERSE_FS or discriminant < 0:
        return NOT_CONVERGED
    return SOLVED if slices.inverse_fs >= LEAST_INVERSE_FS else NO_DRIVING_FORCE
