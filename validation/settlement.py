"""Compares settlement with FHWA's worked examples, and with separate calculations."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

import mse
import slope
from slope._analysis.settlement.run import settle
from slope._section.build import cross_section
from validation.pages import table

CASES = Path(__file__).parent / "cases" / "settlement"
_SOILS = "FHWA-NHI-06-088"
_SEPARATE = "a model's separate calculation"
_RECOMPUTED = "recomputed by a model from"
_WALL = {0: (65.4, 22.4), 2.1: (88.8, 51.2), 4.2: (100.1, 66.2), 15: (119.0, 95.2)}  # x: kPa at 5 m depth, and mm


class Figure(NamedTuple):
    """One figure of an example, and ours."""

    quantity: str
    source: str
    expected: float
    ours: float
    tolerance: float = 0.01

    @property
    def difference(self) -> float:
        return self.ours / self.expected - 1


def figures() -> list[Figure]:
    return [*_wide_fills(), *_footings(), *_wall()]


def comparison_table() -> str:
    rows = [
        [each.quantity, each.source, f"{each.expected:g}", f"{each.ours:.4g}", f"{each.difference:+.1%}"]
        for each in figures()
    ]
    return table(["figure", "source", "its value", "ours", "difference"], rows)


def _settled(case: str):
    project = slope.load(CASES / f"{case}.toml")
    return settle(project, cross_section(project)).result


def _wide_fills() -> Iterator[Figure]:
    sand, clay = _settled("fhwa-7-2"), _settled("fhwa-7-3")
    (stratum,) = clay._loaded.under(clay.greatest.x).clays
    yield Figure("Wide fill on sand, in", f"{_RECOMPUTED} {_SOILS} Ex. 7-2", 1.45, 12 * sand.greatest.immediate)
    yield Figure("Wide fill on clay, in", f"{_SOILS} Ex. 7-3", 21, 12 * clay.greatest.consolidation)
    yield Figure("Its time to 90%, days", f"{_RECOMPUTED} Ex. 7-3", 424, 365 * stratum.time_to_90)
    yield Figure("Its creep to 75 years, in", _SEPARATE, 2.17, 12 * clay.greatest.secondary)


def _footings() -> Iterator[Figure]:
    """A footing is no plane section, so these run through `mse`'s functions."""
    stress = mse.footing_stress(130_000, 10, 10, 15)
    before = 14 * 130 + 5 * 65
    on_clay = mse.consolidation_settlement(10, before, before + stress, before, 0.75, 0.4)
    yield Figure("Square footing: stress in the clay, psf", "FHWA-NHI-06-089 Ex. 8-3", 208, stress)
    yield Figure("Its consolidation, in", f"{_RECOMPUTED} Ex. 8-3", 1.10, 12 * on_clay)
    sand = [(3, 100 * 2000), (1, 300 * 2000), (4, 300 * 2000), (8, 816 * 2000)]
    early, later = (12 * mse.schmertmann_settlement(1655, 6, 24, 345, 840, sand, years) for years in (0.1, 1))
    yield Figure("Footing on sand, by Schmertmann, at 1 year, in", "FHWA-NHI-06-089 Ex. 8-2", 0.156, later)
    yield Figure("The same at 0.1 year, in", f"{_RECOMPUTED} Ex. 8-2", 0.131, early)


def _wall() -> Iterator[Figure]:
    wall = _settled("wall")
    for point in wall.points:
        stress, consolidation = _WALL[point.x]
        (ours,), _ = wall._loaded.pressure.added_stresses(point.x, 0.0, np.array([-5.0]))
        yield Figure(f"Wall, x = {point.x:g} m: stress at 5 m, kPa", _SEPARATE, stress, ours)
        yield Figure(f"Wall, x = {point.x:g} m: consolidation, mm", _SEPARATE, consolidation, 1000 * point.total, 0.03)
