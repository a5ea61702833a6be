"""The report's tables of what the program made of the input: a wall's section, and what each layer can carry."""

import math
from collections.abc import Iterator

from mse._interface import UnitSystem
from slope._model.project import Project
from slope._output import formatting
from slope._output.html import Table
from slope._section.cross_section import CrossSection, SoilRegion


def section_tables(project: Project, section: CrossSection) -> Iterator[Table]:
    """Enough to type the same model into another program."""
    units = project.unit_system
    if project.structure:
        rows = [
            (_soil_of(region, units), ", ".join(map(formatting.point, region.points))) for region in section.regions
        ]
        loads = [
            f"{load.pressures[0]:g} {units.stress} {'live' if load.live else 'dead'}"
            f" from x = {formatting.figures(load.start or 0.0, 6)} to {formatting.figures(load.end or 0.0, 6)}"
            for load in section.loads[len(project.loads) :]
        ]
        note = "Its bottom is rock." + (f" On the crest: {'; '.join(loads)}." if loads else "")
        yield Table(
            title=f"The section that the {project.structure.noun} builds",
            head=("Soil", f"Outline ({units.length})"),
            rows=rows,
            text_columns=2,
            note=note,
        )
    if section.layers:
        layers = [
            (
                str(number),
                layer.product,
                formatting.point(layer.front),
                formatting.point(layer.back),
                formatting.figures(layer.capacity.strength),
                "full" if math.isinf(layer.capacity.connection) else formatting.figures(layer.capacity.connection),
                formatting.figures(layer.capacity.sliding),
            )
            for number, layer in enumerate(section.layers, 1)
        ]
        yield Table(
            title="The layers in the global analyses",
            head=("Layer", "Product", "Front end", "Rear end", "Strength", "Connection", "Sliding factor"),
            rows=layers,
            text_columns=2,
            units=("", "", units.length, units.length, units.force, units.force, ""),
            note="Strengths are long-term and unfactored. "
            "The sliding factor scales the soil's strength along the layer.",
        )


def _soil_of(region: SoilRegion, units: UnitSystem) -> str:
    if region.unit_weight is None:
        return region.soil
    return f"{region.soil}, as the facing at {region.unit_weight:g} {units.unit_weight}"
