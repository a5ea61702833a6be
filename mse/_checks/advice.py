"""The manual's advice on a wall's layout, soils and products. None of it fails a check."""

import math
from collections.abc import Iterator

from mse._checks.foundation import soils_under
from mse._checks.layout import SLACK, layout_advice
from mse._checks.profile import BENCH_REACH
from mse._checks.remarks import Remark, length_text, note, warning
from mse._checks.results import Check
from mse._checks.tiers import DesignTier
from mse._model.site import Site
from mse._model.wall import Wall

_COHESION_KPA = 4.788026  # 100 psf
_UNTESTED_SLIDING = 2 / 3  # FHWA-NHI-10-024 Eq. 3-9
_TEMPORARY_LIFE = 3  # years; FHWA-NHI-10-024 4.5


def advice(tiers: list[DesignTier], checks: tuple[Check, ...]) -> Iterator[Remark]:
    """Where the wall departs from the advice of FHWA-NHI-10-024, and what was assumed."""
    site = tiers[0].site
    wall = tiers[0].wall
    yield from layout_advice(tiers)
    yield from _soils(site, wall, [stratum.name for stratum in soils_under(tiers[0])])
    yield from _ground_in_front(tiers[0])
    yield from _products(site, wall)
    yield from _untested_sliding(tiers, checks)
    yield from _conflicts(site, wall)


def _ground_in_front(lowest: DesignTier) -> Iterator[Remark]:
    """What was measured in front of a wall in real ground."""
    site = lowest.site
    if not site.in_real_ground:
        return
    toe = lowest.wall.toe_slope
    text = f"The ground in front gives an embedment of {length_text(site, lowest.wall.embedment)}"
    if toe is None:
        yield note(f"{text}, and no toe slope within {BENCH_REACH} L.")
    else:
        yield note(f"{text}, and a toe slope of {toe.angle:.1f}° beyond a bench of {length_text(site, toe.bench)}.")


def _soils(site: Site, wall: Wall, under: list[str]) -> Iterator[Remark]:
    units = site.unit_system
    fill = site.soils[wall.reinforced_soil]
    if fill.cohesion or fill.cohesion_gradient:
        yield warning(
            "The reinforced fill has cohesion. The checks leave it out, as the manual does, but it raises F in the "
            "global analyses; set it to 0 unless it will last."
        )
    if fill.friction_angle > 40:
        yield warning(
            f"The reinforced fill's friction angle, {fill.friction_angle:g}°, is over the manual's limit of 40°, and "
            "every result relies on it; use 40° at most."
        )
    for name in (wall.retained_soil, *under):
        soil = site.soils[name]
        if soil.friction_angle and soil.cohesion > _COHESION_KPA * units.kilopascal * SLACK:
            yield note(
                f"The cohesion of {name!r}, {soil.cohesion:g} {units.stress}, is over 100 psf (4.8 kPa), and is taken "
                "to last for the life of the wall."
            )


def _products(site: Site, wall: Wall) -> Iterator[Remark]:
    used = {group.product: site.products[group.product] for _, group in wall.layer_groups()}
    if len({product.is_steel for product in used.values()}) > 1:
        yield warning(
            "The wall mixes steel and geosynthetic layers. The checks do not share load by stiffness, so they "
            "understate the steel's tension; use one kind, or check the steel for the whole load."
        )
    deep = math.tan(math.radians(site.soils[wall.reinforced_soil].friction_angle))
    least_durability = 1.0 if wall.design_life <= _TEMPORARY_LIFE else 1.1
    for name, product in used.items():
        if product.kind == "steel-strip" and product.ribbed and (product.friction_top or deep) < 0.99 * deep:
            yield warning(
                f"F* of {name!r} rises with depth from friction_top to tan(phi), which overstates pullout for a "
                "smooth strip; give that ribbed = false."
            )
        if (product.rf_damage or 1.1) < 1.1 or (product.rf_durability or 1.1) < least_durability:
            yield warning(
                f"The product {name!r} has rf_damage or rf_durability under the manual's least, 1.1, so its strength "
                "is overstated; raise the factor."
            )
        if (product.rf_damage or 1) > 1.7:
            yield warning(
                f"The product {name!r} has rf_damage over 1.7. No check fails for this, but the manual rules it out; "
                "choose a tougher product or a finer fill."
            )
        if product.transverse_spacing_mm and not 150 <= product.transverse_spacing_mm <= 610:
            yield warning(
                f"The transverse wires of {name!r} are outside the 150 to 610 mm for which the manual's F* holds, so "
                "its pullout is uncertain; confirm it by test."
            )


def _untested_sliding(tiers: list[DesignTier], checks: tuple[Check, ...]) -> Iterator[Remark]:
    """What the manual's default would do to sliding along products that have no `direct_sliding`.

    It warns only for a continuous sheet: the manual's own Example E1 does not apply the default to a geogrid.
    """
    products = tiers[0].site.products
    untested: dict[tuple[int, float | None], str] = {
        (layer.tier, layer.elevation): layer.product
        for tier in tiers
        for layer in tier.layers
        if not products[layer.product].is_steel and "direct_sliding" not in products[layer.product].model_fields_set
    }
    if not untested:
        return
    names = ", ".join(map(repr, dict.fromkeys(untested.values())))
    text = f"There is no direct_sliding for {names}, so 1 is used; without tests the manual takes 2/3 along a sheet."
    reduced = []
    warns = False
    for check in checks:
        name = untested.get((check.tier, check.elevation))
        if name and check.name == "layer-sliding" and check.value is not None:
            value = check.value * (1 - products[name].coverage * (1 - _UNTESTED_SLIDING))
            reduced.append((value / check.required, value, check.required))
            warns |= value < check.required and products[name].kind != "geogrid"
    if reduced:
        _, value, required = min(reduced)
        text += f" With 2/3 the least layer-sliding is {value:.2f}, where {required:.2f} is needed."
    yield Remark(text + (" Give the tested value." if warns else ""), warns)


def _conflicts(site: Site, wall: Wall) -> Iterator[Remark]:
    seismic = site.seismic
    if seismic and seismic.pga and (seismic.kh or 0) > seismic.site_pga:
        yield warning(
            "seismic.kh is over the peak acceleration, but the wall checks use pga alone, and so a milder earthquake "
            "than the global analyses; raise pga or lower kh."
        )
    if wall.allowable_bearing and (wall.required.bearing or 1) > 1:
        yield warning(
            "allowable_bearing has its factor in it already, and required.bearing asks for a second one on top; "
            "remove required.bearing unless that is meant."
        )
