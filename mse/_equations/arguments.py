"""Refusals for the public equations. Each takes its arguments by keyword, so that the message can name them."""

import math
from collections.abc import Callable


def _require(holds: Callable[[float], bool], expected: str, values: dict[str, float]) -> None:
    for name, value in values.items():
        if not (math.isfinite(value) and holds(value)):
            raise ValueError(f"{name} must be {expected}, not {value:g}")


def require_finite(**values: float) -> None:
    _require(math.isfinite, "a finite number", values)


def require_positive(**values: float) -> None:
    _require(lambda value: value > 0, "positive", values)


def require_non_negative(**values: float) -> None:
    _require(lambda value: value >= 0, "0 or more", values)


def require_at_least_one(**values: float) -> None:
    _require(lambda value: value >= 1, "1 or more", values)


def require_fraction(**values: float) -> None:
    _require(lambda value: 0 <= value <= 1, "from 0 to 1", values)


def require_friction_angle(**values: float) -> None:
    _require(lambda value: 0 <= value < 90, "a friction angle from 0 to under 90 degrees", values)


def require_rising_slope(**values: float) -> None:
    _require(lambda value: 0 <= value < 90, "from 0 to under 90 degrees", values)


def require_inclination(**values: float) -> None:
    _require(lambda value: -90 < value < 90, "between -90 and 90 degrees", values)
