"""Whether a layout passes: first by short searches that stop at a failure, and then in full."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Flag, auto
from threading import Event

from mse import Check
from slope._analysis.analyze import with_targets
from slope._analysis.design_checks import design_checks
from slope._analysis.jobs import analyze_job
from slope._analysis.projects import with_values
from slope._analysis.results import AnalysisResult, Result, check_label, severity
from slope._analysis.settlement.run import settle
from slope._errors import Cancelled, ProjectError
from slope._model.analysis import MAX_SURFACES
from slope._model.job import Scenario, run_name
from slope._model.plan import Run, analyses_of, plan
from slope._model.project import Project
from slope._section.build import cross_section
from slope._section.cross_section import CrossSection
from slope._studies.optimize.layouts import Layout
from slope._studies.optimize.space import Space

_THOROUGH = 11  # times an ordinary run's surfaces: a search may try a little fewer than it is asked for
_DOUBTFUL = 1.03  # a short search's margin under which, once one has misled, an ordinary run decides

Progress = Callable[[str, float | None], None]


class Need(Flag):
    """What a failing layout lacks. With neither, longer and stronger layers may each do."""

    EITHER = 0
    LENGTH = auto()
    STRENGTH = auto()


_NEEDS = dict.fromkeys(("rupture", "connection-rupture", "connection-pullout", "required-force"), Need.STRENGTH)
_OF_THE_BLOCK = ("sliding", "overturning", "eccentricity", "bearing", "service-eccentricity", "service-bearing")
_NEEDS |= dict.fromkeys((*_OF_THE_BLOCK, "lateral-squeeze", "deep-seated"), Need.LENGTH)


@dataclass(frozen=True)
class Trial:
    """The worst that was found of a layout."""

    name: str
    margin: float
    passed: bool
    value: float | None = None
    required: float | None = None
    need: Need = Need.EITHER
    error: str | None = None  # why the layout cannot be built


class Trials:
    """Tries the layouts of one space, and remembers each answer."""

    def __init__(self, space: Space, threads: int | None, progress: Progress, cancel: Event | None) -> None:
        self.space = space
        self.threads = threads
        self.progress = progress
        self.cancel = cancel
        self.tried: dict[Layout, Trial] = {}
        self.scenarios: list[Scenario | None] = list(space.project.scenarios) or [None]
        self._earlier: dict[tuple[str | None, str], AnalysisResult] = {}  # by scenario and label
        self._results: dict[Layout, Result] = {}
        self._was_misled = False

    def __call__(self, layout: Layout) -> Trial:
        """A failure is certain, since a surface or a check shows it. A pass is provisional."""
        if layout not in self.tried:
            self.stop_if_cancelled()
            try:
                self.tried[layout] = self._screen(layout)
            except ProjectError as error:
                self.tried[layout] = Trial("input", 0.0, False, error=f"{error.key}: {error.cause}")
        trial = self.tried[layout]
        if self._was_misled and trial.passed and trial.margin < _DOUBTFUL:
            self._learn(layout, self.result(layout))
        return self.tried[layout]

    def stop_if_cancelled(self) -> None:
        if self.cancel and self.cancel.is_set():
            raise Cancelled

    def result(self, layout: Layout) -> Result:
        """The ordinary full run."""
        if layout not in self._results:
            project = with_values(self.space.project, self.space.values(layout))
            self._results[layout] = self._analyze(project, conventions=True)
        return self._results[layout]

    def verified(self, layout: Layout) -> Result | None:
        """The thorough run of a layout that passes both it and the ordinary one; otherwise None."""
        result = self.result(layout)
        if result.passed:
            result = self._analyze(with_values(result.job or result.project, _thorough(result)), conventions=False)
        self._learn(layout, result)
        if result.passed:
            return result
        self._was_misled = True
        self.tried = {each: trial for each, trial in self.tried.items() if not trial.passed}  # to meet the new surfaces
        return None

    def _analyze(self, project: Project, conventions: bool) -> Result:
        return analyze_job(
            project,
            threads=self.threads,
            safety_maps=False,
            conventions=conventions,
            progress=self.news,
            cancel=self.cancel,
        )

    def news(self, message: str, fraction: float | None) -> None:
        """Pass on what has no fraction, such as the start of compiling."""
        if fraction is None:
            self.progress(message, None)

    def _learn(self, layout: Layout, result: Result) -> None:
        """Record a full run's failure, and start the later searches from the surfaces that it found."""
        if result.passed:
            return
        trials = [Trial("input", 0.0, False, error=run.error) for run in result.runs if run.error]
        for scenario, own in scenario_results(result):
            trials += [_of_checks(own.checks, scenario), *(_of_analysis(each, scenario) for each in own.analyses)]
            self._earlier |= {(scenario, each.label): each for each in own.analyses}
        self.tried[layout] = min(trials, key=lambda trial: (trial.passed, trial.margin))

    def _screen(self, layout: Layout) -> Trial:
        """The checks of every scenario, and then the searches, from the one that had the least margin last time."""
        trials = []
        searches = []
        for scenario in self.scenarios:
            name = scenario.name if scenario else None
            project = self.space.run(layout, scenario)
            section = cross_section(project)
            trials.append(_of_checks((*design_checks(project, section).checks, *settle(project, section).checks), name))
            if not trials[-1].passed:
                self.scenarios.sort(key=lambda each: each is not scenario)
                return trials[-1]
            searches += [(name, project, section, run) for run in plan(project)]
        for name, project, section, run in sorted(searches, key=lambda each: self._last_margin(each[0], each[3])):
            trials.append(_of_analysis(self._search(name, project, section, run), name))
            if not trials[-1].passed:
                return trials[-1]
        return min(trials, key=lambda trial: trial.margin)

    def _last_margin(self, scenario: str | None, run: Run) -> float:
        earlier = self._earlier.get((scenario, run.label))
        return (earlier and earlier.margin) or 0.0

    def _search(self, scenario: str | None, project: Project, section: CrossSection, run: Run) -> AnalysisResult:
        from slope._analysis.global_stability import Runner
        from slope._search.threads import workers

        known = self._earlier.get((scenario, run.label))
        known = known or next((each for each in self._earlier.values() if each.name == run.analysis.name), None)
        earlier = [replace(known, settings=run.analysis)] if known else []
        with workers(self.threads, self.cancel) as team:
            (result,) = Runner(project, section, team, maps=False, progress=self.news, earlier=earlier).run_all([run])
        self._earlier[scenario, run.label] = result = with_targets(result, run)
        return result


