"""The exceptions: for bad input, for a cancelled run, and for a study that a fault has stopped."""

from collections.abc import Iterator
from contextlib import contextmanager


class ProjectError(ValueError):
    """Input that cannot be used. The message names the file, the key or place, and the cause.

    Args:
        cause: What is wrong, and how to put it right.
        key: The dotted path of the key, or a place such as "line 4"; None for the file as a whole.
        file: The file's name as it was given; None for a project that was made in Python.

    Each argument is also an attribute.

    Example:
        >>> import slope
        >>> try:
        ...     slope.load("examples/wall-20ft.toml").with_values({"soils.site.friction_angle": 95})
        ... except slope.ProjectError as error:
        ...     print(error.key)
        soils.site.friction_angle
    """

    def __init__(self, cause: str, key: str | None = None, file: str | None = None) -> None:
        super().__init__(cause, key, file)
        self.cause = cause
        self.key = key
        self.file = file

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.key, self.cause) if part)


class Cancelled(Exception):
    """A run was stopped because its `cancel` event was set. It leaves no result.

    Example:
        >>> import threading, slope
        >>> stop = threading.Event()
        >>> stop.set()
        >>> try:
        ...     slope.analyze(slope.load("examples/wall-20ft.toml"), cancel=stop)
        ... except slope.Cancelled:
        ...     print("stopped")
        stopped
    """


class StudyFault(RuntimeError):
    """A variant could not be run anywhere, through a fault of the machine or the program. It has no row."""


def described(error: BaseException) -> str:
    """An unexpected error in a few words."""
    return f"{type(error).__name__}: {error}".removesuffix(": ")[:300]


def is_interrupt(error: BaseException | None) -> bool:
    """Whether it is Ctrl-C, which comes out of compiled code as the cause of a SystemError."""
    return error is not None and (isinstance(error, KeyboardInterrupt) or is_interrupt(error.__cause__))


@contextmanager
def in_file(file: str | None) -> Iterator[None]:
    """Name the file in any ProjectError that names none."""
    try:
        yield
    except ProjectError as error:
        raise ProjectError(error.cause, error.key, error.file or file) from None
