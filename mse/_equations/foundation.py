"""The resultant on the base, and the resistance of the soil under it."""

from mse._equations.arguments import (
    require_finite,
    require_fraction,
    require_friction_angle,
    require_non_negative,
    require_positive,
)
from mse._equations.calculation import GEC, Equation

SLIDING = Equation(
    symbol="R_f",
    meaning="Sliding resistance of the foundation",
    formula="max(V * tan(phi_f), c_f * L)",
    quantity="force",
    clause=f"{GEC} Eq. 4-9 to 4-13; adhesion by FHWA GEC 6, 5.4",
)
ECCENTRICITY = Equation(
    symbol="e",
    meaning="Eccentricity, toward the toe",
    formula="L / 2 - (M_R - M_O) / V",
    quantity="length",
    clause=f"{GEC} Eq. 4-14 to 4-16",
)
EFFECTIVE_WIDTH = Equation(
    symbol="B",
    meaning="Effective width of the base",
    formula="L - 2 * max(e, 0)",
    quantity="length",
    clause=f"{GEC} Eq. 4-18 to 4-21",
)
BEARING_PRESSURE = Equation(
    symbol="sigma_v",
    meaning="Bearing pressure",
    formula="V / B",
    quantity="stress",
    clause=f"{GEC} Eq. 4-18 to 4-21",
)
NQ = Equation(
    symbol="Nq",
    meaning="Bearing factor Nq",
    formula="exp(pi * tan(phi_f)) * tan(45 + phi_f / 2)^2",
    clause=f"{GEC} Table 4-6",
)
NC = Equation(
    symbol="Nc",
    meaning="Bearing factor Nc",
    formula="(Nq - 1) / tan(phi_f)",
    clause=f"{GEC} Table 4-6",
)
NC_UNDRAINED = Equation(
    symbol="Nc",
    meaning="Bearing factor Nc, without friction",
    formula="2 + pi",
    clause=f"{GEC} Table 4-6",
)
N_GAMMA = Equation(
    symbol="Ng",
    meaning="Bearing factor N-gamma",
    formula="2 * (Nq + 1) * tan(phi_f)",
    clause=f"{GEC} Table 4-6",
)
GROUNDWATER = Equation(
    symbol="Cw",
    meaning="Groundwater factor",
    formula="0.5 + 0.5 * min(max(d_w, 0) / (1.5 * B), 1)",
    clause="FHWA-NHI-10-025 Example E2",
)
BEARING_CAPACITY = Equation(
    symbol="q_n",
    meaning="Nominal bearing resistance",
    formula="c_f * Nc + 0.5 * B * gamma_f * Ng * Cw",
    quantity="stress",
    clause=f"{GEC} Eq. 4-22",
)
SQUEEZE = Equation(
    symbol="FS",
    meaning="Resistance to squeeze over the fill's pressure",
    formula="3 * c_u / (gamma_r * H)",
    clause=f"{GEC} Eq. 4-24",
)

FRICTIONLESS = 1e-3  # degrees; below it (Nq - 1) / tan(phi) is lost in rounding


def sliding_resistance(
    vertical_force: float, friction_angle: float, *, cohesion: float = 0, length: float = 0
) -> float:
    """The resistance of a base to sliding: its friction or its adhesion, whichever is greater.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-9 to 4-13. That the two are not added is from FHWA GEC 6, 5.4.

    Args:
        vertical_force: Downward force on the base, in kN/m or lb/ft.
        friction_angle: Friction angle of the base, in degrees.
        cohesion: Adhesion on the base, in kPa or psf.
        length: Width of the base, in m or ft; needed with `cohesion`.

    Returns:
        The resistance per unit length of wall, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.sliding_resistance(600, 30), 1)
        346.4
    """
    require_non_negative(vertical_force=vertical_force, cohesion=cohesion, length=length)
    require_friction_angle(friction_angle=friction_angle)
    if cohesion and not length:
        raise ValueError("cohesion needs the length of the base")
    return SLIDING(V=vertical_force, phi_f=friction_angle, c_f=cohesion, L=length)


def eccentricity(length: float, vertical_force: float, resisting_moment: float, overturning_moment: float) -> float:
    """The distance of the resultant from the centre of the base, positive toward the toe.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-14 to 4-16.

    Args:
        length: Width of the base, in m or ft.
        vertical_force: Downward force on the base, in kN/m or lb/ft.
        resisting_moment: Moment of the vertical forces about the toe, in kN·m/m or lb·ft/ft.
        overturning_moment: Moment of the horizontal forces about the toe, in kN·m/m or lb·ft/ft.

    Returns:
        e, in m or ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.eccentricity(5, 600, 1500, 240), 2)
        0.4
    """
    require_positive(length=length, vertical_force=vertical_force)
    require_finite(resisting_moment=resisting_moment, overturning_moment=overturning_moment)
    return ECCENTRICITY(L=length, V=vertical_force, M_R=resisting_moment, M_O=overturning_moment)


