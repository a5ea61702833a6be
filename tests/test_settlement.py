"""Settlement against worked examples, closed forms and laws; and its way into the verdict and the files."""

import csv
import json
import math

import numpy as np
import pytest
from scipy.integrate import quad

import mse
import slope
from slope._analysis.settlement.run import settle
from slope._cli import invoke
from slope._output.headline import headline
from slope._section.build import cross_section
from validation.settlement import CASES, figures

WALL = slope.load(CASES / "wall.toml")
FILL = {"unit_weight": 20, "friction_angle": 30}
CLAY = {"unit_weight": 18, "cohesion": 60, "compression_index": 0.3, "void_ratio": 1.0}
ELASTIC = {"unit_weight": 18, "friction_angle": 30, "modulus": 10_000, "poisson_ratio": 0.25}


def settled(project):
    return settle(project, cross_section(project))


def totals(project):
    return [point.total for point in settled(project).result.points]


def level_ground(*beds, pressure=100, settlement=None, **keys):
    """Soils from y = 0 down, each with its thickness, under a pressure from edge to edge."""
    tops = -np.cumsum([0, *(thickness for _, thickness in beds)])
    strata = [{"soil": f"s{n}", "top": float(tops[n])} for n in range(1, len(beds))]
    data = {
        "units": "SI",
        "soils": {f"s{n}": soil for n, (soil, _) in enumerate(beds)},
        "ground": {"points": [[-50, 0], [50, 0]], "soil": "s0", "bottom": float(tops[-1]), "strata": strata},
        "loads": [{"from": -50, "to": 50, "pressure": pressure}],
        "settlement": {"at": 0} | (settlement or {}),
    }
    return slope.Project(**data | keys)


def strips_of(project):
    return np.array(settled(project).result._loaded.pressure.strips)[:, :4]


def added_force(project, left, right):
    start, end, first, last = strips_of(project).T
    low, high = start.clip(left, right), end.clip(left, right)
    return ((first + (last - first) * ((low + high) / 2 - start) / (end - start)) * (high - low)).sum()


def test_the_worked_examples():
    assert [each for each in figures() if abs(each.difference) > each.tolerance] == []


@pytest.mark.parametrize(("x", "z"), [(2, 1.5), (-3, 0.2), (9, 6)])
def test_added_stress_is_the_sum_of_line_loads(x, z):
    def line_load(at, power):
        return (
            (20 + 50 * (at - 1) / 3) * 2 / math.pi * z ** (3 - power) * (at - x) ** power / ((at - x) ** 2 + z**2) ** 2
        )

    assert mse.added_stress(x, z, 1, 4, 20, 70) == pytest.approx([quad(line_load, 1, 4, (n,))[0] for n in (0, 2)])


@pytest.mark.parametrize(("factor", "degree"), [(0.031, 0.2), (0.197, 0.5), (0.403, 0.7), (0.848, 0.9)])
def test_terzaghis_table(factor, degree):
    assert mse.degree_of_consolidation(factor) == pytest.approx(degree, abs=0.002)


def test_a_wide_load_compresses_elastic_ground_in_one_dimension():
    """In a half-space under an endless load both added stresses equal it, so the strain is (1 + nu)(1 - 2 nu) q / E."""
    assert totals(level_ground((ELASTIC, 6))) == pytest.approx([6 * 100 * 1.25 * 0.5 / 10_000], rel=1e-4)


def test_a_strip_on_elastic_ground_matches_the_closed_form():
    project = level_ground((ELASTIC, 12), loads=[{"from": -2, "to": 2, "pressure": 100}])
    angle = math.atan(2 / 12)
    spread, widening = 12 * angle + math.log(1 + 36), math.log(1 + 36)  # integrals over depth of both terms
    vertical, horizontal = (200 / math.pi * (spread + sign * widening) for sign in (1, -1))
    assert totals(project) == pytest.approx([(0.9375 * vertical - 0.3125 * horizontal) / 10_000], rel=3e-3)


@pytest.mark.parametrize("weight", [18, 18 - 9.81])
def test_thin_sublayers_reach_the_integral_for_a_clay_that_starts_at_the_surface(weight):
    water = {} if weight == 18 else {"water": {"points": [[0, 3]]}}  # a pond changes no effective stress
    exact = 0.15 * quad(lambda z: math.log10(1 + 100 / (weight * z)), 0, 5)[0]
    assert totals(level_ground((CLAY, 5), **water)) == pytest.approx([exact], rel=5e-3)


