"""How much effort a search gets: its passes, and a closer look where a failure may be small."""

import math

import numpy as np

from slope._kernels.layout import OUTCOME
from slope._search.ledger import Ledger
from slope._search.passes import one_pass, three_part_pass
from slope._search.problem import Problem, points_of
from slope._search.seeds import is_confirmed
from slope._search.terrain import Terrain

FIRST_PASS = {"circular": 10_000, "two-part": 8_000, "three-part": 26_000, "non-circular": 300_000}  # on a plain wall
FURTHER_PASSES = {"circular": (2, 4), "two-part": (2, 4, 8), "three-part": (2, 4), "non-circular": (2,)}
LEAST_ON_SECTION = {"circular": 24_000, "two-part": 24_000, "three-part": 90_000, "non-circular": 300_000}
PLAIN_WALL = 6  # features: regions, corners of the ground and loads
SMALL = 0.35  # of the slope's height
MOST_SPOTS = 12  # of each kind
LONGEST_PASS = 600_000  # more polylines than this are better spent on fresh starts


def run_search(ledger: Ledger, surfaces: int | None) -> None:
    """Search in one direction, with about this many surfaces or else until the minimum is confirmed."""
    problem, terrain = ledger.problem, Terrain(ledger.problem)
    if terrain.is_empty:
        return
    first, has_free_corners = _first_pass(problem), problem.analysis.search in ("three-part", "non-circular")
    ledger.planned = surfaces or first
    if has_free_corners and not problem.is_wall:
        _round_spots(ledger, terrain, min(surfaces // 5, first // 2) if surfaces else first // 2)
    if surfaces:
        _with_fixed_effort(ledger, terrain, surfaces)
    else:
        _until_confirmed(ledger, terrain, first)
    if has_free_corners:
        _round_minimum(ledger, min(surfaces // 8, first) if surfaces else first)


def _first_pass(problem: Problem) -> int:
    """Each feature of a section gives wedges more minima. One that is no wall may hold anything, and gets more."""
    search, source = problem.analysis.search or "", problem.section.source
    features = len(source.regions) + len(source.ground) - 2 + len(source.loads)
    times = min(max(features / PLAIN_WALL, 1.0) ** 2.5, 4.0) if search in ("two-part", "three-part") else 1.0
    return max(int(FIRST_PASS[search] * times), 0 if problem.is_wall else LEAST_ON_SECTION[search])


def _with_fixed_effort(ledger: Ledger, terrain: Terrain, surfaces: int) -> None:
    passes = 1 if ledger.problem.analysis.search == "circular" else math.ceil(surfaces / LONGEST_PASS)
    for _ in range(passes):
        one_pass(ledger, terrain, surfaces // passes)
        ledger.summits.clear()


def _until_confirmed(ledger: Ledger, terrain: Terrain, first: int) -> None:
    search = ledger.problem.analysis.search or ""
    walks = search == "non-circular" or (search == "three-part" and not terrain.is_boxed)
    for done, times in enumerate((1, *FURTHER_PASSES[search]), 1):
        ledger.planned = ledger.tried + first * times
        one_pass(ledger, terrain, first * times)
        if is_confirmed(np.concatenate([np.empty(0, OUTCOME), *ledger.summits]), done, walks):
            return


def _round_spots(ledger: Ledger, terrain: Terrain, budget: int) -> None:
    """Look closely where a wedge may be too small for the main search to notice.

    At the edge of a load it fails in bearing, and where a weak seam comes out on a face it is squeezed out.
    """
    reach, outcrops = 0.2 * ledger.problem.height, zip(*terrain.ground.at(terrain.outcrops[:MOST_SPOTS]), strict=True)
    windows = [(x - reach, x + reach, -math.inf, math.inf) for x in terrain.load_edges[:MOST_SPOTS]]
    windows += [(x - reach, x + reach, y - reach, y + reach) for x, y in outcrops]
    for window in windows:
        if not (close := Terrain(ledger.problem, window, window)).is_empty:
            three_part_pass(ledger, close, budget // len(windows))
    ledger.summits.clear()


def _round_minimum(ledger: Ledger, budget: int) -> None:
    """Search again round a small critical surface, with genes that are to its scale."""
    if critical := ledger.critical:
        ends = points_of(critical.surface)[[0, -1]]
        size, crack = math.dist(*ends), ledger.problem.section.arrays.crack_depth
        windows = [(x - size / 3, x + size / 3, y - size / 3, y + size / 3 + crack) for x, y in ends.tolist()]
        if size < SMALL * ledger.problem.height and not (close := Terrain(ledger.problem, *windows)).is_empty:
            one_pass(ledger, close, budget)
