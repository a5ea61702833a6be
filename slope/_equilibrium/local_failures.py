"""Local failures: surfaces that say nothing about the mass as a whole. A search reports each kind apart."""

import math
from typing import NamedTuple

from slope._equilibrium.facing import face_at_toe, leaves_among_layers
from slope._equilibrium.geometry import ground_of
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.loads import is_carried
from slope._equilibrium.modes import carries_a_layer
from slope._equilibrium.outcomes import BEARING, CRACK, FACING, SEAM
from slope._equilibrium.surface_rows import last_point, point
from slope._equilibrium.trace import effective_vertical_stress, reaches_depth
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats, Records, SectionArrays
from slope._thresholds import CRACK_THRUST, LOCAL_HEIGHT, NARROWEST_SLAB, RESOLUTION, STEEPEST_BASE, THIN_SHEET

OVERALL, WITHIN_FACING = -1, -2  # beside the groups of the local kinds


class Drivers(NamedTuple):
    """What acts on a mass. A vertical force V drives it by V tan alpha, so level ground is not driven at all."""

    weight: float  # effective
    by_weight: float
    by_surcharge: float
    line_loads: float  # their whole size, since a corner under one could hide it from V tan alpha
    depth: float  # the greatest


@subroutine
def _drivers(section: SectionArrays, surface: Floats, slices: Slices, spans: Records) -> Drivers:
    weight = by_weight = by_surcharge = depth = 0.0
    for index in range(slices.span_count):
        span = spans[index]
        strip, cell = section.strips[span.strip], section.cells[span.cell]
        for i in range(span.first, span.first + span.count):
            x, y = slices.x[i], slices.y[i]
            surcharge = strip.surcharge + strip.surcharge_dx * (x - strip.left)
            stress = effective_vertical_stress(cell, strip, x, y) - surcharge
            weight += stress * slices.length[i] * slices.cos[i]
            by_weight += stress * slices.length[i] * slices.sin[i]
            by_surcharge += surcharge * slices.length[i] * slices.sin[i]
            depth = max(depth, ground_of(strip, x) - y)
    line_loads = 0.0
    for load in section.line_loads:
        line_loads += math.hypot(load.force_x, load.force_y) * is_carried(load, surface, section.tolerance)
    return Drivers(weight=weight, by_weight=by_weight, by_surcharge=by_surcharge, line_loads=line_loads, depth=depth)


@inlined
def _takes_in_a_slope(slopes: Records, surface: Floats, crack_depth: float) -> bool:
    """Whether a surface rises through a fair part of the height of some slope, below the depth of the crack."""
    toe_x, toe_y = point(surface, 0)
    end_x, end_y = last_point(surface)
    for slope in slopes:
        rise = min(end_y, slope.y_high) - max(toe_y, slope.y_low)
        is_tall = rise >= LOCAL_HEIGHT * (slope.y_high - slope.y_low - crack_depth)
        if is_tall and toe_x <= slope.x_high + RESOLUTION * end_x and end_x > slope.x_low:
            return True
    return False


@inlined
def _is_sheet_under_line_load(section: SectionArrays, surface: Floats, slices: Slices, spans: Records) -> bool:
    """A line load has no width, so the thinner the sheet of soil that it pushes down a slope, the lower is F."""
    width = last_point(surface)[0] - point(surface, 0)[0]
    if reaches_depth(section.strips, surface, spans, slices.span_count, THIN_SHEET * width):
        return False
    drivers = _drivers(section, surface, slices, spans)
    return drivers.line_loads > drivers.weight


