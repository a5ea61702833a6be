"""Finds the rows of a table that sum up the others."""

import math
import re
from collections.abc import Callable, Sequence
from statistics import fmean

from slope._errors import ProjectError
from slope._reading.rows import Row
from slope._reading.tables import Table

_TOTAL = re.compile(
    r"(grand |sub-? ?)?(total[se]?|totaal|sum|summ[ae]|somme|s[ou]ma|gesamt|razem|итого|всего|合计|合計|합계|σ)"
)
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    **dict.fromkeys(("average", "avg", "mean"), fmean),
    **dict.fromkeys(("min", "minimum"), min),
    **dict.fromkeys(("max", "maximum"), max),
    "count": len,
}
_AS_ROUNDED = 1e-3


def points_without_totals(table: Table, columns: Sequence[int]) -> Table:
    """No point is named "total", though one may be named "max". A total with no name is refused."""
    totals: list[Row] = []
    points: list[Row] = []
    for row in table.rows:
        words = _words(row)
        statistic = next((_STATISTICS[word] for word in words if word in _STATISTICS), None)
        is_total = any(map(_TOTAL.fullmatch, words)) or (statistic and _sums_up(table, row, points, columns, statistic))
        (totals if is_total else points).append(row)
    table = table.without(totals, "as a total")
    *above, last = table.rows
    if len(above) > 2 and _sums_up(table, last, above, columns, math.fsum) and _stands_out(table, columns[1]):
        cause = 'is the sum of the rows above it; delete it, or label it "Total"'
        raise ProjectError(cause, f"line {last.line}", table.source.name)
    return table


def cases_without_totals(table: Table, columns: Sequence[int]) -> Table:
    """A case may be named "total", as against "effective". So the last row is left out only if it is the sum too."""
    *above, last = table.rows
    is_total = any(map(_TOTAL.fullmatch, _words(last))) and _sums_up(table, last, above, columns, math.fsum)
    return table.without([last] * is_total, "as a total")


def _words(row: Row) -> list[str]:
    return [cell.casefold().strip(" .:=") for cell in row.cells if isinstance(cell, str) and not cell[-1:].isdigit()]


def _sums_up(
    table: Table, row: Row, above: list[Row], columns: Sequence[int], statistic: Callable[[list[float]], float]
) -> bool:
    """Whether each of the row's numbers is that statistic of its column."""
    if len(above) < 2:
        return False
    for column in columns:
        if math.isnan(value := table.number_or_nan(row, column)):
            continue
        numbers = [number for each in above if not math.isnan(number := table.number_or_nan(each, column))]
        if not numbers or not math.isclose(value, statistic(numbers), rel_tol=_AS_ROUNDED):
            return False
    return True


def _stands_out(table: Table, column: int) -> bool:
    """Round numbers add up by chance, as in 0, 0, 5, 5. A true sum of elevations lies far from them all."""
    *above, last = (table.number_or_nan(row, column) for row in table.rows)
    return max(last - max(above), min(above) - last) > max(above) - min(above)
