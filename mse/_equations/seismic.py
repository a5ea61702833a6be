"""Pseudo-static accelerations and thrusts."""

from mse._equations.arguments import require_friction_angle, require_inclination, require_non_negative, require_positive
from mse._equations.calculation import ASD, GEC, UNCONFIRMED, Equation

WALL_ACCELERATION = Equation(
    symbol="Am",
    meaning="Greatest acceleration in the wall",
    formula="max(1.45 - A, 1) * A",
    clause=ASD,
)
HEIGHT_FACTOR = Equation(
    symbol="alpha_h",
    meaning="Height factor",
    formula="C_site * (1 + 0.01 * H_ft * (0.5 * Fv * S1 / A - 1))",
    clause=f"{GEC} Eq. 7-3, 7-4",
)
INERTIA_ANGLE = Equation(
    symbol="xi",
    meaning="Inclination of the body force",
    formula="atan(kh)",
    quantity="angle",
    clause=f"{GEC} Eq. 7-6",
)
MONONOBE_OKABE = Equation(
    symbol="K_AE",
    meaning="Seismic earth pressure coefficient",
    formula="cos(min(phi_b - xi + omega, 90))^2 / (cos(xi) * cos(omega)^2 * cos(delta - omega + xi)"
    " * (1 + sqrt(sin(phi_b + delta) * sin(phi_b - xi - I) / (cos(delta - omega + xi) * cos(I + omega))))^2)",
    clause=f"{GEC} Eq. 7-6",
)
WATER_CLAUSE = f"not in the manual; after EN 1998-5 Annex E, {UNCONFIRMED}"
SUBMERGED_MASS_RATIO = Equation(
    symbol="m_w",
    meaning="Total weight of the wedge, which has inertia, over its effective weight",
    formula="1 + s_w * gamma_w / (r_w * gamma_m)",
    clause=WATER_CLAUSE,
)
POND_SUCTION = Equation(
    symbol="P_wd",
    meaning="Westergaard's pull of the pond on the face",
    formula="7 / 12 * kh * gamma_w * sqrt(H_p) * (z_pb^1.5 - z_pa^1.5)",
    quantity="force",
    clause=WATER_CLAUSE,
)
DYNAMIC_THRUST = Equation(
    symbol="P_AE",
    meaning="Dynamic thrust",
    formula="0.375 * Am * gamma_b * H^2",
    quantity="force",
    clause=ASD,
)
ASD_INERTIA = Equation(
    symbol="P_IR",
    meaning="Inertia of a block half as wide as high",
    formula="0.5 * Am * gamma_r * H2 * H",
    quantity="force",
    clause=ASD,
)
BLOCK_INERTIA = Equation(
    symbol="P_IR",
    meaning="Inertia of the block",
    formula="0.5 * k_av * W",
    quantity="force",
    clause=f"{GEC} Eq. 7-7",
)


def wall_acceleration(pga: float) -> float:
    """The greatest acceleration in a wall, for ASD: (1.45 - A) A, and A itself above 0.45.

    Source: FHWA-NHI-00-043 (2001), second-hand.

    Args:
        pga: A, the peak ground acceleration at the site, as a fraction of g.

    Returns:
        Am, as a fraction of g.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.wall_acceleration(0.2), 2)
        0.25
    """
    require_non_negative(pga=pga)
    return WALL_ACCELERATION(A=pga)


def seismic_height_factor(height_ft: float, kmax: float, site_s1: float, *, rock: bool = False) -> float:
    """The factor that turns the peak ground acceleration into a wall's average, for LRFD.

    Source: FHWA-NHI-10-024 (2009), Eq. 7-3 and 7-4.

    Args:
        height_ft: Height of the wall, in feet in both unit systems.
        kmax: Peak ground acceleration times its site factor, as a fraction of g.
        site_s1: Fv S1, the site's spectral acceleration at 1 s, as a fraction of g.
        rock: True for site class A or B, which adds 20%.

    Returns:
        kav over kmax; dimensionless.

    Raises:
        ValueError: An argument is out of its range, or the wall is so high that the factor would be negative.

    Example:
        >>> import mse
        >>> round(mse.seismic_height_factor(25.64, 0.206, 0.177, rock=True), 2)
        1.02
    """
    require_non_negative(height_ft=height_ft, site_s1=site_s1)
    require_positive(kmax=kmax)
    factor = HEIGHT_FACTOR(C_site=1.2 if rock else 1, H_ft=height_ft, Fv=1, S1=site_s1, A=kmax)
    if factor < 0:
        raise ValueError(
            f"height_ft, {height_ft:g}, is beyond the formula: a wall over 100 ft needs a study of its site"
        )
    return factor


