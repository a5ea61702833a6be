"""Seeded fuzzing of the readers: a damaged file is read or refused, and never gives another error."""

import io
import random
import re
import zipfile

import ezdxf
import pytest

import slope
from tests.samples import ROOT, WALL_TEXT

pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning", "error::RuntimeWarning")

ROUNDS = 60
PIECES = [
    b"",
    b"0",
    b"-1",
    b"7",
    b"1e308",
    b"1e-320",
    b"nan",
    b"inf",
    b"9" * 400,
    b"1+50",
    b"1,5",
    b"Total",
    b"x",
    b"# 1",
]
PIECES += [b'"', b",", b";", b"\n", b"\t", b"[", b"{", b"=", b"#", b".", b"(m)", b"\x00", b"\xff", b"\x94\x53", b"true"]
SECTION = (
    'units = "SI"\nsoils.clay = { unit_weight = 19, cohesion = 30 }\nsoils.fill = { unit_weight = 19, cohesion = 9 }\n'
)
GROUND = SECTION + 'ground = { points = POINTS, soil = "clay", bottom = -10 }\n'
SURVEY = (
    b'Section A\nPoint,Sta (m),Elev,Clay,Note\n# 1,0+000,0,-2,"a, b"\n2,0+020,0.5,,toe\n3,0+040,8,3,\nTotal,60,8.5,1,\n'
)
STATIONS = b'station;distance;wall.height;wall.layers.elevations\nA;0+50;20,5;"[1, 3]"\n# 2;1+00;21;\nTotal;;41,5;\n'
PRESSURES = b"x,y,u\nm,m,kPa\n0,-10,90\n40,-10,80\n20,5,0\n0,0,0\n"


def damaged(content, chance):
    """With a few of its words and signs replaced, dropped, doubled or swapped."""
    words = re.findall(rb"[\w.+-]+|.", content, re.DOTALL)
    places = [at for at, word in enumerate(words) if word != b" "]
    for at in chance.sample(places, chance.randint(1, 3)):
        words[at] = chance.choice([chance.choice(PIECES), chance.choice(PIECES), words[at] * 2, chance.choice(words)])
    return b"".join(words)


def damaged_workbook(content, chance):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            if name.endswith("sheet1.xml"):
                spot = chance.choice(list(re.finditer(rb'(?<==")[^"]*(?=")|(?<=<v>)[^<]*', part)))
                piece = chance.choice([*PIECES, b"A1:XFD1048576", b"A1:B2", b"B:B", b"ZZZ9", b"e", b"b", b"d"])
                part = part[: spot.start()] + piece + part[spot.end() :]
            new.writestr(name, part)
    return stream.getvalue()


def drawing():
    """Only the sections that hold shapes, which makes it quick to read and every change a telling one."""
    document = ezdxf.new(units=6)
    space = document.modelspace()
    clay, fill, ground = ({"layer": name} for name in ("clay", "fill", "GROUND"))
    space.add_lwpolyline([(0, 0), (40, 0), (40, 9), (20, 9, 0.1), (10, 5), (0, 5)], "xyb", close=True, dxfattribs=clay)
    document.blocks.new("LENS").add_circle((0, 0), 1)
    space.add_blockref("LENS", (10, 2), dxfattribs=fill | {"xscale": 3, "rotation": 5})
    space.add_hatch(dxfattribs=fill).paths.add_polyline_path([(25, 9), (40, 9), (40, 12)])
    space.add_arc((30, 3), 2, 0, 180, dxfattribs=fill)
    space.add_line((28, 3), (32, 3), dxfattribs=fill)
    space.add_spline([(0, 0), (10, 1), (20, 6), (30, 7)], dxfattribs=ground)
    space.add_polyline2d([(30, 7), (40, 7)], dxfattribs=ground)
    stream = io.StringIO()
    document.write(stream)
    sections = re.findall(r"  0\nSECTION\n  2\n(?:BLOCKS|ENTITIES)\n.*?ENDSEC\n", stream.getvalue(), re.DOTALL)
    return "".join(["0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1027\n0\nENDSEC\n", *sections, "0\nEOF\n"]).encode()


def damaged_drawing(content, chance):
    lines = content.split(b"\n")
    numbers = [at for at in range(1, len(lines), 2) if 10 <= int(lines[at - 1]) < 100]
    for _ in range(chance.randint(1, 3)):
        lines[chance.choice(numbers)] = chance.choice([*PIECES[1:8], b"1", b"2", b"16", b"1e9"])
    if chance.random() < 0.3:
        at = 2 * chance.randrange(len(lines) // 2)
        del lines[at : at + chance.choice([1, 2, 2, 8])]
    return b"\n".join(lines)


WORKBOOK = (ROOT / "tests" / "model" / "cases" / "merged-cells.xlsx").read_bytes()
NAMED = GROUND.replace("POINTS", '{ file = "a.csv", x = "Sta", y = "Clay" }')
TYPED = GROUND.replace("POINTS", "[[0, 0], [20, 0], [40, 8]]")
LENS = (ROOT / "tests" / "model" / "cases" / "lens.toml").read_bytes()
KINDS = {
    "survey": (GROUND.replace("POINTS", '"a.csv"'), "a.csv", SURVEY, damaged),
    "named columns": (NAMED, "a.csv", SURVEY, damaged),
    "pressures": (TYPED + 'water.pressures = "a.csv"', "a.csv", PRESSURES, damaged),
    "stations": ('stations = "a.csv"\n' + WALL_TEXT, "a.csv", STATIONS, damaged),
    "workbook": ('stations = "a.xlsx"\n' + WALL_TEXT, "a.xlsx", WORKBOOK, damaged_workbook),
    "regions": (SECTION + 'drawing.file = "a.dxf"', "a.dxf", drawing(), damaged_drawing),
    "line": (GROUND.replace("POINTS", '"a.dxf#GROUND"'), "a.dxf", drawing(), damaged_drawing),
    "project": ("", "project.toml", LENS, damaged),
}


@pytest.mark.parametrize("kind", KINDS)
def test_only_clean_refusals(tmp_path, kind):
    project, name, content, damage = KINDS[kind]
    (tmp_path / "project.toml").write_text(project, encoding="utf-8")
    (tmp_path / name).write_bytes(content)
    slope.load(tmp_path / "project.toml")
    refusals = []
    for seed in range(ROUNDS):
        (tmp_path / name).write_bytes(damage(content, random.Random(seed)))
        try:
            slope.load(tmp_path / "project.toml")
        except slope.ProjectError as error:
            refusals.append(error)
    assert 0 < len(refusals) < ROUNDS
    assert all(error.file and len(str(error)) < 1000 for error in refusals)
