"""The safety map as users see it. `kernels/paint_map.py` paints it, on the grid of `map_grid.py`."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class SafetyMap:
    """The least factor of safety of the surfaces through each cell of a square grid.

    Attributes:
        x: The centres of the columns, in m or ft.
        y: The centres of the rows, lowest first.
        factor_of_safety: Indexed [row, column]; NaN where no surface passed, which does not mean safe.
    """

    x: NDArray[np.float64] = field(repr=False)
    y: NDArray[np.float64] = field(repr=False)
    factor_of_safety: NDArray[np.float64] = field(repr=False)
