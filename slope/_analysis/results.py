"""What an analysis gives. Everything is frozen, in the file's units and coordinates."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from mse import Check
from slope._analysis.criteria import Criterion, local_criteria, overall_criterion, target_of
from slope._analysis.quantities import Items, amounts_by_key, measured, total_cost
from slope._analysis.settlement.results import SettlementResult
from slope._analysis.tension.results import TensionMap
from slope._analysis.yielding import Yielding
from slope._equilibrium.surface import LocalFailure, RefusedSurface, Surface
from slope._model.analysis import Analysis
from slope._model.project import Project
from slope._search.safety_map import SafetyMap
from slope._section.cross_section import CrossSection

if TYPE_CHECKING:
    from slope._search.warm_start import Start  # which would load Numba


@dataclass(frozen=True)
class Convention:
    """An analysis run again under another recognised convention for the layers' forces.

    Attributes:
        name: The convention in words, as in "active forces".
        setting: The line of an `[[analyses]]` entry that chooses it.
        factor_of_safety: The factor of safety that then governs; None if there is none.
        passed: Whether the analysis then passes.
    """

    name: str
    setting: str
    factor_of_safety: float | None
    passed: bool


@dataclass(frozen=True, eq=False)
class AnalysisResult:
    """One global analysis in one load case. Without an admissible surface it has a `reason` and no factor of safety.

    Attributes:
        name: The analysis's name in the project.
        label: Unique in the project: the name, with "-seismic" for the second of two load cases.
        settings: Its `[[analyses]]` entry.
        load_case: "static" or "seismic".
        kh: The horizontal seismic coefficient, as a fraction of g.
        kv: The vertical seismic coefficient, as a fraction of g.
        required: The factor of safety that the critical surface must reach, or None.
        surface: The critical surface, or the given one, in the project's units and coordinates.
        reason: Why there is no factor of safety; None when there is one.
        surfaces_by_mode: The least surface of each mode: "deep-seated", "compound" and "internal".
        surfaces_tried: How many surfaces were tried.
        surfaces_rejected: How many were not admissible, by reason.
        safety_map: The least factor through each point of the section; None for a given surface, or without maps.
        seconds: The time that it took.
        warnings: Doubts about this result, each with what to do.
        local: The least local failure of each kind, lowest first. They count only with a "local" target.
        refused: A surface that the search refused although it lies below the answer, with the reason; or None.
        slope_scale: Where the critical surface is small beside the slope, the least one of the slope's own scale.
        held: True when there is no factor of safety because the layers exceed what drives the mass. It passes.
        notes: Conventions and facts that need no action.
        targets: The factors of safety to reach, by "global", a mode or "local".
        conventions: The result under each other convention that was tried because it could have turned the verdict.
        yielding: The yield acceleration with its surface and displacements, if the analysis asks for it; or None.

    Example:
        >>> import slope
        >>> circular = slope.analyze(slope.load("examples/wall-20ft.toml")).analysis("circular")
        >>> circular.method, circular.required, circular.passed
        ('bishop', 1.3, True)
    """

    name: str
    label: str
    settings: Analysis = field(repr=False)
    load_case: str
    kh: float
    kv: float
    required: float | None
    surface: Surface | None = field(repr=False)
    reason: str | None
    surfaces_by_mode: Mapping[str, Surface] = field(repr=False)
    surfaces_tried: int
    surfaces_rejected: Mapping[str, int]
    safety_map: SafetyMap | None = field(repr=False)
    seconds: float
    warnings: tuple[str, ...]
    local: tuple[LocalFailure, ...] = field(default=(), repr=False)
    refused: RefusedSurface | None = field(default=None, repr=False)
    slope_scale: Surface | None = field(default=None, repr=False)
    held: bool = False
    notes: tuple[str, ...] = ()
    targets: Mapping[str, float] = field(default_factory=dict, repr=False)
    conventions: tuple[Convention, ...] = ()
    _starts: Mapping[str, "Start"] = field(default_factory=dict, repr=False)
    yielding: Yielding | None = field(default=None, repr=False)

    @property
    def method(self) -> str:
        """The method of slices."""
        return self.settings.method

    @property
    def factor_of_safety(self) -> float | None:
        """The least factor of safety, local failures aside."""
        return self.surface.factor_of_safety if self.surface else None

    @property
    def yield_acceleration(self) -> float | None:
        """The kh at which the least factor of safety is 1; None if it was not asked for, or there is none."""
        return self.yielding.acceleration if self.yielding else None

    @property
    def by_mode(self) -> dict[str, float]:
        """The least factor of safety of each mode that has an admissible surface."""
        return {mode: surface.factor_of_safety for mode, surface in self.surfaces_by_mode.items()}

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        """Each factor of safety that counts, with its target. One with no target counts only below 1."""
        overall = [overall_criterion(self.surface, self.required)] if self.surface else []
        for mode, surface in self.surfaces_by_mode.items():
            if self.surface is None or mode != self.surface.mode:
                overall.append(overall_criterion(surface, target_of(surface, self.targets)))
        return (*filter(None, overall), *local_criteria(self.local, self.targets.get("local")))

    @property
    def governing(self) -> Criterion | None:
        """The criterion with the least margin; None where nothing counts."""
        return min(self.criteria, key=lambda criterion: criterion.margin, default=None)

    @property
    def margin(self) -> float | None:
        """The least factor of safety over required; 0 if it could not be solved, and None where nothing counts."""
        if self.surface is None and not self.held:
            return 0.0
        return self.governing.margin if self.governing else None

    @property
    def passed(self) -> bool:
        """Whether it was solved and reaches every target. Below a factor of safety of 1 it never passes."""
        return self.margin is None or self.margin >= 1


@dataclass(frozen=True, eq=False)
class Result:
    """The checks and analyses of one project. `slope.Result` adds the JSON and the notebook view."""

    project: Project = field(repr=False)
    analyses: tuple[AnalysisResult, ...]
    checks: tuple[Check, ...] = field(repr=False)
    warnings: tuple[str, ...]
    _section: CrossSection = field(repr=False)
    notes: tuple[str, ...] = ()
    job: Project | None = field(default=None, repr=False)
    runs: tuple["JobRun", ...] = field(default=(), repr=False)
    station_checks: tuple["StationCheck", ...] = field(default=(), repr=False)
    settlement: SettlementResult | None = field(default=None, repr=False)
    _tension: TensionMap | None = field(default=None, repr=False)  # for a report that asks for it
    provisional: bool = False

    @property
    def governing_run(self) -> "JobRun | None":
        """The run of a job whose checks and analyses these are; None for a project that is no job."""
        return next((run for run in self.runs if run.result and run.result.project is self.project), None)

    @property
    def passed(self) -> bool:
        """Whether every check and every analysis passes; in a job, in every run and between the stations."""
        if self.runs:
            return all(run.passed for run in self.runs) and all(each.check.passed for each in self.station_checks)
        return all(check.passed for check in self.checks) and all(analysis.passed for analysis in self.analyses)

    @property
    def governing(self) -> AnalysisResult | Check:
        """The check or analysis with the least margin; where nothing is required, the least factor of safety."""
        items: tuple[AnalysisResult | Check, ...] = (*self.analyses, *sorted(self.checks, key=severity))
        if rated := [item for item in items if item.margin is not None]:
            return min(rated, key=lambda item: (item.passed, item.margin))
        return min(self.analyses, key=lambda item: item.factor_of_safety or math.inf)

    @property
    def governs(self) -> str:
        """The name of what governs, as in "three-part" or "pullout-seismic"."""
        item = self.governing
        return item.label if isinstance(item, AnalysisResult) else check_label(item)

    @cached_property
    def _items(self) -> Items:
        return measured(self.project, self._section)

    @property
    def quantities(self) -> dict[str, Any] | None:
        """What each unit length of wall takes, by the keys of `[costs]` and under "products"; None without layers."""
        return amounts_by_key(self._items) if self._items else None

    @property
    def cost(self) -> float | None:
        """The cost of each unit length of wall; None where nothing has a price, or a product in use has none."""
        return total_cost(self._items)

    def analysis(self, label: str) -> AnalysisResult:
        """Pick one analysis.

        Args:
            label: Its name, with "-seismic" added for the second of two load cases.

        Returns:
            That analysis's result.

        Raises:
            KeyError: None has that label. The message lists the labels.

        Example:
            >>> import slope
            >>> slope.analyze(slope.load("examples/wall-20ft.toml")).analysis("two-part").method
            'spencer'
        """
        for analysis in self.analyses:
            if analysis.label == label:
                return analysis
        raise KeyError(f"no analysis {label!r}; there are {[analysis.label for analysis in self.analyses]}")

    def safety_map(self, load_case: str | None = None) -> SafetyMap | None:
        """Join the searches' safety maps into one.

        Args:
            load_case: "static" or "seismic"; without it, both.

        Returns:
            The least factor of safety through each cell, on a grid in the project's coordinates. None when there was
            no search in that load case, or maps were turned off.

        Example:
            >>> import slope
            >>> joined = slope.analyze(slope.load("examples/wall-20ft.toml")).safety_map("static")
            >>> joined.factor_of_safety.shape == (len(joined.y), len(joined.x))
            True
        """
        maps = [each.safety_map for each in self.analyses if each.safety_map and load_case in (None, each.load_case)]
        if not maps:
            return None
        return SafetyMap(maps[0].x, maps[0].y, np.fmin.reduce([each.factor_of_safety for each in maps]))


@dataclass(frozen=True, eq=False)
class JobRun:
    """One scenario at one station. An invalid run has an `error` and no `result`, and does not pass.

    Attributes:
        station: The station's name; None in a job without stations.
        scenario: The scenario's name; None in a job without scenarios.
        distance: The station's distance along the wall, in the project's unit of length, or None.
        result: The run's own whole result, the same as if it were run alone.
        error: Why the run is invalid, with the key at fault.

    Example:
        >>> import slope
        >>> wet = {"name": "wet", "set": {"soils.site.friction_angle": 95}}
        >>> job = slope.load("examples/wall-20ft.toml").with_values({"scenarios": [{"name": "dry"}, wet]})
        >>> [(run.scenario, run.error is None) for run in slope.analyze(job).runs]
        [('dry', True), ('wet', False)]
    """

    station: str | None
    scenario: str | None
    distance: float | None = None
    result: Result | None = field(default=None, repr=False)
    error: str | None = None

    @property
    def passed(self) -> bool:
        """Whether it is valid, and every check and analysis passes."""
        return self.result is not None and self.result.passed

    @property
    def margin(self) -> float | None:
        """The margin of what governs it, which passes at 1; None if it is invalid or nothing is required."""
        return self.result.governing.margin if self.result else None

    @property
    def governs(self) -> str | None:
        """The name of what governs it; None if it is invalid."""
        return self.result.governs if self.result else None

    @property
    def _least_factor(self) -> float | None:
        factors = (each.factor_of_safety for each in self.result.analyses) if self.result else ()
        return min((factor for factor in factors if factor is not None), default=None)

    def _severity(self) -> tuple[bool, bool, float, float]:
        """Orders runs from the worst: by margin, or without one by factor of safety. Invalid ones come last."""
        margin, factor = (math.inf if value is None else value for value in (self.margin, self._least_factor))
        return self.result is None, self.passed, margin, factor


@dataclass(frozen=True, eq=False)
class StationCheck:
    """A check between two neighbouring stations, in one scenario."""

    stations: tuple[str, str]
    scenario: str | None
    check: Check


def check_label(check: Check) -> str:
    """A check's name, with "-seismic" in that load case."""
    return check.name if check.load_case == "static" else f"{check.name}-{check.load_case}"


def severity(check: Check) -> tuple[bool, float]:
    """Orders checks from the worst. The margin alone cannot, since it is 0 for every check that has a reason.

    Values that fall short come first, then checks without a value, then the others with a reason, then those that pass.
    """
    return check.passed, 1.0 if check.value is None else replace(check, reason=None).margin
