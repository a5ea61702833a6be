"""Strength ratios, rock, piezometric lines and pressures at points, in the checks of walls and slopes."""

import math

import pytest

import slope
from slope._analysis.design_checks import design_checks
from slope._section.build import cross_section

TAN = math.tan(math.radians(30))
ROCK = {"unit_weight": 24, "friction_angle": 0, "impenetrable": True}
CLAY = {"unit_weight": 18, "friction_angle": 0, "strength_ratio": 0.3}
LINE = [[-30, 1], [0, 1], [4, 3], [40, 3]]


def checks(trial, **tables):
    project = slope.Project(**trial.data | tables)
    return design_checks(project, cross_section(project)).checks


def values(trial, **tables):
    found = checks(trial, **tables)
    assert not any(check.reason for check in found)
    return [check.value for check in found]


def steps(found, name):
    return {step.symbol: step.value for step in next(each for each in found if each.name == name).working}


def on_line(trial, points, *soils):
    for name in soils:
        trial = trial.soil(name, water="own")
    return trial.but(piezometric_lines={"own": {"points": points}})


def as_slope(trial):
    data = dict(trial.data)
    return type(trial)(data | {"reinforced_slope": data.pop("wall") | {"angle": 45}, "wall": None})


def heads(head, shift=(0, 0), sign=1):
    grid = [(x, y) for x in range(-40, 61, 2) for y in range(-30, 11, 2)]
    return [(shift[0] + sign * x, shift[1] + y, 9.81 * (head(x, y) - y)) for x, y in grid]


@pytest.mark.parametrize("keys", [{}, {"back_to_back": {"width": 14}}])
def test_one_piezometric_line_for_every_soil_is_the_water_line(plain, keys):
    line = [[-30, -1], [0, 0], [4, 3], [14, 0], [40, -1]]
    wall = plain.wall(**keys).but(seismic={"pga": 0.1, "kv": 0.05})
    ours = values(on_line(wall, line, "fill", "behind", "under"))
    assert ours == pytest.approx(values(wall, water={"points": line}))


def test_a_line_in_the_retained_soil_pushes_on_a_drained_block(plain):
    found = on_line(plain, [[0, 3]], "behind").steps("sliding")
    assert (found["V"], found["P_d"]) == pytest.approx((600, 120 + 9.81 * 4.5 * (1 - 1 / 3)))


def test_a_line_in_the_foundation_lifts_the_base_and_no_layer(plain):
    wet = on_line(plain, [[0, 1]], "under")
    assert wet.check("sliding").value == pytest.approx((600 - 9.81 * 5) * TAN / 120)
    assert wet.check("layer-sliding", 0.5).value == plain.check("layer-sliding", 0.5).value
    assert wet.check("bearing").value <= plain.check("bearing").value / 2
    assert wet.check("bearing").reason is None


def test_artesian_pressure_that_lifts_the_ground_in_front_fails_bearing(plain):
    wall = plain.soil("sand", unit_weight=20, friction_angle=35).wall(strata=[{"soil": "sand", "top": -2}])
    balance = -2 + 20 * 2.6 / 9.81
    assert on_line(wall, [[0, balance - 0.2]], "sand").check("bearing").reason is None
    assert "lifts it" in on_line(wall, [[0, balance + 0.2]], "sand").check("bearing").reason


@pytest.mark.parametrize("level", [-2, 2.5])
def test_hydrostatic_pressures_at_points_are_the_water_line(plain, level):
    wall = plain.but(seismic={"pga": 0.1})
    water = {"points": [[0, level]]}
    ours = values(wall, water=water | {"pressures": heads(lambda x, y: level)})
    assert ours == pytest.approx(values(wall, water=water), rel=1e-5)


def test_pressures_and_lines_follow_a_wall_that_is_moved_and_turned(plain):
    def head(x, y):
        return min(max(x / 3, 0), 3)

    moved = plain.wall(at=[100, 50], faces="right")
    ours = values(moved, water={"pressures": heads(head, (100, 50), -1)})
    assert ours == pytest.approx(values(plain, water={"pressures": heads(head)}), rel=0.005)
    turned = [[100 - x, 50 + y] for x, y in LINE]
    assert values(on_line(moved, turned, "fill", "under")) == pytest.approx(
        values(on_line(plain, LINE, "fill", "under"))
    )


