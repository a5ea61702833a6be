"""The picture of a sweep: curves along one key, or contours over two."""

import math
from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from slope._errors import ProjectError
from slope._output.plots.contours import draw_contours
from slope._output.plots.curves import draw_curves
from slope._output.plots.figure import Picture, shortened, styled
from slope._output.plots.panels import Series, SweepAxis
from slope._studies.columns import Requirement, add_requirement, has_targets, requirements
from slope._studies.distributions import Floats
from slope._studies.sweep import SweepRows
from slope._studies.variants import CASE

_PROBES = 24  # variants whose required values are looked up


@styled()
def plot_sweep(rows: SweepRows, marked: float | None = None) -> Picture:
    """`marked` is a designed value of the one key."""
    counts = [count for _, count in rows._shape]
    scales = [_scale(rows, name, count, math.prod(counts[at + 1 :])) for at, (name, count) in enumerate(rows._shape)]
    order = np.ix_(*(np.argsort(scale.places, kind="stable") for scale in scales))
    scales = [scale._replace(places=np.sort(scale.places)) for scale in scales]
    columns = rows._rows.numbers([*rows._rows.factors, "margin"])
    found = _requirements(rows) | {"margin": Requirement(1.0, "margin")}
    if not has_targets(rows.project):  # a row then has a margin only where it is below 1
        columns["margin"] = _margins_against_one(columns, found)
    series = [
        Series(name, values.reshape(counts)[order], found[name])
        for name, values in columns.items()
        if name in found and not np.isnan(values).all()
    ]
    if len(scales) == 1:
        return draw_curves(rows.project.title, scales[0], series, marked)
    return draw_contours(rows.project.title, scales[0], scales[1], series)


def _margins_against_one(columns: Mapping[str, Floats], found: Mapping[str, Requirement]) -> Floats:
    """The rows' margins, filled in with their least factor of safety; or none, if no row has one."""
    margins = columns["margin"]
    if np.isnan(margins).all():
        return margins
    factors = [values for name, values in columns.items() if name in found and found[name].kind == "analysis"]
    return np.where(np.isnan(margins), np.fmin.reduce(factors), margins)


def _scale(rows: SweepRows, name: str, count: int, stride: int) -> SweepAxis:
    """Distinct numbers go where they belong, and anything else at equal steps."""
    if name == CASE:
        return SweepAxis("case", np.arange(1.0, count + 1), [str(number) for number in range(1, count + 1)])
    values = [rows[index * stride][name] for index in range(count)]
    unit = rows.project.unit_at(name) if name in rows._keys else ""
    label = f"{shortened(name, 60)} ({unit})" if unit else shortened(name, 60)
    if all(type(value) in (int, float) for value in values) and len(set(values)) == count:
        return SweepAxis(label, np.array(values, dtype=float))
    return SweepAxis(
        label, np.arange(float(count)), [shortened("" if each is None else str(each), 16) for each in values]
    )


def _requirements(rows: SweepRows) -> dict[str, Requirement]:
    """What each column must reach; None where that differs between variants."""
    found: dict[str, Requirement] = {}
    solved = np.flatnonzero([row["governs"] is not None for row in rows])
    # At random, since equal steps could fall on one value of a key every time.
    probes = [*solved[:1], *solved[-1:], *np.random.default_rng(0).permutation(solved)[:_PROBES]]
    for index in probes:
        with suppress(ProjectError):
            for name, requirement in requirements(rows.variant(index), rows._rows.inputs).items():
                add_requirement(found, name, requirement)
    return found
