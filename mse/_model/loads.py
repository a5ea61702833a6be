"""What acts on a section besides its own weight: water, loads on the ground, and earthquakes."""

import math
from bisect import bisect_right
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mse._model.schema import (
    MAX_POINTS,
    Coordinate,
    Flag,
    KeyProblem,
    Model,
    Number,
    Point,
    SignedForce,
    Stress,
    UnitWeight,
    one_message,
    quantity,
)

RIGID_PERIOD = 0.05  # seconds; below it Bray and Travasarou take the mass as rigid

Pressure = Annotated[
    Stress | tuple[Stress, Stress], one_message("a pressure of 0 or more, or a pair of them"), quantity("stress")
]


MAX_PRESSURES = 100_000
PressurePoint = tuple[Coordinate, Coordinate, Annotated[Number, Field(ge=-1e12, le=1e12)]]


class WaterLine(Model):
    """A `[piezometric_lines.NAME]` table: a line that runs on level past its ends."""

    points: tuple[Point, ...] = Field(min_length=1, max_length=MAX_POINTS, description="The line, in order of x")
    phreatic: Flag = Field(False, description="True multiplies pore pressure by cos² of the line's slope")

    @model_validator(mode="after")
    def _runs_one_way(self) -> Self:
        xs = [x for x, _ in self.points]
        if xs != sorted(xs) and xs != sorted(xs, reverse=True):
            raise KeyProblem("points", "must run one way in x, without turning back")
        return self

    @property
    def line(self) -> tuple[tuple[float, float], ...]:
        """The points from left to right."""
        return self.points[::-1] if self.points and self.points[0][0] > self.points[-1][0] else self.points

    def level(self, x: float) -> float:
        """The elevation of the line at x; at a vertical step, just to its right. With no line, minus infinity."""
        line = self.line
        if not line:
            return -math.inf
        after = bisect_right(line, x, key=lambda point: point[0])
        if after in (0, len(line)):
            return line[0 if after == 0 else -1][1]
        (x0, y0), (x1, y1) = line[after - 1], line[after]
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)

    def between(self, left: float, right: float) -> list[tuple[float, float]]:
        """The part of the line between two x."""
        inside = [point for point in self.line if left < point[0] <= right]
        return [(left, self.level(left)), *inside, (right, self.level(right))]

    def highest(self, left: float, right: float) -> float:
        """The greatest elevation of the line between two x."""
        return max(y for _, y in self.between(left, right))


class Water(WaterLine):
    """The `[water]` table: a water line, pore pressures at points, or both."""

    points: tuple[Point, ...] = Field((), max_length=MAX_POINTS, description="The water line, in order of x")
    unit_weight: UnitWeight | None = Field(None, description="Unit weight of water; without it, 9.81 or 62.4")
    pressures: tuple[PressurePoint, ...] = Field(
        (), max_length=MAX_PRESSURES, description="Pore pressures as [x, y, u], in place of those of the line"
    )

    @model_validator(mode="after")
    def _pressures_cover_an_area(self) -> Self:
        if not self.pressures:
            return self
        seen: dict[tuple[float, float], float] = {}
        rounding = 1e-3 * max(abs(u) for _, _, u in self.pressures)
        for x, y, u in self.pressures:
            if abs(seen.setdefault((x, y), u) - u) > rounding:
                raise KeyProblem("pressures", f"has both {seen[x, y]:g} and {u:g} at ({x:.10g}, {y:.10g})")
        (x0, y0), (x1, y1) = min(seen), max(seen)
        offset = max(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y in seen)
        if offset <= 1e-6 * ((x1 - x0) ** 2 + (y1 - y0) ** 2):
            raise KeyProblem("pressures", "must cover an area: give three points or more that are not on one line")
        return self


