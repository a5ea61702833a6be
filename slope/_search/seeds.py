"""Which surfaces are worth refining."""

import numpy as np

from slope._kernels.evolve import Pool, pick_unlike, rows_of
from slope._kernels.layout import BESIDE_WALL, GROUPS, UNSOLVED
from slope._records import Records
from slope._section.strips import Indices

CONTENDS = 1.15  # a group this near the least factor of safety may yet hold it
RIVALS = 0.04  # one within this share must be confirmed too; less after each pass, which leaves less to gain
AGREES = 1.001


def distinct_minima(elite: Pool, count: int) -> Pool:
    """About `count` of the best surfaces that are unlike each other, with some from every group."""
    chosen = [np.empty(0, dtype=np.intp)]
    for rows, quota in _by_group(elite.outcomes, count):
        likeness = np.zeros(len(rows), dtype=np.intp)
        chosen.append(picked := np.full(quota, -1, dtype=np.intp))
        pick_unlike(elite.genes, rows, likeness, picked)
    rows = np.concatenate(chosen)
    return rows_of(elite, rows[rows >= 0])


def most_promising(outcomes: Records, count: int) -> Indices:
    """About `count` of the best, with some from every group."""
    return np.concatenate([np.empty(0, dtype=np.intp), *(rows[:quota] for rows, quota in _by_group(outcomes, count))])


def is_confirmed(summits: Records, passes: int, walked: bool) -> bool:
    """Whether several refinements agree on the least factor, and on that of each group that comes close to it.

    A walk ends with only a few walkers, so two of them are enough.
    """
    factors, groups = summits["factor"], summits["group"]
    for_least, for_rival = (2, 1) if walked else (4, 2)  # witnesses
    critical = factors[groups < BESIDE_WALL].min(initial=np.inf)
    for group in np.unique(groups[(groups < BESIDE_WALL) & (factors <= (1 + RIVALS / passes) * critical)]):
        own = factors[groups == group]
        if (own <= AGREES * own.min()).sum() < (for_rival if own.min() > critical else for_least):
            return False
    return True


def _by_group(outcomes: Records, count: int) -> list[tuple[Indices, int]]:
    """Each group's rows, best first, and its share of `count`: most goes to those that may hold the least factor."""
    order = np.argsort(outcomes["factor"], kind="stable")
    groups = outcomes["group"][order]
    members = {group: rows for group in range(GROUPS) if len(rows := order[groups == group])}
    least = {group: float(outcomes["factor"][rows[0]]) for group, rows in members.items()}
    critical = min((factor for group, factor in least.items() if group < BESIDE_WALL), default=np.inf)
    shares = {}
    for group, factor in least.items():
        if group < BESIDE_WALL:
            shares[group] = 6 if factor == critical else 4 if factor <= CONTENDS * critical else 1.5
        elif factor <= CONTENDS * critical or (group != UNSOLVED and factor <= 2 * critical):
            shares[group] = 0.5
    return [(members[group], max(round(count * share / sum(shares.values())), 1)) for group, share in shares.items()]
