"""The phone form's questions, and sending when things go wrong."""

import copy
import json
from functools import cache

import pytest
from playwright.sync_api import expect

from sismaula.web import form_site
from sismaula.web.form_spec import form_spec
from sismaula.web.routes import pages
from sismaula.web.storage import schema
from sismaula.web.storage.store import now
from tests.browser import field_support as form
from tests.browser.conftest import PATIENCE_MS
from tests.unit.web.support import FILES, photo

ADVICE = "Restrinja ya el uso de este bloque"
BLOCK = {"name": "Aulas"}
SLOW_PHONE = """() => {
    const decode = Image.prototype.decode;
    window.arrive = {};
    navigator.geolocation.getCurrentPosition = (found) => {
        arrive.position = () => found({ coords: { latitude: 5.791, longitude: -75.786, accuracy: 9 } });
    };
    Image.prototype.decode = function () {
        return new Promise((resolve) => (arrive.photo = resolve)).then(() => decode.call(this));
    };
}"""
FULL_PHONE = """() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function () { this.transaction.abort(); };
    window.freeSpace = () => { IDBObjectStore.prototype.put = put; };
}"""


@pytest.fixture
def workers():
    """Installing the form for use without signal is slow, and few tests here need it."""
    return "block"


@pytest.fixture
def page(server, new_page, console_errors, workers):
    opened = new_page(**form.PHONE, service_workers=workers)
    form.join(opened, server.office.invite()["url"])
    yield opened
    opened.close()
    form.forgive_refusals(console_errors)


