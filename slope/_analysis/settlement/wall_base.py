"""The pressure under a wall's base: linear, from the unfactored resultant of its design checks."""

import math
from dataclasses import dataclass

from mse import Check, Step
from mse._interface import GEC, Calculation, NoSolution, service_resultants
from slope._model.project import Project
from slope._section.cross_section import CrossSection
from slope._section.placement import Placement


@dataclass(frozen=True)
class WallBase:
    """The base of a block, which carries all that stands over it and over its leaning back."""

    placement: Placement
    length: float
    lean: float  # of the back, as run over rise
    reach: float  # of the top of the back from the toe, and never past midway to a twin
    contact: tuple[float, float]  # from the toe: the part of the base that presses on the ground
    pressures: tuple[float, float]  # at its two ends
    steps: tuple[Step, ...]

    def _from_toe(self, x: float) -> float:
        return (x - self.placement.x) * self.placement.sign

    def carries(self, x: float) -> bool:
        return 0 <= self._from_toe(x) <= self.reach

    def underside(self, x: float) -> float:
        """The level of the base, or behind the heel that of the leaning back."""
        behind = self._from_toe(x) - self.length
        return self.placement.y + (behind / self.lean if behind > 0 else 0.0)

    def pressure(self, x: float) -> float:
        (start, end), (first, last) = self.contact, self.pressures
        along = (self._from_toe(x) - start) / (end - start)
        return first + (last - first) * along if 0 <= along <= 1 else 0.0

    def corners(self) -> list[float]:
        return [self.placement.x + self.placement.sign * x for x in (0.0, *self.contact, self.length, self.reach)]


def wall_bases(project: Project, section: CrossSection) -> list[WallBase]:
    """That of the wall and that of any twin. A reinforced slope has none: it loads the ground as an embankment does."""
    if (wall := project.wall) is None:
        return []
    midway = wall.back_to_back.width / 2 if wall.back_to_back else math.inf
    faces = zip(service_resultants(project, section.surroundings), Placement.of(wall).with_twin(wall), strict=True)
    return [_base(project, resultant, placement, midway) for resultant, placement in faces]


def _base(project: Project, resultant: Check, placement: Placement, midway: float) -> WallBase:
    if resultant.reason:
        raise NoSolution(f"The pressure under the wall is not known. {resultant.reason}")
    calc = Calculation(project.unit_system, {step.symbol: step for step in resultant.working})
    length, eccentricity = calc["L"], calc["e"]
    if abs(eccentricity) >= length / 2:
        raise NoSolution("The pressure under the wall is not known. The resultant falls outside the base.")
    width = calc.let("B_c", "Width of the base that presses on the ground", "min(L, 3 * (L / 2 - abs(e)))", "length")
    clause = f"{GEC} 4.4.6.d"
    for symbol, end, sign in (("q_toe", "front", "+"), ("q_heel", "back", "-")):
        formula = f"V / B_c * (1 {sign} max(min(6 * e / L, 1), -1))"
        calc.let(symbol, f"Unfactored pressure at the {end} of that width", formula, "stress", clause)
    lean = math.tan(math.radians(calc["omega"])) if "omega" in calc.steps else 0.0
    return WallBase(
        placement=placement,
        length=length,
        lean=lean,
        reach=min(length + lean * calc["H"], midway),
        contact=(0.0, width) if eccentricity >= 0 else (length - width, length),
        pressures=(calc["q_toe"], calc["q_heel"]),
        steps=calc.pick("q_toe", "q_heel"),
    )
