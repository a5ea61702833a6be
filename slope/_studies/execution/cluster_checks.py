"""Refuses a cluster whose Dask or whose copy of this package differs from ours."""

import asyncio
import pickle
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from slope._errors import ProjectError, described
from slope._version import code_digest


@dataclass(frozen=True)
class DeferredCall:
    """A call that is made when it is unpickled, so that Dask sees only `pickle.loads` and bytes.

    The scheduler then needs no copy of this package, and a worker without one raises ImportError instead of dying.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.function, self.arguments


def check_scheduler(address: str, timeout: float) -> None:
    """Ask before a client connects, which between versions can fail in any way. Raises OSError if none answers."""
    from distributed import Security
    from distributed.core import rpc

    async def ask() -> Any:
        async with rpc(address, timeout=timeout, connection_args=Security().get_connection_args("client")) as remote:
            return await remote.versions()

    with ThreadPoolExecutor(1) as aside:  # a notebook's own thread has an event loop already
        versions = aside.submit(asyncio.run, asyncio.wait_for(ask(), 2 * timeout)).result()
    _compare_dask({"the scheduler": versions})


def check_dask(client: Any) -> None:
    """Different versions of Dask lose each other's tasks, and the study would wait for ever."""
    found = client.get_versions()
    workers = {f"the worker at {address}": versions for address, versions in found["workers"].items()}
    _compare_dask({"the scheduler": found["scheduler"], **workers})


def _compare_dask(machines: Mapping[str, Any]) -> None:
    from distributed.versions import get_versions

    ours = get_versions()["packages"]["distributed"]
    for machine, versions in machines.items():
        if (theirs := versions["packages"]["distributed"]) != ours:
            cause = f"{machine} has Dask {theirs}, and this machine has {ours}; install the same version on each"
            raise ProjectError(cause, "scheduler")


def check_code(client: Any) -> None:
    """Ask every worker. One that joins later is checked by each task that it takes."""
    answers = client.run(pickle.loads, pickle.dumps(DeferredCall(code_digest, ())), on_error="return")
    for address, answer in answers.items():
        if answer != code_digest() and not isinstance(answer, OSError):  # which is a worker that has just left
            found = f"it has {answer}" if isinstance(answer, str) else described(answer)
            raise other_code(f"the worker at {address}", found)


def other_code(worker: str, found: str) -> ProjectError:
    cause = f"{worker} lacks slope-mse {code_digest()} ({found}); install the same code there, and restart it"
    return ProjectError(cause, "scheduler")
