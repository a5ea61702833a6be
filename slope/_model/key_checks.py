"""What may be asked of the dotted keys that a study or a table of stations sets."""

from collections.abc import Iterable
from typing import Any, get_args

from slope._errors import ProjectError
from slope._model.keys import Key
from slope._model.project import Project


def check_keys(project: Project, keys: Iterable[str]) -> None:
    """Refuse a key that the project cannot have, or one that a later key would undo."""
    data = project.to_dict()
    earlier = dict[str, set[Any]]()
    for key in keys:
        places = {place.steps for place in project._places(data, key)}
        for other, other_places in earlier.items():
            if all(any(steps[: len(mine)] == mine for mine in places) for steps in other_places):
                raise ProjectError(
                    "is given twice" if places == other_places else f"would undo {other}; give it first", key
                )
        earlier[key] = places


def key_at(project: Project, path: str) -> Key:
    """What the file format says about the key at a dotted path."""
    return project._places(project.to_dict(), path)[0].key


def takes(key: Key, *kinds: type) -> bool:
    """Whether a key holds values of one of these types."""

    def holds(annotation: Any) -> bool:
        return annotation in kinds or type(annotation) in kinds or any(map(holds, get_args(annotation)))

    return key.takes_value and holds(key.info.annotation)
