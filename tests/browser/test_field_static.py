"""The form on a plain host, and its surveys handed over as files."""

import base64
import json
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from sismaula.web.form_site import write_site
from tests.browser import field_support as form
from tests.browser.page_checks import page_faults
from tests.unit.web.support import FILES, declared, new_id, photo

REGISTRY = b"school_id,school_name,admin_code,occupants\n77,La Pradera,05368,40\n78,El Alto,05368,12\n"
#: A share sheet with Chromium's limits (chrome/browser/webshare/share_service_impl.cc, abridged).
SHARE_SHEET = """
window.shared = [];
navigator.canShare = () => true;
navigator.share = async ({ files }) => {
    const [{ name, type, size }] = files;
    const permitted = name.endsWith(".txt") && type === "text/plain" && size <= 50 << 20;
    if (!permitted || !navigator.userActivation.isActive) throw new DOMException("", "NotAllowedError");
    if (window.fault) throw new DOMException("", fault);
    shared.push(await files[0].text());
};"""
#: Zeros after a JPEG's end make it larger and leave it valid.
ENLARGE = """async ([names, size]) => {
    const { media } = await import("/static/js/storage.js");
    for (const name of names) await media.put(name, (await media.get(name)).transfer(size));
}"""
CLAIMS_OF_ARRIVAL = "text=/Enviad[oa]|Recibid[oa]|Entregad[oa]/"


@pytest.fixture
def page(new_page, console_errors):
    opened = new_page(**form.PHONE)
    opened.add_init_script(SHARE_SHEET)
    yield opened
    opened.close()
    form.forgive_refusals(console_errors)


def receive(server, content):
    return server.office("POST", "/imports", content=content).raise_for_status().json()


def test_a_survey_from_a_subfolder_with_the_host_gone_reaches_the_office_once(
    tmp_path, server, page, new_page
):
    server.office.upload("sedes.csv", REGISTRY).raise_for_status()
    server.office("PUT", "/assignments", json={"team": "Norte", "school_ids": ["77"]}).raise_for_status()
    desk = new_page(service_workers="block")
    form.join(desk, server.link, "Coordinación")
    form.open_step(desk, "Equipo")
    with desk.expect_download() as zipped:
        form.click(desk, "Descargar el formulario")
    with zipfile.ZipFile(zipped.value.path()) as site:
        site.extractall(tmp_path / "www" / "office" / "educación 2027")
    requested = []
    page.context.on("request", lambda request: requested.append(request.url))
    page.clock.set_system_time(datetime.now(UTC) - timedelta(hours=5))
    with form.hosted(tmp_path / "www") as host:
        page.goto(f"{host}/office/educación 2027")
        form.wait_until_ready(page)
        expect(page.get_by_text("estaba atrasado 5 horas")).to_be_visible()
        assert page_faults(page) == []
    home = page.url
    page.goto(f"{home}index.html")  # Where the installed icon starts.
    page.get_by_label("Su nombre").fill("María")
    page.get_by_label("Su equipo").select_option("Norte")
    form.click(page, "Guardar")
    page.get_by_role("button", name="La Pradera").click()
    form.add_block(page, {"name": "Aulas", "structural_system": "earthen", "wall_damage": "severe"})
    form.attach(page, "photos", photo(), photo(seed=1))
    form.open_step(page, "Revisar")
    form.answer(page, {"all_blocks_seen": "yes"})
    form.click(page, "Terminar")
    expect(form.listed(page, "outbox")).to_have_count(1)
    page.goto(home)

    form.click(page, "Entregar", "link")
    page.get_by_label("Con fotos").uncheck()
    assert page_faults(page) == []
    form.click(page, "Preparar el archivo")
    assert receive(server, form.download(page))["new"] == 1
    assert server.office.get("/records")[0]["media_missing"] == 2
    form.click(page, "Volver al inicio", "link")
    expect(form.listed(page, "outbox")).to_contain_text("Falta entregar sus fotos")

    form.click(page, "Entregar", "link")
    form.click(page, "Preparar el archivo")
    for fault, complaints in [("NotAllowedError", 1), ("AbortError", 0)]:
        page.evaluate("(name) => { window.fault = name; }", fault)
        form.click(page, "Compartir")
        expect(page.get_by_text("No se pudo compartir")).to_have_count(complaints)
    page.evaluate("window.fault = null")
    form.click(page, "Compartir")
    expect(page.get_by_text("no puede saber si el archivo llegó")).to_be_visible()
    (shared,) = page.evaluate("shared")
    assert form.lines(shared)[0].items() >= {"surveyor": "María", "team": "Norte"}.items()
    form.open_step(desk, "Archivos")
    twice = [
        {"name": name, "mimeType": "text/plain", "buffer": shared.encode()} for name in ("a.txt", "b.txt")
    ]
    desk.locator("[name=upload]").set_input_files(twice)
    expect(desk.get_by_text("Archivos de teléfonos: 2 de 2. Nuevos: 0.")).to_be_visible()
    desk.close()
    (summary,) = server.office.get("/records")
    assert (summary["media_missing"], summary["unused"]) == (0, [])
    priorities = {name: block["priority"] for name, block in server.office.ranking().items()}
    assert priorities == {"77-1": "urgent", "78": "unknown"}

    form.click(page, "Volver al inicio", "link")
    expect(form.listed(page, "handed")).to_contain_text("Compartida")
    expect(page.locator(CLAIMS_OF_ARRIVAL)).to_have_count(0)
    assert page_faults(page) == []
    form.click(page, "Borrar")
    page.get_by_role("dialog").get_by_role("button", name="Borrar").click()
    expect(form.listed(page, "handed")).to_have_count(0)
    expect(page.get_by_text("Sus sedes: 0 de 1 por visitar")).to_be_visible()
    assert [url for url in requested[1:] if not url.startswith((home, "blob:"))] == []


