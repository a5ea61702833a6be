"""The length of a layer behind the line of maximum tension, and its pullout resistance."""

from mse._capacity.layer import pullout_equations
from mse._checks.active_zone import enter_active_length
from mse._checks.groundwater import submerged_cover
from mse._checks.tension import is_spread, water_level
from mse._checks.tiers import DesignTier
from mse._checks.water import cover_gain
from mse._equations.calculation import GEC, Calculation
from mse._equations.pullout import OVERBURDEN
from mse._model.geometry import PlacedLayer
from mse._model.products import Product


def enter_embedded_length(calc: Calculation, tier: DesignTier, layer: PlacedLayer, product: Product) -> None:
    """Enter Le, the length behind the line of maximum tension. It is negative for a layer that ends in front."""
    calc.given("y", "Height of the layer above the base", layer.elevation - tier.base, "length")
    calc.given("L", "Length of the layer", layer.length, "length")
    enter_active_length(calc, tier, product.is_steel)
    calc.let("Le", "Embedded length", "L - La", "length", f"{GEC} Eq. 4-36, 4-37")


def enter_pullout(calc: Calculation, tier: DesignTier, layer: PlacedLayer, product: Product) -> None:
    """Enter P_r, the pullout resistance of a positive Le."""
    calc.given("Z", "Depth for F*, below the top of the wall", layer.depth, "length")
    calc.let("Z_l", "Depth of the layer below the top of the face", "H - y", "length")
    _enter_overburden(calc, tier, layer)
    for equation in pullout_equations(product):
        calc.apply(equation)
    calc.let("P_r", "Pullout resistance", "p_r * Le", "force", f"{GEC} Eq. 3-2")


def _enter_overburden(calc: Calculation, tier: DesignTier, layer: PlacedLayer) -> None:
    """Enter sigma_p from the means over Le of the soil's weight, the dead loads and the pore pressure."""
    soil = _soil_overburden(calc, tier)
    if water_level(tier, layer) is None:
        calc.given("u_p", "Pore pressure on a dry layer", 0.0, "stress")
    elif calc["Z_w"] < 0:
        soil += _enter_flooded_overburden(calc, tier, layer)
    else:
        soil.append("(gamma_sr - gamma_r) * max(Z_l - Z_w, 0)")
        calc.let("u_p", "Pore pressure on the layer", "gamma_w * max(Z_l - Z_w, 0)", "stress", "hydrostatic")
    calc.let("p_soil", "Mean pressure of the soil over Le", " + ".join(soil), "stress")
    if dead := _load_overburden(calc, tier, layer):
        calc.let("p_dead", "Mean pressure of the dead loads over Le", " + ".join(dead), "stress")
    else:
        calc.given("p_dead", "Pressure of dead loads, with none over Le", 0.0, "stress")
    calc.apply(OVERBURDEN)


def _enter_flooded_overburden(calc: Calculation, tier: DesignTier, layer: PlacedLayer) -> list[str]:
    """Enter u_p where the water is above the top of the face, and return the gains in the soil's pressure."""
    shift = layer.front_x - tier.crest_x if tier.battered or tier.above else 0.0
    area, _ = submerged_cover(tier, shift + calc["La"], shift + layer.length)
    calc.given("Z_wo", "Mean depth under water of the soil over Le and above the face", area / calc["Le"], "length")
    depth = "Z_f" if tier.battered else "Z_l"
    meaning = "Pore pressure on the layer, less the weight of the free water over it"
    calc.let("u_p", meaning, f"gamma_w * ({depth} + Z_wo)", "stress", "hydrostatic")
    return [f"(gamma_sr - gamma_r) * {depth}", f"{cover_gain(tier)} * Z_wo"]


def _soil_overburden(calc: Calculation, tier: DesignTier) -> list[str]:
    terms = ["gamma_r * Z_l"]
    front = "La"
    back = "L"
    if tier.battered:
        calc.let("x_t", "Distance from the layer's front to below the top of the face", "Z_l * tan(omega)", "length")
        formula = "Z_l - (max(x_t - La, 0)^2 - max(x_t - L, 0)^2) / (2 * tan(omega) * Le)"
        calc.let("Z_f", "Mean depth of fill over Le, under the battered face", formula, "length")
        terms = ["gamma_r * Z_f"]
        front = "max(La - x_t, 0)"
        back = "max(L - x_t, 0)"
    if tier.crest:
        shift = calc["x_t"] if tier.battered else 0.0
        area = tier.crest.area(max(calc["La"] - shift, 0.0), max(calc["L"] - shift, 0.0))
        calc.given("A_p", "Area of the ground over Le and above the top of the face, from the section", area, "area")
        return [*terms, "gamma_o * A_p / Le"]
    if tier.broken_back:
        sloping = f"(min({back}, x_s)^2 - min({front}, x_s)^2) * tan(beta) / 2"
        formula = f"({sloping} + S * (max({back}, x_s) - max({front}, x_s))) / Le"
    elif tier.sloping:
        formula = f"({back}^2 - {front}^2) * tan(beta) / (2 * Le)" if tier.battered else "(La + L) * tan(beta) / 2"
    else:
        return terms
    calc.let("S_p", "Mean height of the backslope over Le", formula, "length", "FHWA-NHI-10-025 Example E3")
    return [*terms, "gamma_b * S_p"]


def _load_overburden(calc: Calculation, tier: DesignTier, layer: PlacedLayer) -> list[str]:
    """The mean pressure over Le of each dead load: spread if it is narrow, and as it stands if it is wide."""
    shift = layer.front_x - tier.crest_x if tier.battered or tier.above else 0.0
    front = shift + calc["La"]
    back = shift + layer.length
    terms = ["q_d"] if tier.dead_surcharge else []
    if terms and tier.grade_end < back:
        calc.given("o_d", "Length of Le under the finished grade", max(tier.grade_end - front, 0.0), "length")
        terms = ["q_d * o_d / Le"]
    for n, load in enumerate(tier.surcharges, 1):
        if load.live:
            continue
        if is_spread(tier, layer, load):
            footing = load.as_footing()
            spread = calc[f"z_{n}"] / 2
            overlap = min(back, footing.setback + footing.width + spread) - max(front, footing.setback - spread)
            calc.given(f"o_{n}", f"Length of Le under the spread of {load.label}", max(overlap, 0.0), "length")
            terms.append(f"dv_{n} * o_{n} / Le")
        elif (force := load.between(front, back)[0]) > 0:
            calc.given(f"W_{n}", f"Part of {load.label} that stands over Le", force, "force")
            terms.append(f"W_{n} / Le")
    return terms
