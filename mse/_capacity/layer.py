"""The strength, connection and pullout resistance of one layer."""

from dataclasses import dataclass, field
from typing import Any

from mse._capacity.connection import enter_section_connection, enter_wall_connection
from mse._capacity.product import product_calculation
from mse._equations import pullout as eq
from mse._equations.calculation import Equation, Step
from mse._model.geometry import PlacedLayer
from mse._model.loads import WaterLine
from mse._model.products import Product, check_spacing
from mse._model.site import Site
from mse._model.units import UnitSystem


@dataclass(frozen=True)
class LayerCapacity:
    """The unfactored, long-term resistances of one layer, per unit length of wall."""

    strength: float  # 0 when corroded through
    connection: float  # inf when as strong as the layer
    sliding: float  # the factor on soil strength for a surface along the layer
    depth: float | None  # Z for F*; None for a layer that is not part of a wall
    product: Product
    units: UnitSystem = field(repr=False)
    steps: dict[str, Step] = field(repr=False, compare=False)
    secondary: bool = False  # a short layer that only holds the face
    has_peak_connection: bool = False  # True when the product's test gives a peak capacity, T_p, as well
    active: bool = False  # True for an anchor, whose force is applied and so is not divided by F
    free_length: float = 0.0  # from the front, over which there is no bond

    def pullout_per_length(self, overburden: Any, friction_angle: Any, depth: Any) -> Any:
        """Pullout resistance per length of layer, for numbers or numpy arrays.

        `overburden` is effective and without live load, `friction_angle` in degrees, and `depth` below the ground.
        A wall's layer uses its own depth instead.
        """
        import numpy as np

        stress, angle, z = np.broadcast_arrays(overburden, friction_angle, depth if self.depth is None else self.depth)
        if self.product.bond is not None:
            return np.full(stress.shape, self.steps["bond"].value)[()]
        known: dict[str, Any] = {symbol: step.value for symbol, step in self.steps.items()}
        known |= {"phi_r": angle, "Z": np.maximum(z, 0.0), "sigma_p": np.maximum(stress, 0.0)}
        for equation in pullout_equations(self.product):
            known[equation.symbol] = equation.on_arrays(known)
        return known["p_r"]


def pullout_equations(product: Product) -> tuple[Equation, ...]:
    """The equations that lead from phi_r, Z and the overburden sigma_p to p_r, the resistance per length."""
    if product.bond is not None:
        return (eq.BOND,)
    if not product.is_steel:
        return (eq.GEOSYNTHETIC_FRICTION, eq.PULLOUT_PER_LENGTH)
    if product.kind == "steel-strip" and product.ribbed:
        return (eq.RIBBED_DEEP_FRICTION, eq.STEEL_FRICTION, eq.PULLOUT_PER_LENGTH)
    return (eq.STEEL_FRICTION, eq.PULLOUT_PER_LENGTH)


def free_layer_capacity(
    product: Product,
    units: UnitSystem,
    *,
    spacing: float | None = None,
    connection: float | None = None,
    design_life: float = 75,
) -> LayerCapacity:
    """The capacity of a layer, or a row of nails or anchors, in a section.

    `connection` is the force that its front end holds, per unit length of wall. Without it the product's applies.
    """
    check_spacing(product, units, spacing)
    calc = product_calculation(product, units, spacing, design_life).branch()
    if connection is None:
        connection = enter_section_connection(calc, product)
    return LayerCapacity(
        strength=calc["T_l"],
        connection=connection,
        sliding=calc["C_s"],
        depth=None,
        product=product,
        units=units,
        active=product.kind == "anchor",
        free_length=product.free_length,
        steps=calc.steps,
    )


def wall_layer_capacity(site: Site, layer: PlacedLayer, water: WaterLine | None = None) -> LayerCapacity:
    """The capacity of one layer of the site's structure. `water` is that in its fill, in its own coordinates."""
    assert site.structure is not None
    product = site.products[layer.product]
    calc = product_calculation(product, site.unit_system, layer.spacing, site.structure.design_life).branch()
    water_depth = water.level(layer.front_x) - layer.elevation if water else 0.0
    connection = enter_wall_connection(calc, site, product, layer, water_depth)
    return LayerCapacity(
        strength=calc["T_l"],
        connection=connection,
        sliding=calc["C_s"],
        depth=layer.depth,
        product=product,
        units=site.unit_system,
        steps=calc.steps,
        has_peak_connection=product.connection is not None and layer.connection_strength is None,
        secondary=layer.secondary,
    )
