"""How kernels are compiled, and where the compiled code is kept."""

import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered so that loops vectorise. NaN and infinity keep their meaning, so a failure still shows.
# Without the runtime (_nrt) no array is reference-counted, and a kernel that allocates does not compile.
_OPTIONS = {
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


def _cache_folder() -> str | None:
    """A writable folder named after all the kernels' source: Numba only notices a change in a kernel's own file."""
    here = Path(__file__).parent
    source = b"".join(path.read_bytes() for path in [*sorted(here.glob("*.py")), here.parent / "_records.py"])
    user = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    for root in filter(None, (numba.config.CACHE_DIR, here / "__pycache__", Path(user, "slope-mse"))):
        folder = Path(root, "kernels-" + hashlib.sha256(source).hexdigest()[:12])
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return str(folder)
    return None


_CACHE = _cache_folder()
IS_CACHED = _CACHE is not None


def kernel(function: Function) -> Function:
    """A function that Python calls. It is cached, and it releases the GIL so that threads run it side by side."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _CACHE
    try:
        return numba.njit(cache=IS_CACHED, nogil=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = usual


def step(function: Function) -> Function:
    """A part of a kernel, compiled into its caller."""
    return numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)


def stage(function: Function) -> Function:
    """A part that only joins large parts. Numba pastes it into its caller, to save compiling them all once more."""
    return numba.njit(inline="always", **_OPTIONS)(function)


def routine(function: Function) -> Function:
    """A part of a kernel that is too large to copy into each caller."""
    return numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function)


@contextmanager
def on_first_compile(notify: Callable[[], None]) -> Iterator[None]:
    """Call `notify` once if anything has to be compiled inside the block."""

    class Listener(event.Listener):
        told = False

        def on_start(self, _: Any) -> None:
            if not self.told:
                self.told = True
                notify()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
