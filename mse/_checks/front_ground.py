"""The ground in front of a tier, into which a bearing failure runs and which the wall does not weigh on."""

import math
from functools import partial

from mse._checks.effective_stress import Bed, effective_stress
from mse._checks.groundwater import head_at
from mse._checks.tiers import DesignTier


def _verticals(tier: DesignTier) -> list[float]:
    """At the toe and one length out, or as far out as the section runs."""
    toe = tier.faces[0].toe_x
    gap = 1e-4 * tier.height
    edge = tier.section.surroundings.ground[0][0] + gap if tier.section else -math.inf
    return [toe - gap, max(toe - tier.length, edge)]


def _beds(tier: DesignTier, x: float) -> list[Bed]:
    wall = tier.wall
    if tier.section:
        return tier.section.beds(x)
    if tier.below or wall.foundation_soil is None:
        return []
    ground = wall.embedment
    if toe := wall.toe_slope:
        ground -= min(max(tier.foot_x - x - toe.bench, 0.0) * math.tan(math.radians(toe.angle)), toe.height)
    tops = {math.inf: wall.foundation_soil} | {stratum.top: stratum.soil for stratum in wall.strata}
    levels = sorted(tops, reverse=True)
    bottoms = [*levels[1:], -math.inf]
    return [Bed(tops[top], min(top, ground), low) for top, low in zip(levels, bottoms, strict=True) if low < ground]


def stress_in_front(tier: DesignTier, soil: str, y: float) -> float:
    """The least effective vertical stress in a soil at an elevation. It is negative where water lifts the ground."""
    site = tier.site
    stresses = []
    for x in _verticals(tier):
        beds = _beds(tier, x)
        level = min(y, max((bed.top for bed in beds), default=y))
        pond = site.water.level(x) if site.water else -math.inf
        stresses.append(effective_stress(site, beds, partial(_head, tier, x), pond, soil, level))
    return min(stresses)


def _head(tier: DesignTier, x: float, soil: str, y: float) -> float:
    return head_at(tier, soil, x, y)


def upward_gradient(tier: DesignTier, soil: str, top: float, depth: float) -> float:
    """The greatest mean gradient with which water rises through a depth of a soil; 0 where it does not."""
    gains = [head_at(tier, soil, x, top - depth) - head_at(tier, soil, x, top) for x in _verticals(tier)]
    return max(*gains, 0.0) / depth
