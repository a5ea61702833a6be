"""The cheapest layout of one section, verified, with what binds it."""

from collections.abc import Iterator
from dataclasses import dataclass
from threading import Event
from typing import Any, NamedTuple

from slope._analysis.results import Result
from slope._errors import ProjectError
from slope._model.project import Project
from slope._studies.optimize.cheaper_steps import cheaper_steps
from slope._studies.optimize.layouts import Layout
from slope._studies.optimize.search import Search
from slope._studies.optimize.space import Space
from slope._studies.optimize.trials import Progress, Trials, scenario_results

_MOST_ROUNDS = 12  # of searching and verifying


class CheaperStep(NamedTuple):
    """A change that would save, and what it breaks: a check, an analysis, or a limit on the layout."""

    change: str
    saving: float | None
    breaks: str
    value: float | None = None
    required: float | None = None


class Verification(NamedTuple):
    """One analysis in the thorough run."""

    scenario: str | None
    label: str
    factor_of_safety: float | None
    surfaces: int


@dataclass(frozen=True)
class SectionAnswer:
    """Plain data, so that another process can send it. Where nothing passes, it is of the closest layout."""

    values: dict[str, Any]
    passed: bool
    embedment: float
    tried: int
    cheaper_steps: tuple[CheaperStep, ...] = ()
    verification: tuple[Verification, ...] = ()
    at_limits: tuple[str, ...] = ()  # the keys of [optimize] whose high end the layout has reached
    fault: str | None = None  # what a layout that did not pass was last seen to fail


def cheapest_layout(
    project: Project, threads: int | None, progress: Progress, cancel: Event | None
) -> tuple[SectionAnswer, Result]:
    """The answer for a project without stations, and its ordinary full run."""
    from slope._equilibrium.jit import on_first_compile

    trials = Trials(Space(project), threads, progress, cancel)
    with on_first_compile(lambda: progress("Compiling the solver; this happens once", None)):
        search = Search(trials)
        layout = None
        for _ in range(_MOST_ROUNDS):
            found = search.run(lambda share: progress(f"Layouts tried: {len(trials.tried)}", 0.6 * share))
            if found is None:
                layout = _closest(search)
                break
            layout = found
            progress("Verifying the layout", 0.6)
            if thorough := trials.verified(layout):
                return _answer(search, layout, thorough), trials.result(layout)
        assert layout
        return _answer(search, layout, None), trials.result(layout)


def _closest(search: Search) -> Layout:
    """Of the layouts at which the search gave up, the one with most margin."""
    trials = {layout: search.trials(layout) for layout in search.dead_ends}
    layout = max(trials, key=lambda layout: (trials[layout].error is None, trials[layout].margin))
    if error := trials[layout].error:
        raise ProjectError(f"no layout can be built: {error}", "optimize")
    return layout


def _answer(search: Search, layout: Layout, thorough: Result | None) -> SectionAnswer:
    space = search.space
    steps = tuple(_breaking_steps(search, layout)) if thorough else ()
    limits = {
        "length": any(layer.steps == space.lengths(0, layout.lowered)[-1] for layer in layout.tiers[0]),
        "embedment": space.options.embedment is not None and layout.lowered == space.lowerings[-1],
    }
    return SectionAnswer(
        values=space.values(layout),
        passed=thorough is not None,
        embedment=round(space.embedment + layout.lowered * space.course, 6),
        tried=len(search.trials.tried),
        cheaper_steps=steps,
        verification=tuple(
            Verification(scenario, each.label, each.factor_of_safety, each.surfaces_tried)
            for scenario, result in (scenario_results(thorough) if thorough else ())
            for each in result.analyses
        ),
        at_limits=tuple(key for key, is_reached in limits.items() if is_reached),
        fault=None if thorough else search.trials(layout).name,
    )


def _breaking_steps(search: Search, layout: Layout) -> Iterator[CheaperStep]:
    for step in cheaper_steps(search.estimate, layout):
        if step.layout is None:
            yield CheaperStep(step.change, None, step.limit or "")
        elif (saving := search.space.cost(layout) - search.space.cost(step.layout)) > 0:
            trial = search.trials(step.layout)
            yield CheaperStep(step.change, saving, trial.error or trial.name, trial.value, trial.required)
