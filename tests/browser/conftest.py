"""A real server on loopback, and a real Chromium."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[2]
PATIENCE = 30


@contextlib.contextmanager
def serving():
    """Start the dashboard; HXLAB_COMMAND picks an installed copy instead of the checkout."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    installed = os.environ.get("HXLAB_COMMAND")
    command = [installed] if installed else [sys.executable, "-m", "hxlab"]
    server = subprocess.Popen(
        [*command, "--port", str(port)],
        cwd=Path(installed).parent if installed else ROOT,
        env=os.environ | {"STREAMLIT_SERVER_HEADLESS": "true"},
        stdout=subprocess.DEVNULL,
    )
    try:
        deadline = time.monotonic() + PATIENCE
        while True:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            assert server.poll() is None, "the server stopped"
            assert time.monotonic() < deadline, "the server did not start"
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


@pytest.fixture(scope="session")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("no Chromium found: install it, or set CHROMIUM to its path")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session")
def server(browser):
    with serving() as address:
        yield address


@pytest.fixture
def fresh_server(browser):
    with serving() as address:
        yield address


class Visitor:
    """One browser window, used as a student would."""

    def __init__(self, page):
        self.page = page
        self.main = page.get_by_test_id("stMain")

    def settle(self):
        expect(self.page.locator("h1")).to_be_visible()
        expect(self.page.locator('[data-test-script-state="notRunning"]')).to_be_attached()
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def field(self, label):
        return self.page.get_by_role("textbox", name=label, exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label, exact=True)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()

    def unfold(self, title):
        self.page.locator("summary").filter(has_text=title).click()

    def query(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def expect_query(self, **expected):
        self.page.wait_for_url(
            lambda url: expected.items() <= dict(parse_qsl(urlsplit(url).query)).items()
        )
        self.settle()

    def drawing(self):
        """The first chart as drawn: its lines, bars, markers and labels."""
        chart = self.page.locator(".js-plotly-plot").first
        expect(chart.locator(".trace, .sankey").first).to_be_attached()
        return chart.evaluate(_DRAWING)

    def expect_redrawn(self, before):
        self.page.wait_for_function(
            f"old => ({_DRAWING})(document.querySelector('.js-plotly-plot')) !== old", arg=before
        )


_DRAWING = """chart => [...chart.querySelectorAll('.trace path, .trace text, .ytick, .sankey text')]
    .map(e => [e.getAttribute('d'), e.getAttribute('transform'), e.textContent]).join()"""


@pytest.fixture
def visit(browser, server):
    """Open a path, or a whole address, in a new browser context."""
    contexts, crashes = [], []

    def open_page(path, width=1400, locale="en-US"):
        contexts.append(
            browser.new_context(viewport={"width": width, "height": 1300}, locale=locale)
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", crashes.append)
        page.goto(path if "://" in path else f"{server}/{path}")
        visitor = Visitor(page)
        visitor.settle()
        return visitor

    yield open_page
    for context in contexts:
        context.close()
    assert crashes == []
