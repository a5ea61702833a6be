"""Keeps compiled kernels on the disk, in place of Numba's own cache.

Numba lists a kernel's versions in an index, which two processes can mix, and it runs whatever a file holds. Here each
version is one file, which is named by its key, appears whole, and starts with a checksum of the key and the code. So
processes share nothing that needs a lock, and a file that is damaged or misplaced is only compiled again.
"""

import hashlib
import os
import pickle
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import caching, compiler, serialize, sigutils

from slope._equilibrium.kernel_key import kernel_key
from slope._files import write_file

_NAME_LENGTH = 24  # the path is then about as long as the package's own, which fit in Windows' 260 characters
_CHECKSUM_LENGTH = hashlib.sha256().digest_size


@cache
def cache_folder() -> Path | None:
    """The first of the usual places that can be written to."""
    beside = Path(__file__).parent.parent / "__pycache__"
    user = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    roots = filter(None, (numba.config.CACHE_DIR, beside, Path(user, "slope-mse")))
    return next(filter(_is_writable, (Path(root, "kernels").absolute() for root in roots)), None)


def _is_writable(folder: Path) -> bool:
    """One try: on Windows, `tempfile` takes a denied folder for a name in use, and tries two billion more."""
    probe = folder / os.urandom(_NAME_LENGTH // 2).hex()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch(exist_ok=False)
    except OSError:
        return False
    with suppress(OSError):  # a virus scanner may hold it
        probe.unlink()
    return True


def can_keep_kernels() -> bool:
    """Whether there is a folder for them, and this Numba has the private parts that save and load one."""
    return hasattr(compiler.CompileResult, "_reduce") and cache_folder() is not None


def keep_compiled(kernel: Any) -> None:
    """Have a kernel load from the cache, and save to it. Failing that, it is compiled in each process."""
    kernel._cache = _KernelCache(kernel)


class _KernelCache(caching.NullCache):
    """What Numba asks before it compiles a kernel, and tells afterwards. No fault of the cache stops a run."""

    def __init__(self, kernel: Any) -> None:
        self.kernel = kernel

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        with suppress(Exception):
            key, path = self._key_and_path(signature, context.codegen())
            content = path.read_bytes()
            code = content[_CHECKSUM_LENGTH:]
            if content[:_CHECKSUM_LENGTH] == _checksum(key, code):
                return compiler.CompileResult._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            if not compiled.library.has_dynamic_globals:  # addresses that hold in this process alone
                key, path = self._key_and_path(signature, compiled.codegen)
                code = serialize.dumps(compiled._reduce())
                write_file(path, _checksum(key, code) + code)

    def _key_and_path(self, signature: Any, codegen: Any) -> tuple[bytes, Path]:
        folder = cache_folder()
        if folder is None:
            raise OSError("no folder can be written to")
        key = kernel_key(self.kernel, sigutils.normalize_signature(signature)[0], codegen.magic_tuple())
        return key, folder / key.hex()[:_NAME_LENGTH]


def _checksum(key: bytes, code: bytes) -> bytes:
    return hashlib.sha256(key + code).digest()
