"""Hand calculations and laws, on the wall in round numbers: V = 600 kN/m, thrust 120 kN/m."""

import math

import pytest
from pytest import approx  # noqa: PT013

import mse
import slope

TAN30 = math.tan(math.radians(30))
DEEP = {"name": "deep", "method": "bishop", "circle": {"center": [0, 10], "radius": 13}}
CODES = pytest.mark.parametrize("design", ["asd", "lrfd"])


def group(length, *elevations):
    return {"product": "grid", "length": length, "elevations": list(elevations)}


def tier(offset, length=5):
    return {"offset": offset, "height": 3, "layers": [group(length, 0.5, 1.5, 2.5)]}


@CODES
@pytest.mark.parametrize(("key", "live"), [("traffic", True), ("surcharge", False)])
def test_a_wide_load_equals_the_same_pressure_on_the_crest(plain, design, key, live):
    plain = plain.wall(design=design)
    loaded = plain.but(loads=[{"from": 0, "to": 50, "pressure": 12, "live": live}])
    assert loaded.values() == approx(plain.wall(**{key: 12}).values())


def test_a_strip_load_spreads(plain):
    loaded = plain.but(loads=[{"from": 1, "to": 2, "pressure": 60}])
    assert loaded.steps("rupture", 2.5)["T_max"] == approx((70 + 60 / (1 + 1.75 + 1)) / 3)
    assert loaded.check("sliding").value == approx(660 * TAN30 / 120)
    live = plain.but(loads=[{"from": 1, "to": 2, "pressure": 60, "live": True}])
    assert live.check("sliding").value == plain.check("sliding").value
    assert live.steps("bearing")["V"] == approx(660)
    assert live.steps("pullout", 2.5)["P_r"] == plain.steps("pullout", 2.5)["P_r"]


def test_a_load_behind_the_block_pushes_on_it_until_it_is_far_away(plain):
    near, far = (plain.but(loads=[{"from": x, "to": x + 1, "pressure": 60}]) for x in (6, 30))
    assert near.check("sliding").value < plain.check("sliding").value
    assert near.check("rupture", 0.5).value == plain.check("rupture", 0.5).value
    assert far.values() == plain.values()


@pytest.mark.parametrize(("design", "live", "factor"), [("asd", False, 1), ("lrfd", False, 1.5), ("lrfd", True, 1.75)])
def test_a_heavy_load_beyond_the_spread_pushes_through_coulombs_wedge(plain, design, live, factor):
    loaded = plain.wall(design=design).but(loads=[{"at": 11, "force": [0, -300], "live": live}])
    thrust = (360 + 300) * math.tan(math.radians(45 - 30))  # the wedge that just takes the load in
    soil = plain.wall(design=design).steps("sliding")["P_d"]
    assert loaded.steps("sliding")["P_d"] == approx(soil + factor * (thrust - 120), rel=0.005)
    light = plain.but(loads=[{"at": 11, "force": [0, -30]}])
    assert light.check("sliding").value == plain.check("sliding").value


@pytest.mark.parametrize("crest", [None, [[30, 1e-4]]], ids=["by formula", "through a section"])
@pytest.mark.parametrize(("setback", "width"), [(0, 1.5), (0.5, 1.5), (2, 1.5), (1, 0.5), (0, 4)])
def test_a_footing_near_the_block_pushes_as_culmanns_construction_says(plain, crest, setback, width):
    footing = {"from": 5 + setback, "to": 5 + setback + width, "pressure": 200 / width}
    loaded = plain.wall(crest=crest).but(loads=[footing])
    sliding = slope.analyze(slope.Project(**loaded.data, analyses=[DEEP]), safety_maps=False).checks[0]
    thrust = max(
        (60 * b + 200 * min(max((b - setback) / width, 0), 1)) * math.tan(math.atan2(6, b) - math.radians(30))
        for b in (step / 100 for step in range(1, 1000))
    )
    assert sliding.value == approx(600 * TAN30 / thrust, rel=0.005)


