"""What the runs of a job have to say, with each sentence once and the runs that it belongs to."""

from collections.abc import Callable, Iterable, Sequence

from slope._analysis import findings
from slope._analysis.results import Result, StationCheck, check_label
from slope._analysis.settlement.stations import unchecked_stations
from slope._model.job import run_name

Names = tuple[str | None, str | None]  # of a run's station and scenario

_MOST_NAMED = 6  # stations, scenarios or runs before one sentence


def valid_results(result: Result) -> list[Result]:
    """The result of each valid run; for a project that is no job, its own."""
    return [run.result for run in result.runs if run.result] or [result]


def governs(result: Result) -> tuple[str, float | None]:
    """What governs a job and where, as in "bearing (station A, scenario flood)", and its margin."""
    if between := governing_station_check(result):
        return f"{check_label(between.check)} ({place_between(between)})", between.check.margin
    run = result.governing_run
    place = f" ({run_name(run.station, run.scenario)})" if run else ""
    return result.governs + place, result.governing.margin


def errors(result: Result) -> list[str]:
    """Why each invalid run is so."""
    return by_runs([((run.station, run.scenario), [run.error] if run.error else []) for run in result.runs])


def reasons(result: Result) -> list[str]:
    """Why each check or analysis of a valid run, or between two stations, could not be worked out."""
    between = [
        f"{place_between(each)}: {check_label(each.check)}: {each.check.reason}"
        for each in result.station_checks
        if each.check.reason
    ]
    return [*gathered(result, findings.reasons), *between]


def warnings(result: Result) -> list[str]:
    """The warnings of every run, and those of the job as a whole."""
    return [*gathered(result, findings.warnings), *unchecked_stations(result.runs)]


def gathered(result: Result, sentences: Callable[[Result], Iterable[str]]) -> list[str]:
    """The sentences that a function gives for each valid run."""
    return by_runs([((run.station, run.scenario), sentences(run.result) if run.result else []) for run in result.runs])


def by_runs(said: Sequence[tuple[Names, Iterable[str]]]) -> list[str]:
    """Each sentence once, after the runs that gave it. `said` holds every run of the job."""
    runs: dict[str, list[Names]] = {}
    for names, sentences in said:
        for sentence in dict.fromkeys(sentences):
            runs.setdefault(sentence, []).append(names)
    every = [names for names, _ in said]
    return [f"{runs_in_words(some, every)}: {sentence}" for sentence, some in runs.items()]


def runs_in_words(some: Sequence[Names], every: Sequence[Names]) -> str:
    """As in "every run", "scenario flood" and "stations A, B, scenario flood"."""
    stations, scenarios = (list(dict.fromkeys(names)) for names in zip(*some, strict=True))
    if len(stations) * len(scenarios) != len(some):
        return _listed([run_name(*names) for names in some], "; ")
    parts = []
    for kind, names, all_names in zip(
        ("station", "scenario"), (stations, scenarios), zip(*every, strict=True), strict=True
    ):
        if len(names) < len(set(all_names)):
            parts.append(f"{kind}{'s' if len(names) > 1 else ''} {_listed(names, ', ')}")
    return ", ".join(parts) or "every run"


def _listed(names: Sequence[str], separator: str) -> str:
    more = len(names) - _MOST_NAMED
    return separator.join(names[:_MOST_NAMED]) + (f" and {more:,} more" if more > 0 else "")


def governing_station_check(result: Result) -> StationCheck | None:
    """The worst check between stations, if it has less margin than every run."""
    worst = min(result.station_checks, key=lambda each: (each.check.passed, each.check.margin), default=None)
    margin = result.governing.margin
    return worst if worst and (margin is None or worst.check.margin < margin) else None


def place_between(each: StationCheck) -> str:
    """As in "stations A to B, scenario flood"."""
    return ", ".join(filter(None, [f"stations {' to '.join(each.stations)}", run_name(None, each.scenario)]))
