"""Nothing that the visitor entered is lost to Back, a slow line or a restart."""

import json
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import thermo
from hxlab.cases import Case
from hxlab.views import STUDIES

pytestmark = pytest.mark.slow

PATIENCE = 60


def until(condition, pause):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        pause()


class Line:
    """The page's connection, which can keep messages back and deliver them all at once."""

    def __init__(self, page):
        self.page = page
        self.waiting = {}
        self.endings = []
        page.route_web_socket("**/_stcore/stream", self._connect)
        page.reload()

    def _connect(self, browser):
        self.ends = {"browser": browser, "server": browser.connect_to_server()}
        browser.on_message(lambda message: self._pass("server", message))
        self.ends["server"].on_message(lambda message: self._pass("browser", message))

    def _pass(self, end, message):
        if end == "browser" and (said := ForwardMsg.FromString(message)).HasField(
            "script_finished"
        ):
            self.endings.append(said.script_finished)
        if end in self.waiting:
            self.waiting[end].append(message)
        else:
            self.ends[end].send(message)

    def delay_to(self, end):
        self.waiting[end] = []

    def deliver_to(self, end):
        while self.waiting[end]:
            self.ends[end].send(self.waiting[end].pop(0))
        del self.waiting[end]

    def await_run(self):
        """Until the server has finished one more run, whether or not the browser has heard."""
        ending = ForwardMsg.FINISHED_SUCCESSFULLY
        until(
            lambda: ending in self.endings,
            lambda: self.page.evaluate("new Promise(requestAnimationFrame)"),
        )
        self.endings.remove(ending)

    def await_held(self, end, count):
        """Until it holds back this many requests, or the whole answer to one more."""
        if end == "browser":
            return self.await_run()
        return until(
            lambda: len(self.waiting[end]) >= count,
            lambda: self.page.evaluate("new Promise(requestAnimationFrame)"),
        )


def on_a_line(student):
    line = Line(student.page)
    line.await_run()
    student.settle()
    return line


def click_link(student, name):
    student.page.get_by_role("link", name=name).first.click()


def expect_page(student, route, **query):
    expect(student.page.locator("h1")).to_have_text(STUDIES[route].question)
    student.expect_query(**query)
    assert urlsplit(student.page.url).path == f"/{route}"


def expect_home(student):
    expect(student.page.locator("h1")).to_have_text("Heat Exchanger Lab")
    student.settle()


def test_back_and_forward_pass_through_another_models_page(visit):
    case = {"preset": "variant-4", "water_velocity": "1.7"}
    student = visit("oil_cooler_design?preset=variant-4&water_velocity=1.7")
    entries = student.page.evaluate("history.length")
    click_link(student, "Spiral")
    expect_page(student, "spiral", preset="emulsion-heater")
    assert student.page.evaluate("history.length") == entries + 1
    student.type("Gap, mm", "12,5")
    student.expect_query(gap="0.0125")

    def gap_boxes(text):
        """To be counted, since the old box and the new one stand together during a redraw."""
        return student.field("Gap, mm").and_(student.page.locator(f'[value="{text}"]'))

    student.page.go_back()
    expect(gap_boxes("12,5")).to_have_count(0)
    student.page.go_back()
    expect_page(student, "oil_cooler_design", **case)
    expect(student.field("Water velocity, m/s")).to_have_value("1.7")
    student.page.go_forward()
    expect_page(student, "spiral", preset="emulsion-heater")
    student.page.go_forward()
    expect(gap_boxes("12.5")).to_have_count(1)


def test_back_and_forward_pass_through_the_home_page(visit):
    student = visit("spiral?gap=0.0125&lang=en")
    click_link(student, "Home")
    expect_home(student)
    click_link(student, "Boiler house")
    expect_page(student, "boiler_house", preset="regime-1", lang="en")

    student.page.go_back()
    expect_home(student)
    assert student.query() == {"lang": "en"}
    student.page.go_back()
    expect_page(student, "spiral", gap="0.0125")
    student.page.go_forward()
    expect_home(student)
    student.page.go_forward()
    expect_page(student, "boiler_house", preset="regime-1")


def test_one_back_returns_from_the_carried_loads(visit):
    student = visit("heat_loads?industrial_heating=1e7")
    click_link(student, "Carry these loads")
    expect_page(student, "boiler_house", water_load="23448500")
    student.page.go_back()
    expect_page(student, "heat_loads", industrial_heating="10000000")
    student.page.go_forward()
    expect_page(student, "boiler_house", water_load="23448500", load_4="4693420")


