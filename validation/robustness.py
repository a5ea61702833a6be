"""Does the default search find the minimum? It is set against 100 times the effort on 200 random walls and slopes.

python -m validation.robustness [COUNT [FIRST [EFFORT]]]

It takes two to three hours of one core, and rewrites its table in docs/searches.md. FIRST is the number of the first
project. A smaller EFFORT is quicker in proportion, and finds fewer misses.
"""

import statistics
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from typing import NamedTuple

import slope
from validation.pages import rewrite, table
from validation.random_projects import random_slope, random_wall

EFFORT = 100
SEARCHES = {"circular": "bishop", "two-part": "spencer", "three-part": "spencer", "non-circular": "spencer"}


class Trial(NamedTuple):
    kind: str
    seed: int
    search: str
    surfaces: int  # of the default search
    excess: float  # of the default search's factor over the thorough one's, in the load case where it is greater


def projects(number: int) -> Iterator[tuple[str, str, slope.Project]]:
    """Walls get their three searches. Slopes get circles; every second also wedges, every tenth any shape."""
    seed, is_slope = divmod(number, 2)
    tables = random_slope(seed) if is_slope else random_wall(seed)
    every = {"circular": 1, "three-part": 2, "non-circular": 10}
    searches = [search for search in every if seed % every[search] == 0] if is_slope else list(SEARCHES)[:3]
    for search in searches:
        analyses = [{"name": search, "method": SEARCHES[search], "search": search}]
        yield "slopes" if is_slope else "walls", search, slope.Project.from_dict(tables | {"analyses": analyses})


def trial(number: int, search: str, effort: int = EFFORT) -> Trial:
    kind, project = next((kind, project) for kind, own, project in projects(number) if own == search)
    usual = slope.analyze(project, threads=1, safety_maps=False, conventions=False).analyses
    surfaces = max(each.surfaces_tried for each in usual)
    longer = project.with_values({"analyses.surfaces": effort * surfaces})
    thorough = slope.analyze(longer, threads=1, safety_maps=False, conventions=False).analyses
    excess = max(one.factor_of_safety / other.factor_of_safety - 1 for one, other in zip(usual, thorough, strict=True))
    return Trial(kind, number // 2, search, surfaces, excess)


def summary(name: str, trials: list[Trial]) -> list[str]:
    within, worst = sum(each.excess <= 0.005 for each in trials), max(each.excess for each in trials)
    surfaces = round(statistics.median(each.surfaces for each in trials), -3)
    return [name, str(len(trials)), f"{surfaces:,.0f}", f"{within} ({within / len(trials):.1%})", f"{worst:+.2%}"]


def main(count: int = 200, first: int = 0, effort: int = EFFORT) -> None:
    tasks = [(number, search) for number in range(first, first + count) for _, search, _ in projects(number)]
    tasks.sort(key=lambda task: -list(SEARCHES).index(task[1]))  # the longest first, so that the cores finish together
    every = []
    with ProcessPoolExecutor() as pool:
        for done in pool.map(partial(trial, effort=effort), *zip(*tasks, strict=True)):
            print(done, file=sys.stderr, flush=True)
            every.append(done)
    rows = [
        summary(f"{kind}, {search}", own)
        for kind, search in product(("walls", "slopes"), SEARCHES)
        if (own := [each for each in every if (each.kind, each.search) == (kind, search)])
    ]
    worst = {(each.kind, each.seed): each for each in sorted(every, key=lambda each: each.excess)}
    rows += [summary("**all searches**", every), summary("**projects, by their worst search**", [*worst.values()])]
    text = table(["search", "runs", "median surfaces", "within 0.5%", "worst"], rows)
    rewrite("searches.md", "robustness", f"Against {effort} times as many surfaces:\n\n{text}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
