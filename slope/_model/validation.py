"""Turns a model's validation error into one sentence that names the key and the cause."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from mse._interface import KeyProblem
from slope._errors import ProjectError

_Model = TypeVar("_Model", bound=BaseModel)
_CAUSES = {
    "greater_than": "must be greater than {gt:g}, not {given}",
    "greater_than_equal": "must be at least {ge:g}, not {given}",
    "less_than": "must be less than {lt:g}, not {given}",
    "less_than_equal": "must not exceed {le:,.12g}, not {given}",
    "finite_number": "must be a finite number, not {given}",
    "float_type": "must be a number, not {given}",
    "int_type": "must be a whole number, not {given}",
    "bool_type": "must be true or false, not {given}",
    "string_type": "must be text in quotes, not {given}",
    "string_too_short": "must not be empty",
    "string_too_long": "is longer than the limit of {max_length} characters",
    "literal_error": "must be {expected}, not {given}",
    "tuple_type": "must be a list in square brackets, not {given}",
    "dict_type": "must be a table, not {given}",
    "model_type": "must be a table, not {given}",
    "missing": "is required",
    "too_short": "needs at least {min_length}, and has {actual_length}",
    "too_long": "has {actual_length} items, and the limit is {max_length}",
}


def validated(model: type[_Model], data: Any, place: str = "", separator: str = ".") -> _Model:
    """The data as a model, or its refusal with `place` before the key."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        fault = refusal(error)
        raise ProjectError(fault.cause, separator.join(filter(None, [place, fault.key]))) from None


def refusal(error: ValidationError) -> ProjectError:
    """The first fault that the model found."""
    fault = error.errors(include_url=False)[0]
    place = [str(part)[:60] for part in fault["loc"] if part != "[key]"]
    problem = fault.get("ctx", {}).get("error")
    if isinstance(problem, KeyProblem):
        return ProjectError(problem.cause, ".".join([*place, problem.key]))
    if fault["type"] == "missing" and isinstance(fault["loc"][-1], int):
        return ProjectError(f"must be a pair of numbers, not {_shown(fault['input'])}", ".".join(place[:-1]))
    return ProjectError(_cause(fault, place), ".".join(place) or None)


def _cause(fault: Mapping[str, Any], place: list[str]) -> str:
    kind = fault["type"]
    context = fault.get("ctx", {})
    given = fault["input"]
    if kind == "value_error":
        return f"{context['error']}, not {_shown(given)}"
    if kind == "missing" and place == ["units"]:
        return 'is required: write units = "SI" or units = "US" at the top of the file'
    if kind == "tuple_type" and isinstance(given, Mapping):
        return f"must be a list: head each entry with double brackets, [[{'.'.join(place)}]]"
    if kind == "too_long" and context["max_length"] == 2:
        return f"must be a pair of numbers, not {_shown(given)}"
    if kind == "too_long" and context["actual_length"] is None:
        context = context | {"actual_length": len(given)}
    return _CAUSES[kind].format(given=_shown(given), **context) if kind in _CAUSES else fault["msg"]


def _shown(value: Any) -> str:
    if isinstance(value, Mapping):
        return "a table"
    if isinstance(value, int) and abs(value) > 1e300:
        return "one so large"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f"the text {_shortened(repr(value))}"
    return _shortened(str(value))


def _shortened(text: str) -> str:
    return f"{text[:40]}…" if len(text) > 40 else text
