"""Impossible cases, and inputs that a check cannot account for, fail with a reason. Poor layouts draw advice."""

import pytest

import mse

SHORT = [{"product": "grid", "length": 1.5, "elevations": [0.5, 5.5]}]
QUAKE = {"pga": 0.05}
REASONS = [
    (lambda t: t.wall(backslope={"angle": 35}), ("sliding",), "steeper than"),
    (lambda t: t.wall(backslope={"angle": 35, "height": 0.5}), ("bearing",), "steeper than"),
    (lambda t: t.wall(layers=SHORT), ("bearing",), "outside the base"),
    (lambda t: t.wall(layers=SHORT), ("eccentricity",), "outside the base"),
    (lambda t: t.wall(layers=SHORT), ("pullout", 5.5), "inside the active zone"),
    (lambda t: t.soil("fill", ru=0.1), ("pullout", 5.5), "has ru"),
    (lambda t: t.soil("behind", ru=0.1), ("overturning",), "has ru"),
    (lambda t: t.soil("under", ru=0.1), ("bearing",), "has ru"),
    (lambda t: t.but(water={"points": [[0, 3], [0, 7]]}), ("rupture", 0.5), "flows over the wall"),
    (lambda t: t.soil("fill", unit_weight=5).but(water={"points": [[0, 6]]}), ("sliding",), "floats"),
    (lambda t: t.but(loads=[{"at": 2, "force": [0, 5]}]), ("pullout", 5.5), "pulls upward"),
    (lambda t: t.but(loads=[{"at": -1, "force": [-5, 0]}]), ("bearing",), "ground in front"),
    (lambda t: t.but(seismic={"kh": 0.1}), ("sliding", None, "seismic"), "need seismic.pga"),
    (lambda t: t.but(seismic={"kh": 0.1}), ("rupture", 0.5, "seismic"), "need seismic.pga"),
    (lambda t: t.but(seismic={"pga": 0.3}, water={"points": [[0, 6]]}), ("sliding", None, "seismic"), "no solution"),
]
ADVICE = [
    (lambda t: t.wall(layers=SHORT), "0.7 of the height"),
    (lambda t: t, "spacing between layers, 1 m"),
    (lambda t: t.wall(facing={"depth": 0.3}), "advised 0.6 m"),
    (lambda t: t.wall(toe_slope={"angle": 26.6, "height": 3}), "embedment, 0.6 m, is under the advised 0.771 m"),
    (lambda t: t.soil("fill", cohesion=1), "fill has cohesion"),
    (lambda t: t.soil("fill", friction_angle=41), "40°"),
    (lambda t: t.wall(facing={"kind": "wrapped"}), "advised 0.4 m"),
    (lambda t: t.wall(required={"connection-pullout": 2}), "wall.required.connection-pullout has no effect"),
    (lambda t: t.wall(allowable_bearing=300, local_shear=True), "wall.local_shear has no effect"),
    (lambda t: t.wall(factors={"inertia": 1.2}), "wall.factors.inertia has no effect"),
    (lambda t: t.product("grid", bond=9, scale=0.5), "products.grid.scale has no effect"),
    (lambda t: t.but(seismic={"pga": 0.1, "s1": 0.2, "f_v": 2}), "seismic.s1, seismic.f_v have no effect"),
    (lambda t: t.but(seismic={"pga": 0.1, "kh": 0.2}), "pga alone"),
    (lambda t: t.wall(design="lrfd").but(seismic={"pga": 0.1, "site_class": "B"}), "site_class has no effect"),
    (lambda t: t.wall(allowable_bearing=300, required={"bearing": 2}), "a second one"),
]


@pytest.mark.parametrize(("change", "where", "reason"), REASONS)
def test_the_check_fails_with_its_reason(plain, change, where, reason):
    check = change(plain).check(*where)
    assert reason in check.reason
    assert (check.passed, check.margin) == (False, 0)


@pytest.mark.parametrize(("change", "advice"), ADVICE)
def test_advice(plain, change, advice):
    assert any(advice in warning for warning in change(plain).result.warnings)


@pytest.mark.parametrize(
    ("change", "text"),
    [
        (lambda t: t.soil("under", cohesion=5), "over 100 psf"),
        (lambda t: t.wall(design_life=100), "wall.design_life has no effect"),
        (lambda t: t.wall(seismic_required={"global": 1.2}), "there is no earthquake"),
    ],
)
def test_what_needs_no_action_is_a_note(plain, change, text):
    result = change(plain).result
    assert any(text in note for note in result.notes)
    assert result.warnings == plain.result.warnings


@pytest.mark.parametrize(("kind", "warns"), [("geotextile", True), ("geogrid", False)])
def test_untested_direct_sliding_gives_the_figure_with_the_manuals_default(plain, kind, warns):
    untested = plain.wall(traffic=25).but(products={"grid": {"kind": kind, "design_strength": 90}})
    default = untested.product("grid", direct_sliding=2 / 3).check("layer-sliding", 0.5)
    assert not default.passed
    said = untested.result.warnings if warns else untested.result.notes
    assert any(f"layer-sliding is {default.value:.2f}" in text for text in said)


def test_the_other_checks_still_run(plain):
    assert plain.result.passed
    assert plain.wall(backslope={"angle": 35}).check("rupture", 0.5).passed
    assert plain.soil("under", ru=0.1).check("rupture", 0.5).passed
    assert plain.but(seismic={"kh": 0.1}).check("sliding").passed


def test_steel_corroded_through(trial):
    check = trial("wall-steel-strips").product("strip", thickness_mm=1).check("rupture", 0.375)
    assert (check.value, check.passed) == (0, False)
    assert "corrodes through" in check.reason


def test_a_strip_whose_friction_rises_with_depth_draws_advice(trial):
    warnings = trial("wall-steel-strips").product("strip", friction_top=0.4).result.warnings
    assert any("ribbed = false" in warning for warning in warnings)


def test_checks_name_their_unconfirmed_rules_and_what_they_leave_out(plain, trial):
    grids = trial("lrfd-e4").wall(design="asd")
    assert not grids.check("rupture", 1.27).notes
    assert "0.55 Fy" in grids.wall(facing={"kind": "wire"}).check("rupture", 1.27).notes[0]
    assert any("beyond 2H" in note for note in plain.wall(backslope={"angle": 10, "height": 5}).check("sliding").notes)
    clay = plain.soil("under", friction_angle=0, cohesion=50)
    assert not clay.check("lateral-squeeze").notes
    assert "height alone" in clay.wall(surcharge=20).check("lateral-squeeze").notes[0]


def test_under_a_metre_of_embedment_fails(plain):
    check = plain.wall(layers=[{"product": "grid", "length": 4, "elevations": [5.5]}]).check("embedded-length", 5.5)
    assert check.value == pytest.approx(4 - 5.5 / 3**0.5)
    assert not check.passed


def test_no_wall_has_no_checks(plain):
    assert plain.but(wall=None).result == mse.WallChecks()
