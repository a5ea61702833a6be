"""What the report says of each global analysis: its surface, map, layer forces, rejections and slices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from slope._analysis import findings
from slope._analysis.results import AnalysisResult, Result
from slope._equilibrium.surface import Surface
from slope._output import formatting, verdict
from slope._output.html import Cell, Table, data_uri
from slope._output.plots.safety_map import map_cases
from slope._output.plots.slices import draw_slices
from slope._output.report.check_summary import outcome_cell
from slope._output.report.interactive_map import InteractiveMap, interactive_map

_MOST_SLICES = 150
_MOST_POINTS = 5
_SLICE_COLUMNS = {  # the heading and the quantity of each
    "x_downhill": ("x", "length"),
    "y_downhill": ("y", "length"),
    "width": ("b", "length"),
    "base_angle": ("α", "angle"),
    "cohesion": ("c", "stress"),
    "friction_angle": ("φ", "angle"),
    "pore_pressure": ("u", "stress"),
    "weight": ("W", "force"),
    "load_x": ("Qx", "force"),
    "load_y": ("Qy", "force"),
    "reinforcement_x": ("Tx", "force"),
    "reinforcement_y": ("Ty", "force"),
    "moment": ("M", "moment"),
    "normal_force": ("N", "force"),
    "shear_force": ("S", "force"),
    "interslice_normal": ("E", "force"),
    "interslice_shear": ("X", "force"),
}
_SLICE_NOTE = (
    "Downhill slice first. (x, y) is the downhill end of its base, b its width, α the rise of its base and W its"
    " weight. Q is the force of loads, ponds and the earthquake, and T that of the layers as mobilised. M is the"
    " moment of W, Q and T about the middle of the base, anticlockwise. N and S are the total normal and the shear"
    " force on the base, with S = (c l + (N − u l) tan φ) / F and l = b / cos α. E and X are the normal and shear"
    " force on its uphill side. A column that is zero throughout is left out."
)


@dataclass(frozen=True)
class Panel:
    """One analysis. On screen, one shows at a time."""

    name: str
    title: str
    row: verdict.Row
    facts: Sequence[tuple[str, str]]
    safety_map: InteractiveMap | None
    tables: Sequence[Table]
    warnings: Sequence[str]


@dataclass(frozen=True)
class SlicePart:
    """The slices of one critical surface. A table that is too long to print is None."""

    title: str
    picture: str
    table: Table | None


def surface_table(result: Result) -> Table:
    """For the summary: where each critical surface lies."""
    rows = []
    for analysis in result.analyses:
        row = verdict.analysis_row(analysis)
        surface = analysis.surfaces_by_mode.get(analysis.governing.name) if analysis.governing else None
        if analysis.governing and analysis.governing.is_local:
            surface = next(each.surface for each in analysis.local if each.kind == analysis.governing.name)
        surface = surface or analysis.surface
        where = _brief_shape(surface) if surface else analysis.reason or ""
        rows.append((analysis.label, formatting.METHODS[analysis.method], where, outcome_cell(row), row.required))
    head = (
        "Analysis",
        "Method",
        f"Surface with the least margin ({result.project.unit_system.length})",
        "F",
        "Required",
    )
    return Table(title="", head=head, rows=rows, text_columns=3)


def _brief_shape(surface: Surface) -> str:
    def point(xy: tuple[float, float]) -> str:
        return "({:.2f}, {:.2f})".format(*(round(each, 2) + 0.0 for each in xy))

    if surface.center and surface.radius:
        return f"centre {point(surface.center)}, radius {surface.radius:.2f}, from {formatting.ends(surface)}"
    if len(surface.points) > _MOST_POINTS:
        return f"{len(surface.points)} points, from {formatting.ends(surface)}"
    return ", ".join(map(point, surface.points))


def case_maps(result: Result) -> Iterator[tuple[str, InteractiveMap]]:
    """For the summary: the map of each load case's searches together."""
    for case, searches in map_cases(result.analyses).items():
        yield f"the {case} searches", interactive_map(result, searches)


def panels(result: Result) -> Iterator[Panel]:
    """Each analysis in full."""
    for analysis in result.analyses:
        yield Panel(
            name=analysis.label,
            title=_title(analysis),
            row=verdict.analysis_row(analysis),
            facts=list(_facts(result, analysis)),
            safety_map=interactive_map(result, [analysis]) if analysis.safety_map else None,
            tables=[
                *_modes(result, analysis),
                *_secondary(result, analysis),
                *_conventions(analysis),
                *_layer_tables(result, analysis),
                *_rejections(analysis),
            ],
            warnings=analysis.warnings,
        )


def slice_parts(result: Result) -> Iterator[SlicePart]:
    """Those of each analysis that has a surface."""
    for analysis in result.analyses:
        if surface := analysis.surface:
            table = _slices(result, surface) if len(surface.slices["width"]) <= _MOST_SLICES else None
            yield SlicePart(_title(analysis), data_uri(draw_slices(result, analysis, surface), "svg"), table)


def _title(analysis: AnalysisResult) -> str:
    return f"{analysis.label}: {formatting.surfaces(analysis.settings)} by {formatting.METHODS[analysis.method]}"


