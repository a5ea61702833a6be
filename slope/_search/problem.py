"""One analysis on one compiled section: the function that guards the solver kernel."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from slope._equilibrium.describe import describe
from slope._equilibrium.given import Inadmissible
from slope._equilibrium.outcomes import OUTCOME, REASONS, SOLVED
from slope._equilibrium.settings import METHODS, Settings
from slope._equilibrium.surface import Surface
from slope._equilibrium.workspace import scratch
from slope._model.analysis import Analysis
from slope._search.kernels.batch import solve_surfaces
from slope._search.kernels.paint_map import NO_CANVAS, Canvas
from slope._section.arrays import Floats, Records
from slope._section.compile import CompiledSection
from slope._thresholds import FEWEST_SLICES, MIN_DEPTH, MIN_DEPTH_WITH_LOADS, TALLEST_ROUND_FACING


@dataclass(frozen=True, eq=False)
class Problem:
    """What is needed to solve any surface that slides one way."""

    analysis: Analysis
    section: CompiledSection
    kh: float
    kv: float
    searching: bool  # a search's rules apply: its least depth, its shapes, its roots and its local failures

    @property
    def has_reinforced_zone(self) -> bool:
        """Whether the section says where its reinforced mass lies, so that a search can keep to it."""
        return bool(self.section.source.bases)

    @cached_property
    def height(self) -> float:
        """The slope's height; on level ground, part of the section's; on a hillside, a few times a facing's."""
        levels = self.section.ground[:, 1]
        height = float(max(levels.max() - levels.min(), levels.max() / 10))
        facings = [y for face in self.section.source.held_faces if face.has_facing for _, y in (face.foot, face.top)]
        return min(height, TALLEST_ROUND_FACING * float(np.ptp(facings))) if facings else height

    @cached_property
    def settings(self) -> Settings:
        analysis = self.analysis
        searching = self.searching
        share = MIN_DEPTH_WITH_LOADS if self.section.source.loads else MIN_DEPTH
        return Settings(
            method=METHODS.index(analysis.method),
            slices=max(analysis.slices, FEWEST_SLICES),
            kh=float(self.kh),
            kv=float(self.kv),
            min_depth=float(share * self.height * searching if analysis.min_depth is None else analysis.min_depth),
            pullout_factor=float(analysis.pullout_factor),
            passive=analysis.reinforcement_mode == "passive",
            tangent=analysis.reinforcement_direction == "tangent",
            composite=analysis.composite,
            searching=searching,
            free_angles=searching and not (analysis.passive_angles or analysis.active_angles),
        )

    def solve(self, surfaces: Floats, outcomes: Records, canvas: Canvas = NO_CANVAS, detailed: bool = False) -> None:
        """Fill in the outcome of each surface that has no status against it yet."""
        settings = self.settings._replace(detailed=True) if detailed else self.settings
        solve_surfaces(self.section.arrays, settings, surfaces, outcomes, scratch(), canvas)

    def solve_one(self, surface: Floats) -> Records:
        """The outcome of one surface. Its slices stay in this thread's scratch memory."""
        outcomes = np.zeros(1, OUTCOME)
        self.solve(surface[None].copy(), outcomes, detailed=True)
        return outcomes[0]

    def describe(self, surface: Floats) -> Surface:
        """Solve one surface, keeping all its detail. Raises Inadmissible if it has no factor."""
        outcome = self.solve_one(surface)
        if outcome["status"] != SOLVED:
            raise Inadmissible(REASONS[int(outcome["status"])])
        return describe(self.section, self.settings, surface, outcome)
