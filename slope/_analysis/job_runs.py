"""The runs of a job: which there are, and the plain project of each."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple, TypeVar

from slope._analysis.projects import AnyProject, check_geometry, derived
from slope._errors import ProjectError, in_file
from slope._model.changes import changed
from slope._model.job import JOB_TABLES, Scenario, Station, run_name
from slope._model.keys import match, nearest
from slope._model.project import MAX_TITLE, Project

_Entry = TypeVar("_Entry", bound=Scenario)


class Pairing(NamedTuple):
    """One scenario at one station. Either is None where the job has none."""

    station: Station | None
    scenario: Scenario | None

    @property
    def names(self) -> tuple[str | None, str | None]:
        return self.station.name if self.station else None, self.scenario.name if self.scenario else None


class CheckedRun(NamedTuple):
    """A run before it is solved: its plain project, or why it has none."""

    names: tuple[str | None, str | None]
    project: Project | None
    error: str | None


def pairings(project: Project) -> list[Pairing]:
    """Every scenario at every station. The scenario changes fastest."""
    return [Pairing(*pair) for pair in product(project.stations or [None], project.scenarios or [None])]


def run_project(project: AnyProject, pairing: Pairing) -> AnyProject:
    """The plain project of one run: the file, then its station's changes, then its scenario's."""
    data = project.model_copy(update=dict.fromkeys(JOB_TABLES, ())).to_dict()
    data = {key: value for key, value in data.items() if key not in JOB_TABLES}
    return derived(project, changed(project, data, pairing))


def checked_runs(job: Project) -> list[CheckedRun]:
    """Each run with its project, or with the fault in its keys or its geometry. A job with no valid run is refused."""
    runs = []
    for pairing in pairings(job):
        try:
            project = run_project(job, pairing)
            check_geometry(project)
        except ProjectError as error:
            runs.append(CheckedRun(pairing.names, None, str(error)))
        else:
            runs.append(CheckedRun(pairing.names, project, None))
    if not any(run.project for run in runs):
        raise no_valid_run(job, runs[0].names, runs[0].error)
    return runs


def no_valid_run(job: Project, names: tuple[str | None, str | None], error: str | None) -> ProjectError:
    """The refusal of a whole job, with the fault of its first run."""
    return ProjectError(f"{error}; no run of the job is valid", run_name(*names), job._file)


def valid_projects(project: Project) -> list[Project]:
    """The plain project of each valid run; for a project that is no job, itself."""
    return [run.project for run in checked_runs(project) if run.project] if project._is_job else [project]


def run_projects(project: Project) -> list[Project]:
    """As `valid_projects`, but quick: no geometry is checked. Where no run has sound keys, the file's own."""
    projects = []
    for pairing in pairings(project) if project._is_job else ():
        with suppress(ProjectError):
            projects.append(run_project(project, pairing))
    return projects or [project]


def titled(project: AnyProject, station: str | None, scenario: str | None) -> AnyProject:
    """The project with its run named in its title, for an output that shows that run alone."""
    name = run_name(station, scenario)
    title = ": ".join(filter(None, [project.title[: MAX_TITLE - len(name) - 2], name]))
    return project.model_copy(update={"title": title}) if name else project


def narrowed(project: AnyProject, station: str | None, scenario: str | None) -> AnyProject:
    """The job with only the named station and scenario. None keeps them all."""
    with in_file(project._file):
        chosen = {
            "stations": _named(project.stations, station, "station"),
            "scenarios": _named(project.scenarios, scenario, "scenario"),
        }
    return project.model_copy(update={table: entries for table, entries in chosen.items() if entries})


def selected(project: AnyProject, station: str | None, scenario: str | None) -> AnyProject:
    """As `narrowed`, with the chosen changes written into the file's own keys wherever that means the same."""
    job = narrowed(project, station, scenario)
    first = pairings(job)[0]
    if (job.stations and station is None) or (station is None and scenario is None):
        return job
    data = {key: value for key, value in job.to_dict().items() if key != "stations"}
    if scenario is not None:
        del data["scenarios"]
    with in_file(project._file):
        return derived(job, changed(job, data, [first.station, None if scenario is None else first.scenario]))


def _named(entries: Sequence[_Entry], name: str | None, kind: str) -> tuple[_Entry, ...]:
    if name is None:
        return tuple(entries)
    by_name = {entry.name: entry for entry in entries}
    if found := match(str(name), by_name):
        return (by_name[found],)
    guess = nearest(str(name), by_name)
    hint = f"did you mean {guess!r}?" if guess else f"the file has {', '.join(map(repr, list(by_name)[:12])) or 'none'}"
    raise ProjectError(f"there is no {kind} named {name!r}; {hint}", f"{kind}s")
