"""A search reports small failures apart from the mass's own, and hides neither them nor a root that it refuses."""

import math

import pytest

from tests.solver.sections import case, cut, factor, run, solve


def local(result, kind):
    (failure,) = (each for each in result.local if each.kind == kind)
    return failure


def typed_back(tables, result, surface):
    circle = {"center": surface.center, "radius": surface.radius}
    return factor(tables, result.method, **({"circle": circle} if surface.center else {"polyline": surface.points}))


def test_a_chip_at_the_top_of_a_wall_is_local():
    result = solve(case("top-wedge"), search="three-part")
    assert result.factor_of_safety == pytest.approx(1.47, rel=0.01)
    assert local(result, "facing").factor_of_safety == pytest.approx(1.0, abs=0.02)
    assert len(local(result, "facing").surface.layer_forces) == 1


def test_layers_fixed_to_a_face_show_that_it_is_held():
    result = solve(case("wall-as-regions"), "bishop", search="circular")
    assert result.factor_of_safety == pytest.approx(1.33, rel=0.01)
    assert local(result, "facing").factor_of_safety < 0.1


def test_a_slide_past_a_lone_tieback_is_not_local():
    tie = {"product": "tie", "from": (0, 5), "to": (15, 5)}
    tables = cut(cohesion=20, friction_angle=25) | {"products": {"tie": {"design_strength": 20, "bond": 50}}}
    result = solve(tables | {"reinforcement": [tie]}, "bishop", search="circular")
    assert len(result.surface.layer_forces) == 1
    assert result.factor_of_safety < 1.1 * factor(tables, "bishop", search="circular")


def test_a_slab_behind_a_wet_crack_is_not_the_answer():
    assert factor(case("wet-crack"), search="three-part") == pytest.approx(1.06, rel=0.01)


@pytest.mark.parametrize("analysis", case("line-load")["analyses"], ids=lambda each: each["name"])
def test_bearing_under_a_far_line_load_leaves_the_slopes_own_factor(analysis):
    tables = case("line-load")
    (loaded,), (bare,) = run(tables, [analysis]), run(tables | {"loads": []}, [analysis])
    assert loaded.factor_of_safety == pytest.approx(bare.factor_of_safety, rel=0.002)
    assert local(loaded, "bearing").factor_of_safety < 1


@pytest.mark.parametrize("analysis", case("crack-typed-back")["analyses"], ids=lambda each: each["name"])
def test_surfaces_at_a_crack_give_their_factors_when_typed_back(analysis):
    tables = case("crack-typed-back")
    (result,) = run(tables, [analysis])
    assert local(result, "crack").factor_of_safety < result.factor_of_safety
    for surface in (result.surface, local(result, "crack").surface):
        assert typed_back(tables, result, surface) == pytest.approx(surface.factor_of_safety, rel=1e-4)


def test_a_lower_root_that_the_search_refuses_is_shown():
    tables = case("missed-wedge")
    searched, typed = run(tables, tables["analyses"])
    refused = searched.refused
    assert refused.factor_of_safety <= 1.005 * typed.factor_of_safety < searched.factor_of_safety
    assert typed_back(tables, searched, refused.surface) == pytest.approx(refused.factor_of_safety, rel=1e-4)
    assert refused.reason.startswith("it balances only")
    assert f"gives it {factor(tables, 'morgenstern-price', polyline=refused.surface.points):.3f}" in refused.reason


def test_the_skin_slide_of_bare_sand_is_the_answer_and_the_slopes_own_scale_is_beside_it():
    result = solve(cut(20, friction_angle=35), "bishop", search="circular")
    assert result.factor_of_safety == pytest.approx(2 * math.tan(math.radians(35)), rel=0.002)
    slices = result.slope_scale.slices
    assert (slices["ground_y"] - slices["y_uphill"]).max() > 1.9
    assert result.slope_scale.factor_of_safety > result.factor_of_safety


