"""Runs every scenario at every station, and joins the runs into one result."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from threading import Event

from slope._analysis.analyze import analyze, check_threads
from slope._analysis.job_runs import Pairing, no_valid_run, pairings, run_project
from slope._analysis.results import JobRun, Result
from slope._analysis.settlement.stations import differential_checks, unchecked_stations
from slope._errors import ProjectError
from slope._model.project import Project

Progress = Callable[[str, float | None], None]


def analyze_job(
    project: Project,
    *,
    threads: int | None = None,
    safety_maps: bool = True,
    progress: Progress | None = None,
    conventions: bool = True,
    governing_map: bool = False,
    start_from: Result | None = None,
    cancel: Event | None = None,
) -> Result:
    """`analyze`, for a project that may be a job. `governing_map` paints the maps of the run that governs alone."""
    plain = partial(analyze, conventions=conventions, cancel=cancel)
    if not project._is_job:
        maps = safety_maps or governing_map
        return plain(project, threads=threads, safety_maps=maps, progress=progress, start_from=start_from)
    check_threads(threads)
    tell = progress or (lambda _message, _fraction: None)
    chosen = pairings(project)
    solve = partial(_solved, project, partial(plain, progress=partial(_news_only, tell)), start_from)
    runs = _all_runs(partial(solve, safety_maps=safety_maps), chosen, threads, tell)
    governing = min(runs, key=JobRun._severity)
    if governing.result is None:
        raise no_valid_run(project, chosen[0].names, runs[0].error)
    if governing_map and not safety_maps:
        index = runs.index(governing)
        governing = runs[index] = solve(chosen[index], threads, safety_maps=True)
    assert governing.result
    return replace(
        governing.result,
        job=project,
        runs=tuple(runs),
        station_checks=differential_checks(runs),
        warnings=(*governing.result.warnings, *unchecked_stations(runs)),
    )


def _all_runs(
    solve: Callable[[Pairing, int | None], JobRun], chosen: Sequence[Pairing], threads: int | None, tell: Progress
) -> list[JobRun]:
    """The runs in order, side by side on threads: the kernels release the GIL, and a process is slow to start."""
    from slope._search.threads import available_cores

    runs: list[JobRun] = []

    def record(run: JobRun) -> None:
        runs.append(run)
        tell(f"{len(runs):,} of {len(chosen):,} runs", len(runs) / len(chosen))

    cores = threads or available_cores()
    while len(runs) < len(chosen) and (cores == 1 or not any(run.result for run in runs)):
        record(solve(chosen[len(runs)], cores))  # the first valid run loads the solver for the rest
    if rest := chosen[len(runs) :]:
        pool = ThreadPoolExecutor(min(cores, len(rest)))
        try:
            for run in pool.map(solve, rest, [max(cores // len(rest), 1)] * len(rest)):
                record(run)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
    return runs


def _solved(
    project: Project,
    solve: Callable[..., Result],
    start_from: Result | None,
    pairing: Pairing,
    threads: int | None,
    *,
    safety_maps: bool,
) -> JobRun:
    station, scenario = pairing.names
    run = JobRun(station=station, scenario=scenario, distance=pairing.station.distance if pairing.station else None)
    same = (
        each.result
        for each in (start_from.runs if start_from else ())
        if (each.station, each.scenario) == pairing.names
    )
    earlier = next(same, None) or start_from
    try:
        result = solve(run_project(project, pairing), threads=threads, safety_maps=safety_maps, start_from=earlier)
    except ProjectError as error:
        return replace(run, error=str(error))
    return replace(run, result=result)


def _news_only(tell: Progress, message: str, fraction: float | None) -> None:
    if fraction is None:
        tell(message, None)
