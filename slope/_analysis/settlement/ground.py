"""The ground before and after building, as columns of soil with their effective stresses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from mse._interface import NoSolution, Soil, Structure, ground_line, tiers
from slope._model.project import Project
from slope._section.areas import common, outlines, under
from slope._section.arrays import Floats
from slope._section.cross_section import XY, CrossSection, SoilRegion
from slope._section.placement import Placement
from slope._section.strips import Strips
from slope._section.tiling import tile
from slope._section.wall import on_both_sides, undercut_area, wall_bounds


class Bed(NamedTuple):
    """One soil in a column."""

    name: str
    soil: Soil
    top: float
    bottom: float


@dataclass(frozen=True)
class Column:
    """The soils at one x, highest first."""

    project: Project
    x: float
    beds: tuple[Bed, ...]

    @property
    def top(self) -> float:
        return self.beds[0].top if self.beds else -math.inf

    def water_level(self, soil: Soil | None = None) -> float:
        """Of a soil's own line, or else of the section's."""
        line = self.project.piezometric_lines[soil.water] if soil and soil.water else self.project.water
        return line.level(self.x) if line else -math.inf

    def weight(self, bottom: float, top: float = math.inf) -> float:
        """Of the soil between two levels, buoyant under the section's water line."""
        total = 0.0
        water = self.water_level()
        for bed in self.beds:
            high, low = min(bed.top, top), max(bed.bottom, bottom)
            if high > low:
                wet = min(max(self.water_level(bed.soil), low), high) - low
                total += bed.soil.unit_weight * (high - low - wet) + bed.soil.wet_unit_weight * wet
                total -= self.project.water_unit_weight * (min(max(water, low), high) - low)
        return total


@dataclass(frozen=True, eq=False)
class Ground:
    """A section with the ground that it was built on."""

    project: Project
    section: CrossSection
    old_regions: Sequence[SoilRegion]
    old_strips: Strips
    placed: Sequence[Sequence[XY]]  # outlines of all that a structure brings

    @property
    def fill(self) -> tuple[str, ...]:
        return self.project.settlement.fill if self.project.settlement else ()

    @property
    def tolerance(self) -> float:
        return self.section.strips.tolerance

    @property
    def ends(self) -> tuple[float, float]:
        return float(self.section.strips.edges[0]), float(self.section.strips.edges[-1])

    def after(self, x: float) -> Column:
        return self._column(self.section.regions, self.section.strips, x)

    def before(self, x: float) -> Column:
        beds = self._column(self.old_regions, self.old_strips, x).beds
        for upper, lower in pairwise(beds):
            if lower.name in self.fill and upper.name not in self.fill:
                raise NoSolution(
                    f"{upper.name!r} lies on the new fill {lower.name!r} at x = {x:.6g}; add it to settlement.fill."
                )
        return Column(self.project, x, tuple(bed for bed in beds if bed.name not in self.fill))

    def formation(self, before: Column, after: Column) -> float:
        """The top of the ground that is neither dug out nor new."""
        x0, y0, x1, y1 = self._placed_edges[:, (self._placed_edges[0] > after.x) != (self._placed_edges[2] > after.x)]
        underside = (y0 + (y1 - y0) * (after.x - x0) / (x1 - x0)).min(initial=math.inf)
        return max(min(before.top, after.top, float(underside)), after.beds[-1].bottom)

    def column_at(self, x: float) -> tuple[Column, float]:
        """The old ground at x, and its formation. At a step, that of the side dug deeper, or else built higher."""
        left, right = self.ends
        inset = 2 * self.tolerance
        sides = []
        for offset in (inset, -inset):
            near = min(max(x + offset, left + inset), right - inset)
            before, after = self.before(near), self.after(near)
            sides.append((before, self.formation(before, after), after.top))
        (_, formation, top), (_, other_formation, other_top) = sides
        is_step = abs(formation - other_formation) > 100 * self.tolerance
        return sides[other_formation < formation if is_step else other_top > top][:2]

    def effective_stresses(self, column: Column, bed: Bed, levels: Floats) -> Floats:
        """Vertical, at levels in one bed of the old ground. A soil with a total-stress strength has its water here."""
        soil, water = bed.soil, self.project.water_unit_weight
        pond_level, own_level = column.water_level(), column.water_level(soil)
        bends = sorted({min(max(y, bed.bottom), bed.top) for y in (bed.bottom, bed.top, pond_level, own_level)})
        buoyant = np.interp(levels, bends, [column.weight(y) for y in bends])
        total = buoyant + water * np.maximum(pond_level - levels, 0.0)
        if soil.ru is not None:
            return total - soil.ru * (total - water * max(pond_level - column.top, 0.0))
        if self.section.pressures and not soil.water:
            return total - self.section.pressures.at(np.full_like(levels, column.x), levels)
        return total - water * np.maximum(own_level - levels, 0.0)

    def corners(self) -> list[float]:
        """Every x at which a column may change its make-up."""
        water = self.section.water[:, 0] if self.section.water is not None else ()
        return [*self.section.strips.edges, *self.old_strips.edges, *self._placed_edges[0], *water]

    @cached_property
    def _placed_edges(self) -> Floats:
        """Rows of x0, y0, x1 and y1."""
        edges = [(*start, *end) for outline in self.placed for start, end in pairwise([*outline, outline[0]])]
        return np.array(edges, dtype=float).reshape(-1, 4).T

    def _column(self, regions: Sequence[SoilRegion], strips: Strips, x: float) -> Column:
        strip = int(np.searchsorted(strips.edges[1:-1], x))
        left, right = strips.sides[strip].tolist()
        along = min(max((x - left) / (right - left), 0.0), 1.0)
        beds: list[Bed] = []
        for index in range(strips.highest[strip], strips.lowest[strip] - 1, -1):
            top, bottom = (a + along * (b - a) for a, b in (strips.high[index].tolist(), strips.low[index].tolist()))
            name = regions[strips.region[index]].soil
            if beds and beds[-1].name == name:
                beds[-1] = beds[-1]._replace(bottom=bottom)
            elif top > bottom or not beds:
                beds.append(Bed(name, self.project.soils[name], top, bottom))
        return Column(self.project, x, tuple(beds))


