"""The fill follows the long layers, whatever short ones lie among them."""

import pytest

from mse._model.reinforced_zone import reinforced_zones


def group(length, *elevations):
    return {"product": "grid", "length": length, "elevations": list(elevations)}


UNIFORM = [group(5, 0.5, 1.5, 2.5, 3.5, 4.5, 5.5)]
STEPPED = [group(4, 0.5, 1.5, 2.5), group(6, 3.5, 4.5, 5.5)]
SECONDARY = {
    "between": [group(1.5, 1, 2, 3, 4, 5)],
    "past both ends": [group(1.5, 0.1, 1, 2, 3, 4, 5, 6)],
    "one at the top": [group(3, 5.8)],
    "one at the base": [group(3, 0.1)],
    "of two lengths": [group(1, 0.8, 1.8, 5.7), group(2, 1.2, 2.2, 5.9)],
    "five in one gap": [group(1.2, 1.6, 1.8, 2, 2.2, 2.4)],
    "nearly as long": [group(3.9, 2)],
}


@pytest.mark.parametrize("primary", [UNIFORM, STEPPED], ids=["uniform", "stepped"])
@pytest.mark.parametrize("secondary", SECONDARY.values(), ids=SECONDARY)
def test_short_layers_change_neither_the_fill_nor_the_block(plain, primary, secondary):
    bare = plain.wall(batter=15, layers=primary)
    added = bare.wall(layers=primary + secondary)
    assert reinforced_zones(added.site.wall) == reinforced_zones(bare.site.wall)
    for check in ("sliding", "overturning", "bearing"):
        assert added.check(check).value == bare.check(check).value
    assert any("outline of the long layers" in note for note in added.result.notes)


def test_a_pattern_of_short_layers_runs_on_above_the_last_long_one(plain):
    wall = plain.wall(layers=[group(5, 0.5, 1.5, 2.5, 3.5), group(1.5, 1, 2, 3, 4, 5, 5.9)]).site.wall
    assert reinforced_zones(wall) == [[(0, 0), (5, 0), (5, 6), (0, 6)]]


@pytest.mark.parametrize(
    ("layers", "back"),
    [
        ([group(7, 0.5, 5.5), group(5, 1.5, 2.5, 3.5, 4.5)], [(7, 0), (7, 1), (5, 1), (5, 5), (7, 5), (7, 6)]),
        (STEPPED, [(4, 0), (4, 3), (6, 3), (6, 6)]),
        ([group(5, 0.5, 1.5, 2.5, 3.5, 4.5), group(2, 5.5)], [(5, 0), (5, 5), (2, 5), (2, 6)]),
    ],
)
def test_a_true_step_stays(plain, layers, back):
    assert reinforced_zones(plain.wall(layers=layers).site.wall) == [[(0, 0), *back, (0, 6)]]
