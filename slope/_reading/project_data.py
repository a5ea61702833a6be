"""From the tables of a project file to the model."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from slope._errors import ProjectError
from slope._model.job import JOB_TABLES
from slope._model.project import Project
from slope._model.spelling import respelled
from slope._model.validation import refusal
from slope._reading.external_files import read_external_files


def initialize_project(project: Project, keys: Mapping[str, Any], folder: Path) -> None:
    """Give a new, empty project its keys. The files that they name are relative to `folder`."""
    stated = keys.get("format")
    if isinstance(stated, int) and stated > 1:  # before any key that is new in it
        raise ProjectError(f"is {stated}, and this version of slope-mse reads format 1; upgrade it", "format")
    data = respelled(keys, Project)
    job = {table: data.pop(table) for table in JOB_TABLES if table in data}
    ground, drawing = data.get("ground"), data.get("drawing")
    external_files = read_external_files(data, folder)
    _set_keys(project, data)
    if job:
        from slope._reading.jobs import JobReader

        project._ground = ground
        reader = JobReader(project, drawing, folder)
        _set_keys(project, data | reader.read(job))
        external_files += reader.inputs
        project._ground = ground
        project._folder = folder.absolute()
    project._inputs = tuple(dict.fromkeys(external_files))


def _set_keys(project: Project, data: dict[str, Any]) -> None:
    try:
        Project.__init__(project, **data)
    except ValidationError as error:
        raise refusal(error) from None
