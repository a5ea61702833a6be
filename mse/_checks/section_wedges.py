"""Trial wedges through a real section: planes from the back of the block, under any ground and through any soils.

A wedge is cut into slices parallel to the back wherever its plane enters another soil. The forces between them are
parallel to the thrust, so each slice closes Coulomb's polygon with its own friction angle, and their thrusts add.
Coordinates are skewed so that the back is the y axis, which keeps areas and straight lines.
"""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from mse._checks.wedges import CriticalWedge, Edge, Wedge, WedgePart
from mse._equations.earth_pressure import WEDGE_THRUST_RATIO

_LEVELS = 8  # of the back, at which the thrust is found to give its height; even, for Simpson's rule
_FLATTEST = 1.0  # degrees
_STEP = 2.0  # degrees between the planes of the first pass
_BATCH = 40_000  # planes times edges
_SEAMS = 24  # the most stretches of weak soils' boundaries that are tried, longest first
_PASSES = 3
_TRIALS = 13  # in each later pass, over one step of the last on either side


class _Slices(NamedTuple):
    """Arrays of [plane, slice]. Slices past the end of a wedge have no weight."""

    soil: Any
    width: Any
    weight: Any
    ratio: Any

    @property
    def thrust(self) -> Any:
        return (self.weight * self.ratio).sum(axis=-1)


