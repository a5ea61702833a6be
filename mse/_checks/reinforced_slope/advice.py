"""The manual's advice on a slope's layers and face, and the keys that have no effect. None of it fails a check."""

from collections.abc import Iterator
from itertools import pairwise

from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.remarks import Remark, length_text, note, warning
from mse._checks.results import Check
from mse._checks.unused_keys import unused_product_keys
from mse._equations.slopes import SLOPES
from mse._model.geometry import PlacedLayer, all_layers
from mse._model.overrides import GLOBAL_KEYS
from mse._model.wall import ReinforcedSlope

_MOST_SPACING = {"SI": 0.8, "US": 32 / 12}
_MOST_SPACING_AT_FACE = {"SI": 0.4, "US": 16 / 12}
LEAST_SECONDARY_LENGTH = {"SI": 1.2, "US": 4.0}
_STEEPEST_UNWRAPPED = 45.0
_ROUNDING = 1.005  # 1.333 ft for 16 in


def advice(design: SlopeDesign) -> Iterator[Remark]:
    """One warning for all that departs from the advice."""
    if departures := list(_departures(design)):
        yield warning(
            f"The layout departs from the advice of {SLOPES} (9.2.6): {'; '.join(departures)}. "
            "The verdict does not count this."
        )


def advised_slope_spacings(units: str, slope: ReinforcedSlope) -> tuple[float, float]:
    """The widest gap between the main layers, and between any layers at the face."""
    is_soft_face = slope.facing is None or slope.facing.kind in (None, "wrapped")
    return _MOST_SPACING[units], (_MOST_SPACING_AT_FACE if is_soft_face else _MOST_SPACING)[units]


def _departures(design: SlopeDesign) -> Iterator[str]:
    site = design.site
    facing = design.slope.facing
    layers = all_layers(design.slope)

    def over(length: float, limit: float) -> str:
        return f"{length_text(site, length)}, over {length_text(site, limit)}"

    main, at_face = advised_slope_spacings(site.units, design.slope)
    if (gap := _widest_gap(design, design.layers)) > _ROUNDING * main:
        yield f"the main layers are spaced at up to {over(gap, main)}"
    if at_face < main and (gap := _widest_gap(design, layers)) > _ROUNDING * at_face:
        yield f"the spacing at the face is up to {over(gap, at_face)}: add secondary layers"
    least = LEAST_SECONDARY_LENGTH[site.units]
    if any(layer.secondary and _ROUNDING * layer.length < least for layer in layers):
        yield f"secondary layers are shorter than {length_text(site, least)}"
    if facing is None and design.slope.angle > _STEEPEST_UNWRAPPED:
        yield "a face that is steeper than 1:1 needs a wrap or another facing, and none is given"


def _widest_gap(design: SlopeDesign, layers: list[PlacedLayer]) -> float:
    """Between layers, or from the base or the top of a tier to the nearest."""
    gaps = []
    for tier, face in enumerate(design.faces):
        levels = [face.base, *(layer.elevation for layer in layers if layer.tier == tier), face.top]
        gaps += [above - below for below, above in pairwise(levels)]
    return max(gaps)


def unused_keys(design: SlopeDesign, checks: list[Check]) -> Iterator[Remark]:
    """A remark for each key that only a wall's checks, or a check that did not run, would use."""
    slope = design.slope
    for table, load_case in (("required", "static"), ("seismic_required", "seismic")):
        names = {check.name for check in checks if check.load_case == load_case}
        for name in getattr(slope, table).model_dump(by_alias=True, exclude_none=True):
            if name not in names and not (names and name in GLOBAL_KEYS):
                why = f"there is no {load_case} {f'{name} check' if names else 'load case'}"
                yield warning(f"{slope.table}.{table}.{name} has no effect: {why}. Remove or correct it.")
    if slope.toe_slope and slope.toe_slope.n_gamma is not None:
        yield warning(f"{slope.table}.toe_slope.n_gamma has no effect: a slope has no bearing check. Remove it.")
    products = {group.product: design.site.products[group.product] for _, group in slope.layer_groups()}
    if "design_life" in slope.model_fields_set and not any(product.is_steel for product in products.values()):
        yield note(f"{slope.table}.design_life has no effect: only steel corrodes.")
    for name, product in products.items():
        yield from map(warning, unused_product_keys(name, product, in_wall=True))
