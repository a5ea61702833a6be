"""Refine minima by a matrix-adaptation evolution strategy (Beyer and Sendhoff, 2017), with the worst trials repelling.

Each population draws offspring from a normal distribution of genes, then moves and reshapes it toward the best of them.
It learns the direction of a narrow valley, such as a corner that must stay on a thin soil, and needs no derivative.
"""

import math
from typing import NamedTuple

from slope._equilibrium.jit import inlined, kernel, subroutine
from slope._search.kernels.sampling import Trials, clip, copy_row, normal
from slope._section.arrays import Floats

UNFIT = 1e9  # the rank of a trial that has no factor, or belongs to another group
LEARNING = 1.5  # times the usual rates, since runs are short


class Populations(NamedTuple):
    """Each population's best surface so far, and its distribution: genes = mean + shape @ noise."""

    best: Trials
    mean: Floats
    shape: Floats
    path: Floats  # where the noise has lately led


class Offspring(NamedTuple):
    """What a batch of trials was drawn from, row by row."""

    noise: Floats
    move: Floats  # shape @ noise
    rank: Floats
    weights: Floats  # for each rank, best first: they sum to 1 over the better half, and -1 over the worse


@kernel
def draw(trials: Trials, counter: int, first: int, populations: Populations, offspring: Offspring) -> None:
    """Fill the trials, which are rows `first` onward of the batch."""
    size = len(offspring.weights)
    genes = trials.genes.shape[1]
    for index in range(len(trials.genes)):
        row = first + index
        population = (first + index) // size
        for gene in range(genes):
            offspring.noise[row, gene] = normal(counter + index, gene)
        for gene in range(genes):
            move = 0.0
            for other in range(genes):
                move += populations.shape[population, gene, other] * offspring.noise[row, other]
            offspring.move[row, gene] = move
            trials.genes[index, gene] = clip(populations.mean[population, gene] + move)
        trials.variants[index] = populations.best.variants[population]


@inlined
def _square(values: Floats) -> float:
    total = 0.0
    for value in values:
        total += value * value
    return total


@inlined
def _rank(
    trials: Trials, index: int, row: int, populations: Populations, population: int, offspring: Offspring
) -> float:
    """The factor, a little worse for genes past their limits. Of the unfit, the nearest to the mean come first."""
    outcome = trials.outcomes[index]
    if outcome.group != populations.best.outcomes[population].group or outcome.factor >= UNFIT:
        return UNFIT + _square(offspring.noise[row])
    if outcome.factor < populations.best.outcomes[population].factor:
        copy_row(trials, index, populations.best, population)
    beyond = 0.0
    for gene in range(trials.genes.shape[1]):
        value = populations.mean[population, gene] + offspring.move[row, gene]
        beyond += (value - clip(value)) ** 2
    return outcome.factor * (1 + 0.1 * beyond)


@inlined
def _weight(offspring: Offspring, start: int, row: int) -> float:
    place = 0
    for other in range(start, start + len(offspring.weights)):
        place += (offspring.rank[other] < offspring.rank[row]) | (
            (offspring.rank[other] == offspring.rank[row]) & (other < row)
        )
    return offspring.weights[place]


@subroutine
def _learn(mean: Floats, shape: Floats, path: Floats, offspring: Offspring, start: int) -> None:
    """Update one distribution from its offspring, whose rows begin at `start`."""
    genes = len(mean)
    parents = 2 / _square(offspring.weights)
    memory = (parents + 2) / (parents + genes + 5)
    by_path = LEARNING / ((genes + 1.3) ** 2 + parents)
    by_offspring = LEARNING * (parents + 1 / parents - 2) / ((genes + 2) ** 2 + parents)
    for gene in range(genes):
        path[gene] *= 1 - memory
    for row in range(start, start + len(offspring.weights)):
        weight = _weight(offspring, start, row)
        pull = by_offspring * weight * (1.0 if weight > 0 else genes / _square(offspring.noise[row]))
        for gene in range(genes):
            mean[gene] += max(weight, 0.0) * offspring.move[row, gene]
            path[gene] += max(weight, 0.0) * math.sqrt(parents * memory * (2 - memory)) * offspring.noise[row, gene]
            for other in range(genes):
                shape[gene, other] += pull * offspring.move[row, gene] * offspring.noise[row, other]
    growth = math.exp(memory / 2 * min(_square(path) / genes - 1, 1.0))
    for gene in range(genes):
        along = 0.0
        for other in range(genes):
            along += shape[gene, other] * path[other]
        for other in range(genes):
            shape[gene, other] = growth * ((1 - by_path) * shape[gene, other] + by_path * along * path[other])


@kernel
def adapt(trials: Trials, first: int, populations: Populations, offspring: Offspring) -> None:
    """Let each population learn from its offspring. It keeps to its group, so that each mode gets a minimum."""
    size = len(offspring.weights)
    for start in range(first, first + len(trials.genes), size):
        population = start // size
        least = math.inf
        for row in range(start, start + size):
            offspring.rank[row] = _rank(trials, row - first, row, populations, population, offspring)
            least = min(least, offspring.rank[row])
        _learn(
            populations.mean[population], populations.shape[population], populations.path[population], offspring, start
        )
        if least >= UNFIT:
            for gene in range(trials.genes.shape[1]):
                populations.mean[population, gene] = populations.best.genes[population, gene]
