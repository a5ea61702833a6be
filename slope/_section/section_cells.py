"""The cells of a whole section, each with the pore pressure that its soil takes."""

import numpy as np

from mse._interface import Soil
from slope._model.project import Project
from slope._section.arrays import Floats, Records
from slope._section.cells import add_pore_pressure_ratio, add_water, soil_cells
from slope._section.cross_section import CrossSection, SoilRegion
from slope._section.frame import Frame
from slope._section.strips import Strips
from slope._section.water import levels, own_levels, split_at_water


def _soil_of(project: Project, region: SoilRegion) -> Soil:
    soil = project.soils[region.soil]
    if region.unit_weight is None:
        return soil
    return soil.model_copy(update={"unit_weight": region.unit_weight, "saturated_unit_weight": None})


def section_cells(
    project: Project, section: CrossSection, strips: Strips, frame: Frame
) -> tuple[Strips, Records, Floats]:
    """The strips as the water lines cut them, their cells, and the level of the section's water at their edges."""
    soils = [_soil_of(project, region) for region in section.regions]
    has_points = section.pressures is not None
    takes_points = np.array([has_points and soil.follows_section_water for soil in soils])
    if section.water is None and not section.piezometric_lines:
        cells = soil_cells(strips, soils, np.zeros(len(strips.strip), dtype=bool), frame.y0)
        water = np.full_like(strips.sides, -strips.size)
    else:
        dry = np.column_stack([strips.edges[[0, -1]], [-strips.size] * 2])
        lines = [dry if section.water is None else frame.line(section.water)]
        lines += map(frame.line, section.piezometric_lines.values())
        line_of_region = np.array([[None, *section.piezometric_lines].index(soil.water) for soil in soils])
        strips, submerged = split_at_water(strips, lines, line_of_region)
        cells = soil_cells(strips, soils, submerged, frame.y0)
        water = levels(strips, lines[0])
        feels_line = np.array([soil.pore_pressure and soil.ru is None for soil in soils]) & ~takes_points
        tables = [project.piezometric_lines[soil.water] if soil.water else project.water for soil in soils]
        phreatic = np.array([bool(table and table.phreatic) for table in tables])[strips.region]
        unit_weight = project.water_unit_weight * (feels_line[strips.region] & submerged)
        add_water(cells, strips, own_levels(strips, lines, line_of_region), unit_weight, phreatic)
    if any(soil.ru for soil in soils):
        add_pore_pressure_ratio(cells, np.array([soil.ru or 0.0 for soil in soils])[strips.region])
    cells["takes_point_pressures"] = takes_points[strips.region]
    return strips, cells, water
