"""The running account of a search."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from slope._kernels.evolve import keep_leaders
from slope._kernels.layout import BESIDE_WALL, GROUPS, OUTCOME, POINTS, REASONS
from slope._kernels.paint import Canvas
from slope._records import Records
from slope._search.problem import Problem
from slope._search.workers import Workers
from slope._section.strips import Floats

CHUNK_SLICES = 400_000  # slices in one kernel call, so that Ctrl-C is soon seen
MOST_CORNERS = 11

OnRows = Callable[[int, int], None]  # works on the rows first..stop of a batch


@dataclass(frozen=True)
class Found:
    """The best surface of one group."""

    factor: float
    status: int
    surface: Floats


class Ledger:
    """What a search in one direction has tried and found, over all its families. There is a canvas for each worker."""

    def __init__(
        self, problem: Problem, workers: Workers, canvases: list[Canvas], progress: Callable[[float], None]
    ) -> None:
        self.problem, self.workers, self.canvases, self.progress = problem, workers, canvases, progress
        self.tried = self.planned = 0  # surfaces so far, and by the end of this pass
        self.tally = np.zeros(len(REASONS) + 1, dtype=np.intp)
        self.summits: list[Records] = []  # the outcomes that separate refinements reached
        self._leaders, self._shapes = np.zeros(GROUPS, OUTCOME), np.zeros((GROUPS, POINTS + 2 * (MOST_CORNERS + 2)))
        self._leaders["factor"] = np.inf
        arrays = problem.section.arrays
        self._chunk = max(CHUNK_SLICES // (problem.settings.slices + len(arrays.strips) + len(arrays.layers)), 1)

    @property
    def best(self) -> dict[int, Found]:
        """The best surface of each group that has one."""
        leaders = enumerate(self._leaders[["factor", "status"]].tolist())
        return {group: Found(f, status, self._shapes[group].copy()) for group, (f, status) in leaders if f < np.inf}

    @property
    def critical(self) -> Found | None:
        """The best surface of all the groups that count."""
        counted = [found for group, found in self.best.items() if group < BESIDE_WALL]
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
        keep_leaders(outcomes, surfaces, self._leaders, self._shapes, self.tally)
        self.tried += len(surfaces)
        self.progress(min(self.tried / self.planned, 1.0) if self.planned else 0.0)
