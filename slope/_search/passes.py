"""One pass of each of the four searches: which families it explores, and how it refines the best of them."""

import numpy as np

from slope._kernels.landmarks import Landmarks
from slope._kernels.layout import CENTER_X, POINT_COUNT, POINTS, RADIUS
from slope._kernels.paint import NO_CANVAS
from slope._search.driver import Explorer
from slope._search.families import GENERAL_REFLEX, along_boundaries, circles, three_part_wedges, two_part_wedges
from slope._search.landmarks import landmarks
from slope._search.ledger import MOST_CORNERS, Found, Ledger
from slope._search.problem import points_of
from slope._search.terrain import Terrain
from slope._search.walk import walk, walkers_for
from slope._section.strips import Floats

SCOUTS, SURVEY, BREED = 0.06, 0.08, 0.12  # shares of a pass of three-part wedges; the walk has the rest
FOR_THE_MAP = 6_000, 24_000  # surfaces to survey and to breed
FAMILIES = {
    "circular": circles,
    "two-part": two_part_wedges,
    "three-part": three_part_wedges,
    "non-circular": three_part_wedges,
}


def fill_map(ledger: Ledger) -> Found | None:
    """Paint more surfaces than finding the minimum took, for smooth bands. They are not counted; returns their best."""
    terrain, search = Terrain(ledger.problem), ledger.problem.analysis.search or ""
    painter = Ledger(ledger.problem, ledger.workers, ledger.canvases, lambda _: None)
    painter.tried = ledger.tried  # so that they are new ones
    if not terrain.is_empty:
        Explorer(painter, FAMILIES[search](terrain)).sample(*FOR_THE_MAP)
    return painter.critical


def one_pass(ledger: Ledger, terrain: Terrain, budget: int) -> None:
    """Try about `budget` surfaces, starting afresh."""
    search = ledger.problem.analysis.search or ""
    if search == "non-circular":
        _non_circular(ledger, terrain, budget)
    elif search == "three-part":
        three_part_pass(ledger, terrain, budget)
    else:
        Explorer(ledger, FAMILIES[search](terrain)).search(budget)


def three_part_pass(ledger: Ledger, terrain: Terrain, budget: int) -> None:
    """Genes keep a wedge to its boxes and angles, which a walk could not."""
    if terrain.is_boxed:
        Explorer(ledger, three_part_wedges(terrain)).search(budget)
    else:
        _free_wedges(ledger, terrain, landmarks(terrain), budget)


def _free_wedges(ledger: Ledger, terrain: Terrain, marks: Landmarks, budget: int) -> Floats:
    """Three-part wedges with no boxes or angles to keep to. Returns the best few."""
    explorer, left = Explorer(ledger, three_part_wedges(terrain)), int(budget * (1 - SCOUTS - SURVEY - BREED))
    explorer.sample(int(SURVEY * budget), int(BREED * budget))
    count = walkers_for(left)
    scouted = _scouts(ledger, terrain, int(SCOUTS * budget), count // 8 + 1)
    seeds = np.concatenate([explorer.seeds(count - len(scouted)), _polylines(scouted, 2)])
    return walk(ledger, marks, 0.0, seeds, count, left)


def _scouts(ledger: Ledger, terrain: Terrain, budget: int, count: int) -> Floats:
    """Circles have few genes, so they soon find small failures that wedges would miss. They only point the way."""
    unrecorded = Ledger(ledger.problem, ledger.workers, [NO_CANVAS] * ledger.workers.count, lambda _: None)
    scout = Explorer(unrecorded, circles(terrain))
    scout.sample(budget // 2, budget // 2)
    return scout.seeds(count)


def _non_circular(ledger: Ledger, terrain: Terrain, budget: int) -> None:
    """Start from the best circles and wedges, and from surfaces along each boundary; then add corners and free them."""
    starts = [(circles(terrain), 0.04), (two_part_wedges(terrain), 0.03)]
    if any(len(guide.points) > 2 for guide in terrain.boundaries):
        starts.append((along_boundaries(terrain, 5), 0.06))
    stop, marks = ledger.tried + budget, landmarks(terrain)
    sources = [_free_wedges(ledger, terrain, marks, budget // 10)]
    for family, share in starts:
        explorer = Explorer(ledger, family)
        explorer.search(int(share * budget))
        sources.append(explorer.seeds(30))
    left = max(stop - ledger.tried, 0)
    # More corners need more steps, and so fewer walkers.
    for corners, own, fewer in ((5, int(0.45 * left), 1), (MOST_CORNERS, int(0.55 * left), 4)):
        ledger.summits.clear()
        seeds = np.concatenate([_polylines(source, corners) for source in sources])
        sources.append(walk(ledger, marks, GENERAL_REFLEX, seeds, max(walkers_for(own) // fewer, 1), own))


def _polylines(surfaces: Floats, corners: int) -> Floats:
    """The same shapes, as polylines with this many corners."""
    rows = np.zeros((len(surfaces), POINTS + 2 * (corners + 2)))
    for row, surface in zip(rows, surfaces, strict=True):
        row[POINT_COUNT], row[POINTS:] = corners + 2, _with_corners(surface, corners).ravel()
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
