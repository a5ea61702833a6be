"""The optimiser that every search runs on.

It samples the whole space evenly, breeds from the best surface of each niche, then refines many distinct minima side by
side, dropping the worse ones as it goes. What it tries depends on the budget alone, never on the threads.
Polylines with free corners are only sampled here; `random_descent` refines them.
"""

from collections.abc import Callable

import numpy as np

from slope._equilibrium.outcomes import GROUPS, OUTCOME, SOLVED
from slope._search.families import Family
from slope._search.kernels.evolution_strategy import Offspring, Populations, adapt, draw
from slope._search.kernels.sampling import Trials, breed, keep_best, rows_of, sample_evenly
from slope._search.kernels.space import FROM_FRONT
from slope._search.seeds import distinct_minima, most_promising
from slope._search.state import SearchState
from slope._section.arrays import Floats, Indices

BATCH = 65_536  # rows in memory at once
POPULATIONS_PER_GENE = 50  # at most

ROUNDS = (1, 1, 1.5, 1.5)  # the length of each round of refining, and the fall in populations after it
CULL = 2.2

Propose = Callable[[Trials, int, int], None]  # fills trials, given their counter and their first row
Learn = Callable[[Trials, int], None]  # sees them solved


def empty_trials(rows: int, genes: int) -> Trials:
    return Trials(np.empty((rows, genes)), np.empty(rows, dtype=np.intp), np.empty(rows, OUTCOME))


def _populations(seeds: Trials, spread: float) -> Populations:
    count, genes = seeds.genes.shape
    return Populations(
        seeds, seeds.genes.copy(), np.tile(spread * np.eye(genes), (count, 1, 1)), np.zeros((count, genes))
    )


