"""The top-down procedure of Leshchinsky and others (2017), for the faces that look one way."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from slope._equilibrium.outcomes import HELD_BY_FACING, SOLVED
from slope._equilibrium.settings import Settings
from slope._equilibrium.surface_rows import CENTER_X, CENTER_Y, RADIUS, points_of
from slope._equilibrium.workspace import scratch
from slope._search.tension.circles import ARCS, Fan, entries, exits
from slope._search.tension.kernel import CUT, DEMAND, Needs, raise_needs
from slope._section.arrays import Floats, Indices, Records
from slope._section.compile import CompiledSection
from slope._thresholds import HEAD_ALLOWANCES

SEGMENTS = 120  # in the height of the faces or in the longest layer, whichever is greater: 0.05 m on a 6 m wall


class CircleDemand(NamedTuple):
    """A circle's row, and its DEMAND record."""

    circle: Floats
    demand: Records


@dataclass(frozen=True, eq=False)
class Demands:
    """What the circles ask of the layers, in the sliding frame."""

    section: CompiledSection  # with the layers of these faces alone
    numbers: Indices  # of those layers in the whole section
    tensions: tuple[Floats, ...]  # that each layer needs, in equal segments from its front
    circles: int  # that could be solved
    most_demanding: CircleDemand | None
    not_held: tuple[CircleDemand, ...]  # from each exit that has any, the one that misses most
    left_to_facing: tuple[Floats, ...]  # the exits of circles that lack a moment, but meet no layer
    reaches_edge: bool  # the most demanding circle of some exit ends at the section's edge

    def too_short(self) -> Indices:
        """The layers that a circle which is not held cuts or passes behind."""
        layers = self.section.arrays.layers
        is_short = np.zeros(len(layers), dtype=bool)
        for circle, _ in self.not_held:
            (_, exit_y), (entry_x, _) = points_of(circle)
            below_center = np.maximum(circle[CENTER_Y] - layers["y"], 0.0)
            is_inside = np.hypot(layers["x"] - circle[CENTER_X], below_center) < circle[RADIUS]
            is_short |= is_inside & (layers["y"] > exit_y + self.section.arrays.tolerance) & (layers["x"] < entry_x)
        return np.flatnonzero(is_short)


def top_down(whole: CompiledSection, settings: Settings, factor: float, arcs: int = ARCS) -> Demands:
    """Take the exits from the top down, each with the needs that those above it have left."""
    numbers = np.flatnonzero(whole.arrays.layers["front_first"])
    section = _with_unknown_forces(whole, numbers)
    step = segment_length(section)
    segments = np.ceil(section.arrays.layers["length"] / step - 1e-6).astype(np.intp)
    needs = _no_needs(whole, numbers, segments)
    cuts = np.zeros(2 * len(numbers), CUT)

    def solve(circles: Floats) -> Records:
        demands = np.zeros(len(circles), DEMAND)
        raise_needs(section.arrays, settings, 1 / factor, circles, demands, needs, scratch(), cuts)
        return demands

    ends = entries(section, step)
    demanding: list[CircleDemand] = []
    not_held: list[CircleDemand] = []
    left_to_facing = []
    solved = 0
    for start in exits(section):
        circles, demands = _solve_exit(Fan.between(start, ends, arcs), solve)
        needs.earlier[:] = needs.tension
        solved += int((demands["status"] == SOLVED).sum())
        demanding += _greatest(circles, demands, demands["tension"])
        not_held += _greatest(circles, demands, demands["missing"] / circles[:, RADIUS])
        left_to_facing += [start] * bool((demands["status"] == HELD_BY_FACING).any())
    return Demands(
        section=section,
        numbers=numbers,
        tensions=tuple(row[:count] for row, count in zip(needs.tension, segments, strict=True)),
        circles=solved,
        most_demanding=max(demanding, key=lambda each: float(each.demand["tension"]), default=None),
        not_held=tuple(not_held),
        left_to_facing=tuple(left_to_facing),
        reaches_edge=any(points_of(each.circle)[1, 0] == ends[-1, 0] for each in demanding),
    )


def segment_length(section: CompiledSection) -> float:
    """About how long the segments of the layers are."""
    faces = section.arrays.held_faces
    return float(max(faces["y_high"].max() - faces["y_low"].min(), section.arrays.layers["length"].max())) / SEGMENTS


def _solve_exit(fan: Fan, solve: Callable[[Floats], Records]) -> tuple[Floats, Records]:
    """The circles of one exit, then closer ones round the most demanding: the need peaks sharply at a layer's end."""
    circles = fan.circles()
    demands = solve(circles)
    if not demands["tension"].any():
        return circles, demands
    closer = fan.around(int(demands["tension"].argmax())).circles()
    return np.concatenate([circles, closer]), np.concatenate([demands, solve(closer)])


def _with_unknown_forces(section: CompiledSection, numbers: Indices) -> CompiledSection:
    """The section with those layers alone, and as the kernel takes them."""
    layers = section.arrays.layers[numbers]
    layers["strength"] = layers["connection"] = 0.0
    return replace(section, arrays=section.arrays._replace(layers=layers, pullout=section.arrays.pullout[numbers]))


def _no_needs(whole: CompiledSection, numbers: Indices, segments: Indices) -> Needs:
    layers = whole.arrays.layers[numbers]
    near = HEAD_ALLOWANCES * whole.source.allowance
    faces = whole.arrays.held_faces
    x, y = layers["x"][:, None], layers["y"][:, None]
    at_face = (x >= faces["x_low"] - near) & (x <= faces["x_high"] + near)
    at_face &= (y >= faces["y_low"] - near) & (y <= faces["y_high"] + near)
    return Needs(
        earlier=np.zeros((len(layers), segments.max())),
        tension=np.zeros((len(layers), segments.max())),
        segment_length=layers["length"] / segments,
        front_end=np.where(at_face.any(axis=1), np.inf, layers["connection"]),
    )


def _greatest(circles: Floats, demands: Records, values: Floats) -> list[CircleDemand]:
    """The circle with the greatest value, unless all are 0."""
    return [CircleDemand(circles[values.argmax()].copy(), demands[values.argmax()].copy())] if values.any() else []
