"""The lines and points that a critical surface tends to follow or touch."""

from dataclasses import dataclass

import numpy as np
import shapely

from slope._search.kernels.space import ALONG, FROM_FRONT, THROUGH
from slope._section.arrays import Floats
from slope._section.compile import CompiledSection
from slope._section.strips import corners_of

MOST_BOUNDARIES = 32
MOST_GUIDE_POINTS = 40


@dataclass(frozen=True, eq=False)
class Guide:
    kind: int
    points: Floats


def simplified(line: Floats, most: int = MOST_GUIDE_POINTS) -> Floats:
    """A line with few enough points to test against every surface."""
    allowance = 1e-5 * np.ptp(line[:, 0])
    while len(line) > most:
        line = shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), allowance, preserve_topology=False))
        allowance *= 2
    return line


def soil_boundaries(section: CompiledSection) -> list[Guide]:
    """The underside of each region, weakest soil first: a surface in a thin weak soil runs along it."""
    strips = section.strips
    cells = section.arrays.cells
    cell = np.arange(len(strips.strip)) + strips.strip + 1
    buried = np.ones(len(cell), dtype=bool)
    buried[strips.lowest] = False
    underside = buried & (strips.region != np.roll(strips.region, 1)) & (cells["impenetrable"][cell] == 0)
    regions = np.unique(strips.region[underside])
    if len(regions) > MOST_BOUNDARIES:
        stress = cells["overburden"][cell] - cells["unit_weight"][cell] * strips.low[:, 0]
        share = (cells["cohesion"][cell] + stress * (cells["tan_phi"] + cells["strength_ratio"])[cell]) / np.maximum(
            stress, 1e-30
        )
        strength = np.bincount(strips.region, share) / np.maximum(np.bincount(strips.region), 1)
        regions = regions[np.argsort(strength[regions], kind="stable")[:MOST_BOUNDARIES]]
    guides = []
    for region in regions:
        own = np.flatnonzero(strips.region == region)
        own = own[np.unique(strips.strip[own], return_index=True)[1]]
        line = np.column_stack([strips.sides[strips.strip[own]].ravel(), strips.low[own].ravel()])
        if len(line := simplified(corners_of(line, strips.tolerance))) > 1:
            guides.append(Guide(ALONG, line))
    return guides


def layer_lines(section: CompiledSection) -> Floats:
    """Both ends of each layer, left end first: [layer, end, axis]."""
    layers = section.arrays.layers
    start = np.column_stack([layers["x"], layers["y"]])
    return np.stack(
        [start, start + layers["length"][:, None] * np.column_stack([layers["cos"], layers["sin"]])], axis=1
    )


def layer_ends(section: CompiledSection) -> list[Guide]:
    """The rear ends that a surface can pass just behind: each that reaches further than all the layers below it."""
    ends = layer_lines(section)[:, 1]
    if section.source.bases:
        ends = ends[section.arrays.layers["front_first"] == 1]  # those of a twin's face look the other way
    ends = ends[np.argsort(ends[:, 1], kind="stable")]
    beyond = np.diff(np.maximum.accumulate(ends[:, 0]), prepend=-np.inf) > section.strips.tolerance
    return [Guide(THROUGH, end[None]) for end in ends[beyond]]


def along_layers(section: CompiledSection) -> list[Guide]:
    """Each layer, as a plane to slide on."""
    return [Guide(ALONG, line) for line in layer_lines(section) if line[1, 0] - line[0, 0] > section.strips.tolerance]


def facings(section: CompiledSection) -> Floats:
    """The foot and the top of each facing that looks the way of sliding: [face, end, axis]."""
    faces = section.arrays.held_faces[section.arrays.held_faces["has_facing"] == 1]
    return np.column_stack([faces[name] for name in ("x_low", "y_low", "x_high", "y_high")]).reshape(-1, 2, 2)


def from_the_face(section: CompiledSection) -> list[Guide]:
    """Each layer that starts on the ground, and the base of each reinforced zone, as a way in from the face."""
    bases = [base for base in map(section.frame.points, section.source.bases) if base[0, 0] < base[1, 0]]
    lines = [*layer_lines(section), *bases]
    if not lines:
        return []
    gaps = shapely.distance(shapely.linestrings(section.ground), shapely.points([line[0] for line in lines]))
    guides = [Guide(FROM_FRONT, line) for line, gap in zip(lines, gaps, strict=True) if gap <= section.strips.tolerance]
    return sorted(guides, key=lambda guide: guide.points[0, 1])
