"""The variants of a study, in their fixed order."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any

from slope._analysis.job_runs import valid_projects
from slope._analysis.projects import with_values
from slope._errors import ProjectError
from slope._model.key_checks import check_keys, key_at, takes
from slope._model.project import Project
from slope._studies.values import Values, check_size, count_of, values_of

Cells = dict[str, Any]

CASE = ""  # stands for the cases' own order, where no one column tells them apart
_MOST_TRIED = 1000  # variants that are looked through for a valid one before a study starts


@dataclass(frozen=True)
class Variants:
    """Each variant is a cell for every label and key. They are made again each time, and so take no memory."""

    keys: tuple[str, ...]
    count: int
    make: Callable[[], Iterator[Cells]]
    labels: tuple[str, ...] = ()  # columns that are only carried through, such as a station
    shape: tuple[tuple[str, int], ...] = ()  # each column that a plot can run along and its count, slowest first

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.labels, *self.keys)

    def changes(self, cells: Mapping[str, Any]) -> Cells:
        """What a variant, or its row, sets in the project. An empty cell sets nothing."""
        return {key: cells[key] for key in self.keys if cells[key] is not None}

    def first_valid(self, project: Project) -> Project:
        """The first variant that is a project. Where none is, the study itself is at fault and is refused."""
        faults = []
        for cells in islice(self.make(), _MOST_TRIED):
            try:
                variant = with_values(project, self.changes(cells))
                valid_projects(variant)  # a job needs one valid run
            except ProjectError as error:
                faults.append(error)
            else:
                return variant
        if self.count > _MOST_TRIED:
            return project
        raise ProjectError(f"{faults[0].cause}; no variant of the study is valid", faults[0].key, faults[0].file)


def grid(project: Project, vary: Mapping[str, Any], cases: Variants | None = None) -> Variants:
    """Every combination of the cases and the keys' values. The last key changes fastest."""
    cases = cases or Variants(keys=(), count=1, make=lambda: iter([{}]))
    keys = (*cases.keys, *vary)
    check_keys(project, keys)
    axes = []
    for key, given in vary.items():
        with naming_key(key):
            axes.append((key, values_of(given, takes(key_at(project, key), str))))
    count = cases.count * math.prod(count_of(values) for _, values in axes)
    check_size(count)
    shape = (*cases.shape, *((key, count_of(values)) for key, values in axes))
    varying = tuple((name, length) for name, length in shape if length > 1)

    def make() -> Iterator[Cells]:
        return (cells for case in cases.make() for cells in _combinations(case, axes))

    return Variants(keys=keys, count=count, make=make, labels=cases.labels, shape=varying or shape[:1])


def check_numeric(project: Project, key: str) -> None:
    """Refuse a key that does not hold one number."""
    if not takes(key_at(project, key), float, int):
        raise ProjectError("must be a key that holds a number", key)


@contextmanager
def naming_key(key: str) -> Iterator[None]:
    """Name the key in any ProjectError that names none."""
    try:
        yield
    except ProjectError as error:
        raise ProjectError(error.cause, error.key or key, error.file) from None


def _combinations(cells: Cells, axes: Sequence[tuple[str, Values]]) -> Iterator[Cells]:
    """itertools.product would hold every value of every range."""
    if not axes:
        yield cells
        return
    key, values = axes[0]
    for value in values:
        yield from _combinations(cells | {key: value}, axes[1:])
