"""How much effort a search gets: its passes, and a closer look where a failure may be small."""

import math

import numpy as np

from slope._equilibrium.outcomes import OUTCOME
from slope._equilibrium.surface_rows import points_of
from slope._search.limits import ANYWHERE, Box, SearchLimits
from slope._search.passes import one_pass, three_part_pass
from slope._search.problem import Problem
from slope._search.seeds import is_confirmed
from slope._search.state import SearchState

FIRST_PASS = {"circular": 10_000, "two-part": 8_000, "three-part": 26_000, "non-circular": 300_000}  # with few features
FURTHER_PASSES = {"circular": (2, 4), "two-part": (2, 4, 8), "three-part": (2, 4), "non-circular": (2,)}
LEAST_WITHOUT_ZONE = {"circular": 24_000, "two-part": 24_000, "three-part": 90_000, "non-circular": 300_000}
FEW_FEATURES = 6  # features: regions, corners of the ground and loads
SMALL = 0.35  # of the slope's height
BEHIND_LINE_LOAD = 0.02  # of the slope's height
MOST_WINDOWS = 12  # of each kind
LONGEST_PASS = 600_000  # more polylines than this are better spent on fresh starts


def run_search(state: SearchState, surfaces: int | None) -> None:
    """Search in one direction, with about this many surfaces or else until the minimum is confirmed."""
    problem = state.problem
    limits = state.limits
    if limits.is_empty:
        return
    first = _first_pass(problem)
    has_free_corners = problem.analysis.search in ("three-part", "non-circular")
    state.planned = surfaces or first
    if has_free_corners and not problem.has_reinforced_zone:
        _near_loads_and_outcrops(state, limits, min(surfaces // 5, first // 2) if surfaces else first // 2)
    closely = min(surfaces // 8, first) if surfaces else first
    _near_seams(state, closely // 3)
    _ending_at_line_loads(state, closely)
    if surfaces:
        _with_fixed_effort(state, limits, surfaces)
    else:
        _until_confirmed(state, limits, first)
    if not (problem.analysis.search == "two-part" and problem.has_reinforced_zone):  # those all start on the face
        _near_minimum(state, closely)


def _first_pass(problem: Problem) -> int:
    """Each feature of a section gives wedges more minima. One with no reinforced zone to keep to gets more."""
    search = problem.analysis.search or ""
    source = problem.section.source
    features = len(source.regions) + len(source.ground) - 2 + len(source.loads)
    times = min(max(features / FEW_FEATURES, 1.0) ** 2.5, 4.0) if search in ("two-part", "three-part") else 1.0
    return max(int(FIRST_PASS[search] * times), 0 if problem.has_reinforced_zone else LEAST_WITHOUT_ZONE[search])


def _with_fixed_effort(state: SearchState, limits: SearchLimits, surfaces: int) -> None:
    passes = 1 if state.problem.analysis.search == "circular" else math.ceil(surfaces / LONGEST_PASS)
    for _ in range(passes):
        one_pass(state, limits, surfaces // passes)
        state.local_minima.clear()


def _until_confirmed(state: SearchState, limits: SearchLimits, first: int) -> None:
    search = state.problem.analysis.search or ""
    descends = search == "non-circular" or (search == "three-part" and not limits.is_boxed)
    for done, times in enumerate((1, *FURTHER_PASSES[search]), 1):
        state.planned = state.tried + first * times
        one_pass(state, limits, first * times)
        if is_confirmed(np.concatenate([np.empty(0, OUTCOME), *state.local_minima]), done, descends):
            return


def _near_loads_and_outcrops(state: SearchState, limits: SearchLimits, budget: int) -> None:
    """Look closely where a wedge may be too small for the main search to notice.

    At the edge of a load it fails in bearing, and where a weak seam comes out on a face it is squeezed out.
    """
    reach = 0.2 * state.problem.height
    outcrops = zip(*limits.ground.at(limits.outcrops[:MOST_WINDOWS]), strict=True)
    windows = [(x - reach, x + reach, -math.inf, math.inf) for x in limits.load_edges[:MOST_WINDOWS]]
    windows += [(x - reach, x + reach, y - reach, y + reach) for x, y in outcrops]
    _look_within(state, [(window, window) for window in windows], budget)


def _near_seams(state: SearchState, budget: int) -> None:
    """A slip in a weak seam is about as small as the seam is thin."""
    windows = []
    for x_low, y_low, x_high, y_high, *_ in state.problem.section.arrays.seams[:MOST_WINDOWS].tolist():
        reach = math.hypot(x_high - x_low, y_high - y_low) + state.problem.section.arrays.crack_depth
        windows.append((x_low - reach, x_high + reach, y_low - reach, y_high + reach))
    _look_within(state, [(window, window) for window in windows], budget)


def _ending_at_line_loads(state: SearchState, budget: int) -> None:
    """F drops as a surface takes in a line load, so minima end right behind one, too close to hit by chance."""
    reach = BEHIND_LINE_LOAD * state.problem.height
    places = np.unique(state.problem.section.arrays.line_loads["x"])[:MOST_WINDOWS].tolist()
    _look_within(state, [(ANYWHERE, (x, x + reach, -math.inf, math.inf)) for x in places], budget)


def _look_within(state: SearchState, windows: list[tuple[Box, Box]], budget: int) -> None:
    """Share a budget between searches that each keep the toes and the crests of their surfaces in a pair of windows."""
    each = budget // max(len(windows), 1)
    search = three_part_pass if state.problem.analysis.search == "non-circular" else one_pass

    def look(own: SearchState, pair: tuple[Box, Box]) -> None:
        if not (close := SearchLimits(own.problem, *pair)).is_empty:
            search(own, close, each)

    state.side_by_side(look, [(pair, each) for pair in windows])


def _near_minimum(state: SearchState, budget: int) -> None:
    """Search again round a small critical surface, with genes that are to its scale."""
    if critical := state.critical:
        ends = points_of(critical.surface)[[0, -1]]
        size = math.dist(*ends)
        crack = state.problem.section.arrays.crack_depth
        windows = [(x - size / 3, x + size / 3, y - size / 3, y + size / 3 + crack) for x, y in ends.tolist()]
        if size < SMALL * state.problem.height and not (close := SearchLimits(state.problem, *windows)).is_empty:
            one_pass(state, close, budget)
