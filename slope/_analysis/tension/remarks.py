"""The warnings and notes of a tension map."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from slope._model.project import Project
from slope._section.cross_section import CrossSection
from slope._text import counted

if TYPE_CHECKING:
    from slope._search.tension.top_down import Demands

_MOST_ABOVE_LAYERS = 0.82  # m: the manual's widest spacing, 32 in, with room for rounding
_UNCONFIRMED = (
    "The method is the top-down procedure of FHWA-HIF-17-004. Its steps are unconfirmed: they were not checked against"
    " that report's text."
)


def warnings_on(project: Project, section: CrossSection, sides: Sequence[Demands]) -> Iterator[str]:
    """What may make the forces too low."""
    if any(layer.capacity.product.is_steel for layer in section.layers):
        yield (
            "The tension map is meant for extensible reinforcement. Steel keeps the fill from reaching its strength,"
            " and so carries more than the map shows. Size it by the design checks."
        )
    if any(side.reaches_edge for side in sides):
        yield "A circle that sets a force ends at the edge of the section. Extend the section behind the face."
    units = project.unit_system
    if (height := max(map(_height_left_to_facing, sides))) > _MOST_ABOVE_LAYERS * units.metre:
        yield (
            f"The top {height:.3g} {units.length} of a face has no layer, and its soil does not stand alone. The map"
            " takes the facing to hold it. Add a layer there, or check the facing."
        )
    if left_out := len(section.layers) - sum(len(side.numbers) for side in sides):
        yield f"The map leaves out {counted(left_out, 'layer')}, pointing the other way from no reinforced face."


def _height_left_to_facing(side: Demands) -> float:
    """The most face that stands over an exit with no layer in it, where the soil needs holding."""
    arrays = side.section.arrays
    tops = [*arrays.layers["y"], *arrays.held_faces["y_high"]]
    return max((min(top - y for top in tops if top > y + arrays.tolerance) for _, y in side.left_to_facing), default=0)


def notes_on(project: Project, section: CrossSection, sides: Sequence[Demands], factor: float) -> Iterator[str]:
    """The conventions of this map."""
    yield _UNCONFIRMED
    yield (
        "Its circles rise from the face to a bench or the crest, so it says nothing of sliding, overturning, bearing,"
        " deep-seated failure or slides within the face. The soil between two layers is taken as held by the facing."
    )
    if factor != 1:
        yield (
            f"The forces are not divided by F. An analysis with passive forces needs {factor:g} times as much strength"
            " and pullout resistance to reach that factor."
        )
    structure = project.structure
    if structure and any(side.section.source.strips is not section.strips for side in sides):
        yield "The soil in front of the buried part of the face is ignored."
    if any(face.shear for face in section.held_faces):
        yield "The shear between the facing's blocks counts at each exit, divided by F. It lowers the forces greatly."
    if len(sides) > 1:
        yield "Each face is held by its own layers alone."
