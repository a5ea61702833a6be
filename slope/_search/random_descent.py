"""Runs many random descents side by side: many at first, with long steps, and then ever fewer with shorter ones."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from slope._equilibrium.mechanism import check_mechanisms
from slope._equilibrium.outcomes import OUTCOME
from slope._search.kernels.break_lines import BreakLines
from slope._search.kernels.random_descent import Descents, StepRange, keep_steps, take_steps
from slope._search.seeds import most_promising
from slope._search.state import SearchState
from slope._section.arrays import Floats, Records


class Round(NamedTuple):
    """Each round has the same share of the surfaces. Steps are shares of a surface's size."""

    batches: float  # in a descent of 10,000 surfaces
    shortest_step: float
    longest_step: float


ROUNDS = (
    Round(13, 0.015, 0.4),
    Round(20, 0.005, 0.3),
    Round(26, 0.002, 0.3),
    Round(30, 0.0007, 0.2),
    Round(30, 0.0002, 0.1),
)
CULL = 2.3  # the fall in descents after each round
HISTORY = 6  # surfaces that a descent remembers
WORTH_SHARING = 40_000  # surfaces. It does not depend on the threads, so that they change no result


def descents_for(budget: int) -> int:
    """How many descents start. A larger budget is shared between more of them and more steps."""
    return max(round(math.sqrt(10_000 * budget) / len(ROUNDS) / ROUNDS[0].batches), 1)


def descend(state: SearchState, breaks: BreakLines, reflex: float, seeds: Floats, count: int, budget: int) -> Floats:
    """Set `count` descents going from the best seeds, and try about `budget` surfaces. Returns where the last ended."""
    tolerance = state.problem.section.strips.tolerance
    surfaces, outcomes = _solved(state, seeds, reflex, tolerance)
    if not len(surfaces):
        return surfaces
    descents = Descents(surfaces, outcomes, np.repeat(surfaces[:, None], HISTORY, axis=1))
    for turn, (batches, shortest, longest) in enumerate(ROUNDS):
        if turn or len(surfaces) > 1.2 * count:
            kept = most_promising(descents.outcomes, int(count / CULL**turn))
            descents = Descents(*(part[kept] for part in descents))
        left = len(descents.surfaces)
        steps = max(round(count * ROUNDS[0].batches / batches / left), 1)
        turns = round(budget / len(ROUNDS) / (left * steps))
        take_turns = partial(_take_turns, breaks, StepRange(shortest, longest, reflex, tolerance), steps, turns)
        if budget < WORTH_SHARING or left == 1:
            take_turns(state, descents)
        else:
            descents = _in_halves(state, take_turns, descents, steps * turns)
    state.local_minima.append(descents.outcomes)
    return descents.surfaces


def _solved(state: SearchState, seeds: Floats, reflex: float, tolerance: float) -> tuple[Floats, Records]:
    """The seeds that have a factor, or an estimate of one."""
    outcomes = np.empty(len(seeds), OUTCOME)
    state.solve(
        seeds, outcomes, lambda at, stop: check_mechanisms(seeds[at:stop], outcomes[at:stop], reflex, tolerance)
    )
    kept = outcomes["factor"] < np.inf
    return seeds[kept], outcomes[kept]


def _in_halves(
    state: SearchState, take_turns: Callable[[SearchState, Descents], None], descents: Descents, steps: int
) -> Descents:
    """A batch is too small to share, so each of two threads takes every other descent through the whole round."""
    halves = [Descents(*(part[first::2].copy() for part in descents)) for first in range(2)]
    state.side_by_side(take_turns, [(half, steps * len(half.surfaces)) for half in halves])
    return Descents(*map(np.concatenate, zip(*halves, strict=True)))


def _take_turns(
    breaks: BreakLines, step_range: StepRange, steps: int, turns: int, state: SearchState, descents: Descents
) -> None:
    """In each turn, every descent tries this many steps and takes the best."""
    rows = steps * len(descents.surfaces)
    surfaces = np.empty((rows, descents.surfaces.shape[1]))
    outcomes = np.empty(rows, OUTCOME)

    def shape(first: int, stop: int) -> None:
        take_steps(breaks, step_range, descents, state.tried + first, first, surfaces[first:stop], outcomes[first:stop])

    for _ in range(turns):
        state.solve(surfaces, outcomes, shape)
        keep_steps(descents, surfaces, outcomes)
