"""The 20 ft wall, sliced in plain numpy and solved by the textbook module.

It shares no code with the product's section, slicer, layer forces or kernels. The figures are those of
cases/walls/wall-20ft.toml, in feet and pounds. The origin is the front of the base, and x runs into the fill.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from slope._equilibrium import textbook
from slope._equilibrium.textbook import Floats

HEIGHT = 20.0
LENGTH = 14.0
ELEVATIONS = np.arange(0.5, HEIGHT, 2.0)
TRAFFIC = 250.0
FILL_WEIGHT = 125.0
FILL_PHI = math.radians(35)
SITE_WEIGHT = 110.0
SITE_PHI = math.radians(28)
STRENGTH = 3274.0
INTERACTION = 0.9
DIRECT_SLIDING = 0.8
PULLOUT_FACTOR = 1.5
SLICES = 100

Point = Sequence[float]


def layer_force(x: Floats, elevation: Floats) -> Floats:
    """The least of rupture, pullout behind the cut at x, and the connection with the pullout in front of it."""
    depth = HEIGHT - elevation
    pullout = 2 * INTERACTION * math.tan(FILL_PHI) * FILL_WEIGHT * depth / PULLOUT_FACTOR  # for each foot
    connection = (2585 + 112 * depth * math.tan(math.radians(31))) / (1.45 * 1.10)
    return np.minimum(STRENGTH, np.minimum(pullout * (LENGTH - x), connection + pullout * x))


@dataclass(frozen=True)
class PlainWall:
    """The wall, with the two things that the comparison varies."""

    embedment: float = 2.0
    active: bool = False

    def circle(self, center: Point, radius: float) -> textbook.Slices:
        """The slices over a circle that leaves through the face, or through the ground in front of it."""
        x, y = center

        def base(at: Floats) -> Floats:
            return y - np.sqrt(np.maximum(radius**2 - (at - x) ** 2, 0))

        def half_chord(elevation: Floats) -> Floats:
            return np.sqrt(np.maximum(radius**2 - (y - elevation) ** 2, 0))

        start = 0.0 if base(0.0) >= self.embedment else x - half_chord(self.embedment)
        levels = np.append(ELEVATIONS, 0.0)
        levels = levels[levels > y - radius]
        breaks = np.concatenate([x - half_chord(levels), x + half_chord(levels)])
        rising = ELEVATIONS[base(max(start, x)) < ELEVATIONS]
        return self._slices(base, start, x + half_chord(HEIGHT), breaks, x + half_chord(rising), rising)

    def polyline(self, points: Sequence[Point]) -> textbook.Slices:
        """The slices over a polyline that rises ever more steeply. The soil in front of its start is left out."""
        x, y = np.transpose(points)
        lowest = np.flatnonzero(y == y.min())[-1]
        rising = ELEVATIONS[y[lowest] < ELEVATIONS]
        cuts = np.interp(rising, y[lowest:], x[lowest:])
        breaks = [*x, *cuts, np.interp(0.0, y[lowest:], x[lowest:])]
        return self._slices(lambda at: np.interp(at, x, y), x[0], x[-1], breaks, cuts, rising)

    def _slices(
        self, base: Callable[[Floats], Floats], start: float, end: float, breaks: Floats, cuts: Floats, layers: Floats
    ) -> textbook.Slices:
        """Even slices, cut again at the `breaks`. The base passes the elevations `layers` at x = `cuts`."""
        sides = np.concatenate([np.linspace(start, end, SLICES + 1), breaks, [0.0, LENGTH]])
        sides = np.unique(sides.clip(start, end).round(9))
        width, rise = np.diff(sides), np.diff(base(sides))
        x, y = sides[:-1] + width / 2, base(sides[:-1]) + rise / 2

        in_zone = (x > 0) & (x < LENGTH)
        height = np.where(x > 0, HEIGHT, self.embedment) - y
        fill = in_zone * np.minimum(height, HEIGHT)
        weight = width * (FILL_WEIGHT * fill + SITE_WEIGHT * (height - fill) + TRAFFIC * (x > 0))

        phi = np.where(in_zone & (y > 0), FILL_PHI, SITE_PHI)
        on_a_layer = in_zone & (rise == 0) & np.isin(y, ELEVATIONS)
        phi[on_a_layer] = math.atan(DIRECT_SLIDING * math.tan(FILL_PHI))

        crossed = (cuts >= 0) & (cuts < LENGTH)
        force = layer_force(cuts[crossed], layers[crossed])
        carrier = np.searchsorted(sides, cuts[crossed] - 1e-6).clip(1, len(x)) - 1
        pull = np.bincount(carrier, force, len(x))
        moment = np.bincount(carrier, force * (y[carrier] - layers[crossed]), len(x))

        nothing = np.zeros(len(x))
        return textbook.Slices(
            x=x,
            y=y,
            alpha=np.arctan2(rise, width),
            length=np.hypot(width, rise),
            cohesion=nothing,
            phi=phi,
            pore_pressure=nothing,
            known=textbook.Forces(x=pull * self.active, y=-weight, moment=moment * self.active),
            passive=textbook.Forces(x=pull * (not self.active), y=nothing, moment=moment * (not self.active)),
        )

    def factor(self, method: str, surface: dict) -> float:
        """F on a `circle` or a `polyline`, given as in a project file; infinite without a sound root."""
        circle = surface.get("circle")
        slices = self.circle(circle["center"], circle["radius"]) if circle else self.polyline(surface["polyline"])
        try:
            fs, theta = (
                (textbook.bishop(slices, circle["center"]), 0) if method == "bishop" else textbook.spencer(slices)
            )
        except RuntimeError:
            return math.inf
        is_sound = fs > 0 and 0 <= theta < math.radians(80) and textbook.m_alpha(slices, fs, theta).min() > 0.2
        return fs if is_sound else math.inf