def scenario_results(result: Result) -> Iterator[tuple[str | None, Result]]:
    """Each valid run of one section, with its scenario's name."""
    runs = [(run.scenario, run.result) for run in result.runs if run.result]
    yield from runs or [(None, result)]


def _thorough(result: Result) -> dict[str, object]:
    """The keys that give each search ten times the most surfaces that it tried, in any scenario or load case."""
    project = result.job or result.project
    tried: dict[str, int] = {}
    for _, own in scenario_results(result):
        for each in own.analyses:
            tried[each.name] = max(tried.get(each.name, 1), each.surfaces_tried, each.settings.surfaces or 1)

    def analyses(plain: Project) -> list[dict[str, object]]:
        return [
            each.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
            | ({"surfaces": min(_THOROUGH * tried.get(each.name, 1), MAX_SURFACES)} if each.search else {})
            | {"yield_acceleration": False}
            for each in analyses_of(plain)
        ]

    if not result.runs:
        return {"analyses": analyses(project)}
    scenarios = []  # each has its own, since a scenario may change the analyses
    for scenario, (_, own) in zip(project.scenarios, scenario_results(result), strict=True):
        changes = {path: value for path, value in scenario.set.items() if not _is_of_analyses(path)}
        without = [path for path in scenario.without if not _is_of_analyses(path)]
        changes["analyses"] = analyses(own.project)
        scenarios.append({"name": scenario.name, "set": changes, "without": without})
    return {"scenarios": scenarios}


def _is_of_analyses(path: str) -> bool:
    return path.strip().lower().startswith("analyses")


def _named(name: str, scenario: str | None) -> str:
    return f"{name} ({run_name(None, scenario)})" if scenario else name


def _of_checks(checks: Sequence[Check], scenario: str | None) -> Trial:
    need = Need.EITHER
    for check in checks:
        need |= Need.EITHER if check.passed else _NEEDS.get(check.name, Need.EITHER)
    worst = min(checks, key=severity)
    return Trial(_named(check_label(worst), scenario), worst.margin, worst.passed, worst.value, worst.required, need)


def _of_analysis(analysis: AnalysisResult, scenario: str | None) -> Trial:
    name = _named(analysis.label, scenario)
    worst = analysis.governing
    if worst is None or analysis.margin is None:
        return Trial(name, float("inf") if analysis.passed else 0.0, analysis.passed)
    is_too_short = any(_NEEDS.get(each.name) is Need.LENGTH and not each.passed for each in analysis.criteria)
    need = Need.LENGTH if is_too_short else Need.EITHER
    return Trial(name, analysis.margin, analysis.passed, worst.factor_of_safety, worst.required, need)
