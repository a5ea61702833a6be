"""Water in and behind the reinforced block."""

import math

from mse._checks.block import Block, Force
from mse._checks.foundation import soils_along_base
from mse._checks.groundwater import (
    area_under,
    has_own_water,
    highest_behind,
    submerged_cover,
    water_in_fill,
    water_line,
)
from mse._checks.tiers import DesignTier
from mse._model.loads import WaterLine


def add_water(block: Block, coefficient: str, is_uniform: bool = False) -> None:
    """Add uplift, the net water thrust, and the changes in weight and earth thrust below the water line.

    `is_uniform` says that the earth thrust acts at half the height, so that its change must too.
    """
    site = block.tier.site
    if site.water or site.piezometric_lines:
        _add_buoyancy(block)
        _add_submerged_cover(block)
        if block.base == block.tier.base:
            _add_foundation_uplift(block)
        _add_thrusts(block, coefficient, is_uniform)


def _area_under(block: Block, line: WaterLine | None, height: float = math.inf) -> tuple[float, float]:
    """The area between the block's base and a line, and its centroid from the face."""
    front = block.tier.face_x(block.base)
    area, x = area_under(line.between(front, front + block.calc["L"]) if line else [], block.base, height)
    return area, x - front


def _add_buoyancy(block: Block) -> None:
    calc = block.calc
    area, x = _area_under(block, water_in_fill(block.tier), calc["H"])
    if area > 0:
        calc.given("A_w", "Area of the block below the water line", area, "area")
        calc.given("x_w", "Its centroid, from the face", x, "length")
        calc.let("Vw", "Gain in weight below the water line", "(gamma_sr - gamma_r) * A_w", "force")
        calc.let("U", "Uplift", "-gamma_w * A_w", "force", "hydrostatic")
        arm = "(x_w + A_w / L / 2 * tan(omega))" if block.tier.battered else "x_w"
        block.vertical += [Force("EV", "Vw", arm), Force("WA", "U", arm)]
        block.masses.append(Force("EV", "Vw", "A_w / L / 2"))


def cover_gain(tier: DesignTier) -> str:
    """The formula of what the soil above the top of the face gains in unit weight when it is saturated."""
    return "(gamma_sr - gamma_r)" if tier.above else "(gamma_sb - gamma_b)"


def _add_submerged_cover(block: Block) -> None:
    """The buoyancy of a backslope or a tier on the block. Free water over them weighs as much as it adds in uplift."""
    calc = block.calc
    area, x = submerged_cover(block.tier, 0.0, calc["L"])
    if area > 0:
        calc.given("A_wo", "Area under water of the soil over the block", area, "area")
        calc.given("x_wo", "Its centroid, from the top of the face", x, "length")
        calc.let("Vwo", "Its gain in weight", f"{cover_gain(block.tier)} * A_wo", "force")
        calc.let("Uo", "Its uplift", "-gamma_w * A_wo", "force", "hydrostatic")
        block.add_weight("EV", "Vwo", "x_wo", None if block.tier.above else "(H + A_wo / L / 2)")
        block.add_weight("WA", "Uo", "x_wo")


def _add_foundation_uplift(block: Block) -> None:
    """The base takes the greatest pressure of the fill and the soils under it. Bearing tries the least too."""
    tier = block.tier
    names = [tier.wall.reinforced_soil, *(under.name for under, _, _ in soils_along_base(tier))]
    if not any(has_own_water(tier, name) for name in names):
        return
    fill = _area_under(block, water_in_fill(tier))
    found = [_area_under(block, water_line(tier, name, tier.base, tier.base)) for name in names]
    most, least = max(fill, *found), min(fill, *found)
    rounding = 1e-6 * tier.height * tier.length
    if most[0] > fill[0] + rounding:
        block.vertical += _change_of_uplift(block, "a", "the greatest under the base", fill, most)
    if least[0] < most[0] - rounding:
        block.least_uplift = _change_of_uplift(block, "l", "the least on the base", most, least)


def _change_of_uplift(
    block: Block, tag: str, what: str, old: tuple[float, float], new: tuple[float, float]
) -> list[Force]:
    calc = block.calc
    calc.given(f"A_u{tag}", f"Change in the pressure head summed along the base, to {what}", new[0] - old[0], "area")
    arm = (new[0] * new[1] - old[0] * old[1]) / (new[0] - old[0])
    calc.given(f"x_u{tag}", "Its centroid, from the toe", arm, "length")
    calc.let(f"U_{tag}", "Change in uplift", f"-gamma_w * A_u{tag}", "force", "hydrostatic")
    return [Force("WA", f"U_{tag}", f"x_u{tag}")]