def test_upward_seepage_lightens_the_soil_that_bears(plain):
    found = steps(checks(plain, water={"pressures": heads(lambda x, y: -0.25 * y)}), "bearing")
    assert found["Cw_i"] == pytest.approx(0.5 - 0.25 * 9.81 / 20)


def test_the_checks_alone_do_not_pass_over_pressures_at_points(plain):
    (check,) = plain.but(water={"pressures": heads(lambda x, y: 2)}).result.checks
    assert "slope.analyze" in check.reason


@pytest.mark.parametrize("keys", [{}, {"at": [0, 0.0001]}], ids=["by its keys", "measured"])
@pytest.mark.parametrize(("minimum", "strength"), [(0, 0.3 * (20 * 4.6 - 10 * 3)), (25, 25)])
def test_a_strength_ratio_takes_the_stress_in_front_of_the_wall(plain, keys, minimum, strength):
    wall = plain.soil("clay", **CLAY, minimum_strength=minimum).wall(strata=[{"soil": "clay", "top": -4}], **keys)
    found = checks(wall, water={"points": [[0, -1]], "unit_weight": 10})
    assert steps(found, "bearing")["c_f"] == pytest.approx(strength, rel=1e-3)
    assert steps(found, "lateral-squeeze")["c_u"] == pytest.approx(strength, rel=1e-3)


def test_a_toe_slope_takes_weight_off_a_clay_with_a_strength_ratio(plain):
    wall = plain.soil("clay", **CLAY).wall(strata=[{"soil": "clay", "top": -4}], toe_slope={"angle": 45, "height": 2})
    assert wall.steps("lateral-squeeze")["c_u"] == pytest.approx(0.3 * 20 * 2.6)


def test_rock_under_the_foundation_changes_no_check(plain):
    assert plain.soil("rock", **ROCK).wall(strata=[{"soil": "rock", "top": -1}]).values() == plain.values()


def test_a_wall_on_rock_slides_through_its_fill_and_needs_a_bearing_resistance(plain):
    wall = plain.soil("under", **ROCK)
    assert wall.check("sliding").value == pytest.approx(600 * TAN / 120)
    assert "allowable_bearing" in wall.check("bearing").reason
    assert wall.wall(allowable_bearing=500).values() == plain.wall(allowable_bearing=500).values()


def test_rock_behind_a_wall_thrusts_as_the_retained_soil(plain):
    wall = plain.soil("rock", **ROCK | {"unit_weight": 20}).without("foundation_soil").without("embedment")
    ground = {"points": [[-30, 0.6], [2, 0.6], [4, 6], [40, 6]], "soil": "rock", "bottom": -9}
    assert steps(checks(wall, ground=ground), "sliding")["P_d"] == pytest.approx(120, rel=1e-3)


@pytest.mark.parametrize(("soil", "keys"), [("fill", ROCK), ("behind", ROCK), ("fill", CLAY)])
def test_a_fill_that_no_check_can_take_is_refused(plain, soil, keys):
    with pytest.raises(slope.ProjectError, match=f"soils.{soil}.(impenetrable|strength_ratio): cannot be"):
        checks(plain.soil(soil, **keys))


def test_a_slope_squeezes_a_clay_with_a_strength_ratio_and_not_the_rock_under_it(plain):
    strata = [{"soil": "clay", "top": -2}, {"soil": "rock", "top": -4}]
    bank = as_slope(plain.soil("clay", **CLAY).soil("rock", **ROCK).wall(strata=strata))
    found = steps(checks(on_line(bank, [[0, -1]], "clay")), "lateral-squeeze")
    assert (found["c_u"], found["D_s"]) == pytest.approx((0.3 * (20 * 2.6 - 9.81), 2), rel=1e-3)


def test_a_slopes_checks_are_the_same_under_a_line_its_soils_lines_or_pressures(plain):
    bank = as_slope(plain)
    water = {"points": [[0, 0], [12, 3], [60, 3]]}
    expected = values(bank, water=water)
    assert values(on_line(bank, water["points"], "fill", "behind", "under")) == pytest.approx(expected, rel=0.005)
    pressures = heads(lambda x, y: min(max(x / 4, 0), 3))
    assert values(bank, water={"pressures": pressures}) == pytest.approx(expected, rel=0.005)
