"""The equations of a reinforced slope: the force that it needs, lateral squeeze, and a saturated face."""

from mse._equations.arguments import (
    require_friction_angle,
    require_non_negative,
    require_positive,
    require_rising_slope,
)
from mse._equations.calculation import Equation

SLOPES = "FHWA-NHI-10-025"
LEAST_ANCHORAGE = {"SI": 1.0, "US": 3.0}  # m and ft; 9.2.6
COHESIVE_PULLOUT_FACTOR = 2.0  # 9.2.4
NOMINAL_COHESION_KPA = 0.1  # 1 psf is a customary stand-in for none

REQUIRED_FORCE = Equation(
    symbol="T_s",
    meaning="Required total force, with the normal forces of the unreinforced slope",
    formula="(FS_R - FS_U) * M_D / D",
    quantity="force",
    clause=f"{SLOPES} Eq. 9-1",
)
PASSIVE_REQUIRED_FORCE = Equation(
    symbol="T_s",
    meaning="Required total force, with the normal forces at the target factor",
    formula="(FS_R * M_D - M_R) / D",
    quantity="force",
    clause="Bishop's method with a passive force",
)
SLOPE_SQUEEZE = Equation(
    symbol="FS",
    meaning="Factor of safety against lateral squeeze",
    formula="2 * c_u / (gamma_r * D_s * tan(theta)) + 4.14 * c_u / (gamma_r * H_e)",
    clause=f"{SLOPES} Eq. 9-15",
)
SATURATED_FACE = Equation(
    symbol="FS",
    meaning="Factor of safety of the saturated face",
    formula=(
        "(c_r * H + (gamma_sr - gamma_w) * H * z * cos(theta)^2 * tan(phi_r)"
        " + F_g * (cos(theta) * sin(theta) + sin(theta)^2 * tan(phi_r)))"
        " / (gamma_sr * H * z * cos(theta) * sin(theta))"
    ),
    clause=f"{SLOPES} Eq. 9-8",
)


def required_slope_force(target_factor: float, unreinforced_factor: float, driving_moment: float, arm: float) -> float:
    """The total force of the layers that raises one circle to a target factor of safety.

    It keeps the normal forces of the unreinforced slope, so it asks for more than Bishop's method with passive layers.

    Source: FHWA-NHI-10-025 (2009), Eq. 9-1.

    Args:
        target_factor: The factor of safety to reach; dimensionless.
        unreinforced_factor: That of the circle without layers; dimensionless.
        driving_moment: About the circle's centre, in kN·m/m or lb·ft/ft.
        arm: In m or ft: the radius for sheets and grids, or the centre's height above H/3 for strips.

    Returns:
        The force in kN/m or lb/ft; negative where the circle needs none.

    Example:
        >>> import mse
        >>> round(mse.required_slope_force(1.3, 0.9, 1500, 12), 1)
        50.0
    """
    require_positive(target_factor=target_factor, arm=arm)
    require_non_negative(unreinforced_factor=unreinforced_factor, driving_moment=driving_moment)
    return REQUIRED_FORCE(FS_R=target_factor, FS_U=unreinforced_factor, M_D=driving_moment, D=arm)


def slope_squeeze_factor(
    undrained_strength: float, thickness: float, unit_weight: float, height: float, angle: float
) -> float:
    """The factor of safety against squeezing a soft stratum out from under a slope that is wider than it is thick.

    Source: FHWA-NHI-10-025 (2009), Eq. 9-15.

    Args:
        undrained_strength: Of the soft stratum, in kPa or psf.
        thickness: Of the soft stratum, in m or ft.
        unit_weight: Of the fill, in kN/m³ or pcf.
        height: Of the slope, in m or ft.
        angle: Of the face above the horizontal, in degrees.

    Returns:
        The factor of safety; dimensionless.

    Example:
        >>> import mse
        >>> round(mse.slope_squeeze_factor(20, thickness=3, unit_weight=20, height=6, angle=45), 3)
        1.357
    """
    require_non_negative(undrained_strength=undrained_strength)
    require_positive(thickness=thickness, unit_weight=unit_weight, height=height, angle=angle)
    require_rising_slope(angle=angle)
    return SLOPE_SQUEEZE(c_u=undrained_strength, gamma_r=unit_weight, D_s=thickness, theta=angle, H_e=height)


def saturated_face_factor(
    height: float,
    depth: float,
    angle: float,
    *,
    friction_angle: float,
    saturated_unit_weight: float,
    water_unit_weight: float,
    cohesion: float = 0.0,
    layer_force: float = 0.0,
) -> float:
    """The factor of safety against a shallow slide of a slope's face, with seepage parallel to it.

    Source: FHWA-NHI-10-025 (2009), Eq. 9-8.

    Args:
        height: Of the slope, in m or ft.
        depth: Vertical depth to which the face is saturated, in m or ft.
        angle: Of the face above the horizontal, in degrees.
        friction_angle: Of the fill, in degrees.
        saturated_unit_weight: Of the fill, in kN/m³ or pcf.
        water_unit_weight: In kN/m³ or pcf.
        cohesion: Effective cohesion of the fill, in kPa or psf.
        layer_force: The sum of the layers' forces at that depth, in kN/m or lb/ft.

    Returns:
        The factor of safety; dimensionless.

    Example:
        >>> import mse
        >>> fill = {"friction_angle": 32, "saturated_unit_weight": 20, "water_unit_weight": 9.81}
        >>> round(mse.saturated_face_factor(6, 0.6, 45, **fill, layer_force=45), 3)
        1.334
    """
    require_positive(height=height, depth=depth, angle=angle, saturated_unit_weight=saturated_unit_weight)
    require_non_negative(water_unit_weight=water_unit_weight, cohesion=cohesion, layer_force=layer_force)
    require_rising_slope(angle=angle)
    require_friction_angle(friction_angle=friction_angle)
    return SATURATED_FACE(
        H=height,
        z=depth,
        theta=angle,
        phi_r=friction_angle,
        c_r=cohesion,
        gamma_sr=saturated_unit_weight,
        gamma_w=water_unit_weight,
        F_g=layer_force,
    )
