"""How far and how fast the ground under one point compresses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mse import degree_of_consolidation
from mse._interface import NoSolution, Soil
from mse._interface import settlement_equations as eq
from slope._analysis.settlement.ground import Bed, Column, Ground
from slope._analysis.settlement.pressure import NetPressure
from slope._section.arrays import Floats

DEFAULT_POISSON_RATIO = 0.3
# Sublayers thicken with depth, since the stresses change fastest just under the load.
_FIRST_SUBLAYER_METRES = 0.04
_GROWTH = 0.12
_THICKEST_SUBLAYER_METRES = 3.0
_FEWEST_SUBLAYERS, _MOST_SUBLAYERS = 4, 400  # in one soil
_LEAST_FINAL_STRESS = 0.01  # of the stress before: beside a cutting, elastic unloading can exceed the soil's weight


class SettlementPoint(NamedTuple):
    """The settlement at one x, in m or ft. Heave is negative."""

    x: float
    immediate: float
    consolidation: float
    secondary: float
    total: float


@dataclass(frozen=True, eq=False)
class Sublayers:
    """Those of one soil, highest first."""

    bed: Bed
    levels: Floats  # of their middles
    known: dict[str, Floats]  # by the equations' symbols
    immediate: Floats
    consolidation: Floats  # in full


@dataclass(frozen=True, eq=False)
class ClayStratum:
    """Clays in contact, which drain as one."""

    parts: tuple[Sublayers, ...]
    drained_faces: int

    @property
    def cv(self) -> float | None:
        """That of the highest clay; None unless each has one."""
        return self.parts[0].bed.soil.cv if all(part.bed.soil.cv for part in self.parts) else None

    @property
    def drainage_path(self) -> float:
        """Each clay counts with the thickness that would take as long at the highest one's cv."""
        beds = [part.bed for part in self.parts]
        thickness = sum((bed.top - bed.bottom) * math.sqrt((self.cv or 1) / (bed.soil.cv or 1)) for bed in beds)
        return thickness / self.drained_faces

    @property
    def time_to_90(self) -> float | None:
        return eq.TIME_TO_90(H_d=self.drainage_path, c_v=self.cv) if self.cv else None

    def degree(self, years: float | None) -> float:
        """Of consolidation. Without a time or a rate it is complete."""
        if years is None or self.cv is None:
            return 1.0
        return degree_of_consolidation(eq.TIME_FACTOR(c_v=self.cv, t=years, H_d=self.drainage_path))

    def consolidation(self, years: float | None) -> float:
        return self.degree(years) * sum(float(part.consolidation.sum()) for part in self.parts)

    def secondary(self, years: float) -> float:
        total = 0.0
        for _, soil, top, bottom in (part.bed for part in self.parts):
            if soil.secondary_index and soil.void_ratio and (start := self.time_to_90):
                total += eq.SECONDARY(
                    H_c=top - bottom, C_a=soil.secondary_index, e_0=soil.void_ratio, t=years, t_90=start
                )
        return total


@dataclass(frozen=True, eq=False)
class Compression:
    """The ground under one point."""

    x: float
    formation: float
    beds: tuple[Bed, ...]  # all that lie under the formation
    parts: tuple[Sublayers, ...]  # of those that settle
    clays: tuple[ClayStratum, ...]

    def point(self, years: float | None, life: float) -> SettlementPoint:
        """At a time; or without one, with full consolidation and the creep of a whole life."""
        immediate = math.fsum(part.immediate.sum() for part in self.parts)
        consolidation = math.fsum(clay.consolidation(years) for clay in self.clays)
        secondary = math.fsum(clay.secondary(life if years is None else years) for clay in self.clays)
        return SettlementPoint(self.x, immediate, consolidation, secondary, immediate + consolidation + secondary)


def compression_at(ground: Ground, pressure: NetPressure, x: float) -> Compression:
    """Cut the old ground under x into sublayers, and compress each."""
    column, formation = ground.column_at(x)
    beds = tuple(
        bed._replace(top=min(bed.top, formation))
        for bed in column.beds
        if min(bed.top, formation) - bed.bottom > 100 * ground.tolerance
    )
    parts = {bed: _sublayers(ground, pressure, column, x, formation, bed) for bed in beds if bed.soil.settles}
    cover = ground.after(column.x).beds
    above = next((bed.soil for bed in reversed(cover) if bed.top > formation + 100 * ground.tolerance), None)
    return Compression(x, formation, beds, tuple(parts.values()), tuple(_clay_strata(beds, parts, above)))


