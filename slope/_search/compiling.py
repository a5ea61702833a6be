"""Load or compile a run's kernels before any clock starts, and before any thread needs them."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from subprocess import DEVNULL, TimeoutExpired

import numpy as np

from slope._equilibrium.jit import compile_for, on_first_compile
from slope._equilibrium.kernel_cache import can_keep_kernels
from slope._equilibrium.mechanism import check_mechanisms
from slope._equilibrium.outcomes import OUTCOME
from slope._equilibrium.rigorous import solve_rigorously
from slope._equilibrium.workspace import scratch
from slope._python import start_python
from slope._search.kernels.break_lines import LINE, BreakLines
from slope._search.kernels.circles import shape_circles
from slope._search.kernels.evolution_strategy import Offspring, Populations, adapt, draw
from slope._search.kernels.polylines import shape_polylines
from slope._search.kernels.random_descent import Descents, StepRange, keep_steps, take_steps
from slope._search.kernels.sampling import breed, keep_best, keep_least, pick_distinct, sample_evenly
from slope._search.kernels.space import GROUND_POINT, LIMIT, VARIANT, Space
from slope._search.optimiser import empty_trials
from slope._search.problem import Problem

PATIENCE = 60  # seconds
_TABLE = np.empty((0, 2))
_STACK = np.empty((0, 0, 0))
_INDICES = np.empty(0, dtype=np.intp)
_OUTCOMES = np.empty(0, OUTCOME)
_TRIALS = empty_trials(0, 3)


def load_kernels(problems: Sequence[Problem], has_spare_core: bool) -> None:
    """Call every kernel that these analyses need on nothing at all."""
    searches: list[str] = list(
        dict.fromkeys(problem.analysis.search for problem in problems if problem.analysis.search)
    )
    with _compiling_aside(searches) if searches and has_spare_core and can_keep_kernels() else nullcontext():
        for problem in problems[:1]:
            problem.solve(_TABLE, _OUTCOMES)
    load_searches(searches)


@contextmanager
def _compiling_aside(searches: list[str]) -> Iterator[None]:
    """If the block has to compile, another process meanwhile compiles half the kernels into the cache.

    Numba compiles on one thread only. Whatever that process fails to do is simply compiled here afterwards.
    """
    started = []

    def start() -> None:
        with suppress(OSError):
            started.append(start_python(f"from {__name__} import compile_aside; compile_aside({searches})", DEVNULL))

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


def compile_aside(searches: list[str]) -> None:
    """The rigorous methods come first, so that they are in the cache when the solver's own compile reaches them."""
    gc.disable()  # compiling makes many objects, and this process ends with it
    compile_for(solve_rigorously, scratch(), np.empty(0), 1.0, False, False, False)
    load_searches(searches)


def load_searches(searches: list[str]) -> None:
    """The kernels that make and choose surfaces."""
    if not searches:
        return
    _load_optimiser()
    ends = np.empty(0, GROUND_POINT)
    variants = np.empty(0, VARIANT)
    limits = np.empty(0, LIMIT)
    space = Space(
        toes=ends,
        crests=ends,
        ground=_TABLE,
        concave_corners=_TABLE,
        guides=_TABLE,
        variants=variants,
        limits=limits,
        skew=0.0,
        crack_depth=0.0,
        reflex=0.0,
        tolerance=0.0,
        composite=False,
    )
    if searches != ["two-part"]:
        shape_circles(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if searches != ["circular"]:
        shape_polylines(space, _TABLE, _INDICES, _TABLE, _OUTCOMES)
    if "three-part" in searches or "non-circular" in searches:
        _load_descent()


def _load_optimiser() -> None:
    sample_evenly(_TRIALS, 0, np.empty(0), _INDICES)
    breed(_TRIALS, 0, _TRIALS, _INDICES, _INDICES)
    keep_best(_TRIALS, _INDICES, _TRIALS, _INDICES, 0)
    keep_least(_OUTCOMES, _TABLE, _OUTCOMES, _TABLE, _INDICES)
    pick_distinct(_TABLE, _INDICES, _INDICES, _INDICES)
    populations = Populations(_TRIALS, _TABLE, _STACK, _TABLE)
    offspring = Offspring(_TABLE, _TABLE, np.ones(1), np.ones(1))
    draw(_TRIALS, 0, 0, populations, offspring)
    adapt(_TRIALS, 0, populations, offspring)


def _load_descent() -> None:
    lines = np.empty(0, LINE)
    descents = Descents(_TABLE, _OUTCOMES, _STACK)
    check_mechanisms(_TABLE, _OUTCOMES, 0.0, 0.0)
    take_steps(
        BreakLines(lines, lines, lines, _TABLE), StepRange(0.0, 0.0, 0.0, 0.0), descents, 0, 0, _TABLE, _OUTCOMES
    )
    keep_steps(descents, _TABLE, _OUTCOMES)
