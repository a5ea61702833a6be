"""How a force that acts at a point is put on the slices.

With all of it on one slice, F would step as the point passed that slice's side, and a search would line up on the step.
"""

import math
from typing import NamedTuple

from slope._equilibrium.equations import resolved
from slope._equilibrium.geometry import last_not_above
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.planes import are_parallel
from slope._equilibrium.surface_rows import POINT_COUNT, RADIUS, last_point, point
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats
from slope._thresholds import SPREAD_AT_CORNER

LOAD, LINE_LOAD, ACTIVE_LAYER, PASSIVE_LAYER = range(4)  # a passive force is divided by F


class Force(NamedTuple):
    """A force and the point at which it acts."""

    at_x: float
    at_y: float
    x: float
    y: float
    kind: int


@inlined
def _beyond_side(slices: Slices, i: int, x: float) -> float:
    """How far x is beyond the uphill side of slice i."""
    return x - slices.x[i] - slices.length[i] * slices.cos[i] / 2


@inlined
def slice_at(slices: Slices, x: float) -> int:
    """The slice under x, or the nearest."""
    i = last_not_above(slices.x, slices.count, x)
    return i + ((i < slices.count - 1) & (_beyond_side(slices, i, x) >= 0))


@inlined
def base_y(slices: Slices, x: float) -> float:
    """y of the surface at x."""
    i = slice_at(slices, x)
    return slices.y[i] + (x - slices.x[i]) * slices.sin[i] / slices.cos[i]


@inlined
def _tabulate(slices: Slices, i: int, force_x: float, force_y: float, moment: float, kind: int) -> None:
    if kind <= LINE_LOAD:
        slices.force_x[i] += force_x
        slices.force_y[i] += force_y
    elif kind == ACTIVE_LAYER:
        slices.active_x[i] += force_x
        slices.active_y[i] += force_y
    else:
        slices.passive_x[i] += force_x
        slices.passive_y[i] += force_y
        slices.passive_moments[i] += moment


@inlined
def _add_to_slice(slices: Slices, i: int, force: Force, share: float) -> None:
    force_x, force_y = share * force.x, share * force.y
    moment = (force.at_x - slices.x[i]) * force_y - (force.at_y - slices.y[i]) * force_x
    up_the_base, friction = resolved(force_x, force_y, slices.sin[i], slices.cos[i], slices.tan_phi[i])
    if force.kind == PASSIVE_LAYER:
        slices.resisting[i] += up_the_base
        slices.passive_friction[i] += friction
        slices.passive_moment += moment
    else:
        slices.driving[i] -= up_the_base
        slices.resisting[i] += friction
        slices.moment[i] += moment
        slices.active_resistance += up_the_base * (force.kind == ACTIVE_LAYER)
    if slices.detailed:
        _tabulate(slices, i, force_x, force_y, moment, force.kind)


@inlined
def _uphill_share(slices: Slices, x: float, i: int, j: int, is_smooth: bool, spread: float) -> float:
    """Of a force at x, for slice j and not its downhill neighbour i.

    `is_smooth` is whether no corner lies between them. Across a change of friction, a force is shared only within
    `spread` of it.
    """
    if is_smooth and slices.tan_phi[i] == slices.tan_phi[j]:
        return min(max((x - slices.x[i]) / (slices.x[j] - slices.x[i]), 0.0), 1.0) if j > i else 0.0
    beyond = _beyond_side(slices, i, x)
    if not (is_smooth and spread > 0):
        return 1.0 if beyond >= 0 else 0.0
    own = j if beyond >= 0 else i
    return min(max(1 + beyond / min(spread, slices.length[own] * slices.cos[own] / 2), 0.0), 2.0) / 2


@inlined
def _add_between_slices(slices: Slices, x: float, force: Force, share: float, is_arc: bool, spread: float) -> None:
    """Share a force between the two slices nearest to x, so that the base reacts right there.

    Only a line load is spread across a change of soil, since a layer may lie along it.
    """
    i = last_not_above(slices.x, slices.count - 1, x)
    j = min(i + 1, slices.count - 1)
    uphill = _uphill_share(slices, x, i, j, is_arc or are_parallel(slices, i, j), spread * (force.kind == LINE_LOAD))
    _add_to_slice(slices, i, force, share * (1 - uphill))
    _add_to_slice(slices, j, force, share * uphill)
    if force.kind > LINE_LOAD:
        slices.first_crossed = min(slices.first_crossed, j if x > slices.x[j] else i)
        slices.last_crossed = max(slices.last_crossed, j if _beyond_side(slices, i, x) >= 0 else i)


@subroutine
def _add_on_polyline(slices: Slices, surface: Floats, x: float, force: Force, spread: float) -> None:
    """Near a corner, the parts on both sides share a force."""
    parts = int(surface[POINT_COUNT]) - 1
    inset = 1e-7 * spread
    for part in range(parts):
        start = point(surface, part)[0] if part > 0 else -math.inf
        end = point(surface, part + 1)[0] if part < parts - 1 else math.inf
        share = (min(end - x, spread) - max(start - x, -spread)) / (2 * spread)
        if share > 0:
            _add_between_slices(slices, min(max(x, start + inset), end - inset), force, share, False, spread)


@subroutine
def add_force(slices: Slices, surface: Floats, x: float, force: Force) -> None:
    """Put a force on the base at x."""
    spread = SPREAD_AT_CORNER * (last_point(surface)[0] - point(surface, 0)[0])
    if surface[RADIUS] > 0:
        _add_between_slices(slices, x, force, 1.0, True, spread)
    else:
        _add_on_polyline(slices, surface, x, force, spread)
