"""The manual's advice on layout as numbers, for a program that lays out layers."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from mse._checks.layout import MOST_STEP, advised_embedment, advised_length, advised_spacings
from mse._checks.reinforced_slope.advice import LEAST_SECONDARY_LENGTH, advised_slope_spacings
from mse._checks.run import tiers_to_design
from mse._checks.tiers import DesignTier
from mse._model.layer_groups import LEAST_COVER
from mse._model.site import Site
from mse._model.surroundings import Surroundings


@dataclass(frozen=True)
class TierLimits:
    """What one tier's layers must keep to."""

    least_length: float
    main_spacing: float
    face_spacing: float  # between any two layers, secondary ones too
    top_gap: float
    bottom_gap: float
    most_step: float = math.inf  # from a shorter length to a longer one above it


@dataclass(frozen=True)
class LayoutLimits:
    """The limits of a wall or a slope."""

    tiers: tuple[TierLimits, ...]
    least_embedment: float
    least_secondary_length: float
    least_cover: float  # over the top layer


def layout_limits(site: Site, surroundings: Surroundings | None, geosynthetic: bool) -> LayoutLimits:
    """The limits within which the site's structure draws no warning on its layout."""
    secondary, cover = LEAST_SECONDARY_LENGTH[site.units], LEAST_COVER[site.units]
    if slope := site.reinforced_slope:
        main, face = advised_slope_spacings(site.units, slope)
        tier = TierLimits(least_length=secondary, main_spacing=main, face_spacing=face, top_gap=face, bottom_gap=face)
        return LayoutLimits((tier,) * (1 + len(slope.tiers)), 0.0, secondary, cover)
    tiers = tiers_to_design(site, surroundings)
    limits = tuple(each for tier in tiers for each in _wall_limits(tier, geosynthetic))
    return LayoutLimits(limits, advised_embedment(tiers[0]), secondary, cover)


def _wall_limits(tier: DesignTier, geosynthetic: bool) -> Iterator[TierLimits]:
    """Where faces are designed as one, the gap across their joint is shared between them."""
    spacings = advised_spacings(tier.site, tier.wall, geosynthetic)
    between = spacings["between layers"]
    for index in range(len(tier.faces)):
        yield TierLimits(
            least_length=advised_length(tier)[0],
            main_spacing=spacings["between main layers"],
            face_spacing=between,
            top_gap=spacings["above the top layer"] if index == len(tier.faces) - 1 else between / 2,
            bottom_gap=between / 2 if index else spacings["below the lowest layer"],
            most_step=MOST_STEP * tier.height if tier.wall.on_rock else math.inf,
        )
