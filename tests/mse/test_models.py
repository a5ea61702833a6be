import math

import numpy as np
import pytest
from pydantic import ValidationError

import mse
from mse._capacity.layer import free_layer_capacity, wall_layer_capacity
from mse._checks.codes import global_required
from mse._model.geometry import crest_loads, ground_line, placed_layers
from mse._model.reinforced_zone import reinforced_zones

GROUP = {"product": "grid", "length": 5, "elevations": [1]}
STRIP = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450}
NAIL = {"kind": "nail", "design_strength": 150, "bond": 30}
FAULTS = [
    (lambda t: t.wall(retained_soil="behnid"), "wall.retained_soil.*did you mean 'behind'"),
    (lambda t: t.wall(strata=[{"soil": "peat", "top": -1}]), "wall.strata.0.soil"),
    (lambda t: t.wall(strata=[{"soil": "under", "top": 1}]), "less than or equal to 0"),
    (lambda t: t.wall(strata=[{"soil": "under", "top": -1}] * 2), "also starts at -1"),
    (lambda t: t.wall(layers=[GROUP | {"product": "Grid"}]), "did you mean 'grid'"),
    (lambda t: t.wall(layers=[GROUP | {"elevations": [6.1]}]), "above the top of the face"),
    (lambda t: t.wall(layers=[GROUP, GROUP]), "two layers at 1"),
    (lambda t: t.wall(layers=[GROUP | {"spacing": 1}]), "steel strips and mats only"),
    (lambda t: t.wall(tiers=[{"offset": 1, "height": 0.5, "layers": [GROUP]}]), "above the top of the face"),
    (lambda t: t.wall(exposed_height=5), "exposed_height: and height both"),
    (lambda t: t.without("height"), "height: is needed, or exposed_height"),
    (lambda t: t.without("height").wall(exposed_height=4), "above the top of the face, at 4.6"),
    (lambda t: t.but(products={"grid": NAIL}), "wall.layers.0.product: a wall's checks do not cover nails"),
    (lambda t: t.product("nail", **NAIL, free_length=2), "free_length: does not apply to a nail"),
    (lambda t: t.product("nail", **NAIL, coverage=0.5), "coverage: does not apply to a nail"),
    (lambda t: t.product("nail", **NAIL, connection={"friction_angle": 9}), "friction_angle: does not apply"),
    (lambda t: t.product("tie", kind="anchor", design_strength=9), "bond: is needed for an anchor"),
    (lambda t: t.product("grid", free_length=2), "free_length: does not apply to a geogrid"),
    (lambda t: t.wall(embedment=6), "less than the height"),
    (lambda t: t.wall(height=True), "valid number"),
    (lambda t: t.wall(height="6"), "valid number"),
    (lambda t: t.wall(height=math.nan), "finite"),
    (lambda t: t.soil("fill", friction_angle=95), "less than 90"),
    (lambda t: t.but(products={"grid": STRIP}), "wall.layers.0.spacing: is needed"),
    (lambda t: t.but(products={"grid": STRIP}).wall(layers=[GROUP | {"spacing": 0.01}]), "less than the product's"),
    (lambda t: t.but(products={"grid": STRIP | {"coverage": 0.5}}), "does not apply to a steel-strip"),
    (lambda t: t.but(products={"grid": {"design_strength": 1}}), "interaction: is needed"),
    (lambda t: t.but(products={"grid": {"kind": "geogrid", "ultimate_strength": 9}}), "rf_creep: is needed"),
    (lambda t: t.product("grid", ultimate_strength=100), "give only one"),
    (lambda t: t.product("grid", connection={"friction_angle": 20}), "wall.facing: needs depth"),
    (lambda t: t.but(loads=[{"from": 2, "to": 1, "pressure": 5}]), "greater than from"),
    (lambda t: t.but(loads=[{"from": 1, "to": 2, "pressure": [1, 2, 3]}]), "or a pair"),
    (lambda t: t.but(loads=[{"at": 1}]), "force: is needed"),
    (lambda t: t.but(water={"points": [[0, 0], [2, 0], [1, 0]]}), "one way"),
]


@pytest.mark.parametrize(("change", "message"), FAULTS)
def test_bad_input_names_its_cause(plain, change, message):
    with pytest.raises(ValidationError, match=message):
        _ = change(plain).site


@pytest.mark.parametrize("exclude_unset", [True, False])
@pytest.mark.parametrize("case", ["wall-20ft", "wall-steel-strips", "lrfd-e1", "lrfd-e7"])
def test_a_site_round_trips(trial, case, exclude_unset):
    site = trial(case).but(loads=[{"from": 1, "to": 2, "pressure": [3, 4]}]).wall(required={"global": 1.5}).site
    again = mse.Site.model_validate(site.model_dump(by_alias=True, exclude_unset=exclude_unset))
    assert again.model_dump() == site.model_dump()


def test_every_key_has_a_description_and_is_in_the_manual(request):
    schema = mse.Site.model_json_schema()["$defs"]
    pages = [request.config.rootpath / f"docs/{page}.md" for page in ("wall-file", "reinforced-slopes")]
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    for name, table in schema.items():
        for key, entry in table["properties"].items():
            assert entry.get("description"), (name, key)
            assert name in ("Soil", "Water", "WaterLine", "Load") or f"`{key}`" in manual, (name, key)


