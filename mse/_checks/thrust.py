"""The static thrusts on the back of the reinforced block."""

from mse._checks.block import BaseShear, Block, Force
from mse._checks.loaded_wedges import add_loaded_wedges
from mse._checks.tiers import DesignTier
from mse._checks.water import add_water
from mse._checks.wedge_thrust import (
    WEDGE,
    enter_load_coefficient,
    enter_wedge,
    limit_back_friction,
    nearest_blocks,
    scaled_to_manual,
    thrust_height,
    wedge_coefficient,
)
from mse._equations import earth_pressure as eq
from mse._equations.calculation import GEC, UNCONFIRMED, Calculation, NoSolution, renamed

_KAB = renamed(eq.RANKINE, Ka="Kab", phi_r="phi_b")


def enter_equivalent_slope(calc: Calculation, tier: DesignTier) -> None:
    """Enter I, the endless slope that the earth pressure formulas take."""
    if tier.crest:
        slope = tier.crest.least_slope(tier.length, 2 * calc["H"])
        meaning = "Least slope from the top of the face to the ground behind the block, out to 2H"
        calc.given("I", meaning, slope, "angle", f"{GEC} 4.4.4, extended to uneven ground")
    elif tier.broken_back:
        far = f"{eq.BROKEN_BACK.clause} (a crest beyond 2H as an endless slope is {UNCONFIRMED})"
        calc.apply(eq.BROKEN_BACK._replace(clause=far) if calc["x_s"] > 2 * calc["H"] else eq.BROKEN_BACK)
    elif tier.sloping:
        calc.let("I", "Slope of the ground", "beta", "angle")
    else:
        calc.given("I", "Slope of the ground", 0.0, "angle")


def enter_inclination(block: Block) -> None:
    """Enter i, the angle of the thrust below the horizontal."""
    clause = UNCONFIRMED if block.tier.battered else f"{GEC} 4.4.4"
    block.calc.let("i", "Inclination of the thrust", "delta - omega", "angle", clause)
    block.inclined_thrust = True


def add_static_thrust(block: Block, shears: list[BaseShear] | None) -> None:
    """Add the thrust of the retained soil, of the loads on it, of water and of the tier above."""
    if block.tier.needs_wedges:
        _enter_wedge_thrust(block)
        block.add_thrust("EH", "F1", "y1")
    else:
        enter_manual_thrust(block)
        block.add_thrust("EH", "F1", "h / 3")
    add_load_thrusts(block, shears, seismic=False)
    add_water(block, "Kab")


def _enter_back_height(block: Block) -> None:
    formula = "H + s" if block.tier.sloping or block.tier.crest else "H"
    block.calc.let("h", "Height of the back of the block", formula, "length", f"{GEC} Eq. 4-7")


def _enter_wedge_thrust(block: Block) -> None:
    """Enter F1, its height y1 and Kab, by trial wedge through the section."""
    calc = block.calc
    _enter_back_height(block)
    enter_equivalent_slope(calc, block.tier)
    calc.let("delta", "Friction on the back of the block", "min(I, phi_b)", "angle", f"{GEC} 4.4.4")
    limit_back_friction(block)
    if calc["delta"] or calc["omega"]:
        enter_inclination(block)
    calc.constant("k_0", "Acceleration of the static wedge", 0.0)
    critical = enter_wedge(block, "w", "k_0")
    nearest = nearest_blocks(block, enter_manual_thrust)
    scale = scaled_to_manual(block, nearest, "Kab", lambda ideal: wedge_coefficient(ideal, 0.0))
    calc.let("F1", "Earth thrust", f"{scale}P_w", "force")
    meaning = "Height of F1, from how the wedges' thrust grows down the back"
    calc.given("y1", meaning, thrust_height(block, critical, nearest), "length", WEDGE)
    enter_load_coefficient(block, "Kab", scale, "w")


def enter_manual_thrust(block: Block) -> None:
    """Enter F1 and Kab, by the manual's formula."""
    calc = block.calc
    tier = block.tier
    _enter_back_height(block)
    if tier.sloping or tier.battered:
        enter_equivalent_slope(calc, tier)
        if calc["I"] > calc["phi_b"]:
            raise NoSolution(steep_backslope(calc["beta"], calc["phi_b"]), calc.pick("I", "phi_b"))
        calc.let("delta", "Friction on the back of the block", "I", "angle", f"{GEC} 4.4.4")
        calc.apply(eq.COULOMB)
        enter_inclination(block)
    else:
        calc.given("delta", "Friction on the back of the block", 0.0, "angle", f"{GEC} 4.4.4")
        calc.apply(_KAB)
    calc.apply(eq.EARTH_THRUST)


