"""The static tension in a layer, by the simplified method."""

from functools import partial

from mse._checks.codes import Rules
from mse._checks.groundwater import water_in_fill
from mse._checks.remarks import length_text
from mse._checks.surcharge import Surcharge
from mse._checks.tiers import DesignTier
from mse._equations import earth_pressure
from mse._equations import tension as eq
from mse._equations.calculation import GEC, UNCONFIRMED, Calculation, NoSolution, renamed
from mse._model.geometry import PlacedLayer
from mse._model.products import Product

_TOP_RATIO: dict[str | None, float] = {"steel-strip": 1.7, "steel-grid": 2.5}
_STRESS = f"{GEC} Eq. 4-27 to 4-31"
Terms = dict[str | None, list[str]]  # the name of a load factor -> what it multiplies


def internal_inputs(tier: DesignTier, rules: Rules) -> Calculation:
    """What the layers of one tier share: Ka, and the uniform pressures on the crest."""
    calc = tier.inputs.branch()
    calc.given("H", "Height of the wall at the face", tier.height, "length")
    calc.given("L_w", "Length of the reinforced block", tier.length, "length")
    calc.apply(earth_pressure.BATTERED if tier.battered else earth_pressure.RANKINE)
    if tier.sloping:
        width, clause = rules.code.slope_width
        formula = f"{width} * tan(beta) / 2"
        formula = f"min({formula}, S)" if tier.broken_back else formula
        calc.let("S_eq", "Uniform fill that stands for the backslope", formula, "length", clause)
    elif tier.crest:
        width, clause = rules.code.slope_width
        span = calc.let("w_s", "Width over which the ground above is averaged", width, "length")
        rise = max(tier.crest.area(0.0, span) / span, tier.rise(span / 2), 0.0)
        meaning = f"Mean rise of the ground over {length_text(tier.site, span)} or, if greater, its rise halfway"
        calc.given("S_eq", meaning, rise, "length", clause)
    if tier.traffic and tier.road:
        meaning = "Traffic that the layers feel: all when it covers the block's back half, none when it is behind"
        share = "min(max(2 * (1 - x_s / L_w), 0), 1)"
        calc.let(
            "q_i", meaning, f"q * {share}", "stress", UNCONFIRMED if 1 < 2 * calc["x_s"] / tier.length < 1.99 else ""
        )
    if tier.above:
        _enter_upper_tier(calc, tier, tier.above, rules)
    return calc


def cover_symbol(tier: DesignTier) -> str:
    """The symbol of the unit weight of the soil over the block."""
    return "gamma_o" if tier.crest else "gamma_b"


def _traffic_symbol(tier: DesignTier) -> str:
    return "q_i" if tier.road else "q"


def _enter_upper_tier(calc: Calculation, tier: DesignTier, upper: DesignTier, rules: Rules) -> None:
    crest = internal_inputs(upper, rules) if upper.above is None else upper.inputs
    dead = upper.dead_surcharge + (crest[cover_symbol(upper)] * crest["S_eq"] if upper.sloping or upper.crest else 0.0)
    traffic = crest[_traffic_symbol(upper)] if upper.traffic else 0.0
    calc.given("D", "Offset of the tier above", tier.offset, "length")
    calc.given("H_u", "Height of the tier above", upper.top - tier.top, "length")
    calc.given("q_du", "Dead surcharge and backslope on the tier above", dead, "stress")
    calc.given("q_u", "Traffic on the tier above", traffic, "stress")
    calc.let("p_u", "Dead pressure of the tier above", "gamma_r * H_u + q_du", "stress", f"{GEC} 6.2.1")


