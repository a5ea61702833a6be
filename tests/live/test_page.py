"""The page as a user drives it, in headless Chromium."""

import json
import re
import tomllib
from threading import Event

import pytest
from playwright.sync_api import expect

import slope
from slope._analysis.jobs import analyze_job
from slope._cli import invoke
from slope._errors import Cancelled
from slope._model.keys import keys_of
from tests.samples import WALL_TEXT, edited
from validation.live_page import CHROMIUM, PATIENCE_MS, browser, grab, handle, serving, wait_until

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not installed")
expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def chromium():
    with browser() as chromium:
        yield chromium


@pytest.fixture
def tab(chromium):
    """A tab in which no script may fail, and nothing may be fetched from elsewhere."""
    context = chromium.new_context(viewport={"width": 1366, "height": 700})
    context.set_default_timeout(PATIENCE_MS / 5)
    tab, faults = context.new_page(), []
    tab.on("pageerror", lambda error: faults.append(error))
    tab.on("request", lambda each: re.match("http://127.0.0.1:|data:|blob:", each.url) or faults.append(each.url))
    tab.on("dialog", lambda dialog: dialog.accept())
    yield tab
    context.close()
    assert faults == []


@pytest.fixture
def page(server, tab):
    tab.goto(server.address)
    wait_until(tab)
    return tab


def field(page, key):
    return page.locator(f'#form [name="{key}"]')


def type_in(page, key, text):
    field(page, key).fill(text)
    page.keyboard.press("Tab")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shown_values(page):
    wait_until(page)
    rows = page.locator("#verdict tbody tr:not(.indented)")
    return dict(rows.evaluate_all("rows => rows.map(row => [row.dataset.name, +row.cells[1].textContent])"))


def save(page):
    page.keyboard.press("Control+s")
    expect(page.locator("#file span")).to_have_text("saved")


def on_screen(page, x, y):
    """A point of the 20 ft wall's section, placed from two of its handles."""
    top, foot = (handle(page, f"Wall: {name}").bounding_box() for name in ("height", "embedment"))
    scale = (foot["y"] - top["y"]) / 18
    return top["x"] + top["width"] / 2 + x * scale, top["y"] + top["height"] / 2 + (20 - y) * scale


def test_drag_type_undo_save_and_reload(page, wall, capsys):
    before = shown_values(page)
    end = on_screen(page, 17.1, 10.5)
    grab(page, "Layer at 10.5")
    page.mouse.move(*end, steps=4)
    wait_until(page, "provisional")
    expect(page.locator("#stamp")).to_have_text("Provisional")
    page.mouse.up()
    expect(field(page, "wall.layers.0.length")).to_have_value("17")  # snapped
    dragged = shown_values(page)
    assert all(dragged[name] > before[name] for name in ("three-part", "sliding"))

    type_in(page, "soils.site.friction_angle", "22")
    expect(page.locator("#headline strong")).to_have_text("FAILS")
    page.keyboard.press("Control+z")
    expect(field(page, "soils.site.friction_angle")).to_have_value("28")
    assert shown_values(page) == dragged
    press(page, "Redo")
    expect(field(page, "soils.site.friction_angle")).to_have_value("22")
    assert wall.read_text(encoding="utf-8") == WALL_TEXT

    save(page)
    expected = edited(edited(WALL_TEXT, "length = 14", "length = 17"), "friction_angle = 28", "friction_angle = 22")
    assert wall.read_text(encoding="utf-8") == expected
    shown = shown_values(page)
    invoke(["run", str(wall), "--json"])
    printed = json.loads(capsys.readouterr().out)
    values = {each["label"]: each["factor_of_safety"] for each in printed["analyses"]}
    for check in printed["checks"]:
        values[check["name"]] = min(values.get(check["name"], check["value"]), check["value"])
    assert shown == pytest.approx(values, abs=0.00051)
    page.reload()
    assert shown_values(page) == shown


