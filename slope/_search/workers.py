"""Threads that share out a batch. Kernels release the GIL, and each task writes only its own rows."""

import math
import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise

# In rows. Each chunk may wait for the GIL, and the smallest take less time than waking a thread.
LAST_CHUNK, SMALLEST_CHUNK = 1500, 300


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Workers:
    """This thread, and `count - 1` others."""

    count: int
    pool: ThreadPoolExecutor

    def share(self, task: Callable[[int, int, int], None], rows: int, most: int, unit: int = 1) -> None:
        """Call task(worker, first, stop) on chunks of whole units, each taken by whichever worker is free."""
        if rows <= min(most, SMALLEST_CHUNK):
            task(0, 0, rows)
            return
        bounds = self._bounds(rows, most, unit)
        chunks = iter(list(pairwise(bounds)))

        def work(worker: int) -> None:
            for first, stop in chunks:
                task(worker, first, stop)

        helpers = [self.pool.submit(work, worker) for worker in range(1, min(self.count, len(bounds) - 1))]
        try:
            work(0)
        finally:
            for _ in chunks:  # after Ctrl-C, leave the others nothing to start
                pass
        for helper in helpers:
            helper.result()

    def _bounds(self, rows: int, most: int, unit: int) -> list[int]:
        """Chunks shrink toward the end, so that the workers finish together."""
        bounds, least = [0], max(min(rows / self.count, LAST_CHUNK), SMALLEST_CHUNK)
        while left := rows - bounds[-1]:
            size = left if self.count == 1 or left < 1.5 * least else max(left / (2 * self.count), least)
            bounds.append(min(bounds[-1] + unit * math.ceil(min(size, most) / unit), rows))
        return bounds


@contextmanager
def workers(threads: int | None) -> Iterator[Workers]:
    """Workers for one run; all the cores unless `threads` says otherwise."""
    count = threads or available_cores()
    with ThreadPoolExecutor(max(count - 1, 1)) as pool:
        yield Workers(count, pool)
