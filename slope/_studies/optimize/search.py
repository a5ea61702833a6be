"""The search for the cheapest layout of one section.

Layouts are searched in grids, in which both cost and margin rise along each axis: length against strength, or the
length of a zone against its size. In each row only the strongest layout that would beat the best so far is tried, and
its failure rules out all that are shorter and weaker.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from slope._studies.optimize.arrangements import AT_ONE, LEAST_ZONE, LEVELS, arrangements
from slope._studies.optimize.cheaper_steps import cheaper_steps, is_buildable
from slope._studies.optimize.courses import Pattern
from slope._studies.optimize.estimate import Estimate
from slope._studies.optimize.layouts import Choice, Layer, Layout, zones
from slope._studies.optimize.trials import Need, Trial, Trials

# The estimated margin under which a layout is not worth a trial. A slope's layers share their force by count, and not
# by the height that each holds, so its estimate is the rougher.
_HOPELESS = {"wall": 0.85, "reinforced_slope": 0.56}


@dataclass(frozen=True)
class _Grid:
    rows: range
    columns: range
    layout: Callable[[int, int], Layout]


class Search:
    """`best` is the cheapest layout that has passed its trial."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.space = space = trials.space
        self.best: Layout | None = None
        self.dead_ends: list[Layout] = []  # for each base that was searched in vain, the last layout
        self._hopeless = _HOPELESS[space.structure.table]
        self._too_short: dict[int, int] = {}  # for each base, the longest row that no strength can save
        self._rows = cache(self._lengths_that_fit)
        self._arrangements = cache(lambda lowered, row: arrangements(self.estimate, lowered, self._steps(lowered, row)))
        deepest = space.lowerings[-1]
        rows = self._rows(deepest)
        short = self._row_near(deepest, 0.8 if space.project.wall else 1.0)
        short, long = (short, min(round(1.4 * short), rows[-1])) if short < rows[-1] else (rows[0], short)
        self.estimate = Estimate(trials, self._sparsest(deepest, short), self._sparsest(deepest, long))

    def run(self, progress: Callable[[float], None]) -> Layout | None:
        """Search afresh, with all that the trials have learnt."""
        self.best = None
        lowerings = self.space.lowerings
        lowerings = list(dict.fromkeys([lowerings[0], lowerings[len(lowerings) // 2], *lowerings]))
        for done, lowered in enumerate(lowerings):
            progress(0.6 * done / len(lowerings))
            if self.best is None:
                self._walk_to_a_pass(lowered)
            if self.best:
                self._vary_length_and_strength(lowered)
        if self.best is None:
            return None
        progress(0.6)
        self._refine()
        progress(0.8)
        refined = self.best
        for lowered in lowerings:
            self._try_even_layouts(lowered)
        if self.best != refined:
            self._refine()
        return self.best

    @property
    def budget(self) -> float:
        return self.space.cost(self.best) if self.best else math.inf

    def _trial(self, layout: Layout) -> Trial:
        trial = self.trials(layout)
        if trial.passed and self.space.cost(layout) < self.budget:
            self.best = layout
        return trial

    def _row_trial(self, layout: Layout) -> Trial:
        """The trial of a layout with one length in each tier."""
        trial = self._trial(layout)
        if Need.LENGTH in trial.need:
            self._too_short[layout.lowered] = max(layout.tiers[0][0].steps, self._too_short.get(layout.lowered, 0))
        return trial

    def _steps(self, lowered: int, row: int) -> tuple[int, ...]:
        """A row is the lowest tier's length. Each other tier's is in proportion to the height above its base."""
        space = self.space
        steps = [row]
        for tier, face in enumerate(space.faces[1:], 1):
            share = (space.faces[-1].top - face.base) / space.faces[-1].top
            allowed = space.lengths(tier, lowered)
            steps.append(min(max(round(row * share), allowed[0]), allowed[-1]))
        return tuple(steps)

    def _even(self, lowered: int, choice: Choice, patterns: list[Pattern], row: int) -> Layout:
        tiers = zip(patterns, self._steps(lowered, row), strict=True)
        return Layout(lowered, tuple(tuple(Layer(at, choice, steps) for at in courses) for courses, steps in tiers))

    def _sparsest(self, lowered: int, row: int) -> Layout:
        tiers = range(len(self.space.faces))
        patterns = [min(self.space.courses(tier, lowered).patterns, key=len) for tier in tiers]
        return self._even(lowered, self.space.choices[0], patterns, row)

    def _lengths_that_fit(self, lowered: int) -> range:
        """A twin, or the end of the section, may leave no room for the longest."""
        rows = self.space.lengths(0, lowered)

        def is_too_long(row: int) -> bool:
            return math.isinf(self.space.cost(self._sparsest(lowered, row)))

        return rows[: max(bisect_left(rows, True, key=is_too_long), 1)] if is_too_long(rows[-1]) else rows

    def _open_rows(self, lowered: int) -> range:
        """Those that are not known to be too short, and whose barest layout is within the budget."""
        rows = self._rows(lowered)
        rows = range(max(rows.start, self._too_short.get(lowered, 0) + 1), rows.stop)
        return rows[: self._affordable(rows, partial(self._sparsest, lowered), 0.98)]

    def _affordable(self, indices: range, layout: Callable[[int], Layout], share: float = 1.0) -> int:
        """How many of some layouts in order of cost would beat the best."""
        budget = self.budget
        return bisect_left(indices, True, key=lambda index: share * self.space.cost(layout(index)) >= budget)

    def _walk_to_a_pass(self, lowered: int) -> None:
        """From a short and weak layout, add what each failure lacks."""
        rows = self._rows(lowered)
        row, level, top = self._row_near(lowered, 0.6), AT_ONE, len(LEVELS) - 1
        walked: list[tuple[Layout, Trial]] = []
        while not (trial := self._row_trial(layout := self._arrangements(lowered, row)[level])).passed:
            walked.append((layout, trial))
            is_strongest = layout == self._arrangements(lowered, row)[top]
            if trial.error or (row == rows[-1] and (is_strongest or trial.need == Need.LENGTH)):
                as_close = (each for each, own in walked if own.name == trial.name and own.margin >= trial.margin)
                self.dead_ends.append(next(as_close))
                return
            shortfall = 1 / max(trial.margin, 0.6)
            if trial.need != Need.STRENGTH or is_strongest:
                row = min(max(round(row * min(shortfall**2, 1.4)), row + (len(walked) + 1) // 2), rows[-1])
            if trial.need != Need.LENGTH:
                level = min(level + round(math.log(shortfall, LEVELS[1] / LEVELS[0])) + 2 ** len(walked), top)

    def _row_near(self, lowered: int, share: float) -> int:
        """The row whose length is nearest to a share of the height."""
        rows = self._rows(lowered)
        height = self.space.faces[-1].top + lowered * self.space.course
        return min(max(round(share * height / self.space.step), rows[0]), rows[-1])

    def _vary_length_and_strength(self, lowered: int) -> None:
        columns = range(int(LEVELS.searchsorted(self._hopeless)), len(LEVELS))
        grid = _Grid(self._open_rows(lowered), columns, lambda row, level: self._arrangements(lowered, row)[level])
        self._descend(grid, self._row_trial, lambda row: row in self._open_rows(lowered))

    def _descend(self, grid: _Grid, trial: Callable[[Layout], Trial], is_open: Callable[[int], bool]) -> None:
        """Go down the rows. After each pass, go as far down its column as passes, and then along that row."""
        failed = -1  # the strongest column that has failed in a longer row

        def passes(row: int, column: int) -> bool:
            return is_open(row) and trial(grid.layout(row, column)).passed

        for row in reversed(grid.rows):
            while is_open(row) and (count := self._affordable(grid.columns, partial(grid.layout, row))):
                column = grid.columns[count - 1]
                if column <= failed or not passes(row, column):
                    failed = max(failed, column)
                    break
                shortest = _least(range(grid.rows.start, row + 1), partial(passes, column=column))
                _least(range(max(failed + 1, grid.columns.start), column + 1), partial(passes, shortest), gallop=False)
            if failed == grid.columns[-1]:
                return

    def _refine(self) -> None:
        """Shorten zones, cheapen zones, and then take single steps until none passes."""
        assert self.best
        for tier in range(len(self.best.tiers)):
            self._shorten_tier(tier)
            for _ in range(self.space.options.max_lengths - 1):
                start = self.best
                for from_top in (True, False):
                    self._shorten_an_end(start, tier, from_top)
                if self.best == start:
                    break
            for choice in reversed(self.space.choices):
                self._cheapen_the_top(tier, choice)
        while any(self._trial(each).passed for each in self._cheaper_neighbours()):
            pass

    def _cheaper_neighbours(self) -> Iterator[Layout]:
        assert self.best
        layouts = (step.layout for step in cheaper_steps(self.estimate, self.best))
        return (layout for layout in layouts if layout and self.space.cost(layout) < self.budget)

    def _worth_a_trial(self, layout: Layout) -> Trial:
        if is_buildable(self.space, layout) and self.estimate.margin(layout) >= self._hopeless:
            return self._trial(layout)
        return Trial("estimate", 0.0, False)

    def _shorten_tier(self, tier: int) -> None:
        """Tiers were lengthened together, so each may be too long."""
        start = self.best
        if start and len(start.tiers) > 1 and len({layer.steps for layer in start.tiers[tier]}) == 1:
            whole = range(len(start.tiers[tier]))
            lengths = range(self.space.lengths(tier, start.lowered).start, start.tiers[tier][0].steps + 1)
            _least(lengths, lambda steps: self._trial(start.with_zone(tier, whole, steps=steps)).passed)

    def _shorten_an_end(self, start: Layout, tier: int, from_top: bool) -> None:
        """Part the top or the bottom zone in two. A row is the shorter length, and a column the layers left long."""
        layers = start.tiers[tier]
        zone = list(zones(layers, lambda layer: layer.steps))[-1 if from_top else 0]

        def layout(steps: int, long: int) -> Layout:
            return start.with_zone(tier, zone[long:] if from_top else zone[:-long], steps=steps)

        rows = range(self.space.lengths(tier, start.lowered).start, layers[zone.start].steps)
        if columns := range(LEAST_ZONE, len(zone) - LEAST_ZONE + 1):
            self._descend(_Grid(rows, columns, layout), self._worth_a_trial, lambda _row: True)

    def _cheapen_the_top(self, tier: int, choice: Choice) -> None:
        """As many of the top layers as can be of a cheaper product."""
        assert self.best
        start, layers = self.best, self.best.tiers[tier]
        zone = list(zones(layers, lambda layer: layer.choice))[-1]
        if choice.price < layers[-1].choice.price:
            kept = range(LEAST_ZONE, len(zone) - LEAST_ZONE + 2)  # its last stands for no change

            def passes(count: int) -> bool:
                return self._worth_a_trial(start.with_zone(tier, zone[count:], choice=choice)).passed

            if kept:
                _least(kept, passes)

    def _try_even_layouts(self, lowered: int) -> None:
        """Every layout of one product, one spacing and one length in the lowest tier that would beat the best."""
        assert self.best
        upper = self.best.tiers[1:]

        def layout(choice: Choice, pattern: Pattern, row: int) -> Layout:
            return Layout(lowered, (tuple(Layer(course, choice, row) for course in pattern), *upper))

        def trial(layout: Layout) -> Trial:
            is_hopeful = is_buildable(self.space, layout) and self.estimate.margin(layout) >= self._hopeless
            return self._row_trial(layout) if is_hopeful and not upper else self._worth_a_trial(layout)

        rows = self._rows(lowered) if upper else self._open_rows(lowered)
        for pattern in self.space.courses(0, lowered).even if rows else ():
            for choice in self.space.choices:
                own = partial(layout, choice, pattern)
                rows = rows if upper else range(max(rows.start, self._too_short.get(lowered, 0) + 1), rows.stop)
                if (cheaper := rows[: self._affordable(rows, own)]) and trial(own(cheaper[-1])).passed:
                    _least(cheaper, lambda row, own=own: trial(own(row)).passed)  # type: ignore[misc]


def _least(indices: range, passes: Callable[[int], bool], gallop: bool = True) -> int:
    """The least index that passes, given that the last does. To gallop is to expect it near the last."""
    low, high, stride = indices.start, indices[-1], 1
    while gallop and high - stride >= low:
        if not passes(high - stride):
            low = high - stride + 1
            break
        high -= stride
        stride *= 2
    return low + bisect_left(range(low, high), True, key=passes)
