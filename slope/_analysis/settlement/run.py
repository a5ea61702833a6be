"""Works out a project's settlement, and gathers what is to be said about it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mse import Check
from mse._interface import NoSolution
from slope._analysis.settlement.compression import Compression
from slope._analysis.settlement.ground import ground_of
from slope._analysis.settlement.pressure import net_pressure
from slope._analysis.settlement.results import LoadedGround, SettlementResult
from slope._analysis.settlement.wall_base import wall_bases
from slope._model.project import Project
from slope._section.build import cross_section
from slope._section.cross_section import CrossSection

_NOTHING_SETTLES = "No soil of the ground has a modulus, a hough_index or a compression_index."
_LARGE_STRAIN = 0.4  # of a whole soil, or of a metre where it thins out


class Settled(NamedTuple):
    """`result` is None where the file does not ask for settlement."""

    result: SettlementResult | None = None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.result._checks if self.result else ()


def settle(project: Project, section: CrossSection) -> Settled:
    """The settlement at the file's points, or along a profile."""
    asked = project.settlement
    if asked is None:
        return Settled()
    try:
        loaded = _loaded(project, section)
        profile = loaded.profile
        points = tuple(map(loaded.point, asked.at)) if asked.at else profile
    except NoSolution as error:
        unknown = SettlementResult((), asked.years, asked.limit, reason=str(error))
        return Settled(unknown, () if asked.limit else (f"Settlement was not worked out. {error}",))
    columns = [loaded.under(point.x) for point in (*points, *profile)]
    rigid = tuple(dict.fromkeys(bed.name for each in columns for bed in each.beds if not bed.soil.settles))
    result = SettlementResult(points, asked.years, asked.limit, rigid_soils=rigid, _loaded=loaded)
    warnings = (
        *_depth_warnings(loaded, columns),
        *_soil_warnings(columns, project.unit_system.metre),
        *_time_warnings(loaded, result),
    )
    if not any(each.parts for each in columns):
        reason = _NOTHING_SETTLES if asked.limit else None
        result = SettlementResult(points, asked.years, asked.limit, reason, rigid, loaded)
        warnings = (f"Nothing settles. {_NOTHING_SETTLES}",)
    return Settled(result, tuple(dict.fromkeys(warnings)), tuple(_notes(loaded, columns, rigid)))


def _loaded(project: Project, section: CrossSection) -> LoadedGround:
    assert project.settlement
    years = project.settlement.years
    if not project.settlement.live_loads:
        project = _without_live_loads(project)
        section = cross_section(project)
    ground = ground_of(project, section)
    bases = wall_bases(project, section)
    return LoadedGround(ground, tuple(bases), net_pressure(ground, bases), years)


def _without_live_loads(project: Project) -> Project:
    changes: dict[str, object] = {"loads": tuple(load for load in project.loads if not load.live)}
    if structure := project.structure:
        changes[structure.table] = structure.model_copy(update={"traffic": 0.0})
    return project.model_copy(update=changes)


def _depth_warnings(loaded: LoadedGround, columns: Sequence[Compression]) -> Iterator[str]:
    """Only a drawn section says where the rock is."""
    project = loaded.ground.project
    structure = project.structure
    if structure is None or project.regions:
        return
    bottom = columns[0].beds[-1].bottom - structure.at[1]
    deepest = [columns[0].beds[-1].name, *(each.soil for each in structure.strata if each.top <= bottom)]
    if name := next((name for name in deepest if project.soils[name].settles), None):
        yield (
            f"{name!r} has no firm bottom, so settlement is summed only to {-bottom:.4g} {project.unit_system.length}"
            f" under the base, and deeper ground would add to it. Give {structure.table}.strata a soil that does not"
            " settle, at the depth where the ground is firm."
        )
    if structure.backslope and structure.backslope.angle and structure.backslope.height is None:
        yield (
            "The endless backslope counts as new fill, so settlement grows with distance from the face. Give the"
            " backslope a height, or give the existing ground."
        )


def _soil_warnings(columns: Sequence[Compression], metre: float) -> Iterator[str]:
    for part in (part for each in columns for part in each.parts):
        name, soil, top, bottom = part.bed
        if soil.preconsolidation and (part.known["p_0"] > soil.preconsolidation).any():
            yield (
                f"soils.{name}.preconsolidation is less than the effective stress in part of that soil, which then"
                " settles under its own weight too. If it does not, give ocr, or divide the soil."
            )
        if part.immediate.sum() + part.consolidation.sum() > _LARGE_STRAIN * max(top - bottom, metre):
            yield f"{name!r} loses over {_LARGE_STRAIN:.0%} of its thickness, which these methods do not cover."


def _time_warnings(loaded: LoadedGround, result: SettlementResult) -> Iterator[str]:
    if result.years is None or result.greatest is None:
        return
    under = loaded.under(result.greatest.x)
    for part in (part for clay in under.clays for part in clay.parts if not part.bed.soil.cv):
        yield f"{part.bed.name!r} has no cv, so its consolidation counts in full whatever settlement.years is."
    final = max(loaded.under(point.x).point(None, max(loaded.life, result.years)).total for point in result.points)
    if result.limit and result.greatest.total <= result.limit < final:
        yield (
            f"Settlement is within its limit at settlement.years, but goes on to {final:.3g}"
            f" {loaded.ground.project.unit_system.length}, which is not."
        )


def _notes(loaded: LoadedGround, columns: Sequence[Compression], rigid: Sequence[str]) -> Iterator[str]:
    if rigid:
        yield f"These soils have no key for settlement, and do not settle: {', '.join(map(repr, rigid))}."
    soils = loaded.ground.project.soils
    old = {bed.name for each in columns for bed in each.beds}
    for name in sorted({region.soil for region in loaded.ground.section.regions} - old):
        if soils[name].settles:
            yield f"The compression of {name!r} is not counted, because it is new fill or lies beyond the profile."
