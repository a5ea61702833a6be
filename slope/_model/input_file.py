"""The record of a file that a project was read from."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self


@dataclass(frozen=True)
class InputFile:
    """A file that was read: its name as given, its absolute path and its bytes."""

    name: str
    path: Path
    content: bytes = field(repr=False)
    notes: tuple[str, ...] = ()  # what was chosen or left out; each follows the file's name and a colon

    def noted(self, *notes: str) -> Self:
        """The same file, with more notes."""
        return replace(self, notes=(*self.notes, *notes))
