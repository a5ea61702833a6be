"""The parts of a wall or a reinforced slope, and the ground that it stands for when the file gives none.

Everything is in the structure's own coordinates.
"""

import math
from itertools import pairwise

import shapely

from mse._interface import Structure, backslope_shape, ground_line, placed_layers, reinforced_zones, tiers
from slope._section.areas import Area, common, less, outlines, with_mirror_image
from slope._section.cross_section import SoilRegion

Bounds = tuple[float, float, float]  # left, right, bottom


def wall_bounds(wall: Structure) -> Bounds:
    """Edges far enough from the wall to decide nothing. A search warns if one does all the same."""
    ground = ground_line(wall)
    back = max(layer.back_x for layer in placed_layers(wall))
    gradient, run = backslope_shape(wall)
    foot = min(0.0, *(y for _, y in ground))
    relief = max(y for _, y in ground) - foot + (gradient * back if math.isinf(run) else 0.0)
    tops = [stratum.top for stratum in wall.strata] + ([-wall.undercut.depth] if wall.undercut else [])
    strata = max((foot - top for top in tops), default=0.0)
    depth = max(2 * relief, back, min(strata, 8 * relief) + relief)
    reach = 3 * relief + depth / 2
    left = max(min(ground[0][0], 0.0), -4 * reach) - reach
    right = min(max(ground[-1][0], back), back + 4 * reach) + reach
    return left, wall.back_to_back.width - left if wall.back_to_back else right, foot - depth


def plain_ground(wall: Structure, bounds: Bounds) -> tuple[Area, list[tuple[str, Area]]]:
    """All that lies under the ground; and in it the retained soil, the foundation and each stratum."""
    assert wall.foundation_soil is not None
    left, right, bottom = bounds
    ground = ground_line(wall, left, right)
    sky = max(y for _, y in ground) + 1
    body = shapely.Polygon([*ground, (ground[-1][0], bottom), (ground[0][0], bottom)])
    face = tiers(wall)[0]
    behind = shapely.Polygon([(0, 0), (right, 0), (right, sky), (face.top_x, sky), (face.top_x, face.top)])
    strata = sorted((stratum for stratum in wall.strata if stratum.top > bottom), key=lambda stratum: -stratum.top)
    tops = [stratum.top for stratum in strata] + [bottom]
    front = [(face.face_x(wall.embedment), wall.embedment), (left, wall.embedment)]
    foundation = shapely.make_valid(shapely.Polygon([(left, tops[0]), (right, tops[0]), (right, 0), (0, 0), *front]))
    retained = (body & behind) - shapely.union_all([shapely.Polygon(zone) for zone in reinforced_zones(wall)])
    areas = [(wall.retained_soil, retained), (wall.foundation_soil, body & foundation)]
    for stratum, (top, base) in zip(strata, pairwise(tops), strict=True):
        areas.append((stratum.soil, body & shapely.box(left, base, right, top)))
    if wall.undercut:
        areas = [(soil, less(area, undercut_area(wall))) for soil, area in areas]
    return on_both_sides(body, wall), [(soil, on_both_sides(area, wall)) for soil, area in areas]


def on_both_sides(area: Area, wall: Structure) -> Area:
    """An area of the structure, with that of its twin if it has one."""
    return with_mirror_image(area, wall.back_to_back.width) if wall.back_to_back else area


def zone_areas(wall: Structure) -> list[Area]:
    """The reinforced zone of each tier. Where an embedded tier reaches into the one below, it takes that place."""
    zones: list[Area] = [shapely.Polygon(zone) for zone in reinforced_zones(wall)]
    for index, tier in enumerate(wall.tiers):
        if tier.embedment:
            zones[: index + 1] = [less(below, zones[index + 1]) for below in zones[: index + 1]]
    return [on_both_sides(zone, wall) for zone in zones]


def undercut_area(wall: Structure) -> Area:
    """The ground that is replaced under the base; empty without an undercut."""
    if wall.undercut is None:
        return shapely.Polygon()
    heel, _ = reinforced_zones(wall)[0][1]
    beyond = wall.undercut.beyond
    return on_both_sides(shapely.box(-beyond, -wall.undercut.depth, heel + beyond, 0.0), wall)


def finished_regions(wall: Structure, body: Area, soils: list[tuple[str, Area]]) -> list[SoilRegion]:
    """The reinforced zones and the undercut as far as they lie in `body`, and then the other soils."""
    left, bottom, right, top = body.bounds
    size = max(right - left, top - bottom)
    zones = [common(zone, body) if wall.crest else zone for zone in zone_areas(wall)]
    regions = [SoilRegion(wall.reinforced_soil, each, True) for zone in zones for each in outlines(zone, size)]
    if wall.undercut:
        soils = [(wall.undercut.soil, common(undercut_area(wall), body)), *soils]
    return regions + [SoilRegion(soil, each) for soil, area in soils for each in outlines(area, size)]
