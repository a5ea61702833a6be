"""The pullout resistance of geosynthetics, steel strips and steel grids."""

from typing import Any

from mse._equations.arguments import (
    require_at_least_one,
    require_fraction,
    require_friction_angle,
    require_non_negative,
    require_positive,
)
from mse._equations.calculation import GEC, Equation

GEOSYNTHETIC_FRICTION = Equation(
    symbol="F_star",
    meaning="Pullout resistance factor F*",
    formula="Ci * tan(phi_r)",
    clause=f"{GEC} Eq. 3-8",
)
RIBBED_TOP_FRICTION = Equation(
    symbol="F_top",
    meaning="F* at the top",
    formula="min(1.2 + log10(Cu), 2)",
    clause=f"{GEC} Eq. 3-4",
)
RIBBED_DEEP_FRICTION = Equation(
    symbol="F_deep",
    meaning="F* at depth",
    formula="tan(phi_r)",
    clause=f"{GEC} Eq. 3-5",
)
GRID_TOP_FRICTION = Equation(
    symbol="F_top",
    meaning="F* at the top",
    formula="20 * t_t / S_t",
    clause=f"{GEC} Eq. 3-6",
)
STEEL_FRICTION = Equation(
    symbol="F_star",
    meaning="Pullout resistance factor F*",
    formula="F_top + (F_deep - F_top) * min(Z / Z_t, 1)",
    clause=f"{GEC} Eq. 3-4 to 3-7",
)
OVERBURDEN = Equation(
    symbol="sigma_p",
    meaning="Effective overburden, without live load",
    formula="max(p_soil + p_dead - u_p, 0)",
    quantity="stress",
    clause=f"{GEC} Eq. 4-35",
)
PULLOUT_PER_LENGTH = Equation(
    symbol="p_r",
    meaning="Pullout resistance per length of layer",
    formula="2 * F_star * alpha * sigma_p * Rc",
    quantity="stress",
    clause=f"{GEC} Eq. 3-2",
)
BOND = Equation(
    symbol="p_r",
    meaning="Pullout resistance per length of layer",
    formula="bond",
    quantity="stress",
)


def geosynthetic_pullout_factor(friction_angle: float, *, interaction: float = 2 / 3) -> float:
    """The pullout resistance factor of a geogrid or geotextile.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-8.

    Args:
        friction_angle: Friction angle of the fill, in degrees.
        interaction: Ci, the interaction coefficient, which is 2/3 without tests; dimensionless.

    Returns:
        F*; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.geosynthetic_pullout_factor(34), 2)
        0.45
    """
    require_friction_angle(friction_angle=friction_angle)
    require_non_negative(interaction=interaction)
    return GEOSYNTHETIC_FRICTION(Ci=interaction, phi_r=friction_angle)


def ribbed_strip_pullout_factor(uniformity_coefficient: float = 4) -> float:
    """The pullout resistance factor of a ribbed steel strip at the top of the wall.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-4.

    Args:
        uniformity_coefficient: Cu of the fill, D60 over D10; 1 or more.

    Returns:
        F*, at most 2; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.ribbed_strip_pullout_factor(4), 2)
        1.8
    """
    require_at_least_one(uniformity_coefficient=uniformity_coefficient)
    return RIBBED_TOP_FRICTION(Cu=uniformity_coefficient)


def steel_grid_pullout_factor(transverse_diameter_mm: float, transverse_spacing_mm: float) -> float:
    """The pullout resistance factor of a steel grid at the top of the wall. At depth it is half this.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-6.

    Args:
        transverse_diameter_mm: Diameter of the transverse wires, in mm.
        transverse_spacing_mm: Their spacing, in mm.

    Returns:
        F*; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.steel_grid_pullout_factor(9, 150), 2)
        1.2
    """
    require_positive(transverse_diameter_mm=transverse_diameter_mm, transverse_spacing_mm=transverse_spacing_mm)
    return GRID_TOP_FRICTION(t_t=transverse_diameter_mm, S_t=transverse_spacing_mm)


def steel_pullout_factor(top: float, deep: float, depth: float, transition_depth: float) -> float:
    """The pullout resistance factor of steel at a depth, which runs linearly between two values.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-4 to 3-7.

    Args:
        top: F* at the top of the wall; dimensionless.
        deep: F* at `transition_depth`: tan(phi) for a ribbed strip; dimensionless.
        depth: Depth below the top of the wall, in m or ft.
        transition_depth: Depth below which it is constant: 6 m or 20 ft.

    Returns:
        F*; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.steel_pullout_factor(1.2, 0.6, 3, 6), 2)
        0.9
    """
    require_non_negative(top=top, deep=deep, depth=depth)
    require_positive(transition_depth=transition_depth)
    return STEEL_FRICTION(F_top=top, F_deep=deep, Z=depth, Z_t=transition_depth)


def pullout_resistance(
    pullout_factor: float, overburden: float, embedded_length: float, *, scale: float = 1, coverage: float = 1
) -> float:
    """The pullout resistance of a layer, from friction on its two faces.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-2.

    Args:
        pullout_factor: F*; dimensionless.
        overburden: Effective vertical stress on the layer, without live load, in kPa or psf.
        embedded_length: Length behind the line of maximum tension, in m or ft.
        scale: The scale correction alpha: 0.8 for a geogrid, 0.6 for a geotextile and 1 for steel.
        coverage: Rc, the share of the wall's length that the layer covers.

    Returns:
        Pr per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.pullout_resistance(0.45, 50, 2, scale=0.8), 1)
        72.0
    """
    require_non_negative(pullout_factor=pullout_factor, overburden=overburden, embedded_length=embedded_length)
    require_fraction(scale=scale, coverage=coverage)
    return embedded_length * PULLOUT_PER_LENGTH(F_star=pullout_factor, alpha=scale, sigma_p=overburden, Rc=coverage)


def pullout_overburden(soil_pressure: Any, dead_pressure: Any, pore_pressure: Any) -> Any:
    """The effective stress that grips a layer, over numpy arrays. Live load gives no grip, so it has no part."""
    return OVERBURDEN.on_arrays({"p_soil": soil_pressure, "p_dead": dead_pressure, "u_p": pore_pressure})
