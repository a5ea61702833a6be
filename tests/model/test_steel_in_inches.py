"""Steel in inches and ksi is the same steel as in millimetres and megapascals."""

import pytest

import slope
from tests.samples import CIRCLE, WALL

KSI = 4448.2216152605 / 25.4**2  # MPa: a kip in newtons, over a square inch in mm²
STRIP = {"kind": "steel-strip", "yield_ksi": 65, "width_in": 2, "thickness_in": 0.16}
METRIC_STRIP = {"kind": "steel-strip", "yield_mpa": 65 * KSI, "width_mm": 50.8, "thickness_mm": 4.064}
MAT = {"kind": "steel-grid", "wires": 4, "yield_ksi": 65, "wire_diameter_in": 0.375, "wire_spacing_in": 6}
MAT |= {"transverse_diameter_in": 0.25, "transverse_spacing_in": 12}
METRIC_MAT = {"kind": "steel-grid", "wires": 4, "yield_mpa": 65 * KSI, "wire_diameter_mm": 9.525}
METRIC_MAT |= {"wire_spacing_mm": 152.4, "transverse_diameter_mm": 6.35, "transverse_spacing_mm": 304.8}


def wall(product):
    data = slope.load(WALL).to_dict() | {"products": {"steel": product}}
    data["wall"]["layers"] = [{"product": "steel", "length": 14, "first": 1, "every": 2.5, "spacing": 2.5}]
    return slope.Project(**data | {"analyses": [{"name": "circle", "method": "bishop", "circle": CIRCLE}]})


@pytest.mark.parametrize(("inches", "metric"), [(STRIP, METRIC_STRIP), (MAT, METRIC_MAT)])
def test_every_check_is_the_same_in_either_unit(inches, metric):
    ours, theirs = ([check.value for check in slope.analyze(wall(each)).checks] for each in (inches, metric))
    assert ours == pytest.approx(theirs, rel=1e-9)


def test_a_saved_product_keeps_its_units_and_a_new_value_replaces_the_other():
    project = wall(STRIP)
    assert project.to_dict()["products"]["steel"] == STRIP
    assert project.with_values({"products.steel.width_mm": 60}).products["steel"].width_mm == 60
    assert wall(METRIC_STRIP).with_values({"products.steel.width_in": 3}).products["steel"].width_mm == 76.2


@pytest.mark.parametrize(
    ("extra", "message"),
    [({"width_mm": 50}, "width_in.*give only one"), ({"wire_spacing_in": 6}, "_in.*does not apply")],
)
def test_a_size_given_twice_or_for_another_kind_is_refused(extra, message):
    with pytest.raises(slope.ProjectError, match=message):
        wall(STRIP | extra)


def test_millimetres_under_a_key_in_inches_draw_a_warning():
    assert any("thickness_in is 4 in" in each for each in slope.analyze(wall(STRIP | {"thickness_in": 4})).warnings)
