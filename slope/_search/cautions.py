"""Warnings that an analysis may not have found the true minimum."""

import inspect
import math
from collections.abc import Iterator

import numpy as np

from slope._kernels.layout import AT_FACING, BESIDE_WALL, REASONS, UNSOLVED
from slope._kernels.trace import cohesion_at
from slope._results import Surface
from slope._search.families import REFLEX
from slope._search.ledger import Found
from slope._search.problem import Problem, points_of
from slope._section.frame import Frame
from slope._section.strips import Floats

_cohesions = np.vectorize(inspect.unwrap(cohesion_at), otypes=[float])  # as plain Python, so that nothing compiles


def limit_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """Each limit of the search, or edge of the section, that the critical surface touches."""
    analysis, near, slices = problem.analysis, 2e-3 * problem.height, surface.slices
    points = np.array(surface.points[:-1] if problem.section.arrays.crack_depth else surface.points)
    angles = slices["base_angle"]
    limits = [
        ("toe_range", analysis.toe_range, points[0, 0], near),
        ("toe_elevations", analysis.toe_elevations, points[0, 1], near),
        ("crest_range", analysis.crest_range, points[-1, 0], near),
        ("passive_angles", analysis.passive_angles, -angles[0], 0.1),
        ("active_angles", analysis.active_angles, angles[-1], 0.1),
    ]
    for box, (x, y) in zip(analysis.boxes or (), points[1:-1], strict=False):
        limits += [("boxes", box.x, x, near), ("boxes", box.y, y, near)]
    touched = [key for key, ends, at, within in limits if ends and ends[0] < ends[1] and _at_end(ends, at, within)]
    if (slices["ground_y"] - slices["y_uphill"]).max() < 1.02 * problem.settings.min_depth:
        if analysis.min_depth is None:
            yield "The critical surface is a shallow skin slide; set min_depth to look for deeper ones."
        else:
            touched.append("min_depth")
    if slices["width"].sum() < problem.section.arrays.crack_depth / 2:
        yield "The critical surface is a thin slab in front of the tension crack; set crest_range to look further back."
    for key in dict.fromkeys(touched):
        yield f"The critical surface touches the search limit {key}; a lower factor may lie beyond it."
    source = problem.section.source
    if any(_at_end(source.ground[[0, -1], 0], x, near) for x in points[[0, -1], 0]):
        yield "The critical surface reaches the edge of the section; a lower factor may lie beyond it."
    x, y = slices["x_uphill"][:-1], slices["y_uphill"][:-1]
    if len(x) and (y - np.interp(x, *source.bottom.T)).min() < near:
        yield "The critical surface touches the bottom edge of the section, which is taken as rock."


def _at_end(ends: tuple[float, float] | Floats, value: float, near: float) -> bool:
    return min(abs(value - ends[0]), abs(value - ends[1])) <= near


def hidden_minimum_warnings(problem: Problem, best: dict[int, Found], critical: float | None) -> Iterator[str]:
    """Surfaces that are not counted, but that the engineer must hear of."""
    frame = problem.section.frame
    if (unsolved := best.get(UNSOLVED)) and unsolved.factor < 0.99 * (math.inf if critical is None else critical):
        yield (
            f"Surfaces without a solution look more critical: force equilibrium alone gives {unsolved.factor:.3f} for"
            f" the one {_place(frame, unsolved)}, which {REASONS[unsolved.status]}. Check it by another method."
        )
    required = problem.run.required
    if (beside := best.get(BESIDE_WALL)) and required is not None and beside.factor < required:
        in_front = points_of(beside.surface)[-1, 0] <= problem.section.arrays.lowest_front_x + problem.height / 100
        yield (
            f"A slide of the {'toe slope' if in_front else 'backslope'} alone, {_place(frame, beside)}, has a factor of"
            f" safety of {beside.factor:.3f}, below the required {required:g}. It misses the wall and is not counted."
        )
    if (local := best.get(AT_FACING)) and required is not None and local.factor < required:
        yield (
            f"A local circle, {_place(frame, local)}, has a factor of safety of {local.factor:.3f} by moments alone. It"
            " turns about a single layer, which the facing must resist, and is not counted."
        )


