"""The one slicer: each span becomes slices with their base, their strength and the known forces on them.

A slice's base is a straight line. Every load varies linearly across it, so forces and moments are exact.
"""

import math
from typing import NamedTuple

import numpy as np

from slope._equilibrium.equations import cohesion_at, resolved
from slope._equilibrium.jit import inlined
from slope._equilibrium.outcomes import SOLVED, TOO_MANY_SLICES
from slope._equilibrium.settings import Settings
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, RADIUS, Circle, circle_of
from slope._equilibrium.workspace import LANES, MAX_SLICES, Row, Slices
from slope._section.arrays import Floats, Records, SectionArrays


class Base(NamedTuple):
    """A slice's base: its midpoint, direction and length."""

    x: float
    y: float
    sin: float
    cos: float
    length: float


@inlined
def whole_vectors(first: int, count: int) -> range:
    """Whole vectors of slices. The indices are unsigned: one that might count from the end would stop vectorising."""
    return range(np.uint64(first), np.uint64(first + ((count + LANES - 1) & -LANES)))


@inlined
def _quarter_tangent(surface: Floats, x: float, y: float) -> float:
    """t = tan(base angle / 4) at a point of an arc."""
    across = x - surface[CENTER_X]
    down = surface[RADIUS] + surface[CENTER_Y] - y
    return across / (down + math.sqrt(across * across + down * down))


@inlined
def _measure(surface: Floats, span: Row) -> float:
    """A span's length, near enough to share out slices. An arc is cut evenly in t."""
    if span.curved:
        span.t0 = _quarter_tangent(surface, span.x0, span.y0)
        span.t1 = _quarter_tangent(surface, span.x1, span.y1)
        span.extent = 4 * surface[RADIUS] * (span.t1 - span.t0)
    else:
        span.extent = math.sqrt((span.x1 - span.x0) ** 2 + (span.y1 - span.y0) ** 2)
    return span.extent


@inlined
def _chord(circle: Circle, t0: float, t1: float) -> Base:
    """A chord of the circle. In terms of t, its ends and direction need no trigonometry and no root."""
    cx, cy, radius = circle
    total = t0 + t1
    gap = t1 - t0
    less = 1 - t0 * t1
    more = 1 + t0 * t1
    scale = 1 / (more * more + gap * gap)
    sin, cos = 2 * total * less * scale, (less * less - total * total) * scale
    apothem = radius * (more * more - gap * gap) * scale
    return Base(x=cx + apothem * sin, y=cy - apothem * cos, sin=sin, cos=cos, length=4 * radius * gap * more * scale)


class Column(NamedTuple):
    """What stands on a span: the terms of its cell and strip, which `arrays.py` defines. dx runs from `left`."""

    left: float
    ground: float
    ground_dx: float
    load_x: float
    load_x_dx: float
    load_y: float
    load_y_dx: float
    unit_weight: float
    overburden: float
    overburden_dx: float
    first_moment: float
    first_moment_dx: float
    first_moment_dx2: float


class BaseSoil(NamedTuple):
    """The strength and the pore pressure along a span."""

    cohesion: float
    cohesion_gradient: float
    cohesion_datum: float
    tan_phi: float
    pore: float
    pore_dx: float
    pore_dy: float


@inlined
def _column_over(strip: Row, cell: Row) -> Column:
    return Column(
        left=strip.left,
        ground=strip.ground,
        ground_dx=strip.ground_dx,
        load_x=strip.load_x,
        load_x_dx=strip.load_x_dx,
        load_y=strip.load_y,
        load_y_dx=strip.load_y_dx,
        unit_weight=cell.unit_weight,
        overburden=cell.overburden,
        overburden_dx=cell.overburden_dx,
        first_moment=cell.first_moment,
        first_moment_dx=cell.first_moment_dx,
        first_moment_dx2=cell.first_moment_dx2,
    )


@inlined
def _base_soil(cell: Row, sliding: float) -> BaseSoil:
    return BaseSoil(
        cohesion=sliding * cell.cohesion,
        cohesion_gradient=sliding * cell.cohesion_gradient,
        cohesion_datum=cell.cohesion_datum,
        tan_phi=sliding * cell.tan_phi,
        pore=cell.pore,
        pore_dx=cell.pore_dx,
        pore_dy=cell.pore_dy,
    )


@inlined
def _known_moment(
    base: Base, column: Column, soil: BaseSoil, weight: float, push: float, kh: float, gravity: float
) -> float:
    """About the middle of the base: of the earthquake, of the level push on the ground, and of loads that taper."""
    dx = base.x - column.left
    width = base.length * base.cos
    rise = base.length * base.sin
    about_origin = column.first_moment + dx * (column.first_moment_dx + dx * column.first_moment_dx2)
    weight_above_base = width * (about_origin - column.unit_weight * base.y * base.y / 2) - weight * base.y
    # A load that changes by dq across a length l has the moment dq l² / 12 about the middle.
    change = width * (column.load_y_dx - column.load_x_dx * column.ground_dx - gravity * column.overburden_dx)
    change += gravity * column.unit_weight * rise
    taper = width * width * change + base.length * base.length * (soil.pore_dx * width + soil.pore_dy * rise)
    return kh * weight_above_base - push * (column.ground + column.ground_dx * dx - base.y) + taper / 12


