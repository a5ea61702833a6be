"""Studies as tables and sentences, for the terminal and the notebook."""

import json
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from slope._analysis.findings import LOCAL_NAMES, REFUSED
from slope._analysis.results import Result
from slope._output import formatting, terminal
from slope._output.quantities import money
from slope._output.study_json import remaining_failures
from slope._studies.columns import columns_named, has_targets, is_cost_column, reserved_names
from slope._studies.design import DesignAnswer
from slope._studies.distributions import described
from slope._studies.estimates import CONFIDENCE, Estimate
from slope._studies.outcome import SEPARATOR
from slope._studies.reliability import ReliabilityAnswer
from slope._studies.sweep import SweepRows
from slope._studies.warnings import gathered
from slope._text import counted, printable

_MOST_ROWS = 40
_MOST_ANALYSES = 6


class Table(NamedTuple):
    """Rows of text under their head, and the columns that hold numbers."""

    rows: Sequence[Sequence[str]]
    numbers: Sequence[int] = ()


class Summary(NamedTuple):
    """What a study has to say."""

    title: str
    tables: Sequence[Table]
    warnings: Sequence[str]
    headline: str


def summary_text(summary: Summary) -> str:
    """For the terminal, which ends on the headline."""
    lines = [printable(summary.title)]
    for table in summary.tables:
        lines += ["", *(f"  {line}".rstrip() for line in terminal.aligned(table.rows, table.numbers))]
    return "\n".join([*lines, *terminal.listed("Warnings", summary.warnings), "", printable(summary.headline)])


def sweep_summary(rows: SweepRows) -> Summary:
    """The rows, or the two ends of many, with the analyses' factors; and a count of the verdicts."""
    is_judged = has_targets(rows.project)
    counts = Counter(_status(row, is_judged) for row in rows)
    kinds = {"pass": "pass", "FAIL": "fail", "": "have no required value", "error": "could not be run"}
    tally = ", ".join(f"{counts[status]:,} {said}" for status, said in kinds.items() if counts[status])
    headline = f"{counted(len(rows), 'variant')}: {tally}."
    for name, factors in rows._rows.numbers(_caveat_columns(rows)).items():
        if unstable := int((factors < 1).sum()):
            headline += f" {name} is below 1 in {unstable:,}."
    return Summary(
        title=_title(rows),
        tables=[_rows_table(rows, range(len(rows)))],
        warnings=[*gathered(rows, "error", "variant"), *gathered(rows, "warnings", "variant")],
        headline=headline,
    )


def _caveat_columns(rows: SweepRows) -> list[str]:
    """Those of the local failures and refused roots, which a row that passes may still have below 1."""
    return columns_named(rows._rows.factors, (*LOCAL_NAMES, REFUSED))


def design_summary(found: DesignAnswer, closest: Result | None) -> Summary:
    """The steps around the answer. Without one, `closest` is the run of the nearest step, to say what still fails."""
    rows = found.rows
    steps = _rows_table(rows, range(len(rows))[max(found._index - 2, 0) : found._index + 3])
    if closest is None:
        return Summary(title=_title(rows), tables=[steps], warnings=found.warnings, headline=_design_headline(found))
    value = _step_value(found, found._index)
    failures = remaining_failures(closest)
    cells = [failure_cells(each) for each in failures]
    error = rows[found._index]["error"]
    tried = f"from {_step_value(found, 0)} to {_step_value(found, -1)}"
    names = ", ".join(dict.fromkeys(each["name"] for each in failures))
    return Summary(
        title=_title(rows),
        tables=[steps, Table([(f"still fails at {value}", "value", "required"), *cells], numbers=(1, 2))],
        warnings=[*(error.split(SEPARATOR) if error else ()), *found.warnings],
        headline=f"No {found.key} {tried} passes. The closest, {value}, still fails {names}.",
    )


def failure_cells(failure: dict[str, Any]) -> tuple[str, str, str]:
    name = f"{failure['name']} ({failure['place']})" if "place" in failure else failure["name"]
    return name, formatting.factor(failure["value"], failure["required"]), formatting.limit(failure["required"])


def _design_headline(found: DesignAnswer) -> str:
    rows = found.rows
    beyond = found._index + 1 if found.greatest else found._index - 1
    fails_beyond = 0 <= beyond < len(rows) and rows[beyond]["governs"]
    why = f": it fails at {_shown(rows[beyond][found.key])}" if fails_beyond else ""
    end = "greatest" if found.greatest else "least"
    headline = f"The {end} {found.key} that passes is {_step_value(found, found._index)}. {found.governs} governs{why}."
    for name in _caveat_columns(rows):
        factor = rows[found._index][name]
        if factor is not None and factor < 1:
            headline += f" {name} is {formatting.factor(factor, 1.0)} there, and is not counted."
    return headline


