"""A wall near a threshold of the method says what the checks give on the other side."""

import pytest

LAYERS = [{"product": "grid", "length": 5, "elevations": [0.5, 1.5, 2.5]}]
STRIP = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450}


def tiered(wall, offset):
    return wall.wall(tiers=[{"offset": offset, "height": 3, "layers": LAYERS}])


def steel(wall):
    layers = [{"product": "grid", "length": 3.5, "elevations": [0.5, 1.5, 2.5, 3.5, 4.5, 5.5], "spacing": 0.75}]
    return wall.but(products={"grid": STRIP}).wall(layers=layers)


def steel_tiers(wall, offset):
    upper = {"offset": offset, "height": 3, "layers": [LAYERS[0] | {"spacing": 0.75}]}
    return steel(wall).wall(tiers=[upper])


def blocks(wall, batter):
    facing = {"depth": 0.3, "unit_weight": 20}
    return wall.wall(batter=batter, facing=facing).product("grid", connection={"intercept": 5, "friction_angle": 35})


def on_clay(wall, angle=0, depth=1):
    clay = wall.soil("clay", unit_weight=17, cohesion=20, friction_angle=angle)
    return clay.wall(strata=[{"soil": "clay", "top": -depth}])


def strip_load(wall, start, end):
    return wall.product("grid", design_strength=50).but(loads=[{"from": start, "to": end, "pressure": 80}])


# How to build the wall, its threshold, and a check that steps there.
THRESHOLDS = {
    "offset": (tiered, 0.45, "pullout"),
    "steel's offset": (steel_tiers, 2.7, "embedded-length"),
    "batter": (lambda wall, x: wall.wall(batter=x, traffic=25), 10, "bearing"),
    "hinge height": (blocks, 8, "connection-rupture"),
    "toe slope": (lambda wall, x: wall.wall(toe_slope={"angle": 26, "height": x}), 0.6, "bearing"),
    "clay's angle": (lambda wall, x: on_clay(wall, angle=x), 10, "lateral-squeeze"),
    "clay's depth": (lambda wall, x: on_clay(wall, depth=x), 7.5, "lateral-squeeze"),
    "wide load": (lambda wall, x: strip_load(wall, x - 4, x), 8, "rupture"),
    "load at the heel": (lambda wall, x: strip_load(wall, x, x + 9), 5, "rupture"),
    "footing on steel": (
        lambda wall, x: steel(wall).but(loads=[{"from": x - 1, "to": x, "pressure": 9}]),
        2,
        "embedded-length",
    ),
}


def said(result):
    return [text for text in result.warnings + result.notes if "just over" in text or "just under" in text]


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(("build", "threshold", "name"), THRESHOLDS.values(), ids=THRESHOLDS)
def test_the_figure_from_the_other_side_is_given(plain, build, threshold, name, side):
    (text,) = said(build(plain, threshold * (1 + 0.01 * side)).result)
    others = [check for check in build(plain, threshold * (1 - 1e-6 * side)).result.checks if check.name == name]
    figure = f"{min(others, key=lambda check: check.margin).value:.2f}" if others else "not checked"
    assert f"{name} is {figure}" in text


@pytest.mark.parametrize("share", [0.6, 1.4])
@pytest.mark.parametrize(("build", "threshold"), [case[:2] for case in THRESHOLDS.values()], ids=THRESHOLDS)
def test_nothing_is_said_far_from_a_threshold(plain, build, threshold, share):
    assert said(build(plain, threshold * share).result) == []


def test_a_verdict_that_turns_on_the_offset_draws_a_warning(trial):
    def wall(offset):
        def layers(length):
            return [{"product": "grid", "length": length, "elevations": [0.67, 2.67, 4.67, 6.67, 8.67]}]

        tiers = [{"offset": offset, "height": 10, "layers": layers(length)} for length in (18, 12)]
        grid = {"kind": "geogrid", "design_strength": 3000, "interaction": 0.8, "direct_sliding": 0.8}
        soils = {
            "select": {"unit_weight": 125, "friction_angle": 34},
            "site": {"unit_weight": 120, "friction_angle": 30},
        }
        roles = {"reinforced_soil": "select", "retained_soil": "site", "foundation_soil": "site"}
        table = {"design": "lrfd", "height": 10, "embedment": 2, "traffic": 250, "layers": layers(24), "tiers": tiers}
        return trial({"units": "US", "soils": soils, "products": {"grid": grid}, "wall": table | roles})

    one_wall, apart = wall(0.9), wall(1.1)
    assert (one_wall.result.passed, apart.result.passed) == (False, True)
    assert any(f"bearing is {one_wall.check('bearing').value:.2f}" in text for text in apart.result.warnings)
    assert any("pass on that side by the rule alone" in text for text in one_wall.result.warnings)
