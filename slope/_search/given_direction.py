"""Which way the mass on a given surface slides."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from slope._equilibrium.given import Inadmissible, least_ground, sliding_arcs, sliding_polyline
from slope._equilibrium.outcomes import (
    LOCAL_KINDS,
    NO_DRIVING_FORCE,
    NO_THETA,
    NOT_CONVERGED,
    OVERALL_GROUPS,
    REASONS,
    SMALL_M_ALPHA,
    SOLVED,
)
from slope._equilibrium.surface import LocalFailure, Surface
from slope._equilibrium.surface_rows import points_of
from slope._search.problem import Problem
from slope._section.arrays import Floats
from slope._thresholds import FAR_FROM_FAILURE


def given_surface(problems: list[Problem]) -> tuple[Problem, Floats]:
    """The direction and the sliding part of a given surface. Raises Inadmissible with the reason if it has no factor.

    The mass slides away from the surface's higher end. It slides the other way only if nothing drives it that way, so
    a failure to solve is never covered by a high factor uphill. Between level ends, the lower factor counts.
    """
    tolerance = 1000 * problems[0].section.strips.tolerance
    heights = [_uphill_height(problem) for problem in problems]
    level = abs(heights[0] - heights[1]) <= tolerance
    solved: list[tuple[float, Problem, Floats]] = []
    refusals = []
    for problem in problems if heights[0] >= heights[1] else problems[::-1]:
        try:
            row = sliding_part(problem)
        except Inadmissible as refusal:
            refusals.append(refusal)
            if level:
                continue  # a crack suits only the direction that has it uphill
            break
        outcome = problem.solve_one(row)
        if outcome["status"] == SOLVED:
            solved.append((float(outcome["factor"]), problem, row))
            if not level:
                break
        elif outcome["status"] != NO_DRIVING_FORCE:
            raise Inadmissible(REASONS[int(outcome["status"])])
        else:
            refusals.insert(0, Inadmissible(REASONS[NO_DRIVING_FORCE]))
    if not solved:
        raise refusals[0]
    return min(solved, key=lambda each: each[0])[1:]


def sliding_part(problem: Problem) -> Floats:
    """The part of the given surface that lies under the sliding mass."""
    if circle := problem.analysis.circle:
        arc = _critical_arc(problem, sliding_arcs(problem.section, circle.center, circle.radius))
        every = sliding_arcs(problem.section, circle.center, circle.radius, on_level_ground=True)
        return _or_a_lower_one(problem, arc, every) if len(every) > 1 else arc
    return sliding_polyline(problem.section, np.array(problem.analysis.polyline, dtype=float))


def _critical_arc(problem: Problem, arcs: list[Floats]) -> Floats:
    """Of the masses that one circle cuts off, the one that a search would report; failing that, the widest.

    A mass with no root counts by its estimate, so that a safer mass never stands in for it.
    """
    if len(arcs) == 1:
        return arcs[0]
    outcomes = [replace(problem, searching=True).solve_one(arc) for arc in arcs]
    widest = int(np.argmax([np.ptp(points_of(arc)[:, 0]) for arc in arcs]))
    overall = [
        index for index, each in enumerate(outcomes) if each["group"] not in LOCAL_KINDS and each["factor"] < np.inf
    ]
    if not overall or outcomes[widest]["status"] in (SMALL_M_ALPHA, NO_THETA, NOT_CONVERGED):
        return arcs[widest]
    return arcs[min(overall, key=lambda index: outcomes[index]["factor"])]


def _or_a_lower_one(problem: Problem, arc: Floats, others: list[Floats]) -> Floats:
    """A mass on level ground stands in for the slope's only if a search would report it as lower."""
    searching = replace(problem, searching=True)
    least = float(problem.solve_one(arc)["factor"])
    for other in others if least < np.inf else ():
        outcome = searching.solve_one(other)
        if outcome["group"] < OVERALL_GROUPS and outcome["factor"] < least:
            arc, least = other, float(outcome["factor"])
    return arc


def _uphill_height(problem: Problem) -> float:
    """The elevation of the ground where the surface ends, on the side that would be uphill in this direction."""
    section = problem.section
    try:
        x = points_of(sliding_part(problem))[-1, 0]
    except Inadmissible:
        circle = problem.analysis.circle
        x = (
            section.frame.x(circle.center[0]) + circle.radius
            if circle
            else section.frame.line(problem.analysis.polyline)[-1, 0]
        )
    return least_ground(section.ground, x, 50 * section.strips.tolerance)


def other_local_masses(problems: list[Problem], reported: Surface) -> Iterator[LocalFailure]:
    """Each local failure that a given circle also cuts off, sliding either way."""
    middle = (reported.points[0][0] + reported.points[-1][0]) / 2
    for problem in problems:
        for arc in _arcs_if_any(problem):
            toe, end = points_of(arc)[:, 0]
            if toe < problem.section.frame.x(middle) < end:
                continue
            outcome = replace(problem, searching=True).solve_one(arc)
            is_own_way = problem.section.frame.direction == reported.direction
            is_near_failure = outcome["factor"] <= FAR_FROM_FAILURE * max(reported.factor_of_safety, 1.0)
            if (kind := LOCAL_KINDS.get(int(outcome["group"]))) and (is_own_way or is_near_failure):
                yield LocalFailure(kind=kind, surface=problem.describe(arc))


def _arcs_if_any(problem: Problem) -> list[Floats]:
    with suppress(Inadmissible):
        if circle := problem.analysis.circle:
            return sliding_arcs(problem.section, circle.center, circle.radius)
    return []
