"""The uncertain inputs of a reliability study."""

import math
import re
from dataclasses import asdict, dataclass, fields, replace
from numbers import Real
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from slope._errors import ProjectError
from slope._model.keys import nearest
from slope._reading.text_files import plain_signs
from slope._studies.values import finite

Floats = NDArray[np.float64]

_FORMS = "normal:mean=28,sd=2 or lognormal:cov=0.2 or uniform:min=0,max=500"


@dataclass(frozen=True)
class _MeanAndSpread:
    mean: float | None = None
    sd: float | None = None
    cov: float | None = None
    min: float | None = None
    max: float | None = None

    def __post_init__(self) -> None:
        _check_numbers(self)
        if (self.sd is None) == (self.cov is None):
            raise ProjectError("needs its spread as sd, or as cov (sd over the mean), and not both")
        if (self.sd or self.cov or 0) <= 0:
            raise ProjectError("needs a spread greater than 0")
        if self.cov and self.cov > 3:
            raise ProjectError(f"cov is a fraction, not a percentage; write {self.cov / 100:g} for {self.cov:g}%")

    def _resolved(self, own: Any) -> Self:
        """With its mean, by default the project's `own` value, and its spread as `sd`."""
        mean = own if self.mean is None else self.mean
        if not isinstance(mean, int | float):
            raise ProjectError("has no single value in the project, so give its mean")
        if mean <= 0 and isinstance(self, Lognormal):
            raise ProjectError(f"a lognormal mean must be greater than 0, not {mean:g}")
        if mean == 0 and self.cov:
            raise ProjectError("has a mean of 0, so give its spread as sd")
        if (self.min is not None and mean < self.min) or (self.max is not None and mean > self.max):
            raise ProjectError(f"its mean, {mean:g}, lies outside its min and max")
        return replace(self, mean=mean, sd=self.sd or abs(mean) * (self.cov or 0), cov=None)

    def _between_bounds(self, shares: Floats, low: float, high: float, mean: float, sd: float) -> Floats:
        """The quantiles of a normal that is cut off at its bounds."""
        from scipy.special import ndtr, ndtri

        below = ndtr((low - mean) / sd)
        above = ndtr((high - mean) / sd)
        return mean + sd * ndtri(np.clip(below + shares * (above - below), 1e-300, 1 - 1e-16))


@dataclass(frozen=True)
class Normal(_MeanAndSpread):
    """A normally distributed input of `reliability`.

    Args:
        mean: Its mean, in the key's unit. By default, the project's own value.
        sd: Its standard deviation, in the key's unit. Give this or `cov`.
        cov: Its coefficient of variation: the standard deviation over the mean, as a fraction.
        min: Cuts off the lower tail, in the key's unit. The mean and the spread are those before the cut.
        max: Cuts off the upper tail likewise.

    Raises:
        ProjectError: Unless there is exactly one spread, greater than 0, and `min` is less than `max`.

    Example:
        >>> import slope
        >>> slope.Normal(mean=28, sd=2, min=20)
        Normal(mean=28.0, sd=2.0, cov=None, min=20.0, max=None)
    """

    def _quantiles(self, shares: Floats) -> Floats:
        low = -math.inf if self.min is None else self.min
        high = math.inf if self.max is None else self.max
        return self._between_bounds(shares, low, high, self.mean or 0.0, self.sd or 0.0).clip(low, high)


@dataclass(frozen=True)
class Lognormal(_MeanAndSpread):
    """A lognormal input of `reliability`, given by the mean and spread of the value itself, not of its logarithm.

    Args:
        mean: Its mean, in the key's unit. By default, the project's own value.
        sd: Its standard deviation, in the key's unit. Give this or `cov`.
        cov: Its coefficient of variation: the standard deviation over the mean, as a fraction.
        min: Cuts off the lower tail, in the key's unit. The mean and the spread are those before the cut.
        max: Cuts off the upper tail likewise.

    Raises:
        ProjectError: Unless there is exactly one spread, greater than 0, and `min` is less than `max`.

    Example:
        >>> import slope
        >>> slope.Lognormal(cov=0.2)
        Lognormal(mean=None, sd=None, cov=0.2, min=None, max=None)
    """

    def _quantiles(self, shares: Floats) -> Floats:
        low = max(self.min or 0.0, 0.0)
        high = math.inf if self.max is None else self.max
        mean, sd = log_moments(self.mean or 0.0, self.sd or 0.0)
        logs = self._between_bounds(shares, math.log(low) if low else -math.inf, math.log(high), mean, sd)
        return np.exp(logs).clip(low, high)


