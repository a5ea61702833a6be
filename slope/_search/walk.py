"""Refines polylines as walkers: many at first, with long steps, and then ever fewer with shorter ones."""

import math
from typing import NamedTuple

import numpy as np

from slope._kernels.landmarks import Landmarks
from slope._kernels.layout import OUTCOME
from slope._kernels.mechanism import vet_shapes
from slope._kernels.walk import Gait, Walkers, keep_steps, take_steps
from slope._records import Records
from slope._search.ledger import Ledger
from slope._search.seeds import most_promising
from slope._section.strips import Floats


class Round(NamedTuple):
    """Each round has the same share of the surfaces. Steps are shares of a surface's size."""

    batches: float  # in a walk of 10,000 surfaces
    shortest_step: float
    longest_step: float


ROUNDS = (
    Round(13, 0.015, 0.4),
    Round(20, 0.005, 0.3),
    Round(26, 0.002, 0.3),
    Round(30, 0.0007, 0.2),
    Round(30, 0.0002, 0.1),
)
CULL = 2.3  # the fall in walkers after each round
TRAIL = 6  # surfaces that a walker remembers


def walkers_for(budget: int) -> int:
    """How many walkers take one step each in a batch of the first round. They and the batches share a larger budget."""
    return max(round(math.sqrt(10_000 * budget) / len(ROUNDS) / ROUNDS[0].batches), 1)


def walk(ledger: Ledger, marks: Landmarks, reflex: float, seeds: Floats, count: int, budget: int) -> Floats:
    """Set `count` walkers going from the best seeds, and try about `budget` surfaces. Returns where the last ended."""
    tolerance = ledger.problem.section.strips.tolerance
    surfaces, outcomes = _solved(ledger, seeds, reflex, tolerance)
    if not len(surfaces):
        return surfaces
    walkers = Walkers(surfaces, outcomes, np.repeat(surfaces[:, None], TRAIL, axis=1))
    for turn, (batches, shortest, longest) in enumerate(ROUNDS):
        if turn or len(surfaces) > 1.2 * count:
            kept = most_promising(walkers.outcomes, int(count / CULL**turn))
            walkers = Walkers(*(part[kept] for part in walkers))
        left = len(walkers.surfaces)
        rows = left * max(round(count * ROUNDS[0].batches / batches / left), 1)
        gait = Gait(shortest, longest, reflex, tolerance)
        _round(ledger, marks, gait, walkers, rows, round(budget / len(ROUNDS) / rows))
    ledger.summits.append(walkers.outcomes)
    return walkers.surfaces


def _solved(ledger: Ledger, seeds: Floats, reflex: float, tolerance: float) -> tuple[Floats, Records]:
    """The seeds that have a factor, or an estimate of one."""
    outcomes = np.empty(len(seeds), OUTCOME)
    ledger.solve(seeds, outcomes, lambda at, stop: vet_shapes(seeds[at:stop], outcomes[at:stop], reflex, tolerance))
    kept = outcomes["factor"] < np.inf
    return seeds[kept], outcomes[kept]


def _round(ledger: Ledger, marks: Landmarks, gait: Gait, walkers: Walkers, rows: int, batches: int) -> None:
    surfaces, outcomes = np.empty((rows, walkers.surfaces.shape[1])), np.empty(rows, OUTCOME)

    def shape(first: int, stop: int) -> None:
        take_steps(marks, gait, walkers, ledger.tried + first, first, surfaces[first:stop], outcomes[first:stop])

    for _ in range(batches):
        ledger.solve(surfaces, outcomes, shape)
        keep_steps(walkers, surfaces, outcomes)
