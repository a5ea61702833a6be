"""A tension map as data: frozen, and in the file's units and coordinates."""

import math
from dataclasses import dataclass, field

from slope._model.project import Project
from slope._section.arrays import Floats
from slope._section.cross_section import XY, CrossSection


@dataclass(frozen=True, eq=False)
class LayerTension:
    """What one layer needs. Forces are for each unit length of wall, and are not divided by the factor.

    Attributes:
        layer: Its place in the file, from 0; in a wall, counted from the lowest.
        product: The name of its product.
        elevation: Its y.
        tension: The greatest force that it needs.
        at: How far from its front that force is needed; None if it needs none.
        connection: The load at its front.
        strength: Its product's long-term strength.
        connection_strength: That of its connection; None where that is as strong as the layer.
        too_short: True if a circle that no strength can hold cuts it or passes behind it.
        distances: The middle of each of its segments, from its front.
        tensions: The force needed at each of those.
        front_pullout: What the part in front of each holds, over the pullout factor.
        rear_pullout: What the part behind each holds, over the pullout factor.
    """

    layer: int
    product: str
    elevation: float
    tension: float
    at: float | None
    connection: float
    strength: float
    connection_strength: float | None
    too_short: bool
    distances: Floats = field(repr=False)
    tensions: Floats = field(repr=False)
    front_pullout: Floats = field(repr=False)
    rear_pullout: Floats = field(repr=False)

    @property
    def strength_ratio(self) -> float | None:
        """Its strength over its greatest force; None if it needs none."""
        return self.strength / self.tension if self.tension else None

    @property
    def connection_ratio(self) -> float | None:
        """The connection's strength, which is at most the layer's, over its load; None if it has no load."""
        strength = self.strength if self.connection_strength is None else self.connection_strength
        return strength / self.connection if self.connection else None


@dataclass(frozen=True)
class TensionCircle:
    """A circle of a tension map.

    Attributes:
        center: x and y of its centre.
        radius: Its radius.
        exit: Where it leaves the face.
        entry: Where it meets the ground behind, or the foot of the tension crack.
        moment: What its soil lacks about the centre, at the map's factor.
        missing: What it still lacks when every layer is at its pullout resistance; 0 if it can be held.
    """

    center: XY
    radius: float
    exit: XY
    entry: XY
    moment: float
    missing: float


@dataclass(frozen=True)
class InvalidRun:
    """A run of a job that has no map, and why."""

    station: str | None
    scenario: str | None
    error: str


@dataclass(frozen=True, eq=False)
class TensionMap:
    """The map of one load case of one run. `slope.TensionMap` describes the fields."""

    project: Project = field(repr=False)
    factor: float
    pullout_factor: float
    load_case: str
    kh: float
    kv: float
    layers: tuple[LayerTension, ...] = field(repr=False)
    circle: TensionCircle | None = field(repr=False)
    not_held: TensionCircle | None = field(repr=False)
    circles: int
    warnings: tuple[str, ...] = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)
    _section: CrossSection = field(repr=False)
    station: str | None = None
    scenario: str | None = None
    runs: tuple["TensionMap", ...] = field(default=(), repr=False)
    invalid_runs: tuple[InvalidRun, ...] = field(default=(), repr=False)

    @property
    def holds(self) -> bool:
        """Whether strong enough layers could hold every circle, in every run. It says nothing of the products."""
        return self.not_held is None and not self.invalid_runs

    @property
    def tension(self) -> float:
        """The greatest force that any of its layers needs."""
        return max(layer.tension for layer in self.layers)

    def _severity(self) -> tuple[float, float]:
        """The greatest governs: the run that is furthest from being held, or else the one that needs most."""
        return self.not_held.missing / self.not_held.radius if self.not_held else -math.inf, self.tension
