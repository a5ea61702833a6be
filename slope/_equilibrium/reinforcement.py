"""The forces of the layers that a surface crosses."""

import math

from slope._equilibrium.equations import slice_m_alpha, slice_net_resistance
from slope._equilibrium.geometry import interpolated, line_meets_circle
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.point_forces import ACTIVE_LAYER, PASSIVE_LAYER, Force, add_force
from slope._equilibrium.settings import Settings
from slope._equilibrium.surface_rows import POINT_COUNT, RADIUS, circle_of, point
from slope._equilibrium.trace import height_over
from slope._equilibrium.workspace import MAX_CROSSINGS, Row, Scratch, Slices
from slope._section.arrays import Floats, Records, SectionArrays
from slope._thresholds import COS_STEEPEST_FULL_DIP, LEAST_M_ALPHA_WITH_THETA, SIN_FADE_TO_COMPRESSION

APPLIED, RELEASED, PUT_BACK = range(3)  # the state of a crossing


@inlined
def _capacities(section: SectionArrays, index: int, along: float, pullout_factor: float, crossing: Row) -> None:
    """The three limits on the force in a layer that is cut `along` from its left end."""
    layer = section.layers[index]
    left = interpolated(section.pullout[index], along / layer.length)
    right = section.pullout[index, section.pullout.shape[1] - 1] - left
    front, rear = (left, right) if layer.front_first else (right, left)
    crossing.rupture = layer.strength
    crossing.rear = max(rear, 0.0) / pullout_factor
    crossing.front = layer.connection + max(front, 0.0) / pullout_factor


@inlined
def _share_in_tension(uphill: float, up_the_base: float) -> float:
    """1 where the mass moves away from a layer's anchored end, fading to 0 where it moves toward it.

    The arguments are the cosines between the layer, toward that end, and the horizontal and the base.
    """
    return min(max(uphill / COS_STEEPEST_FULL_DIP, 1 + up_the_base / SIN_FADE_TO_COMPRESSION, 0.0), 1.0)


@inlined
def _note_crossing(crossings: Records, count: int, index: int, along: float, cos: float, sin: float) -> None:
    """After `count` others: layer `index` is cut `along` from its left end, by a surface heading along (cos, sin)."""
    crossing = crossings[min(count, MAX_CROSSINGS)]
    crossing.layer = index
    crossing.along = along
    crossing.cos = cos
    crossing.sin = sin


@inlined
def _set_force(section: SectionArrays, settings: Settings, slices: Slices, crossing: Row) -> None:
    """The force of a layer where it is cut."""
    layer = section.layers[crossing.layer]
    along, cos, sin = crossing.along, crossing.cos, crossing.sin
    _capacities(section, crossing.layer, along, settings.pullout_factor, crossing)
    # The anchored part is on the side where the layer passes out through the base.
    outward = 1.0 if layer.cos * sin - layer.sin * cos > 0 else -1.0
    force = min(crossing.rupture, crossing.rear, crossing.front)
    force *= _share_in_tension(outward * layer.cos, outward * (layer.cos * cos + layer.sin * sin))
    slices.main_crossings += (outward > 0) & (not layer.secondary)
    crossing.state = APPLIED
    crossing.x = layer.x + along * layer.cos
    crossing.y = layer.y + along * layer.sin
    crossing.force = force
    crossing.force_x = force * (cos if settings.tangent else outward * layer.cos)
    crossing.force_y = force * (sin if settings.tangent else outward * layer.sin)
    crossing.up_the_base = crossing.force_x * cos + crossing.force_y * sin
    slices.past_square |= crossing.up_the_base < 0


@inlined
def _on_rock(spans: Records, count: int, x: float) -> bool:
    """Whether a composite circle has left its arc on the way to x."""
    return not spans[last_span(spans, count, x)].curved


@inlined
def last_span(spans: Records, count: int, x: float) -> int:
    index = 0
    while index < count - 1 and spans[index].x1 < x:
        index += 1
    return index


@inlined
def _is_cut(layer: Row, along: float, near: float) -> bool:
    """Surfaces often pass exactly through a layer's end, so rounding must not decide: only the left end is cut."""
    return (along >= -near) & (along <= layer.length - near)


