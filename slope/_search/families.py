"""The families of surfaces that the searches try."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from slope._search.guides import along_layers, from_the_face, layer_ends
from slope._search.kernels.circles import shape_circles
from slope._search.kernels.polylines import shape_polylines
from slope._search.kernels.space import Space
from slope._search.limits import SKEW, SearchLimits
from slope._section.arrays import Floats, Indices, Records
from slope._thresholds import REFLEX_DEGREES

GENERAL_REFLEX = math.sin(math.radians(REFLEX_DEGREES))


@dataclass(frozen=True, eq=False)
class Family:
    """A space of surfaces, and how to explore it."""

    shape: Callable[[Space, Floats, Indices, Floats, Records], None]
    space: Space
    bins: tuple[int, ...]  # niches along each gene
    weighted_variants: Indices  # the variants to draw from, each as often as it should be tried

    @property
    def width(self) -> int:
        """The length of a surface's row."""
        return 8 + 2 * ((len(self.bins) - 2) // 2)


def _weighted_variants(*shares: tuple[int, int]) -> Indices:
    """Variants in order, from runs of (how many, their joint share in tenths)."""
    counts = [max(round(6 * share / count), 1) for count, share in shares for _ in range(count)]
    return np.repeat(np.arange(len(counts)), counts)


def circles(limits: SearchLimits) -> Family:
    """Free circles, and those that touch a soil boundary or a layer, or pass just behind a layer's end."""
    kinds = limits.boundaries, layer_ends(limits.section), along_layers(limits.section)
    weighted_variants = _weighted_variants((1, 10), *zip(map(len, kinds), (2, 2, 1), strict=True))
    return Family(
        shape_circles, limits.space([guide for kind in kinds for guide in kind]), (16, 12, 8), weighted_variants
    )


def two_part_wedges(limits: SearchLimits) -> Family:
    """From the face along a reinforced zone's base or a layer. With no such zone, also with a free toe and corner."""
    levels = from_the_face(limits.section)
    if limits.problem.has_reinforced_zone:
        space = limits.space(levels)._replace(skew=SKEW)  # the wedge over the top layer is small, and often critical
        return Family(shape_polylines, space, (len(levels) + 1, 8, 6, 1), 1 + np.arange(len(levels)))
    kinds = limits.boundaries, layer_ends(limits.section), levels
    weighted_variants = _weighted_variants((1, 10), *zip(map(len, kinds), (3, 2, 5), strict=True))
    return Family(
        shape_polylines, limits.space([guide for kind in kinds for guide in kind]), (12, 8, 4, 4), weighted_variants
    )


def three_part_wedges(limits: SearchLimits) -> Family:
    """Free wedges, those whose middle block slides on a boundary or a layer, and those that break at a layer's end."""
    kinds = limits.boundaries, layer_ends(limits.section), along_layers(limits.section)
    weighted_variants = _weighted_variants((1, 10), *zip(map(len, kinds), (3, 3, 2), strict=True))
    space = limits.space([guide for kind in kinds for guide in kind])
    return Family(shape_polylines, space, (10, 6, 2, 4, 2, 4), weighted_variants)


def along_boundaries(limits: SearchLimits, corners: int) -> Family:
    """Polylines with all their corners on one soil boundary."""
    space = limits.space(limits.boundaries)._replace(reflex=GENERAL_REFLEX)
    return Family(shape_polylines, space, (10, 8) + (1,) * (2 * corners), 1 + np.arange(len(limits.boundaries)))
