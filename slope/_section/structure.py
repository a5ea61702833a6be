"""Builds a wall or a reinforced slope, and any twin, in the section's coordinates."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from mse._interface import (
    Load,
    PorePressures,
    Structure,
    Surroundings,
    WaterLine,
    all_layers,
    crest_line,
    crest_loads,
    ground_line,
    reinforced_zones,
    tiers,
    wall_layer_capacity,
)
from slope._errors import ProjectError
from slope._model.project import Project
from slope._section.areas import Area, area_of, less, outlines, under
from slope._section.cross_section import CrossSection, Earthworks, HeldFace, Layer, Line, SoilRegion
from slope._section.earthworks import cut_and_fill
from slope._section.facing import joint_shear, with_facing_weight
from slope._section.finished_ground import Siting
from slope._section.grades import level_at
from slope._section.placement import Placement
from slope._section.strips import Strips
from slope._section.tiling import rounding_allowance
from slope._section.wall import finished_regions, on_both_sides, plain_ground, wall_bounds
from slope._section.wrong_origin import crest_warnings
from slope._thresholds import PLUMB, SURVEY_ROUNDING_METRES


@dataclass(frozen=True)
class _Ground:
    """The finished soils, in the structure's own coordinates."""

    regions: list[SoilRegion]
    grade_end: float
    earthworks: Earthworks | None = None
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class BuiltStructure:
    """What a structure brings to a section."""

    regions: tuple[SoilRegion, ...]
    soils: tuple[SoilRegion, ...]  # the same, without the strip that has a facing's own weight
    layers: tuple[Layer, ...]
    loads: tuple[Load, ...]  # its traffic and surcharge
    held_faces: tuple[HeldFace, ...]
    bases: tuple[Line, ...]
    grade_end: float  # in its own coordinates
    earthworks: Earthworks | None
    warnings: tuple[str, ...]


def build_structure(project: Project, existing: Sequence[SoilRegion], strips: Strips | None) -> BuiltStructure:
    """The structure in the `existing` regions, whose `strips` are None when it stands for its own ground."""
    structure = _plumbed(project)
    placement = Placement.of(structure)
    placements = placement.with_twin(structure)
    _refuse_layers_in_the_open(structure, placement, rounding_allowance(math.inf, project.unit_system.metre))
    ground = _in_existing_ground(project, structure, existing, strips) if strips else _in_its_own_ground(structure)
    twin = structure.back_to_back
    grade_end = twin.width - tiers(structure)[-1].top_x if twin else ground.grade_end
    layers = _layers_by_tier(project, structure)
    return BuiltStructure(
        regions=_placed(with_facing_weight(structure, ground.regions), placement),
        soils=_placed(ground.regions, placement),
        layers=tuple(_placed_layer(layer, each) for each in placements for tier in layers for layer in tier),
        loads=tuple(_crest_loads(structure, placement, ground.grade_end)),
        held_faces=tuple(face for each in placements for face in _held_faces(project, structure, layers, each)),
        bases=tuple(_line(each, zone[0], zone[1]) for each in placements for zone in reinforced_zones(structure)),
        grade_end=grade_end,
        earthworks=ground.earthworks,
        warnings=(
            *crest_warnings(structure, placement),
            *ground.warnings,
            *_lost_load_warnings(structure, placement, ground.grade_end),
        ),
    )


def surroundings(project: Project, built: BuiltStructure, section: CrossSection) -> Surroundings | None:
    """The section as the design checks read it; None where the structure's own keys say it all."""
    structure = project.structure
    assert structure is not None
    placement = Placement.of(structure)
    points = section.pressures
    if not (project.regions or structure.crest or structure.undercut or points or placement != Placement()):
        return None
    return Surroundings(
        ground=placement.own_line(section.ground.tolist()),
        regions=tuple((region.soil, placement.own(region.points)) for region in built.soils),
        water=project.water and placement.own_water(project.water),
        loads=tuple(map(placement.own_load, project.loads)),
        datum=placement.y,
        grade_end=built.grade_end,
        piezometric_lines={name: placement.own_water(line) for name, line in project.piezometric_lines.items()},
        pressures=PorePressures(points.at, (placement.x, placement.y), placement.sign) if points else None,
    )


