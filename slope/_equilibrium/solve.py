"""From one surface to its factor of safety, or to the reason why it has none."""

import math

from slope._equilibrium.base_strength import add_point_pressures_and_strength_ratios
from slope._equilibrium.bishop import bishop_or_janbu
from slope._equilibrium.equations import sum_known_forces
from slope._equilibrium.facing import add_facing_shear
from slope._equilibrium.janbu import janbu_correction
from slope._equilibrium.jit import pasted, subroutine
from slope._equilibrium.loads import add_loads
from slope._equilibrium.local_failures import OVERALL, WITHIN_FACING, local_kind
from slope._equilibrium.mechanism import is_too_steep, rises_to_crack, steps_at_layers
from slope._equilibrium.modes import clears_fronts, misses_layers, mode_of
from slope._equilibrium.ordinary import ordinary
from slope._equilibrium.outcomes import (
    ABOVE_GROUND,
    BESIDE,
    HELD_BY_FACING,
    HELD_BY_LAYERS,
    LEAVES_SECTION,
    NO_DRIVING_FORCE,
    NO_MECHANISM,
    OVERALL_GROUPS,
    REFUSED,
    SOLVED,
    TOO_MANY_SLICES,
    TOO_SHALLOW,
    UNREINFORCED,
    UNSOLVED,
)
from slope._equilibrium.reinforcement import add_layer_forces, release_driving_layers
from slope._equilibrium.rigorous import solve_rigorously
from slope._equilibrium.settings import BISHOP, JANBU_CORRECTED, MORGENSTERN_PRICE, ORDINARY, SPENCER, Settings
from slope._equilibrium.slicer import cut_slices
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, RADIUS
from slope._equilibrium.trace import enters_obstacle, reaches_depth, touches_ground, trace_circle, trace_polyline
from slope._equilibrium.workspace import MAX_CROSSINGS, Row, Scratch, Slices
from slope._section.arrays import Floats, SectionArrays
from slope._thresholds import LEAST_INVERSE_FS


