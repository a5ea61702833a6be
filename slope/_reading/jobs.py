"""Reads a job's stations and scenarios, with the files that they name, so that the project stands alone."""

from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import Any

from slope._errors import ProjectError
from slope._model.changes import changeable_places, changed, values_set
from slope._model.input_file import InputFile
from slope._model.job import Scenario, Station
from slope._model.project import Project
from slope._model.spelling import respelled
from slope._model.validation import validated
from slope._reading.external_files import located, read_external_files
from slope._reading.values import storable


class JobReader:
    """`base` is the file without its stations and scenarios, and `drawing` its table of that name, if it had one."""

    def __init__(self, base: Project, drawing: dict[str, Any] | None, folder: Path) -> None:
        self.base = base
        self.data = base.to_dict()
        self.drawing = drawing
        self.folder = folder
        self.inputs: list[InputFile] = []

    def read(self, job: dict[str, Any]) -> dict[str, Any]:
        """The same tables, with each `set` as dotted paths and plain values."""
        stations = job.get("stations")
        if isinstance(stations, str | Path):
            from slope._reading.case_tables import read_stations

            stations, source = read_stations(self.base, located(str(stations), self.folder))
            self.inputs.append(source)
        stations = self._entries(Station, "stations", stations, [None])
        earlier = [None, *stations] if isinstance(stations, list) else [None]
        scenarios = self._entries(Scenario, "scenarios", job.get("scenarios"), earlier)
        return {key: value for key, value in (("stations", stations), ("scenarios", scenarios)) if value is not None}

    def _entries(self, model: type[Scenario], table: str, given: Any, earlier: Sequence[Scenario | None]) -> Any:
        if not isinstance(given, list):
            return given  # the model will refuse it
        entries = []
        for index, keys in enumerate(given):
            entry = validated(model, keys, f"{table}.{index}")
            try:
                entries.append(self._entry(entry, earlier))
            except ProjectError as error:
                place = f"{table.removesuffix('s')} {entry.name!r}"
                raise ProjectError(error.cause, ": ".join(filter(None, [place, error.key]))) from None
        return entries

    def _entry(self, entry: Scenario, earlier: Sequence[Scenario | None]) -> Scenario:
        """A path must lead somewhere in the file, or else at one of the stations, which may add what it names."""
        faults = []
        for station in earlier:
            try:
                return self._standing_alone(entry, changed(self.base, self.data, [station]))
            except ProjectError as error:
                faults.append(error)
        raise faults[0]

    def _standing_alone(self, entry: Scenario, data: dict[str, Any]) -> Scenario:
        if not entry.set:
            changed(self.base, data, [entry])
            return entry
        if None in entry.set.values():
            raise ProjectError("cannot hold None; name the key in without", "set")
        plain = {path: storable(str(value) if isinstance(value, Path) else value) for path, value in entry.set.items()}
        entry = entry.model_copy(update={"set": plain})
        after = changed(self.base, data, [entry])
        values = values_set(self.base, data, entry)
        if "drawing" in after:
            values = self._with_drawing(values, after)
        elif any(map(_holds_text, values.values())):
            with suppress(ProjectError):  # its runs are then invalid, and say why
                values |= self._file_contents(values, after)
        return entry.model_copy(update={"set": values})

    def _file_contents(self, values: dict[str, Any], data: dict[str, Any]) -> dict[str, Any]:
        """The values that named files, with the contents in their place."""
        before = respelled(data, Project)
        after = deepcopy(before)
        ground = after.get("ground")
        self.inputs += read_external_files(after, self.folder)
        after |= {"ground": ground} if ground else {}
        contents = {}
        for path in values:
            for place in changeable_places(self.base, before, path)[:1]:
                if place.is_given(before) and place.read(after) != place.read(before):
                    contents[path] = storable(place.read(after))
        return contents

    def _with_drawing(self, values: dict[str, Any], data: dict[str, Any]) -> dict[str, Any]:
        """The values with the regions and water of their drawing, whose other keys are those of the file's."""
        drawing = (self.drawing or {}) | data["drawing"]
        others = {
            path: value for path, value in values.items() if self.base._places(data, path)[0].steps[0] != "drawing"
        }
        data = respelled(data | {"drawing": drawing}, Project)
        has_water = bool(data["drawing"].get("water"))
        if has_water:
            data.get("water", {}).pop("points", None)
        try:
            contents = self._file_contents(others, data)
            read_external_files(data, self.folder)
        except ProjectError:
            return others | {"drawing": drawing}
        water = {"water.points": data["water"]["points"]} if has_water else {}
        return storable({"regions": data["regions"]} | water) | others | contents


def _holds_text(value: Any) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return isinstance(value, str) or any(map(_holds_text, inner))
