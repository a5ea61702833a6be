"""A fault of the machine or of the program is never the design's."""

import json
from contextlib import closing
from pathlib import Path

import pytest

import slope
from slope import _version
from slope._studies.execution import job, local, worker

COHESION = "soils.clay.cohesion"
BROKEN = "import slope._studies.execution.job as job; job.analyze_job = None;"


def failing(error):
    def analyze(*_, **__):
        raise error

    return analyze


@pytest.mark.parametrize("error", [EOFError("Ran out of input"), MemoryError(), BrokenPipeError(32, "Broken pipe")])
def test_an_internal_error_has_its_own_exit_code(command, monkeypatch, error):
    monkeypatch.setattr("slope._analysis.jobs.analyze_job", failing(error))
    code, out, told = command("run cut.toml --strict")
    assert (code, out) == (4, "")
    assert told.startswith(f"Error: the program failed ({type(error).__name__}")


def test_ctrl_c_in_compiled_code_is_no_fault(command, monkeypatch):
    error = SystemError()
    error.__cause__ = KeyboardInterrupt()
    monkeypatch.setattr(job, "analyze_job", failing(error))
    assert command(f"sweep cut.toml --vary {COHESION}=40")[0] == 130


def test_a_broken_worker_gives_a_safe_cut_no_chance_of_failing(cut, processes, monkeypatch):
    vary = {COHESION: "uniform:min=45,max=50"}
    sound = slope.reliability(cut, vary, samples=10, workers=1)
    monkeypatch.setattr(worker, "_START", BROKEN + worker._START)
    found = slope.reliability(cut, vary, samples=10, workers=2)
    assert len(processes) >= 2
    assert (found.to_dict(), [row["passed"] for row in found.rows]) == (sound.to_dict(), [True] * 10)


def test_a_fault_in_this_process_is_tried_in_another(cut, monkeypatch):
    sound = list(slope.sweep(cut, {COHESION: [45]}))
    monkeypatch.setattr(job, "analyze_job", failing(MemoryError()))
    assert list(slope.sweep(cut, {COHESION: [45]})) == sound


def test_a_fault_everywhere_stops_the_study_and_leaves_no_row(command, read_csv, monkeypatch):
    line, usual = f"sweep cut.toml --vary {COHESION}=44,45,46 --out rows.csv --workers 1 --strict", job.analyze_job

    def analyze(project, **options):
        return 1 / (project.soils["clay"].cohesion - 45) and usual(project, **options)

    with monkeypatch.context() as broken:
        broken.setattr(job, "analyze_job", analyze)
        broken.setattr(local, "Worker", failing(OSError()))
        code, _, told = command(line)
    assert (code, len(read_csv("rows.csv"))) == (4, 1)
    assert "ZeroDivisionError" in told
    assert f"on the variant with {COHESION} = 45" in told
    assert command(f"{line} --resume")[0] == 0
    assert [row["passed"] for row in read_csv("rows.csv")] == ["true"] * 3


def test_a_variant_whose_process_keeps_ending_stops_the_study(cut, monkeypatch):
    class Ending:
        prepare = close = lambda *_: None
        solve = failing(EOFError())

    monkeypatch.setattr(local, "Worker", Ending)
    monkeypatch.setattr(local, "LEAST_SECONDS_FOR_PROCESSES", 0)
    with pytest.raises(RuntimeError, match="its process ended, twice"):
        slope.sweep(cut, {COHESION: "41:46:1"}, workers=2)


def test_a_worker_process_with_other_code_is_not_used(cut, monkeypatch):
    monkeypatch.setattr(worker, "code_digest", lambda: "other")
    with closing(worker.Worker()) as process, pytest.raises(EOFError):
        process.prepare(job.Job.of(cut, ()), 1)


def test_resume_refuses_other_code_of_the_same_version(command, monkeypatch):
    line = f"sweep cut.toml --vary {COHESION}=44,45 --out rows.csv --resume"
    assert command(line)[0] == 0
    assert json.loads(Path("rows.csv.study").read_text())["version"] == _version.code_digest()
    monkeypatch.setattr("slope._studies.results_file.code_digest", lambda: f"{slope.__version__}+other")
    code, _, told = command(line)
    assert (code, "other code" in told) == (2, True)


def test_the_digest_follows_the_code_and_not_the_system(tmp_path):
    def digest(folder, files):
        for name, source in files.items():
            (tmp_path / folder / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / folder / name).write_bytes(source)
        return _version._source_digest(tmp_path / folder)

    files = {"slope/_a/b.py": b"x = 1\n", "mse/c.py": b"y = 2\n"}
    usual = digest("linux", files)
    assert digest("windows", files | {"mse/c.py": b"y = 2\r\n", "mse/c (1).py": b""}) == usual
    assert usual not in {digest(f"edited-{index}", files | {name: b"z = 3\n"}) for index, name in enumerate(files)}
