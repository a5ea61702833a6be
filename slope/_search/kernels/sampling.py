"""Spread genes over a space and keep the best. A random number is a hash of a counter, so threads change nothing."""

import math
from typing import NamedTuple

import numpy as np

from slope._equilibrium.jit import brief_kernel, inlined, kernel
from slope._equilibrium.outcomes import OVERALL_GROUPS
from slope._section.arrays import Floats, Indices, Records


class Trials(NamedTuple):
    """Surfaces, as their genes and variant, with their outcomes."""

    genes: Floats
    variants: Indices
    outcomes: Records


APART = 0.12  # how far apart, in some gene, two seeds must be
UNLIKE, SAME_ENDS, SAME = range(3)


def rows_of(pool: Trials, rows: slice | Indices) -> Trials:
    return Trials(pool.genes[rows], pool.variants[rows], pool.outcomes[rows])


def joined(pools: list[Trials]) -> Trials:
    return Trials(*map(np.concatenate, zip(*pools, strict=True)))


@inlined
def _bits(counter: int, stream: int) -> np.uint64:
    """The SplitMix64 mixing function."""
    bits = np.uint64(counter * 256 + stream + 1) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    return (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)


@inlined
def uniform(counter: int, stream: int) -> float:
    """A number in [0, 1)."""
    return float(np.int64(_bits(counter, stream) >> np.uint64(11))) / 2.0**53


@inlined
def normal(counter: int, stream: int) -> float:
    """A nearly normal number of unit variance, and never 0: the sum of three uniform ones."""
    bits = np.int64(_bits(counter, stream) >> np.uint64(16))
    return ((bits & 0xFFFF) + (bits >> 16 & 0xFFFF) + (bits >> 32) - 98302.5) / 32768


@inlined
def _pick(count: int, counter: int, stream: int) -> int:
    return int(uniform(counter, stream) * count)


@inlined
def clip(gene: float) -> float:
    return min(max(gene, 0.0), 1.0)


@inlined
def copy_row(source: Trials, index: int, target: Trials, place: int) -> None:
    for gene in range(source.genes.shape[1]):
        target.genes[place, gene] = source.genes[index, gene]
    target.variants[place] = source.variants[index]
    kept = target.outcomes[place]
    found = source.outcomes[index]
    kept.factor = found.factor
    kept.status = found.status
    kept.group = found.group


@kernel
def sample_evenly(trials: Trials, counter: int, strides: Floats, weighted_variants: Indices) -> None:
    """Spread trials evenly by an additive sequence. It overshoots a little, to try the limits themselves."""
    for index in range(len(trials.genes)):
        for gene in range(len(strides)):
            place = 0.5 + (counter + index) * strides[gene]
            trials.genes[index, gene] = clip(1.04 * (place - math.floor(place)) - 0.02)
        trials.variants[index] = weighted_variants[_pick(len(weighted_variants), counter + index, 0)]


@inlined
def _rank(archive: Trials, niche: int) -> float:
    outcome = archive.outcomes[niche]
    return math.inf if outcome.group >= OVERALL_GROUPS else outcome.factor


@kernel
def breed(trials: Trials, counter: int, archive: Trials, filled: Indices, weighted_variants: Indices) -> None:
    """Vary the best surface of a niche, which improves the whole safety map and not only its least value."""
    for index in range(len(trials.genes)):
        draw = counter + index
        one = filled[_pick(len(filled), draw, 0)]
        other = filled[_pick(len(filled), draw, 1)]
        parent = one if _rank(archive, one) <= _rank(archive, other) else other
        reach = 0.02 + 0.25 * uniform(draw, 2) ** 2
        for gene in range(trials.genes.shape[1]):
            shift = 3 * uniform(draw, 4 + gene) - 1.5  # a third of the genes stay, so that a key point is kept
            trials.genes[index, gene] = clip(archive.genes[parent, gene] + reach * shift * (abs(shift) < 1))
        other_variant = _pick(5 * len(weighted_variants), draw, 3)
        trials.variants[index] = (
            weighted_variants[other_variant] if other_variant < len(weighted_variants) else archive.variants[parent]
        )


@brief_kernel
def keep_best(trials: Trials, bins: Indices, archive: Trials, filled: Indices, count: int) -> int:
    """Keep the best trial of each niche: a group, and a bin of each gene. Returns how many."""
    for index in range(len(trials.genes)):
        outcome = trials.outcomes[index]
        niche = outcome.group
        for gene in range(len(bins)):
            niche = niche * bins[gene] + min(int(trials.genes[index, gene] * bins[gene]), bins[gene] - 1)
        if outcome.factor < archive.outcomes[niche].factor:
            if archive.outcomes[niche].factor == math.inf:
                filled[count] = niche
                count += 1
            copy_row(trials, index, archive, niche)
    return count


@kernel
def pick_distinct(genes: Floats, rows: Indices, likeness: Indices, picked: Indices) -> None:
    """Pick from `rows`, best first, while there are any unlike all those picked. `likeness` starts as UNLIKE.

    Every third has ends unlike all the others', however poor it looks before it is refined.
    """
    for turn in range(len(picked)):
        choice = -1
        for place in range(len(rows)):
            if likeness[place] == UNLIKE or (likeness[place] == SAME_ENDS and choice < 0):
                choice = place
                if likeness[place] == UNLIKE or turn % 3 != 2:
                    break
        if choice < 0:
            return
        picked[turn] = rows[choice]
        for place in range(len(rows)):
            gene = 0
            while gene < genes.shape[1] and abs(genes[rows[place], gene] - genes[rows[choice], gene]) <= APART:
                gene += 1
            likeness[place] = max(likeness[place], SAME if gene == genes.shape[1] else SAME_ENDS * (gene >= 2))


@brief_kernel
def keep_least(outcomes: Records, surfaces: Floats, least: Records, shapes: Floats, tally: Indices) -> None:
    """Count each status, and keep each group's best surface."""
    for index in range(len(outcomes)):
        found = outcomes[index]
        kept = least[found.group]
        tally[found.status] += 1
        if found.factor < kept.factor:
            kept.factor = found.factor
            kept.status = found.status
            for place in range(surfaces.shape[1]):
                shapes[found.group, place] = surfaces[index, place]
