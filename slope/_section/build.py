"""From a project to its checked cross-section."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely

from mse._interface import Load, Water, free_layer_capacity
from slope._errors import ProjectError
from slope._model.project import Project
from slope._section.arrays import Floats
from slope._section.cross_section import CrossSection, Layer, SoilRegion
from slope._section.faces import layer_onto_face, leaning_faces, onto_face, stood_upright, vertical_faces
from slope._section.held_faces import faces_held_by
from slope._section.lenses import cut_out, lens_notes, lenses_in
from slope._section.pressure_points import PressurePoints, pressure_points
from slope._section.strips import Strips
from slope._section.structure import build_structure, regions_without_toe_soil, surroundings
from slope._section.tiling import rounding_allowance, tile
from slope._section.water import from_edge_to_edge
from slope._section.wrong_origin import origin_warnings


def cross_section(project: Project) -> CrossSection:
    """The section that a project describes, or that its structure builds. Raises ProjectError for unsound geometry."""
    try:
        return _build(project)
    except ProjectError as error:
        raise ProjectError(error.cause, error.key, project._file) from None


def without_toe_soil(project: Project, section: CrossSection) -> CrossSection:
    """A structure's section with the ground in front cut down to the base, as the sliding check takes it."""
    regions = regions_without_toe_soil(project, section)
    if regions is None:
        return section
    return replace(section, regions=regions, strips=_tile_built(project, regions))


def _build(project: Project) -> CrossSection:
    regions = tuple(SoilRegion(each.soil, each.points) for each in project.regions)
    regions, strips, notes = _tile_with_lenses(project, regions) if regions else ((), None, ())
    if strips and project.structure is None:
        return replace(_drawn_section(project, regions, strips), notes=notes)
    built = build_structure(project, regions, strips)
    section = _section(project, built.regions, _tile_built(project, built.regions))
    return replace(
        section,
        layers=built.layers,
        loads=(*project.loads, *built.loads),
        warnings=(*built.warnings, *section.warnings),
        notes=notes,
        held_faces=built.held_faces,
        bases=built.bases,
        earthworks=built.earthworks,
        surroundings=surroundings(project, built, section),
    )


def _drawn_section(project: Project, regions: tuple[SoilRegion, ...], strips: Strips) -> CrossSection:
    section = _section(project, regions, strips)
    allowance = section.allowance
    faces = vertical_faces(strips, allowance)
    layers = tuple(layer_onto_face(layer, faces, allowance) for layer in _free_layers(project))
    warnings = (*section.warnings, *(_check_layers(layers, strips, allowance) if layers else ()))
    return replace(
        section, layers=layers, warnings=warnings, held_faces=faces_held_by(layers, strips.ground, allowance)
    )


def _section(project: Project, regions: tuple[SoilRegion, ...], strips: Strips) -> CrossSection:
    """The soils with the file's water and loads, and no layers yet."""
    allowance = rounding_allowance(strips.size, project.unit_system.metre)
    warnings = list(_check_loads(project.loads, strips, refuse=bool(project.regions)))
    warnings += origin_warnings(project, {region.soil for region in regions}, strips)
    water = None
    if project.water and project.water.points:
        water = _water_line(project.water, strips, vertical_faces(strips, allowance), allowance)
        warnings += _check_ponds(water, strips, allowance)
    pressures = None
    if project.water and project.water.pressures:
        pressures = pressure_points(project.water.pressures, project.water_unit_weight)
        warnings += _check_pressures(project, pressures, regions)
    used = {project.soils[region.soil].water for region in regions}
    return CrossSection(
        regions=regions,
        layers=(),
        loads=project.loads,
        water=water,
        piezometric_lines={
            name: from_edge_to_edge(line, strips) for name, line in project.piezometric_lines.items() if name in used
        },
        pressures=pressures,
        strips=strips,
        allowance=allowance,
        warnings=tuple(warnings),
    )


def _tile_built(project: Project, regions: Sequence[SoilRegion]) -> Strips:
    assert project.structure is not None
    try:
        return tile([np.array(region.points, dtype=float) for region in regions], project.unit_system.metre)
    except ProjectError as error:
        why = "it fits the existing ground too badly" if project.regions else "its proportions are too extreme"
        raise ProjectError(f"{why} to build a section: {error.cause}", project.structure.table) from None


def _tile_with_lenses(
    project: Project, regions: tuple[SoilRegion, ...]
) -> tuple[tuple[SoilRegion, ...], Strips, tuple[str, ...]]:
    """Regions that tile the section, their strips, and a note for each host. Lenses are sought only in an overlap."""
    try:
        return regions, _tile_drawn(project, regions), ()
    except ProjectError as error:
        size = float(np.ptp(np.concatenate([region.points for region in regions]), axis=0).max())
        is_outline_sound = not str(error.key).endswith(".points")
        lenses = lenses_in(regions, rounding_allowance(size, project.unit_system.metre)) if is_outline_sound else {}
        if not lenses:
            raise
    indices, parts = zip(*cut_out(regions, lenses, size), strict=True)
    try:
        return parts, _tile_drawn(project, parts), lens_notes(regions, lenses)
    except ProjectError as error:
        cause, key = (_renumbered(text, indices) for text in (error.cause, error.key or ""))
        raise ProjectError(cause, key) from None


