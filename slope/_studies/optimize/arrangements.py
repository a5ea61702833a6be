"""For given lengths, the cheapest pattern and products that reach each of a rising series of estimated margins."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slope._section.arrays import Floats
from slope._studies.optimize.courses import Courses
from slope._studies.optimize.estimate import Estimate, padded
from slope._studies.optimize.layouts import Choice, Layer, Layers, Layout

LEAST_ZONE = 2  # layers
LEVELS = 1.025 ** np.arange(-24, 100)  # the margins, from 0.55 to 11.5
AT_ONE = 24


class _Patterns(NamedTuple):
    """A tier's patterns, and each way to part one into a lower and an upper zone."""

    courses: Floats
    rows: NDArray[np.intp]  # of each way, its pattern
    below: NDArray[np.intp]  # and how many layers its lower zone has
    above: NDArray[np.intp]
    secondary: Floats  # how many such layers it needs
    changes: Floats  # of spacing and of product


class _Best(NamedTuple):
    """For each level: the way that reaches it most cheaply, or failing that the strongest."""

    ways: NDArray[np.intp]
    costs: Floats
    margins: Floats


def arrangements(estimate: Estimate, lowered: int, steps: tuple[int, ...]) -> list[Layout]:
    """A layout for each of LEVELS, in order of cost. `steps` is the length of each tier."""
    space = estimate.space
    pairs = [
        (lower, upper)
        for lower, upper in product(space.choices, repeat=2)
        if space.is_steel(lower) == space.is_steel(upper) and (lower == upper or space.options.max_products > 1)
    ]
    best = [_best_of_tier(estimate, tier, lowered, own, pairs) for tier, own in enumerate(steps)]
    costs = np.sum([[each.costs for each in tier] for tier in best], axis=0)
    margins = np.min([[each.margins for each in tier] for tier in best], axis=0)
    reached = np.minimum(LEVELS, margins.max(axis=0))
    layouts: dict[tuple[int, ...], Layout] = {}
    series = []
    for level, pair in enumerate(np.where(margins >= reached, costs, np.inf).argmin(axis=0)):
        ways = [int(tier[pair].ways[level]) for tier in best]
        if (key := (int(pair), *ways)) not in layouts:
            tiers = [_layers(space.courses(at, lowered), way, pairs[pair], steps[at]) for at, way in enumerate(ways)]
            layouts[key] = Layout(lowered, tuple(tiers))
        series.append(layouts[key])
    return series


def _best_of_tier(
    estimate: Estimate, tier: int, lowered: int, steps: int, pairs: list[tuple[Choice, Choice]]
) -> list[_Best]:
    space = estimate.space
    patterns = _patterns(space.courses(tier, lowered))
    as_lower, as_upper = {}, {}
    for choice in space.choices:
        margins = estimate.margins(choice, tier, lowered, steps, patterns.courses)
        margins = np.pad(margins, ((0, 0), (1, 1)), constant_values=np.inf)
        as_lower[choice] = np.minimum.accumulate(margins, axis=1)[patterns.rows, patterns.below]
        as_upper[choice] = np.minimum.accumulate(margins[:, ::-1], axis=1)[:, ::-1][patterns.rows, patterns.below + 1]
    best = []
    for lower, upper in pairs:
        costs = (lower.price * patterns.below + upper.price * patterns.above) * steps * space.step
        costs = (costs + patterns.secondary * space.secondary_cost) * (1 + 1e-7 * patterns.changes)
        best.append(_cheapest_for_each_level(costs, np.minimum(as_lower[lower], as_upper[upper])))
    return best


def _cheapest_for_each_level(costs: Floats, margins: Floats) -> _Best:
    order = np.argsort(costs, kind="stable")
    strongest = np.maximum.accumulate(margins[order])
    ways = order[np.searchsorted(strongest, np.minimum(LEVELS, strongest[-1]))]
    return _Best(ways, costs[ways], margins[ways])


@lru_cache(maxsize=64)
def _patterns(courses: Courses) -> _Patterns:
    rows = padded(courses.patterns)
    counts = np.isfinite(rows).sum(axis=1)
    below = np.arange(rows.shape[1] + 1)
    above = counts[:, None] - below
    is_parted = (below >= LEAST_ZONE) & (above >= LEAST_ZONE)
    row, below = np.nonzero(is_parted | (below == 0) | (above == 0))
    secondary = np.nansum(np.ceil(np.diff(rows) / courses.face_spacing) - 1, axis=1)
    changes = (np.abs(np.diff(rows, 2)) > 0).sum(axis=1)
    return _Patterns(rows, row, below, above[row, below], secondary[row], changes[row] + is_parted[row, below])


def _layers(courses: Courses, way: int, pair: tuple[Choice, Choice], steps: int) -> Layers:
    patterns = _patterns(courses)
    pattern = enumerate(courses.patterns[patterns.rows[way]])
    return tuple(Layer(course, pair[int(index >= patterns.below[way])], steps) for index, course in pattern)