@inlined
def _at_load_or_crack(section: SectionArrays, surface: Floats, slices: Slices, spans: Records, thrust: float) -> int:
    """BEARING or CRACK for a small surface that a load, or the `thrust` of the water in a crack, drives."""
    if _takes_in_a_slope(section.slopes, surface, section.crack_depth):
        is_sheet = len(section.line_loads) > 0 and _is_sheet_under_line_load(section, surface, slices, spans)
        return BEARING if is_sheet else OVERALL
    if last_point(surface)[0] - point(surface, 0)[0] < NARROWEST_SLAB * section.crack_depth:
        return CRACK
    # Traffic outweighs the soil over the top layers too, but a slide out through their face is no failure in bearing.
    counts_surcharge = section.has_loads and not leaves_among_layers(section.held_faces, surface, section.tolerance)
    if thrust == 0 and not counts_surcharge and len(section.line_loads) == 0:
        return OVERALL
    drivers = _drivers(section, surface, slices, spans)
    if drivers.depth >= section.relief:
        return OVERALL  # beside such a failure there is no slope
    by_loads = drivers.line_loads + drivers.by_surcharge * counts_surcharge
    if by_loads > max(drivers.by_weight, thrust, RESOLUTION * drivers.weight):
        return BEARING
    if drivers.line_loads > max(drivers.weight, thrust):
        return BEARING  # a slice of a steep face, whose W tan alpha is far more than its weight
    return CRACK if thrust > CRACK_THRUST * drivers.weight else OVERALL


@inlined
def _face_chipped_at_foot(faces: Records, surface: Floats) -> int:
    """The battered face under which a surface from in front of it ends, and has over half its width; or -1."""
    toe_x, end_x = point(surface, 0)[0], last_point(surface)[0]
    for index in range(len(faces)):
        face = faces[index]
        if toe_x < face.x_low < (toe_x + end_x) / 2 and end_x < face.x_high:
            return index
    return -1


@inlined
def _at_held_face(section: SectionArrays, surface: Floats, slices: Slices) -> int:
    """FACING for a surface that leaves through a held face, stays among its layers and passes behind none of them.

    It crosses one of many or none, or it is a sheet too thin to be anything but the face itself. One that crosses no
    layer at all is WITHIN_FACING where there is a facing, whose strength alone decides it.
    """
    toe_x, toe_y = point(surface, 0)
    end_x, end_y = last_point(surface)
    is_thin = end_y - toe_y > STEEPEST_BASE * (end_x - toe_x)
    if slices.main_crossings > 1 and not is_thin:
        return OVERALL
    index = face_at_toe(section.held_faces, surface, section.tolerance)
    if index < 0 and slices.main_crossings == 1:  # with none, it is a slide beside the structure
        index = _face_chipped_at_foot(section.held_faces, surface)
    if index < 0:
        return OVERALL
    face = section.held_faces[index]
    if end_x > face.reach or (slices.main_crossings > face.most_crossed and not is_thin):
        return OVERALL
    if carries_a_layer(section.layers, surface, slices, section.tolerance):
        return OVERALL
    return WITHIN_FACING if face.has_facing and slices.crossing_count == 0 else FACING


@inlined
def _is_slip_at_seam(seams: Records, surface: Floats, crack_depth: float, near: float) -> bool:
    """Whether a surface takes in some of a weak seam's outcrop, and is small beside that slope."""
    toe_x, toe_y = point(surface, 0)
    end_x, end_y = last_point(surface)
    for seam in seams:
        starts_below_top = toe_x <= seam.x_high + near and toe_y <= seam.y_high + near
        ends_above_foot = end_x > seam.x_low and end_y + crack_depth > seam.y_low
        if starts_below_top and ends_above_foot and end_x - toe_x < seam.widest and end_y - toe_y < seam.tallest:
            return True
    return False


@inlined
def local_kind(section: SectionArrays, surface: Floats, slices: Slices, spans: Records, thrust: float) -> int:
    """The group of a local surface, or OVERALL. `thrust` is that of the water in its crack."""
    kind = _at_held_face(section, surface, slices)
    if kind == OVERALL:
        kind = _at_load_or_crack(section, surface, slices, spans, thrust)
    if kind == OVERALL and _is_slip_at_seam(section.seams, surface, section.crack_depth, section.tolerance):
        return SEAM
    return kind
