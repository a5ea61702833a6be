"""The checks of a wall that read a real section, held to closed forms and to the plain wall."""

import math

import numpy as np
import pytest
import shapely

import mse
from mse._model.geometry import ground_line
from mse._model.loads import Water
from mse._model.reinforced_zone import reinforced_zones
from mse._model.surroundings import Surroundings

approx = pytest.approx

LEFT, RIGHT, BOTTOM = -60, 90, -30
BEHIND = shapely.box(0, 0, RIGHT, 200)
QUAKE = {"pga": 0.15}


def tan(angle):
    return math.tan(math.radians(angle))


def rankine(phi):
    return tan(45 - phi / 2) ** 2


def around(trial, *patches, crest=None, front=None, **keys):
    """The plain wall's section, with other ground behind or in front, and with (soil, shape) patches laid over it."""
    site = trial.site
    wall = site.wall
    ground = ground_line(wall, LEFT, RIGHT)
    if crest:
        x, y = reinforced_zones(wall)[-1][-1]
        ground = [*ground[: ground.index((x, y)) + 1], *((x + dx, y + dy) for dx, dy in crest)]
    if front:
        ground = [*front, *(point for point in ground if point[1] >= wall.height)]
    free = shapely.Polygon([*ground, (ground[-1][0], BOTTOM), (ground[0][0], BOTTOM)])
    zones = [("fill", shapely.Polygon(zone)) for zone in reinforced_zones(wall)]
    regions = []
    for name, shape in [*zones, *patches, ("behind", BEHIND), ("under", free)]:
        parts = [part for part in shapely.get_parts(free & shape) if part.area > 0]
        regions += [(name, tuple(part.exterior.coords)) for part in parts]
        free -= shape
    return Surroundings(tuple(ground), tuple(regions), **{"water": site.water, "loads": site.loads} | keys)


def checks(trial, *patches, **keys):
    return mse.check_wall(trial.site, around(trial, *patches, **keys)).checks


def find(found, name, load_case="static"):
    return next(check for check in found if (check.name, check.load_case) == (name, load_case))


def steps(found, name="sliding", load_case="static"):
    return {step.symbol: step.value for step in find(found, name, load_case).working}


def values(found):
    return [check.value for check in found]


STEEL = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450}
UPPER = {"offset": 2, "height": 3, "layers": [{"product": "grid", "length": 4, "elevations": [0.5, 1.5, 2.5]}]}
SHAPES = {
    "level": {"traffic": 12, "surcharge": 5},
    "endless": {"backslope": {"angle": 15}},
    "broken": {"backslope": {"angle": 25, "height": 3.5}, "traffic": 12},
    "broken over the block": {"backslope": {"angle": 25, "height": 1}, "traffic": 12},
    "leaning": {"batter": 6, "toe_slope": {"angle": 20, "height": 4, "bench": 3}},
    "battered": {"batter": 14, "backslope": {"angle": 12}},
    "tiers": {"tiers": [UPPER | {"embedment": 0.4}], "backslope": {"angle": 15, "height": 1}},
}


@pytest.mark.parametrize("design", ["asd", "lrfd"])
@pytest.mark.parametrize("shape", SHAPES)
def test_nothing_steps_where_the_section_departs_from_the_manuals(plain, shape, design):
    loads = [{"from": 7, "to": 9, "pressure": 30}]
    trial = plain.wall(design=design, **SHAPES[shape]).but(seismic=QUAKE, loads=loads)
    trial = trial.soil("other", unit_weight=20.0001, friction_angle=30.0001)
    assert values(checks(trial)) == approx(trial.values(), rel=1e-5, abs=1e-6)
    ground = around(trial).ground
    top_x, top = reinforced_zones(trial.site.wall)[-1][-1]
    uneven = [(x - top_x, y - top + 1e-4) for x, y in ground if x > top_x]
    found = checks(trial, ("other", shapely.box(8, 0, RIGHT, 200)), crest=uneven)
    assert "P_w" in steps(found)
    assert values(found) == approx(trial.values(), rel=2e-3, abs=2e-4)


