"""Names in any script reach Excel and the pictures, or the user is told."""

import codecs
import warnings

import pytest

import slope
from slope._cli import invoke
from slope._output.picture_workers import _drawn_quietly
from slope._output.plots.figure import image
from slope._text import csv_text
from tests.samples import SLOPE

NO_FONT = "\U00013000\U00013001"  # hieroglyphs, which none of the pictures' fonts has


def test_csv_is_marked_as_utf8_where_excel_needs_it():
    assert csv_text([["Süd"]]).encode() == codecs.BOM_UTF8 + "Süd\n".encode()
    assert csv_text([["South"]]) == "South\n"


def test_a_study_is_marked_once_when_its_first_accent_comes_late_and_resumes(tmp_path):
    project = slope.load(SLOPE).with_values({"analyses.surfaces": 200})
    cases = [{"station": name, "title": "a"} for name in ("North", "Süd", "Øst")]
    path = tmp_path / "rows.csv"
    slope.sweep(project, cases=cases, out=path, workers=1)
    whole = path.read_bytes()
    assert whole.startswith(codecs.BOM_UTF8 + b"station")
    assert whole.count(codecs.BOM_UTF8) == 1
    path.write_bytes(whole[: whole.index("Øst".encode())])
    slope.sweep(project, cases=cases, out=path, resume=True, workers=1)
    assert path.read_bytes() == whole


def test_a_missing_glyph_draws_one_plain_warning(tmp_path, capsys):
    slope.load(SLOPE).with_values({"title": f"Откос {NO_FONT}"}).save(tmp_path / "a.toml")
    assert invoke(["check", str(tmp_path / "a.toml")]) == 0
    warning, _ = capsys.readouterr().err.splitlines()
    assert warning.startswith(f"Warning: No font that the pictures use has a glyph for {NO_FONT},")


def test_a_worker_leaves_such_a_picture_to_the_process_that_can_warn():
    figure = slope.plot_section(slope.load(SLOPE).with_values({"title": NO_FONT}))
    with warnings.catch_warnings(action="ignore"):
        assert _drawn_quietly(lambda: image(figure, "svg")) is None
    with pytest.warns(UnicodeWarning, match="glyph"):
        image(figure, "svg")
