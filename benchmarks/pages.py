"""The four core studies in Chromium, against a bare Streamlit page with as many charts."""

import os
import shutil
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright
from release import ROOT
from serving import serving
from timing import print_machine, report

from hxlab.cases import Case
from hxlab.links import Link
from hxlab.views import STUDIES

ROUTES = ("cooling_ratio", "water_velocity", "flow_arrangement", "double_pipe")
LOADS, MOVES = 3, 9
_WATCH = f"() => {{{Path(__file__).with_name('watch.js').read_text(encoding='utf-8')}}}"
_DRAWN = """count => [...document.querySelectorAll(".js-plotly-plot, .hx-canvas")]
    .filter(chart => chart.querySelector(".trace, .hx-marks *")).length === count"""


def load(browser: Browser, address: str, charts: int) -> tuple[Page, float]:
    """With an empty browser cache, until every chart is drawn."""
    page = browser.new_context(viewport={"width": 1400, "height": 1000}).new_page()
    start = time.perf_counter()
    page.goto(address, wait_until="commit")
    page.wait_for_function(_DRAWN, arg=charts)
    return page, time.perf_counter() - start


def release_to_chart(page: Page, share: float) -> float:
    """On the bare page, from releasing its slider to the last chart painted."""
    box = page.get_by_test_id("stSlider").first.bounding_box()
    thumb = page.get_by_role("slider").first.locator("../..").bounding_box()
    assert box and thumb
    page.evaluate("seen.painted = []")
    page.mouse.move(thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + share * box["width"], thumb["y"] + thumb["height"] / 2)
    page.mouse.up()
    page.wait_for_function("seen.painted.length > 0")
    page.wait_for_timeout(600)
    return page.evaluate("seen.painted.at(-1) - seen.pointerup") / 1000


def drag(page: Page, number: int, share: float) -> tuple[float, float]:
    """From touching a slider to its frames, and from a move of the pointer to the painted chart.

    The pointer lands and presses at once, so no time is won by hovering. The last release was
    another slider's, so no frame is cached.
    """
    box = page.locator(".hx-slider input").nth(number).bounding_box()
    assert box

    def point_at(place: float) -> None:
        page.mouse.move(box["x"] + place * box["width"], box["y"] + box["height"] / 2)

    page.evaluate("seen.ready = null")
    point_at(0.5)
    page.mouse.down()
    page.wait_for_function("seen.ready", polling=50)
    ready = page.evaluate("seen.ready - seen.pointermove")
    page.wait_for_timeout(200)
    moves = []
    for place in (0.1, 0.9, 0.2, 0.8, share):
        page.evaluate("seen.painted = []")
        point_at(place)
        page.wait_for_timeout(150)
        # A move between two places without a solution changes nothing.
        moves += page.evaluate("seen.painted.slice(0, 1).map(time => time - seen.pointermove)")
    page.mouse.up()
    page.wait_for_function("!document.body.classList.contains('hx-stale')")
    page.wait_for_timeout(1000)
    return ready / 1000, median(moves) / 1000


def compare(browser: Browser, addresses: list[str], charts: int) -> None:
    """Turn about, so that both see the same machine. The first visit warms each server."""
    loads: list[list[float]] = [[], []]
    for _visit in range(LOADS + 1):
        for address, times in zip(addresses, loads, strict=True):
            page, seconds = load(browser, address, charts)
            times.append(seconds)
            page.context.close()
    ours, bare = (load(browser, address, charts)[0] for address in addresses)
    for page in (ours, bare):
        page.wait_for_timeout(1000)
        page.evaluate(_WATCH)
    shares = [0.3 + 0.4 * (4 * n % MOVES) / MOVES for n in range(MOVES)]
    turns = [
        (*drag(ours, (n + 1) % 2, share), release_to_chart(bare, share))
        for n, share in enumerate(shares)
    ]
    ready, moved, released = zip(*turns, strict=True)
    for what, own_times, bare_times, target in (
        ("First load", loads[0], loads[1], 1.3),
        ("Pointer move to painted chart", moved, released, 1 / 3),
        ("Touch to frames", ready, released, 1),
    ):
        own, least = median(own_times[1:]), median(bare_times[1:])
        report(f"{what}, {own * 1000:.0f} ms against {least * 1000:.0f}", own / least, most=target)
    for page in (ours, bare):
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
