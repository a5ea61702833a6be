"""Where the command line prints: results on standard output, and everything else on standard error."""

import errno
import os
import re
import shutil
import sys
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, Self

from slope._errors import ProjectError
from slope._text import printable

# Exit codes
BELOW_REQUIRED = 1
BAD_INPUT = 2
NO_SURFACE = 3
INTERNAL_ERROR = 4
INTERRUPTED = 130

_VERDICTS = re.compile(
    r"(?<=\d  )(?:pass|FAIL)\b|(?<=-  )FAIL\b|^(?:PASSES|FAILS|UNSTABLE|INCOMPLETE)(?=\.)", re.MULTILINE
)


def say(text: str) -> None:
    """Print a result. On a terminal, the words of a verdict are in colour."""
    import typer

    def coloured(word: re.Match[str]) -> str:
        return typer.style(word[0], fg="green" if word[0].lower().startswith("pass") else "red", bold=word[0].isupper())

    plain = not sys.stdout.isatty() or os.environ.get("NO_COLOR")
    with writing_results():
        typer.echo((text if plain else _VERDICTS.sub(coloured, text)).removesuffix("\n"))


@contextmanager
def writing_results() -> Iterator[None]:
    """A full disk is an error. A reader that has left, as `head` does, is not: the command goes on to its verdict."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a closed pipe
            raise ProjectError(f"cannot be written ({error.strerror})", file="standard output") from None


def drop_unwritten() -> None:
    """Python would try again on its way out to print what could not be, and then exit with 120."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def note(text: str) -> None:
    """Print one line on standard error."""
    _show(f"{printable(text)}\n")


def _show(text: str) -> None:
    with suppress(OSError):  # a log that is full must not stop the work
        print(text, end="", file=sys.stderr, flush=True)


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Show the first warning of a missing glyph as a plain line. Every picture of a run would repeat it."""
    usual = warnings.showwarning
    shown: list[Warning | str] = []

    def show(message: Warning | str, category: type[Warning], *place: Any, **options: Any) -> None:
        if category is not UnicodeWarning:
            usual(message, category, *place, **options)
        elif not shown:
            shown.append(message)
            note(f"Warning: {message}")

    with warnings.catch_warnings(action="always", category=UnicodeWarning):
        warnings.showwarning = show
        yield


class Progress:
    """A `progress(message, fraction)` callback, and a context manager that clears its line.

    A message without a fraction is printed at once. The rest show only once the work has proved long: on one line
    that is redrawn on a terminal, and now and then in a log.
    """

    def __init__(self) -> None:
        self.live = sys.stderr.isatty()
        self.due = time.monotonic() + (0.5 if self.live else 3.0)
        self.drawn = 0

    def __call__(self, message: str, fraction: float | None) -> None:
        if fraction is None:
            self.clear()
            note(message)
        elif (now := time.monotonic()) >= self.due:
            self.due = now + (0.1 if self.live else 10.0)
            line = f"[{'#' * round(20 * fraction):<20}] {fraction:4.0%}  {printable(message)}"
            if self.live:
                line = line[: shutil.get_terminal_size().columns - 1]
                _show(f"\r{line:<{self.drawn}}")
                self.drawn = len(line)
            else:
                note(line)

    def clear(self) -> None:
        """Wipe the line of progress."""
        if self.drawn:
            _show(f"\r{'':<{self.drawn}}\r")
            self.drawn = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
