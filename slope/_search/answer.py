"""What a search, or a given surface, comes to."""

import math
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from slope._equilibrium.describe import INTERSLICE_TENSION, NO_STRENGTH
from slope._equilibrium.given import Inadmissible
from slope._equilibrium.outcomes import (
    HELD_BY_LAYERS,
    LOCAL_KINDS,
    MODES,
    NO_THETA,
    NOT_CONVERGED,
    OVERALL_GROUPS,
    REASONS,
    REFUSED,
    SMALL_M_ALPHA,
    UNSOLVED,
)
from slope._equilibrium.surface import LocalFailure, RefusedSurface, Surface
from slope._search.problem import Problem
from slope._search.safety_map import SafetyMap
from slope._search.second_opinion import SecondOpinion, second_opinion
from slope._search.state import Minimum, SearchState
from slope._search.warm_start import Start
from slope._search.warnings import borderline_warning, large_local_warnings, limit_notes, limit_warnings
from slope._section.arrays import Floats
from slope._thresholds import FAR_FROM_FAILURE

NOTICEABLY_LOWER = 0.999  # than the answer
CLOSE_TO_REQUIRED = 1.1  # a tension crack seldom lowers F by more


@dataclass
class Answer:
    """The part of an analysis's result that solving gives."""

    surface: Surface | None = None
    critical: tuple[Problem, Floats] | None = None  # that surface, as the kernels take it
    reason: str | None = None
    held: bool = False
    by_mode: dict[str, Surface] = field(default_factory=dict)
    local: list[LocalFailure] = field(default_factory=list)
    refused: RefusedSurface | None = None
    slope_scale: Surface | None = None
    tried: int = 1
    rejected: dict[str, int] = field(default_factory=dict)
    safety_map: SafetyMap | None = None
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    starts: dict[str, Start] = field(default_factory=dict)  # by direction


def search_answer(states: list[SearchState], required: float | None) -> Answer:
    """Join the searches in each direction: the least overall surface, and the least of each mode and local kind."""
    tally = np.sum([state.tally for state in states], axis=0)
    rejected = {REASONS[status]: int(tally[status]) for status in np.argsort(-tally) if status and tally[status]}
    answer = Answer(tried=int(tally.sum()), rejected=rejected)
    minima = [(state.problem, group, minimum) for state in states for group, minimum in state.best.items()]
    minima.sort(key=lambda each: each[2].factor)
    for problem, group, minimum in minima:
        if group < OVERALL_GROUPS:
            _add_overall(answer, problem, group, minimum)
    answer.by_mode = {mode: answer.by_mode[mode] for mode in MODES.values() if mode in answer.by_mode}
    least = answer.surface.factor_of_safety if answer.surface else math.inf
    for problem, group, minimum in minima:
        if group in LOCAL_KINDS and minimum.factor <= FAR_FROM_FAILURE * max(least, 1.0):
            _add_local(answer, problem, LOCAL_KINDS[group], minimum)
        elif group in (REFUSED, UNSOLVED) and minimum.factor < NOTICEABLY_LOWER * least:
            _add_refused(answer, second_opinion(problem, group, minimum, least, required))
    answer.warnings += large_local_warnings(answer.local, required, states[0].problem.height)
    if answer.surface is None:
        answer.held = bool(tally[HELD_BY_LAYERS]) and not tally[[SMALL_M_ALPHA, NO_THETA, NOT_CONVERGED]].any()
        answer.reason = _reason_for_none(answer)
    return answer


def _add_overall(answer: Answer, problem: Problem, group: int, minimum: Minimum) -> None:
    """Minima come lowest first."""
    if answer.surface and (group not in MODES or MODES[group] in answer.by_mode):
        return
    surface = None
    with suppress(Inadmissible):
        surface = problem.describe(minimum.surface)
    if surface is None or surface.factor_of_safety > 1.001 * minimum.factor:
        answer.warnings.append(borderline_warning(problem, minimum))
    if surface and surface.mode:
        answer.by_mode.setdefault(surface.mode, surface)
    if surface and answer.surface is None:
        answer.surface = surface
        answer.critical = problem, minimum.surface
        answer.warnings += limit_warnings(problem, surface)
        answer.notes += limit_notes(problem, surface)


def _add_local(answer: Answer, problem: Problem, kind: str, minimum: Minimum) -> None:
    if all(each.kind != kind for each in answer.local):
        with suppress(Inadmissible):
            answer.local.append(LocalFailure(kind=kind, surface=problem.describe(minimum.surface)))


def _add_refused(answer: Answer, opinion: SecondOpinion) -> None:
    answer.warnings += opinion.warnings
    answer.notes += opinion.notes
    candidates = [each for each in (answer.refused, opinion.refused) if each]
    answer.refused = min(candidates, key=lambda each: each.factor_of_safety, default=None)


def _reason_for_none(answer: Answer) -> str:
    if answer.held:
        return "the active forces of the layers exceed what drives every surface"
    if answer.local:
        return "every surface within the search's limits is a local failure; widen the limits"
    most = (
        f"most often, a surface {next(iter(answer.rejected))}"
        if answer.rejected
        else "no ground lies within its limits"
    )
    return f"the search found no admissible surface: {most}"


def add_solution_doubts(answer: Answer, required: float | None) -> None:
    """Each doubt about the critical surface's solution is a warning only if it could matter to the verdict."""
    if surface := answer.surface:
        is_close = required is not None and 1 <= surface.factor_of_safety / required < CLOSE_TO_REQUIRED
        for doubt in surface.warnings:
            matters = doubt == NO_STRENGTH or (doubt == INTERSLICE_TENSION and is_close)
            (answer.warnings if matters else answer.notes).append(doubt)
