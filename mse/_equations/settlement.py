"""The stress that a load adds to the ground, and how far and how fast the ground compresses under it."""

import math
from collections.abc import Sequence

from mse._equations.arguments import require_finite, require_non_negative, require_positive
from mse._equations.calculation import Equation

SOILS = "FHWA-NHI-06-088"
HOUGH_LEAST_STRESS_KPA = 9.57605  # 200 psf
TIME_FACTOR_90 = 0.848  # at which primary consolidation counts as ended
_ELASTIC = "elastic half-space in plane strain"
_EARLY = 0.03  # below this time factor the series is slow, and equals its parabola to rounding

# u_1 and u_2 run from the point to the two ends of the pressure, and p is the pressure's line produced to the point.
_ANGLE = "(atan(u_2 / z) - atan(u_1 / z)) * pi / 180"
_SINES = "z * (u_2 / (u_2^2 + z^2) - u_1 / (u_1^2 + z^2))"
_COSINES = "z^2 * (1 / (u_2^2 + z^2) - 1 / (u_1^2 + z^2))"
ADDED_VERTICAL_STRESS = Equation(
    symbol="dp_z",
    meaning="Added vertical stress",
    formula=f"(p * ({_ANGLE} + {_SINES}) - m * z * {_COSINES}) / pi",
    quantity="stress",
    clause=_ELASTIC,
)
ADDED_HORIZONTAL_STRESS = Equation(
    symbol="dp_x",
    meaning="Added horizontal stress",
    formula=f"(p * ({_ANGLE} - {_SINES}) + m * z * (ln((u_2^2 + z^2) / (u_1^2 + z^2)) + {_COSINES})) / pi",
    quantity="stress",
    clause=_ELASTIC,
)
ELASTIC = Equation(
    symbol="s_e",
    meaning="Elastic compression",
    formula="h * ((1 - nu^2) * dp_z - nu * (1 + nu) * dp_x) / E",
    quantity="length",
    clause="Hooke's law in plane strain",
)
HOUGH = Equation(
    symbol="s_e",
    meaning="Compression by Hough's method",
    formula="h / C_h * log10(1 + max(dp_z, 0) / max(p_0, p_min))",
    quantity="length",
    clause=f"{SOILS} Eq. 7-1",
)
CONSOLIDATION = Equation(
    symbol="s_c",
    meaning="Primary consolidation, in full",
    formula="h / (1 + e_0) * (C_r * log10(min(p_f, p_c) / min(p_0, p_c)) + C_c * log10(max(p_f, p_c) / p_c))",
    quantity="length",
    clause=f"{SOILS} Eq. 7-2 to 7-7",
)
TIME_FACTOR = Equation(symbol="T_v", meaning="Time factor", formula="c_v * t / H_d^2", clause=f"{SOILS} Eq. 7-8")
TIME_TO_90 = Equation(
    symbol="t_90",
    meaning="Time to 90% of primary consolidation",
    formula=f"{TIME_FACTOR_90} * H_d^2 / c_v",
    quantity="years",
    clause=f"{SOILS} Eq. 7-8",
)
SECONDARY = Equation(
    symbol="s_s",
    meaning="Secondary compression",
    formula="H_c * C_a / (1 + e_0) * log10(max(t / t_90, 1))",
    quantity="length",
    clause=f"{SOILS} Eq. 7-10",
)


def added_stress(
    x: float, depth: float, start: float, end: float, start_pressure: float, end_pressure: float
) -> tuple[float, float]:
    """The stresses under a long strip whose pressure is linear across it, in an elastic half-space.

    Any wall or embankment is a sum of such strips. They take the place of the charts of FHWA-NHI-06-088 (2006), 7.3.

    Args:
        x: Where the point is across the strip, in m or ft.
        depth: Its depth below the loaded surface, in m or ft.
        start: x of the strip's left edge.
        end: x of its right edge.
        start_pressure: The pressure at `start`, in kPa or psf; negative where ground is dug out.
        end_pressure: The pressure at `end`.

    Returns:
        The added vertical stress and the added horizontal stress, in kPa or psf. Compression is positive.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> [round(stress, 2) for stress in mse.added_stress(0, 2, -2, 2, 100, 100)]
        [81.83, 18.17]
    """
    require_finite(x=x, start=start, end=end, start_pressure=start_pressure, end_pressure=end_pressure)
    require_positive(depth=depth)
    if end <= start:
        raise ValueError(f"end must be greater than start ({start:g}), not {end:g}")
    m = (end_pressure - start_pressure) / (end - start)
    known = {"p": start_pressure + m * (x - start), "m": m, "u_1": start - x, "u_2": end - x, "z": depth}
    return ADDED_VERTICAL_STRESS(**known), ADDED_HORIZONTAL_STRESS(**known)


