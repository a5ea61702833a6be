"""Brings keys, choices and names to the spelling that the models know, and refuses a key that they do not."""

import unicodedata
from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

from slope._errors import ProjectError
from slope._model.keys import Key, folded, keys_of, match, nearest, tables_of

REFERENCES = {"product": "products", "water": "piezometric_lines"} | dict.fromkeys(
    ("soil", "reinforced_soil", "retained_soil", "foundation_soil"), "soils"
)
_SYNONYMS = {"phi": "friction_angle", "gamma": "unit_weight", "density": "unit_weight", "c": "cohesion"}


def respelled(data: Mapping[str, Any], root: type[BaseModel]) -> dict[str, Any]:
    """A copy of the data as plain lists and tables. Values of the wrong type pass through, for the model to refuse."""
    names = {
        folded(str(key)): [_name(name) for name in value]
        for key, value in data.items()
        if folded(str(key)) in REFERENCES.values() and isinstance(value, Mapping)
    }
    return _Speller(root, names).table(data, root, "")


def unknown_key(word: str, model: type[BaseModel], root: type[BaseModel]) -> str:
    """Why a key is refused, with the nearest known one or the table that it belongs in."""
    known = [key.name for key in keys_of(model).values()]
    guess = nearest(_SYNONYMS.get(folded(word), word), known)
    homes = [path for path, table in tables_of(root) if folded(word) in keys_of(table)]
    if "" in homes and not guess:
        return "unknown key here; it belongs at the top of the file, above the first table"
    if homes and not guess:
        return f"unknown key here; it belongs in [{homes[0]}]"
    return f"unknown key; did you mean {guess!r}?" if guess else f"unknown key; the keys here are {', '.join(known)}"


class _Speller:
    def __init__(self, root: type[BaseModel], names: dict[str, list[str]]) -> None:
        self.root = root
        self.names = names  # of the soils, the products and the piezometric lines

    def table(self, data: Any, model: type[BaseModel], path: str) -> Any:
        if not isinstance(data, Mapping):
            return data
        keys = keys_of(model)
        table = {}
        for word, value in data.items():
            key = keys.get(folded(str(word))) or next((key for key in keys.values() if key.attribute == word), None)
            if key is None:
                raise ProjectError(unknown_key(str(word), model, self.root), f"{path}{str(word)[:60]}")
            if key.name in table:
                raise ProjectError("is given twice, in two spellings", f"{path}{key.name}")
            if value is not None:
                table[key.name] = self.entry(value, key, f"{path}{key.name}.")
        return table

    def entry(self, value: Any, key: Key, path: str) -> Any:
        if key.model is None or (key.shorthand and not isinstance(value, Mapping)):
            return self.value(value, key)
        if key.shape == "table":
            return self.table(value, key.model, path)
        if key.shape == "list" and isinstance(value, list | tuple):
            return [self.table(item, key.model, f"{path}{index}.") for index, item in enumerate(value)]
        if key.shape == "named" and isinstance(value, Mapping):
            named = {_name(name): self.table(item, key.model, f"{path}{name}.") for name, item in value.items()}
            if len(named) < len(value):
                raise ProjectError("two of them have the same name", path.rstrip("."))
            return named
        return value

    def value(self, value: Any, key: Key) -> Any:
        value = _plain(value)
        if key.whole and isinstance(value, float) and value.is_integer():
            return int(value)
        if not isinstance(value, str):
            return value
        known = key.choices or self.names.get(REFERENCES.get(key.name, ""), ())
        return match(_name(value), known) or unicodedata.normalize("NFC", value)


def _name(name: Any) -> Any:
    return unicodedata.normalize("NFC", name) if isinstance(name, str) else name


def _plain(value: Any, depth: int = 2) -> Any:
    """Python's own numbers and lists in place of numpy's."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return [_plain(item, depth - 1) for item in value] if depth and isinstance(value, list | tuple) else value
