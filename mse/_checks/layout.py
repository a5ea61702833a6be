"""The manual's advice on lengths, spacing, embedment and tiers. None of it fails a check."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

from mse._checks.codes import TIERED_WEDGE_REQUIRED, global_required
from mse._checks.remarks import Remark, length_text, note, warning
from mse._checks.tiers import DesignTier
from mse._model.geometry import all_layers
from mse._model.reinforced_zone import primary_layers
from mse._model.site import Site
from mse._model.wall import Wall

SLACK = 1.001  # a figure rounded to three digits is not out of bounds
MOST_STEP = 0.15  # of the height, between the lengths of a stepped wall on rock
# The manual's limits, in metres and in feet: each system keeps its own round figure.
_LEAST_LENGTH = {"SI": 2.5, "US": 8.0}
_LEAST_EMBEDMENT = {"SI": 0.6, "US": 2.0}
_MOST_SPACING = {"SI": 0.8, "US": 32 / 12}
_WRAPPED_SPACING = {"SI": 0.4, "US": 16 / 12}


def layout_advice(tiers: list[DesignTier]) -> Iterator[Remark]:
    """Where the layout departs from FHWA-NHI-10-024, and how the checks take it."""
    yield from _embedment(tiers[0])
    for tier in tiers:
        for text, warns in (*_lengths(tier), *_steps(tier), *_secondary_layers(tier), *_spacing(tier)):
            text = f"Tier {tier.index + 1}: {text}" if len(tiers) > 1 else text[0].upper() + text[1:]
            yield Remark(text, warns)
    yield from _tiers(tiers)


def advised_length(tier: DesignTier) -> tuple[float, str]:
    """The least length of a tier's layers, and the rule that sets it."""
    advised = {"0.7 of the height": 0.7 * tier.height, "the least for any wall": _LEAST_LENGTH[tier.site.units]}
    if tier.above and tier.offset * math.tan(math.radians(tier.inputs["phi_r"])) <= tier.height:
        advised["0.6 of the two tiers' height"] = 0.6 * (tier.height + tier.above.height)
    rule = max(advised, key=advised.__getitem__)
    return advised[rule], rule


def advised_spacings(site: Site, wall: Wall, geosynthetic: bool) -> dict[str, float]:
    """The widest gaps in the face, by where they lie."""
    places = ("between main layers", "between layers", "above the top layer", "below the lowest layer")
    limits = dict.fromkeys(places, _MOST_SPACING[site.units])
    facing = wall.facing
    if facing and facing.kind == "wrapped":
        limits["between layers"] = _WRAPPED_SPACING[site.units]
    elif facing and facing.depth and (facing.kind == "block" or (facing.kind is None and geosynthetic)):
        for where, depths in {"between layers": 2, "above the top layer": 1.5, "below the lowest layer": 1}.items():
            limits[where] = min(limits[where], depths * facing.depth)
    return limits


def advised_embedment(lowest: DesignTier) -> float:
    """The least depth of the base."""
    wall = lowest.wall
    gradient = math.tan(math.radians(wall.toe_slope.angle)) if wall.toe_slope and wall.toe_slope.height else 0.0
    divisor = next((n for limit, n in ((0, 20), (1 / 3, 10), (1 / 2, 7)) if gradient <= limit * 1.01), 5)
    return max(_LEAST_EMBEDMENT[lowest.site.units], (lowest.height - wall.embedment) / divisor)


def _lengths(tier: DesignTier) -> Iterator[Remark]:
    site = tier.site
    advised, rule = advised_length(tier)
    shortest = min(band.width for band in tier.fill)
    if shortest * SLACK < advised:
        yield warning(
            f"the shortest layer, {length_text(site, shortest)}, is under the advised length, "
            f"{length_text(site, advised)} ({rule}). No check fails for this, but the method is not proven for "
            "so narrow a wall; lengthen the layers."
        )


def _steps(tier: DesignTier) -> Iterator[Remark]:
    widths = [band.width for band in tier.fill]
    if max(widths) == widths[0]:
        return
    step = max(abs(above - below) for below, above in pairwise(widths))
    if not tier.wall.on_rock:
        yield note("the external checks take the block as no wider than its base, since on_rock is not set.")
    elif step >= MOST_STEP * tier.height or widths[0] < 0.4 * tier.height:
        yield warning(
            "the external checks take the stepped block as a rectangle of equal area, which may flatter it. Make the "
            "base at least 0.4 of the height long, and each step under 0.15 of the height."
        )


def _secondary_layers(tier: DesignTier) -> Iterator[Remark]:
    primary = sum(len(primary_layers(list(own))) for _, own in groupby(tier.layers, key=lambda layer: layer.tier))
    if count := len(tier.layers) - primary:
        yield note(
            f"the reinforced fill reaches the outline of the long layers, past the ends of {count} shorter among them. "
            "Each of those is still checked as a layer that carries its share of the face, unless secondary = true."
        )


def _spacing(tier: DesignTier) -> Iterator[Remark]:
    site = tier.site
    levels = [layer.elevation for layer in tier.layers]
    main = max((above - below for below, above in pairwise(levels)), default=0.0)
    numbers = {layer.tier for layer in tier.layers}
    levels = sorted(layer.elevation for layer in all_layers(tier.wall) if layer.tier in numbers)
    between = max((above - below for below, above in pairwise(levels)), default=0.0)
    gaps = {"between main layers": main} if main > between else {}
    gaps |= {
        "between layers": between,
        "above the top layer": tier.top - levels[-1],
        "below the lowest layer": levels[0] - tier.base,
    }
    geosynthetic = not any(site.products[layer.product].is_steel for layer in tier.layers)
    limits = advised_spacings(site, tier.wall, geosynthetic)
    wide = [
        f"the spacing {where}, {length_text(site, gap)}, is over the advised {length_text(site, limits[where])}"
        for where, gap in gaps.items()
        if gap > limits[where] * SLACK
    ]
    if wide:
        yield warning(f"{'; '.join(wide)}. No check covers the face where no layer holds it; add layers.")


def _embedment(lowest: DesignTier) -> Iterator[Remark]:
    site = lowest.site
    wall = lowest.wall
    least = advised_embedment(lowest)
    if wall.embedment * SLACK < least:
        yield warning(
            f"The embedment, {length_text(site, wall.embedment)}, is under the advised {length_text(site, least)}. "
            "No check covers erosion, frost or scour at the toe; deepen the base unless it stands on rock."
        )


def _tiers(tiers: list[DesignTier]) -> Iterator[Remark]:
    if len(tiers) == 1:
        return
    required = global_required(tiers[0].wall, "static", wedge=True)
    text = (
        f"For sliding of a lower tier the manual (6.2.1) asks for a wedge analysis "
        f"with F of {TIERED_WEDGE_REQUIRED:g}. The two-part and three-part searches are that analysis, "
        "and the sliding check is made as well."
    )
    if required < TIERED_WEDGE_REQUIRED:
        text += f" This file's required.global, {required:g}, departs from it."
    yield note(text)
    for tier, third in zip(tiers, tiers[2:], strict=False):
        if third.faces[0].toe_x - tier.crest_x < tier.length:
            yield note(
                f"Tier {third.index + 1} stands over the layers of tier {tier.index + 1}. As in the manual (6.2.2), "
                "only the tier directly above adds to their tension; the global analyses carry every tier."
            )
