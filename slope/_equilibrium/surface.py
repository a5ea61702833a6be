"""A solved slip surface as users see it: frozen, and in the file's units and coordinates."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

XY = tuple[float, float]


@dataclass(frozen=True)
class LayerForce:
    """The force in one layer where a surface crosses it, before any division by F.

    Forces are for each unit length of wall: kN/m, or lb/ft.

    Attributes:
        layer: Its place in the file, from 0; in a wall, counted from the lowest.
        product: The name of its product.
        point: x and y of the crossing, in m or ft.
        force: The least of its three limits, or 0 in compression.
        limit: "rupture", "rear pullout", "connection and front pullout", or "compression" when it carries nothing.
        rupture: Its long-term strength.
        rear_pullout: What the part behind the surface holds, over the pullout factor.
        front_pullout: What the connection and the part in front hold; None when that is as strong as the layer.
    """

    layer: int
    product: str
    point: XY
    force: float
    limit: str
    rupture: float
    rear_pullout: float
    front_pullout: float | None


@dataclass(frozen=True, eq=False)
class Surface:
    """A solved slip surface.

    Attributes:
        factor_of_safety: F, which divides c and tan phi alike.
        points: x and y in m or ft, from the downhill end to the uphill end, and up the tension crack if there is one.
        center: x and y of a circle's centre; None for a polyline.
        radius: A circle's radius; None for a polyline.
        direction: "left" or "right": the way that the mass slides.
        mode: "deep-seated", "compound" or "internal" in a reinforced section; otherwise None.
        interslice_angle: In degrees: Spencer's theta, or Morgenstern-Price's greatest.
        layer_forces: The force in each layer that it crosses.
        slices: Each column of the slice table, downhill slice first.
        warnings: What to beware of in this solution.
    """

    factor_of_safety: float
    points: tuple[XY, ...]
    center: XY | None
    radius: float | None
    direction: str
    mode: str | None
    interslice_angle: float | None
    layer_forces: tuple[LayerForce, ...]
    slices: Mapping[str, NDArray[np.float64]] = field(repr=False)
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class LocalFailure:
    """The least surface of one kind that says nothing about the mass as a whole.

    Attributes:
        kind: "facing", "bearing", "crack", "beside" or "seam".
        surface: The surface, solved by the analysis's method.
    """

    kind: str
    surface: Surface = field(repr=False)

    @property
    def factor_of_safety(self) -> float:
        """That of its surface."""
        return self.surface.factor_of_safety


@dataclass(frozen=True, eq=False)
class RefusedSurface:
    """A surface that a search does not count, although it has a lower factor than the search's answer.

    Attributes:
        surface: The surface, solved by `method`.
        method: The analysis's own method where that has a root; otherwise one that needs none.
        reason: Why it is not counted.
    """

    surface: Surface = field(repr=False)
    method: str
    reason: str

    @property
    def factor_of_safety(self) -> float:
        """That of its surface."""
        return self.surface.factor_of_safety
