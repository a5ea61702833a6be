"""Points from CSV and xlsx, as spreadsheets save them."""

import numpy as np
import openpyxl
import pytest
import shapely

import slope
from slope._reading.text_files import file_notes
from slope._section.build import cross_section
from tests.samples import soil_areas

POINTS = [(-20, 0), (0, 0.25), (12.5, 6.125), (1400.75, 8.5)]
CLEAN = "x,y\n-20,0\n0,0.25\n12.5,6.125\n1400.75,8.5\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
PROJECT = """
units = "SI"
soils.clay = {{ unit_weight = 19, cohesion = 30 }}
ground = {{ points = [[-20, 0], [0, 0], [10, 5], [30, 5]], soil = "clay", bottom = -10 }}
water.points = '{}'
"""


@pytest.fixture
def points(tmp_path, loaded):
    def read(content, name="line.csv"):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(loaded(PROJECT.format(name)).water.points)

    return read


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        EUROPEAN,
        "sep=;\n" + EUROPEAN.replace("1400", "1.400"),
        "Survey of 3 May, north side\n\n" + CLEAN.replace("\n0,", "\n,\n\n0,") + ",\n",
        CLEAN.removeprefix("x,y\n"),
        CLEAN.removeprefix("x,y\n").replace(",", "   "),
        CLEAN.replace("x,y", " Offset , ELEVATION ").replace("1400.75", '"1,400.75"'),
        CLEAN.replace("x,y", "x,y\nm,m").replace("-", "\u2212"),
        "Point,Y,X\n" + "".join(f"P{at},{y},{x}\n" for at, (x, y) in enumerate(POINTS)),
        "Point,x,y\n" + "".join(f"# {at},{x},{y}\n" for at, (x, y) in enumerate(POINTS)),
        CLEAN.replace("x,y", "Sta.,Elev. (m AOD)"),
        CLEAN.replace("x,y", "# x,y").replace("\n0,", "\n# checked twice, in May\n# 0,0.2\n0,"),
        CLEAN.replace("x,y", "Chainage,Ground level").replace("0.25", "0.25,toe"),
        "Station,Elev\n-0+20,0\n0+00,0.25\n0+12.5,6.125\n14+00.75,8.5\n",
        "Ch;RL\n-0+020;0\nK0+000;0,25\n0+012,5;6,125\n1+400,75;8,5\n",
        "Station,Offset,Elevation\n" + "".join(f"1+250,{x},{y}\n" for x, y in POINTS),
        "X,Y,Z,Distance\n" + "".join(f"{500 + 0.6 * x},{800 + 0.8 * x},{y},{x}\n" for x, y in POINTS),
        "X,Y,Z\n" + "".join(f"{x},{y},0\n" for x, y in POINTS),
        "x,y,note\n" + "".join(f'{x},{y},"two\nlines, of text"\n' for x, y in POINTS),
        "x,y,note\n" + "".join(f'{x},{y},6" pipe\n' for x, y in POINTS),
        "x,y,note\n" + "".join(f"{x},{y},max\n" for x, y in POINTS),
        CLEAN.replace("x,y", "x（m）,y（m）").replace("-20", "－２０"),
        CLEAN.replace("x,y", "x,y\n-,m"),
        f"```csv\n{CLEAN}```\n",
        CLEAN + "Total,14.875\n",
        CLEAN.replace("x,y", "x,y,note") + "348.3,3.719,Average\n1400.75,8.5,Max\n",
    ],
)
def test_every_form_gives_the_same_points(points, content):
    assert points(content) == POINTS


