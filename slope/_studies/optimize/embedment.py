"""Moves a structure's base up or down, and leaves all that shows above ground where it was."""

import math
from typing import Any

from mse._interface import Structure, tiers
from slope._model.project import Project
from slope._section.cross_section import CrossSection
from slope._section.placement import Placement


def embedment_of(structure: Structure, section: CrossSection) -> float:
    """The file's embedment, or the one that the existing ground gives."""
    if structure.embedment_is_given or section.earthworks is None:
        return structure.embedment
    face = tiers(structure)[0]
    ground = Placement.of(structure).own(section.ground.tolist())
    near = 10 * section.strips.tolerance
    return max(min((y for x, y in ground if abs(x - face.face_x(y)) < near and y < face.top), default=0.0), 0.0)


def lowered_keys(project: Project, structure: Structure, depth: float) -> dict[str, Any]:
    """The structure's keys that change when its base is lowered by a depth, or raised by a negative one."""
    if depth == 0:
        return {}
    keys: dict[str, Any] = {}
    if structure.exposed_height is None:
        keys["height"] = round(structure.height + depth, 6)
    if structure.embedment_is_given or not project.in_real_ground:
        keys["embedment"] = round(structure.embedment + depth, 6)
    keys |= {f"strata.{index}.top": round(each.top + depth, 6) for index, each in enumerate(structure.strata)}
    lean = depth * math.tan(math.radians(structure.batter))
    if structure.back_to_back and lean:
        keys["back_to_back.width"] = round(structure.back_to_back.width + 2 * lean, 6)
    if _has_coordinates(project, structure):
        ((x, y),) = Placement.of(structure).in_section([(-lean, -depth)])
        keys["at"] = [round(x, 6), round(y, 6)]
    return keys


def _has_coordinates(project: Project, structure: Structure) -> bool:
    """Whether the file places anything in the section, which must then stay where it is as the base moves."""
    placed = (project.regions, project.water, project.loads, project.scenarios, project.settlement)
    limits = ("circle", "polyline", "toe_range", "toe_elevations", "crest_range", "boxes")
    return (
        any(placed)
        or structure.at != (0, 0)
        or any(soil.cohesion_gradient for soil in project.soils.values())
        or any(getattr(analysis, key) for analysis in project.analyses for key in limits)
    )
