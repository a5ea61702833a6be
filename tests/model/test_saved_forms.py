"""A project file means the same however it was saved or typed."""

import re
import unicodedata

import pytest

from tests.samples import WALL_TEXT, edited

TEXT = edited(WALL_TEXT, 'title = "', 'title = "Côte d’Azur – ')


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(loaded, encoding, line_end):
    assert loaded(TEXT.replace("\n", line_end).encode(encoding)) == loaded(TEXT)


def test_a_windows_code_page_is_read_with_a_warning(loaded):
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        project = loaded(TEXT.encode("cp1252"))
    assert project == loaded(TEXT)


@pytest.mark.parametrize(
    ("title", "page"),
    [
        ("Подпорная стена у ПК 12", 1251),
        ("ГЛИНА", 1251),
        ("Підпірна стіна №2", 1251),
        ("補強土壁の安定計算 表", 932),  # the last letter ends in the byte of a backslash
        ("粘土", 932),
        ("加筋土挡墙", 936),
        ("粘土", 936),
        ("보강토 옹벽", 949),
        ("加勁擋土牆", 950),
        ("Größe, créée à l’été", 1252),
        ("d’Azur", 1252),
        ("Fundação, 20 kN/m³ ± 1°", 1252),
        ("Väg på Öland", 1252),
    ],
)
def test_the_code_page_is_found_and_named(loaded, title, page):
    with pytest.warns(UnicodeWarning, match=f"Windows-{page}"):
        assert loaded(re.sub("title = .*", f'title = "{title}"', WALL_TEXT).encode(f"cp{page}")).title == title


def test_one_stray_byte_does_not_spoil_the_rest(loaded):
    with pytest.warns(UnicodeWarning):
        project = loaded(TEXT.encode() + "# 35°".encode("cp1252"))
    assert project.title.startswith("Côte d’Azur")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('units = "US"', 'Units = "us"'),
        ("[wall]", "[WALL]"),
        ("[soils.site]", "[Soils.site]"),
        ("friction_angle = 35", "Friction-Angle = 35"),
        ('kind = "geotextile"', 'kind = " Geotextile "'),
        ('retained_soil = "site"', 'retained_soil = "Site"'),
        ("height = 20", "height\u00a0=\u00a020.0"),
    ],
)
def test_other_spellings(loaded, old, new):
    assert loaded(edited(TEXT, old, new)) == loaded(TEXT)


def test_names_with_accents_and_spaces_in_either_form_of_unicode(loaded):
    name = "argile à silex"
    text = re.sub('"site"', f'"{unicodedata.normalize("NFD", name)}"', edited(TEXT, "[soils.site]", f"[soils.{name}]"))
    project = loaded(text, "mur d'été 2.toml")
    assert project.wall.retained_soil == name
    assert project.soils[name].friction_angle == 28


def test_text_in_quotes_is_never_mended(loaded):
    title = "a = True, 3\u00a0m, \u22125 # [0,5, 2,5]"
    assert loaded(re.sub("title = .*", f'title = "{title}"', TEXT)).title == title


def test_a_word_processors_minus_sign(loaded):
    assert loaded(TEXT + "[water]\npoints = [[0, \u22125]]\nphreatic = False").water.points == ((0, -5),)
