"""Writes a handle's move into the page's tables, at the place that the shown run takes the value from."""

from collections.abc import Iterable, Sequence
from copy import deepcopy

from slope._errors import ProjectError
from slope._live.design import Design
from slope._live.document import Data
from slope._live.handles import handles_of
from slope._live.layer_edits import Values
from slope._model.changes import changed
from slope._model.job import Scenario
from slope._model.paths import Steps


def moved(design: Design, handle_id: str, new: Sequence[float], scope: str) -> tuple[Data, list[str]]:
    """The tables after the move, and what the user should know about it."""
    handle = next((each for each in handles_of(design) if each.id == handle_id), None)
    if handle is None or len(new) != len(handle.dimensions):
        raise ProjectError("that point is no longer in the section")
    values = handle.edit(new, scope)
    data, remarks = _written(design, values)
    changes_layers = handle.kind != "layer" and any(".layers" in path for path in values)
    return data, ["Layers were added or removed to suit the height."] * changes_layers + remarks


def _written(design: Design, values: Values) -> tuple[Data, list[str]]:
    if owner := _owner(design, values):
        return _in_entry(design, *owner, values)
    data, remarks = in_file(design, values)
    return data, remarks + ["Changed for every run that does not set it itself."] * design.whole._is_job


def in_file(design: Design, values: Values) -> tuple[Data, list[str]]:
    """Set keys of the file itself. The page writes no table or drawing, so a list that came from one moves in."""
    data = deepcopy(design.data)
    remarks = []
    for path, value in values.items():
        for place in design.whole._places(data, path):
            if place.is_given(data) and isinstance(value, list) and not isinstance(place.read(data), list):
                remarks.append(_taken_in(path))
            place.write(data, deepcopy(value))
    return data, remarks


def _taken_in(path: str) -> str:
    return f"The project now holds {path} itself. The file that it named is unchanged, and no longer read for it."


def _owner(design: Design, paths: Iterable[str]) -> tuple[str, Scenario] | None:
    """The last entry to set one of the keys, or a table or list that holds one, or a part of one."""
    if not design.whole._is_job:
        return None
    tables = changed(design.whole, design.whole.to_dict(), design.pairing)
    meant = [steps for path in paths for steps in _steps(design, tables, path)]
    for table, entry in (("scenarios", design.pairing.scenario), ("stations", design.pairing.station)):
        own = [steps for path in (entry.set if entry else ()) for steps in _steps(design, tables, path)]
        if entry and any(_overlap(one, other) for one in meant for other in own):
            return table, entry
    return None


def _steps(design: Design, tables: Data, path: str) -> list[Steps]:
    """A length and a ratio are one thing said two ways, and so are a list of elevations and a rule."""
    same = {"length_ratio": "length", "first": "elevations", "every": "elevations", "last": "elevations"}
    found = [place.steps for place in design.whole._places(tables, path)]
    return [(*steps[:-1], same.get(str(steps[-1]), steps[-1])) for steps in found]


def _overlap(one: Steps, other: Steps) -> bool:
    return one[: len(other)] == other[: len(one)]


def _in_entry(design: Design, table: str, entry: Scenario, values: Values) -> tuple[Data, list[str]]:
    """All the keys of a move go to one place, since another run may not suit a part of them."""
    data = deepcopy(design.data)
    remarks = [f"Changed in {table.removesuffix('s')} {entry.name} alone."]
    if not isinstance(data[table], list):
        data[table] = design.whole.to_dict()[table]
        remarks.append(_taken_in(table))
    keys = data[table][getattr(design.whole, table).index(entry)]
    kept = {
        own: value
        for own, value in keys.get("set", {}).items()
        if not any(f"{own}.".startswith(f"{path}.") for path in values)
    }
    keys["set"] = kept | deepcopy(values)  # the last one wins
    return data, remarks
