"""A slope's section as its checks measure it: in the slope's own coordinates, whichever way it faces."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from mse import WallChecks
from mse._interface import (
    Bed,
    PlacedLayer,
    ReinforcedSlope,
    SlidingWedge,
    ToeCircle,
    check_reinforced_slope,
    force_direction,
    tiers,
)
from slope._analysis.reinforced_slope.toe_circles import ToeCircles
from slope._analysis.reinforced_slope.wedges import sliding_wedge
from slope._model.analysis import Analysis
from slope._model.plan import plan
from slope._model.project import Project
from slope._search.problem import Problem
from slope._section.arrays import Floats
from slope._section.build import without_toe_soil
from slope._section.compile import CompiledSection, compile_section
from slope._section.cross_section import CrossSection
from slope._section.placement import Placement

XY = tuple[float, float]

_BISHOP = Analysis(name="toe circles", method="bishop", search="circular")
_SPENCER = Analysis(name="sliding", method="spencer", search="two-part")


def slope_checks(project: Project, section: CrossSection, placement: Placement) -> WallChecks:
    """The checks of the project's reinforced slope, in the load cases of its global analyses."""
    assert project.reinforced_slope is not None
    measured = MeasuredSection(project, project.reinforced_slope, section, placement)
    return check_reinforced_slope(project, measured, list(measured.accelerations))


class MeasuredSection:
    """Answers the questions of `mse`'s `Measurements`, which describes each."""

    def __init__(self, project: Project, slope: ReinforcedSlope, section: CrossSection, placement: Placement) -> None:
        self.project = project
        self.slope = slope
        self.section = section
        self.placement = placement
        self.datum = float(placement.y)
        self.accelerations = {run.load_case: (run.kh, run.kv) for run in plan(project)}
        self._faces = tiers(slope)
        self._direction = "left" if placement.sign > 0 else "right"
        self._rows = {layer.front: row for row, layer in enumerate(section.layers)}
        self._reinforced = compile_section(project, section, self._direction)
        self._outlines = [shapely.Polygon(region.points) for region in section.regions]

    @cached_property
    def _unreinforced(self) -> CompiledSection:
        return compile_section(self.project, replace(self.section, layers=(), held_faces=()), self._direction)

    @cached_property
    def _without_toe_soil(self) -> CompiledSection:
        return compile_section(self.project, without_toe_soil(self.project, self.section), self._direction)

    def _origin(self, compiled: CompiledSection) -> Floats:
        """The sliding frame runs into the fill, as the slope's coordinates do, so the two differ by a shift."""
        return compiled.frame.points((self.placement.x, self.placement.y))

    def _file_x(self, x: float) -> float:
        return self.placement.x + self.placement.sign * x

    def _problem(self, analysis: Analysis, compiled: CompiledSection, load_case: str) -> Problem:
        kh, kv = self.accelerations[load_case]
        return Problem(analysis, compiled, kh=kh, kv=kv, searching=False)

    def toe_elevation(self, tier: int) -> float:
        face = self._faces[tier]
        ground = (self._reinforced.ground - self._origin(self._reinforced)).tolist()
        near = 10 * self._reinforced.strips.tolerance
        on_face = [y for x, y in ground if abs(x - face.face_x(y)) < near and face.base - near < y < face.top - near]
        return round(min(on_face, default=face.base + face.embedment), 7)

    def toe_circle(self, tier: int, load_case: str, target: float) -> ToeCircle:
        face = self._faces[tier]
        toe = self.toe_elevation(tier)
        compiled = self._unreinforced
        origin = self._origin(compiled)
        circle = ToeCircles(
            problem=self._problem(_BISHOP, compiled, load_case),
            toe=_xy(origin + (face.face_x(toe), toe)),
            crest=_xy(origin + (face.top_x, face.top)),
            top=float(origin[1] + self._faces[-1].top),
            target=target,
            passive=self.slope.force_equation == "bishop",
            tangent=force_direction(self.project, self.slope) == "tangent",
        ).most_demanding()
        return ToeCircle(
            center=_xy(circle.center - origin),
            center_in_section=_xy(compiled.frame.file_points(circle.center)),
            radius=circle.radius,
            toe_elevation=toe,
            height=circle.height,
            factor=circle.factor,
            driving_moment=circle.driving_moment,
            resisting_moment=circle.resisting_moment,
            reaches_edge=circle.at_edge,
        )

    def pullout_behind(self, layer: PlacedLayer, distance: float) -> float:
        front = self.placement.in_section([(layer.front_x, layer.elevation)])[0]
        from_front = self._reinforced.arrays.pullout[self._rows[front]]
        return float(from_front[-1] - np.interp(distance, np.linspace(0, layer.length, len(from_front)), from_front))

    def sliding_wedge(self, start: XY, length: float, back_angle: float, load_case: str) -> SlidingWedge | None:
        is_buried = start[1] < self.toe_elevation(0) - self._reinforced.strips.tolerance
        compiled = self._without_toe_soil if is_buried else self._reinforced
        problem = self._problem(_SPENCER, compiled, load_case)
        return sliding_wedge(problem, _xy(self._origin(compiled) + start), length, back_angle)

    def beds(self, x: float) -> list[Bed]:
        low, high = self.section.bottom[:, 1].min() - 1, self.section.ground[:, 1].max() + 1
        vertical = shapely.LineString([(self._file_x(x), low), (self._file_x(x), high)])
        beds = [
            Bed(region.soil, top=part.bounds[3] - self.datum, bottom=part.bounds[1] - self.datum)
            for region, outline in zip(self.section.regions, self._outlines, strict=True)
            for part in shapely.get_parts(shapely.make_valid(outline).intersection(vertical))
            if part.length > self.section.strips.tolerance
        ]
        return sorted(set(beds), key=lambda bed: (-bed.top, bed.soil))

    def vertical_load(self, left: float, right: float) -> float:
        arrays = self._reinforced.arrays
        left, right = self._origin(self._reinforced)[0] + np.array([left, right])
        strips, points = arrays.strips, arrays.line_loads
        start, end = (np.clip(strips[side], left, right) for side in ("left", "right"))
        pressure = strips["surcharge"] + strips["surcharge_dx"] * ((start + end) / 2 - strips["left"])
        on_it = (points["x"] >= left) & (points["x"] <= right)
        return float((pressure * (end - start)).sum() - points["force_y"][on_it].sum())

    def water_level(self, x: float) -> float:
        return self._level(self.section.water, x)

    def head(self, x: float, soil: str, y: float) -> float:
        if name := self.project.soils[soil].water:
            return max(self._level(self.section.piezometric_lines.get(name), x), y)
        if points := self.section.pressures:
            pressure = points.at(np.array([self._file_x(x)]), np.array([self.datum + y]))[0]
            return y + float(pressure) / self.project.water_unit_weight
        return max(self.water_level(x), y)

    def _level(self, line: Floats | None, x: float) -> float:
        return -np.inf if line is None else float(np.interp(self._file_x(x), *line.T)) - self.datum


def _xy(point: Any) -> XY:
    return float(point[0]), float(point[1])