@pytest.mark.parametrize("crest", [None, [[30, 1e-4]]], ids=["by formula", "through a section"])
@pytest.mark.parametrize("setback", [0, 1, 2.5])
def test_under_water_a_footings_wedge_is_buoyant(plain, crest, setback):
    footing = {"from": 5 + setback, "to": 6.2 + setback, "pressure": 110}
    flooded = plain.wall(crest=crest).but(loads=[footing], water={"points": [[-50, 9], [50, 9]]})
    sliding = slope.analyze(slope.Project(**flooded.data, analyses=[DEEP]), safety_maps=False).checks[0]
    buoyant = 20 - 9.81
    thrust = max(
        (3 * buoyant * b + 110 * min(max(b - setback, 0), 1.2)) * math.tan(math.atan2(6, b) - math.radians(30))
        for b in (step / 100 for step in range(1, 1000))
    )
    assert sliding.value == approx(30 * buoyant * TAN30 / thrust, rel=0.005)


@pytest.mark.parametrize("at", [10.1, 10.3, 11])
def test_a_horizontal_load_pushes_from_beyond_the_spread_too(plain, at):
    """The spreading rule ends 5.196 m behind the block. Past it, the wedge that just takes the load in carries it."""
    width = at - 5
    soil = 120 if width < 5.196 else 60 * width * math.tan(math.atan2(6, width) - math.radians(30))
    pushed = plain.but(loads=[{"at": at, "force": [-80, 0]}])
    assert pushed.steps("sliding")["P_d"] == approx(soil + 80, rel=0.005)


def test_a_load_on_top_of_a_backslope_reaches_the_block(plain):
    sloping = plain.wall(backslope={"angle": math.degrees(math.atan(0.5)), "height": 7})
    steps = sloping.but(loads=[{"at": 15, "force": [0, -400]}]).steps("sliding")
    # The wedge's corners are (5, 0), (5, 8.5), (14, 13) and (15, 13); its thrust is inclined at the backslope.
    plane = math.atan(13 / 10) - math.radians(30)
    thrust = (20 * 44.75 + 400) * math.sin(plane) / math.cos(plane - math.atan(0.5))
    assert steps["P_0"] + steps["Ff_DS"] == approx(thrust)


def test_a_far_load_pushes_in_an_lrfd_earthquake(plain):
    seismic = plain.wall(design="lrfd").but(seismic={"pga": 0.2}, loads=[{"at": 11, "force": [0, -300]}])
    steps, angle = seismic.steps("sliding", None, "seismic"), math.radians(15)
    assert steps["P_0"] == approx(steps["P_AE"], rel=0.005)
    assert steps["P_0"] + steps["Ff_DS"] == approx(660 * (math.tan(angle) + 0.2))


@CODES
@pytest.mark.parametrize("shape", [{}, {"batter": 15}, {"backslope": {"angle": 15}}])
def test_the_trial_wedge_adds_nothing_to_an_endless_load(plain, design, shape):
    loaded = plain.wall(design=design, **shape).but(loads=[{"from": 0, "to": 500, "pressure": 50}])
    assert "P_0" not in loaded.steps("sliding")


@pytest.mark.parametrize(("design", "soil", "live"), [("asd", 1, 1), ("lrfd", 1.5, 1.75)])
def test_a_live_load_counts_in_eccentricity_only_where_it_drives(plain, design, soil, live):
    loads = [{"at": at, "force": [0, -100], "live": True} for at in (4, 0.5)]
    expected = (soil * 240 + live * 100 * 2) / (600 + live * 100) / 5
    assert plain.wall(design=design).but(loads=loads).check("eccentricity").value == approx(expected)


def test_a_bearing_that_leans_on_a_live_load_draws_a_warning(plain):
    unloaded = plain.check("bearing").value
    loaded = plain.wall(required={"bearing": unloaded * 1.005}).but(
        loads=[{"at": 4.9, "force": [0, -99], "live": True}]
    )
    assert loaded.check("bearing").passed
    assert any(f"{unloaded:.2f} without the live load" in warning for warning in loaded.result.warnings)


