"""Spencer and Morgenstern-Price: the k and the lean at which both forces and moments balance.

The equations can have several roots. The one reported is the admissible root nearest to a usual inclination. Newton's
method nearly always finds it; otherwise the curve on which forces balance is followed outward until the moment does.
"""

import math
from typing import NamedTuple

from slope._kernels.admissible import SLIGHTLY_BACK, inadmissible, is_exploit
from slope._kernels.equilibrium import (
    LEAST_K,
    PRECISION,
    narrow,
    residuals,
    settled,
)
from slope._kernels.geometry import last_point, point
from slope._kernels.jit import routine, stage, step
from slope._kernels.layout import NO_DRIVING_FORCE, NO_THETA, NOT_CONVERGED, SMALL_M_ALPHA, SOLVED, Slices
from slope._section.strips import Floats

STEEPEST = math.tan(math.radians(80))
STRIDE = math.radians(8)
ROUGH = 0.01  # of the last step in k, while only the sign of the moment matters
NEAR = math.tan(math.radians(25))


@routine
def half_sine(work: Slices, start_x: float, end_x: float) -> None:
    """Morgenstern-Price's interslice function, on the right side of each slice."""
    for i in range(work.count - 1):
        side = work.x[i] + work.length[i] * work.cos[i] / 2
        work.shape[i] = math.sin(math.pi * (side - start_x) / (end_x - start_x))
    work.shape[work.count - 1] = 0.0


class Balance(NamedTuple):
    """A point of the curve on which forces balance: the moment left there, and the rates along the curve."""

    status: int
    k: float
    moment: float
    moment_rate: float
    k_rate: float


@routine
def _balance_forces(work: Slices, k: float, lean: float, precision: float) -> Balance:
    low, high = 0.0, math.inf
    for _ in range(60):
        left = residuals(work, k, lean)
        following, low, high = narrow(k, left.force, left.force_k, left.poles, low, high)
        status = settled(k, following, left.force, left.force_k, left.poles, precision)
        if status >= 0:
            moment, k_rate = left.moment + left.moment_k * (following - k), -left.force_lean / left.force_k
            return Balance(status, following, moment, left.moment_lean + left.moment_k * k_rate, k_rate)
        k = following
    return Balance(NOT_CONVERGED, k, 0.0, 0.0, 0.0)


@routine
def _newton(work: Slices, k: float, lean: float, least: float, greatest: float) -> int:
    """Newton's method on both equations, giving up if the lean leaves least..greatest."""
    for _ in range(10):
        left = residuals(work, k, lean)
        determinant = left.force_k * left.moment_lean - left.force_lean * left.moment_k
        k_step = (left.moment * left.force_lean - left.force * left.moment_lean) / determinant
        lean_step = (left.force * left.moment_k - left.moment * left.force_k) / determinant
        damping = 1 / max(1.0, 2 * abs(k_step) / k, 4 * abs(lean_step) / (1 + lean * lean))
        k, lean = k + damping * k_step, lean + damping * lean_step
        if left.force_k <= 0 or not least <= lean <= greatest or not k >= LEAST_K:
            break
        if abs(k_step) <= PRECISION * k and abs(lean_step) <= 10 * PRECISION:
            work.k, work.lean = k, lean
            return inadmissible(work, k, lean)
    return NOT_CONVERGED


@routine
def _root_between(work: Slices, k: float, one: float, other: float, moment_at_one: float) -> int:
    """The root between two leans at which the moment has opposite signs."""
    lean, slack = (one + other) / 2, abs(other - one) / 10
    status = _newton(work, k, lean, min(one, other) - slack, max(one, other) + slack)
    if status != NOT_CONVERGED:
        return status
    for _ in range(60):
        status, k, moment, rate, _ = _balance_forces(work, k, lean, PRECISION)
        if status != SOLVED:
            return NO_THETA
        if abs(moment) <= 1e-7 * abs(rate):
            work.k, work.lean = k, lean
            return inadmissible(work, k, lean)
        one, other = (lean, other) if moment * moment_at_one > 0 else (one, lean)
        following = lean - moment / rate
        lean = following if (following - one) * (following - other) < 0 else (one + other) / 2
    return NOT_CONVERGED


@step
def turned(lean: float, by: float) -> float:
    """tan(a + b), from lean = tan(a) and by = tan(b), stopping at the steepest lean."""
    below = 1 - lean * by
    return min(max((lean + by) / below, -STEEPEST), STEEPEST) if below > 0 else math.copysign(STEEPEST, by)