def enter_tension(calc: Calculation, tier: DesignTier, rules: Rules, layer: PlacedLayer, product: Product) -> None:
    """Enter T_max, with the static load factors."""
    calc.given("Z_a", "Depth to the top of the layer's band", tier.top - layer.tributary_top, "length")
    calc.given("Z_b", "Depth to the bottom of the layer's band", tier.top - layer.tributary_bottom, "length")
    calc.let("Z_m", "Depth to the middle of the band", "(Z_a + Z_b) / 2", "length")
    calc.let("Sv", "Tributary height", "Z_b - Z_a", "length", f"{GEC} 4.4.7.e")
    if product.is_steel:
        calc.given("K_top", "Kr/Ka at the top of the wall", _TOP_RATIO[product.kind], clause=f"{GEC} Fig. 4-10")
    water = water_level(tier, layer)
    if water is not None:
        _enter_water_depths(calc, tier, layer, water)
    loads, horizontal = _crest_terms(calc, tier, layer)
    stress = partial(_enter_stress, calc, tier, rules, loads, steel=product.is_steel, submerged=water is not None)
    if rules.code.stress_at_tributary_edges:
        stress(tag="_a", depth="Z_a")
        stress(tag="_b", depth="Z_b")
        calc.let("sigma_h", "Mean horizontal stress on the band", "(sigma_h_a + sigma_h_b) / 2", "stress")
    else:
        stress(tag="", depth="Z_m")
    tension = eq.MAX_TENSION
    if horizontal:
        tension = tension._replace(formula=f"{tension.formula} + {_factored(calc, rules, horizontal)}")
    if calc.apply(tension) <= 0:
        raise NoSolution("The method gives this layer no tension, so it does not apply.", calc.pick("T_max"))


def _factored(calc: Calculation, rules: Rules, terms: Terms) -> str:
    return " + ".join([rules.times(calc, name, " + ".join(parts)) for name, parts in terms.items()])


def water_level(tier: DesignTier, layer: PlacedLayer) -> float | None:
    """The highest water along a layer; None when the layer's tributary height is dry."""
    water = water_in_fill(tier)
    if water is None:
        return None
    level = water.highest(layer.front_x, layer.back_x)
    return level if level > layer.tributary_bottom else None


def _enter_water_depths(calc: Calculation, tier: DesignTier, layer: PlacedLayer, inside: float) -> None:
    outside = min(max(tier.water_in_front(layer.elevation), tier.base), inside)
    calc.given("Z_w", "Depth to the highest water along the layer", tier.top - inside, "length")
    calc.given("Z_o", "Depth to the water in front of the face, at least Z_w", tier.top - outside, "length")


def _enter_stress(
    calc: Calculation,
    tier: DesignTier,
    rules: Rules,
    loads: Terms,
    *,
    steel: bool,
    submerged: bool,
    tag: str,
    depth: str,
) -> None:
    """Enter the horizontal stress at one depth."""
    soil = [f"gamma_r * {depth}"]
    if tier.sloping or tier.crest:
        soil.append(f"{cover_symbol(tier)} * S_eq")
    terms: Terms = {"ev_max": soil, **loads}
    water = ""
    if submerged:
        head = f"max({depth} - Z_w, 0)"
        soil.append(f"(gamma_sr - gamma_w - gamma_r) * {depth if calc['Z_w'] < 0 else head}")
        net = f"gamma_w * ({head} - max({depth} - Z_o, 0))"
        calc.let(f"u{tag}", "Net water pressure on the face", net, "stress", "hydrostatic")
        water = f" + u{tag}"
    calc.let(f"sigma_v{tag}", f"Vertical stress at {depth}", _factored(calc, rules, terms), "stress", _STRESS)
    ratio = "Ka"
    if steel:
        ratio = f"Kr{tag}"
        calc.apply(renamed(eq.STEEL_KR, Kr=ratio, Z=depth))
    calc.let(f"sigma_h{tag}", f"Horizontal stress at {depth}", f"{ratio} * sigma_v{tag}{water}", "stress", _STRESS)


def wide_load_edge(tier: DesignTier, length: float) -> float:
    """How far back a pressure must run for the spread of its far edge to miss layers of that length."""
    return length + tier.height / 2