class Optimiser:
    """Explores one family, keeping the best surface of each niche."""

    def __init__(self, state: SearchState, family: Family) -> None:
        self.state = state
        self.family = family
        self.genes = len(family.bins)
        self.bins = np.array(family.bins, dtype=np.intp)
        self.archive = empty_trials(GROUPS * int(self.bins.prod()), self.genes)
        self.archive.outcomes["factor"] = np.inf
        self.filled = np.empty(len(self.archive.genes), dtype=np.intp)
        self.filled_count = 0
        self.room = empty_trials(0, self.genes)  # reused by every batch
        self.surface_room = np.empty((0, family.width))
        self.trials = self.room
        self.surfaces = self.surface_room

    def search(self, budget: int) -> None:
        """Try about `budget` surfaces."""
        generations = 6 + 2 * self.genes
        most = POPULATIONS_PER_GENE * min(self.genes, 6)
        populations = min(max(int(0.6 * budget * most / (generations * self.cost(most))), 1), most)
        longest = generations * max(self.genes - 2, 1)  # circles gain nothing from more
        generations = max(min(longest, round(0.6 * budget / self.cost(populations))), 1)
        sampled = max(budget - int(generations * self.cost(populations)), 20)
        self.sample(sampled // 2, sampled - sampled // 2)
        self.refine(distinct_minima(self.elite(), populations), generations, 0.04)

    @property
    def offspring_count(self) -> int:
        return 10 + 2 * (self.genes // 4)

    def cost(self, populations: int) -> float:
        """The surfaces that refining this many seeds takes, for each of its `generations`."""
        return self.offspring_count * sum(
            length * max(populations / CULL**turn, 1) for turn, length in enumerate(ROUNDS)
        )

    def elite(self) -> Trials:
        """The best surface of every niche that has one."""
        return rows_of(self.archive, self.filled[: self.filled_count])

    def sample(self, evenly: int, bred: int) -> None:
        """Spread some surfaces evenly, and breed some more from the best."""
        self._sample_evenly(evenly)
        batch = min(max(bred // 6, 200), BATCH)
        for done in range(0, bred, batch):
            if self.filled_count == 0:
                self._sample_evenly(min(batch, bred - done))
            else:
                self.breed_from(self.archive, self.filled[: self.filled_count], min(batch, bred - done))

    def breed_from(self, pool: Trials, parents: Indices, count: int) -> None:
        """Try variations of these rows of the pool."""
        self._try(count, lambda trials, at, _: breed(trials, at, pool, parents, self.family.weighted_variants))

    def retry(self, genes: Floats, variants: Indices) -> None:
        """Try the genes of another search of this family. A guide that is gone gives way to the last one."""
        counted_from = self.state.tried
        variants = variants.clip(self.family.weighted_variants.min(), self.family.weighted_variants.max())

        def copy(trials: Trials, counter: int, _: int) -> None:
            rows = slice(counter - counted_from, counter - counted_from + len(trials.genes))
            trials.genes[:] = genes[rows]
            trials.variants[:] = variants[rows]

        self._try(len(genes), copy)

    def _sample_evenly(self, count: int) -> None:
        root = 2.0
        for _ in range(30):  # the generalised golden ratio, whose powers give the most even additive sequence
            root = (1 + root) ** (1 / (self.genes + 1))
        strides = root ** -np.arange(1.0, self.genes + 1)
        for done in range(0, count, BATCH):
            self._try(
                min(BATCH, count - done),
                lambda trials, at, _: sample_evenly(trials, at, strides, self.family.weighted_variants),
            )

    def refine(self, seeds: Trials, generations: int, spread: float) -> None:
        """Evolve a population round each seed, culling them after each round. In the last, they leave their guides."""
        if len(seeds.genes):
            populations = _populations(seeds, spread)
            for turn, length in enumerate(ROUNDS[:-1], 1):
                self._evolve(populations, int(length * generations))
                kept = most_promising(populations.best.outcomes, int(len(seeds.genes) / CULL**turn))
                self.state.local_minima.append(np.delete(populations.best.outcomes, kept))
                populations = Populations(rows_of(populations.best, kept), *(part[kept] for part in populations[1:]))
            variants = populations.best.variants
            variants[self.family.space.variants["kind"][variants] != FROM_FRONT] = 0
            self._evolve(populations := _populations(populations.best, spread / 2), int(ROUNDS[-1] * generations))
            self.state.local_minima.append(populations.best.outcomes)

    def _evolve(self, populations: Populations, generations: int) -> None:
        size = self.offspring_count
        rows = size * len(populations.mean)
        weights = np.log((size + 1) / 2 / np.arange(1, size // 2 + 1))
        weights = np.append(weights, -weights[::-1]) / weights.sum()
        offspring = Offspring(np.empty((rows, self.genes)), np.empty((rows, self.genes)), np.empty(rows), weights)
        for _ in range(generations):
            self._try(
                rows,
                lambda trials, counter, first: draw(trials, counter, first, populations, offspring),
                lambda trials, first: adapt(trials, first, populations, offspring),
                size,
            )

    def _try(self, count: int, propose: Propose, learn: Learn | None = None, unit: int = 1) -> None:
        """Solve a batch, and file the best of each niche."""
        if count > len(self.room.genes):
            self.room = empty_trials(count, self.genes)
            self.surface_room = np.empty((count, self.family.width))
        if count != len(self.surfaces):
            self.trials = rows_of(self.room, slice(count))
            self.surfaces = self.surface_room[:count]
        family = self.family
        trials = self.trials
        surfaces = self.surfaces
        counter = self.state.tried

        def part(first: int, stop: int) -> Trials:
            return trials if stop - first == count else rows_of(trials, slice(first, stop))

        def shape(first: int, stop: int) -> None:
            propose(own := part(first, stop), counter + first, first)
            family.shape(family.space, own.genes, own.variants, surfaces[first:stop], own.outcomes)

        def see(first: int, stop: int) -> None:
            if learn:
                learn(part(first, stop), first)

        self.state.solve(surfaces, trials.outcomes, shape, see, unit)
        self.filled_count = keep_best(trials, self.bins, self.archive, self.filled, self.filled_count)

    def seeds(self, count: int) -> Floats:
        """About `count` of the best surfaces so far that are unlike each other."""
        best = distinct_minima(self.elite(), count)
        surfaces = np.zeros((len(best.genes), self.family.width))
        self.family.shape(self.family.space, best.genes, best.variants, surfaces, best.outcomes)
        return surfaces[best.outcomes["status"] == SOLVED]
