"""The summary's tables of design checks: the last line of each, with its source, and every layer's values."""

from collections.abc import Iterator

from markupsafe import Markup

from mse import Check, Step
from mse._interface import briefly_substituted
from slope._analysis import findings
from slope._analysis.results import Result, check_label
from slope._output import formatting, verdict
from slope._output.html import Cell, Table, typeset

ASD_MANUAL = "FHWA-NHI-00-043"
_LRFD_MANUAL = "FHWA-NHI-10-024"
_NO_ASD_RULE = ("lateral-squeeze", "service-bearing")
_MOST_LAYERS = 20


def check_tables(result: Result) -> Iterator[Table]:
    """Nothing for a section without checks."""
    if result.checks:
        yield _last_lines(result)
    if layers := [check for check in result.checks if check.elevation is not None]:
        yield _layers(result, layers)


def source(result: Result, check: Check) -> str:
    """The manual and the clauses that a check's last line rests on."""
    last = _last_step(check)
    clauses = [step.clause for step in (last, *last.inputs) if step.formula and step.clause] if last else []
    numbers = [each.removeprefix(_LRFD_MANUAL).strip() for each in clauses if each.startswith(_LRFD_MANUAL)]
    lrfd = " ".join([_LRFD_MANUAL, "; ".join(dict.fromkeys(filter(None, numbers)))]).strip()
    wall = result.project.wall
    if wall is None:
        return next((each for each in clauses if each.startswith("FHWA")), "FHWA-NHI-10-025")
    if wall.design == "lrfd":
        return lrfd
    if check.name in _NO_ASD_RULE:
        return f"No ASD rule was at hand; {lrfd}"
    return f"{ASD_MANUAL}; as in {lrfd}" if numbers else ASD_MANUAL


def outcome_cell(row: verdict.Row, with_required: bool = False) -> Cell:
    """A value that says so when it fails, since a print may be grey."""
    text = f"{row.brief_value} ({row.required})" if with_required and row.required != "-" else row.brief_value
    return Cell(f"FAIL {text}", "fail") if row.status == "FAIL" else Cell(text, "")


def _last_step(check: Check) -> Step | None:
    return next((step for step in reversed(check.results) if step.formula and step.value == check.value), None)


def _last_lines(result: Result) -> Table:
    rows = []
    meanings: dict[str, None] = {}
    for checks in findings.check_groups(result).values():
        check = findings.worst(checks)
        row = verdict.check_row(result, check)
        line: str = "not worked out" if check.value is None else ""
        if step := _last_step(check):
            line = typeset(f"{step.formula} = {briefly_substituted(step)}")
            meanings |= dict.fromkeys(map(_meaning, step.inputs))
        cited = Cell(source(result, check).replace("FHWA-", ""), "meaning")
        rows.append((f"{row.name} {row.detail}", cited, line, outcome_cell(row), row.required))
    return Table(
        title="Each check at its worst place",
        head=("Check", "Source (FHWA)", "Last line of its working", "Value", "Required"),
        rows=rows,
        text_columns=3,
        note=Markup("; ").join(meanings),
    )


def _meaning(step: Step) -> str:
    unit = f" ({step.unit})" if step.unit else ""
    return Markup("<b>{}</b> {}{}").format(typeset(step.symbol), step.meaning[:1].lower() + step.meaning[1:], unit)


def _layers(result: Result, checks: list[Check]) -> Table:
    layers: dict[tuple[float, int], dict[str, Check]] = {}
    for check in checks:
        layer = layers.setdefault((check.elevation or 0.0, check.tier), {})
        layer[check_label(check)] = findings.worst([check, layer.get(check_label(check), check)])
    worst_first = sorted(layers, key=lambda place: min(check.margin for check in layers[place].values()))
    shown = [layers[place] for place in sorted(worst_first[:_MOST_LAYERS], reverse=True)]
    labels = list(dict.fromkeys(map(check_label, checks)))
    rows = [
        (
            verdict.place(result, next(iter(layer.values()))).removeprefix("at "),
            _tension(layer),
            *(outcome_cell(verdict.check_row(result, layer[label])) if label in layer else "–" for label in labels),
        )
        for layer in shown
    ]
    hidden = len(layers) - len(shown)
    return Table(
        title="Each layer",
        head=("Layer at", "Static tension", *(label.replace("-", " ") for label in labels)),
        rows=rows,
        units=("", result.project.unit_system.force, *[""] * len(labels)),
        note=f"These are the {len(shown)} layers with the least margin. The working gives the other {hidden}."
        if hidden
        else "",
    )


def _tension(layer: dict[str, Check]) -> str:
    steps = layer["rupture"].working if "rupture" in layer else ()
    return next((formatting.figures(step.value) for step in reversed(steps) if step.symbol == "T_max"), "–")
