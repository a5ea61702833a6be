"""Janbu's (1973) correction for interslice shear. His simplified method shares its iteration with `bishop.py`."""

from slope._equilibrium.jit import subroutine
from slope._equilibrium.surface_rows import last_point, point
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Floats, Records


@subroutine
def janbu_correction(slices: Slices, surface: Floats, cells: Records, spans: Records) -> float:
    """f0 = 1 + b (d/L - 1.4 (d/L)²), for the chord L and the greatest depth d below it."""
    x0, y0 = point(surface, 0)
    x1, y1 = last_point(surface)
    depth_times_chord = 0.0
    for i in range(slices.count):
        x = slices.x[i] - slices.length[i] * slices.cos[i] / 2
        y = slices.y[i] - slices.length[i] * slices.sin[i] / 2
        depth_times_chord = max(depth_times_chord, (x - x0) * (y1 - y0) - (y - y0) * (x1 - x0))
    cohesion = friction = 0.0
    for index in range(slices.span_count):
        soil = cells[spans[index].soil]
        cohesion += soil.cohesion + abs(soil.cohesion_gradient) + soil.strength_ratio
        friction += soil.tan_phi
    ratio = depth_times_chord / ((x1 - x0) ** 2 + (y1 - y0) ** 2)
    b = 0.69 if friction == 0 else 0.31 if cohesion == 0 else 0.5
    return 1 + b * max(ratio - 1.4 * ratio * ratio, 0.0)
