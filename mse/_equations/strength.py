"""The long-term strength of reinforcement, and the strength of its connection."""

from mse._equations.arguments import (
    require_at_least_one,
    require_friction_angle,
    require_non_negative,
    require_positive,
)
from mse._equations.calculation import GEC, Equation

LONG_TERM_STRENGTH = Equation(
    symbol="T_al",
    meaning="Long-term strength",
    formula="T_ult / (RF_CR * RF_ID * RF_D)",
    quantity="force",
    clause=f"{GEC} Eq. 3-12",
)
ZINC_LIFE = Equation(
    symbol="t_zinc",
    meaning="Life of the zinc",
    formula="min(zinc, 30) / 15 + max(zinc - 30, 0) / 4",
    quantity="years",
    clause=f"{GEC} 3.5.1, Table 3-8",
)
STEEL_LOSS = Equation(
    symbol="E_R",
    meaning="Thickness lost to corrosion",
    formula="2 * rate * max(life - t_zinc, 0) / 1000",
    quantity="mm",
    clause=f"{GEC} Eq. 3-10",
)
STRIP_AREA = Equation(
    symbol="Ac",
    meaning="Area of a corroded strip",
    formula="b * max(t - E_R, 0)",
    quantity="mm2",
    clause=f"{GEC} Fig. 3-5",
)
WIRE_AREA = Equation(
    symbol="Ac",
    meaning="Area of the corroded wires",
    formula="n_w * pi * max(d_w - E_R, 0)^2 / 4",
    quantity="mm2",
    clause=f"{GEC} Fig. 3-5",
)
PEAK_CONNECTION = Equation(
    symbol="T_conn",
    meaning="Peak connection strength",
    formula="a_c + N * tan(lambda_c)",
    quantity="force",
    clause=f"{GEC} 4.4.7.i",
)
CONNECTION_PER_WALL = Equation(
    symbol="T_c",
    meaning="Long-term connection capacity per length of wall",
    formula="T_alc * Rc",
    quantity="force",
)


def long_term_strength(ultimate_strength: float, rf_creep: float, rf_damage: float, rf_durability: float) -> float:
    """The long-term strength of a geosynthetic.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-12.

    Args:
        ultimate_strength: Short-term strength per unit width, in kN/m or lb/ft.
        rf_creep: Reduction factor for creep; 1 or more.
        rf_damage: Reduction factor for installation damage; 1 or more.
        rf_durability: Reduction factor for durability; 1 or more.

    Returns:
        Tal, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.long_term_strength(7200, 1.68, 1.1, 1.1), 0)
        3542.0
    """
    require_non_negative(ultimate_strength=ultimate_strength)
    require_at_least_one(rf_creep=rf_creep, rf_damage=rf_damage, rf_durability=rf_durability)
    return LONG_TERM_STRENGTH(T_ult=ultimate_strength, RF_CR=rf_creep, RF_ID=rf_damage, RF_D=rf_durability)


def zinc_life(zinc_um: float) -> float:
    """How long a zinc coat lasts, at 15 µm a year for two years and then 4.

    Source: FHWA-NHI-10-024 (2009), Table 3-8.

    Args:
        zinc_um: Thickness of the zinc coat, in µm.

    Returns:
        The life, in years.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.zinc_life(86), 1)
        16.0
    """
    require_non_negative(zinc_um=zinc_um)
    return ZINC_LIFE(zinc=zinc_um)


def corrosion_loss(design_life: float, zinc_um: float, *, steel_loss_um: float = 12) -> float:
    """The thickness that galvanised steel loses to corrosion.

    Source: FHWA-NHI-10-024 (2009), Eq. 3-10.

    Args:
        design_life: Life of the wall, in years.
        zinc_um: Thickness of the zinc coat, in µm.
        steel_loss_um: Steel lost each year from each side once the zinc has gone, in µm.

    Returns:
        The loss from both sides together, in mm.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.corrosion_loss(75, 86), 3)
        1.416
    """
    require_non_negative(design_life=design_life, steel_loss_um=steel_loss_um)
    return STEEL_LOSS(life=design_life, t_zinc=zinc_life(zinc_um), rate=steel_loss_um)


def strip_area(width_mm: float, thickness_mm: float, loss_mm: float) -> float:
    """The cross-section of a corroded steel strip.

    Source: FHWA-NHI-10-024 (2009), Fig. 3-5.

    Args:
        width_mm: Width of the strip, in mm.
        thickness_mm: Its thickness before corrosion, in mm.
        loss_mm: Steel lost from both sides together, from `corrosion_loss`, in mm.

    Returns:
        The area, in mm²; 0 when it has corroded through.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.strip_area(50, 5, 1.416), 1)
        179.2
    """
    require_positive(width_mm=width_mm, thickness_mm=thickness_mm)
    require_non_negative(loss_mm=loss_mm)
    return STRIP_AREA(b=width_mm, t=thickness_mm, E_R=loss_mm)


def wire_area(diameter_mm: float, loss_mm: float) -> float:
    """The cross-section of one corroded wire.

    Source: FHWA-NHI-10-024 (2009), Fig. 3-5.

    Args:
        diameter_mm: Diameter before corrosion, in mm.
        loss_mm: Steel lost from both sides together, from `corrosion_loss`, in mm.

    Returns:
        The area, in mm²; 0 when it has corroded through.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.wire_area(11, 1), 1)
        78.5
    """
    require_positive(diameter_mm=diameter_mm)
    require_non_negative(loss_mm=loss_mm)
    return WIRE_AREA(n_w=1, d_w=diameter_mm, E_R=loss_mm)


def peak_connection_strength(intercept: float, friction_angle: float, normal_load: float) -> float:
    """The peak strength of a connection between facing blocks.

    Source: FHWA-NHI-10-024 (2009), 4.4.7.i.

    Args:
        intercept: Tested strength under no normal load, in kN/m or lb/ft.
        friction_angle: Slope of the tested strength against the normal load, in degrees.
        normal_load: Weight of the facing above the layer, in kN/m or lb/ft.

    Returns:
        The strength per unit width of the product, in kN/m or lb/ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.peak_connection_strength(2585, 31, 1736), 0)
        3628.0
    """
    require_non_negative(intercept=intercept, normal_load=normal_load)
    require_friction_angle(friction_angle=friction_angle)
    return PEAK_CONNECTION(a_c=intercept, lambda_c=friction_angle, N=normal_load)
