"""Water in an earthquake, water over the wall, and kv: against statics, and the laws of buoyancy and scale."""

import math

import numpy as np
import pytest

TAN = math.tan(math.radians(30))
UNFACTORED = dict.fromkeys(("ev_min", "ev_max", "eh_max", "inertia"), 1)
TIER = {"offset": 2, "height": 3, "layers": [{"product": "grid", "length": 4, "elevations": [0.5, 1.5, 2.5]}]}


def pond(level):
    return {"points": [[0, level]], "unit_weight": 10}


def weighing(trial, unit_weight):
    return trial.soil("fill", unit_weight=unit_weight).soil("behind", unit_weight=unit_weight)


def values(trial, *names, load_case="static"):
    found = [check for check in trial.result.checks if check.name in names and check.load_case == load_case]
    assert found
    assert not any(check.reason for check in found)
    return [check.value for check in found]


def wedge_thrust(kh, kv, water, delta):
    """The greatest thrust of 6 m of soil, 20 kN/m³ dry and 21 saturated. Its whole weight shakes sideways."""
    rho = np.radians(np.linspace(5, 85, 8001))
    total = (20 * 6**2 + water**2) / 2 / np.tan(rho)
    effective = total - 10 * water**2 / 2 / np.tan(rho)
    slip = rho - math.radians(30)
    return (((1 - kv) * effective * np.sin(slip) + kh * total * np.cos(slip)) / np.cos(slip - delta)).max()


@pytest.mark.parametrize("kv", [0, 0.08])
@pytest.mark.parametrize("level", [0, 3, 6])
def test_sliding_of_a_riverside_wall_in_an_earthquake(plain, level, kv):
    wall = plain.wall(design="lrfd").soil("fill", saturated_unit_weight=21).soil("behind", saturated_unit_weight=21)
    delta = math.radians(30)
    thrust = wedge_thrust(0.15, kv, level, delta)
    weight = 5 * (20 * 6 + level)
    westergaard = 7 / 12 * 0.15 * 10 * max(level - 0.6, 0) ** 2
    driving = thrust * math.cos(delta) + 0.5 * 0.15 * weight + westergaard
    resisting = ((1 - kv) * weight - 10 * 5 * level + thrust * math.sin(delta)) * TAN
    check = wall.but(water=pond(level), seismic={"pga": 0.15, "kv": kv}).check("sliding", None, "seismic")
    assert (check.value, check.reason) == (pytest.approx(resisting / driving, rel=1e-5), None)


def test_the_asd_thrust_gains_what_mononobe_okabe_gains_from_water(plain):
    wet = plain.soil("behind", saturated_unit_weight=21).but(water=pond(6), seismic={"pga": 0.1})
    am = 1.35 * 0.1
    gain = wedge_thrust(am, 0, 6, 0) - wedge_thrust(am, 0, 0, 0) * 11 / 20
    assert wet.steps("sliding", None, "seismic")["F_AE"] == pytest.approx((0.375 * am * 11 * 36 + gain) / 2, rel=1e-5)


def test_the_layers_share_the_ponds_pull_and_the_saturated_inertia(plain):
    wet = plain.wall(design="lrfd", embedment=0).soil("fill", saturated_unit_weight=22)
    wet = wet.but(water=pond(6), seismic={"pga": 0.1})
    dynamic = sum(wet.steps("rupture", y + 0.5, "seismic")["T_d"] for y in range(6))
    assert dynamic == pytest.approx(0.1 * 22 * 36 * TAN / 2 + 7 / 12 * 0.1 * 10 * 36)


def test_the_ponds_pull_acts_at_four_tenths_of_its_depth(plain):
    steps = plain.but(water=pond(4.6), seismic={"pga": 0.1}).steps("overturning", None, "seismic")
    assert steps["y_wd"] == pytest.approx(0.6 + 0.4 * 4)


