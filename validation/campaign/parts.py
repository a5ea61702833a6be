"""The campaign's two parts, and the trial of one seed."""

import traceback
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from validation.campaign.checks import FAVOURABLE, ORDINARY_CHECKS, OTHERS_TYPED_BACK, Finding, check_ordinary
from validation.campaign.projects import Drawn, low_effort_project, ordinary_project
from validation.campaign.soundness import FINISHES, FINITE, check_soundness

# The share of projects that may fail a check; for the others, none. A circle does not say where it ends, so a local
# failure's can come back as another mass.
ALLOWED = {FAVOURABLE: 0.002, OTHERS_TYPED_BACK: 0.002}


@dataclass(frozen=True)
class Part:
    draw: Callable[[int], Drawn]
    check: Callable[[Drawn, int], Iterator[Finding]]
    checks: tuple[str, ...]
    count: int  # of projects, in a whole run
    checks_bounds: bool


PARTS = {
    "ordinary": Part(ordinary_project, check_ordinary, (FINISHES, *ORDINARY_CHECKS), 2_000, checks_bounds=False),
    "degenerate": Part(low_effort_project, check_soundness, (FINISHES, FINITE), 50_000, checks_bounds=True),
}


def trial(part: str, seed: int) -> list[Finding]:
    """Draw a project and check it. An exception counts as a crash, and so does a warning from numpy."""
    drawn = PARTS[part].draw(seed)
    try:
        with warnings.catch_warnings(action="error", category=RuntimeWarning):
            return [*PARTS[part].check(drawn, seed), Finding(FINISHES, True)]
    except Exception:
        return [Finding(FINISHES, False, traceback.format_exc(limit=-3))]
