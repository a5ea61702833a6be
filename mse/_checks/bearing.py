"""Bearing on the foundation and the strata below it, and lateral squeeze of soft clay."""

from mse._checks.block import Block
from mse._checks.codes import Rules
from mse._checks.external import MAX_VERTICAL, MIN_VERTICAL, OUTSIDE, SERVICE, Combination, Outcome, resultant
from mse._checks.foundation import NO_GROUND, FoundationSoil, is_clay, soils_under
from mse._checks.front_ground import stress_in_front, upward_gradient
from mse._checks.groundwater import has_own_water, water_line
from mse._checks.profile import BENCH_REACH
from mse._checks.tiers import DesignTier
from mse._equations import foundation as eq
from mse._equations.calculation import GEC, UNCONFIRMED, Calculation, NoSolution, renamed

SQUEEZE_DEPTH = 1.5  # lengths of the block; a deeper clay is not checked for squeeze
_HEAD_ROUNDING = 0.01  # of the wall's height
_ON_ROCK = "The base stands on {!r}, which is impenetrable. Give wall.allowable_bearing, or that soil's strength."
_VESIC = f"Vesić's closed form in place of the manual's chart, {UNCONFIRMED}"


def given_resistance(tier: DesignTier) -> float | None:
    """The file's own bearing resistance, which is that of the ground under the lowest tier."""
    return tier.wall.allowable_bearing if tier.below is None else None


def bearing(block: Block, rules: Rules, combination: Combination = MAX_VERTICAL) -> Outcome:
    """Bearing under the heaviest combination: the least over the foundation soil and every stratum."""
    outcomes = [_bearing(each, rules, combination) for each in block.with_each_uplift()]
    return min(outcomes, key=lambda outcome: (outcome.reason is None, outcome.value))


def _bearing(block: Block, rules: Rules, combination: Combination) -> Outcome:
    tier = block.tier
    calc = _pressure(block, rules, combination)
    if allowable := given_resistance(tier):
        return _against_given(calc, rules, allowable)
    if not (strata := soils_under(tier)):
        raise NoSolution(NO_GROUND)
    if all(each.soil.is_rock_without_strength for each in strata):
        raise NoSolution(_ON_ROCK.format(strata[0].name), calc.pick("sigma_v"))
    strata = [each for each in strata if not each.soil.is_rock_without_strength]
    outcomes = [_on_stratum(calc.branch(), tier, rules, stratum) for stratum in strata]
    least = min(outcomes, key=lambda outcome: outcome.value)
    least = least._replace(reason=next(filter(None, (_heave(tier, stratum) for stratum in strata)), None))
    if tier.below:
        return least._replace(notes=("The face below is left to the lower tier's checks and the global analyses.",))
    return least


def _heave(tier: DesignTier, stratum: FoundationSoil) -> str | None:
    """The bearing formula has no term for artesian pressure, and holds only while the ground in front outweighs it."""
    rounding = _HEAD_ROUNDING * tier.height * tier.site.water_unit_weight
    if has_own_water(tier, stratum.name) and stress_in_front(tier, stratum.name, stratum.top) < -rounding:
        return f"The pore pressure in {stratum.name!r} is more than the ground in front weighs, and so lifts it."
    return None


def bearing_with_min_weight(block: Block, rules: Rules) -> Outcome:
    """Bearing with the least factor on weight, whose narrower base can govern though the manual does not ask for it."""
    return bearing(block, rules, {**MIN_VERTICAL, "LL": "live"})


def bearing_without_live_load(block: Block, rules: Rules) -> Outcome:
    """Bearing with no live load on the block. One near the heel widens the effective base, and so helps."""
    return bearing(block, rules, {kind: factor for kind, factor in MAX_VERTICAL.items() if kind != "LL"})


def service_bearing(block: Block, rules: Rules) -> Outcome:
    """The unfactored bearing pressure against the file's limit on it."""
    pressures = [_pressure(each, rules, SERVICE) for each in block.with_each_uplift()]
    calc = max(pressures, key=lambda each: each["sigma_v"])
    calc.given("q_s", "Limit on the bearing pressure in service", block.tier.wall.service_bearing or 0, "stress")
    return Outcome(calc.pick(rules.ratio(calc, None, "q_s", "sigma_v")))


