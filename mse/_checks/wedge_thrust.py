"""The thrust of a real section, by trial wedge.

Under a broken backslope, and in an ASD earthquake on level ground, the manual's formula is not the wedge's answer. So
that nothing steps where ground starts to depart from those shapes, the wedge is scaled to the manual's value on the
nearest shape, and the scaling fades as the ground departs from it.
"""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from mse._checks.block import Block, block_with_vertical_loads
from mse._checks.foundation import CLAY_ANGLE
from mse._checks.profile import Profile
from mse._checks.remarks import length_text
from mse._checks.wedges import CriticalWedge, Edge, Wedge
from mse._equations.calculation import GEC, NoSolution, renamed
from mse._equations.earth_pressure import WEDGE_THRUST_RATIO
from mse._model.geometry import backslope_shape

if TYPE_CHECKING:
    from mse._checks.section_wedges import SectionWedges

WEDGE = "trial wedge"
ENDLESS = (
    "The thrust has no solution: the ground behind the wall rises to the section's edge more steeply than its friction "
    "can hold{}, and its cohesion is not counted. Extend the section to where the ground flattens."
)


def back_height(block: Block) -> float:
    """The height of the ground at the back of the block, above its base."""
    height = _height_at(block, block.calc["L"])
    if height <= 0:
        raise NoSolution("The ground falls below this level within the block, so the method does not apply.")
    return height


def _friction_angle(block: Block, name: str) -> float:
    """The friction angle with which a soil thrusts. Cohesion counts only in a clay, which has nothing else.

    There it is the angle that gives the clay's Rankine pressure at the heel, and at most the retained soil's.
    """
    tier = block.tier
    soil = tier.site.soils[name]
    phi = tier.inputs["phi_b"] if soil.is_rock_without_strength else soil.friction_angle
    if phi >= min(CLAY_ANGLE, tier.inputs["phi_b"]):
        return phi
    height = back_height(block)
    cohesion = min(soil.cohesion_at(block.base), soil.cohesion_at(block.base + height))
    root = math.tan(math.radians(45 - phi / 2))
    loads = (
        tier.traffic + tier.dead_surcharge + sum(load.mean_pressure(tier.length, height) for load in tier.surcharges)
    )
    stress = max(soil.wet_unit_weight, tier.inputs["gamma_b"]) * height + loads
    coefficient = max(root**2 - 2 * cohesion * root / stress, 0.0)
    return min(90 - 2 * math.degrees(math.atan(math.sqrt(coefficient))), tier.inputs["phi_b"])


def _edges(block: Block, back: float) -> list[Edge]:
    """The soils behind the block, under the ground that starts `back` behind the top of the face.

    A face that counts as vertical still has its heel where it is.
    """
    from mse._checks.section import Back, edges_behind, ground_of_one_soil  # these load shapely and numpy

    tier = block.tier
    calc = block.calc
    height = calc["H"]
    lean = math.tan(math.radians(calc["omega"]))
    heel = calc["L"] - back_height(block) * lean
    above = back - _height_at(block, back) * lean + height * lean
    if tier.section is None:
        crest = Profile.of_backslope(*(backslope_shape(tier.wall) if tier.sloping else (0.0, 0.0)))
        pieces = ground_of_one_soil(tier.wall.retained_soil, crest, height, tier.height + tier.length)
        return list(edges_behind(pieces, [Back(heel, 0.0, math.inf, lean)]))
    crest_x = tier.crest_x if tier.above else tier.section.crest_x
    below = lean if tier.battered else (tier.crest_x - tier.face_x(block.base)) / height
    backs = [Back(crest_x + heel - (below - lean) * height, block.base, tier.top, below)]
    if tier.above is None:
        backs.append(Back(crest_x + above, tier.top, math.inf, lean))
    return list(edges_behind(tier.section.retained, backs))


def _height_at(block: Block, x: float) -> float:
    """The height above the block's base of the ground at x behind the top of the face. A tier above is only a load."""
    return block.calc["H"] + (0.0 if block.tier.above else block.tier.rise(x))


