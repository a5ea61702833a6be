"""The cheapest layout as tables and sentences, for the terminal and the notebook."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import Any

from slope._analysis.bill import bill_of
from slope._analysis.findings import reasons
from slope._analysis.job_findings import valid_results
from slope._analysis.quantities import Items
from slope._output import formatting
from slope._output.headline import unstable_local_failures
from slope._output.optimum_json import remedies, section_to_dict
from slope._output.quantities import HEAD, item_rows, money
from slope._output.study_json import remaining_failures
from slope._output.study_summaries import Summary, Table, failure_cells
from slope._studies.optimize.answer import OptimumAnswer
from slope._text import counted

_LISTED = 8  # elevations in one cell


def optimum_summary(found: OptimumAnswer) -> Summary:
    """The layout and its cost; then what binds and what a cheaper step breaks, or else what still fails."""
    project = found._given
    sections = [section_to_dict(found, station) for station in found._sections]
    length = project.unit_system.length
    if project.stations:
        tables = [_layers_table(sections, length), _stations_table(sections, length)]
        if bill := bill_of(found.result):
            tables.append(_items_table(f"bill for {bill.length:g} {length}", bill.items))
    else:
        tables = [_layers_table(sections, length), _items_table(f"for each {length} of length", found.result._items)]
        tables += _margin_tables(sections[0], length) if found.passed else []
    unsolved = [reason for result in valid_results(found.result) for reason in reasons(result)]
    return Summary(
        title=f"{project.title} ({project.units} units)".lstrip(),
        tables=[*tables, *_failure_tables(found)],
        warnings=[*dict.fromkeys(unsolved), *found.warnings],
        headline=_headline(found, sections) if found.passed else _failure_headline(found),
    )


def _figure(value: float | None) -> str:
    return "" if value is None else formatting.figures(value)


def _elevations(layers: list[dict[str, Any]]) -> str:
    """Those of a long, evenly spaced zone are given by their rule."""
    levels = [each["elevation"] for each in layers]
    gaps = {round(above - below, 4) for below, above in zip(levels, levels[1:], strict=False)}
    if len(levels) > _LISTED and len(gaps) == 1:
        return f"{_figure(levels[0])} to {_figure(levels[-1])}, every {_figure(gaps.pop())}"
    return ", ".join(map(_figure, levels))


def _layers_table(sections: list[dict[str, Any]], length: str) -> Table:
    """From the top down, as a section is drawn."""
    rows = []
    for section in sections:
        layers = sorted(section["layers"], key=lambda each: not each["secondary"])
        zones = groupby(
            layers, lambda each: [each[key] for key in ("secondary", "product", "spacing", "length", "tier")]
        )
        for (secondary, product, spacing, own_length, _), zone in [(key, list(run)) for key, run in zones][::-1]:
            name = product + (f" at {_figure(spacing)} {length}" if spacing else "") + " (secondary)" * secondary
            rows.append([section["station"] or "", name, str(len(zone)), _figure(own_length), _elevations(zone)])
    station = "station" if sections[0]["station"] else ""
    return Table([[station, "product", "layers", f"length ({length})", f"elevations ({length})"], *rows], (2, 3))


def _items_table(title: str, items: Items) -> Table:
    return Table([(title, *map(str.lower, HEAD[1:])), *item_rows(items)], (2, 3, 4))


def _placed(row: dict[str, Any], length: str) -> str:
    name: str = row["name"]
    return name if row["elevation"] is None else f"{name} at {_figure(row['elevation'])} {length}"


def _in_scenarios(name: str, scenarios: list[str | None]) -> str:
    named = [each for each in scenarios if each]
    return f"{name} (scenario{'s' * (len(named) > 1)} {', '.join(named)})" if named else name


def _merged(rows: Iterable[tuple[str | None, tuple[str, ...]]]) -> list[tuple[str, ...]]:
    """A row that several scenarios share is given once, as the static rows of a scenario with an earthquake are."""
    scenarios: dict[tuple[str, ...], list[str | None]] = {}
    for scenario, row in rows:
        scenarios.setdefault(row, []).append(scenario)
    return [(_in_scenarios(name, own), *cells) for (name, *cells), own in scenarios.items()]


def _stations_table(sections: list[dict[str, Any]], length: str) -> Table:
    rows = [
        (
            each["station"],
            _figure(each["embedment"]),
            money(each["cost"]),
            formatting.factor(each["binds"][0]["margin"], 1.0),
            "pass" if each["passed"] else "FAIL",
            _in_scenarios(_placed(each["binds"][0], length), [each["binds"][0]["scenario"]]),
        )
        for each in sections
    ]
    return Table(
        [("station", f"embedment ({length})", f"cost for each {length}", "margin", "", "binds"), *rows], (1, 2, 3)
    )


def _figures(row: dict[str, Any]) -> tuple[str, str]:
    if row["required"] is None:
        return "", ""
    return formatting.factor(row["value"], row["required"]), formatting.limit(row["required"])


def _margin_tables(section: dict[str, Any], length: str) -> list[Table]:
    binds = _merged((row["scenario"], (_placed(row, length), *_figures(row))) for row in section["binds"])
    steps = [
        (step["change"], "" if step["saving"] is None else money(step["saving"]), step["breaks"], *_figures(step))
        for step in section["cheaper_steps"]
    ]
    thorough = _merged(
        (each["scenario"], (each["label"], formatting.factor(each["factor_of_safety"]), f"{each['surfaces']:,}"))
        for each in section["verification"]
    )
    return [
        Table([("what binds", "value", "required"), *binds], (1, 2)),
        Table([("the next cheaper step", "saves", "breaks", "value", "required"), *steps], (1, 3, 4)),
        Table([("with ten times the surfaces", "F", "surfaces"), *thorough], (1, 2)),
    ]


def _failure_tables(found: OptimumAnswer) -> Iterator[Table]:
    if failures := remaining_failures(found.result):
        yield Table([("still fails", "value", "required"), *map(failure_cells, failures)], (1, 2))
    if helps := remedies(found.result):
        yield Table([("what would help",), *((each,) for each in helps)])


def _headline(found: OptimumAnswer, sections: list[dict[str, Any]]) -> str:
    length = found._given.unit_system.length
    tried = counted(sum(each["layouts_tried"] for each in sections), "layout")
    if bill := bill_of(found.result):
        cost = f"The cheapest layouts found cost {money(bill.cost)} for {bill.length:g} {length}."
    elif found._given.stations:
        cost = "Each station has its layout. A bill needs two stations or more, each with its distance."
    else:
        embedment = f"{_figure(sections[0]['embedment'])} {length}"
        cost = (
            f"The cheapest layout found costs {money(found.cost)} for each {length}, with an embedment of {embedment}."
        )
    local = dict.fromkeys(each for result in valid_results(found.result) for each in unstable_local_failures(result))
    verified = (
        f"Verified in full, and with ten times the surfaces. The best of {tried} tried, and not a proven optimum."
    )
    return " ".join(["PASSES.", cost, verified, *local])


def _failure_headline(found: OptimumAnswer) -> str:
    names = dict.fromkeys(each["name"] for each in remaining_failures(found.result))
    closer = (f"{each.fault} in a closer search" for each in found._sections.values() if each.fault)
    stations = [name for name, each in found._sections.items() if name and not each.passed]
    place = f" at {counted(len(stations), 'station')}" if stations else ""
    return f"FAILS. No layout was found that passes{place}. The closest still fails {', '.join(names or closer)}."
