"""A job as tables: the matrix of margins, and a row for each run."""

from itertools import groupby

from slope._analysis.results import JobRun, Result, check_label
from slope._output import formatting, verdict
from slope._text import csv_text


def margin_rows(result: Result) -> list[list[str]]:
    """A head, then a row for each station: each scenario's margin and verdict, and what governs there.

    A job without stations has a row for each scenario.
    """
    first = result.runs[0]
    if first.station is None or first.scenario is None:
        head = ["scenario" if first.station is None else "station", "margin", "", "governs"]
        return [head, *([run.station or run.scenario or "", *_cells(run), _governs(run)] for run in result.runs)]
    stations = {name or "": list(runs) for name, runs in groupby(result.runs, lambda run: run.station)}
    scenarios = [cell for run in stations[first.station] for cell in (run.scenario or "", "")]
    rows = [["station", *scenarios, "governs"]]
    for name, runs in stations.items():
        worst = min(runs, key=JobRun._severity)
        governs = f"{worst.scenario}: {_governs(worst)}" if worst.result else ""
        rows.append([name, *(cell for run in runs for cell in _cells(run)), governs])
    return rows


def _cells(run: JobRun) -> tuple[str, str]:
    """Where nothing is required there is no margin, and the least factor of safety is shown, marked as such."""
    if run.result is None:
        return "invalid", ""
    if run.margin is None:
        return f"F = {formatting.factor(run._least_factor, 1.0)}", ""
    return formatting.factor(run.margin, 1.0), "" if run.passed else "FAIL"


def _governs(run: JobRun) -> str:
    return run.governs or ""


def station_check_rows(result: Result) -> list[list[str]]:
    """The worst check of each kind between each pair of neighbouring stations."""
    rows: dict[tuple[str, ...], list[str]] = {}
    for each in sorted(result.station_checks, key=lambda each: (each.check.passed, each.check.margin)):
        row = verdict.check_row(result, each.check)
        cells = [row.name, " to ".join(each.stations), each.scenario or "", row.value, row.required, row.status]
        rows.setdefault((row.name, *each.stations), cells)
    order = dict.fromkeys((check_label(each.check), *each.stations) for each in result.station_checks)
    return [rows[key] for key in order]


def runs_csv(result: Result) -> str:
    """A row for each run, with every digit of its margin."""
    columns = ("station", "distance", "scenario", "margin", "governs", "passed", "error")
    return csv_text([columns, *([getattr(run, name) for name in columns] for run in result.runs)])
