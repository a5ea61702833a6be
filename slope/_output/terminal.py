"""Results as aligned plain text."""

import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence

from mse import Step
from mse._interface import in_order
from slope._analysis import findings
from slope._analysis.analyze import input_warnings
from slope._analysis.results import Result
from slope._equilibrium.surface import Surface
from slope._model.plan import plan
from slope._model.project import Project
from slope._output import earthquakes, formatting, settlement_tables, verdict
from slope._output.headline import headline
from slope._output.quantities import cost_lines
from slope._section.build import cross_section
from slope._text import counted, printable

WIDTH = 110


def aligned(rows: Iterable[Sequence[str]], right: Iterable[int] = ()) -> list[str]:
    """Rows as lines with their columns aligned; those in `right` to the right. A short row is padded."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(_width(row[at]) for row in cells if at < len(row)) for at in range(max(map(len, cells), default=0))]
    right = set(right)
    lines = []
    for row in cells:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=False)]
        padded = [gaps[at] + cell if at in right else cell + gaps[at] for at, cell in enumerate(row) if widths[at]]
        lines.append("  ".join(padded).rstrip())
    return lines


def listed(heading: str, sentences: Sequence[str]) -> list[str]:
    """A heading over wrapped sentences; nothing when there are none."""
    wrapper = textwrap.TextWrapper(WIDTH, initial_indent="  - ", subsequent_indent="    ", break_on_hyphens=False)
    return ["", heading, *(wrapper.fill(printable(text)) for text in sentences)] if sentences else []


def project_text(project: Project) -> str:
    """What a valid project holds and will run, with its warnings."""
    section = cross_section(project)
    counts = {"soil": project.soils, "region": section.regions, "layer": section.layers, "load": section.loads}
    holds = ", ".join(counted(len(items), noun) for noun, items in counts.items())
    runs = [
        (
            f"  {run.label}",
            formatting.METHODS[run.analysis.method],
            formatting.surfaces(run.analysis),
            _targets(run.targets),
        )
        for run in plan(project)
    ]
    return "\n".join(
        [
            f"{printable(project.title) or 'The project'} is valid ({project.units} units): {holds}.",
            *aligned([(), ("It will run", "", "", "required"), *runs], right=(3,)),
            *listed("Warnings", [*input_warnings(project), *section.warnings]),
            *listed("Notes", section.notes),
        ]
    )


def _targets(targets: Mapping[str, float]) -> str:
    """As in "1.30" and "1.30, compound 1.50"."""
    named = [f"{'' if name == 'global' else name} {formatting.limit(value)}".strip() for name, value in targets.items()]
    return ", ".join(named) or "-"


def verdict_text(result: Result) -> str:
    """The short verdict: each check at its worst layer, each analysis, the warnings, and what governs."""
    table: list[Sequence[str]] = []
    if result.checks:
        table += [(), ("Design checks", "", "value", "required"), *map(_cells, verdict.check_rows(result))]
    table += [(), ("Global stability", "", "F", "required"), *map(_cells, verdict.analysis_rows(result))]
    facts = [f"{result.project.units} units", *([verdict.check_measure(result)] if result.checks else [])]
    lines = [
        f"{printable(result.project.title)} ({'; '.join(facts)})".lstrip(),
        *aligned(table, right=(2, 3)),
    ]
    if result._section.layers:
        lines.append(
            f"  Reinforcement forces: {'; '.join(dict.fromkeys(map(formatting.conventions, result.analyses)))}."
        )
    lines += aligned(earthquakes.yield_rows(result), right=(1, 2))
    lines += _settlement(result)
    lines += cost_lines(result)
    lines += listed("Not worked out", findings.reasons(result))
    lines += listed("Refused surfaces below the answer", verdict.refusals(result))
    lines += listed("Warnings", findings.warnings(result))
    return "\n".join([*lines, "", printable(str(headline(result)))])


def working_text(result: Result) -> str:
    """Every check's working in full, then each reported surface with its layer forces, then the notes."""
    noun = "slope" if result.project.reinforced_slope else "wall"
    lines = [f"Angles are in degrees, and forces are per unit length of {noun}."]
    for check in result.checks:
        row = verdict.check_row(result, check)
        title = f"{row.name} {row.detail}".strip()
        lines += ["", f"{title}: {row.value}, required {row.required}: {row.status}"]
        lines += [line for step in check.working for line in _step(step)]
        lines += [f"  Note: {text}" for text in (check.reason, *check.notes) if text]
    lines = [
        *map(printable, [*lines, *_settlement_working(result), *_surfaces(result), *_yielding(result)]),
        *listed("Notes", findings.notes(result)),
    ]
    return "\n".join([*lines, ""])


