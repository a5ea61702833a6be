"""A search space: the map from genes, each between 0 and 1, to a surface.

Gene 0 places the toe and gene 1 the crest. A circle's third gene is its depth; a polyline has two more for each
corner. A variant holds the surface to a guide, such as a layer or the bottom of a weak soil, in place of some genes.
"""

from typing import NamedTuple

from slope._equilibrium.geometry import last_not_above
from slope._equilibrium.jit import inlined
from slope._section.arrays import Floats, Records, record

# The ground as a function of a gene. Where the gene grows and the point stays, the search dwells on that point.
GROUND_POINT = record("gene x y")

# A variant's guide is the line guides[first:stop].
VARIANT = record("", "kind first stop")
FREE, ALONG, THROUGH, FROM_FRONT = range(4)

# The ranges that a wedge's end or corner must lie in. Gradients are those of the part that reaches an end.
LIMIT = record("x_low x_high y_low y_high angle_low angle_high", "given")


class Space(NamedTuple):
    """All that a shape kernel needs. Variant 0's guide is the rock."""

    toes: Records
    crests: Records
    ground: Floats
    concave_corners: Floats  # corners of the ground that an arc must pass under
    guides: Floats
    variants: Records
    limits: Records  # toe, crest, then each box. `given` means that an end has an angle range, or a corner a box
    skew: float  # 0 to 1: how strongly short surfaces are favoured
    crack_depth: float
    reflex: float  # sine of the greatest turn that a polyline may make the wrong way
    tolerance: float
    composite: bool


@inlined
def ground_point(table: Records, gene: float) -> tuple[float, float]:
    index = last_not_above(table["gene"], len(table) - 1, gene)
    before, after = table[index], table[index + 1]
    share = min((gene - before.gene) / max(after.gene - before.gene, 1e-300), 1.0)
    return before.x + share * (after.x - before.x), before.y + share * (after.y - before.y)


@inlined
def crest_beyond(space: Space, x: float, gene: float) -> tuple[float, float]:
    """The uphill end of the slip surface, right of x: on the ground, or at the foot of the tension crack."""
    index = last_not_above(space.crests["x"], len(space.crests) - 1, x)
    before, after = space.crests[index], space.crests[index + 1]
    share = min(max((x - before.x) / max(after.x - before.x, 1e-300), 0.0), 1.0)
    least = before.gene + share * (after.gene - before.gene) if x > before.x else 0.0 if index == 0 else before.gene
    x, y = ground_point(space.crests, least + (1 - least) * gene * (1 - space.skew + space.skew * gene))
    return x, y - space.crack_depth


@inlined
def line_y(points: Floats, first: int, stop: int, x: float) -> float:
    """y at x on the line points[first:stop], which is level past its ends."""
    index = first + last_not_above(points[first:stop, 0], stop - first - 1, x)
    after = min(index + 1, stop - 1)
    x0 = points[index, 0]
    y0 = points[index, 1]
    x1 = points[after, 0]
    y1 = points[after, 1]
    return y0 + (y1 - y0) * min(max((x - x0) / max(x1 - x0, 1e-300), 0.0), 1.0)
