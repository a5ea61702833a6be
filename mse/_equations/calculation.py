"""A calculation that records itself. The formula that a reviewer reads is the one that is evaluated.

Formulas are constants of this package, never text from a file. They are Python arithmetic with `^` for powers,
and their angles are in degrees.
"""

import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from mse._model.units import UnitSystem

GEC = "FHWA-NHI-10-024"
ASD = "FHWA-NHI-00-043 (second-hand)"
UNCONFIRMED = "unconfirmed"

_DEGREE = math.pi / 180
FUNCTIONS: dict[str, Any] = {
    "sin": lambda angle: math.sin(angle * _DEGREE),
    "cos": lambda angle: math.cos(angle * _DEGREE),
    "tan": lambda angle: math.tan(angle * _DEGREE),
    "atan": lambda ratio: math.atan(ratio) / _DEGREE,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "erfc": math.erfc,
    "pi": math.pi,
    "min": min,
    "max": max,
    "abs": abs,
}
_SYMBOL = re.compile(r"(?<![\w.])[A-Za-z_]\w*")


@lru_cache(maxsize=4096)
def _compile(formula: str, arrays: bool = False) -> tuple[tuple[str, ...], Callable[..., float]]:
    symbols = tuple(dict.fromkeys(name for name in _SYMBOL.findall(formula) if name not in FUNCTIONS))
    source = f"lambda {', '.join(symbols)}: {formula.replace('^', '**')}"
    return symbols, eval(source, {"__builtins__": {}, **(_array_functions() if arrays else FUNCTIONS)})


def _array_functions() -> dict[str, Any]:
    import numpy as np

    return {
        "sin": lambda angle: np.sin(angle * _DEGREE),
        "cos": lambda angle: np.cos(angle * _DEGREE),
        "tan": lambda angle: np.tan(angle * _DEGREE),
        "atan": lambda ratio: np.arctan(ratio) / _DEGREE,
        "ln": np.log,
        "log10": np.log10,
        "pi": math.pi,
        "min": np.minimum,
        "max": np.maximum,
    }


def _written(number: float) -> str:
    return f"({number:.6g})" if number < 0 else f"{abs(number):.6g}"


class Step(NamedTuple):
    """One line of a check's working: a given value, or a formula and its result.

    Attributes:
        symbol: The name by which later formulas use the value.
        meaning: What the value is; for a given value, also where it comes from.
        formula: The text that was evaluated, with `^` for powers and angles in degrees. Empty for a given value.
        value: The result, in `unit`.
        unit: The unit in the file's system; empty for a pure number.
        clause: The source of the formula, such as an equation of FHWA-NHI-10-024 (2009); empty for plain statics.
        inputs: The steps that the formula uses.

    Example:
        >>> import mse
        >>> height = mse.Step("H", "Height", "", 6.0, "m", "")
        >>> mse.Step("y", "Height of the thrust", "H / 3", 2.0, "m", "", (height,)).substituted
        '6 / 3'
    """

    symbol: str
    meaning: str
    formula: str
    value: float
    unit: str
    clause: str
    inputs: tuple["Step", ...] = ()

    @property
    def substituted(self) -> str:
        """The formula with the numbers put in, to six figures. Angles are in degrees."""
        if not self.formula:
            return _written(self.value)
        numbers = {step.symbol: _written(step.value) for step in self.inputs}
        return _SYMBOL.sub(lambda match: numbers.get(match[0], match[0]), self.formula)

    def to_dict(self) -> dict[str, Any]:
        """The step as plain data for JSON.

        Returns:
            The attributes by name, with `substituted` in place of `inputs`.

        Example:
            >>> import mse
            >>> mse.Step("H", "Height", "", 6.0, "m", "").to_dict()["value"]
            6.0
        """
        keys = ("symbol", "meaning", "formula", "substituted", "value", "unit", "clause")
        return {key: getattr(self, key) for key in keys}

    def __repr__(self) -> str:
        return f"Step({self.symbol} = {self.value:.6g} {self.unit})"


def briefly_substituted(step: Step) -> str:
    """`step.substituted` to four figures; or to more, where four would miss the step's value by over 0.1%."""
    if not step.formula:
        return step.substituted
    symbols, function = _compile(step.formula)
    for figures in (4, 5):
        numbers = {each.symbol: float(f"{each.value:.{figures}g}") for each in step.inputs}
        with suppress(ArithmeticError, ValueError):  # rounding took a number out of a function's range
            if math.isclose(function(*map(numbers.__getitem__, symbols)), step.value, rel_tol=1e-3):
                return step._replace(
                    inputs=tuple(each._replace(value=numbers[each.symbol]) for each in step.inputs)
                ).substituted
    return step.substituted


