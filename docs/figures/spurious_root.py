"""A spurious root of Spencer's equations, on a deep V under the 20 ft wall, by the textbook module."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import brentq

from docs.figures.parts import BLUE, INK, RED, draw_wall
from slope._equilibrium import textbook
from validation.plain_wall import PlainWall

SURFACE = [(-5.29, 2), (6.61, -13.61), (15.37, 2.78), (39.74, 20)]


def _by_forces(slices: textbook.Slices, theta: float) -> float:
    """The F at which the forces balance with every m-alpha positive, or NaN."""
    trials = [fs for fs in np.geomspace(0.2, 50, 300) if textbook.m_alpha(slices, fs, theta).min() > 0]
    left = np.array([textbook.force_equation(slices, fs, theta) for fs in trials])
    changes = np.flatnonzero(left[:-1] * left[1:] < 0)
    if not len(changes):
        return math.nan
    return brentq(lambda fs: textbook.force_equation(slices, fs, theta), *trials[changes[0] : changes[0] + 2])


def _roots(factors: Axes, moments: Axes, slices: textbook.Slices) -> None:
    angles = np.arange(-80, 8, 0.5)
    fs = np.array([_by_forces(slices, theta) for theta in np.radians(angles)])
    left = np.array([textbook.moment_equation(slices, *pair) for pair in zip(fs, np.radians(angles), strict=True)])
    factors.plot(angles, fs, color=INK)
    moments.plot(angles, left / 1000, color=INK)
    moments.axhline(0, color="grey", linewidth=0.6)
    root, theta = textbook.spencer(slices, fs=0.5, theta=math.radians(-70))
    angle, janbu = math.degrees(theta), _by_forces(slices, 0.0)
    factors.plot(angle, root, "o", color=RED)
    moments.plot(angle, 0, "o", color=RED)
    factors.text(angle, root + 0.7, f"spurious root\nF = {root:.2f}, θ = −{-angle:.0f}°", color=RED)
    factors.plot(0, janbu, "s", color=BLUE)
    factors.text(-3, janbu, f"no shear between slices\n(Janbu): F = {janbu:.2f}", color=BLUE, ha="right")
    factors.set(ylim=(0, 6), ylabel="F that balances\nthe forces")
    moments.set(xlabel="interslice angle θ (degrees)", ylabel="moment left over\n(kip·ft/ft)")


def spurious_root() -> Figure:
    figure = Figure(figsize=(9, 4.2), layout="constrained")
    axes = figure.subplot_mosaic([["wall", "factors"], ["wall", "moments"]], width_ratios=[4, 5])
    axes["factors"].sharex(axes["moments"])
    draw_wall(axes["wall"], -12, 45, -18)
    axes["wall"].plot(*np.transpose(SURFACE), color=RED, linewidth=2)
    _roots(axes["factors"], axes["moments"], PlainWall().polyline(SURFACE))
    return figure
