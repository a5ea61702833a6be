import inspect
import math
import subprocess
import sys

import numpy as np
import pytest

import mse

# Expected values are from the worked examples, the manual's tables, or arithmetic.
FACE = {"friction_angle": 32, "saturated_unit_weight": 20, "water_unit_weight": 9.81, "layer_force": 45}
CASES = [
    ("rankine_active_coefficient", (28,), 0.361),
    ("coulomb_active_coefficient", (30, {"backslope": 12.68, "wall_friction": 12.68}), 0.360),
    ("broken_back_angle", (20, 26.565, 9), 12.68),
    ("earth_thrust", (0.361, 110, 20), 7943),
    ("surcharge_thrust", (0.361, 250, 20), 1805),
    ("sliding_resistance", (62.36, 30), 36.0),
    ("eccentricity", (18, 62.19, 559.71, 144.30), 2.32),
    ("effective_width", (18, 2.77), 12.46),
    ("bearing_pressure", (81.65, 18, 2.77), 6.55),
    ("bearing_factors", (30,), (30.14, 18.4, 22.4)),
    ("bearing_factors", (0,), (5.14, 1, 0)),
    ("groundwater_factor", (10, 12.46), 0.7675),
    ("bearing_capacity", (12.46, 125, 30), 17440),
    ("lateral_squeeze_ratio", (40, 20, 6), 1),
    ("long_term_strength", (7200, 1.68, 1.1, 1.1), 3542),
    ("zinc_life", (86,), 16),
    ("zinc_life", (15,), 1),
    ("corrosion_loss", (75, 86), 1.416),
    ("strip_area", (50, 5, 1.416), 179.2),
    ("wire_area", (11, 1), 78.54),
    ("geosynthetic_pullout_factor", (34,), 0.45),
    ("ribbed_strip_pullout_factor", (4,), 1.802),
    ("steel_grid_pullout_factor", (0.374, 6), 1.247),
    ("steel_pullout_factor", (1.247, 0.623, 9.37, 20), 0.955),
    ("pullout_resistance", (0.67 * math.tan(math.radians(34)), 8, 1.32), 9.54),
    ("peak_connection_strength", (2585, 31, 112 * 15.5), 3628),
    ("steel_earth_pressure_coefficient", (0.3, 1.7, 3, 6), 0.435),
    ("maximum_tension", (593, 2), 1186),
    ("spread_stress", (100, 1, 0.5, 3), 100 / 3),
    ("horizontal_load_tension", (10, 2, 0, 1), 7.5),
    ("extensible_active_length", (4.5, 35), 14 - 11.66),
    ("inextensible_active_length", (23.77, 25.64), 18 - 10.31),
    ("coulomb_plane_angle", (34,), 62),
    ("wall_acceleration", (0.2,), 0.25),
    ("wall_acceleration", (0.6,), 0.6),
    ("seismic_height_factor", (25.64, 0.206, 0.177, {"rock": True}), 1.0245),
    ("mononobe_okabe_coefficient", (30, 0.206, {"wall_friction": 30}), 0.4785),
    ("asd_dynamic_thrust", (0.25, 20, 6), 67.5),
    ("asd_inertia_force", (0.25, 20, 6), 90),
    ("lrfd_inertia_force", (0.211, 57.68), 6.09),
    ("required_slope_force", (1.3, 0.9, 1500, 12), 0.4 * 125),
    ("slope_squeeze_factor", (20, 3, 20, 6, 45), 2 / 3 + 0.69),
    ("saturated_face_factor", (6, 0.6, 45, FACE), (10.19 * 1.8 * 0.6249 + 22.5 * 1.6249) / 36),
    ("added_stress", (2, 1.5, 1, 4, 20, 70), (31.32, 9.26)),
    ("footing_stress", (130_000, 10, 10, 15), 208),
    ("elastic_settlement", (2, 100, 100 * 0.3 / 0.7, 20_000, 0.3), 2 * 100 / (20_000 * 0.7 / 1.3 / 0.4)),
    ("hough_settlement", (10, 600, 2400, 58, 200), 1.446 / 12),
    ("consolidation_settlement", (10, 600, 3000, 600, 1.0, 0.5), 21 / 12),
    ("degree_of_consolidation", (0.197,), 0.5),
    ("secondary_settlement", (10, 1.0, 0.02, 75 * 365, 424), 2.17 / 12),
    ("schmertmann_settlement", (1655, 6, 24, 345, 840, [(3, 2e5), (1, 6e5), (4, 6e5), (8, 1.632e6)]), 0.131 / 12),
]
EQUATIONS = [name for name in mse.__all__ if name.islower() and name != "check_wall"]


