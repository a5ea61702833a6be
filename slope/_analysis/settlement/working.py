"""The working of the settlement at one point, from the sums over its sublayers to the total."""

import numpy as np

from mse import Step
from mse._interface import Calculation, UnitSystem, renamed
from mse._interface import settlement_equations as eq
from slope._analysis.settlement.compression import ClayStratum, Compression, Sublayers, soil_constants
from slope._analysis.settlement.pressure import NetPressure

_MEANINGS = {
    "h": ("Thickness", "length"),
    "p_0": ("Effective vertical stress before building", "stress"),
    "dp_z": ("Added vertical stress, summed over the strips of net pressure", "stress"),
    "dp_x": ("Added horizontal stress, summed over the strips of net pressure", "stress"),
    "p_f": ("Effective vertical stress when consolidation has ended", "stress"),
    "p_c": ("Preconsolidation stress", "stress"),
    "E": ("Young's modulus", "stress"),
    "nu": ("Poisson's ratio", ""),
    "C_h": ("Hough's index", ""),
    "p_min": ("Least stress in Hough's method", "stress"),
    "C_c": ("Compression index", ""),
    "C_r": ("Recompression index", ""),
    "e_0": ("Void ratio", ""),
    "p": ("The strip's pressure, with its line produced to the point", "stress"),
    "m": ("Its gradient", "stress_gradient"),
    "u_1": ("From the point to the strip's start", "length"),
    "u_2": ("From the point to the strip's end", "length"),
    "z": ("Depth of the sublayer's middle under the strip", "length"),
}


def total_working(under: Compression, units: UnitSystem, years: float | None, life: float) -> Step:
    """The total settlement, with every step that it rests on."""
    calc = Calculation(units)
    calc.given("t", "Design life" if years is None else "Time since loading", life if years is None else years, "years")
    terms: dict[str, list[str]] = {"S_e": [], "S_c": [], "S_s": []}
    numbers = {part: number for number, part in enumerate(under.parts, 1)}
    for part, n in numbers.items():
        if part.bed.soil.modulus or part.bed.soil.hough_index:
            equation = eq.ELASTIC if part.bed.soil.modulus else eq.HOUGH
            meaning = f"{equation.meaning} {_summed(part)}"
            calc.given(f"S_e{n}", meaning, part.immediate.sum(), "length", equation.clause)
            terms["S_e"].append(f"S_e{n}")
    for clay in under.clays:
        own = [numbers[part] for part in clay.parts]
        terms["S_c"].append(_enter_consolidation(calc, clay, own, years))
        terms["S_s"] += _enter_creep(calc, clay, own)
    meanings = {"S_e": "Immediate settlement", "S_c": "Consolidation", "S_s": "Secondary compression"}
    for symbol, meaning in meanings.items():
        if terms[symbol]:
            calc.let(symbol, meaning, " + ".join(terms[symbol]), "length")
        else:
            calc.given(symbol, f"{meaning}: no soil here has its keys", 0.0, "length")
    calc.let("S", f"Total settlement at x = {under.x:.6g} {units.length}", "S_e + S_c + S_s", "length")
    return calc.steps["S"]


def sublayer_working(part: Sublayers, units: UnitSystem) -> tuple[float, tuple[Step, ...]]:
    """The level of a soil's middle sublayer, and its compression worked out as a sample of the rest."""
    calc = Calculation(units)
    soil, index = part.bed.soil, len(part.levels) // 2
    known = {symbol: float(values[index]) for symbol, values in part.known.items()}
    for symbol, value in (known | soil_constants(soil, units.kilopascal)).items():
        meaning, quantity = _MEANINGS[symbol]
        calc.given(symbol, meaning, value, quantity)
    uses = ((eq.ELASTIC, soil.modulus), (eq.HOUGH, soil.hough_index), (eq.CONSOLIDATION, soil.compression_index))
    equations = [equation for equation, is_used in uses if is_used]
    for equation in equations:
        calc.apply(equation)
    return float(part.levels[index]), calc.pick(*(equation.symbol for equation in equations))


