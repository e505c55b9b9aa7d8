"""The demo file, opened from a disk with no network."""

import json
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import thermo
from hxlab.cli import main


@pytest.fixture
def offline(browser):
    context, troubles = browser.new_context(offline=True), []

    def open_file(path):
        page = context.new_page()
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda message: troubles.append(message.text))
        page.on("request", lambda ask: ask.url == path.as_uri() or troubles.append(ask.url))
        page.goto(path.as_uri())
        expect(page.locator(".hx-marks *").first).to_be_attached()
        return page

    yield open_file
    context.close()
    assert troubles == []


def test_a_downloaded_demo_works_offline_with_three_sliders_together(visit, offline, tmp_path):
    teacher = visit("cooling_ratio?water_in=30&tab=downloads")
    with teacher.page.expect_download() as download:
        teacher.page.get_by_test_id("stDownloadButton").get_by_text("Live demo").click()
    download.value.save_as(file := tmp_path / "demo.html")
    assert file.stat().st_size < 8e6

    page = offline(file)
    expect(page.locator(".hx-value")).to_have_text(teacher.values.all_text_contents())
    expect(page.get_by_role("row", name="Water inlet")).to_contain_text("30")
    sliders, drawings = page.get_by_role("slider").all(), set()
    for slider, key in zip(sliders, ("End", "ArrowLeft", "ArrowRight"), strict=True):
        slider.press(key)
        drawings.add(page.locator(".hx-marks").inner_html())
    assert len(drawings) == 3

    back = page.get_by_role("link").get_attribute("href")
    case = {name: float(v) for name, v in parse_qsl(urlsplit(back).query) if name != "preset"}
    assert set(case) == {"water_in", "cooling_ratio", "oil_flow", "oil_in"}
    area = thermo.solve("oil-cooler", **case).area
    expect(page.locator(".hx-value").first).to_have_text(f"{area:.4g} m²")
    expect(visit(back).values).to_have_text(page.locator(".hx-value").all_text_contents())


def test_a_users_text_stays_text_in_a_demo(offline, tmp_path):
    name = "</script><b id=own>Цех $1</b> <!--"
    building = thermo.get_model("heat-loads").preset().inputs["buildings"][0] | {"name": name}
    file = tmp_path / "demo.html"
    own = f"buildings={json.dumps([building])}"
    assert not main(["report", "heat-loads", "--set", own, "--language", "uk", "-o", str(file)])
    page = offline(file)
    expect(page.get_by_role("cell", name=name)).to_be_visible()
    expect(page.locator("#own")).to_have_count(0)
