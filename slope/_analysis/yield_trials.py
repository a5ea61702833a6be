"""Finds the kh at which an analysis's least factor of safety is 1, in few trials.

A search's critical surface moves with kh, so each trial is a whole search. But any one surface yields at no less than
the section does, and its own ky costs next to nothing. So each trial is made at the ky of the last one's critical
surface, and the trials close in from above. Where that cannot be had, they follow 1/F, which is nearly linear in kh.

Only a surface that has been solved at F = 1 is ever an answer: no kh is interpolated past a trial that failed.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from slope._analysis.results import AnalysisResult
from slope._equilibrium.outcomes import NO_DRIVING_FORCE, NO_THETA, NOT_CONVERGED, REASONS, SMALL_M_ALPHA
from slope._equilibrium.surface import Surface
from slope._model.analysis import Analysis, Circle
from slope._model.plan import Run

Solve = Callable[[Run], AnalysisResult]

MOST_KH = 2.0  # as much as a file may give
FIRST_STEP = 0.1
MOST_TRIALS = 40
SEARCH_TOLERANCE = 5e-4  # on F; the last search's surface is then solved to the finer one
SURFACE_TOLERANCE = 1e-5
SAME_SURFACE = 1e-3  # on F, between a search's surface and the same one given
NOTICEABLE = 0.01  # in F
NARROWEST = 1e-4  # in kh, of a bracket round a step in F or the edge of the solutions


class NoYield(Exception):
    """There is no yield acceleration, with the reason in words."""


@dataclass(frozen=True)
class Found:
    """The surface at F = 1, and the last trial, whose doubts apply to it."""

    kh: float
    surface: Surface
    trial: AnalysisResult


def find_yield(run: Run, solve: Solve, trials: list[AnalysisResult]) -> Found:
    """Each trial is added to `trials`. Raises NoYield if there is none."""
    found = _closed_in(run, solve, trials)
    refused = found.trial.refused
    if refused and refused.factor_of_safety < 1 - NOTICEABLE:
        return _passed_over(run, solve, trials, found.kh) or found
    return found


def _passed_over(run: Run, solve: Solve, trials: list[AnalysisResult], ky: float) -> Found | None:
    """The mechanism that a gentler trial counted, if it yields before `ky`.

    Strong shaking can make a search refuse a whole mechanism, such as sliding on a wall's base. Its F then rises again
    past that mechanism's own ky, and the trials close in on a later one.
    """
    counted = [
        replace(trial, surface=surface)
        for trial in filter(_stands, trials)
        for surface in trial.surfaces_by_mode.values()
    ]
    yields = filter(None, (own_yield(run, each, solve) for each in counted))
    first = min(yields, key=lambda each: each.kh, default=None)
    if first is None or first.kh > ky - NARROWEST:
        return None
    trials.append(trial := solve(replace(run, kh=first.kh)))
    lower = None if _stands(trial) else own_yield(run, trial, solve)
    return lower or replace(first, trial=trial)


def _closed_in(run: Run, solve: Solve, trials: list[AnalysisResult]) -> Found:
    tolerance = SEARCH_TOLERANCE if run.analysis.search else SURFACE_TOLERANCE
    bracket = _Bracket()
    kh, predicted = 0.0, None
    for _ in range(MOST_TRIALS):
        trial = solve(replace(run, kh=kh))
        trials.append(trial)
        if trial.surface and kh > 0 and abs(trial.surface.factor_of_safety - 1) <= tolerance:
            return own_yield(run, trial, solve) or Found(kh, trial.surface, trial)
        if predicted and _stands(trial):  # this search found nothing as low as the last one's surface
            return replace(predicted, trial=trial)
        bracket.add(trial)
        predicted = own_yield(run, trial, solve)
        if predicted and bracket.ceiling and predicted.kh >= bracket.ceiling.kh:
            predicted = None
        kh = predicted.kh if predicted else bracket.next_kh()
    raise NoYield(f"F did not settle at 1 in {MOST_TRIALS} trials")


def own_yield(run: Run, trial: AnalysisResult, solve: Solve) -> Found | None:
    """Where a search's critical surface yields by itself; None if that cannot be had."""
    if run.analysis.search is None or trial.surface is None:
        return None
    given = replace(run, analysis=_as_given(run.analysis, trial.surface))
    again = solve(replace(given, kh=trial.kh)).factor_of_safety
    if again and abs(again / trial.surface.factor_of_safety - 1) <= SAME_SURFACE:
        with suppress(NoYield):
            found = find_yield(given, solve, [])
            if found.surface.direction == trial.surface.direction:
                return replace(found, trial=trial)
    return None


