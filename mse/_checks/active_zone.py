"""The line of maximum tension, and the weight of the active zone in front of it."""

import math

from mse._checks.groundwater import submerged_cover, water_in_fill
from mse._checks.tension import is_wide
from mse._checks.thrust import enter_equivalent_slope
from mse._checks.tiers import DesignTier
from mse._checks.water import cover_gain
from mse._equations import tension as eq
from mse._equations.calculation import GEC, UNCONFIRMED, Calculation, NoSolution


def enter_active_length(calc: Calculation, tier: DesignTier, steel: bool) -> None:
    """Enter La, the distance from the face to the line of maximum tension, at the height y."""
    if steel:
        _enter_bilinear_length(calc, tier)
    elif tier.battered:
        enter_equivalent_slope(calc, tier)
        if calc["I"] > calc["phi_r"]:
            raise NoSolution(
                "The backslope is steeper than the reinforced soil's friction angle.", calc.pick("I", "phi_r")
            )
        if calc["phi_r"] + calc["omega"] >= 90:
            raise NoSolution("The face is flatter than the fill's friction angle, so it has no active zone.")
        calc.apply(eq.COULOMB_PLANE)
        calc.let("La", "Length in the active zone", "y * max(1 / tan(psi) - tan(omega), 0)", "length", f"{GEC} 4.4.7.b")
    else:
        calc.apply(eq.RANKINE_LINE)


def steel_zone_offset(tier: DesignTier, upper: DesignTier) -> float:
    """The offset within which the tier above stands on the active zone of steel, and so widens it."""
    return 0.3 * (tier.height + upper.height)


def _enter_bilinear_length(calc: Calculation, tier: DesignTier) -> None:
    height = eq.BILINEAR_HEIGHT
    if tier.broken_back:
        height = height._replace(formula=f"min({height.formula}, H + S)")
    if tier.above and tier.offset < steel_zone_offset(tier, tier.above):
        calc.let("H1", "Height to the top of the tier over the active zone", "H + H_u", "length", UNCONFIRMED)
    elif tier.crest:
        rise = tier.crest.meets(0.3 * tier.height, 0.3)
        calc.given("s_1", "Rise of the ground where the line of maximum tension meets it", rise, "length")
        calc.let("H1", height.meaning, "H + s_1", "length", height.clause)
    else:
        calc.apply(height if tier.sloping else height._replace(formula="H"))
    footings = [
        load.end
        for load in tier.surcharges
        if load.from_file
        and load.start < min(load.end, tier.length, tier.offset)
        and not is_wide(tier, load, tier.length)
    ]
    if footings and max(footings) > tier.height / 3:
        calc.given("x_b", "Distance to the back of the farthest footing", max(footings), "length")
        formula = "min(max(0.3 * H1, x_b), 0.6 * y)"
        calc.let("La", "Length in the active zone, under a footing", formula, "length", "FHWA-NHI-10-025 Example E5")
    else:
        calc.apply(eq.BILINEAR_LINE)


def enter_active_weight(calc: Calculation, tier: DesignTier) -> None:
    """Enter W_a, the dead weight in front of the line of maximum tension. Its working has symbols of its own."""
    steel = all(tier.site.products[layer.product].is_steel for layer in tier.layers)
    top = calc.branch()
    top.given("y", "Height of the top of the face", tier.height, "length")
    enter_active_length(top, tier, steel)
    width = calc.given(
        "w", "Width of the active zone: La at the top of the face", top["La"], "length", top.steps["La"].clause
    )
    calc.let("A_a", "Area of the active zone", "w * H - w^2 / 1.2" if steel else "w * H / 2", "area")
    terms = ["gamma_r * A_a"]
    if tier.dead_surcharge:
        terms.append("q_d * w")
    if tier.sloping:
        # Above the face, a sloping line runs on to meet the backslope; steel's line is vertical there.
        calc.let("m_a", "Run of the line for each unit of rise", "0" if steel else "w / H + tan(omega)")
        rise = "w * tan(beta) / max(1 - m_a * tan(beta), 0.01)"
        rise = f"min({rise}, S)" if tier.broken_back else rise
        calc.let("s_a", "Rise of the backslope where the line meets it", rise, "length")
        formula = "s_a * (w + s_a * (m_a - 1 / tan(beta)) / 2)"
        calc.let("A_s", "Area of the backslope in the active zone", formula, "area")
        terms.append("gamma_b * A_s")
    elif tier.crest:
        lean = 0.0 if steel else width / tier.height + math.tan(math.radians(calc["omega"]))
        meets = tier.crest.meets(width, lean)
        area = max(tier.crest.area(0.0, width + lean * meets) - lean * meets**2 / 2, 0.0)
        calc.given("A_s", "Area of the ground above the face in the active zone, from the section", area, "area")
        terms.append("gamma_o * A_s")
    terms += _saturated_gains(calc, tier, steel)
    if dead := sum(load.between(0.0, width)[0] for load in tier.surcharges if not load.live):
        calc.given("W_d", "Dead loads and tiers that stand on the active zone", dead, "force")
        terms.append("W_d")
    calc.let("W_a", "Weight of the active zone", " + ".join(terms), "force", f"{GEC} Eq. 7-10 to 7-12")


def _saturated_gains(calc: Calculation, tier: DesignTier, steel: bool) -> list[str]:
    """What the active zone gains in weight under water. Its pore water has inertia too, so no uplift is taken off."""
    water = water_in_fill(tier)
    depth = water.highest(tier.faces[0].toe_x, tier.crest_x + calc["w"]) - tier.base if water else 0.0
    if depth <= 0:
        return []
    calc.given("h_a", "Height of the active zone that is under water", min(depth, tier.height), "length")
    formula = "0.3 * h_a^2 - max(0.6 * h_a - w, 0)^2 / 1.2" if steel else "A_a * (h_a / H)^2"
    calc.let("A_aw", "Area of the active zone that is under water", formula, "area")
    terms = ["(gamma_sr - gamma_r) * A_aw"]
    if area := submerged_cover(tier, 0.0, calc["w"])[0]:
        calc.given("A_sw", "Area under water of the soil over the active zone", area, "area")
        terms.append(f"{cover_gain(tier)} * A_sw")
    return terms