def footing_stress(force: float, width: float, length: float, depth: float) -> float:
    """The vertical stress under a rectangular footing, spread at 2V:1H. FHWA-NHI-06-089 (2006), Example 8-3.

    Args:
        force: The whole load on the footing, in kN or lb.
        width: Its width, in m or ft.
        length: Its length, in m or ft.
        depth: Depth below its base, in m or ft.

    Returns:
        The added vertical stress, in kPa or psf.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> mse.footing_stress(130_000, 10, 10, 15)
        208.0
    """
    require_non_negative(force=force, depth=depth)
    require_positive(width=width, length=length)
    return force / ((width + depth) * (length + depth))


def elastic_settlement(
    thickness: float, vertical_stress: float, horizontal_stress: float, modulus: float, poisson_ratio: float
) -> float:
    """The compression of a sublayer by Hooke's law in plane strain: immediate settlement, as in FHWA-NHI-10-024, 4.4.6.

    Args:
        thickness: Of the sublayer, in m or ft.
        vertical_stress: The added vertical stress at its middle, in kPa or psf.
        horizontal_stress: The added horizontal stress there.
        modulus: Young's modulus, in kPa or psf.
        poisson_ratio: From 0 to 0.5.

    Returns:
        The compression, in m or ft; negative for heave.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.elastic_settlement(2, 100, 20, 20_000, 0.3), 5)
        0.00832
    """
    require_positive(thickness=thickness, modulus=modulus)
    require_finite(vertical_stress=vertical_stress, horizontal_stress=horizontal_stress)
    if not 0 <= poisson_ratio <= 0.5:
        raise ValueError(f"poisson_ratio must be from 0 to 0.5, not {poisson_ratio:g}")
    return ELASTIC(h=thickness, dp_z=vertical_stress, dp_x=horizontal_stress, E=modulus, nu=poisson_ratio)


def hough_settlement(
    thickness: float, initial_stress: float, vertical_stress: float, hough_index: float, least_stress: float
) -> float:
    """The compression of a sublayer of sand by Hough's method. FHWA-NHI-06-088 (2006), Eq. 7-1.

    It tends to give twice the real settlement or more.

    Args:
        thickness: Of the sublayer, in m or ft.
        initial_stress: The effective vertical stress at its middle before loading, in kPa or psf.
        vertical_stress: The added vertical stress there. Unloading gives no heave.
        hough_index: The bearing capacity index C', from the manual's chart.
        least_stress: The least initial stress to take: 200 psf, or 9.6 kPa.

    Returns:
        The compression, in m or ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(12 * mse.hough_settlement(10, 600, 2400, 58, 200), 2)
        1.45
    """
    require_positive(thickness=thickness, hough_index=hough_index, least_stress=least_stress)
    require_non_negative(initial_stress=initial_stress)
    require_finite(vertical_stress=vertical_stress)
    return HOUGH(h=thickness, p_0=initial_stress, dp_z=vertical_stress, C_h=hough_index, p_min=least_stress)


def consolidation_settlement(
    thickness: float,
    initial_stress: float,
    final_stress: float,
    preconsolidation: float,
    void_ratio: float,
    compression_index: float,
    recompression_index: float = 0.0,
) -> float:
    """The full primary consolidation of a sublayer of clay. FHWA-NHI-06-088 (2006), Eq. 7-2 to 7-7.

    Args:
        thickness: Of the sublayer, in m or ft.
        initial_stress: The effective vertical stress at its middle before loading, in kPa or psf.
        final_stress: That stress when consolidation has ended.
        preconsolidation: The greatest past stress. Under `initial_stress`, the clay is still consolidating.
        void_ratio: The void ratio before loading.
        compression_index: Cc, above the preconsolidation stress.
        recompression_index: Cr, below it.

    Returns:
        The compression, in m or ft; negative for swelling.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(12 * mse.consolidation_settlement(10, 600, 3000, 600, 1.0, 0.5))
        21
    """
    require_positive(thickness=thickness, initial_stress=initial_stress, final_stress=final_stress)
    require_positive(preconsolidation=preconsolidation, void_ratio=void_ratio)
    require_non_negative(compression_index=compression_index, recompression_index=recompression_index)
    stresses = {"p_0": initial_stress, "p_f": final_stress, "p_c": preconsolidation}
    return CONSOLIDATION(h=thickness, e_0=void_ratio, C_c=compression_index, C_r=recompression_index, **stresses)


