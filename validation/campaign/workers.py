"""Runs trials in other processes. An ordinary pool cannot say which task killed a process, or end one that hangs."""

import multiprocessing
import os
import sys
import time
from collections.abc import Iterable, Iterator
from multiprocessing.connection import Connection, wait

from validation.campaign.checks import Finding
from validation.campaign.parts import PARTS, trial
from validation.campaign.soundness import FINISHES

HANG = 300  # seconds for one project; enough to compile the kernels on a busy machine


def _serve(part: str, pipe: Connection) -> None:
    if PARTS[part].checks_bounds:
        assert "numba" not in sys.modules, "bounds checks must be asked for before Numba loads"
        os.environ["NUMBA_BOUNDSCHECK"] = "1"
    while True:
        pipe.send(trial(part, pipe.recv()))


class Worker:
    """One process, with the seed that it is working on."""

    def __init__(self, part: str) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(part, far_end), daemon=True)
        self.process.start()
        far_end.close()

    def start(self, seed: int) -> None:
        self.seed = seed
        self.deadline = time.monotonic() + HANG
        self.pipe.send(seed)

    def findings(self) -> list[Finding] | None:
        """What it found, or None while it is still at work."""
        try:
            if self.pipe.poll():
                return self.pipe.recv()
        except (EOFError, ConnectionError):
            self.stop()
            return [Finding(FINISHES, False, f"the process died with code {self.process.exitcode}")]
        if time.monotonic() < self.deadline:
            return None
        self.stop()
        return [Finding(FINISHES, False, f"no answer in {HANG} s")]

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


def run_trials(part: str, seeds: Iterable[int], processes: int) -> Iterator[tuple[int, list[Finding]]]:
    """Each seed with its findings, as they finish."""
    waiting = list(seeds)[::-1]
    busy: list[Worker] = []
    while waiting or busy:
        while waiting and len(busy) < processes:
            busy.append(Worker(part))
            busy[-1].start(waiting.pop())
        wait([worker.pipe for worker in busy], timeout=1)
        for worker in list(busy):
            if (findings := worker.findings()) is None:
                continue
            yield worker.seed, findings
            if waiting and worker.process.is_alive():
                worker.start(waiting.pop())
            else:
                worker.stop()
                busy.remove(worker)
