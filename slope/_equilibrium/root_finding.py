"""The F and theta at which both forces and moments balance, in Spencer's and Morgenstern-Price's methods.

The equations can have several roots. The one reported is the admissible root nearest to a usual inclination. Newton's
method nearly always finds it; otherwise the curve on which forces balance is followed outward until the moments do.
"""

import math
from typing import NamedTuple

from slope._equilibrium.equations import sum_known_forces
from slope._equilibrium.jit import inlined, pasted, subroutine
from slope._equilibrium.morgenstern_price import residuals, set_half_sine
from slope._equilibrium.newton import ITERATING, PRECISION, bracketed_step, force_balance_status, jacobian
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, NO_THETA, NOT_CONVERGED, SMALL_M_ALPHA, SOLVED
from slope._equilibrium.spurious_roots import root_status, status_in_search
from slope._equilibrium.surface_rows import RADIUS, last_point, point
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats
from slope._thresholds import (
    LEAST_INVERSE_FS,
    MOMENT_LEFT,
    NEAR_USUAL_TAN_THETA,
    STEEPEST_TAN_THETA,
    STEEPEST_USUAL_TAN_THETA,
    USUAL_SHARE_OF_GRADIENT,
)

THETA_STEP = math.radians(8)
ROUGH = 0.01  # the precision in 1 / F while only the sign of the moment matters


class ForceBalance(NamedTuple):
    """A point of the curve on which forces balance: the moment left there, and the rates along it, by tan theta."""

    status: int
    inverse_fs: float
    moment: float
    moment_rate: float
    inverse_fs_rate: float


@subroutine
def _balance_forces(slices: Slices, inverse_fs: float, tan_theta: float, precision: float) -> ForceBalance:
    low, high = 0.0, math.inf
    for _ in range(60):
        left = residuals(slices, inverse_fs, tan_theta)
        following, low, high = bracketed_step(inverse_fs, left.force, left.force_by_fs, left.poles, low, high)
        status = force_balance_status(inverse_fs, following, left, precision)
        if status != ITERATING:
            rate = -left.force_by_theta / left.force_by_fs
            return ForceBalance(
                status=status,
                inverse_fs=following,
                moment=left.moment + left.moment_by_fs * (following - inverse_fs),
                moment_rate=left.moment_by_theta + left.moment_by_fs * rate,
                inverse_fs_rate=rate,
            )
        inverse_fs = following
    return ForceBalance(status=NOT_CONVERGED, inverse_fs=inverse_fs, moment=0.0, moment_rate=0.0, inverse_fs_rate=0.0)


@inlined
def _keep_root(slices: Slices, inverse_fs: float, tan_theta: float) -> int:
    slices.inverse_fs = inverse_fs
    slices.tan_theta = tan_theta
    return root_status(slices, inverse_fs, tan_theta)


@subroutine
def _newton(slices: Slices, inverse_fs: float, tan_theta: float, least: float, greatest: float) -> int:
    """Newton's method on both equations, giving up if tan theta leaves least..greatest."""
    for _ in range(10):
        left = residuals(slices, inverse_fs, tan_theta)
        determinant = jacobian(left)
        fs_step = (left.moment * left.force_by_theta - left.force * left.moment_by_theta) / determinant
        theta_step = (left.force * left.moment_by_fs - left.moment * left.force_by_fs) / determinant
        damping = 1 / max(1.0, 2 * abs(fs_step) / inverse_fs, 4 * abs(theta_step) / (1 + tan_theta * tan_theta))
        inverse_fs += damping * fs_step
        tan_theta += damping * theta_step
        if left.force_by_fs <= 0 or not least <= tan_theta <= greatest or not inverse_fs >= LEAST_INVERSE_FS:
            break
        if abs(fs_step) <= PRECISION * inverse_fs and abs(theta_step) <= 10 * PRECISION:
            return _keep_root(slices, inverse_fs, tan_theta)
    return NOT_CONVERGED


