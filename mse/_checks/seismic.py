"""The seismic forces on the reinforced block."""

from collections.abc import Callable
from functools import partial

from mse._checks.block import BaseShear, Block, Force, enter_slope_wedge, enter_soil_over
from mse._checks.codes import Code, Rules
from mse._checks.shaken_water import add_pond_suction, enter_weight_ratios
from mse._checks.thrust import (
    add_load_thrusts,
    add_static_thrust,
    enter_equivalent_slope,
    enter_inclination,
    enter_manual_thrust,
)
from mse._checks.tiers import DesignTier
from mse._checks.trial_wedge import enter_wedge_coefficient
from mse._checks.water import add_water
from mse._checks.wedge_thrust import (
    back_height,
    enter_load_coefficient,
    enter_wedge,
    limit_back_friction,
    nearest_blocks,
    scaled_to_manual,
    wedge_coefficient,
)
from mse._equations import earth_pressure
from mse._equations import seismic as eq
from mse._equations.calculation import ASD, GEC, UNCONFIRMED, Calculation, NoSolution, renamed

FOOT = 0.3048


def enter_acceleration(calc: Calculation, tier: DesignTier, code: Code) -> str:
    """Enter the acceleration of the reinforced soil, and return its symbol."""
    seismic = tier.site.seismic
    if seismic is None or not seismic.pga:
        raise NoSolution("The seismic checks need seismic.pga; kh serves the global analyses only.")
    calc.given("PGA", "Peak ground acceleration", seismic.pga)
    calc.given("Fpga", "Site factor on PGA", seismic.f_pga)
    calc.let("A", "Peak acceleration at the site", "Fpga * PGA", clause=f"{GEC} Eq. 7-1")
    if not code.total_seismic_thrust:
        calc.apply(eq.WALL_ACCELERATION._replace(clause=UNCONFIRMED) if calc["A"] > 0.45 else eq.WALL_ACCELERATION)
        return "Am"
    if seismic.s1 is None:
        calc.given("alpha_h", "Height factor, taken as 1 without seismic.s1", 1.0)
    else:
        calc.given("C_site", "1.2 for site classes A and B", 1.2 if seismic.site_class in ("A", "B") else 1.0)
        calc.given("H_ft", "Height of the wall in feet", tier.height / calc.units.metre / FOOT)
        calc.given("Fv", "Site factor on S1", seismic.f_v)
        calc.given("S1", "Spectral acceleration at 1 s", seismic.s1)
        calc.apply(eq.HEIGHT_FACTOR)
    calc.let("k_av", "Average acceleration of the wall", "max(alpha_h, 0) * A", clause=f"{GEC} Eq. 7-3")
    return "k_av"


def enter_vertical_acceleration(calc: Calculation, rules: Rules) -> None:
    """Enter k_v, unless it is 0."""
    if rules.kv:
        calc.given("k_v", f"Vertical acceleration, acting {'upward' if rules.kv > 0 else 'downward'}", rules.kv)


def add_seismic_thrust(block: Block, rules: Rules, shears: list[BaseShear] | None) -> None:
    """Add every thrust of the seismic case, and the block's inertia."""
    acceleration = enter_acceleration(block.calc, block.tier, rules.code)
    enter_vertical_acceleration(block.calc, rules)
    if rules.code.total_seismic_thrust:
        _add_total_thrust(block, shears)
        _add_block_inertia(block, acceleration)
    else:
        _add_asd_forces(block, shears)
    add_pond_suction(block, acceleration)
    if rules.kv:
        _add_vertical_inertia(block)


def _enter_wedge_acceleration(block: Block, acceleration: str, height: str) -> str:
    """Enter the horizontal force on the wedge over the vertical one, where water or kv changes it. Give its symbol."""
    calc = block.calc
    formula = acceleration
    if enter_weight_ratios(block, calc[height]):
        formula += " * m_w"
    if "k_v" in calc.steps:
        formula += " / (1 - k_v)"
    block.wedge_acceleration = acceleration if formula == acceleration else "k_e"
    if formula != acceleration:
        calc.let("k_e", "Inertia of the wedge over its effective weight", formula)
    return block.wedge_acceleration


def _add_vertical_inertia(block: Block) -> None:
    """Of each weight and load on the block, with that force's own factor. The thrusts have theirs already."""
    for kind, symbol, arm in [force for force in block.vertical if force.kind in ("EV", "ES", "LL")]:
        block.calc.let(f"{symbol}z", f"Vertical inertia of {symbol}", f"-k_v * {symbol}", "force")
        block.vertical.append(Force(kind, f"{symbol}z", arm))


def _add_asd_forces(block: Block, shears: list[BaseShear] | None) -> None:
    assert block.tier.site.seismic is not None
    half_thrust = block.tier.site.seismic.combination == "half-thrust"
    add_static_thrust(block, shears)
    _add_thrust_increment(block, 0.5 if half_thrust else 1.0)
    if half_thrust:
        _add_front_inertia(block)
    else:
        _add_block_inertia(block, "Am")


