"""What the wall's model and a layer's capacity do to a factor of safety."""

import math
import re

import pytest

import slope

GRID = {"kind": "geogrid", "design_strength": 40, "direct_sliding": 0.8}


def factor(tables):
    (analysis,) = slope.analyze(slope.Project.from_dict(tables), safety_maps=False).analyses
    return analysis.factor_of_safety


def cut(product, **layer):
    """A 4 m cut with four layers, and a plane from its toe that leaves them well anchored."""
    return {
        "units": "SI",
        "soils": {"fill": {"unit_weight": 20, "friction_angle": 34}},
        "regions": [{"soil": "fill", "points": [[-15, 0], [0, 0], [0, 4], [20, 4], [20, -6], [-15, -6]]}],
        "products": {"it": product},
        "reinforcement": [{"product": "it", "from": [0, y], "to": [5, y], **layer} for y in (0.5, 1.5, 2.5, 3.5)],
        "analyses": [{"name": "plane", "method": "spencer", "polyline": [[0, 0], [1.5, 4]]}],
    }


@pytest.mark.parametrize("connection", [{"intercept": 2}, {"intercept": 9, "maximum": 3, "rf_creep": 1.5}])
def test_a_products_connection_acts_in_a_section(connection):
    weak = GRID | {"connection": connection}
    assert factor(cut(weak)) == pytest.approx(factor(cut(GRID, connection=2)))
    assert factor(cut(weak)) < 0.6 * factor(cut(GRID))
    assert factor(cut(weak, connection="full")) == factor(cut(GRID))


def test_a_connections_friction_is_reported_as_unused_in_a_section():
    project = slope.Project.from_dict(cut(GRID | {"connection": {"intercept": 2, "friction_angle": 30}}))
    warnings = slope.analyze(project, safety_maps=False).warnings
    assert len([text for text in warnings if "connection.friction_angle" in text]) == 1


@pytest.mark.parametrize(("water_depth", "thrusts"), [(0, []), (2, ["19.6 kN/m"])])
def test_a_wet_crack_is_reported_as_left_out_of_a_walls_checks(plain, water_depth, thrusts):
    deep = {"name": "deep", "method": "bishop", "circle": {"center": [0, 10], "radius": 13}}
    project = slope.Project(**plain.data, tension_crack={"depth": 2, "water_depth": water_depth}, analyses=[deep])
    warnings = " ".join(slope.analyze(project, safety_maps=False).warnings)
    assert re.findall(r"design checks leave out its thrust of (\S+ kN/m)", warnings) == thrusts


def test_a_row_of_nails_equals_a_layer_of_the_same_strength_per_length_of_wall():
    nails = cut({"kind": "nail", "design_strength": 30, "bond": 9}, spacing=1.5)
    assert factor(nails) == pytest.approx(factor(cut({"design_strength": 20, "bond": 6})))


def test_secondary_layers_do_not_lower_the_factor_of_safety():
    main = {"product": "main", "length": 9, "elevations": [0.01, *range(1, 10)]}
    short = {"product": "short", "length": 1.5, "elevations": [y + 0.5 for y in range(10)]}
    grid = GRID | {"interaction": 0.8}
    soils = {"reinforced_soil": "fill", "retained_soil": "back", "foundation_soil": "base"}
    tables = {
        "units": "SI",
        "soils": {
            "fill": {"unit_weight": 20, "friction_angle": 32},
            "back": {"unit_weight": 19, "friction_angle": 30},
            "base": {"unit_weight": 19, "friction_angle": 32, "cohesion": 5},
        },
        "products": {"main": grid | {"design_strength": 25}, "short": grid | {"design_strength": 7}},
        "analyses": [{"name": "wedge", "method": "spencer", "polyline": [[0, 0], [11, 4], [17, 10]]}],
    }
    wall = {"height": 10, "batter": 45, "traffic": 12, **soils}
    bare = factor(tables | {"wall": wall | {"layers": [main]}})
    assert math.isfinite(bare)
    assert factor(tables | {"wall": wall | {"layers": [main, short]}}) >= bare
