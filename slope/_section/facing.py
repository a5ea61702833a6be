"""What a facing of blocks adds to the global analyses: its weight, and the shear between its courses."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from mse import Site
from mse._interface import PlacedTier, Structure, facing_normal_load, tiers
from slope._section.areas import area_of, common, less, outlines
from slope._section.arrays import Floats
from slope._section.cross_section import XY, Layer, SoilRegion
from slope._section.held_faces import SHEAR_STEPS
from slope._section.wall import on_both_sides

CONNECTION_REACH = 0.8  # m from a joint, within which a layer's connection helps to hold it


def with_facing_weight(wall: Structure, regions: Sequence[SoilRegion]) -> list[SoilRegion]:
    """The regions, with the facing's unit weight in the strip that it takes up along each face."""
    facing = wall.facing
    if not (facing and facing.weight and facing.depth and facing.unit_weight):
        return list(regions)
    strips = [
        shapely.Polygon(
            [
                (face.toe_x, face.base),
                (face.toe_x + facing.depth, face.base),
                (face.top_x + facing.depth, face.top),
                (face.top_x, face.top),
            ]
        )
        for face in tiers(wall)
    ]
    strip = on_both_sides(shapely.union_all(strips), wall)
    size = float(np.ptp(np.concatenate([region.points for region in regions]), axis=0).max())
    split = []
    for region in regions:
        area = area_of(region.points)
        blocks = list(outlines(common(area, strip), size)) if region.reinforced else []
        split += [replace(region, points=each) for each in outlines(less(area, strip), size)] if blocks else [region]
        split += [replace(region, points=each, unit_weight=facing.unit_weight) for each in blocks]
    return split


def joint_shear(
    site: Site, wall: Structure, face: PlacedTier, layers: Sequence[Layer], water_level: float
) -> tuple[XY, ...]:
    """(elevation, force) up one tier's face: the lesser of a joint's shear and what the connections near it hold.

    `layers` are the tier's own. They and the water at the face are in the structure's coordinates. After NCMA's
    internal compound stability.
    """
    shear = wall.facing and wall.facing.shear
    if not (wall.facing and shear):
        return ()
    levels = np.linspace(face.base, face.top, SHEAR_STEPS + 1)
    normal = _normal_load(site, wall, face, levels, water_level)
    joint = np.minimum(shear.intercept + normal * math.tan(math.radians(shear.friction_angle)), shear.maximum or np.inf)
    reach = CONNECTION_REACH * site.unit_system.metre
    held = sum(
        min(layer.capacity.connection, layer.capacity.strength) * (1 - np.abs(levels - layer.front[1]) / reach).clip(0)
        for layer in layers
    )
    return tuple(zip(levels.tolist(), np.minimum(joint, held).tolist(), strict=True))


def _normal_load(site: Site, wall: Structure, face: PlacedTier, levels: Floats, water_level: float) -> Floats:
    """The weight of the blocks over each joint, within the hinge height, less the water that they displace."""
    facing = wall.facing
    if not (facing and facing.depth and facing.unit_weight):
        return np.zeros_like(levels)
    tallest = facing_normal_load(wall, site.unit_system, face.height) / (facing.depth * facing.unit_weight)
    stack = np.minimum(face.top - levels, tallest)
    submerged = np.clip(water_level - levels, 0.0, stack)
    return facing.depth * np.maximum(facing.unit_weight * stack - site.water_unit_weight * submerged, 0.0)
