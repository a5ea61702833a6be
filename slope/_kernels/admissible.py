"""Which roots of Spencer's and Morgenstern-Price's equations may be reported.

Shear between slices can only resist. So a root that lies far below the F without that shear is a false one.
"""

import math

from slope._kernels.equilibrium import LEAST_M_ALPHA, m_terms, numerator, parallel_residuals, residuals
from slope._kernels.jit import routine, step
from slope._kernels.layout import NO_THETA, SMALL_M_ALPHA, SOLVED, Slices

SLIGHTLY_BACK = -math.tan(math.radians(10))
# The least F, as a share of that with level forces.
LEAST_SHARE_BACK = 0.98
LEAST_SHARE_SLIGHTLY_BACK = 0.95  # common on a weak seam under a cohesive crest
LEAST_SHARE_FORWARD = 0.9  # a steep cohesive scarp makes the F with level forces too high
ROUNDING = 1e-3  # where there is no leeway


@step
def _near_pole(work: Slices, i: int, k: float, lean: float) -> float:
    """1 if slice i has a small m-alpha, and so is near the pole where its normal force is unbounded.

    While a base is within a right angle of the interslice force, it is exempt if its friction takes nothing from m: it
    has none, or the base rises more steeply than the force. Then m is small only because the base is steep.
    """
    m, by_friction, _ = m_terms(work, i, k, lean)
    exempt = (by_friction >= 0) & (work.cos[i] + lean * work.sin[i] > 0)
    return 1.0 if (work.length[i] > 0) & (m < LEAST_M_ALPHA * math.sqrt(1 + lean * lean)) & (not exempt) else 0.0


@routine
def _is_below(work: Slices, k: float, share: float) -> bool:
    """Whether F is below this share of Janbu's, and on a circle of Bishop's too."""
    level = parallel_residuals(work, k * share, 0.0, 0.0, work.center_y)
    return level.poles > 0 or (level.force > 0 and not level.moment <= 0)


@routine
def inadmissible(work: Slices, k: float, lean: float) -> int:
    """Why a root must not be reported, or SOLVED."""
    if lean < SLIGHTLY_BACK and _is_below(work, k, LEAST_SHARE_BACK):
        return NO_THETA
    small = 0.0
    if work.half_sine:
        for i in range(work.count):
            small += _near_pole(work, i, k, lean * work.shape[i])
    else:
        for i in range(work.padded):
            small += _near_pole(work, i, k, lean)
    return SMALL_M_ALPHA if small > 0 else SOLVED


@step
def _pulls_apart(slices: Slices, k: float, lean: float) -> bool:
    """Whether some layer pulls harder than the soil above it pushes, which leaves the slices below it in tension."""
    thrust = least = greatest = 0.0
    for i in range(slices.count):
        thrust += numerator(slices, i, k)[0] / m_terms(slices, i, k, lean)[0]
        least = min(least, thrust * (slices.first_held - 1 <= i < slices.last_held))
        greatest = max(greatest, thrust)
    return -least > ROUNDING * greatest


@routine
def _is_lesser_twin(work: Slices) -> bool:
    """On a steep cohesive slope roots come in pairs. At the flatter one, the moment changes sign the unusual way."""
    left = residuals(work, work.k, work.lean)
    return left.force_k * left.moment_lean > left.force_lean * left.moment_k


@step
def _least_share(work: Slices, in_wall: bool) -> float:
    if work.lean >= 0:
        return LEAST_SHARE_FORWARD
    return 1 - ROUNDING if _is_lesser_twin(work) else LEAST_SHARE_BACK if in_wall else LEAST_SHARE_SLIGHTLY_BACK


@routine
def is_exploit(work: Slices, slices: Slices, usual: float, in_wall: bool) -> bool:
    """Whether a search among polylines must refuse the root in `work`. It would find the shape that gains most by it.

    A wall's fill carries no tension. So it has less leeway, and its layers may not balance the moments by pulling the
    slices apart: on a sharp V that leaves F below any sound mechanism's.
    """
    if work.lean < SLIGHTLY_BACK or _is_below(work, work.k, _least_share(work, in_wall)):
        return True
    return in_wall and work.lean < usual and slices.crossing_count > 0 and _pulls_apart(slices, work.k, work.lean)
