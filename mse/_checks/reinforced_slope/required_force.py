"""The total force that a slope needs, its spread among the layers, and their anchorage behind its circle."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from mse._capacity.layer import pullout_equations
from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.reinforced_slope.measurements import ToeCircle
from mse._checks.results import Check
from mse._equations.calculation import Calculation, NoSolution
from mse._equations.slopes import LEAST_ANCHORAGE, PASSIVE_REQUIRED_FORCE, REQUIRED_FORCE, SLOPES
from mse._model.geometry import PlacedLayer
from mse._model.site import Site
from mse._model.wall import ReinforcedSlope

_SHARES = {1: (1.0,), 2: (3 / 4, 1 / 4), 3: (1 / 2, 1 / 3, 1 / 6)}  # of zones of equal height, from the bottom
_SPREAD_CLAUSES = {1: "Eq. 9-7", 2: "Eq. 9-2, 9-3", 3: "Eq. 9-4 to 9-6"}
_GREATEST_RATIO = 100  # stands for a demand of nothing, or next to it
_ROUNDING = 1e-6

_FORMS = {
    "fhwa": f"Form: {SLOPES} Eq. 9-1, which keeps the normal forces of the unreinforced slope",
    "bishop": "Form: Bishop's method with a passive force, in place of the manual's Eq. 9-1",
}
_ARMS = {"tangent": "tangent to the circle", "horizontal": "horizontal, a third of the way up"}
_NO_FORCE = f"The slope needs little or no force, so the value is given as {_GREATEST_RATIO}."
_UNBOUNDED = (
    "The required force still grows where the section ends, so its greatest value is not known. Either the ground "
    "behind falls short of the target by itself, or the section must run further back."
)


@dataclass(frozen=True)
class _Zone:
    """The layers that share one part of the force."""

    layers: list[PlacedLayer]
    share: float
    number: int  # from 1, at the bottom
    count: int  # of zones


def force_direction(site: Site, slope: ReinforcedSlope) -> str:
    """Sheets and grids bend to the circle; steel does not, and a horizontal force is the more cautious."""
    has_steel = any(site.products[group.product].is_steel for _, group in slope.layer_groups() if not group.secondary)
    return slope.force_direction or ("horizontal" if has_steel else "tangent")


def force_checks(design: SlopeDesign) -> list[Check]:
    """The checks from the toe of each tier. A layer that several circles reach keeps its worst result."""
    worst: dict[tuple[str, int, float | None], Check] = {}
    for tier in range(len(design.faces)):
        for check in _from_toe(design, tier):
            key = (check.name, check.tier, check.elevation)
            if key not in worst or check.margin < worst[key].margin:
                worst[key] = check
    return list(worst.values())


def _from_toe(design: SlopeDesign, tier: int) -> Iterator[Check]:
    try:
        circle = design.section.toe_circle(tier, design.load_case, design.target)
        calc = _enter_required_force(design, circle)
        layers = _layers_counted(design, tier, circle)
    except NoSolution as error:
        yield design.check("required-force", tier, reason=str(error))
        return
    reason = _UNBOUNDED if circle.reaches_edge and calc["T_s"] > 0 else None
    form = f"{_FORMS[design.slope.force_equation]}. The force is {_ARMS[force_direction(design.site, design.slope)]}."
    _enter_total_strength(design, calc, layers)
    notes = [form, *([_NO_FORCE] if calc["ratio"] >= _GREATEST_RATIO - 1e-6 else [])]
    yield design.check("required-force", tier, calc.pick("x_c", "y_c", "R", "T_s", "ratio"), reason=reason, notes=notes)
    spreads = [
        [check for zone in zones for check in _layer_checks(design, calc, zone, circle, form)]
        for zones in _spreads(design, circle, layers)
    ]
    yield from (replace(check, reason=reason) for check in max(spreads, key=_merit))


def _merit(checks: list[Check]) -> tuple[int, list[float]]:
    """Fewest failures come first, so that one short layer does not choose a spread that fails the sound ones.

    Two spreads often load their worst layer alike. The next worst then decides, and not the last digit.
    """
    depending = [check for check in checks if check.name != "embedded-length"]
    return sum(check.passed for check in depending), sorted(round(check.margin, 9) for check in depending)


def _layer_checks(
    design: SlopeDesign, total: Calculation, zone: _Zone, circle: ToeCircle, form: str
) -> Iterator[Check]:
    for layer in zone.layers:
        calc = Calculation(total.units, total.steps | design.capacity(layer).steps)
        _enter_tension(calc, zone)
        yield design.check("rupture", layer, calc.pick("T_max", "ratio"), notes=[form])
        yield from _anchorage_checks(design, calc, layer, circle)


def _enter_required_force(design: SlopeDesign, circle: ToeCircle) -> Calculation:
    calc = design.calculation()
    x, y = circle.center_in_section
    calc.given("x_c", "x of the centre of the toe circle that needs most force", x, "length")
    calc.given("y_c", "y of its centre", y, "length")
    calc.given("R", "Its radius", circle.radius, "length")
    calc.given("FS_R", "Target factor of safety", design.target)
    calc.given("M_D", "Driving moment, with the water, loads and inertia", circle.driving_moment, "moment")
    if force_direction(design.site, design.slope) == "tangent":
        calc.let("D", "Arm of a force that is tangent to the circle", "R", "length", f"{SLOPES} 9.2.6")
    else:
        toe = design.section.datum + circle.toe_elevation
        calc.given("y_t", "y of the toe", toe, "length")
        calc.given("H_c", "Height of the slope within the circle", circle.height, "length")
        calc.let("D", "Arm of a horizontal force", "y_c - y_t - H_c / 3", "length", f"{SLOPES} 9.2.6")
    if design.slope.force_equation == "fhwa":
        calc.given("FS_U", "Factor of safety without the layers", circle.factor, clause="Bishop's simplified method")
        calc.apply(REQUIRED_FORCE)
    else:
        calc.given("M_R", "Resisting moment, with Bishop's m-alpha at FS_R", circle.resisting_moment, "moment")
        calc.apply(PASSIVE_REQUIRED_FORCE)
    return calc


def _crossing(circle: ToeCircle, layer: PlacedLayer) -> float:
    """How far from the layer's front the circle passes its level."""
    x, y = circle.center
    below_center = max(y - layer.elevation, 0.0)
    return max(x + math.sqrt(max(circle.radius**2 - below_center**2, 0.0)) - layer.front_x, 0.0)