def _facts(result: Result, analysis: AnalysisResult) -> Iterator[tuple[str, str]]:
    yield "Load case", ", ".join(filter(None, [analysis.load_case, formatting.seismic_coefficients(analysis)]))
    if result._section.layers:
        yield "Reinforcement forces", formatting.conventions(analysis)
    if not (surface := analysis.surface):
        yield "No factor of safety", analysis.reason or ""
        return
    name = "Critical surface" if analysis.settings.search else "Surface"
    yield f"{name} ({result.project.unit_system.length})", formatting.shape(surface)
    yield "Mechanism", ", ".join(filter(None, [surface.mode, f"sliding to the {surface.direction}"]))
    if surface.interslice_angle is not None:
        angle = f"{surface.interslice_angle:.2f}°"
        yield "Interslice angle", angle if analysis.method == "spencer" else f"{angle} at most"


def _modes(result: Result, analysis: AnalysisResult) -> Iterator[Table]:
    if not (analysis.settings.search and analysis.surfaces_by_mode):
        return
    rows = []
    for mode, surface in analysis.surfaces_by_mode.items():
        required = verdict.required_of(analysis, surface)
        factor = Cell(formatting.factor(surface.factor_of_safety, required), "strong")
        rows.append((mode, formatting.shape(surface), factor, formatting.limit(required)))
    head = ("Mode", f"Surface ({result.project.unit_system.length})", "F", "Required")
    yield Table(title="The least factor of each mode", head=head, rows=rows, text_columns=2)


def _secondary(result: Result, analysis: AnalysisResult) -> Iterator[Table]:
    rows = [
        (each.label, formatting.shape(each.surface), Cell(formatting.factor(each.factor_of_safety), "strong"))
        for each in findings.secondary_surfaces(analysis)
    ]
    if rows:
        head = ("Kind", f"Surface ({result.project.unit_system.length})", "F")
        refused = analysis.refused
        note = f"The refused surface is not counted: {verdict.plain_reason(refused.reason)}." if refused else ""
        yield Table(title="Surfaces reported apart", head=head, rows=rows, text_columns=2, note=note)


def _conventions(analysis: AnalysisResult) -> Iterator[Table]:
    rows = [
        (
            each.name,
            Cell(each.setting, "key"),
            Cell(formatting.factor(each.factor_of_safety), "strong"),
            "would pass" if each.passed else "would fail",
        )
        for each in analysis.conventions
    ]
    if rows:
        head = ("Convention", "Setting", "F", "")
        yield Table(title="The same analysis under another convention", head=head, rows=rows, text_columns=2)


def _layer_tables(result: Result, analysis: AnalysisResult) -> Iterator[Table]:
    """The critical surface's, then those of the other modes that cross a layer."""
    if (critical := analysis.surface) and result._section.layers:
        yield _layer_forces(result, critical, "critical" if analysis.settings.search else "given")
        for mode, surface in analysis.surfaces_by_mode.items():
            if mode != critical.mode and surface.layer_forces:
                yield _layer_forces(result, surface, mode)


def _layer_forces(result: Result, surface: Surface, which: str) -> Table:
    units = result.project.unit_system
    forces = surface.layer_forces[::-1]
    fronts = iter(formatting.column([each.front_pullout for each in forces if each.front_pullout is not None]))
    columns: list[Sequence[str | Cell]] = [
        [str(each.layer + 1) for each in forces],
        [each.limit for each in forces],
        [formatting.point(each.point) for each in forces],
        formatting.column([each.rupture for each in forces]),
        formatting.column([each.rear_pullout for each in forces]),
        ["–" if each.front_pullout is None else next(fronts) for each in forces],
        [Cell(text, "strong") for text in formatting.column([each.force for each in forces])],
    ]
    rows = list(zip(*columns, strict=True))
    total = formatting.figures(sum(each.force for each in surface.layer_forces))
    note = f"The force is the least of the three limits, before any division by F. In all: {total} {units.force}."
    head = ("Layer", "Limit", "Crossed at", "Rupture", "Rear pullout", "Connection + front pullout", "Force")
    labels = ("", "", units.length, *[units.force] * 4)
    title = f"Layer forces on the {which} surface"
    return Table(
        title=title, head=head, rows=rows, text_columns=2, units=labels, note=note if rows else "It crosses no layer."
    )


def _rejections(analysis: AnalysisResult) -> Iterator[Table]:
    if analysis.settings.search:
        tried = analysis.surfaces_tried
        rejected = analysis.surfaces_rejected
        counts = {"Tried": tried, "Solved": tried - sum(rejected.values())}
        counts |= {f"Rejected: {reason}": count for reason, count in rejected.items()}
        rows = [(name, f"{count:,}", f"{count / max(tried, 1):.1%}") for name, count in counts.items()]
        yield Table("Surfaces tried and rejected", ("Surfaces", "Number", "Share"), rows)


def _slices(result: Result, surface: Surface) -> Table:
    head = ["No."]
    units = [""]
    columns = [[str(number + 1) for number in range(len(surface.slices["width"]))]]
    for name, (heading, quantity) in _SLICE_COLUMNS.items():
        values = surface.slices[name]
        rounding = 1e-9 * surface.slices["weight"].max() if quantity in ("force", "moment") else 0.0
        if quantity == "length" or (np.abs(values) > rounding).any():
            numbers = values.tolist()
            columns.append(
                list(map(formatting.coordinate, numbers)) if quantity == "length" else formatting.column(numbers)
            )
            head.append(heading)
            units.append(result.project.unit_system.label(quantity))
    return Table(
        title="Slices", head=head, rows=list(zip(*columns, strict=True)), text_columns=1, units=units, note=_SLICE_NOTE
    )
