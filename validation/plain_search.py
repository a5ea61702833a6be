"""Searches of the plain 20 ft wall by SciPy's differential evolution, which owes nothing to the product's searches."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import differential_evolution

from validation.plain_wall import ELEVATIONS, HEIGHT, LENGTH, SITE_PHI, PlainWall

Range = tuple[float, float]
STEEPEST_EXIT = 45 - math.degrees(SITE_PHI) / 2  # the passive wedge's


def _least(wall: PlainWall, method: str, shape: Callable[..., dict | None], ranges: Sequence[Range]) -> dict:
    def factor(numbers: np.ndarray) -> float:
        surface = shape(*numbers.tolist())
        return min(wall.factor(method, surface), 100.0) if surface else 100.0

    with np.errstate(all="ignore"):
        found = differential_evolution(factor, ranges, seed=1, popsize=12, tol=2e-4, polish=False)
    return shape(*found.x.tolist())


def _run(rise: float, angle: float) -> float:
    return rise / math.tan(math.radians(angle))


def circles(wall: PlainWall, at_face: Range = (-15, 16), at_crest: Range = (2, 50)) -> dict:
    """The critical circle, by its elevation at the face, where it meets the crest, and the height of its centre."""

    def circle(face_y: float, crest_x: float, center_y: float) -> dict:
        center_x = (crest_x**2 + (center_y - HEIGHT) ** 2 - (center_y - face_y) ** 2) / (2 * crest_x)
        return {"circle": {"center": [center_x, center_y], "radius": math.hypot(center_x, center_y - face_y)}}

    return _least(wall, "bishop", circle, [at_face, at_crest, (HEIGHT, 4 * HEIGHT)])


def two_part_wedges(wall: PlainWall, levels: Sequence[float] = (0, *ELEVATIONS[:3]), least_break: float = 0) -> dict:
    """The critical wedge that runs along the base or one of the three lowest layers, and then straight up."""

    def along(level: float) -> dict:
        def wedge(corner: float, angle: float) -> dict:
            return {"polyline": [[0, level], [corner, level], [corner + _run(HEIGHT - level, angle), HEIGHT]]}

        return _least(wall, "spencer", wedge, [(least_break, LENGTH), (20, 70)])

    return min((along(float(level)) for level in levels), key=lambda surface: wall.factor("spencer", surface))


def three_part_wedges(wall: PlainWall) -> dict:
    """The critical wedge under the wall, by its two corners and the angles of its two ends."""

    def wedge(exit_angle: float, x1: float, y1: float, x2: float, y2: float, angle: float) -> dict | None:
        if not -exit_angle < math.degrees(math.atan2(y2 - y1, x2 - x1)) < angle:
            return None
        toe = [x1 - _run(wall.embedment - y1, exit_angle), wall.embedment]
        return {"polyline": [toe, [x1, y1], [x2, y2], [x2 + _run(HEIGHT - y2, angle), HEIGHT]]} if toe[0] < 0 else None

    return _least(wall, "spencer", wedge, [(5, STEEPEST_EXIT), (-6, 6), (-12, 0), (7, 22), (-8, 6), (30, 70)])