def _layers_counted(design: SlopeDesign, tier: int, circle: ToeCircle) -> list[PlacedLayer]:
    """The tier's layers from its toe up, and those of each tier above for as long as the circle cuts the lowest."""
    counted = [each for each in design.layers if each.tier == tier and each.elevation > circle.toe_elevation - 1e-6]
    for _, group in groupby((each for each in design.layers if each.tier > tier), key=lambda each: each.tier):
        layers = list(group)
        if not 0 < _crossing(circle, layers[0]) < layers[0].length:
            break
        counted += layers
    if not counted:
        raise NoSolution("No layer lies at or above the toe, so none can supply the force.")
    return counted


def _enter_total_strength(design: SlopeDesign, calc: Calculation, layers: list[PlacedLayer]) -> None:
    groups: dict[tuple[str, float], int] = {}
    for layer in layers:
        key = (layer.product, design.capacity(layer).strength)
        groups[key] = groups.get(key, 0) + 1
    for number, ((product, strength), count) in enumerate(groups.items(), 1):
        calc.given(f"n_{number}", f"Layers of {product!r} from the toe up, without secondary ones", count)
        calc.given(f"T_l{number}", "Their long-term strength", strength, "force")
    terms = " + ".join(f"n_{number} * T_l{number}" for number in range(1, len(groups) + 1))
    calc.let("T_sum", "Total long-term strength", terms, "force")
    _enter_ratio(calc, "Total strength over the required force", "T_sum", "T_s")


def _enter_ratio(calc: Calculation, meaning: str, capacity: str, demand: str, clause: str = "") -> None:
    if calc[demand] * _GREATEST_RATIO > calc[capacity]:
        calc.let("ratio", meaning, f"{capacity} / {demand}", clause=clause)
    else:
        calc.given("ratio", f"{meaning}, at its upper limit", _GREATEST_RATIO)


