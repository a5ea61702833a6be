"""One analysis on one compiled section: the function that guards the solver kernel."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from slope._kernels.layout import METHODS, OUTCOME, POINTS, SPENCER, Settings, scratch
from slope._kernels.paint import NO_CANVAS, Canvas
from slope._kernels.solve import solve_surfaces
from slope._model.analysis import Analysis
from slope._model.plan import Run
from slope._records import Records
from slope._section.compile import CompiledSection
from slope._section.strips import Floats

# Of the slope's height. At the edge of a load, ever smaller bearing failures have ever lower factors.
MIN_DEPTH, MIN_DEPTH_WITH_LOADS = 0.005, 0.03
FEWEST_SLICES = 16  # fewer chords would cut off too much of an arc


@dataclass(frozen=True, eq=False)
class Problem:
    """What is needed to solve any surface that slides one way."""

    run: Run
    section: CompiledSection
    is_wall: bool

    @property
    def analysis(self) -> Analysis:
        return self.run.analysis

    @cached_property
    def height(self) -> float:
        """The slope's height; on level ground, a part of the section's."""
        levels = self.section.ground[:, 1]
        return float(max(levels.max() - levels.min(), levels.max() / 10))

    @cached_property
    def settings(self) -> Settings:
        analysis = self.analysis
        share = MIN_DEPTH_WITH_LOADS if self.section.source.loads else MIN_DEPTH
        min_depth = share * self.height * bool(analysis.search)
        return Settings(
            METHODS.index(analysis.method),
            max(analysis.slices, FEWEST_SLICES),
            float(self.run.kh),
            float(self.run.kv),
            float(min_depth if analysis.min_depth is None else analysis.min_depth),
            float(analysis.pullout_factor),
            analysis.reinforcement_mode == "passive",
            analysis.reinforcement_direction == "tangent",
            analysis.composite,
            analysis.search is not None,
            analysis.search is not None and not (analysis.passive_angles or analysis.active_angles),
            self.is_wall and analysis.search is not None,
        )

    def solve(self, surfaces: Floats, outcomes: Records, canvas: Canvas = NO_CANVAS, detailed: bool = False) -> None:
        """Fill in the outcome of each surface that has no status against it yet."""
        settings = self.settings._replace(detailed=True) if detailed else self.settings
        rigorous = True if settings.method >= SPENCER else None
        solve_surfaces(self.section.arrays, settings, rigorous, surfaces, outcomes, scratch(), canvas)

    def solve_one(self, surface: Floats) -> Records:
        """The outcome of one surface. Its slices stay in this thread's scratch memory."""
        outcomes = np.zeros(1, OUTCOME)
        self.solve(surface[None].copy(), outcomes, detailed=True)
        return outcomes[0]


def surface_row(points: Floats, circle: tuple[float, float, float] = (0.0, 0.0, 0.0)) -> Floats:
    """A surface as the kernels take it."""
    return np.concatenate([[len(points), *circle], np.ravel(points)])


def points_of(surface: Floats) -> Floats:
    """A polyline's points, or the two ends of an arc."""
    return surface[POINTS : POINTS + 2 * int(surface[0])].reshape(-1, 2)
