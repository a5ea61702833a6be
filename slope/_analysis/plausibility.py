"""Warnings for values that are valid but more often a mistake: the other system's units, radians, a density."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from slope._model.project import Project


@dataclass(frozen=True)
class _Implausible:
    """An open range of values, and what one in it may have been meant as."""

    why: str
    units: str | None = None  # None for both systems
    above: float = 0.0
    below: float = math.inf

    def holds(self, value: float, units: str) -> bool:
        return self.units in (None, units) and self.above < value < self.below


_Ranges = dict[str, tuple[_Implausible, ...]]  # by key; the first range that holds a value explains it

_IN_US = "it looks like a value in US units"
_IN_SI = "it looks like a value in SI units"
_IN_MILLIMETRES = "it looks like millimetres, for which the key ends in _mm"
_IN_INCHES = "it looks like inches, and this key is in mm in both systems"

_UNIT_WEIGHT = (
    _Implausible("it looks like a density in kg/m³", "SI", above=500),
    _Implausible("it looks like a value in pcf", "SI", above=30),
    _Implausible("it looks like a density in t/m³", "SI", above=0.99, below=3),
    _Implausible("soil weighs 90 to 140 pcf", "US", above=200),
    _Implausible("it looks like a value in kN/m³", "US", above=8, below=31),
    _Implausible("it looks like a value in kcf", "US", above=0.05, below=0.2),
    _Implausible("soil weighs 90 to 140 pcf", "US", below=40),
)
_RADIANS = _Implausible("it looks like radians or a tangent, and angles are in degrees", below=1.6)
_SLOPE_ANGLE = (_Implausible("it looks like radians or a ratio, and angles are in degrees", below=4.01),)
_STRENGTH = (_Implausible(_IN_US, "SI", above=1500), _Implausible(_IN_SI, "US", below=150))
_ACCELERATION = (_Implausible("it looks like m/s², and accelerations are fractions of g", above=1),)

_SOIL: _Ranges = {
    "unit_weight": _UNIT_WEIGHT,
    "saturated_unit_weight": _UNIT_WEIGHT,
    "friction_angle": (_RADIANS, _Implausible("few soils exceed 45 degrees", above=55)),
    "cohesion": (  # 1 psf is a customary stand-in for none
        _Implausible("unless this is rock, it looks like psf or Pa", "SI", above=999),
        _Implausible("it looks like a value in ksf", "US", below=1),
        _Implausible("it looks like a value in kPa or ksf", "US", above=1, below=10),
    ),
    "modulus": (
        _Implausible("it looks like MPa", "SI", below=300),
        _Implausible("it looks like ksf, tsf or psi", "US", below=6000),
    ),
    "preconsolidation": (_Implausible("it looks like ksf or tsf", "US", below=30),),
    "cv": (
        _Implausible("it looks like a value for each second or day, and cv is for each year", "SI", below=0.05),
        _Implausible("it looks like a value for each second or day, and cv is for each year", "US", below=1),
    ),
}
_WATER: _Ranges = {
    "unit_weight": (
        _Implausible("water weighs 9.81 kN/m³", "SI", above=13),
        _Implausible("water weighs 9.81 kN/m³", "SI", below=9),
        _Implausible("water weighs 62.4 pcf", "US", above=80),
        _Implausible("water weighs 62.4 pcf", "US", below=58),
    )
}
_PRODUCT: _Ranges = {
    "yield_mpa": (_Implausible("it looks like ksi, and this key is in MPa in both systems", below=150),),
    "width_mm": (_Implausible(_IN_INCHES, below=10),),
    "thickness_mm": (_Implausible(_IN_INCHES, below=1.5),),
    "wire_diameter_mm": (_Implausible(_IN_INCHES, below=1.5),),
    "yield_ksi": (_Implausible("it looks like MPa, for which the key is yield_mpa", above=150),),
    "width_in": (_Implausible(_IN_MILLIMETRES, above=12),),
    "thickness_in": (_Implausible(_IN_MILLIMETRES, above=1.5),),
    "wire_diameter_in": (_Implausible(_IN_MILLIMETRES, above=1.5),),
    "design_strength": _STRENGTH,
    "ultimate_strength": _STRENGTH,
}
_SETTLEMENT: _Ranges = {
    "limit": (
        _Implausible("it looks like millimetres", "SI", above=2),
        _Implausible("it looks like inches", "US", above=1.9),
    )
}
_WALL: _Ranges = {
    "traffic": (_Implausible(_IN_US, "SI", above=99), _Implausible(_IN_SI, "US", below=30)),
    "height": (_Implausible("it looks like millimetres or inches", above=300),),
}


def plausibility_warnings(project: Project) -> tuple[str, ...]:
    """One warning for each suspect value."""
    return (*_implausible_values(project), *_implausible_soils(project))


def _implausible_values(project: Project) -> Iterator[str]:
    for path, table, ranges_by_key in _tables(project):
        for key, ranges in ranges_by_key.items():
            value = getattr(table, key, None)
            if value is None:
                continue
            if why := next((each.why for each in ranges if each.holds(value, project.units)), None):
                shown = f"{value:g} {project.unit_at(f'{path}.{key}')}".strip()
                yield f"{path}.{key} is {shown}: {why}. It is used as given, so correct it if it is a mistake."


def _tables(project: Project) -> Iterator[tuple[str, Any, _Ranges]]:
    for name, soil in project.soils.items():
        yield f"soils.{name}", soil, _SOIL
    for name, product in project.products.items():
        if product.kind and not product.is_nail_or_anchor:  # one with no kind may be a nail, of any strength
            yield f"products.{name}", product, _PRODUCT
        yield f"products.{name}.connection", product.connection, {"friction_angle": (_RADIANS,)}
    yield "settlement", project.settlement, _SETTLEMENT
    yield "water", project.water, _WATER
    yield "seismic", project.seismic, {"pga": _ACCELERATION, "kh": _ACCELERATION}
    if wall := project.structure:
        yield wall.table, wall, _WALL
        yield f"{wall.table}.facing", wall.facing, {"unit_weight": _UNIT_WEIGHT}
        yield f"{wall.table}.backslope", wall.backslope, {"angle": _SLOPE_ANGLE}
        yield f"{wall.table}.toe_slope", wall.toe_slope, {"angle": _SLOPE_ANGLE}


def _implausible_soils(project: Project) -> Iterator[str]:
    for name, soil in project.soils.items():
        given = soil.model_fields_set
        if soil.wet_unit_weight < soil.unit_weight:
            yield (
                f"soils.{name}.saturated_unit_weight is less than unit_weight. If it is the buoyant weight, the "
                "water's uplift is taken off twice; give the total weight."
            )
        if soil.cohesion_gradient and "cohesion_datum" not in given:
            yield (
                f"soils.{name} has a cohesion_gradient but no cohesion_datum, so its strength changes only below "
                "elevation 0. Give the elevation at which the change starts as cohesion_datum."
            )
        if soil.strength_ratio and project.structure:
            yield (
                f"soils.{name}.strength_ratio counts the weight of the {project.structure.noun} in the global analyses,"
                " as if the soil had consolidated under it. For the end of construction, give the strength before"
                " building as cohesion."
            )
        if not given & {"friction_angle", "cohesion", "cohesion_gradient", "strength_ratio", "impenetrable"}:
            yield (
                f"soils.{name} has no friction_angle and no cohesion, so it resists no sliding. Give its strength, or "
                "write cohesion = 0 if it has none."
            )