def as_frames_are_asked_for(target, action, delay=0):
    """Touch a slider, and act before Streamlit has sent what it gathers in one instant."""
    target.evaluate(f"""target => {{
        const slider = document.querySelector(".hx-slider input[name=oil_in]");
        for (const type of ["pointerdown", "pointerup"]) slider.dispatchEvent(new Event(type));
        setTimeout(() => {action}, {delay});
    }}""")


def test_a_request_for_frames_does_not_follow_a_link_out(visit):
    student = visit("cooling_ratio")
    student.drawing()
    link = student.page.get_by_role("link", name="Water velocity").first
    as_frames_are_asked_for(link, "target.click()")
    expect_page(student, "water_velocity")


def test_a_fold_clicked_as_frames_are_asked_for_opens(visit):
    student = visit("cooling_ratio")
    student.drawing()
    fold = student.page.locator("summary").filter(has_text="Geometry")
    as_frames_are_asked_for(fold, "target.click()")
    expect(student.field("Tube bore, mm")).to_be_visible()


def test_back_pressed_as_frames_are_asked_for_shows_the_last_page(visit):
    student = visit("spiral?gap=0.0125")
    click_link(student, "Home")
    click_link(student, "Cooling ratio")
    expect_page(student, "cooling_ratio")
    for delay in (0, 1, 2, 4, 8, 16, 32, 64):
        expect(student.slider("oil_in")).to_be_visible()
        as_frames_are_asked_for(student.main, "history.go(-2)", delay)
        expect_page(student, "spiral", gap="0.0125")
        assert student.drawing()
        student.page.evaluate("history.go(2)")
        expect_page(student, "cooling_ratio")


def test_each_regime_keeps_its_carried_load_and_its_temperatures(visit):
    student = visit("heat_loads?industrial_heating=1e7")
    click_link(student, "Carry these loads")
    expect_page(student, "boiler_house", water_load="23448500")
    steam = student.query()["process_steam"]
    student.unfold("Loads")
    student.type("Network supply, °C", "140")
    student.expect_query(supply_temperature="140")

    student.choose("Preset", "IV: summer")
    expect(student.field("Network load, MW")).to_have_value("4.69342")
    expect(student.field("Network supply, °C")).to_have_value("70")
    student.expect_query(preset="regime-4", process_steam=steam)
    student.choose("Preset", "I: design winter")
    student.expect_query(preset="regime-1", water_load="23448500", supply_temperature="140")


def select_cell(student, column, row):
    """Click the first column of a row, or the strip that adds one, and walk to the column."""
    grid = student.page.get_by_test_id("stDataFrame")
    expect(grid.get_by_test_id("glide-cell-1-0")).to_be_attached()
    grid.click(position={"x": 70, "y": 52 + 35 * row}, delay=50)
    for passed in range(column + 1):
        if passed:
            student.page.keyboard.press("ArrowRight")
        cell = grid.get_by_test_id(f"glide-cell-{passed + 1}-{row}")
        expect(cell).to_have_attribute("aria-selected", "true")


def type_over_cell(student, text, then=None):
    editor = student.page.locator("#portal textarea")
    student.page.keyboard.press(text[0])
    expect(editor).to_be_focused()
    editor.fill(text)
    if then:
        editor.press(then)
        expect(editor).to_have_count(0)


def buildings(student):
    return json.loads(student.query().get("buildings", "[{}]"))


def expect_building(student, row, **cells):
    student.page.wait_for_url(
        lambda _url: any(
            cells.items() <= building.items() for building in buildings(student)[row : row + 1]
        )
    )
    student.settle()


def test_a_new_building_is_typed_with_tab_between_its_cells(visit):
    student = visit("heat_loads")
    select_cell(student, 0, 5)
    cells = {"name": "Depot", "count": 3, "volume": 5000, "indoor": 16, "ventilation": 0.5}
    for column, (name, value) in enumerate(cells.items(), start=2):
        type_over_cell(student, str(value), then="Tab")
        if name in ("name", "count"):
            expect(student.main.get_by_test_id("stAlert")).to_contain_text("row 6: Volume")
        else:
            expect_building(student, 5, **{name: value})
        expect(student.page.get_by_test_id(f"glide-cell-{column}-5")).to_be_focused()
    *others, added = buildings(student)
    assert others == Case.start("heat-loads").value("buildings")
    assert cells.items() <= added.items()


