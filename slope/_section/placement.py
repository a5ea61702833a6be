"""Between a structure's own coordinates and the section's."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from mse._interface import Load, Structure, WaterLine

XY = tuple[float, float]
Line = TypeVar("Line", bound=WaterLine)

_DECIMALS = 7  # drops the last digits that subtracting survey coordinates leaves, so a moved wall is the same wall


@dataclass(frozen=True)
class Placement:
    """Where a structure stands. Its own origin is the front of the base, and x runs into the fill."""

    x: float = 0.0
    y: float = 0.0
    sign: float = 1.0  # 1 for a face that looks left, -1 for right

    @classmethod
    def of(cls, structure: Structure) -> "Placement":
        return cls(*structure.at, 1.0 if structure.faces == "left" else -1.0)

    def with_twin(self, structure: Structure) -> tuple["Placement", ...]:
        """This placement, and then that of the structure's twin if it has one."""
        if structure.back_to_back is None:
            return (self,)
        return self, Placement(self.x + self.sign * structure.back_to_back.width, self.y, -self.sign)

    def in_section(self, points: Iterable[XY]) -> tuple[XY, ...]:
        """Points of the structure, in the section's coordinates."""
        return tuple((self.x + self.sign * x, self.y + y) for x, y in points)

    def own(self, points: Iterable[XY]) -> tuple[XY, ...]:
        """Points of the section, in the structure's coordinates."""
        return tuple((self._own_x(x), round(float(y) - self.y, _DECIMALS)) for x, y in points)

    def own_line(self, points: Iterable[XY]) -> tuple[XY, ...]:
        """A line that runs from left to right in the section, from front to back in the structure's coordinates."""
        return self.own(points)[:: int(self.sign)]

    def own_water(self, water: Line) -> Line:
        return water.model_copy(update={"points": self.own_line(water.line)})

    def own_load(self, load: Load) -> Load:
        if load.at is not None and load.force is not None:
            force = (self.sign * load.force[0], load.force[1])
            return load.model_copy(update={"at": self._own_x(load.at), "force": force})
        assert load.start is not None
        assert load.end is not None
        start, end = sorted(map(self._own_x, (load.start, load.end)))
        pressure = load.pressure[:: int(self.sign)] if isinstance(load.pressure, tuple) else load.pressure
        return load.model_copy(update={"start": start, "end": end, "pressure": pressure})

    def place(self, point: XY) -> str:
        """A point of the structure as a message names it, in the section's coordinates."""
        x, y = (round(value, 2) + 0.0 for value in self.in_section([point])[0])
        return f"({x:.10g}, {y:.10g})"

    def _own_x(self, x: float) -> float:
        return round((float(x) - self.x) * self.sign, _DECIMALS) + 0.0
