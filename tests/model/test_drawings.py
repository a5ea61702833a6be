"""Regions from DXF, and the section back to it."""

import math
import sys

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.xclip import XClip

import slope
from slope._reading.text_files import file_notes
from tests.samples import soil_areas, solved

OUTLINE = [(-20, -10), (30, -10), (30, 5), (10, 5), (0, 0), (-20, 0)]
MILLIMETRES, METRES = 4, 6


@pytest.fixture
def drawn(tmp_path):
    """A project from a drawing that `draw` fills."""

    def project(draw, code=METRES, **keys):
        document = ezdxf.new(units=code)
        draw(document.modelspace())
        document.saveas(tmp_path / "a b.dxf")
        soils = {"glaise à silex": {"unit_weight": 19, "cohesion": 30}}
        return slope.Project(units="SI", soils=soils, drawing={"file": str(tmp_path / "a b.dxf"), **keys})

    return project


def outline(points=OUTLINE, layer="GLAISE À SILEX", close=True):
    return lambda space: space.add_lwpolyline(points, format="xyb", close=close, dxfattribs={"layer": layer})


def test_a_closed_polyline_among_other_things(drawn):
    def draw(space):
        outline()(space)
        outline([(-99, -99), (99, -99), (99, 99)], "Border")(space)
        outline([(-20, -1), (30, 2)], "GWT", close=False)(space)
        space.add_text("Section A")
        space.add_line((0, 0), (0, 20))

    project = drawn(draw, ignore=["border"], water="gwt")
    assert [(region.soil, list(region.points)) for region in project.regions] == [("glaise à silex", OUTLINE)]
    assert project.water.points == ((-20, -1), (30, 2))


def test_a_block_is_opened_where_it_is_inserted(drawn):
    def draw(space):
        outline(layer="0")(space.doc.blocks.new("SECTION"))
        space.add_blockref("SECTION", (100, 50), dxfattribs={"layer": "C-01"})

    region = drawn(draw, layers={"C-01": "glaise à silex"}).regions[0]
    assert np.array(region.points) == pytest.approx(np.array(OUTLINE) + (100, 50))


def test_an_arc_keeps_its_area(drawn):
    mound = [(-20, -10), (20, -10), (20, 0), (5, 0, math.tan(math.pi / 8)), (-5, 0), (-20, 0)]  # a quarter circle
    area = shapely.Polygon(drawn(outline(mound)).regions[0].points).area
    assert area - 400 == pytest.approx(25 * (math.pi / 2 - 1), rel=0.01)


def test_another_unit_is_converted_only_when_the_file_confirms_it(drawn):
    draw = outline([(1000 * x, 1000 * y) for x, y in OUTLINE])
    with pytest.raises(slope.ProjectError, match="drawn in mm.*set drawing.units"):
        drawn(draw, MILLIMETRES)
    assert np.array(drawn(draw, MILLIMETRES, units="mm").regions[0].points) == pytest.approx(np.array(OUTLINE))


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (outline(close=False), "is not a closed polyline"),
        (outline(layer="sand"), "layer 'sand': has a closed polyline but names no soil"),
        (lambda space: None, "has no closed polyline"),
    ],
)
def test_a_drawing_that_gives_no_section(drawn, draw, cause):
    with pytest.raises(slope.ProjectError, match=cause):
        drawn(draw)


SOILS = {name: {"unit_weight": 19, "cohesion": 30} for name in ("clay", "fill")}
BERM = [(-10, 0), (0, 0), (4, 2), (-6, 2)]
CLAY_AREA, BERM_AREA = 625, 20


@pytest.fixture
def section(tmp_path, loaded):
    """The area of each soil in a drawing, and the notes on it."""

    def areas(*drawers, keys=""):
        document = ezdxf.new(units=METRES)
        for draw in drawers:
            draw(document.modelspace())
        document.saveas(tmp_path / "a.dxf")
        soils = "".join(f"soils.{name} = {{ unit_weight = 19, cohesion = 30 }}\n" for name in SOILS)
        project = loaded(f'units = "SI"\n{soils}drawing = {{ file = "a.dxf" {keys} }}')
        return soil_areas(project), " ".join(file_notes(project._inputs))

    return areas


