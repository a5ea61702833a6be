"""The batch kernel: surfaces in, a factor of safety or a reason out."""

import math

from slope._kernels.equilibrium import LEAST_K, totals
from slope._kernels.jit import kernel, routine, stage
from slope._kernels.layout import (
    AT_FACING,
    BESIDE_WALL,
    BISHOP,
    CENTER_X,
    CENTER_Y,
    JANBU_CORRECTED,
    MAX_CROSSINGS,
    MISSES_WALL,
    MORGENSTERN_PRICE,
    NO_DRIVING_FORCE,
    NO_MECHANISM,
    ORDINARY,
    RADIUS,
    SOLVED,
    SPENCER,
    TOO_MANY_SLICES,
    TOO_SHALLOW,
    TURNS_ON_LAYER,
    UNSOLVED,
    Row,
    Scratch,
    Settings,
    Slices,
)
from slope._kernels.modes import is_too_steep, mode_of, wall_verdict
from slope._kernels.paint import Canvas, paint
from slope._kernels.point_forces import add_point_loads, add_side_water
from slope._kernels.reinforcement import add_layer_forces
from slope._kernels.rigorous import both_equations
from slope._kernels.runs import gather_runs
from slope._kernels.simplified import janbu_correction, level_forces, ordinary
from slope._kernels.slicer import cut_slices
from slope._kernels.trace import reaches_depth, trace_circle, trace_polyline
from slope._records import Records, SectionArrays
from slope._section.strips import Floats


@stage
def _slice(section: SectionArrays, settings: Settings, surface: Floats, scratch: Scratch) -> int:
    work, spans = scratch.slices[0], scratch.spans
    if surface[RADIUS] > 0:
        status = trace_circle(section, surface, settings.composite, work, spans)
    else:
        status = trace_polyline(section, surface, work, spans)
        if status == SOLVED and settings.free_angles and is_too_steep(section.cells, spans, work.span_count):
            return NO_MECHANISM
    if status != SOLVED:
        return status
    depth = max(settings.min_depth, 10 * section.tolerance)
    if not reaches_depth(section.strips, surface, spans, work.span_count, depth):
        return TOO_SHALLOW
    status = cut_slices(section, settings, surface, work, spans)
    if status != SOLVED:
        return status
    add_point_loads(section, surface, work, spans)
    if section.submerged and settings.method >= SPENCER:
        add_side_water(section.strips, section.water_unit_weight, work, spans)
    add_layer_forces(section, settings, surface, scratch)
    if work.crossing_count > MAX_CROSSINGS:
        return TOO_MANY_SLICES
    if settings.wall_only and work.crossing_count <= 1:
        return wall_verdict(section, surface, work, spans, settings.method <= BISHOP)
    return SOLVED


@routine
def _is_driven(work: Slices, driving: float) -> bool:
    """Whether what drives a mass with no strength is more than rounding."""
    size = 0.0
    for i in range(work.count):
        size += abs(work.a[i])
    return driving < -LEAST_K * size


@stage
def _apply_rigorous(settings: Settings, surface: Floats, scratch: Scratch, guess: float) -> int:
    slices, is_arc = scratch.slices[0], surface[RADIUS] > 0
    work = slices
    if settings.method == SPENCER and not is_arc:
        work = scratch.runs[0]
        gather_runs(slices, scratch.spans, work)
    work.half_sine = settings.method == MORGENSTERN_PRICE
    work.k, work.lean, work.center_y = 0.0, math.nan, surface[CENTER_Y] if is_arc else math.nan
    status = both_equations(work, slices, surface, guess, settings.searching and not is_arc, settings.wall_only)
    slices.k, slices.lean = work.k, work.lean
    return status


@stage
def _apply_method(settings: Settings, rigorous: bool | None, surface: Floats, scratch: Scratch) -> tuple[int, float]:
    """The status, and the factor of safety or an estimate of it; infinite when there is neither."""
    method, work = settings.method, scratch.slices[0]
    driving, holding, strength = totals(work)
    work.k, work.lean = 0.0, math.nan
    if strength == 0:
        return (SOLVED, 0.0) if _is_driven(work, driving) else (NO_DRIVING_FORCE, math.inf)
    guess = min(max(-driving / holding, 0.01), 10.0) if holding > 0 else 1.0
    if rigorous is not None:
        status = _apply_rigorous(settings, surface, scratch, guess)
        return status, 1 / work.k if work.k > 0 and status != NO_DRIVING_FORCE else math.inf
    if method == ORDINARY:
        status = ordinary(work, surface[CENTER_X], surface[CENTER_Y])
    else:
        status = level_forces(work, guess, method == BISHOP, surface[CENTER_Y])
    return status, 1 / work.k if status == SOLVED else math.inf


@stage
def _solve(
    section: SectionArrays, settings: Settings, rigorous: bool | None, surface: Floats, scratch: Scratch, outcome: Row
) -> None:
    outcome.status = _slice(section, settings, surface, scratch)
    warned_of = outcome.status == MISSES_WALL or outcome.status == TURNS_ON_LAYER
    if outcome.status == SOLVED or warned_of:
        status, factor = _apply_method(settings, rigorous, surface, scratch)
        if settings.method == JANBU_CORRECTED:
            factor *= janbu_correction(scratch.slices[0], surface, section.cells, scratch.spans)
        if warned_of:
            outcome.factor = factor if status == SOLVED else math.inf
            outcome.group = BESIDE_WALL if outcome.status == MISSES_WALL else AT_FACING
        else:
            outcome.status, outcome.factor = status, factor
            outcome.group = mode_of(section, surface, scratch.slices[0]) if status == SOLVED else UNSOLVED


@kernel
def solve_surfaces(
    section: SectionArrays,
    settings: Settings,
    rigorous: bool | None,
    surfaces: Floats,
    outcomes: Records,
    scratch: Scratch,
    canvas: Canvas,
) -> None:
    """Solve each surface whose outcome starts as SOLVED, and paint it on the canvas.

    `rigorous` is None for the methods without interslice shear, so that each kind compiles without the other.
    The slices of the last surface stay in `scratch`.
    """
    for index in range(len(surfaces)):
        outcome = outcomes[index]
        outcome.factor, outcome.group = math.inf, UNSOLVED
        if outcome.status == SOLVED:
            _solve(section, settings, rigorous, surfaces[index], scratch, outcome)
        if outcome.status == SOLVED and canvas.rows > 0:
            paint(canvas, scratch.slices[0], outcome.factor)
