"""Writes a project's data as TOML laid out as a person would type it: a point or a short list on one line."""

from collections.abc import Iterator
from typing import Any

import tomli_w

_WIDTH = 100


def to_toml(data: dict[str, Any]) -> str:
    """The text of a project file."""
    return "\n".join(_table(data, "")).strip() + "\n"


def _table(data: dict[str, Any], path: str) -> Iterator[str]:
    nested = {name: value for name, value in data.items() if _is_nested(value)}
    for name, value in data.items():
        if name not in nested:
            yield f"{_key(name)} = {_wrapped(value)}"
    for name, value in nested.items():
        inner = f"{path}{_key(name)}"
        for table in value if isinstance(value, list) else [value]:
            if isinstance(value, list):
                yield f"\n[[{inner}]]"
            elif not table or not all(map(_is_nested, table.values())):
                yield f"\n[{inner}]"
            yield from _table(table, f"{inner}.")


def _is_nested(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and bool(value) and isinstance(value[0], dict))


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")


def _inline(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return tomli_w.dumps({"key": value}).removeprefix("key = ").removesuffix("\n")


def _wrapped(value: Any) -> str:
    if not isinstance(value, list) or len(_inline(value)) <= _WIDTH - 20:
        return _inline(value)
    lines = ["   "]
    for item in map(_inline, value):
        if len(lines[-1]) + len(item) > _WIDTH:
            lines.append("   ")
        lines[-1] += f" {item},"
    return "\n".join(["[", *lines, "]"])
