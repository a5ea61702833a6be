"""The soils under a tier's base."""

import math
from typing import NamedTuple

from mse._checks.effective_stress import undrained_strength
from mse._checks.front_ground import stress_in_front
from mse._checks.tiers import DesignTier
from mse._model.soil import Soil

CLAY_ANGLE = 10  # degrees; a soil with less friction is a clay whose cohesion is its undrained strength
NO_GROUND = "Part of the base has no ground under it."


def is_clay(soil: Soil) -> bool:
    return soil.friction_angle < CLAY_ANGLE and not soil.impenetrable


class FoundationSoil(NamedTuple):
    """One soil under the base, between two elevations."""

    name: str
    soil: Soil
    top: float
    bottom: float
    natural: bool  # False for the fill of a lower tier, whose cohesion does not count
    depth: float = 0.0  # below the base, at which its load reaches this soil

    def least_cohesion(self, depth: float) -> float:
        """The least cohesion within a depth below the stratum's top."""
        lowest = max(self.bottom, self.top - depth)
        return min(self.soil.cohesion_at(self.top), self.soil.cohesion_at(lowest)) if self.natural else 0.0


Stretch = tuple[FoundationSoil, float, float]  # a soil along a base, with its start and end from the toe


def soils_under(tier: DesignTier) -> list[FoundationSoil]:
    """The strata from the base down. An upper tier stands on the weaker of the soils that its base touches."""
    return [_with_its_strength(tier, stratum) for stratum in _strata(tier)]


def _with_its_strength(tier: DesignTier, stratum: FoundationSoil) -> FoundationSoil:
    """A strength ratio becomes a cohesion: that at the stratum's top, where the wall does not weigh on it."""
    if not stratum.soil.strength_ratio:
        return stratum
    strength = undrained_strength(stratum.soil, stress_in_front(tier, stratum.name, stratum.top))
    return stratum._replace(soil=stratum.soil.model_copy(update={"cohesion": strength}))


def _strata(tier: DesignTier) -> list[FoundationSoil]:
    wall = tier.wall
    soils = tier.site.soils
    if tier.section:
        return _measured(tier)
    if tier.below is None:
        assert wall.foundation_soil is not None
        tops = {0.0: wall.foundation_soil} | {stratum.top: stratum.soil for stratum in wall.strata}
        levels = sorted(tops, reverse=True)
        bottoms = [*levels[1:], -math.inf]
        return [
            FoundationSoil(tops[top], soils[tops[top]], top, bottom, natural=True, depth=-top)
            for top, bottom in zip(levels, bottoms, strict=True)
        ]
    front = tier.below.offset
    zone = tier.below.fill[-1].width
    names = []
    if front < zone:
        names.append(wall.reinforced_soil)
    if front + tier.length > zone:
        names.append(wall.retained_soil)
    name = min(names, key=lambda each: soils[each].friction_angle)
    return [FoundationSoil(name, soils[name], top=tier.base, bottom=-math.inf, natural=_is_natural(tier, name))]


def _measured(tier: DesignTier) -> list[FoundationSoil]:
    """The section's soils under a base. For an upper tier: the weaker fill, and the ground above the next base."""
    assert tier.section is not None
    soils = tier.site.soils
    toe = tier.faces[0].toe_x
    below = tier.section.soils_below(toe, toe + base_length(tier), tier.base)
    if tier.below:
        touched = {each.name for each in below if each.depth == 0}
        fills = [name for name in _fills(tier) if name in touched]
        weaker = min(fills, key=lambda name: soils[name].friction_angle, default=None)
        ground = {each.name for each in below if each.top > tier.below.base and each.name not in _fills(tier)}
        below = [each for each in below if each.name == weaker or each.name in ground]
    return [
        FoundationSoil(name, soils[name], top, bottom, _is_natural(tier, name), depth)
        for name, depth, top, bottom in below
    ]


def _fills(tier: DesignTier) -> tuple[str, ...]:
    """The wall's own fills, where they lie under the tier."""
    return (tier.wall.reinforced_soil, tier.wall.retained_soil) if tier.below else ()


def _is_natural(tier: DesignTier, name: str) -> bool:
    """False for the fills under an upper tier, unless one is a clay whose cohesion is all the strength that it has."""
    return name not in _fills(tier) or tier.site.soils[name].friction_angle == 0


def base_length(tier: DesignTier) -> float:
    return min(tier.length, tier.fill_width(tier.base))


def soils_along_base(tier: DesignTier) -> list[Stretch]:
    """The soils that a base slides on.

    An upper tier takes the weaker of the two fills along both, as it does without a section.
    """
    length = base_length(tier)
    under = {stratum.name: stratum for stratum in soils_under(tier)}
    if tier.section is None:
        return [(next(iter(under.values())), 0.0, length)]
    toe = tier.faces[0].toe_x
    under |= {fill: under[name] for name in _fills(tier) if name in under for fill in _fills(tier)}
    along = tier.section.soils_along(toe, toe + length, tier.base)
    return [(under[name], start, end) for name, start, end in along if name in under]
