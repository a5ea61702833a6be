"""The finished section around a wall that stands in real ground."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from mse._model.geometry import XY
from mse._model.loads import Load, Water, WaterLine


@dataclass(frozen=True)
class PorePressures:
    """Pore pressures at points, read in wall coordinates."""

    in_section: Callable[[Any, Any], Any]  # of arrays of the section's x and y
    origin: XY  # of the wall, in the section
    sign: float  # 1 for a face that looks left

    def at(self, points: Sequence[XY]) -> list[float]:
        xs = [self.origin[0] + self.sign * x for x, _ in points]
        ys = [self.origin[1] + y for _, y in points]
        return [float(pressure) for pressure in self.in_section(xs, ys)]

    def mirrored(self, width: float) -> "PorePressures":
        """As a twin sees them, whose toe is that far behind."""
        return PorePressures(self.in_section, (self.origin[0] + self.sign * width, self.origin[1]), -self.sign)


@dataclass(frozen=True)
class Surroundings:
    """The finished section, in wall coordinates: the origin is the front of the base, and x runs into the fill.

    Attributes:
        ground: The finished ground, from left to right, the faces included.
        regions: Each soil's name with an outline, for the whole section, the reinforced zones and undercut included.
        water: The water line, or None.
        loads: The file's `[[loads]]`, without the wall's own traffic and surcharge.
        datum: The elevation of the wall's base in the section, to which a soil's `cohesion_datum` refers.
        grade_end: The x at which the finished grade ends, and the wall's traffic and surcharge with it.
        piezometric_lines: The lines that soils name as their `water`.
        pressures: The pore pressures at points, or None.
    """

    ground: tuple[XY, ...]
    regions: tuple[tuple[str, tuple[XY, ...]], ...]
    water: Water | None = None
    loads: tuple[Load, ...] = ()
    datum: float = 0.0
    grade_end: float = math.inf
    piezometric_lines: Mapping[str, WaterLine] = field(default_factory=dict)
    pressures: PorePressures | None = None
