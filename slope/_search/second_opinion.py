"""A second method's opinion of a surface that a search does not count, although it looks more critical."""

from contextlib import suppress
from dataclasses import dataclass, replace

from slope._equilibrium.given import Inadmissible
from slope._equilibrium.outcomes import REASONS, REFUSED, UNSOLVED
from slope._equilibrium.surface import RefusedSurface, Surface
from slope._search.problem import Problem
from slope._search.state import Minimum
from slope._search.warnings import place_of

NAMES = {"bishop": "Bishop's", "spencer": "Spencer's", "morgenstern-price": "Morgenstern-Price's"}
CONFIRMS = 0.99  # a second method bears a surface out if it too is below this share of the search's answer


@dataclass(frozen=True)
class SecondOpinion:
    refused: RefusedSurface | None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def second_method(problem: Problem) -> Problem:
    """The same search by Bishop's method if it is among circles, and otherwise by the other rigorous one."""
    other = "morgenstern-price" if problem.analysis.method == "spencer" else "spencer"
    method = "bishop" if problem.analysis.is_circular else other
    return replace(problem, analysis=problem.analysis.model_copy(update={"method": method}))


def second_opinion(
    problem: Problem, group: int, minimum: Minimum, least: float, required: float | None
) -> SecondOpinion:
    """Of the least surface with a REFUSED root, or with none. `least` is the search's own answer."""
    second = second_method(problem)
    method = second.analysis.method
    other = _solved(second, minimum)
    is_borne_out = other is not None and other.factor_of_safety < CONFIRMS * least
    reason = f"it {REASONS[minimum.status]}; {NAMES[method]} method {_says(second, minimum, other)}"
    refused = None
    if group == REFUSED and (own := _solved(replace(problem, searching=False), minimum)):
        refused = RefusedSurface(surface=own, method=problem.analysis.method, reason=reason)
    elif other and is_borne_out:
        refused = RefusedSurface(surface=other, method=method, reason=f"it {REASONS[minimum.status]}")
    subject = f"The surface {place_of(problem, minimum)} is not counted: {reason}"
    if other and is_borne_out and other.factor_of_safety < (required or 1.0) <= least:
        return SecondOpinion(
            refused, warnings=(f'{subject}, which would fail. Run the search with method = "{method}".',)
        )
    if group == UNSOLVED and minimum.factor < CONFIRMS * least:
        return SecondOpinion(refused, notes=(f"{subject}. Force equilibrium alone gives {minimum.factor:.3f}.",))
    return SecondOpinion(refused)


def _says(second: Problem, minimum: Minimum, searched: Surface | None) -> str:
    """What the second method makes of the surface: in a search, or failing that as a given one."""
    if searched:
        return f"gives it {searched.factor_of_safety:.3f}"
    if given := _solved(replace(second, searching=False), minimum):
        return f"gives it {given.factor_of_safety:.3f}, by a root that its own search would also refuse"
    return "has no admissible solution for it"


def _solved(problem: Problem, minimum: Minimum) -> Surface | None:
    with suppress(Inadmissible):
        return problem.describe(minimum.surface)
    return None
