"""A reviewer who holds only the report can rebuild the model and redo any check."""

import hashlib
import html
import math
import re
from dataclasses import replace
from functools import cache

import pytest

import slope
from slope._model.keys import keys_of, tables_of
from slope._model.project import Project
from slope._output.html import typeset
from slope._output.report import further_chapters
from slope._output.report.blocks import Chapter, Text
from slope._output.report.check_summary import check_tables, source
from slope._output.report.checks import check_parts
from slope._output.report.inputs import input_tables
from slope._output.report.key_words import key_words
from slope._output.report.page import report_html
from tests.samples import ROOT, WALL, solved

CALCULATOR = {
    **{key.__name__: lambda angle, key=key: key(math.radians(angle)) for key in (math.sin, math.cos, math.tan)},
    **{"atan": lambda ratio: math.degrees(math.atan(ratio)), "sqrt": math.sqrt, "exp": math.exp, "log10": math.log10},
    "π": math.pi,
}


@cache
def page():
    return report_html(solved("wall-20ft"))


@cache
def summary(*sample):
    return report_html(solved(*sample), "none")


def plain(markup):
    return html.unescape(re.sub("<.*?>", "", markup))


def by_hand(printed):
    arithmetic = plain(re.sub("<sup>(.*?)</sup>", r"^\1", printed))
    return eval(arithmetic.replace("×", "*").replace("−", "-").replace("^", "**"), dict(CALCULATOR))


def test_its_parts_come_in_order():
    parts = [plain(part) for part in re.findall("<h2.*?</h2>", page())]
    names = ["Verdict", "Drawing", "Inputs", "Design checks", "Global stability", "Warnings and record"]
    appendices = ["A Working", "B Each global analysis", "C Slices", "D Conventions and notes", "E The whole model"]
    assert parts == [*(f"{n} {name}" for n, name in enumerate(names, 1)), *(f"Appendix {each}" for each in appendices)]
    contents = re.search('<nav class="contents">.*?</nav>', page(), re.DOTALL)[0]
    assert re.findall('href="#(.*?)"', contents) == re.findall('<h2 id="(.*?)"', page())


def test_appendices_are_folded_chosen_or_left_out():
    assert " open>" not in page()
    chosen = report_html(solved("wall-20ft"), "model, Working")
    assert re.findall('<details class="appendix" id="appendix-(.)" open>', chosen) == ["A", "B"]
    assert "Appendix B</span> The whole model" in chosen
    assert "Appendix" not in summary("wall-20ft")
    with pytest.raises(slope.ProjectError, match="no appendix 'slice'; give all, none, or any of working"):
        report_html(solved("wall-20ft"), ["slice"])


def test_the_title_block_is_filled_in_and_stays_text():
    block = {"job": '24"</style><i>', "client": "Roads & Rail", "author": "AB", "checker": "CD", "revision": 3}
    result = solved("wall-20ft")
    text = report_html(replace(result, project=result.project.with_values({"title_block": block})), "none")
    for words in ('Job 24"</style><i>', "Client Roads & Rail", "Prepared by AB", "Checked by CD", "Revision 3"):
        assert words in plain(text)
    assert text.count("</style>") == 1


def test_the_summary_has_no_keys_and_no_more_than_four_figures():
    text = summary("wall-20ft").partition("</header>")[2].partition("Warnings and record</h2>")[0]
    text = plain(re.sub("<script.*?</script>", "", text).replace("</td>", " "))
    assert "Settlement was not checked." in text
    assert not re.findall(r"\w+_\w+", text)
    assert not [each for each in re.findall(r"\d+\.\d+", text) if len(each.replace(".", "").lstrip("0")) > 4]


def test_no_key_is_described_by_another():
    for path, model in tables_of(Project):
        for key in keys_of(model).values():
            assert not re.search("[a-z]{2}_[a-z]{2}", key_words(model, key)), f"{path}.{key.name}: add it to key_words"


def test_an_asd_check_cites_the_asd_manual_or_says_why_not():
    result = solved("wall-20ft")
    assert all(source(result, check).startswith("FHWA-NHI-00-043") for check in result.checks)
    assert source(result, replace(result.checks[0], name="lateral-squeeze")).startswith("No ASD rule was at hand")
    assert "its clause numbers are not given" in summary("wall-20ft")
    assert "00-043" not in summary("wall-steel", 1000)


def test_the_last_line_of_each_check_gives_its_value():
    table = next(check_tables(solved("wall-steel", 1000)))
    for _, _, line, value, _ in table.rows:
        assert by_hand(line.partition(" = ")[2]) == pytest.approx(float(value.text), rel=2e-3, abs=6e-4)


