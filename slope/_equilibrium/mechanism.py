"""Whether a surface has a shape on which a mass could slide."""

import math

from slope._equilibrium.jit import inlined, kernel, subroutine
from slope._equilibrium.outcomes import NO_MECHANISM, SOLVED
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, POINT_COUNT, last_point, point, set_point
from slope._equilibrium.trace import reaches_depth
from slope._equilibrium.workspace import Scratch
from slope._section.arrays import Floats, Records
from slope._thresholds import CLEAR_OF_CRACK, LEAST_RUN, NO_LEEWAY, SPREAD_AT_CORNER, STEEPEST_BASE


@subroutine
def as_mechanism(surface: Floats, reflex: float, tolerance: float) -> bool:
    """Drop the corners that all but coincide, and test the rest. `reflex` is the sine of the greatest wrong turn."""
    last = int(surface[POINT_COUNT]) - 1
    kept = 0
    near = 100 * tolerance
    end_x, end_y = point(surface, last)
    cos = 0.0
    sin = 0.0
    steepest_cos = 0.0
    steepest_sin = -1.0
    for index in range(1, last + 1):
        x0, y0 = point(surface, kept)
        x, y = point(surface, index)
        length = math.sqrt((x - x0) ** 2 + (y - y0) ** 2)
        if index < last and (length < near or abs(end_x - x) + abs(end_y - y) < near):
            continue
        if not x - x0 >= max(LEAST_RUN * length, near / 10):
            return False
        # The wrong way is measured from the steepest part so far, so that small turns cannot add up to a hump.
        flattening = steepest_sin * (x - x0) - steepest_cos * (y - y0)
        if cos * (x - x0) + sin * (y - y0) < 0 or flattening > reflex * length:
            return False
        cos = (x - x0) / length
        sin = (y - y0) / length
        kept = kept + 1
        if sin > steepest_sin:
            steepest_cos = cos
            steepest_sin = sin
        set_point(surface, kept, x, y)
    surface[POINT_COUNT] = kept + 1
    return True


@inlined
def is_too_steep(cells: Records, spans: Records, count: int) -> bool:
    """Whether a polyline climbs out more steeply than a passive wedge, at 45° - phi / 2, or rises too steeply.

    The methods of slices give such shapes factors that are far too low.
    """
    for index in range(count):
        span = spans[index]
        run, rise = span.x1 - span.x0, span.y1 - span.y0
        tan_phi = cells[span.soil].tan_phi
        if rise > STEEPEST_BASE * run or (rise < 0 and run * run - rise * rise < -2 * tan_phi * run * rise):
            return True
    return False


@subroutine
def steps_at_layers(cells: Records, surface: Floats, scratch: Scratch) -> bool:
    """Whether a polyline steepens where it cuts a layer, and flattens again in the same soil.

    Such a step turns the layer's force off the base, and so lowers F, but nothing could slide on it.
    """
    slices = scratch.slices[0]
    if surface[POINT_COUNT] <= 4 or slices.crossing_count == 0:
        return False  # a search's wedges never turn the wrong way
    spread = SPREAD_AT_CORNER * (last_point(surface)[0] - point(surface, 0)[0])
    steepest = -1.0  # the sine, at the layers so far in this soil
    for index in range(slices.span_count):
        span = scratch.spans[index]
        soil, before = cells[span.soil], cells[scratch.spans[max(index - 1, 0)].soil]
        if soil.tan_phi != before.tan_phi or soil.cohesion != before.cohesion:
            steepest = -1.0
        sin = slices.sin[span.first]
        if sin < steepest - NO_LEEWAY:
            return True
        for crossing in scratch.crossings[: slices.crossing_count]:
            if span.x0 - spread < crossing.x < span.x1 + spread:
                steepest = max(steepest, sin)
    return False


@inlined
def rises_to_crack(strips: Records, surface: Floats, spans: Records, count: int, crack_depth: float) -> bool:
    """Whether an arc comes up to the foot of a crack from below. A circle that is typed in is cut off only there."""
    x, y = last_point(surface)
    ground_dx = strips[spans[count - 1].strip].ground_dx
    is_rising = x - surface[CENTER_X] > (ground_dx + CLEAR_OF_CRACK) * (surface[CENTER_Y] - y)
    return is_rising and reaches_depth(strips, surface, spans, count, (1 + CLEAR_OF_CRACK) * crack_depth)


@kernel
def check_mechanisms(surfaces: Floats, outcomes: Records, reflex: float, tolerance: float) -> None:
    for index in range(len(surfaces)):
        outcomes[index].status = SOLVED if as_mechanism(surfaces[index], reflex, tolerance) else NO_MECHANISM