def effective_width(length: float, eccentricity: float) -> float:
    """Meyerhof's effective width of the base: L - 2e, or L for a resultant behind the centre.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-18 to 4-21.

    Args:
        length: Width of the base, in m or ft.
        eccentricity: Distance of the resultant from the centre, toward the toe, in m or ft.

    Returns:
        B, in m or ft.

    Raises:
        ValueError: An argument is out of its range, or the resultant falls outside the base.

    Example:
        >>> import mse
        >>> round(mse.effective_width(5, 0.4), 2)
        4.2
    """
    require_positive(length=length)
    require_finite(eccentricity=eccentricity)
    if abs(eccentricity) >= length / 2:
        raise ValueError("the resultant falls outside the base")
    return EFFECTIVE_WIDTH(L=length, e=eccentricity)


def bearing_pressure(vertical_force: float, length: float, eccentricity: float) -> float:
    """The uniform pressure over the effective width of the base.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-18 to 4-21.

    Args:
        vertical_force: Downward force on the base, in kN/m or lb/ft.
        length: Width of the base, in m or ft.
        eccentricity: Distance of the resultant from the centre, toward the toe, in m or ft.

    Returns:
        The pressure, in kPa or psf.

    Raises:
        ValueError: An argument is out of its range, or the resultant falls outside the base.

    Example:
        >>> import mse
        >>> round(mse.bearing_pressure(600, 5, 0.4), 1)
        142.9
    """
    require_non_negative(vertical_force=vertical_force)
    return BEARING_PRESSURE(V=vertical_force, B=effective_width(length, eccentricity))


def bearing_factors(friction_angle: float) -> tuple[float, float, float]:
    """The three bearing capacity factors.

    Source: FHWA-NHI-10-024 (2009), Table 4-6.

    Args:
        friction_angle: Friction angle of the foundation soil, in degrees.

    Returns:
        Nc, Nq and N-gamma; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> [round(factor, 1) for factor in mse.bearing_factors(30)]
        [30.1, 18.4, 22.4]
    """
    require_friction_angle(friction_angle=friction_angle)
    nq = NQ(phi_f=friction_angle)
    nc = NC_UNDRAINED() if friction_angle < FRICTIONLESS else NC(Nq=nq, phi_f=friction_angle)
    return nc, nq, N_GAMMA(Nq=nq, phi_f=friction_angle)


def groundwater_factor(depth_below_base: float, width: float) -> float:
    """The factor on the N-gamma term of bearing: 0.5 for water at the base, and 1 from 1.5 widths below it.

    Source: FHWA-NHI-10-025 (2009), Example E2.

    Args:
        depth_below_base: Depth of the water below the base, in m or ft; negative above it.
        width: Effective width of the base, in m or ft.

    Returns:
        Cw; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.groundwater_factor(3, 4), 2)
        0.75
    """
    require_finite(depth_below_base=depth_below_base)
    require_positive(width=width)
    return GROUNDWATER(d_w=depth_below_base, B=width)


def bearing_capacity(
    width: float, unit_weight: float, friction_angle: float, *, cohesion: float = 0, groundwater_factor: float = 1
) -> float:
    """The nominal bearing resistance of level ground, with no term for embedment.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-22.

    Args:
        width: Effective width of the base, in m or ft.
        unit_weight: Unit weight of the foundation soil, in kN/m³ or pcf.
        friction_angle: Friction angle of the foundation soil, in degrees.
        cohesion: Cohesion of the foundation soil, in kPa or psf.
        groundwater_factor: Cw, from `groundwater_factor`; dimensionless.

    Returns:
        The resistance, in kPa or psf.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.bearing_capacity(4, 20, 30), 0)
        896.0
    """
    require_positive(width=width)
    require_non_negative(unit_weight=unit_weight, cohesion=cohesion)
    require_fraction(groundwater_factor=groundwater_factor)
    nc, _, n_gamma = bearing_factors(friction_angle)
    return BEARING_CAPACITY(c_f=cohesion, Nc=nc, B=width, gamma_f=unit_weight, Ng=n_gamma, Cw=groundwater_factor)


def lateral_squeeze_ratio(undrained_strength: float, unit_weight: float, height: float) -> float:
    """The resistance of soft clay to lateral squeeze, 3 cu, over the pressure of the fill.

    Source: FHWA-NHI-10-024 (2009), Eq. 4-24.

    Args:
        undrained_strength: cu of the clay, in kPa or psf.
        unit_weight: Unit weight of the fill, in kN/m³ or pcf.
        height: Height of the wall, in m or ft.

    Returns:
        The ratio, which must reach 1; dimensionless.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.lateral_squeeze_ratio(50, 20, 6), 2)
        1.25
    """
    require_non_negative(undrained_strength=undrained_strength)
    require_positive(unit_weight=unit_weight, height=height)
    return SQUEEZE(c_u=undrained_strength, gamma_r=unit_weight, H=height)