@pytest.mark.parametrize("design", ["asd", "lrfd"])
@pytest.mark.parametrize("shape", [{}, {"backslope": {"angle": 12}}, {"backslope": {"angle": 15, "height": 1}}])
def test_nothing_steps_as_water_or_kv_starts(plain, design, shape):
    dry = plain.wall(design=design, traffic=10, **shape).but(seismic={"pga": 0.1})
    damp = dry.but(water=pond(1e-4), seismic={"pga": 0.1, "kv": 1e-6}).soil("under", friction_angle=0, cohesion=200)
    assert damp.values() == pytest.approx(dry.soil("under", friction_angle=0, cohesion=200).values(), rel=1e-3)


def test_upward_kv_is_a_lighter_wall_in_a_stronger_earthquake(plain):
    wall = plain.wall(design="lrfd", seismic_factors=UNFACTORED, backslope={"angle": 10})
    shaken = wall.wall(surcharge=10).but(seismic={"pga": 0.18, "kv": 0.1})
    light = weighing(wall, 18).wall(surcharge=9).but(seismic={"pga": 0.2})
    names = ("sliding", "eccentricity", "layer-sliding")
    assert values(shaken, *names, load_case="seismic") == pytest.approx(values(light, *names, load_case="seismic"))


def test_kv_acts_both_ways_whatever_its_sign(plain):
    up, down = (plain.but(seismic={"pga": 0.1, "kv": kv}) for kv in (0.1, -0.1))
    assert up.values() == down.values()
    assert up.steps("sliding", None, "seismic")["k_v"] == 0.1
    steps = up.steps("rupture", 0.5, "seismic")
    assert steps["T_d"] == pytest.approx(steps["T_md"] + 0.1 * 20 * 5.5 / 3)


@pytest.mark.parametrize("level", [6.001, 9, 60])
@pytest.mark.parametrize("batter", [0, 15])
def test_a_drowned_wall_is_a_dry_one_with_buoyant_weights(plain, level, batter):
    wall = plain.wall(traffic=10, batter=batter)
    names = ("sliding", "eccentricity", "layer-sliding", "rupture", "pullout")
    assert values(wall.but(water=pond(level)), *names) == pytest.approx(values(weighing(wall, 10), *names))


def test_a_drowned_backslope_is_buoyant(plain):
    wall = plain.wall(backslope={"angle": 18, "height": 1})
    wet, buoyant = wall.but(water=pond(9)), weighing(wall, 10)
    names = ("sliding", "eccentricity", "layer-sliding")
    assert values(wet, *names) == pytest.approx(values(buoyant, *names), rel=1e-3)
    assert wet.steps("pullout", 4.5)["P_r"] == pytest.approx(buoyant.steps("pullout", 4.5)["P_r"], rel=1e-3)


def test_a_drowned_tier_holds_down_the_one_below_with_its_buoyant_weight(plain):
    wall = plain.wall(tiers=[TIER])
    wet, buoyant = wall.but(water=pond(12)), weighing(wall, 10)
    for name, elevation, symbol in (("sliding", None, "V"), ("pullout", 5.5, "P_r")):
        ours, theirs = (each.steps(name, elevation, tier=0)[symbol] for each in (wet, buoyant))
        assert ours == pytest.approx(theirs, rel=0.01)
    assert wet.check("sliding", tier=0).value <= buoyant.check("sliding", tier=0).value


def test_a_difference_of_level_over_a_drowned_wall_pushes_evenly(plain):
    steps = plain.but(water={"points": [[0, 7], [0, 8]], "unit_weight": 10}).steps("overturning")
    assert (steps["Fw"], steps["y_w"]) == pytest.approx((10 * 1 * 6, 3))


def test_blocks_under_water_press_less_on_a_connection(plain):
    wall = plain.wall(facing={"depth": 0.3, "unit_weight": 24})
    wall = wall.product("grid", connection={"intercept": 5, "friction_angle": 30}).but(water=pond(2.5))
    assert wall.steps("connection-pullout", 0.5)["N"] == pytest.approx(0.3 * (24 * 5.5 - 10 * 2))
