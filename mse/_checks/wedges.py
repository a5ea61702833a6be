"""What a trial wedge is: the soil above one plane through the heel of the block."""

from typing import NamedTuple

from mse._model.geometry import XY

Edge = tuple[str, XY, XY]  # of the outline of that soil, running anticlockwise


class WedgePart(NamedTuple):
    """The slices of a wedge whose base lies in one soil."""

    soil: str
    weight: float
    friction_angle: float


class Wedge(NamedTuple):
    angle: float  # of the plane, in degrees
    width: float  # at the ground
    rise: float  # of the ground over that width
    thrust: float  # of its soil
    thrust_ratio: float  # the thrust of a load on it, over that load
    parts: tuple[WedgePart, ...] = ()  # in a real section


class CriticalWedge(NamedTuple):
    """The wedge of greatest thrust in a real section."""

    wedge: Wedge
    arm: float  # the height of its thrust
    seam_thrust: float  # what a slide along a weak layer above the heel adds
    seam_level: float  # where that slide meets the back
    endless: bool  # its plane never meets the ground, so the thrust has no bound

    @property
    def thrust(self) -> float:
        return self.wedge.thrust + self.seam_thrust