def _enter_seismic_height(block: Block, symbol: str, clause: str) -> None:
    if crest := block.tier.crest:
        front = block.calc["H"] + crest.meets(block.calc["H"] / 2, 0.5)
        height = front + block.tier.departure * max(back_height(block) - front, 0.0)
        meaning = (
            "Height of the ground at half that height behind the face or, on uneven ground, up to that at the back"
        )
        block.calc.given(symbol, meaning, height, "length", clause)
        return
    formula = "H / max(1 - 0.5 * tan(beta), 0.01)" if block.tier.sloping else "H"
    formula = f"min({formula}, H + S)" if block.tier.broken_back else formula
    block.calc.let(symbol, "Height of the ground at half that height behind the face", formula, "length", clause)


def _enter_seismic_coefficient(block: Block, height: str, acceleration: str) -> None:
    """Enter K_AE: by Mononobe-Okabe, or by trial wedge under a broken backslope."""
    calc = block.calc
    calc.apply(renamed(eq.INERTIA_ANGLE, kh=acceleration))
    slope = 0.0 if block.tier.broken_back else calc["I"]
    if slope + calc["xi"] >= calc["phi_b"]:
        raise NoSolution(
            f"The seismic thrust has no solution: the ground's slope ({slope:.1f}°) and the seismic angle "
            f"({calc['xi']:.1f}°) together exceed the retained soil's friction angle ({calc['phi_b']:g}°).",
            calc.pick("xi", "phi_b"),
        )
    if block.tier.broken_back:
        enter_wedge_coefficient(block, "K_AE", height, acceleration)
    else:
        calc.apply(eq.MONONOBE_OKABE)


def _nearest(block: Block, enter_manual: Callable[[Block], object], *shared: str) -> list[tuple[float, Block]]:
    """The block under the manual's nearest shapes of ground, in the same earthquake."""

    def enter(ideal: Block) -> None:
        ideal.calc.steps |= {symbol: block.calc.steps[symbol] for symbol in shared}
        enter_manual(ideal)

    return nearest_blocks(block, enter)


def _enter_total_coefficient(block: Block) -> str:
    """Enter h, delta and K_AE, and return the formula of the coefficient that the soil's own thrust takes."""
    calc = block.calc
    _enter_seismic_height(block, "h", f"{GEC} Fig. 7-1")
    kh = "k_e" if "k_e" in calc.steps else _enter_wedge_acceleration(block, "A", "h")
    enter_equivalent_slope(calc, block.tier)
    calc.let("delta", "Friction on the back of the block", "min(phi_r, phi_b)", "angle", f"{GEC} 7.1.1")
    if not block.tier.needs_wedges:
        _enter_seismic_coefficient(block, "h", kh)
        return "K_AE"
    limit_back_friction(block)
    enter_wedge(block, "e", kh)
    nearest = _nearest(block, _enter_total_coefficient, "A", kh)
    scale = scaled_to_manual(block, nearest, "K_AE", partial(wedge_coefficient, kh=calc[kh]))
    enter_load_coefficient(block, "K_AE", scale, "e")
    return f"{scale}K_e"


def _add_total_thrust(block: Block, shears: list[BaseShear] | None) -> None:
    calc = block.calc
    coefficient = _enter_total_coefficient(block)
    enter_inclination(block)
    thrust = renamed(earth_pressure.EARTH_THRUST, F1="P_AE", Kab=coefficient)
    calc.apply(thrust._replace(meaning="Total seismic thrust", clause=f"{GEC} Eq. 7-5"))
    block.add_thrust("EH", "P_AE", "h / 2")
    add_load_thrusts(block, shears, seismic=True)
    add_water(block, "K_AE", is_uniform=True)


def _enter_wedge_increment(block: Block) -> None:
    """Enter dK and the dynamic thrust P_AE, by trial wedge through the section."""
    calc = block.calc
    _enter_seismic_height(block, "H2", UNCONFIRMED)
    kh = _enter_wedge_acceleration(block, "Am", "H2")
    enter_wedge(block, "e", kh)

    def enter_manual(ideal: Block) -> None:
        enter_manual_thrust(ideal)
        _enter_manual_increment(ideal)

    def gain(ideal: Block) -> float:
        return wedge_coefficient(ideal, calc[kh]) - wedge_coefficient(ideal, 0.0)

    scale = scaled_to_manual(block, _nearest(block, enter_manual, "Am", kh), "dK", gain)
    calc.let("dK", "Seismic gain in the coefficient", f"{scale}max(K_e - K_w, 0)")
    calc.let("P_AE", "Dynamic thrust", "dK * gamma_b * H2^2 / 2", "force", UNCONFIRMED)


