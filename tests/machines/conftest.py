import errno
import os
from pathlib import Path

import pytest

from tests.studies.conftest import command, cut, folder, processes, quick_wall, read_csv, wall  # noqa: F401


@pytest.fixture
def open_in_excel(monkeypatch):
    """A set of files that, as on Windows, can be read but neither replaced nor moved."""
    held, usual = set(), os.replace

    def replace(source, target):
        if {Path(source).resolve(), Path(target).resolve()} & {path.resolve() for path in held}:
            raise PermissionError(errno.EACCES, "Access is denied")
        usual(source, target)

    monkeypatch.setattr(os, "replace", replace)
    monkeypatch.setattr("slope._files._WAITS", (0, 0))
    return held