CLAY = outline(layer="clay")


def on(layer, **keys):
    return {"dxfattribs": {"layer": layer, **keys}}


def berm_in_block(space, inner="fill", outer="0", **keys):
    outline(BERM, inner)(space.doc.blocks.new("BERM"))
    return space.add_blockref("BERM", (0, 0), **on(outer, **keys))


def acis_region(space):
    space.add_region(**on("fill")).sab = b"ACIS BinaryFile"


def hidden(layer, how):
    return lambda space: getattr(space.doc.layers.add(layer), how)()


def hatched(points, *holes, layer="fill", kind="add_hatch"):
    def draw(space):
        fill = getattr(space, kind)(**on(layer))
        for loop in (points, *holes):
            fill.paths.add_polyline_path(loop)

    return draw


@pytest.mark.parametrize(
    ("drawers", "why"),
    [
        ([outline(BERM, "fill"), hidden("FILL", "freeze")], "frozen"),
        ([outline(BERM, "fill"), hidden("fill", "off")], "turned off"),
        ([lambda space: space.add_lwpolyline(BERM, close=True, **on("fill", invisible=1))], "invisible"),
        ([lambda space: berm_in_block(space, outer="old"), hidden("old", "freeze")], "on layer 'old', frozen"),
        ([lambda space: berm_in_block(space, outer="old"), hidden("old", "off")], "on layer 'old', turned off"),
        ([lambda space: berm_in_block(space, "0", "fill"), hidden("fill", "off")], "turned off"),
        ([lambda space: berm_in_block(space, invisible=1)], "invisible"),
        ([berm_in_block, hidden("fill", "freeze")], "frozen"),
        ([outline(BERM, "option 2"), hidden("option 2", "freeze")], "frozen"),
        ([acis_region, hidden("fill", "off")], "off"),
    ],
)
def test_what_cad_hides_is_not_soil(section, drawers, why):
    areas, notes = section(CLAY, *drawers)
    assert areas == pytest.approx({"clay": CLAY_AREA})
    assert "left out as hidden" in notes
    assert why in notes


def loose_lines(space):
    """Out of order, one backwards, one drawn twice, and with an end that misses by 2 mm."""
    for start, end in [(BERM[2], BERM[1]), (BERM[3], (-10.002, 0)), BERM[:2], BERM[2:], BERM[:2]]:
        space.add_line(start, end, **on("fill"))


def mirrored_block(space):
    inner = space.doc.blocks.new("INNER", base_point=(1, 1))
    outline([(-x / 2 + 1, y / 4 + 1) for x, y in BERM], "0")(inner)
    space.doc.blocks.new("OUTER").add_blockref("INNER", (-3, 0), **on("0", xscale=-1, yscale=2))
    space.add_blockref("OUTER", (6, 0), **on("fill", xscale=2, yscale=2))


def spline_fit(space):
    line = space.add_polyline2d([], close=True, **on("fill"))
    line.dxf.flags |= line.SPLINE_FIT_VERTICES_ADDED
    line.append_vertices([(-30, -5), (0, 40), (30, 0)], dxfattribs={"flags": 16})
    line.append_vertices(BERM, dxfattribs={"flags": 8})


@pytest.mark.parametrize(
    "drawers",
    [
        [loose_lines],
        [mirrored_block],
        [spline_fit],
        [hatched(BERM, kind="add_mpolygon")],
        [hatched(BERM)],
        [hatched(BERM), outline(BERM, "fill"), hatched(OUTLINE, layer="clay")],
        [outline(BERM, "fill"), outline(BERM[::-1], "fill")],
        [outline(BERM, "fill"), hatched([(60, 0), (62, 0), (62, 1)]), lambda space: space.add_text("A", **on("fill"))],
        [
            lambda space: space.add_lwpolyline(
                [(-x, y) for x, y in BERM], close=True, **on("fill", extrusion=(0, 0, -1))
            )
        ],
        [lambda space: space.add_polyline3d([(x, y, 7) for x, y in BERM], close=True, **on("fill"))],
    ],
)
def test_each_way_to_draw_a_region(section, drawers):
    assert section(CLAY, *drawers)[0] == pytest.approx({"clay": CLAY_AREA, "fill": BERM_AREA}, rel=2e-4)