def test_a_heading_with_a_unit_is_converted(points):
    assert np.array(points(CLEAN.replace("x,y", "x (ft),y [mm]"))) == pytest.approx(np.array(POINTS) * (0.3048, 0.001))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x,y\n0,0\n12,5,6,1\n", "line 3: has 4 cells under 2 headings; a decimal comma needs semicolons"),
        ("x;y\n0;0,5\n1.234;6\n", "line 3, column x: '1.234' may mean 1234 or 1.234"),
        ("x,y\n0,0\n5,\n", "line 3, column y: is empty"),
        ("x,y\n0,#DIV/0!\n", "line 2, column y: '#DIV/0!' is not a number"),
        ("x,y\n0,NaN\n", "line 2, column y: 'NaN' is not a number"),
        ("x,y,z\n0,1,2\n", "has both 'y' and 'z'"),
        ("X,Y,Hoehe\n0,1,2\n", "has both 'Y' and 'Hoehe'"),
        ("X,Y,P\n0,0,5\n4,3,5\n8,6,9\n12,9,9\n", "has both 'Y' and 'P'"),
        ("Easting,Northing,Elevation\n0,1,2\n", "has eastings"),
        ("Distance,Depth\n0,1\n", "needs a column headed y"),
        ("Distance,Depth below ground level\n0,1\n", "needs a column headed y"),
        ("Distance,Water level bgl\n0,1\n", "needs a column headed y"),
        ("Distance,Staff height\n0,1\n", "needs a column headed y"),
        ("X,Northing,Z\n0,0,5\n7,7,6\n", "has northings"),
        ("Stn,Easting,Northing,Level\n1,0,0,5\n2,7,7,6\n3,9,9,6\n", "has a 'Stn' that goes up in ones"),
        ("Station,Run,RL\n101,0,5\n102,7,6\n103,20,6\n", "has a 'Station' that goes up in ones"),
        ("x,z\n0,1\n10,-9999\n20,3\n", "line 3, column z: -9999 usually marks a missing value"),
        ("Offset,Ground level,Clay\n0,1,0\n", "needs a column headed y"),
        ("x,y\n0,100\n10,101\n20,102\n30,303\n", "line 5: is the sum of the rows above"),
        ("x,y\n0+050,0\n1+50,1\n", "line 3, column x: '1+50' does not show how long a station is"),
        ("x,y\n0+10,0\n1+05,1\n", "line 3, column x: '1+05' does not show how long a station is"),
        ('x,y,note\n0,0,"old\n5,1,x\n9,2,y', "line 2: has a quote that is not closed"),
        ('x,y,note\n0,0,"old\n5,1,x\n9,2,6"\n12,2,z\n', "line 2: has a quote that is not closed"),
        ('note,x,y\n"old,0,0\nx,5,1\n6",9,2\nz,12,2\n', "line 2: has a quote that is not closed"),
        ("x,y\n0,0\n#REF!,1\n", "line 3, column x: '#REF!' is not a number"),
        ("x (yd),y\n0,1\n", "has a column in 'yd'"),
        ("x,y\n", "has no rows"),
        (b"PK\x03\x04 cut short", "is not a workbook that can be read"),
    ],
)
def test_an_unclear_table_is_refused_with_its_line(points, content, message):
    with pytest.raises(slope.ProjectError) as caught:
        points(content)
    assert f"line.csv: {message}" in str(caught.value)


def test_a_workbook_with_a_title_and_a_sheet_of_notes(points, tmp_path):
    workbook(tmp_path / "b.xlsx", Notes=[["Surveyed in May"]], Data=[["Section A"], [], ["X", "Y"], *POINTS])
    assert points(None, "b.xlsx") == POINTS


def test_one_of_two_sheets_must_be_named(points, tmp_path):
    workbook(tmp_path / "b.xlsx", A=[["x", "y"], (0, 1)], B=[["x", "y"], *POINTS])
    assert points(None, "b.xlsx#b") == POINTS
    with pytest.raises(slope.ProjectError, match="more than one sheet"):
        points(None, "b.xlsx")


def test_a_formula_with_no_saved_value_is_refused(points, tmp_path):
    workbook(tmp_path / "b.xlsx", A=[["x", "y"], (0, 1), (1, "=B2+1")])
    with pytest.raises(slope.ProjectError, match="line 3: has a formula"):
        points(None, "b.xlsx")


def test_round_numbers_that_add_up_by_chance_are_points(points):
    assert points("x,y\n0,0\n10,0\n20,5\n30,5\n")[-1] == (30, 5)


def test_a_formula_in_a_spare_column_or_sheet_does_no_harm(points, tmp_path):
    workbook(tmp_path / "b.xlsx", A=[["x", "y", "grade"], *[(*each, "=1/2") for each in POINTS]], B=[["=A!A2"]])
    assert points(None, "B.XLSX#a") == POINTS


def test_a_sheet_as_it_is_laid_out_for_print(loaded, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["Section A"], ["Offset", None, "Level"], [None, None, "(m)"], [0, None, 3], [10], [25, None, 4]):
        sheet.append(row)
    for cells in ("A1:C1", "A2:B3", "A4:B4", "A5:B5", "A6:B6", "C4:C5"):
        sheet.merge_cells(cells)
    sheet.row_dimensions[5].hidden = True
    book.save(tmp_path / "b.xlsx")
    project = loaded(PROJECT.format("b.xlsx"))
    assert project.water.points == ((0, 3), (10, 3), (25, 4))
    assert "hidden rows were read like the rest (line 5)" in file_notes(project._inputs)[0]


