"""Load or compile a run's kernels before any clock starts, and before any thread needs them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from subprocess import DEVNULL, TimeoutExpired

import numpy as np

from slope._kernels.circles import shape_circles
from slope._kernels.climb import Brood, Islands, adapt, draw
from slope._kernels.evolve import breed, keep_best, keep_leaders, pick_unlike, survey
from slope._kernels.jit import IS_CACHED, on_first_compile
from slope._kernels.landmarks import LINE, Landmarks
from slope._kernels.layout import OUTCOME
from slope._kernels.mechanism import vet_shapes
from slope._kernels.polylines import shape_polylines
from slope._kernels.space import LIMIT, STATION, VARIANT, Space
from slope._kernels.walk import Gait, Walkers, keep_steps, take_steps
from slope._python import start_python
from slope._search.driver import empty_pool
from slope._search.problem import Problem

PATIENCE = 60  # seconds
_TABLE, _STACK, _INDICES = np.empty((0, 2)), np.empty((0, 0, 0)), np.empty(0, dtype=np.intp)
_OUTCOMES, _POOL = np.empty(0, OUTCOME), empty_pool(0, 3)


def load_kernels(problems: Sequence[Problem], has_spare_core: bool) -> None:
    """Call every kernel that these analyses need on nothing at all."""
    searches: list[str] = list(
        dict.fromkeys(problem.analysis.search for problem in problems if problem.analysis.search)
    )
    with _compiling_aside(searches) if searches and has_spare_core and IS_CACHED else nullcontext():
        for problem in problems:
            problem.solve(_TABLE, _OUTCOMES)
    load_searches(searches)


@contextmanager
def _compiling_aside(searches: list[str]) -> Iterator[None]:
    """If the block has to compile, another process meanwhile compiles the searches' kernels into the cache.

    Numba compiles on one thread only. Whatever that process fails to do is simply compiled here afterwards.
    """
    started = []

    def start() -> None:
        with suppress(OSError):
            started.append(start_python(f"from {__name__} import load_searches; load_searches({searches})", DEVNULL))

    try:
        with on_first_compile(start):
            yield
        for process in started:
            with suppress(TimeoutExpired):
                process.wait(PATIENCE)
    finally:
        for process in started:
            process.kill()
            process.wait()


def load_searches(searches: list[str]) -> None:
    """The kernels that make and choose surfaces."""
    if not searches:
        return
    _load_driver()
    stations, variants, limits = np.empty(0, STATION), np.empty(0, VARIANT), np.empty(0, LIMIT)
    space = Space(stations, stations, _TABLE, _TABLE, _TABLE, variants, limits, 0.0, 0.0, 0.0, 0.0, False)
    if searches != ["two-part"]:
        shape_circles(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if searches != ["circular"]:
        shape_polylines(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if "three-part" in searches or "non-circular" in searches:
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
