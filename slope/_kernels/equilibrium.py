"""The equations of equilibrium that all the methods share, in terms of k = 1 / F and lean = tan(theta).

With t = (cos, sin) along a slice's base and n = (-sin, cos), the known force A = force + k passive, and the base shear
k (c l + (N - u l) tan phi), the slice needs from its neighbours the horizontal force -H, inclined at theta:

    H = [A.t + k (c l - (u l + A.n) tan phi)] / m,      m = (cos + lean sin) + k (sin - lean cos) tan phi

The slicer writes the numerator as a + b k + c k². Forces balance when sum(H) = 0, and moments when
sum(H (lean x - y)) + the known moments = 0.
"""

import math
from typing import NamedTuple

from slope._kernels.jit import routine, step
from slope._kernels.layout import NO_DRIVING_FORCE, NOT_CONVERGED, SOLVED, Slices

LEAST_K = 1e-3  # past F = 1000, what drives a surface is rounding
GREATEST_K = 1e4
LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967)
PRECISION = 1e-5  # of Newton's last step, which leaves an error of about its square


class Residuals(NamedTuple):
    """What is left of each equation, and its derivatives. `poles` counts slices with m <= 0; see `_pole`."""

    force: float
    force_k: float
    force_lean: float
    moment: float
    moment_k: float
    moment_lean: float
    poles: float


@step
def resolved(force_x: float, force_y: float, sin: float, cos: float, tan_phi: float) -> tuple[float, float]:
    """A force's part along a base, and the friction that its part across the base brings."""
    return force_x * cos + force_y * sin, (force_x * sin - force_y * cos) * tan_phi


@step
def totals(work: Slices) -> tuple[float, float, float]:
    """sum(a), sum(b), and a sum that is 0 with no strength. It also sums the known moments."""
    driving = holding = strength = moment = 0.0
    for i in range(work.padded):
        driving, holding, moment = driving + work.a[i], holding + work.b[i], moment + work.moment[i]
        strength += abs(work.b[i]) + work.tan_phi[i]
    work.known_moment = moment
    return driving, holding, strength


@step
def m_terms(work: Slices, i: int, k: float, lean: float) -> tuple[float, float, float]:
    """m of slice i, and its derivatives by k and by lean."""
    sin, cos, tan_phi = work.sin[i], work.cos[i], work.tan_phi[i]
    by_k = (sin - lean * cos) * tan_phi
    return cos + lean * sin + k * by_k, by_k, sin - k * cos * tan_phi


@step
def numerator(work: Slices, i: int, k: float) -> tuple[float, float]:
    """The numerator of H, and its derivative by k."""
    return work.a[i] + k * (work.b[i] + k * work.c[i]), work.b[i] + 2 * k * work.c[i]


@step
def _pole(m: float, m_k: float) -> float:
    """Positive where k is too large for this slice, and a little negative where it is too small."""
    return (1.0 if m_k <= 0 else -1e-6) if m <= 0 else 0.0


@step
def parallel_residuals(work: Slices, k: float, lean: float, pivot_x: float, pivot_y: float) -> Residuals:
    """The residuals when all interslice forces are parallel."""
    force = force_k = force_lean = moment = moment_k = moment_lean = poles = 0.0
    for i in range(work.padded):
        m, m_k, m_lean = m_terms(work, i, k, lean)
        top, top_k = numerator(work, i, k)
        inverse = 1 / m
        h = top * inverse
        h_k, h_lean = (top_k - h * m_k) * inverse, -h * m_lean * inverse
        x = work.x[i] - pivot_x
        arm = lean * x - (work.y[i] - pivot_y)
        force, force_k, force_lean = force + h, force_k + h_k, force_lean + h_lean
        moment, moment_k, moment_lean = moment + h * arm, moment_k + h_k * arm, moment_lean + h_lean * arm + h * x
        poles += _pole(m, m_k)
    moment, moment_k = moment + work.known_moment + k * work.passive_moment, moment_k + work.passive_moment
    return Residuals(force, force_k, force_lean, moment, moment_k, moment_lean, poles)


@routine
def shaped_residuals(work: Slices, k: float, lean: float, pivot_x: float, pivot_y: float) -> Residuals:
    """The residuals when the force on each slice's right side leans by lean * shape. E is carried from the toe."""
    e = e_k = e_lean = poles = shape = 0.0
    moment, moment_k, moment_lean = work.known_moment + k * work.passive_moment, work.passive_moment, 0.0
    for i in range(work.count):
        top, top_k = numerator(work, i, k)
        m, m_k, m_lean = m_terms(work, i, k, lean * shape)
        top, top_k, top_lean = top + e * m, top_k + e_k * m + e * m_k, e_lean * m + e * m_lean * shape
        shape = work.shape[i]
        m, m_k, m_lean = m_terms(work, i, k, lean * shape)
        e = top / m
        e_k, e_lean = (top_k - e * m_k) / m, (top_lean - e * m_lean * shape) / m
        poles += _pole(m, m_k)
        last = i == work.count - 1
        run, rise = (pivot_x if last else work.x[i + 1]) - work.x[i], (pivot_y if last else work.y[i + 1]) - work.y[i]
        arm = rise - lean * shape * run
        moment, moment_k, moment_lean = (
            moment + e * arm,
            moment_k + e_k * arm,
            moment_lean + e_lean * arm - e * shape * run,
        )
    return Residuals(e, e_k, e_lean, moment, moment_k, moment_lean, poles)


@step
def residuals(work: Slices, k: float, lean: float) -> Residuals:
    """The residuals of Spencer's or Morgenstern-Price's method, whichever `work` is set up for."""
    if work.half_sine:
        return shaped_residuals(work, k, lean, work.pivot_x, work.pivot_y)
    return parallel_residuals(work, k, lean, work.pivot_x, work.pivot_y)


@step
def narrow(k: float, value: float, slope: float, poles: float, low: float, high: float) -> tuple[float, float, float]:
    """One step toward the k at which a rising `value` is zero: Newton's, kept inside the bracket low..high."""
    too_large = poles > 0 or (poles == 0 and value > 0)
    low, high = (low, k) if too_large else (k, high)
    following = k - value / slope
    if poles != 0 or not low <= following <= high or slope <= 0:
        following = 4 * k if high == math.inf else k / 8 if low == 0 else (low + high) / 2
    return following, low, high


@step
def settled(k: float, following: float, value: float, slope: float, poles: float, precision: float) -> int:
    """The status of a search for k that has just stepped to `following`, or -1 while it goes on."""
    if poles == 0 and abs(value) <= precision * k * slope and k >= LEAST_K:
        return SOLVED
    if k < LEAST_K and following <= k * (1 + PRECISION):
        return NO_DRIVING_FORCE
    return -1 if k < GREATEST_K and abs(following - k) > precision * k / 100 else NOT_CONVERGED
