"""Threads that share out a run. Kernels release the GIL, and each task writes only its own rows."""

import math
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

from slope._errors import Cancelled

Item = TypeVar("Item")

# In rows. Each chunk may wait for the GIL, and the smallest take less time than waking a thread.
LAST_CHUNK = 1500
SMALLEST_CHUNK = 300


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Workers:
    """A pool of `count` threads. Work may be shared from within shared work: only an idle thread joins in."""

    count: int
    pool: ThreadPoolExecutor
    stops: tuple[threading.Event, ...]

    def stop_if_cancelled(self) -> None:
        for stop in self.stops:
            if stop.is_set():
                raise Cancelled

    def each(self, task: Callable[[int, Item], None], items: Sequence[Item]) -> None:
        """Call task(worker, item) for each item, on this thread and any idle ones. Workers count from 0."""
        waiting = iter(items)

        def work(worker: int) -> None:
            for item in waiting:
                task(worker, item)

        others = [self.pool.submit(work, worker) for worker in range(1, min(self.count, len(items)))]
        try:
            work(0)
        finally:
            for _ in waiting:  # after Ctrl-C, leave the others nothing to start
                pass
        for other in others:
            if not other.cancel():
                other.result()

    def share(self, task: Callable[[int, int, int], None], rows: int, most: int, unit: int = 1) -> None:
        """Call task(worker, first, stop) on chunks of whole units, each taken by whichever worker is free."""
        if rows <= min(most, SMALLEST_CHUNK):
            task(0, 0, rows)
        else:
            self.each(lambda worker, chunk: task(worker, *chunk), list(pairwise(self._bounds(rows, most, unit))))

    def _bounds(self, rows: int, most: int, unit: int) -> list[int]:
        """Chunks shrink toward the end, so that the workers finish together."""
        bounds = [0]
        least = max(min(rows / self.count, LAST_CHUNK), SMALLEST_CHUNK)
        while left := rows - bounds[-1]:
            size = left if self.count == 1 or left < 1.5 * least else max(left / (2 * self.count), least)
            bounds.append(min(bounds[-1] + unit * math.ceil(min(size, most) / unit), rows))
        return bounds


@contextmanager
def workers(threads: int | None, cancel: threading.Event | None = None) -> Iterator[Workers]:
    """Workers for one run; all the cores unless `threads` says otherwise. They stop when the block ends."""
    count = threads or available_cores()
    ended = threading.Event()
    with ThreadPoolExecutor(count) as pool:
        try:
            yield Workers(count, pool, (ended, cancel) if cancel else (ended,))
        finally:
            ended.set()