def steep_backslope(angle: float, friction_angle: float) -> str:
    """The reason that a backslope cannot stand."""
    return f"The backslope ({angle:g}°) is steeper than the retained soil's friction angle ({friction_angle:g}°)."


def add_load_thrusts(block: Block, shears: list[BaseShear] | None, *, seismic: bool) -> None:
    """Add the thrusts of the loads behind the block, the horizontal loads, and the base shear of the tier above.

    With `seismic` they take the total coefficient K_AE and act horizontally, as in FHWA-NHI-10-025, Example E7.
    """
    calc = block.calc
    tier = block.tier
    coefficient = "K_AE" if seismic else "Kab"
    inclined = not seismic
    if tier.traffic:
        calc.apply(renamed(eq.SURCHARGE_THRUST, Kab=coefficient))
        block.add_thrust("LS", "F2", "h / 2", inclined)
    if tier.dead_surcharge:
        calc.apply(renamed(eq.SURCHARGE_THRUST, F2="F3", Kab=coefficient, q="q_d"))
        block.add_thrust("DS", "F3", "h / 2", inclined)
    if not tier.surcharges:
        return
    meaning = "Depth at which a load meets the back of the block, per unit of its distance behind it"
    steepness = calc.let("k", meaning, "(tan(phi_b) + tan(45 + phi_b / 2)) / 2", clause=UNCONFIRMED)
    length = calc["L"]
    reach = length + calc["h"] / steepness
    counted: dict[str, list[str]] = {"DS": [], "LS": []}
    for n, load in enumerate(tier.surcharges, 1):
        kind = "LS" if load.live else "DS"
        force, x = load.between(length, reach)
        if force > 0:
            calc.given(f"Q_{n}", f"Part of {load.label} that is within h / k behind the block", force, "force")
            calc.given(f"d_{n}", "Its centroid, from the back of the block", x - length, "length")
            calc.let(f"F_{n}", f"Thrust of {load.label}", f"{coefficient} * k * Q_{n}", "force")
            block.add_thrust(kind, f"F_{n}", f"(h - k * d_{n})", inclined)
            counted[kind].append(f"F_{n}")
        if load.horizontal and load.start < reach:
            calc.given(f"PH_{n}", f"Horizontal part of {load.label}", load.horizontal, "force")
            calc.given(f"yH_{n}", "Its height above the block's base", calc["H"] + tier.rise(load.start), "length")
            block.horizontal.append(Force(kind, f"PH_{n}", f"yH_{n}"))
    add_loaded_wedges(block, reach, counted, seismic=seismic)
    if tier.above and tier.offset < reach:
        _add_upper_tier(block, tier.above, shears)


def _add_upper_tier(block: Block, upper: DesignTier, shears: list[BaseShear] | None) -> None:
    calc = block.calc
    if shears is None:
        raise NoSolution("The thrust on the tier above has no solution, and this tier carries part of it.")
    calc.given("D", "Offset of the tier above", block.tier.offset, "length")
    calc.given("L_u", "Length of the tier above", upper.length, "length")
    meaning = "Share of the upper tier's base shear that reaches the block"
    calc.let("k_s", meaning, "min((L + h / k - D) / L_u, 1)", clause=f"not in the manual, {UNCONFIRMED}")
    calc.let("k_m", "Share of the upper tier's base that is on the block", "min(max(L - D, 0) / L_u, 1)")
    for shear in shears:
        kind = shear.kind
        calc.given(
            f"U_{kind}", f"Horizontal force of kind {kind} on the tier above, from its checks", shear.force, "force"
        )
        calc.given(f"y_{kind}", "Its height above that tier's base", shear.height, "length")
        calc.let(f"F_{kind}", "Its part on the block", f"k_s * U_{kind}", "force")
        block.horizontal.append(Force(kind, f"F_{kind}", f"(H + y_{kind} * k_m / k_s)"))
