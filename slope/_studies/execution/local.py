"""Solves a study's variants on this machine's cores."""

import threading
import time
from collections.abc import Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from typing import Any

from slope._search.threads import available_cores
from slope._studies.execution.job import Job, Progress, fault_of, stopped_at
from slope._studies.execution.ordering import submit_in_order
from slope._studies.execution.worker import PIPE_ERRORS, Worker
from slope._studies.outcome import Outcome

LEAST_SECONDS_FOR_PROCESSES = 4.0  # seconds of work left; a process takes about one to start
_QUEUED = 16  # variants for each process


def solve_locally(
    job: Job, variants: Iterator[dict[str, Any]], count: int, workers: int | None, progress: Progress
) -> Generator[Outcome, None, None]:
    """The outcomes in order. The first are solved here, which compiles the solver once and times a variant."""
    cores = workers or available_cores()
    is_loaded = False

    def relay(message: str, fraction: float | None) -> None:
        if fraction is None:
            progress(message, None)

    for changes in variants:
        start = time.perf_counter()
        outcome = _solve_here(job, changes, cores, relay)
        seconds = time.perf_counter() - start
        count = count - 1
        yield outcome
        if is_loaded and min(cores, count) > 1 and seconds * count > LEAST_SECONDS_FOR_PROCESSES:
            yield from _in_processes(job, variants, min(cores, count), cores // min(cores, count))
        is_loaded = is_loaded or bool(outcome.factors)


def _solve_here(job: Job, changes: dict[str, Any], threads: int, progress: Progress | None = None) -> Outcome:
    """After a fault, a new process gets one try."""
    try:
        return job.solve(changes, threads, progress)
    except Exception as error:
        fault = fault_of(error)
        with suppress(*PIPE_ERRORS), closing(Worker()) as worker:
            worker.prepare(job, threads)
            if isinstance(outcome := worker.solve(changes), Outcome):
                return outcome
        raise stopped_at([changes], fault) from error


def _in_processes(job: Job, variants: Iterator[dict[str, Any]], processes: int, threads: int) -> Iterator[Outcome]:
    pool = _WorkerPool(job, threads)
    dispatchers = ThreadPoolExecutor(processes)
    try:
        for task in submit_in_order(
            variants, lambda changes: dispatchers.submit(pool.solve, changes), lambda: _QUEUED * processes
        ):
            yield task.result()
    finally:
        dispatchers.shutdown(wait=False, cancel_futures=True)
        pool.stop()


class _WorkerPool:
    """One worker process for each thread that calls `solve`."""

    def __init__(self, job: Job, threads: int) -> None:
        self.job = job
        self.threads = threads
        self.workers: dict[int, Worker | None] = {}
        self.lock = threading.Lock()
        self.stopped = False

    def solve(self, changes: dict[str, Any]) -> Outcome:
        """A variant whose process is lost gets one more. One whose process meets a fault is solved in this one."""
        thread = threading.get_ident()
        for _ in range(2):
            worker = self.workers[thread] if thread in self.workers else self._start(thread)
            if self.stopped:
                break
            if worker is None:
                return _solve_here(self.job, changes, self.threads)
            reply = None
            with suppress(*PIPE_ERRORS):
                reply = worker.solve(changes)
            if isinstance(reply, Outcome):
                return reply
            worker.close()
            with self.lock:
                if reply:  # a new process would likely meet the same fault
                    self.workers[thread] = None
                else:
                    del self.workers[thread]
            if reply:
                return _solve_here(self.job, changes, self.threads)
        raise stopped_at([changes], "its process ended, twice; it may have run out of memory")

    def stop(self) -> None:
        with self.lock:
            self.stopped = True
            workers = list(self.workers.values())
        for worker in filter(None, workers):
            worker.close()

    def _start(self, thread: int) -> Worker | None:
        """None where no process can be started: the thread then does the work itself."""
        worker = None
        try:
            with self.lock:
                worker = self.workers[thread] = None if self.stopped else Worker()
            if worker:
                worker.prepare(self.job, self.threads)
        except PIPE_ERRORS:
            if worker:
                worker.close()
            with self.lock:
                worker = self.workers[thread] = None
        return worker
