"""The CSV file that a study writes as it goes, and that it resumes from.

Rows are written whole and in order, so a killed study leaves its first rows and at most a part of the next.
A small file beside it tells which study they belong to.
"""

import codecs
import csv
import hashlib
import itertools
import json
import os
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from slope._errors import ProjectError, in_file
from slope._files import FileInUse, FilePath, check_target, write_file, writing
from slope._model.project import Project
from slope._studies.columns import VERDICT_COLUMNS
from slope._studies.rows import Row, Rows
from slope._studies.variants import Variants
from slope._text import csv_text
from slope._version import code_digest

_RETRY_SECONDS = 10.0  # between tries at a file that another program holds
_START_AGAIN = "write to another file, or leave out --resume to start again"
_CHANGES = {
    "project": "the project has changed since these rows were written",
    "variants": "these rows are of a study with other variants",
    "version": "these rows were written by another version of the program, or by a copy with other code",
}


class ResultsFile:
    """Keeps a file equal to a study's rows. Use it through `open_results_file`."""

    def __init__(self, path: Path, rows: Rows) -> None:
        self.path = path
        self.rows = rows
        self.stream: IO[bytes] | None = None
        self.next_try: float | None = None  # set while the file is held by another program, and lacks rows

    def add(self, row: Row, has_new_columns: bool) -> None:
        """Write the last of the rows. A file that is open in Excel falls behind, and catches up once it is closed."""
        if self.next_try is not None and time.monotonic() < self.next_try:
            return
        try:
            if has_new_columns or self.next_try is not None:
                self.rewrite()
            else:
                self._append(row)
        except FileInUse:
            self.next_try = time.monotonic() + _RETRY_SECONDS

    def finish(self) -> Path:
        """The file that holds every row: this one, or a new one beside it if this one is still held."""
        try:
            if self.next_try is not None:
                self.rewrite()
        except FileInUse:
            names = (self.path.with_stem(f"{self.path.stem}-{number}") for number in itertools.count(2))
            return write_file(next(name for name in names if not os.path.lexists(name)), self._content())
        return self.path

    def rewrite(self) -> None:
        """Write the header and every row so far."""
        self.close()
        write_file(self.path, self._content())
        self.next_try = None

    def _content(self) -> bytes:
        content = b"".join([_line(self.rows.columns), *(_line(row.values()) for row in self.rows)])
        return content if content.isascii() else codecs.BOM_UTF8 + content

    def _append(self, row: Row) -> None:
        line = _line([row.get(name) for name in self.rows.columns])
        with writing(self.path):
            if not line.isascii() and not _is_marked(self.path):
                self.rewrite()
                return
            self.stream = self.stream or open(self.path, "ab", buffering=0)  # noqa: SIM115
            while line:
                line = line[self.stream.write(line) :]

    def close(self) -> None:
        if self.stream:
            self.stream.close()
            self.stream = None


@contextmanager
def open_results_file(
    out: FilePath, project: Project, variants: Variants, rows: Rows, *, resume: bool, inputs: Sequence[Path]
) -> Iterator[ResultsFile]:
    """Start the file; or, with `resume`, put the rows that it already holds in `rows`."""
    path = Path(out)
    identity_file = path.with_name(f"{path.name}.study")
    for target in (path, identity_file):
        check_target(target, inputs)
    if path.exists() and not path.is_file():
        raise ProjectError("is not an ordinary file, which a study needs to write as it goes", file=str(path))
    if path.suffix.lower() in (".xlsx", ".xls", ".toml"):
        raise ProjectError("a study's rows are written as CSV; end the name with .csv", file=str(path))
    with _locked(identity_file) as stream, closing(ResultsFile(path, rows)) as results_file:
        with in_file(str(path)):
            _begin(results_file, stream, _identity(project, variants), variants, resume)
        yield results_file


def _begin(
    results_file: ResultsFile, identity_file: IO[bytes], identity: dict[str, str], variants: Variants, resume: bool
) -> None:
    stored = _stored_identity(identity_file)
    written = _count_rows(results_file.path)
    if written and resume:
        _check_identity(stored, identity)
        _read_back(results_file.path, variants, results_file.rows)
    elif stored == identity and 0 < written < variants.count:
        cause = f"holds {written:,} of this study's {variants.count:,} rows; finish it with --resume, or delete it"
        raise ProjectError(cause)
    else:
        results_file.rewrite()  # first, so that old rows never stand beside the new identity
        with writing(results_file.path):
            identity_file.truncate(0)
            identity_file.write(json.dumps(identity).encode() + b"\n")


