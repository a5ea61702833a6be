"""The running account of a search."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from slope._equilibrium.outcomes import GROUPS, OUTCOME, OVERALL_GROUPS, REASONS
from slope._equilibrium.surface_rows import POINTS
from slope._search.kernels.paint_map import Canvas
from slope._search.kernels.sampling import Trials, keep_least
from slope._search.limits import SearchLimits
from slope._search.problem import Problem
from slope._search.threads import Workers
from slope._section.arrays import Floats, Records

CHUNK_SLICES = 400_000  # slices in one kernel call, so that Ctrl-C is soon seen
MOST_CORNERS = 11

Part = TypeVar("Part")
Found = TypeVar("Found")
OnRows = Callable[[int, int], None]  # works on the rows first..stop of a batch


@dataclass(frozen=True)
class Minimum:
    """The best surface of one group."""

    factor: float
    status: int
    surface: Floats


class SearchState:
    """What a search in one direction has tried and found, over all its families. There is a canvas for each worker."""

    def __init__(
        self, problem: Problem, workers: Workers, canvases: list[Canvas], progress: Callable[[float], None]
    ) -> None:
        self.problem = problem
        self.workers = workers
        self.canvases = canvases
        self.progress = progress
        self.tried = self.planned = 0  # surfaces so far, and by the end of this pass
        self.tally = np.zeros(len(REASONS) + 1, dtype=np.intp)
        self.local_minima: list[Records] = []  # the outcomes that separate refinements reached
        self.elites: list[Trials] = []  # the best of each niche of its own family, for a later search to start from
        self._least = np.zeros(GROUPS, OUTCOME)
        self._shapes = np.zeros((GROUPS, POINTS + 2 * (MOST_CORNERS + 2)))
        self._least["factor"] = np.inf
        arrays = problem.section.arrays
        self._chunk = max(CHUNK_SLICES // (problem.settings.slices + len(arrays.strips) + len(arrays.layers)), 1)

    @cached_property
    def limits(self) -> SearchLimits:
        """Those of the whole search."""
        return SearchLimits(self.problem)

    @property
    def best(self) -> dict[int, Minimum]:
        """The best surface of each group that has one."""
        least = enumerate(self._least[["factor", "status"]].tolist())
        return {group: Minimum(f, status, self._shapes[group].copy()) for group, (f, status) in least if f < np.inf}

    @property
    def critical(self) -> Minimum | None:
        """The best surface of all the groups that count."""
        counted = [found for group, found in self.best.items() if group < OVERALL_GROUPS]
        return min(counted, key=lambda found: found.factor, default=None)

    def solve(
        self, surfaces: Floats, outcomes: Records, shape: OnRows, learn: OnRows | None = None, unit: int = 1
    ) -> None:
        """Shape, solve and paint a batch; then count it and keep its best. Threads take whole units."""

        def task(worker: int, first: int, stop: int) -> None:
            shape(first, stop)
            self.problem.solve(surfaces[first:stop], outcomes[first:stop], self.canvases[worker])
            if learn:
                learn(first, stop)

        self.workers.share(task, len(surfaces), self._chunk, unit)
        keep_least(outcomes, surfaces, self._least, self._shapes, self.tally)
        self._count(len(surfaces))

    def side_by_side(
        self, work: Callable[["SearchState", Part], Found], parts: Sequence[tuple[Part, int]]
    ) -> list[Found]:
        """Work on independent parts, each given with how many surfaces it tries, and each on one thread."""
        alone = replace(self.workers, count=1)
        states = [SearchState(self.problem, alone, [], lambda _: None) for _ in parts]
        for index, state in enumerate(states):
            state.tried = self.tried + sum(surfaces for _, surfaces in parts[:index])

        found: dict[int, Found] = {}

        def task(worker: int, index: int) -> None:
            states[index].canvases.append(self.canvases[worker])
            found[index] = work(states[index], parts[index][0])

        self.workers.each(task, range(len(parts)))
        for state in states:
            is_lower = state._least["factor"] < self._least["factor"]
            self._least[is_lower] = state._least[is_lower]
            self._shapes[is_lower] = state._shapes[is_lower]
            self.tally += state.tally
            self.elites[1:] = state.elites or self.elites[1:]
        self._count(sum(surfaces for _, surfaces in parts))
        return [found[index] for index in range(len(parts))]

    def _count(self, surfaces: int) -> None:
        self.workers.stop_if_cancelled()
        self.tried += surfaces
        self.progress(min(self.tried / self.planned, 1.0) if self.planned else 0.0)
