import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import slope

COHESION = "soils.clay.cohesion"
VARY = {COHESION: "-1:6:1"}


def stop_after(count):
    def progress(message, _fraction):
        if message.startswith(f"{count} of"):
            raise KeyboardInterrupt

    return progress


@pytest.fixture
def stopped(cut, folder):
    """A study's file with 3 of its 8 rows."""
    with pytest.raises(KeyboardInterrupt):
        slope.sweep(cut, VARY, out="rows.csv", progress=stop_after(3))
    return Path("rows.csv")


def test_a_killed_command_resumes_and_leaves_no_process(command):
    line, rows = f"sweep cut.toml --vary {COHESION}=1:600:1 --workers 2 --out", Path("rows.csv")
    start = "import slope._studies.execution.local as local, slope._cli as cli;"
    start += "local.LEAST_SECONDS_FOR_PROCESSES = 0; cli.main()"
    study = psutil.Popen([sys.executable, "-c", start, *line.split(), rows.name], stdout=subprocess.DEVNULL)
    while not rows.exists() or rows.read_bytes().count(b"\n") < 20:
        assert study.poll() is None
        time.sleep(0.005)
    study.suspend()
    workers = study.children()
    assert "still running" in command(f"{line} rows.csv --resume")[2]
    study.kill()
    study.wait()
    assert 20 <= rows.read_bytes().count(b"\n") < 600

    assert command(f"{line} rows.csv --resume")[0] == command(f"{line} whole.csv")[0] == 0
    assert rows.read_bytes() == Path("whole.csv").read_bytes()
    assert len(workers) == 2
    left = psutil.wait_procs(workers, timeout=0)[1]
    deadline = time.monotonic() + 60
    while any(each.is_running() and each.status() != psutil.STATUS_ZOMBIE for each in left):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_it_resumes_from_a_file_cut_anywhere(cut, folder):
    named = cut.with_values({"analyses.0.name": '-é, "a"'})
    expected, whole = list(slope.sweep(named, VARY, out="rows.csv")), Path("rows.csv").read_bytes()
    for size in (*range(0, len(whole), 37), len(whole) - 1, len(whole)):
        Path("rows.csv").write_bytes(whole[:size])
        told = []
        rows = slope.sweep(named, VARY, out="rows.csv", resume=True, progress=lambda _, done, to=told: to.append(done))
        assert (list(rows), Path("rows.csv").read_bytes()) == (expected, whole)
        assert len([done for done in told if done]) == 8 - max(whole[:size].count(b"\n") - 1, 0)


@pytest.mark.parametrize("count", [1, 2])
def test_it_resumes_on_either_side_of_a_new_column(quick_wall, folder, count):
    vary = {"seismic.pga": [0, 0.1, 0]}
    with pytest.raises(KeyboardInterrupt):
        slope.sweep(quick_wall, vary, out="rows.csv", progress=stop_after(count))
    resumed = slope.sweep(quick_wall, vary, out="rows.csv", resume=True)
    assert list(resumed) == list(slope.sweep(quick_wall, vary, out="whole.csv"))
    assert Path("rows.csv").read_bytes() == Path("whole.csv").read_bytes()


def test_another_study_is_refused_and_the_rows_are_kept(cut, stopped):
    before = stopped.read_bytes()
    with pytest.raises(slope.ProjectError, match="rows.csv: the project has changed"):
        slope.sweep(cut.with_values({"soils.clay.unit_weight": 19}), VARY, out=stopped, resume=True)
    with pytest.raises(slope.ProjectError, match="other variants"):
        slope.sweep(cut, {COHESION: "-1:7:1"}, out=stopped, resume=True)
    with pytest.raises(slope.ProjectError, match="holds 3 of this study's 8 rows"):
        slope.sweep(cut, VARY, out=stopped)
    Path("rows.csv.study").unlink()
    with pytest.raises(slope.ProjectError, match="no .study file"):
        slope.sweep(cut, VARY, out=stopped, resume=True)
    assert stopped.read_bytes() == before


def test_a_comment_in_the_project_is_not_a_change(command, stopped, read_csv):
    Path("cut.toml").write_text("# Checked\n" + Path("cut.toml").read_text())
    assert "Resuming after 3 of 8" in command(f"sweep cut.toml --vary {COHESION}=-1:6:1 --out rows.csv --resume")[2]
    assert len(read_csv(stopped)) == 8


@pytest.mark.parametrize(
    "edit",
    [
        lambda lines: [*lines[:2], *lines[3:]],
        lambda lines: [*lines, lines[-1]],
        lambda lines: [line.replace("false", "FALSE") for line in lines],
        lambda lines: [line.replace(",", ";") for line in lines],
    ],
)
def test_a_file_that_was_edited_is_refused(cut, stopped, edit):
    stopped.write_text("".join(edit(stopped.read_text().splitlines(keepends=True))))
    with pytest.raises(slope.ProjectError, match=r"line \d: is not as the study wrote it"):
        slope.sweep(cut, VARY, out=stopped, resume=True)


def test_reliability_resumes_to_the_same_answer(cut, folder):
    vary = {COHESION: slope.Normal(sd=25)}
    with pytest.raises(KeyboardInterrupt):
        slope.reliability(cut, vary, samples=40, out="rows.csv", progress=stop_after(30))
    with pytest.raises(slope.ProjectError, match="other variants"):
        slope.reliability(cut, vary, samples=40, seed=1, out="rows.csv", resume=True)
    resumed = slope.reliability(cut, vary, samples=40, out="rows.csv", resume=True)
    assert resumed.to_dict() == slope.reliability(cut, vary, samples=40).to_dict()