def _identity(project: Project, variants: Variants) -> dict[str, str]:
    digest = hashlib.sha256(json.dumps(variants.columns).encode())
    for cells in variants.make():
        digest.update(json.dumps(cells).encode())
    content = json.dumps(project.to_dict(), sort_keys=True).encode()
    return {"project": hashlib.sha256(content).hexdigest(), "variants": digest.hexdigest(), "version": code_digest()}


def _stored_identity(stream: IO[bytes]) -> Any:
    stream.seek(0)
    with suppress(ValueError):
        return json.loads(stream.read(1000))
    return None


def _check_identity(stored: Any, identity: dict[str, str]) -> None:
    if not isinstance(stored, dict):
        raise ProjectError(f"has no .study file beside it to say which study it belongs to; {_START_AGAIN}")
    for part, change in _CHANGES.items():
        if stored.get(part) != identity[part]:
            raise ProjectError(f"{change}; {_START_AGAIN}")


def _count_rows(path: Path) -> int:
    if not path.exists():
        return 0
    with writing(path), open(path, "rb") as stream:
        return max(sum(line.endswith(b"\n") for line in stream) - 1, 0)


def _read_back(path: Path, variants: Variants, rows: Rows) -> None:
    """A row is kept only if writing it again gives the very same line."""
    cases = variants.make()
    with writing(path), open(path, "r+b") as stream:
        for number, line in enumerate(iter(stream.readline, b""), 1):
            if not line.endswith(b"\n"):
                stream.truncate(stream.tell() - len(line))
                break
            line = line.removeprefix(codecs.BOM_UTF8)
            try:
                texts = next(csv.reader([line.decode()]))[len(rows.inputs) :]
                if number == 1:
                    rows.factors = [_unquoted(text) for text in texts[: -len(VERDICT_COLUMNS)]]
                    again = _line(rows.columns)
                else:
                    results = zip((*rows.factors, *VERDICT_COLUMNS), texts, strict=True)
                    rows.append(next(cases) | {name: _parsed(name, text) for name, text in results})
                    again = _line(rows[-1].values())
            except (ValueError, csv.Error, StopIteration):
                again = b""
            if again != line.replace(b"\r\n", b"\n"):
                raise ProjectError(f"is not as the study wrote it; {_START_AGAIN}", f"line {number}")


def _parsed(column: str, text: str) -> Any:
    if column == "passed":
        return text == "true"
    if not text:
        return None
    return _unquoted(text) if column in ("governs", "error", "warnings") else float(text)


def _unquoted(text: str) -> str:
    """Without the quote that keeps a spreadsheet from taking it for a formula."""
    return text[1:] if text.startswith("'") and _line([text[1:]]) == _line([text]) else text


def _line(cells: Iterable[Any]) -> bytes:
    text = csv_text([[json.dumps(cell) if isinstance(cell, list | dict) else cell for cell in cells]])
    return text.encode().removeprefix(codecs.BOM_UTF8)


def _is_marked(path: Path) -> bool:
    """Whether Excel will take the file for UTF-8."""
    with open(path, "rb") as stream:
        return stream.read(3) == codecs.BOM_UTF8


@contextmanager
def _locked(identity_file: Path) -> Iterator[IO[bytes]]:
    """Open the small file, and keep a second study from the same rows. The lock ends with the process."""
    with ExitStack() as stack:
        with writing(identity_file.with_suffix("")):
            identity_file.parent.mkdir(parents=True, exist_ok=True)
            stream = stack.enter_context(open(identity_file, "a+b", buffering=0))
        if not _take_lock(stream):
            raise ProjectError(
                "is being written by a study that is still running", file=str(identity_file.with_suffix(""))
            )
        try:
            yield stream
        finally:
            is_unused = not os.fstat(stream.fileno()).st_size
            stack.close()
            if is_unused:
                identity_file.unlink(missing_ok=True)


def _take_lock(stream: IO[bytes]) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            stream.seek(0)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # a disk that has no locks is not a reason to stop
        return not isinstance(error, BlockingIOError | PermissionError)
    return True
