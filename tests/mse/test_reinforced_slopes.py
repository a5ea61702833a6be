"""FHWA's checks of a reinforced slope, against published figures, closed forms and laws."""

import math

import pytest

import mse
import slope
from slope._analysis.design_checks import design_checks
from slope._section.build import cross_section
from validation.campaign.transforms import in_us_units, mirrored
from validation.slope_checks import FIGURES, TOLERANCE

SAND = {"unit_weight": 20, "friction_angle": 32}
MAIN = {"product": "grid", "length": 6, "first": 0.4, "every": 0.8}
SHORT = {"product": "grid", "length": 1.5, "first": 0.8, "every": 0.8, "secondary": True}
SEAM = [{"soil": "clay", "top": 0}, {"soil": "sand", "top": -3}]
EVERYTHING = {
    "water": {"points": [[0, 0], [14, 3]]},
    "loads": [{"from": 7, "to": 9, "pressure": 30}, {"at": 8, "force": [-5, -20]}],
    "seismic": {"kh": 0.1, "kv": 0.03},
    "tension_crack": {"depth": 0.5, "water_depth": 0.5},
}


def tables(others=None, **keys):
    soils = dict.fromkeys(("reinforced_soil", "retained_soil", "foundation_soil"), "sand")
    table = {"height": 6, "angle": 45, "layers": [MAIN], **soils, **keys}
    return {
        "units": "SI",
        "soils": {"sand": SAND, "clay": {"unit_weight": 17, "cohesion": 20}},
        "products": {"grid": {"kind": "geogrid", "design_strength": 15, "direct_sliding": 0.8}},
        "reinforced_slope": {key: value for key, value in table.items() if value is not None},
        **(others or {}),
    }


def checked(data):
    project = slope.Project(**data)
    return design_checks(project, cross_section(project))


def named(result, name, load_case="static"):
    return [check for check in result.checks if (check.name, check.load_case) == (name, load_case)]


def working(check):
    return {step.symbol: step.value for step in check.working}


def values(result):
    return {(check.name, check.load_case, index): check.value for index, check in enumerate(result.checks)}


@pytest.mark.parametrize("figure", [each for each in FIGURES if each.is_comparable])
def test_the_required_force_of_the_examples(figure):
    assert figure.ours() == pytest.approx(figure.force, rel=TOLERANCE)


def test_the_passive_force_brings_its_circle_to_the_target():
    """One layer of that strength, a third of the way up, in a given circle."""
    data = tables(EVERYTHING | {"tension_crack": None}, force_equation="bishop", force_direction="horizontal")
    for load_case, target in (("static", 1.3), ("seismic", 1.1)):
        steps = working(named(checked(data), "required-force", load_case)[0])
        given = {"center": [steps["x_c"], steps["y_c"]], "radius": steps["R"]}
        others = {
            "products": {"grid": {"design_strength": steps["T_s"], "bond": 1e4}},
            "analyses": [{"name": "circle", "method": "bishop", "circle": given}],
        }
        layers = [{"product": "grid", "length": 20, "elevations": [2]}]
        project = slope.Project(**data | others).with_values({"reinforced_slope.layers": layers})
        (solved,) = (each for each in slope.analyze(project, conventions=False).analyses if each.load_case == load_case)
        assert solved.factor_of_safety == pytest.approx(target, rel=0.003)


@pytest.mark.parametrize(
    ("zones", "shares"),
    [(1, [1 / 6] * 6), (2, [1 / 4] * 3 + [1 / 12] * 3), (3, [1 / 4, 1 / 4, 1 / 6, 1 / 6, 1 / 12, 1 / 12])],
)
def test_the_force_is_spread_by_zones(zones, shares):
    result = checked(tables(height=9, zones=zones, layers=[MAIN | {"first": 0.5, "every": 1.5}]))
    tensions = [working(check)["T_max"] / working(check)["T_s"] for check in named(result, "rupture")]
    assert tensions == pytest.approx(shares)


def test_a_high_slope_takes_the_spread_that_suits_it_and_a_low_one_an_even_spread():
    layers = [MAIN | {"length": 9, "every": 0.2, "last": 2.9}, MAIN | {"length": 9, "first": 3.4}]
    assert len({working(each)["T_max"] for each in named(checked(tables(layers=layers)), "rupture")}) == 1
    margins = [
        min(each.value for each in named(checked(tables(height=9, layers=layers, zones=zones)), "rupture"))
        for zones in (None, 1, 2, 3)
    ]
    assert margins[0] == max(margins[1:])


