"""Whether another recognised convention for the layers' forces would turn an analysis's verdict.

FHWA-NHI-10-025 (8.3.3) takes the forces as passive, and divides pullout by 1.5 before F divides it again. Other
programs take them as active, or divide pullout once. Each is tried by a whole search, since the critical surface moves.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from slope._analysis.criteria import EQUILIBRIUM, Criterion
from slope._analysis.results import AnalysisResult, Convention
from slope._equilibrium.surface import Surface
from slope._model.plan import Run

MANUAL_PULLOUT_FACTOR = 1.5


@dataclass(frozen=True)
class _Alternative:
    name: str
    key: str
    value: str | float

    @property
    def setting(self) -> str:
        return f'{self.key} = "{self.value}"' if isinstance(self.value, str) else f"{self.key} = {self.value:g}"


_ACTIVE = _Alternative("active forces", "reinforcement_mode", "active")
_PASSIVE = _Alternative("passive forces", "reinforcement_mode", "passive")
_PULLOUT_ONCE = _Alternative("pullout not divided twice", "pullout_factor", 1.0)
_PULLOUT_TWICE = _Alternative(f"pullout divided by {MANUAL_PULLOUT_FACTOR:g}", "pullout_factor", MANUAL_PULLOUT_FACTOR)


def other_conventions(
    run: Run, result: AnalysisResult, solve: Callable[[Run], AnalysisResult]
) -> tuple[Convention, ...]:
    """Run a reinforced section's analysis again under each convention that could turn its verdict."""
    conventions = []
    for alternative in _more_cautious(result) if result.passed else _less_cautious(result):
        analysis = run.analysis.model_copy(update={alternative.key: alternative.value})
        other = solve(replace(run, analysis=analysis))
        if other.surface is None and not other.held:
            continue  # it could not be solved, which says nothing of the verdict
        factor = other.governing.factor_of_safety if other.governing else other.factor_of_safety
        conventions.append(Convention(alternative.name, alternative.setting, factor, other.passed))
    return tuple(conventions)


def _less_cautious(result: AnalysisResult) -> Iterator[_Alternative]:
    """A failure can turn only if the convention can lift every surface that fails to its target."""
    failures = [(each, _surface_of(result, each)) for each in result.criteria if not each.passed]
    if result.surface is None or result.settings.reinforcement_mode == "active":
        return  # active forces are not divided by F, so their pullout is divided once already
    # At F = 1 active and passive forces are the same, so that no surface passes 1 by the change.
    if all(each.factor_of_safety > EQUILIBRIUM and _has_tension(surface) for each, surface in failures):
        yield _ACTIVE
    # F grows no faster than the resistances do.
    gain = result.settings.pullout_factor
    if all(each.margin * gain >= 1 and _is_limited_by_pullout(surface) for each, surface in failures):
        yield _PULLOUT_ONCE


def _more_cautious(result: AnalysisResult) -> Iterator[_Alternative]:
    """A pass that rests on less than the manual asks can turn, on any surface."""
    if result.settings.reinforcement_mode == "active" and max(result.targets.values(), default=0) > EQUILIBRIUM:
        yield _PASSIVE
    loss = result.settings.pullout_factor / MANUAL_PULLOUT_FACTOR
    margin = result.margin or result.factor_of_safety
    if loss < 1 and (margin is None or margin * loss < 1):
        yield _PULLOUT_TWICE


def _surface_of(result: AnalysisResult, criterion: Criterion) -> Surface | None:
    if criterion.is_local:
        return next(failure.surface for failure in result.local if failure.kind == criterion.name)
    return result.surfaces_by_mode.get(criterion.name, result.surface)


def _has_tension(surface: Surface | None) -> bool:
    return surface is not None and any(layer.force > 0 for layer in surface.layer_forces)


def _is_limited_by_pullout(surface: Surface | None) -> bool:
    return surface is not None and any(layer.force > 0 and layer.limit != "rupture" for layer in surface.layer_forces)