def in_order(results: Iterable[Step]) -> tuple[Step, ...]:
    """Every step that the results rest on, once, and each after those that it uses."""
    seen: dict[int, Step] = {}

    def visit(step: Step) -> None:
        if id(step) not in seen:
            for earlier in step.inputs:
                visit(earlier)
            seen[id(step)] = step

    for result in results:
        visit(result)
    return tuple(seen.values())


class NoSolution(ValueError):
    """A case that has no answer. It carries the working up to the point where it showed."""

    def __init__(self, reason: str, steps: tuple[Step, ...] = ()) -> None:
        super().__init__(reason)
        self.steps = steps


def _evaluate(function: Callable[..., float], arguments: list[float]) -> float:
    """A formula's value; NaN where it has none, or where squaring it would overflow."""
    try:
        value = float(function(*arguments))
    except (ArithmeticError, ValueError):
        return math.nan
    return value if abs(value) < 1e150 else math.nan


def _no_value(symbol: str, meaning: str, formula: str) -> str:
    return f"{meaning} has no finite value with these inputs: {symbol} = {formula}."


class Equation(NamedTuple):
    """An equation of a manual. Calling it with its symbols as keywords evaluates it."""

    symbol: str
    meaning: str
    formula: str
    quantity: str = ""
    clause: str = ""

    def __call__(self, **values: float) -> float:
        symbols, function = _compile(self.formula)
        value = _evaluate(function, [values[name] for name in symbols])
        if math.isnan(value):
            raise NoSolution(_no_value(self.symbol, self.meaning, self.formula))
        return value

    def compiled(self) -> Callable[..., float]:
        """The formula as a plain function of its symbols, with no guard: for trials whose best is then entered."""
        return _compile(self.formula)[1]

    def on_arrays(self, known: dict[str, Any]) -> Any:
        """Evaluate it over numpy arrays, taking the symbols that it needs from `known`."""
        symbols, function = _compile(self.formula, arrays=True)
        return function(*[known[name] for name in symbols])


@lru_cache(maxsize=4096)
def renamed(equation: Equation, **names: str) -> Equation:
    """The same equation over other symbols, for a calculation that uses it more than once."""
    formula = _SYMBOL.sub(lambda match: names.get(match[0], match[0]), equation.formula)
    return equation._replace(symbol=names.get(equation.symbol, equation.symbol), formula=formula)


class Calculation:
    """The steps of a calculation so far, by symbol."""

    __slots__ = ("steps", "units")

    def __init__(self, units: UnitSystem, steps: dict[str, Step] | None = None) -> None:
        self.units = units
        self.steps = steps or {}

    def __getitem__(self, symbol: str) -> float:
        return self.steps[symbol].value

    def pick(self, *symbols: str) -> tuple[Step, ...]:
        return tuple([self.steps[symbol] for symbol in symbols])

    def branch(self) -> "Calculation":
        """A calculation that starts from this one and leaves it unchanged."""
        return Calculation(self.units, self.steps.copy())

    def given(self, symbol: str, meaning: str, value: float, quantity: str = "", clause: str = "") -> float:
        """Enter an input, a tabulated factor or a dimension measured off the section."""
        self.steps[symbol] = Step(symbol, meaning, "", float(value), self.units.labels[quantity], clause)
        return value

    def constant(self, symbol: str, meaning: str, value: float, quantity: str = "", clause: str = "") -> None:
        """Enter a given value that several formulas share, so that the working lists it once."""
        if symbol not in self.steps:
            self.given(symbol, meaning, value, quantity, clause)

    def let(self, symbol: str, meaning: str, formula: str, quantity: str = "", clause: str = "") -> float:
        """Evaluate a formula over the symbols so far, and enter its result. Raises NoSolution if it has none."""
        symbols, function = _compile(formula)
        steps = self.steps
        inputs = tuple([steps[name] for name in symbols])
        value = _evaluate(function, [step.value for step in inputs])
        if math.isnan(value):
            raise NoSolution(_no_value(symbol, meaning, formula), inputs)
        steps[symbol] = Step(symbol, meaning, formula, value, self.units.labels[quantity], clause, inputs)
        return value

    def apply(self, equation: Equation) -> float:
        """Evaluate an equation of a manual, and enter its result."""
        return self.let(equation.symbol, equation.meaning, equation.formula, equation.quantity, equation.clause)
