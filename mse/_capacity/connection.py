"""The strength of a layer's connection to the facing."""

import math

from mse._equations import strength as eq
from mse._equations.calculation import GEC, Calculation
from mse._model.geometry import PlacedLayer
from mse._model.products import Connection, Product
from mse._model.site import Site
from mse._model.units import UnitSystem
from mse._model.wall import Structure

HINGE_BATTER = 8.0  # degrees; past it the hinge height limits the load on a connection (FHWA-NHI-10-024 4.4.7.i)


def enter_wall_connection(
    calc: Calculation, site: Site, product: Product, layer: PlacedLayer, water_depth: float
) -> float:
    """Enter and return T_c, the long-term capacity at a wall's facing; inf when it is as strong as the layer."""
    if layer.connection_strength is not None:
        calc.given("T_alc", "Long-term connection strength, as given", layer.connection_strength, "force")
        calc.given("RF_cc", "Creep factor of the connection, not known", 1.0)
        return calc.apply(eq.CONNECTION_PER_WALL)
    if product.connection is None:
        return math.inf
    assert site.structure is not None
    _enter_normal_load(calc, site.structure, layer.face_depth, water_depth, site.water_unit_weight)
    return _enter_tested(calc, product.connection, "force")


def enter_section_connection(calc: Calculation, product: Product) -> float:
    """Enter and return T_c in a section, which has no facing to press on it; inf when it is as strong as the layer."""
    if product.connection is None:
        return math.inf
    quantity = product.quantity_of("connection.intercept") or "force"
    calc.given("N", "Normal load on the connection, with no facing weight", 0.0, quantity)
    return _enter_tested(calc, product.connection, quantity)


def _enter_tested(calc: Calculation, tested: Connection, quantity: str) -> float:
    """Enter the peak capacity T_p under the normal load N, then T_c."""
    calc.given("a_c", "Connection capacity under no normal load", tested.intercept, quantity)
    calc.given("lambda_c", "Friction angle of the connection", tested.friction_angle, "angle")
    calc.given("RF_cc", "Creep factor of the connection", tested.rf_creep)
    calc.given("RF_dc", "Durability factor of the connection", tested.rf_durability)
    calc.apply(eq.PEAK_CONNECTION._replace(quantity=quantity))
    peak = "T_conn"
    if tested.maximum is not None:
        calc.given("T_cap", "Upper limit of the peak capacity", tested.maximum, quantity)
        peak = "min(T_conn, T_cap)"
    calc.let("T_p", "Peak connection capacity per length of wall", f"{peak} * Rc", "force")
    calc.let("T_alc", "Long-term connection strength", f"{peak} / (RF_cc * RF_dc)", quantity, f"{GEC} Eq. 4-41 to 4-43")
    return calc.apply(eq.CONNECTION_PER_WALL)


def facing_normal_load(wall: Structure, units: UnitSystem, face_depth: float) -> float:
    """The dry weight of facing that bears on a joint this far below the top of its tier."""
    calc = Calculation(units)
    _enter_normal_load(calc, wall, face_depth, 0.0, units.water_unit_weight)
    return calc["N"]


def _enter_normal_load(
    calc: Calculation, wall: Structure, face_depth: float, water_depth: float, water_unit_weight: float
) -> None:
    facing = wall.facing
    if not (facing and facing.depth and facing.unit_weight):
        calc.given("N", "Normal load on the connection, with no facing weight", 0.0, "force")
        return
    calc.given("W_u", "Depth of a facing unit", facing.depth, "length")
    calc.given("gamma_u", "Unit weight of the facing", facing.unit_weight, "unit_weight")
    calc.given("z_u", "Height of facing above the layer", face_depth, "length")
    height = "z_u"
    if wall.batter > HINGE_BATTER:
        calc.given("batter", "Batter of the face", wall.batter, "angle")
        calc.let("H_h", "Hinge height", "W_u / tan(batter)", "length", f"{GEC} 4.4.7.i (formula unconfirmed)")
        height = "min(z_u, H_h)"
    formula = f"W_u * gamma_u * {height}"
    if water_depth > 0:
        calc.given("z_uw", "Height of the water above the layer, at the face", water_depth, "length")
        calc.given("gamma_uw", "Unit weight of the water that the facing displaces", water_unit_weight, "unit_weight")
        formula = f"max({formula} - W_u * gamma_uw * min(z_uw, {height}), 0)"
    calc.let("N", "Normal load on the connection", formula, "force", f"{GEC} 4.4.7.i")
