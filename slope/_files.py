"""Safe writing: a file appears whole or not at all, never over an input, and a name is never a path."""

import os
import re
import shutil
import stat
import time
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from slope._errors import ProjectError

FilePath = str | os.PathLike[str]

_LONGEST_NAME = 120  # bytes; leaves room for a prefix and a suffix within the usual 255
_DEVICES = re.compile(r"^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)", re.IGNORECASE)  # no file on Windows has these names
_WAITS = (0.05, 0.2)  # seconds; on Windows a virus scanner holds a new file for a moment


class FileInUse(ProjectError):
    """A file that may be written once another program lets go of it."""


def write_file(path: FilePath, content: str | bytes, inputs: Iterable[FilePath] = ()) -> Path:
    """Write one file, making its folder. Text is written as UTF-8."""
    return write_files({Path(path): content}, inputs)[0]


def write_files(contents: Mapping[Path, str | bytes], inputs: Iterable[FilePath] = ()) -> list[Path]:
    """Write several files: all of them, or none."""
    inputs = tuple(inputs)
    for path in contents:
        check_target(path, inputs)
    with ExitStack() as spares:
        drafts = {}
        for path, content in contents.items():
            data = content.encode("utf-8", "replace") if isinstance(content, str) else content
            with writing(path):
                if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
                    path.write_bytes(data)
                else:
                    drafts[path] = _spare_beside(path, spares)
                    drafts[path].write_bytes(data)
        _replace_all(drafts, spares)
    return list(contents)


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal into a message that names the file."""
    try:
        yield
    except OSError as error:
        cause = f"cannot be written ({error.strerror})"
        if isinstance(error, PermissionError) and os.path.exists(path):
            raise FileInUse(f"{cause}; is it open in another program?", file=str(path)) from None
        raise ProjectError(cause, file=str(path)) from None


def _replace_all(drafts: Mapping[Path, Path], spares: ExitStack) -> None:
    """Windows will not replace a file that is open in Excel. Those replaced before it are then put back."""
    copies = {}
    for path in filter(Path.exists, list(drafts)[:-1]):
        with writing(path):
            copies[path] = _spare_beside(path, spares)
            shutil.copy2(path, copies[path])
    with ExitStack() as undo:
        for path, draft in drafts.items():
            with writing(path):
                _replace(draft, path)
            undo.callback(_put_back, copies.get(path), path)
        undo.pop_all()


def _put_back(copy: Path | None, path: Path) -> None:
    with writing(path):
        if copy:
            _replace(copy, path)
        else:
            path.resolve().unlink()


def _replace(new: Path, path: Path) -> None:
    for wait in _WAITS:
        with suppress(PermissionError):
            return os.replace(new, path.resolve())
        time.sleep(wait)
    return os.replace(new, path.resolve())


def _spare_beside(path: Path, spares: ExitStack) -> Path:
    """A new name in a file's folder. Whatever still has that name when `spares` closes is deleted."""
    folder = path.resolve().parent
    folder.mkdir(parents=True, exist_ok=True)
    spare = folder / f".slope-{os.urandom(6).hex()}.tmp"
    spares.callback(_delete, spare)
    return spare


def _delete(path: Path) -> None:
    with suppress(OSError):
        path.chmod(stat.S_IWRITE)  # Windows keeps a read-only file
    with suppress(OSError):
        path.unlink()


def check_target(path: FilePath, inputs: Iterable[FilePath] = ()) -> None:
    """Refuse an output path that is a folder, lies under a file, or is one of the inputs by any name."""
    if os.path.isdir(path):
        raise ProjectError("is a folder; give the name of a file to write", file=str(path))
    for parent in Path(path).parents:
        if os.path.isfile(parent):
            raise ProjectError("is a file, so nothing can be written inside it", file=str(parent))
    for source in inputs:
        with suppress(OSError):
            if os.path.samefile(path, source):
                raise ProjectError("is an input and will not be written over; choose another name", file=str(path))


def safe_names(names: Iterable[str]) -> dict[str, str]:
    """A piece of a file name for each name: no path, and unlike the others even on a disk that ignores case."""
    stems = {name: _stem(name) for name in names}
    taken: set[str] = set()
    for name in sorted(stems, key=lambda name: stems[name] != name):  # a name that is safe already keeps itself
        stem = stems[name]
        count = 1
        while stems[name].casefold() in taken:
            count += 1
            stems[name] = f"{stem}-{count}"
        taken.add(stems[name].casefold())
    return stems


def _stem(name: str) -> str:
    words = re.sub(r"[^\w.+-]+|\.{2,}", "-", unicodedata.normalize("NFC", name))
    return _DEVICES.sub(r"\1_", words.encode()[:_LONGEST_NAME].decode(errors="ignore").strip("-.")) or "unnamed"
