"""The loop that every study shares."""

import time
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any
from warnings import warn

from slope._analysis.analyze import MAX_THREADS
from slope._analysis.findings import SECONDARY_NAMES
from slope._errors import ProjectError
from slope._files import FilePath
from slope._model.project import Project
from slope._studies.columns import VERDICT_COLUMNS, columns_named, requirements
from slope._studies.execution.cluster import connected, solve_on_cluster
from slope._studies.execution.job import Job, Progress
from slope._studies.execution.local import solve_locally
from slope._studies.outcome import SEPARATOR, Outcome
from slope._studies.overridden_keys import overridden_key_warnings
from slope._studies.results_file import ResultsFile, open_results_file
from slope._studies.rows import Rows
from slope._studies.variants import Variants
from slope._studies.warnings import embedment_warning


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    """How to run a study. None of it changes a row."""

    out: FilePath | None = None
    resume: bool = False
    workers: int | None = None
    scheduler: Any = None
    progress: Progress | None = None

    def __post_init__(self) -> None:
        if self.resume and self.out is None:
            raise ProjectError("needs the file to resume; give it with --out, or out= in Python", "resume")
        if self.workers is not None and not (isinstance(self.workers, int) and 1 <= self.workers <= MAX_THREADS):
            raise ProjectError(f"must be a whole number from 1 to {MAX_THREADS}, not {self.workers}", "workers")
        if self.workers is not None and self.scheduler is not None:
            raise ProjectError("counts this machine's cores, so it cannot go with a scheduler", "workers")

    def report(self, message: str, fraction: float | None) -> None:
        """Tell `progress`, if there is one."""
        if self.progress:
            self.progress(message, fraction)


def run_study(project: Project, variants: Variants, options: RunOptions, files: Sequence[Path] = ()) -> Rows:
    """A row for each variant, in order. `files` are inputs besides the project's own."""
    warnings = [embedment_warning(project, variants), *overridden_key_warnings(project, variants.keys)]
    rows = _empty_rows(project, variants)
    with ExitStack() as stack:
        client = None
        if options.scheduler is not None:
            client = stack.enter_context(connected(options.scheduler))
        results_file = None
        if options.out is not None:
            inputs = (*project._input_paths, *files)
            opened = open_results_file(options.out, project, variants, rows, resume=options.resume, inputs=inputs)
            results_file = stack.enter_context(opened)
        if len(rows) < variants.count:
            outcomes = stack.enter_context(closing(_solve(project, variants, len(rows), options, client)))
            _record(_with_warnings(outcomes, warnings), variants, rows, results_file, options.report)
        if results_file:
            rows.file = _finish(results_file, options.progress)
    return rows


def _finish(results_file: ResultsFile, progress: Progress | None) -> Path:
    written = results_file.finish()
    if written != results_file.path:
        message = f"{results_file.path} is open in another program and lacks rows; all of them are in {written}"
        if progress:
            progress(message, None)
        else:
            warn(message, RuntimeWarning, stacklevel=4)
    return written


def _solve(
    project: Project, variants: Variants, done: int, options: RunOptions, client: Any
) -> Generator[Outcome, None, None]:
    """The outcomes of the variants after the first `done`, from this machine or from the client's cluster."""
    if done:
        options.report(f"Resuming after {done:,} of {variants.count:,} variants", None)
    job = Job.of(project, variants.columns)
    changes = map(variants.changes, islice(variants.make(), done, None))
    if client is None:
        return solve_locally(job, changes, variants.count - done, options.workers, options.report)
    return solve_on_cluster(job, changes, variants.count - done, client, options.report)


def _with_warnings(outcomes: Iterable[Outcome], warnings: Sequence[str | None]) -> Iterator[Outcome]:
    """A warning about the whole study goes in each row, where it is still seen in the CSV file."""
    for outcome in outcomes:
        yield outcome._replace(warnings=SEPARATOR.join(filter(None, [*warnings, outcome.warnings])) or None)


def _record(
    outcomes: Iterable[Outcome], variants: Variants, rows: Rows, results_file: ResultsFile | None, progress: Progress
) -> None:
    """Add each outcome to the rows, and to the file, as it arrives."""
    time_left = _TimeLeft(variants.count)
    remaining = islice(variants.make(), len(rows), None)
    for cells, outcome in zip(remaining, outcomes, strict=True):
        has_new_columns = rows.add_columns(outcome.factors)
        row = cells | outcome.cells()
        rows.append(row)
        if results_file:
            results_file.add(row, has_new_columns)
        progress(time_left.message(len(rows), is_solved=bool(outcome.factors)), len(rows) / variants.count)


def _empty_rows(project: Project, variants: Variants) -> Rows:
    factors = requirements(variants.first_valid(project), variants.columns)
    for label in variants.labels:
        if label in (*VERDICT_COLUMNS, *factors) or columns_named([label], SECONDARY_NAMES):
            raise ProjectError("is the name of a column of results; give it another", f"column {label}")
    return Rows(variants.columns, factors)


class _TimeLeft:
    """Reckons the time left from the first solved row on, since that one may include compiling."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.first: tuple[float, int] | None = None

    def message(self, done: int, is_solved: bool) -> str:
        text = f"{done:,} of {self.count:,} variants"
        if self.first is None:
            self.first = (time.monotonic(), done) if is_solved else None
            return text
        elapsed = time.monotonic() - self.first[0]
        timed = done - self.first[1]
        if (timed < 20 and elapsed < 30) or done == self.count:  # starting the workers still weighs too much
            return text
        left = elapsed * (self.count - done) / timed
        size, unit = (3600, "h") if left > 5400 else (60, "min") if left > 90 else (1, "s")
        return f"{text}, about {max(round(left / size), 1)} {unit} left"
