"""`Project` and `load`."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from slope._analysis.job_runs import selected
from slope._analysis.projects import check_geometry, project_from_file, with_values
from slope._errors import in_file
from slope._files import FilePath, write_file
from slope._model import project as model
from slope._reading.project_data import initialize_project
from slope._reading.text_files import encoding_notices


class Project(model.Project):
    """A wall or a slope, and the analyses to run on it. It is checked when made, and never changes.

    In a notebook it shows as its drawing.

    Args:
        **keys: The keys of a project file, with a dict for each table. `units` sets the unit of every number:
            "SI" is m, kN and kPa, and "US" is ft, lb and psf. Angles are in degrees.

    Raises:
        ProjectError: A key or the geometry is not sound.

    Example:
        >>> import slope
        >>> cut = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 19, "friction_angle": 25, "cohesion": 8}},
        ...     ground={"points": [[-15, 0], [0, 0], [16, 8], [40, 8]], "soil": "clay", "bottom": -8},
        ... )
        >>> cut.soils["clay"].cohesion
        8.0
    """

    def __init__(self, /, **keys: Any) -> None:
        initialize_project(self, keys, Path())
        check_geometry(self)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Make a project from the tables of a file.

        Args:
            data: Nested dicts and lists, as `tomllib` or `to_dict` gives them, in the units that "units" names.

        Returns:
            The checked project.

        Raises:
            ProjectError: A key or the geometry is not sound.

        Example:
            >>> import slope
            >>> project = slope.load("examples/wall-20ft.toml")
            >>> slope.Project.from_dict(project.to_dict()) == project
            True
        """
        return cls(**{str(key): value for key, value in data.items()})

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """Make a copy with some keys changed.

        Args:
            values: The new value for each dotted path, in the project's units. A list without an index means all its
                items: "wall.layers.length", against "wall.layers.0.length". None returns a key to its default.

        Returns:
            The checked copy.

        Raises:
            ProjectError: A path leads to no key, or the copy is not sound.

        Example:
            >>> import slope
            >>> longer = slope.load("examples/wall-20ft.toml").with_values({"wall.layers.length": 16})
            >>> longer.value_at("wall.layers.0.length")
            16.0
        """
        return with_values(self, values)

    def select(self, *, station: str | None = None, scenario: str | None = None) -> Self:
        """Pick one run of a job, or one station or scenario of it.

        Args:
            station: A station's name; without it, all the stations.
            scenario: A scenario's name; without it, all the scenarios.

        Returns:
            The plain project of that run, with its changes made. Where several runs remain, the job of those.

        Raises:
            ProjectError: None has that name, or the run is not sound.

        Example:
            >>> import slope
            >>> soft = {"name": "soft", "set": {"soils.site.friction_angle": 25}}
            >>> job = slope.load("examples/wall-20ft.toml").with_values({"scenarios": [soft]})
            >>> job.select(scenario="soft").soils["site"].friction_angle
            25.0
        """
        chosen = selected(self, station, scenario)
        with in_file(self._file):
            check_geometry(chosen)
        return chosen

    def save(self, path: FilePath) -> None:
        """Write a TOML file that stands alone and loads to an equal project. Comments are not kept.

        Args:
            path: The file to write. Its folder is made if need be.

        Raises:
            ProjectError: The file cannot be written, or is one that the project was read from.

        Example:
            >>> import slope, tempfile
            >>> project = slope.load("examples/wall-20ft.toml")
            >>> with tempfile.TemporaryDirectory() as folder:
            ...     project.save(f"{folder}/copy.toml")
            ...     slope.load(f"{folder}/copy.toml") == project
            True
        """
        from slope._output.project_toml import to_toml

        write_file(path, to_toml(self.to_dict()), self._input_paths)

    def _repr_html_(self) -> str:
        from slope._output.notebook import project_html

        return project_html(self)


def load(path: FilePath) -> Project:
    """Read and check a project file.

    Args:
        path: The TOML file. The tables and drawings that it names are found relative to its folder.

    Returns:
        The project, which holds their contents and needs the files no more.

    Raises:
        ProjectError: The input cannot be used. The message names the file, the key and the cause.

    Warns:
        UnicodeWarning: A file's code page had to be assumed.

    Example:
        >>> import slope
        >>> project = slope.load("examples/wall-20ft.toml")
        >>> project.units, project.wall.height
        ('US', 20.0)
    """
    project = read_project(path)
    for notice in encoding_notices(project._inputs):
        warnings.warn(notice, UnicodeWarning, stacklevel=2)
    return project


def read_project(path: FilePath) -> Project:
    """`load`, for a caller that gives the notices itself."""
    return project_from_file(Project, path)
