"""The live page in headless Chromium, for the tests, the benchmark and the manual's picture."""

import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

from playwright.sync_api import Browser, Locator, Page, sync_playwright

from slope._cli.project_files import write_starter
from slope._live.server import LiveServer

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE_MS = 600_000  # the first run compiles the solver

_OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


@contextmanager
def serving(file: Path | None, port: int = 0) -> Iterator[LiveServer]:
    """A server on a thread of this process."""
    server = LiveServer(file, port, write_starter)
    thread = Thread(target=server.listen)
    thread.start()
    while thread.is_alive() and not server.started:
        time.sleep(0.01)
    try:
        yield server
    finally:
        server.should_exit = True
        thread.join()


@contextmanager
def browser() -> Iterator[Browser]:
    """The system's Chromium, with no network."""
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=_OFFLINE)


def wait_until(page: Page, standing: str = "current") -> None:
    """Wait for the page's numbers to be "current", "provisional", "invalid" or "lost"."""
    page.wait_for_selector(f"body[data-standing={standing}]", state="attached", timeout=PATIENCE_MS)


def handle(page: Page, label: str) -> Locator:
    """The dot whose label starts so."""
    return page.locator(f'.handle[aria-label^="{label}"]')


def grab(page: Page, label: str) -> tuple[float, float]:
    """Press the mouse on a dot, and return where that is."""
    box = handle(page, label).bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    return x, y