def _section_wedges(block: Block, kh: float, back: float) -> "SectionWedges":
    """The trial wedges behind a block, with the friction on its back that its working has."""
    from mse._checks.section_wedges import SectionWedges

    calc = block.calc
    edges = _edges(block, back)
    names = dict.fromkeys([block.tier.wall.retained_soil, *(name for name, _, _ in edges)])
    soils = {name: (block.tier.site.soils[name].unit_weight, _friction_angle(block, name)) for name in names}
    return SectionWedges(edges, soils, height=_height_at(block, back), batter=calc["omega"], delta=calc["delta"], kh=kh)


def critical_wedge(block: Block, kh: float) -> CriticalWedge:
    """The wedge of greatest thrust, which is searched for once however many checks use it."""
    key = (block.base, block.calc["delta"], kh)
    if key not in block.tier.wedges:
        block.tier.wedges[key] = _section_wedges(block, kh, block.calc["L"]).critical()
    critical = block.tier.wedges[key]
    if critical.endless:
        raise NoSolution(ENDLESS.format(" in this earthquake" if kh else ""))
    return critical


def wedges_of_widths(block: Block, widths: list[float], kh: float, *, seismic: bool) -> list[Wedge]:
    """The wedges whose planes run to the ground that far behind the block.

    The manual's total seismic thrust is taken under the ground at h/2 from the face, and so these are too.
    """
    length = block.calc["L"]
    back = length + (1 - block.tier.departure) * (block.calc["h"] / 2 - length) if seismic else length
    trials = _section_wedges(block, kh, back)
    top_x = trials.height * trials.lean
    angles = [math.degrees(math.atan2(_height_at(block, back + width), width + top_x)) for width in widths]
    return [
        wedge._replace(width=width) if math.isclose(wedge.width, width, rel_tol=1e-5) else wedge
        for wedge, width in zip(trials.at_angles(angles), widths, strict=True)
    ]


def limit_back_friction(block: Block) -> None:
    """Lower delta where the soils against the back have less friction than that."""
    calc = block.calc
    delta = calc["delta"]
    total = height = 0.0
    for name, (x0, y0), (x1, y1) in _edges(block, calc["L"]) if delta else ():
        inside = 1e-6 * calc["H"]
        if (x0 > inside) != (x1 > inside):
            y = math.copysign(y0 + (y1 - y0) * (inside - x0) / (x1 - x0), x0 - x1)
            total += y * min(_friction_angle(block, name), delta)
            height += y
    if height > 0 and total / height < delta - 1e-6:
        calc.given("delta", "Friction on the back, limited by each soil against it", total / height, "angle")


def enter_wedge(block: Block, tag: str, acceleration: str) -> CriticalWedge:
    """Enter the critical wedge's thrust as P_<tag>, and the coefficient that gives it as K_<tag>."""
    calc = block.calc
    critical = critical_wedge(block, calc[acceleration])
    wedge = critical.wedge
    site = block.tier.site
    meaning = f"Angle of the plane of greatest thrust, whose wedge is {length_text(site, wedge.width)} wide"
    calc.given(f"rho_{tag}", meaning, wedge.angle, "angle", WEDGE)
    terms = []
    for part in wedge.parts:
        n = list(site.soils).index(part.soil) + 1  # a soil keeps its symbols from one layer's working to the next
        own = {"rho": f"rho_{tag}", "phi_b": f"phi_{tag}{n}", "t": f"t_{tag}{n}", "kh": acceleration}
        calc.given(f"W_{tag}{n}", f"Weight of the wedge where its plane is in {part.soil!r}", part.weight, "force")
        as_given = part.friction_angle == site.soils[part.soil].friction_angle
        meaning = "Friction angle of" if as_given else "Friction angle that stands for the strength of"
        calc.given(own["phi_b"], f"{meaning} {part.soil!r}", part.friction_angle, "angle")
        calc.apply(renamed(WEDGE_THRUST_RATIO, **own)._replace(meaning=f"Thrust over weight, on {part.soil!r}"))
        terms.append(f"W_{tag}{n} * t_{tag}{n}")
    if critical.seam_thrust:
        meaning = f"Further thrust of a slide along a weak layer, {length_text(site, critical.seam_level)} up the back"
        calc.given(f"Ps_{tag}", meaning, critical.seam_thrust, "force", WEDGE)
        terms.append(f"Ps_{tag}")
    calc.let(f"P_{tag}", "Thrust of the wedge", f"max({' + '.join(terms or '0')}, 0)", "force", WEDGE)
    calc.constant("h_b", "Height of the ground at the back of the block", back_height(block), "length")
    calc.let(f"K_{tag}", "Earth pressure coefficient of the wedge", f"2 * P_{tag} / (gamma_b * h_b^2)")
    block.wedge = wedge
    return critical