def stretched_circle(space):
    block = space.doc.blocks.new("LENS")
    block.add_lwpolyline([(-1, 0, 1), (1, 0, 1)], format="xyb", close=True)
    space.add_blockref("LENS", (0, -5), **on("fill", xscale=4))


def array_of_blocks(space):
    space.doc.blocks.new("LENS").add_circle((0, 0), 1)
    space.add_blockref("LENS", (-10, -5), **on("fill")).grid((1, 4), (0, 5))


LENS = [(0, -5), (math.pi, -5), (math.pi, -1), (0, -1)]


@pytest.mark.parametrize(
    "drawers",
    [
        [CLAY, stretched_circle],
        [CLAY, array_of_blocks],
        [CLAY, lambda space: space.add_circle((0, -5), 2, **on("fill"))],
        [CLAY, outline(LENS, "clay"), outline(LENS, "fill")],
        [hatched(OUTLINE, LENS, layer="clay", kind="add_mpolygon"), outline(LENS, "fill")],
    ],
)
def test_each_way_to_draw_a_lens(section, drawers):
    assert section(*drawers)[0] == pytest.approx({"clay": CLAY_AREA - 4 * math.pi, "fill": 4 * math.pi}, rel=1e-3)


@pytest.mark.parametrize("radius", [3, 40, 300])
def test_an_arc_that_is_whole_in_one_region_and_in_two_parts_in_the_other(section, radius):
    """A bowl that is a quarter of a circle, in a block of clay that is far larger."""
    half, sag = radius * math.sqrt(0.5), radius * (1 - math.sqrt(0.5))
    split = (radius * math.sin(math.radians(15)), radius - sag - radius * math.cos(math.radians(15)))
    bulges = [math.tan(math.radians(angle) / 4) for angle in (90, -30, -60)]
    bowl = [(-half, 0, bulges[0]), (half, 0)]
    left, right = -9 * radius, 5 * radius
    clay = [
        (left, -radius),
        (right, -radius),
        (right, 0),
        (half, 0, bulges[1]),
        (*split, bulges[2]),
        (-half, 0),
        (left, 0),
    ]
    areas, _ = section(outline(clay, "clay"), outline(bowl, "fill"))
    assert areas["fill"] == pytest.approx(radius**2 * (math.pi / 4 - 0.5), rel=2e-3)


def external_reference(layer):
    def draw(space):
        space.doc.add_xref_def("berm.dwg", "BERM")
        space.add_blockref("BERM", (0, 0), **on(layer))

    return draw


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (acis_region, "holds the REGION"),
        (lambda space: space.add_solid(BERM, **on("fill")), "holds the SOLID"),
        (external_reference("fill"), "holds the external reference 'BERM'"),
        (
            lambda space: XClip(berm_in_block(space)).set_block_clipping_path([(-5, -1), (9, 9)]),
            "is in a clipped block",
        ),
        (lambda space: space.add_line((0, 0), (4, 2), **on("fill")), r"the line from \(0, 0\) to \(4, 2\)"),
        (hatched([(-10, 0), (0, 0), (4, 2), (-6, 2)], [(-4, 1), (-3, 1), (-3, 1.5)]), "the HATCH at .* has a hole"),
    ],
)
def test_what_cannot_be_read_on_a_soils_layer_is_refused_by_name(section, draw, cause):
    with pytest.raises(slope.ProjectError, match=f"layer 'fill': {cause}"):
        section(CLAY, draw)


def test_an_entity_of_another_program_is_refused_by_name(section, tmp_path):
    section(CLAY, lambda space: space.add_point((0, 0), **on("fill")))
    path = tmp_path / "a.dxf"
    path.write_text(path.read_text().replace("\nPOINT\n", "\nAECC_SECTION\n"))
    with pytest.raises(slope.ProjectError, match="layer 'fill': holds the AECC_SECTION"):
        slope.load(tmp_path / "project.toml")


