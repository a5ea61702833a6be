"""Makes projects whose keys and geometry are both sound: from data, from a file, or from another project."""

from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any, TypeVar

from slope._errors import in_file
from slope._files import FilePath
from slope._model.project import Project
from slope._reading.project_data import initialize_project
from slope._reading.text_files import read_file
from slope._reading.toml_files import parse_toml

AnyProject = TypeVar("AnyProject", bound=Project)

_NOT_GEOMETRY = {"title", "soils", "products", "seismic", "analyses"}


def project_from_dict(data: Mapping[str, Any]) -> Project:
    """A project from the tables of a file."""
    project = _new(Project, data, Path())
    check_geometry(project)
    return project


def project_from_file(project_type: type[AnyProject], path: FilePath) -> AnyProject:
    """The project in a TOML file."""
    source = read_file(path)
    with in_file(source.name):
        project = _new(project_type, parse_toml(source), Path(path).parent)
        check_geometry(project)
    project._file = source.name
    project._inputs = (source, *project._inputs)
    return project


def with_values(project: AnyProject, values: Mapping[str, Any]) -> AnyProject:
    """A copy, of the same class, with keys set by their dotted paths."""
    data = project.to_dict()
    touched = set()
    with in_file(project._file):
        for path, value in values.items():
            for place in project._places(data, path):
                place.write(data, deepcopy(value))
                touched.add(place.steps[0])
        copy = _new(type(project), data, Path())
        if touched - _NOT_GEOMETRY:
            check_geometry(copy)
    copy._folder = project._folder
    return _with_origin(copy, project)


def derived(project: AnyProject, data: Mapping[str, Any]) -> AnyProject:
    """A project of the same class and origin, from changed data. Its geometry is not yet checked."""
    return _with_origin(_new(type(project), data, project._folder), project)


def _with_origin(copy: AnyProject, project: Project) -> AnyProject:
    copy._file = project._file
    copy._inputs = (*project._inputs, *copy._inputs)
    copy._changed = project._changed or copy != project
    return copy


def check_geometry(project: Project) -> None:
    """Refuse a project whose section cannot be built."""
    from slope._section.build import cross_section  # here, so that a file with a bad key is refused without shapely

    cross_section(project)


def _new(project_type: type[AnyProject], keys: Mapping[str, Any], folder: Path) -> AnyProject:
    project = project_type.__new__(project_type)
    initialize_project(project, keys, folder)
    return project