def _sublayers(
    ground: Ground, pressure: NetPressure, column: Column, x: float, formation: float, bed: Bed
) -> Sublayers:
    soil = bed.soil
    depths = _boundaries(ground, formation - bed.top, formation - bed.bottom)
    levels = formation - (depths[:-1] + depths[1:]) / 2
    initial = ground.effective_stresses(column, bed, levels)
    vertical, horizontal = pressure.added_stresses(x, formation, levels)
    known = {"h": np.diff(depths), "p_0": initial, "dp_z": vertical, "dp_x": horizontal}
    immediate = consolidation = np.zeros_like(levels)
    constants = soil_constants(soil, ground.project.unit_system.kilopascal)
    if soil.modulus or soil.hough_index:
        immediate = (eq.ELASTIC if soil.modulus else eq.HOUGH).on_arrays(known | constants)
    if soil.compression_index:
        if initial.min() <= 0:
            place = f"({x:.6g}, {levels[initial.argmin()]:.6g})"
            raise NoSolution(f"{bed.name!r} has no effective stress at {place}; check its weight and its water.")
        known["p_f"] = np.maximum(initial + vertical, _LEAST_FINAL_STRESS * initial)
        known["p_c"] = (
            np.full_like(levels, soil.preconsolidation) if soil.preconsolidation else (soil.ocr or 1) * initial
        )
        consolidation = eq.CONSOLIDATION.on_arrays(known | constants)
    return Sublayers(bed, levels, known, immediate, consolidation)


def soil_constants(soil: Soil, kilopascal: float) -> dict[str, float]:
    """What the equations of a sublayer take from its soil, by their symbols."""
    constants: dict[str, float] = {}
    if soil.modulus:
        ratio = DEFAULT_POISSON_RATIO if soil.poisson_ratio is None else soil.poisson_ratio
        constants |= {"E": soil.modulus, "nu": ratio}
    if soil.hough_index:
        constants |= {"C_h": soil.hough_index, "p_min": eq.HOUGH_LEAST_STRESS_KPA * kilopascal}
    if soil.compression_index and soil.void_ratio:
        constants |= {"C_c": soil.compression_index, "C_r": soil.recompression_index or 0.0, "e_0": soil.void_ratio}
    return constants


def _boundaries(ground: Ground, top: float, bottom: float) -> Floats:
    """The depths under the formation at which a soil is cut."""
    assert ground.project.settlement
    if given := ground.project.settlement.sublayer:
        return np.linspace(top, bottom, min(math.ceil((bottom - top) / given * (1 - 1e-4)), _MOST_SUBLAYERS) + 1)
    metre = ground.project.unit_system.metre
    shift = _FIRST_SUBLAYER_METRES * metre / _GROWTH
    growth = min(_GROWTH, _THICKEST_SUBLAYER_METRES * metre / (bottom + shift))
    count = math.ceil(math.log((bottom + shift) / (top + shift)) / growth)
    return np.geomspace(top + shift, bottom + shift, min(max(count, _FEWEST_SUBLAYERS), _MOST_SUBLAYERS) + 1) - shift


def _clay_strata(beds: Sequence[Bed], parts: dict[Bed, Sublayers], above: Soil | None) -> Iterator[ClayStratum]:
    """New fill and the open air drain a clay unless the file says not. The bottom of the section does not."""
    runs = [list(run) for _, run in groupby(beds, lambda bed: bool(bed.soil.compression_index))]
    for index, run in enumerate(runs):
        if not run[0].soil.compression_index:
            continue
        upward = _drains(runs[index - 1][-1].soil) if index else above is None or above.drains is not False
        downward = index + 1 < len(runs) and _drains(runs[index + 1][0].soil)
        clay = ClayStratum(tuple(parts[bed] for bed in run), upward + downward)
        if clay.cv and not clay.drained_faces:
            raise NoSolution(f"{run[0].name!r} drains at neither face; give a soil beside it drains = true.")
        if not clay.cv and any(bed.soil.secondary_index for bed in run):
            name = next(bed.name for bed in run if not bed.soil.cv)
            raise NoSolution(f"{name!r} needs a cv, since it drains as one with a clay that has a secondary_index.")
        yield clay


def _drains(soil: Soil) -> bool:
    return soil.friction_angle > 0 and not soil.impenetrable if soil.drains is None else soil.drains
