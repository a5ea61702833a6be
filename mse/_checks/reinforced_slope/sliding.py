"""Sliding of a slope on its base and along each layer, as a two-part wedge."""

import math
from collections.abc import Iterator

from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.reinforced_slope.measurements import SlidingWedge, WedgePlane
from mse._checks.results import Check
from mse._equations.calculation import Calculation, NoSolution
from mse._equations.slopes import SLOPES
from mse._model.geometry import XY, PlacedLayer

_SPENCER = (
    f"Form: the two-part wedge of {SLOPES} 9.2.7, by Spencer's method, which gives the normal forces. It slides on the "
    "weakest of the soils and the interface at its level."
)
_JANBU = (
    f"Form: the two-part wedge of {SLOPES} 9.2.7, by Janbu's simplified method, because Spencer's has no solution on "
    "it. That takes no shear between the parts, and gives a lower factor."
)


def sliding_checks(design: SlopeDesign) -> Iterator[Check]:
    """One check on the base of each tier, and one on each layer under the top."""
    for tier, face in enumerate(design.faces):
        layers = [layer for layer in design.layers if layer.tier == tier]
        yield from _on_level(design, "sliding", tier, (face.toe_x, face.base), layers)
        for index, layer in enumerate(layers):
            if layer.elevation < face.top:
                yield from _on_level(design, "layer-sliding", layer, (layer.front_x, layer.elevation), layers[index:])


def _on_level(
    design: SlopeDesign, name: str, place: int | PlacedLayer, start: XY, layers: list[PlacedLayer]
) -> Iterator[Check]:
    """`layers` are those of the tier from this level up. The lowest gives the wedge its length."""
    length = layers[0].length
    angle = _back_angle(design, (start[0] + length, start[1]), layers)
    try:
        wedge = design.section.sliding_wedge(start, length, angle, design.load_case)
        if wedge:
            calc = _enter_wedge(design, wedge)
            calc.given("L", "Length of the level part", length, "length")
            context = [f"W_{number}" for number in range(1, len(wedge.planes) + 1)]
            if wedge.interslice_angle is not None:
                calc.given("delta", "Angle of the force between the parts", wedge.interslice_angle, "angle")
                context.append("delta")
            form = _JANBU if wedge.interslice_angle is None else _SPENCER
            yield design.check(name, place, calc.pick("L", *context, "FS"), notes=[form])
    except NoSolution as error:
        yield design.check(name, place, reason=str(error))


def _back_angle(design: SlopeDesign, corner: XY, layers: list[PlacedLayer]) -> float:
    """45° + phi/2, or along the ends of the layers if that is flatter, down to the angle of the face."""
    x, y = corner
    ends = [math.degrees(math.atan2(each.elevation - y, each.back_x - x)) for each in layers if each.elevation > y]
    active = 45 + design.site.soils[design.slope.retained_soil].friction_angle / 2
    return min(active, max(min(ends, default=90.0), design.slope.angle))


def _enter_wedge(design: SlopeDesign, wedge: SlidingWedge) -> Calculation:
    """The balance of horizontal forces on the whole wedge, in which those between its parts cancel."""
    calc = design.calculation()
    resisting = []
    driving = []
    for n, plane in enumerate(wedge.planes, 1):
        _enter_plane(calc, plane, n)
        resisting.append(f"R_{n} * cos(psi_{n})" if plane.angle else f"R_{n}")
        if plane.angle:
            driving.append(f"N_{n} * sin(psi_{n})")
    if wedge.layer_force:
        calc.given("T", "Force of the layers that the wedge cuts", wedge.layer_force, "force")
        resisting.append("T")
    calc.given("P_h", "Horizontal loads, water and inertia, toward the face", wedge.push, "force")
    formula = f"({' + '.join(resisting)}) / ({' + '.join([*driving, 'P_h'])})"
    calc.let("FS", "Factor of safety against sliding", formula, clause=f"{SLOPES} 9.2.7")
    return calc


def _enter_plane(calc: Calculation, plane: WedgePlane, n: int) -> None:
    part = "the level part" if plane.angle == 0 else "the back" if plane.angle > 0 else "the part in front"
    calc.given(f"psi_{n}", f"Angle of {part}", plane.angle, "angle")
    calc.given(f"W_{n}", f"Weight of the soil over {part}", plane.weight, "force")
    calc.given(f"N_{n}", f"Normal force on {part}", plane.normal_force, "force")
    calc.given(f"U_{n}", f"Force of the pore water on {part}", plane.pore_force, "force")
    calc.given(f"C_{n}", f"Cohesion summed along {part}", plane.cohesion_force, "force")
    calc.given(f"phi_{n}", f"Mean friction angle along {part}", plane.friction_angle, "angle")
    calc.let(f"R_{n}", f"Shear strength of {part}", f"C_{n} + (N_{n} - U_{n}) * tan(phi_{n})", "force")
