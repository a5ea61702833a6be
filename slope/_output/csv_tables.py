"""Tables as CSV in which text stays text."""

import numpy as np

from slope._equilibrium.surface import Surface
from slope._search.safety_map import SafetyMap
from slope._text import csv_text


def slices_csv(surface: Surface) -> str:
    """The slice table, downhill slice first."""
    columns = [values.tolist() for values in surface.slices.values()]
    rows = [(number, *row) for number, row in enumerate(zip(*columns, strict=True), 1)]
    return csv_text([("slice", *surface.slices), *rows])


def map_csv(safety_map: SafetyMap) -> str:
    """The centre and value of each cell that a surface reached."""
    rows, columns = np.nonzero(np.isfinite(safety_map.factor_of_safety))
    x, y = (list(map(repr, centres.round(6).tolist())) for centres in (safety_map.x, safety_map.y))
    cells = zip(rows.tolist(), columns.tolist(), safety_map.factor_of_safety[rows, columns].tolist(), strict=True)
    # Numbers alone need no guard, and `csv_text` would take five times as long over so many.
    return "x,y,factor_of_safety\n" + "".join([f"{x[column]},{y[row]},{factor!r}\n" for row, column, factor in cells])