@dataclass(frozen=True)
class Uniform:
    """An input of `reliability` that is as likely anywhere in a range.

    Args:
        min: The low end, in the key's unit.
        max: The high end, in the key's unit.

    Raises:
        ProjectError: Unless both are finite, and `min` is less than `max`.

    Example:
        >>> import slope
        >>> slope.Uniform(min=0, max=500)
        Uniform(min=0.0, max=500.0)
    """

    min: float
    max: float

    def __post_init__(self) -> None:
        _check_numbers(self)
        if self.min is None or self.max is None:
            raise ProjectError("a uniform input needs its min and max")

    def _resolved(self, _own: Any) -> Self:
        return self

    def _quantiles(self, shares: Floats) -> Floats:
        return self.min + shares * (self.max - self.min)


Distribution = Normal | Lognormal | Uniform

_KINDS: dict[str, type[Distribution]] = {"normal": Normal, "lognormal": Lognormal, "uniform": Uniform}


def log_moments(mean: float, sd: float) -> tuple[float, float]:
    """The mean and standard deviation of ln X, for a lognormal X with these."""
    variance = math.log1p((sd / mean) * (sd / mean))
    return math.log(mean) - variance / 2, math.sqrt(variance)


def described(distribution: Distribution) -> dict[str, Any]:
    """Its kind and its numbers, as plain data."""
    numbers = {name: value for name, value in asdict(distribution).items() if name != "cov"}
    return {"distribution": type(distribution).__name__.lower(), **numbers}


def distribution_of(given: Any) -> Distribution:
    """One as it is, or from text such as "normal:mean=28,sd=2", "normal:28,2" or "normal(28, 2)"."""
    if isinstance(given, Distribution):
        return given
    form = (
        re.fullmatch(r"\s*([A-Za-z-]+)\s*(?::(.*)|\((.*)\)\s*)", plain_signs(given)) if isinstance(given, str) else None
    )
    if not form or not (kind := _KINDS.get(form[1].lower().replace("-", ""))):
        raise ProjectError(f"needs a distribution, such as {_FORMS}; not {str(given)[:40]!r}")
    names = [each.name for each in fields(kind)]
    numbers: dict[str, Any] = dict.fromkeys(names)
    for place, part in enumerate((form[2] or form[3] or "").split(",")):
        name, named, number = (text.strip() for text in part.rpartition("="))
        if not named and place > 1:
            raise ProjectError(f"name each number after the first two, as in min={number}")
        name = name.lower() if named else names[place]
        if name not in names:
            guess = nearest(name, names)
            raise ProjectError(f"{form[1]} takes {', '.join(names)}; not {name!r}{f': try {guess}' if guess else ''}")
        if numbers[name] is not None:
            raise ProjectError(f"its {name} is given twice; write decimals with a point")
        is_percent = name == "cov" and number.endswith("%")
        numbers[name] = float(finite(number[:-1]) / 100 if is_percent else finite(number))
    return kind(**numbers)


def _check_numbers(distribution: Any) -> None:
    for name, value in asdict(distribution).items():
        if value is None:
            continue
        if isinstance(value, bool) or not isinstance(value, Real) or not abs(float(value)) < 1e100:
            raise ProjectError(f"its {name} must be a finite number, not {value!r}")
        object.__setattr__(distribution, name, float(value))
    if None not in (distribution.min, distribution.max) and distribution.min >= distribution.max:
        raise ProjectError("its min must be less than its max")
