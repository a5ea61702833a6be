"""A study varies the file's own keys, and a station or a scenario that gives the same key keeps its value."""

from collections.abc import Iterable, Iterator

from slope._analysis.job_findings import runs_in_words
from slope._analysis.job_runs import Pairing, pairings
from slope._errors import ProjectError
from slope._model.changes import changed
from slope._model.job import JOB_TABLES
from slope._model.project import Project

_MARK = "<the value of a study>"


def overridden_key_warnings(project: Project, keys: Iterable[str]) -> Iterator[str]:
    """The runs of a job that each key does not reach. A key that reaches none is refused."""
    every = pairings(project)
    for key in keys if project._is_job else ():
        missed = [pairing.names for pairing in every if _is_overridden(project, key, pairing)]
        if len(missed) == len(every):
            raise ProjectError(f"has no effect, as every run has its own; {_advice(project, key)}", key, project._file)
        if missed:
            runs = runs_in_words(missed, [pairing.names for pairing in every])
            yield f"{key} does not vary in {runs}, where the job sets it or leaves it out."


def _advice(project: Project, key: str) -> str:
    by_station = all(_is_overridden(project, key, Pairing(station, None)) for station in project.stations or [None])
    kind = "station" if by_station else "scenario"
    return f"vary {kind}s.set.{key} for every {kind}, or {kind}s.NAME.set.{key} for one"


def _is_overridden(project: Project, key: str, pairing: Pairing) -> bool:
    """Whether a mark at the key is gone after the run's changes, which may also replace a table that holds it."""
    data = project.to_dict()
    places = project._places(data, key)
    if not places or places[0].steps[0] in JOB_TABLES:
        return False
    for place in places:
        place.write(data, _MARK)
    try:
        return _MARK not in repr(changed(project, data, pairing))
    except ProjectError:  # the run changes something inside the key, or is invalid
        return False