def test_a_crest_drawn_as_a_broken_back_is_one(plain):
    trial = plain.product("steel", **STEEL).but(seismic=QUAKE)
    trial = trial.wall(layers=[trial.data["wall"]["layers"][0] | {"product": "steel", "spacing": 0.75}])
    expected = trial.wall(backslope={"angle": math.degrees(math.atan(0.4)), "height": 3}).values()
    assert values(checks(trial, crest=[(7.5, 3), (80, 3)])) == approx(expected, rel=1e-4)


def test_one_native_soil_thrusts_as_coulomb_and_mononobe_okabe_say(plain):
    trial = plain.soil("native", unit_weight=17, friction_angle=26).but(seismic={"pga": 0.1})
    trial = trial.wall(design="lrfd", backslope={"angle": 12})
    found = checks(trial, ("native", shapely.box(5, 0, RIGHT, 200)))
    h = 6 + 5 * tan(12)
    coefficient = mse.coulomb_active_coefficient(26, backslope=12, wall_friction=12)
    assert (steps(found)["F1"], steps(found, "eccentricity")["y1"]) == approx(
        (coefficient * 17 * h**2 / 2, h / 3), rel=1e-4
    )
    shaken = mse.mononobe_okabe_coefficient(26, 0.1, backslope=12, wall_friction=26)
    assert steps(found, load_case="seismic")["P_e"] == approx(shaken * 17 * h**2 / 2, rel=1e-4)


@pytest.mark.parametrize("phi", [22, 38])
def test_level_strata_thrust_as_layered_rankine_says(plain, phi):
    trial = plain.soil("native", unit_weight=18, friction_angle=phi)
    found = steps(checks(trial, ("native", shapely.box(5, 0, RIGHT, 3))), "overturning")
    parts = [(rankine(30) * 20 * 4.5, 4), (rankine(phi) * 60 * 3, 1.5), (rankine(phi) * 18 * 4.5, 1)]
    thrust = sum(force for force, _ in parts)
    assert 0.99 * thrust < found["F1"] <= thrust  # one plane cannot quite follow both soils' own angles
    assert found["y1"] == approx(sum(force * arm for force, arm in parts) / thrust, rel=0.015)


def test_uneven_ground_thrusts_as_culmanns_construction_says(plain):
    crest = [(6, 0), (9, 1.5), (12, 4), (20, 7), (80, 8)]
    soil = shapely.Polygon([(5, 0), (5, 6), *((x, 6 + y) for x, y in crest), (80, 0)])
    thrusts = []
    for angle in np.arange(31, 80, 0.05):
        above = soil & shapely.Polygon([(5, 0), (80, 75 * tan(angle)), (5, 75 * tan(angle))])
        thrusts.append(20 * min(shapely.get_parts(above), key=lambda part: part.bounds[0]).area * tan(angle - 30))
    assert steps(checks(plain, crest=crest))["F1"] == approx(max(thrusts), rel=1e-4)


def test_the_soil_over_the_block_is_weighed_as_it_lies(plain):
    found = checks(plain, crest=[(2, 0), (4, 1), (80, 1)])
    assert (steps(found, "overturning")["V2"], steps(found, "overturning")["x2"]) == approx((40, (10 / 3 + 4.5) / 2))
    assert steps(found, "rupture")["T_max"] == approx(20 * (5.5 + 2 / 5) / 3)
    assert steps(found, "pullout")["p_soil"] == approx(20 * (5.5 + 2 / (5 - 0.5 * tan(30))))


def back_cut(angle, offset=0.0):
    return shapely.Polygon([(5 + offset, 0), (RIGHT, 0), (RIGHT, 6), (5 + offset + 6 / tan(angle), 6)])


def test_rock_behind_a_back_cut_leaves_the_wedge_of_fill(plain):
    trial = plain.soil("rock", unit_weight=24, friction_angle=50, cohesion=500)
    assert steps(checks(trial, ("rock", back_cut(45, 0.5))))["F1"] == approx(120, rel=1e-5)
    assert steps(checks(trial, ("rock", back_cut(70))))["F1"] == approx(20 * 18 / tan(70) * tan(40), rel=1e-3)


