"""The coordinator's page."""

from playwright.sync_api import expect

import sismaula
from tests.browser import field_support as form
from tests.support import ANDES
from tests.unit.web.support import FILES, MASONRY, new_id, photo, revision

MARKUP = "<img src=x onerror=alert(1)>Escuela"


def test_a_survey_appears_by_itself_and_opens_with_its_photo(server, desk):
    expect(desk.get_by_text("Aún no hay sedes")).to_be_visible()
    files = {new_id(): photo()}
    server.office.send(revision(MASONRY, files=files, school_name=MARKUP), files)
    desk.clock.fast_forward(11_000)
    report = form.report(desk)
    report.get_by_text("0536801-1").first.click()
    report.locator('a[href^="/office"]').click()
    expect(desk.get_by_role("heading", name=MARKUP)).to_be_visible()
    expect(desk.locator("img")).to_have_js_property("naturalWidth", 64)
    desk.set_viewport_size(form.PHONE["viewport"])
    assert desk.locator(".scroll, .tabs").evaluate_all(
        "all => all.every((e) => e.scrollWidth <= e.clientWidth)"
    )
    form.click(desk, "Apartar de la lista")
    expect(desk.get_by_text("Apartado", exact=True)).to_be_visible()
    assert server.office.ranking() == {}


def test_a_correction_reaches_the_phone_and_a_crossed_one_is_a_conflict_to_settle(server, desk, new_page):
    def correct(occupants):
        desk.goto(f"{server.url}/office#/records")
        form.click(desk, "La Cascada", "link")
        form.click(desk, "Corregir", "link")
        edit(desk, occupants)
        expect(form.listed(desk, "sent")).to_have_count(1)

    def edit(page, occupants):
        form.open_step(page, "Bloques")
        form.click(page, "Abrir", "link")
        form.answer(page, {"occupants": occupants})
        form.finish(page)

    form.open_step(desk, "Equipo")
    desk.get_by_label("Para quién es").fill("Norte")
    form.click(desk, "Crear enlace")
    expect(desk.get_by_alt_text("Código QR del enlace")).not_to_have_js_property("naturalWidth", 0)
    phone = new_page(**form.PHONE, service_workers="block")
    form.join(phone, desk.get_by_label("Enlace", exact=True).input_value())
    form.start_survey(phone, "La Cascada", {"name": "Aulas", "occupants": 10})
    form.finish(phone)
    expect(form.listed(phone, "sent")).to_have_count(1)

    phone.context.set_offline(True)
    correct(20)
    form.click(phone, "Abrir", "link")
    edit(phone, 30)
    phone.context.set_offline(False)
    expect(phone.get_by_text("Se guardan ambas versiones")).to_be_visible()

    desk.goto(f"{server.url}/office")
    for link in ("Revisar", "La Cascada", "Registro 1"):
        form.click(desk, link, "link")
    expect(desk.locator('[data-version="3"] td')).to_have_text(
        ["Aulas › Personas en el bloque en un día de clase", "20", "30"]
    )
    desk.locator('[data-version="2"]').get_by_role("button", name="Usar esta versión").click()
    expect(desk.locator('[data-version="4"]')).to_contain_text("En uso")
    with phone.expect_response("**/schools"):
        phone.reload()
    form.click(phone, "Abrir", "link")
    form.open_step(phone, "Bloques")
    form.click(phone, "Abrir", "link")
    expect(form.question(phone, "occupants").get_by_role("textbox")).to_have_value("20")


def test_files_go_in_and_the_workbook_comes_out_in_english(desk, tmp_path):
    form.click(desk, "English")
    form.open_step(desk, "Files")
    desk.locator("[name=upload]").set_input_files({"name": "x.csv", "mimeType": "text/csv", "buffer": b""})
    expect(desk.get_by_role("alert").filter(has_text="x.csv")).to_be_visible()
    desk.locator("[name=upload]").set_input_files(ANDES / "buildings.csv")
    form.click(desk, "Use this file")
    expect(form.report(desk).get_by_text("JER-02B").first).to_be_visible()
    form.open_step(desk, "Files")
    expect(desk.get_by_text("12 rows")).to_be_visible()
    desk.locator("[name=upload]").set_input_files(FILES / "export-v1.jsonl")
    expect(desk.get_by_text("New: 1. Already here: 0.")).to_be_visible()
    with desk.expect_download() as downloaded:
        form.click(desk, "Download the workbook", "link")
    downloaded.value.save_as(tmp_path / "all.xlsx")
    assert sismaula.assess(tmp_path / "all.xlsx").buildings.height == 14
