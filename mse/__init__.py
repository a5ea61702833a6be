"""Design checks of mechanically stabilised earth walls, by FHWA's allowable-stress and LRFD manuals.

`check_wall` runs them all on a `Site`. Each other function is one equation of a manual: angles are in degrees, and
the other arguments in any one consistent system of units unless their names say otherwise.
"""

from mse._checks.results import Check, WallChecks
from mse._checks.run import check_wall
from mse._equations.calculation import Step
from mse._equations.earth_pressure import (
    broken_back_angle,
    coulomb_active_coefficient,
    earth_thrust,
    rankine_active_coefficient,
    surcharge_thrust,
)
from mse._equations.foundation import (
    bearing_capacity,
    bearing_factors,
    bearing_pressure,
    eccentricity,
    effective_width,
    groundwater_factor,
    lateral_squeeze_ratio,
    sliding_resistance,
)
from mse._equations.pullout import (
    geosynthetic_pullout_factor,
    pullout_resistance,
    ribbed_strip_pullout_factor,
    steel_grid_pullout_factor,
    steel_pullout_factor,
)
from mse._equations.seismic import (
    asd_dynamic_thrust,
    asd_inertia_force,
    lrfd_inertia_force,
    mononobe_okabe_coefficient,
    seismic_height_factor,
    wall_acceleration,
)
from mse._equations.settlement import (
    added_stress,
    consolidation_settlement,
    degree_of_consolidation,
    elastic_settlement,
    footing_stress,
    hough_settlement,
    schmertmann_settlement,
    secondary_settlement,
)
from mse._equations.slopes import required_slope_force, saturated_face_factor, slope_squeeze_factor
from mse._equations.strength import (
    corrosion_loss,
    long_term_strength,
    peak_connection_strength,
    strip_area,
    wire_area,
    zinc_life,
)
from mse._equations.tension import (
    coulomb_plane_angle,
    extensible_active_length,
    horizontal_load_tension,
    inextensible_active_length,
    maximum_tension,
    spread_stress,
    steel_earth_pressure_coefficient,
)
from mse._model.site import Site

__all__ = [
    "Check",
    "Site",
    "Step",
    "WallChecks",
    "asd_inertia_force",
    "bearing_capacity",
    "bearing_factors",
    "bearing_pressure",
    "broken_back_angle",
    "check_wall",
    "corrosion_loss",
    "coulomb_active_coefficient",
    "coulomb_plane_angle",
    "asd_dynamic_thrust",
    "earth_thrust",
    "eccentricity",
    "effective_width",
    "extensible_active_length",
    "geosynthetic_pullout_factor",
    "groundwater_factor",
    "seismic_height_factor",
    "horizontal_load_tension",
    "inextensible_active_length",
    "lateral_squeeze_ratio",
    "long_term_strength",
    "lrfd_inertia_force",
    "maximum_tension",
    "mononobe_okabe_coefficient",
    "peak_connection_strength",
    "pullout_resistance",
    "rankine_active_coefficient",
    "required_slope_force",
    "ribbed_strip_pullout_factor",
    "saturated_face_factor",
    "sliding_resistance",
    "slope_squeeze_factor",
    "spread_stress",
    "steel_grid_pullout_factor",
    "steel_pullout_factor",
    "steel_earth_pressure_coefficient",
    "strip_area",
    "surcharge_thrust",
    "wall_acceleration",
    "wire_area",
    "zinc_life",
    "added_stress",
    "consolidation_settlement",
    "degree_of_consolidation",
    "elastic_settlement",
    "footing_stress",
    "hough_settlement",
    "schmertmann_settlement",
    "secondary_settlement",
]
