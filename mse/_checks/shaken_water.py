"""Water in an earthquake: the pore water moves with its soil, and a pond draws away from the face."""

from mse._checks.block import Block, Force
from mse._checks.groundwater import highest_behind
from mse._checks.tiers import DesignTier
from mse._equations import seismic as eq
from mse._equations.calculation import Calculation, NoSolution, renamed

_WEDGE_REACH = 2.0  # heights of the back; a seismic wedge is much wider than a static one


def enter_weight_ratios(block: Block, height: float) -> bool:
    """Enter m_w and r_w, of a wedge of that height that is partly under water. False where it is dry."""
    calc = block.calc
    tier = block.tier
    back = tier.face_x(block.base) + calc["L"]
    depth = min(highest_behind(tier, back, back + _WEDGE_REACH * height) - block.base, height)
    if depth <= 0:
        return False
    name = min([tier.wall.retained_soil, *tier.soils_behind], key=lambda each: tier.site.soils[each].wet_unit_weight)
    soil = tier.site.soils[name]
    calc.given("h_s", "Height of the back, for the seismic wedge", height, "length")
    calc.given("h_ws", f"Greatest height of water within {_WEDGE_REACH:g} h_s behind the block", depth, "length")
    calc.given("gamma_m", f"Unit weight of {name!r}, the lightest soil behind", soil.unit_weight, "unit_weight")
    calc.given("gamma_sm", "Its saturated unit weight", soil.wet_unit_weight, "unit_weight")
    calc.let("s_w", "Share of the wedge that is under water", "(h_ws / h_s)^2")
    meaning = "Effective weight of the wedge over its dry weight"
    if calc.let("r_w", meaning, "1 + s_w * (gamma_sm - gamma_w - gamma_m) / gamma_m") <= 0:
        raise NoSolution("The soil behind the block floats.", calc.pick("r_w"))
    calc.apply(eq.SUBMERGED_MASS_RATIO)
    return True


def enter_pond_suction(calc: Calculation, tier: DesignTier, low: float, high: float, acceleration: str) -> bool:
    """Enter P_wd, the pull of a pond on the face between two elevations. False where no free water stands there."""
    level = tier.water_in_front(low)
    bed = tier.wall.embedment
    low = max(low, tier.below.top if tier.below else bed)
    if min(level, high) <= low:
        return False
    calc.given("H_p", "Depth of the pond at the foot of the wall", level - bed, "length")
    calc.given("z_pa", "Depth in the pond of the top of this part of the face", max(level - high, 0.0), "length")
    calc.given("z_pb", "Depth in the pond of its bottom", level - low, "length")
    calc.apply(renamed(eq.POND_SUCTION, kh=acceleration))
    return True


def add_pond_suction(block: Block, acceleration: str) -> None:
    calc = block.calc
    tier = block.tier
    if enter_pond_suction(calc, tier, block.base, tier.top, acceleration):
        calc.given("h_p", "Height of the pond's surface", tier.water_in_front(block.base) - block.base, "length")
        formula = "h_p - 0.6 * (z_pb^2.5 - z_pa^2.5) / (z_pb^1.5 - z_pa^1.5)"
        calc.let("y_wd", "Height of the pond's pull", formula, "length")
        block.horizontal.append(Force("EQ", "P_wd", "y_wd"))
