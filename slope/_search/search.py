"""One whole search: in each direction of sliding, then for the map, then at the slope's own scale if need be."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from slope._search.answer import Answer, search_answer
from slope._search.effort import run_search
from slope._search.kernels.paint_map import NO_CANVAS
from slope._search.map_fill import fill_map
from slope._search.map_grid import Grid
from slope._search.problem import Problem
from slope._search.state import SearchState
from slope._search.threads import Workers
from slope._search.warm_start import Start, search_from, start_after
from slope._search.warnings import greatest_depth, missed_warning
from slope._section.cross_section import CrossSection
from slope._thresholds import SLOPE_SCALE_DEPTH, SMALL_DEPTH

MISSED = 0.995  # a surface that was only painted is warned of, below this share of the least factor


def sliding_directions(section: CrossSection) -> list[str]:
    """The way that a facing looks; or else each way that the ground falls or a load pushes, and both if level."""
    if section.bases:
        return sorted({"left" if front[0] < back[0] else "right" for front, back in section.bases})
    rises = np.diff(section.ground[:, 1]) / section.allowance
    pushes = [load.force[0] for load in section.loads if load.force]
    left = rises.clip(min=0).sum() > 1 or min(pushes, default=0) < 0
    right = rises.clip(max=0).sum() < -1 or max(pushes, default=0) > 0
    return ["left"] * bool(left or not right) + ["right"] * bool(right or not left)


def search(
    problems: list[Problem],
    workers: Workers,
    grid: Grid | None,
    required: float | None,
    progress: Callable[[float], None],
    starts: Mapping[str, Start],
) -> Answer:
    """Search one analysis, given its problem in each direction. With a grid, also paint its map.

    With an earlier search's `starts`, the search is short, and its map is not smoothed.
    """
    states = _search_each(problems, workers, grid, progress, starts)
    answer = search_answer(states, required)
    if answer.surface is None:
        return answer
    least = answer.surface.factor_of_safety
    analysis, height = problems[0].analysis, problems[0].height
    if grid:
        painted = [(state.problem, fill_map(state)) for state in states if not (analysis.surfaces or starts)]
        answer.warnings += [missed_warning(own, best) for own, best in painted if best and best.factor < MISSED * least]
        canvases = [(state.problem.section.frame.direction, canvas) for state in states for canvas in state.canvases]
        answer.safety_map = grid.safety_map(canvases, least)
    answer.starts = {state.problem.section.frame.direction: own for state in states if (own := start_after(state))}
    if not starts and analysis.min_depth is None and greatest_depth(answer.surface) < SMALL_DEPTH * height:
        deeper = analysis.model_copy(update={"min_depth": SLOPE_SCALE_DEPTH * height})
        states = _search_each([replace(each, analysis=deeper) for each in problems], workers, None, lambda _: None, {})
        answer.slope_scale = search_answer(states, required).surface
    return answer


def _search_each(
    problems: list[Problem],
    workers: Workers,
    grid: Grid | None,
    progress: Callable[[float], None],
    starts: Mapping[str, Start],
) -> list[SearchState]:
    states: list[SearchState] = []
    surfaces = problems[0].analysis.surfaces
    for problem in problems:
        canvases = [grid.canvas() if grid else NO_CANVAS for _ in range(workers.count)]
        state = SearchState(problem, workers, canvases, lambda share: progress((len(states) + share) / len(problems)))
        if start := starts.get(problem.section.frame.direction):
            search_from(state, start)
        else:
            run_search(state, surfaces and max(surfaces // len(problems), 1))
        states.append(state)
    return states