@pytest.mark.parametrize(("cohesion", "coefficient"), [(0, 1), (20, 1 - 40 / 120), (500, 1 / 3)])
def test_a_clay_thrusts_no_less_than_at_the_heel_or_than_the_retained_soil(plain, cohesion, coefficient):
    trial = plain.soil("clay", unit_weight=20, cohesion=cohesion)
    assert steps(checks(trial, ("clay", back_cut(90))))["F1"] == approx(360 * coefficient, rel=1e-4)


def test_a_soil_behind_that_is_nearly_a_clay_is_checked_as_one_too(plain):
    trial = plain.soil("clay", unit_weight=20, friction_angle=10.5, cohesion=50)
    result = mse.check_wall(trial.site, around(trial, ("clay", back_cut(90))))
    assert any("With 'clay' just under 10°" in text for text in result.warnings)


def test_drained_cohesion_is_left_out(plain):
    found = checks(plain.soil("till", unit_weight=20, friction_angle=25, cohesion=30), ("till", back_cut(90)))
    assert steps(found)["F1"] == approx(360 * rankine(25), rel=1e-4)
    assert "The cohesion of 'till' is left out of its thrust, on the safe side." in find(found, "sliding").notes


def test_a_weak_seam_that_meets_the_back_above_the_heel_adds_its_slide(plain):
    seam = shapely.Polygon([(5, 2), (5 + 4 / tan(30), 6), (5 + 3.95 / tan(30), 6), (5, 2.05)])
    found = steps(checks(plain.soil("seam", unit_weight=20, friction_angle=10), ("seam", seam)))
    slide = 20 * 8 / tan(30) * tan(20)
    assert found["F1"] == approx(slide + 20 * (36 - 16) / 6, rel=0.02)


def test_ground_too_steep_for_its_friction_to_the_edge_has_no_thrust(plain):
    check = find(checks(plain, crest=[(6, 0), (16, 8)]), "sliding")
    assert (check.value, check.passed) == (None, False)
    assert "Extend the section" in check.reason
    assert find(checks(plain, crest=[(6, 0), (16, 8), (30, 8)]), "sliding").value > 0


def test_ru_in_native_ground_does_not_pass(plain):
    trial = plain.soil("native", unit_weight=20, friction_angle=30, ru=0.2)
    assert "'native' has ru" in find(checks(trial, ("native", back_cut(60))), "sliding").reason


def test_a_wide_undercut_is_a_stratum_and_a_narrow_one_counts_for_less(plain):
    trial = plain.soil("under", friction_angle=0, cohesion=60).soil("gravel", unit_weight=21, friction_angle=38)
    expected = trial.wall(foundation_soil="gravel", strata=[{"soil": "under", "top": -2}]).values()
    assert values(checks(trial, ("gravel", shapely.box(-1, -2, 6, 0)))) == approx(expected, rel=1e-5)
    assert steps(checks(trial, ("gravel", shapely.box(-0.3, -2, 5.3, 0))), "bearing")["d_s"] == approx(0.6, rel=1e-5)


def test_a_dipping_clay_counts_where_the_spreading_load_first_meets_it(plain):
    clay = shapely.Polygon([(-60, -15), (15, 0), (RIGHT, 0), (RIGHT, BOTTOM), (-60, BOTTOM)])
    trial = plain.soil("clay", unit_weight=18, cohesion=30, cohesion_gradient=2, cohesion_datum=100)
    found = checks(trial, ("clay", clay), datum=100)
    depth = 2 / 1.1  # (15 - x) / 5, at x = 5 + depth / 2
    assert steps(found, "bearing")["d_s"] == approx(depth, rel=1e-4)
    assert steps(found, "lateral-squeeze")["c_u"] == approx(30 + 2 * depth, rel=1e-4)


