"""The name of a compiled kernel: a digest of all that is compiled into it, and of the compiler and the processor.

Numba freezes each global that a kernel reads, wherever it was defined, yet notices only a change in the kernel's own
file. So the key follows the names in the bytecode, as Numba does, through every part and down to each constant.
"""

import hashlib
import sys
from collections.abc import Iterable, Iterator
from enum import Enum
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.extending import is_jitted

_LIBRARIES = {*sys.stdlib_module_names, "numba", "numpy"} - {"__main__"}  # known by their versions alone
_SETTINGS = ("BOUNDSCHECK", "DEBUGINFO_DEFAULT", "LOOP_VECTORIZE", "OPT", "SLP_VECTORIZE", "USING_SVML")


def kernel_key(kernel: Any, argument_types: Iterable[Any], processor: Any) -> bytes:
    """The same bytes in any process and any folder, for as long as compiling would give the same code."""
    compiler = (sys.version, numba.__version__, llvmlite.__version__, np.__version__)
    settings = [str(getattr(numba.config, name, None)) for name in _SETTINGS]
    description = _Description()
    description.add((compiler, settings, processor, tuple(argument_types), kernel))
    return hashlib.sha256("\n".join(description.lines).encode()).digest()


class _Description:
    """Lines of text that tell a value, and all that it refers to, from any other."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.seen: dict[Any, int] = {}

    def add(self, value: Any, names: tuple[str, ...] = ()) -> None:
        """`names` are those that the code in hand uses, and so may read from a module or a class."""
        if isinstance(value, FunctionType) and not _is_library(value.__module__):
            self._add_function(value)
        elif isinstance(value, ModuleType | type):
            self._add_namespace(value, names)
        else:
            text, parts = _text_and_parts(value)
            self.lines.append(f"{text} {len(parts)}")
            for part in parts:
                self.add(part, names)

    def _add_function(self, function: FunctionType) -> None:
        if not self._is_new(function):
            return
        names = tuple(dict.fromkeys(_names(function.__code__)))
        read = {name: function.__globals__[name] for name in names if name in function.__globals__}
        enclosed = [cell.cell_contents for cell in function.__closure__ or ()]
        self.add((function.__module__, function.__code__, function.__defaults__, enclosed, read), names)

    def _add_namespace(self, space: Any, names: tuple[str, ...]) -> None:
        home = getattr(space, "__module__", space.__name__)
        self.lines.append(f"{home} {space.__name__}")
        if not _is_library(home) and self._is_new((space, names)):
            fields = getattr(space, "_fields", ())
            read = {name: vars(space)[name] for name in names if name in vars(space) and name not in fields}
            self.add((fields, getattr(space, "_field_defaults", None), read), names)

    def _is_new(self, item: Any) -> bool:
        is_new = item not in self.seen
        self.lines.append(f"#{self.seen.setdefault(item, len(self.seen))}")
        return is_new


def _text_and_parts(value: Any) -> tuple[str, tuple[Any, ...]]:
    if value is None or type(value) in (bool, int, float, str):
        return repr(value), ()
    if isinstance(value, tuple | list):
        return repr(getattr(value, "_fields", "")), tuple(value)
    if isinstance(value, dict):
        return repr(list(value)), tuple(value.values())
    if isinstance(value, set | frozenset):
        return repr(sorted(map(repr, value))), ()
    if isinstance(value, CodeType):  # without its file and lines, so that a comment changes nothing
        instructions = (value.co_code + value.co_exceptiontable).hex()
        return f"{value.co_qualname} {value.co_names} {value.co_varnames} {instructions}", value.co_consts
    if is_jitted(value):
        return "compiled", (value.targetoptions, value.py_func)
    if isinstance(value, numba.types.BaseTuple):  # its own name leaves out the fields' names
        return "tuple", (getattr(value, "instance_class", None), *value.types)
    if isinstance(value, np.ndarray | np.generic):
        return f"{value.dtype} {value.shape} {value.tolist()}", ()
    if isinstance(value, Enum):
        return value.name, (value.value,)
    if callable(value) and hasattr(value, "__name__") and _is_library(getattr(value, "__module__", None) or "numpy"):
        return f"{getattr(value, '__module__', '')} {value.__name__}", ()
    return repr(value), ()


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES
