"""The four core studies in Chromium, against a bare Streamlit page with as many charts."""

import os
import shutil
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright
from serving import ROOT, serving
from timing import print_machine, report

from hxlab.cases import Case
from hxlab.links import Link
from hxlab.views import STUDIES

ROUTES = ("cooling_ratio", "water_velocity", "flow_arrangement", "double_pipe")
LOADS, MOVES = 5, 11
_WATCH = """() => {
    window.drawn = [];
    document.addEventListener("pointerup", () => { window.moved = performance.now() }, true);
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.(".trace")))
            window.drawn.push(performance.now());
    }).observe(document.body, {subtree: true, childList: true, attributeFilter: ["d"]});
}"""
_DRAWN = """count => [...document.querySelectorAll(".js-plotly-plot")]
    .filter(chart => chart.querySelector(".trace")).length === count"""


def load(browser: Browser, address: str, charts: int) -> tuple[Page, float]:
    """With an empty browser cache, until every chart is drawn."""
    page = browser.new_context(viewport={"width": 1400, "height": 1000}).new_page()
    start = time.perf_counter()
    page.goto(address, wait_until="commit")
    page.wait_for_function(_DRAWN, arg=charts)
    return page, time.perf_counter() - start


def move(page: Page, share: float) -> float:
    """From releasing the first slider, on a value that is not cached, to the last chart drawn."""
    box = page.get_by_test_id("stSlider").first.bounding_box()
    thumb = page.get_by_role("slider").first.locator("../..").bounding_box()
    assert box and thumb
    page.evaluate("window.drawn = []")
    page.mouse.move(thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + share * box["width"], thumb["y"] + thumb["height"] / 2)
    page.mouse.up()
    page.wait_for_function("window.drawn.length > 0")
    page.wait_for_timeout(600)
    return page.evaluate("window.drawn.at(-1) - window.moved") / 1000


def compare(browser: Browser, addresses: list[str], charts: int) -> None:
    """Turn about, so that both see the same machine. The first visit warms each server."""
    loads: list[list[float]] = [[], []]
    for _visit in range(LOADS + 1):
        for address, times in zip(addresses, loads, strict=True):
            page, seconds = load(browser, address, charts)
            times.append(seconds)
            page.context.close()
    pages = [load(browser, address, charts)[0] for address in addresses]
    for page in pages:
        page.wait_for_timeout(1000)
        page.evaluate(_WATCH)
    shares = [0.15 + 0.7 * (5 * n % MOVES) / MOVES for n in range(MOVES)]
    moves = list(zip(*([move(page, share) for page in pages] for share in shares), strict=True))
    for what, (ours, bare) in (("First load", loads), ("Slider to chart", moves)):
        own, least = median(ours[1:]), median(bare[1:])
        report(f"{what}, {own * 1000:.0f} ms against {least * 1000:.0f}", own / least, most=1.3)
    for page in pages:
        page.context.close()


if __name__ == "__main__":
    print_machine()
    with (
        serving(ROOT / "app.py") as (product, _),
        serving(Path(__file__).with_name("bare_page.py")) as (bare, _),
        sync_playwright() as playwright,
    ):
        chromium = playwright.chromium.launch(
            executable_path=shutil.which(os.environ.get("CHROMIUM", "chromium"))
        )
        for route in ROUTES:
            study = STUDIES[route]
            count = len(study.build(Link(Case.start(str(study.model), study.preset))).charts)
            print(f"{route}, {count} charts")
            compare(
                chromium, [f"http://{product}/{route}", f"http://{bare}/?charts={count}"], count
            )
