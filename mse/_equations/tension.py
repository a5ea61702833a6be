"""The load in a layer, and the line of maximum tension."""

from mse._equations.arguments import require_friction_angle, require_inclination, require_non_negative, require_positive
from mse._equations.calculation import GEC, UNCONFIRMED, Equation

STEEL_KR = Equation(
    symbol="Kr",
    meaning="Lateral stress ratio",
    formula="Ka * (K_top + (1.2 - K_top) * min(Z / Z_t, 1))",
    clause=f"{GEC} Fig. 4-10",
)
MAX_TENSION = Equation(
    symbol="T_max",
    meaning="Greatest tension in the layer",
    formula="sigma_h * Sv",
    quantity="force",
    clause=f"{GEC} Eq. 4-32a",
)
SPREAD_STRESS = Equation(
    symbol="dv",
    meaning="Vertical stress from a load",
    formula="P / (b_f + z / 2 + min(z / 2, x_f))",
    quantity="stress",
    clause="FHWA-NHI-10-025 Example E5",
)
HORIZONTAL_LOAD_SHARE = Equation(
    symbol="T_H",
    meaning="Share of a horizontal load",
    formula="P_H * (max(1 - Z_a / l_1, 0)^2 - max(1 - Z_b / l_1, 0)^2)",
    quantity="force",
    clause="FHWA-NHI-10-025 Example E5",
)
TIER_SHARE = Equation(
    symbol="k_u",
    meaning="Share of the upper tier's weight that reaches the layer",
    formula="min(max((Z / D_j - tan(phi_r)) / (tan(45 + phi_r / 2) - tan(phi_r)), 0), 1)",
    clause=f"{GEC} 6.2.1 (distribution {UNCONFIRMED})",
)
RANKINE_LINE = Equation(
    symbol="La",
    meaning="Length in the active zone",
    formula="y * tan(45 - phi_r / 2)",
    quantity="length",
    clause=f"{GEC} Eq. 4-38",
)
COULOMB_PLANE = Equation(
    symbol="psi",
    meaning="Angle of the Coulomb plane, with wall friction equal to the backslope",
    formula="phi_r + atan((sqrt(tan(phi_r - I) * (tan(phi_r - I) + 1 / tan(phi_r + omega))"
    " * (1 + tan(I - omega) / tan(phi_r + omega))) - tan(phi_r - I))"
    " / (1 + tan(I - omega) * (tan(phi_r - I) + 1 / tan(phi_r + omega))))",
    quantity="angle",
    clause=f"{GEC} 4.4.4, 4.4.7.b",
)
BILINEAR_HEIGHT = Equation(
    symbol="H1",
    meaning="Height to the slope over the active zone",
    formula="H / max(1 - 0.3 * tan(beta), 0.01)",
    quantity="length",
    clause=f"{GEC} Eq. 4-39, 4-40",
)
BILINEAR_LINE = Equation(
    symbol="La",
    meaning="Length in the active zone",
    formula="min(0.3 * H1, 0.6 * y)",
    quantity="length",
    clause=f"{GEC} Eq. 4-39, 4-40",
)


def steel_earth_pressure_coefficient(
    active_coefficient: float, top_ratio: float, depth: float, transition_depth: float
) -> float:
    """The lateral stress ratio in a wall reinforced with steel, which falls with depth to 1.2 Ka.

    Source: FHWA-NHI-10-024 (2009), Fig. 4-10.

    Args:
        active_coefficient: Ka of the fill; dimensionless.
        top_ratio: Kr/Ka at the top of the wall: 1.7 for strips and 2.5 for grids.
        depth: Depth below the top of the wall, in m or ft.
        transition_depth: Depth below which it is constant: 6 m or 20 ft.

    Returns:
        Kr; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.steel_earth_pressure_coefficient(0.3, 1.7, 3, 6), 3)
        0.435
    """
    require_non_negative(active_coefficient=active_coefficient, depth=depth)
    require_positive(top_ratio=top_ratio, transition_depth=transition_depth)
    return STEEL_KR(Ka=active_coefficient, K_top=top_ratio, Z=depth, Z_t=transition_depth)


def maximum_tension(horizontal_stress: float, tributary_height: float) -> float:
    """The greatest tension in a layer.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-32a.

    Args:
        horizontal_stress: Horizontal stress at the layer, in kPa or psf.
        tributary_height: Height of face that the layer carries, in m or ft.

    Returns:
        Tmax per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.maximum_tension(25, 0.6), 1)
        15.0
    """
    require_non_negative(horizontal_stress=horizontal_stress, tributary_height=tributary_height)
    return MAX_TENSION(sigma_h=horizontal_stress, Sv=tributary_height)


