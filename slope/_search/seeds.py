"""Which surfaces are worth refining."""

import numpy as np

from slope._equilibrium.outcomes import GROUPS, INTERNAL, OVERALL_GROUPS, REFUSED, SEAM
from slope._search.kernels.sampling import Trials, pick_distinct, rows_of
from slope._section.arrays import Indices, Records
from slope._thresholds import FAR_FROM_FAILURE

CONTENDS = 1.15  # a group this near the least factor of safety may yet hold it
RIVALS = 0.04  # one within this share must be confirmed too; less after each pass, which leaves less to gain
AGREES = 1.001


def distinct_minima(elite: Trials, count: int) -> Trials:
    """About `count` of the best surfaces that are unlike each other, with some from every group."""
    chosen = [np.empty(0, dtype=np.intp)]
    for rows, quota in _by_group(elite.outcomes, count):
        likeness = np.zeros(len(rows), dtype=np.intp)
        chosen.append(picked := np.full(quota, -1, dtype=np.intp))
        pick_distinct(elite.genes, rows, likeness, picked)
    rows = np.concatenate(chosen)
    return rows_of(elite, rows[rows >= 0])


def most_promising(outcomes: Records, count: int) -> Indices:
    """About `count` of the best, with some from every group."""
    return np.concatenate([np.empty(0, dtype=np.intp), *(rows[:quota] for rows, quota in _by_group(outcomes, count))])


def is_confirmed(local_minima: Records, passes: int, by_descent: bool) -> bool:
    """Whether several refinements agree on the least factor, and on that of each group that comes close to it.

    Only a few random descents run to the end, so two of them are enough. But they follow each other, and among the
    layers there is a minimum for each that can be slid on or passed. So one pass never confirms an internal surface.
    """
    factors = local_minima["factor"]
    groups = local_minima["group"]
    for_least, for_rival = (2, 1) if by_descent else (4, 2)  # how many must agree
    critical = factors[groups < OVERALL_GROUPS].min(initial=np.inf)
    for group in np.unique(groups[(groups < OVERALL_GROUPS) & (factors <= (1 + RIVALS / passes) * critical)]):
        own = factors[groups == group]
        if by_descent and passes == 1 and group == INTERNAL:
            return False
        if (own <= AGREES * own.min()).sum() < (for_rival if own.min() > critical else for_least):
            return False
    return True


def _by_group(outcomes: Records, count: int) -> list[tuple[Indices, int]]:
    """Each group's rows, best first, and its share of `count`: most goes to those that may hold the least factor."""
    order = np.argsort(outcomes["factor"], kind="stable")
    groups = outcomes["group"][order]
    members = {group: rows for group in range(GROUPS) if len(rows := order[groups == group])}
    least = {group: float(outcomes["factor"][rows[0]]) for group, rows in members.items()}
    critical = min((factor for group, factor in least.items() if group < OVERALL_GROUPS), default=np.inf)
    shares = {}
    for group, factor in least.items():
        if group < OVERALL_GROUPS:
            shares[group] = 6 if factor == critical else 4 if factor <= CONTENDS * critical else 1.5
        elif factor <= CONTENDS * critical or (group < REFUSED and factor <= FAR_FROM_FAILURE * max(critical, 1.0)):
            shares[group] = 2 if group == SEAM else 0.5  # a slip in a seam has little room
    return [(members[group], max(round(count * share / sum(shares.values())), 1)) for group, share in shares.items()]