@pytest.mark.parametrize("strength", [33, 34, 35, 36, 37, 38])
def test_spreads_that_tie_on_their_worst_layer_are_told_apart_by_the_next(strength):
    """At the bottom, 3/4 over six layers is 1/2 over four. Two zones ask that of six layers, and three of only four."""
    products = {"grid": {"kind": "geogrid", "design_strength": strength}}
    layers = [MAIN | {"length": 14, "first": 0.2}]
    result = checked(tables({"products": products}, height=10, angle=55, layers=layers))
    assert working(named(result, "rupture")[0])["share"] == 1 / 2


def test_one_layer_that_pulls_out_does_not_choose_a_spread_that_ruptures_others():
    products = {"grid": {"kind": "geogrid", "design_strength": 22}}
    result = checked(tables({"products": products}, height=7, angle=60, traffic=12))
    assert [(check.name, check.elevation) for check in result.checks if not check.passed] == [("pullout", 6.8)]


def test_pullout_is_equation_9_9_behind_the_circle():
    result = checked(tables(traffic=10, surcharge=5))
    circle = working(named(result, "required-force")[0])
    top = named(result, "pullout")[-1]  # at 5.2 m, where all of Le lies under the level crest
    behind = 5.2 + 6 - circle["x_c"] - math.sqrt(circle["R"] ** 2 - (circle["y_c"] - 5.2) ** 2)
    resistance = 2 * (2 / 3 * math.tan(math.radians(32))) * 0.8 * (20 * 0.8 + 5) * behind
    assert top.value == pytest.approx(resistance / (circle["T_s"] / 7), rel=1e-3)
    assert named(result, "embedded-length")[-1].value == pytest.approx(behind)


def test_short_layers_fail_their_anchorage():
    result = checked(tables(layers=[MAIN | {"length": 2}]))
    assert named(result, "required-force")[0].passed
    assert not named(result, "pullout")[-1].passed
    assert not named(result, "embedded-length")[-1].passed


def test_sliding_balances_the_forces_on_two_wedges():
    """Each wedge's own statics, at the reported factor and angle between them, give the same force between them."""
    check = named(checked(tables()), "layer-sliding")[0]
    tan_theta = math.tan(math.radians(working(check)["delta"]))
    tan_phi = math.tan(math.radians(32)) / check.value
    weight = 20 * 5.6**2 / 2 + 20 * 0.4 * 5.6, 20 * 5.6**2 / 2
    held = weight[0] * 0.8 * tan_phi / (1 - 0.8 * tan_phi * tan_theta)
    lean = math.tan(math.radians(45) - math.atan(tan_phi))
    assert weight[1] * lean / (1 + lean * tan_theta) == pytest.approx(held, rel=1e-3)


def test_sliding_is_that_of_the_same_wedge_as_a_given_surface():
    wedge = {"name": "wedge", "method": "spencer", "polyline": [[0.4, 0.4], [6.4, 0.4], [13, 7]]}
    result = slope.analyze(slope.Project(**tables(EVERYTHING | {"analyses": [wedge]})), conventions=False)
    for analysis in result.analyses:
        assert named(result, "layer-sliding", analysis.load_case)[0].value == pytest.approx(
            analysis.factor_of_safety, rel=1e-3
        )


def test_the_squeeze_example():
    result = checked(tables(strata=SEAM))
    assert named(result, "lateral-squeeze")[0].value == pytest.approx(1.357, abs=5e-4)
    assert any("closer analysis" in text for text in result.warnings)
    loaded = named(checked(tables(strata=SEAM, surcharge=20)), "lateral-squeeze")[0]
    assert loaded.value == pytest.approx(mse.slope_squeeze_factor(20, 3, 20, height=7, angle=45))


def test_a_thick_clay_is_left_to_the_searches():
    result = checked(tables(foundation_soil="clay"))
    assert not named(result, "lateral-squeeze")
    assert any("thicker than the slope is wide" in text for text in result.notes)


