"""The grid that searches paint, and the safety map that it becomes."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from slope._search.kernels.paint_map import Canvas
from slope._search.safety_map import SafetyMap
from slope._section.arrays import Floats
from slope._section.strips import Strips

CELLS = 36_000
ROWS_IN_SLOPE = 40  # more would not show
LEAST_ROWS = 60
MOST_COLUMNS = 2000


@dataclass(frozen=True, eq=False)
class Grid:
    """Square cells over the whole section. They fit its width exactly, so a mirrored canvas has the same cells."""

    strips: Strips

    @cached_property
    def blank(self) -> Canvas:
        width = float(np.ptp(self.strips.edges))
        height = float(self.strips.high.max() - self.strips.low.min())
        cell = max(math.sqrt(width * height / CELLS), float(np.ptp(self.strips.ground[:, 1])) / ROWS_IN_SLOPE)
        cell = max(min(cell, height / LEAST_ROWS), self.strips.size / MOST_COLUMNS)
        columns = math.ceil(width / cell - 1e-6)
        rows = math.ceil(height * columns / width - 1e-6)
        return Canvas(np.full(rows * columns, np.inf, dtype=np.float32), rows, columns, columns / width)

    def canvas(self) -> Canvas:
        return self.blank._replace(cells=self.blank.cells.copy())

    @cached_property
    def _centres(self) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        """x of the columns, y of the rows, and which cells have their centre in the soil."""
        _, rows, columns, per_length = self.blank
        x = self.strips.edges[0] + (np.arange(columns) + 0.5) / per_length
        y = self.strips.low.min() + (np.arange(rows) + 0.5) / per_length
        return (
            x,
            y,
            (y[:, None] <= np.interp(x, *self.strips.ground.T)) & (y[:, None] >= np.interp(x, *self.strips.bottom.T)),
        )

    def safety_map(self, painted: list[tuple[str, Canvas]], least: float) -> SafetyMap:
        """Join the canvases of each direction. `least` is the critical factor, which single precision has rounded."""
        x, y, in_soil = self._centres
        grids = [canvas.cells.reshape(len(y), len(x))[:, :: 1 if way == "left" else -1] for way, canvas in painted]
        joined = np.minimum.reduce(grids)
        factors = np.where(joined == joined.min(), least, np.maximum(joined, least, dtype=float))
        if in_soil.any() and factors[in_soil].min() > least:  # the critical surface is thinner than a cell
            row, column = np.unravel_index(factors.argmin(), factors.shape)
            away = np.where(in_soil, np.hypot(x - x[column], (y - y[row])[:, None]), np.inf)
            factors.flat[away.argmin()] = least
        factors[~in_soil | np.isinf(factors)] = np.nan
        factors.flags.writeable = False
        return SafetyMap(x, y, factors)
