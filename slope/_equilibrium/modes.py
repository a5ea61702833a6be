"""The mode of an overall failure in a reinforced section: deep-seated, compound or internal."""

from slope._equilibrium.facing import face_at_toe, leaves_among_layers
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.outcomes import COMPOUND, DEEP_SEATED, INTERNAL
from slope._equilibrium.point_forces import base_y, slice_at
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, POINT_COUNT, RADIUS, last_point, point
from slope._equilibrium.trace import reaches_depth
from slope._equilibrium.workspace import Row, Slices
from slope._section.arrays import Floats, Records, SectionArrays
from slope._thresholds import DEEP_SEATED_DIP, REAR_END, SLOPE_SCALE_DEPTH


@inlined
def _passes_below(slices: Slices, surface: Floats, x: float, y: float, near: float) -> bool:
    if not point(surface, 0)[0] - near <= x <= last_point(surface)[0] - near:
        return False
    i = slice_at(slices, x)
    return (slices.y[i] - y + near) * slices.cos[i] + (x - slices.x[i]) * slices.sin[i] < 0


@inlined
def _passes_under_rear(slices: Slices, surface: Floats, layer: Row, near: float) -> bool:
    along = (1 - REAR_END) * layer.length
    return _passes_below(slices, surface, layer.x + along * layer.cos, layer.y + along * layer.sin, near)


@subroutine
def carries_a_layer(layers: Records, surface: Floats, slices: Slices, near: float) -> bool:
    """Whether the sliding mass takes a main layer with it: the surface passes behind that layer's end."""
    carries = False
    for layer in layers:
        carries = carries or (not layer.secondary and _passes_under_rear(slices, surface, layer, near))
    return carries


@inlined
def misses_layers(section: SectionArrays, surface: Floats, slices: Slices) -> bool:
    """Whether a surface crosses no layer and carries none away. One that slides on a layer must clear the face."""
    if slices.crossing_count > 0:
        return False
    if slices.on_layer:
        index = face_at_toe(section.held_faces, surface, section.tolerance)
        if index < 0 or base_y(slices, section.held_faces[index].reach) < section.held_faces[index].y_high:
            return False
    return len(section.layers) == 0 or not carries_a_layer(section.layers, surface, slices, section.tolerance)


@subroutine
def clears_fronts(layers: Records, faces: Records, surface: Floats, slices: Slices, near: float) -> bool:
    """Whether a surface leaves the front of every layer in place. It may still clip their tails, from above."""
    if slices.on_layer and leaves_among_layers(faces, surface, near):
        return False
    for index in range(len(layers) - 1, -1, -1):  # noqa: SIM110 (Numba compiles no generator)
        if _passes_below(slices, surface, layers[index].x, layers[index].y, near):
            return False
    return True


@inlined
def _enters_foundation(surface: Floats, foot_x: float) -> bool:
    """Whether a surface dips under its own toe, or starts in front of the foot of a held face."""
    toe_x, toe_y = point(surface, 0)
    lowest = toe_y
    for index in range(1, int(surface[POINT_COUNT])):
        lowest = min(lowest, point(surface, index)[1])
    if surface[RADIUS] > 0 and surface[CENTER_X] > toe_x:
        lowest = surface[CENTER_Y] - surface[RADIUS]
    return max(toe_y - lowest, foot_x - toe_x) > DEEP_SEATED_DIP * (last_point(surface)[0] - toe_x)


@inlined
def _is_deep(strips: Records, surface: Floats, slices: Slices, spans: Records) -> bool:
    """A skin slide of the face is not, even if it clips the foundation at its toe."""
    rise = last_point(surface)[1] - point(surface, 0)[1]
    return reaches_depth(strips, surface, spans, slices.span_count, SLOPE_SCALE_DEPTH * rise)


@inlined
def mode_of(section: SectionArrays, surface: Floats, slices: Slices, spans: Records) -> int:
    """Deep-seated passes under the lowest layer, or through the foundation. Compound ends behind all the layers."""
    near = section.tolerance
    lowest = section.layers[section.lowest_layer]
    if _passes_below(slices, surface, lowest.x, lowest.y, near) and (
        _passes_under_rear(slices, surface, lowest, near)
        or (_enters_foundation(surface, section.foot_x) and _is_deep(section.strips, surface, slices, spans))
    ):
        return DEEP_SEATED
    return COMPOUND if last_point(surface)[0] > section.layers_end_x + near else INTERNAL
