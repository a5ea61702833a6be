"""All that `slope` uses of this package beyond its public names. No other private module is imported from outside."""

from mse._capacity.connection import facing_normal_load
from mse._capacity.layer import LayerCapacity, free_layer_capacity, wall_layer_capacity
from mse._checks.back_to_back import worse_of_twins
from mse._checks.codes import global_required
from mse._checks.displacement import Displacement, displacements
from mse._checks.effective_stress import Bed
from mse._checks.layout_limits import LayoutLimits, TierLimits, layout_limits
from mse._checks.reinforced_slope.design import slope_global_required
from mse._checks.reinforced_slope.measurements import SlidingWedge, ToeCircle, WedgePlane
from mse._checks.reinforced_slope.required_force import force_direction
from mse._checks.reinforced_slope.run import check_reinforced_slope
from mse._checks.run import service_resultants
from mse._checks.unused_keys import unused_product_keys
from mse._equations import settlement as settlement_equations
from mse._equations.calculation import GEC, UNCONFIRMED, Calculation, NoSolution, briefly_substituted, in_order, renamed
from mse._equations.pullout import pullout_overburden
from mse._equations.slopes import (
    COHESIVE_PULLOUT_FACTOR,
    LEAST_ANCHORAGE,
    NOMINAL_COHESION_KPA,
    PASSIVE_REQUIRED_FORCE,
    REQUIRED_FORCE,
)
from mse._model.geometry import (
    PlacedLayer,
    PlacedTier,
    all_layers,
    backslope_shape,
    crest_line,
    crest_loads,
    ground_line,
    placed_layers,
    tiers,
)
from mse._model.layer_groups import MAX_LAYERS, LayerGroup
from mse._model.loads import RIGID_PERIOD, Load, Water, WaterLine
from mse._model.overrides import GLOBAL_KEYS, GlobalRequired, Required, SlopeRequired
from mse._model.products import US_KEYS, Price, Product, check_spacing
from mse._model.reinforced_zone import reinforced_zones
from mse._model.schema import (
    MAX_POINTS,
    Coordinate,
    Count,
    Flag,
    Force,
    KeyProblem,
    Length,
    Model,
    Name,
    Number,
    Point,
    PositiveLength,
    one_message,
    quantity,
    require_name,
)
from mse._model.soil import SETTLEMENT_KEYS, Soil, cohesion_at
from mse._model.surroundings import PorePressures, Surroundings
from mse._model.units import UNITS, UnitSystem
from mse._model.wall import ReinforcedSlope, Structure, Wall

__all__ = [
    "US_KEYS",
    "briefly_substituted",
    "Bed",
    "Calculation",
    "GEC",
    "SETTLEMENT_KEYS",
    "UNCONFIRMED",
    "in_order",
    "renamed",
    "service_resultants",
    "settlement_equations",
    "COHESIVE_PULLOUT_FACTOR",
    "Coordinate",
    "Count",
    "Displacement",
    "Flag",
    "Force",
    "GLOBAL_KEYS",
    "GlobalRequired",
    "KeyProblem",
    "LEAST_ANCHORAGE",
    "LayerCapacity",
    "LayerGroup",
    "LayoutLimits",
    "Length",
    "Load",
    "MAX_LAYERS",
    "MAX_POINTS",
    "Model",
    "NOMINAL_COHESION_KPA",
    "Name",
    "NoSolution",
    "Number",
    "PASSIVE_REQUIRED_FORCE",
    "PlacedLayer",
    "PlacedTier",
    "Point",
    "PorePressures",
    "PositiveLength",
    "Price",
    "Product",
    "REQUIRED_FORCE",
    "RIGID_PERIOD",
    "ReinforcedSlope",
    "Required",
    "SlidingWedge",
    "SlopeRequired",
    "Soil",
    "Structure",
    "Surroundings",
    "TierLimits",
    "ToeCircle",
    "UNITS",
    "UnitSystem",
    "Wall",
    "Water",
    "WaterLine",
    "WedgePlane",
    "all_layers",
    "backslope_shape",
    "check_reinforced_slope",
    "check_spacing",
    "cohesion_at",
    "crest_line",
    "crest_loads",
    "displacements",
    "facing_normal_load",
    "force_direction",
    "free_layer_capacity",
    "global_required",
    "ground_line",
    "layout_limits",
    "one_message",
    "placed_layers",
    "pullout_overburden",
    "quantity",
    "reinforced_zones",
    "require_name",
    "slope_global_required",
    "tiers",
    "unused_product_keys",
    "wall_layer_capacity",
    "worse_of_twins",
]
