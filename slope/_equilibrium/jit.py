"""How kernels are compiled. `kernel_cache` keeps the compiled code."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.extending import is_jitted, register_jitable

from slope._equilibrium.kernel_cache import keep_compiled

Function = TypeVar("Function", bound=Callable[..., Any])


def _if_known(**options: Any) -> dict[str, Any]:
    """Those that this Numba takes. They are undocumented, and only save time."""
    try:
        known = dir(numba.core.registry.cpu_target.options)
    except AttributeError:
        return {}
    return {name: value for name, value in options.items() if name in known}


# Sums may be reordered so that loops vectorise. NaN and infinity keep their meaning, so a failure still shows.
# Without the runtime (_nrt) no array is reference-counted, and a kernel that allocates does not compile.
_OPTIONS = {
    "fastmath": {"reassoc", "contract", "arcp", "nsz"},
    "error_model": "numpy",
    **_if_known(no_cfunc_wrapper=True, _nrt=False),
}
_NOT_FOR_PYTHON = _if_known(no_cpython_wrapper=True)


def kernel(function: Function) -> Function:
    """A function that Python calls. It is cached, and it releases the GIL so that threads run it side by side."""
    return _cached(numba.njit(nogil=True, **_OPTIONS)(function))


def brief_kernel(function: Function) -> Function:
    """A kernel that keeps the GIL, since it is done sooner than another thread could take it and give it back."""
    return _cached(numba.njit(**_OPTIONS)(function))


def _cached(compiled: Function) -> Function:
    if is_jitted(compiled):  # not with NUMBA_DISABLE_JIT
        keep_compiled(compiled)
    return compiled


def inlined(function: Function) -> Function:
    """A part of a kernel, compiled into its caller."""
    compiled = numba.njit(**_NOT_FOR_PYTHON, forceinline=True, **_OPTIONS)(function)
    if template := getattr(compiled, "get_call_template", None):
        # Numba would compile it again for each constant that it is called with. LLVM folds those as it inlines.
        compiled.get_call_template = lambda args, kws: template(tuple(map(numba.types.unliteral, args)), kws)
    return compiled


def pasted(function: Function) -> Function:
    """A part that only joins large parts. Numba pastes it into its caller, to save compiling them all once more."""
    return numba.njit(inline="always", **_OPTIONS)(function)


def subroutine(function: Function) -> Function:
    """A part of a kernel that is too large to copy into each caller."""
    return numba.njit(**_NOT_FOR_PYTHON, forceinline=False, **_OPTIONS)(function)  # or it takes its caller's


def formula(function: Function) -> Function:
    """Plain arithmetic that kernels call on numbers, and Python on arrays, so that it is written once."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def compile_for(function: Any, *arguments: Any) -> None:
    """Compile a kernel for arguments like these, without running it."""
    function.compile(tuple(map(numba.typeof, arguments)))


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
