"""Cuts a region that lies wholly within another out of its host."""

from collections.abc import Sequence

import shapely

from slope._section.areas import Area, area_of, less, outlines
from slope._section.cross_section import SoilRegion
from slope._text import some_of


def lenses_in(regions: Sequence[SoilRegion], allowance: float) -> dict[int, list[int]]:
    """The lenses in each host, by index. A lens may reach its host's edge, but not coincide with the host."""
    areas = [area_of(region.points) for region in regions]
    found: dict[int, list[int]] = {}
    for host, lens in shapely.STRtree(areas).query(areas).T.tolist():
        if host != lens and _is_lens(areas[lens], areas[host], allowance):
            found.setdefault(host, []).append(lens)
    return found


def cut_out(regions: Sequence[SoilRegion], lenses: dict[int, list[int]], size: float) -> list[tuple[int, SoilRegion]]:
    """The regions with no overlap, each with the index that it had. A host may fall into parts."""
    parts = []
    for index, region in enumerate(regions):
        if index in lenses:
            rest = less(area_of(region.points), *(area_of(regions[lens].points) for lens in lenses[index]))
            parts += [(index, SoilRegion(region.soil, points)) for points in outlines(rest, size)]
        else:
            parts.append((index, region))
    return parts


def lens_notes(regions: Sequence[SoilRegion], lenses: dict[int, list[int]]) -> tuple[str, ...]:
    """Says what was cut out of each host."""
    names = [f"regions.{index} ({region.soil})" for index, region in enumerate(regions)]
    return tuple(
        f"Cut out of {names[host]}, as lying wholly within it: {some_of(names[at] for at in sorted(inner))}."
        for host, inner in lenses.items()
    )


def _is_lens(lens: Area, host: Area, allowance: float) -> bool:
    return bool(
        host.area - lens.area > allowance * lens.length
        and (lens & host).area > lens.area / 2
        and host.buffer(allowance).covers(lens)
    )