def is_wide(tier: DesignTier, load: Surcharge, length: float) -> bool:
    """True for a pressure whose far edge is too far back for its spread to reach the layers."""
    return load.end > load.start and load.end >= wide_load_edge(tier, length)


def is_spread(tier: DesignTier, layer: PlacedLayer, load: Surcharge) -> bool:
    """True for a strip or line load that reaches a layer by spreading at 2V:1H."""
    length = max(layer.length, tier.length)
    return load.from_file and load.start < length and not is_wide(tier, load, length)


def _crest_terms(calc: Calculation, tier: DesignTier, layer: PlacedLayer) -> tuple[Terms, Terms]:
    """The vertical stresses that crest loads add at the layer, and the shares of horizontal loads that it takes."""
    loads: Terms = {}
    horizontal: Terms = {}
    if tier.traffic:
        loads["traffic_internal"] = [_traffic_symbol(tier)]
    if tier.dead_surcharge:
        loads["es_max"] = ["q_d"]
    if tier.above:
        _enter_tier_share(calc)
        loads["es_max"] = ["k_u * p_u"]
        loads["traffic_internal"] = ["k_u * q_u"]
    length = max(layer.length, tier.length)
    for n, load in enumerate(tier.surcharges, 1):
        if not load.from_file or load.start >= length:
            continue
        factor = "live" if load.live else "es_max"
        if not is_spread(tier, layer, load):
            pressure = max(load.first, load.pressure(length))
            calc.given(f"dv_{n}", f"Greatest pressure of {load.label} over the block, unspread", pressure, "stress")
            loads.setdefault("traffic_internal" if load.live else factor, []).append(f"dv_{n}")
            continue
        _enter_spread(calc, tier, load, n)
        loads.setdefault(factor, []).append(f"dv_{n}")
        if load.horizontal:
            calc.given(f"PH_{n}", f"Horizontal part of {load.label}", load.horizontal, "force")
            reach = f"max(x_{n} * tan(45 + phi_r / 2), H / 1000)"
            calc.let(f"l_{n}", "Depth that it reaches", reach, "length", eq.HORIZONTAL_LOAD_SHARE.clause)
            calc.apply(renamed(eq.HORIZONTAL_LOAD_SHARE, T_H=f"TH_{n}", P_H=f"PH_{n}", l_1=f"l_{n}"))
            horizontal.setdefault(factor, []).append(f"TH_{n}")
    return loads, horizontal


def _enter_spread(calc: Calculation, tier: DesignTier, load: Surcharge, n: int) -> None:
    footing = load.as_footing()
    calc.given(f"P_{n}", f"Vertical force of {load.label}", footing.force, "force")
    calc.given(f"b_{n}", "Its effective width", footing.width, "length")
    calc.given(f"x_{n}", "Its setback from the face", footing.setback, "length")
    calc.given(f"y_{n}", "Its height above the top of the face", tier.rise(footing.setback), "length")
    calc.let(f"z_{n}", "Depth of the middle of the band below it", f"Z_m + y_{n}", "length")
    spread = renamed(eq.SPREAD_STRESS, dv=f"dv_{n}", P=f"P_{n}", b_f=f"b_{n}", x_f=f"x_{n}", z=f"z_{n}")
    calc.apply(spread)


def _enter_tier_share(calc: Calculation) -> None:
    """Enter k_u where the tension is greatest. On the Rankine line it joins the manual's cases without a jump."""
    meaning = "Distance from the Rankine line to the toe of the tier above"
    if calc.let("D_j", meaning, "D - (H - Z_m) * tan(45 - phi_r / 2)", "length") > 0:
        calc.apply(renamed(eq.TIER_SHARE, Z="Z_m"))
    else:
        calc.given(
            "k_u",
            "Share of the upper tier's weight: all, as it stands over the active zone",
            1,
            "",
            eq.TIER_SHARE.clause,
        )
