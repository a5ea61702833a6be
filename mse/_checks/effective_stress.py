"""The effective vertical stress in a column of soils, and the undrained strength that it gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from mse._model.site import Site
from mse._model.soil import Soil

Head = Callable[[str, float], float]  # of a soil's name and an elevation: the elevation to which its water rises


@dataclass(frozen=True)
class Bed:
    """One soil on a vertical line."""

    soil: str
    top: float
    bottom: float


def effective_stress(site: Site, beds: Iterable[Bed], head: Head, pond: float, soil: str, y: float) -> float:
    """At an elevation in a soil, under the beds and a pond whose surface is at `pond`. Loads do not count."""
    over = [Bed(bed.soil, bed.top, max(bed.bottom, y)) for bed in beds if bed.top > y]
    weight = sum(_weight(site.soils[bed.soil], bed, head(bed.soil, bed.bottom)) for bed in over)
    pond_depth = max(pond - max((bed.top for bed in over), default=y), 0.0)
    ru = site.soils[soil].ru
    pore_pressure = site.water_unit_weight * (head(soil, y) - y) if ru is None else ru * weight
    return weight + site.water_unit_weight * pond_depth - pore_pressure


def _weight(soil: Soil, bed: Bed, water_level: float) -> float:
    thickness = bed.top - bed.bottom
    wet = min(max(water_level - bed.bottom, 0.0), thickness)
    return soil.unit_weight * (thickness - wet) + soil.wet_unit_weight * wet


def undrained_strength(soil: Soil, stress: float) -> float:
    """Of a soil with a strength ratio, under an effective vertical stress."""
    return max(soil.strength_ratio * stress, soil.minimum_strength)
