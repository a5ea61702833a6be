"""One pass of each of the four searches: which families it explores, and how it refines the best of them."""

from functools import partial

import numpy as np

from slope._equilibrium.surface_rows import CENTER_X, POINT_COUNT, POINTS, RADIUS, points_of
from slope._search.break_lines import break_lines
from slope._search.families import GENERAL_REFLEX, Family, along_boundaries, circles, three_part_wedges, two_part_wedges
from slope._search.kernels.break_lines import BreakLines
from slope._search.kernels.paint_map import NO_CANVAS
from slope._search.limits import SearchLimits
from slope._search.optimiser import Optimiser
from slope._search.random_descent import descend, descents_for
from slope._search.state import MOST_CORNERS, SearchState
from slope._section.arrays import Floats

PILOT = 0.06  # shares of a pass of three-part wedges; the descent has the rest
EVEN = 0.08
BREED = 0.12
FAMILIES = {
    "circular": circles,
    "two-part": two_part_wedges,
    "three-part": three_part_wedges,
    "non-circular": three_part_wedges,
}


def one_pass(state: SearchState, limits: SearchLimits, budget: int) -> None:
    """Try about `budget` surfaces, starting afresh."""
    search = state.problem.analysis.search or ""
    if search == "non-circular":
        _non_circular(state, limits, budget)
    elif search == "three-part":
        three_part_pass(state, limits, budget)
    else:
        _by_genes(state, limits, budget)


def three_part_pass(state: SearchState, limits: SearchLimits, budget: int) -> None:
    """Genes keep a wedge to its boxes and angles, which a random descent could not."""
    if limits.is_boxed:
        _by_genes(state, limits, budget)
    else:
        _free_wedges(state, limits, break_lines(limits), budget)


def _by_genes(state: SearchState, limits: SearchLimits, budget: int) -> None:
    optimiser = Optimiser(state, FAMILIES[state.problem.analysis.search or ""](limits))
    optimiser.search(budget)
    _keep_elite(state, limits, optimiser)


def _keep_elite(state: SearchState, limits: SearchLimits, optimiser: Optimiser) -> None:
    """Within narrowed limits, the same genes mean other surfaces."""
    if limits.is_whole:
        state.elites[1:] = [optimiser.elite()]


def _free_wedges(state: SearchState, limits: SearchLimits, breaks: BreakLines, budget: int) -> Floats:
    """Three-part wedges with no boxes or angles to keep to. Returns the best few."""
    optimiser = Optimiser(state, three_part_wedges(limits))
    left = int(budget * (1 - PILOT - EVEN - BREED))
    optimiser.sample(int(EVEN * budget), int(BREED * budget))
    _keep_elite(state, limits, optimiser)
    count = descents_for(left)
    circles_found = _pilot_circles(state, limits, int(PILOT * budget), count // 8 + 1)
    seeds = np.concatenate([optimiser.seeds(count - len(circles_found)), as_polylines(circles_found, 2)])
    return descend(state, breaks, 0.0, seeds, count, left)


def _pilot_circles(state: SearchState, limits: SearchLimits, budget: int, count: int) -> Floats:
    """Circles have few genes, so they soon find small failures that wedges would miss. They only point the way."""
    unrecorded = SearchState(state.problem, state.workers, [NO_CANVAS] * state.workers.count, lambda _: None)
    pilot = Optimiser(unrecorded, circles(limits))
    pilot.sample(budget // 2, budget // 2)
    return pilot.seeds(count)


def _non_circular(state: SearchState, limits: SearchLimits, budget: int) -> None:
    """Start from the best circles and wedges, and from surfaces along each boundary; then add corners and free them."""
    stop = state.tried + budget
    breaks = break_lines(limits)
    sources = _starting_surfaces(state, limits, breaks, budget)
    left = max(stop - state.tried, 0)
    # More corners need more steps, and so fewer descents.
    for corners, own, fewer in ((5, int(0.45 * left), 1), (MOST_CORNERS, int(0.55 * left), 4)):
        state.local_minima.clear()
        seeds = np.concatenate([as_polylines(source, corners) for source in sources])
        sources.append(descend(state, breaks, GENERAL_REFLEX, seeds, max(descents_for(own) // fewer, 1), own))


def _starting_surfaces(state: SearchState, limits: SearchLimits, breaks: BreakLines, budget: int) -> list[Floats]:
    """The best few of each simpler family."""
    shares = [(circles(limits), 0.04), (two_part_wedges(limits), 0.03)]
    if any(len(guide.points) > 2 for guide in limits.boundaries):
        shares.append((along_boundaries(limits, 5), 0.06))
    starts = [(partial(_free_wedges, limits=limits, breaks=breaks, budget=budget // 10), budget // 10)]
    for family, share in shares:
        surfaces = int(share * budget)
        starts.append((partial(_best_of, family=family, budget=surfaces), surfaces))
    return state.side_by_side(lambda own, start: start(own), starts)


def _best_of(state: SearchState, family: Family, budget: int) -> Floats:
    optimiser = Optimiser(state, family)
    optimiser.search(budget)
    return optimiser.seeds(30)


def as_polylines(surfaces: Floats, corners: int) -> Floats:
    """The same shapes, as polylines with this many corners."""
    rows = np.zeros((len(surfaces), POINTS + 2 * (corners + 2)))
    for row, surface in zip(rows, surfaces, strict=True):
        row[POINT_COUNT] = corners + 2
        row[POINTS:] = _with_corners(surface, corners).ravel()
    return rows


def _with_corners(surface: Floats, corners: int) -> Floats:
    """Points on an arc; or a polyline's own, with more put in the middle of its longest parts."""
    points = points_of(surface)
    if surface[RADIUS] > 0:
        center = surface[CENTER_X:RADIUS]
        first, last = np.arctan2(points[:, 0] - center[0], center[1] - points[:, 1])
        angles = np.linspace(first, last, corners + 2)[1:-1]
        inner = center + surface[RADIUS] * np.column_stack([np.sin(angles), -np.cos(angles)])
        return np.concatenate([points[:1], inner, points[1:]])
    while len(points) < corners + 2:
        longest = np.hypot(*np.diff(points, axis=0).T).argmax()
        points = np.insert(points, longest + 1, points[longest : longest + 2].mean(axis=0), axis=0)
    return points
