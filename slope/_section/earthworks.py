"""Cuts and fills a structure into the existing ground. Everything is in the structure's own coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from slope._section.areas import Area, area_of, common, less, merged, mirror_image, under
from slope._section.cross_section import XY, SoilRegion
from slope._section.finished_ground import Siting
from slope._section.wall import on_both_sides, undercut_area, zone_areas


@dataclass(frozen=True)
class CutAndFill:
    """The finished section as areas."""

    body: Area  # all that lies under the finished ground, the rock included
    soils: list[tuple[str, Area]]  # all but the reinforced zones and the undercut
    cut: Area  # existing ground that is dug out, whether or not it is filled again
    fill: Area  # all that is placed: the reinforced zones, the undercut and the retained soil


def finished_line(sitings: Sequence[Siting]) -> list[XY]:
    """The finished ground from edge to edge, over a structure and any twin."""
    line = sitings[0].line()
    for twin in sitings[1:]:
        line += [(2 * twin.edge - x, y) for x, y in reversed(twin.line())]
    return line


def cut_and_fill(sitings: Sequence[Siting], existing: Sequence[SoilRegion]) -> CutAndFill:
    """What is left of each existing region, and the retained soil that fills the rest."""
    siting = sitings[0]
    structure = siting.structure
    line = finished_line(sitings)
    levels = [y for _, y in (*line, *siting.ground, *siting.bottom, *siting.zones[-1])]
    low = min(levels) - structure.height - (structure.undercut.depth if structure.undercut else 0.0)
    sky = max(levels) + structure.height
    finished = under(line, low)
    own, *twins = (_excavation(each, sky) for each in sitings)
    placed = merged(*zone_areas(structure), undercut_area(structure))
    dug = merged(placed, own, *(mirror_image(twin, 2 * siting.edge) for twin in twins))
    ground = under(siting.ground, low)
    kept = less(common(ground, finished), dug)
    soils = [(region.soil, less(common(area_of(region.points), finished), dug)) for region in existing]
    shim = less(common(_under_base(siting, low), finished), ground, dug)
    fill = less(finished, kept, shim)
    return CutAndFill(
        body=finished,
        soils=[(structure.retained_soil, less(fill, placed)), *_with_shim(soils, shim)],
        cut=less(ground, kept),
        fill=fill,
    )


def _excavation(siting: Siting, sky: float) -> Area:
    """All that lies over each tier's base and its back-cut."""
    parts = []
    for zone, (foot, top) in zip(siting.zones, siting.back_cuts(), strict=True):
        toe, (back, crest), face = zone[0], zone[-2], zone[-1]
        parts.append(less(area_of([toe, foot, top, (top[0], sky), (toe[0], sky)]), _before_face(toe, face)))
        parts.append(shapely.box(face[0], crest, back, sky))
    return common(merged(*parts), shapely.box(0.0, 0.0, siting.edge, sky))


def _before_face(toe: XY, top: XY) -> Area:
    """The ground in front of a battered face, which stays where the face is embedded."""
    return area_of([toe, top, (toe[0], top[1])])


def _under_base(siting: Siting, low: float) -> Area:
    undercut = siting.structure.undercut
    return on_both_sides(shapely.box(0.0, low, siting.heel, -undercut.depth if undercut else 0.0), siting.structure)


def _with_shim(soils: list[tuple[str, Area]], shim: Area) -> list[tuple[str, Area]]:
    """A gap under the base that is only the survey's rounding takes the soil below it."""
    soils = list(soils)
    for part in shapely.get_parts(shim):
        if part.area > 0:
            near = part.buffer(1e-3 * part.length)
            index = max(range(len(soils)), key=lambda index: (soils[index][1] & near).area)
            soils[index] = soils[index][0], merged(soils[index][1], part)
    return soils