def test_one_column_for_each_boundary(loaded, tmp_path):
    (tmp_path / "a.csv").write_text("Section 3\nSta,Ground,Top of clay (mm),GWL\n0,5,2000,1\n10,5,,2\n20,9,4000,3\n")
    project = loaded("""
        units = "SI"
        soils = { fill.unit_weight = 20, fill.cohesion = 20, clay.unit_weight = 19, clay.cohesion = 30 }
        water.points = { file = "a.csv", y = "gwl" }
        [ground]
        points = { file = "a.csv", x = "Sta", y = "Ground" }
        soil = "fill"
        bottom = 0
        strata = [{ soil = "clay", top = { File = "a.csv", X = "sta", Y = "top of clay" } }]
    """)
    assert soil_areas(project) == pytest.approx({"fill": 120 - 60, "clay": 60})
    assert project.water.points == ((0, 1), (10, 2), (20, 3))
    notes = file_notes(project._inputs)
    assert "a.csv: read x from 'Sta' and y from 'Ground', and not 'Top of clay (mm)' and 'GWL'." in notes
    assert "a.csv: left out line 4 for having no 'Top of clay (mm)'." in notes


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('file = "a.csv", y = "Level"', "has no column headed 'Level'; its headings are 'x' and 'y'"),
        ('file = "a.csv", x = "y", y = "Y"', "would give both x and y from 'y'"),
        ('file = "a.csv", z = "y"', "water.points.z: unknown key"),
        ('x = "x"', "water.points.file"),
        ('file = "a.dxf#A", x = "x"', "water.points: a drawing has no columns"),
    ],
)
def test_columns_that_are_named_wrongly(refused, tmp_path, keys, message):
    (tmp_path / "a.csv").write_text(CLEAN)
    assert message in refused(PROJECT.format("?").replace("'?'", f"{{ {keys} }}"))


def test_pressures_from_named_columns(loaded, tmp_path):
    (tmp_path / "a.csv").write_text("Node,X,Y,Z,h,PWP (Pa)\n1,-20,-10,0,9,9e4\n2,30,-10,0,9,8e4\n3,5,5,0,9,0\n")
    for given in ('"a.csv"', '{ file = "a.csv", x = "X", y = "Y", u = "PWP" }'):
        project = loaded(PROJECT.format("?").replace("points = '?'", f"pressures = {given}"))
        assert project.water.pressures == ((-20, -10, 90), (30, -10, 80), (5, 5, 0))


def test_a_ground_line_and_a_stratum_each_at_the_limit():
    xs = np.linspace(0, 100, 10_000)
    top = np.column_stack([xs, 10 + np.sin(xs * np.pi / 10)])
    ground = {"points": top, "soil": "a", "bottom": 0, "strata": [{"soil": "b", "top": top - (0, 4)}]}
    keys = {"units": "SI", "soils": dict.fromkeys("ab", {"unit_weight": 19, "cohesion": 30})}
    project = slope.Project(**keys, ground=ground)
    assert soil_areas(slope.Project.from_dict(project.to_dict())) == pytest.approx({"a": 400, "b": 600})
    with pytest.raises(slope.ProjectError, match="ground.points.*10001.*10000"):
        slope.Project(**keys, ground=ground | {"points": [*top.tolist(), [101, 10]]})


@pytest.mark.parametrize("start", [-20, 0])
def test_a_ditch_that_is_surveyed_every_centimetre_keeps_its_shape(start):
    xs = np.linspace(0, 10, 1001)
    line = [[start - 0.001, 5], *np.column_stack([xs, 5 - 2 * np.sin(xs * np.pi / 10)]).tolist(), [30, 5]]
    soils = {"a": {"unit_weight": 19, "cohesion": 30}}
    project = slope.Project(units="SI", soils=soils, ground={"points": line, "soil": "a", "bottom": 0})
    assert np.interp([2.5, 5], *cross_section(project).ground.T) == pytest.approx([5 - 2**0.5, 3])


def test_a_path_as_typed_on_windows(points, tmp_path):
    (tmp_path / "levé 2").mkdir()
    (tmp_path / "levé 2" / "Line.CSV").write_text(CLEAN)
    assert points(None, "levé 2\\line.csv") == POINTS


