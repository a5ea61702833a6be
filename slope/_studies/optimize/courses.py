"""The courses on which a tier's layers may lie, within the manual's advice."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import TypeVar

Pattern = tuple[int, ...]  # courses, lowest first
_Item = TypeVar("_Item")

ROUNDING = 1.001  # 0.667 ft is a course of 8 in
_MOST_TRIED = 4  # first courses, top courses and spacings, where a pattern has two spacings
_MOST_CHANGES = 6  # places at which the spacing may change


def whole(length: float, step: float) -> int:
    """How many whole steps fit in a length."""
    return math.floor(length / step * ROUNDING)


def spread(items: Sequence[_Item], most: int) -> list[_Item]:
    """At most so many of the items, evenly spread, with the first and the last."""
    if len(items) <= most:
        return list(items)
    return [items[round(index * (len(items) - 1) / (most - 1))] for index in range(most)]


@dataclass(frozen=True)
class Courses:
    """The limits of one tier, in whole courses."""

    firsts: range  # for the lowest layer
    tops: range  # for the top layer
    spacings: range  # between main layers
    face_spacing: int  # a wider gap takes secondary layers

    @cached_property
    def even(self) -> list[Pattern]:
        """Every pattern of one spacing throughout."""
        runs = (range(first, top + 1, gap) for first in self.firsts for top in self.tops for gap in self.spacings)
        return sorted({tuple(run) for run in runs if run and run[-1] in self.tops})

    @cached_property
    def patterns(self) -> list[Pattern]:
        """Those, and patterns whose spacing widens once on the way up, or closes under the top layer."""
        return sorted({*self.even, *self._uneven()})

    def secondary(self, pattern: Sequence[int]) -> list[int]:
        """The fewest courses that bring each gap within the spacing at the face."""
        courses = []
        for below, above in pairwise(pattern):
            parts = math.ceil((above - below) / self.face_spacing)
            courses += [below + (above - below) * part // parts for part in range(1, parts)]
        return courses

    def _uneven(self) -> Iterator[Pattern]:
        spacings = spread(self.spacings, _MOST_TRIED)
        for first in spread(self.firsts, _MOST_TRIED):
            for top in (top for top in spread(self.tops, _MOST_TRIED) if top >= first):
                yield from ((*range(first, top, gap), top) for gap in self.spacings)
                for lower, upper in combinations(spacings, 2):
                    for change in spread(range(first + 2 * lower, top - upper, lower), _MOST_CHANGES):
                        yield *range(first, change, lower), *range(change, top, upper), top
