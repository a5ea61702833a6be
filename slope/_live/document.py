"""The project file on the disk: reading it for the page, noticing outside edits, and saving."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from threading import Lock
from typing import Any

from slope._errors import ProjectError, in_file
from slope._files import write_file
from slope._model.keys import LISTS_OF_POINTS, folded
from slope._model.project import Project
from slope._model.spelling import respelled
from slope._output.edited_toml import toml_with_data
from slope._reading.external_files import located
from slope._reading.text_files import encoding_notices, read_file, text_of
from slope._reading.toml_files import parse_toml

Data = dict[str, Any]  # the tables of a project file

_FILE_KEYS = (*LISTS_OF_POINTS, "pressures", "stations", "file")


class ChangedOnDisk(ProjectError):
    """The file is no longer the one that the page's edits started from."""


class Document:
    """One project file. The page holds the edits; this holds none."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.folder = path.parent
        self._stamps: dict[Path, object] = {}  # of the tables and drawings that any design has read
        self._named_changes = 0
        self._saving = Lock()

    def read(self) -> dict[str, Any]:
        """The file's tables, spelt as the schema spells them, and the version that they are of."""
        source = read_file(self.path)
        with in_file(source.name):
            data = respelled(parse_toml(source), Project)
            try:
                json.dumps(data, allow_nan=False)
            except (TypeError, ValueError):
                raise ProjectError("holds a date, inf or nan where text in quotes or a number belongs") from None
        return {"data": data, "version": _version(source.content), "notices": encoding_notices([source])}

    def version(self) -> str:
        """Changes whenever the file does. It is empty while the file cannot be read."""
        try:
            return _version(read_file(self.path).content)
        except ProjectError:
            return ""

    def watch(self, paths: Iterable[Path]) -> None:
        """Notice changes to these tables and drawings from now on."""
        for path in paths:
            self._stamps.setdefault(path, _stamp(path))

    def named_changes(self) -> int:
        """How often one of them has been seen to change."""
        stamps = {path: _stamp(path) for path in list(self._stamps)}
        self._named_changes += any(stamp != self._stamps[path] for path, stamp in stamps.items())
        self._stamps |= stamps
        return self._named_changes

    def save(self, data: Data, version: str) -> str:
        """Write the tables into the file's own text, unless it has changed since `version`. Returns the new version."""
        with self._saving:
            if self.version() != version:
                raise ChangedOnDisk("was changed by another program, so nothing was saved", file=self.path.name)
            try:
                source = read_file(self.path)
                text, ending = text_of(source), "\r\n" if b"\r\n" in source.content else "\n"
            except ProjectError:  # it has been deleted
                text, ending = "", "\n"
            content = toml_with_data(text, data).replace("\n", ending).encode("utf-8", "replace")
            write_file(self.path, content)
            return _version(content)

    def refuse_other_files(self, data: Data) -> None:
        """From the page, a project may name only files in its own folder, or those that the saved file names."""
        outside = {name: key for key, name in _file_names(data) if not self._is_beside(name)}
        if not outside:
            return
        saved = {name for _, name in _file_names(self.read()["data"])}
        for name in outside.keys() - saved:
            cause = "names a file outside the project's folder; copy it there, or name it in the project file itself"
            raise ProjectError(cause, outside[name])

    def _is_beside(self, name: str) -> bool:
        try:
            paths = [located(each, self.folder).resolve() for each in (name, name.rpartition("#")[0] or name)]
        except (OSError, ValueError):
            return False
        return all(path.is_relative_to(self.folder.resolve()) for path in paths)


def _file_names(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Each text that stands where a file may be named, with its dotted path."""
    if isinstance(value, str) and folded(key.rpartition(".")[2]) in _FILE_KEYS:
        yield key, value
    elif isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _file_names(inner, f"{key}.{step}" if key else str(step))


def _version(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
