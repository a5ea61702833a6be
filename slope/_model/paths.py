"""Dotted paths into a project, such as `soils.site.friction_angle` and `wall.layers.0.length`."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from mse._interface import US_KEYS
from slope._errors import ProjectError
from slope._model.keys import Key, folded, keys_of, match, nearest
from slope._model.spelling import unknown_key

Steps = tuple[str | int, ...]

# Setting one of these keys of layers or of steel takes the place of the others, which say the same thing another way.
_REPLACES = {
    "length": ("length_ratio", "least_length"),
    "length_ratio": ("length",),
    "elevations": ("first", "every", "last"),
    "every": ("elevations",),
}
_REPLACES |= {metric: (key,) for metric, (key, _) in US_KEYS.items()}
_REPLACES |= {key: (metric,) for metric, (key, _) in US_KEYS.items()}


@dataclass(frozen=True)
class Place:
    """One value that a path leads to. `steps` spell the way to it as the file does."""

    steps: Steps
    key: Key

    def read(self, data: Any) -> Any:
        """Its value in the data, or its default."""
        for step in self.steps:
            if isinstance(step, str) and step not in data:
                return None if self.key.info.is_required() or self.key.model else self.key.info.default
            data = data[step]
        return data

    def is_given(self, data: Any) -> bool:
        """Whether the data holds it."""
        for step in self.steps:
            steps = range(len(data)) if isinstance(data, list) else data if isinstance(data, dict) else ()
            if step not in steps:
                return False
            data = data[step]
        return True

    def write(self, data: Any, value: Any) -> None:
        """Set it, making any table on the way. None returns a key to its default, or removes an entry."""
        *way, last = self.steps
        for step in way:
            data = data[step] if isinstance(step, int) else data.setdefault(step, {})
        if value is not None:
            data[last] = value
            for other in _REPLACES.get(str(last), ()) if way[-2:-1] in (["layers"], ["products"]) else ():
                data.pop(other, None)
        elif isinstance(last, int) or last in data:
            del data[last]


def places(data: dict[str, Any], root: type[BaseModel], path: str) -> list[Place]:
    """Every value that a path means: a list without an index stands for all its items.

    A number that stands for a table is written out as that table in the data, if the path leads into it.
    """
    words = re.sub(r"\[(\d+)\]", r".\1", path.strip()).split(".")
    return list(_PathResolver(root, path, data).table(data, root, words, ()))


def _is_left_out(item: Any, words: list[str]) -> bool:
    """A change to all the layers means the main ones: secondary layers are set by their index."""
    return isinstance(item, dict) and item.get("secondary") is True and folded(words[0]) != "secondary"


@dataclass(frozen=True)
class _PathResolver:
    """Follows the words of one path down through the data and its schema together."""

    root: type[BaseModel]
    path: str
    whole: dict[str, Any]

    def table(self, data: Any, model: type[BaseModel], words: list[str], steps: Steps) -> Iterator[Place]:
        key = keys_of(model).get(folded(words[0]))
        if key is None:
            raise ProjectError(unknown_key(words[0], model, self.root), self.path)
        if not isinstance(data, dict):
            raise ProjectError("leads through a value that is not a table", self.path)
        value = data.get(key.name)
        rest = words[1:]
        steps = (*steps, key.name)
        if not rest:
            yield Place(steps, key)
        elif key.name == "set":  # its own keys are paths into the project
            inner_path = ".".join(rest).strip("\"'")
            own_path = match(inner_path, value or {}) or inner_path
            yield Place((*steps, own_path), places(deepcopy(self.whole), self.root, inner_path)[0].key)
        elif key.model is None:
            yield Place((*steps, *self.indices(value, rest)), key)
        elif key.shape == "table":
            if key.shorthand and isinstance(value, int | float):
                value = data[key.name] = {key.shorthand: value}
            yield from self.table(value or {}, key.model, rest, steps)
        else:
            entries = self.named(value or {}, rest, key) if key.shape == "named" else self.listed(value, rest, key)
            for step, inner in entries:
                if inner:
                    yield from self.table((value or {})[step], key.model, inner, (*steps, step))
                else:
                    yield Place((*steps, step), key)

    def named(self, tables: dict[str, Any], words: list[str], key: Key) -> list[tuple[Any, list[str]]]:
        for count in range(len(words), 0, -1):  # a name may hold dots, so the longest wins
            word = ".".join(words[:count])
            if name := match(word, tables) or match(word.strip("\"'"), tables):
                return [(name, words[count:])]
        if len(words) == 1:
            return [(words[0], [])]
        guess = nearest(".".join(words[:-1]), tables)
        hint = f"did you mean {guess!r}?" if guess else f"the project has {', '.join(map(repr, tables)) or 'none'}"
        raise ProjectError(f"none of the {key.name} has that name; {hint}", self.path)

    def listed(self, items: Any, words: list[str], key: Key) -> list[tuple[Any, list[str]]]:
        if not items or not isinstance(items, list):
            raise ProjectError(f"the project has no {key.name}", self.path)
        if words[0].isdecimal():
            return [(self.indices(items, words[:1])[0], words[1:])]
        names = {item["name"]: index for index, item in enumerate(items) if "name" in item}
        if key.model and folded(words[0]) not in keys_of(key.model) and names:
            for count in range(len(words), 0, -1):
                if name := match(".".join(words[:count]), names):
                    return [(names[name], words[count:])]
        return [(index, words) for index, item in enumerate(items) if not _is_left_out(item, words)]

    def indices(self, value: Any, words: list[str]) -> list[int]:
        for word in words:
            if not isinstance(value, list) or not word.isdecimal():
                raise ProjectError(f"there is no {word!r} inside that value", self.path)
            if len(word) > 9 or int(word) >= len(value):
                raise ProjectError(f"there is no item {word}; the list has {len(value)}, counted from 0", self.path)
            value = value[int(word)]
        return [int(word) for word in words]
