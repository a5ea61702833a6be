"""The families of surfaces that the searches try."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from slope._kernels.circles import shape_circles
from slope._kernels.polylines import shape_polylines
from slope._kernels.space import Space
from slope._records import Records
from slope._search.guides import (
    along_layers,
    from_the_face,
    layer_ends,
)
from slope._search.terrain import SKEW, Terrain
from slope._section.strips import Floats, Indices

REFLEX = 20.0  # degrees that a general surface may turn the wrong way, to follow a soil or to refract at its boundary
GENERAL_REFLEX = math.sin(math.radians(REFLEX))


@dataclass(frozen=True, eq=False)
class Family:
    """A space of surfaces, and how to explore it."""

    shape: Callable[[Space, Floats, Indices, Floats, Records], None]
    space: Space
    bins: tuple[int, ...]  # niches along each gene
    deck: Indices  # the variants to draw from, each as often as it should be tried

    @property
    def width(self) -> int:
        """The length of a surface's row."""
        return 8 + 2 * ((len(self.bins) - 2) // 2)


def _deck(*shares: tuple[int, int]) -> Indices:
    """Variants in order, from runs of (how many, their joint share in tenths)."""
    counts = [max(round(6 * share / count), 1) for count, share in shares for _ in range(count)]
    return np.repeat(np.arange(len(counts)), counts)


def circles(terrain: Terrain) -> Family:
    """Free circles, and those that touch a soil boundary or a layer, or pass just behind a layer's end."""
    kinds = terrain.boundaries, layer_ends(terrain.section), along_layers(terrain.section)
    deck = _deck((1, 10), *zip(map(len, kinds), (2, 2, 1), strict=True))
    return Family(shape_circles, terrain.space([guide for kind in kinds for guide in kind]), (16, 12, 8), deck)


def two_part_wedges(terrain: Terrain) -> Family:
    """In a wall, from the face along the base or a layer. In a plain section, also with a free toe and corner."""
    levels = from_the_face(terrain.section)
    if terrain.problem.is_wall:
        space = terrain.space(levels)._replace(skew=SKEW)  # the wedge over the top layer is small, and often critical
        return Family(shape_polylines, space, (len(levels) + 1, 8, 6, 1), 1 + np.arange(len(levels)))
    kinds = terrain.boundaries, layer_ends(terrain.section), levels
    deck = _deck((1, 10), *zip(map(len, kinds), (3, 2, 5), strict=True))
    return Family(shape_polylines, terrain.space([guide for kind in kinds for guide in kind]), (12, 8, 4, 4), deck)


def three_part_wedges(terrain: Terrain) -> Family:
    """Free wedges, those whose middle block slides on a boundary or a layer, and those that break at a layer's end."""
    kinds = terrain.boundaries, layer_ends(terrain.section), along_layers(terrain.section)
    deck = _deck((1, 10), *zip(map(len, kinds), (3, 3, 2), strict=True))
    space = terrain.space([guide for kind in kinds for guide in kind])
    return Family(shape_polylines, space, (10, 6, 2, 4, 2, 4), deck)


def along_boundaries(terrain: Terrain, corners: int) -> Family:
    """Polylines with all their corners on one soil boundary."""
    space = terrain.space(terrain.boundaries)._replace(reflex=GENERAL_REFLEX)
    return Family(shape_polylines, space, (10, 8) + (1,) * (2 * corners), 1 + np.arange(len(terrain.boundaries)))
