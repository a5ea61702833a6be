import math
import pickle
import subprocess
import sys
import tracemalloc
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import slope
from slope._studies.execution import job, local
from slope._studies.values import values_of

LENGTH, FRICTION, COHESION = "wall.layers.length", "soils.site.friction_angle", "soils.clay.cohesion"


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("10:12:0.5", [10, 10.5, 11, 11.5, 12]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("0:1:0.3", [0, 0.3, 0.6, 0.9]),
        ("3:1:-1", [3, 2, 1]),
        ("5:5:1", [5]),
        (" 26, 28.5 ,−3e1", [26, 28.5, -30]),
        ("true,False", [True, False]),
        ("[1, 2],[3]", [[1, 2], [3]]),
    ],
)
def test_ranges_and_lists(text, values):
    assert list(values_of(text, is_text=False)) == values


def test_rows_equal_single_runs_in_a_fixed_order(quick_wall, processes, assert_single_runs):
    vary = {LENGTH: "12:15:1", FRICTION: np.array([30, 26])}
    rows = slope.sweep(quick_wall, vary, workers=2)
    assert [(row[LENGTH], row[FRICTION]) for row in rows] == list(product([12, 13, 14, 15], [30, 26]))
    assert_single_runs(quick_wall, rows, vary)
    assert {row["passed"] for row in rows} == {True, False}
    assert len(processes) == 2
    assert all(process.poll() is not None for process in processes)


def test_a_killed_worker_process_loses_no_row(cut, processes):
    def kill(message, _fraction):
        if message.startswith("5 of"):
            for process in processes[:]:
                process.kill()

    rows = slope.sweep(cut, {COHESION: range(1, 201)}, workers=2, progress=kill)
    assert len(processes) > 2
    assert [row["circle"] for row in rows] == pytest.approx(np.arange(1, 201) * math.pi / 100, rel=2e-3)


def test_it_runs_where_no_process_can_start(cut, processes, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/programs/cad.exe")
    vary = {COHESION: range(10, 20)}
    assert list(slope.sweep(cut, vary, workers=2)) == list(slope.sweep(cut, vary, workers=1))
    assert not processes


def test_a_script_needs_no_main_guard(folder):
    Path("script.py").write_text(
        "import slope, slope._studies.execution.local as local\n"
        "local.LEAST_SECONDS_FOR_PROCESSES = 0\n"
        "print('started')\n"
        f"rows = slope.sweep(slope.load('cut.toml'), {{{COHESION!r}: range(40, 50)}}, workers=2)\n"
        "print(sum(row['error'] is None for row in rows))\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["started", "10"], "")


def test_a_bad_variant_is_a_row_and_the_rest_go_on(cut):
    invalid, unsolvable, good = slope.sweep(cut, {"analyses.circle.radius": [-1, 100, 7.5]})
    assert "radius: must be greater than 0" in invalid["error"]
    assert unsolvable["error"].startswith("circle: the circle")
    assert [row["passed"] for row in (invalid, unsolvable, good)] == [False, False, True]
    assert (invalid["circle"], unsolvable["circle"], good["error"]) == (None, None, None)


def test_a_check_that_cannot_be_trusted_shows_no_passing_value(quick_wall):
    (row,) = slope.sweep(quick_wall, {"soils.select-fill.ru": [0.1]})
    assert (row["rupture"], row["passed"]) == (None, False)
    assert "has ru" in row["error"]


def test_a_variant_may_bring_new_columns(quick_wall, folder, read_csv):
    still, shaken = slope.sweep(quick_wall, {"seismic.pga": [0, 0.2]}, out="rows.csv")
    assert still["circular-seismic"] is None
    assert shaken["circular-seismic"] < shaken["circular"] == still["circular"]
    written = read_csv("rows.csv")
    assert [row["sliding-seismic"] for row in written] == ["", repr(shaken["sliding-seismic"])]
    assert list(written[0])[:5] == ["seismic.pga", "circular", "two-part", "three-part", "circular-seismic"]


def test_an_analysis_never_takes_another_column(quick_wall):
    names = {"analyses.0.name": "sliding", "analyses.1.name": "passed"}
    (row,), (plain,) = (slope.sweep(each, {LENGTH: 14}) for each in (quick_wall.with_values(names), quick_wall))
    assert (row["sliding"], row["passed"]) == (plain["sliding"], plain["passed"])
    assert (row["sliding (analysis)"], row["passed (analysis)"]) == (plain["circular"], plain["two-part"])


def test_rows_go_into_pandas_and_pickle(cut):
    rows = slope.sweep(cut, {COHESION: [20, -1, 50]})
    frame = pd.DataFrame(rows)
    assert tuple(frame.columns) == rows.columns
    assert frame["circle"].tolist() == pytest.approx([0.2 * math.pi, math.nan, 0.5 * math.pi], rel=2e-3, nan_ok=True)
    assert frame["passed"].tolist() == [False, False, True]
    assert list(pickle.loads(pickle.dumps(rows))) == rows[:]
    assert rows.variant(-1) == cut.with_values({COHESION: 50})


def test_rows_are_not_held_in_memory(cut, monkeypatch):
    solved = job.Job.of(cut, ()).solve({})
    monkeypatch.setattr(job.Job, "solve", lambda *_: solved)
    monkeypatch.setattr(local, "LEAST_SECONDS_FOR_PROCESSES", math.inf)
    tracemalloc.start()
    rows = slope.sweep(cut, {COHESION: "1:6000:1"})
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held < len(rows) * sys.getsizeof(rows[0]) / 4


def test_the_command_writes_the_rows(command, read_csv, quick_wall):
    code, out, _ = command(f"sweep wall.toml --vary {LENGTH}=13:14:0.5 --vary {FRICTION}=28,95 --out a/rows.csv")
    rows, expected = read_csv("a/rows.csv"), slope.sweep(quick_wall, {LENGTH: [13, 13.5, 14], FRICTION: [28]})
    assert code == 0
    assert [row["passed"] for row in rows[::2]] == [str(row["passed"]).lower() for row in expected]
    assert [float(row["three-part"]) for row in rows[::2]] == [row["three-part"] for row in expected]
    assert all("must be less than 90" in row["error"] for row in rows[1::2])
    assert "6 variants" in out
    assert "3 could not be run" in out


def test_strict_fails_on_any_row(command):
    assert command(f"sweep cut.toml --vary {COHESION}=45,50 --strict")[0] == 0
    assert command(f"sweep cut.toml --vary {COHESION}=35,50 --strict")[0] == 1


def test_text_stays_text(cut, folder, read_csv):
    named = cut.with_values({"analyses.0.name": "=SUM(A1)", "title": "<script>$x^$"})
    rows = slope.sweep(named, cases=[{"station": "@here", COHESION: 30}, {"station": "<b>", COHESION: 50}], out="a.csv")
    first = read_csv("a.csv")[0]
    assert (first["station"], first["governs"], "'=SUM(A1)" in first) == ("'@here", "'=SUM(A1)", True)
    assert "<script>" not in rows._repr_html_()
    assert "&lt;b&gt;" in rows._repr_html_()
