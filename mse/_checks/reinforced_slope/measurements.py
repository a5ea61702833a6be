"""What the checks of a slope need from its section. `slope` supplies it, so that no slice is cut here.

Lengths are in the slope's own coordinates: the origin is the front of the base, and x runs into the fill.
"""

from dataclasses import dataclass
from typing import Protocol

from mse._checks.effective_stress import Bed
from mse._model.geometry import XY, PlacedLayer


@dataclass(frozen=True)
class ToeCircle:
    """The circle from a tier's toe that needs the greatest force, solved by Bishop's method without the layers."""

    center: XY
    center_in_section: XY
    radius: float
    toe_elevation: float
    height: float  # of the slope that it cuts off
    factor: float
    driving_moment: float
    resisting_moment: float  # with the normal forces at the target factor
    reaches_edge: bool  # the force still grows where the section ends


@dataclass(frozen=True)
class WedgePlane:
    """One plane of a solved wedge, with the sums of its slices."""

    angle: float  # rising into the fill; 0 along the layer, and negative where it climbs out in front
    weight: float
    normal_force: float
    pore_force: float
    cohesion_force: float
    friction_angle: float  # the mean, weighted by the effective normal force


@dataclass(frozen=True)
class SlidingWedge:
    """A wedge that slides on one level, as the solver leaves it."""

    planes: tuple[WedgePlane, ...]
    push: float  # the horizontal loads, water and inertia, toward the face
    layer_force: float  # of any layers that it cuts
    interslice_angle: float | None  # Spencer's; None where Janbu's simplified method had to serve


class Measurements(Protocol):
    """The finished section of a slope, with its water and loads. A method raises NoSolution where it has no answer."""

    datum: float  # the elevation of the base in the section

    def toe_elevation(self, tier: int) -> float:
        """Where the ground in front meets a tier's face."""

    def toe_circle(self, tier: int, load_case: str, target: float) -> ToeCircle:
        """Of the circles that rise from a tier's toe, the one that needs most force to reach the target factor."""

    def pullout_behind(self, layer: PlacedLayer, distance: float) -> float:
        """The pullout resistance of the part of a layer that is further than this from its front."""

    def sliding_wedge(self, start: XY, length: float, back_angle: float, load_case: str) -> SlidingWedge | None:
        """The wedge that runs level from a point of the face, then rises to the ground; None if nothing drives it."""

    def beds(self, x: float) -> list[Bed]:
        """The soils at x, from the ground down."""

    def vertical_load(self, left: float, right: float) -> float:
        """The downward force of the loads on that stretch of ground, live ones included."""

    def water_level(self, x: float) -> float:
        """The water line at x; minus infinity without one."""

    def head(self, x: float, soil: str, y: float) -> float:
        """The elevation to which water rises from a point of a soil; the point's own where it is dry."""