def borderline_warning(problem: Problem, found: Found) -> str:
    """For a minimum so near the limit of what is admissible that solving it again did not give it back."""
    return (
        f"The surface {_place(problem.section.frame, found)} gave {found.factor:.3f} in the search, but not when it was"
        " solved again, and is not counted. Check it by another method."
    )


def missed_warning(problem: Problem, found: Found) -> str:
    """For a surface that was solved for the map alone, and is more critical than the search's."""
    return (
        f"The search missed the surface {_place(problem.section.frame, found)}, which gave {found.factor:.3f} while the"
        " safety map was filled. Run it again with more surfaces."
    )


def given_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """The ways in which a given surface may not be the one that was meant."""
    slices, (toe_x, toe_y), kind = surface.slices, surface.points[0], "circle" if surface.radius else "polyline"
    area = (slices["ground_y"] - slices["y_uphill"]) @ slices["width"]
    # A circle often dips under the ground again beyond the toe, and that is no mistake.
    if _area_left_out(problem, toe_x) > (area if surface.radius else area / 100):
        yield f"The {kind} meets the ground at ({toe_x:.2f}, {toe_y:.2f}); only the part uphill of there slides."
    if surface.radius:
        return
    turns = np.diff(slices["base_angle"])
    if turns.min(initial=0) < -REFLEX - 1:
        x, y = (slices[f"{axis}_uphill"][turns.argmin()] for axis in "xy")
        yield f"The polyline has a hump at ({x:.2f}, {y:.2f}), which the mass could not slide over without opening."
    yield from _near_miss_warnings(problem, surface)


def _area_left_out(problem: Problem, toe_x: float) -> float:
    """The soil over a given surface, downhill of the mass that slides."""
    frame, circle = problem.section.frame, problem.analysis.circle
    if circle:
        angles = np.linspace(-math.pi, 0.0, 400)
        typed = frame.points(circle.center) + circle.radius * np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        typed = frame.line(problem.analysis.polyline)
    x, step = np.linspace(max(typed[0, 0], 0.0), frame.x(toe_x), 200, endpoint=False, retstep=True)
    return float(step * np.maximum(np.interp(x, *problem.section.ground.T) - np.interp(x, *typed.T), 0.0).sum())


def _near_miss_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """A polyline that follows a much weaker soil, but misses it by rounding, has far too high a factor."""
    section, slices, allowance = problem.section, surface.slices, problem.section.source.allowance
    middles = [(slices[f"{axis}_downhill"] + slices[f"{axis}_uphill"]) / 2 for axis in "xy"]
    x, y = section.frame.points(np.column_stack(middles)).T
    found, _ = section.strips.locate(np.array([x, x]), np.array([y + allowance, y - allowance]))
    cells = section.arrays.cells[found + section.strips.strip[found] + 1]
    stress = np.maximum(slices["effective_normal_stress"], 0.0)
    cohesion = _cohesions(cells["cohesion"], cells["cohesion_gradient"], cells["cohesion_datum"], y)
    nearby = (cohesion + stress * cells["tan_phi"]).min(axis=0)
    own = slices["cohesion"] + stress * np.tan(np.radians(slices["friction_angle"]))
    excess = np.maximum(own - nearby, 0.0) * (section.strips.region[found[0]] != section.strips.region[found[1]])
    if excess @ slices["base_length"] > 0.05 * (own @ slices["base_length"]):
        yield (
            f"The surface runs within {allowance:.2g} of a weaker soil without touching it, so it takes the stronger"
            " one. Move it into the weaker soil if it is meant to follow their boundary."
        )


def _place(frame: Frame, found: Found) -> str:
    (x0, y0), *_, (x1, y1) = frame.file_points(points_of(found.surface))
    return f"from ({x0:.2f}, {y0:.2f}) to ({x1:.2f}, {y1:.2f})"