def _pressure(block: Block, rules: Rules, combination: Combination) -> Calculation:
    # A total-stress strength must carry the total pressure.
    soils = [stratum.soil for stratum in soils_under(block.tier)]
    uplift = all(soil.pore_pressure and (soil.friction_angle > 0 or soil.is_rock_without_strength) for soil in soils)
    calc = resultant(block, rules, combination, uplift)
    if calc.apply(eq.EFFECTIVE_WIDTH) <= 0:
        raise NoSolution(OUTSIDE, calc.pick("B"))
    calc.apply(eq.BEARING_PRESSURE)
    return calc


def _against_given(calc: Calculation, rules: Rules, allowable: float) -> Outcome:
    calc.given("q_a", "Bearing resistance given in the file, with its factor", allowable, "stress")
    notes = ("allowable_bearing replaces the formula, so it must allow for water, strata and any toe slope.",)
    static_factor = Rules(rules.wall, "static").factor("bearing")
    if not (rules.seismic and static_factor):
        return Outcome(calc.pick(rules.ratio(calc, None, "q_a", "sigma_v")), notes=notes)
    calc.given("phi_bearing", "Static resistance factor for bearing", static_factor)
    calc.let("q_n", "Nominal bearing resistance", "q_a / phi_bearing", "stress", "FHWA-NHI-10-025 Example E7")
    return Outcome(calc.pick(rules.ratio(calc, "bearing", "q_n", "sigma_v")), notes=notes)


def _on_stratum(calc: Calculation, tier: DesignTier, rules: Rules, stratum: FoundationSoil) -> Outcome:
    depth = stratum.depth
    width = "B_s" if depth > 0 else "B"
    pressure = "sigma_s" if depth > 0 else "sigma_v"
    if depth > 0:
        meaning = f"Depth of the stratum {stratum.name!r} below the base"
        if tier.section:
            meaning = f"Depth at which the spreading load first meets {stratum.name!r}, under the base or beside it"
        calc.given("d_s", meaning, depth, "length")
        calc.let(width, "Width of the load on the stratum, spread at 2V:1H", "B + d_s", "length", UNCONFIRMED)
        calc.let(pressure, "Pressure on the stratum", "V / B_s", "stress")
    if rules.seismic and rules.code.full_width_seismic_bearing:
        width = "B_r"
        meaning = "Width that resists in an earthquake: the whole base"
        calc.let(width, meaning, "L + d_s" if depth > 0 else "L", "length", f"{GEC} 7.1.1, step 11")
    _enter_strength(calc, tier, stratum, calc[width])
    calc.apply(eq.NQ)
    calc.apply(eq.NC_UNDRAINED if calc["phi_f"] < eq.FRICTIONLESS else eq.NC)
    calc.apply(eq.N_GAMMA)
    water_factor = _enter_groundwater(calc, tier, stratum, width)
    names = _enter_toe_slope(calc, tier, at_base=depth == 0)
    if rules.kv > 0:
        names["gamma_f"] = "gamma_fz"
        calc.let(
            "gamma_fz", "Unit weight of that soil, less its vertical inertia", "(1 - k_v) * gamma_f", "unit_weight"
        )
    calc.apply(renamed(eq.BEARING_CAPACITY, B=width, Cw=water_factor, **names))
    return Outcome(calc.pick(rules.ratio(calc, "bearing", "q_n", pressure)))


def _enter_groundwater(calc: Calculation, tier: DesignTier, stratum: FoundationSoil, width: str) -> str:
    """Enter the factor on the soil's weight, and return its symbol."""
    water = water_line(tier, stratum.name, stratum.top - 1.5 * calc[width], stratum.top)
    if water is None or calc["phi_f"] < eq.FRICTIONLESS:
        calc.given("Cw", "Groundwater factor, with no water or no friction", 1.0)
        return "Cw"
    toe = tier.faces[0].toe_x
    level = water.highest(toe - calc["L"], toe + calc["L"])
    calc.given("d_w", "Least depth of the water line below the top of that soil", stratum.top - level, "length")
    calc.apply(renamed(eq.GROUNDWATER, B=width))
    gradient = upward_gradient(tier, stratum.name, stratum.top, calc[width])
    if gradient < 1e-6:
        return "Cw"
    calc.given("i_w", "Upward gradient of the water in front, over one width of depth", gradient)
    calc.let("Cw_i", "Groundwater factor, less the seepage force", "max(Cw - i_w * gamma_w / gamma_f, 0)")
    return "Cw_i"