class SectionWedges:
    """The plane wedges behind a back of that height, among those edges.

    `soils` gives each name's unit weight and friction angle, with the retained soil first.
    """

    def __init__(
        self,
        edges: Iterable[Edge],
        soils: dict[str, tuple[float, float]],
        *,
        height: float,
        batter: float,
        delta: float,
        kh: float,
    ) -> None:
        self.names = list(soils)
        self.gamma, self.phi = np.array(list(soils.values())).T
        self.height = height
        self.batter = batter
        self.lean = math.tan(math.radians(batter))
        self.delta = delta
        self.kh = kh
        rows = np.array([(self.names.index(name), *min(a, b), *max(a, b), a > b) for name, a, b in edges])
        self.soil = rows[:, 0].astype(int)
        self.x0, self.y0, self.x1, self.y1 = rows[:, 1:5].T
        self.tiny = 1e-9 * height
        run = self.x1 - self.x0
        self.leftward = rows[:, 5] > 0  # an anticlockwise outline runs leftward over its soil
        self.gradient = np.where(run > self.tiny, (self.y1 - self.y0) / np.maximum(run, self.tiny), 0.0)
        self.far = self.x1.max()

    def _angle(self, gradient: Any) -> Any:
        """The true angle of a line that has this gradient in the skewed coordinates."""
        return np.degrees(np.arctan2(gradient, 1 + gradient * self.lean))

    def _ratio(self, angle: Any, phi: Any) -> Any:
        phi = np.minimum(phi, angle + self.batter - self.delta + 85)  # beyond that the polygon does not close
        known = {"rho": angle, "phi_b": phi, "delta": self.delta, "omega": self.batter, "kh": self.kh}
        return WEDGE_THRUST_RATIO.on_arrays(known)

    def _cuts(self, level: Any, gradient: Any) -> Any:
        """The x at which each plane starts, crosses an edge, and first leaves the ground, which fills out its row."""
        over0 = self.y0 - level - gradient * self.x0
        over1 = self.y1 - level - gradient * self.x1
        crosses = (over0 > 0) != (over1 > 0)
        x = self.x0 + (self.x1 - self.x0) * over0 / np.where(crosses, over0 - over1, 1.0)
        crosses &= x > 0
        x = np.where(crosses, x, np.inf)
        order = np.argsort(x, axis=1)[:, : max(crosses.sum(axis=1).max(), 1)]
        x = np.take_along_axis(x, order, axis=1)
        exits = np.take_along_axis(crosses * np.where((over0 > 0) == self.leftward, 1, -1), order, axis=1)
        soils_after = exits.sum(axis=1, keepdims=True) - exits.cumsum(axis=1)
        gap = np.diff(np.minimum(x, 2 * self.far), axis=1, append=3 * self.far)
        ends = np.where((soils_after <= 0) & (gap > 1e4 * self.tiny), x, np.inf).min(axis=1, keepdims=True)
        ends = np.where(np.isfinite(ends), ends, 0.0)
        x = np.minimum(x, ends)[:, : (x < ends).sum(axis=1).max() + 1]
        return np.hstack([np.zeros_like(level), x])

    def _weigh(self, level: Any, gradient: Any, cuts: Any) -> tuple[Any, Any]:
        """The soil at the base of each slice, and its weight. An edge over its soil adds, and one under it takes."""
        near = (self.x0 < cuts.max()) & (self.x1 - self.x0 > self.tiny)
        x0, x1, soils = self.x0[near], self.x1[near], self.soil[near]
        sign = np.where(self.leftward[near], 1.0, -1.0)
        left, right = cuts[:, :-1, None], cuts[:, 1:, None]
        start, end = np.clip(left, x0, x1), np.clip(right, x0, x1)
        middle = (start + end) / 2
        cover = self.y0[near] + self.gradient[near] * (middle - x0) - level[..., None] - gradient[..., None] * middle
        over = (cover > 0) & (x0 <= (left + right) / 2) & ((left + right) / 2 < x1)
        soil = np.clip(np.rint(over @ (sign * soils)), 0, len(self.names) - 1).astype(int)
        return soil, (np.maximum(cover, 0.0) * (end - start)) @ (sign * self.gamma[soils])

    def _slices(self, levels: Any, angles: Any) -> _Slices:
        """The slices over the planes that leave the back at those levels and angles."""
        level = levels[:, None]
        gradient = 1 / (1 / np.tan(np.radians(angles[:, None])) - self.lean)
        cuts = self._cuts(level, gradient)
        soil, weight = self._weigh(level, gradient, cuts)
        ratio = self._ratio(angles[:, None], self.phi[soil])
        # Soil at the back that stands by itself cannot hold the rest by tension.
        last = np.argmax(np.cumsum(weight * ratio, axis=1), axis=1)
        kept = np.arange(weight.shape[1]) <= last[:, None]
        return _Slices(soil, np.where(kept, np.diff(cuts, axis=1), 0.0), np.where(kept, weight, 0.0), ratio)

    def _thrusts(self, levels: Any, angles: Any) -> Any:
        """The planes' thrusts. Under a long survey they go in batches of like angle, to bound the memory."""
        thrusts = np.empty(len(angles))
        batches = min(len(angles) * len(self.x0) // _BATCH + 1, len(angles))
        for batch in np.array_split(np.argsort(angles), batches):
            thrusts[batch] = self._slices(levels[batch], angles[batch]).thrust
        return thrusts

    def _best(self, levels: Any, angles: Any) -> tuple[Any, Any]:
        """For each level, the greatest thrust over its row of angles, and that angle."""
        angles = np.clip(angles, _FLATTEST, 90 - self.batter - 1e-3)
        thrusts = self._thrusts(np.repeat(levels, angles.shape[1]), angles.ravel()).reshape(angles.shape)
        best = np.arange(len(levels)), thrusts.argmax(axis=1)
        return np.maximum(thrusts[best], 0.0), angles[best]

    def critical(self) -> CriticalWedge:
        """The wedge of greatest thrust. Its height follows from how the thrust grows down the back."""
        levels = self.height * np.arange(_LEVELS) / _LEVELS + self.tiny
        endless = self._angle(self.gradient[self.x1 >= self.far - self.tiny].max())
        grid = np.arange(_FLATTEST, 90 - self.batter, _STEP)
        standing = self.phi.min() - math.degrees(math.atan(self.kh))  # on a flatter plane a wedge stands by itself
        first = [*grid[grid > standing], max(endless, standing)]
        thrusts, angles = self._best(levels, np.tile(first, (_LEVELS, 1)))
        step = _STEP
        for _ in range(_PASSES):
            thrusts, angles = self._best(levels, angles[:, None] + np.linspace(-step, step, _TRIALS))
            step /= _TRIALS // 2
        thrust = float(thrusts[0])
        simpson = np.array([1, *[4, 2] * (_LEVELS // 2)][:-1]) / (3 * _LEVELS)
        arm = self.height * (simpson @ np.minimum(thrusts / thrust, 1) if thrust > 0 else 1 / 3)
        (wedge,) = self.at_angles([angles[0]])
        seam_thrust, seam_level = self._seam(thrust)
        return CriticalWedge(wedge, float(arm), seam_thrust, seam_level, endless=wedge.width > 0.9 * self.far)

    def _seam(self, thrust: float) -> tuple[float, float]:
        """What a slide along a soil's boundary adds, if it meets the back above the heel; and the level at which.

        It adds what it pushes beyond the heel wedge's share of that depth, as far as weak soil is the cause.
        """
        level = self.y0 - self.gradient * self.x0
        is_weak = self.phi[self.soil] < self.phi[0]
        (edges,) = np.nonzero(is_weak & (self._angle(self.gradient) > _FLATTEST) & (level > 0) & (level < self.height))
        seams = [(0.0, 0.0)]
        for edge in edges[np.argsort(self.x0[edges] - self.x1[edges])[:_SEAMS]]:
            inside = level[edge : edge + 1] + (-1e3 if self.leftward[edge] else 1e3) * self.tiny
            angle = self._angle(self.gradient[edge : edge + 1])
            slices = self._slices(inside, angle)
            as_retained = slices.weight.sum() * self._ratio(angle, self.phi[0])
            excess = slices.thrust - np.maximum(thrust * (1 - inside / self.height) ** 2, as_retained)
            if excess[0] > 1e-6 * thrust:
                seams.append((float(excess[0]), float(inside[0])))
        return max(seams)

    def at_angles(self, angles: list[float]) -> list[Wedge]:
        """The wedges whose planes rise from the heel at those angles."""
        possible = np.clip(angles, 1e-3, 90 - self.batter - 1e-3)
        slices = self._slices(np.full(len(angles), self.tiny), possible)
        return [self._wedge(float(angle), _Slices(*row)) for angle, *row in zip(possible, *slices, strict=True)]

    def _wedge(self, angle: float, slices: _Slices) -> Wedge:
        soil, width, weight, ratio = slices
        parts = tuple(
            WedgePart(self.names[index], float(weight[soil == index].sum()), float(self.phi[index]))
            for index in dict.fromkeys(soil[weight > 1e-5 * weight.sum()])
        )
        skewed = float(width.sum())
        rise = skewed / (1 / math.tan(math.radians(angle)) - self.lean) - self.height
        return Wedge(
            angle=angle,
            width=skewed + rise * self.lean,
            rise=rise,
            thrust=float(slices.thrust),
            thrust_ratio=float(width @ ratio) / skewed if skewed else 0.0,
            parts=parts,
        )