def test_edits_made_before_the_last_was_answered_are_all_kept(visit):
    student = visit("cooling_ratio")
    line = on_a_line(student)
    line.delay_to("browser")
    edits = {"Cooling ratio": "2,2", "Oil inlet, °C": "57", "Water inlet, °C": "30"}
    for label, text in edits.items():
        student.type(label, text)
        line.await_run()
    line.deliver_to("browser")
    student.expect_query(cooling_ratio="2.2", oil_in="57", water_in="30")
    for label, text in edits.items():
        expect(student.field(label)).to_have_value(text)


def test_edits_that_reach_the_server_together_are_all_kept(visit):
    student = visit("cooling_ratio")
    line = on_a_line(student)
    line.delay_to("server")
    student.type("Cooling ratio", "2,2")
    student.type("Oil inlet, °C", "57")
    student.type("Water inlet, °C", "30")
    line.deliver_to("server")
    student.expect_query(cooling_ratio="2.2", oil_in="57", water_in="30")


def test_fields_of_the_last_preset_do_not_leak_into_the_next(visit):
    student = visit("cooling_ratio?cooling_ratio=1.9")
    line = on_a_line(student)
    line.delay_to("browser")
    student.choose("Preset", Case.start("oil-cooler").model.presets["m-540"].title)
    line.await_run()
    student.type("Water inlet, °C", "28")
    line.await_run()
    line.deliver_to("browser")
    student.expect_query(water_in="28")
    assert student.query() == {"preset": "m-540", "water_in": "28"}


def test_a_link_clicked_straight_after_an_edit_keeps_it(visit):
    student = visit("cooling_ratio")
    line = on_a_line(student)
    line.delay_to("server")
    student.field("Cooling ratio").fill("2,2")
    click_link(student, "Water velocity")
    line.deliver_to("server")
    expect_page(student, "water_velocity", cooling_ratio="2.2")
    student.page.go_back()
    expect_page(student, "cooling_ratio", cooling_ratio="2.2")


def test_a_link_clicked_straight_after_a_slider_keeps_its_value(visit):
    student = visit("cooling_ratio")
    line = on_a_line(student)
    student.grab("cooling_ratio", 0.99)
    line.delay_to("server")
    value = student.stop("cooling_ratio")
    student.page.mouse.up()
    click_link(student, "Water velocity")
    line.deliver_to("server")
    expect_page(student, "water_velocity", cooling_ratio=f"{value:g}")


def test_a_slider_crossed_after_clicking_a_link_does_not_call_the_page_back(visit):
    student = visit("cooling_ratio")
    line = on_a_line(student)
    student.drawing()
    line.delay_to("server")
    click_link(student, "Water velocity")
    student.slider("oil_in").hover()
    line.deliver_to("server")
    expect_page(student, "water_velocity", preset="mb-63-90")
    student.grab("water_velocity")


def test_loads_carried_straight_after_an_edit_are_the_new_ones(visit):
    student = visit("heat_loads")
    line = on_a_line(student)
    line.delay_to("browser")
    student.field("Industrial heating and ventilation, MW").fill("10")
    click_link(student, "Carry these loads")
    line.deliver_to("browser")
    expect_page(student, "boiler_house", water_load="23448500")


def test_a_cell_left_by_clicking_a_link_is_kept(visit):
    student = visit("heat_loads")
    select_cell(student, 2, 0)
    type_over_cell(student, "12345")
    click_link(student, "Boiler house")
    expect_page(student, "boiler_house")
    student.page.go_back()
    expect_building(student, 0, volume=12345)


def test_a_slider_moved_while_the_server_is_away_counts(visit, dashboard):
    student = visit(f"{dashboard.address}/cooling_ratio?water_in=30")
    student.drawing()
    dashboard.restart_under(student, meanwhile=lambda: student.slider("oil_in").press("ArrowRight"))
    student.expect_query(water_in="30", oil_in="56")