def _renumbered(message: str, indices: Sequence[int]) -> str:
    return re.sub(r"(?<=regions\.)\d+", lambda number: str(indices[int(number[0])]), message)


def _tile_drawn(project: Project, regions: Sequence[SoilRegion]) -> Strips:
    outlines = [np.array(region.points, dtype=float) for region in regions]
    metre = project.unit_system.metre
    strips = tile(outlines, metre)
    if faces := list(leaning_faces(strips, rounding_allowance(strips.size, metre))):
        with suppress(ProjectError):  # a sliver of a region may not survive it
            return tile([stood_upright(outline, faces, 2 * strips.tolerance) for outline in outlines], metre)
    return strips


def _free_layers(project: Project) -> tuple[Layer, ...]:
    layers = []
    for layer in project.reinforcement:
        capacity = free_layer_capacity(
            project.products[layer.product],
            project.unit_system,
            spacing=layer.spacing,
            connection=math.inf if layer.connection == "full" else layer.connection,
            design_life=layer.design_life,
        )
        layers.append(Layer(layer.product, layer.start, layer.end, capacity))
    return tuple(layers)


def _water_line(water: Water, strips: Strips, faces: Floats, allowance: float) -> Floats:
    first, *within, last = from_edge_to_edge(water, strips).tolist()
    return np.array([first, *(onto_face(point, faces, allowance) for point in within), last])


def _check_ponds(water: Floats, strips: Strips, allowance: float) -> Iterator[str]:
    """A steep part of the water line that is in the open air was most likely meant to follow a face."""
    run, rise = np.diff(water, axis=0).T
    middles = ((water[:-1] + water[1:]) / 2)[np.abs(rise) > run + allowance]
    for x, y in middles:
        if y > np.interp([x - strips.tolerance, x + strips.tolerance], *strips.ground.T).max() + 10 * allowance:
            yield (
                f"The water line stands steeply above the ground near ({x:.10g}, {y:.10g}). It is taken as a pond that"
                " presses on the ground; if there is none, keep the line on or below the ground."
            )
            return


def _check_pressures(project: Project, pressures: PressurePoints, regions: Sequence[SoilRegion]) -> Iterator[str]:
    """Beyond the points the pressure is a guess, which is worth a warning where it is not zero."""
    wet = [shapely.Polygon(each.points).buffer(0) for each in regions if project.soils[each.soil].follows_section_water]
    soil = shapely.union_all(wet)
    if wet and not soil.intersects(pressures.area):
        raise ProjectError("lie wholly outside the soil; they must be in the section's coordinates", "water.pressures")
    for part in shapely.get_parts(soil - pressures.area.buffer(0)):
        x, y = shapely.get_coordinates(part.buffer(-1e-3 * math.sqrt(soil.area))).T
        if part.area > 0.01 * soil.area and len(x) and pressures.at(x, y).max() > 0:
            place = part.representative_point()
            yield (
                f"water.pressures do not cover the soil near ({place.x:.4g}, {place.y:.4g}). There the pressure is"
                " taken as hydrostatic from the edge of the points; add points if a critical surface could pass there."
            )
            return


def _check_loads(loads: Sequence[Load], strips: Strips, refuse: bool) -> Iterator[str]:
    left, right = strips.edges[0], strips.edges[-1]
    for index, load in enumerate(loads):
        reach = [x for x in (load.start, load.end, load.at) if x is not None]
        if max(reach) < left or min(reach) > right:
            cause = f"lies outside the section, which runs from x = {left:.10g} to {right:.10g}"
            if refuse:
                raise ProjectError(cause, f"loads.{index}")
            yield f"loads.{index} {cause}, so the global analyses leave it out."


def _check_layers(layers: Sequence[Layer], strips: Strips, allowance: float) -> Iterator[str]:
    soil = shapely.make_valid(shapely.Polygon(np.concatenate([strips.ground, strips.bottom[::-1]]))).buffer(allowance)
    lines = [shapely.LineString([layer.front, layer.back]) for layer in layers]
    shares = shapely.length(shapely.difference(lines, soil)) / shapely.length(lines)
    for index in np.flatnonzero(shares > 0):
        share = shares[index]
        if (1 - share) * lines[index].length < 5 * allowance:  # it may still start on the ground
            raise ProjectError("lies wholly outside the soil", f"reinforcement.{index}")
        yield f"{share:.0%} of reinforcement.{index} lies outside the soil; that part gives no pullout resistance."
