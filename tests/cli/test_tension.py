"""`slope tension`, and its chapter of the report."""

import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import slope
from tests.samples import ROOT
from validation.tension import baseline

STATIONS = [
    {"name": "=low <b>", "set": {"wall.height": 3}},
    {"name": "high"},
    {"name": "broken", "set": {"wall.height": -1}},
]


def saved(changes):
    baseline(changes).save("own.toml")
    return "own.toml"


def test_the_json_is_the_functions(command):
    ran = command("tension", saved({}), "--json", "--factor", "1.3")
    data = json.loads(ran.out)
    assert (ran.code, data) == (0, slope.tension_map(baseline({}), 1.3).to_dict())
    assert data["holds"] is True
    assert max(layer["tension"] for layer in data["layers"]) == pytest.approx(14.28, rel=0.01)
    assert {"elevation", "tension", "at", "connection"} <= set(data["layers"][0])
    assert "unconfirmed" in data["notes"][0]
    manual = (ROOT / "docs" / "tension-map.md").read_text(encoding="utf-8")
    assert [key for key in (*data, *data["layers"][0], *data["circle"]) if f"`{key}`" not in manual] == []


def test_the_text_names_what_is_short_or_weak(command):
    ran = command("tension", saved({"wall.layers.length": 1.2}))
    assert ran.code == 0
    assert "do not replace the design code" in " ".join(ran.out.split())
    assert re.search(
        r"No strength can hold every circle: the layers at .* and 5.7 m are too short", " ".join(ran.out.split())
    )
    weak = saved({"products.grid.design_strength": 10, "wall.layers.connection_strength": 5.2})
    text = " ".join(command("tension", weak).out.split())
    assert "the layers at 0.9, 1.5, 2.1, 2.7, 3.3, 3.9, 4.5, 5.1 and 5.7 m are weaker than" in text
    assert "the layer at 0.3 m is loaded beyond the connection's strength" in text
    assert "unconfirmed" in text


def test_steel_is_warned_of():
    (warning,) = slope.tension_map(slope.load(ROOT / "examples" / "wall-steel.toml")).warnings
    assert "extensible" in warning


def test_a_job_maps_every_run_and_reports_an_invalid_one(command):
    file = saved({"stations": STATIONS})
    ran = command("tension", file, "--json", "--out", "out", "--plot-format", "svg")
    data = json.loads(ran.out)
    assert (ran.code, data["station"], data["holds"]) == (3, "high", False)
    assert [(run["station"], len(run["layers"])) for run in data["runs"]] == [("=low <b>", 5), ("high", 10)]
    assert "station broken: wall.height" in ran.err
    pictures = {path.name for path in Path("out").rglob("*.svg")}
    assert pictures == {f"tension-{name}.svg" for name in ("map", "layers", "low-b-static", "high-static")}
    rows = list(csv.DictReader(Path("out/tension.csv").read_text(encoding="utf-8").splitlines()))
    assert rows[0]["station"] == "'=low <b>"
    assert max(float(row["tension"]) for row in rows) == data["tension"]
    alone = command("tension", file, "--json", "--station", "=low <b>")
    assert (alone.code, json.loads(alone.out)["layers"]) == (0, data["runs"][0]["layers"])


def test_a_run_that_is_not_held_governs_without_hiding_a_greater_tension(command):
    short = {"name": "short", "set": {"wall.height": 1.5, "wall.layers.length": 0.3}}
    text = " ".join(command("tension", saved({"stations": [short, {"name": "high"}]})).out.split())
    assert "1.5; station short" in text
    assert "Another run needs more: 10.36 kN/m (station high)." in text


@pytest.mark.parametrize("factor", ["0", "-1", "nan", "inf", "100"])
def test_a_senseless_factor_is_refused(command, factor):
    ran = command("tension", "wall.toml", "--factor", factor, "--out", "out")
    assert (ran.code, ran.out) == (2, "")
    assert "factor: must be from 0.5 to 10" in ran.err
    assert not Path("out").exists()


def test_the_report_has_the_chapter_on_request(command):
    file = saved({"analyses": [{"name": "a", "method": "bishop", "circle": {"center": [-3, 8], "radius": 8.5}}]})
    assert command("report", file, "--tension-factor", "1.3").code == 0
    page = Path("own.html").read_text(encoding="utf-8")
    assert "The greatest tension is 14.28 kN/m" in page
    assert "unconfirmed: they were not checked" in page
    result = slope.analyze(slope.load(file))
    assert "Tension map" not in slope.write_report(result, "plain.html").read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="another project"):
        slope.write_report(result, "other.html", tension=slope.tension_map(baseline({"wall.batter": 0})))


def test_an_ordinary_run_does_not_load_the_maps_kernel():
    code = "import sys, slope._cli.app, slope._api.export, slope._analysis.global_stability; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True, cwd=ROOT).stdout
    assert "slope._search.kernels.batch" in loaded
    assert "slope._search.tension" not in loaded


@pytest.mark.parametrize(("strength", "factor", "is_named"), [(12, 1, True), (17, 1, False), (17, 1.3, False)])
def test_a_strength_under_one_and_a_half_times_the_tension_is_named(command, strength, factor, is_named):
    """The wall needs about 10 kN/m at F = 1, and 14.28 at F = 1.3, where the method asks for no ratio."""
    ran = command("tension", saved({"products.grid.design_strength": strength}), "--factor", str(factor))
    assert ("under the ratio of 1.5" in " ".join(ran.out.split())) == is_named