def test_strata_share_out_the_ground():
    soil = {"unit_weight": 19, "cohesion": 30}
    strata = [{"soil": "b", "top": 2.5}, {"soil": "c", "top": [[0, -4], [10, -2]]}]
    ground = {"points": [[30, 5], [10, 5], [0, 0], [-20, 0]], "soil": "a", "bottom": -10, "strata": strata}
    project = slope.Project(units="SI", soils=dict.fromkeys("abc", soil), ground=ground)
    areas = {region.soil: shapely.Polygon(region.points).area for region in project.regions}
    top, lowest = 2.5 * (20 + 25) / 2, 20 * 6 + 10 * 7 + 20 * 8
    assert areas == pytest.approx({"a": top, "b": 500 + 5 * (20 + 30) / 2 - top - lowest, "c": lowest})


@pytest.mark.parametrize(
    "title", ["All dimensions in feet", "Units: ft", "Units,FT", "# Survey (ft)", "Levels in ft NAVD 88", "Units: mm"]
)
def test_a_title_that_states_another_unit_is_refused(points, title):
    with pytest.raises(slope.ProjectError, match="line 1.*would be read in m; set `units`"):
        points(f"{title}\n{CLEAN}")


@pytest.mark.parametrize(
    "title", ["In metres", "Wall 20 feet high", "Survey in Ft. Worth", "Date (mm/dd/yy)", "Foot of slope"]
)
def test_a_title_that_states_no_other_unit_is_passed_over(points, title):
    assert points(f"{title}\n{CLEAN}") == POINTS


def test_a_unit_in_a_title_is_settled_by_the_key_or_the_headings(points, loaded, tmp_path):
    assert points("In feet\n" + CLEAN.replace("x,y", "x (m),y (m)")) == POINTS
    workbook(tmp_path / "a.xlsx", Survey=[["Job", 2417, "All dimensions in feet"], ["x", "y"], *POINTS])
    with pytest.raises(slope.ProjectError, match=r'cell C1.*file = "a.xlsx", units = "ft"'):
        points(None, "a.xlsx")
    for unit, scale in (("ft", 0.3048), ("m", 1)):
        project = loaded(PROJECT.replace("'{}'", "{}").format(f'{{ file = "a.xlsx", units = "{unit}" }}'))
        assert np.array(project.water.points) == pytest.approx(np.array(POINTS) * scale)


@pytest.mark.parametrize(
    ("xs", "extent"),
    [((20, -5), "from x = -5 to -20 and from x = 20 to 30"), ((-25, 20), "from x = 20 to 30"), ((-20, 30), "")],
)
def test_a_stratum_that_is_extended_is_noted(loaded, tmp_path, xs, extent):
    (tmp_path / "a.csv").write_text("x,y\n{},-2\n{},-3\n".format(*xs))
    project = loaded("""
        units = "SI"
        soils = { clay = { unit_weight = 19, cohesion = 30 }, sand = { unit_weight = 19, friction_angle = 30 } }
        [ground]
        points = [[-20, 0], [0, 0], [10, 5], [30, 5]]
        soil = "sand"
        bottom = -10
        strata = [{ soil = "clay", top = "a.csv" }]
    """)
    assert file_notes(project._inputs) == [f"a.csv: extended the top of 'clay' level, {extent}."] * bool(extent)


@pytest.mark.parametrize(
    "heading",
    [
        "Elev (ft) NAVD88",
        "Elevation ft NAVD 88",
        "Elev_ft_NAVD88",
        "Level feet (NAVD88)",
        "Level [ft] (existing)",
        "Level (ft MSL) in May",
        "Level in feet above datum",
    ],
)
def test_a_unit_within_a_heading_is_converted(points, heading):
    assert np.array(points(CLEAN.replace("x,y", f'x (m),"{heading}"'))) == pytest.approx(np.array(POINTS) * (1, 0.3048))


@pytest.mark.parametrize("heading", ["Level at 5 ft (existing)", "Level in MSL", "Level near Ft Worth"])
def test_a_word_within_a_heading_is_not_always_its_unit(points, heading):
    assert points(CLEAN.replace("x,y", f"x,{heading}")) == POINTS


@pytest.mark.parametrize("header", ["Sta,Elev (ft)", "Sta,Elev (NAVD88)"])
def test_the_key_gives_the_unit_of_every_column_that_states_none(loaded, tmp_path, header):
    (tmp_path / "a.csv").write_text(CLEAN.replace("x,y", header))
    project = loaded(PROJECT.replace("'{}'", "{}").format('{ file = "a.csv", units = "ft" }'))
    assert np.array(project.water.points) == pytest.approx(np.array(POINTS) * 0.3048)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Station,Elevation (ft)\n0+00,1\n0+50,2\n", "'Station' states no unit and would be read in m"),
        ("x,y\nft,-\n0,1\n50,2\n", "'y' states no unit and would be read in m"),
        ("x,y,Units\n0,1,ft\n50,2,ft\n", "line 2: says 'ft'"),
        ("x,y\n# in feet\n0,1\n50,2\n", "line 2: says '# in feet'"),
        ("x,y,,All dimensions in feet\n0,1\n50,2\n", "line 1: says 'All dimensions in feet'"),
        ("x;y\n0;1\n50;2;;Levels in feet\n", "line 3: says 'Levels in feet'"),
    ],
)
def test_another_unit_is_refused_wherever_it_is_stated(points, content, message):
    with pytest.raises(slope.ProjectError, match=message):
        points(content)


