"""Runs each analysis of a project, in every direction that its mass can slide."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from slope._kernels.layout import BESIDE_WALL, MODES, REASONS
from slope._kernels.paint import NO_CANVAS
from slope._model.plan import Run
from slope._model.project import Project
from slope._results import AnalysisResult, SafetyMap, Surface
from slope._search.cautions import (
    borderline_warning,
    given_warnings,
    hidden_minimum_warnings,
    limit_warnings,
    missed_warning,
)
from slope._search.describe import describe
from slope._search.given import ENDS_BURIED, Inadmissible
from slope._search.given_direction import given_surface
from slope._search.ledger import Found, Ledger
from slope._search.loading import load_kernels
from slope._search.passes import fill_map
from slope._search.problem import Problem
from slope._search.safety_map import Grid
from slope._search.searches import run_search
from slope._search.workers import Workers
from slope._section.build import without_toe_soil
from slope._section.compile import CompiledSection, compile_section
from slope._section.cross_section import CrossSection

Progress = Callable[[str, float | None], None]

MISSED = 0.995  # a surface that was only painted is warned of, below this share of the least factor


@dataclass
class Findings:
    """The part of an analysis's result that solving gives."""

    surface: Surface | None = None
    reason: str | None = None
    by_mode: dict[str, Surface] = field(default_factory=dict)
    tried: int = 1
    rejected: dict[str, int] = field(default_factory=dict)
    safety_map: SafetyMap | None = None
    warnings: list[str] = field(default_factory=list)

    def add_minimum(self, problem: Problem, minimum: Found) -> None:
        """Report a search's minimum. They come lowest first."""
        surface = None
        with suppress(Inadmissible):
            surface = describe(problem, minimum.surface)
        if surface is None or surface.factor_of_safety > 1.001 * minimum.factor:
            self.warnings.append(borderline_warning(problem, minimum))
        if surface and surface.mode:
            self.by_mode.setdefault(surface.mode, surface)
        if surface and self.surface is None:
            self.surface = surface
            self.warnings += limit_warnings(problem, surface)


class Runner:
    """Shares one project's compiled sections among its analyses."""

    def __init__(
        self, project: Project, section: CrossSection, workers: Workers, maps: bool, progress: Progress
    ) -> None:
        self.project, self.section, self.workers, self.progress = project, section, workers, progress
        self.grid = Grid(section.strips) if maps else None
        self._compiled: dict[tuple[str, bool], CompiledSection] = {}

    def run_all(self, runs: list[Run]) -> tuple[AnalysisResult, ...]:
        """Solve each analysis in each of its load cases."""
        load_kernels([self._problem(run, "left") for run in runs], has_spare_core=self.workers.count > 1)
        return tuple(map(self._run, runs))

    def _run(self, run: Run) -> AnalysisResult:
        start = time.perf_counter()
        found = self._search(run) if run.analysis.search else self._given(run)
        warnings = (*found.warnings, *(found.surface.warnings if found.surface else ()))
        return AnalysisResult(
            *(run.analysis.name, run.label, run.analysis, run.load_case, run.kh, run.kv, run.required),
            *(found.surface, found.reason, found.by_mode, found.tried, found.rejected, found.safety_map),
            time.perf_counter() - start,
            tuple(dict.fromkeys(warnings)),
        )

    def _problem(self, run: Run, direction: str, toe_soil: bool = True) -> Problem:
        if (direction, toe_soil) not in self._compiled:
            section = self.section if toe_soil else without_toe_soil(self.project, self.section)
            self._compiled[direction, toe_soil] = compile_section(self.project, section, direction)
        return Problem(run, self._compiled[direction, toe_soil], self.project.wall is not None)

    def _directions(self) -> list[str]:
        """Each way that the ground falls or a load pushes; both ways on level ground."""
        if self.project.wall:
            return ["left"]
        rises = np.diff(self.section.ground[:, 1]) / self.section.allowance
        pushes = [load.force[0] for load in self.section.loads if load.force]
        left, right = (
            rises.clip(min=0).sum() > 1 or min(pushes, default=0) < 0,
            rises.clip(max=0).sum() < -1 or max(pushes, default=0) > 0,
        )
        return ["left"] * bool(left or not right) + ["right"] * bool(right or not left)

    def _search(self, run: Run) -> Findings:
        analysis, directions = run.analysis, self._directions()
        surfaces = analysis.surfaces and max(analysis.surfaces // len(directions), 1)

        def progress(share: float) -> None:
            self.progress(run.label, (len(ledgers) - 1 + share) / len(directions))

        ledgers: list[Ledger] = []
        for direction in directions:
            problem = self._problem(run, direction, toe_soil=not (self.project.wall and analysis.search == "two-part"))
            canvases = [self.grid.canvas() if self.grid else NO_CANVAS for _ in range(self.workers.count)]
            ledgers.append(Ledger(problem, self.workers, canvases, progress))
            run_search(ledgers[-1], surfaces)
        painted = [(each.problem, fill_map(each)) for each in ledgers if self.grid and not surfaces]
        self.progress(run.label, 1.0)
        found = self._account(ledgers)
        limit = MISSED * found.surface.factor_of_safety if found.surface else math.inf
        found.warnings += [missed_warning(problem, best) for problem, best in painted if best and best.factor < limit]
        return found

    def _account(self, ledgers: list[Ledger]) -> Findings:
        tally = np.sum([ledger.tally for ledger in ledgers], axis=0)
        rejected = {REASONS[status]: int(tally[status]) for status in np.argsort(-tally) if status and tally[status]}
        found = Findings(tried=int(tally.sum()), rejected=rejected)
        minima = [
            (each, group, ledger) for ledger in ledgers for group, each in ledger.best.items() if group < BESIDE_WALL
        ]
        for each, group, ledger in sorted(minima, key=lambda minimum: minimum[0].factor):
            if found.surface is None or (group in MODES and MODES[group] not in found.by_mode):
                found.add_minimum(ledger.problem, each)
        found.by_mode = {mode: found.by_mode[mode] for mode in MODES.values() if mode in found.by_mode}
        least = found.surface.factor_of_safety if found.surface else None
        for ledger in ledgers:
            found.warnings += hidden_minimum_warnings(ledger.problem, ledger.best, least)
        if least is None:
            most = f"most often, a surface {next(iter(rejected))}" if rejected else "no ground lies within its limits"
            found.reason = f"the search found no admissible surface: {most}"
        elif self.grid:
            painted = [(each.problem.section.frame.direction, canvas) for each in ledgers for canvas in each.canvases]
            found.safety_map = self.grid.safety_map(painted, least)
        return found

    def _given(self, run: Run) -> Findings:
        try:
            return self._solve_given(run, toe_soil=True)
        except Inadmissible as refusal:
            reason = str(refusal)
        if reason == ENDS_BURIED and self.project.wall and run.analysis.polyline:
            with suppress(Inadmissible):
                found = self._solve_given(run, toe_soil=False)
                found.warnings.append("The surface starts on the buried face, so the soil in front of it is ignored.")
                return found
        kind = "circle" if run.analysis.circle else "polyline"
        return Findings(reason=f"the {kind} {reason}", rejected={reason: 1})

    def _solve_given(self, run: Run, toe_soil: bool) -> Findings:
        problem, row = given_surface([self._problem(run, direction, toe_soil) for direction in ("left", "right")])
        surface = describe(problem, row)
        warnings = list(given_warnings(problem, surface))
        return Findings(surface, by_mode={surface.mode: surface} if surface.mode else {}, warnings=warnings)