def _enter_strength(calc: Calculation, tier: DesignTier, stratum: FoundationSoil, width: float) -> None:
    tag = "0" if tier.wall.local_shear and tier.below is None else "f"
    calc.given("gamma_f", f"Unit weight of {stratum.name!r}", stratum.soil.unit_weight, "unit_weight")
    calc.given(f"phi_{tag}", f"Friction angle of {stratum.name!r}", stratum.soil.friction_angle, "angle")
    meaning = f"Cohesion of {stratum.name!r}, the least within one width of its top"
    calc.given(f"c_{tag}", meaning, stratum.least_cohesion(width), "stress")
    if tag == "0":
        calc.let("phi_f", "Friction angle in local shear", "atan(0.67 * tan(phi_0))", "angle", f"{GEC} 4.4.6.c")
        calc.let("c_f", "Cohesion in local shear", "0.67 * c_0", "stress", f"{GEC} 4.4.6.c")


def _enter_toe_slope(calc: Calculation, tier: DesignTier, at_base: bool) -> dict[str, str]:
    """Enter the bearing factors for sloping ground, and return the symbols that replace the level ones."""
    toe = tier.wall.toe_slope
    if toe is None or tier.below or (toe.height <= tier.wall.embedment and toe.n_gamma is None):
        return {}
    source = ", from the most harmful chord of the ground in front" if tier.section else ""
    calc.given("i_t", f"Angle of the toe slope{source}", toe.angle, "angle")
    calc.given("bench", f"Width of the bench{source and ', out to that chord'}", toe.bench, "length")
    calc.let("k_t", "Share of the slope's effect that the bench leaves", f"max(1 - bench / ({BENCH_REACH} * L), 0)")
    frictionless = calc["phi_f"] < eq.FRICTIONLESS
    if calc["c_f"]:
        # The slope takes its own angle out of the fan of Prandtl's mechanism.
        fan = "2 * k_t * i_t * pi / 180"
        formula = f"Nc - {fan}" if frictionless else f"(Nq * exp(-{fan} * tan(phi_f)) - 1) / tan(phi_f)"
        calc.let(
            "Ncq",
            "Nc beside a toe slope",
            formula,
            clause=f"Prandtl's mechanism in place of the manual's chart, {UNCONFIRMED}",
        )
    if toe.n_gamma is not None and at_base:
        calc.given("Ngq", "N-gamma beside the toe slope, as given", toe.n_gamma, clause="FHWA-NHI-10-025 Example E2")
    elif frictionless:
        formula = "-2 * k_t * sin(i_t) * max(1 - tan(i_t), 0)^2"
        calc.let("Ngq", "N-gamma beside a toe slope of clay, whose weight drives", formula, clause=_VESIC)
    else:
        calc.let("Ngq", "N-gamma beside a toe slope", "Ng * (1 - k_t * (1 - max(1 - tan(i_t), 0)^2))", clause=_VESIC)
    return {"Ng": "Ngq", "Nc": "Ncq" if calc["c_f"] else "Nc"}


def soft_clays(tier: DesignTier) -> list[FoundationSoil]:
    """The clays within one and a half lengths below the lowest base."""
    if tier.below:
        return []
    return [
        stratum
        for stratum in soils_under(tier)
        if is_clay(stratum.soil) and stratum.depth < SQUEEZE_DEPTH * tier.length
    ]


def lateral_squeeze(block: Block, rules: Rules) -> Outcome:
    """The softest clay against the unfactored pressure of the fill."""
    tier = block.tier
    calc = tier.inputs.branch()
    stratum = min(soft_clays(tier), key=lambda each: each.least_cohesion(tier.length))
    height = tier.height
    upper = tier.above
    while upper and upper.faces[0].toe_x < tier.crest_x + tier.length + tier.height:
        height = upper.top
        upper = upper.above
    calc.given("c_u", f"Least undrained strength of {stratum.name!r}", stratum.least_cohesion(tier.length), "stress")
    calc.given("H", "Height of the wall, with the tiers that stand close", height, "length")
    calc.apply(eq.SQUEEZE)
    loaded = tier.site.loads or tier.wall.traffic or tier.wall.surcharge or tier.wall.backslope
    notes = ("The manual's rule takes the wall's height alone; the bearing check has the backslope and the loads.",)
    return Outcome(calc.pick("FS"), notes=notes if loaded else ())