def wedge_coefficient(block: Block, kh: float) -> float:
    """The critical wedge's thrust as a coefficient of the retained soil."""
    return 2 * critical_wedge(block, kh).thrust / (block.calc["gamma_b"] * back_height(block) ** 2)


def nearest_blocks(block: Block, enter_manual: Callable[[Block], None]) -> list[tuple[float, Block]]:
    """The same block under the manual's nearest shapes of ground, each with its closeness and the manual's working."""
    blocks = []
    for closeness, tier in block.tier.nearest:
        ideal = block_with_vertical_loads(tier, block.base)
        try:
            enter_manual(ideal)
        except NoSolution:
            continue
        blocks.append((closeness, ideal))
    return blocks


def scaled_to_manual(
    block: Block, nearest: list[tuple[float, Block]], symbol: str, by_wedge: Callable[[Block], float]
) -> str:
    """Enter the factor that joins the wedge to the manual's `symbol`, and return the text that multiplies by it."""
    calc = block.calc
    terms = []
    for n, (closeness, ideal) in enumerate(nearest, 1):
        try:
            wedge = by_wedge(ideal)
        except NoSolution:
            continue
        if wedge > 0 and abs(ideal.calc[symbol] / wedge - 1) > 1e-4:
            tag = f"{symbol}_{n}"  # one working may scale two coefficients
            calc.given(f"Km_{tag}", f"The manual's {symbol} under {_shape(ideal)}", ideal.calc[symbol], clause=GEC)
            calc.given(f"Kt_{tag}", f"The trial wedge's {symbol} under {_shape(ideal)}", wedge)
            calc.given(f"f_{tag}", f"Closeness of the ground to {_shape(ideal)}, from 0 to 1", closeness)
            terms.append(f"f_{tag} * (Km_{tag} / Kt_{tag} - 1)")
    if not terms:
        return ""
    calc.let(f"k_{symbol}", "Factor that joins the wedge to the manual's formula", " + ".join(["1", *terms]))
    return f"k_{symbol} * "


def _shape(ideal: Block) -> str:
    slope = ideal.tier.wall.backslope
    if slope is None or not ideal.tier.sloping:
        return "level ground"
    return f"a backslope of {slope.angle:.1f}°" + (
        f" that rises {length_text(ideal.tier.site, slope.height)}" if slope.height else ""
    )


def enter_load_coefficient(block: Block, symbol: str, scale: str, tag: str) -> None:
    """Enter the coefficient for loads and water: the soil's, or that of a pressure on the wedge if it is greater."""
    calc = block.calc
    assert block.wedge is not None
    width = block.wedge.width - block.wedge.rise * math.tan(math.radians(calc["omega"]))
    pressure = block.wedge.thrust_ratio * width / calc["h_b"]
    formula = f"K_{tag}"
    if pressure > calc[formula] * (1 + 1e-4):
        calc.given(f"Kq_{tag}", "Thrust of a unit pressure on the wedge, over h_b", pressure, clause=WEDGE)
        formula = f"max({formula}, Kq_{tag})"
    calc.let(symbol, "Earth pressure coefficient for loads and water", f"{scale}{formula}")


def thrust_height(block: Block, critical: CriticalWedge, nearest: list[tuple[float, Block]]) -> float:
    """The height of the static thrust. It tends to the manual's h/3 as the ground nears one of its shapes."""
    height = back_height(block)
    arm = critical.arm
    for closeness, ideal in nearest:
        try:
            arm += closeness * (back_height(ideal) / 3 - critical_wedge(ideal, 0.0).arm)
        except NoSolution:
            continue
    if not critical.seam_thrust:
        return arm
    seam = critical.seam_level + (height - critical.seam_level) / 3
    return arm + (seam - arm) * critical.seam_thrust / critical.thrust
