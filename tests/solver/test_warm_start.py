"""A run that starts from an earlier result is short and marked, and any run can be cancelled."""

import threading

import pytest

import slope
from validation.ressa import WALL
from validation.warm_start import CLOSE, differences

EXAMPLES = WALL.parents[3] / "examples"


def test_it_follows_a_drag_of_the_wall():
    assert max(map(abs, differences(6, seed=1))) <= CLOSE


def test_it_follows_the_ground_of_a_slope_and_keeps_its_ends_on_it():
    before = slope.load(EXAMPLES / "slope.toml")
    after = before.with_values({"regions.0.points": [[8, 4], [19.5, 10.3], [45, 10.3], [45, 4]]})
    quick, full = slope.analyze(after, start_from=slope.analyze(before)), slope.analyze(after, safety_maps=False)
    for ours, theirs in zip(quick.analyses, full.analyses, strict=True):
        assert ours.factor_of_safety == pytest.approx(theirs.factor_of_safety, rel=CLOSE)
        assert ours.surface.points[-1][1] == pytest.approx(10.3)
        assert ours.surfaces_tried < theirs.surfaces_tried / 2


def test_it_is_marked_in_every_form_and_leaves_the_full_run_as_it_was():
    wall = slope.load(WALL)
    full = slope.analyze(wall)
    quick = slope.analyze(wall, start_from=full)
    assert (full.provisional, quick.provisional, quick.to_dict()["provisional"]) == (False, True, True)
    assert quick.warnings[0].startswith("Provisional")
    assert [each.surface.points for each in slope.analyze(wall).analyses] == [
        each.surface.points for each in full.analyses
    ]


def test_it_starts_from_a_wall_with_other_layers_or_from_another_project():
    wall = slope.load(WALL)
    fewer = wall.with_values({"wall.layers.0.elevations": [0.5, 4.5, 8.5, 12.5, 16.5]})
    expected = [each.factor_of_safety for each in slope.analyze(fewer).analyses]
    for other in (wall, slope.load(EXAMPLES / "slope.toml").with_values({"analyses.1.surfaces": 1000})):
        quick = slope.analyze(fewer, start_from=slope.analyze(other))
        assert [each.factor_of_safety for each in quick.analyses] == pytest.approx(expected, rel=0.02)


def test_each_run_of_a_job_is_provisional():
    job = slope.load(WALL).with_values({"scenarios": [{"name": "a"}, {"name": "b", "set": {"wall.traffic": 500}}]})
    full = slope.analyze(job, safety_maps=False)
    quick = slope.analyze(job, start_from=full, safety_maps=False)
    assert quick.provisional
    assert [run.margin for run in quick.runs] == pytest.approx([run.margin for run in full.runs], rel=CLOSE)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_long_search_stops_when_it_is_cancelled(threads):
    endless = {"method": "bishop", "search": "circular", "surfaces": 100_000_000}
    project = slope.load(WALL).with_values({"analyses": [endless | {"name": name} for name in "ab"]})
    cancel, shares = threading.Event(), []

    def progress(_message, share):
        shares.append(share or 0)
        cancel.set()

    with pytest.raises(slope.Cancelled):
        slope.analyze(project, threads=threads, progress=progress, cancel=cancel)
    assert max(shares) < 0.5


def test_progress_is_told_on_the_thread_that_called():
    threads = set()
    slope.analyze(slope.load(WALL), threads=2, progress=lambda *_: threads.add(threading.current_thread()))
    assert threads == {threading.current_thread()}
