"""The net pressure that building adds to the old ground, as strips, and the stresses under them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from mse._interface import Load
from mse._interface import settlement_equations as eq
from slope._analysis.settlement.ground import Ground
from slope._analysis.settlement.wall_base import WallBase
from slope._section.arrays import Floats

LINE_LOAD_WIDTH_METRES = 0.3  # on no width at all, the ground would settle without limit
_ENDLESS = 1e5  # sizes of the section, over which the pressure at an edge runs on
_STRAIGHT = 1e-3  # a strip is halved until its middle is within this share of its line
_MOST_HALVINGS = 6


class Strip(NamedTuple):
    """A pressure that is linear from `start` to `end`."""

    start: float
    end: float
    start_pressure: float
    end_pressure: float
    start_level: float  # of the floor of the excavation in which it acts; infinite where nothing was dug
    end_level: float


@dataclass(frozen=True, eq=False)
class NetPressure:
    """Strips from left to right, within the section. The pressure at each edge runs on without end."""

    strips: tuple[Strip, ...]
    ends: tuple[float, float]

    def added_stresses(self, x: float, formation: float, levels: Floats) -> tuple[Floats, Floats]:
        """Vertical and horizontal, at levels under x."""
        known = self.placing(x, formation, levels)
        is_above = known["z"] > 0
        known["z"] = np.where(is_above, known["z"], 1.0)
        vertical, horizontal = (
            (equation.on_arrays(known) * is_above).sum(axis=1)
            for equation in (eq.ADDED_VERTICAL_STRESS, eq.ADDED_HORIZONTAL_STRESS)
        )
        return vertical, horizontal

    def placing(self, x: float, formation: float, levels: Floats) -> dict[str, Floats]:
        """The equations' symbols for each strip. It acts at the formation under x, or lower in an excavation."""
        start, end, first, last, start_level, end_level = self._table
        along = np.clip((x - start) / (end - start), 0.0, 1.0)
        is_dug = np.isfinite(start_level)
        floor = np.where(is_dug, start_level, formation) * (1 - along) + np.where(is_dug, end_level, formation) * along
        depth = np.minimum(floor, formation) - levels[:, None]
        gradient = (last - first) / (end - start)
        return {"p": first + gradient * (x - start), "m": gradient, "u_1": start - x, "u_2": end - x, "z": depth}

    @cached_property
    def _table(self) -> Floats:
        left, right = self.ends
        far = _ENDLESS * (right - left)
        first, last = self.strips[0], self.strips[-1]
        before = (left - far, left, *[first.start_pressure] * 2, *[first.start_level] * 2)
        beyond = (right, right + far, *[last.end_pressure] * 2, *[last.end_level] * 2)
        return np.array([before, *self.strips, beyond]).T


def net_pressure(ground: Ground, bases: Sequence[WallBase]) -> NetPressure:
    """What is placed and what stands on it, less what was dug out."""
    loading = _Loading(ground, bases, [_as_pressure(load, ground) for load in ground.section.loads])
    corners = [*ground.corners(), *(x for base in bases for x in base.corners())]
    corners += [x for start, end, _, _ in loading.loads for x in (start, end)]
    xs = np.unique(np.clip(corners, *ground.ends)).tolist()
    strips: list[Strip] = []
    for start, end in pairwise(xs):
        for strip in loading.strips(start, end) if end - start > ground.tolerance else ():
            if strips and (joined := _joined(strips[-1], strip)):
                strips[-1] = joined
            else:
                strips.append(strip)
    return NetPressure(tuple(strips), ground.ends)


@dataclass(frozen=True)
class _Loading:
    ground: Ground
    bases: Sequence[WallBase]
    loads: Sequence[tuple[float, float, float, float]]  # start, end, and the pressure at each

    def strips(self, start: float, end: float, halvings: int = 0) -> Iterator[Strip]:
        """The ends are produced from just inside, since the pressure may step at them."""
        inset = 1e-3
        shares = (inset, 0.5, 1 - inset)
        pressures, levels, dug = zip(*(self._at(start + share * (end - start)) for share in shares), strict=True)
        bend = abs(pressures[1] - (pressures[0] + pressures[2]) / 2)
        if bend > _STRAIGHT * max(map(abs, pressures)) + 1e-6 and halvings < _MOST_HALVINGS:
            yield from self.strips(start, (start + end) / 2, halvings + 1)
            yield from self.strips((start + end) / 2, end, halvings + 1)
            return

        def at_ends(values: Sequence[float]) -> tuple[float, float]:
            more = (values[2] - values[0]) * inset / (1 - 2 * inset)
            return round(values[0] - more, 7) + 0.0, round(values[2] + more, 7) + 0.0

        yield Strip(start, end, *at_ends(pressures), *(at_ends(levels) if dug[1] else (np.inf, np.inf)))

    def _at(self, x: float) -> tuple[float, float, bool]:
        """The net pressure, the formation's level, and whether ground was dug out to reach it."""
        before, after = self.ground.before(x), self.ground.after(x)
        formation = self.ground.formation(before, after)
        if base := next((each for each in self.bases if each.carries(x)), None):
            added = base.pressure(x) + after.weight(formation, base.underside(x))
        else:
            added = after.weight(formation)
            for start, end, first, last in self.loads:
                added += first + (last - first) * (x - start) / (end - start) if start < x < end else 0.0
        return added - before.weight(formation), formation, before.top > formation + self.ground.tolerance


def _as_pressure(load: Load, ground: Ground) -> tuple[float, float, float, float]:
    """The vertical part of a load. A line load at a face stands wholly on top of it."""
    if load.at is None or load.force is None:
        assert load.start is not None
        assert load.end is not None
        return load.start, load.end, *load.pressures
    width = LINE_LOAD_WIDTH_METRES * ground.project.unit_system.metre
    left, right = ground.ends
    rise = ground.after(load.at + width / 2).top - ground.after(load.at - width / 2).top
    middle = load.at + (np.sign(rise) * width / 2 if abs(rise) > 3 * width else 0.0)
    middle = float(np.clip(middle, left + width, right - width)) if left <= load.at <= right else load.at
    return middle - width / 2, middle + width / 2, -load.force[1] / width, -load.force[1] / width


def _joined(first: Strip, second: Strip) -> Strip | None:
    """One strip for two that lie on one line."""
    whole = first._replace(end=second.end, end_pressure=second.end_pressure, end_level=second.end_level)
    along = (first.end - whole.start) / (whole.end - whole.start)
    pressure = whole.start_pressure * (1 - along) + whole.end_pressure * along
    level = whole.start_level * (1 - along) + whole.end_level * along
    at_joint = [first.end_pressure, second.start_pressure, first.end_level, second.start_level]
    return whole if np.allclose(at_joint, [pressure, pressure, level, level], rtol=1e-9, atol=1e-5) else None
