"""Layers that a rule lays out, and secondary layers."""

import pytest

import mse
import slope
from slope._section.build import cross_section

RULE = {"product": "grid", "length_ratio": 0.8, "first": 0.2, "every": 0.6}
SHORT = {"product": "grid", "length": 1.5, "first": 0.2, "every": 0.3, "secondary": True}
PLANE = {"name": "plane", "method": "janbu", "polyline": [[0, 0.1], [1.2, 4]]}


def wall(*layers, units="SI", **keys):
    soils = dict.fromkeys(("reinforced_soil", "retained_soil", "foundation_soil"), "sand")
    return slope.Project(
        units=units,
        soils={"sand": {"unit_weight": 20, "friction_angle": 32}},
        products={"grid": {"kind": "geogrid", "design_strength": 30}},
        wall={"height": 4, "layers": list(layers), **soils, **keys},
        analyses=[PLANE],
    )


def test_a_rule_gives_the_wall_that_its_layers_would():
    listed = wall({"product": "grid", "length": 3.2, "elevations": [0.2, 0.8, 1.4, 2.0, 2.6, 3.2, 3.8]})
    assert mse.check_wall(wall(RULE)).checks == mse.check_wall(listed).checks


@pytest.mark.parametrize(
    ("height", "length", "top"), [(2, 2.4, 1.4), (3.89, 3.112, 3.2), (3.9, 3.12, 3.8), (6, 4.8, 5.6)]
)
def test_another_height_lays_the_layers_out_again(height, length, top, tmp_path):
    wall(RULE | {"least_length": 2.4}).save(tmp_path / "wall.toml")
    (group,) = slope.load(tmp_path / "wall.toml").with_values({"wall.height": height}).wall.layers
    assert (group.length, group.elevations[-1]) == pytest.approx((length, top))


def test_the_cover_in_feet_is_four_inches():
    rule = RULE | {"first": 1, "every": 1}
    assert [wall(rule, units="US", height=height).wall.layers[0].elevations[-1] for height in (4.3, 4.34)] == [3, 4]


def test_a_group_with_no_room_is_empty():
    project = wall(RULE | {"last": 2}, RULE | {"first": 2.6}, height=2.5)
    assert [len(group.elevations) for group in project.wall.layers] == [4, 0]
    assert mse.check_wall(project).checks == mse.check_wall(wall(RULE, height=2.5)).checks


def test_secondary_layers_carry_no_check_and_shape_no_zone_but_act_where_they_are_cut():
    plain, held = wall(RULE), wall(RULE, SHORT)
    assert held.wall.layers[1].elevations == pytest.approx([0.5, 1.1, 1.7, 2.3, 2.9, 3.5])
    assert mse.check_wall(held).checks == mse.check_wall(plain).checks
    assert cross_section(held).regions == cross_section(plain).regions
    without, with_them = (slope.analyze(each, conventions=False).analyses[0] for each in (plain, held))
    assert len(with_them.surface.layer_forces) == len(without.surface.layer_forces) + 6
    assert with_them.factor_of_safety > without.factor_of_safety


def test_a_path_sets_the_main_layers_and_replaces_their_rule():
    changed = wall(RULE, SHORT).with_values({"wall.layers.length": 5})
    assert [group.length for group in changed.wall.layers] == [5, 1.5]
    changed = changed.with_values({"wall.layers.length_ratio": 1, "wall.layers.1.length": 2})
    assert [group.length for group in changed.wall.layers] == [4, 2]


@pytest.mark.parametrize(
    ("layers", "message"),
    [
        ([RULE | {"length": 3}], "layers.0.length: and length_ratio both"),
        ([RULE | {"elevations": [1]}], "layers.0.first: and elevations both"),
        ([RULE | {"every": None}], "layers.0.every: is needed with first"),
        ([RULE | {"last": 0.1}], "layers.0.last: must be at least first"),
        ([RULE | {"every": 0.001}], "layers.0.every: lays out 3701 layers"),
        ([RULE, RULE | {"first": 0.8}], "layers.1.first: there are two layers at 0.8"),
        ([SHORT], "layers: needs a layer that is not secondary"),
    ],
)
def test_a_rule_that_cannot_be_followed_is_refused(layers, message):
    with pytest.raises(slope.ProjectError, match=message):
        wall(*layers)
