"""A project's geometry as the engineer would draw it: the same for a wall and for a plain section."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from mse._interface import LayerCapacity, Load, Surroundings
from slope._section.pressure_points import PressurePoints
from slope._section.strips import Strips

XY = tuple[float, float]
Line = tuple[XY, XY]


@dataclass(frozen=True)
class SoilRegion:
    """A polygon of one soil."""

    soil: str
    points: tuple[XY, ...]
    reinforced: bool = False  # part of a reinforced zone
    unit_weight: float | None = None  # in place of the soil's, where a facing's own weight counts


@dataclass(frozen=True)
class Layer:
    """A straight layer or nail, with what it can carry."""

    product: str
    front: XY
    back: XY
    capacity: LayerCapacity


@dataclass(frozen=True)
class HeldFace:
    """A stretch of ground whose soil cannot run out between the layers."""

    foot: XY
    top: XY
    has_facing: bool  # the file states one; otherwise the layers that are fixed to the face imply it
    shear: tuple[XY, ...] = ()  # (elevation, force) that the facing resists at an exit, rising; linear between


@dataclass(frozen=True)
class Earthworks:
    """What was done to the existing ground to build a structure in it."""

    existing_ground: tuple[XY, ...]  # from left to right
    existing_regions: tuple[SoilRegion, ...]
    cut: tuple[tuple[XY, ...], ...]  # outlines of the ground that is dug out, whether or not it is filled again
    fill: tuple[tuple[XY, ...], ...]  # outlines of all that is placed: reinforced zones, undercut and retained soil


@dataclass(frozen=True, eq=False)
class CrossSection:
    """Checked geometry, in the file's coordinates."""

    regions: tuple[SoilRegion, ...]
    layers: tuple[Layer, ...]
    loads: tuple[Load, ...]  # with a wall's traffic and surcharge
    water: NDArray[np.float64] | None  # points of the water line, from edge to edge
    strips: Strips
    allowance: float  # the widest miss that is put down to rounding
    warnings: tuple[str, ...]
    piezometric_lines: Mapping[str, NDArray[np.float64]]  # those that a soil of the section names, from edge to edge
    pressures: PressurePoints | None
    notes: tuple[str, ...] = ()
    held_faces: tuple[HeldFace, ...] = ()
    bases: tuple[Line, ...] = ()  # of the reinforced zones, each from its face inward
    earthworks: Earthworks | None = None  # of a structure in existing ground
    surroundings: Surroundings | None = None  # for a wall's design checks, where its own keys do not say it all

    @property
    def ground(self) -> NDArray[np.float64]:
        """Points of the ground from left to right; a vertical face is two points at one x."""
        return self.strips.ground

    @property
    def bottom(self) -> NDArray[np.float64]:
        """Points of the top of the rock, from left to right."""
        return self.strips.bottom
