"""Solves a study's variants on a Dask cluster."""

import logging
import pickle
import time
import warnings
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple
from uuid import uuid4

from slope._errors import ProjectError, StudyFault
from slope._studies.execution.cluster_checks import DeferredCall, check_code, check_dask, check_scheduler, other_code
from slope._studies.execution.job import Job, Progress, fault_of, stopped_at
from slope._studies.execution.ordering import submit_in_order
from slope._studies.outcome import Outcome
from slope._version import code_digest

TIMEOUT = 10.0  # seconds to wait for a scheduler to answer
_TASK_SECONDS = 1.0  # variants are sent in batches of about this much work
_QUEUED = 4  # batches for each thread

Batch = list[dict[str, Any]]


@contextmanager
def connected(scheduler: Any) -> Iterator[Any]:
    """A client for a scheduler's address. One that the caller made is used as it is, and left open."""
    try:
        from distributed import Client
    except ImportError:
        raise ProjectError('a cluster needs Dask: pip install "dask[distributed]"', "scheduler") from None
    if isinstance(scheduler, Client):
        yield scheduler
        return
    address = getattr(scheduler, "scheduler_address", scheduler)
    if not isinstance(address, str) or not address.strip():  # Dask would start a cluster of its own
        raise ProjectError("must be an address, such as tcp://127.0.0.1:8786, or a Dask client", "scheduler")
    try:
        check_scheduler(address, TIMEOUT)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Mismatched versions")  # those that matter are refused in words
            client = Client(address, timeout=TIMEOUT, set_as_default=False)
    except ProjectError:
        raise
    except (OSError, ValueError, TypeError, AssertionError, RuntimeError) as error:
        raise ProjectError(f"no Dask scheduler answers at {address} ({error})", "scheduler") from None
    log = logging.getLogger("distributed.client")
    log.addFilter(_has_no_traceback)  # a lost scheduler is reported once, in words
    try:
        with client:
            yield client
    finally:
        log.removeFilter(_has_no_traceback)


def solve_on_cluster(
    job: Job, variants: Iterator[dict[str, Any]], count: int, client: Any, progress: Progress
) -> Generator[Outcome, None, None]:
    """The outcomes in order. Dask gives the work of a lost worker to another."""
    cluster = _Cluster(client, job, progress)
    try:
        check_dask(client)
        check_code(client)
        seconds = cluster.warm_up()
        size = max(1, min(int(_TASK_SECONDS / seconds), count // (_QUEUED * cluster.threads())))
        batches = iter(lambda: list(islice(variants, size)), [])
        for task in submit_in_order(batches, cluster.submit, lambda: _QUEUED * cluster.threads()):
            yield from cluster.outcomes(task)
    except StudyFault:
        raise
    except (OSError, CancelledError, RuntimeError):
        raise ProjectError("was lost before the study ended; rows in a file can be resumed", "scheduler") from None
    except (ImportError, AttributeError) as error:  # from unpickling our call
        raise other_code("a worker", str(error)) from None


class _Task(NamedTuple):
    batch: Batch
    future: Any
    workers: set[str] | None  # those that may take it; None for any


class _Fault(NamedTuple):
    worker: str | None  # None when the task's workers have all left
    cause: str


class _Cluster:
    def __init__(self, client: Any, job: Job, progress: Progress) -> None:
        self.client = client
        self.job = job
        self.progress = progress
        self.faulty: set[str] = set()  # workers that get no more work
        self._threads = 1
        self._counted = -TIMEOUT

    def threads(self) -> int:
        """How many the cluster has, as workers come and go."""
        if time.monotonic() > self._counted + TIMEOUT:
            self._threads = max(1, sum(self.client.nthreads().values()))
            self._counted = time.monotonic()
        return self._threads

    def warm_up(self) -> float:
        """Have one worker on each machine compile the solver for the rest, and return the seconds that a run takes."""
        machines = {address.rpartition(":")[0]: [address] for address in self.client.nthreads()}
        places = [{"workers": worker, "allow_other_workers": True} for worker in machines.values()] or [{}]
        futures = [self._start(DeferredCall(_timed, (self.job,)), **place) for place in places]
        times = [self._result(_Task([{}], future, None)) for future in futures]
        return min((each for each in times if each), default=_TASK_SECONDS)

    def submit(self, batch: Batch) -> _Task:
        sound = self._sound_workers() if self.faulty else None
        call = DeferredCall(_solve, (code_digest(), self.job, batch))
        return _Task(batch, self._start(call, workers=sound or None), sound or None)

    def outcomes(self, task: _Task) -> list[Outcome]:
        """A batch that meets a fault goes to another worker, until none is left to try."""
        while isinstance(reply := self._result(task), _Fault):
            is_new = reply.worker not in self.faulty
            if reply.worker:
                self.faulty.add(reply.worker)
            if self.faulty and not self._sound_workers():
                raise stopped_at(task.batch, reply.cause)
            if reply.worker and is_new:
                self.progress(f"The worker at {reply.worker} failed ({reply.cause}); others take its work", None)
            task = self.submit(task.batch)
        return reply

    def _sound_workers(self) -> set[str]:
        return set(self.client.nthreads()) - self.faulty

    def _start(self, call: DeferredCall, **place: Any) -> Any:
        return self.client.submit(pickle.loads, pickle.dumps(call), key=f"slope-{uuid4().hex}", **place)

    def _result(self, task: _Task) -> Any:
        from distributed import KilledWorker

        told = False
        while True:
            try:
                return task.future.result(timeout=TIMEOUT / 2)
            except KilledWorker:
                raise stopped_at(task.batch, "each worker that took it ended; it may have run out of memory") from None
            except TimeoutError:
                check_dask(self.client)  # a worker may have joined since
                workers = set(self.client.nthreads())
                if task.workers and not task.workers & workers:
                    return _Fault(None, "the sound workers have left")
                if not workers and not told:
                    self.progress("The cluster has no workers; waiting for one", None)
                    told = True


def _has_no_traceback(record: logging.LogRecord) -> bool:
    return not record.exc_info


def _solve(code: str, job: Job, batch: Batch) -> list[Outcome] | _Fault:
    from distributed import get_worker

    if code != code_digest():
        raise ImportError(f"it has {code_digest()}")
    try:
        return [job.solve(changes) for changes in batch]
    except Exception as error:
        return _Fault(get_worker().address, fault_of(error))


def _timed(job: Job) -> float | None:
    """The clock restarts when the first search reports, which is after any compiling. None after a fault."""
    start = time.perf_counter()
    is_loaded = False

    def restart(_message: str, fraction: float | None) -> None:
        nonlocal start, is_loaded
        if fraction is not None and not is_loaded:
            start = time.perf_counter()
            is_loaded = True

    try:
        job.solve({}, progress=restart)
    except Exception:  # it will show again, and be dealt with, in the first batch
        return None
    return time.perf_counter() - start
