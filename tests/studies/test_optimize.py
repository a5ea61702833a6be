"""The cheapest layout: against every uniform one, and as the command saves and refuses."""

import json
import threading
from dataclasses import replace
from itertools import product

import pytest

import mse
import slope
from slope._cli import invoke
from slope._studies.optimize import trials
from slope._studies.optimize.layouts import Layer, Layout
from slope._studies.optimize.space import Space

FILE = """\
# Wall 7
units = "SI"
analyses = [{ name = "circles", method = "bishop", search = "circular", surfaces = 1000 }]

[soils.sand]
unit_weight = 20  # from the lab
friction_angle = 32

[products]
light = { kind = "geogrid", design_strength = 12, interaction = 0.9, direct_sliding = 0.9, price = 2 }
heavy = { kind = "geogrid", design_strength = 30, interaction = 0.9, direct_sliding = 0.9, price = 3.5 }

[wall]
height = 4
embedment = 0.6
reinforced_soil = "sand"
retained_soil = "sand"
foundation_soil = "sand"
layers = [{ product = "heavy", length = 5, elevations = [0.4, 3.8] }]  # a first guess

[costs]
reinforced_fill = 10

[optimize]
course = 0.2
length_step = 0.5
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "wall.toml"
    path.write_text(FILE, encoding="utf-8")
    return path


@pytest.fixture
def wall(file):
    return slope.load(file)


def test_it_keeps_the_advice_and_beats_every_uniform_layout(wall):
    found = slope.optimize(wall)
    assert found.passed
    assert not any("advised" in warning for warning in found.warnings)
    assert all(each["elevation"] / 0.2 == pytest.approx(round(each["elevation"] / 0.2)) for each in found.layers)
    assert all(each["length"] % 0.5 == 0 for each in found.layers)
    cheaper = 0
    for name, first, every, length in product(wall.products, range(1, 5), range(1, 5), (3, 3.5)):
        elevations = [course / 5 for course in range(first, 20, every)]
        if length * (40 + len(elevations) * wall.products[name].price) < found.cost - 1e-6:
            uniform = wall.with_values({"wall.layers": [{"product": name, "length": length, "elevations": elevations}]})
            assert not (mse.check_wall(uniform).passed and slope.analyze(uniform, safety_maps=False).passed)
            cheaper += 1
    assert cheaper


def test_few_products_and_lengths_are_kept_to(wall):
    found = slope.optimize(wall.with_values({"optimize.max_products": 1, "optimize.max_lengths": 1}))
    assert len({(each["product"], each["length"]) for each in found.layers}) == 1


def test_the_saved_file_keeps_its_comments_and_passes_and_each_cheaper_step_fails(file, capsys):
    saved = file.with_name("best.toml")
    assert invoke(["optimize", str(file), "--json", "--save", str(saved)]) == 0
    data = json.loads(capsys.readouterr().out)
    assert all(comment in saved.read_text() for comment in ("# Wall 7", "# from the lab", "# a first guess"))
    assert invoke(["run", str(saved), "--strict", "--json"]) == 0
    run = json.loads(capsys.readouterr().out)
    assert run["cost"] == data["cost"]
    assert data["verification"][0]["surfaces"] >= 10 * run["analyses"][0]["surfaces_tried"]
    tried = [step for step in data["cheaper_steps"] if step["saving"]]
    assert tried
    assert all(step["value"] < step["required"] for step in tried)


def test_a_layout_that_only_the_thorough_run_fails_is_given_up(wall, monkeypatch):
    """The thorough run is made to find a slide under every layout that is shorter than 4 m."""
    ordinary = trials.analyze_job

    def analyze_job(project, **options):
        result = ordinary(project, **options)
        if project.analyses[0].surfaces > 1000 and project.wall.layers[0].length < 4:
            return replace(result, checks=(mse.Check("sliding", None, 0, "static", 1.0, 1.5),))
        return result

    monkeypatch.setattr(trials, "analyze_job", analyze_job)
    found = slope.optimize(wall.with_values({"optimize.max_lengths": 1}))
    assert found.passed
    assert {each["length"] for each in found.layers} == {4}


def test_where_nothing_passes_it_says_what_fails_and_saves_nothing(file, capsys):
    file.write_text(FILE.replace("strength = 12", "strength = 1").replace("strength = 30", "strength = 2"))
    assert invoke(["optimize", str(file), "--save", str(file.with_name("best.toml"))]) == 1
    assert "rupture: a stronger product" in capsys.readouterr().out
    assert not file.with_name("best.toml").exists()


@pytest.mark.parametrize(
    ("values", "key"),
    [
        ({"products.light.price": None, "products.heavy.price": None}, "products.light.price"),
        ({"products.heavy.price": None, "optimize.products": ["light", "heavy"]}, "products.heavy.price"),
        ({"optimize.course": 0.9}, "optimize.course"),
        ({"optimize.length": [1, 2]}, "optimize.length"),
        ({"optimize.embedment": [0, 0.4]}, "optimize.embedment"),
        ({"scenarios": [{"name": "low", "set": {"wall.layers.length": 3}}]}, "scenario 'low': wall.layers.length"),
    ],
)
def test_what_cannot_be_laid_out_is_refused_by_name(wall, values, key):
    with pytest.raises(slope.ProjectError) as refusal:
        slope.optimize(wall.with_values(values))
    assert refusal.value.key == key


def test_a_lower_base_leaves_the_face_the_ground_the_strata_and_the_water_where_they_were(wall):
    site = {"wall.batter": 6, "wall.strata": [{"soil": "sand", "top": -2}], "water.points": [[0, -1]]}
    wall = wall.with_values(site | {"optimize.embedment": [0.6, 2], "wall.faces": "right"})
    space = Space(wall)
    lower = space.run(Layout(3, ((Layer(1, space.choices[0], 8),),))).wall
    assert (lower.height, lower.embedment, lower.at[1] + lower.strata[0].top) == pytest.approx((4.6, 1.2, -2))
    assert lower.at == pytest.approx((0.6 * 0.105104, -0.6), abs=1e-5)


def test_a_stated_connection_is_kept(wall):
    found = slope.optimize(wall.with_values({"wall.layers.connection_strength": 15}))
    assert {group.connection_strength for group in found.project.wall.layers} == {15}


def test_each_station_passes_every_scenario_and_a_file_saved_elsewhere_finds_its_tables(file):
    file.with_name("stations.csv").write_text("station,distance,wall.height\nA,0,3\nB,20,4\n")
    file.with_name("water.csv").write_text("x,y\n0,-3\n9,-3\n")
    job = '[water]\npoints = "water.csv"\n[[scenarios]]\nname = "bare"\n'
    job += '[[scenarios]]\nname = "road"\nset = { "wall.traffic" = 12 }\n'
    file.write_text(f'stations = "stations.csv"\n{FILE}{job}')
    found = slope.optimize(slope.load(file), workers=1)
    found.save(saved := file.parent / "issued" / "best.toml")
    assert slope.load(saved) == found.project
    assert slope.analyze(slope.load(saved), safety_maps=False).passed
    data = found.to_dict()
    assert data["bill"]["cost"] == pytest.approx(10 * sum(each["cost"] for each in data["stations"]))
    assert "bill for 20 m" in found._repr_html_()


def test_it_can_be_cancelled_from_its_progress(wall):
    stop = threading.Event()
    with pytest.raises(slope.Cancelled):
        slope.optimize(wall, progress=lambda message, fraction: stop.set(), cancel=stop)


def test_what_binds_alike_in_two_scenarios_is_shown_once(wall):
    found = slope.optimize(wall.with_values({"scenarios": [{"name": "one"}, {"name": "two"}]}))
    assert "circles (scenarios one, two)" in found._repr_html_()
    assert "circles (scenario two)" not in found._repr_html_()
