"""Load or compile an analysis's kernels before its clock starts, and in one thread."""

import numpy as np

from slope._kernels.circles import shape_circles
from slope._kernels.climb import Brood, Islands, adapt, draw
from slope._kernels.evolve import breed, keep_best, keep_leaders, pick_unlike, survey
from slope._kernels.landmarks import LINE, Landmarks
from slope._kernels.layout import OUTCOME
from slope._kernels.mechanism import vet_shapes
from slope._kernels.polylines import shape_polylines
from slope._kernels.space import LIMIT, STATION, VARIANT, Space
from slope._kernels.walk import Gait, Walkers, keep_steps, take_steps
from slope._search.driver import empty_pool
from slope._search.problem import Problem

_TABLE, _STACK, _INDICES = np.empty((0, 2)), np.empty((0, 0, 0)), np.empty(0, dtype=np.intp)
_OUTCOMES, _POOL = np.empty(0, OUTCOME), empty_pool(0, 3)


def load_kernels(problem: Problem) -> None:
    """Call every kernel that this analysis needs on nothing at all."""
    search = problem.analysis.search
    problem.solve(_TABLE, _OUTCOMES)
    if search is None:
        return
    _load_driver()
    stations, variants, limits = np.empty(0, STATION), np.empty(0, VARIANT), np.empty(0, LIMIT)
    space = Space(stations, stations, _TABLE, _TABLE, _TABLE, variants, limits, 0.0, 0.0, 0.0, 0.0, False)
    if search != "two-part":
        shape_circles(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if search != "circular":
        shape_polylines(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if search in ("three-part", "non-circular"):
        _load_walk()


def _load_driver() -> None:
    survey(_POOL, 0, np.empty(0), _INDICES)
    breed(_POOL, 0, _POOL, _INDICES, _INDICES)
    keep_best(_POOL, _INDICES, _POOL, _INDICES, 0)
    keep_leaders(_OUTCOMES, _TABLE, _OUTCOMES, _TABLE, _INDICES)
    pick_unlike(_TABLE, _INDICES, _INDICES, _INDICES)
    islands, brood = Islands(_POOL, _TABLE, _STACK, _TABLE), Brood(_TABLE, _TABLE, np.ones(1), np.ones(1))
    draw(_POOL, 0, 0, islands, brood)
    adapt(_POOL, 0, islands, brood)


def _load_walk() -> None:
    lines, walkers = np.empty(0, LINE), Walkers(_TABLE, _OUTCOMES, _STACK)
    vet_shapes(_TABLE, _OUTCOMES, 0.0, 0.0)
    take_steps(Landmarks(lines, lines, lines, _TABLE), Gait(0.0, 0.0, 0.0, 0.0), walkers, 0, 0, _TABLE, _OUTCOMES)
    keep_steps(walkers, _TABLE, _OUTCOMES)