@subroutine
def _root_between(slices: Slices, inverse_fs: float, one: float, other: float, moment_at_one: float) -> int:
    """The root between two values of tan theta at which the moment has opposite signs."""
    tan_theta = (one + other) / 2
    slack = abs(other - one) / 10
    status = _newton(slices, inverse_fs, tan_theta, min(one, other) - slack, max(one, other) + slack)
    if status != NOT_CONVERGED:
        return status
    for _ in range(60):
        here = _balance_forces(slices, inverse_fs, tan_theta, PRECISION)
        inverse_fs = here.inverse_fs
        if here.status != SOLVED:
            return NO_THETA
        if abs(here.moment) <= 1e-7 * abs(here.moment_rate):
            return _keep_root(slices, inverse_fs, tan_theta)
        if here.moment * moment_at_one > 0:
            one = tan_theta
        else:
            other = tan_theta
        following = tan_theta - here.moment / here.moment_rate
        tan_theta = following if (following - one) * (following - other) < 0 else (one + other) / 2
    return NOT_CONVERGED


@inlined
def _turned(tan_theta: float, tan_turn: float) -> float:
    """tan(theta + turn), stopping at the steepest."""
    denominator = 1 - tan_theta * tan_turn
    if denominator > 0:
        return min(max((tan_theta + tan_turn) / denominator, -STEEPEST_TAN_THETA), STEEPEST_TAN_THETA)
    return math.copysign(STEEPEST_TAN_THETA, tan_turn)


@subroutine
def _follow_force_balance(slices: Slices, inverse_fs: float, tan_theta: float, way: float, limit: float) -> int:
    """Follow the balance of forces from `tan_theta` toward `limit`, and stop at the first admissible root."""
    here = _balance_forces(slices, inverse_fs, tan_theta, ROUGH)
    status = NO_THETA
    stride = THETA_STEP
    while way * (limit - tan_theta) > 0 and stride > THETA_STEP / 10:
        on_curve = here.status == SOLVED
        # Go little further than the tangent points, so that two close roots are not both stepped over.
        ahead = -way * here.moment / (here.moment_rate * (1 + tan_theta * tan_theta)) if on_curve else -1.0
        further = _turned(tan_theta, way * (min(max(1.2 * ahead, THETA_STEP / 16), stride) if ahead > 0 else stride))
        predicted = here.inverse_fs + here.inverse_fs_rate * (further - tan_theta)
        guess = min(max(predicted, here.inverse_fs / 2), 2 * here.inverse_fs) if on_curve else 1.0
        there = _balance_forces(slices, guess, further, ROUGH)
        if on_curve and there.status != SOLVED:
            stride /= 4
            continue
        if on_curve and here.moment * there.moment <= 0:
            status = _root_between(slices, (here.inverse_fs + there.inverse_fs) / 2, tan_theta, further, here.moment)
            if status == SOLVED:
                break
        if there.status == SOLVED and way * further > 0 and root_status(slices, there.inverse_fs, further) != SOLVED:
            break  # further out is only worse
        tan_theta = further
        here = there
    return status


@inlined
def _is_one_plane(slices: Slices) -> bool:
    """On one plane with one friction angle, F is the wedge's whatever the interslice forces are."""
    spread = 0.0
    for i in range(slices.count):
        spread += abs(slices.sin[i] - slices.sin[0]) + abs(slices.tan_phi[i] - slices.tan_phi[0])
    return spread < 1e-7 * slices.count


@subroutine
def _by_forces_alone(slices: Slices, inverse_fs: float, usual: float, status: int) -> int:
    """For a surface without a root: the wedge's own F if it is one plane, and otherwise an estimate and the reason."""
    is_plane = _is_one_plane(slices)
    tan_theta = slices.sin[0] / slices.cos[0] if is_plane and not slices.half_sine else usual
    forces = _balance_forces(slices, inverse_fs, tan_theta, PRECISION)
    is_sound = forces.status == SOLVED and (is_plane or root_status(slices, forces.inverse_fs, usual) == SOLVED)
    slices.inverse_fs = forces.inverse_fs * is_sound
    slices.tan_theta = math.nan
    if is_sound and is_plane:
        return SOLVED
    return status if is_sound or forces.status != SOLVED else SMALL_M_ALPHA


