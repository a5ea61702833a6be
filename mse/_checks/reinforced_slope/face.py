"""A shallow slide of a slope's face, once rain has saturated it."""

import math
from collections.abc import Iterator

from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.remarks import Remark, warning
from mse._checks.results import Check
from mse._equations.calculation import Calculation
from mse._equations.slopes import SATURATED_FACE, SLOPES
from mse._model.geometry import PlacedLayer, all_layers

_SATURATED_DEPTH = {"SI": 0.6, "US": 2.0}
_LIMITS = {"F_t": "their strength", "F_b": "pullout behind the plane", "F_f": "the connection and pullout in front"}
_FORM = f"Form: {SLOPES} Eq. 9-8, an endless slope with seepage along the face. Secondary layers count."
_LOADED = "A load stands on the face, and Eq. 9-8 has no term for it."
_SEEPING = "The water line is above the toe, so water may flow out of the face. Only the searches allow for that."


def face_checks(design: SlopeDesign) -> tuple[list[Check], list[Remark]]:
    """One check for each tier."""
    checks = [_check(design, tier, is_tied=True) for tier in range(len(design.faces))]
    return checks, list(_open_face_warnings(design, checks))


def _open_face_warnings(design: SlopeDesign, checks: list[Check]) -> Iterator[Remark]:
    """A layer without a stated connection is taken as tied to the face, which a bare face does not do."""
    if design.slope.facing or not all(check.passed for check in checks):
        return
    bare = min((_check(design, check.tier, is_tied=False) for check in checks), key=lambda check: check.margin)
    if not bare.passed:
        yield warning(
            "The layers are taken as tied to the face, as by a wrap. If they only end at it, saturated-face falls to "
            f'{bare.value:.2f} and fails. Give facing = {{ kind = "wrapped" }}; or, for a bare face, '
            "connection_strength = 0 in the layers."
        )


def _check(design: SlopeDesign, tier: int, is_tied: bool) -> Check:
    face = design.faces[tier]
    toe = design.section.toe_elevation(tier)
    calc = _inputs(design, face.top - toe)
    layers = [each for each in all_layers(design.slope) if each.tier == tier and each.elevation > toe]
    forces: dict[str, list[float]] = {}
    for layer in layers:
        limits = _limits(design, calc, layer, is_tied)
        least = min(limits, key=limits.__getitem__)
        forces.setdefault(least, []).append(limits[least])
    for symbol, group in forces.items():
        meaning = f"Sum of the forces that are limited by {_LIMITS[symbol]}: {len(group)} of the layers"
        calc.given(symbol, meaning, sum(group), "force")
    calc.let("F_g", "Force of the layers on the plane", " + ".join(forces) or "0", "force")
    calc.apply(SATURATED_FACE)
    margin = 1e-6 * face.height
    is_loaded = design.section.vertical_load(face.face_x(toe) + margin, face.top_x - margin) > 0
    head = design.section.head(face.face_x(toe) + calc["z"], design.slope.reinforced_soil, toe)
    notes = [_FORM, *([_SEEPING] if head > toe + margin else [])]
    results = calc.pick("FS_p", "FS")
    return design.check("saturated-face", tier, results, reason=_LOADED if is_loaded else None, notes=notes)


def _inputs(design: SlopeDesign, height: float) -> Calculation:
    fill = design.fill
    depth = design.slope.saturated_depth
    calc = design.calculation()
    calc.given("H", "Height of the face above the toe", height, "length")
    meaning = "Saturated depth" if depth else "Saturated depth, assumed without saturated_depth"
    calc.given("z", meaning, depth or _SATURATED_DEPTH[design.site.units], "length")
    calc.given("theta", "Angle of the face", design.slope.angle, "angle")
    calc.given("phi_r", "Friction angle of the fill", fill.friction_angle, "angle")
    cohesion = min(fill.cohesion_at(design.section.datum + y) for y in (0.0, design.faces[-1].top))
    calc.given("c_r", "Cohesion of the fill", cohesion, "stress")
    calc.given("gamma_sr", "Saturated unit weight of the fill", fill.wet_unit_weight, "unit_weight")
    calc.given("FS_p", "Factor that divides each pullout resistance", design.required("pullout"))
    water = design.site.water_unit_weight
    if (fill.ru or 0) * fill.wet_unit_weight > water * math.cos(math.radians(design.slope.angle)) ** 2:
        calc.given("r_u", "Pore pressure ratio of the fill", fill.ru or 0)
        formula = "min(r_u / cos(theta)^2, 1) * gamma_sr"
        calc.let("gamma_w", "Unit weight of water that gives that greater pressure", formula, "unit_weight")
    else:
        calc.given("gamma_w", "Unit weight of water", water, "unit_weight")
    return calc


def _limits(design: SlopeDesign, calc: Calculation, layer: PlacedLayer, is_tied: bool) -> dict[str, float]:
    """The three limits on a layer's force. The part in front lies in the saturated soil, under half its depth."""
    capacity = design.capacity(layer)
    in_front = min(calc["z"] / math.tan(math.radians(calc["theta"])), layer.length)
    overburden = max(calc["gamma_sr"] - calc["gamma_w"], 0.0) * calc["z"] / 2
    front = in_front * float(capacity.pullout_per_length(overburden, calc["phi_r"], calc["z"] / 2))
    connection = capacity.connection if is_tied or math.isfinite(capacity.connection) else 0.0
    return {
        "F_t": capacity.strength,
        "F_b": design.section.pullout_behind(layer, in_front) / calc["FS_p"],
        "F_f": connection + front / calc["FS_p"],
    }