class Load(Model):
    """A `[[loads]]` entry: a pressure (`from`, `to`, `pressure`) or a line load (`at`, `force`) on the ground."""

    start: Coordinate | None = Field(None, alias="from", description="x where the pressure starts")
    end: Coordinate | None = Field(None, alias="to", description="x where the pressure ends")
    pressure: Pressure | None = Field(None, description="The pressure, or its values at the two ends")
    direction: Literal["vertical", "normal"] = Field(
        "vertical", description="Vertical, per unit of horizontal length; or normal, per unit of ground length"
    )
    live: Flag = Field(False, description="A live load drives, but adds nothing to pullout resistance")
    at: Coordinate | None = Field(None, description="x of a line load")
    force: Annotated[tuple[SignedForce, SignedForce], quantity("force")] | None = Field(
        None, description="x and y components of a line load; y is negative downward"
    )

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        strip = {"from": self.start, "to": self.end, "pressure": self.pressure}
        line = {"at": self.at, "force": self.force}
        is_line = self.at is not None or self.force is not None
        for key, value in strip.items():
            if is_line and value is not None:
                raise KeyProblem(key, "belongs to a pressure, and at and force to a line load; make them two loads")
        for key, given in (line if is_line else strip).items():
            if given is None:
                raise KeyProblem(key, "is needed: a load has from, to and pressure, or at and force")
        if is_line and self.direction != "vertical":
            raise KeyProblem("direction", "applies to a pressure; a line load takes its direction from force")
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise KeyProblem("to", f"must be greater than from ({self.start:g}), not {self.end:g}")
        return self

    @property
    def pressures(self) -> tuple[float, float]:
        """The pressure at `from` and at `to`; zeros for a line load."""
        if isinstance(self.pressure, tuple):
            return self.pressure
        return (self.pressure or 0.0, self.pressure or 0.0)


class Seismic(Model):
    """The `[seismic]` table. Accelerations are fractions of g."""

    pga: Number | None = Field(None, ge=0, le=2, description="Peak ground acceleration; the wall checks need it")
    kh: Number | None = Field(
        None, ge=0, le=2, description="Horizontal coefficient of the global analyses; without it, half the site's pga"
    )
    kv: Number = Field(0.0, gt=-1, lt=1, description="Vertical coefficient, positive upward")
    f_pga: Number = Field(1.0, ge=0.1, le=5, description="Site factor on pga")
    s1: Number | None = Field(None, ge=0, le=3, description="Spectral acceleration at 1 s, for LRFD and NCHRP 611")
    f_v: Number = Field(1.0, ge=0.1, le=5, description="Site factor on s1")
    site_class: Literal["A", "B", "C", "D", "E"] | None = Field(
        None, description="LRFD: classes A and B raise the height factor by 20%"
    )
    combination: Literal["half-thrust", "half-inertia"] = Field(
        "half-thrust", description="ASD: half the dynamic thrust, or all of it with half the whole block's inertia"
    )
    magnitude: Number | None = Field(None, ge=4, le=10, description="Displacements: the moment magnitude")
    period: Number = Field(0.0, ge=0, le=10, description="Displacements: the sliding mass's period in s; 0 is rigid")
    spectral_acceleration: Number | None = Field(
        None, ge=0.001, le=5, description="Displacements: the site's spectral acceleration at 1.5 times period"
    )
    eastern_rock: Flag = Field(False, description="Displacements: a rock site in the central or eastern US")

    @model_validator(mode="after")
    def _flexible_mass_has_its_spectrum(self) -> Self:
        if self.period >= RIGID_PERIOD and self.spectral_acceleration is None:
            cause = f"is required with a period of {RIGID_PERIOD:g} s or more; give it at {1.5 * self.period:g} s"
            raise KeyProblem("spectral_acceleration", cause)
        return self

    @property
    def site_pga(self) -> float:
        """The peak acceleration of the ground at the site: A in ASD, kmax in LRFD."""
        return self.f_pga * (self.pga or 0.0)

    @property
    def global_kh(self) -> float:
        """The horizontal coefficient of the global analyses."""
        return self.site_pga / 2 if self.kh is None else self.kh

    @property
    def has_acceleration(self) -> bool:
        """False when every acceleration is zero, so that there is no seismic load case."""
        return bool(self.pga or self.kh or self.kv)

    @property
    def shakes(self) -> bool:
        """The released name of `has_acceleration`."""
        return self.has_acceleration
