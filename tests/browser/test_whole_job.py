"""The whole job in the browser, in Spanish, with no command after ``sismaula open``."""

import openpyxl
import pypdf
import pytest
from playwright.sync_api import expect

from tests.browser import field_support as form
from tests.browser.field_support import report
from tests.browser.firefox import firefox
from tests.browser.page_checks import PHONE, page_faults
from tests.browser.registry import registry
from tests.unit.scenario import grids
from tests.unit.web.opened import Opened
from tests.unit.web.support import revision

DROP = """(zone, [name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
OWN = """Cómo le dicen,Municipio,Departamento,Hecho de,Pisos
El Altto,Jericó,Antioquia,varas,uno
La Ye,Jericó,Antioquia,varas,1
"""


@pytest.fixture
def opened(tmp_path):
    with Opened(tmp_path / "datos") as running:
        yield running


@pytest.fixture
def directory(tmp_path):
    (path := tmp_path / "directorio.csv").write_bytes(registry())
    return path


def saved(page, folder, control):
    with page.expect_download() as download:
        control.click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def text(pdf):
    return "".join(page.extract_text() for page in pypdf.PdfReader(pdf).pages)


def fits(page):
    """The page and its report, as they are now, on the narrowest phone."""
    size = page.viewport_size
    page.set_viewport_size(PHONE["viewport"])
    assert [fault for frame in page.frames for fault in page_faults(frame)] == []
    assert page.locator(".content").evaluate("(box) => box.scrollWidth <= box.clientWidth")
    page.set_viewport_size(size)


def test_from_an_empty_folder_to_a_map_a_pdf_a_scenario_and_a_plan(opened, directory, page, tmp_path):
    page.add_init_script(
        "addEventListener('click', (e) => e.isTrusted && (top.clicks = (top.clicks ?? 0) + 1))"
    )
    page.goto(opened.address)
    expect(page.get_by_text("Aún no hay sedes")).to_be_visible()
    assert opened.secret not in page.url
    fits(page)
    with page.expect_file_chooser() as chooser:
        form.click(page, "Elegir un archivo")
    chooser.value.set_files(directory)
    expect(page.get_by_text("32 sedes")).to_be_visible()
    expect(page.get_by_label("NOMBRE_SEDE", exact=True)).to_have_value("school_name")
    assert "60655501" not in page.content()
    fits(page)
    form.click(page, "Usar este archivo")
    expect(report(page).locator(".leaflet-container")).to_be_visible()
    expect(page.get_by_text("visite primero las de arriba")).to_be_visible()
    assert page.evaluate("clicks") + 2 <= 5  # Two more are in the system's own dialog.
    fits(page)

    report(page).locator("li", has_text="Escuela La Palma").get_by_role("button").first.click()
    expect(report(page).locator("#detail").get_by_text("Siguiente paso")).to_be_visible()
    sheet = saved(page, tmp_path, report(page).get_by_role("button", name="PDF de esta sede"))
    assert "Escuela La Palma" in text(sheet)

    form.open_step(page, "Descargas")
    page.get_by_label("Lugar").select_option(
        page.locator("option", has_text="Marsella").get_attribute("value")
    )
    assert "Marsella" in text(saved(page, tmp_path, page.get_by_role("button", name="Descargar el resumen")))
    book = saved(page, tmp_path, page.get_by_role("button", name="Libro de Excel"))
    assert "Sedes" in openpyxl.load_workbook(book, read_only=True).sheetnames
    fits(page)

    form.open_step(page, "Sismo")
    fits(page)
    page.get_by_label("IX, violento").check()
    form.click(page, "Calcular el daño")
    expect(report(page).locator(".leaflet-container")).to_be_visible()
    expect(page.get_by_text("Intensidad IX")).to_be_visible()
    fits(page)

    form.open_step(page, "Plan")
    page.locator("[name=budget]").fill("2.500.000.000")
    form.click(page, "Hacer el plan")
    expect(page.get_by_text("Escriba el precio de al menos una obra.")).to_be_visible()
    page.locator("[name=replacement]").fill("$ 3'200.000,50")
    fits(page)
    with page.expect_request("**/jobs/plan*") as asked:
        form.click(page, "Hacer el plan")
    assert asked.value.post_data_json == {
        "budget": 2.5e9,
        "prices": {"replacement": 3_200_000.5},
        "objective": "lives",
    }
    expect(page.get_by_role("progressbar")).to_be_visible()
    form.open_step(page, "Archivos")  # The job goes on meanwhile.
    fits(page)
    form.open_step(page, "Plan")
    expect(report(page).get_by_text("Escuela").first).to_be_visible()
    fits(page)
    plan = saved(page, tmp_path, page.get_by_role("link", name="Descargar para Excel"))
    assert "Escuela" in str([list(sheet.values) for sheet in openpyxl.load_workbook(plan)])


def test_columns_are_corrected_and_a_corrected_file_replaces_the_first(page, tmp_path, console_errors):
    with form.served(tmp_path / "data") as server:
        form.join(page, server.link)
        form.click(page, "Probar el ejemplo")
        expect(report(page).get_by_text("JER-02B").first).to_be_visible()
        form.click(page, "Usar mis datos")
        page.locator(".drop").evaluate(DROP, ["mías.csv", OWN])
        expect(page.get_by_text("«uno»")).to_be_visible()
        page.locator("details[data-key=buildings]").evaluate("(part) => (part.open = true)")
        page.get_by_label("Cómo le dicen", exact=True).select_option("school_name")
        page.get_by_label("Hecho de", exact=True).select_option("structural_system")
        page.get_by_label("Hecho de: varas").select_option("timber")
        expect(page.get_by_text("Leyendo el archivo")).to_have_count(0)
        fits(page)
        form.click(page, "Usar este archivo")
        expect(page.get_by_text("1 celda de sus archivos no es válida")).to_be_visible()

        form.click(page, "Ver los archivos", "link")
        page.locator(".drop").evaluate(
            DROP, ["mías bien.csv", OWN.replace("Altto", "Alto").replace("uno", "1")]
        )
        expect(page.get_by_label("Sí, reemplaza a mías.csv")).to_be_checked()
        expect(page.get_by_label("Hecho de: varas")).to_have_value("timber")
        fits(page)
        form.click(page, "Usar este archivo")
        expect(report(page).get_by_text("El Alto").first).to_be_visible()
        assert len(server.office.ranking()) == 2

        form.open_step(page, "Sismo")
        form.click(page, "Calcular el daño")
        form.click(page, "Cancelar")
        expect(page.get_by_text("Se canceló.")).to_be_visible()
        page.locator(".drop").evaluate(DROP, ["grid.xml", grids.grid_xml()])
        expect(page.get_by_text("ShakeMap grid.xml")).to_be_visible()

        record, _ = server.office.send(revision())
        for name in ("campaign", "assign", "school/0536801", "records", f"record/{record}", "team"):
            page.locator("main, iframe").evaluate_all("(all) => all.forEach((old) => old.remove())")
            page.goto(f"{server.url}/office#/{name}")
            expect(page.locator("main")).to_be_visible()
            fits(page)
        page.close()
    form.forgive_refusals(console_errors)


def test_the_office_runs_in_firefox(opened, directory, tmp_path):
    def shows(words):
        body = "document.querySelector('iframe').contentDocument.body"
        browser.wait_for(f"{body}.dataset.ready === '' && {body}.innerText.includes('{words}')")

    with firefox(tmp_path / "firefox") as browser:
        browser.goto(opened.address)
        browser.choose_file("upload", directory)
        browser.click("Usar este archivo")
        shows("Escuela La Palma")
        browser.click("Descargas")
        browser.click("Descargar el resumen")
        assert "Escuela" in text(browser.downloaded("*.pdf"))
        browser.click("Sismo")
        browser.click("Calcular el daño")
        shows("daño grave")
        browser.click("Plan")
        browser.type("budget", "900000000")
        browser.type("replacement", "3.000.000")
        browser.click("Hacer el plan")
        browser.click("Descargar para Excel")
        shows("Escuela")
        assert openpyxl.load_workbook(browser.downloaded("*.xlsx")).sheetnames
        assert browser.errors == []
