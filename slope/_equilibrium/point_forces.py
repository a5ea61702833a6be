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
def slice_at(slices: Slices, x: float) -> int:
    """The slice under x, or the nearest."""
    i = last_not_above(slices.x, slices.count, x)
    return i + ((i < slices.count - 1) & (2 * (x - slices.x[i]) >= slices.length[i] * slices.cos[i]))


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
def _share_beside(slices: Slices, x: float, own: int, beside: int, kind: int, spread: float) -> float:
    """Of a force at x. Across a change of friction only a line load passes any on, since a layer may lie along it."""
    offset = abs(x - slices.x[own])
    if slices.tan_phi[own] == slices.tan_phi[beside]:
        return min(offset / abs(slices.x[beside] - slices.x[own]), 1.0)
    half_width = slices.length[own] * slices.cos[own] / 2
    return max(1 - (half_width - offset) / min(spread, half_width), 0.0) / 2 if kind == LINE_LOAD else 0.0


@inlined
def _add_between_slices(slices: Slices, x: float, force: Force, share: float, is_arc: bool, spread: float) -> None:
    """Share a force between the two slices nearest to x, so that the base reacts right there."""
    own = slice_at(slices, x)
    beside = min(own + 1, slices.count - 1) if x > slices.x[own] else max(own - 1, 0)
    if beside != own and (is_arc or are_parallel(slices, own, beside)):
        moved = share * _share_beside(slices, x, own, beside, force.kind, spread)
        _add_to_slice(slices, beside, force, moved)
        share -= moved
    _add_to_slice(slices, own, force, share)
    if force.kind > LINE_LOAD:
        slices.first_crossed = min(slices.first_crossed, own, beside)
        slices.last_crossed = max(slices.last_crossed, own)


@subroutine
def add_force(slices: Slices, surface: Floats, x: float, force: Force) -> None:
    """Put a force on the base at x. Near a corner of a polyline, the parts on both sides share it."""
    parts = int(surface[POINT_COUNT]) - 1
    spread = SPREAD_AT_CORNER * (last_point(surface)[0] - point(surface, 0)[0])
    inset = 1e-7 * spread
    for part in range(parts):
        start = point(surface, part)[0] if part > 0 else -math.inf
        end = point(surface, part + 1)[0] if part < parts - 1 else math.inf
        share = (min(end - x, spread) - max(start - x, -spread)) / (2 * spread)
        if share > 0:
            within = min(max(x, start + inset), end - inset)
            _add_between_slices(slices, within, force, share, surface[RADIUS] > 0, spread)
