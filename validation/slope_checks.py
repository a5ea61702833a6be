"""Compares the force that a reinforced slope needs with published figures, and with separate calculations."""

from pathlib import Path
from typing import NamedTuple

import slope
from slope._analysis.design_checks import design_checks
from slope._section.build import cross_section

SLOPES = Path(__file__).parent / "cases" / "reinforced-slopes"
TOLERANCE = 0.02
_SEPARATE = "a model's separate calculation"


class Figure(NamedTuple):
    """A required total force in kN/m, with the form of equation that it is compared in."""

    case: str
    equation: str
    direction: str
    source: str
    force: float
    is_comparable: bool = True

    def ours(self) -> float:
        form = {"reinforced_slope.force_equation": self.equation, "reinforced_slope.force_direction": self.direction}
        project = slope.load(SLOPES / f"{self.case}.toml").with_values(form)
        check = design_checks(project, cross_section(project)).checks[0]
        return next(step.value for step in check.working if step.symbol == "T_s")


FIGURES = (
    Figure("sharma-required-force", "bishop", "horizontal", "Slide2 verification 37", 351),
    Figure("sharma-required-force", "bishop", "horizontal", "XSTABL, in Sharma (1996)", 345),
    Figure("sharma-required-force", "fhwa", "horizontal", _SEPARATE, 487.7),
    Figure("sharma-required-force", "fhwa", "tangent", _SEPARATE, 395.0),
    Figure("fhwa-e8", "fhwa", "tangent", _SEPARATE, 51.4),
    Figure("fhwa-e8", "bishop", "tangent", _SEPARATE, 36.9),
    Figure("fhwa-e8", "fhwa", "tangent", "the manual's design: 12 layers of 4.14", 49.7, is_comparable=False),
)
