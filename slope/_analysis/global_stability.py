"""Runs each analysis of a project, in every direction that its mass can slide."""

import time
from collections.abc import Callable, Collection, Mapping, Sequence
from concurrent.futures import wait
from copy import copy
from dataclasses import replace
from functools import cached_property, partial

from slope._analysis.results import AnalysisResult
from slope._equilibrium.given import ENDS_BURIED, Inadmissible
from slope._equilibrium.outcomes import HELD_BY_LAYERS, REASONS
from slope._equilibrium.surface import Surface
from slope._model.plan import Run
from slope._model.project import Project
from slope._search.answer import Answer, add_solution_doubts
from slope._search.compiling import load_kernels
from slope._search.effort import FIRST_PASS
from slope._search.given_direction import given_surface, other_local_masses
from slope._search.given_warnings import given_warnings
from slope._search.map_grid import Grid
from slope._search.problem import Problem
from slope._search.search import search, sliding_directions
from slope._search.threads import Workers
from slope._search.warm_start import Start
from slope._section.arrays import Floats
from slope._section.build import without_toe_soil
from slope._section.compile import CompiledSection, compile_section
from slope._section.cross_section import CrossSection

Progress = Callable[[str, float | None], None]

TELL_EVERY = 0.05  # seconds


class Runner:
    """Shares one project's compiled sections among its analyses. A search starts from its `earlier` result."""

    def __init__(
        self,
        project: Project,
        section: CrossSection,
        workers: Workers,
        maps: bool,
        progress: Progress,
        earlier: Sequence[AnalysisResult] = (),
    ) -> None:
        self.project = project
        self.section = section
        self.workers = workers
        self.progress = progress
        self.earlier = earlier
        self.grid = Grid(section.strips) if maps else None
        self._compiled: dict[tuple[str, bool], CompiledSection] = {}
        self._critical: dict[str, tuple[Problem, Floats]] = {}  # by the run's label

    def run_all(self, runs: list[Run]) -> tuple[AnalysisResult, ...]:
        """Solve each analysis in each of its load cases."""
        load_kernels(
            [self._problem(run, sliding_directions(self.section)[0]) for run in runs],
            has_spare_core=self.workers.count > 1,
        )
        if self.workers.count > 1 and sum(run.analysis.search is not None for run in runs) > 1:
            return self._side_by_side(runs)
        return tuple(self._run(run, self.progress) for run in runs)

    def try_out(self, run: Run) -> AnalysisResult:
        """Solve a variation of one of the runs, with no map."""
        trial = copy(self)
        trial.grid = None
        trial._critical = {}
        return trial._run(run, self.progress)

    def solve_critical(self, run: Run, without: Collection[int]) -> AnalysisResult:
        """The critical surface that this run had, solved by its present settings and without these layers."""
        problem, row = self._critical[run.label]
        section = problem.section.without_layers(without)
        try:
            surface = replace(problem, analysis=run.analysis, section=section, searching=False).describe(row)
        except Inadmissible as refusal:
            return _result(run, Answer(reason=str(refusal)), seconds=0.0)
        return _result(run, Answer(surface, by_mode=_by_mode(surface)), seconds=0.0)

    def _side_by_side(self, runs: list[Run]) -> tuple[AnalysisResult, ...]:
        """The pool takes the longest runs first. This thread only tells their progress, one run after another."""
        shares: dict[str, float | None] = {}
        longest_first = sorted(runs, key=lambda run: -FIRST_PASS.get(run.analysis.search or "", 0))
        futures = {run.label: self.workers.pool.submit(self._run, run, shares.__setitem__) for run in longest_first}
        for run in runs:
            is_done = run.analysis.search is None
            while not is_done:
                is_done = bool(wait([futures[run.label]], TELL_EVERY).done)
                self.progress(run.label, shares.get(run.label, 0.0))
        return tuple(futures[run.label].result() for run in runs)

    def _run(self, run: Run, progress: Progress) -> AnalysisResult:
        self.workers.stop_if_cancelled()
        start = time.perf_counter()
        answer = self._search(run, progress) if run.analysis.search else self._given(run)
        add_solution_doubts(answer, run.required)
        if answer.critical:
            self._critical[run.label] = answer.critical
        return _result(run, answer, time.perf_counter() - start)

    @cached_property
    def _without_toe_soil(self) -> CrossSection:
        return without_toe_soil(self.project, self.section)

    def _problem(self, run: Run, direction: str, toe_soil: bool = True) -> Problem:
        if (direction, toe_soil) not in self._compiled:
            section = self.section if toe_soil else self._without_toe_soil
            self._compiled[direction, toe_soil] = compile_section(self.project, section, direction)
        compiled = self._compiled[direction, toe_soil]
        return Problem(run.analysis, compiled, kh=run.kh, kv=run.kv, searching=run.analysis.search is not None)

    def _search(self, run: Run, progress: Progress) -> Answer:
        toe_soil = not (self.section.bases and run.analysis.search == "two-part")
        problems = [self._problem(run, direction, toe_soil) for direction in sliding_directions(self.section)]
        answer = search(
            problems, self.workers, self.grid, run.required, partial(progress, run.label), self._starts(run)
        )
        progress(run.label, 1.0)
        return answer

    def _starts(self, run: Run) -> Mapping[str, Start]:
        """From the earlier result of the same search, in the same load case if there was one."""
        same = [each for each in self.earlier if each.settings == run.analysis]
        return min(same, key=lambda each: each.load_case != run.load_case)._starts if same else {}

    def _given(self, run: Run) -> Answer:
        try:
            return self._solve_given(run, toe_soil=True)
        except Inadmissible as refusal:
            reason = str(refusal)
        if reason == ENDS_BURIED and self.section.bases and run.analysis.polyline:
            try:
                answer = self._solve_given(run, toe_soil=False)
                answer.notes.append("The surface starts on the buried face, so the soil in front of it is ignored.")
                return answer
            except Inadmissible as refusal:
                reason = str(refusal)
        kind = "circle" if run.analysis.circle else "polyline"
        return Answer(reason=f"the {kind} {reason}", held=reason == REASONS[HELD_BY_LAYERS], rejected={reason: 1})

    def _solve_given(self, run: Run, toe_soil: bool) -> Answer:
        problems = [self._problem(run, direction, toe_soil) for direction in ("left", "right")]
        problem, row = given_surface(problems)
        surface = problem.describe(row)
        warnings = list(given_warnings(problem, surface))
        local = sorted(other_local_masses(problems, surface), key=lambda each: each.factor_of_safety)
        return Answer(surface, critical=(problem, row), by_mode=_by_mode(surface), local=local, warnings=warnings)


def _by_mode(surface: Surface) -> dict[str, Surface]:
    return {surface.mode: surface} if surface.mode else {}


def _result(run: Run, answer: Answer, seconds: float) -> AnalysisResult:
    return AnalysisResult(
        name=run.analysis.name,
        label=run.label,
        settings=run.analysis,
        load_case=run.load_case,
        kh=run.kh,
        kv=run.kv,
        required=run.required,
        surface=answer.surface,
        reason=answer.reason,
        surfaces_by_mode=answer.by_mode,
        surfaces_tried=answer.tried,
        surfaces_rejected=answer.rejected,
        safety_map=answer.safety_map,
        seconds=seconds,
        warnings=tuple(dict.fromkeys(answer.warnings)),
        local=tuple(answer.local),
        refused=answer.refused,
        slope_scale=answer.slope_scale,
        held=answer.held,
        notes=tuple(dict.fromkeys(answer.notes)),
        _starts=answer.starts,
    )