@pytest.mark.parametrize("at", [0, 0.4, 2])
def test_the_layers_carry_the_whole_of_a_horizontal_load(plain, at):
    def total(wall):
        return sum(90 / check.value for check in wall.result.checks if check.name == "rupture")

    pushed = plain.but(loads=[{"at": at, "force": [-15, 0]}])
    assert total(pushed) - total(plain) == approx(15)
    assert pushed.check("overturning").value == approx(1500 / (240 + 15 * 6))


def test_a_wall_under_still_water_equals_a_dry_one_with_buoyant_weights(plain):
    wet, dry = plain.wall(traffic=10).but(water={"points": [[0, 6]], "unit_weight": 10}), plain.wall(traffic=10)
    for name in ("fill", "behind"):
        wet, dry = wet.soil(name, saturated_unit_weight=21), dry.soil(name, unit_weight=11)
    assert wet.values() == approx(dry.soil("under", unit_weight=10).values())


@pytest.mark.parametrize("drop_at", [0, -0.01])
def test_water_held_behind_the_face(plain, drop_at):
    wet = plain.but(water={"points": [[drop_at, 0], [0, 3], [9, 3]], "unit_weight": 10})
    assert wet.check("sliding").value == approx((600 - 150) * TAN30 / (120 - 15 + 45))
    assert wet.steps("rupture", 0.5)["T_max"] == approx((110 - 25) / 3 + 25)
    assert wet.steps("pullout", 0.5)["sigma_p"] == approx(85)


def test_water_lifts_the_leaning_back_of_a_battered_block(plain):
    steps = plain.wall(batter=20).but(water={"points": [[0, 0], [0, 3]], "unit_weight": 10}).steps("sliding")
    assert steps["U"] + steps["Fwv"] == approx(-30 * 5 - 45 * math.tan(math.radians(20)))


def test_a_clay_foundation(plain):
    clay = plain.soil("under", friction_angle=0, cohesion=50)
    assert clay.check("sliding").value == approx(50 * 5 / 120)
    assert clay.check("bearing").value == approx(50 * 5.1416 / (600 / 4.2), rel=1e-4)
    assert clay.check("lateral-squeeze").value == approx(150 / 120)
    assert clay.soil("under", cohesion=500).check("sliding").value == approx(600 * TAN30 / 120)
    assert clay.soil("under", cohesion_gradient=-2).steps("bearing")["c_f"] == approx(50 - 2 * 4.2)


@pytest.mark.parametrize(("cohesion", "resistance"), [(10, 600 * math.tan(math.radians(20))), (60, 60 * 5)])
def test_friction_and_adhesion_on_the_base_are_not_added(plain, cohesion, resistance):
    check = plain.soil("under", friction_angle=20, cohesion=cohesion).check("sliding")
    assert check.value == approx(resistance / 120)
    assert mse.sliding_resistance(600, 20, cohesion=cohesion, length=5) == approx(resistance)


@pytest.mark.parametrize(("design", "width"), [("lrfd", "L"), ("asd", "B")])
def test_seismic_bearing_resists_over_the_whole_base_in_lrfd_only(plain, design, width):
    steps = plain.wall(design=design).but(seismic={"pga": 0.2}).steps("bearing", None, "seismic")
    assert steps["q_n"] == approx(0.5 * steps[width] * 20 * 22.4, rel=1e-3)
    assert steps["sigma_v"] == approx(steps["V"] / (5 - 2 * steps["e"]))


def test_a_weak_stratum_governs_bearing_and_an_equal_one_does_not(plain):
    layered = plain.soil("clay", unit_weight=17, cohesion=20).wall(strata=[{"soil": "clay", "top": -1}])
    assert layered.check("bearing").value == approx(20 * 5.1416 / (600 / 5.2), rel=1e-4)
    assert not layered.check("lateral-squeeze").passed
    assert plain.wall(strata=[{"soil": "under", "top": -1}]).values() == plain.values()


