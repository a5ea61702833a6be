"""Morgenstern and Price's (1965) method: as Spencer's, but tan theta follows a half sine along the surface."""

import math

from slope._equilibrium.equations import Residuals, past_pole, slice_m_alpha, slice_net_resistance
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.spencer import spencer
from slope._equilibrium.workspace import Slices


@subroutine
def set_half_sine(slices: Slices, start_x: float, end_x: float) -> None:
    """The interslice function f(x), on the uphill side of each slice."""
    for i in range(slices.count - 1):
        side = slices.x[i] + slices.length[i] * slices.cos[i] / 2
        slices.interslice_function[i] = math.sin(math.pi * (side - start_x) / (end_x - start_x))
    slices.interslice_function[slices.count - 1] = 0.0


@subroutine
def morgenstern_price(slices: Slices, inverse_fs: float, tan_theta: float, pivot_x: float, pivot_y: float) -> Residuals:
    """What is left of the two equations at a trial F and lambda, which is the greatest tan theta.

    The book's X = lambda f(x) E gives each side of a slice its own theta, and so its own m. E is carried up from the
    toe by E_up m_up = E_down m_down + the numerator of H, and must end at zero. Its moments are summed side by side,
    each between the midpoints of the two bases that it joins.
    """
    e = e_by_fs = e_by_theta = poles = shape = 0.0
    moment = slices.known_moment + inverse_fs * slices.passive_moment
    moment_by_fs = slices.passive_moment
    moment_by_theta = 0.0
    for i in range(slices.count):
        net, net_by_fs = slice_net_resistance(slices, i, inverse_fs)
        m, m_by_fs, m_by_theta = slice_m_alpha(slices, i, inverse_fs, tan_theta * shape)
        net += e * m
        net_by_fs += e_by_fs * m + e * m_by_fs
        net_by_theta = e_by_theta * m + e * m_by_theta * shape

        shape = slices.interslice_function[i]
        m, m_by_fs, m_by_theta = slice_m_alpha(slices, i, inverse_fs, tan_theta * shape)
        e = net / m
        e_by_fs = (net_by_fs - e * m_by_fs) / m
        e_by_theta = (net_by_theta - e * m_by_theta * shape) / m
        poles += past_pole(m, m_by_fs)

        is_last = i == slices.count - 1
        run = (pivot_x if is_last else slices.x[i + 1]) - slices.x[i]
        rise = (pivot_y if is_last else slices.y[i + 1]) - slices.y[i]
        arm = rise - tan_theta * shape * run
        moment += e * arm
        moment_by_fs += e_by_fs * arm
        moment_by_theta += e_by_theta * arm - e * shape * run
    return Residuals(
        force=e,
        force_by_fs=e_by_fs,
        force_by_theta=e_by_theta,
        moment=moment,
        moment_by_fs=moment_by_fs,
        moment_by_theta=moment_by_theta,
        poles=poles,
    )


@inlined
def residuals(slices: Slices, inverse_fs: float, tan_theta: float) -> Residuals:
    """Those of Morgenstern-Price's method, or of Spencer's, which is its case of f(x) = 1."""
    if slices.half_sine:
        return morgenstern_price(slices, inverse_fs, tan_theta, slices.pivot_x, slices.pivot_y)
    return spencer(slices, inverse_fs, tan_theta, slices.pivot_x, slices.pivot_y)
