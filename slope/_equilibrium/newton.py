"""Newton's method for 1 / F, kept inside a bracket so that it cannot cross a pole of m-alpha."""

import math

from slope._equilibrium.equations import Residuals
from slope._equilibrium.jit import inlined
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, NOT_CONVERGED, SOLVED
from slope._thresholds import GREATEST_INVERSE_FS, LEAST_INVERSE_FS

PRECISION = 1e-5  # of the last step, which leaves an error of about its square
ITERATING = -1


@inlined
def bracketed_step(
    inverse_fs: float, value: float, slope: float, poles: float, low: float, high: float
) -> tuple[float, float, float]:
    """One step toward the zero of a rising `value`. Returns the next 1 / F, and the narrowed bracket."""
    if poles > 0 or (poles == 0 and value > 0):
        high = inverse_fs
    else:
        low = inverse_fs
    following = inverse_fs - value / slope
    if poles != 0 or not low <= following <= high or slope <= 0:
        following = 4 * inverse_fs if high == math.inf else inverse_fs / 8 if low == 0 else (low + high) / 2
    return following, low, high


@inlined
def force_balance_status(inverse_fs: float, following: float, left: Residuals, precision: float) -> int:
    """The status of a search for the 1 / F at which forces balance, which has just stepped to `following`."""
    is_balanced = left.poles == 0 and abs(left.force) <= precision * inverse_fs * left.force_by_fs
    if is_balanced and inverse_fs >= LEAST_INVERSE_FS:
        return SOLVED
    if inverse_fs < LEAST_INVERSE_FS and following <= inverse_fs * (1 + PRECISION):
        return NO_DRIVING_FORCE
    is_moving = abs(following - inverse_fs) > precision * inverse_fs / 100
    return ITERATING if is_moving and inverse_fs < GREATEST_INVERSE_FS else NOT_CONVERGED


@inlined
def jacobian(left: Residuals) -> float:
    """The determinant of the two equations' derivatives."""
    return left.force_by_fs * left.moment_by_theta - left.force_by_theta * left.moment_by_fs
