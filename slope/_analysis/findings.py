"""What a result comes to, gathered by name: its worst checks, its secondary surfaces, its reasons and its warnings."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from mse import Check
from slope._analysis.results import AnalysisResult, Result, check_label, severity
from slope._equilibrium.outcomes import LOCAL_KINDS
from slope._equilibrium.surface import Surface

LOCAL_NAMES = tuple(f"local-{kind}" for kind in LOCAL_KINDS.values())
REFUSED = "refused-root"
SLOPE_SCALE = "slope-scale"
SECONDARY_NAMES = (*LOCAL_NAMES, REFUSED, SLOPE_SCALE)


@dataclass(frozen=True)
class SecondarySurface:
    """A surface that a search reports beside its answer."""

    name: str  # one of SECONDARY_NAMES
    surface: Surface
    factor_of_safety: float

    @property
    def label(self) -> str:
        """Its name on a drawing or a page."""
        return "refused, not counted" if self.name == REFUSED else self.name


def check_groups(result: Result) -> dict[str, list[Check]]:
    """The checks by name and load case."""
    groups: dict[str, list[Check]] = {}
    for check in result.checks:
        groups.setdefault(check_label(check), []).append(check)
    return groups


def worst(checks: Iterable[Check]) -> Check:
    """The check that falls furthest short, or comes nearest to it."""
    return min(checks, key=severity)


def secondary_surfaces(analysis: AnalysisResult) -> list[SecondarySurface]:
    """Its local failures, its refused surface and its surface of the slope's own scale."""
    found = [SecondarySurface(f"local-{each.kind}", each.surface, each.factor_of_safety) for each in analysis.local]
    if refused := analysis.refused:
        found.append(SecondarySurface(REFUSED, refused.surface, refused.factor_of_safety))
    if surface := analysis.slope_scale:
        found.append(SecondarySurface(SLOPE_SCALE, surface, surface.factor_of_safety))
    return found


def reported_surfaces(result: Result) -> list[Surface]:
    """The critical surface of each analysis and of each of its modes, and the secondary surfaces."""
    found = [surface for each in result.analyses for surface in (each.surface, *each.surfaces_by_mode.values())]
    found += [each.surface for analysis in result.analyses for each in secondary_surfaces(analysis)]
    return [surface for surface in found if surface]


def reasons(result: Result) -> list[str]:
    """Why each check or analysis that could not be worked out has failed, with each reason once."""
    names: dict[str, dict[str, None]] = {}
    for check in result.checks:
        if check.reason:
            names.setdefault(check.reason, {})[check_label(check)] = None
    for analysis in result.analyses:
        if analysis.reason and not analysis.held:
            names.setdefault(analysis.reason, {})[analysis.label] = None
    return [f"{', '.join(labels)}: {reason}" for reason, labels in names.items()]


def warnings(result: Result) -> list[str]:
    """Every warning of the project and of its analyses, each once."""
    return _each_once(result.warnings, {each.label: each.warnings for each in result.analyses})


def notes(result: Result) -> list[str]:
    """Every note of the project and of its analyses, each once."""
    return _each_once(result.notes, {each.label: each.notes for each in result.analyses})


def _each_once(general: Sequence[str], by_label: Mapping[str, Sequence[str]]) -> list[str]:
    labels: dict[str, dict[str, None]] = {}
    for label, texts in by_label.items():
        for text in texts:
            labels.setdefault(text, {})[label] = None
    return [*general, *(f"{', '.join(names)}: {text}" for text, names in labels.items() if text not in general)]
