"""A table of cases: one variant a row, such as the stations along a wall."""

import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from slope._errors import ProjectError, in_file
from slope._model.input_file import InputFile
from slope._model.project import Project
from slope._reading.case_tables import column_names, is_key, named_cells, read_cases_table
from slope._reading.values import storable
from slope._studies.values import MAX_VARIANTS
from slope._studies.variants import CASE, Variants, naming_key


def read_cases(project: Project, cases: Any) -> tuple[Variants, tuple[InputFile, ...]]:
    """The variants in a CSV or xlsx file, a DataFrame or an iterable of mappings; and the file, if there is one."""
    if isinstance(cases, str | os.PathLike):
        table = read_cases_table(cases, is_key)
        with in_file(table.source.name):
            return _variants(*named_cells(project, table)), (table.source,)
    if hasattr(cases, "columns") and hasattr(cases, "to_dict"):
        cases = cases.to_dict("records")
    rows = list(islice(cases, MAX_VARIANTS + 1)) if isinstance(cases, Iterable) else []
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise ProjectError("must be a file, a DataFrame or a list of dicts, with one row or more", "cases")
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    names = column_names(project, [str(heading) for heading in headings])
    return _variants(names, [[_given(row, heading) for heading in headings] for row in rows]), ()


def _given(row: Mapping[Any, Any], heading: Any) -> Any:
    value = row.get(heading)
    if (isinstance(value, float) and value != value) or type(value).__name__ == "NAType":  # empty, to pandas
        return None
    with naming_key(str(heading)):
        return storable(value)


def _variants(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> Variants:
    keys = tuple(name for name in names if is_key(name))
    if not keys:
        raise ProjectError("no column is headed with a key, such as wall.height")
    labels = tuple(name for name in names if name not in keys)
    cells = [dict(zip(names, row, strict=True)) for row in rows]
    along = labels[0] if labels else keys[0] if len(keys) == 1 else CASE
    return Variants(keys=keys, count=len(cells), make=lambda: iter(cells), labels=labels, shape=((along, len(cells)),))