def stress_working(pressure: NetPressure, under: Compression, units: UnitSystem) -> tuple[Step, ...]:
    """What one strip adds to the lowest soil's middle sublayer, as a sample: the strip that adds most."""
    part = under.parts[-1]
    known = pressure.placing(under.x, under.formation, part.levels[[len(part.levels) // 2]])
    known["z"] = known["z"][0]
    known = {symbol: values[known["z"] > 0] for symbol, values in known.items()}
    if not len(known["z"]):
        return ()
    strip = np.abs(eq.ADDED_VERTICAL_STRESS.on_arrays(known)).argmax()
    calc = Calculation(units)
    for symbol, values in known.items():
        meaning, quantity = _MEANINGS[symbol]
        calc.given(symbol, meaning, values[strip], quantity)
    calc.apply(eq.ADDED_VERTICAL_STRESS)
    calc.apply(eq.ADDED_HORIZONTAL_STRESS)
    return calc.pick("dp_z", "dp_x") if part.bed.soil.modulus else calc.pick("dp_z")


def _summed(part: Sublayers) -> str:
    return f"of {part.bed.name!r}, summed over its sublayers"


def _enter_consolidation(calc: Calculation, clay: ClayStratum, numbers: list[int], years: float | None) -> str:
    """Returns the formula of the stratum's consolidation."""
    for part, n in zip(clay.parts, numbers, strict=True):
        meaning = f"Full consolidation {_summed(part)}"
        calc.given(f"S_c{n}", meaning, part.consolidation.sum(), "length", eq.CONSOLIDATION.clause)
    full = " + ".join(f"S_c{n}" for n in numbers)
    if clay.cv is None:
        return full
    first = numbers[0]
    names = _enter_drainage(calc, clay, numbers)
    calc.apply(renamed(eq.TIME_TO_90, t_90=f"t_90_{first}", **names))
    if years is None:
        return full
    calc.apply(renamed(eq.TIME_FACTOR, T_v=f"T_v{first}", **names))
    factor = calc.steps[f"T_v{first}"]
    meaning = "Degree of consolidation, by Terzaghi's series"
    calc.given(f"U_{first}", f"{meaning} at {factor.symbol}", clay.degree(years), clause=f"{eq.SOILS} Table 7-4")
    calc.steps[f"U_{first}"] = calc.steps[f"U_{first}"]._replace(inputs=(factor,))
    return f"U_{first} * ({full})" if len(numbers) > 1 else f"U_{first} * {full}"


def _enter_drainage(calc: Calculation, clay: ClayStratum, numbers: list[int]) -> dict[str, str]:
    """Returns the symbols of the stratum's drainage path and of its cv."""
    first = numbers[0]
    for part, n in zip(clay.parts, numbers, strict=True):
        name, soil, top, bottom = part.bed
        calc.given(f"H_{n}", f"Thickness of {name!r}", top - bottom, "length")
        calc.given(f"c_v{n}", f"Coefficient of consolidation of {name!r}", soil.cv or 0.0, "area_per_year")
    calc.given(f"n_{first}", "Number of the clay's faces that drain", clay.drained_faces)
    others = "".join(f" + H_{n} * sqrt(c_v{first} / c_v{n})" for n in numbers[1:])
    thickness = f"(H_{first}{others})" if others else f"H_{first}"
    clause = "UFC 3-220-10 Eq. 5-16" if others else ""
    calc.let(f"H_d{first}", "Drainage path", f"{thickness} / n_{first}", "length", clause)
    return {"H_d": f"H_d{first}", "c_v": f"c_v{first}"}


def _enter_creep(calc: Calculation, clay: ClayStratum, numbers: list[int]) -> list[str]:
    """Returns the symbol of each clay's secondary compression."""
    symbols = []
    for part, n in zip(clay.parts, numbers, strict=True):
        name, soil, _, _ = part.bed
        if soil.secondary_index and soil.void_ratio:
            calc.given(f"C_a{n}", f"Secondary compression index of {name!r}", soil.secondary_index)
            calc.given(f"e_{n}", f"Void ratio of {name!r}", soil.void_ratio)
            names = {"s_s": f"S_s{n}", "H_c": f"H_{n}", "C_a": f"C_a{n}", "e_0": f"e_{n}", "t_90": f"t_90_{numbers[0]}"}
            calc.apply(renamed(eq.SECONDARY, **names)._replace(meaning=f"Secondary compression of {name!r}"))
            symbols.append(f"S_s{n}")
    return symbols