def _spreads(design: SlopeDesign, circle: ToeCircle, layers: list[PlacedLayer]) -> list[list[_Zone]]:
    """The file's number of zones; or else each that the manual allows, which up to 6 m or 20 ft is one."""
    height = design.faces[layers[-1].tier].top - circle.toe_elevation
    is_low = height <= design.site.unit_system.transition_depth + _ROUNDING
    allowed = [1] if is_low else list(_SHARES)
    counts = [design.slope.zones] if design.slope.zones else allowed
    return [_zones(layers, circle.toe_elevation, height, count) for count in counts]


def _zones(layers: list[PlacedLayer], toe: float, height: float, count: int) -> list[_Zone]:
    """A zone that holds no layer passes its share to the next one below, or failing that above."""
    members: dict[int, list[PlacedLayer]] = {}
    for layer in layers:
        index = math.floor(count * (layer.elevation - toe) / height + _ROUNDING)
        members.setdefault(min(max(index, 0), count - 1), []).append(layer)
    shares = dict.fromkeys(members, 0.0)
    for index, share in enumerate(_SHARES[count]):
        shares[max((each for each in members if each <= index), default=min(members))] += share
    return [_Zone(members[index], shares[index], index + 1, count) for index in members]


def _enter_tension(calc: Calculation, zone: _Zone) -> None:
    clause = f"{SLOPES} {_SPREAD_CLAUSES[zone.count]}"
    where = "spread evenly" if zone.count == 1 else f"in the layer's zone, of {zone.count} of equal height"
    calc.given("share", f"Share of the force, {where}", zone.share, clause=clause)
    calc.given("N", "Layers that share it", len(zone.layers))
    calc.let("T_max", "Tension in the layer", "share * max(T_s, 0) / N", "force", f"{SLOPES} Eq. 9-7")
    _enter_ratio(calc, "Long-term strength over the tension", "T_l", "T_max")


def _anchorage_checks(design: SlopeDesign, calc: Calculation, layer: PlacedLayer, circle: ToeCircle) -> Iterator[Check]:
    """Eq. 9-9 sets the length behind the circle, and so does its lower limit. Each is a check of its own."""
    calc.given("L", "Length of the layer", layer.length, "length")
    calc.given("La", "Distance from its front to the circle", _crossing(circle, layer), "length")
    calc.let("Le", "Embedded length", "max(L - La, 0)", "length")
    _enter_pullout(design, calc, layer)
    _enter_ratio(calc, "Factor of safety against pullout", "P_r", "T_max", f"{SLOPES} Eq. 9-9")
    notes = ["Form: Eq. 9-9 solved for its factor of safety, behind the circle of the required force."]
    yield design.check("pullout", layer, calc.pick("T_max", "ratio"), notes=notes)
    if design.load_case == "static":
        calc.given("Le_min", "Least embedded length", LEAST_ANCHORAGE[design.site.units], "length", f"{SLOPES} 9.2.6")
        if calc["T_max"] == 0:
            calc.given("Le_min", "Least embedded length of a layer that carries no force", 0.0, "length")
        _enter_ratio(calc, "Embedded length over the least", "Le", "Le_min")
        notes = [
            "Form: the lower limit of Eq. 9-9, behind the circle of the required force. A layer that is meant to stop "
            "short can be marked secondary: the searches still count it."
        ]
        yield design.check("embedded-length", layer, calc.pick("ratio"), notes=notes)


def _enter_pullout(design: SlopeDesign, calc: Calculation, layer: PlacedLayer) -> None:
    """The section sums the resistance along the layer; the working shows the overburden that this amounts to."""
    capacity = design.capacity(layer)
    resistance = design.section.pullout_behind(layer, calc["La"]) if calc["Le"] else 0.0
    per_stress = calc["Le"] * float(capacity.pullout_per_length(1.0, design.fill.friction_angle, layer.depth))
    if per_stress == 0:
        calc.given("P_r", "Pullout resistance, summed along Le", resistance, "force")
        return
    calc.given("phi_r", "Friction angle of the fill", design.fill.friction_angle, "angle")
    calc.given("Z", "Depth for F*, below the top of the face", layer.depth, "length")
    calc.given("sigma_p", "Mean effective overburden over Le, without live load", resistance / per_stress, "stress")
    for equation in pullout_equations(capacity.product):
        calc.apply(equation)
    calc.let("P_r", "Pullout resistance", "p_r * Le", "force")
