import runpy
from pathlib import Path

import pytest

import slope
from slope._analysis import findings

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run(folder):
    return lambda name: runpy.run_path(str(EXAMPLES / name), run_name="__main__")


def test_length_against_embedment(run, read_csv):
    rows = run("length_against_embedment.py")["rows"]
    shortest = [
        min(row["wall.layers.length"] for row in rows if row["passed"] and row["wall.embedment"] == depth)
        for depth in (1, 2, 3)
    ]
    assert shortest[0] > shortest[1] < shortest[2]
    assert {rows.variant(index).wall.height - row["wall.embedment"] for index, row in enumerate(rows)} == {18}
    assert not any("exposed_height" in (row["warnings"] or "") for row in rows)
    assert len(read_csv("length-against-embedment.csv")) == 15
    assert Path("length-against-embedment.png").read_bytes().startswith(b"\x89PNG")


def test_shortest_safe_length(run):
    found = run("shortest_safe_length.py")["found"]
    assert slope.load("wall-20ft-designed.toml") == found.project
    assert min(each.factor_of_safety for each in found.result.analyses) >= 1.5


def test_the_nailed_cut_stands_by_its_nails():
    project = slope.load(EXAMPLES / "nailed-cut.toml")
    nailed, bare = (slope.analyze(each) for each in (project, project.with_values({"reinforcement": None})))
    assert (nailed.passed, findings.warnings(nailed)) == (True, [])
    assert bare.analysis("circular").factor_of_safety < 1
    assert {each.rupture for each in nailed.analysis("circular").surface.layer_forces} == {200 / 1.5}


def test_ressa_comparison(run, capsys):
    """Against an independent calculation of the same file at each embedment."""
    rows = run("ressa_comparison.py")["rows"]
    assert [row["circular"] for row in rows] == pytest.approx([1.536, 1.485, 1.435], rel=0.01)
    assert [row["three-part"] for row in rows] == pytest.approx([1.363, 1.316, 1.271], rel=0.01)
    assert [row["two-part"] for row in rows] == pytest.approx([1.54] * 3, rel=0.01)
    assert "ReSSA" in capsys.readouterr().out