def test_the_first_edit_after_a_restart_counts(visit, dashboard):
    typist, chooser, pinner, dragger = students = [
        visit(f"{dashboard.address}/cooling_ratio?oil_in=57") for _ in range(4)
    ]
    for student in (typist, chooser):
        student.type("Cooling ratio", "3,0")
        student.expect_query(cooling_ratio="3")
    typist.unfold("Geometry")
    expect(typist.field("Tube bore, mm")).to_be_visible()
    typist.settle()
    builder = visit(f"{dashboard.address}/heat_loads")
    select_cell(builder, 2, 0)
    type_over_cell(builder, "12345", then="Enter")
    expect_building(builder, 0, volume=12345)

    dashboard.restart_under(*students, builder)

    typist.type("Tube bore, mm", "13")
    typist.expect_query(cooling_ratio="3", oil_in="57", tube_id="0.013")
    expect(typist.field("Tube bore, mm")).to_be_focused()
    chooser.choose("Preset", Case.start("oil-cooler").model.presets["m-540"].title)
    chooser.expect_query(preset="m-540")
    assert chooser.query() == {"preset": "m-540"}
    pinner.page.get_by_role("button", name="Pin as baseline").click()
    pinner.expect_query(**{"baseline.oil_in": "57"})
    dragger.grab("water_in")
    dragger.point_at("water_in", 0)
    dragger.page.mouse.up()
    dragger.expect_query(oil_in="57", water_in="5")
    select_cell(builder, 2, 2)
    type_over_cell(builder, "777", then="Enter")
    expect_building(builder, 2, volume=777)
    assert buildings(builder)[0]["volume"] == 12345


@pytest.mark.parametrize("dragged", [True, False])
@pytest.mark.parametrize("end", ["server", "browser"])
def test_back_straight_after_an_edit_abandons_it_everywhere(visit, end, dragged):
    student = visit("cooling_ratio?water_in=18.5")
    line = on_a_line(student)
    student.type("Oil inlet, °C", "57")
    line.await_run()
    student.expect_query(oil_in="57")
    line.delay_to(end)
    if dragged:
        student.grab("water_in", 0.6)
        student.page.mouse.up()
    else:
        student.type("Water inlet, °C", "29")
    line.await_held(end, 1)
    student.page.go_back()
    line.await_held(end, 2)
    line.deliver_to(end)
    expect_abandoned(student)


def test_a_release_that_back_has_overtaken_does_not_count(visit):
    student = visit("cooling_ratio?water_in=18.5")
    line = on_a_line(student)
    student.type("Oil inlet, °C", "57")
    line.await_run()
    student.expect_query(oil_in="57")
    student.grab("water_in", 0.6)
    line.delay_to("server")
    student.page.mouse.up()
    line.await_held("server", 1)
    (release,) = line.waiting.pop("server")
    student.page.go_back()
    line.await_run()
    expect(student.slider("water_in")).to_have_attribute("aria-valuetext", "18.5 °C")
    line.ends["server"].send(release)
    line.await_run()
    expect_abandoned(student)


def expect_abandoned(student):
    for label, text in {"Oil inlet, °C": "55", "Water inlet, °C": "18.5"}.items():
        box = student.field(label).and_(student.page.locator(f'[value="{text}"]'))
        expect(box).to_have_count(1)
    student.settle()
    expect(student.field("Cooling ratio")).to_have_count(1)
    expect(student.slider("water_in")).to_have_attribute("aria-valuetext", "18.5 °C")
    expect(student.page.locator(".hx-stale")).to_have_count(0)
    student.type("Cooling ratio", "2,2")
    student.expect_query(cooling_ratio="2.2")
    assert student.query() == {"preset": "mb-63-90", "water_in": "18.5", "cooling_ratio": "2.2"}


@pytest.mark.parametrize("name", ["cooling_ratio", "oil_flow"])
def test_a_held_slider_goes_on_with_a_case_that_arrives_meanwhile(visit, name):
    student = visit("cooling_ratio?cooling_ratio=1.37")
    line = on_a_line(student)
    student.drawing()
    line.delay_to("browser")
    student.choose("Preset", Case.start("oil-cooler").model.presets["m-540"].title)
    line.await_run()
    student.point_at(name, 0.7)
    student.page.mouse.down()
    line.deliver_to("browser")
    student.expect_query(preset="m-540")
    expect(student.slider(name)).to_have_attribute("data-ready", "true")
    student.point_at(name, 0.6)
    value = student.stop(name) * Case.start("oil-cooler").model.inputs[name].unit.scale
    area = thermo.solve("oil-cooler", "m-540", **{name: value}).area
    expect(student.values.first).to_have_text(f"{area:.4g} m²")