@pytest.mark.parametrize(
    ("keys", "strain"),
    [
        ({"ocr": 2}, 0.03 * math.log10(2) + 0.3 * math.log10(136 / 72)),
        ({"preconsolidation": 500}, 0.03 * math.log10(136 / 36)),
        ({"preconsolidation": 20}, 0.3 * math.log10(136 / 20)),
        ({"ru": 0.5}, 0.3 * math.log10(118 / 18)),
        ({"water": "deep"}, 0.3 * math.log10((136 - 29.43) / (36 - 29.43))),
        ({"pore_pressure": False}, 0.3 * math.log10(136 / 36)),
    ],
)
def test_one_sublayer_by_hand(keys, strain):
    clay = CLAY | {"recompression_index": 0.03} | keys
    project = level_ground((clay, 4), settlement={"sublayer": 4}, piezometric_lines={"deep": {"points": [[0, 1]]}})
    assert totals(project) == pytest.approx([4 / 2 * strain], rel=1e-4)


@pytest.mark.parametrize(
    ("below", "path"),
    [([], 4), ([(FILL, 1)], 2), ([(FILL | {"drains": False}, 1)], 4), ([(CLAY | {"cv": 8}, 2), (FILL, 1)], 2.5)],
)
def test_half_the_consolidation_takes_a_time_factor_of_0197(below, path):
    beds = (FILL, 1), (CLAY | {"cv": 2}, 4), *below
    (full,), (half,) = (totals(level_ground(*beds, settlement=keys)) for keys in ({}, {"years": 0.197 * path**2 / 2}))
    assert half / full == pytest.approx(0.5, abs=1e-3)


def test_creep_starts_at_90_percent_and_grows_by_the_decade():
    clay = CLAY | {"cv": 0.848 * 16, "secondary_index": 0.01}  # 90% in one year
    creep = [settled(level_ground((clay, 4), settlement={"years": t})).result.greatest.secondary for t in (0.9, 100)]
    assert creep == pytest.approx([0, 4 * 0.01 / 2 * 2])


def test_drawn_fill_loads_as_its_weight_does():
    points = [[-50, 0], [-15, 0], [-5, 5], [5, 5], [15, 0], [50, 0]]
    loads = [(-15, -5, [0, 100]), (-5, 5, 100), (5, 15, [100, 0])]
    at = {"at": [-20, -9, 0]}
    loaded = level_ground(
        (CLAY, 6), loads=[dict(zip(("from", "to", "pressure"), each, strict=True)) for each in loads], settlement=at
    )
    drawn = slope.Project(
        units="SI",
        soils={"fill": FILL | {"modulus": 500}, "clay": CLAY},
        ground={"points": points, "soil": "fill", "bottom": -6, "strata": [{"soil": "clay", "top": 0}]},
        settlement=at | {"fill": "fill"},
    )
    assert totals(drawn) == pytest.approx(totals(loaded), rel=1e-4)


def test_a_line_load_keeps_its_force_and_live_loads_can_be_left_out():
    project = level_ground((CLAY, 6), loads=[{"at": 3, "force": [5, -70], "live": True}])
    assert added_force(project, -50, 50) == pytest.approx(70)
    assert totals(project.with_values({"settlement.live_loads": False})) == [0]
    with_traffic = WALL.with_values({"wall.traffic": 12})
    assert min(np.subtract(totals(with_traffic), totals(WALL))) > 0.003
    assert totals(with_traffic.with_values({"settlement.live_loads": False})) == totals(WALL)


def test_the_net_pressure_under_a_wall_is_less_what_was_dug_out():
    project = WALL.with_values({"wall.embedment": 1, "wall.undercut": {"soil": "firm", "depth": 0.5}})
    _, base, behind = strips_of(project)
    swap = 0.5 * (21 - 19)
    assert base == pytest.approx([0, 4.2, 201.6 - 19 + swap, 38.4 - 19 + swap], abs=0.05)
    assert behind[2:] == pytest.approx([120 - 19] * 2)


@pytest.mark.parametrize(
    ("keys", "area"),
    [
        ({"wall.layers.length": 2.4}, 6 * 15),  # only part of the base presses
        ({"wall.tiers": [{"offset": 2, "height": 3, "layers": WALL.to_dict()["wall"]["layers"]}]}, 129),
        ({"wall.back_to_back": {"width": 12}}, 6 * 12),
    ],
)
def test_a_wall_adds_its_weight_and_no_more(keys, area):
    assert added_force(WALL.with_values(keys), -5, 15) == pytest.approx(20 * area, rel=1e-4)


def test_a_battered_wall_counts_its_overhang_once():
    project = WALL.with_values({"wall.batter": 20})
    (base,) = settled(project).result._loaded.bases
    thrust = next(step.value for step in base.steps[0].inputs if step.symbol == "V") - 20 * 6 * 4.2
    assert added_force(project, -5, 15) == pytest.approx(20 * (90 - 18 * math.tan(math.radians(20))) + thrust, rel=1e-4)


