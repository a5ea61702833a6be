"""Divides a wall into the tiers that are designed apart, and finds what stands on each."""

from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from mse._checks.profile import Profile
from mse._checks.surcharge import Surcharge
from mse._checks.tiers import FAR, DesignTier, shared_inputs, stand_apart
from mse._model.geometry import backslope_shape, crest_loads, placed_layers
from mse._model.geometry import tiers as placed_tiers
from mse._model.loads import Load
from mse._model.reinforced_zone import fill_bands
from mse._model.site import Site
from mse._model.wall import Wall

if TYPE_CHECKING:
    from mse._checks.section import Section

_STRIPS = 12  # the most into which uneven ground is cut, as a load on a lower tier


def design_tiers(site: Site, wall: Wall, section: "Section | None" = None) -> list[DesignTier]:
    """The tiers that are designed apart, lowest first."""
    layers = placed_layers(wall)
    tiers: list[DesignTier] = []
    apart = [True, *stand_apart(wall)]
    for index, face in enumerate(placed_tiers(wall)):
        if apart[index]:
            tiers.append(DesignTier(site, wall, faces=[], layers=[], fill=[], section=section))
        tiers[-1].faces.append(face)
        own = [layer for layer in layers if layer.tier == index]
        tiers[-1].layers += own
        floor = tiers[-1].fill[-1].top if tiers[-1].fill else face.base  # an embedded tier overlaps the one below
        bands = [band for band in fill_bands(face, own) if band.top > floor]
        tiers[-1].fill += [replace(band, bottom=max(band.bottom, floor)) for band in bands]
    for lower, upper in pairwise(tiers):
        lower.above = upper
        upper.below = lower
    for tier in tiers:
        tier.inputs = shared_inputs(tier)
        tier.surcharges = _upper_tiers(tier)
        for number, load in enumerate(site.loads, 1):
            tier.surcharges += _on_crest(tier, load, f"load {number}", from_file=True)
    return tiers


def _on_crest(tier: DesignTier, load: Load, label: str, from_file: bool = False) -> list[Surcharge]:
    """The part of a load that is on or behind the tier's face. What lies on the face moves to the top of it."""
    foot = tier.foot_x - tier.crest_x
    if load.at is not None and load.force is not None:
        x = load.at - tier.crest_x
        if x < foot:
            return []
        force_x, force_y = load.force
        horizontal = max(-force_x, 0.0) if x < tier.offset else 0.0  # on a tier above, it is in that tier's base shear
        line = Surcharge.line(label, max(x, 0), max(-force_y, 0.0))
        return [line._replace(live=load.live, horizontal=horizontal, from_file=from_file)]
    assert load.start is not None
    assert load.end is not None
    start = load.start - tier.crest_x
    end = load.end - tier.crest_x
    first, last = load.pressures
    whole = Surcharge(label, start, end, first, last, live=load.live, from_file=from_file)
    parts = []
    if start < 0 and (on_face := whole.between(foot, 0.0)[0]) > 0:
        parts.append(whole._replace(label=f"{label} on the face", start=0.0, end=0.0, first=on_face, last=on_face))
    if end > 0:
        parts.append(whole if start >= 0 else whole._replace(start=0.0, first=whole.pressure(0.0)))
    return parts


def _upper_tiers(tier: DesignTier) -> list[Surcharge]:
    """Everything above the tier as pressures on its crest: the tiers, the backslope and the crest loads."""
    if tier.above is None:
        return []
    gamma_r = tier.inputs["gamma_r"]
    loads = []
    top = tier
    while upper := top.above:
        toe = upper.foot_x - tier.crest_x
        crest = upper.crest_x - tier.crest_x
        front = (toe + crest) / 2
        back = front + upper.length
        label = f"tier {upper.index + 1}"
        height = upper.top - top.top
        gamma_b = tier.unit_weight_over(tier.crest_x + back, tier.crest_x + back + 2 * upper.top, top.top)
        loads.append(Surcharge.uniform(label, front, back, gamma_r * height))
        loads.append(Surcharge.uniform(f"the soil behind {label}", back, FAR, gamma_b * height))
        top = upper
    gradient, run = backslope_shape(tier.wall)
    gamma_b = tier.unit_weight_over(top.crest_x, top.crest_x + top.length + 2 * top.top, top.top)
    if top.crest:
        loads += _ground_as_loads(top.crest, crest, gamma_b, top.top)
    elif gradient:
        run = min(run, FAR)
        peak = gamma_b * gradient * run
        loads.append(Surcharge("the backslope", crest, crest + run, first=0.0, last=peak))
        loads.append(Surcharge.uniform("the soil behind the backslope", crest + run, 3 * FAR, peak))
    for load in crest_loads(tier.wall, FAR):
        loads += _on_crest(tier, load, "the traffic" if load.live else "the surcharge")
    return loads


def _ground_as_loads(ground: Profile, start: float, unit_weight: float, height: float) -> list[Surcharge]:
    """The ground above the top of the wall as pressures, in strips that widen away from the face if there are many."""
    points = list(ground.points)
    if len(points) > _STRIPS:
        xs = [height * (1.3**strip - 1) / 3 for strip in range(_STRIPS)]
        points = [*((x, ground.rise(x)) for x in xs), points[-1]]
    return [
        Surcharge(
            f"strip {n} of the ground above", start + x0, start + x1, unit_weight * max(y0, 0), unit_weight * max(y1, 0)
        )
        for n, ((x0, y0), (x1, y1)) in enumerate(pairwise(points), 1)
        if max(y0, y1) > 0
    ]