def test_a_toe_slope_and_local_shear_lower_bearing(plain):
    level, slope = plain.check("bearing").value, {"angle": math.degrees(math.atan(0.5)), "height": 4}
    assert plain.wall(toe_slope=slope).check("bearing").value == approx(level / 4)
    assert any("unconfirmed" in note for note in plain.wall(toe_slope=slope).check("bearing").notes)
    assert plain.wall(toe_slope=slope | {"bench": 20}).check("bearing").value == approx(level)
    assert plain.wall(local_shear=True).steps("bearing")["phi_f"] == approx(21.15, abs=0.01)


def test_cohesion_beside_a_toe_slope_follows_the_closed_forms(plain):
    slope, angle = plain.wall(toe_slope={"angle": 30, "height": 9}), math.pi / 6
    prandtl = (3 * math.exp((math.pi - 2 * angle) * TAN30) - 1) / TAN30
    assert slope.soil("under", cohesion=10).steps("bearing")["Ncq"] == approx(prandtl)
    vesic = (2 + math.pi - 2 * angle) * 50 - 20 * 4.2 * math.sin(angle) * (1 - TAN30) ** 2
    assert slope.soil("under", cohesion=50, friction_angle=0).steps("bearing")["q_n"] == approx(vesic)


def test_the_active_zone_takes_in_a_broken_backslope(plain):
    seismic = plain.wall(backslope={"angle": 20, "height": 0.5}).but(seismic={"pga": 0.1})
    whole = 6.5**2 * TAN30 / 2 - 0.5**2 / math.tan(math.radians(20)) / 2
    assert seismic.steps("rupture", 2.5, "seismic")["W_a"] == approx(20 * whole)


def test_a_near_tier_widens_the_active_zone_of_steel(plain):
    strip = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450}
    layers = [group(5, 0.5, 2.5) | {"spacing": 0.75}]
    steel = plain.but(products={"grid": strip}).wall(layers=[layers[0] | {"elevations": [0.5, 5.5]}])
    widths = [steel.wall(tiers=[tier(d) | {"layers": layers}]).steps("pullout", 5.5)["La"] for d in (0.4, 0.5, 4)]
    assert widths == approx([0.3 * 9, 0.3 * 9, 0.3 * 6])


def test_batter_counts_from_ten_degrees(plain):
    assert plain.wall(batter=9).values() == approx(plain.values())
    leaning, angle = plain.wall(batter=15), math.radians(15)
    thrust = 360 * mse.coulomb_active_coefficient(30, batter=15)
    resisting = 600 * (2.5 + 3 * math.tan(angle)) - thrust * math.sin(angle) * (5 + 2 * math.tan(angle))
    assert leaning.check("overturning").value == approx(resisting / (2 * thrust * math.cos(angle)))
    assert leaning.steps("rupture", 2.5)["T_max"] == approx(70 * mse.coulomb_active_coefficient(30, batter=15))


def test_a_broken_back_lies_between_level_and_endless(plain):
    def values(**slope):
        return plain.wall(backslope={"angle": 15, **slope}).values()

    assert values(height=500) == approx(values())
    assert values(height=1e-7) == approx(plain.values(), rel=1e-5)


def test_stepped_lengths(plain):
    stepped = plain.wall(layers=[group(4, 0.5, 1.5, 2.5), group(6, 3.5, 4.5, 5.5)])
    assert stepped.steps("sliding")["L"] == 4
    assert stepped.wall(on_rock=True).steps("sliding")["L"] == approx(5)
    assert plain.wall(layers=[group(6, 0.5, 1.5, 2.5), group(4, 3.5, 4.5, 5.5)]).steps("sliding")["L"] == approx(5)


def test_asd_earthquake(plain):
    seismic = plain.but(seismic={"pga": 0.2})  # Am = 0.25, so PIR = 90 and PAE = 67.5
    assert seismic.check("sliding", None, "seismic").value == approx(600 * TAN30 / (120 + 90 + 33.75))
    assert seismic.check("overturning", None, "seismic").value == approx(1500 / (240 + 270 + 33.75 * 3.6))
    other = plain.but(seismic={"pga": 0.2, "combination": "half-inertia"})
    assert other.check("sliding", None, "seismic").value == approx(600 * TAN30 / (120 + 75 + 67.5))
    dynamic = 0.25 * 360 * TAN30 * (5 - 2.5 * TAN30) / (30 - 18 * TAN30)
    assert seismic.check("rupture", 2.5, "seismic").value == approx(90 / (70 / 3 + dynamic))
    creeping = seismic.product("grid", rf_creep=2)
    assert creeping.check("rupture", 2.5, "seismic").value == approx(90 / (70 / 3 + dynamic / 2))
    resistance = 0.8 * plain.steps("pullout", 2.5)["P_r"]
    assert seismic.check("pullout", 2.5, "seismic").value == approx(resistance / (70 / 3 + dynamic))


