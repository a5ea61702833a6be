"""The pictures of a project and of its result, as matplotlib figures."""

from typing import Literal

from slope._analysis.findings import REFUSED, secondary_surfaces
from slope._api.project import Project
from slope._api.result import Result
from slope._output.plots.figure import Picture
from slope._output.plots.safety_map import draw_safety_map
from slope._output.plots.section import draw_section
from slope._output.plots.settlement import draw_profile, draw_time_curve, has_rate
from slope._output.plots.slices import draw_slices


def plot_section(subject: Project | Result) -> Picture:
    """Draw the section to scale, with its soils, reinforcement, water and loads.

    Args:
        subject: A project, which is drawn without solving; or a result, which adds each analysis's critical surface
            and the least local failure of each kind.

    Returns:
        A matplotlib figure, whose axes are in the project's unit of length. Write it with its `savefig`.

    Example:
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> slope.plot_section(project).axes[0].get_xlabel()
        'x (m)'
    """
    return draw_section(subject)


def plot_safety_map(result: Result, analysis: str | None = None, *, load_case: str | None = None) -> Picture:
    """Draw the least factor of safety of the surfaces through each point (Baker and Leshchinsky, 2001).

    Args:
        result: A result from `analyze`, with at least one search and with `safety_maps` left on.
        analysis: The label of one search. By default, all the searches together.
        load_case: "static" or "seismic", to draw that case alone. By default, each has a map of its own.

    Returns:
        A matplotlib figure. Write it with its `savefig`.

    Raises:
        KeyError: If no analysis has that label.
        ValueError: If none of those chosen has a safety map.

    Example:
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[{"name": "circles", "method": "bishop", "search": "circular", "surfaces": 1000}],
        ... )
        >>> figure = slope.plot_safety_map(slope.analyze(project), "circles")
    """
    chosen = result.analyses if analysis is None else [result.analysis(analysis)]
    searches = [each for each in chosen if each.safety_map and load_case in (None, each.load_case)]
    if not searches:
        raise ValueError("there is no safety map to draw: only a search makes one")
    return draw_safety_map(result, searches)


def plot_settlement(result: Result, *, against: Literal["x", "time"] = "x") -> Picture:
    """Draw the settlement across the section, or its course in time at the point that settles most.

    Args:
        result: A result from `analyze`, of a project with `[settlement]`. For a job, pass the result of one run.
        against: "x" for the profile, under the ground and its net pressure; "time" for the time curve.

    Returns:
        A matplotlib figure, with settlement in mm or inches. Write it with its `savefig`.

    Raises:
        ValueError: If the result has no settlement, or for "time", if no clay under that point has a `cv`.

    Example:
        >>> import slope
        >>> result = slope.analyze(slope.load("examples/embankment.toml"))
        >>> slope.plot_settlement(result, against="time").axes[0].get_ylabel()
        'settlement (mm)'
    """
    if against not in ("x", "time"):
        raise ValueError(f'against must be "x" or "time", not {against!r}')
    if not (result.settlement and result.settlement.points):
        cause = result.settlement.reason if result.settlement else "the project has no [settlement]"
        raise ValueError(f"there is no settlement to draw: {cause}")
    if against == "time" and not has_rate(result):
        raise ValueError("there is no time curve to draw: no clay under the point that settles most has a cv")
    return draw_profile(result) if against == "x" else draw_time_curve(result)


def plot_slices(result: Result, analysis: str, mode: str | None = None) -> Picture:
    """Draw a surface's slices, with the line of thrust, the stresses on its base and the interslice forces.

    Args:
        result: A result from `analyze`.
        analysis: The label of the analysis.
        mode: "deep-seated", "compound" or "internal", for the least surface of that mode; or a local failure, as in
            "local-facing"; or "slope-scale". By default, the critical surface.

    Returns:
        A matplotlib figure, in the project's units. Write it with its `savefig`.

    Raises:
        KeyError: If no analysis has that label.
        ValueError: If it has no such surface.

    Example:
        >>> import slope
        >>> project = slope.Project(
        ...     units="SI",
        ...     soils={"clay": {"unit_weight": 20, "cohesion": 45}},
        ...     regions=[{"soil": "clay", "points": [[-15, 0], [0, 0], [0, 7.5], [25, 7.5], [25, -5], [-15, -5]]}],
        ...     analyses=[
        ...         {"name": "toe", "method": "bishop", "circle": {"center": [0, 7.5], "radius": 7.5}, "required": 1.3}
        ...     ],
        ... )
        >>> figure = slope.plot_slices(slope.analyze(project), "toe")
        >>> figure.axes[1].get_ylabel()
        'On the base (kPa)'
    """
    chosen = result.analysis(analysis)
    surfaces = {each.name: each.surface for each in secondary_surfaces(chosen) if each.name != REFUSED} | dict(
        chosen.surfaces_by_mode
    )
    surface = chosen.surface if mode is None else surfaces.get(mode)
    if surface is None:
        raise ValueError(f"{analysis!r} has no {mode or 'admissible'} surface")
    return draw_slices(result, chosen, surface)