@routine
def _follow(work: Slices, k: float, lean: float, way: float, limit: float) -> int:
    """Follow the balance of forces from `lean` toward `limit`, and stop at the first admissible root."""
    here, verdict, stride = _balance_forces(work, k, lean, ROUGH), NO_THETA, STRIDE
    while way * (limit - lean) > 0 and stride > STRIDE / 10:
        on_curve = here.status == SOLVED
        # Go little further than the tangent points, so that two close roots are not both stepped over.
        ahead = -way * here.moment / (here.moment_rate * (1 + lean * lean)) if on_curve else -1.0
        further = turned(lean, way * (min(max(1.2 * ahead, STRIDE / 16), stride) if ahead > 0 else stride))
        k = min(max(here.k + here.k_rate * (further - lean), here.k / 2), 2 * here.k) if on_curve else 1.0
        there = _balance_forces(work, k, further, ROUGH)
        if on_curve and there.status != SOLVED:
            stride /= 4
            continue
        if on_curve and here.moment * there.moment <= 0:
            verdict = _root_between(work, (here.k + there.k) / 2, lean, further, here.moment)
            if verdict == SOLVED:
                break
        if there.status == SOLVED and way * further > 0 and inadmissible(work, there.k, further) != SOLVED:
            break  # further out is only worse
        lean, here = further, there
    return verdict


@step
def _is_one_plane(work: Slices) -> bool:
    """On one plane with one friction angle, F is the wedge's whatever the interslice forces are."""
    spread = 0.0
    for i in range(work.count):
        spread += abs(work.sin[i] - work.sin[0]) + abs(work.tan_phi[i] - work.tan_phi[0])
    return spread < 1e-7 * work.count


@routine
def _by_forces_alone(work: Slices, k: float, usual: float, status: int) -> int:
    """For a surface without a root: the wedge's own F if it is one plane, and otherwise an estimate and the reason."""
    plane = _is_one_plane(work)
    forces = _balance_forces(work, k, work.sin[0] / work.cos[0] if plane and not work.half_sine else usual, PRECISION)
    sound = forces.status == SOLVED and (plane or inadmissible(work, forces.k, usual) == SOLVED)
    work.k, work.lean = forces.k * sound, math.nan
    return SOLVED if sound and plane else status if sound or forces.status != SOLVED else SMALL_M_ALPHA


@stage
def _nearest_root(work: Slices, k: float, usual: float, furthest_back: float) -> int:
    upward = _follow(work, k, usual, 1.0, STEEPEST)
    k_up, lean_up = work.k, work.lean
    limit = math.tan(max(2 * math.atan(usual) - math.atan(lean_up), -1.5)) if upward == SOLVED else furthest_back
    downward = _follow(work, k, usual, -1.0, max(limit, -STEEPEST))
    if upward == SOLVED and (downward != SOLVED or work.lean < limit):
        work.k, work.lean = k_up, lean_up
        return SOLVED
    return upward if downward == NO_THETA else downward


@stage
def both_equations(work: Slices, slices: Slices, surface: Floats, k: float, free_shape: bool, in_wall: bool) -> int:
    """Solve for k and lean. Without a root, `work.k` is an estimate from forces alone, or 0, and the lean is NaN.

    `work` is `slices`, or the runs that stand in for them.
    A search among polylines (`free_shape`) refuses more roots than a given surface does, but never takes another one.
    """
    (x0, y0), (x1, y1) = point(surface, 0), last_point(surface)
    usual = min(max(0.7 * (y1 - y0) / (x1 - x0), 0.0), 0.5)
    work.pivot_x, work.pivot_y = slices.x[slices.count // 2], slices.y[slices.count // 2]
    if work.half_sine:
        half_sine(work, x0, x1)
    status = _newton(work, k, usual, turned(usual, -NEAR), turned(usual, NEAR))
    if status != SOLVED:
        forces = _balance_forces(work, k, usual, ROUGH)
        if forces.status == NO_DRIVING_FORCE and _balance_forces(work, k, 0.0, ROUGH).status == NO_DRIVING_FORCE:
            return NO_DRIVING_FORCE
        k = forces.k if forces.status == SOLVED else k
        status = _nearest_root(work, k, usual, SLIGHTLY_BACK if free_shape else -STEEPEST)
    if status == SOLVED and not (free_shape and is_exploit(work, slices, usual, in_wall)):
        return SOLVED
    return _by_forces_alone(work, k, usual, NO_THETA if status == SOLVED else status)
