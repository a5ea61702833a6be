"""The settlement of one section."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mse import Check, Step
from mse._interface import in_order, reinforced_zones, tiers
from slope._analysis.settlement.compression import Compression, SettlementPoint, compression_at
from slope._analysis.settlement.ground import Ground
from slope._analysis.settlement.pressure import NetPressure
from slope._analysis.settlement.wall_base import WallBase
from slope._analysis.settlement.working import total_working
from slope._section.cross_section import Line
from slope._section.placement import Placement

CHECK = "settlement"
DIFFERENTIAL_CHECK = "differential-settlement"
SECTION_LIFE = 75.0  # years, where there is no structure to give one
_EVEN_POINTS = 41
_MOST_STRIPS = 12  # whose ends and middles join the profile, heaviest first


@dataclass(frozen=True, eq=False)
class LoadedGround:
    """The old ground under its net pressure, from which any point can be worked out."""

    ground: Ground
    bases: tuple[WallBase, ...]
    pressure: NetPressure
    years: float | None
    _worked: dict[float, Compression] = field(default_factory=dict)

    @property
    def life(self) -> float:
        structure = self.ground.project.structure
        return structure.design_life if structure else SECTION_LIFE

    @property
    def toes(self) -> list[float]:
        """x of the structure's toe, and of any twin's."""
        structure = self.ground.project.structure
        return [each.x for each in Placement.of(structure).with_twin(structure)] if structure else []

    @property
    def base_lines(self) -> list[Line]:
        """The lowest base of the structure, and of any twin, each from its toe to its heel."""
        bases = self.ground.section.bases
        return [line for line in bases if line[0][0] in self.toes and line[0][1] == bases[0][0][1]]

    def under(self, x: float) -> Compression:
        if x not in self._worked:
            self._worked[x] = compression_at(self.ground, self.pressure, x)
        return self._worked[x]

    def point(self, x: float) -> SettlementPoint:
        return self.under(x).point(self.years, self.life)

    def working(self, x: float) -> tuple[Step, ...]:
        return in_order([total_working(self.under(x), self.ground.project.unit_system, self.years, self.life)])

    @cached_property
    def profile(self) -> tuple[SettlementPoint, ...]:
        """Points from left to right: evenly spaced, closer under a structure, at the loads, and at the peak."""
        left, right = self._span()
        strips = sorted(self.pressure.strips, key=lambda each: -max(each.start_pressure, each.end_pressure))
        xs = [*np.linspace(left, right, _EVEN_POINTS), *self.toes]
        xs += [x for each in strips[:_MOST_STRIPS] for x in (each.start, (each.start + each.end) / 2, each.end)]
        for (toe, _), (heel, _) in self.base_lines:
            xs += list(toe + (heel - toe) * np.array([-0.25, -0.1, 0.05, 0.125, 0.25, 0.75, 1, 1.1, 1.25]))
        points = self._points(x for x in xs if left <= x <= right)
        peak = points.index(greatest(points))
        around = np.linspace(points[max(peak - 1, 0)].x, points[min(peak + 1, len(points) - 1)].x, 9)
        return tuple(sorted({*points, greatest([points[peak], *self._points(around)])}))

    def _points(self, xs: Iterable[float]) -> list[SettlementPoint]:
        return [self.point(x) for x in sorted({round(float(x), 6) + 0.0 for x in xs})]

    def _span(self) -> tuple[float, float]:
        """A drawn section whole. Otherwise, from one height in front to two behind the reinforced zone."""
        project = self.ground.project
        if project.regions or (structure := project.structure) is None:
            return self.ground.ends
        height = tiers(structure)[-1].top
        back = max(x for zone in reinforced_zones(structure) for x, _ in zone)
        far = structure.back_to_back.width + height if structure.back_to_back else back + 2 * height
        left, right = sorted(x for x, _ in Placement.of(structure).in_section([(-height, 0.0), (far, 0.0)]))
        return left, right


@dataclass(frozen=True, eq=False)
class SettlementResult:
    """The settlement of one section, in m or ft. If it could not be worked out it has a `reason` and no points."""

    points: tuple[SettlementPoint, ...]
    years: float | None
    limit: float | None
    reason: str | None = None
    rigid_soils: tuple[str, ...] = ()  # those under the load that have no key for settlement
    _loaded: LoadedGround | None = field(default=None, repr=False)

    @property
    def greatest(self) -> SettlementPoint | None:
        """The point that settles most."""
        return greatest(self.points) if self.points else None

    @property
    def working(self) -> tuple[Step, ...]:
        """The steps to the total at that point."""
        return self._loaded.working(self.greatest.x) if self._loaded and self.greatest else ()

    @property
    def _at_faces(self) -> list[float]:
        """The total at the structure's toe, and at any twin's."""
        return [self._loaded.point(x).total for x in self._loaded.toes] if self._loaded else []

    @property
    def _compared(self) -> list[float]:
        """The totals that are set against the next station's: at the faces, or without a structure the greatest."""
        return self._at_faces or [greatest(self.points).total]

    @property
    def _checks(self) -> tuple[Check, ...]:
        """The greatest total against the limit, if there is one."""
        if self.limit is None:
            return ()
        check = Check(
            name=CHECK,
            elevation=None,
            tier=0,
            load_case="static",
            value=self.greatest.total if self.greatest else None,
            required=self.limit,
            upper_limit=True,
            reason=self.reason,
            results=self.working[-1:],
        )
        return (check,)


def greatest(points: Iterable[SettlementPoint]) -> SettlementPoint:
    """The first of those that settle most."""
    return max(points, key=lambda point: round(point.total, 9))
