"""What must hold for any project at all: a refusal or a result, with no crash, hang or NaN."""

import math
from collections.abc import Iterator

import numpy as np

import slope
from validation.campaign.checks import Finding, analyze
from validation.campaign.projects import Drawn

FINISHES = "It neither crashes nor hangs"
FINITE = "It has a factor or a reason, and no NaN"
WITH_A_MAP = 50  # one project in this many is painted too
MAY_BE_UNKNOWN = ("thrust_y", "interslice_normal", "interslice_shear")  # columns that some methods leave empty


def _is_finite(surface: slope.Surface) -> bool:
    columns = [values for name, values in surface.slices.items() if name not in MAY_BE_UNKNOWN]
    numbers = [surface.factor_of_safety, *(layer.force for layer in surface.layer_forces), *np.ravel(surface.points)]
    return bool(np.isfinite(columns).all() and np.isfinite(numbers).all() and surface.factor_of_safety >= 0)


def check_soundness(drawn: Drawn, seed: int) -> Iterator[Finding]:
    """A project that is refused with a message has nothing more to check."""
    try:
        result = analyze(drawn.tables, safety_maps=seed % WITH_A_MAP == 0)
    except slope.ProjectError:
        return
    for each in result.analyses:
        surfaces = [each.surface, each.slope_scale, *each.surfaces_by_mode.values()]
        surfaces += [other.surface for other in (*each.local, each.refused) if other]
        has_one = (each.factor_of_safety is None) != (each.reason is None)
        detail = f"{each.label}: F = {each.factor_of_safety}, reason = {each.reason}"
        yield Finding(FINITE, has_one and all(_is_finite(surface) for surface in surfaces if surface), detail)
    for check in result.checks:
        if check.value is not None and not math.isfinite(check.value):
            yield Finding(FINITE, False, f"{check.name} = {check.value}")
