"""Which roots of Spencer's and Morgenstern-Price's equations may be reported.

Shear between slices can only resist. So a root that lies far below the F without that shear is a spurious one.
"""

import math

from slope._equilibrium.equations import slice_m_alpha, slice_net_resistance
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.morgenstern_price import residuals
from slope._equilibrium.newton import jacobian
from slope._equilibrium.outcomes import (
    BELOW_JANBU,
    LAYERS_CAUSE_TENSION,
    NO_THETA,
    SMALL_M_ALPHA,
    SOLVED,
    THETA_DIPS_BACK,
)
from slope._equilibrium.spencer import spencer
from slope._equilibrium.workspace import Slices
from slope._thresholds import (
    BACK_TAN_THETA,
    LEAST_M_ALPHA,
    LEAST_M_ALPHA_WITH_THETA,
    LEAST_SHARE_BACK,
    LEAST_SHARE_FORWARD,
    LEAST_SHARE_SLIGHTLY_BACK,
    NO_LEEWAY,
    SLIGHTLY_BACK_TAN_THETA,
    STEEPEST_SEARCHED_TAN_THETA,
)


@inlined
def _m_alpha_at_risk(slices: Slices, i: int, inverse_fs: float, tan_theta: float) -> float:
    """m-alpha of slice i, or 1 where it cannot make the normal force grow without bound.

    While a base is within a right angle of the interslice force, that is so if its friction takes nothing from m-alpha:
    it has none, or the base rises more steeply than the force. Then m-alpha is small only as the base is steep.
    """
    m, by_friction, _ = slice_m_alpha(slices, i, inverse_fs, tan_theta)
    is_exempt = (by_friction >= 0) & (slices.cos[i] + tan_theta * slices.sin[i] > 0)
    return 1.0 if is_exempt | (slices.length[i] == 0) else m / math.sqrt(1 + tan_theta * tan_theta)


@subroutine
def _has_m_alpha_below(slices: Slices, inverse_fs: float, tan_theta: float, least: float) -> bool:
    small = 0.0
    if slices.half_sine:
        for i in range(slices.count):
            small += _m_alpha_at_risk(slices, i, inverse_fs, tan_theta * slices.interslice_function[i]) < least
    else:
        for i in range(slices.padded):
            small += _m_alpha_at_risk(slices, i, inverse_fs, tan_theta) < least
    return small > 0


@subroutine
def _is_below_simplified(slices: Slices, inverse_fs: float, share: float) -> bool:
    """Whether F is below this share of Janbu's, and on a circle of Bishop's too."""
    left = spencer(slices, inverse_fs * share, 0.0, 0.0, slices.center_y)
    return left.poles > 0 or (left.force > 0 and not left.moment <= 0)


@subroutine
def root_status(slices: Slices, inverse_fs: float, tan_theta: float) -> int:
    """Why a root must not be reported, or SOLVED."""
    if tan_theta < BACK_TAN_THETA and _is_below_simplified(slices, inverse_fs, LEAST_SHARE_BACK):
        return NO_THETA
    if not _has_m_alpha_below(slices, inverse_fs, tan_theta, LEAST_M_ALPHA):
        return SOLVED
    is_sound = not (
        _has_m_alpha_below(slices, inverse_fs, tan_theta, LEAST_M_ALPHA_WITH_THETA)
        or _has_m_alpha_below(slices, inverse_fs, 0.0, LEAST_M_ALPHA)
        or _is_below_simplified(slices, inverse_fs, LEAST_SHARE_BACK)
    )
    return SOLVED if is_sound else SMALL_M_ALPHA


@inlined
def _layers_cause_tension(slices: Slices, inverse_fs: float, tan_theta: float) -> bool:
    """Whether some layer pulls harder than the soil above it pushes, which leaves the slices below it in tension."""
    thrust = least = greatest = 0.0
    for i in range(slices.count):
        thrust += slice_net_resistance(slices, i, inverse_fs)[0] / slice_m_alpha(slices, i, inverse_fs, tan_theta)[0]
        least = min(least, thrust * (slices.first_crossed - 1 <= i < slices.last_crossed))
        greatest = max(greatest, thrust)
    return -least > NO_LEEWAY * greatest


@subroutine
def _is_flatter_of_pair(slices: Slices) -> bool:
    """On a steep cohesive slope roots come in pairs. At the flatter one, the moment changes sign the unusual way."""
    return jacobian(residuals(slices, slices.inverse_fs, slices.tan_theta)) > 0


@inlined
def _least_share(slices: Slices, has_held_face: bool) -> float:
    if slices.tan_theta >= 0:
        return LEAST_SHARE_FORWARD
    if _is_flatter_of_pair(slices):
        return 1 - NO_LEEWAY
    return LEAST_SHARE_BACK if has_held_face else LEAST_SHARE_SLIGHTLY_BACK


@subroutine
def status_in_search(slices: Slices, every_slice: Slices, usual_tan_theta: float, has_held_face: bool) -> int:
    """Why a search among polylines must refuse the root in `slices`, or SOLVED. It would seek out any leeway.

    The fill behind a held face carries no tension. So it has less leeway, and its layers may not balance the moments by
    pulling the slices apart: on a sharp V that leaves F below any sound mechanism's.
    """
    inverse_fs, tan_theta = slices.inverse_fs, slices.tan_theta
    if tan_theta < SLIGHTLY_BACK_TAN_THETA:
        return THETA_DIPS_BACK
    if tan_theta > STEEPEST_SEARCHED_TAN_THETA:
        return NO_THETA
    if _is_below_simplified(slices, inverse_fs, _least_share(slices, has_held_face)):
        return BELOW_JANBU
    is_suspect = has_held_face and tan_theta < usual_tan_theta and every_slice.crossing_count > 0
    return LAYERS_CAUSE_TENSION if is_suspect and _layers_cause_tension(every_slice, inverse_fs, tan_theta) else SOLVED
