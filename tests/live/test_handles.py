"""What moving each handle does to the project's tables."""

from pathlib import Path

import numpy as np
import pytest

import slope
from slope._live.design import design_of
from slope._live.document import Document
from slope._live.edits import moved
from slope._live.handles import handles_of
from slope._live.trial import trial_surface
from tests.samples import CIRCLE, ROOT, WEDGE

WET = {"water": {"points": [[-10, -3], [20, -2]]}, "loads": [{"from": 3, "to": 8, "pressure": 10}]}


def opened(name, *run, **tables):
    document = Document(ROOT / "examples" / f"{name}.toml")
    return design_of(document, document.read()["data"] | tables, *run)


def after(design, handle, *values, scope="group"):
    data, _ = moved(design, handle, values, scope)
    return design_of(design.document, data, *design.pairing.names)


def lengths(design):
    return {each.front[1]: abs(each.back[0] - each.front[0]) for each in design.section.layers}


def right_facing():
    wall = opened("wall-20ft").data["wall"] | {"faces": "right", "at": [50, 9], "batter": 5, "crest": [[10, 3]]}
    return opened("wall-20ft", wall=wall | {"strata": [{"soil": "site", "top": -6}]})


DESIGNS = {
    **{path.stem: lambda path=path: opened(path.stem) for path in sorted(Path(ROOT, "examples").glob("*.toml"))},
    "right-facing": right_facing,
    "wet": lambda: opened("wall-20ft", **WET),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_a_handle_goes_where_it_is_put(name):
    """The first and last of each kind. A corner of the section's side or bottom cannot move alone."""
    design = DESIGNS[name]()
    by_kind = {}
    for handle in handles_of(design):
        by_kind.setdefault((handle.kind, handle.dimensions[0].name), []).append(handle)
    assert by_kind
    for handle in {each.id: each for alike in by_kind.values() for each in (alike[0], alike[-1])}.values():
        values = [round(each.value + 0.05, 6) for each in handle.dimensions]
        changed = after(design, handle.id, *values, scope="one")
        if handle.id.startswith("regions"):
            assert handle.at not in [point for region in changed.project.regions for point in region.points]
            continue
        (now,) = (each for each in handles_of(changed) if each.id == handle.id)
        assert [each.value for each in now.dimensions] == pytest.approx(values, abs=1e-3), handle.id
        along = [np.subtract(now.at, handle.at) @ each.direction for each in handle.dimensions]
        assert along == pytest.approx([0.05] * len(along), abs=1e-3), handle.id


def test_one_layer_its_group_or_all_of_them():
    one = after(opened("wall-20ft"), "wall.layers@18.5", 18, scope="one")
    assert lengths(one) == dict.fromkeys(np.arange(0.5, 17, 2), 14) | {18.5: 18}
    assert set(lengths(after(one, "wall.layers@0.5", 15)).values()) == {15, 18}
    assert set(lengths(after(one, "wall.layers@0.5", 15, scope="all")).values()) == {15, 19}


def test_a_layer_leaves_its_rule_and_the_rest_keep_their_length():
    design = opened("wall-hillside")
    top = [each for each in handles_of(design) if each.kind == "layer"][0]
    expected = lengths(design) | {top.at[1]: 7}
    assert lengths(after(design, top.id, 7, scope="one")) == pytest.approx(expected)


@pytest.mark.parametrize(("height", "top"), [(24, 22.5), (20.5, 18.5), (21, 20.5), (12, 10.5)])
def test_listed_layers_follow_the_height_at_their_spacing(height, top):
    assert sorted(lengths(after(opened("wall-20ft"), "wall.height", height))) == list(np.arange(0.5, top + 1, 2))


def test_a_surveyed_point_moves_into_the_project_and_the_user_is_told():
    design = opened("wall-hillside")
    points = design.ground()["points"]
    data, remarks = moved(design, "ground.points.1", [points[1][0], 240], "one")
    assert np.array_equal(data["ground"]["points"], [points[0], [points[1][0], 240], *points[2:]])
    assert "holds ground.points itself" in remarks[0]


def test_in_a_job_a_key_changes_where_the_run_takes_it_from():
    job = {"stations": [{"name": "A", "set": {"wall.layers.length": 15}}, {"name": "B"}]}
    at_a = after(opened("wall-20ft", "A", **job), "wall.layers@0.5", 17)
    assert [at_a.whole.select(station=name).value_at("wall.layers.length") for name in "AB"] == [17, 14]
    deeper = after(at_a, "wall.embedment", 3)
    assert [deeper.whole.select(station=name).wall.embedment for name in "AB"] == [3, 3]


def test_a_station_keeps_all_of_a_move_to_itself():
    job = {"stations": [{"name": "A", "set": {"wall.height": 19, "wall.layers.length": 15}}, {"name": "B"}]}
    design = after(opened("wall-20ft", "A", **job), "wall.height", 24)
    for handle, length in (("22.5", 18), ("22.5", 19), ("20.5", 17)):
        design = after(design, f"wall.layers@{handle}", length, scope="one")
    assert list(lengths(design).values()) == [15] * 10 + [17, 19]
    assert design.whole.select(station="B").wall == opened("wall-20ft").project.wall


def test_a_drawn_surface_has_the_factor_that_was_worked_out_for_it():
    design = opened("wall-20ft")
    (x, y), radius = CIRCLE["center"], CIRCLE["radius"]
    ends = [(x + side * np.sqrt(radius**2 - (y - level) ** 2), level + 0.7) for side, level in ((-1, 2), (1, 20))]
    circle = trial_surface(design, "circle", [*ends, (x, y - radius)], None)
    wedge = trial_surface(design, "wedge", [tuple(point) for point in WEDGE], None)
    assert [float(each["factor"]) for each in (circle, wedge)] == pytest.approx([1.539, 1.413], abs=0.002)
    kept = design.whole.with_values({"analyses": wedge["analyses"]})
    assert [each.name for each in kept.analyses] == ["circular", "two-part", "three-part", "wedge 1"]
    with pytest.raises(slope.ProjectError, match="one line"):
        trial_surface(design, "circle", [(5, 20), (15, 20), (10, 20)], None)