def spread_stress(force: float, width: float, setback: float, depth: float) -> float:
    """The vertical stress under a strip or line load, which spreads at 2V:1H until the face cuts it off.

    Source: FHWA-NHI-10-025 (2009), Example E5.

    Args:
        force: The whole load per unit length of wall, in kN/m or lb/ft.
        width: Width of the strip, in m or ft; 0 for a line load.
        setback: Distance from the face to the front of the load, in m or ft.
        depth: Depth below the load, in m or ft.

    Returns:
        The stress, in kPa or psf.

    Raises:
        ValueError: An argument is out of its range, or a line load is taken at no depth.

    Example:
        >>> import mse
        >>> round(mse.spread_stress(100, 1, 0.5, 3), 1)
        33.3
    """
    require_non_negative(force=force, width=width, setback=setback, depth=depth)
    return SPREAD_STRESS(P=force, b_f=width, x_f=setback, z=depth)


def horizontal_load_tension(force: float, reach: float, top: float, bottom: float) -> float:
    """The part of a horizontal load on the crest that is carried between two depths.

    Source: FHWA-NHI-10-025 (2009), Example E5.

    Args:
        force: The load toward the face, in kN/m or lb/ft.
        reach: Depth at which its stress has fallen linearly to nothing, in m or ft.
        top: The upper depth, in m or ft.
        bottom: The lower depth, in m or ft.

    Returns:
        The tension per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range, or `bottom` is above `top`.

    Example:
        >>> import mse
        >>> round(mse.horizontal_load_tension(10, 2, 0, 1), 2)
        7.5
    """
    require_non_negative(force=force, top=top, bottom=bottom)
    require_positive(reach=reach)
    if bottom < top:
        raise ValueError(f"bottom must be at least as deep as top ({top:g}), not {bottom:g}")
    return HORIZONTAL_LOAD_SHARE(P_H=force, l_1=reach, Z_a=top, Z_b=bottom)


def extensible_active_length(elevation: float, friction_angle: float) -> float:
    """The length of a geosynthetic in the active zone, behind a vertical face.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-38.

    Args:
        elevation: Height of the layer above the base, in m or ft.
        friction_angle: Friction angle of the fill, in degrees.

    Returns:
        La, in m or ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.extensible_active_length(3, 30), 2)
        1.73
    """
    require_non_negative(elevation=elevation)
    require_friction_angle(friction_angle=friction_angle)
    return RANKINE_LINE(y=elevation, phi_r=friction_angle)


def inextensible_active_length(elevation: float, height: float, *, backslope: float = 0) -> float:
    """The length of a steel layer in the active zone.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-39 and 4-40.

    Args:
        elevation: Height of the layer above the base, in m or ft.
        height: Height of the wall, in m or ft.
        backslope: Slope of the ground above the horizontal, in degrees.

    Returns:
        La, in m or ft.

    Raises:
        ValueError: An argument is out of its range, or the layer is above the top of the wall.

    Example:
        >>> import mse
        >>> round(mse.inextensible_active_length(5, 6), 2)
        1.8
    """
    require_non_negative(elevation=elevation)
    require_positive(height=height)
    require_inclination(backslope=backslope)
    if elevation > height:
        raise ValueError(f"elevation must be no more than the height ({height:g}), not {elevation:g}")
    return BILINEAR_LINE(y=elevation, H1=BILINEAR_HEIGHT(H=height, beta=backslope))


def coulomb_plane_angle(friction_angle: float, *, batter: float = 0, backslope: float = 0) -> float:
    """The angle of the line of maximum tension, for geosynthetics behind a batter of 10° or more.

    Source: FHWA-NHI-10-024 (2009), 4.4.7.b, with the wall friction equal to the backslope.

    Args:
        friction_angle: Friction angle of the fill, in degrees.
        batter: Lean of the face from vertical, into the fill, in degrees.
        backslope: Slope of the ground above the horizontal, in degrees.

    Returns:
        The angle to the horizontal, in degrees.

    Raises:
        ValueError: An argument is out of its range, or the backslope is steeper than the friction angle, or the face is
            flatter.

    Example:
        >>> import mse
        >>> round(mse.coulomb_plane_angle(34), 1)
        62.0
    """
    require_friction_angle(friction_angle=friction_angle)
    require_inclination(batter=batter, backslope=backslope)
    if backslope > friction_angle or friction_angle + batter >= 90:
        raise ValueError("there is no active zone under a backslope steeper, or a face flatter, than friction_angle")
    return COULOMB_PLANE(phi_r=friction_angle, omega=batter, I=backslope)
