"""Quantities and cost, against areas worked out by hand."""

import math

import pytest

import slope

CIRCLE = {"name": "given", "method": "bishop", "circle": {"center": [0, 9], "radius": 12}}
LAYERS = [
    {"product": "grid", "length": 5, "elevations": [0.5, 1.5]},
    {"product": "light", "length": 4, "elevations": [2.5, 3.5]},
]
COSTS = {"reinforced_fill": 30, "excavation": 10, "facing": 100}


def wall(table=None, **keys):
    data = {"units": "SI", "soils": {"sand": {"unit_weight": 20, "friction_angle": 34}}, "analyses": [CIRCLE]}
    data["products"] = {
        "grid": {"kind": "geogrid", "design_strength": 40, "price": 3},
        "light": {"kind": "geogrid", "design_strength": 30, "coverage": 0.5, "price": 2},
        "strip": {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450, "price": 7},
    }
    data["wall"] = {"height": 4, "embedment": 0.5, "layers": LAYERS}
    data["wall"] |= dict.fromkeys(("reinforced_soil", "retained_soil", "foundation_soil"), "sand") | (table or {})
    return slope.Project(**data | {"costs": COSTS} | keys)


def test_a_stepped_wall_is_measured_and_priced():
    data = slope.analyze(wall()).to_dict()
    assert data["quantities"] == {
        "products": {"grid": 10, "light": 4},
        "reinforced_fill": 5 * 2 + 4 * 2,
        "retained_fill": 0,
        "undercut_fill": 0,
        "excavation": 2.5,
        "facing": 4,
    }
    assert data["cost"] == pytest.approx(30 + 8 + 18 * 30 + 25 + 400)


def test_strips_go_by_length_a_battered_face_by_its_slope_and_a_twin_doubles_all():
    table = {"batter": 8, "layers": [{"product": "strip", "length": 5, "spacing": 0.5, "elevations": [1, 3]}]}
    one = slope.analyze(wall(table))
    assert one.quantities["products"] == {"strip": 20}
    assert one.quantities["facing"] == pytest.approx(4 / math.cos(math.radians(8)))
    assert slope.analyze(wall(table | {"back_to_back": {"width": 14}})).cost == pytest.approx(2 * one.cost)


@pytest.mark.parametrize("faces", ["left", "right"])
def test_earthworks_in_existing_ground(faces):
    """Level ground at 1 m, a back-cut at 45°, an undercut of 6 m by 0.5 m, and a grade to the edge 20 m behind."""
    table = {"foundation_soil": None, "embedment": None, "faces": faces, "backcut": {"angle": 45}}
    table |= {"layers": LAYERS[:1], "undercut": {"soil": "sand", "depth": 0.5, "beyond": 0.5}}
    ground = {"points": [[-20, 1], [20, 1]], "soil": "sand", "bottom": -9}
    costs = {"retained_fill": 2, "undercut_fill": 5}
    result = slope.analyze(wall(table, ground=ground, costs=costs))
    volumes = [result.quantities[key] for key in ("reinforced_fill", "retained_fill", "undercut_fill", "excavation")]
    assert volumes == pytest.approx([20, 15 * 3 + 0.5, 3, 5 + 0.5 + 3])
    assert result.cost == pytest.approx(30 + 2 * 45.5 + 5 * 3)


def test_a_product_without_a_price_leaves_no_cost_and_is_named():
    result = slope.analyze(wall().with_values({"products.light.price": None, "costs.retained_fill": 9}))
    assert result.cost is None
    assert any("no price for 'light'" in warning for warning in result.warnings)
    assert any(note.startswith("costs.retained_fill has no effect") for note in result.notes)


def test_a_bill_averages_the_end_areas_and_is_in_the_report(tmp_path):
    stations = [{"name": f"at {x}", "distance": x, "set": {"wall.height": h}} for x, h in ((0, 4), (30, 6), (10, 5))]
    result = slope.analyze(wall(stations=stations))
    data = result.to_dict()
    first, last, middle = (run["cost"] for run in data["runs"])
    assert data["bill"]["quantities"]["facing"] == pytest.approx(10 * 4.5 + 20 * 5.5)
    assert data["bill"]["cost"] == pytest.approx(10 * (first + middle) / 2 + 20 * (middle + last) / 2)
    page = slope.write_report(result, tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"{data['bill']['cost']:,.2f}" in page


def test_a_sweep_has_the_cost_and_a_reliability_does_not_take_it_for_a_factor():
    rows = slope.sweep(wall(), {"wall.layers.length": [4, 6]})
    assert [row["cost"] for row in rows] == pytest.approx([400 + length * (6 + 2 + 120 + 5) for length in (4, 6)])
    assert [row["products.grid"] for row in rows] == [8, 12]
    found = slope.reliability(wall(), {"soils.sand.friction_angle": "normal:sd=1"}, samples=10)
    assert not {"cost", "facing", "retained_fill", "products.grid"} & set(found.modes)


def test_without_a_bill_the_summary_has_one_row_for_each_station(tmp_path):
    result = slope.analyze(wall(stations=[{"name": "A"}, {"name": "B", "set": {"costs.facing": 200}}]))
    page = slope.write_report(result, tmp_path / "report.html", appendices="none").read_text(encoding="utf-8")
    assert all(words in page for words in ("Cost for each m", "1,003.00", "1,403.00", "Price for each unit laid"))
    assert "Station A, for each m" not in page
