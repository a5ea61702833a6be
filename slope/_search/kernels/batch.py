"""The one compiled entry to the solver: a batch of surfaces in, their outcomes and their paint on the map out."""

import math

from slope._equilibrium.jit import kernel
from slope._equilibrium.outcomes import OVERALL_GROUPS, SOLVED, UNSOLVED
from slope._equilibrium.settings import Settings
from slope._equilibrium.solve import solve_surface
from slope._equilibrium.workspace import Scratch
from slope._search.kernels.paint_map import Canvas, paint, skimming_slices
from slope._section.arrays import Floats, Records, SectionArrays


@kernel
def solve_surfaces(
    section: SectionArrays, settings: Settings, surfaces: Floats, outcomes: Records, scratch: Scratch, canvas: Canvas
) -> None:
    """Solve each surface whose outcome starts as SOLVED, and paint the overall ones. The last stays in `scratch`."""
    for index in range(len(surfaces)):
        outcome = outcomes[index]
        outcome.factor = math.inf
        outcome.group = UNSOLVED
        if outcome.status == SOLVED:
            solve_surface(section, settings, surfaces[index], scratch, outcome)
        if outcome.group < OVERALL_GROUPS and canvas.rows > 0:
            slices = scratch.slices[0]
            first = skimming_slices(section.strips, slices, scratch.spans)
            paint(canvas, slices, scratch.on_map[0], first, outcome.factor)