@pasted
def _trace_and_slice(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> int:
    slices, spans = scratch.slices[0], scratch.spans
    is_arc = surface[RADIUS] > 0
    if is_arc:
        status = trace_circle(section, surface, settings.composite, slices, spans)
    else:
        status = trace_polyline(section, surface, slices, spans)
    if status != SOLVED:
        return status
    if section.has_obstacles and enters_obstacle(section.cells, spans, slices.span_count):
        return LEAVES_SECTION
    is_tried_polyline = settings.searching and not is_arc
    if is_tried_polyline and touches_ground(section.strips, spans, slices.span_count, section.tolerance):
        return ABOVE_GROUND
    if not is_arc and settings.free_angles and is_too_steep(section.cells, spans, slices.span_count):
        return NO_MECHANISM
    if not reaches_depth(
        section.strips, surface, spans, slices.span_count, max(settings.min_depth, 10 * section.tolerance)
    ):
        return TOO_SHALLOW
    ends_in_crack = is_arc and settings.searching and section.crack_depth > 0
    if ends_in_crack and not rises_to_crack(section.strips, surface, spans, slices.span_count, section.crack_depth):
        return TOO_SHALLOW
    return cut_slices(section, settings, surface, slices, spans)


@pasted
def _load_and_classify(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> int:
    """Put every known force on the slices. Returns the surface's group, or WITHIN_FACING."""
    slices = scratch.slices[0]
    if section.has_strength_ratio or len(section.pressure_triangles):
        add_point_pressures_and_strength_ratios(section, slices, scratch.spans)
    crack_thrust = add_loads(section, surface, slices, scratch.spans, settings.method >= SPENCER)
    if len(section.facing_shears):
        add_facing_shear(section.held_faces, section.facing_shears, surface, slices, section.tolerance)
    add_layer_forces(section, settings, surface, scratch)
    kind = local_kind(section, surface, slices, scratch.spans, crack_thrust) if settings.searching else OVERALL
    if kind != OVERALL:
        return kind
    misses = misses_layers(section, surface, slices)
    if (
        settings.searching
        and len(section.held_faces)
        and (misses or clears_fronts(section.layers, section.held_faces, surface, slices, section.tolerance))
        and not reaches_depth(section.strips, surface, scratch.spans, slices.span_count, section.deepest_beside)
    ):
        return BESIDE
    return UNREINFORCED if misses else mode_of(section, surface, slices, scratch.spans)


@subroutine
def _has_strength(slices: Slices) -> bool:
    strength = 0.0
    for i in range(slices.count):
        strength += abs(slices.resisting[i]) + slices.tan_phi[i]
    return strength != 0


@subroutine
def _is_driven(slices: Slices, driving: float) -> bool:
    """Whether what drives a mass with no strength is more than rounding."""
    size = 0.0
    for i in range(slices.count):
        size += abs(slices.driving[i])
    return driving > LEAST_INVERSE_FS * size


@subroutine
def _is_held_by_layers(slices: Slices) -> bool:
    """Whether a mass that nothing drives would be driven without its active layers."""
    return slices.active_resistance > 0 and sum_known_forces(slices)[0] + slices.active_resistance > 0


@pasted
def _apply_method(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> tuple[int, float]:
    """The status, and the factor of safety or an estimate of it; infinite when there is neither."""
    slices = scratch.slices[0]
    driving, resisting = sum_known_forces(slices)
    slices.inverse_fs = 0.0
    slices.tan_theta = math.nan
    if resisting == 0 and not _has_strength(slices):
        return (SOLVED, 0.0) if _is_driven(slices, driving) else (NO_DRIVING_FORCE, math.inf)
    guess = min(max(driving / resisting, 0.01), 10.0) if resisting > 0 else 1.0
    if settings.method >= SPENCER:
        half_sine, has_held_face = settings.method == MORGENSTERN_PRICE, len(section.held_faces) > 0
        status = solve_rigorously(scratch, surface, guess, half_sine, settings.searching, has_held_face)
        return status, 1 / slices.inverse_fs if slices.inverse_fs > 0 and status != NO_DRIVING_FORCE else math.inf
    if settings.method == ORDINARY:
        status = ordinary(slices, surface[CENTER_X], surface[CENTER_Y])
    else:
        status = bishop_or_janbu(slices, guess, settings.method == BISHOP, surface[CENTER_Y])
    return status, 1 / slices.inverse_fs if status == SOLVED else math.inf


@pasted
def solve_surface(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch, outcome: Row) -> None:
    """Fill in a surface's outcome. Its slices stay in `scratch`."""
    outcome.status = _trace_and_slice(section, settings, surface, scratch)
    if outcome.status != SOLVED:
        return
    slices = scratch.slices[0]
    group = _load_and_classify(section, settings, surface, scratch)
    if group == WITHIN_FACING or slices.crossing_count > MAX_CROSSINGS:
        outcome.status = HELD_BY_FACING if group == WITHIN_FACING else TOO_MANY_SLICES
        return
    if settings.searching and steps_at_layers(section.cells, surface, scratch):
        outcome.status = NO_MECHANISM
        return
    while True:
        outcome.status, factor = _apply_method(section, settings, surface, scratch)
        if not (slices.past_square and release_driving_layers(section, settings, surface, scratch)):
            break
    if settings.method == JANBU_CORRECTED:
        factor *= janbu_correction(slices, surface, section.cells, scratch.spans)
    if outcome.status == SOLVED:
        outcome.factor = factor
        outcome.group = group
    elif outcome.status == NO_DRIVING_FORCE and _is_held_by_layers(slices):
        outcome.status = HELD_BY_LAYERS
    elif group < OVERALL_GROUPS:
        outcome.factor = factor
        outcome.group = UNSOLVED if math.isnan(slices.tan_theta) else REFUSED