def test_forms_in_two_folders_keep_apart_and_an_update_keeps_a_version_1_draft(tmp_path, page):
    for name in ("a", "b"):
        write_site(tmp_path / name)
    with form.hosted(tmp_path) as host:
        for name in ("b", "a"):
            page.goto(f"{host}/{name}/")
            form.wait_until_ready(page)
        form.keep_draft(page, json.loads((FILES / "draft-v1.json").read_text(encoding="utf-8")))
        write_site(tmp_path / "a", [{"school_id": "9", "school_name": "CENT EDUC LA CASCADA"}])
        form.take_update(page)
        expect(page.get_by_text("Hay una versión nueva")).to_be_visible()
    page.goto(f"{host}/b/")
    form.wait_until_ready(page)
    expect(form.listed(page, "drafts")).to_have_count(0)
    page.goto(f"{host}/a/")
    form.listed(page, "drafts").get_by_role("link").click()
    form.open_step(page, "Revisar")
    expect(page.get_by_role("button", name="CENT EDUC LA CASCADA")).to_be_visible()
    form.click(page, "Terminar")
    expect(form.listed(page, "outbox")).to_contain_text("2 bloques")


def test_many_photos_go_in_small_files_that_arrive_in_any_order(tmp_path, server, new_page):
    page = new_page(**form.PHONE, service_workers="block")
    draft = json.loads((FILES / "draft-v1.json").read_text(encoding="utf-8"))
    large, names = photo().ljust(3_000_000, b"\0"), [new_id() for _ in range(4)]
    draft["record"]["answers"]["blocks"][1]["photos"] = names
    draft["record"]["media"] |= dict.fromkeys(names, declared(large))
    draft["media"] |= dict.fromkeys(names, base64.b64encode(photo()).decode())
    write_site(tmp_path / "www")
    with form.hosted(tmp_path / "www") as host:
        page.goto(host)
        form.keep_draft(page, draft)
        page.evaluate(ENLARGE, [names, len(large)])
        page.reload()
        form.listed(page, "drafts").get_by_role("link").click()
        form.finish(page, "Terminar")
        form.click(page, "Entregar", "link")
        form.click(page, "Preparar el archivo")
        expect(page.get_by_text("Archivo 1 de 2")).to_be_visible()
        form.download(page)
        form.click(page, "‹ Inicio", "link")
        expect(form.listed(page, "outbox")).to_contain_text("Por entregar")
        form.click(page, "Entregar", "link")
        form.click(page, "Preparar el archivo")
        parts = [form.download(page), form.download(page)]
        expect(page.get_by_text("no puede saber si el archivo llegó")).to_be_visible()
    assert sum(map(len, parts)) > 15e6 > max(map(len, parts))
    assert [receive(server, part)["unreadable"] for part in reversed(parts)] == [0, 0]
    assert [found["media_missing"] for found in server.office.get("/records")] == [0]