def regions_without_toe_soil(project: Project, section: CrossSection) -> tuple[SoilRegion, ...] | None:
    """The regions with the ground in front of each face cut down to the base; None if it is no higher as it is."""
    if project.structure is None:
        return None
    structure = _plumbed(project)
    placement = Placement.of(structure)
    if not project.regions:
        if structure.embedment == 0:
            return None
        bare = structure.model_copy(update={"embedment": 0.0, "toe_slope": None})
        regions = finished_regions(bare, *plain_ground(bare, wall_bounds(structure)))
        return _placed(with_facing_weight(bare, regions), placement)
    removed = _toe_soil(structure, placement, section)
    regions = [
        replace(region, points=points)
        for region in section.regions
        for points in outlines(less(area_of(placement.own(region.points)), removed), section.strips.size)
    ]
    return _placed(regions, placement)


def _toe_soil(structure: Structure, placement: Placement, section: CrossSection) -> Area:
    """All that lies in front of a face and above the base, but for a cover on any rock that rises there."""
    face = tiers(structure)[0]
    far = section.strips.size
    front = area_of([(-far, 0.0), (0.0, 0.0), (face.top_x, face.top), (face.top_x, far), (-far, far)])
    cover = [(x, y + section.allowance / 2) for x, y in placement.own_line(section.bottom.tolist())]
    return less(on_both_sides(front, structure), under(cover, -2 * far))


def _plumbed(project: Project) -> Structure:
    """The structure, without a batter that amounts to no more than rounding."""
    structure = project.structure
    assert structure is not None
    lean = math.tan(math.radians(structure.batter))
    height = structure.height + sum(tier.height for tier in structure.tiers)
    is_rounding = 0 < lean <= PLUMB and lean * height < rounding_allowance(math.inf, project.unit_system.metre)
    return structure.model_copy(update={"batter": 0.0}) if is_rounding else structure


def _in_its_own_ground(structure: Structure) -> _Ground:
    bounds = wall_bounds(structure)
    grade_end = structure.back_to_back.width / 2 if structure.back_to_back else bounds[1]
    return _Ground(finished_regions(structure, *plain_ground(structure, bounds)), grade_end)


def _in_existing_ground(
    project: Project, structure: Structure, existing: Sequence[SoilRegion], strips: Strips
) -> _Ground:
    placement = Placement.of(structure)
    rounding = min(SURVEY_ROUNDING_METRES * project.unit_system.metre, structure.height / 20)
    ground, bottom = strips.ground.tolist(), strips.bottom.tolist()
    sitings = [
        Siting(structure, each, each.own_line(ground), each.own_line(bottom), rounding, project.unit_system.length)
        for each in placement.with_twin(structure)
    ]
    for siting in sitings:
        siting.refuse_if_unsound()
    own = [replace(region, points=placement.own(region.points)) for region in existing]
    works = cut_and_fill(sitings, own)
    earthworks = Earthworks(
        existing_ground=tuple(map(tuple, ground)),
        existing_regions=tuple(existing),
        cut=tuple(map(placement.in_section, outlines(works.cut, strips.size))),
        fill=tuple(map(placement.in_section, outlines(works.fill, strips.size))),
    )
    warnings = tuple(warning for siting in sitings for warning in siting.warnings())
    return _Ground(finished_regions(structure, works.body, works.soils), sitings[0].grade_end, earthworks, warnings)