def _enter_manual_increment(block: Block) -> None:
    """Enter dK and the dynamic thrust P_AE, by the manual's formulas."""
    calc = block.calc
    sloping = block.tier.sloping
    _enter_seismic_height(block, "H2", UNCONFIRMED if sloping else ASD)
    kh = "k_e" if "k_e" in calc.steps else _enter_wedge_acceleration(block, "Am", "H2")
    if sloping:
        _enter_seismic_coefficient(block, "H2", kh)
        if block.tier.broken_back:
            calc.constant("k_0", "Acceleration of the static wedge", 0.0)
            enter_wedge_coefficient(block, "K_A", "H2", "k_0")
        calc.let("dK", "Seismic gain in the coefficient", "K_AE - K_A" if block.tier.broken_back else "K_AE - Kab")
        calc.let("P_AE", "Dynamic thrust under a backslope", "dK * gamma_b * H2^2 / 2", "force", UNCONFIRMED)
    elif kh == "Am":
        calc.let("dK", "Seismic gain in the coefficient", "0.75 * Am", clause=ASD)
        calc.apply(eq.DYNAMIC_THRUST)
    else:
        _enter_level_increment(block, kh)


def _enter_level_increment(block: Block, kh: str) -> None:
    """The manual's 0.75 Am is a straight line, too low at the accelerations that water gives. Only Am takes it."""
    calc = block.calc
    if "I" not in calc.steps:
        enter_equivalent_slope(calc, block.tier)
    _enter_seismic_coefficient(block, "H2", kh)
    calc.apply(renamed(eq.INERTIA_ANGLE, xi="xi_d", kh="Am"))
    calc.apply(renamed(eq.MONONOBE_OKABE, K_AE="K_d", xi="xi_d")._replace(meaning="The same, dry and without kv"))
    calc.let("dK", "Seismic gain in the coefficient", "0.75 * Am + K_AE - K_d", clause=f"{ASD}, extended")
    calc.let("P_AE", "Dynamic thrust", "dK * gamma_b * H2^2 / 2", "force")


def _add_thrust_increment(block: Block, share: float) -> None:
    calc = block.calc
    if block.tier.needs_wedges:
        _enter_wedge_increment(block)
    else:
        _enter_manual_increment(block)
    calc.given("k_AE", "Share of the dynamic thrust that acts with the inertia", share, clause=ASD)
    formula = "k_AE * r_w * P_AE" if "r_w" in calc.steps else "k_AE * P_AE"
    calc.let("F_AE", "Dynamic thrust that is applied", formula, "force")
    block.add_thrust("EQ", "F_AE", "0.6 * H2")
    for n, force in enumerate(list(block.dead_thrusts), 1):
        meaning = "Dynamic thrust of a dead load"
        calc.let(f"F_AE{n}", meaning, f"k_AE * {force.symbol} * dK / Kab", "force", UNCONFIRMED)
        block.add_thrust("EQ", f"F_AE{n}", force.arm)


def _add_front_inertia(block: Block) -> None:
    """The inertia of the front of the block, half as wide as it is high, and of what stands on that part."""
    calc = block.calc
    calc.apply(eq.ASD_INERTIA)
    block.horizontal.append(Force("IR", "P_IR", "H / 2"))
    calc.let("B_i", "Width of the soil whose inertia counts", "H2 / 2", "length")
    if block.tier.sloping:
        enter_slope_wedge(block, "B_i", "_i")
        calc.let("P_IS", "Inertia of the slope", "Am * gamma_b * s_i * (B_i - r_i / 2)", "force", UNCONFIRMED)
        block.horizontal.append(Force("IR", "P_IS", "y2_i"))
    elif block.tier.crest and enter_soil_over(block, "B_i", "_i"):
        calc.let("P_IS", "Inertia of the soil over the block", "Am * gamma_o * A_o_i", "force", UNCONFIRMED)
        block.horizontal.append(Force("IR", "P_IS", "y2_i"))
    for mass in (mass for mass in block.masses if mass.symbol in ("Vw", "Vwo")):
        meaning = "Inertia of the gain in weight under water"
        calc.let(f"P_I{mass.symbol}", meaning, f"Am * {mass.symbol} * B_i / L", "force", eq.WATER_CLAUSE)
        block.horizontal.append(Force("IR", f"P_I{mass.symbol}", mass.arm))
    if "Vu" in calc.steps:
        calc.let("P_IU", "Inertia of the facing, less the fill in its place", "Am * Vu", "force")
        block.horizontal.append(Force("IR", "P_IU", "H / 2"))
    for n, mass in enumerate((mass for mass in block.masses if mass.kind == "ES"), 1):
        part = "Vd * min(B_i / L, 1)" if mass.symbol == "Vd" else mass.symbol
        calc.let(f"P_I{n}", "Inertia of a dead load", f"Am * {part}", "force", UNCONFIRMED)
        block.horizontal.append(Force("IR", f"P_I{n}", mass.arm))


def _add_block_inertia(block: Block, acceleration: str) -> None:
    """Half the inertia of the whole block and of what stands on it for good."""
    calc = block.calc
    calc.let("W", "Weight of the block and its dead loads", " + ".join(m.symbol for m in block.masses), "force")
    moments = " + ".join(f"{mass.symbol} * {mass.arm}" for mass in block.masses)
    calc.let("y_W", "Height of its centroid", f"({moments}) / W", "length")
    calc.apply(renamed(eq.BLOCK_INERTIA, k_av=acceleration))
    block.horizontal.append(Force("IR", "P_IR", "y_W"))
