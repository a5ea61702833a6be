"""Smooths the safety map, by varying the surfaces that give its cells their values."""

import numpy as np

from slope._equilibrium.outcomes import OVERALL_GROUPS
from slope._search.kernels.paint_map import Canvas
from slope._search.kernels.sampling import Trials, joined, rows_of
from slope._search.optimiser import Optimiser
from slope._search.passes import FAMILIES
from slope._search.state import Minimum, SearchState
from slope._section.arrays import Indices

EVENLY = 500  # surfaces
BRED = 900  # in each round
ROUNDS = 5
HIGHEST = 3.0  # times the least F, or 1: the map's bands end below this


def fill_map(state: SearchState) -> Minimum | None:
    """Paint more surfaces than finding the minimum took. They are not counted; returns their best."""
    if state.limits.is_empty:
        return None
    painter = SearchState(state.problem, state.workers, state.canvases, lambda _: None)
    painter.tried = state.tried  # so that they are new ones
    optimiser = Optimiser(painter, FAMILIES[state.problem.analysis.search or ""](state.limits))
    optimiser.sample(EVENLY, 0)
    pool = joined([*state.elites, optimiser.trials])
    for _ in range(ROUNDS):
        parents = _painters(pool, state.canvases)
        if len(parents) < BRED / 10:  # most cells are from surfaces that have no genes, or were not kept
            parents = np.append(parents, np.flatnonzero(pool.outcomes["group"] < OVERALL_GROUPS))
        if not len(parents):
            break
        optimiser.breed_from(pool, parents, BRED)
        pool = joined([rows_of(pool, np.unique(parents)), optimiser.trials])
    state.elites.append(rows_of(pool, np.unique(_painters(pool, state.canvases))))
    return painter.critical


def _painters(pool: Trials, canvases: list[Canvas]) -> Indices:
    """For each of an even sample of the cells, the row that gave it its value, if any did. Its factor tells which."""
    cells = np.minimum.reduce([canvas.cells for canvas in canvases]) if len(canvases) > 1 else canvases[0].cells
    values = cells[cells < HIGHEST * max(cells.min(), 1.0)]
    values = np.sort(values[:: len(values) // (2 * BRED) + 1])
    factors = pool.outcomes["factor"].astype(cells.dtype)
    order = np.argsort(factors)
    rows = order[np.searchsorted(factors, values, sorter=order).clip(max=len(order) - 1)]
    return np.asarray(rows[factors[rows] == values])
