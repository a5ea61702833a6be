"""Refine polylines by a random walk downhill, with steps that follow the section's landmarks."""

from typing import NamedTuple

from slope._kernels.evolve import uniform
from slope._kernels.jit import kernel, step
from slope._kernels.landmarks import Landmarks
from slope._kernels.layout import NO_MECHANISM, POINT_COUNT, POINTS, SOLVED
from slope._kernels.mechanism import as_mechanism
from slope._kernels.moves import add_corner, blend, drop_vertex, move_vertex
from slope._records import Records
from slope._section.strips import Floats

ATTEMPTS = 8  # at a shape that can move
# Shares of the steps: to put a corner elsewhere, to carry on along the walker's own trail, to head for another walker.
NEW_CORNER, CARRY_ON, FOLLOW = 0.1, 0.17, 0.08


class Walkers(NamedTuple):
    """Each walker's surface, what it gave, and the last few that it held before."""

    surfaces: Floats
    outcomes: Records
    trails: Floats  # [walker, steps ago]


class Gait(NamedTuple):
    """The range of a step, as shares of the surface's size, and what `as_mechanism` needs."""

    shortest: float
    longest: float
    reflex: float
    tolerance: float


@step
def _copy(source: Floats, target: Floats) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@step
def _vary(marks: Landmarks, gait: Gait, walkers: Walkers, walker: int, surface: Floats, draw: int) -> bool:
    choice, pick, share = uniform(draw, 20), uniform(draw, 21), 1.5 * uniform(draw, 22)
    is_full = POINTS + 2 * surface[POINT_COUNT] == len(surface)
    if choice < (NEW_CORNER if is_full else 3 * NEW_CORNER):
        if is_full:
            drop_vertex(marks, surface, draw)
        add_corner(marks, surface, draw)
        return True
    if choice < 1 - CARRY_ON - FOLLOW:
        return move_vertex(marks, surface, gait.shortest * (gait.longest / gait.shortest) ** pick, gait.tolerance, draw)
    if choice < 1 - FOLLOW:
        other, share = walkers.trails[walker, int(pick * walkers.trails.shape[1])], -share
    else:
        other, share = walkers.surfaces[int(pick * len(walkers.surfaces))], share - 0.45
    return blend(marks, surface, other, share, gait.tolerance)


@kernel
def take_steps(
    marks: Landmarks, gait: Gait, walkers: Walkers, counter: int, first: int, surfaces: Floats, outcomes: Records
) -> None:
    """Fill rows `first` onward of a batch, in which the walkers take turns."""
    for index in range(len(surfaces)):
        walker, surface = (first + index) % len(walkers.surfaces), surfaces[index]
        outcomes[index].status = NO_MECHANISM
        for draw in range((counter + index) * ATTEMPTS, (counter + index + 1) * ATTEMPTS):
            _copy(walkers.surfaces[walker], surface)
            if _vary(marks, gait, walkers, walker, surface, draw) and as_mechanism(
                surface, gait.reflex, gait.tolerance
            ):
                outcomes[index].status = SOLVED
                break


@kernel
def keep_steps(walkers: Walkers, surfaces: Floats, outcomes: Records) -> None:
    """Move each walker to its best step. It keeps to its group, so that each mode gets its own minimum."""
    for walker in range(len(walkers.surfaces)):
        own, best = walkers.outcomes[walker], -1
        for row in range(walker, len(surfaces), len(walkers.surfaces)):
            if outcomes[row].group == own.group and outcomes[row].factor < own.factor:
                own.factor, best = outcomes[row].factor, row
        if best >= 0:
            trail = walkers.trails[walker]
            for ago in range(len(trail) - 1, -1, -1):
                _copy(trail[ago - 1] if ago else walkers.surfaces[walker], trail[ago])
            _copy(surfaces[best], walkers.surfaces[walker])
