"""A worker process, from both ends of its pipes.

`multiprocessing` would import the user's script again in each worker, which fails without a `__main__` guard, or would
fork a process that has threads. This worker imports the package alone, and ends when its pipe closes, so that none
outlives a study that is killed.
"""

import gc
import os
import pickle
import subprocess
import sys
from contextlib import suppress
from typing import IO, Any

from slope._python import start_python
from slope._studies.execution.job import Job, fault_of
from slope._studies.outcome import Outcome
from slope._version import code_digest

_START = (
    "import gc, signal; signal.signal(signal.SIGINT, signal.SIG_IGN); gc.disable();"
    "from slope._studies.execution.worker import serve; serve()"
)
_READY = b"ready\n"

PIPE_ERRORS = (OSError, EOFError, ValueError, pickle.UnpicklingError)  # what a pipe raises when its other end is gone


class Worker:
    """Solves one variant at a time in a process of its own. If that is gone, a method raises one of PIPE_ERRORS."""

    def __init__(self) -> None:
        self.process: Any = start_python(_START, subprocess.PIPE)

    def prepare(self, job: Job, threads: int) -> None:
        """Hand over the job, and wait until the worker has started. One with other code ends at once."""
        _send(self.process.stdin, (code_digest(), job, threads))
        if not any(line.endswith(_READY) for line in self.process.stdout):  # after anything that Python's start printed
            raise EOFError

    def solve(self, changes: dict[str, Any]) -> Outcome | str:
        """The outcome, or the fault that the worker met."""
        _send(self.process.stdin, changes)
        return pickle.load(self.process.stdout)

    def close(self) -> None:
        """End the process, whatever it is doing."""
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                pipe.close()


def serve() -> None:
    """The worker's whole life."""
    import slope._analysis.global_stability  # noqa: F401  (Numba loads while the collector is off: it makes no garbage)

    gc.freeze()
    gc.enable()
    requests = sys.stdin.buffer
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not land among the replies
    code, job, threads = pickle.load(requests)
    if code != code_digest():  # the package was upgraded while the study ran
        return
    replies.write(_READY)
    replies.flush()
    with suppress(EOFError, BrokenPipeError):
        while True:
            _send(replies, _attempt(job, pickle.load(requests), threads))


def _attempt(job: Job, changes: dict[str, Any], threads: int) -> Outcome | str:
    try:
        return job.solve(changes, threads)
    except Exception as error:
        return fault_of(error)


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()