def test_a_further_chapter_has_its_summary_in_front_and_its_working_behind(monkeypatch):
    chapter = Chapter("Frost", [Text("In the summary.")], [Text("In the working.")])
    monkeypatch.setattr(further_chapters, "BUILDERS", [lambda _: None, lambda _: chapter])
    front, _, behind = report_html(solved("slope", 2000), "working").partition("<details")
    assert re.search(r"</span> Frost</h2>\s*<p class=\"\">In the summary", front)
    assert re.search(r"A.1</span> Frost</h3>\s*<p class=\"\">In the working", behind)


def test_it_needs_no_other_file():
    links = re.findall(r'(?:src|href)="(.{1,11})', page())
    assert len(links) > 8
    assert all(link.startswith(("data:image/", "#")) for link in links)
    assert not re.search(r"url\(|@import|<link|https?://", page())


def test_its_listing_rebuilds_the_model_and_its_hashes_are_true(tmp_path):
    listing = plain(re.search('<pre id="listing">(.*?)</pre>', page(), re.DOTALL)[1]).encode()
    (tmp_path / "again.toml").write_bytes(listing)
    assert slope.load(tmp_path / "again.toml") == slope.load(WALL)
    for content in (listing, WALL.read_bytes()):
        assert hashlib.sha256(content).hexdigest() in page()
    assert f"slope-mse {slope.__version__}" in page()
    assert str(ROOT) not in page()


def test_a_changed_project_does_not_claim_its_files_hash():
    analyses = [{"name": "misses", "method": "bishop", "circle": {"center": [0, 99], "radius": 5}}]
    changed = report_html(slope.analyze(slope.load(WALL).with_values({"analyses": analyses})))
    assert hashlib.sha256(WALL.read_bytes()).hexdigest() not in changed
    assert "the circle misses the ground" in changed


def test_every_printed_formula_gives_its_printed_value():
    lines = re.findall(r'<span>= (.*?)</span></td><td class="number strong">(.*?)</td>', page())
    assert len(lines) > 50
    for formula, value in lines:
        assert by_hand(formula) == pytest.approx(float(value), rel=1.5e-3), formula


@pytest.mark.parametrize("name", ["wall-steel", "wall-tiered"])
def test_every_symbol_is_given_or_worked_out_and_every_check_has_its_value(name):
    result, defined = solved(name, 1000), {}
    parts = list(check_parts(result, "A"))
    for part in parts:
        for working in part.workings:
            for step, origin in working.given:
                assert not step.formula or step.symbol in defined[origin.removeprefix("from ")]
            known = {id(step) for step, _ in working.given}
            for step in working.formulas:
                assert {id(each) for each in step.inputs} <= known
                assert by_hand(typeset(step.substituted)) == pytest.approx(step.value, rel=1e-3, abs=1e-3)
                known.add(id(step))
                defined.setdefault(part.number, set()).add(step.symbol)
    rows = sum(len(each.tables[-1].rows) if each.tables else 1 for part in parts for each in part.workings)
    assert rows == len(result.checks)


def test_a_layer_table_gives_the_published_working():
    (working,) = next(part for part in check_parts(solved("wall-20ft"), "A") if part.row.name == "pullout").workings
    (table,) = working.tables
    row = dict(zip(map(plain, table.head), next(row for row in table.rows if row[0] == "4.5 ft"), strict=True))
    assert [float(row["Le"]), float(row["Tmax"]), float(row["Value"].text)] == pytest.approx([11.66, 1186, 24.01], 1e-3)


def test_defaults_are_shown_with_their_units_and_marked():
    changes = {"products.geotextile.scale": None, "seismic.pga": 0.2, "water.points": [[0, -5]]}
    project = slope.load(WALL).with_values(changes)
    tables = input_tables(project, solved("wall-20ft")._section)
    rows = {(table.head[0], row[0]): (row[1].text, row[2]) for table in tables for row in table.rows}
    assert rows["Wall", "Height, with embedment"] == ("ft", ("20", ""))
    assert rows["Wall", "Batter"] == ("deg", ("0", "default"))
    assert rows["Water", "Unit weight of water"] == ("pcf", ("62.4", "default"))
    assert rows["Earthquake", "Horizontal coefficient kh, for global stability"] == ("", ("0.1", "default"))
    assert rows["Analyses (the default ones)", "Required in an earthquake"] == ("", ("1.1", "default"))


def test_a_products_default_is_the_one_that_was_used():
    steel = solved("wall-tiered", 1000)
    (products,) = (table for table in input_tables(steel.project, steel._section) if table.head[0] == "Products")
    assert next(row[2] for row in products.rows if row[0] == "Scale correction α") == ("0.8", "default")


def test_each_search_gives_its_layer_forces_and_rejections():
    text = plain(page())
    for analysis in solved("wall-20ft").analyses:
        for reason, count in analysis.surfaces_rejected.items():
            assert f"Rejected: {reason}{count:,}" in text
    assert re.search(r"2rupture\(2\.\d+, 2\.500\)3274", text)
