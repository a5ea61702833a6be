"""A drag on the live page: from the mouse to the screen, and what a long one leaves behind.

python -m validation.live_speed
"""

import gc
import statistics
import time
from collections.abc import Iterator

import psutil
from playwright.sync_api import Page

import slope
from validation.live_page import browser, grab, serving, wait_until
from validation.ressa import WALL
from validation.search_speed import Row

MOVES = 40
LONG_DRAG = 600  # moves of the mouse, one for each frame

# `repaint` gives the time from the last move of the mouse to the end of the first frame with the next map in it.
_STOPWATCH = """() => {
  let moved = 0;
  addEventListener("pointermove", (event) => { moved = event.timeStamp; }, true);
  window.expectRepaint = () => {
    window.repaint = new Promise((done) => new MutationObserver((_, observer) => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - moved)));
    }).observe(document.getElementById("bands"), { childList: true }));
  };
  const plainFetch = fetch;
  let open = 0;
  window.mostOpen = 0;
  window.fetch = (address, options) => {
    const counts = Number(address.endsWith("drag"));
    window.mostOpen = Math.max(window.mostOpen, open += counts);
    return plainFetch(address, options).finally(() => { open -= counts; });
  };
}"""


def measure() -> Iterator[Row]:
    with browser() as chromium, serving(WALL) as server:
        page = chromium.new_page(viewport={"width": 1366, "height": 700})
        page.goto(server.address)
        wait_until(page)
        page.evaluate(_STOPWATCH)
        x, y = grab(page, "Layer at 10.5")
        yield repainting(page, x, y)
        yield long_drag(page, x, y)


def _swing(step: int) -> int:
    """Pixels from the start, to and fro: layers of about 11 to 18 ft."""
    return 8 * abs((step + 5) % 16 - 8) - 24


def repainting(page: Page, x: float, y: float) -> Row:
    project = slope.load(WALL)
    repaints, runs = [], []
    for step in range(1, MOVES + 1):
        page.evaluate("expectRepaint()")
        page.mouse.move(x + _swing(step), y)
        repaints.append(page.evaluate("repaint"))
        start = time.perf_counter()
        slope.analyze(project)
        runs.append(1000 * (time.perf_counter() - start))
    repaint, run = statistics.median(repaints), statistics.median(runs)
    work = f"Dragging the 20 ft wall's layers, from mouse to screen, against one `analyze`; medians of {MOVES}"
    return (
        work,
        f"{repaint / run:.2f} times: {repaint:.0f} ms against {run:.0f} ms",
        "at most 1.5",
        repaint <= 1.5 * run,
    )


def long_drag(page: Page, x: float, y: float) -> Row:
    """The mouse waits for no answer. Memory is taken after a fifth of the drag, and at its end."""
    devtools = page.context.new_cdp_session(page)
    memory = []
    for step in range(1, LONG_DRAG + 1):
        page.mouse.move(x + _swing(step), y)
        if step in (LONG_DRAG // 5, LONG_DRAG):
            page.wait_for_timeout(2000)
            gc.collect()
            devtools.send("HeapProfiler.collectGarbage")
            memory.append((psutil.Process().memory_info().rss, devtools.send("Runtime.getHeapUsage")["usedSize"]))
    server, script = ((last - first) / 1e6 for first, last in zip(*memory, strict=True))
    most = page.evaluate("mostOpen")
    measured = f"{most} open at most; server {server:+.1f} MB, page {script:+.1f} MB"
    work = f"Requests and memory over a drag of {LONG_DRAG:,} moves"
    return work, measured, "1, and at most +5 MB each", most == 1 and max(server, script) <= 5


if __name__ == "__main__":
    for row in measure():
        print(*row, sep=" | ")
