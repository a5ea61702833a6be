"""The long-term strength of a product, and its constants for pullout and sliding."""

from functools import lru_cache

from mse._equations import pullout
from mse._equations import strength as eq
from mse._equations.calculation import ASD, GEC, Calculation
from mse._model.products import US_KEYS, Product
from mse._model.units import UnitSystem

_SCALE: dict[str | None, float] = {"geogrid": 0.8, "geotextile": 0.6}
_TABLE_3_6 = f"{GEC} Table 3-6"


@lru_cache(maxsize=256)
def product_calculation(product: Product, units: UnitSystem, spacing: float | None, design_life: float) -> Calculation:
    """The working that all layers of one product and spacing share: T_l, Rc, C_s and the pullout constants.

    It is cached: branch it before adding to it.
    """
    calc = Calculation(units)
    if product.is_nail_or_anchor:
        _enter_nail(calc, product, spacing)
        return calc
    if product.is_steel:
        _enter_steel(calc, product, spacing, design_life)
        _enter_steel_friction(calc, product)
        calc.given("C_s", "Factor on soil friction along steel", 1.0)
    else:
        _enter_geosynthetic(calc, product)
    calc.given("alpha", "Scale correction", product.scale or _SCALE.get(product.kind, 1.0), clause=_TABLE_3_6)
    if product.bond is not None:
        calc.given("bond", "Bond of the product", product.bond, "stress")
    return calc


def _enter_keys(calc: Calculation, product: Product, quantity: str, **keys: str) -> None:
    for symbol, key in keys.items():
        meaning = Product.model_fields[key].description or key
        if given := product.converted_keys.get(key):
            unit = given.rpartition("_")[2]
            calc.given(f"{symbol}_{unit}", meaning, getattr(product, given), unit)
            calc.let(symbol, meaning, f"{US_KEYS[key][1]} * {symbol}_{unit}", quantity)
        else:
            calc.given(symbol, meaning, getattr(product, key), quantity)


def _enter_nail(calc: Calculation, product: Product, spacing: float | None) -> None:
    """Spread the strength and bond of one nail or anchor over its spacing."""
    assert spacing is not None
    _enter_keys(calc, product, "point_force", T_1="design_strength")
    _enter_keys(calc, product, "force", bond_1="bond")
    calc.given("Sh", "Spacing along the wall", spacing, "length")
    calc.let("Rc", "Elements in a unit length of wall", "1 / Sh")
    calc.let("T_l", "Long-term strength per length of face", "T_1 / Sh", "force")
    calc.let("bond", "Bond per length of element and of wall", "bond_1 / Sh", "stress")
    calc.given("C_s", f"Factor on soil strength along a row of {product.kind}s", 1.0)


def _enter_geosynthetic(calc: Calculation, product: Product) -> None:
    if product.design_strength is None:
        _enter_keys(calc, product, "force", T_ult="ultimate_strength")
        _enter_keys(calc, product, "", RF_CR="rf_creep", RF_ID="rf_damage", RF_D="rf_durability")
        calc.apply(eq.LONG_TERM_STRENGTH)
    else:
        _enter_keys(calc, product, "force", T_al="design_strength")
        calc.given("RF_CR", "Reduction factor for creep; 1 where none is given", product.rf_creep or 1.0)
    _enter_keys(calc, product, "", Rc="coverage", Cds="direct_sliding")
    if product.interaction is None:
        calc.given("Ci", "Interaction coefficient, without tests", 2 / 3, clause=f"{GEC} Eq. 3-8")
    else:
        calc.given("Ci", "Interaction coefficient", product.interaction)
    calc.let("T_l", "Long-term strength per length of face", "T_al * Rc", "force")
    calc.let("C_s", "Factor on soil friction along the layer", "Rc * Cds + 1 - Rc", clause="as in MSEW 3.0")


def _enter_steel(calc: Calculation, product: Product, spacing: float | None, design_life: float) -> None:
    units = calc.units
    _enter_keys(calc, product, "um", zinc="zinc_um")
    _enter_keys(calc, product, "um_per_year", rate="steel_loss_um")
    _enter_keys(calc, product, "mpa", Fy="yield_mpa")
    calc.given("life", "Design life", design_life, "years")
    calc.apply(eq.ZINC_LIFE)
    calc.apply(eq.STEEL_LOSS)
    calc.given("mm", "One millimetre", units.metre / 1000, "length")
    calc.given("newton", "One newton", units.kilonewton / 1000, "point_force")
    if spacing is not None:
        calc.given("Sh", "Spacing along the wall", spacing, "length")
    if product.kind == "steel-strip":
        _enter_keys(calc, product, "mm", b="width_mm", t="thickness_mm")
        calc.apply(eq.STRIP_AREA)
    else:
        _enter_keys(calc, product, "mm", d_w="wire_diameter_mm", S_l="wire_spacing_mm")
        if product.wires is None:
            calc.given("n_w", "Wires in one wire spacing of a continuous grid", 1)
            calc.let("b", "Width served by one wire", "S_l", "mm")
            calc.let("Sh", "Spacing along the wall", "S_l * mm", "length")
        else:
            calc.given("n_w", "Longitudinal wires in a mat", product.wires)
            calc.let("b", "Width of a mat", "(n_w - 1) * S_l", "mm")
        calc.apply(eq.WIRE_AREA)
    calc.let("Rc", "Coverage ratio", "b * mm / Sh", clause=f"{GEC} Eq. 3-1")
    calc.let("T_l", "Long-term strength per length of face", "Fy * Ac * newton / Sh", "force", f"{GEC} Eq. 3-11")


def _enter_steel_friction(calc: Calculation, product: Product) -> None:
    calc.given("Z_t", "Depth below which Kr and F* are constant", calc.units.transition_depth, "length")
    if product.kind == "steel-grid":
        diameter = product.transverse_diameter_mm or calc["d_w"]
        calc.given("t_t", "Diameter of the transverse wires", diameter, "mm")
        _enter_keys(calc, product, "mm", S_t="transverse_spacing_mm")
        calc.apply(pullout.GRID_TOP_FRICTION)
        calc.let("F_deep", "F* at depth", "10 * t_t / S_t", clause=f"{GEC} Eq. 3-7")
    elif product.ribbed:
        _enter_keys(calc, product, "", Cu="uniformity_coefficient")
        calc.apply(pullout.RIBBED_TOP_FRICTION)
    else:
        calc.given("F_top", "F* of a smooth strip at the top", 0.4, clause=ASD)
        calc.given("F_deep", "F* of a smooth strip at depth", 0.4, clause=ASD)
    if product.friction_top is not None:
        calc.given("F_top", "F* at the top, as given", product.friction_top)
