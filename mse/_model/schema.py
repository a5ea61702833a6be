"""The base of every input model (frozen, finite, closed to unknown keys) and the types of its numbers."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, Strict, ValidatorFunctionWrapHandler, WrapValidator


class Model(BaseModel):
    """A table of the project file."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, populate_by_name=True, defer_build=True)


class KeyProblem(ValueError):
    """A fault that only shows between keys. `key` is the dotted path from the table that raises it."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(key, cause)
        self.key = key
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.key}: {self.cause}"


def require_name(key: str, name: str, known: Iterable[str], what: str) -> None:
    """Refuse a reference to a soil or product that the file does not define, suggesting the nearest."""
    names = {each.casefold(): each for each in known}
    if name in known:
        return
    if nearest := get_close_matches(name.casefold(), names, n=1, cutoff=0.5):
        hint = f"did you mean {names[nearest[0]]!r}?"
    else:
        hint = "the file defines " + (", ".join(map(repr, list(names.values())[:8])) or "none")
    raise KeyProblem(key, f"there is no {what} named {name!r}; {hint}")


def quantity(name: str, **bounds: Any) -> Any:
    """Field metadata that names a number's physical quantity; `UnitSystem.label` gives its unit."""
    return Field(json_schema_extra={"quantity": name}, **bounds)


def one_message(expected: str) -> WrapValidator:
    """For a key that takes either of two forms: one plain refusal in place of one for each form."""

    def validate(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
        try:
            return handler(value)
        except ValueError:
            raise ValueError(f"must be {expected}") from None

    return WrapValidator(validate)


Number = Annotated[float, Strict()]  # takes an integer, but no boolean and no text
Count = Annotated[int, Strict()]
Flag = Annotated[bool, Strict()]
Name = Annotated[str, Strict(), Field(min_length=1, max_length=200)]

Coordinate = Annotated[Number, quantity("length", ge=-1e8, le=1e8)]
Length = Annotated[Number, quantity("length", ge=0, le=1e5)]
PositiveLength = Annotated[Number, quantity("length", ge=1e-3, le=1e5)]
Angle = Annotated[Number, quantity("angle", ge=0, lt=90)]
Force = Annotated[Number, quantity("force", ge=0, le=1e12)]
PositiveForce = Annotated[Number, quantity("force", gt=0, le=1e12)]
SignedForce = Annotated[Number, quantity("force", ge=-1e12, le=1e12)]
Stress = Annotated[Number, quantity("stress", ge=0, le=1e12)]
PositiveStress = Annotated[Number, quantity("stress", gt=0, le=1e12)]
UnitWeight = Annotated[Number, quantity("unit_weight", ge=1e-12, le=1e4)]
Point = Annotated[tuple[Coordinate, Coordinate], quantity("length")]

MAX_POINTS = 10_000
