"""What the input models say about each key of the file: its shape, choices, unit and default."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

LISTS_OF_POINTS = ("points", "polyline", "top", "crest")  # a file may give each as the name of a table


@dataclass(frozen=True)
class Key:
    """One key of a table."""

    name: str  # as the file spells it
    attribute: str
    shape: Literal["value", "table", "list", "named"]  # the last two: of tables
    model: type[BaseModel] | None  # of its table or tables
    choices: tuple[str, ...]
    whole: bool  # a count
    quantity: str | None
    info: FieldInfo

    @property
    def shorthand(self) -> str | None:
        """Where a number may stand in place of the table, the key of the table that it stands for."""
        return getattr(self.model, "shorthand", None)

    @property
    def takes_value(self) -> bool:
        """Whether it may hold something other than tables."""
        return self.model is None or self.shorthand is not None


@lru_cache(maxsize=4096)
def folded(word: str) -> str:
    """A key, choice or name with its letter case, accents' encoding and separators made uniform."""
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFC", word).strip().casefold())


@cache
def keys_of(model: type[BaseModel]) -> dict[str, Key]:
    """The keys of a table, by their folded names."""
    keys = (_key(attribute, info) for attribute, info in model.model_fields.items())
    return {folded(key.name): key for key in keys}


def tables_of(model: type[BaseModel], path: str = "") -> Iterator[tuple[str, type[BaseModel]]]:
    """This table and every table under it, each with its dotted path."""
    yield path, model
    for key in keys_of(model).values():
        if key.model:
            step = f"{key.name}.NAME" if key.shape == "named" else key.name
            yield from tables_of(key.model, f"{path}.{step}" if path else step)


def match(word: str, known: Iterable[str]) -> str | None:
    """The known name that a word means: itself, or the only one that differs from it in case or separators alone."""
    names = list(known)
    if word in names:
        return word
    alike = [name for name in names if folded(name) == folded(word)]
    return alike[0] if len(alike) == 1 else None


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known name that is most like a mistyped one."""
    names = {folded(name): name for name in known}
    word = folded(word[:200])
    close = get_close_matches(word, names, n=1, cutoff=0.6) or [name for name in names if word in name.split("_")]
    return names[close[0]] if close else None


def _key(attribute: str, info: FieldInfo) -> Key:
    parts = list(_parts(info.annotation))
    model = next((part for part in parts if _is_model(part)), None)
    literals = [value for part in parts if get_origin(part) is Literal for value in get_args(part)]
    extras = [part.json_schema_extra for part in (info, *parts) if isinstance(part, FieldInfo)]
    return Key(
        name=info.alias or attribute,
        attribute=attribute,
        shape=_shape_of_tables(parts) if model else "value",
        model=model,
        choices=tuple(value for value in literals if isinstance(value, str)),
        whole=int in parts,
        quantity=next((str(extra["quantity"]) for extra in extras if isinstance(extra, dict)), None),
        info=info,
    )


def _shape_of_tables(parts: list[Any]) -> Literal["table", "list", "named"]:
    origins = {get_origin(part) for part in parts}
    if dict in origins:
        return "named"
    return "list" if tuple in origins else "table"


def _is_model(part: Any) -> bool:
    return get_origin(part) is None and isinstance(part, type) and issubclass(part, BaseModel)


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
