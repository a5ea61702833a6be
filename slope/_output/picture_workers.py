"""Draws pictures in other processes beside this one, since matplotlib holds the GIL.

A worker imports the package alone, never the user's script, and nothing is forked. So it works the same on Windows.
Whatever a worker fails to draw is drawn here. This module is light, so that the workers start before the solver loads.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from slope._python import start_python

MOST_WORKERS = 4  # a wall has about fourteen pictures, and each worker takes over 100 MB
_START = (
    "import gc, signal; signal.signal(signal.SIGINT, signal.SIG_IGN); gc.disable();"
    f"import slope._output.results_folder; from {__name__} import serve; serve()"
)
_READY = b"ready\n"

Worker = Any  # a process with pipes
Task = Callable[[], bytes]  # one that can be pickled
_Queue = deque[tuple[Task, Future[bytes | None]]]


@contextmanager
def picture_workers(count: int) -> Iterator[list[Worker]]:
    """Start up to `count` workers, which load matplotlib while the block does something else. They end with it."""
    workers = []
    try:
        with suppress(OSError):
            for _ in range(min(count, MOST_WORKERS)):
                workers.append(start_python(_START, subprocess.PIPE))  # noqa: PERF401  (keeps those that started)
        yield workers
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()
            for pipe in filter(None, (worker.stdin, worker.stdout)):
                with suppress(OSError):
                    pipe.close()


def draw_all(tasks: Sequence[Task], workers: Sequence[Worker]) -> list[bytes]:
    """Each task's bytes, in order. This process draws too, and never waits for a worker to start."""
    entries = [(task, Future[bytes | None]()) for task in tasks]
    queue = deque(entries)
    for worker in workers:
        threading.Thread(target=_feed, args=(worker, queue), daemon=True).start()
    for task, drawn in _taken(queue):
        drawn.set_result(task())
    return [drawn.result() or task() for task, drawn in entries]


def _taken(queue: _Queue) -> Iterator[tuple[Task, Future[bytes | None]]]:
    with suppress(IndexError):
        while True:
            yield queue.popleft()


def _feed(worker: Worker, queue: _Queue) -> None:
    """Keep one worker busy until the queue is empty, or the worker fails."""
    with suppress(Exception):  # a real fault shows when the task is drawn again, here
        if not any(line.endswith(_READY) for line in worker.stdout):  # after anything that Python's start printed
            return
        for task, drawn in _taken(queue):
            picture = None
            try:
                worker.stdin.write(pickle.dumps(task))
                worker.stdin.flush()
                picture = pickle.load(worker.stdout)
            finally:
                drawn.set_result(picture)


def serve() -> None:
    """A worker's whole life. It ends when its pipe closes."""
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not land among the replies
    gc.freeze()
    gc.set_threshold(100_000)
    gc.enable()
    reply = _READY
    with suppress(EOFError, BrokenPipeError):
        while True:
            replies.write(reply)
            replies.flush()
            reply = pickle.dumps(_drawn_quietly(pickle.load(sys.stdin.buffer)))


def _drawn_quietly(task: Task) -> bytes | None:
    """A picture with a missing glyph is left to the first process, where the user will see its warning."""
    with warnings.catch_warnings(action="error", category=UnicodeWarning), suppress(UnicodeWarning):
        return task()
    return None
