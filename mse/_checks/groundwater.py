"""The water in each soil as a line, whether the file gives one line, a line for that soil, or pressures at points."""

import math
from collections.abc import Iterable
from itertools import pairwise

from mse._checks.surcharge import trapezoid
from mse._checks.tiers import DesignTier
from mse._model.geometry import XY
from mse._model.loads import WaterLine
from mse._model.surroundings import PorePressures

_VERTICALS = 48  # on which pressures at points are read, behind the toe
_VERTICALS_IN_FRONT = 12
_LEVELS = 12  # on each vertical
_STRIPS = 64  # in which the soil over the top of the face is summed


def point_pressures(tier: DesignTier, soil: str) -> PorePressures | None:
    """The pressures at points, if they hold in that soil."""
    return tier.section.surroundings.pressures if tier.section and not tier.site.soils[soil].water else None


def has_own_water(tier: DesignTier, soil: str) -> bool:
    """True where the soil's pore pressure is not that of the water line."""
    return bool(tier.site.soils[soil].water or point_pressures(tier, soil))


def water_line(tier: DesignTier, soil: str, low: float, high: float) -> WaterLine | None:
    """The line that gives the soil's pore pressure between two elevations. For points, it is their greatest head."""
    site = tier.site
    if name := site.soils[soil].water:
        return site.piezometric_lines[name]
    if pressures := point_pressures(tier, soil):
        if (low, high) not in tier.heads:
            tier.heads[low, high] = _greatest_heads(tier, pressures, low, high)
        return tier.heads[low, high]
    return site.water if site.water and site.water.points else None


def _greatest_heads(tier: DesignTier, pressures: PorePressures, low: float, high: float) -> WaterLine:
    toe = tier.faces[0].toe_x
    xs = [toe - tier.length * n / _VERTICALS_IN_FRONT for n in range(_VERTICALS_IN_FRONT, 0, -1)]
    xs += [toe + (tier.crest_x + tier.reach - toe) * n / _VERTICALS for n in range(_VERTICALS + 1)]
    ys = [low + (high - low) * n / _LEVELS for n in range(_LEVELS + 1)]
    found = iter(pressures.at([(x, y) for x in xs for y in ys]))
    points = []
    for x in xs:
        rises = [next(found) / tier.site.water_unit_weight for _ in ys]
        heads = [y + rise for y, rise in zip(ys, rises, strict=True) if rise > 1e-6 * tier.height]
        points.append((x, max(heads, default=low)))
    return WaterLine.model_construct(points=tuple(points))


def water_over_base(tier: DesignTier, soil: str) -> WaterLine | None:
    """The line of a soil that lies in or behind the block."""
    return water_line(tier, soil, tier.base, tier.top + max(tier.rise(tier.length), 0.0))


def water_in_fill(tier: DesignTier) -> WaterLine | None:
    return water_over_base(tier, tier.wall.reinforced_soil)


def highest_water(tier: DesignTier, soils: Iterable[str], left: float, right: float) -> float:
    """The highest that the water of any of those soils stands between two x; minus infinity if they are dry."""
    lines = filter(None, (water_over_base(tier, soil) for soil in soils))
    return max((line.highest(left, right) for line in lines), default=-math.inf)


def highest_behind(tier: DesignTier, left: float, right: float) -> float:
    """The highest water in the soils that thrust."""
    return highest_water(tier, [tier.wall.retained_soil, *tier.soils_behind], left, right)


def head_at(tier: DesignTier, soil: str, x: float, y: float) -> float:
    """The elevation to which water rises from a point of a soil; the point's own where it is dry."""
    if pressures := point_pressures(tier, soil):
        return y + pressures.at([(x, y)])[0] / tier.site.water_unit_weight
    line = water_line(tier, soil, y, y)
    return max(line.level(x), y) if line else y


def area_under(line: list[XY], base: float, height: float = math.inf) -> tuple[float, float]:
    """The area between a base and a line, up to a height above the base, and the x of its centroid."""
    area = moment = 0.0
    for (x0, y0), (x1, y1) in pairwise(line):
        crossings = [
            (x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in (base, base + height) if _is_between(y, y0, y1)
        ]
        points = [(x0, y0), *sorted(crossings), (x1, y1)]
        for (left, first), (right, last) in pairwise(points):
            part, x = trapezoid(left, right, *(min(max(y - base, 0.0), height) for y in (first, last)))
            area += part
            moment += part * x
    return area, moment / area if area else 0.0


def _is_between(y: float, first: float, last: float) -> bool:
    return min(first, last) < y < max(first, last)


def submerged_cover(tier: DesignTier, left: float, right: float) -> tuple[float, float]:
    """The area under water of the soil above the top of the face, and the x of its centroid.

    Every x is measured from the top of the face. That soil is a backslope or the tiers above.
    """
    left = max(left, 0.0)
    soils = (tier.wall.reinforced_soil, tier.wall.retained_soil)
    if right <= left or highest_water(tier, soils, tier.crest_x + left, tier.crest_x + right) <= tier.top:
        return 0.0, left
    width = (right - left) / _STRIPS
    xs = [left + width * (strip + 0.5) for strip in range(_STRIPS)]
    levels = [highest_water(tier, soils, tier.crest_x + x, tier.crest_x + x) for x in xs]
    depths = [max(min(level - tier.top, tier.rise(x)), 0.0) for x, level in zip(xs, levels, strict=True)]
    total = sum(depths)
    return total * width, sum(x * depth for x, depth in zip(xs, depths, strict=True)) / total if total else left


def overflows(tier: DesignTier) -> bool:
    """True where water stands higher than the ground behind the face, and no pond in front stands as high."""
    pond = tier.water_in_front(tier.top)
    width = tier.length + tier.wedge_width(tier.height)
    rounding = 1e-3 * tier.height
    for soil in (tier.wall.reinforced_soil, tier.wall.retained_soil):
        line = water_over_base(tier, soil)
        if line is None or (pond >= tier.top and not has_own_water(tier, soil)):
            continue
        for x in (width * (strip + 0.5) / _STRIPS for strip in range(_STRIPS)):
            if line.level(tier.crest_x + x) > max(tier.top + max(tier.rise(x), 0.0), pond) + rounding:
                return True
    return False
