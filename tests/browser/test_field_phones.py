"""What real phones do: lose their database, erase a site, lack a minus key and keep the wrong time."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser import field_support as form
from tests.browser.page_checks import page_faults
from tests.unit.web.support import photo

IPHONE = (
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) "
    "Version/17.5 Mobile/15E148 Safari/604.1"
)
#: As iOS does: with no event. After `loseServer`, nothing opens until the page is loaded again.
FICKLE_DATABASE = """{
    const open = IDBFactory.prototype.open;
    const openings = [];
    IDBFactory.prototype.open = function (...given) {
        return openings[openings.push(open.apply(this, given)) - 1];
    };
    window.closeDatabase = () => openings.forEach((one) => one.readyState === "done" && one.result.close());
    window.loseServer = () => {
        closeDatabase();
        IDBFactory.prototype.open = () => { throw new DOMException("Connection lost", "UnknownError"); };
    };
}"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with form.served(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture
def phone(server, new_page, console_errors):
    opened = []

    def join(script="", off=None, **options):
        opened.append(page := new_page(**form.PHONE, **{"service_workers": "block", **options}))
        page.add_init_script(script)
        if off:
            page.clock.set_system_time(datetime.now(UTC) + off)
        form.join(page, server.office.invite()["url"])
        return page

    yield join
    for page in opened:
        page.close()
    form.forgive_refusals(console_errors)


def test_a_closed_database_is_opened_again_and_a_lost_one_loses_no_answer(phone, console_errors):
    page = phone(FICKLE_DATABASE)
    form.start_survey(page, "La Cascada", {"name": "Aulas"})
    page.evaluate("closeDatabase()")
    form.answer(page, {"occupants": 24})
    page.evaluate("closeDatabase()")
    form.attach(page, "photos", photo())

    page.evaluate("loseServer()")
    form.question(page, "wall_damage").locator("[value=severe]").check()
    expect(page.get_by_text("NO se pudo guardar")).to_be_in_viewport()
    assert page_faults(page) == []
    form.click(page, "‹ Inicio", "link")
    expect(page.get_by_text("No borre los datos del navegador")).to_be_visible()
    form.click(page, "Recargar")
    expect(form.listed(page, "drafts").get_by_text("Restringir el uso")).to_be_visible()

    page.evaluate("closeDatabase()")
    form.click(page, "Exportar a un archivo", "link")
    form.click(page, "Preparar el archivo")
    _, revision, file, _ = form.lines(form.download(page))
    kept = {"number": 1, "name": "Aulas", "occupants": 24, "wall_damage": "severe", "photos": [file["media"]]}
    assert revision["body"]["answers"]["blocks"] == [kept]
    assert page.evaluate("localStorage.length") == 0
    form.forgive_background_sending(console_errors, "Connection lost")


def test_safari_is_not_called_ready_until_the_form_is_installed(phone):
    page = phone(user_agent=IPHONE, service_workers="allow")
    page.evaluate("navigator.serviceWorker.ready.then(() => {})")
    expect(page.get_by_text("Aún no está listo")).to_have_count(0)
    expect(page.get_by_text("Safari puede borrar")).to_be_in_viewport()
    expect(page.get_by_text("Listo para trabajar")).to_have_count(0)
    page.add_init_script("navigator.standalone = true")
    page.reload()
    form.wait_until_ready(page)
    expect(page.get_by_text("Safari puede borrar")).to_have_count(0)


def test_every_box_that_takes_a_negative_number_has_a_key_for_it(phone, server):
    page = phone()
    form.click(page, "Nueva encuesta de sede")
    form.answer(page, {"school_name": "Signos", "country": "PE"})
    keys = form.question(page, "latitude").get_by_role("button", name="Cambiar el signo")
    keys.first.tap()
    page.keyboard.type("6,559")
    page.get_by_label("Longitud").fill("78,646")
    page.get_by_label("Longitud").blur()
    expect(page.get_by_text("la longitud es negativa")).to_be_visible()
    keys.last.tap()
    form.show_optional(page)
    page.get_by_label("Soy profesional en ingeniería").check()
    (signed,) = (q.name for q in form.QUESTIONS if q.widget != "gps" and (q.field.limits or [0])[0] < 0)
    form.add_block(page, {"name": "Aulas", "structural_system": "confined_masonry", signed: 20})
    form.question(page, signed).get_by_role("button", name="Cambiar el signo").tap()
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(1)
    (summary,) = (found for found in server.office.get("/records") if found["school_name"] == "Signos")
    answers = server.office.get(f"/records/{summary['id']}")["answers"]
    assert (answers["latitude"], answers["longitude"], answers["blocks"][0][signed]) == (-6.559, -78.646, -20)


def test_a_wrong_clock_is_told_with_signal_and_without(phone):
    page = phone(off=timedelta(days=400))
    expect(page.get_by_text("estaba adelantado 400 días")).to_be_visible()
    page.clock.set_system_time(datetime.now(UTC) - timedelta(minutes=20))
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(page.get_by_text("reloj")).to_have_count(0)
    page.context.set_offline(True)
    page.clock.set_system_time(datetime.now(UTC) - timedelta(days=1))
    page.evaluate("dispatchEvent(new Event('online'))")
    expect(page.get_by_text("El reloj de este teléfono se atrasó")).to_be_visible()
