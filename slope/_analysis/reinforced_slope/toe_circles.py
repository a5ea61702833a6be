"""The circle from a slope's toe that needs the greatest force. It is seldom the one of least factor of safety."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from mse._interface import PASSIVE_REQUIRED_FORCE, REQUIRED_FORCE, NoSolution
from slope._equilibrium.equations import m_alpha
from slope._equilibrium.outcomes import SOLVED
from slope._equilibrium.slice_table import slice_table
from slope._equilibrium.surface_rows import surface_row
from slope._search.problem import Problem

XY = tuple[float, float]

_ENDS, _BULGES = 16, 4  # of the first grid
_FLATTEST_BULGE = 0.02
_PRECISION = 1e-3  # of the two shares that place a circle


@dataclass(frozen=True)
class SolvedCircle:
    """A circle without layers, in the sliding frame."""

    center: XY
    radius: float
    height: float
    factor: float
    driving_moment: float
    resisting_moment: float  # at the target factor
    force: float
    at_edge: bool


@dataclass(frozen=True)
class ToeCircles:
    """The circles that rise from the toe and end behind the crest, in the sliding frame of an unreinforced problem."""

    problem: Problem
    toe: XY
    crest: XY
    top: float  # of the highest tier
    target: float
    passive: bool  # by Bishop's method, in place of the manual's equation
    tangent: bool

    def most_demanding(self) -> SolvedCircle:
        """Search a grid, with an end under each load, and refine its best."""
        ends = [*np.linspace(0, 1, _ENDS), *self._ends_at_loads()]
        starts = list(product(ends, (np.arange(_BULGES) + 1.0) / _BULGES))
        forces = [self._force(*start) for start in starts]
        best = _climb(self._force, starts[int(np.argmax(forces))], (0.5 / _ENDS, 0.5 / _BULGES))
        circle = self._solve(*best)
        if circle is None:
            raise NoSolution("No circle from the toe has a factor of safety without the layers.")
        return circle

    @property
    def _height(self) -> float:
        return self.top - self.toe[1]

    @property
    def _reach(self) -> float:
        """Ends are spaced by the logarithm of their distance behind the crest, since a section may run far back."""
        return math.log1p(0.999 * (self.problem.section.ground[-1, 0] - self.crest[0]) / self._height)

    def _ends_at_loads(self) -> list[float]:
        """The force steps up as a circle takes in a line load, and may peak as it takes in all of a strip."""
        section = self.problem.section
        xs = [
            section.frame.x(x)
            for load in section.source.loads
            for x in (load.start, load.end, load.at)
            if x is not None
        ]
        behind = [(x + section.strips.tolerance - self.crest[0]) / self._height for x in xs]
        return [math.log1p(each) / self._reach for each in behind if 0 < each < math.expm1(self._reach)]

    def _force(self, end: float, bulge: float) -> float:
        circle = self._solve(end, bulge)
        return circle.force if circle else -math.inf

    def _solve(self, end: float, bulge: float) -> SolvedCircle | None:
        """`end` runs from the crest (0) to the section's edge (1), and `bulge` from a plane (0) to the deepest arc."""
        section = self.problem.section
        x0, y0 = self.toe
        x1 = self.crest[0] + self._height * math.expm1(end * self._reach)
        ground = float(np.interp(x1, *section.ground.T))
        y1 = ground - section.arrays.crack_depth
        if y1 <= y0:
            return None
        chord = math.atan2(y1 - y0, x1 - x0)
        half_angle = bulge * min(chord, math.pi / 2 - chord)  # it neither dips under the toe nor overhangs
        radius = math.hypot(x1 - x0, y1 - y0) / (2 * math.sin(half_angle))
        center = (x0 - radius * math.sin(chord - half_angle), y0 + radius * math.cos(chord - half_angle))
        outcome = self.problem.solve_one(surface_row(np.array([self.toe, (x1, y1)]), (*center, radius)))
        if outcome["status"] != SOLVED or outcome["factor"] == 0:
            return None
        factor = float(outcome["factor"])
        driving, resisting = self._moments(factor, radius)
        height = min(ground, self.top) - y0
        arm = radius if self.tangent else center[1] - y0 - height / 3
        if arm <= 0:
            return None
        equation = PASSIVE_REQUIRED_FORCE if self.passive else REQUIRED_FORCE
        force = equation(FS_R=self.target, FS_U=factor, M_D=driving, M_R=resisting, D=arm)
        return SolvedCircle(center, radius, height, factor, driving, resisting, force, at_edge=end > 1 - _PRECISION)

    def _moments(self, factor: float, radius: float) -> tuple[float, float]:
        """The driving moment of the circle just solved, which its shear balances, and its strength's at the target."""
        slices = slice_table(self.problem.section, self.problem.settings)
        alpha = np.radians(slices["base_angle"])
        tan_phi = np.tan(np.radians(slices["friction_angle"]))
        at_target = m_alpha(np.sin(alpha), np.cos(alpha), tan_phi, 1 / self.target, np.zeros_like(alpha))
        strength = factor * slices["shear_force"] * slices["m_alpha"] / at_target
        return radius * float(slices["shear_force"].sum()), radius * float(strength.sum())


def _climb(force: Callable[[float, float], float], start: XY, steps: XY) -> XY:
    """Compass search: move to a better neighbour, or else halve the steps."""
    best, greatest = start, force(*start)
    while steps[1] > _PRECISION:
        moves = [(steps[0], 0.0), (-steps[0], 0.0), (0.0, steps[1]), (0.0, -steps[1])]
        for along, down in moves:
            trial = (min(max(best[0] + along, 0.0), 1.0), min(max(best[1] + down, _FLATTEST_BULGE), 1.0))
            if trial != best and (value := force(*trial)) > greatest:
                best, greatest = trial, value
                break
        else:
            steps = (steps[0] / 2, steps[1] / 2)
    return best
