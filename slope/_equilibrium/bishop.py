"""Bishop's (1955) and Janbu's (1954) simplified methods: both take the interslice forces as horizontal."""

import math

from slope._equilibrium.equations import slice_m_alpha, slice_net_resistance
from slope._equilibrium.jit import inlined
from slope._equilibrium.newton import bracketed_step
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, NOT_CONVERGED, SMALL_M_ALPHA, SOLVED
from slope._equilibrium.workspace import Slices
from slope._thresholds import GREATEST_INVERSE_FS, LEAST_INVERSE_FS, LEAST_M_ALPHA

HALLEY_PRECISION = 1e-3  # of the last step, which leaves an error of about its cube


@inlined
def residual(
    slices: Slices, inverse_fs: float, by_moments: float, center_y: float
) -> tuple[float, float, float, float]:
    """The moment (1) or force (0) left over, its slope and half its curvature, and how many m-alphas are small."""
    value = slope = curvature = small = 0.0
    for i in range(slices.padded):
        m, m_by_fs, _ = slice_m_alpha(slices, i, inverse_fs, 0.0)
        net, net_by_fs = slice_net_resistance(slices, i, inverse_fs)
        over_m = 1 / m
        arm_over_m = (1 + by_moments * (center_y - 1 - slices.y[i])) * over_m  # the arm is 1 for forces
        rate = net_by_fs - net * over_m * m_by_fs
        value += net * arm_over_m
        slope += rate * arm_over_m
        curvature += (slices.passive_friction[i] - rate * over_m * m_by_fs) * arm_over_m
        small += 1.0 if (m < LEAST_M_ALPHA) & (m_by_fs < 0) else 0.0
    value += by_moments * (slices.known_moment + inverse_fs * slices.passive_moment)
    slope += by_moments * slices.passive_moment
    return value, slope, curvature, small


@inlined
def bishop_or_janbu(slices: Slices, inverse_fs: float, is_bishop: bool, center_y: float) -> int:
    """From a first guess, leave 1 / F in `slices` and return the status.

    Bishop's  F = sum((c b + (W - u b) tan phi) / m_alpha) / sum(W sin alpha)  says that the interslice forces have no
    moment about the centre. With theta = 0 in `equations.py`, that is sum(H R cos alpha) = 0, and R cos alpha is the
    depth of the base below the centre. Janbu's equation says that they have no resultant: sum(H) = 0.

    The book iterates on F. Halley's method is exact for one slice, so it seldom needs more than two steps. A small
    m-alpha only gets smaller as F falls, so it closes the bracket on that side.
    """
    low, high = 0.0, math.inf
    failure = NOT_CONVERGED
    for _ in range(100):
        value, slope, curvature, small = residual(slices, inverse_fs, 1.0 if is_bishop else 0.0, center_y)
        halley_slope = slope - value * curvature / slope
        if small == 0 and abs(value) <= HALLEY_PRECISION * inverse_fs * min(slope, halley_slope):
            slices.inverse_fs = inverse_fs - value / halley_slope
            slices.tan_theta = 0.0
            return SOLVED if slices.inverse_fs >= LEAST_INVERSE_FS else NO_DRIVING_FORCE
        if inverse_fs < LEAST_INVERSE_FS and value > 0:
            return NO_DRIVING_FORCE
        if small > 0:
            failure = SMALL_M_ALPHA
        inverse_fs, low, high = bracketed_step(inverse_fs, value, halley_slope, small, low, high)
        if not LEAST_INVERSE_FS / 8 <= inverse_fs < GREATEST_INVERSE_FS or high - low < 1e-4 * low:
            break
    return failure if value <= 0 or inverse_fs >= LEAST_INVERSE_FS else NO_DRIVING_FORCE