def _settlement(result: Result) -> list[str]:
    if not (result.settlement and (rows := settlement_tables.point_rows(result))):
        return []
    units = result.project.unit_system
    table = aligned([("", f"x ({units.length})", *settlement_tables.PARTS), *rows], right=range(1, 6))
    heading = f"Settlement ({settlement_tables.small_unit(units).label}), {settlement_tables.when(result.settlement)}"
    return ["", heading, *(f"  {printable(line)}" for line in (*table, *settlement_tables.remarks(result.settlement)))]


def _settlement_working(result: Result) -> Iterator[str]:
    """The net pressure, and the sublayers of the point that settles most. A check shows its own steps."""
    settlement = result.settlement
    if not (settlement and settlement._loaded and settlement.greatest):
        return
    loaded, units = settlement._loaded, result.project.unit_system

    def table(head: Sequence[str], rows: Iterable[Iterable[str | float | None]]) -> list[str]:
        cells = [
            [each if isinstance(each, str) else "-" if each is None else formatting.figures(each, 5) for each in row]
            for row in rows
        ]
        return [f"  {line}" for line in aligned([head, *cells], right=range(len(head)))]

    for base in loaded.bases:
        yield from (
            "",
            "Settlement: the pressure under the wall",
            *(line for step in in_order(base.steps) for line in _step(step)),
        )
    yield from ("", f"Settlement: the net pressure ({units.length}, {units.stress})")
    yield from table(("from x", "to x", "at start", "at end"), (strip[:4] for strip in loaded.pressure.strips))
    yield from ("", f"Settlement: the sublayers at x = {formatting.coordinate(settlement.greatest.x)} {units.length}")
    rows = [
        row.values()
        for part in loaded.under(settlement.greatest.x).parts
        for row in settlement_tables.sublayer_rows(part)
    ]
    yield from table(("soil", "y", "h", "p_0", "dp_z", "dp_x", "p_c", "s_e", "s_c"), rows)
    if settlement.limit is None:
        yield from ("", "Settlement: the total", *(line for step in settlement.working for line in _step(step)))


def _cells(row: verdict.Row) -> tuple[str, ...]:
    indent = "    " if row.is_indented else "  "
    return f"{indent}{row.name}", row.detail, row.value, row.required, row.status, row.remark


def _step(step: Step) -> Iterator[str]:
    value = f"{formatting.figures(step.value, 6)} {step.unit}".strip()
    meaning = f"{step.meaning} [{step.clause}]" if step.clause else step.meaning
    yield f"  {f'{step.symbol} = {value}':<30}  {meaning}"
    if step.formula:
        yield f"      = {step.formula}"
        yield f"      = {step.substituted}"


def _surfaces(result: Result) -> Iterator[str]:
    for analysis in result.analyses:
        if surface := analysis.surface:
            factor = formatting.factor(surface.factor_of_safety)
            yield from ("", f"{analysis.label}: F = {factor} by {formatting.METHODS[analysis.method]}")
            yield from _surface(result, surface)
        for each in findings.secondary_surfaces(analysis):
            yield from ("", f"{analysis.label}, {each.name}: F = {formatting.factor(each.factor_of_safety)}")
            yield from _surface(result, each.surface)


def _yielding(result: Result) -> Iterator[str]:
    for analysis, yielding in earthquakes.yielding_analyses(result):
        yield from ("", f"{analysis.name}: ky {'' if yielding.is_upper_bound else '= '}{earthquakes.ky_text(yielding)}")
        yield from (f"  At kh = {kh:.4f}, F = {formatting.factor(factor)}" for kh, factor in yielding.trials)
        yield from _surface(result, yielding.surface) if yielding.surface else ()
        for estimate in yielding.displacements:
            yield from ("", f"{analysis.name}: displacement by {estimate.name}")
            yield from (line for step in estimate.working for line in _step(step))


def _surface(result: Result, surface: Surface) -> list[str]:
    units = result.project.unit_system
    rows = [
        (f"  Layer {each.layer + 1}", formatting.point(each.point), f"{each.force:.2f} {units.force}", each.limit)
        for each in surface.layer_forces
    ]
    return [f"  Surface ({units.length}): {formatting.shape(surface)}", *aligned(rows, right=(2,))]


def _width(text: str) -> int:
    return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