def ground_of(project: Project, section: CrossSection) -> Ground:
    """The old ground is what the file draws, less `settlement.fill`; or else what a structure's keys imply."""
    if project.structure is None:
        return Ground(project, section, section.regions, section.strips, placed=())
    if section.earthworks:
        old, placed = section.earthworks.existing_regions, section.earthworks.fill
    else:
        old, placed = _implied_ground(project.structure, section.strips.size)
    strips = tile([np.array(region.points, dtype=float) for region in old], project.unit_system.metre)
    return Ground(project, section, old, strips, placed)


def _implied_ground(structure: Structure, size: float) -> tuple[tuple[SoilRegion, ...], tuple[tuple[XY, ...], ...]]:
    """The ground in front, run on level under the structure and its retained fill; and the outlines of those two."""
    assert structure.foundation_soil is not None
    left, right, bottom = wall_bounds(structure)
    level = structure.embedment
    foot = tiers(structure)[0].face_x(level)
    front = [(x, y) for x, y in ground_line(structure, left, right) if x < foot]
    body = on_both_sides(under([*front, (foot, level), (right, level)], bottom), structure)
    strata = sorted(((each.top, each.soil) for each in structure.strata if each.top > bottom), reverse=True)
    levels = pairwise([(level + 1, structure.foundation_soil), *strata, (bottom, "")])
    in_section = Placement.of(structure).in_section
    regions = tuple(
        SoilRegion(soil, in_section(outline))
        for (top, soil), (base, _) in levels
        for outline in outlines(common(body, shapely.box(left, base, right, top)), size)
    )
    placed = (on_both_sides(shapely.box(0.0, 0.0, right, structure.height), structure), undercut_area(structure))
    return regions, tuple(in_section(outline) for area in placed for outline in outlines(area, size))