def test_a_wall_settles_the_same_when_mirrored_moved_or_given_its_ground():
    embedded = WALL.with_values({"wall.embedment": 0.5, "settlement.at": [-2, 0, 2.1, 15], "soils.sand.modulus": 2e4})
    expected = totals(embedded)
    moved = {"wall.at": [1000, 250], "wall.faces": "right", "water.points": [[0, 247]]}
    moved["settlement.at"] = [1002, 1000, 997.9, 985]
    assert totals(embedded.with_values(moved)) == pytest.approx(expected, rel=1e-4)
    on_grade = embedded.with_values({"wall.embedment": 0})
    data = on_grade.to_dict()
    strata = data["wall"].pop("strata")
    del data["wall"]["foundation_soil"], data["wall"]["embedment"]
    data["ground"] = {"points": [[-30, 0], [40, 0]], "soil": "sand", "bottom": -9, "strata": strata}
    assert totals(slope.Project(**data)) == pytest.approx(totals(on_grade), rel=1e-4)


def test_a_reinforced_slope_loads_as_an_embankment():
    data = WALL.to_dict()
    data["reinforced_slope"] = data.pop("wall") | {"angle": 45}
    assert strips_of(slope.Project(**data))[1] == pytest.approx([0, 6, 0, 120], abs=1e-4)


def test_feet_give_what_metres_do():
    foot, psf = 0.3048, 0.0478802589
    sand = {"unit_weight": 18, "friction_angle": 30, "hough_index": 60}
    clay = CLAY | {"cv": 2, "secondary_index": 0.01}
    metric = level_ground((sand, 2), (clay, 4), settlement={"years": 20})
    pcf = {"unit_weight": 18 * foot / psf}
    beds = (sand | pcf, 2 / foot), (clay | pcf | {"cv": 2 / foot**2}, 4 / foot)
    imperial = level_ground(*beds, pressure=100 / psf, settlement={"years": 20}, units="US")
    assert np.multiply(settled(imperial).result.greatest, foot) == pytest.approx(
        settled(metric).result.greatest, rel=1e-4
    )


def test_the_working_comes_to_the_total():
    clay = CLAY | {"cv": 9, "secondary_index": 0.01, "modulus": 9000}
    result = settled(level_ground((ELASTIC, 1), (clay, 2), (clay | {"cv": 3}, 2), settlement={"years": 9})).result
    steps = {step.symbol: step.value for step in result.working}
    assert [steps[symbol] for symbol in ("S_e", "S_c", "S_s", "S")] == pytest.approx(result.greatest[1:])
    assert min(result.greatest[1:]) > 0


def test_the_profile_finds_the_peak_under_a_narrow_load():
    loads = [{"from": 11.1, "to": 12.3, "pressure": [0, 200]}]
    profile = level_ground((CLAY, 6), loads=loads, settlement={"at": None})
    dense = profile.with_values({"settlement.at": np.linspace(11, 13, 81).tolist()})
    assert max(totals(profile)) == pytest.approx(max(totals(dense)), rel=5e-3)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"soils.clay.void_ratio": None}, "soils.clay.void_ratio: is needed with compression_index"),
        ({"soils.clay.recompression_index": None}, "recompression_index: is needed with an ocr above 1"),
        ({"soils.clay.preconsolidation": 90}, "cannot stand beside ocr"),
        ({"soils.clay.secondary_index": 0.01}, "soils.clay.cv: is needed"),
        ({"soils.sand.poisson_ratio": 0.3}, "soils.sand.modulus: is needed"),
        ({"settlement.fill": ["fill"]}, "settlement.fill: is for a drawn section"),
    ],
)
def test_keys_that_do_not_fit_are_refused(keys, words):
    with pytest.raises(slope.ProjectError, match=words):
        WALL.with_values(keys)


def test_a_section_needs_something_new_and_points_within_it():
    with pytest.raises(slope.ProjectError, match=r"settlement\.fill: is needed"):
        level_ground((CLAY, 5), loads=[])
    with pytest.raises(slope.ProjectError, match=r"settlement\.at: 60 lies outside"):
        level_ground((CLAY, 5), settlement={"at": [60]})


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (WALL.with_values({"wall.layers.length": 1.5}), "outside the base"),
        (level_ground((CLAY | {"unit_weight": 9}, 5), water={"points": [[0, 0]]}), "no effective stress"),
        (level_ground((FILL, 1), (CLAY, 1), (CLAY, 3), settlement={"fill": "s1"}), "lies on the new fill"),
        (level_ground((FILL | {"drains": False}, 1), (CLAY | {"cv": 1}, 3)), "drains at neither face"),
        (level_ground((FILL, 3)), "No soil of the ground has a modulus"),
    ],
)
def test_what_cannot_be_worked_out_never_passes(project, words):
    (check,) = settled(project.with_values({"settlement.limit": 1.0})).checks
    assert not check.passed
    assert words in check.reason
    assert words in " ".join(settled(project).warnings)


