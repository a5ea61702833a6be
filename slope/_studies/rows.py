"""The rows of a study, kept on disk so that memory does not grow with their number."""

import pickle
import weakref
from array import array
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from tempfile import SpooledTemporaryFile
from threading import Lock
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from slope._studies.columns import VERDICT_COLUMNS

Row = dict[str, Any]

_IN_MEMORY = 250_000  # bytes; a small study never touches the disk


class Rows(Sequence[Row]):
    """A sequence of dicts that all have the same columns. An empty cell is None."""

    def __init__(self, inputs: Iterable[str], factors: Iterable[str], rows: Iterable[Row] = ()) -> None:
        self.inputs = tuple(inputs)
        self.factors = list(factors)
        self.file: Path | None = None  # where a study wrote them
        self._ends = array("q", [0])
        self._lock = Lock()
        self._store = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115  (it lives as long as the rows do)
        weakref.finalize(self, self._store.close)
        for row in rows:
            self.append(row)

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.inputs, *self.factors, *VERDICT_COLUMNS)

    def add_columns(self, factors: Iterable[str]) -> bool:
        """Add any new column after the one that it follows in `factors`; say whether there was one."""
        count = len(self.factors)
        place = 0
        for name in factors:
            if name not in self.factors:
                self.factors.insert(place, name)
            place = max(place, self.factors.index(name) + 1)
        return len(self.factors) > count

    def append(self, row: Mapping[str, Any]) -> None:
        with self._lock:
            self._store.seek(self._ends[-1])
            self._ends.append(self._ends[-1] + self._store.write(pickle.dumps(row)))

    def numbers(self, columns: Iterable[str]) -> dict[str, NDArray[np.float64]]:
        """Some columns as arrays, with NaN for an empty cell."""
        names = list(columns)
        table = np.empty((len(names), len(self)))
        for index, row in enumerate(self):
            table[:, index] = [np.nan if row[name] is None else row[name] for name in names]
        return dict(zip(names, table, strict=True))

    def __len__(self) -> int:
        return len(self._ends) - 1

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        index = range(len(self))[index]
        with self._lock:
            self._store.seek(self._ends[index])
            row = pickle.loads(self._store.read(self._ends[index + 1] - self._ends[index]))
        return {name: row.get(name) for name in self.columns}

    def __reduce__(self) -> tuple[Any, ...]:
        return Rows, (self.inputs, self.factors, list(self))
