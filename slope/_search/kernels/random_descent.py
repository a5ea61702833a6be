"""Refine polylines by random descent: try a small change, and keep it if F falls. They follow the break lines."""

from typing import NamedTuple

from slope._equilibrium.jit import brief_kernel, inlined, kernel
from slope._equilibrium.mechanism import as_mechanism
from slope._equilibrium.outcomes import NO_MECHANISM, SOLVED
from slope._equilibrium.surface_rows import POINT_COUNT, POINTS
from slope._search.kernels.break_lines import BreakLines
from slope._search.kernels.moves import add_corner, blend, drop_vertex, move_vertex
from slope._search.kernels.sampling import uniform
from slope._section.arrays import Floats, Records

ATTEMPTS = 8  # at a shape that can move
# Shares of the steps: to put a corner elsewhere, to carry on the same way, to head for another descent's surface.
NEW_CORNER = 0.1
CARRY_ON = 0.17
FOLLOW = 0.08


class Descents(NamedTuple):
    """Each descent's surface, what it gave, and the last few that it held before."""

    surfaces: Floats
    outcomes: Records
    histories: Floats  # [descent, steps ago]


class StepRange(NamedTuple):
    """The range of a step, as shares of the surface's size, and what `as_mechanism` needs."""

    shortest: float
    longest: float
    reflex: float
    tolerance: float


@inlined
def _copy(source: Floats, target: Floats) -> None:
    for place in range(len(source)):
        target[place] = source[place]


@inlined
def _vary(
    breaks: BreakLines, step_range: StepRange, descents: Descents, descent: int, surface: Floats, draw: int
) -> bool:
    choice = uniform(draw, 20)
    pick = uniform(draw, 21)
    share = 1.5 * uniform(draw, 22)
    is_full = POINTS + 2 * surface[POINT_COUNT] == len(surface)
    if choice < (NEW_CORNER if is_full else 3 * NEW_CORNER):
        if is_full:
            drop_vertex(breaks, surface, draw)
        add_corner(breaks, surface, draw)
        return True
    if choice < 1 - CARRY_ON - FOLLOW:
        return move_vertex(
            breaks,
            surface,
            step_range.shortest * (step_range.longest / step_range.shortest) ** pick,
            step_range.tolerance,
            draw,
        )
    if choice < 1 - FOLLOW:
        other = descents.histories[descent, int(pick * descents.histories.shape[1])]
        share = -share
    else:
        other = descents.surfaces[int(pick * len(descents.surfaces))]
        share = share - 0.45
    return blend(breaks, surface, other, share, step_range.tolerance)


@kernel
def take_steps(
    breaks: BreakLines,
    step_range: StepRange,
    descents: Descents,
    counter: int,
    first: int,
    surfaces: Floats,
    outcomes: Records,
) -> None:
    """Fill rows `first` onward of a batch, in which the descents take turns."""
    for index in range(len(surfaces)):
        descent = (first + index) % len(descents.surfaces)
        surface = surfaces[index]
        outcomes[index].status = NO_MECHANISM
        for draw in range((counter + index) * ATTEMPTS, (counter + index + 1) * ATTEMPTS):
            _copy(descents.surfaces[descent], surface)
            if _vary(breaks, step_range, descents, descent, surface, draw) and as_mechanism(
                surface, step_range.reflex, step_range.tolerance
            ):
                outcomes[index].status = SOLVED
                break


@brief_kernel
def keep_steps(descents: Descents, surfaces: Floats, outcomes: Records) -> None:
    """Move each descent to its best step. It keeps to its group, so that each mode gets its own minimum."""
    for descent in range(len(descents.surfaces)):
        own = descents.outcomes[descent]
        best = -1
        for row in range(descent, len(surfaces), len(descents.surfaces)):
            if outcomes[row].group == own.group and outcomes[row].factor < own.factor:
                own.factor = outcomes[row].factor
                best = row
        if best >= 0:
            history = descents.histories[descent]
            for ago in range(len(history) - 1, -1, -1):
                _copy(history[ago - 1] if ago else descents.surfaces[descent], history[ago])
            _copy(surfaces[best], descents.surfaces[descent])
