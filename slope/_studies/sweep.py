"""A sweep: every combination of some keys' values, or a table of cases."""

from collections.abc import Mapping, Sequence
from typing import Any, Generic, TypeVar, overload

from slope._analysis.projects import with_values
from slope._errors import ProjectError, in_file
from slope._model.input_file import InputFile
from slope._model.project import Project
from slope._studies.cases import read_cases
from slope._studies.rows import Row, Rows
from slope._studies.variants import Variants, grid

ProjectType = TypeVar("ProjectType", bound=Project)


class SweepRows(Sequence[Row], Generic[ProjectType]):
    """The rows of a study in their fixed order, each a dict by column."""

    def __init__(self, project: ProjectType, variants: Variants, rows: Rows) -> None:
        self.project = project
        self._keys = variants.keys
        self._shape = variants.shape
        self._rows = rows

    @property
    def columns(self) -> tuple[str, ...]:
        """The keys of every row, as they head the CSV file."""
        return self._rows.columns

    def variant(self, index: int) -> ProjectType:
        """The project of one row, to analyse in full or to save.

        Args:
            index: The row's place, from 0; a negative one counts from the end.

        Returns:
            The study's project with that row's values set.
        """
        row = self[index]
        return with_values(self.project, {key: row[key] for key in self._keys if row[key] is not None})

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        return self._rows[index]

    def __repr__(self) -> str:
        return f"<Sweep of {', '.join(self._keys)}: {len(self):,} rows>"


def sweep_variants(project: Project, vary: Any, cases: Any) -> tuple[Variants, tuple[InputFile, ...]]:
    """A sweep's variants, and the file that its cases came from."""
    if not isinstance(vary, Mapping | None):
        raise ProjectError('must map keys to their values, as in {"wall.layers.length": "10:20:0.5"}', "vary")
    if not vary and cases is None:
        raise ProjectError("a sweep needs a key to vary, or cases")
    listed, files = (None, ()) if cases is None else read_cases(project, cases)
    with in_file(project._file):
        return grid(project, vary or {}, listed), files


def check_plottable(shape: Sequence[tuple[str, int]]) -> None:
    """Refuse to draw what has no picture."""
    if not shape:
        raise ProjectError("samples have no curves; plot the reliability itself")
    if len(shape) > 2:
        raise ProjectError(f"a plot shows one or two keys, and this sweep varies {len(shape)}")
