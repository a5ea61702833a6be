"""A screenshot of the live page."""

from pathlib import Path

from validation.live_page import browser, handle, serving, wait_until


def live_page(project: Path, picture: Path) -> None:
    with browser() as chromium, serving(project) as server:
        page = chromium.new_page(viewport={"width": 1440, "height": 760}, device_scale_factor=1.25)
        page.goto(server.address)
        wait_until(page)
        handle(page, "Layer at 14.5").click()
        page.screenshot(path=picture)
