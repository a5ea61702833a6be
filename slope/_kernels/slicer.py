"""The one slicer: each span becomes slices with their base, their strength and the known forces on them.

A slice's base is a straight line. Every load varies linearly across it, so forces and moments are exact.
"""

import math
from typing import NamedTuple

import numpy as np

from slope._kernels.equilibrium import resolved
from slope._kernels.jit import step
from slope._kernels.layout import (
    CENTER_X,
    CENTER_Y,
    LANES,
    MAX_SLICES,
    RADIUS,
    SOLVED,
    TOO_MANY_SLICES,
    Row,
    Settings,
    Slices,
)
from slope._kernels.trace import cohesion_at
from slope._records import Records, SectionArrays
from slope._section.strips import Floats


class Base(NamedTuple):
    """A slice's base: its midpoint, direction and length."""

    x: float
    y: float
    sin: float
    cos: float
    length: float


@step
def places(first: int, count: int) -> range:
    """Whole vectors of slices. The indices are unsigned: one that might count from the end would stop vectorising."""
    return range(np.uint64(first), np.uint64(first + ((count + LANES - 1) & -LANES)))


@step
def _quarter_tangent(surface: Floats, x: float, y: float) -> float:
    """t = tan(base angle / 4) at a point of an arc."""
    across, down = x - surface[CENTER_X], surface[RADIUS] + surface[CENTER_Y] - y
    return across / (down + math.sqrt(across * across + down * down))


@step
def _measure(surface: Floats, span: Row) -> float:
    """A span's length, near enough to share out slices. An arc is cut evenly in t."""
    if span.curved:
        span.t0, span.t1 = _quarter_tangent(surface, span.x0, span.y0), _quarter_tangent(surface, span.x1, span.y1)
        span.extent = 4 * surface[RADIUS] * (span.t1 - span.t0)
    else:
        span.extent = math.sqrt((span.x1 - span.x0) ** 2 + (span.y1 - span.y0) ** 2)
    return span.extent


@step
def _chord(cx: float, cy: float, radius: float, t0: float, t1: float) -> Base:
    """A chord of the circle. In terms of t, its ends and direction need no trigonometry and no root."""
    total, gap, less, more = t0 + t1, t1 - t0, 1 - t0 * t1, 1 + t0 * t1
    scale = 1 / (more * more + gap * gap)
    sin, cos = 2 * total * less * scale, (less * less - total * total) * scale
    apothem = radius * (more * more - gap * gap) * scale
    return Base(cx + apothem * sin, cy - apothem * cos, sin, cos, 4 * radius * gap * more * scale)


@step
def _cut_span(
    section: SectionArrays, settings: Settings, surface: Floats, span: Row, work: Slices, curved: bool, detailed: bool
) -> None:
    """Strength, pore pressure, weight, earthquake and ground pressure. Fields are read first so the loop vectorises."""
    strip, cell, soil = section.strips[span.strip], section.cells[span.cell], section.cells[span.soil]
    left, ground, ground_dx = strip.left, strip.ground, strip.ground_dx
    load_x, load_x_dx, load_y, load_y_dx = strip.load_x, strip.load_x_dx, strip.load_y, strip.load_y_dx
    unit_weight, column, column_dx = cell.unit_weight, cell.column, cell.column_dx
    lift, lift_dx, lift_dx2 = cell.lift, cell.lift_dx, cell.lift_dx2
    pore, pore_dx, pore_dy = soil.pore, soil.pore_dx, soil.pore_dy
    cohesion, gradient, datum = span.sliding * soil.cohesion, span.sliding * soil.cohesion_gradient, soil.cohesion_datum
    tan_phi, kh, gravity = span.sliding * soil.tan_phi, settings.kh, 1 - settings.kv
    cx, cy, radius, first, share = surface[CENTER_X], surface[CENTER_Y], surface[RADIUS], span.first, 1 / span.count
    t0, stride, run, fall = span.t0, (span.t1 - span.t0) * share, span.x1 - span.x0, span.y1 - span.y0
    line = Base(span.x0, span.y0, fall / span.extent, run / span.extent, span.extent * share)
    for i in places(first, span.count):
        j = float(np.int32(np.int64(i) - first))
        if curved:
            x, y, sin, cos, length = _chord(cx, cy, radius, t0 + stride * j, t0 + stride * (j + 1))
        else:
            x, y = line.x + run * share * (j + 0.5), line.y + fall * share * (j + 0.5)
            sin, cos, length = line.sin, line.cos, line.length
        dx, width, rise = x - left, length * cos, length * sin
        weight, push = width * (column + column_dx * dx - unit_weight * y), width * (load_x + load_x_dx * dx)
        force_x, force_y = push - kh * weight, width * (load_y + load_y_dx * dx) - gravity * weight
        c, u = cohesion_at(cohesion, gradient, datum, y), pore + pore_dx * dx + pore_dy * y
        weight_above_base = width * (lift + dx * (lift_dx + dx * lift_dx2) - unit_weight * y * y / 2) - weight * y
        # A load that changes by dq across a length l has the moment dq l² / 12 about the middle.
        change = width * (load_y_dx - load_x_dx * ground_dx - gravity * column_dx) + gravity * unit_weight * rise
        taper = width * width * change + length * length * (pore_dx * width + pore_dy * rise)
        work.moment[i] = kh * weight_above_base - push * (ground + ground_dx * dx - y) + taper / 12
        along, friction = resolved(force_x, force_y, sin, cos, tan_phi)
        work.a[i], work.b[i], work.c[i] = along, friction + (c - u * tan_phi) * length, 0.0
        work.x[i], work.y[i], work.sin[i], work.cos[i], work.length[i], work.tan_phi[i] = (
            x,
            y,
            sin,
            cos,
            length,
            tan_phi,
        )
        if detailed:
            work.weight[i], work.cohesion[i], work.pore[i] = weight, c, u
            work.force_x[i], work.force_y[i] = force_x, force_y


@step
def pad(work: Slices, count: int) -> None:
    """Fill the last vector with level slices on which nothing acts."""
    for i in places(count, LANES):
        work.x[i] = work.y[i] = work.sin[i] = work.length[i] = work.tan_phi[i] = 0.0
        work.a[i] = work.b[i] = work.c[i] = work.moment[i] = 0.0
        work.cos[i] = 1.0
    work.count, work.padded, work.passive_moment = count, (count + LANES - 1) & -LANES, 0.0


@step
def cut_slices(section: SectionArrays, settings: Settings, surface: Floats, work: Slices, spans: Records) -> int:
    """Share at least `settings.slices` slices among the spans, in proportion to their lengths."""
    total = 0.0
    for index in range(work.span_count):
        total += _measure(surface, spans[index])
    first = 0
    for index in range(work.span_count):
        span = spans[index]
        span.first, span.count = first, max(math.ceil(settings.slices / total * span.extent - 1e-7), 1)
        first += span.count
        if first > MAX_SLICES:
            return TOO_MANY_SLICES
        # Constant flags let the compiler drop what each kind of span does not need.
        if settings.detailed:
            _cut_span(section, settings, surface, span, work, span.curved == 1, True)
        elif span.curved:
            _cut_span(section, settings, surface, span, work, True, False)
        else:
            _cut_span(section, settings, surface, span, work, False, False)
    pad(work, first)
    work.longest = total / settings.slices
    return SOLVED