@CODES
def test_the_trial_wedge_meets_mononobe_okabe_and_outlasts_it(plain, design):
    def sliding(pga, **slope):
        wall = plain.wall(design=design, backslope={"angle": 12, **slope}).but(seismic={"pga": pga})
        return wall.check("sliding", None, "seismic")

    assert sliding(0.15, height=900).value == approx(sliding(0.15).value, rel=1e-5)
    assert sliding(0.15, height=2).value > sliding(0.15).value
    assert "no solution" in sliding(0.4).reason
    assert sliding(0.4, height=2).reason is None


@CODES
def test_tiers_with_a_small_offset_are_one_wall(plain, design):
    plain = plain.wall(design=design, traffic=10).but(seismic={"pga": 0.1})
    single = plain.wall(height=9, layers=[group(5, *(y + 0.5 for y in range(9)))])
    assert plain.wall(tiers=[tier(0.4)]).values() == approx(single.values())


def test_a_near_tier_loads_the_lower_as_one_wall_would(plain):
    tiered = plain.wall(tiers=[tier(0.5)])
    assert tiered.steps("sliding", tier=0)["P_d"] == approx(20 * 9**2 / 6)
    assert tiered.steps("sliding", tier=0)["V"] == approx(600 + 60 * 4.5)
    assert tiered.steps("rupture", 2.5)["T_max"] == approx((70 + 60) / 3)
    assert tiered.check("sliding", tier=1).value == approx(300 * TAN30 / 30)


@CODES
def test_an_upper_tier_fades_with_its_offset(plain, design):
    plain = plain.wall(design=design)
    offsets = [0.5, 2, 3.4, 3.5, 5, 7, 9, 10.4]
    ruptures = [plain.wall(tiers=[tier(offset)]).check("rupture", 0.5).value for offset in offsets]
    assert ruptures == sorted(ruptures)
    assert ruptures[0] < ruptures[-1] == approx(plain.check("rupture", 0.5).value)
    lower = [check.value for check in plain.wall(tiers=[tier(12)]).result.checks if check.tier == 0]
    assert lower == approx(plain.values())


def test_factors_can_be_overridden(plain):
    lrfd = plain.wall(design="lrfd")
    assert lrfd.check("sliding").value == approx(600 * TAN30 / 180)
    changed = lrfd.wall(factors={"eh_max": 1.2, "sliding": 0.8, "rupture": 0.45})
    assert changed.check("sliding").value == approx(0.8 * 600 * TAN30 / 144)
    assert changed.check("rupture", 0.5).value == approx(lrfd.check("rupture", 0.5).value / 2)
    low = plain.wall(required={"sliding": 1.2, "layer-sliding": 4}).but(seismic={"pga": 0.1})
    assert low.check("sliding", None, "seismic").required == 1.0
    assert not low.check("layer-sliding", 0.5).passed


def test_the_connection(plain):
    tested = plain.wall(facing={"depth": 0.5, "unit_weight": 20})
    connection = {"intercept": 10, "friction_angle": 45, "maximum": 50, "rf_creep": 2}
    tested = tested.product("grid", coverage=0.8, connection=connection)
    assert tested.steps("connection-pullout", 2.5)["T_p"] == approx(0.8 * 45)
    assert tested.steps("connection-rupture", 0.5)["T_c"] == approx(0.8 * 25)
    assert tested.wall(batter=45).steps("connection-pullout", 2.5)["N"] == approx(5)  # the hinge height is 0.5
    assert tested.steps("layer-sliding", 0.5)["C_s"] == approx(0.92)
