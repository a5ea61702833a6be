"""Runs the design checks of a project's structure on the section that it builds."""

from mse import WallChecks, check_wall
from mse._interface import worse_of_twins
from slope._model.project import Project
from slope._section.cross_section import CrossSection
from slope._section.placement import Placement


def design_checks(project: Project, section: CrossSection) -> WallChecks:
    """The checks of the structure. With a twin, each is that of the face on which it is nearer to failing."""
    own, *twins = _each_face(project, section)
    return worse_of_twins(own, twins[0]) if twins else own


def _each_face(project: Project, section: CrossSection) -> list[WallChecks]:
    if (slope := project.reinforced_slope) is None:
        return [check_wall(project, section.surroundings)]  # which covers a twin

    from slope._analysis.reinforced_slope.measurements import slope_checks  # here, since a wall's checks need no Numba

    return [slope_checks(project, section, each) for each in Placement.of(slope).with_twin(slope)]
