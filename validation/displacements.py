"""The displacement models, against a published example and a separate calculation of their equations."""

from typing import Any, NamedTuple

import mse
from mse._interface import Displacement, displacements

INCH = 2.54  # cm
BRAY = "Bray (2007), second-hand"
RECOMPUTED = "Recomputed, not published"
RIGID = {"pga": 0.4, "s1": 0.6, "magnitude": 7}
ROCK = RIGID | {"eastern_rock": True}
FLEXIBLE = {"pga": 0.4, "magnitude": 7.2, "period": 0.4, "spectral_acceleration": 0.48}


def estimates(ky: float, seismic: dict[str, Any], units: str = "SI") -> dict[str, Displacement]:
    """Each model's estimate, by its name in the JSON."""
    site = mse.Site(units=units, soils={"sand": {"unit_weight": 20}}, seismic=seismic)
    return {each.model: each for each in displacements(ky, site.seismic, site.unit_system)}


class Figure(NamedTuple):
    """A displacement in cm and, where the model gives one, the chance of less than 1 cm."""

    model: str
    ky: float
    seismic: dict[str, Any]
    source: str
    displacement: float
    negligible: float | None = None

    def ours(self) -> Displacement:
        return estimates(self.ky, self.seismic)[self.model]


FIGURES = [
    Figure("bray-travasarou-2007", 0.14, FLEXIBLE, BRAY, 9.87, 0.01),  # printed as ln D = 2.29
    Figure("nchrp-611", 0.1, RIGID, RECOMPUTED, 10.10 * INCH),
    Figure("nchrp-611", 0.1, ROCK, RECOMPUTED, 2.45 * INCH),
    Figure("jibson-2007", 0.1, RIGID, RECOMPUTED, 6.14),
    Figure("jibson-2007-magnitude", 0.1, RIGID, RECOMPUTED, 7.18),
    Figure("bray-travasarou-2007", 0.1, RIGID, RECOMPUTED, 15.40, 0.008),
    Figure("nchrp-611", 0.2, RIGID, RECOMPUTED, 1.61 * INCH),
    Figure("nchrp-611", 0.2, ROCK, RECOMPUTED, 0.21 * INCH),
    Figure("jibson-2007", 0.2, RIGID, RECOMPUTED, 0.88),
    Figure("jibson-2007-magnitude", 0.2, RIGID, RECOMPUTED, 1.00),
    Figure("bray-travasarou-2007", 0.2, RIGID, RECOMPUTED, 3.73, 0.422),
]
