"""Runs tasks side by side, and takes their results in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
Pending = TypeVar("Pending")


def submit_in_order(
    items: Iterable[Item], submit: Callable[[Item], Pending], ahead: Callable[[], int]
) -> Iterator[Pending]:
    """Each item's task in order, with at most `ahead()` of them started, so that memory does not follow the count."""
    waiting: deque[Pending] = deque()
    for item in items:
        waiting.append(submit(item))
        while len(waiting) >= ahead():
            yield waiting.popleft()
    while waiting:
        yield waiting.popleft()
