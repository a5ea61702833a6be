"""Pore pressures given at points, as a seepage program exports them: linear over the triangles between the points."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from slope._section.arrays import OUTLINE, TRIANGLE, Floats, Records
from slope._section.frame import Frame


@dataclass(frozen=True, eq=False)
class PressurePoints:
    """The points in the file's coordinates, and their Delaunay triangles.

    Above and below the area that they cover the pressure is hydrostatic, and beside it that of its edge.
    """

    origin: Floats  # the triangles are measured from it, so that survey coordinates cost no digits
    triangles: Any  # scipy's Delaunay
    pressures: Floats
    outline: Floats  # x, and the lowest and highest y of that area, at each of its corners
    water_unit_weight: float

    @property
    def area(self) -> shapely.Polygon:
        """That the points cover."""
        return shapely.Polygon([*self.outline[:, :2], *self.outline[::-1, ::2]])

    def at(self, x: Floats, y: Floats) -> Floats:
        """The pore pressure, which is never negative."""
        sides, lowest, highest = self.outline.T
        x = np.clip(x, sides[0], sides[-1])
        within = np.clip(y, np.interp(x, sides, lowest), np.interp(x, sides, highest))
        points = np.stack([x, within], axis=-1) - self.origin
        points += 1e-9 * (self.triangles.points.mean(axis=0) - points)  # off the edge, where rounding would decide
        found = self.triangles.find_simplex(points)
        transform = self.triangles.transform[found]
        shares = np.einsum("...ij,...j->...i", transform[..., :2, :], points - transform[..., 2, :])
        corners = self.pressures[self.triangles.simplices[found]]
        pressure = corners[..., 2] + (shares * (corners[..., :2] - corners[..., 2:])).sum(axis=-1)
        return np.maximum(pressure + self.water_unit_weight * (within - y), 0.0)


@lru_cache(maxsize=2)
def pressure_points(given: tuple[tuple[float, float, float], ...], water_unit_weight: float) -> PressurePoints:
    """From rows of x, y and u that do not all lie on one line."""
    from scipy.spatial import Delaunay

    rows = np.unique(np.array(given, dtype=float), axis=0)
    origin = rows[:, :2].min(axis=0)
    hull = shapely.convex_hull(shapely.multipoints(rows[:, :2]))
    xs = np.unique(shapely.get_coordinates(hull)[:, 0])
    low, high = rows[:, 1].min(), rows[:, 1].max()
    verticals = shapely.linestrings([[(x, low - 1), (x, high + 1)] for x in xs])
    outline = np.column_stack([xs, shapely.bounds(shapely.intersection(verticals, hull))[:, 1::2]])
    return PressurePoints(origin, Delaunay(rows[:, :2] - origin), rows[:, 2], outline, water_unit_weight)


def pressure_records(points: PressurePoints | None, frame: Frame) -> tuple[Records, Records]:
    """The triangles and the outline, for the kernels."""
    if points is None:
        return np.zeros(0, TRIANGLE), np.zeros(0, OUTLINE)
    outline = np.zeros(len(points.outline), OUTLINE)
    ordered = points.outline[:: int(frame.sign)]
    outline["x"] = frame.x(ordered[:, 0])
    outline["low"], outline["high"] = (ordered[:, 1:] - frame.y0).T
    return _triangle_records(points, frame), outline


def _triangle_records(points: PressurePoints, frame: Frame) -> Records:
    """Corners run anticlockwise. A triangle with no area lies along the outline, and counts as outside it."""
    mesh = points.triangles
    places = frame.points(mesh.points + points.origin)
    first, second = (places[mesh.simplices[:, corner]] - places[mesh.simplices[:, 0]] for corner in (1, 2))
    areas = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    kept = np.abs(areas) > 1e-12 * np.ptp(places, axis=0).prod()
    numbers = np.append(np.where(kept, np.cumsum(kept) - 1, -1), -1)
    corners, beyond = (
        np.where(areas[:, None] > 0, table, table[:, ::-1])[kept] for table in (mesh.simplices, mesh.neighbors)
    )
    rows = np.zeros(len(corners), TRIANGLE)
    for corner in range(3):
        rows[f"x{corner}"], rows[f"y{corner}"] = places[corners[:, corner]].T
        rows[f"u{corner}"] = points.pressures[corners[:, corner]]
        rows[f"beyond{corner}"] = numbers[beyond[:, corner]]
    return rows
