"""Warnings that an analysis may not have found the true minimum."""

from collections.abc import Iterator

import numpy as np

from slope._equilibrium.surface import LocalFailure, Surface
from slope._equilibrium.surface_rows import points_of
from slope._search.problem import Problem
from slope._search.state import Minimum
from slope._section.arrays import Floats
from slope._section.cross_section import CrossSection
from slope._thresholds import SMALL_DEPTH

TOUCHES = 2e-3  # of the slope's height

LOCAL_SLIDES = {"beside": "misses the reinforcement", "seam": "is confined to the outcrop of a weak seam"}


def limit_warnings(problem: Problem, surface: Surface) -> Iterator[str]:
    """Each limit of the search, or edge of the section, that the critical surface touches."""
    analysis = problem.analysis
    near = TOUCHES * problem.height
    slices = surface.slices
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
    if analysis.min_depth and greatest_depth(surface) < 1.02 * analysis.min_depth:
        touched.append("min_depth")
    for key in dict.fromkeys(touched):
        yield f"The critical surface touches the search limit {key}, so F may be lower beyond it. Widen it to see."
    if reaches_edge(problem.section.source, surface, near):
        yield (
            "The critical surface reaches the edge of the section, so F may be lower beyond it. Extend the ground;"
            " for a wall without one, give a wide [ground] in place of foundation_soil and strata."
        )


def reaches_edge(section: CrossSection, surface: Surface, near: float) -> bool:
    """Whether either end is that near the left or the right edge."""
    return any(_at_end(section.ground[[0, -1], 0], x, near) for x, _ in (surface.points[0], surface.points[-1]))


def touches_bottom(section: CrossSection, surface: Surface, near: float) -> bool:
    """Whether its base comes that near the bottom edge."""
    x, y = surface.slices["x_uphill"][:-1], surface.slices["y_uphill"][:-1]
    return bool(len(x) and (y - np.interp(x, *section.bottom.T)).min() < near)


def limit_notes(problem: Problem, surface: Surface) -> Iterator[str]:
    """What shapes the critical surface, and is most likely meant to."""
    if touches_bottom(problem.section.source, surface, TOUCHES * problem.height):
        yield "The critical surface touches the bottom edge of the section, which is taken as rock."
    if problem.analysis.min_depth is None and greatest_depth(surface) < 1.02 * problem.settings.min_depth:
        yield "The critical surface is a shallow skin slide, as it is in any soil without cohesion."


def greatest_depth(surface: Surface) -> float:
    """Of the base below the ground."""
    return float((surface.slices["ground_y"] - surface.slices["y_uphill"]).max())


def _at_end(ends: tuple[float, float] | Floats, value: float, near: float) -> bool:
    return min(abs(value - ends[0]), abs(value - ends[1])) <= near


def large_local_warnings(local: list[LocalFailure], required: float | None, height: float) -> Iterator[str]:
    """A slide beside a structure or at a seam is not the mass's. But if it is more than a skin, it needs a design."""
    for failure in local:
        is_large = failure.kind in LOCAL_SLIDES and greatest_depth(failure.surface) > SMALL_DEPTH * height
        if is_large and required is not None and failure.factor_of_safety < required:
            (x0, y0), *_, (x1, y1) = failure.surface.points
            yield (
                f"A slide from ({x0:.2f}, {y0:.2f}) to ({x1:.2f}, {y1:.2f}) {LOCAL_SLIDES[failure.kind]}, and its"
                f" {failure.factor_of_safety:.3f} is below the required {required:g}. It does not count unless"
                " required.local is set. Flatten or strengthen that slope."
            )


def borderline_warning(problem: Problem, found: Minimum) -> str:
    """For a minimum so near the limit of what is admissible that solving it again did not give it back."""
    return (
        f"The surface {place_of(problem, found)} gave {found.factor:.3f} in the search, but not when it was"
        " solved again, and is not counted. F may be that low; run it again with other `slices`."
    )


def missed_warning(problem: Problem, found: Minimum) -> str:
    """For a surface that was solved for the map alone, and is more critical than the search's."""
    return (
        f"The search missed the surface {place_of(problem, found)}, which gave {found.factor:.3f} while the"
        " safety map was filled. F may be that low; run it again with more `surfaces`."
    )


def place_of(problem: Problem, found: Minimum) -> str:
    """The two ends of a surface, in words."""
    (x0, y0), *_, (x1, y1) = problem.section.frame.file_points(points_of(found.surface))
    return f"from ({x0:.2f}, {y0:.2f}) to ({x1:.2f}, {y1:.2f})"
