"""The values that a key takes in a study, and the limit on how many there may be."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from itertools import islice
from typing import Any

from slope._errors import ProjectError
from slope._reading.text_files import plain_signs
from slope._reading.values import storable, structured

MAX_VARIANTS = 1_000_000


def check_size(count: int, noun: str = "variants") -> None:
    """Refuse a study too large to be meant."""
    if count > MAX_VARIANTS:
        size = f"{count:,}" if count < 10**18 else f"{Decimal(count):.1e}"
        raise ProjectError(f"the study has {size} {noun}, and the limit is {MAX_VARIANTS:,}")


@dataclass(frozen=True)
class Steps:
    """Equal steps, worked in decimal so that 0.1:0.3:0.1 ends on 0.3. They are made as they are needed."""

    start: Decimal
    step: Decimal
    count: int

    @classmethod
    def between(cls, start: Any, stop: Any, step: Any) -> "Steps":
        """From `start` towards `stop`, which is included when a step lands on it."""
        start, stop, step = map(finite, (start, stop, step))
        if step == 0:
            raise ProjectError("the step must not be 0")
        if (stop - start) * step < 0:
            raise ProjectError(f"steps of {step} do not lead from {start} to {stop}")
        return cls(start, step, int((stop - start) / step + Decimal("1e-9")) + 1)

    def __iter__(self) -> Iterator[int | float]:
        kind = int if self.start == int(self.start) and self.step == int(self.step) else float
        return (kind(self.start + index * self.step) for index in range(self.count))


Values = Steps | list[Any]


def count_of(values: Values) -> int:
    """How many there are; a range may hold more than `len` can say."""
    return values.count if isinstance(values, Steps) else len(values)


def values_of(given: Any, is_text: bool) -> Values:
    """The values in a range such as "10:20:0.5", a list such as "26,28,30", or any iterable."""
    if isinstance(given, Steps):
        return given
    if isinstance(given, str):
        return _typed_values(plain_signs(given).strip(), is_text)
    if not isinstance(given, Iterable) or isinstance(given, Mapping):
        given = [given]
    if isinstance(given, range) and given:
        return Steps.between(given[0], given[-1], given.step)
    if hasattr(given, "__len__"):
        check_size(len(given), "values of one key")
    values = list(islice(given, MAX_VARIANTS + 1))
    if len(values) > MAX_VARIANTS:
        raise ProjectError(f"has more values than the limit of {MAX_VARIANTS:,}")
    if not values:
        raise ProjectError("has no values")
    return [storable(value) for value in values]


def finite(number: Any) -> Decimal:
    """A number exactly as it was typed."""
    try:
        value = Decimal(str(number).strip())
        if value.is_finite() and math.isfinite(value) and (value == 0 or float(value) != 0):
            return value
    except InvalidOperation:
        pass
    hint = "; write decimals with a point" if "," in str(number) else ""
    raise ProjectError(f"{str(number)[:40]!r} is not a finite number{hint}")


def _typed_values(text: str, is_text: bool) -> Values:
    if not text:
        raise ProjectError("has no values; give a range as 10:20:0.5, or a list as 26,28,30")
    if text[0] in "[{\"'":
        return structured(f"[{text}]")
    if ":" in text and not is_text:
        if text.count(":") != 2:
            raise ProjectError(f"a range is START:END:STEP, as in 10:20:0.5, not {text[:40]!r}")
        return Steps.between(*text.split(":"))
    words = [word.strip() for word in text.split(",")]
    if "" in words:
        raise ProjectError(f"a value is missing between the commas of {text[:40]!r}")
    return words if is_text else [_scalar(word) for word in words]


def _scalar(word: str) -> Any:
    if word.lower() in ("true", "false"):
        return word.lower() == "true"
    number = finite(word)
    return int(number) if word.lstrip("+-").isdecimal() else float(number)