def test_several_soils_share_the_sliding(plain):
    trial = plain.soil("silt", unit_weight=20, friction_angle=20)
    at_heel = steps(checks(trial, ("silt", shapely.box(3, -9, RIGHT, 0))))
    assert at_heel["R"] == approx(600 * (0.6 * tan(30) + 0.4 * tan(20)))
    at_toe = steps(checks(trial, ("silt", shapely.box(LEFT, -9, 2, 0))))
    assert at_toe["R"] == approx(600 * (2.2 * tan(30) + 2 * tan(20)) / 4.2)  # e is 0.4


def test_the_ground_in_front_gives_the_embedment_and_the_toe_slope(plain):
    expected = plain.wall(embedment=1, toe_slope={"angle": 20, "height": 5, "bench": 2}).check("bearing").value
    survey = [(-2 - run, 1 - run * tan(20)) for run in (5 / tan(20), 9, 4, 1.5, 0)]
    front = [(LEFT, -4), *survey, (-1, 1), (0, 1)]
    assert find(checks(plain, front=front), "bearing").value == approx(expected)
    kerb = [(LEFT, 0.4), (-1, 0.4), (-1, 0.6), (0, 0.6)]
    assert find(checks(plain, front=kerb), "bearing").value == approx(plain.check("bearing").value)


def test_a_base_above_the_ground_in_front_bears_as_on_a_toe_slope(plain):
    def bearing(drop):
        return find(checks(plain, front=[(LEFT, -drop), (0, -drop)]), "bearing").value

    assert bearing(0.001) == approx(plain.check("bearing").value, rel=0.002)
    assert bearing(2) == 0  # sand at the edge of a cliff


def test_a_dense_survey_of_a_plane_gives_coulombs_thrust(plain):
    crest = [(x, x * tan(15) + 1e-4 * (-1) ** n) for n, x in enumerate(np.linspace(0.1, 60, 400))]
    assert steps(checks(plain, crest=crest))["F1"] == approx(
        plain.wall(backslope={"angle": 15}).steps("sliding")["F1"], rel=1e-3
    )


def test_feet_and_metres_agree(plain):
    def section(trial, foot):
        scaled = trial.wall(height=6 * foot, embedment=0.6 * foot)
        scaled = scaled.wall(layers=[{"product": "grid", "length": 5 * foot, "elevations": [foot, 3 * foot, 5 * foot]}])
        native = shapely.Polygon([(2 * foot, -foot), (40 * foot, -foot), (40 * foot, 18 * foot)])
        crest = [(2 * foot, 0), (8 * foot, 2 * foot), (20 * foot, 3 * foot), (25 * foot, 3 * foot)]
        return checks(scaled, ("native", native), crest=crest)

    metric = plain.soil("native", unit_weight=20, friction_angle=24).but(seismic=QUAKE)
    customary = metric.but(units="US")
    for name in metric.data["soils"]:
        customary = customary.soil(name, unit_weight=127)
    for name in ("sliding", "overturning", "bearing"):
        assert find(section(customary, 1 / 0.3048), name).value == approx(
            find(section(metric, 1), name).value, rel=1e-5
        )


def test_a_sloping_water_line_lifts_the_block_and_pushes_on_it(plain):
    trial = plain.soil("native", unit_weight=20, friction_angle=24)
    found = steps(checks(trial, ("native", back_cut(90)), water=Water(points=[(0, 0), (5, 2)])))
    assert (found["U"], found["Fw"], found["Fb"]) == approx((-9.81 * 5, 9.81 * 2, -9.81 * 2 * rankine(24)), rel=1e-4)


def test_a_surcharge_holds_the_block_only_as_far_as_the_finished_grade(plain):
    found = checks(plain.wall(surcharge=10), grade_end=3)
    assert (steps(found)["V"], steps(found)["P_d"]) == approx((630, 140))
    start = 0.5 * tan(30)
    assert steps(found, "pullout")["p_dead"] == approx(10 * (3 - start) / (5 - start))
    assert any("end of the finished grade" in note for note in find(found, "sliding").notes)


