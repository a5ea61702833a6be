"""Whether a polyline's blocks could slide past each other."""

import math

from slope._kernels.geometry import point, put
from slope._kernels.jit import kernel, routine
from slope._kernels.layout import NO_MECHANISM, POINT_COUNT, SOLVED
from slope._records import Records
from slope._section.strips import Floats


@routine
def as_mechanism(surface: Floats, reflex: float, tolerance: float) -> bool:
    """Drop the corners that all but coincide, and test the rest. `reflex` is the sine of the greatest wrong turn."""
    last, kept, near = int(surface[POINT_COUNT]) - 1, 0, 100 * tolerance
    end_x, end_y = point(surface, last)
    cos, sin, steepest_cos, steepest_sin = 0.0, 0.0, 0.0, -1.0
    for index in range(1, last + 1):
        (x0, y0), (x, y) = point(surface, kept), point(surface, index)
        length = math.sqrt((x - x0) ** 2 + (y - y0) ** 2)
        if index < last and (length < near or abs(end_x - x) + abs(end_y - y) < near):
            continue
        if not x - x0 >= max(0.01 * length, near / 10):
            return False
        # The wrong way is measured from the steepest part so far, so that small turns cannot add up to a hump.
        flattening = steepest_sin * (x - x0) - steepest_cos * (y - y0)
        if cos * (x - x0) + sin * (y - y0) < 0 or flattening > reflex * length:
            return False
        cos, sin, kept = (x - x0) / length, (y - y0) / length, kept + 1
        if sin > steepest_sin:
            steepest_cos, steepest_sin = cos, sin
        put(surface, kept, x, y)
    surface[POINT_COUNT] = kept + 1
    return True


@kernel
def vet_shapes(surfaces: Floats, outcomes: Records, reflex: float, tolerance: float) -> None:
    for index in range(len(surfaces)):
        outcomes[index].status = SOLVED if as_mechanism(surfaces[index], reflex, tolerance) else NO_MECHANISM
