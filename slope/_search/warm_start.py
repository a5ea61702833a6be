"""A short search of a changed section, which starts from the best surfaces of an earlier one. It is provisional."""

from dataclasses import dataclass

import numpy as np

from slope._equilibrium.surface_rows import POINTS, RADIUS, points_of, surface_row
from slope._search.break_lines import break_lines
from slope._search.families import GENERAL_REFLEX
from slope._search.kernels.break_lines import BreakLines
from slope._search.optimiser import Optimiser
from slope._search.passes import FAMILIES, as_polylines
from slope._search.random_descent import descend
from slope._search.seeds import distinct_minima
from slope._search.state import MOST_CORNERS, SearchState
from slope._section.arrays import Floats, Indices, Records

FRESH = 500, 1000  # surfaces to sample evenly and to breed, which find a minimum that the change has made
POPULATIONS = 16
GENERATIONS = 4
SPREAD = 0.02
DESCENTS = {"three-part": (80, 2_500), "non-circular": (80, 12_000)}  # how many, and their surfaces in all


@dataclass(frozen=True, eq=False)
class Start:
    """What a search in one direction leaves for the next. Genes follow a change of shape by themselves."""

    genes: Floats
    variants: Indices
    polylines: list[Floats]  # the best of each group, in the file's coordinates


def start_after(state: SearchState) -> Start | None:
    if not state.elites:
        return None
    frame = state.problem.section.frame
    best = [each.surface for each in state.best.values() if each.surface[RADIUS] == 0]
    return Start(
        np.concatenate([elite.genes for elite in state.elites]),
        np.concatenate([elite.variants for elite in state.elites]),
        [frame.file_points(points_of(surface)) for surface in best],
    )


def search_from(state: SearchState, start: Start) -> None:
    """Solve the earlier surfaces again, which also paints the map; try some new ones; and refine the best."""
    limits = state.limits
    search = state.problem.analysis.search or ""
    if limits.is_empty:
        return
    optimiser = Optimiser(state, FAMILIES[search](limits))
    optimiser.retry(start.genes, start.variants)
    optimiser.sample(*FRESH)
    if search in DESCENTS and not limits.is_boxed:
        _descend_from(state, optimiser, break_lines(limits), start.polylines)
    else:
        optimiser.refine(distinct_minima(optimiser.elite(), POPULATIONS), GENERATIONS, SPREAD)
    state.elites.append(optimiser.elite())


def _descend_from(state: SearchState, optimiser: Optimiser, breaks: BreakLines, polylines: list[Floats]) -> None:
    search = state.problem.analysis.search or ""
    count, budget = DESCENTS[search]
    corners, reflex = (2, 0.0) if search == "three-part" else (MOST_CORNERS, GENERAL_REFLEX)
    earlier = np.zeros((len(polylines), POINTS + 2 * (corners + 2)))
    for row, file_points in zip(earlier, polylines, strict=True):
        points = state.problem.section.frame.points(file_points)
        points[0] = _nearest_on(breaks.toes, points[0])
        points[-1] = _nearest_on(breaks.crests, points[-1])
        row[: POINTS + points.size] = surface_row(points)
    seeds = np.concatenate([earlier, as_polylines(optimiser.seeds(count - len(earlier)), corners)])
    descend(state, breaks, reflex, seeds, count, budget)


def _nearest_on(lines: Records, point: Floats) -> Floats:
    starts, headings = (np.column_stack([lines[name] for name in names]) for names in (("x", "y"), ("cos", "sin")))
    along = ((point - starts) * headings).sum(axis=1).clip(0, lines["length"])
    feet = starts + along[:, None] * headings
    return np.asarray(feet[np.hypot(*(feet - point).T).argmin()])
