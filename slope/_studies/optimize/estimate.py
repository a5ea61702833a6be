"""An estimate of the margin of the layers' own checks, quick enough to rank thousands of patterns.

Each product is checked once at close spacing, at two lengths. That gives the load on the face and what a layer can
carry, at any depth. The estimate only decides which layouts are tried, and never that one passes.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from mse import Check
from slope._analysis.design_checks import design_checks
from slope._errors import ProjectError
from slope._section.arrays import Floats
from slope._section.build import cross_section
from slope._studies.optimize.courses import Pattern, spread
from slope._studies.optimize.layouts import Choice, Layer, Layout
from slope._studies.optimize.space import Space
from slope._studies.optimize.trials import Trials

_PROBED_LAYERS = 12
_KINDS = {"rupture": 0, "connection-rupture": 0, "connection-pullout": 0, "pullout": 1, "embedded-length": 2}
_AMPLE = 100.0  # the margin of a check that a layer does not have
_ANCHORED = 0.995  # a layer whose embedded length falls short of this counts as all but useless
_USELESS = 1e-3


class _Probe(NamedTuple):
    """One product in one tier at one length. Each array runs from the top down."""

    length: float
    depths: Floats
    pressures: Floats  # the load on the face, for each unit of height
    capacities: Floats  # rows: the load that rupture and the connection allow; that pullout allows; Le over its least


class Estimate:
    """`short` and `long` are layouts that give the base and the lengths to probe at."""

    def __init__(self, trials: Trials, short: Layout, long: Layout) -> None:
        self.space = space = trials.space
        self._probes: dict[tuple[Choice, int], list[_Probe]] = {}
        for choice in space.choices:
            for layout in (short, long):
                trials.stop_if_cancelled()
                for tier, probe in enumerate(_probes(space, _closely_spaced(space, layout, choice))):
                    self._probes.setdefault((choice, tier), []).append(probe)

    def margins(self, choice: Choice, tier: int, lowered: int, steps: int, courses: Floats) -> Floats:
        """For each layer of each pattern. `courses` has a row for each pattern, filled out with NaN."""
        height = self.space.height(tier, lowered)
        depths = height - courses * self.space.course
        short, long = self._probes[choice, tier]
        share = (steps * self.space.step - short.length) / ((long.length - short.length) or math.inf)
        capacities = short.capacities + share * (long.capacities - short.capacities)
        strength, pullout, anchorage = (np.interp(depths, short.depths, row) for row in capacities)
        top, bottom = _bands(depths, height)
        pressure = np.interp((top + bottom) / 2, short.depths, short.pressures)
        margins = np.minimum(strength, pullout) / np.maximum(pressure * (bottom - top), 1e-12)
        margins = np.where(anchorage < _ANCHORED, np.minimum(_USELESS * anchorage, margins), margins)
        return np.where(np.isnan(courses), np.inf, margins)

    def margin(self, layout: Layout) -> float:
        """The least of a whole layout."""
        least = math.inf
        for tier, layers in enumerate(layout.tiers):
            courses = padded([tuple(layer.course for layer in layers)])
            for choice, steps in {layer[1:] for layer in layers}:
                own = [layer[1:] == (choice, steps) for layer in layers]
                least = min(least, self.margins(choice, tier, layout.lowered, steps, courses)[0, own].min())
        return least


def padded(patterns: Sequence[Pattern]) -> Floats:
    """The patterns as rows of one length."""
    rows = np.full((len(patterns), max(map(len, patterns))), np.nan)
    for row, pattern in zip(rows, patterns, strict=True):
        row[: len(pattern)] = pattern
    return rows


def _bands(depths: Floats, height: float) -> tuple[Floats, Floats]:
    """The depths of the top and the bottom of the face that each layer holds."""
    middles = np.nan_to_num((depths[:, 1:] + depths[:, :-1]) / 2)
    return np.pad(middles, ((0, 0), (0, 1))), np.pad(middles, ((0, 0), (1, 0)), constant_values=height)


def _closely_spaced(space: Space, layout: Layout, choice: Choice) -> Layout:
    """With a layer on each of the courses that the top one may have, since pullout changes fastest there."""
    tiers = []
    for tier, layers in enumerate(layout.tiers):
        tops = space.courses(tier, layout.lowered).tops
        courses = sorted({*spread(range(1, tops[0] + 1), _PROBED_LAYERS), *spread(tops, 3)})
        tiers.append(tuple(Layer(course, choice, layers[0].steps) for course in courses))
    return layout._replace(tiers=tuple(tiers))


def _probes(space: Space, layout: Layout) -> Iterator[_Probe]:
    checks: list[Check] = []
    with suppress(ProjectError):  # every margin is then 0, and the first trial says why
        for scenario in space.project.scenarios or [None]:
            project = space.run(layout, scenario)
            checks += design_checks(project, cross_section(project)).checks
    for tier, layers in enumerate(layout.tiers):
        elevations = np.array([layer.course * space.course for layer in layers])
        base = space.faces[tier].base + (layout.lowered * space.course if tier else 0.0)
        margins, loads = _by_layer([each for each in checks if each.tier == tier], base + elevations)
        height = space.height(tier, layout.lowered)
        top, bottom = (edge[0] for edge in _bands((height - elevations)[None], height))
        loads = np.where(loads > 0, loads, bottom - top)
        pressures = np.interp((height - elevations)[::-1], ((top + bottom) / 2)[::-1], (loads / (bottom - top))[::-1])
        margins[:2] *= loads
        yield _Probe(layers[0].steps * space.step, (height - elevations)[::-1], pressures, margins[:, ::-1])


def _by_layer(checks: list[Check], elevations: Floats) -> tuple[Floats, Floats]:
    """The least margin of each kind in any scenario, and the first tension that is worked out."""
    margins = np.full((3, len(elevations)), _AMPLE if checks else 0.0)
    loads = np.zeros(len(elevations))
    for check in checks:
        if check.name in _KINDS and check.elevation is not None:
            at = np.abs(elevations - check.elevation).argmin()
            margins[_KINDS[check.name], at] = min(margins[_KINDS[check.name], at], check.margin)
            if check.name == "rupture" and not loads[at]:
                loads[at] = next((step.value for step in check.working if step.symbol == "T_max"), 0.0)
    return margins, loads
