"""What a station or a scenario does to a project's data."""

from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from typing import Any

from slope._errors import ProjectError
from slope._model.job import JOB_TABLES, Scenario
from slope._model.paths import Place
from slope._model.project import Project

_WHOLE_SECTION = ("regions", "ground", "drawing")
_SAME_IN_EVERY_RUN = ("format", "units", *JOB_TABLES)


def changed(project: Project, data: Mapping[str, Any], entries: Iterable[Scenario | None]) -> dict[str, Any]:
    """A copy of the data after each entry in turn, so that the last one wins."""
    copy = deepcopy(dict(data))
    for entry in filter(None, entries):
        _apply(project, copy, entry)
    return copy


def values_set(project: Project, data: Mapping[str, Any], entry: Scenario) -> dict[str, Any]:
    """What an entry writes into the data, by whole dotted paths. A table that is new to the data stays whole."""
    return _apply(project, deepcopy(dict(data)), entry)


def _settings(project: Project, data: dict[str, Any], values: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Each value with its whole dotted path. A table is merged, key by key, into one that the data already has."""
    for path, value in values.items():
        place = next(iter(changeable_places(project, data, path)), None)
        is_table = isinstance(value, Mapping) and place is not None and place.key.model is not None
        if place and is_table and (place.is_given(data) or place.key.shape == "list"):
            yield from _settings(project, data, {f"{path}.{key}": inner for key, inner in value.items()})
        else:
            yield path, value


def changeable_places(project: Project, data: dict[str, Any], path: str) -> list[Place]:
    """Where a path of `set` or `without` leads."""
    places = project._places(data, path)
    if any(place.steps[0] in _SAME_IN_EVERY_RUN for place in places):
        raise ProjectError("belongs to the whole job, so no station or scenario can change it", path)
    return places


def _apply(project: Project, data: dict[str, Any], entry: Scenario) -> dict[str, Any]:
    """Tables go before `set`, which may then give them anew. A list's items go after it, and so keep their indices."""
    left_out = {place.steps: place for path in entry.without for place in changeable_places(project, data, path)}
    items = sorted((steps for steps in left_out if isinstance(steps[-1], int)), key=lambda steps: -int(steps[-1]))
    _remove(data, [place for steps, place in left_out.items() if steps not in items])
    values = {}
    for path, value in _settings(project, data, entry.set):
        values[path] = value
        for place in project._places(data, path):
            place.write(data, deepcopy(value))
            if place.steps[0] in _WHOLE_SECTION:
                for other in set(_WHOLE_SECTION) - {place.steps[0]}:
                    data.pop(other, None)
    _remove(data, [left_out[steps] for steps in sorted(items, key=len, reverse=True)])
    return values


def _remove(data: dict[str, Any], places: Iterable[Place]) -> None:
    for place in places:
        if place.is_given(data):
            place.write(data, None)
