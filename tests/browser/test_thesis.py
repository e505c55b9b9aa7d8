"""From a teacher's file to a Word note, and what a hosted copy must do."""

import json

import docx
import pytest
from docx.oxml.ns import qn
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

VARIANTS = (
    "Варіанти завдань\r\nВаріант;Q, кВт;oil_in_C;oil_out_C;"
    "Температура води на вході, °С;Кратність охолодження;Масло\r\n"
    "1;1000;65;40;25;2;Турбінне масло 30\r\n2;500;60;45;20;1,5;Турбінне масло 30\r\n"
    "3;багато;60;45;20;1,5;Турбінне масло 30\r\n"
)


def upload(visitor, label, name, content):
    box = visitor.page.get_by_test_id("stFileUploader").filter(has_text=label)
    box.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    )


def download(visitor, label):
    with visitor.page.expect_download() as started:
        visitor.page.get_by_test_id("stDownloadButton").get_by_text(label).click()
    return started.value.path()


def metrics(visitor):
    expect(visitor.values).to_have_count(4)
    return visitor.values.all_text_contents()


def test_from_a_file_of_variants_to_a_word_note_in_ukrainian(visit):
    student = visit("")
    student.page.get_by_role("button", name="Українська").click()
    student.page.get_by_role("link", name="Таблиця варіантів").click()
    upload(student, "Ваша таблиця", "варіанти.csv", VARIANTS.encode("windows-1251"))
    expect(student.main).to_contain_text("Вдалося розрахувати варіантів: 2 із 3")
    expect(student.main).to_contain_text("текст WINDOWS-1251 із крапками з комою")
    expect(student.main).to_contain_text("Рядок 5:")
    student.page.get_by_role("link", name="Відкрити 2").click()
    expect(student.field("Масова кратність охолодження")).to_have_value("1,5")
    expect(student.main).to_contain_text("Потрібна кількість труб — 668")
    student.type("Теплове навантаження, кВт", "620,5")
    student.expect_query(duty="620500", lang="uk")
    expect(student.main).not_to_contain_text("Потрібна кількість труб — 668")

    teacher = visit(student.page.url)
    assert metrics(teacher) == metrics(student)
    teacher.page.get_by_role("tab", name="Word").click()
    note = docx.Document(download(teacher, "Записка Word"))
    text = "".join(node.text for node in note.element.iter(qn("w:t")))
    assert all(value in text for value in metrics(student))
    assert (
        student.page.locator(".st-key-answer")
        .inner_text()
        .replace("\u00a0%", " %")
        .replace("\u2060", "")
        in text
    )
    assert f"{student.page.url.partition('?')[0]}?preset=" in text

    teacher.page.get_by_role("button", name="English").click()
    expect(teacher.field("Duty, kW")).to_have_value("620.5")
    teacher.expect_query(duty="620500", lang="en")


def test_the_browsers_language_is_the_default_and_stays_out_of_the_link(visit):
    student = visit("cooling_ratio", locale="uk-UA")
    student.type("Кратність охолодження", "багато")
    expect(student.main.get_by_test_id("stAlert")).to_contain_text("не є числом")
    student.type("Кратність охолодження", "1,8")
    student.expect_query(cooling_ratio="1.8")
    expect(visit(student.page.url).field("Cooling ratio")).to_have_value("1.8")


def test_a_case_with_its_own_fluid_is_saved_and_loaded_on_another_page(visit):
    student = visit("cooling_ratio")
    student.unfold("Case file")
    rows = "".join(
        f"{t / 4};{880 - t / 8};1900;0,13;{100 - t / 5}\n".replace(".", ",") for t in range(40, 400)
    )
    upload(
        student,
        "liquid's properties",
        "oil.csv",
        f"t, °C;density;cp;conductivity;viscosity, mPa·s\n{rows}".encode(),
    )
    student.page.get_by_role("button", name="Use it for: Oil").click()
    expect(student.main).to_contain_text("This link does not hold the uploaded table")
    student.page.wait_for_url("**uploaded-**")
    expect(student.values.first).not_to_have_text("56.23 m²")
    saved = download(student, "Save this case").read_bytes()
    assert len(json.loads(saved)["inputs"]["oil"]["density"]) == 360

    stranger = visit(student.page.url)
    expect(stranger.main).to_contain_text("depends on an uploaded table")
    expect(stranger.values.first).to_have_text("56.23 m²")

    teacher = visit("spiral")
    teacher.unfold("Case file")
    upload(teacher, "Load a case", "new.json", b'{"format": 2}')
    expect(teacher.page.get_by_test_id("stSidebar")).to_contain_text("update the program")
    upload(teacher, "Load a case", "case.json", saved)
    expect(teacher.values.first).to_have_text(metrics(student)[0])


def test_the_validation_page_leaves_the_visitors_case_alone(visit):
    student = visit("exchanger?k=777")
    student.page.get_by_role("link", name="Validation").click()
    expect(student.main).to_contain_text("Misread from a chart")
    assert student.drawing()
    student.page.get_by_role("link", name="Exchanger calculator").click()
    student.expect_query(k="777")


def test_a_page_works_inside_a_course_page(visit, server):
    page = visit("validation").page
    # Another origin on the same server, as a course site would be.
    course = server.replace("127.0.0.1", "localhost") + "/_stcore/health"
    page.goto(course)
    page.evaluate(
        "src => document.body.append(Object.assign(document.createElement('iframe'), {src, width: "
        "1200, height: 900}))",
        f"{server}/cooling_ratio?embed=true&cooling_ratio=2",
    )
    frame = page.frame_locator("iframe")
    field = frame.get_by_role("textbox", name="Cooling ratio", exact=True)
    expect(field).to_have_value("2")
    field.fill("1,6")
    field.press("Enter")
    expect(frame.locator(".hx-value").first).to_have_text("56.23 m²")
    expect(frame.get_by_test_id("stAlert")).to_have_count(0)