def test_active_layers_that_exceed_what_drives_a_mass_hold_it():
    tables = case("anchors-dropped") | {"products": {"anchor": {"design_strength": 3000, "bond": 1500}}}
    result = solve(
        tables, polyline=[(-6.4, 10), (0, 0)], reinforcement_mode="active", reinforcement_direction="tangent"
    )
    assert (result.held, result.passed, result.factor_of_safety) == (True, True, None)


@pytest.mark.parametrize("search", ["circular", "three-part"])
def test_a_slide_through_the_ends_of_the_layers_is_not_beside_them(search):
    """The reinforced block goes with it, although no layer is cut."""
    layers = [{"product": "grid", "from": (y, y), "to": (y + 9, y)} for y in (0.5, 2, 3.5, 5, 6.5, 8, 9.5)]
    tables = cut(10, friction_angle=32) | {"products": {"grid": {"design_strength": 200, "bond": 2000}}}
    result = solve(tables | {"reinforcement": layers}, search=search)
    for failure in (each for each in result.local if each.kind == "beside"):
        assert min(y for _, y in failure.surface.points) >= 9.5 - 1e-3 or failure.surface.points[-1][0] < 1
    assert not any(layer.force > 1 for layer in result.surface.layer_forces)


def test_a_polyline_gains_nothing_by_a_step_at_each_nail():
    tables = case("nails-dropped")
    nail = {"product": "nail"}
    tables["products"] = {"nail": {"design_strength": 110, "bond": 40}}
    tables["reinforcement"] = [nail | {"from": (0, y), "to": (11.6, y - 3.1)} for y in (1, 3.3, 5.6, 7.9)]
    assert factor(tables, search="non-circular") == pytest.approx(factor(tables, search="three-part"), rel=0.015)


def test_a_slide_that_only_clips_the_tails_of_layers_is_beside_the_wall():
    tables = case("top-wedge")
    tables["wall"] = tables["wall"] | {"backslope": {"angle": 30, "height": 8}}
    result = solve(tables, "bishop", search="circular", toe_range=(1, 4))
    assert result.surface is None
    assert [failure.kind for failure in result.local] == ["beside"]


def test_a_thin_sheet_that_a_line_load_outweighs_is_a_bearing_failure():
    tables = cut(30, friction_angle=32) | {"loads": [{"at": 20, "force": [0, -200]}]}
    limits = {"search": "three-part", "toe_range": [0, 8], "crest_range": [20, 21]}
    usual, shallow = run(tables, [{"method": "spencer", "min_depth": depth} | limits for depth in (0.3, 0.03)])
    assert [each.kind for each in shallow.local] == ["bearing"]
    assert shallow.factor_of_safety == pytest.approx(usual.factor_of_safety, rel=0.005)


def test_a_bearing_failure_stays_local_with_a_thin_tail_out_to_the_face():
    tables = case("top-wedge") | {"loads": [{"from": 6.4, "to": 7.6, "pressure": 110}]}
    tables["products"]["strip"] = {"kind": "geogrid", "design_strength": 45, "direct_sliding": 0.8}
    layers = [{"product": "strip", "length": 5.4, "first": 0.2, "every": 0.6}]
    tables["wall"] |= {"height": 6, "traffic": 0, "layers": layers}
    result = solve(tables, search="non-circular", min_depth=0.46)
    assert local(result, "bearing").factor_of_safety < result.factor_of_safety
    assert result.surface.points[0][1] < 5.6 + 0.01  # the top layer


def test_a_slide_of_the_backslope_that_touches_the_top_layer_is_not_the_walls():
    tables = case("top-wedge") | {"loads": [{"at": 3.9, "force": [0, -60]}]}
    tables["wall"] |= {"traffic": 0, "backslope": {"angle": 20, "height": 2.7}}
    result = solve(tables, search="three-part", surfaces=300_000)
    assert local(result, "beside").factor_of_safety < result.factor_of_safety
    assert result.surface.points[0][1] < 4.6 + 0.01  # the top layer


