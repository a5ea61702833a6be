"""Reads another program's results, as the user gives them: in a TOML file, in a table, or as NAME=VALUE."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from slope._errors import ProjectError, in_file
from slope._model.keys import folded, nearest
from slope._model.reference_results import MAX_RESULTS, ReferenceEntry, ReferenceFile, ReferenceResult, ReferenceResults
from slope._model.spelling import respelled
from slope._model.validation import validated
from slope._reading.external_files import read_point_files
from slope._reading.tables import read_table
from slope._reading.text_files import read_file
from slope._reading.toml_files import parse_toml

_COLUMNS = ("name", "factor_of_safety", "mode", "elevation", "method", "center_x", "center_y", "radius", "polyline")
_SYNONYMS = dict.fromkeys(("analysis", "check"), "name") | dict.fromkeys(
    ("f", "fs", "fos", "value"), "factor_of_safety"
)
_SYNONYMS |= {"centre_x": "center_x", "centre_y": "center_y"}


def read_reference_results(arguments: Sequence[str], unit: str) -> ReferenceResults:
    """Each argument is a file, or else NAME=VALUE."""
    parts = [_from_argument(argument, unit) for argument in arguments]
    return ReferenceResults(
        program=next((part.program for part in parts if part.program), ""),
        entries=tuple(entry for part in parts for entry in part.entries),
        inputs=tuple(source for part in parts for source in part.inputs),
    )


def _from_argument(argument: str, unit: str) -> ReferenceResults:
    if "=" in argument and not os.path.exists(argument):
        name, _, value = argument.rpartition("=")
        if not re.fullmatch(r"\s*-?(\d+\.?\d*|\.\d+)\s*", value):
            raise ProjectError("must end in a number with a decimal point, as in circular=1.49", argument)
        result = validated(ReferenceResult, {"name": name.strip(), "factor_of_safety": float(value)}, argument)
        return ReferenceResults(entries=(ReferenceEntry(result, argument, None),))
    with in_file(argument):
        return _from_toml(argument, unit) if argument.lower().endswith(".toml") else _from_table(argument, unit)


def _from_toml(path: str, unit: str) -> ReferenceResults:
    source = read_file(path)
    data = respelled(parse_toml(source), ReferenceFile)
    tables = data["results"] if isinstance(data.get("results"), list) else []
    point_files = [
        source
        for index, table in enumerate(tables)
        for source in read_point_files(table, f"results.{index}", Path(path).parent, unit)
    ]
    file = validated(ReferenceFile, data)
    entries = tuple(ReferenceEntry(result, f"results.{index}", path) for index, result in enumerate(file.results))
    return ReferenceResults(file.program, entries, (source, *point_files))


def _from_table(path: str, unit: str) -> ReferenceResults:
    table = read_table(path, lambda heading: _column(heading) in _COLUMNS)
    keys = _keys(table.header)
    if len(table.rows) > MAX_RESULTS:
        raise ProjectError(f"has more than the limit of {MAX_RESULTS} rows")
    entries = []
    inputs = [table.source]
    for row in table.rows:
        data: dict[str, Any] = {
            key: table.text(row, at) if key in ("name", "mode", "method", "polyline") else table.number(row, at)
            for at, key in enumerate(keys)
            if key in _COLUMNS and table.text(row, at)
        }
        if circle := [data.pop(key) for key in ("center_x", "center_y", "radius") if key in data]:
            if len(circle) < 3:
                raise ProjectError("a circle needs center_x, center_y and radius", f"line {row.line}")
            data["circle"] = {"center": circle[:2], "radius": circle[2]}
        place = f"line {row.line}"
        inputs += read_point_files(data, place, Path(path).parent, unit)
        result = validated(ReferenceResult, respelled(data, ReferenceResult), place, separator=", ")
        entries.append(ReferenceEntry(result, key=place, file=path))
    return ReferenceResults(entries=tuple(entries), inputs=tuple(inputs))


def _keys(header: Sequence[str]) -> list[str]:
    keys = [_column(heading) for heading in header]
    absent = [column for column in _COLUMNS if column != "name" and column not in keys]
    for key, heading in zip(keys, header, strict=True):
        if key in _COLUMNS and keys.count(key) > 1:
            raise ProjectError(f"is one of two columns for {key}; keep one", f"column {heading!r}")
        if key not in _COLUMNS and (guess := nearest(key, absent)):  # any other column holds remarks
            raise ProjectError(f"unknown column; did you mean {guess!r}?", f"column {heading!r}")
    if "name" not in keys:
        raise ProjectError("needs a column headed name, for the analysis or check")
    return keys


def _column(heading: str) -> str:
    return _SYNONYMS.get(folded(heading), folded(heading))