def test_a_survey_code_is_no_unit(points):
    assert points("x,y,Code\n" + "".join(f"{x},{y},FT\n" for x, y in POINTS)) == POINTS


def styled(path, cell, **style):
    book = openpyxl.Workbook()
    for row in (["x", "y", "rod"], *[(*point, 1) for point in POINTS]):
        book.active.append(row)
    for name, value in style.items():
        setattr(book.active[cell], name, value)
    book.save(path)


@pytest.mark.parametrize("shown", ['0.00" ft"', r"0.0\'", r"#,##0\ \m\m;[Red]-0", 'General" feet"'])
def test_a_unit_that_a_number_format_shows(points, tmp_path, shown):
    styled(tmp_path / "a.xlsx", "B3", number_format=shown)
    with pytest.raises(slope.ProjectError, match="cell B3.*would be read in m"):
        points(None, "a.xlsx")
    for cell, harmless in (("C3", shown), ("B3", '0.00" m"')):
        styled(tmp_path / "a.xlsx", cell, number_format=harmless)
        assert points(None, "a.xlsx") == POINTS


def test_a_number_that_is_struck_out_is_noted(loaded, tmp_path):
    styled(tmp_path / "a.xlsx", "B3", font=openpyxl.styles.Font(strike=True))
    notes = file_notes(loaded(PROJECT.format("a.xlsx"))._inputs)
    assert "struck-out numbers were read like the rest (line 3)" in notes[0]


@pytest.fixture
def pressures(loaded, tmp_path):
    def read(header, values=(90, 80, 0), keys=""):
        (tmp_path / "a.csv").write_text("{}\n-20,-10,{}\n30,-10,{}\n5,5,{}\n".format(header, *values))
        project = loaded(PROJECT.format("?").replace("points = '?'", f'pressures = {{ file = "a.csv"{keys} }}'))
        return [u for *_, u in project.water.pressures]

    return read


@pytest.mark.parametrize("heading", ["u (lb/ft2)", "PWP (psf) final"])
def test_pressures_in_pounds(pressures, heading):
    psf = 0.45359237 * 9.80665 / 0.3048**2 / 1000
    assert pressures(f"x,y,{heading}", keys=f', u = "{heading}"') == pytest.approx([90 * psf, 80 * psf, 0])


@pytest.mark.parametrize(
    ("header", "keys"), [("Pressures in psf\nx,y,u", ""), ("x (ft),y (ft),u", ""), ("x,y,u", ', units = "ft"')]
)
def test_a_pressure_whose_unit_is_in_doubt_is_refused(pressures, header, keys):
    with pytest.raises(slope.ProjectError, match="would be read in kPa"):
        pressures(header, keys=keys)


def test_pressures_with_compression_negative_are_not_a_dry_slope(pressures):
    with pytest.raises(slope.ProjectError, match="only negative pore pressures"):
        pressures("x,y,u", (-90, -80, 0))
    assert pressures("x,y,u", (90, 80, -20)) == [90, 80, -20]
    assert pressures("x,y,u", (0, 0, 0)) == [0, 0, 0]


def test_numbers_that_only_look_suspect_are_read(points):
    assert points("x,y\n0,-990\n10,-999\n") == [(0, -990), (10, -999)]
    assert points("Sta,Elev\n1,5\n2,6\n3,6\n") == [(1, 5), (2, 6), (3, 6)]
    assert points("Sta (m),Rod,Elev\n1,2,5\n2,1,6\n3,1,6\n") == [(1, 5), (2, 6), (3, 6)]


def test_a_depth_that_is_named_as_y_is_noted(loaded, tmp_path):
    (tmp_path / "a.csv").write_text(CLEAN.replace("x,y", "x,Depth"))
    project = loaded(PROJECT.replace("'{}'", "{}").format('{ file = "a.csv", y = "Depth" }'))
    assert "a.csv: read 'Depth' as an elevation, with y upward, and not as a depth." in file_notes(project._inputs)
