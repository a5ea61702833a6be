"""Solves the wedge that slides on one level of a reinforced slope, and sums its slices for each plane."""

import math
from dataclasses import replace

import numpy as np
import shapely

from mse._interface import NoSolution, SlidingWedge, WedgePlane
from slope._equilibrium.given import ONLY_CRACK, Inadmissible, sliding_polyline
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, REASONS
from slope._equilibrium.surface import Surface
from slope._search.problem import Problem
from slope._section.arrays import Floats
from slope._section.compile import CompiledSection

XY = tuple[float, float]

_PASSIVE_ANGLE = 30.0  # 45° - phi/2 of an ordinary fill, for a level that lies under a bench
_STEEPEST_BACK, _BACK_STEP = 89.0, 1.0


def sliding_wedge(problem: Problem, start: XY, length: float, back_angle: float) -> SlidingWedge | None:
    """`problem` is Spencer's, and `start` is in its sliding frame. None where nothing drives the wedge."""
    section = problem.section
    corner = (start[0] + length, start[1])
    points = [*_way_out(section, start), start, corner, _back_end(section, corner, back_angle)]
    by_janbu = replace(problem, analysis=problem.analysis.model_copy(update={"method": "janbu"}))
    for each in (problem, by_janbu):
        try:
            surface = each.describe(sliding_polyline(section, section.frame.file_points(np.array(points))))
        except Inadmissible as refusal:
            reason = str(refusal)
            continue
        if surface.factor_of_safety == 0:
            raise NoSolution("The soil along the sliding wedge has no strength.")
        return _summed(surface, section.frame.sign, is_spencer=each is problem)
    if reason in (ONLY_CRACK, REASONS[NO_DRIVING_FORCE]):
        return None
    raise NoSolution(f"The sliding wedge {reason}.")


def _ray(section: CompiledSection, start: XY, angle: float) -> shapely.LineString:
    reach = 2 * section.strips.size
    end = (start[0] + reach * math.cos(math.radians(angle)), start[1] + reach * math.sin(math.radians(angle)))
    return shapely.LineString([start, end])


def _first_meeting(ray: shapely.LineString, line: Floats) -> XY | None:
    meetings = shapely.get_coordinates(ray.intersection(shapely.LineString(line))).tolist()
    return min(((x, y) for x, y in meetings), key=lambda point: math.dist(point, ray.coords[0]), default=None)


def _way_out(section: CompiledSection, start: XY) -> list[XY]:
    """The end of a passive part, where the level is buried at the face."""
    if np.interp(start[0] - section.strips.tolerance, *section.ground.T) < start[1] + section.source.allowance:
        return []
    end = _first_meeting(_ray(section, start, 180 - _PASSIVE_ANGLE), section.ground)
    return [end] if end else []


def _back_end(section: CompiledSection, corner: XY, angle: float) -> XY:
    """Where the back meets the ground. It is steepened if it would enter the rock or leave the section."""
    rock = section.bottom - (0.0, section.strips.tolerance)
    for trial in np.arange(angle, _STEEPEST_BACK, _BACK_STEP):
        end = _first_meeting(_ray(section, corner, trial), section.ground)
        if end and not shapely.LineString([corner, end]).intersects(shapely.LineString(rock)):
            return end
    raise NoSolution("The back of the sliding wedge does not reach the ground within the section.")


def _summed(surface: Surface, sign: float, is_spencer: bool) -> SlidingWedge:
    slices = surface.slices
    angles = slices["base_angle"]
    sides = np.sign(angles) * (np.abs(angles) > 1e-3)
    effective = slices["effective_normal_stress"] * slices["base_length"]
    friction = effective * np.tan(np.radians(slices["friction_angle"]))
    planes = []
    for side in np.unique(sides):
        own = sides == side
        normal = effective[own].sum()
        plane = WedgePlane(
            angle=float(angles[own].mean()) if side else 0.0,
            weight=float(slices["weight"][own].sum()),
            normal_force=float(slices["normal_force"][own].sum()),
            pore_force=float((slices["pore_pressure"] * slices["base_length"])[own].sum()),
            cohesion_force=float((slices["cohesion"] * slices["base_length"])[own].sum()),
            friction_angle=math.degrees(math.atan(friction[own].sum() / normal)) if normal else 0.0,
        )
        planes.append(plane)
    rounding = 1e-6 * float(slices["weight"].sum())
    push = -sign * float(slices["load_x"].sum())
    layers = sign * surface.factor_of_safety * float(slices["reinforcement_x"].sum())
    return SlidingWedge(
        planes=tuple(planes),
        push=push if abs(push) > rounding else 0.0,
        layer_force=layers if abs(layers) > rounding else 0.0,
        interslice_angle=(surface.interslice_angle or 0.0) if is_spencer else None,
    )
