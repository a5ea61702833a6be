"""Sliding, overturning and eccentricity of a block, from its factored forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from mse._checks.block import Block, Force
from mse._checks.codes import Rules
from mse._checks.foundation import NO_GROUND, Stretch, base_length, soils_along_base
from mse._equations import foundation as eq
from mse._equations.calculation import GEC, Calculation, NoSolution, Step, renamed

Combination = dict[str, str | None]  # a kind of force -> the name of its factor; a kind not listed is left out

_THRUSTS: Combination = {"EH": "eh_max", "DS": "es_max", "LS": "live", "WA": None, "EQ": None, "IR": None}
MIN_VERTICAL: Combination = {"EV": "ev_min", "ES": "es_min", **_THRUSTS}
MAX_VERTICAL: Combination = {"EV": "ev_max", "ES": "es_max", "LL": "live", **_THRUSTS}
SERVICE: Combination = dict.fromkeys(MAX_VERTICAL)

OUTSIDE = "The resultant falls outside the base."
_AMPLE = 1000


class Outcome(NamedTuple):
    """What one check found. The last of `results` is its value."""

    results: tuple[Step, ...]
    reason: str | None = None
    notes: tuple[str, ...] = ()

    @property
    def value(self) -> float:
        return self.results[-1].value


def _total(calc: Calculation, rules: Rules, forces: Sequence[Force], combination: Combination, moments: bool) -> str:
    groups: dict[str | None, list[str]] = {}
    for kind, symbol, arm in forces:
        if kind in combination:
            factor = "inertia" if moments and kind == "IR" else combination[kind]
            groups.setdefault(factor, []).append(f"{symbol} * {arm}" if moments else symbol)
    return " + ".join([rules.times(calc, factor, " + ".join(terms)) for factor, terms in groups.items()])


def resultant(block: Block, rules: Rules, combination: Combination, uplift: bool = True) -> Calculation:
    """A calculation with the block's vertical force V, its moments about the toe and its eccentricity e."""
    calc = block.calc.branch()
    vertical = block.vertical if uplift else [force for force in block.vertical if force.kind != "WA"]
    if (
        calc.let("V", "Vertical force on the base", _total(calc, rules, vertical, combination, moments=False), "force")
        <= 0
    ):
        raise NoSolution("The block floats: the vertical force on its base is not downward.", calc.pick("V"))
    calc.let(
        "M_R", "Resisting moment about the toe", _total(calc, rules, vertical, combination, moments=True), "moment"
    )
    overturning = _total(calc, rules, block.horizontal, combination, moments=True)
    calc.let("M_O", "Overturning moment about the toe", overturning, "moment")
    calc.apply(eq.ECCENTRICITY)
    return calc


def _with_floor(block: Block, load: str, resistance: str) -> str:
    """A twin wall can take all the thrust away. The ratio then stops at a large figure, and passes."""
    return f"max({load}, {resistance} / {_AMPLE})" if block.shares_thrust else load


def _sliding_ratio(calc: Calculation, block: Block, rules: Rules) -> str:
    driving = _total(calc, rules, block.horizontal, MIN_VERTICAL, moments=False)
    if calc.let("P_d", "Driving force", driving, "force") <= 0 and not block.shares_thrust:
        raise NoSolution("No earth thrust acts on the block, so the method does not apply.", calc.pick("P_d"))
    return rules.ratio(calc, "sliding", "R", _with_floor(block, "P_d", "R"))


def sliding(block: Block, rules: Rules) -> Outcome:
    """Sliding on the base: through the reinforced soil, or through the soil under it."""
    calc = resultant(block, rules, MIN_VERTICAL)
    stretches = soils_along_base(block.tier)
    length = base_length(block.tier)
    if sum(end - start for _, start, end in stretches) < 0.999 * length:
        raise NoSolution(NO_GROUND)
    if len({under.name for under, _, _ in stretches}) > 1:
        _enter_mixed_resistance(calc, block, stretches)
        return Outcome(calc.pick(_sliding_ratio(calc, block, rules)), notes=tuple(_sliding_notes(stretches, block)))
    under = stretches[0][0]
    if under.soil.is_rock_without_strength:
        calc.let("R", "Sliding resistance of the fill on the rock", "V * tan(phi_r)", "force", f"{GEC} 4.4.6")
        return Outcome(calc.pick(_sliding_ratio(calc, block, rules)), notes=tuple(_sliding_notes(stretches, block)))
    what = repr(under.name) if block.tier.section else "the soil"
    calc.given("phi_f", f"Friction angle of {what} under the base", under.soil.friction_angle, "angle")
    calc.given(
        "c_f", f"Cohesion of {what} under the base", under.soil.cohesion_at(block.base) * under.natural, "stress"
    )
    calc.given("L_b", "Length of the base", length, "length")
    calc.apply(renamed(eq.SLIDING, L="L_b"))
    calc.let("R", "Sliding resistance", "min(V * tan(phi_r), R_f)", "force", f"{GEC} 4.4.6")
    return Outcome(calc.pick(_sliding_ratio(calc, block, rules)), notes=tuple(_sliding_notes(stretches, block)))