def test_a_wall_that_needs_its_section_does_not_pass_without_one(plain):
    (check,) = plain.wall(crest=[[4, 2], [9, 2]]).result.checks
    assert not check.passed
    assert "slope.analyze" in check.reason


@pytest.mark.parametrize("behind", [{"unit_weight": 18}, {"friction_angle": 26}, {"friction_angle": 33}])
def test_an_upper_tier_across_both_fills_bears_as_it_does_without_a_section(plain, behind):
    trial = plain.soil("behind", **behind).wall(tiers=[UPPER])
    assert values(checks(trial)) == approx(trial.values())


def test_an_embedded_tier_loads_the_one_below_with_its_exposed_height(plain):
    embedded = plain.wall(tiers=[UPPER | {"embedment": 0.4, "height": 3.4}])
    assert embedded.check("rupture", 0.5).value == approx(plain.wall(tiers=[UPPER]).check("rupture", 0.5).value)
    assert embedded.steps("sliding", tier=1)["F1"] == approx(20 * 3.4**2 / 6)


@pytest.mark.parametrize(("gap", "share"), [(4, 1), (1, 0.532), (0, 0.342), (-1, 0.152)])
def test_walls_back_to_back_take_the_manuals_share_of_the_thrust(plain, gap, share):
    trial = plain.wall(traffic=12)
    twins = trial.wall(back_to_back={"width": 10 + gap})
    assert twins.steps("sliding")["P_d"] == approx(share * 144, abs=0.0005 * 144)
    assert twins.check("rupture", 0.5).value == trial.check("rupture", 0.5).value
    if share == 1:
        assert twins.values() == trial.values()


def test_overlapping_walls_take_no_thrust_if_their_base_is_wide_enough(plain):
    wide = plain.wall(back_to_back={"width": 7})
    assert wide.steps("sliding")["P_d"] == 0
    assert all(wide.check(name).passed for name in ("sliding", "overturning", "eccentricity", "bearing"))
    assert "needs 1.1 H" in plain.wall(back_to_back={"width": 6}).check("sliding").reason


@pytest.mark.parametrize("design", ["asd", "lrfd"])
def test_a_strong_earthquake_takes_the_full_thrust(plain, design):
    for pga, is_full in ((0.04, False), (0.05, True)):
        alone = plain.wall(design=design).but(seismic={"pga": pga})
        twins = alone.wall(back_to_back={"width": 10})
        assert (
            twins.check("sliding", None, "seismic").value == alone.check("sliding", None, "seismic").value
        ) is is_full


def test_a_load_on_either_twin_gives_the_same_checks(plain):
    twins = plain.wall(back_to_back={"width": 12})
    near = twins.but(loads=[{"from": 1, "to": 3, "pressure": [80, 40]}])
    far = twins.but(loads=[{"from": 9, "to": 11, "pressure": [40, 80]}])
    assert far.values() == approx(near.values())
    assert any("the twin's check" in note for note in far.check("rupture", 5.5).notes)


def test_the_facing_weighs_only_when_asked(plain):
    facing = {"depth": 0.5, "unit_weight": 24}
    assert plain.wall(facing=facing).values() == plain.values()
    found = plain.wall(facing=facing | {"weight": True}).steps("overturning")
    assert found["M_R"] == approx(24 * 3 * 0.25 + 20 * 27 * 2.75)


def test_secondary_layers_carry_no_check(plain):
    short = {"product": "grid", "length": 1, "elevations": [1, 2, 5], "secondary": True}
    assert plain.wall(layers=[*plain.data["wall"]["layers"], short]).values() == plain.values()


def test_a_symbol_has_one_meaning_in_a_working_that_scales_two_coefficients(plain):
    trial = plain.wall(design="asd", backslope={"angle": 15, "height": 3}).but(seismic=QUAKE)
    found = checks(trial, crest=[(2, 0.6), (4, 0.9), (60, 0.95)])
    sliding = find(found, "sliding", "seismic")
    symbols = [step.symbol for step in sliding.working]
    assert sum(symbol.startswith("Km_") for symbol in symbols) > 1
    assert len(symbols) == len(set(symbols))