def test_a_note_names_what_lies_on_other_layers(section):
    _, notes = section(
        CLAY, external_reference("0"), hatched(BERM, layer="berm"), outline(BERM, "x"), keys=', ignore = ["x"]'
    )
    assert notes == "a.dxf: did not read what names no soil: layer 'berm' and the external reference 'BERM'."


@pytest.mark.parametrize(("version", "encoding"), [("R2000", "cp1251"), ("R2000", "cp1252"), ("R2018", "cp1252")])
@pytest.mark.parametrize("form", ["asc", "bin"])
def test_a_cyrillic_layer_in_each_form_of_file(tmp_path, version, encoding, form):
    document = ezdxf.new(version, units=METRES)
    document.encoding = encoding
    outline(layer="Глина")(document.modelspace())
    document.saveas(tmp_path / "a.dxf", fmt=form)
    project = slope.Project(units="SI", soils={"глина": SOILS["clay"]}, drawing={"file": str(tmp_path / "a.dxf")})
    assert soil_areas(project) == pytest.approx({"глина": CLAY_AREA})


@pytest.fixture
def ground(tmp_path):
    """The project whose ground is the line on one layer."""

    def project(*drawers, code=METRES, layer="#Ground", **keys):
        document = ezdxf.new(units=code)
        for draw in drawers:
            draw(document.modelspace())
        document.saveas(tmp_path / "#1.dxf")
        points = {"file": f"{tmp_path}/#1.dxf{layer}", **keys}
        return slope.Project(units="SI", soils=SOILS, ground={"points": points, "soil": "clay", "bottom": -10})

    return project


def line(*points):
    return outline(points, "GROUND", close=False)


def test_a_ground_line_in_pieces_among_symbols(ground):
    pieces = [line((30, 5), (10, 5)), line((-20, 0), (0, 0)), line((10, 5.001), (0, 0)), line((-20, 0), (-5, 0))]
    assert soil_areas(ground(*pieces, outline(BERM, "GROUND"))) == pytest.approx({"clay": CLAY_AREA}, rel=1e-4)


def test_a_ground_line_in_millimetres(ground):
    draw = line(*[(1000 * x, 1000 * y) for x, y in OUTLINE[2:]])
    assert soil_areas(ground(draw, code=MILLIMETRES, units="mm")) == pytest.approx({"clay": CLAY_AREA})
    with pytest.raises(slope.ProjectError, match="drawn in mm.*units ="):
        ground(draw, code=MILLIMETRES)


@pytest.mark.parametrize(
    ("drawers", "layer", "cause"),
    [
        ([line((0, 0), (5, 0)), line((6, 0), (9, 3))], "#GROUND", r"holds 2 that do not join.*to \(5, 0\)"),
        ([line((0, 0), (5, 0)), hidden("GROUND", "freeze")], "#GROUND", r"is hidden \(frozen\)"),
        ([outline(layer="GROUND")], "#GROUND", "must hold one open line, and holds none"),
        ([line((0, 0), (5, 0))], "#EG", "has no line on layer 'EG'; its layers with lines are 'GROUND'"),
        ([line((0, 0), (5, 0))], "", "needs a layer after its name"),
    ],
)
def test_a_layer_that_gives_no_one_line(ground, drawers, layer, cause):
    with pytest.raises(slope.ProjectError, match=cause):
        ground(*drawers, layer=layer)


def test_the_section_and_its_surfaces_go_back_to_dxf(tmp_path):
    result = solved("slope", 2000)
    path = slope.write_dxf(result, tmp_path / "out.dxf")
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    (line,) = document.modelspace().query('LWPOLYLINE[layer=="surface-circular"]')
    assert np.array(line.get_points("xy")) == pytest.approx(np.array(result.analysis("circular").surface.points))
    again = result.project.with_values({"regions": None, "drawing": {"file": str(path)}})
    assert again.regions == result.project.regions


def test_without_the_extra_the_message_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    with pytest.raises(slope.ProjectError, match="pip install ezdxf"):
        slope.write_dxf(solved("slope", 2000), tmp_path / "out.dxf")