def _enter_mixed_resistance(calc: Calculation, block: Block, stretches: list[Stretch]) -> None:
    """Enter R on several soils. V is spread evenly over the base or over its effective width, whichever gives less."""
    calc.given("L_b", "Length of the base", base_length(block.tier), "length")
    calc.let("B_e", "Effective width of the base", "min(max(L - 2 * e, L / 1000), L_b)", "length")
    for n, (under, start, end) in enumerate(stretches, 1):
        cohesion = under.soil.cohesion_at(block.base) * under.natural
        calc.given(f"a_{n}", f"Distance from the toe at which the base meets {under.name!r}", start, "length")
        calc.given(f"l_{n}", f"Length of the base on {under.name!r}", end - start, "length")
        if under.soil.is_rock_without_strength:
            calc.let(f"phi_f{n}", f"Friction angle of the fill on {under.name!r}", "phi_r", "angle")
        else:
            calc.given(f"phi_f{n}", f"Friction angle of {under.name!r}", under.soil.friction_angle, "angle")
        calc.given(f"c_f{n}", f"Cohesion of {under.name!r}", cohesion, "stress")
    for tag, width in (("L", "L_b"), ("B", "B_e")):
        terms = []
        for n, (under, _, _) in enumerate(stretches, 1):
            force = f"V_{tag}{n}"
            share = f"min(max({width} - a_{n}, 0), l_{n}) / {width}"
            calc.let(force, f"Part of V on {under.name!r}, with V spread over {width}", f"V * {share}", "force")
            names = {"R_f": f"R_{tag}{n}", "V": force, "phi_f": f"phi_f{n}", "c_f": f"c_f{n}", "L": f"l_{n}"}
            calc.apply(renamed(eq.SLIDING, **names)._replace(meaning=f"Sliding resistance of {under.name!r}"))
            terms.append(f"min({force} * tan(phi_r), R_{tag}{n})")
        calc.let(f"R_{tag}", f"Sliding resistance, with V spread over {width}", " + ".join(terms), "force")
    calc.let("R", "Sliding resistance", "min(R_L, R_B)", "force", f"{GEC} 4.4.6, extended to several soils")


def _sliding_notes(stretches: list[Stretch], block: Block) -> Iterator[str]:
    tier = block.tier
    if any(
        under.natural and under.soil.cohesion_at(block.base) and under.soil.friction_angle for under, _, _ in stretches
    ):
        yield "Friction and adhesion on the base are alternatives, so the greater counts and they are not added."
    if not tier.site.products[tier.layers[0].product].is_steel:
        yield (
            "The manual (4.4.6.a) also limits sliding on the base to the friction along a continuous sheet. "
            "Here that is the lowest layer's own check, layer-sliding."
        )


def layer_sliding(block: Block, rules: Rules, sliding_factor: Step) -> Outcome:
    """Sliding of the block above a layer, along that layer. The working also gives that block's e/L."""
    calc = resultant(block, rules, MIN_VERTICAL)
    calc.steps["C_s"] = sliding_factor
    outside = calc.let("e_L", "Eccentricity of the block above the layer, over its length", "e / L") >= 0.5
    calc.let("R", "Sliding resistance", "V * min(C_s, 1) * tan(phi_r)", "force", f"{GEC} Eq. 4-9 to 4-13")
    reason = "The resultant of the block above this layer falls outside it." if outside else None
    return Outcome(calc.pick("e_L", _sliding_ratio(calc, block, rules)), reason)


def overturning(block: Block, rules: Rules) -> Outcome:
    """Overturning about the toe."""
    calc = resultant(block, rules, MIN_VERTICAL)
    return Outcome(calc.pick(rules.ratio(calc, None, "M_R", _with_floor(block, "M_O", "M_R"))))


def eccentricity(block: Block, rules: Rules, combination: Combination = MIN_VERTICAL) -> Outcome:
    """e/L of the resultant on the base. It is negative behind the centre, where the block leans on the fill."""
    calc = resultant(block, rules, combination)
    if "LL" not in combination:
        calc = _with_driving_live_loads(block, rules, combination, calc)
    ratio = calc.let("e_L", "Eccentricity over the length", "e / L")
    return Outcome(calc.pick("e_L"), OUTSIDE if ratio >= 0.5 else None)


def _with_driving_live_loads(block: Block, rules: Rules, combination: Combination, calc: Calculation) -> Calculation:
    """The resultant with each live load that stands in front of it, and so draws it toward the toe."""
    scratch = block.calc.branch()
    live = [(scratch.let("x", "Lever arm", force.arm), force) for force in block.vertical if force.kind == "LL"]
    for x, force in sorted(live):
        if x >= calc["L"] / 2 * (1 - 1e-9) - max(calc["e"], 0.0):
            break
        block = replace(block, vertical=[*block.vertical, force._replace(kind="LS")])
        calc = resultant(block, rules, combination)
    return calc


def service_eccentricity(block: Block, rules: Rules) -> Outcome:
    """e/L under unfactored loads, live load on the block included (FHWA-NHI-10-025, Example E4)."""
    return eccentricity(block, rules, SERVICE)
