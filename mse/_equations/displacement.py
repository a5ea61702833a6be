"""How far a mass slides in an earthquake whose acceleration exceeds its yield acceleration: regressions on records."""

from mse._equations.calculation import GEC, Equation

JIBSON_2007 = "Jibson (2007)"
BRAY_2007 = "Bray and Travasarou (2007)"

ACCELERATION_RATIO = Equation(symbol="r", meaning="Yield acceleration over the peak", formula="k_y / k_max")
PEAK_VELOCITY = Equation(
    symbol="PGV",
    meaning="Peak ground velocity, in in/s",
    formula="38 * Fv * S1",
    clause=f"{GEC} Eq. 7-2",
)
NCHRP = Equation(
    symbol="d_in",
    meaning="Displacement, in inches",
    formula="10^(-1.51 - 0.74 * log10(r) + 3.27 * log10(1 - r) - 0.80 * log10(k_max) + 1.59 * log10(PGV))",
    clause=f"{GEC} Eq. 7-8",
)
NCHRP_EASTERN_ROCK = Equation(
    symbol="d_in",
    meaning="Displacement, in inches",
    formula="10^(-1.31 - 0.93 * log10(r) + 4.52 * log10(1 - r) - 0.46 * log10(k_max) + 1.12 * log10(PGV))",
    clause=f"{GEC} Eq. 7-9",
)
JIBSON = Equation(
    symbol="d_cm",
    meaning="Displacement, in cm",
    formula="10^(0.215 + 2.341 * log10(1 - r) - 1.438 * log10(r))",
    clause=f"{JIBSON_2007} Eq. 6",
)
JIBSON_WITH_MAGNITUDE = Equation(
    symbol="d_cm",
    meaning="Displacement, in cm",
    formula="10^(-2.710 + 2.335 * log10(1 - r) - 1.478 * log10(r) + 0.424 * M)",
    clause=f"{JIBSON_2007} Eq. 7",
)

_BRAY_TERMS = (
    "- 2.83 * ln(k_y) - 0.333 * ln(k_y)^2 + 0.566 * ln(k_y) * ln(S_a) + 3.04 * ln(S_a) - 0.244 * ln(S_a)^2"
    " + 0.278 * (M - 7)"
)
BRAY_FLEXIBLE = Equation(
    symbol="d_cm",
    meaning="Displacement, in cm",
    formula=f"exp(-1.10 {_BRAY_TERMS} + 1.50 * T_s)",
    clause=f"{BRAY_2007} Eq. 5",
)
BRAY_RIGID = Equation(
    symbol="d_cm",
    meaning="Displacement, in cm",
    formula=f"exp(-0.22 {_BRAY_TERMS})",
    clause=f"{BRAY_2007} Eq. 6",
)
BRAY_NEGLIGIBLE = Equation(
    symbol="P_0",
    meaning="Probability of less than 1 cm",
    formula="erfc((-1.76 - 3.22 * ln(k_y) - 0.484 * T_s * ln(k_y) + 3.52 * ln(S_a)) / sqrt(2)) / 2",
    clause=f"{BRAY_2007} Eq. 3",
)
