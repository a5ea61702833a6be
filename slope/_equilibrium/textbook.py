"""Bishop's and Spencer's methods as the books write them: in F, α and θ, on plain arrays.

The searches run the compiled kernels beside this file, which solve the same equations rearranged for speed.
tests/solver/test_textbook.py holds the two equal. Nothing here judges a root: that is the kernels' work.

Signs: x runs right and y up, and the mass slides to the left. α and θ are positive where they rise to the right, and
moments are positive anticlockwise. docs/methods.md draws the forces on a slice.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import optimize

Floats = NDArray[np.float64]


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The sum of some forces on each slice, and their moment about the middle of its base."""

    x: Floats
    y: Floats
    moment: Floats


@dataclass(frozen=True, kw_only=True)
class Slices:
    """One value for each slice, in any consistent units. Angles are in radians."""

    x: Floats  # the middle of the base
    y: Floats
    alpha: Floats  # the inclination of the base
    length: Floats  # of the base
    cohesion: Floats
    phi: Floats
    pore_pressure: Floats
    known: Forces  # the weight, loads, ponds, the earthquake and active reinforcement
    passive: Forces  # reinforcement that is divided by F, as the soil's strength is

    def applied(self, fs: float) -> Forces:
        """Every force but those on the base and the sides, at a factor of safety of `fs`."""
        return Forces(
            x=self.known.x + self.passive.x / fs,
            y=self.known.y + self.passive.y / fs,
            moment=self.known.moment + self.passive.moment / fs,
        )


def m_alpha(slices: Slices, fs: float, theta: float = 0.0) -> Floats:
    """mα = cos(α − θ) + sin(α − θ) tan φ / F. With θ = 0 it is Bishop's."""
    return np.cos(slices.alpha - theta) + np.sin(slices.alpha - theta) * np.tan(slices.phi) / fs


def bishop(slices: Slices, center: tuple[float, float], fs: float = 1.5) -> float:
    """F by Bishop's simplified method, iterating from `fs`. Raises RuntimeError if it does not settle.

    Bishop (1955), "The use of the slip circle in the stability analysis of slopes", Géotechnique 5(1). The forces
    between slices are level, so each slice's vertical balance gives the normal force on its base:

        N = [W − (c − u tan φ) l sin α / F] / mα

    Moments about the centre then give F. On a circle under its own weight, that is

        F = Σ [c l + (N − u l) tan φ] / Σ W sin α

    Here W stands for all the downward force, and each force has its own arm, as in Fredlund and Krahn (1977). So the
    surface may leave the circle, and loads and layers may act anywhere.
    """
    c, u, length = slices.cohesion, slices.pore_pressure, slices.length
    sin, cos, tan_phi = np.sin(slices.alpha), np.cos(slices.alpha), np.tan(slices.phi)
    x, y = slices.x - center[0], slices.y - center[1]
    shear_arm = x * sin - y * cos  # the radius, on a circle
    normal_arm = x * cos + y * sin  # nothing, on a circle

    def about_center(forces: Forces) -> float:
        return np.sum(forces.moment + x * forces.y - y * forces.x)

    def next_fs(fs: float) -> float:
        downward = -slices.applied(fs).y
        normal = (downward - (c - u * tan_phi) * length * sin / fs) / m_alpha(slices, fs)
        strength = c * length + (normal - u * length) * tan_phi
        resisting = np.sum(strength * shear_arm) + about_center(slices.passive)
        driving = -about_center(slices.known) - np.sum(normal * normal_arm)
        return resisting / driving

    return float(optimize.fixed_point(next_fs, fs, xtol=1e-10))


def spencer(slices: Slices, fs: float = 1.5, theta: float = 0.3) -> tuple[float, float]:
    """F and θ by Spencer's method: the root reached from `fs` and `theta`. Raises RuntimeError if none is.

    Spencer (1967), "A method of analysis of the stability of embankments assuming parallel inter-slice forces",
    Géotechnique 17(1). The forces between slices all lean at θ. They are internal to the mass, so their resultants Q
    must sum to nothing, and so must their moments: two equations for F and θ.
    """

    def equations(unknowns: Floats) -> tuple[float, float]:
        return force_equation(slices, *unknowns), moment_equation(slices, *unknowns)

    root = optimize.root(equations, [fs, theta], tol=1e-10)
    if not root.success:
        raise RuntimeError(f"Spencer's equations have no root near F = {fs:g} and θ = {theta:g} rad")
    return float(root.x[0]), float(root.x[1])


def interslice_resultant(slices: Slices, fs: float, theta: float) -> Floats:
    """Spencer's Q: the net force on each slice from its two neighbours, positive uphill.

    It follows from the slice's balance along and across its base. Under its own weight alone,

        Q = [W sin α − (c l + (W cos α − u l) tan φ) / F] / mα
    """
    applied = slices.applied(fs)
    sin, cos = np.sin(slices.alpha), np.cos(slices.alpha)
    driving = -applied.y * sin - applied.x * cos  # W sin α
    pressing = -applied.y * cos + applied.x * sin  # W cos α
    strength = slices.cohesion * slices.length + (pressing - slices.pore_pressure * slices.length) * np.tan(slices.phi)
    return (driving - strength / fs) / m_alpha(slices, fs, theta)


def force_equation(slices: Slices, fs: float, theta: float) -> float:
    """Σ Q, which is 0 when the forces on the mass balance."""
    return np.sum(interslice_resultant(slices, fs, theta))


def moment_equation(slices: Slices, fs: float, theta: float) -> float:
    """Σ [Q (x sin θ − y cos θ) − M], which is 0 when the moments about the origin balance.

    M is the moment of the applied forces about the middle of the base; it sets how far from there Q acts.
    """
    arm = slices.x * np.sin(theta) - slices.y * np.cos(theta)
    return np.sum(interslice_resultant(slices, fs, theta) * arm - slices.applied(fs).moment)
