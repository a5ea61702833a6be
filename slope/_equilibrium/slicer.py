"""The one slicer: each span becomes slices with their base, their strength and the known forces on them.

A slice's base is a straight line. Every load varies linearly across it, so forces and moments are exact.
"""

import math
from typing import NamedTuple

import numpy as np

from slope._equilibrium.equations import cohesion_at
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
def _set_base(slices: Slices, i: int, base: Base, tan_phi: float) -> None:
    slices.x[i] = base.x
    slices.y[i] = base.y
    slices.sin[i] = base.sin
    slices.cos[i] = base.cos
    slices.length[i] = base.length
    slices.tan_phi[i] = tan_phi


@inlined
def _base_of(slices: Slices, i: int) -> Base:
    return Base(x=slices.x[i], y=slices.y[i], sin=slices.sin[i], cos=slices.cos[i], length=slices.length[i])


@inlined
def _weight(base: Base, column: Column) -> float:
    dx = base.x - column.left
    return base.length * base.cos * (column.overburden + column.overburden_dx * dx - column.unit_weight * base.y)


@inlined
def _vertical_force(base: Base, column: Column, kv: float) -> tuple[float, float]:
    """The weight and the ground pressure, upward, and their moment about the middle of the base.

    A load that changes by dq across a length l has the moment dq l² / 12 about the middle.
    """
    width = base.length * base.cos
    gravity = 1 - kv
    force = width * (column.load_y + column.load_y_dx * (base.x - column.left)) - gravity * _weight(base, column)
    change = width * (column.load_y_dx - gravity * column.overburden_dx)
    change += gravity * column.unit_weight * base.length * base.sin
    return force, change * width * width / 12


@inlined
def _horizontal_force(base: Base, column: Column, kh: float) -> tuple[float, float]:
    """The earthquake and the level push on the ground, and their moment about the middle of the base."""
    dx = base.x - column.left
    width = base.length * base.cos
    weight = _weight(base, column)
    push = width * (column.load_x + column.load_x_dx * dx)
    about_origin = column.first_moment + dx * (column.first_moment_dx + dx * column.first_moment_dx2)
    weight_above_base = width * (about_origin - column.unit_weight * base.y * base.y / 2) - weight * base.y
    push_above_base = push * (column.ground + column.ground_dx * dx - base.y)
    push_above_base += column.load_x_dx * column.ground_dx * width * width * width / 12
    return push - kh * weight, kh * weight_above_base - push_above_base


@inlined
def _cohesion_and_pore_pressure(base: Base, soil: BaseSoil, left: float) -> tuple[float, float]:
    cohesion = cohesion_at(soil.cohesion, soil.cohesion_gradient, soil.cohesion_datum, base.y)
    return cohesion, soil.pore + soil.pore_dx * (base.x - left) + soil.pore_dy * base.y


@inlined
def _start_slice(slices: Slices, i: int, base: Base, column: Column, soil: BaseSoil, kv: float) -> None:
    """A dry slice of even cohesion, under vertical forces alone. Most spans need nothing more."""
    force, moment = _vertical_force(base, column, kv)
    slices.driving[i] = -force * base.sin
    slices.resisting[i] = soil.cohesion * base.length - force * base.cos * soil.tan_phi
    slices.passive_friction[i] = 0.0
    slices.moment[i] = moment
    _set_base(slices, i, base, soil.tan_phi)


@inlined
def _cut_arc(slices: Slices, span: Row, circle: Circle, column: Column, soil: BaseSoil, kv: float) -> None:
    first, t0 = span.first, span.t0
    t_step = (span.t1 - t0) / span.count
    for i in whole_vectors(first, span.count):
        t = t0 + t_step * float(np.int32(np.int64(i) - first))
        _start_slice(slices, i, _chord(circle, t, t + t_step), column, soil, kv)


@inlined
def _cut_line(slices: Slices, span: Row, column: Column, soil: BaseSoil, kv: float) -> None:
    first, x0, y0 = span.first, span.x0, span.y0
    sin, cos = (span.y1 - y0) / span.extent, (span.x1 - x0) / span.extent
    length = span.extent / span.count
    for i in whole_vectors(first, span.count):
        along = length * (float(np.int32(np.int64(i) - first)) + 0.5)
        base = Base(x=x0 + along * cos, y=y0 + along * sin, sin=sin, cos=cos, length=length)
        _start_slice(slices, i, base, column, soil, kv)


@inlined
def _add_horizontal_forces(slices: Slices, span: Row, column: Column, kh: float) -> None:
    for i in whole_vectors(span.first, span.count):
        force, moment = _horizontal_force(_base_of(slices, i), column, kh)
        slices.driving[i] -= force * slices.cos[i]
        slices.resisting[i] += force * slices.sin[i] * slices.tan_phi[i]
        slices.moment[i] += moment


@inlined
def _add_water_and_cohesion_with_depth(slices: Slices, span: Row, soil: BaseSoil, left: float) -> None:
    for i in whole_vectors(span.first, span.count):
        base = _base_of(slices, i)
        cohesion, pore = _cohesion_and_pore_pressure(base, soil, left)
        change = base.length * (soil.pore_dx * base.cos + soil.pore_dy * base.sin)
        slices.resisting[i] += (cohesion - soil.cohesion - pore * soil.tan_phi) * base.length
        slices.moment[i] += change * base.length * base.length / 12


@inlined
def _tabulate(slices: Slices, i: int, column: Column, soil: BaseSoil, settings: Settings) -> None:
    """Keep what a slice table needs."""
    base = _base_of(slices, i)
    slices.weight[i] = _weight(base, column)
    slices.cohesion[i], slices.pore[i] = _cohesion_and_pore_pressure(base, soil, column.left)
    slices.force_x[i] = _horizontal_force(base, column, settings.kh)[0]
    slices.force_y[i] = _vertical_force(base, column, settings.kv)[0]
    slices.active_x[i] = slices.active_y[i] = 0.0
    slices.passive_x[i] = slices.passive_y[i] = slices.passive_moments[i] = 0.0


@inlined
def _cut_span(slices: Slices, span: Row, circle: Circle, column: Column, soil: BaseSoil, settings: Settings) -> None:
    """Cut one span into equal slices. The loops read no record but `slices`, or they would not vectorise."""
    if span.curved:
        _cut_arc(slices, span, circle, column, soil, settings.kv)
    else:
        _cut_line(slices, span, column, soil, settings.kv)
    if settings.kh != 0 or column.load_x != 0 or column.load_x_dx != 0:
        _add_horizontal_forces(slices, span, column, settings.kh)
    if soil.pore != 0 or soil.pore_dx != 0 or soil.pore_dy != 0 or soil.cohesion_gradient != 0:
        _add_water_and_cohesion_with_depth(slices, span, soil, column.left)
    if settings.detailed:
        for i in range(span.first, span.first + span.count):
            _tabulate(slices, i, column, soil, settings)


@inlined
def pad(slices: Slices, count: int) -> None:
    """Fill the last vector with level slices on which nothing acts."""
    for i in whole_vectors(count, -count & (LANES - 1)):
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
        column = _column_over(section.strips[span.strip], section.cells[span.cell])
        soil = _base_soil(section.cells[span.soil], span.sliding)
        _cut_span(slices, span, circle_of(surface), column, soil, settings)
    pad(slices, first)
    slices.detailed = settings.detailed
    slices.longest = total / settings.slices
    return SOLVED