def _step_value(found: DesignAnswer, index: int) -> str:
    return f"{_shown(found.rows[index][found.key])} {found.rows.project.unit_at(found.key)}".strip()


def reliability_summary(found: ReliabilityAnswer) -> Summary:
    """The inputs in rank, and each mode's probability."""
    project = found.rows.project
    overall = found.overall
    inputs = [(key, _distribution_text(found, key), f"{value:+.2f}") for key, value in overall.ranking]
    head = (
        "mode",
        "mean F",
        "sd",
        "least",
        "failures",
        "probability",
        f"{CONFIDENCE:.0%} interval",
        "index",
        "lognormal",
    )
    modes = [_mode_cells(name, each) for name, each in (*found.modes.items(), ("any mode", overall))]
    tables = [Table([("input", "distribution", "rank correlation"), *inputs], (2,)), Table([head, *modes], range(1, 9))]
    if found.correlation:
        pairs = [(*pair, f"{value:g}") for pair, value in found.correlation.items()]
        tables.insert(1, Table([("correlated", "with", "coefficient"), *pairs], (2,)))
    headline = f"{probability_sentence(overall)}."
    if has_targets(project):
        headline += f" {percent(found.below_required)} of the samples are below a required value."
    title = f"{_title(found.rows)}: {len(found.rows):,} Latin hypercube samples, seed {found.seed}"
    return Summary(title=title, tables=tables, warnings=found.warnings, headline=headline)


def probability_sentence(found: Estimate) -> str:
    """The probability with its interval and its index; where no sample failed, only what the interval allows."""
    low, high = map(percent, found.interval)
    if not found.probability:
        return f"Probability of failure under {high} ({CONFIDENCE:.0%} interval); reliability index {_index(found)}"
    interval = f"{CONFIDENCE:.0%} interval {low} to {high}"
    return f"Probability of failure {percent(found.probability)} ({interval}); reliability index {_index(found)}"


def _distribution_text(found: ReliabilityAnswer, key: str) -> str:
    """An input's distribution in words."""
    kind, *numbers = described(found.inputs[key]).items()
    given = ", ".join(f"{name} {formatting.figures(value)}" for name, value in numbers if value is not None)
    return f"{kind[1]}: {given} {found.rows.project.unit_at(key)}".strip()


def percent(share: float) -> str:
    """To three figures, and never 100% for less than all."""
    return f"{formatting.figures(100 * share, 3 if share < 0.999 else 6)}%"


def _title(rows: SweepRows) -> str:
    return f"{rows.project.title} ({rows.project.units} units)".lstrip()


def _rows_table(rows: SweepRows, indices: range) -> Table:
    others = reserved_names(rows.project)
    analyses = [name for name in rows._rows.factors if name.removesuffix("-seismic") not in others]
    costs = [name for name in analyses if is_cost_column(rows.project, name)]
    analyses = [name for name in analyses if name not in costs][:_MOST_ANALYSES] + _caveat_columns(rows) + costs[:1]
    inputs = rows._rows.inputs
    is_judged = has_targets(rows.project)

    def cells(index: int) -> list[str]:
        row = rows[index]
        factors = [money(row[name]) if name in costs else formatting.factor(row[name]) for name in analyses]
        margin = formatting.factor(row["margin"], 1.0)
        return [
            *(_shown(row[name]) for name in inputs),
            *factors,
            margin,
            _status(row, is_judged),
            row["governs"] or "",
        ]

    if len(indices) <= _MOST_ROWS:
        body = [*map(cells, indices)]
    else:
        body = [*map(cells, indices[:5]), ["…"], *map(cells, indices[-5:])]
    head = [*inputs, *analyses, "margin", "", "governs"]
    return Table([head, *body], range(len(head) - 2))


def _status(row: dict[str, Any], is_judged: bool) -> str:
    if row["governs"] is None:
        return "error"
    if not row["passed"]:
        return "FAIL"
    return "pass" if is_judged or row["margin"] is not None else ""


def _shown(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    shown = "" if value is None else value if isinstance(value, str) else json.dumps(value)
    return shown if len(shown) <= 30 else f"{shown[:29]}…"


def _mode_cells(name: str, found: Estimate) -> tuple[str, ...]:
    failures = f"{found.failures:,}"
    if found.unsolved:
        failures += f" + {found.unsolved:,} unsolved"
    interval = " to ".join(map(percent, found.interval))
    lognormal = "-" if found.lognormal_index is None else f"{found.lognormal_index:.2f}"
    factors = map(formatting.factor, (found.mean, found.sd, found.least))
    return name, *factors, failures, percent(found.probability), interval, _index(found), lognormal


def _index(found: Estimate) -> str:
    if found.reliability_index is not None:
        return f"{found.reliability_index:.2f}"
    low, high = found.index_interval
    return f"> {low:.2f}" if low is not None else f"< {high:.2f}" if high is not None else "-"
