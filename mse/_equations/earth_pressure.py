"""Earth pressure behind the reinforced block."""

from mse._equations.arguments import (
    require_friction_angle,
    require_inclination,
    require_non_negative,
    require_positive,
    require_rising_slope,
)
from mse._equations.calculation import GEC, Equation

RANKINE = Equation(
    symbol="Ka",
    meaning="Active earth pressure coefficient",
    formula="tan(45 - phi_r / 2)^2",
    clause=f"{GEC} Eq. 4-1, 4-25",
)
# Past theta + phi = 180° the face is flatter than the friction angle, and nothing pushes on it.
COULOMB = Equation(
    symbol="Kab",
    meaning="Active earth pressure coefficient",
    formula="sin(min(theta + phi_b, 180))^2 / (sin(theta)^2 * sin(theta - delta)"
    " * (1 + sqrt(sin(phi_b + delta) * sin(phi_b - I) / (sin(theta - delta) * sin(theta + I))))^2)",
    clause=f"{GEC} Eq. 4-2, 4-3",
)
BATTERED = Equation(
    symbol="Ka",
    meaning="Active earth pressure coefficient under a battered face",
    formula="sin(min(theta + phi_r, 180))^2 / (sin(theta)^3 * (1 + sin(phi_r) / sin(theta))^2)",
    clause=f"{GEC} Eq. 4-26, with the last bracket squared",
)
BROKEN_BACK = Equation(
    symbol="I",
    meaning="Equivalent slope of the broken back",
    formula="min(atan(S / (2 * H)), beta)",
    quantity="angle",
    clause=f"{GEC} 4.4.4",
)
EARTH_THRUST = Equation(
    symbol="F1",
    meaning="Earth thrust",
    formula="Kab * gamma_b * h^2 / 2",
    quantity="force",
    clause=f"{GEC} Eq. 4-5",
)
SURCHARGE_THRUST = Equation(
    symbol="F2",
    meaning="Thrust of a uniform load",
    formula="Kab * q * h",
    quantity="force",
    clause=f"{GEC} Eq. 4-6",
)
BACK_TO_BACK = Equation(
    symbol="k_bb",
    meaning="Share of the thrust on each of two walls back to back",
    formula="min(max((D_bb + 0.3 * H_bb) / (H_bb * tan(45 - phi_b / 2) + 0.3 * H_bb), 0), 1)",
    clause=f"{GEC} 6.4",
)
WEDGE_AREA = Equation(
    symbol="A",
    meaning="Area of the wedge",
    formula="(h * (w - r * tan(omega)) + r * w_l) / 2",
    quantity="area",
)
WEDGE_THRUST_RATIO = Equation(
    symbol="t",
    meaning="Thrust of the wedge over its weight",
    formula="(sin(rho - phi_b) + kh * cos(rho - phi_b)) / cos(rho - phi_b - delta + omega)",
    clause="Coulomb's force polygon",
)


def rankine_active_coefficient(friction_angle: float) -> float:
    """Rankine's active earth pressure coefficient, behind a vertical face under level ground.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-1.

    Args:
        friction_angle: Friction angle of the soil, in degrees.

    Returns:
        Ka; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.rankine_active_coefficient(30), 3)
        0.333
    """
    require_friction_angle(friction_angle=friction_angle)
    return RANKINE(phi_r=friction_angle)


def coulomb_active_coefficient(
    friction_angle: float, *, backslope: float = 0, wall_friction: float = 0, batter: float = 0
) -> float:
    """Coulomb's active earth pressure coefficient.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-2 and 4-3. With batter alone it is Eq. 4-26.

    Args:
        friction_angle: Friction angle of the soil, in degrees.
        backslope: Slope of the ground above the horizontal, in degrees.
        wall_friction: Friction angle on the back of the wall, in degrees.
        batter: Lean of the face from vertical, into the fill, in degrees.

    Returns:
        Ka; dimensionless.

    Raises:
        ValueError: An argument is out of its range, or the backslope is steeper than the friction angle.

    Example:
        >>> import mse
        >>> round(mse.coulomb_active_coefficient(30, backslope=12.68, wall_friction=12.68), 2)
        0.36
    """
    require_friction_angle(friction_angle=friction_angle)
    require_inclination(backslope=backslope, wall_friction=wall_friction, batter=batter)
    return COULOMB(phi_b=friction_angle, I=backslope, delta=wall_friction, theta=90 + batter)


def broken_back_angle(height: float, backslope: float, rise: float) -> float:
    """The endless slope that stands for a backslope which turns level.

    Source: FHWA-NHI-10-024 (2009), 4.4.4.

    Args:
        height: Height of the wall, in m or ft.
        backslope: Slope of the ground above the horizontal, in degrees.
        rise: Height above the wall at which the ground turns level, in m or ft.

    Returns:
        The angle I, in degrees.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.broken_back_angle(20, 26.565, 9), 1)
        12.7
    """
    require_positive(height=height)
    require_rising_slope(backslope=backslope)
    require_non_negative(rise=rise)
    return BROKEN_BACK(H=height, beta=backslope, S=rise)


def earth_thrust(coefficient: float, unit_weight: float, height: float) -> float:
    """The thrust of the retained soil on the reinforced block.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-5.

    Args:
        coefficient: Earth pressure coefficient; dimensionless.
        unit_weight: Unit weight of the retained soil, in kN/m³ or pcf.
        height: Height of the back of the block, in m or ft.

    Returns:
        The thrust per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.earth_thrust(1 / 3, 20, 6), 1)
        120.0
    """
    require_non_negative(coefficient=coefficient, unit_weight=unit_weight, height=height)
    return EARTH_THRUST(Kab=coefficient, gamma_b=unit_weight, h=height)


def surcharge_thrust(coefficient: float, pressure: float, height: float) -> float:
    """The thrust of a uniform load on the retained soil.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-6.

    Args:
        coefficient: Earth pressure coefficient; dimensionless.
        pressure: The load, in kPa or psf.
        height: Height of the back of the block, in m or ft.

    Returns:
        The thrust per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.surcharge_thrust(1 / 3, 12, 6), 1)
        24.0
    """
    require_non_negative(coefficient=coefficient, pressure=pressure, height=height)
    return SURCHARGE_THRUST(Kab=coefficient, q=pressure, h=height)
