"""Lays out each station of a job, on this machine's cores or on a cluster."""

import json
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing
from threading import Event
from typing import Any

from slope._analysis.projects import derived, project_from_dict
from slope._errors import Cancelled, ProjectError
from slope._model.changes import changed
from slope._model.job import Station
from slope._model.project import Project
from slope._studies.execution.cluster import connected, solve_on_cluster
from slope._studies.execution.job import Job, Progress
from slope._studies.execution.local import solve_locally
from slope._studies.optimize.section import SectionAnswer, cheapest_layout
from slope._studies.optimize.space import Space
from slope._studies.outcome import Outcome
from slope._studies.run import RunOptions


class _StationJob(Job):
    """Its variants are stations, by their place in the job."""

    def solve(self, changes: Mapping[str, Any], threads: int = 1, progress: Progress | None = None) -> Outcome:
        if not changes:  # a cluster's warm-up
            return super().solve(changes, threads, progress)
        job = project_from_dict(json.loads(self.project_json))
        section = _section(job, job.stations[changes["station"]] if job.stations else None)
        try:
            answer, result = cheapest_layout(section, threads, progress or (lambda _message, _fraction: None), None)
        except ProjectError as error:
            return Outcome({}, error=str(error))
        return Outcome({"cost": result.cost}, answer=answer)


def station_answers(job: Project, options: RunOptions, cancel: Event | None) -> list[SectionAnswer]:
    """An answer for each station; for a project without any, one. A station that cannot be laid out is refused."""
    stations = job.stations or (None,)
    sections = [_checked_section(job, station) for station in stations]
    answers = []
    with ExitStack() as stack:
        if cancel and options.scheduler is None:
            outcomes = _in_this_process(sections, options, cancel)
        else:
            outcomes = _elsewhere(job, len(stations), options, stack)
        for station, outcome in zip(stations, outcomes, strict=True):
            if cancel and cancel.is_set():
                raise Cancelled
            if outcome.error:
                raise ProjectError(outcome.error, f"station {station.name!r}" if station else None)
            answers.append(outcome.answer)
            options.report(f"{len(answers)} of {len(stations)} stations", 0.95 * len(answers) / len(stations))
    return answers


def _in_this_process(sections: list[Project], options: RunOptions, cancel: Event) -> Iterator[Outcome]:
    """An event cannot reach another process."""
    for done, section in enumerate(sections):

        def progress(message: str, fraction: float | None, done: int = done) -> None:
            options.report(message, None if fraction is None else 0.95 * (done + fraction) / len(sections))

        yield Outcome({}, answer=cheapest_layout(section, options.workers, progress, cancel)[0])


def _elsewhere(job: Project, count: int, options: RunOptions, stack: ExitStack) -> Iterator[Outcome]:
    sent = _StationJob.of(job, ())
    variants = ({"station": index} for index in range(count))
    if options.scheduler is None:
        return stack.enter_context(closing(solve_locally(sent, variants, count, options.workers, options.report)))
    client = stack.enter_context(connected(options.scheduler))
    return stack.enter_context(closing(solve_on_cluster(sent, variants, count, client, options.report)))


def job_values(job: Project, answers: list[SectionAnswer]) -> dict[str, Any]:
    """The keys that give each station its layout, in place of any that it had."""
    if not job.stations:
        return answers[0].values
    stations = []
    for station, answer in zip(job.stations, answers, strict=True):
        keys = station.model_dump(mode="json", exclude_unset=True, exclude_none=True)

        def stays(path: str, chosen: Mapping[str, Any] = answer.values) -> bool:
            return not (path in chosen or "layers" in job._places(job.to_dict(), path)[0].steps[1:4:2])

        keys["set"] = {path: value for path, value in station.set.items() if stays(path)} | answer.values
        if station.without:
            keys["without"] = list(filter(stays, station.without))
        stations.append(keys)
    return {"stations": stations}


def _section(job: Project, station: Station | None) -> Project:
    """One station with the job's scenarios. The file's layers need not fit it, since they are to be replaced."""
    data = changed(job, {key: value for key, value in job.to_dict().items() if key != "stations"}, [station])
    try:
        return derived(job, data)
    except ProjectError:
        structure = data.get("wall") or data.get("reinforced_slope") or {}
        for tier in (structure, *structure.get("tiers", ())):
            for index, group in enumerate(tier.get("layers", ())):
                group.update(elevations=[index * 1e-3], first=None, every=None, last=None)
        return derived(job, data)


def _checked_section(job: Project, station: Station | None) -> Project:
    """So that a station's fault is found before any is searched."""
    try:
        return Space(_section(job, station)).project
    except ProjectError as error:
        place = f"station {station.name!r}" if station else None
        raise ProjectError(error.cause, ": ".join(filter(None, [place, error.key]))) from None
