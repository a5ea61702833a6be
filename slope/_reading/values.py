"""Single values, as a project file could hold them."""

import json
import tomllib
from typing import Any

from slope._errors import ProjectError


def storable(value: Any) -> Any:
    """The value as the plain data that a project file could hold."""
    try:
        return json.loads(json.dumps(value, allow_nan=False, default=lambda array: array.tolist()))
    except (AttributeError, TypeError, ValueError, RecursionError):
        raise ProjectError(f"{str(value)[:40]} is not a finite number, text, a list or a table") from None


def structured(text: str) -> Any:
    """A list or an inline table, written as in the project file."""
    try:
        return storable(tomllib.loads(f"value = {text}")["value"])
    except (tomllib.TOMLDecodeError, RecursionError):
        raise ProjectError(f"{text[:60]!r} is not a list or a table as the project file writes them") from None
