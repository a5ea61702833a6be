"""The files that a result can be written to. Each appears whole or not at all, and never over an input."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from slope._api.project import Project
from slope._api.result import Result
from slope._api.tension import TensionMap
from slope._files import FilePath
from slope._output import dxf, results_folder
from slope._output.report import page


def write_results(result: Result, folder: FilePath, *, plot_format: str = "png") -> list[Path]:
    """Write what `slope run --out` writes: results.json, the pictures, and the tables of slices and of the safety map.

    Args:
        result: A result from `analyze`.
        folder: Where to write. It is made if need be, and files of the same names are replaced.
        plot_format: "png", "svg" or "pdf".

    Returns:
        The paths of the files.

    Raises:
        ProjectError: If a file cannot be written, or is one of the project's inputs.

    Example:
        >>> import tempfile
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     [path.name for path in slope.write_results(slope.analyze(project), folder)]
        ['results.json', 'section.png', 'slices-toe.csv', 'slices-toe.png']
    """
    return results_folder.write_results(result, folder, plot_format=plot_format)


def write_report(
    result: Result, path: FilePath, *, tension: TensionMap | None = None, appendices: str | Iterable[str] | None = None
) -> Path:
    """Write the calculation report: one HTML page that needs no network. The same result gives the same bytes.

    Args:
        result: A result from `analyze`.
        path: The file to write. Its folder is made if need be.
        tension: A map of the same project from `tension_map`, to add as a chapter.
        appendices: Those to hold and print: "all", "none", or any of "working", "searches", "slices", "stations",
            "conventions" and "model". By default the page holds them all folded, and prints as the summary alone.

    Returns:
        The path of the file.

    Raises:
        ProjectError: If the file cannot be written or is one of the project's inputs, or there is no such appendix.
        ValueError: If the tension map is of another project.

    Example:
        >>> import tempfile
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     slope.write_report(slope.analyze(project), f"{folder}/cut.html").name
        'cut.html'
    """
    if tension and tension.project not in [result.project, *(run.result.project for run in result.runs if run.result)]:
        raise ValueError("the tension map is of another project than the result")
    return page.write_report(replace(result, _tension=tension), path, appendices)


def write_dxf(subject: Project | Result, path: FilePath) -> Path:
    """Write the section as a DXF drawing, in the project's coordinates and unit of length. It needs the `cad` extra.

    Args:
        subject: A project, for a CAD layer for each soil, each product and the water; or a result, which adds one for
            each critical surface, local failure and refused surface.
        path: The file to write. Its folder is made if need be.

    Returns:
        The path of the file.

    Raises:
        ProjectError: If ezdxf is not installed, or the file cannot be written or is one of the project's inputs.

    Example:
        >>> import tempfile
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     slope.write_dxf(project, f"{folder}/cut.dxf").name
        'cut.dxf'
    """
    return dxf.write_dxf(subject, path)
