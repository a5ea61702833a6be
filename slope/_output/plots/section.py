"""The picture of the section, with its critical surfaces."""

from collections.abc import Sequence
from typing import Any

from slope._analysis.findings import SecondarySurface, secondary_surfaces
from slope._analysis.results import AnalysisResult, Result
from slope._equilibrium.surface import Surface
from slope._model.project import Project
from slope._output import formatting, verdict
from slope._output.plots.drawing import Drawing, draw_legend, legend_height, structure_legend_count, view, view_height
from slope._output.plots.figure import FAINT, Picture, shortened, styled, titled
from slope._output.plots.window import window_for
from slope._section.build import cross_section
from slope._section.cross_section import CrossSection

_LEGEND_LETTERS = 57


def draw_section(subject: Project | Result) -> Picture:
    """The section to scale. A result adds the critical surface of each analysis."""
    if isinstance(subject, Project):
        return _draw(subject, cross_section(subject), (), "Section to scale")
    subtitle = with_seismic_coefficients(
        "Section to scale, with the factor of safety F of each critical surface", subject.analyses
    )
    return _draw(subject.project, subject._section, subject.analyses, subtitle)


@styled()
def _draw(project: Project, section: CrossSection, analyses: Sequence[AnalysisResult], subtitle: str) -> Picture:
    named = critical_surfaces(analyses)
    secondary = least_secondary_surfaces(analyses)
    surfaces = [*(surface for _, surface in named), *(each.surface for _, each in secondary)]
    window = window_for(project, section, surfaces)
    below = legend_height(
        len({region.soil for region in section.regions}) + structure_legend_count(project, section), len(surfaces)
    )
    figure = titled(below + view_height(window), project.title, subtitle)
    drawing = view(figure, below, project, section, window)
    drawing.soils()
    drawing.structure()
    _dimension_heights(drawing)
    draw_legend(figure, drawing.surfaces(named, secondary), 0, below)
    draw_legend(figure, drawing.legend, 1 if surfaces else 0, below)
    return figure


def critical_surfaces(analyses: Sequence[AnalysisResult]) -> list[tuple[str, Surface]]:
    """Each analysis's surface with its line for the legend, the least margin first."""
    ranked = sorted(analyses, key=lambda each: (each.margin is None, each.margin or each.factor_of_safety or 0))
    return [(legend_text(each.label, each.surface, each), each.surface) for each in ranked if each.surface]


def least_secondary_surfaces(analyses: Sequence[AnalysisResult]) -> list[tuple[str, SecondarySurface]]:
    """The least of each name, with its line for the legend. Each search's own map shows the rest."""
    found = [(analysis.label, each) for analysis in analyses for each in secondary_surfaces(analysis)]
    least: dict[str, tuple[str, SecondarySurface]] = {}
    for label, each in sorted(found, key=lambda pair: pair[1].factor_of_safety):
        text = f"{each.label} ({shortened(label, 24)}): F = {formatting.factor(each.factor_of_safety)}"
        least.setdefault(each.name, (text, each))
    return list(least.values())


def legend_text(name: str, surface: Surface, analysis: AnalysisResult) -> str:
    """As in "circular (Bishop): F = 1.536 ≥ 1.30"."""
    value = surface.factor_of_safety
    required = verdict.required_of(analysis, surface)
    method = "" if analysis.method in name.lower() else f" ({formatting.METHODS[analysis.method]})"
    text = f"{method}: F = {formatting.factor(value, required)}"
    if required is not None:
        text += f" ≥ {formatting.limit(required)}" if value >= required else f" < {formatting.limit(required)}, fails"
    return shortened(name, _LEGEND_LETTERS - len(text)) + text


def with_seismic_coefficients(subtitle: str, analyses: Sequence[AnalysisResult]) -> str:
    """The subtitle, with the seismic coefficients of any analysis that has them."""
    coefficients = next(filter(None, map(formatting.seismic_coefficients, analyses)), None)
    return f"{subtitle}; seismic {coefficients}" if coefficients else subtitle


def _dimension_heights(drawing: Drawing) -> None:
    structure = drawing.project.structure
    if structure is None:
        return
    axes = drawing.axes
    looks_left = structure.faces == "left"
    gap = 0.03 * drawing.window.width * (1 if looks_left else -1)
    for face in drawing.section.held_faces[: 1 + len(structure.tiers)]:
        (toe, base), (_, top) = face.foot, face.top
        x = toe - gap
        ends: dict[str, Any] = {"marker": "_", "ms": 7, "mew": 0.6}
        axes.plot([x, x], [base, top], color=FAINT, lw=0.6, zorder=3, **ends)
        text = f"{top - base:g} {drawing.project.unit_system.length}"
        side = "right" if looks_left else "left"
        axes.text(x - 0.15 * gap, (base + top) / 2, text, rotation=90, ha=side, va="center", size=8)
