"""The report on screen and on paper, in headless Chromium."""

import html
import json
import re
import shutil
import subprocess

import numpy as np
import pytest

import slope
from slope._output.report.page import report_html
from tests.samples import ROOT, solved, solved_job

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="chromium is not installed")

# Opens the third tab, points across its map, and leaves what it saw in the title.
USER = """<script>
addEventListener("load", () => {
  const shown = () => [...document.querySelectorAll(".panel")].filter((panel) => panel.offsetHeight);
  const seen = { before: shown().map((panel) => panel.querySelector("h3").innerText), tips: [] };
  document.querySelectorAll(".switch button")[2].click();
  seen.after = shown().map((panel) => panel.querySelector("h3").innerText);
  const picture = shown()[0].querySelector(".map img"), box = picture.getBoundingClientRect();
  for (const [across, down] of [[0.75, 0.35], [0.5, 0.52], [0.8, 0.3], [0.2, 0.2], [0.01, 0.99]]) {
    const at = { clientX: box.left + across * box.width, clientY: box.top + down * box.height };
    picture.dispatchEvent(new PointerEvent("pointermove", at));
    const tip = shown()[0].querySelector("output");
    seen.tips.push(tip.checkVisibility() ? tip.value : "");
  }
  seen.broken = [...document.images].filter((image) => !image.naturalWidth).length;
  document.title = JSON.stringify(seen);
});
</script>"""


@pytest.fixture(scope="module")
def page():
    return report_html(solved("wall-20ft"), "all")


def browse(folder, text, *options):
    (folder / "page.html").write_text(text, encoding="utf-8")
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    command = [CHROMIUM, "--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={folder}/profile", *offline]
    address = (folder / "page.html").as_uri()
    return subprocess.run([*command, *options, address], capture_output=True, check=True, timeout=120).stdout.decode()


def test_analyses_switch_and_pointing_reads_the_map(page, tmp_path):
    dom = browse(tmp_path, page.replace("</body>", f"{USER}</body>"), "--window-size=1200,900", "--dump-dom")
    seen = json.loads(html.unescape(re.search("<title>(.*)</title>", dom)[1]))
    assert (len(seen["before"]), len(seen["after"]), seen["broken"]) == (1, 1, 0)
    assert "circular search by Bishop" in seen["before"][0]
    assert "three-part search by Spencer" in seen["after"][0]
    *in_soil, in_air, outside = seen["tips"]
    grid = solved("wall-20ft").analysis("three-part").safety_map
    for tip in in_soil:
        factor, x, y = map(float, re.fullmatch(r"F = (.+) at \((.+), (.+)\) ft", tip).groups())
        reach = (grid.x[1] - grid.x[0]) / 2 + 0.005  # the point is printed to 0.01
        cells = grid.factor_of_safety[np.ix_(abs(grid.y - y) <= reach, abs(grid.x - x) <= reach)]
        assert np.abs(cells - factor).min() < 6e-4
    assert in_air.startswith("No surface")
    assert outside == ""


def printed_pages(folder, page, paper):
    sized = page.replace("</style>", f"@page {{ size: {paper}; }}</style>")
    browse(folder, sized, "--no-pdf-header-footer", f"--print-to-pdf={folder}/page.pdf")
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+)", (folder / "page.pdf").read_bytes())
    assert {round(float(box)) for box in boxes} == {{"A4": 595, "letter": 612}[paper]}
    return len(boxes)


def test_it_prints_every_analysis(page, tmp_path):
    assert 16 <= printed_pages(tmp_path, page, "A4") <= 32  # each of three analyses takes two or more, the rest ten


def test_by_default_a_wall_in_two_load_cases_prints_on_six_pages(tmp_path):
    assert printed_pages(tmp_path, report_html(solved("wall-steel", 1000)), "letter") <= 6


def test_so_does_a_wall_with_ky_settlement_and_cost(tmp_path):
    wall = slope.load(ROOT / "examples" / "job.toml").select(station="1+060", scenario="drained")
    asked = {"seismic": {"pga": 0.4, "s1": 0.3, "magnitude": 7}, "analyses.yield_acceleration": True}
    priced = {"products.strip.price": 7, "costs.facing": 150}
    result = slope.analyze(wall.with_values(asked | priced | {"analyses.surfaces": 300}), conventions=False)
    assert printed_pages(tmp_path, report_html(result), "letter") <= 6


def test_twelve_stations_in_four_scenarios_print_on_twenty_pages(tmp_path):
    assert printed_pages(tmp_path, report_html(solved_job(), "none"), "letter") <= 20


def test_nothing_is_wider_than_a4(page, tmp_path):
    measure = "<script>document.title = `${document.querySelector('main').scrollWidth}`</script></body>"
    on_paper = page.replace("@media print", "@media all").replace("@media screen", "@media print")
    narrow = on_paper.replace("<main>", '<main style="width: 180mm">').replace("</body>", measure)
    dom = browse(tmp_path, narrow, "--dump-dom")
    assert int(re.search("<title>(.*)</title>", dom)[1]) <= 181 / 25.4 * 96