@pytest.mark.parametrize(("name", "arguments", "expected"), CASES)
def test_equation(name, arguments, expected):
    *arguments, options = arguments if isinstance(arguments[-1], dict) else (*arguments, {})
    assert getattr(mse, name)(*arguments, **options) == pytest.approx(expected, rel=2e-3, abs=1e-12)


@pytest.mark.parametrize("name", EQUATIONS)
def test_every_public_equation_is_tested_and_cites_its_manual(name):
    assert name in {case[0] for case in CASES}
    function = getattr(mse, name)
    text = inspect.getdoc(function)
    assert "FHWA-NHI-" in text
    assert "Returns:" in text
    assert [argument for argument in inspect.signature(function).parameters if f"    {argument}: " not in text] == []


@pytest.mark.parametrize(("name", "arguments", "_"), CASES)
@pytest.mark.parametrize("nonsense", [math.nan, math.inf, -1000])
def test_nonsense_is_refused_by_the_name_of_its_argument(name, arguments, _, nonsense):  # noqa: PT019
    function = getattr(mse, name)
    *arguments, options = arguments if isinstance(arguments[-1], dict) else (*arguments, {})
    call = inspect.signature(function).bind(*arguments, **options)
    call.apply_defaults()
    signed = {"eccentricity", "resisting_moment", "overturning_moment", "depth_below_base"}
    signed |= {"x", "start", "end", "start_pressure", "end_pressure"} if name == "added_stress" else set()
    signed |= {"vertical_stress", "horizontal_stress"} if name.endswith("settlement") else set()
    for argument in (
        call.arguments.keys() - {"rock", "correlated", "sublayers"} - (signed if math.isfinite(nonsense) else set())
    ):
        with pytest.raises(ValueError, match=f"^{argument} must be"):
            function(**call.arguments | {argument: nonsense})


def wedge(phi, beta, delta, batter, kh):
    """The greatest thrust coefficient of any plane wedge and its angle, from the force polygon."""
    phi, beta, delta, batter = np.radians([phi, beta, delta, batter])
    plane = np.linspace(beta + 1e-3, np.pi / 2 - batter, 200_001)
    x = (1 - np.tan(batter) * np.tan(beta)) / (np.tan(plane) - np.tan(beta))
    weight = x * (1 - np.tan(batter) * np.tan(plane))
    thrust = weight * (np.sin(plane - phi) + kh * np.cos(plane - phi)) / np.cos(plane - phi - delta + batter)
    return thrust.max(), np.degrees(plane[thrust.argmax()])


@pytest.mark.parametrize(("phi", "beta", "batter"), [(34, 0, 15), (30, 12, 0), (36, 18, 20)])
def test_closed_forms_equal_a_trial_wedge(phi, beta, batter):
    coefficient, angle = wedge(phi, beta, beta, batter, 0)
    ground = {"backslope": beta, "batter": batter}
    assert mse.coulomb_active_coefficient(phi, wall_friction=beta, **ground) == pytest.approx(coefficient)
    assert mse.coulomb_plane_angle(phi, **ground) == pytest.approx(angle, abs=0.01)
    assert mse.coulomb_active_coefficient(phi, batter=batter) == pytest.approx(wedge(phi, 0, 0, batter, 0)[0])
    seismic = mse.mononobe_okabe_coefficient(phi, 0.2, wall_friction=20, **ground)
    assert seismic == pytest.approx(wedge(phi, beta, 20, batter, 0.2)[0])


def test_an_equation_with_no_solution_raises():
    with pytest.raises(ValueError, match="no finite value"):
        mse.coulomb_active_coefficient(30, backslope=35)
    with pytest.raises(ValueError, match="outside the base"):
        mse.bearing_pressure(100, 4, 2.5)
    with pytest.raises(ValueError, match="friction angle"):
        mse.rankine_active_coefficient(120)
    with pytest.raises(ValueError, match="length of the base"):
        mse.sliding_resistance(100, 30, cohesion=10)


def test_importing_mse_is_light():
    code = "import sys, mse; print({'numba', 'matplotlib', 'numpy', 'shapely', 'slope'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "set()"
