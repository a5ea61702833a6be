"""Spencer's (1967) method: force and moment equilibrium, with all the interslice forces at one angle theta."""

from slope._equilibrium.equations import Residuals, past_pole, slice_m_alpha, slice_net_resistance
from slope._equilibrium.jit import inlined
from slope._equilibrium.workspace import Slices


@inlined
def spencer(slices: Slices, inverse_fs: float, tan_theta: float, pivot_x: float, pivot_y: float) -> Residuals:
    """What is left of Spencer's two equations at a trial F and theta. `root_finding.py` brings both to zero.

    The book has, for each slice's net interslice force Q through the middle (x, y) of its base:

        forces:   sum(Q) = 0
        moments:  sum(Q (x sin theta - y cos theta)) = the moments of the known forces about those midpoints

    With H = -Q cos theta they are sum(H) = 0 and sum(H (x tan theta - y)) + known moments = 0. Once forces balance,
    any pivot gives the same moment; one near the surface keeps the two equations apart.
    """
    force = force_by_fs = force_by_theta = 0.0
    moment = moment_by_fs = moment_by_theta = 0.0
    poles = 0.0
    for i in range(slices.padded):
        m, m_by_fs, m_by_theta = slice_m_alpha(slices, i, inverse_fs, tan_theta)
        net, net_by_fs = slice_net_resistance(slices, i, inverse_fs)
        over_m = 1 / m
        h = net * over_m
        h_by_fs = (net_by_fs - h * m_by_fs) * over_m
        h_by_theta = -h * m_by_theta * over_m
        x = slices.x[i] - pivot_x
        arm = tan_theta * x - (slices.y[i] - pivot_y)
        force += h
        force_by_fs += h_by_fs
        force_by_theta += h_by_theta
        moment += h * arm
        moment_by_fs += h_by_fs * arm
        moment_by_theta += h_by_theta * arm + h * x
        poles += past_pole(m, m_by_fs)
    return Residuals(
        force=force,
        force_by_fs=force_by_fs,
        force_by_theta=force_by_theta,
        moment=moment + slices.known_moment + inverse_fs * slices.passive_moment,
        moment_by_fs=moment_by_fs + slices.passive_moment,
        moment_by_theta=moment_by_theta,
        poles=poles,
    )