def _enter_water_behind(block: Block) -> float:
    """Enter h_w and return it; 0 where the wedge is dry."""
    back = block.tier.face_x(block.base) + block.calc["L"]
    behind = highest_behind(block.tier, back, back + _wedge_width(block)) - block.base
    if behind <= 0:
        return 0.0
    block.calc.constant("h_w", "Greatest height of water in the active wedge behind the block", behind, "length")
    return behind


def enter_buoyancy_factor(block: Block) -> bool:
    """Enter k_b, by which water lowers the thrust of the soil in a wedge. False where it is dry."""
    if not _enter_water_behind(block):
        return False
    formula = f"max(1 + ({_buoyant_change(block)}) / gamma_b * (min(h_w, h) / h)^2, 0)"
    block.calc.let("k_b", "Effective weight of a wedge over its dry weight", formula)
    return True


def _add_thrusts(block: Block, coefficient: str, is_uniform: bool) -> None:
    calc = block.calc
    tier = block.tier
    if not (behind := _enter_water_behind(block)):
        return
    before = min(max(tier.water_in_front(block.base) - block.base, 0.0), behind)
    calc.given("h_f", "Height of water in front, at most h_w", before, "length")
    wet = "h" if behind > calc["h"] else "h_w"
    formula = f"{coefficient} * ({_buoyant_change(block)}) * {wet}^2 / 2"
    calc.let("Fb", "Change in earth thrust below the water line", formula, "force")
    block.add_thrust("EH", "Fb", f"{wet} / {2 if is_uniform else 3}")
    if wet == "h_w":
        calc.let("Fw", "Net water thrust", "gamma_w * (h_w^2 - h_f^2) / 2", "force", "hydrostatic")
        calc.let("y_w", "Its height", "(h_w^2 + h_w * h_f + h_f^2) / (3 * (h_w + h_f))", "length")
    elif behind - before > 1e-9 * behind:
        _enter_thrust_under_water(block)
    else:
        return
    block.horizontal.append(Force("WA", "Fw", "y_w"))
    if tier.battered:
        calc.let("Fwv", "Its lift on the leaning back of the block", "-Fw * tan(omega)", "force", "hydrostatic")
        block.vertical.append(Force("WA", "Fwv", "(L + y_w * tan(omega))"))


def _enter_thrust_under_water(block: Block) -> None:
    """Enter Fw and y_w where the water stands higher than the back of the block."""
    calc = block.calc
    calc.let("h_c", "Height of the block that has water on both sides", "min(h_f, h)", "length")
    formula = "gamma_w * (h * (h_w - h / 2) - h_c * (h_f - h_c / 2))"
    calc.let("Fw", "Net water thrust", formula, "force", "hydrostatic")
    calc.let("y_w", "Its height", "gamma_w * (h^2 * (h_w / 2 - h / 3) - h_c^2 * (h_f / 2 - h_c / 3)) / Fw", "length")


def _wedge_width(block: Block) -> float:
    """The width of the active wedge: Rankine's, tending to the trial wedge's own as the ground grows uneven."""
    wedge = block.wedge
    if not (wedge and wedge.parts):
        return block.tier.wedge_width(block.calc["H"])
    phi = sum(part.friction_angle * part.weight for part in wedge.parts) / sum(part.weight for part in wedge.parts)
    width = block.calc["H"] * math.tan(math.radians(45 - phi / 2))
    return width + block.tier.departure * max(wedge.width - width, 0.0)


def _buoyant_change(block: Block) -> str:
    """The formula of the change in the wedge's unit weight below the water line."""
    wedge = block.wedge
    if not (wedge and wedge.parts):
        return "gamma_sb - gamma_w - gamma_b"
    soils = [(block.tier.site.soils[part.soil], part.weight) for part in wedge.parts]
    gain = sum((soil.wet_unit_weight - soil.unit_weight) * weight for soil, weight in soils)
    gain /= sum(weight for _, weight in soils)
    block.calc.constant("dgamma", "Mean gain in unit weight when the wedge's soils are saturated", gain, "unit_weight")
    # Kab refers to the retained soil's weight, so in heavier ground it would overstate the relief.
    relief = min(
        block.calc["gamma_b"] * sum(weight / soil.unit_weight for soil, weight in soils) / sum(w for _, w in soils), 1
    )
    if relief > 1 - 1e-9:
        return "dgamma - gamma_w"
    block.calc.constant("k_g", "Unit weight of the retained soil over that of the wedge's soils", relief)
    return "k_g * (dgamma - gamma_w)"