@subroutine
def _closest_approach(slices: Slices, inverse_fs: float, tan_theta: float, allowed: float) -> int:
    """Take the point at which the moment comes closest to zero as a root, if no more than `allowed` is left there.

    Two roots can merge and vanish, and a search often ends just before they do. Rounded, its surface may have none.
    """
    here = _balance_forces(slices, inverse_fs, tan_theta, PRECISION)
    step = -THETA_STEP / 4
    for _ in range(20):
        there = _balance_forces(slices, here.inverse_fs, tan_theta + step, PRECISION)
        tan_theta += step
        if here.status != SOLVED or there.status != SOLVED or abs(tan_theta) > STEEPEST_TAN_THETA:
            break
        if abs(step) < 100 * PRECISION:
            return _keep_root(slices, there.inverse_fs, tan_theta) if abs(there.moment) <= allowed else NO_THETA
        step = min(max(step * there.moment_rate / (here.moment_rate - there.moment_rate), -THETA_STEP), THETA_STEP)
        here = there
    return NO_THETA


@pasted
def _nearest_root(slices: Slices, inverse_fs: float, usual: float) -> int:
    upward = _follow_force_balance(slices, inverse_fs, usual, 1.0, STEEPEST_TAN_THETA)
    upper_inverse_fs = slices.inverse_fs
    upper_tan_theta = slices.tan_theta
    limit = -STEEPEST_TAN_THETA
    if upward == SOLVED:
        limit = math.tan(max(2 * math.atan(usual) - math.atan(upper_tan_theta), -1.5))
    downward = _follow_force_balance(slices, inverse_fs, usual, -1.0, max(limit, -STEEPEST_TAN_THETA))
    if upward == SOLVED and (downward != SOLVED or slices.tan_theta < limit):
        slices.inverse_fs = upper_inverse_fs
        slices.tan_theta = upper_tan_theta
        return SOLVED
    return upward if downward == NO_THETA else downward


@pasted
def spencer_or_morgenstern_price(
    slices: Slices, every_slice: Slices, surface: Floats, guess: float, searching: bool, has_held_face: bool
) -> int:
    """From a guess at 1 / F, leave it and tan theta in `slices`, and return the status.

    Without a root, 1 / F is an estimate from forces alone, or 0, and tan theta is NaN.
    `slices` is `every_slice`, or the few that stand in for them. A search among polylines refuses more
    roots than a given surface does, but never takes another one; the refused root stays in `slices`.
    """
    x0, y0 = point(surface, 0)
    x1, y1 = last_point(surface)
    usual = min(max(USUAL_SHARE_OF_GRADIENT * (y1 - y0) / (x1 - x0), 0.0), STEEPEST_USUAL_TAN_THETA)
    slices.pivot_x = every_slice.x[every_slice.count // 2]
    slices.pivot_y = every_slice.y[every_slice.count // 2]
    if slices.half_sine:
        set_half_sine(slices, x0, x1)
    status = _newton(slices, guess, usual, _turned(usual, -NEAR_USUAL_TAN_THETA), _turned(usual, NEAR_USUAL_TAN_THETA))
    if status != SOLVED:
        forces = _balance_forces(slices, guess, usual, ROUGH)
        if forces.status == NO_DRIVING_FORCE and _balance_forces(slices, guess, 0.0, ROUGH).status == NO_DRIVING_FORCE:
            return NO_DRIVING_FORCE
        if forces.status == SOLVED:
            guess = forces.inverse_fs
        status = _nearest_root(slices, guess, usual)
    if status == NO_THETA and not searching and not _is_one_plane(slices):
        allowed = MOMENT_LEFT * (x1 - x0) * abs(sum_known_forces(every_slice)[0])
        status = SOLVED if _closest_approach(slices, guess, usual, allowed) == SOLVED else status
    if status != SOLVED:
        return _by_forces_alone(slices, guess, usual, status)
    if searching and surface[RADIUS] == 0:
        status = status_in_search(slices, every_slice, usual, has_held_face)
    return SOLVED if status == SOLVED or _is_one_plane(slices) else status
