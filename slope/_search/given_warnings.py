"""The ways in which a given surface may not be the one that was meant."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from slope._equilibrium.equations import cohesion_at
from slope._equilibrium.given import Inadmissible
from slope._equilibrium.outcomes import SOLVED
from slope._equilibrium.surface import Surface
from slope._search.given_direction import sliding_part
from slope._search.problem import Problem
from slope._thresholds import REFLEX_DEGREES

NUDGE_MATTERS = 0.95  # the fall in F, within rounding of the surface, that is worth a warning


def given_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """Each says what was solved in its place, and what to change."""
    yield from _left_out_warnings(problem, surface)
    turns = np.diff(surface.slices["base_angle"])
    if not surface.radius and turns.min(initial=0) < -REFLEX_DEGREES - 1:
        x, y = (surface.slices[f"{axis}_uphill"][turns.argmin()] for axis in "xy")
        yield f"The polyline has a hump at ({x:.2f}, {y:.2f}), which the mass could not slide over without opening."
    near_misses = [] if surface.radius else list(_near_miss_warnings(problem, surface))
    yield from near_misses or _rounding_warnings(problem, surface)


def _left_out_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    slices, frame = surface.slices, problem.section.frame
    toe_x, toe_y = surface.points[0]
    end_x, end_y = surface.points[-1]
    area = (slices["ground_y"] - slices["y_uphill"]) @ slices["width"]
    # A circle often dips under the ground again beyond the toe, and that is no mistake.
    if _area_over(problem, 0.0, frame.x(toe_x)) > (area if surface.radius else area / 100):
        kind = "circle" if surface.radius else "polyline"
        yield f"The {kind} meets the ground at ({toe_x:.2f}, {toe_y:.2f}); only the part uphill of there slides."
    if (
        surface.radius
        and _area_over(problem, frame.x(end_x), math.inf, problem.section.arrays.crack_depth) > area / 100
    ):
        yield (
            f"The circle leaves the ground at ({end_x:.2f}, {end_y:.2f}) and enters it again further up. F is that of"
            " the mass below that point; to solve the one above, give it as a polyline."
        )


def _area_over(problem: Problem, start: float, end: float, below: float = 0.0) -> float:
    """The soil over the surface as it was typed, between two x of the sliding frame and more than `below` deep."""
    section, circle = problem.section, problem.analysis.circle
    if circle:
        angles = np.linspace(-math.pi, 0.0, 400)
        typed = section.frame.points(circle.center) + circle.radius * np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        typed = section.frame.line(problem.analysis.polyline)
    end = min(end, typed[-1, 0], section.ground[-1, 0])
    x, step = np.linspace(max(typed[0, 0], start), end, 200, endpoint=False, retstep=True)
    depth = np.interp(x, *section.ground.T) - np.interp(x, *typed.T)
    return float(step * np.maximum(depth - below, 0.0).sum())


def _rounding_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """A surface that grazes a stronger soil, a toe or a layer by rounding can have far too high a factor."""
    allowance = problem.section.source.allowance
    for way, depth in (("higher", -allowance), ("deeper", allowance)):
        with suppress(Inadmissible):
            moved = _lowered(problem, depth)
            outcome = moved.solve_one(sliding_part(moved))
            if outcome["status"] == SOLVED and outcome["factor"] < NUDGE_MATTERS * surface.factor_of_safety:
                yield (
                    f"Only {allowance:.2g} {way}, this surface gives {outcome['factor']:.3f}: it grazes a boundary,"
                    " a toe or a layer. Unless that is meant, move it clear and take the lower factor."
                )
                return


def _lowered(problem: Problem, depth: float) -> Problem:
    """The problem of a circle with this much more radius, or of a polyline with its corners this much lower."""
    circle, polyline = problem.analysis.circle, problem.analysis.polyline or ()
    update: dict[str, Any]
    if circle:
        update = {"circle": circle.model_copy(update={"radius": circle.radius + depth})}
    else:
        ends = polyline[0][0], polyline[-1][0]
        update = {"polyline": tuple((x, y if x in ends else y - depth) for x, y in polyline)}
    return replace(problem, analysis=problem.analysis.model_copy(update=update))


def _near_miss_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """A polyline that follows a much weaker soil, but misses it by rounding, has far too high a factor."""
    section = problem.section
    slices = surface.slices
    allowance = problem.section.source.allowance
    middles = [(slices[f"{axis}_downhill"] + slices[f"{axis}_uphill"]) / 2 for axis in "xy"]
    x, y = section.frame.points(np.column_stack(middles)).T
    found, _ = section.strips.locate(np.array([x, x]), np.array([y + allowance, y - allowance]))
    cells = section.arrays.cells[found + section.strips.strip[found] + 1]
    stress = np.maximum(slices["effective_normal_stress"], 0.0)
    cohesion = cohesion_at(cells["cohesion"], cells["cohesion_gradient"], cells["cohesion_datum"], y)
    strength = np.maximum(cohesion, stress * cells["strength_ratio"]) + stress * cells["tan_phi"]
    nearby = np.where(cells["impenetrable"], np.inf, strength).min(axis=0)
    own = slices["cohesion"] + stress * np.tan(np.radians(slices["friction_angle"]))
    excess = np.maximum(own - nearby, 0.0) * (section.strips.region[found[0]] != section.strips.region[found[1]])
    if excess @ slices["base_length"] > 0.05 * (own @ slices["base_length"]):
        yield (
            f"The surface runs within {allowance:.2g} of a weaker soil without touching it, so it takes the stronger"
            " one. Move it into the weaker soil if it is meant to follow their boundary."
        )