def test_a_skin_slide_that_clips_the_foundation_is_not_deep_seated():
    tables = {
        "units": "SI",
        "soils": {"sand": {"unit_weight": 20, "friction_angle": 33}},
        "products": {"grid": {"kind": "geogrid", "design_strength": 40}},
        "reinforced_slope": {"height": 9, "angle": 45}
        | dict.fromkeys(["reinforced_soil", "retained_soil", "foundation_soil"], "sand")
        | {"layers": [{"product": "grid", "length": 9, "first": 0.15, "every": 0.8, "connection_strength": 0}]},
    }
    skin, deep = ([(-0.3, 0), (0.1, -0.02), (x, 9)] for x in (9.3, 14))
    assert solve(tables, "janbu", polyline=skin).surface.mode == "internal"
    assert solve(tables, "janbu", polyline=deep).surface.mode == "deep-seated"


def test_a_given_circle_lists_the_mass_that_it_cuts_off_in_the_other_direction():
    # The circle meets the foot of the face. An earthquake moves the level ground in front toward the wall.
    tables = case("submerged-wall") | {"water": None, "seismic": {"kh": 0.3}}
    tables["wall"]["back_to_back"] = {"width": 12}
    toe = (0.0, tables["wall"]["embedment"])
    center = (-7.0, 9.0)
    given = solve(tables, "bishop", circle={"center": center, "radius": math.dist(center, toe)})
    assert given.surface.direction == "left"
    assert [(each.kind, each.surface.direction) for each in given.local] == [("beside", "right")]


def test_a_slice_of_a_wall_that_a_line_load_outweighs_is_a_bearing_failure():
    # W tan alpha of so steep a slice is more than the load, although its weight is far less.
    tables = case("top-wedge") | {"loads": [{"at": 0.65, "force": [-4, -37]}]}
    tables["products"]["strip"] = {"kind": "geogrid", "design_strength": 45}
    tables["wall"] |= {"height": 9, "layers": [{"product": "strip", "length": 9, "first": 0.35, "every": 0.68}]}
    result = solve(tables, search="three-part")
    assert local(result, "bearing").factor_of_safety < result.factor_of_safety
    assert result.surface.slices["weight"].sum() >= 37


def test_a_polyline_that_ends_at_the_foot_of_a_wall_has_level_ends():
    tables = case("submerged-wall") | {"water": None, "seismic": {"kh": 0.3}}
    level = tables["wall"]["embedment"]
    shape = [(-9, level), (-7, level - 1), (-3, level - 1), (0, level)]
    mirrored = [(-9 - x, y) for x, y in reversed(shape)]
    given = [run(tables, [{"method": "spencer", "polyline": points}])[-1] for points in (shape, mirrored)]
    assert given[0].factor_of_safety == pytest.approx(given[1].factor_of_safety, rel=1e-4)
    assert {each.surface.direction for each in given} == {"left", "right"}


def test_a_chip_at_the_foot_of_a_nailed_cut_is_local_even_from_just_in_front_of_it():
    ground = {"points": [(-20, 0), (0, 0), (2.8, 8), (30, 8)], "soil": "till", "bottom": -8}
    heads = [(0.35 * y, y) for y in (0.66, 2.0, 3.3, 4.6, 5.9, 7.3)]
    tables = {
        "units": "SI",
        "soils": {"till": {"unit_weight": 19, "friction_angle": 33, "cohesion": 6}},
        "ground": ground,
        "products": {"bar": {"kind": "nail", "design_strength": 200, "bond": 60}},
        "reinforcement": [{"product": "bar", "from": (x, y), "to": (x + 9, y - 2.5), "spacing": 1.7} for x, y in heads],
        "tension_crack": {"depth": 1.1},
    }
    result = solve(tables, "bishop", search="circular")
    assert len(result.surface.layer_forces) > 1
    assert local(result, "facing").factor_of_safety < result.factor_of_safety