def _as_given(search: Analysis, surface: Surface) -> Analysis:
    keys: dict[str, Any] = dict.fromkeys(search.search_keys)
    if surface.center and surface.radius:
        return search.model_copy(
            update=keys | {"circle": Circle.model_construct(center=surface.center, radius=surface.radius)}
        )
    return search.model_copy(update=keys | {"polyline": surface.points})


def _stands(trial: AnalysisResult) -> bool:
    """Whether F is above 1, or is missing only because nothing drives the mass."""
    if trial.surface:
        return trial.surface.factor_of_safety > 1
    has_failures = any(REASONS[each] in trial.surfaces_rejected for each in (SMALL_M_ALPHA, NO_THETA, NOT_CONVERGED))
    return trial.held or (REASONS[NO_DRIVING_FORCE] in trial.surfaces_rejected and not has_failures)


class _Bracket:
    """The highest trial that stands, and the lowest that fails or has no solution."""

    def __init__(self) -> None:
        self.floor: AnalysisResult | None = None
        self.ceiling: AnalysisResult | None = None
        self.solved: list[tuple[float, float]] = []  # kh and 1/F
        self.widths: list[float] = []

    def add(self, trial: AnalysisResult) -> None:
        if trial.factor_of_safety:
            self.solved.append((trial.kh, 1 / trial.factor_of_safety))
        if _stands(trial):
            self.floor = trial
        elif self.floor is None:
            raise NoYield(_without_earthquake(trial))
        else:
            self.ceiling = trial

    def next_kh(self) -> float:
        """By the secant while that stays inside and keeps narrowing the bracket; otherwise by halving or doubling."""
        assert self.floor
        low = self.floor.kh
        guess = self._secant()
        if self.ceiling is None:
            if low >= MOST_KH:
                raise NoYield(f"{_state(self.floor)} even at kh = {MOST_KH:g}")
            return min(guess if guess and guess > low else max(2 * low, FIRST_STEP), MOST_KH)
        high = self.ceiling.kh
        self.widths.append(high - low)
        is_slow = len(self.widths) > 3 and self.widths[-1] > self.widths[-4] / 2
        if guess and low < guess < high and not is_slow:
            return guess
        if high - low < NARROWEST:
            raise NoYield(f"at kh = {low:.3f} {_state(self.floor)}, and just above it {_state(self.ceiling)}")
        return (low + high) / 2

    def _secant(self) -> float | None:
        if len(self.solved) < 2:
            return None
        (kh_0, inverse_0), (kh_1, inverse_1) = self.solved[-2:]
        return kh_1 + (1 - inverse_1) * (kh_1 - kh_0) / (inverse_1 - inverse_0) if inverse_1 != inverse_0 else None


def _state(trial: AnalysisResult) -> str:
    return f"F is {trial.factor_of_safety:.3f}" if trial.surface else str(trial.reason)


def _without_earthquake(trial: AnalysisResult) -> str:
    state = f"with kh = 0{f' and kv = {trial.kv:g}' if trial.kv else ''}, {_state(trial)}"
    return f"{state}, so the mass slides without any horizontal acceleration" if trial.surface else state
