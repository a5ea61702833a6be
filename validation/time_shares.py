"""Where the time of an analysis goes on one thread: in the solver's kernel, in the map, or in all the rest."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple
from unittest.mock import patch

import slope
from slope._search import problem
from validation import stripped, warm_start
from validation.ressa import WALL
from validation.search_speed import ACADS, circles, in_turn

HEADING = ["work", "solving", "the map", "the rest", "in all", "target"]


class Times(NamedTuple):
    """Of one analysis, in seconds."""

    in_all: float
    in_kernel: float
    solved: int  # surfaces


def _timed(project: slope.Project, **options: Any) -> Times:
    kernel = problem.solve_surfaces
    calls = []

    def timed_kernel(*arguments: Any) -> None:
        start = time.perf_counter()
        kernel(*arguments)
        calls.append(time.perf_counter() - start)

    with patch.object(problem, "solve_surfaces", timed_kernel):
        start = time.perf_counter()
        analyses = slope.analyze(project, threads=1, **options).analyses
        in_all = time.perf_counter() - start
    return Times(in_all, sum(calls), sum(a.surfaces_tried - sum(a.surfaces_rejected.values()) for a in analyses))


def _shares(project: slope.Project, method: str, repeats: int, **options: Any) -> tuple[list[float], int]:
    """The times of the heading, in surfaces of the stripped kernel; and how many surfaces were solved."""
    pair = [partial(_timed, project, safety_maps=maps, **options) for maps in (True, False)]
    rates, *runs = in_turn(lambda: stripped.run(method)[0], *pair * repeats)
    whole, bare = (min(map(min, runs[first::2])) for first in range(2))
    seconds = bare.in_kernel, whole.in_all - bare.in_all, bare.in_all - bare.in_kernel, whole.in_all
    return [max(rates) * each for each in seconds], whole.solved


def measure() -> Iterator[list[str]]:
    wall = slope.load(WALL)
    for work, project, method, target in (
        ("One circle of acads-1a, Bishop", slope.load(ACADS), "bishop", "3"),
        ("One circle of acads-1a, Spencer", slope.load(ACADS), "spencer", "2"),
        ("One circle of the 20 ft wall, Bishop", wall, "bishop", "5"),
    ):
        shares, solved = _shares(circles(project, method), method, repeats=1)
        yield [work, *(f"{each / solved:.1f}" for each in shares), target]
    for work, project, earlier, target in (
        ("The whole 20 ft wall", wall, None, "500,000 on two"),
        ("That wall from an earlier result", next(warm_start.changed_walls(1)), slope.analyze(wall), "250,000"),
    ):
        shares, _ = _shares(project, "bishop", repeats=8, start_from=earlier)
        yield [work, *(f"{round(each, -4):,.0f}" for each in shares), target]
