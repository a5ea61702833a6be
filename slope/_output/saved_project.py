"""The text of a project file with some keys changed, to be saved in any folder."""

import os
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from slope._analysis.projects import with_values
from slope._model.project import Project
from slope._output.edited_toml import edited_toml, toml_with_data
from slope._output.project_toml import to_toml
from slope._reading.external_files import located
from slope._reading.text_files import text_of

_NEVER_FILES = ("title", "name")


def saved_text(project: Project, values: Mapping[str, Any], folder: Path) -> str:
    """The file's own text, with its comments. A project that is not as its file has it is written out afresh."""
    if project._file is None or project._changed:
        return to_toml(with_values(project, values).to_dict())
    source = project._inputs[0]
    text = edited_toml(text_of(source), project, values)
    home = source.path.parent
    if home.resolve() == folder.resolve():
        return text

    def moved(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: each if key in _NEVER_FILES else moved(each) for key, each in value.items()}
        if isinstance(value, list):
            return list(map(moved, value))
        return _from_folder(value, home, folder, project._input_paths) if isinstance(value, str) else value

    return toml_with_data(text, moved(tomllib.loads(text)))


def _from_folder(text: str, home: Path, folder: Path, inputs: tuple[Path, ...]) -> str:
    """The name of an input as another folder must give it. What follows a # is a place within the file."""
    for name in (text, text.rpartition("#")[0]):
        if name and (path := located(name, home).absolute()) in inputs:
            path = path.resolve()
            with suppress(ValueError):  # on another drive
                path = Path(os.path.relpath(path, folder.resolve()))
            return path.as_posix() + text.removeprefix(name)
    return text