def test_geometry_of_a_tiered_battered_wall(plain):
    wall = plain.wall(
        batter=45,
        embedment=1,
        toe_slope={"angle": 45, "height": 2, "bench": 3},
        backslope={"angle": 45, "height": 1},
        traffic=10,
        surcharge=5,
        layers=[GROUP, GROUP | {"length": 7, "elevations": [3]}],
        tiers=[{"offset": 2, "height": 4, "layers": [GROUP]}],
    ).site.wall
    ground = [(-9, -1), (-4, -1), (-2, 1), (1, 1), (6, 6), (8, 6), (12, 10), (13, 11), (20, 11)]
    np.testing.assert_allclose(ground_line(wall, -9, 20), ground)
    np.testing.assert_allclose(reinforced_zones(wall)[0], [(0, 0), (5, 0), (7, 2), (9, 2), (13, 6), (6, 6)])
    ends = [(layer.elevation, layer.front_x, layer.back_x, layer.depth) for layer in placed_layers(wall)]
    np.testing.assert_allclose(ends, [(1, 1, 6, 5), (3, 3, 10, 7), (7, 9, 14, 3)])
    np.testing.assert_allclose(
        [(a.start, a.pressure, a.live) for a in crest_loads(wall, 20)], [(12, 5, 0), (13, 10, 1)]
    )


@pytest.mark.parametrize("case", ["wall-20ft", "wall-steel-strips", "lrfd-e4"])
def test_the_global_analyses_get_the_capacity_that_the_checks_use(trial, case):
    wall = trial(case)
    for layer in placed_layers(wall.site.wall):
        capacity, steps = wall_layer_capacity(wall.site, layer), wall.steps("pullout", layer.elevation)
        per_length = capacity.pullout_per_length(np.array([1, 2]) * steps["sigma_p"], steps["phi_r"], 99.0)
        np.testing.assert_allclose(per_length, np.array([1, 2]) * steps["p_r"])
        assert capacity.strength == wall.steps("rupture", layer.elevation)["T_l"]


def test_free_layers(plain):
    site = plain.product("nail", design_strength=80, coverage=0.5, bond=12).product("strip", **STRIP, zinc_um=86).site
    nail = free_layer_capacity(site.products["nail"], site.unit_system, connection=7)
    assert (nail.strength, nail.connection, nail.depth) == (40, 7, None)
    assert list(nail.pullout_per_length(np.array([0, 50]), 30, 1)) == [12, 12]
    strip = free_layer_capacity(site.products["strip"], site.unit_system, spacing=0.5)
    assert strip.strength == pytest.approx(450 * 50 * (4 - 1.416) / 1000 / 0.5)
    expected = 2 * np.array([1.2 + math.log10(4), 1]) * 100 * 0.1
    np.testing.assert_allclose(strip.pullout_per_length(100, 45, np.array([0, 9])), expected)


def test_nails_and_anchors_are_spread_over_their_spacing(plain):
    anchor = NAIL | {"kind": "anchor", "free_length": 4}
    site = plain.product("nail", **NAIL, connection={"intercept": 60}).product("anchor", **anchor).site
    nail, anchor = (
        free_layer_capacity(site.products[name], site.unit_system, spacing=1.5) for name in ("nail", "anchor")
    )
    assert (nail.strength, nail.connection, nail.pullout_per_length(80, 30, 2)) == pytest.approx((100, 40, 20))
    assert (nail.active, nail.free_length, nail.sliding) == (False, 0, 1)
    assert (anchor.active, anchor.free_length, anchor.connection) == (True, 4, math.inf)
    with pytest.raises(ValueError, match="spacing: is needed for nails"):
        free_layer_capacity(site.products["nail"], site.unit_system)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"connection": {"intercept": 12}}, 12),
        ({"connection": {"intercept": 12, "maximum": 9}}, 9),
        ({"connection": {"intercept": 12, "rf_creep": 2, "rf_durability": 1.5}}, 4),
        ({"connection": {"intercept": 12}, "coverage": 0.5}, 6),
        ({"connection": {"intercept": 12, "friction_angle": 30}}, 12),  # nothing presses on it
        ({}, math.inf),
    ],
)
def test_a_products_connection_acts_in_a_section_unless_the_layer_has_its_own(plain, keys, expected):
    site = plain.product("grid", **keys).but(wall=None).site
    grid = site.products["grid"]
    assert free_layer_capacity(grid, site.unit_system).connection == pytest.approx(expected)
    for own in (0, 7, math.inf):
        assert free_layer_capacity(grid, site.unit_system, connection=own).connection == own


def test_the_exposed_height_is_held_as_the_embedment_changes(plain):
    exposed = plain.without("height").wall(exposed_height=5.4)
    assert exposed.values() == plain.values()
    for exclude_unset in (True, False):
        tables = exposed.site.model_dump(by_alias=True, exclude_unset=exclude_unset)
        tables["wall"]["embedment"] = 2
        assert mse.Site.model_validate(tables).wall.height == 7.4
    assert mse.Site(**exposed.data | {"wall": exposed.site.wall}).wall.height == 6


@pytest.mark.parametrize(("offset", "required", "expected"), [(2, {}, 1.5), (0.4, {}, 1.3), (2, {"global": 1.4}, 1.4)])
def test_the_wedges_of_a_tiered_wall_need_more(plain, offset, required, expected):
    wall = plain.wall(required=required, tiers=[{"offset": offset, "height": 3, "layers": [GROUP]}]).site.wall
    assert global_required(wall, "static", wedge=True) == expected
    assert global_required(wall, "static") == required.get("global", 1.3)
    assert global_required(wall, "seismic", wedge=True) == 1.1


def test_global_requirements(plain):
    cases = ("static", "seismic")
    assert [global_required(plain.site.wall, case) for case in cases] == [1.3, 1.1]
    wall = plain.wall(required={"global": 1.5}, seismic_required={"global": 1.2}).site.wall
    assert [global_required(wall, case) for case in cases] == [1.5, 1.2]
    assert plain.but(seismic={"pga": 0.3}).site.seismic.global_kh == 0.15
    assert plain.but(seismic={"pga": 0.3, "kh": 0}).site.seismic.global_kh == 0