@inlined
def _cross_arc(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> int:
    """List and count the crossings. As on a polyline, a layer at the uphill end is cut, and one at the toe is not."""
    cx, cy, radius = circle_of(surface)
    near = section.tolerance
    start_x, start_y = point(surface, 0)
    end_x, _ = point(surface, 1)
    count = 0
    for index in range(len(section.layers)):
        layer = section.layers[index]
        middle, square = line_meets_circle(layer.x - cx, layer.y - cy, layer.cos, layer.sin, radius)
        is_within = max(middle + 2 * near, layer.length - middle) ** 2 < square
        if is_within | (square <= 2 * radius * near):
            continue
        for way in range(-1, 2, 2):
            along = middle + way * math.sqrt(square)
            x, y = layer.x + along * layer.cos, layer.y + along * layer.sin
            cut = _is_cut(layer, along, near) & (x >= start_x) & (x <= end_x + near) & (y <= cy + near)
            cut &= abs(x - start_x) + abs(y - start_y) > 2 * near
            if settings.composite and _on_rock(scratch.spans, scratch.slices[0].span_count, x - near):
                continue
            _note_crossing(scratch.crossings, count, index, along, (cy - y) / radius, (x - cx) / radius)
            count += cut  # in place of a branch, which could not be predicted
    return count


@inlined
def _cross_polyline(section: SectionArrays, surface: Floats, crossings: Records) -> int:
    """A point on a layer counts as above it, so a surface that runs along a layer takes no tension from it."""
    near = section.tolerance
    count = 0
    for segment in range(int(surface[POINT_COUNT]) - 1):
        x0, y0 = point(surface, segment)
        x1, y1 = point(surface, segment + 1)
        if x0 > section.reinforced_to_x + near:
            break
        length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
        for index in range(len(section.layers)):
            layer = section.layers[index]
            before, after = height_over(layer, x0, y0), height_over(layer, x1, y1)
            if (before < -near) != (after < -near):
                share = min(max(before / (before - after), 0.0), 1.0)
                along = (x0 + share * (x1 - x0) - layer.x) * layer.cos + (y0 + share * (y1 - y0) - layer.y) * layer.sin
                _note_crossing(crossings, count, index, along, (x1 - x0) / length, (y1 - y0) / length)
                count += _is_cut(layer, along, near)
    return count


@inlined
def _apply(
    section: SectionArrays, settings: Settings, surface: Floats, slices: Slices, crossing: Row, sign: float
) -> None:
    kind = PASSIVE_LAYER if settings.passive and not section.layers[crossing.layer].active else ACTIVE_LAYER
    force = Force(at_x=crossing.x, at_y=crossing.y, x=sign * crossing.force_x, y=sign * crossing.force_y, kind=kind)
    add_force(slices, surface, crossing.x - section.tolerance / 100, force)  # at a soil boundary, the lower soil


@inlined
def add_layer_forces(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> None:
    """Put each crossed layer's force on the slices, and list the crossings."""
    slices: Slices = scratch.slices[0]
    slices.main_crossings = slices.past_square = 0
    slices.first_crossed = slices.count
    slices.last_crossed = 0
    slices.active_resistance = 0.0
    if surface[RADIUS] > 0:
        slices.crossing_count = _cross_arc(section, settings, surface, scratch)
    else:
        slices.crossing_count = _cross_polyline(section, surface, scratch.crossings)
    crossings = scratch.crossings[: min(slices.crossing_count, MAX_CROSSINGS)]
    for crossing in crossings:
        _set_force(section, settings, slices, crossing)
    for crossing in crossings:
        _apply(section, settings, surface, slices, crossing, 1.0)


@subroutine
def _spare_resistance(slices: Slices, inverse_fs: float, tan_theta: float) -> float:
    """The sum of H over the slices."""
    total = 0.0
    for i in range(slices.count):
        m = slice_m_alpha(slices, i, inverse_fs, tan_theta)[0]
        total += slice_net_resistance(slices, i, inverse_fs)[0] / max(m, LEAST_M_ALPHA_WITH_THETA)
    return total


@subroutine
def release_driving_layers(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> bool:
    """Take off each layer that drives the mass at the F just found, and say whether anything changed.

    Past square to the base, a layer's pull has a part down it, and holds only by the friction that it brings. Where the
    two are equal F is the same with the layer and without, so letting it go there makes no step. A layer that would
    hold at the F found without it is put back for good.
    """
    slices: Slices = scratch.slices[0]
    inverse_fs = slices.inverse_fs if slices.inverse_fs > 0 else 1.0
    tan_theta = 0.0 if math.isnan(slices.tan_theta) else slices.tan_theta
    has_changed = False
    for index in range(slices.crossing_count):
        crossing = scratch.crossings[index]
        if crossing.up_the_base >= 0 or crossing.state == PUT_BACK:
            continue
        force = math.hypot(crossing.force_x, crossing.force_y)
        sign = 1.0 if crossing.state == RELEASED else -1.0
        before = _spare_resistance(slices, inverse_fs, tan_theta)  # all the slices, since two may share the force
        _apply(section, settings, surface, slices, crossing, sign)
        if _spare_resistance(slices, inverse_fs, tan_theta) > before + 1e-9 * force:
            crossing.force = force if crossing.state == RELEASED else 0.0
            crossing.state = PUT_BACK if crossing.state == RELEASED else RELEASED
            has_changed = True
        else:
            _apply(section, settings, surface, slices, crossing, -sign)
    return has_changed
