"""The displacement that a yield acceleration leads to, by each model that an earthquake has the inputs for."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from mse._equations import displacement as equations
from mse._equations.calculation import Calculation, Equation, Step, in_order
from mse._model.loads import RIGID_PERIOD, Seismic
from mse._model.units import UnitSystem

_METRES = {"d_in": 0.0254, "d_cm": 0.01, "ft": 0.3048, "m": 1.0}

# What each model was fitted to, by symbol.
Ranges = dict[str, tuple[float, float]]
_JIBSON_DATA: Ranges = {"k_y": (0.05, 0.4)}
_JIBSON_MAGNITUDE_DATA: Ranges = _JIBSON_DATA | {"M": (5.3, 7.6)}
_BRAY_DATA: Ranges = {"k_y": (0.02, 0.4), "M": (5.5, 7.6), "T_s": (0.0, 2.0)}
_RANGE_NAMES = {"k_y": "ky", "M": "magnitude", "T_s": "period"}


@dataclass(frozen=True)
class Displacement:
    """One model's median estimate of how far the mass slides.

    Attributes:
        model: "nchrp-611", "jibson-2007", "jibson-2007-magnitude" or "bray-travasarou-2007".
        name: The model in words, with the form of it that was used.
        displacement: In m or ft.
        probability_negligible: The chance of less than 1 cm, where the model gives one.
        notes: Each input that lies outside the model's data.
        working: The steps that lead to it, in the model's own units.
    """

    model: str
    name: str
    displacement: float
    probability_negligible: float | None = None
    notes: tuple[str, ...] = ()
    working: tuple[Step, ...] = field(default=(), repr=False)


def displacements(ky: float, seismic: Seismic, units: UnitSystem) -> tuple[Displacement, ...]:
    """Each model's estimate for a positive yield acceleration; none without a pga."""
    if not seismic.pga:
        return ()
    calc = Calculation(units)
    calc.given("k_y", "Yield acceleration", ky)
    calc.given("k_max", "Peak ground acceleration, times its site factor", seismic.site_pga)
    calc.apply(equations.ACCELERATION_RATIO)
    found = [_nchrp(calc.branch(), seismic)] if seismic.s1 else []
    found.append(_rigid_block(calc.branch(), "jibson-2007", "Jibson 2007", equations.JIBSON, _JIBSON_DATA))
    if seismic.magnitude:
        calc.given("M", "Moment magnitude", seismic.magnitude)
        model, name = "jibson-2007-magnitude", "Jibson 2007, with magnitude"
        found.append(_rigid_block(calc.branch(), model, name, equations.JIBSON_WITH_MAGNITUDE, _JIBSON_MAGNITUDE_DATA))
        found.append(_bray_travasarou(calc.branch(), seismic))
    return tuple(found)


def _nchrp(calc: Calculation, seismic: Seismic) -> Displacement:
    calc.given("Fv", "Site factor on S1", seismic.f_v)
    calc.given("S1", "Spectral acceleration at 1 s", seismic.s1 or 0.0)
    calc.apply(equations.PEAK_VELOCITY)
    if seismic.eastern_rock:
        return _rigid_block(calc, "nchrp-611", "NCHRP 611, eastern rock", equations.NCHRP_EASTERN_ROCK, {})
    return _rigid_block(calc, "nchrp-611", "NCHRP 611", equations.NCHRP, {})


def _rigid_block(calc: Calculation, model: str, name: str, equation: Equation, data: Ranges) -> Displacement:
    """A rigid block does not move unless the ground's acceleration exceeds its own yield acceleration."""
    if calc["r"] >= 1:
        return Displacement(model, name, 0.0, working=in_order(calc.pick("r")))
    return Displacement(
        model=model,
        name=name,
        displacement=_length(calc, equation),
        notes=tuple(_outside(calc, data)),
        working=in_order(calc.pick(equation.symbol)),
    )


def _bray_travasarou(calc: Calculation, seismic: Seismic) -> Displacement:
    calc.given("T_s", "Period of the sliding mass, in seconds", seismic.period)
    if seismic.spectral_acceleration and seismic.period >= RIGID_PERIOD:
        calc.given("S_a", "Spectral acceleration at 1.5 times that period", seismic.spectral_acceleration)
        form, equation = "flexible", equations.BRAY_FLEXIBLE
    else:
        calc.let("S_a", "Spectral acceleration of a rigid mass", "k_max")
        form, equation = "rigid", equations.BRAY_RIGID
    return Displacement(
        model="bray-travasarou-2007",
        name=f"Bray and Travasarou 2007, {form}",
        displacement=_length(calc, equation),
        probability_negligible=calc.apply(equations.BRAY_NEGLIGIBLE),
        notes=tuple(_outside(calc, _BRAY_DATA)),
        working=in_order(calc.pick(equation.symbol, "P_0")),
    )


def _length(calc: Calculation, equation: Equation) -> float:
    """Evaluate a model in its own unit, and give the result in the file's."""
    return calc.apply(equation) * _METRES[equation.symbol] / _METRES[calc.units.length]


def _outside(calc: Calculation, data: Ranges) -> Iterator[str]:
    for symbol, (low, high) in data.items():
        if not low <= calc[symbol] <= high:
            yield f"{_RANGE_NAMES[symbol]} is outside its data ({low:g} to {high:g})"
