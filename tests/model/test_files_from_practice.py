"""Drawings and tables that are easy to misread. Each factor is that of the same section typed in as plain regions."""

import json
import shutil
import zipfile

import openpyxl
import pytest

import slope
from slope._cli import invoke
from slope._reading.text_files import file_notes
from slope._studies.cases import read_cases
from tests.samples import ROOT, SLOPE, WALL, WALL_TEXT, soil_areas

CASES = ROOT / "tests" / "model" / "cases"
LENGTH = "wall.layers.length"


@pytest.mark.parametrize(
    ("name", "factor", "note"),
    [
        ("frozen-layer", 1.150, "1 shape on layer 'fill' (frozen)"),
        ("mpolygon", 1.020, ""),
        ("open-lines", 1.602, ""),
        ("lens", 0.823, "Cut out of regions.0 (silt)"),
        ("extra-columns", 1.509, "x from 'Distance (m)' and y from 'Elevation (m)'"),
        ("total-row", 1.732, "left out line 7 as a total"),
    ],
)
def test_the_factor_of_safety_and_the_note(capsys, name, factor, note):
    assert invoke(["run", str(CASES / f"{name}.toml"), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert result["analyses"][0]["factor_of_safety"] == pytest.approx(factor, abs=0.003)
    assert note in " ".join(result["notes"])


def test_a_note_is_printed_with_the_check(capsys, tmp_path):
    assert invoke(["check", str(CASES / "frozen-layer.toml"), "--out", str(tmp_path / "a.dxf")]) == 0
    assert "Note: frozen-layer.dxf: left out as hidden" in capsys.readouterr().err


def test_a_northing_is_not_an_elevation():
    with pytest.raises(slope.ProjectError, match="'Y' may be a northing"):
        slope.load(CASES / "plan-coordinates.toml")


def cases(path):
    variants, _ = read_cases(slope.load(WALL), path)
    return [tuple(each.values()) for each in variants.make()]


def test_a_merged_cell_counts_in_each_of_its_rows():
    assert [length for _, length in cases(CASES / "merged-cells.xlsx")] == [10, 10, 10]


def test_a_label_may_start_with_a_hash():
    assert cases(CASES / "hash-labels.csv") == [("# 1", 9), ("# 2", 10), ("3", 14)]


@pytest.mark.parametrize(("name", "place"), [("stale-formula.xlsx", "cell B3"), ("open-quote.csv", "line 2")])
def test_a_table_that_would_hide_a_failing_row_is_refused(capsys, tmp_path, name, place):
    assert invoke(["sweep", str(WALL), "--cases", str(CASES / name), "--out", str(tmp_path / "a.csv"), "--strict"]) == 2
    assert place in capsys.readouterr().err


def test_a_zero_that_excel_calculated_is_a_zero(tmp_path):
    with zipfile.ZipFile(CASES / "stale-formula.xlsx") as old, zipfile.ZipFile(tmp_path / "a.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b' fullCalcOnLoad="1"', b""))
    assert cases(tmp_path / "a.xlsx") == [("a", 600), ("b", 0)]


@pytest.mark.parametrize(
    ("body", "labels"),
    [
        ("A,9\nB,10\nTotal,19\n", ["A", "B"]),
        ("effective,9\ndrained,9\ntotal,10\n", ["effective", "drained", "total"]),
        ("#1,9\n# as built, in May\n#2\n# north,10\n", ["#1", "#2", "# north"]),
    ],
)
def test_totals_and_comments_among_cases(tmp_path, body, labels):
    (tmp_path / "a.csv").write_text(f"wall no,{LENGTH}\n{body}")
    assert [label for label, _ in cases(tmp_path / "a.csv")] == labels


def test_a_row_of_units_is_checked_and_is_no_case(tmp_path):
    (tmp_path / "a.csv").write_text(f"station,{LENGTH}\n,ft\nA,14\n")
    assert cases(tmp_path / "a.csv") == [("A", 14)]
    (tmp_path / "a.csv").write_text(f"station,{LENGTH}\n,(m)\nA,4\n")
    with pytest.raises(slope.ProjectError, match="the project gives this key in ft"):
        cases(tmp_path / "a.csv")


def test_a_crest_from_a_table_and_not_from_a_drawing(tmp_path):
    (tmp_path / "a.csv").write_text("x,y\n10,3\n40,3\n")
    assert slope.load(WALL).with_values({"wall.crest": tmp_path / "a.csv"}).wall.crest == ((10, 3), (40, 3))
    with pytest.raises(slope.ProjectError, match="wall.crest: is measured from the top of the face"):
        slope.load(WALL).with_values({"wall.crest": f"{CASES}/open-lines.dxf#GROUND"})


def test_a_drawing_that_an_editor_has_saved_again(tmp_path):
    text = (CASES / "mpolygon.dxf").read_text(encoding="utf-8")
    (tmp_path / "mpolygon.dxf").write_bytes(("\n" + text.replace("\n", " \r\n")).encode("utf-16"))
    shutil.copy(CASES / "mpolygon.toml", tmp_path)
    assert slope.load(tmp_path / "mpolygon.toml") == slope.load(CASES / "mpolygon.toml")


def test_a_second_table_under_the_first_is_refused(tmp_path):
    (tmp_path / "a.csv").write_text(f"station,{LENGTH}\nA,14\n\nstation,wall.height\nB,24\n")
    with pytest.raises(slope.ProjectError, match="line 4.*starts a second table"):
        cases(tmp_path / "a.csv")


def test_stations_as_a_workbook_shows_them(loaded, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Station", "Distance", LENGTH, "Remarks"], [1050, "10+50", 15, "culvert"], [1100, "11+00"]):
        book.active.append(row)
    for cell in book.active["A"]:
        cell.number_format = '0"+"00'
    book.active.merge_cells("C2:C3")
    book.save(tmp_path / "a.xlsx")
    job = loaded(f'stations = "a.xlsx"\n{WALL_TEXT}')
    read = [(each.name, each.distance, each.set) for each in job.stations]
    assert read == [("10+50", 1050, {LENGTH: 15}), ("11+00", 1100, {LENGTH: 15})]
    assert file_notes(job._inputs) == ["a.xlsx: named the stations by 'Station', and did not use 'Remarks'."]


def test_each_station_may_take_its_ground_from_its_own_column(loaded, tmp_path):
    (tmp_path / "a.csv").write_text("Offset,A,B\n0,5,5\n10,5,5\n20,9,11\n")
    job = loaded("""
        units = "SI"
        soils.clay = { unit_weight = 19, cohesion = 30 }
        ground = { points = { file = "a.csv", y = "A" }, soil = "clay", bottom = 0 }
        stations = [{ name = "A" }, { name = "B", set.ground.points = { file = "a.csv", y = "B" } }]
    """)
    (tmp_path / "a.csv").unlink()
    assert [soil_areas(job.select(station=name))["clay"] for name in "AB"] == pytest.approx([120, 130])


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def section(*regions, **keys):
    soils = {name: {"unit_weight": 19, "friction_angle": 30} for name in "abc"}
    return slope.Project(units="SI", soils=soils, regions=[{"soil": s, "points": p} for s, p in regions], **keys)


@pytest.mark.parametrize(
    ("inner", "areas"),
    [
        ([("b", box(2, 2, 8, 8)), ("a", box(4, 4, 6, 6))], {"a": 168, "b": 32}),  # a lens in a lens
        ([("b", box(2, 2, 4, 4)), ("c", box(4, 2, 9, 4))], {"a": 186, "b": 4, "c": 10}),  # two that touch
        ([("b", box(5, 8, 9, 10))], {"a": 192, "b": 8}),  # at the ground
        ([("b", box(0, 4, 20, 5))], {"a": 180, "b": 20}),  # a seam from edge to edge
    ],
)
def test_lenses_are_cut_out_in_any_order(inner, areas):
    regions = [("a", box(0, 0, 20, 10)), *inner]
    assert soil_areas(section(*regions)) == soil_areas(section(*regions[::-1])) == pytest.approx(areas)


def test_a_lens_under_a_wall():
    wall = {"height": 4, "reinforced_soil": "c", "retained_soil": "c"}
    wall["layers"] = [{"product": "grid", "length": 3, "first": 0.2, "every": 0.6}]
    products = {"grid": {"kind": "geogrid", "design_strength": 30}}
    project = section(("a", box(-20, -10, 20, 0)), ("b", box(-2, -4, 4, -2)), wall=wall, products=products)
    assert soil_areas(project) == pytest.approx({"a": 388, "b": 12, "c": 80})


@pytest.mark.parametrize("other", [box(0, 0, 20, 10), box(15, 5, 25, 10)])
def test_a_true_overlap_beside_a_lens_is_still_refused_by_its_own_number(other):
    with pytest.raises(slope.ProjectError, match=r"regions.[02]: it overlaps regions.[02] "):
        section(("a", box(0, 0, 20, 10)), ("b", box(2, 2, 4, 4)), ("c", other))


def test_few_slices_draw_one_warning_which_says_what_is_done(capsys, tmp_path):
    slope.load(SLOPE).with_values({"analyses.0.slices": 3}).save(tmp_path / "a.toml")
    invoke(["check", str(tmp_path / "a.toml"), "--out", str(tmp_path / "a.dxf")])
    warnings = " ".join(capsys.readouterr().out.partition("Warnings")[2].split())
    assert warnings.count("analyses.0.slices") == 1
    assert "no fewer than 16 are ever cut" in warnings


@pytest.mark.parametrize(
    ("title", "key", "unit"), [("In metres", LENGTH, "ft"), ("Loads in kPa", "wall.traffic", "psf")]
)
def test_cases_under_a_title_in_other_units_are_refused(tmp_path, title, key, unit):
    (tmp_path / "a.csv").write_text(f"{title}\ncase,{key}\nA,12\n")
    with pytest.raises(slope.ProjectError, match=f"line 1: says '{title}'.*would be read in {unit}"):
        cases(tmp_path / "a.csv")
    for heading in (f"{key} ({unit})", f"{key}（{unit}）", "soils.site.friction_angle"):
        (tmp_path / "a.csv").write_text(f"{title}\ncase,{heading}\nA,12\n", encoding="utf-8")
        assert cases(tmp_path / "a.csv") == [("A", 12)]


def test_stations_whose_numbers_would_change_nothing_are_refused(refused, tmp_path):
    (tmp_path / "a.csv").write_text("station,H,L\n0+00,12,9\n0+50,30,21\n")
    assert "'H' and 'L' would change nothing" in refused(f'stations = "a.csv"\n{WALL_TEXT}')


def test_a_row_of_units_may_repeat_the_headings(tmp_path):
    (tmp_path / "a.csv").write_text(f"case,{LENGTH} (ft)\n,ft\nA,12\n")
    assert cases(tmp_path / "a.csv") == [("A", 12)]


def test_a_dipping_stratum_from_another_origin_is_refused():
    def section(top):
        ground = {"points": [[1000, 50], [1020, 60]], "soil": "a", "bottom": 30, "strata": [{"soil": "b", "top": top}]}
        soils = {name: {"unit_weight": 19, "friction_angle": 30} for name in "ab"}
        return slope.Project.from_dict({"units": "SI", "soils": soils, "ground": ground})

    assert section([[0, 45], [20, 45]]).regions == section(45).regions
    with pytest.raises(
        slope.ProjectError, match="ground.strata.0.top: runs from x = 0 to 20, beside the ground's 1000"
    ):
        section([[0, 45], [20, 48]])