def test_by_keyboard_alone(page):
    page.locator("#stage").focus()
    page.keyboard.press("Tab")
    expect(handle(page, "Wall: height")).to_be_focused()
    for key in ("Enter", "2", "2", "Enter", "Escape", "Tab"):
        page.keyboard.press(key)
    expect(field(page, "wall.height")).to_have_value("22")
    expect(handle(page, "Layer at")).to_have_count(11)
    for key in ("ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(field(page, "wall.layers.0.length")).to_have_value("15")
    page.locator("[data-name=sliding] button").press("Enter")
    expect(page.locator("dialog .outcome")).to_contain_text(f"{shown_values(page)['sliding']:.3f} against 1.50")
    expect(page.locator("dialog .formula").last).to_contain_text("=")


def test_an_invalid_edit_is_shown_at_its_field_over_the_last_good_picture(page):
    picture = page.locator("#bands").inner_html()
    type_in(page, "soils.site.friction_angle", "2,5")
    wait_until(page, "invalid")
    expect(page.locator('[data-key="soils.site.friction_angle"] .error')).to_contain_text("must be a number")
    expect(page.locator("#standing")).to_contain_text("Out of date")
    assert page.locator("#bands").inner_html() == picture
    type_in(page, "soils.site.friction_angle", "28")
    wait_until(page)
    expect(page.locator("#fault")).to_be_hidden()


def test_an_older_answer_that_comes_late_is_not_shown(page):
    before, late = shown_values(page), []
    page.route("**/ask/solve", lambda route: late.append((route, route.fetch())), times=1)
    type_in(page, "wall.traffic", "900")
    while not late:
        page.wait_for_timeout(20)
    expect(page.locator("#stamp")).to_have_text("Out of date")
    press(page, "Undo")
    wait_until(page)
    with page.expect_event("requestfinished", lambda request: request.url.endswith("solve")):
        late[0][0].fulfill(response=late[0][1])
    page.wait_for_timeout(100)
    assert shown_values(page) == before


def test_a_drag_keeps_one_question_open_however_fast_the_mouse(page):
    held = []
    page.route("**/ask/drag", lambda route: held.append(route))
    x, y = grab(page, "Layer at 10.5")
    page.mouse.move(x + 60, y, steps=12)
    page.wait_for_timeout(100)
    assert len(held) == 1
    page.keyboard.press("Escape")
    page.mouse.up()
    wait_until(page)
    expect(page.locator("#file span")).to_have_text("saved")


def test_an_outside_edit_reloads_but_never_over_unsaved_work(page, wall):
    wall.write_text(edited(WALL_TEXT, "traffic = 250", "traffic = 100"), encoding="utf-8")
    expect(field(page, "wall.traffic")).to_have_value("100")
    type_in(page, "wall.traffic", "300")
    expect(page.locator("#file span")).to_have_text("unsaved")
    wall.write_text(WALL_TEXT, encoding="utf-8")
    expect(page.locator("#banners")).to_contain_text("changed outside")
    page.keyboard.press("Control+s")
    expect(page.locator("#toast")).to_contain_text("Not saved")
    assert wall.read_text(encoding="utf-8") == WALL_TEXT
    press(page, "Load the file")
    expect(field(page, "wall.traffic")).to_have_value("250")
    press(page, "Undo")
    expect(field(page, "wall.traffic")).to_have_value("300")


def test_a_change_to_a_named_table_is_solved_again(tab, server, wall, folder):
    (folder / "water.csv").write_text("-50,-30\n50,-30\n")
    wall.write_text(f'{WALL_TEXT}\n[water]\npoints = "water.csv"\n', encoding="utf-8")
    tab.goto(server.address)
    expect(tab.locator("#headline strong")).to_have_text("PASSES")
    (folder / "water.csv").write_text("Côté amont\nx,y\n-50,2\n0,2\n50,18\n", encoding="cp1252")
    expect(tab.locator("#verdict .warnings")).to_contain_text("Windows-1252")
    expect(tab.locator("#headline strong")).to_have_text("FAILS")


def test_a_lost_server_is_shown_and_loses_no_edit(tab, wall):
    with serving(wall) as server:
        port = server.listener.getsockname()[1]
        tab.goto(server.address)
        wait_until(tab)
    wait_until(tab, "lost")
    type_in(tab, "wall.height", "21")
    expect(tab.locator("#file span")).to_have_text("unsaved")
    with tab.expect_download() as download:
        press(tab, "Download a copy")
    copy = tomllib.loads(download.value.path().read_text(encoding="utf-8"))
    assert copy == tomllib.loads(edited(WALL_TEXT, "height = 20", "height = 21"))
    with serving(wall, port) as server:
        tab.goto(server.address)
        expect(field(tab, "wall.height")).to_have_value("21")
        save(tab)
    assert slope.load(wall).wall.height == 21


def test_the_map_is_read_under_the_pointer_and_a_wedge_is_drawn(page, wall):
    cells = slope.analyze(slope.load(wall)).analysis("circular").safety_map
    row, column = abs(cells.y - 8).argmin(), abs(cells.x - 20).argmin()
    page.locator("#views").get_by_text("circular").click()
    expect(page.locator("#surface-key")).to_contain_text("compound")
    page.mouse.move(*on_screen(page, cells.x[column], cells.y[row]))
    expect(page.locator("#readout b")).to_have_text(f"F = {cells.factor_of_safety[row, column]:.3f}")

    points = [on_screen(page, *point) for point in ([-17, 2], [0, -5], [14, 0], [31, 20], [31, 20])]
    press(page, "Wedge")
    for point in points:
        page.mouse.click(*point)
    expect(page.locator("#trial-note output")).to_have_text(re.compile(r"F = 1\.4[0-2]\d by Spencer"))  # 1.413
    press(page, "Keep as an analysis")
    expect(page.locator('[data-name="wedge 1"]')).to_be_visible()


def test_names_stay_text_and_a_new_name_reaches_every_use(page, wall):
    name = '<img src=x> & "so on"'
    page.locator('[data-focus="name soils.site"]').fill(name)
    page.keyboard.press("Enter")
    type_in(page, "title", name)
    expect(page.locator("#title")).to_have_text(name)
    page.click("#soils-only")
    expect(page.locator("#scale")).to_contain_text(name)
    assert page.locator("img[src=x]").count() == 0
    save(page)
    assert slope.load(wall).wall.retained_soil == name


def test_the_form_offers_every_key_of_a_table(page):
    page.locator('[data-focus="more wall"]').click()
    places = page.locator("#form [data-focus]").evaluate_all("all => all.map(each => each.dataset.focus)")
    offered = {place.split()[-1] for place in places if place.strip() != "group"}
    wanted = {f"wall.{key.name}" for key in keys_of(keys_of(slope.Project)["wall"].model).values()}
    assert wanted - offered == set()
    expect(field(page, "wall.design_life")).to_have_attribute("placeholder", "75")
    expect(page.locator('[data-key="wall.surcharge"] .unit')).to_have_text("psf")


def test_a_job_shows_one_run_and_the_verdict_of_all(tab, server, wall):
    soft = '[[scenarios]]\nname = "firm"\n[[scenarios]]\nname = "soft"\nset = { "soils.site.friction_angle" = 20 }\n'
    wall.write_text(WALL_TEXT + soft, encoding="utf-8")
    tab.goto(server.address)
    expect(tab.locator("#headline strong")).to_have_text("PASSES")
    expect(tab.locator("#job strong")).to_have_text("FAILS")
    tab.get_by_label("Scenario", exact=True).select_option("soft")
    expect(tab.locator("#headline .word")).to_have_text("FAILSsoft alone")


def test_from_a_starter_to_its_report(tab, folder):
    with serving(None) as server:
        tab.goto(server.address)
        tab.get_by_text("MSE wall, in feet").click()
        press(tab, "Create and open")
        wait_until(tab)
        type_in(tab, "wall.height", "15")
        expect(handle(tab, "Layer at")).to_have_count(7)
        factor = shown_values(tab)["three-part"]
        expect(tab.locator("#headline strong")).to_have_text("PASSES")
        save(tab)
        press(tab, "Report")
        with tab.context.expect_page() as opened:
            tab.get_by_text("Open the report").click()
        expect(opened.value.locator("body")).to_contain_text(f"{factor:.3f}")
    assert slope.load(folder / "wall.toml").wall.height == 15


def test_the_tension_map_and_the_optimiser(tab, server, wall):
    quick = 'analyses = [{ name = "circles", method = "bishop", search = "circular", surfaces = 1000 }]\n[soils.select'
    low = edited(edited(WALL_TEXT, "height = 20", "height = 9"), ", 10.5, 12.5, 14.5, 16.5, 18.5", "")
    wall.write_text(edited(low, "[soils.select", quick), encoding="utf-8")
    tab.goto(server.address)
    press(tab, "Tension map")
    expect(tab.locator("dialog .plain tr")).to_have_count(1 + 5)
    assert tab.locator("dialog img").evaluate("picture => picture.decode().then(() => picture.naturalWidth)")
    press(tab, "Close")

    press(tab, "Optimise")
    expect(tab.locator("dialog .caution")).to_contain_text("price")
    press(tab, "Close")
    tab.locator('[data-focus="more products.geotextile"]').click()
    type_in(tab, "products.geotextile.price", "0.3")
    wait_until(tab)
    save(tab)
    dear = slope.analyze(slope.load(wall)).cost
    press(tab, "Optimise")
    press(tab, "Use this layout")
    expect(tab.locator("#file span")).to_have_text("unsaved")
    save(tab)
    result = slope.analyze(slope.load(wall))
    assert (result.passed, result.cost < dear) == (True, True)


def test_new_units_reach_the_axis_and_the_banner_leads_to_their_warnings(page):
    expect(page.locator("#verdict .footnote")).to_contain_text("counts only if you set a local target")
    expect(page.locator("#axes .unit")).to_have_text("ft")
    field(page, "units").select_option("SI")
    expect(page.locator("#axes .unit")).to_have_text("m")
    warnings = page.locator("#verdict .warnings li")
    expect(warnings.filter(has_text="125").first).to_be_attached()  # no soil weighs 125 kN/m³
    wait_until(page)
    page.locator("#verdict .warnings summary").click()
    page.locator("#headline").get_by_role("button", name=f"{warnings.count()} warnings").click()
    expect(warnings.first).to_be_in_viewport()


def test_a_value_that_is_not_yet_entered_puts_the_numbers_out_of_date(page):
    before = shown_values(page)
    for key in ("Escape", "Enter"):
        field(page, "wall.traffic").fill("900")
        expect(page.locator("#stamp")).to_have_text("Out of date")
        expect(page.locator("#standing")).to_contain_text("press Enter")
        page.keyboard.press(key)
        wait_until(page)
    expect(page.locator("[data-name=sliding] .value")).not_to_have_text(f"{before['sliding']:.3f}")


def test_layers_follow_a_height_that_was_first_mistyped(page):
    for slip, height, layers in (("24,0", "24", 12), ("", "16", 8)):  # one every 2 ft, from 0.5 ft
        type_in(page, "wall.height", slip)
        wait_until(page, "invalid")
        type_in(page, "wall.height", height)
        expect(handle(page, "Layer at")).to_have_count(layers)
        expect(page.locator("#toast")).to_contain_text("Layers were added or removed")
        wait_until(page)


def test_a_drawn_surface_does_not_wait_for_the_whole_job(tab, server, wall, monkeypatch):
    started = Event()

    def endless_at_first(project, cancel, **options):
        if not started.is_set():
            started.set()
            cancel.wait()
            raise Cancelled
        return analyze_job(project, cancel=cancel, **options)

    monkeypatch.setattr("slope._live.session.analyze_job", endless_at_first)
    wall.write_text(f'{WALL_TEXT}[[scenarios]]\nname = "firm"\n', encoding="utf-8")
    tab.goto(server.address)
    wait_until(tab)
    while not started.is_set():
        tab.wait_for_timeout(20)
    press(tab, "Wedge")
    for point in ([-17, 2], [0, -5], [14, 0], [31, 20], [31, 20]):
        tab.mouse.click(*on_screen(tab, *point))
    expect(tab.locator("#trial-note output")).to_contain_text("by Spencer")
    expect(tab.locator("#job strong")).to_have_text("PASSES")