@inlined
def _set_base(slices: Slices, i: int, base: Base, tan_phi: float) -> None:
    slices.x[i] = base.x
    slices.y[i] = base.y
    slices.sin[i] = base.sin
    slices.cos[i] = base.cos
    slices.length[i] = base.length
    slices.tan_phi[i] = tan_phi


@inlined
def _load_slice(
    slices: Slices, i: int, base: Base, column: Column, soil: BaseSoil, settings: Settings, detailed: bool
) -> None:
    """Strength, pore pressure, weight, earthquake and ground pressure."""
    dx = base.x - column.left
    width = base.length * base.cos
    weight = width * (column.overburden + column.overburden_dx * dx - column.unit_weight * base.y)
    push = width * (column.load_x + column.load_x_dx * dx)
    gravity = 1 - settings.kv
    force_x = push - settings.kh * weight
    force_y = width * (column.load_y + column.load_y_dx * dx) - gravity * weight
    c = cohesion_at(soil.cohesion, soil.cohesion_gradient, soil.cohesion_datum, base.y)
    u = soil.pore + soil.pore_dx * dx + soil.pore_dy * base.y
    up_the_base, friction = resolved(force_x, force_y, base.sin, base.cos, soil.tan_phi)
    slices.driving[i] = -up_the_base
    slices.resisting[i] = friction + (c - u * soil.tan_phi) * base.length
    slices.passive_friction[i] = 0.0
    slices.moment[i] = _known_moment(base, column, soil, weight, push, settings.kh, gravity)
    _set_base(slices, i, base, soil.tan_phi)
    if detailed:
        slices.weight[i] = weight
        slices.cohesion[i] = c
        slices.pore[i] = u
        slices.force_x[i] = force_x
        slices.force_y[i] = force_y
        slices.active_x[i] = slices.active_y[i] = 0.0
        slices.passive_x[i] = slices.passive_y[i] = slices.passive_moments[i] = 0.0


@inlined
def _cut_span(
    section: SectionArrays, settings: Settings, surface: Floats, span: Row, slices: Slices, curved: bool, detailed: bool
) -> None:
    """Cut one span into equal slices. Every record is read before the loop, or it would not vectorise."""
    column = _column_over(section.strips[span.strip], section.cells[span.cell])
    soil = _base_soil(section.cells[span.soil], span.sliding)
    circle = circle_of(surface)
    first = span.first
    share = 1 / span.count
    x0, y0 = span.x0, span.y0
    run, rise = span.x1 - x0, span.y1 - y0
    sin, cos = rise / span.extent, run / span.extent
    length = span.extent * share
    t0 = span.t0
    t_step = (span.t1 - t0) * share
    for i in whole_vectors(first, span.count):
        j = float(np.int32(np.int64(i) - first))
        if curved:
            base = _chord(circle, t0 + t_step * j, t0 + t_step * (j + 1))
        else:
            base = Base(
                x=x0 + run * share * (j + 0.5), y=y0 + rise * share * (j + 0.5), sin=sin, cos=cos, length=length
            )
        _load_slice(slices, i, base, column, soil, settings, detailed)


@inlined
def pad(slices: Slices, count: int) -> None:
    """Fill the last vector with level slices on which nothing acts."""
    for i in whole_vectors(count, LANES):
        _set_base(slices, i, Base(x=0.0, y=0.0, sin=0.0, cos=1.0, length=0.0), 0.0)
        slices.driving[i] = slices.resisting[i] = slices.passive_friction[i] = slices.moment[i] = 0.0
    slices.count = count
    slices.padded = (count + LANES - 1) & -LANES
    slices.passive_moment = 0.0


@inlined
def cut_slices(section: SectionArrays, settings: Settings, surface: Floats, slices: Slices, spans: Records) -> int:
    """Share at least `settings.slices` slices among the spans, in proportion to their lengths."""
    total = 0.0
    for index in range(slices.span_count):
        total += _measure(surface, spans[index])
    first = 0
    for index in range(slices.span_count):
        span = spans[index]
        span.first = first
        span.count = max(math.ceil(settings.slices / total * span.extent - 1e-7), 1)
        first += span.count
        if first > MAX_SLICES:
            return TOO_MANY_SLICES
        # Constant flags let the compiler drop what each kind of span does not need.
        if settings.detailed:
            _cut_span(section, settings, surface, span, slices, span.curved == 1, True)
        elif span.curved:
            _cut_span(section, settings, surface, span, slices, True, False)
        else:
            _cut_span(section, settings, surface, span, slices, False, False)
    pad(slices, first)
    slices.detailed = settings.detailed
    slices.longest = total / settings.slices
    return SOLVED
