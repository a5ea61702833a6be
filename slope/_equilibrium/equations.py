"""The equilibrium of one slice, which all the methods share.

Spencer (1967) gives the net interslice force Q on a slice, inclined at theta. With t = (cos alpha, sin alpha) up the
base, n the normal into the slice, and A the sum of the known forces on it:

    -Q = [(c l - (u l + A.n) tan phi) / F + A.t] / m_alpha
    m_alpha = cos(alpha - theta) + sin(alpha - theta) tan phi / F

Two changes of variable make this cheap. Both sides are multiplied by cos theta, so that only tan theta is left, and the
unknown is 1 / F. Since A = active + passive / F, the numerator is then a quadratic, which the slicer stores:

    H = -Q cos theta = (-driving + resisting / F + passive_friction / F²) / m,      m = m_alpha / cos theta

    driving          = -active.t                                          W sin alpha, under weight alone
    resisting        = c l - (u l + active.n) tan phi + passive.t         c l + (W cos alpha - u l) tan phi
    passive_friction = -passive.n tan phi

H is the rise in the horizontal interslice force across the slice, from the toe upward.
"""

from typing import NamedTuple, TypeVar

from mse import _interface
from slope._equilibrium.jit import formula, inlined
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats

Values = TypeVar("Values", float, Floats)

cohesion_at = formula(_interface.cohesion_at)


class Residuals(NamedTuple):
    """What is left of the force and moment equations, and their derivatives by 1 / F and by tan theta."""

    force: float
    force_by_fs: float
    force_by_theta: float
    moment: float
    moment_by_fs: float
    moment_by_theta: float
    poles: float  # the sum of `past_pole` over the slices


@formula
def m_alpha(sin: Values, cos: Values, tan_phi: Values, inverse_fs: float, tan_theta: Values) -> Values:
    """m_alpha / cos theta. With theta = 0 it is Bishop's cos alpha + sin alpha tan phi / F."""
    return cos + tan_theta * sin + inverse_fs * ((sin - tan_theta * cos) * tan_phi)


@formula
def net_resistance(driving: Values, resisting: Values, passive_friction: Values, inverse_fs: float) -> Values:
    """The numerator of H."""
    return inverse_fs * (resisting + inverse_fs * passive_friction) - driving


@inlined
def slice_m_alpha(slices: Slices, i: int, inverse_fs: float, tan_theta: float) -> tuple[float, float, float]:
    """m of slice i, and its derivatives by 1 / F and by tan theta."""
    sin = slices.sin[i]
    cos = slices.cos[i]
    tan_phi = slices.tan_phi[i]
    by_fs = (sin - tan_theta * cos) * tan_phi
    by_theta = sin - inverse_fs * cos * tan_phi
    return m_alpha(sin, cos, tan_phi, inverse_fs, tan_theta), by_fs, by_theta


@inlined
def slice_net_resistance(slices: Slices, i: int, inverse_fs: float) -> tuple[float, float]:
    """The numerator of H for slice i, and its derivative by 1 / F."""
    resisting = slices.resisting[i]
    passive_friction = slices.passive_friction[i]
    by_fs = resisting + 2 * inverse_fs * passive_friction
    return net_resistance(slices.driving[i], resisting, passive_friction, inverse_fs), by_fs


@inlined
def past_pole(m: float, m_by_fs: float) -> float:
    """Where m <= 0: positive if F is too low for this slice, and a little negative if it is too high. Otherwise 0."""
    return (1.0 if m_by_fs <= 0 else -1e-6) if m <= 0 else 0.0


@inlined
def resolved(force_x: float, force_y: float, sin: float, cos: float, tan_phi: float) -> tuple[float, float]:
    """A force's part up a base, and the friction that its part across the base brings."""
    return force_x * cos + force_y * sin, (force_x * sin - force_y * cos) * tan_phi


@inlined
def sum_known_forces(slices: Slices) -> tuple[float, float]:
    """The sums of `driving` and of `resisting`. It also sums the known moments."""
    driving = resisting = moment = 0.0
    for i in range(slices.padded):
        driving += slices.driving[i]
        resisting += slices.resisting[i]
        moment += slices.moment[i]
    slices.known_moment = moment
    return driving, resisting