@pytest.mark.parametrize(("strength", "factor"), [(0, 0.318), (15, 1.334)])
def test_the_face_example(strength, factor):
    """Three layers of 15 kN/m, of which one is secondary."""
    layers = [
        {"product": "grid", "length": 6, "elevations": [1, 3]},
        {"product": "grid", "length": 3, "elevations": [2], "secondary": True},
    ]
    products = {"grid": {"kind": "geogrid", "design_strength": strength or 1e-6}}
    (check,) = named(checked(tables({"products": products}, layers=layers)), "saturated-face")
    assert check.value == pytest.approx(factor, abs=1e-3)


def test_a_bare_face_holds_by_pullout_in_front():
    bare = named(checked(tables(layers=[MAIN | {"connection_strength": 0}])), "saturated-face")[0]
    each = 2 * (2 / 3 * math.tan(math.radians(32))) * 0.8 * (20 - 9.81) * 0.3 * 0.6 / 1.5
    assert working(bare)["F_g"] == pytest.approx(7 * each)
    assert any(f"saturated-face falls to {bare.value:.2f}" in text for text in checked(tables()).warnings)
    assert not checked(tables(layers=[MAIN, SHORT], facing={"kind": "wrapped"})).warnings


@pytest.mark.parametrize(
    ("data", "name", "reason"),
    [
        (tables({"loads": [{"at": 3, "force": [0, -10]}]}), "saturated-face", "load stands on the face"),
        (tables(backslope={"angle": 30}), "required-force", "still grows"),
        (tables(embedment=1, layers=[MAIN | {"last": 0.5}]), "required-force", "No layer lies at or above the toe"),
    ],
)
def test_what_a_check_cannot_account_for_does_not_pass(data, name, reason):
    (check,) = named(checked(data), name)
    assert reason in check.reason
    assert not check.passed


def test_a_slope_that_stands_by_itself_needs_no_force():
    result = checked(tables(angle=20, layers=[MAIN | {"length": 1}]))
    assert working(result.checks[0])["T_s"] < 0
    assert all(
        check.passed for check in result.checks if check.name in ("required-force", "pullout", "embedded-length")
    )


def test_the_advice_on_spacing():
    (advice,) = checked(
        tables(angle=60, layers=[MAIN | {"every": 1}, SHORT | {"length": 1, "first": 0.9, "every": 1}])
    ).warnings[-1:]
    for departure in (
        "main layers are spaced at up to 1 m",
        "at the face is up to 0.5 m",
        "shorter than 1.2 m",
        "needs a wrap",
    ):
        assert departure in advice


TIER = {"offset": 1, "height": 3, "embedment": 0.3, "layers": [MAIN]}


@pytest.mark.parametrize("transform", [mirrored, in_us_units])
def test_the_other_facing_and_other_units_give_the_same_checks(transform):
    data = tables(EVERYTHING, embedment=0.5, strata=SEAM, saturated_depth=0.5, tiers=[TIER], zones=2)
    data["loads"] = [{"from": 11, "to": 13, "pressure": 30}]
    usual, other = (
        {key: value for key, value in values(checked(each)).items() if key[0] != "embedded-length"}  # 3 ft is not 1 m
        for each in (data, transform(data))
    )
    assert other == pytest.approx(usual, rel=0.005)


def test_level_existing_ground_in_survey_coordinates_gives_the_plain_slopes_checks():
    strata = [{"soil": "clay", "top": 250}, {"soil": "sand", "top": 247}]
    ground = {"points": [[960, 250.5], [1030, 250.5]], "soil": "sand", "bottom": 235, "strata": strata}
    placed = tables({"ground": ground}, at=[1000, 250], faces="right", foundation_soil=None, traffic=10)
    assert values(checked(placed)) == pytest.approx(
        values(checked(tables(embedment=0.5, strata=SEAM, traffic=10))), rel=0.005
    )


def test_distant_twins_are_one_slope_alone():
    assert values(checked(tables(back_to_back={"width": 60}))) == pytest.approx(values(checked(tables())), rel=0.005)


def test_a_sweep_of_height_has_a_column_for_each_check():
    analyses = [{"name": "circular", "method": "bishop", "search": "circular", "surfaces": 200}]
    project = slope.Project(**tables({"analyses": analyses}))
    low, high = slope.sweep(project, {"reinforced_slope.height": [3, 6]}, workers=1)
    # Ts grows with the square of the height, and the rule lays out 4 layers and then 7.
    assert high["required-force"] / low["required-force"] == pytest.approx(7 / 4 / 4, rel=1e-3)