def test_doubts_are_warned_of():
    assert settled(WALL).warnings == ()
    assert "no firm bottom" in settled(WALL.with_values({"soils.firm.modulus": 9e4})).warnings[0]
    early = {"soils.clay.cv": 1, "settlement.years": 0.1, "settlement.limit": 0.05}
    assert "but goes on to 0.095" in settled(WALL.with_values(early)).warnings[0]


def sound_wall(**keys):
    values = {"wall.layers.length": 4.5, "products.grid.design_strength": 60, "settlement.at": [0, 4.5]}
    return WALL.with_values(values | {"soils.clay.cohesion": 150, "soils.sand.friction_angle": 36} | keys)


def test_the_limit_decides_the_verdict():
    loose, tight = (slope.analyze(sound_wall(**{"settlement.limit": limit})) for limit in (0.2, 0.02))
    assert (loose.passed, tight.passed, tight.governs) == (True, False, "settlement")
    assert "against 20.0 mm allowed" in str(headline(tight))
    data = tight.to_dict()["settlement"]
    assert list(data["points"][0]) == ["x", "immediate", "consolidation", "secondary", "total"]
    assert data["rigid_soils"] == ["sand", "firm"]
    assert "settlement" not in slope.analyze(sound_wall(settlement=None)).to_dict()


def job(distance, **keys):
    low = {"name": "low", "distance": distance, "set": {"wall.height": 3}}
    return sound_wall(stations=[{"name": "high", "distance": 0}, low], **keys)


@pytest.mark.parametrize(
    ("keys", "limit"),
    [
        ({}, 200),
        ({"wall.facing.kind": "panel"}, 100),
        ({"wall.facing.kind": "wire"}, 50),
        ({"settlement.differential_limit": 500}, 500),
    ],
)
def test_stations_are_compared_at_the_face_against_the_facings_limit(keys, limit):
    fall = totals(sound_wall())[0] - totals(sound_wall(**{"wall.height": 3}))[0]
    result = slope.analyze(job(150 * fall, **keys))
    (between,) = result.station_checks
    assert (between.check.value, between.check.required) == pytest.approx((150, limit))
    assert all(run.passed for run in result.runs)
    assert result.passed == (limit < 150)


def test_stations_without_a_distance_are_warned_of():
    result = slope.analyze(job(None))
    assert result.station_checks == ()
    assert "not checked at station low" in result.warnings[-1]


def test_a_sweep_has_a_column_of_settlement():
    rows = slope.sweep(sound_wall(), {"soils.clay.void_ratio": [0.9, 2.8]}, workers=1)
    assert rows[0]["settlement"] == pytest.approx(2 * rows[1]["settlement"])


def test_a_section_with_no_structure_has_a_report(tmp_path):
    circle = {"name": "circle", "method": "bishop", "circle": {"center": [0, 3], "radius": 6}}
    loads = [{"from": 0, "to": 9, "pressure": 50}]
    result = slope.analyze(level_ground((CLAY, 5), loads=loads, analyses=[circle], settlement={"limit": 0.01}))
    page = slope.write_report(result, tmp_path / "report.html").read_text(encoding="utf-8")
    assert "over the limit of 10.0 mm" in page


def test_pore_pressures_at_points_act_as_the_line_that_they_follow():
    points = [[x, y, 9.81 * -y] for x in (-50, 50) for y in (0, -5)]
    by_points, by_line = (level_ground((CLAY, 5), water=each) for each in ({"pressures": points}, {"points": [[0, 0]]}))
    assert totals(by_points) == pytest.approx(totals(by_line), rel=1e-5)


def test_the_commands_show_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    job(10, **{"soils.clay.cv": 2, "settlement.limit": 0.2}).save("job.toml")
    assert invoke(["run", "job.toml", "--json", "--explain", "--out", "out", "--plot-format", "svg"]) == 0
    point = json.loads(capsys.readouterr().out)["runs"][0]["settlement"]["points"][0]
    assert sum(row["consolidation"] for row in point["sublayers"]) == pytest.approx(point["total"])
    written = {path.name for path in (tmp_path / "out").iterdir()}
    assert {f"settlement-{name}.svg" for name in ("profile", "time", "stations")} <= written
    with open("out/settlement.csv", encoding="utf-8-sig") as file:
        assert float(next(csv.DictReader(file))["total"]) == point["total"]
    assert invoke(["report", "job.toml"]) == 0
    assert "differential-settlement" in capsys.readouterr().out
    assert "within the limit of 200.0 mm" in (tmp_path / "job.html").read_text(encoding="utf-8")
