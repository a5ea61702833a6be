"""The sample-and-refine driver that every search runs on.

It surveys the whole space, breeds from the best surface of each niche, then refines many distinct minima side by side
as islands, dropping the worse ones as it goes. What it tries depends on the budget alone, never on the threads.
Polylines with free corners are only sampled here; `walk` refines them.
"""

from collections.abc import Callable

import numpy as np

from slope._kernels.climb import Brood, Islands, adapt, draw
from slope._kernels.evolve import Pool, breed, keep_best, rows_of, survey
from slope._kernels.layout import GROUPS, OUTCOME, SOLVED
from slope._kernels.space import FROM_FRONT
from slope._search.families import Family
from slope._search.ledger import Ledger
from slope._search.seeds import distinct_minima, most_promising
from slope._section.strips import Floats

BATCH = 65_536  # rows in memory at once
ISLANDS_PER_GENE = 50  # at most

ROUNDS, CULL = (1, 1, 1.5, 1.5), 2.2  # the length of each round of refining, and the fall in islands after it

Propose = Callable[[Pool, int, int], None]  # fills trials, given their counter and their first row
Learn = Callable[[Pool, int], None]  # sees them solved


def empty_pool(rows: int, genes: int) -> Pool:
    return Pool(np.empty((rows, genes)), np.empty(rows, dtype=np.intp), np.empty(rows, OUTCOME))


def _islands(seeds: Pool, spread: float) -> Islands:
    count, genes = seeds.genes.shape
    return Islands(seeds, seeds.genes.copy(), np.tile(spread * np.eye(genes), (count, 1, 1)), np.zeros((count, genes)))


class Explorer:
    """Explores one family, keeping the best surface of each niche."""

    def __init__(self, ledger: Ledger, family: Family) -> None:
        self.ledger, self.family, self.genes = ledger, family, len(family.bins)
        self.bins = np.array(family.bins, dtype=np.intp)
        self.archive = empty_pool(GROUPS * int(self.bins.prod()), self.genes)
        self.archive.outcomes["factor"] = np.inf
        self.filled, self.filled_count = np.empty(len(self.archive.genes), dtype=np.intp), 0
        self.room, self.surface_room = empty_pool(0, self.genes), np.empty((0, family.width))  # reused by every batch
        self.trials, self.surfaces = self.room, self.surface_room

    def search(self, budget: int) -> None:
        """Try about `budget` surfaces."""
        generations = 6 + 2 * self.genes
        most = ISLANDS_PER_GENE * min(self.genes, 6)
        islands = min(max(int(0.6 * budget * most / (generations * self.cost(most))), 1), most)
        longest = generations * max(self.genes - 2, 1)  # circles gain nothing from more
        generations = max(min(longest, round(0.6 * budget / self.cost(islands))), 1)
        sampled = max(budget - int(generations * self.cost(islands)), 20)
        self.sample(sampled // 2, sampled - sampled // 2)
        self.refine(distinct_minima(self.elite(), islands), generations, 0.04)

    @property
    def brood_size(self) -> int:
        return 10 + 2 * (self.genes // 4)

    def cost(self, islands: int) -> float:
        """The surfaces that refining this many seeds takes, for each of its `generations`."""
        return self.brood_size * sum(length * max(islands / CULL**turn, 1) for turn, length in enumerate(ROUNDS))

    def elite(self) -> Pool:
        """The best surface of every niche that has one."""
        return rows_of(self.archive, self.filled[: self.filled_count])

    def sample(self, surveyed: int, bred: int) -> None:
        """Spread some surfaces evenly, and breed some more from the best."""
        self._survey(surveyed)
        batch = min(max(bred // 6, 200), BATCH)
        for done in range(0, bred, batch):
            if self.filled_count == 0:
                self._survey(min(batch, bred - done))
            else:
                self._try(min(batch, bred - done), self._breed)

    def _survey(self, count: int) -> None:
        root = 2.0
        for _ in range(30):  # the generalised golden ratio, whose powers give the most even additive sequence
            root = (1 + root) ** (1 / (self.genes + 1))
        strides = root ** -np.arange(1.0, self.genes + 1)
        for done in range(0, count, BATCH):
            self._try(min(BATCH, count - done), lambda trials, at, _: survey(trials, at, strides, self.family.deck))

    def _breed(self, trials: Pool, counter: int, _: int) -> None:
        breed(trials, counter, self.archive, self.filled[: self.filled_count], self.family.deck)

    def refine(self, seeds: Pool, generations: int, spread: float) -> None:
        """Evolve an island round each seed, culling them after each round. In the last, they leave their guides."""
        if len(seeds.genes):
            islands = _islands(seeds, spread)
            for turn, length in enumerate(ROUNDS[:-1], 1):
                self._evolve(islands, int(length * generations))
                kept = most_promising(islands.best.outcomes, int(len(seeds.genes) / CULL**turn))
                self.ledger.summits.append(np.delete(islands.best.outcomes, kept))
                islands = Islands(rows_of(islands.best, kept), *(part[kept] for part in islands[1:]))
            variants = islands.best.variants
            variants[self.family.space.variants["kind"][variants] != FROM_FRONT] = 0
            self._evolve(islands := _islands(islands.best, spread / 2), int(ROUNDS[-1] * generations))
            self.ledger.summits.append(islands.best.outcomes)

    def _evolve(self, islands: Islands, generations: int) -> None:
        size = self.brood_size
        rows, weights = size * len(islands.mean), np.log((size + 1) / 2 / np.arange(1, size // 2 + 1))
        weights = np.append(weights, -weights[::-1]) / weights.sum()
        brood = Brood(np.empty((rows, self.genes)), np.empty((rows, self.genes)), np.empty(rows), weights)
        for _ in range(generations):
            self._try(
                rows,
                lambda trials, counter, first: draw(trials, counter, first, islands, brood),
                lambda trials, first: adapt(trials, first, islands, brood),
                size,
            )

    def _try(self, count: int, propose: Propose, learn: Learn | None = None, unit: int = 1) -> None:
        """Solve a batch, and file the best of each niche."""
        if count > len(self.room.genes):
            self.room, self.surface_room = empty_pool(count, self.genes), np.empty((count, self.family.width))
        if count != len(self.surfaces):
            self.trials, self.surfaces = rows_of(self.room, slice(count)), self.surface_room[:count]
        family, trials, surfaces, counter = self.family, self.trials, self.surfaces, self.ledger.tried

        def part(first: int, stop: int) -> Pool:
            return trials if stop - first == count else rows_of(trials, slice(first, stop))

        def shape(first: int, stop: int) -> None:
            propose(own := part(first, stop), counter + first, first)
            family.shape(family.space, own.genes, own.variants, surfaces[first:stop], own.outcomes)

        def see(first: int, stop: int) -> None:
            if learn:
                learn(part(first, stop), first)

        self.ledger.solve(surfaces, trials.outcomes, shape, see, unit)
        self.filled_count = keep_best(trials, self.bins, self.archive, self.filled, self.filled_count)

    def seeds(self, count: int) -> Floats:
        """About `count` of the best surfaces so far that are unlike each other."""
        best = distinct_minima(self.elite(), count)
        surfaces = np.zeros((len(best.genes), self.family.width))
        self.family.shape(self.family.space, best.genes, best.variants, surfaces, best.outcomes)
        return surfaces[best.outcomes["status"] == SOLVED]
