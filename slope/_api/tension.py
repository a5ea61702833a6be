"""`tension_map`, its result and its pictures."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any

from slope._analysis.tension import results
from slope._analysis.tension.mapping import map_tension
from slope._api.project import Project

if TYPE_CHECKING:
    from slope._output.plots.figure import Picture


@dataclass(frozen=True, eq=False)
class TensionMap(results.TensionMap):
    """The force that each layer needs, as `tension_map` gives it. It never changes.

    Everything is in the project's units and coordinates. Where there are two load cases, or the project is a job, this
    is the map that governs: one that cannot be held, or else the one with the greatest tension.

    Attributes:
        project: The plain project that was mapped.
        factor: F, which divides c and tan phi alike.
        pullout_factor: What pullout resistance was divided by.
        load_case: "static" or "seismic".
        kh: The horizontal seismic coefficient.
        kv: The vertical one.
        layers: Each layer in the file's order, a wall's from the lowest: its `elevation`, its greatest `tension`, the
            distance `at` which that acts, its `connection` load, and whether it is `too_short`. The arrays
            `distances`, `tensions`, `front_pullout` and `rear_pullout` run along it from the face.
        circle: The circle that needs the greatest tension; None if none needs any.
        not_held: The worst circle that no strength can hold; None if there is none.
        circles: How many were solved.
        warnings: What may make the forces too low.
        notes: The conventions, and that the method's steps are unconfirmed.
        station: The name of its station; None without one.
        scenario: The name of its scenario; None without one.
        runs: The map of each load case, in each scenario at each station.
        invalid_runs: The `station`, `scenario` and `error` of each run of a job that has no map.

    Example:
        >>> import slope
        >>> needed = slope.tension_map(slope.load("examples/wall-20ft.toml"))
        >>> needed.holds, needed.layers[0].elevation
        (True, 0.5)
    """

    def to_dict(self) -> dict[str, Any]:
        """The map as plain data.

        Returns:
            What `slope tension --json` prints, in the project's units.

        Example:
            >>> import slope
            >>> slope.tension_map(slope.load("examples/wall-20ft.toml")).to_dict()["holds"]
            True
        """
        from slope._output.tension_tables import tension_to_dict

        return tension_to_dict(self)

    def _repr_html_(self) -> str:
        from slope._output.notebook import tension_html

        return tension_html(self)


def tension_map(
    project: Project, factor: float = 1.0, *, progress: Callable[[str, float | None], None] | None = None
) -> TensionMap:
    """Find the force needed at each point of each layer, by the top-down procedure of FHWA-HIF-17-004.

    The steps of that procedure are unconfirmed: they were not checked against the report's text.

    Args:
        project: A wall, a reinforced slope, or a section with level layers that start on a face. It may be a job.
        factor: The factor of safety on the soil's strength, from 0.5 to 10. It does not divide the layers' forces.
        progress: Called as `progress(message, fraction)` after each run of a job, and with None for the fraction
            when compiling starts.

    Returns:
        The map, in the project's units. Where no strength can hold a circle it does not raise: `holds` is False.

    Raises:
        ProjectError: The factor is out of range, or the project has no layers that can be mapped.

    Example:
        >>> import slope
        >>> wall = slope.load("examples/wall-20ft.toml")
        >>> slope.tension_map(wall, 1.3).tension > slope.tension_map(wall).tension
        True
    """
    return _public(map_tension(project, factor, progress))


def _public(found: results.TensionMap) -> TensionMap:
    own = {field.name: getattr(found, field.name) for field in fields(found)}
    return replace(TensionMap(**own), runs=tuple(map(_public, found.runs)))


def plot_tension_map(tension: TensionMap, *, by_layer: bool = False) -> "Picture":
    """Draw a tension map over its section, or layer by layer.

    Args:
        tension: A map from `tension_map`, or one of its `runs`.
        by_layer: True gives each layer a panel, with its pullout resistance and its product's strength.

    Returns:
        A matplotlib figure, in the project's units. Write it with its `savefig`.

    Example:
        >>> import slope
        >>> needed = slope.tension_map(slope.load("examples/wall-20ft.toml"))
        >>> len(slope.plot_tension_map(needed, by_layer=True).axes)
        10
    """
    from slope._output.plots.tension import draw_layer_tensions, draw_tension_map

    return draw_layer_tensions(tension) if by_layer else draw_tension_map(tension)