def wait_until_stored(page, server):
    for _ in range(PATIENCE_MS // 100):
        if server.office.get("/records"):
            return
        page.wait_for_timeout(100)


def history(server):
    (summary,) = server.office.get("/records")
    return server.office.get(f"/records/{summary['id']}")["history"]


def test_questions_follow_the_system_offer_dont_know_and_warn_at_once_offline(page):
    page.context.set_offline(True)
    form.start_survey(page, "La Cascada", BLOCK)
    form.show_optional(page)
    for system, asked in [
        ("rc_frame", {"column_count"}),
        ("confined_masonry", {"rural_drainage"}),
        ("earthen", {"rural_drainage", "masonry_kind"}),
        ("timber", set()),
    ]:
        form.answer(page, {"structural_system": system})
        names = ("column_count", "rural_drainage", "bp_form", "masonry_kind")
        assert {name for name in names if form.question(page, name).count()} == asked
        without = page.locator(".question:visible").filter(has_not_text="No sé")
        assert without.evaluate_all("all => all.map((one) => one.dataset.question)") == [
            "name",
            "photos",
            "sketch",
            "voice_note",
            "block_notes",
        ]
    expect(page.get_by_text(ADVICE)).to_have_count(0)
    form.answer(page, {"roof_damage": "severe"})
    expect(page.get_by_text(ADVICE)).to_be_in_viewport()
    form.open_step(page, "Sede")
    form.show_optional(page)
    page.get_by_label("Soy profesional en ingeniería").check()
    form.add_block(page, {"structural_system": "rc_frame", "bp_form": "concrete", "sd_joint": "unknown"})
    for name, code in [("t_damage", "grave"), ("t_deformation", "tilted")]:
        form.answer(page, {name: code})
        expect(form.question(page, name).get_by_text(ADVICE)).to_be_in_viewport()


def test_numbers_take_either_mark_and_doubtful_ones_cannot_be_sent(page, server):
    form.start_survey(
        page,
        "La Cascada",
        BLOCK | {"plan_length_m": "12.5", "plan_width_m": "6,25", "occupants": "1.200", "storeys": "400"},
    )
    form.answer(page, {"structural_system": "rc_frame", "column_front_cm": 150})
    form.question(page, "year_built").get_by_label("No sé").check()
    form.question(page, "photos").locator("input").last.set_input_files(
        [{"name": f"{n}.jpg", "mimeType": "image/jpeg", "buffer": photo()} for n in range(11)]
    )
    expect(page.get_by_text("No caben más de 10.")).to_be_visible()
    form.open_step(page, "Revisar")
    expect(page.get_by_role("button", name="Terminar y enviar")).to_be_disabled()
    expect(page.get_by_text("Escriba un valor de 0,5 a 100.")).to_be_visible()
    expect(page.get_by_text("150: Es poco común")).to_be_visible()
    page.get_by_role("link", name="Personas en el bloque").click()
    expect(form.question(page, "occupants")).to_be_in_viewport()
    form.answer(page, {"occupants": "1200", "storeys": "1,5"})
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(1)
    (block,) = history(server)[0]["body"]["answers"]["blocks"]
    names = ("plan_length_m", "plan_width_m", "occupants", "storeys", "year_built")
    assert ([block[name] for name in names], len(block["photos"])) == ([12.5, 6.25, 1200, 1.5, "unknown"], 10)


def test_it_is_not_sent_until_the_photos_are_and_lost_replies_duplicate_nothing(page, server):
    def lose_the_reply(route):
        route.fetch()
        route.abort()

    form.start_survey(page, "La Cascada", BLOCK)
    form.attach(page, "photos", photo(900, 900))
    page.context.route("**/media/**", lose_the_reply)
    form.finish(page)
    expect(page.get_by_text("No hay conexión con el servidor")).to_be_visible()
    assert (form.listed(page, "sent").count(), server.office.get("/records")[0]["media_missing"]) == (0, 1)
    page.context.unroute("**/media/**")
    with page.expect_request("**/media/**") as resumed:
        page.reload()
    assert resumed.value.url.endswith(f"offset={128 * 1024}")
    expect(form.listed(page, "sent")).to_have_count(1)
    assert len(history(server)) == 1


def test_an_expired_sign_in_keeps_the_outbox_and_an_export_meanwhile_duplicates_nothing(page, server):
    link = server.office.invite()["url"]
    with server.store.write() as db:
        db.execute(schema.sessions.update().values(used_at=now(-91)))
    server.office.join(server.link)
    form.start_survey(page, "La Cascada", BLOCK)
    form.attach(page, "photos", photo())
    form.finish(page)
    expect(page.get_by_text("Su acceso venció")).to_be_visible()
    form.start_survey(page, "Borrador", BLOCK)
    form.click(page, "‹ Inicio", "link")
    form.click(page, "Exportar a un archivo", "link")
    form.click(page, "Preparar el archivo")
    imported = server.office("POST", "/imports", content=form.download(page)).json()
    form.click(page, "Volver al inicio", "link")
    assert (imported["new"], imported["files"], imported["complete"]) == (2, 1, True)
    assert {found["school_name"]: found["unfinished"] for found in server.office.get("/records")} == {
        "La Cascada": False,
        "Borrador": True,
    }

    page.get_by_label("Pegue el enlace").fill(link)
    form.click(page, "Entrar")
    form.listed(page, "drafts").get_by_role("link").click()
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(2)
    assert [(found["unfinished"], found["conflict"]) for found in server.office.get("/records")] == [
        (False, False)
    ] * 2


@pytest.mark.parametrize("workers", ["allow"])
def test_a_version_1_draft_outlives_an_update_that_drops_a_question_and_a_choice(page, server, monkeypatch):
    form.wait_until_ready(page)
    form.keep_draft(page, json.loads((FILES / "draft-v1.json").read_text(encoding="utf-8")))
    updated = copy.deepcopy(form_spec())
    masonry = next(
        part for part in updated["forms"]["survey"]["items"][1]["items"] if part["name"] == "masonry"
    )
    masonry["items"] = [item for item in masonry["items"] if item["name"] != "rural_drainage"]
    masonry["items"][0]["choices"].pop()  # The hillside, which the draft chose.
    monkeypatch.setattr(form_site, "form_spec", lambda: updated)
    monkeypatch.setattr(pages, "files", cache(pages.files.__wrapped__))
    form.take_update(page)
    page.reload()
    form.listed(page, "drafts").get_by_role("link").click()
    form.open_step(page, "Revisar")
    expect(page.get_by_text("Las opciones cambiaron")).to_be_visible()
    page.get_by_role("link", name="Ubicación en el terreno").click()
    expect(form.question(page, "rural_location")).to_be_in_viewport()
    form.answer(page, {"rural_location": "crest", "masonry_kind": "brick_or_block"})
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(1)
    first, second = history(server)[0]["body"]["answers"]["blocks"]
    assert (first["rural_drainage"], len(first["photos"]), second["column_count"]) == ("poor", 1, 12)
    assert (first["walls"][0]["length_m"], first["masonry_kind"]) == (6.5, "brick_or_block")


def test_what_is_ready_after_its_page_was_left_is_kept_and_wipes_nothing(page, server):
    page.evaluate(SLOW_PHONE)
    form.click(page, "Nueva encuesta de sede")
    form.answer(page, {"school_name": "La Cascada"})
    form.click(page, "Usar el GPS")
    form.add_block(page, BLOCK)
    form.question(page, "photos").locator("input").last.set_input_files(
        {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo()}
    )
    form.add_block(page, {"name": "Comedor"})
    page.evaluate("arrive.position()")
    form.finish(page)
    page.evaluate("arrive.photo()")
    expect(form.listed(page, "sent")).to_have_count(1)
    answers = history(server)[0]["body"]["answers"]
    blocks = [(block["name"], len(block.get("photos", ()))) for block in answers["blocks"]]
    assert (answers["latitude"], blocks) == (5.791, [("Aulas", 1), ("Comedor", 0)])


def test_two_windows_and_a_full_phone_and_a_restored_server_lose_no_answer(page, server, console_errors):
    form.start_survey(page, "La Cascada", BLOCK)
    other = page.context.new_page()
    other.goto(page.url)
    form.answer(other, {"wall_damage": "severe"})
    expect(page.get_by_text(ADVICE)).to_be_visible()
    other.close()

    page.evaluate(FULL_PHONE)
    form.question(page, "occupants").get_by_role("textbox").fill("24")
    expect(page.get_by_text("NO se pudo guardar")).to_be_in_viewport()
    form.open_step(page, "Entorno")
    expect(page.get_by_text("NO se pudo guardar")).to_be_in_viewport()
    page.evaluate("freeSpace()")
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(1)

    with server.store.write() as db:
        for table in (schema.revisions, schema.records):
            db.execute(table.delete())
    page.reload()
    wait_until_stored(page, server)
    (stored,) = history(server)
    assert (
        stored["body"]["answers"]["blocks"][0].items() >= {"wall_damage": "severe", "occupants": 24}.items()
    )
    form.forgive_background_sending(console_errors, "Not saved.")


def test_an_inspection_starts_from_a_listed_school_and_lands_on_its_block(page, server):
    server.office.upload("a.csv", b"id,school_id,school_name,name,storeys\nB1,77,La Pradera,Aulas,1\n")
    page.reload()
    page.evaluate(
        """async () => {
            const { settings } = await import("/static/js/storage.js");
            for (let tries = 0; tries < 600 && !(await settings.get("schools"))?.length; tries++) {
                await new Promise((resolve) => setTimeout(resolve, 50));
            }
        }"""
    )
    form.click(page, "Inspección tras un sismo")
    form.answer(page, {"school_name": "prade"})
    form.click(page, "La Pradera · 77")
    form.open_step(page, "Bloques")
    form.click(page, "Abrir", "link")
    form.answer(page, {"inspection_falling": "severe", "placard": "green"})
    expect(page.get_by_text("el aviso no puede ser verde")).to_be_visible()
    form.answer(page, {"placard": "red"})
    form.finish(page)
    expect(form.listed(page, "sent")).to_have_count(1)
    assert {name: block["priority"] for name, block in server.office.ranking().items()} == {"B1": "urgent"}