def degree_of_consolidation(time_factor: float) -> float:
    """The share of primary consolidation that has happened, by Terzaghi's series. FHWA-NHI-06-088 (2006), Table 7-4.

    Args:
        time_factor: cv × time / Hd², where Hd is the clay's thickness, or half of it if both faces drain.

    Returns:
        The average degree of consolidation, from 0 to 1.

    Raises:
        ValueError: The argument is out of its range.

    Example:
        >>> import mse
        >>> round(mse.degree_of_consolidation(0.848), 3)
        0.9
    """
    require_non_negative(time_factor=time_factor)
    if time_factor < _EARLY:
        return math.sqrt(4 * time_factor / math.pi)
    roots = [math.pi * (k + 0.5) for k in range(12)]
    return 1 - sum(2 / root**2 * math.exp(-(root**2) * time_factor) for root in roots)


def secondary_settlement(
    thickness: float, void_ratio: float, secondary_index: float, time: float, primary_time: float
) -> float:
    """The creep of a clay after its primary consolidation. FHWA-NHI-06-088 (2006), Eq. 7-10.

    Args:
        thickness: Of the clay, in m or ft.
        void_ratio: The void ratio before loading.
        secondary_index: Cα, the fall in void ratio for each tenfold of time.
        time: Since loading, in any unit.
        primary_time: The time to 90% of primary consolidation, in the same unit.

    Returns:
        The compression, in m or ft; 0 until `primary_time`.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> round(12 * mse.secondary_settlement(10, 1.0, 0.02, 75 * 365, 424), 2)
        2.17
    """
    require_positive(thickness=thickness, void_ratio=void_ratio, primary_time=primary_time)
    require_non_negative(secondary_index=secondary_index, time=time)
    return SECONDARY(H_c=thickness, e_0=void_ratio, C_a=secondary_index, t=time, t_90=primary_time)


def schmertmann_settlement(
    net_pressure: float,
    width: float,
    length: float,
    base_stress: float,
    peak_stress: float,
    sublayers: Sequence[tuple[float, float]],
    years: float = 0.1,
    *,
    correlated: bool = True,
) -> float:
    """The settlement of a footing on sand, by Schmertmann. FHWA-NHI-06-089 (2006), Eq. 8-16 to 8-18 and Table 8-11.

    The strain's influence peaks half a width below a square and one width below a strip, which is ten widths long or
    more. Other shapes lie between. Put a boundary of the sublayers at that peak.

    Args:
        net_pressure: The bearing pressure less `base_stress`, in kPa or psf.
        width: The footing's effective width, in m or ft.
        length: Its length, no less than its width.
        base_stress: The effective vertical stress at its base before loading, in kPa or psf.
        peak_stress: That stress at the depth of the peak.
        sublayers: From the base down, each as its thickness (m or ft) and its modulus (kPa or psf).
        years: Time since loading, for creep. The default of 0.1 gives none.
        correlated: True where the moduli come from SPT or CPT correlations, which the manual raises by 1.25 to 1.75.

    Returns:
        The settlement, in m or ft.

    Raises:
        ValueError: An argument is out of its range.

    Example:
        >>> import mse
        >>> sand = [(3, 200e3), (1, 600e3), (4, 600e3), (8, 1632e3)]
        >>> round(12 * mse.schmertmann_settlement(1655, 6, 24, 345, 840, sand), 2)
        0.13
    """
    require_positive(net_pressure=net_pressure, width=width, length=length, peak_stress=peak_stress)
    require_non_negative(base_stress=base_stress, years=years)
    if length < width:
        raise ValueError(f"length must be at least the width ({width:g}), not {length:g}")
    if not sublayers or not all(0 < value < math.inf for sublayer in sublayers for value in sublayer):
        raise ValueError("sublayers must be pairs of a positive thickness and a positive modulus")
    toward_strip = min((length / width - 1) / 9, 1.0)
    at_base = 0.1 * (1 + toward_strip)
    peak_depth = width * (1 + toward_strip) / 2
    at_peak = 0.5 + 0.1 * math.sqrt(net_pressure / peak_stress)
    top = compliance = 0.0
    for thickness, modulus in sublayers:
        share = (top + thickness / 2) / peak_depth
        influence = at_base + (at_peak - at_base) * share if share < 1 else at_peak * max(4 - share, 0) / 3
        compliance += influence * thickness / modulus
        top += thickness
    embedment = max(1 - 0.5 * base_stress / net_pressure, 0.5)
    creep = 1 + 0.2 * math.log10(max(years / 0.1, 1))
    return embedment * creep * net_pressure * compliance / (1.25 + 0.5 * toward_strip if correlated else 1)
