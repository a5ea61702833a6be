"""The command as a process: what it loads, an old console, and Ctrl-C."""

import os
import signal
import subprocess
import sys

import pytest

from slope._cli.console import Progress
from tests.samples import ROOT, SLOPE_TEXT, WALL, WALL_TEXT, edited, solved

SLOPE = [sys.executable, "-m", "slope"]


@pytest.fixture(autouse=True)
def _compiled():
    solved("wall-20ft")


def imported(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "slope", *map(str, arguments)]
    ran = subprocess.run(command, capture_output=True, text=True, cwd=ROOT)
    return ran.returncode, {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}


def test_help_and_a_refusal_do_not_load_the_solver(tmp_path):
    (tmp_path / "gap.toml").write_text(edited(SLOPE_TEXT, "[45, 10], [45, 4]]", "[45, 10], [45, 5]]"))
    for arguments, expected in ((["--help"], 0), (["run", tmp_path / "gap.toml"], 2)):
        code, modules = imported(*arguments)
        assert (code, modules & {"typer", "numba", "matplotlib", "rich"}) == (expected, {"typer"})


def test_json_loads_nothing_that_draws():
    code, modules = imported("run", WALL, "--json")
    unneeded = {"matplotlib", "rich", "jinja2", "pandas", "scipy.stats", "scipy.optimize"}
    assert (code, modules & {"numba", *unneeded}) == (0, {"numba"})


def test_a_console_without_a_titles_letters(tmp_path):
    (tmp_path / "wall.toml").write_text(edited(WALL_TEXT, 'title = "', 'title = "壁 '), encoding="utf-8")
    old = os.environ | {"PYTHONIOENCODING": "cp437"}
    ran = subprocess.run([*SLOPE, "run", tmp_path / "wall.toml", "--explain"], capture_output=True, env=old, cwd=ROOT)
    assert (ran.returncode, b"? 20 ft" in ran.stdout) == (0, True)


@pytest.mark.skipif(os.name != "posix", reason="sends a POSIX signal")
def test_a_long_search_shows_progress_and_ctrl_c_stops_it(tmp_path):
    (tmp_path / "long.toml").write_text(edited(SLOPE_TEXT, "required = 1.3", "surfaces = 100_000_000"))
    with subprocess.Popen(
        [*SLOPE, "run", tmp_path / "long.toml", "--out", tmp_path / "out"],
        stderr=subprocess.PIPE,
        text=True,
        cwd=ROOT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits "ignore"
    ) as process:
        try:
            progress = next(line for line in process.stderr if "%" in line)
            process.send_signal(signal.SIGINT)
            rest = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    assert progress.endswith("circular\n")
    assert (process.returncode, rest) == (130, "Stopped.\n")
    assert not (tmp_path / "out").exists()


def test_a_first_run_compiles_in_two_processes_and_keeps_it_all(tmp_path):
    (tmp_path / "slope.toml").write_text(SLOPE_TEXT)
    command, empty = [*SLOPE, "run", tmp_path / "slope.toml", "--threads", "2"], {"NUMBA_CACHE_DIR": str(tmp_path)}
    first, second = (
        subprocess.run(command, capture_output=True, text=True, env=os.environ | empty, cwd=ROOT) for _ in range(2)
    )
    assert ("Compiling" in first.stderr, "Compiling" in second.stderr) == (True, False)
    assert first.stdout == second.stdout
    assert "Bishop" in first.stdout


def test_a_short_run_shows_only_that_it_is_compiling(capsys):
    with Progress() as progress:
        progress("Compiling", None)
        progress("circular", 0.5)
    assert capsys.readouterr() == ("", "Compiling\n")
