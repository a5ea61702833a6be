"""What is sent to wherever a variant runs."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from slope._analysis.jobs import analyze_job
from slope._analysis.projects import project_from_dict, with_values
from slope._errors import Cancelled, ProjectError, StudyFault, described, is_interrupt
from slope._model.project import Project
from slope._studies.outcome import Outcome, outcome_of
from slope._text import printable

Progress = Callable[[str, float | None], None]


class Job(NamedTuple):
    """All that a worker needs, besides a variant's changes. It names no file, so that any machine can run it."""

    project_json: str
    input_columns: tuple[str, ...]  # those that the variants fill

    @classmethod
    def of(cls, project: Project, input_columns: tuple[str, ...]) -> "Job":
        return cls(json.dumps(project.to_dict()), input_columns)

    def solve(self, changes: Mapping[str, Any], threads: int = 1, progress: Progress | None = None) -> Outcome:
        """One full run. A variant that is refused is a row. Any other error says nothing about the design."""
        try:
            variant = with_values(_project(self.project_json), changes)
            return outcome_of(
                analyze_job(variant, threads=threads, safety_maps=False, conventions=False, progress=progress),
                self.input_columns,
            )
        except ProjectError as error:
            return Outcome({}, error=printable(str(error)))


def fault_of(error: Exception) -> str:
    """The words for a fault of the machine or the program. Ctrl-C and a cancel are raised again."""
    if isinstance(error, Cancelled):
        raise error
    if is_interrupt(error):
        raise KeyboardInterrupt from None
    return described(error)


def stopped_at(variants: Sequence[Mapping[str, Any]], fault: str) -> StudyFault:
    """The end of a study whose next variants have failed wherever they were tried."""
    first = ", ".join(f"{key} = {value}" for key, value in variants[0].items())[:300]
    which = f"the variant with {first}{', or one soon after it' if len(variants) > 1 else ''}"
    return StudyFault(printable(f"the study stopped, because the program or the machine failed ({fault}) on {which}"))


@lru_cache(maxsize=4)
def _project(text: str) -> Project:
    return project_from_dict(json.loads(text))