def _refuse_layers_in_the_open(structure: Structure, placement: Placement, allowance: float) -> None:
    """A layer may not pass through a twin's face, nor through a crest that falls."""
    faces = tiers(structure)
    twin = structure.back_to_back
    key = f"{structure.table}.back_to_back.width"
    if twin and twin.width <= 2 * faces[-1].top_x + allowance:
        y = level_at(ground_line(structure), twin.width / 2)
        raise ProjectError(f"the two faces overlap at {placement.place((twin.width / 2, y))}; widen it", key)
    crest = crest_line(structure)
    for layer in all_layers(structure):
        if twin and layer.back_x > twin.width - layer.front_x + allowance:
            place = placement.place((twin.width - layer.front_x, layer.elevation))
            raise ProjectError(f"a layer runs through the twin's face at {place}; widen it or shorten the layer", key)
        over = [point for point in (*crest, (layer.back_x, level_at(crest, layer.back_x))) if point[0] <= layer.back_x]
        if (lowest := min(over, key=lambda point: point[1]))[1] < layer.elevation - allowance:
            cause = f"falls below the layer at {layer.elevation:g}, at {placement.place(lowest)}"
            raise ProjectError(cause, f"{structure.table}.crest")


def _layers_by_tier(project: Project, structure: Structure) -> list[list[Layer]]:
    """Lowest first and in the structure's coordinates, with the capacities that the layer checks use."""
    water = _water_in_fill(project, structure, Placement.of(structure))
    by_tier: list[list[Layer]] = [[] for _ in tiers(structure)]
    for at in all_layers(structure):
        ends = (at.front_x, at.elevation), (at.back_x, at.elevation)
        by_tier[at.tier].append(Layer(at.product, *ends, wall_layer_capacity(project, at, water)))
    return by_tier


def _water_in_fill(project: Project, structure: Structure, placement: Placement) -> WaterLine | None:
    name = project.soils[structure.reinforced_soil].water
    line = project.piezometric_lines[name] if name else project.water
    return line and placement.own_water(line)


def _held_faces(
    project: Project, structure: Structure, layers: list[list[Layer]], placement: Placement
) -> Iterator[HeldFace]:
    for face, own in zip(tiers(structure), layers, strict=True):
        foot, top = placement.in_section([(face.toe_x, face.base), (face.top_x, face.top)])
        water = _water_in_fill(project, structure, placement)
        water_level = water.level(face.toe_x) if water else -math.inf
        shear = tuple((placement.y + y, force) for y, force in joint_shear(project, structure, face, own, water_level))
        yield HeldFace(foot=foot, top=top, has_facing=True, shear=shear)


def _crest_loads(structure: Structure, placement: Placement, grade_end: float) -> Iterator[Load]:
    """The traffic and the surcharge. Between twins each runs as near to the far face as it does to its own."""
    for load in crest_loads(structure, grade_end):
        assert load.start is not None
        far = structure.back_to_back.width - load.start if structure.back_to_back else grade_end
        start, end = sorted(x for x, _ in placement.in_section([(load.start, 0.0), (far, 0.0)]))
        yield load.model_copy(update={"start": start, "end": end})


def _lost_load_warnings(structure: Structure, placement: Placement, grade_end: float) -> Iterator[str]:
    placed = {load.live for load in crest_loads(structure, grade_end)}
    for key, live in (("surcharge", False), ("traffic", True)):
        if getattr(structure, key) and live not in placed:
            place = placement.place((grade_end, level_at(crest_line(structure, grade_end), grade_end)))
            yield (
                f"{structure.table}.{key} has no effect, because the finished grade ends at {place}, before the part"
                " that it would stand on. Give it as one of the [[loads]]."
            )


def _placed(regions: Sequence[SoilRegion], placement: Placement) -> tuple[SoilRegion, ...]:
    return tuple(replace(region, points=placement.in_section(region.points)) for region in regions)


def _placed_layer(layer: Layer, placement: Placement) -> Layer:
    front, back = _line(placement, layer.front, layer.back)
    return replace(layer, front=front, back=back)


def _line(placement: Placement, *ends: tuple[float, float]) -> Line:
    start, end = placement.in_section(ends)
    return start, end
