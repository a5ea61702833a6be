"""Where the critical surface rests on a rule that is less cautious than FHWA-NHI-10-025's.

Each departure is a note, or a warning where the manual's rule would fail an analysis that passes.
"""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

import shapely

from mse._interface import COHESIVE_PULLOUT_FACTOR, LEAST_ANCHORAGE, NOMINAL_COHESION_KPA
from slope._analysis.results import AnalysisResult
from slope._equilibrium.surface import LayerForce, Surface
from slope._model.plan import Run
from slope._model.project import Project
from slope._section.cross_section import CrossSection
from slope._text import counted

Solve = Callable[[Run, Collection[int]], AnalysisResult]  # the critical surface again, without these layers

_MANUAL = "FHWA-NHI-10-025"


@dataclass(frozen=True)
class _Departure:
    text: str
    turns_verdict: bool


def with_departures(
    project: Project, section: CrossSection, run: Run, result: AnalysisResult, solve: Solve
) -> AnalysisResult:
    """The result, with a note or a warning for each departure that applies to its critical surface."""
    if result.surface is None:
        return result
    critical = _CriticalSurface(project, section, run, result, result.surface, solve)
    found = list(filter(None, [critical.short_anchorage(), critical.cohesive_fill(), critical.active_forces()]))
    return replace(
        result,
        warnings=(*result.warnings, *(each.text for each in found if each.turns_verdict)),
        notes=(*result.notes, *(each.text for each in found if not each.turns_verdict)),
    )


@dataclass(frozen=True)
class _CriticalSurface:
    project: Project
    section: CrossSection
    run: Run
    result: AnalysisResult
    surface: Surface
    solve: Solve

    def short_anchorage(self) -> _Departure | None:
        """Dropping a layer at 1 m would put a step in F, so the search keeps it with the pullout that it has."""
        least = LEAST_ANCHORAGE[self.project.units]
        short = {each.layer for each in self._layers_in_fill() if math.dist(each.point, self._back(each)) < least}
        if not short:
            return None
        rule = (
            f"The critical surface counts {counted(len(short), 'layer')} with less than {least:g} "
            f"{self.project.unit_system.length} behind it, which {_MANUAL} (9.2.6) leaves out in the design of a slope."
        )
        if self.project.wall:  # the rule does not bind a wall, which has its embedded-length check
            return replace(self._departure(rule, "A wall need not meet that rule.", short), turns_verdict=False)
        return self._departure(rule, "If the slope must meet that rule, lengthen the layers.", short)

    def cohesive_fill(self) -> _Departure | None:
        settings = self.run.analysis
        if "pullout_factor" in settings.model_fields_set:
            return None  # the engineer has chosen
        share = settings.pullout_factor / COHESIVE_PULLOUT_FACTOR
        layers = [each for each in self._layers_in_fill() if _would_pull_out(each, share)]
        soil = next(filter(None, map(self._cohesive_soil, layers)), None)
        if soil is None:
            return None
        rule = (
            f"Pullout in {soil!r}, which has cohesion, is divided by {settings.pullout_factor:g}, and {_MANUAL} "
            f"(9.2.4) divides it by {COHESIVE_PULLOUT_FACTOR:g} in a cohesive fill."
        )
        advice = f"If it is one, set pullout_factor = {COHESIVE_PULLOUT_FACTOR:g} in the analysis."
        return self._departure(rule, advice, pullout_factor=COHESIVE_PULLOUT_FACTOR)

    def active_forces(self) -> _Departure | None:
        """An active force of Tal/F is a passive force of Tal, so at the required F the two give one verdict."""
        if self.run.analysis.reinforcement_mode != "active" or not self._layers_in_fill():
            return None
        rule = (
            f"The active forces use the layers' full long-term strength, and {_MANUAL} (9.3) first divides it by the "
            "required factor of safety."
        )
        advice = 'To follow the manual, set reinforcement_mode = "passive" in the analysis.'
        return self._departure(rule, advice, reinforcement_mode="passive", said="With passive forces")

    def _departure(
        self, rule: str, advice: str, without: Collection[int] = (), said: str = "By that rule", **settings: object
    ) -> _Departure:
        """Solve the same surface by the manual's rule."""
        other = self.solve(replace(self.run, analysis=self.run.analysis.model_copy(update=settings)), without)
        if other.factor_of_safety is None:
            return _Departure(f"{rule} {advice}", turns_verdict=False)
        turns_verdict = self.result.passed and not other.passed
        outcome = (
            f"{said} this surface has F = {other.factor_of_safety:.3f}{', and would fail' if turns_verdict else ''}."
        )
        return _Departure(f"{rule} {outcome} {advice}", turns_verdict)

    def _layers_in_fill(self) -> list[LayerForce]:
        """The layers in tension that the manual covers. It leaves out nails and anchors, which hold by their bond."""
        return [each for each in self.surface.layer_forces if each.force > 0 and not self._is_grouted(each)]

    def _is_grouted(self, layer: LayerForce) -> bool:
        product = self.project.products[layer.product]
        return product.bond is not None and product.kind in (None, "nail", "anchor")

    def _back(self, layer: LayerForce) -> tuple[float, float]:
        return self.section.layers[layer.layer].back

    def _cohesive_soil(self, layer: LayerForce) -> str | None:
        """The soil round the middle of the anchored part, if it has cohesion."""
        middle = shapely.LineString([layer.point, self._back(layer)]).centroid
        region = min(self.section.regions, key=lambda region: shapely.Polygon(region.points).distance(middle))
        cohesion = self.project.soils[region.soil].cohesion_at(middle.y)
        return region.soil if cohesion > NOMINAL_COHESION_KPA * self.project.unit_system.kilopascal else None


def _would_pull_out(layer: LayerForce, share: float) -> bool:
    """Whether pullout limits the layer's force, or would with only this share of its resistance."""
    return layer.limit != "rupture" or share * layer.rear_pullout < layer.force
