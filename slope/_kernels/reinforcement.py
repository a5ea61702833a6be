"""The forces of the layers that a surface crosses."""

import math

from slope._kernels.geometry import line_meets_circle, point
from slope._kernels.jit import step
from slope._kernels.layout import (
    CENTER_X,
    CENTER_Y,
    MAX_CROSSINGS,
    POINT_COUNT,
    RADIUS,
    Row,
    Scratch,
    Settings,
    Slices,
)
from slope._kernels.point_forces import add_force, slice_at
from slope._kernels.runs import on_one_plane
from slope._kernels.trace import height_over
from slope._records import Records, SectionArrays
from slope._section.strips import Floats


@step
def _capacities(section: SectionArrays, index: int, along: float, pullout_factor: float, crossing: Row) -> None:
    """The three limits on the force in a layer that is cut `along` from its left end."""
    layer, steps = section.layers[index], section.pullout.shape[1] - 1
    place = max(along, 0.0) / layer.length * steps
    before = min(int(place), steps - 1)
    left = section.pullout[index, before]
    left += (section.pullout[index, before + 1] - left) * (place - before)
    right = section.pullout[index, steps] - left
    front, rear = (left, right) if layer.front_first else (right, left)
    crossing.rupture, crossing.rear = layer.strength, max(rear, 0.0) / pullout_factor
    crossing.front = layer.connection + max(front, 0.0) / pullout_factor


@step
def _cross(
    section: SectionArrays, settings: Settings, scratch: Scratch, index: int, along: float, cos: float, sin: float
) -> None:
    """Apply the force of a layer that is cut `along` from its left end, by a surface heading along (cos, sin)."""
    work, layer = scratch.slices[0], section.layers[index]
    crossing = scratch.crossings[min(work.crossing_count, MAX_CROSSINGS - 1)]
    work.crossing_count += 1
    x, y = layer.x + along * layer.cos, layer.y + along * layer.sin
    _capacities(section, index, along, settings.pullout_factor, crossing)
    # The part that stays behind is on the side where the layer passes out through the base. It is in tension
    # only if the mass moves away from that part.
    outward = 1.0 if layer.cos * sin - layer.sin * cos > 0 else -1.0
    in_tension = outward * (layer.cos * cos + layer.sin * sin) > -1e-9
    force = min(crossing.rupture, crossing.rear, crossing.front) * in_tension
    crossing.layer, crossing.x, crossing.y, crossing.force = index, x, y, force
    if not settings.tangent:
        cos, sin = outward * layer.cos, outward * layer.sin
    crossing.force_x, crossing.force_y = force * cos, force * sin
    crossing.slice = slice_at(work, x - section.tolerance / 100)


@step
def _on_rock(spans: Records, count: int, x: float) -> bool:
    """Whether a composite circle has left its arc on the way to x."""
    return not spans[last_span(spans, count, x)].curved


@step
def last_span(spans: Records, count: int, x: float) -> int:
    index = 0
    while index < count - 1 and spans[index].x1 < x:
        index += 1
    return index


@step
def _is_cut(layer: Row, along: float, near: float) -> bool:
    """Surfaces often pass exactly through a layer's end, so rounding must not decide: only the left end is cut."""
    return (along >= -near) & (along <= layer.length - near)


@step
def _cross_arc(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> None:
    """As on a polyline, a layer at the uphill end is cut, and one at the toe is not."""
    cx, cy, radius, near = surface[CENTER_X], surface[CENTER_Y], surface[RADIUS], section.tolerance
    (start_x, start_y), (end_x, _) = point(surface, 0), point(surface, 1)
    for index in range(len(section.layers)):
        layer = section.layers[index]
        middle, square = line_meets_circle(layer.x - cx, layer.y - cy, layer.cos, layer.sin, radius)
        if square <= 2 * radius * near:
            continue
        for along in (middle - math.sqrt(square), middle + math.sqrt(square)):
            x, y = layer.x + along * layer.cos, layer.y + along * layer.sin
            cut = _is_cut(layer, along, near) & (x >= start_x) & (x <= end_x + near) & (y <= cy + near)
            cut &= abs(x - start_x) + abs(y - start_y) > 2 * near
            if cut and not (settings.composite and _on_rock(scratch.spans, scratch.slices[0].span_count, x - near)):
                _cross(section, settings, scratch, index, along, (cy - y) / radius, (x - cx) / radius)


@step
def _cross_polyline(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> None:
    """A point on a layer counts as above it, so a surface that runs along a layer takes no tension from it."""
    near = section.tolerance
    for segment in range(int(surface[POINT_COUNT]) - 1):
        (x0, y0), (x1, y1) = point(surface, segment), point(surface, segment + 1)
        if x0 > section.layers_end_x + near:
            break
        length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
        for index in range(len(section.layers)):
            layer = section.layers[index]
            before, after = height_over(layer, x0, y0), height_over(layer, x1, y1)
            if (before < -near) != (after < -near):
                share = min(max(before / (before - after), 0.0), 1.0)
                along = (x0 + share * (x1 - x0) - layer.x) * layer.cos + (y0 + share * (y1 - y0) - layer.y) * layer.sin
                if _is_cut(layer, along, near):
                    _cross(section, settings, scratch, index, along, (x1 - x0) / length, (y1 - y0) / length)


@step
def _apply(work: Slices, crossing: Row, passive: bool) -> None:
    """On a plane, share a layer's force between the two nearest slices, so that the base reacts right at the layer.

    With all of it on one, F would jump as the layer passed a slice's side, and a search would line the layers up there.
    """
    own, x, y, force_x, force_y = crossing.slice, crossing.x, crossing.y, crossing.force_x, crossing.force_y
    beside = min(own + 1, work.count - 1) if x > work.x[own] else max(own - 1, 0)
    share = 0.0
    if beside != own and on_one_plane(work, own, beside):
        share = min((x - work.x[own]) / (work.x[beside] - work.x[own]), 1.0)
        add_force(work, beside, x, y, share * force_x, share * force_y, passive)
    add_force(work, own, x, y, (1 - share) * force_x, (1 - share) * force_y, passive)
    crossing.beside, crossing.share = beside, share
    work.first_held, work.last_held = min(work.first_held, own, beside), max(work.last_held, own)


@step
def add_layer_forces(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> None:
    """Put each crossed layer's force on the slices, and list the crossings."""
    work: Slices = scratch.slices[0]
    work.crossing_count, work.first_held, work.last_held = 0, work.count, 0
    if surface[RADIUS] > 0:
        _cross_arc(section, settings, surface, scratch)
    else:
        _cross_polyline(section, settings, surface, scratch)
    for index in range(min(work.crossing_count, MAX_CROSSINGS)):
        _apply(work, scratch.crossings[index], settings.passive)
