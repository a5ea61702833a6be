"""Outputs that cannot be written: a file that is open in Excel, a full disk, a closed pipe."""

import errno
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import slope
from slope._files import safe_names, write_files
from slope._studies import results_file
from tests.samples import ROOT

SHAKING = {"seismic.pga": [0, 0.1, 0.2, 0]}  # the second brings new columns, so the file is written again
needs_a_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="this system has no /dev/full")


def contents(folder):
    return {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("held", ["a.csv", "b.csv", "c.csv"])
def test_one_open_file_leaves_every_file_as_it_was(tmp_path, open_in_excel, held):
    write_files({tmp_path / name: "old" for name in ("a.csv", "b.csv", "c.csv")})
    before, new = contents(tmp_path), {tmp_path / name: "new" for name in ("a.csv", "added.csv", "b.csv", "c.csv")}
    open_in_excel.add(tmp_path / held)
    with pytest.raises(slope.ProjectError, match=f"{held}: cannot be written .* open in another program"):
        write_files(new)
    assert contents(tmp_path) == before
    open_in_excel.clear()
    write_files(new)
    assert {path: path.read_text() for path in tmp_path.iterdir()} == new


def test_a_run_replaces_all_of_its_files_or_none(command, cut, open_in_excel):
    line = "run cut.toml --out out --plot-format svg --dxf out/cut.dxf"
    assert command(line)[0] == 0
    before = contents(Path("out"))
    cut.with_values({"soils.clay.cohesion": 30}).save("cut.toml")
    open_in_excel.add(Path("out/slices-circle.csv"))
    code, _, error = command(line)
    assert (code, "slices-circle.csv" in error, contents(Path("out"))) == (2, True, before)


@pytest.mark.parametrize(("error", "written"), [(PermissionError, "new"), (KeyboardInterrupt, "old")])
def test_a_virus_scanner_is_waited_for_and_ctrl_c_is_undone(tmp_path, monkeypatch, error, written):
    paths = write_files({tmp_path / "a": "old", tmp_path / "b": "old"})
    faults, usual = [None, error], os.replace

    def replace(source, target):
        if faults and (fault := faults.pop(0)):
            raise fault
        usual(source, target)

    monkeypatch.setattr(os, "replace", replace)
    with suppress(KeyboardInterrupt):
        write_files(dict.fromkeys(paths, "new"))
    assert [path.read_text() for path in tmp_path.iterdir()] == [written, written]


def test_no_name_is_a_device_on_windows():
    names = ["CON", "aux.1", "com1", "construction", "con_"]
    assert list(safe_names(names).values()) == ["CON_-2", "aux_.1", "com1_", "construction", "con_"]


def opening(held, rows, *, close_at=None):
    """A `progress` that opens the rows in Excel after the first, and what it is told."""
    told = []

    def progress(message, _fraction):
        told.append(message)
        if message.startswith("1 of"):
            held.add(rows)
        if message.startswith(f"{close_at} of"):
            held.clear()

    return progress, told


@pytest.mark.parametrize("wait", [0, 1e9])
def test_a_study_catches_up_when_its_file_is_closed(quick_wall, folder, open_in_excel, monkeypatch, wait):
    monkeypatch.setattr(results_file, "_RETRY_SECONDS", wait)
    progress, _ = opening(open_in_excel, Path("rows.csv"), close_at=2)
    slope.sweep(quick_wall, SHAKING, out="rows.csv", progress=progress, workers=1)
    slope.sweep(quick_wall, SHAKING, out="whole.csv", workers=1)
    assert Path("rows.csv").read_bytes() == Path("whole.csv").read_bytes()


def test_a_study_whose_file_stays_open_ends_in_another(quick_wall, folder, open_in_excel, read_csv):
    Path("rows-2.csv").write_text("mine")
    progress, told = opening(open_in_excel, Path("rows.csv"))
    rows = slope.sweep(quick_wall, SHAKING, out="rows.csv", progress=progress, workers=1)
    assert (len(rows), len(read_csv("rows.csv")), Path("rows-2.csv").read_text()) == (4, 1, "mine")
    assert told[-1].endswith("all of them are in rows-3.csv")
    open_in_excel.clear()
    slope.sweep(quick_wall, SHAKING, out="rows.csv", resume=True, workers=1)
    assert Path("rows.csv").read_bytes() == Path("rows-3.csv").read_bytes()


def test_a_study_goes_on_when_it_cannot_open_its_file_to_add_a_row(command, read_csv, monkeypatch):
    def denied(path, mode, **options):
        if mode == "ab":
            raise PermissionError(errno.EACCES, "Permission denied")
        return open(path, mode, **options)

    monkeypatch.setattr(results_file, "open", denied, raising=False)
    assert command("sweep cut.toml --vary soils.clay.cohesion=40:44:1 --out rows.csv")[0] == 0
    assert len(read_csv("rows.csv")) == 5


def ended(*arguments, **streams):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    ran = subprocess.run([sys.executable, "-m", "slope", *arguments], cwd=ROOT, env=environment, text=True, **streams)
    return ran.returncode, ran.stderr


@needs_a_full_disk
@pytest.mark.parametrize("arguments", [["schema"], ["--version"], ["run", "--help"]])
def test_a_full_disk_on_standard_output(arguments):
    with open("/dev/full", "w") as full:
        code, error = ended(*arguments, stdout=full, stderr=subprocess.PIPE)
    assert (code, error) == (2, f"Error: standard output: cannot be written ({os.strerror(errno.ENOSPC)})\n")


@needs_a_full_disk
def test_a_full_log_changes_no_exit_code():
    with open("/dev/full", "w") as full:
        assert ended("run", "missing.toml", stderr=full)[0] == 2


@pytest.mark.parametrize("arguments", [["schema"], ["--help"]])
def test_a_reader_that_has_left_is_not_a_failed_design(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe:
        assert ended(*arguments, stdout=pipe, stderr=subprocess.PIPE) == (0, "")
