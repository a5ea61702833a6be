"""The least or greatest value of one key at which everything passes.

Every step is run. Halving the range would be quicker, but is right only where passing is monotonic, and it need not
be: longer layers weigh more on soft ground, and a surcharge helps pullout while it harms all else.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, Self

from slope._errors import ProjectError, in_file
from slope._model.project import Project
from slope._studies.columns import has_targets
from slope._studies.outcome import SEPARATOR
from slope._studies.sweep import SweepRows
from slope._studies.values import Steps
from slope._studies.variants import Variants, check_numeric, grid, naming_key
from slope._text import counted


@dataclass(frozen=True, eq=False)
class DesignAnswer:
    """What the rows of a design come to. The public `Design` describes each field."""

    key: str
    value: float | None
    governs: str | None
    greatest: bool
    passing: tuple[tuple[float, float], ...]
    monotonic: bool
    warnings: tuple[str, ...]
    rows: SweepRows = field(repr=False)
    _index: int = field(repr=False)  # the row of `value`; without one, the row that comes closest

    @classmethod
    def _from_rows(cls, rows: SweepRows, key: str, greatest: bool) -> Self:
        order = range(len(rows))[::-1] if greatest else range(len(rows))
        passing = _passing_ranges(rows, key)
        place = next((place for place, index in enumerate(order) if rows[index]["passed"]), None)
        if place is None:
            index = max(order, key=lambda index: (rows[index]["governs"] is not None, rows[index]["margin"] or 0))
            governs = rows[index]["governs"]
            monotonic = True
            warnings = []
        else:
            index = order[place]
            governs = (rows[order[place - 1]]["governs"] if place else None) or rows[index]["governs"]
            monotonic = all(rows[each]["passed"] for each in order[place:])
            warnings = [] if monotonic else [_not_monotonic(passing)]
            warnings += _untried_warnings(rows, key, order[:place], greatest)
        return cls(
            key=key,
            value=None if place is None else rows[index][key],
            governs=governs,
            greatest=greatest,
            passing=passing,
            monotonic=monotonic,
            warnings=(*warnings, *_row_warnings(rows[index])),
            rows=rows,
            _index=index,
        )


def design_variants(project: Project, key: str, between: Any, step: float) -> Variants:
    """A variant for each step. A design that any value would pass is refused."""
    with in_file(project._file), naming_key(key):
        check_numeric(project, key)
        try:
            low, high = between
        except (TypeError, ValueError):
            raise ProjectError("between must be two numbers, the low end and the high") from None
        steps = Steps.between(low, high, step)
        if steps.step < 0:
            raise ProjectError("the range must go from low to high, and the step must be positive")
        variants = grid(project, {key: steps})
        first = variants.first_valid(project)
    if not has_targets(first):
        cause = "no analysis has a factor of safety to reach; give one, as in required = 1.3"
        raise ProjectError(cause, "analyses.required", project._file)
    return variants


def _not_monotonic(passing: tuple[tuple[float, float], ...]) -> str:
    ranges = [f"from {low:.12g} to {high:.12g}" if low < high else f"at {low:.12g}" for low, high in passing]
    return f"Passing is not monotonic: it passes only {' and '.join(ranges)}. Keep the design within that."


def _passing_ranges(rows: SweepRows, key: str) -> tuple[tuple[float, float], ...]:
    runs = ([row[key] for row in run] for passed, run in groupby(rows, lambda row: row["passed"]) if passed)
    return tuple((values[0], values[-1]) for values in runs)


def _untried_warnings(rows: SweepRows, key: str, before: range, greatest: bool) -> Iterator[str]:
    """Why a value beyond the answer might pass after all."""
    if not before:
        beyond = "greater" if greatest else "lesser"
        yield f"It passes at the end of the range, so a {beyond} value may pass too. Widen the range to find out."
        return
    nearest = rows[before[-1]]
    if nearest["error"]:
        yield f"The next step, {nearest[key]:.12g}, could not be worked out in full: {nearest['error']}"
    elif invalid := sum(rows[index]["governs"] is None for index in before):
        yield f"{counted(invalid, 'step')} could not be run, and did not count as passing; see the error column."


def _row_warnings(row: dict[str, Any]) -> tuple[str, ...]:
    return tuple(row["warnings"].split(SEPARATOR)) if row["warnings"] else ()