def mononobe_okabe_coefficient(
    friction_angle: float, kh: float, *, backslope: float = 0, wall_friction: float = 0, batter: float = 0
) -> float:
    """The Mononobe-Okabe coefficient of the total thrust, static and seismic, with kv = 0.

    Source: FHWA-NHI-10-024 (2009), Eq. 7-6.

    Args:
        friction_angle: Friction angle of the retained soil, in degrees.
        kh: Horizontal acceleration, as a fraction of g.
        backslope: Slope of the ground above the horizontal, in degrees.
        wall_friction: Friction angle on the back of the wall, in degrees.
        batter: Lean of the face from vertical, into the fill, in degrees.

    Returns:
        KAE; dimensionless.

    Raises:
        ValueError: An argument is out of its range, or the backslope is steeper than the friction angle less atan(kh).

    Example:
        >>> import mse
        >>> round(mse.mononobe_okabe_coefficient(30, 0.206, wall_friction=30), 2)
        0.48
    """
    require_friction_angle(friction_angle=friction_angle)
    require_non_negative(kh=kh)
    require_inclination(backslope=backslope, wall_friction=wall_friction, batter=batter)
    xi = INERTIA_ANGLE(kh=kh)
    return MONONOBE_OKABE(phi_b=friction_angle, xi=xi, I=backslope, delta=wall_friction, omega=batter)


def asd_dynamic_thrust(wall_acceleration: float, unit_weight: float, height: float) -> float:
    """The seismic gain in thrust under level ground, for ASD.

    Source: FHWA-NHI-00-043 (2001), second-hand.

    Args:
        wall_acceleration: Am, from `wall_acceleration`, as a fraction of g.
        unit_weight: Unit weight of the retained soil, in kN/m³ or pcf.
        height: Height of the wall, in m or ft.

    Returns:
        PAE per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.asd_dynamic_thrust(0.25, 20, 6), 1)
        67.5
    """
    require_non_negative(wall_acceleration=wall_acceleration, unit_weight=unit_weight, height=height)
    return DYNAMIC_THRUST(Am=wall_acceleration, gamma_b=unit_weight, H=height)


def asd_inertia_force(wall_acceleration: float, unit_weight: float, height: float) -> float:
    """The inertia of a reinforced block half as wide as it is high, under level ground, for ASD.

    Source: FHWA-NHI-00-043 (2001), second-hand.

    Args:
        wall_acceleration: Am, from `wall_acceleration`, as a fraction of g.
        unit_weight: Unit weight of the reinforced soil, in kN/m³ or pcf.
        height: Height of the wall, in m or ft.

    Returns:
        PIR per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.asd_inertia_force(0.25, 20, 6), 1)
        90.0
    """
    require_non_negative(wall_acceleration=wall_acceleration, unit_weight=unit_weight, height=height)
    return ASD_INERTIA(Am=wall_acceleration, gamma_r=unit_weight, H2=height, H=height)


def lrfd_inertia_force(average_acceleration: float, weight: float) -> float:
    """The inertia of the reinforced block that acts with the seismic thrust, for LRFD.

    Source: FHWA-NHI-10-024 (2009), Eq. 7-7.

    Args:
        average_acceleration: kav, as a fraction of g.
        weight: Weight of the block and its dead loads, in kN/m or lb/ft.

    Returns:
        PIR per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.lrfd_inertia_force(0.211, 57680), -1)
        6090.0
    """
    require_non_negative(average_acceleration=average_acceleration, weight=weight)
    return BLOCK_INERTIA(k_av=average_acceleration, W=weight)
