"""The section that a tension map is drawn on, and the sections that can have none."""

import math
from dataclasses import replace

from slope._errors import ProjectError
from slope._model.project import Project
from slope._section.build import without_toe_soil
from slope._section.compile import CompiledSection, compile_section
from slope._section.cross_section import CrossSection
from slope._section.held_faces import faces_held_by
from slope._thresholds import PLUMB


def sections_to_map(project: Project, section: CrossSection) -> list[CompiledSection]:
    """The section, compiled for each way that a reinforced face looks. A structure's toe is laid bare."""
    _refuse_unfit_layers(section)
    if section.bases:
        section = without_toe_soil(project, section)
    else:  # the map finds the connections, so a face counts whatever they are now
        fixed = [replace(layer, capacity=replace(layer.capacity, connection=math.inf)) for layer in section.layers]
        section = replace(section, held_faces=faces_held_by(fixed, section.ground, section.allowance))
    ways = {"left" if layer.front[0] < layer.back[0] else "right" for layer in section.layers}
    compiled = [compile_section(project, section, direction) for direction in sorted(ways)]
    if reinforced := list(filter(_has_reinforced_face, compiled)):
        return reinforced
    if project.structure:
        raise ProjectError("a tension map needs a layer above the toe", f"{project.structure.table}.layers")
    raise ProjectError("a tension map needs two or more layers that start on one face of the ground", "reinforcement")


def _has_reinforced_face(section: CompiledSection) -> bool:
    arrays = section.arrays
    return bool(arrays.layers["y"].max() > arrays.held_faces["y_low"].min(initial=math.inf) + arrays.tolerance)


def _refuse_unfit_layers(section: CrossSection) -> None:
    if not section.layers:
        raise ProjectError("has no layers of reinforcement, so there is no tension to map")
    for layer in section.layers:
        if layer.capacity.product.is_nail_or_anchor:
            cause = "a tension map is for sheets, grids and strips laid in fill, not for nails or anchors"
            raise ProjectError(cause, f"products.{layer.product}.kind")
        (x0, y0), (x1, y1) = layer.front, layer.back
        if abs(y1 - y0) > PLUMB * abs(x1 - x0):
            cause = f"a tension map needs level layers, and the one from ({x0:g}, {y0:g}) ends at y = {y1:g}"
            raise ProjectError(cause, "reinforcement")
