"""The two unit systems. Nothing is converted on reading: every calculation runs in the file's own units."""

from dataclasses import dataclass
from functools import cached_property

_IN_BOTH = {"angle": "deg", "years": "yr", "mm": "mm", "mm2": "mm²", "um": "µm", "um_per_year": "µm/yr", "mpa": "MPa"}
_IN_BOTH |= {"in": "in", "ksi": "ksi"}


@dataclass(frozen=True)
class UnitSystem:
    """The labels and constants of one unit system. Forces and moments are per unit length of wall."""

    name: str
    length: str
    force: str
    stress: str
    unit_weight: str
    moment: str
    point_force: str
    water_unit_weight: float
    metre: float  # one metre in this system's length unit
    kilonewton: float  # one kilonewton in this system's unit of force
    transition_depth: float  # where Kr and F* of steel stop falling: the manuals round 20 ft to 6 m

    @property
    def kilopascal(self) -> float:
        """One kilopascal in this system's unit of stress."""
        return self.kilonewton / self.metre**2

    @cached_property
    def labels(self) -> dict[str, str]:
        """The printed unit of every quantity."""
        own = ("length", "force", "stress", "unit_weight", "moment", "point_force")
        derived = {"": "", "stress_gradient": f"{self.stress}/{self.length}", "area": f"{self.length}²"}
        derived["area_per_year"] = f"{self.length}²/yr"
        return {name: getattr(self, name) for name in own} | derived | _IN_BOTH

    def label(self, quantity: str | None) -> str:
        """The unit of a quantity as it is printed; empty for a pure number."""
        return self.labels[quantity or ""]


UNITS = {
    "SI": UnitSystem(
        name="SI",
        length="m",
        force="kN/m",
        stress="kPa",
        unit_weight="kN/m³",
        moment="kN·m/m",
        point_force="kN",
        water_unit_weight=9.81,
        metre=1.0,
        kilonewton=1.0,
        transition_depth=6.0,
    ),
    "US": UnitSystem(
        name="US",
        length="ft",
        force="lb/ft",
        stress="psf",
        unit_weight="pcf",
        moment="lb·ft/ft",
        point_force="lb",
        water_unit_weight=62.4,
        metre=1 / 0.3048,
        kilonewton=224.808943,
        transition_depth=20.0,
    ),
}
