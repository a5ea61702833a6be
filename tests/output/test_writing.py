"""Files are whole, never over an input, and users' text stays text in all of them."""

import csv
import json
from pathlib import Path

import pytest

import slope
from slope._files import safe_names, write_files
from slope._output import formatting
from slope._output.report.page import report_html
from slope._output.terminal import verdict_text
from slope._text import csv_text
from tests.samples import CIRCLE, WALL

AWKWARD = r'$\frac{ <script>alert(1)</script> [red] {{ 7*7 }} "$' + "\x1b[2J"
NAMES = ["../../up", "C:\\x", AWKWARD, "../../UP"]


@pytest.fixture(scope="module")
def awkward():
    """The wall with awkward text for its title, a soil, the product and its analyses."""
    data = json.dumps(slope.load(WALL).to_dict())
    for name in ('"site"', ': "geotextile", "length"', '"geotextile": '):
        data = data.replace(name, name.replace('"site"', json.dumps(AWKWARD)).replace('"geotextile"', '"=<b>_$"'))
    analyses = [{"name": name, "method": "bishop", "circle": CIRCLE, "slices": 10} for name in NAMES]
    return slope.analyze(slope.Project(**json.loads(data) | {"title": AWKWARD, "analyses": analyses}))


def test_names_stay_inside_the_folder_and_apart(awkward, tmp_path):
    written = slope.write_results(awkward, tmp_path / "a" / "b", plot_format="svg")
    assert sorted(written) == sorted(path for path in tmp_path.rglob("*") if path.is_file())
    assert {path.parent for path in written} == {tmp_path / "a" / "b"}
    assert len({path.name.casefold() for path in written}) == 2 + 2 * len(NAMES)
    assert json.loads((tmp_path / "a" / "b" / "results.json").read_text())["title"] == AWKWARD


@pytest.mark.parametrize("page", [report_html, slope.Result._repr_html_, lambda result: result.project._repr_html_()])
def test_names_are_text_in_a_page(awkward, page):
    html = page(awkward)
    assert "&lt;script&gt;alert(1)&lt;/script&gt; [red] {{ 7*7 }}" in html
    assert not any(part in html for part in ("<script>alert", "<b>_$", "\x1b"))


def test_names_are_text_in_the_terminal(awkward):
    text = verdict_text(awkward)
    assert "[red]" in text
    assert "\x1b" not in text


def test_no_cell_is_a_formula():
    (row,) = csv.reader(csv_text([["=1+1", " @x", "-a", "+a", "a,b", -1.5, float("nan")]]).splitlines())
    assert row == ["'=1+1", "' @x", "'-a", "'+a", "a,b", "-1.5", ""]


def test_a_safe_name_keeps_itself():
    assert safe_names(["a b", "a-b", "Côte", "..", "é" * 200]) == {
        "a b": "a-b-2",
        "a-b": "a-b",
        "Côte": "Côte",
        "..": "unnamed",
        "é" * 200: "é" * 60,
    }


@pytest.mark.parametrize(
    ("fault", "raised"), [(OSError(28, "No space"), slope.ProjectError), (KeyboardInterrupt, None)]
)
def test_a_failure_midway_leaves_the_old_files(tmp_path, monkeypatch, fault, raised):
    (tmp_path / "one").write_text("old")
    write = Path.write_bytes

    def fill_the_disk(path, data):
        write(path, data[:1])
        if data == b"second":
            raise fault

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(raised or fault):
        write_files({tmp_path / "one": "first", tmp_path / "two": "second"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"one": "old"}


def test_an_input_is_known_by_any_name(tmp_path):
    (source := tmp_path / "wall.toml").write_text("input")
    (tmp_path / "link.html").hardlink_to(source)
    with pytest.raises(slope.ProjectError, match="is an input"):
        write_files({tmp_path / "link.html": "page"}, [source])
    assert source.read_text() == "input"


def test_a_factor_just_short_never_reads_as_the_required_one():
    assert formatting.factor(1.29996, 1.3) == "1.29996"
    assert formatting.factor(1.2, 1.3) == "1.200"
