"""A quick visit: finding the school, answering what matters most, and seeing the result."""

import json

import pytest
from playwright.sync_api import expect

from sismaula.web.form_site import STATIC
from tests.browser import field_support as form
from tests.browser.page_checks import page_faults
from tests.support import real
from tests.unit.web.support import photo

REGISTRY = """school_id,school_name,school_codes,admin_code,latitude,longitude,occupants
105001000108,INST EDUC CEFA,,05001,6.25,-75.56,240
105001000256,SEC ESC SANTA TERESITA,,05001,6.26,-75.56,80
004574,17258,0403352 1307537,010202,-5.26,-78.44,30
"""
AT_THE_GATE = {"geolocation": {"latitude": 6.251, "longitude": -75.56}, "permissions": ["geolocation"]}
#: Every touch and every key, as the page itself receives them. Scrolling is no tap.
COUNT_TAPS = """() => {
    window.taps = 0;
    for (const kind of ["pointerdown", "keydown"]) addEventListener(kind, () => taps++, true);
}"""
#: The shutter and the tick that accepts the photo, which the page does not see.
CAMERA_TAPS = 2
MOST_TAPS = 25
ADOBE = {
    "structural_system": "earthen",
    "masonry_kind": "adobe",
    "rural_wall_connection": "none",
    "rural_roof_support": "on_walls",
    "rural_roof_material": "concrete_slab",
    "wall_damage": "none",
    "roof_damage": "none",
}
FRAME = {
    "structural_system": "rc_frame",
    "short_columns": "yes",
    "vertical_irregularity": "severe",
    "plan_irregularity": "no",
    "wall_damage": "none",
    "roof_damage": "none",
}
SEARCH = """async ([schools, texts]) => {
    const { searchAmong } = await import("/static/js/search.js");
    const search = searchAmong(schools, (school) => school.municipality);
    return texts.map((text) => search(text).map((school) => school.school_id));
}"""


@pytest.fixture
def server(tmp_path):
    with form.served(tmp_path) as running:
        running.office.upload("sedes.csv", REGISTRY.encode()).raise_for_status()
        wanted = {"team": "Equipo", "school_ids": ["105001000256", "105001000108"]}
        running.office("PUT", "/assignments", json=wanted).raise_for_status()
        yield running


@pytest.fixture
def page(server, new_page, console_errors):
    opened = new_page(**form.PHONE, **AT_THE_GATE, service_workers="block")
    with opened.expect_response("**/campaign/schools"):
        form.join(opened, server.office.invite()["url"])
    expect(opened.get_by_text("Sus sedes: 2 de 2 por visitar")).to_be_visible()
    yield opened
    opened.close()
    form.forgive_refusals(console_errors)


def tap(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).tap()


def type_in(page, name, text):
    form.question(page, name).get_by_role("textbox").tap()
    page.keyboard.type(text)


def choose(page, answers):
    for name, code in answers.items():
        form.question(page, name).locator(f'[value="{code}"]').tap()


def answer_the_block(page, choices):
    """Every question in sight."""
    tap(page, "Siguiente: Bloques")
    for name in ("Aulas", "2", "1970"):
        tap(page, name)
    type_in(page, "occupants", "250")
    choose(page, choices)
    shown = page.locator(".question:visible").evaluate_all("all => all.map((one) => one.dataset.question)")
    assert set(shown) == {"name", "storeys", "year_built", "occupants", "photos", *choices}


def finish(page):
    tap(page, "Siguiente: Revisar", "link")
    choose(page, {"geologic_hazard": "no", "all_blocks_seen": "yes"})
    expect(page.get_by_text("Vale la pena averiguar")).to_have_count(0)
    tap(page, "Terminar y enviar")


def test_a_quick_visit_to_an_assigned_school_offline_with_a_photo_gives_a_priority(page, server):
    page.context.set_offline(True)
    page.evaluate(COUNT_TAPS)
    assigned = page.locator('[data-list="assigned"] button:visible')
    expect(assigned).to_contain_text(["SANTA TERESITA", "CEFA"])
    assigned.last.tap()
    tap(page, "Usar el GPS")
    answer_the_block(page, ADOBE)
    with page.expect_file_chooser() as camera:
        tap(page, "Tomar foto")
    camera.value.set_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo()})
    expect(page.locator("figure")).to_have_count(1)
    assert page_faults(page) == []
    finish(page)
    expect(page.get_by_text("Sus sedes: 1 de 2 por visitar")).to_be_visible()
    assert page.evaluate("taps") + CAMERA_TAPS <= MOST_TAPS

    page.context.set_offline(False)
    expect(form.listed(page, "sent").get_by_text("Prioridad: Alta")).to_be_visible()
    (ranked,) = (block for block in server.office.get("/ranking?lang=es") if block["record_id"])
    expect(page.get_by_text(ranked["reasons"])).to_be_visible()
    assert (ranked["id"], ranked["priority"]) == ("105001000108-1", "high")
    assert page_faults(page) == []
    (summary,) = server.office.get("/records")
    answers = server.office.get(f"/records/{summary['id']}")["answers"]
    assert (summary["unused"], summary["media_missing"], answers["school_pupils"]) == ([], 0, 240)
    assert "pounding" not in answers["blocks"][0]  # A question that was never opened is unknown.

    form.listed(page, "sent").get_by_role("link").click()
    form.open_step(page, "Revisar")
    form.answer(page, {"all_blocks_seen": "no"})
    form.click(page, "Terminar y enviar")
    expect(page.get_by_text("Faltan bloques de esta sede por visitar")).to_be_visible()
    expect(page.get_by_text("Sus sedes: 2 de 2 por visitar")).to_be_visible()


def test_a_school_stays_visited_when_the_signal_drops_just_after_sending(page, server):
    page.route("**/assignments/mine", lambda route: route.abort())
    page.locator('[data-list="assigned"] button:visible').last.tap()
    answer_the_block(page, FRAME)
    tap(page, "Siguiente: Revisar", "link")
    choose(page, {"all_blocks_seen": "yes"})
    tap(page, "Terminar y enviar")
    expect(form.listed(page, "sent")).to_have_count(1)
    page.reload()
    expect(page.get_by_text("Sus sedes: 1 de 2 por visitar")).to_be_visible()

    # Once the server has answered, its word holds.
    (summary,) = server.office.get("/records")
    server.office("PATCH", f"/records/{summary['id']}", json={"set_aside": True}).raise_for_status()
    page.unroute("**/assignments/mine")
    page.reload()
    expect(page.get_by_text("Sus sedes: 2 de 2 por visitar")).to_be_visible()


def test_a_quick_visit_to_a_concrete_school_found_by_nearness(page):
    page.evaluate(COUNT_TAPS)
    tap(page, "Nueva encuesta de sede")
    tap(page, "Sedes cerca de mí")
    nearest = page.locator(".suggestions button")
    # A degree of latitude is 111.2 km.
    expect(nearest).to_contain_text(["CEFA · Medellín, Antioquia · 105001000108 · 110 m", "1 km", "17258"])
    assert page_faults(page) == []
    nearest.first.tap()
    answer_the_block(page, FRAME)
    finish(page)
    assert page.evaluate("taps") <= MOST_TAPS
    expect(form.listed(page, "sent").get_by_text("Prioridad: Alta")).to_be_visible()


def test_a_quick_visit_to_a_school_in_no_list_fits_too_if_its_typing_is_not_counted(page):
    page.evaluate(COUNT_TAPS)
    tap(page, "Nueva encuesta de sede")
    type_in(page, "school_name", "El Alto")
    choose(page, {"country": "PE"})
    type_in(page, "admin_code", "chota")
    tap(page, "Chota, Chota, Cajamarca")
    answer_the_block(page, ADOBE)
    finish(page)
    assert page.evaluate("taps") - len("El Alto" + "chota") <= MOST_TAPS
    expect(form.listed(page, "sent").get_by_text("Prioridad: Alta")).to_be_visible()


def test_a_typed_school_is_offered_for_linking_and_a_wrong_link_leaves_nothing_behind(page, server):
    form.click(page, "Nueva encuesta de sede")
    form.answer(page, {"school_name": "1307537"})
    page.get_by_role("button", name="17258 · Aramango").click()
    expect(form.question(page, "school_pupils").get_by_role("textbox")).to_have_value("30")
    form.click(page, "Es otra")
    for name in ("school_id", "admin_code", "school_pupils"):
        expect(form.question(page, name).get_by_role("textbox")).to_have_value("")
    form.answer(page, {"school_name": "I.E. Cefa"})
    form.add_block(page, {"name": "Aulas"})
    form.open_step(page, "Revisar")
    expect(page.locator(".suggestions button")).to_have_count(1)
    assert page_faults(page) == []
    page.get_by_role("button", name="INST EDUC CEFA").click()
    expect(page.get_by_text("¿Es una de estas sedes?")).to_have_count(0)
    form.click(page, "Terminar y enviar")
    expect(form.listed(page, "sent")).to_have_count(1)
    answers = server.office.get(f"/records/{server.office.get('/records')[0]['id']}")["answers"]
    assert [answers[name] for name in ("school_id", "country", "admin_code")] == [
        "105001000108",
        "CO",
        "05001",
    ]


@pytest.fixture
def search(new_page):
    with form.hosted(STATIC.parent) as host:
        blank = new_page()
        blank.route(
            "**/blank",
            lambda route: route.fulfill(content_type="text/html", body="<link rel=icon href=data:,>"),
        )
        blank.goto(f"{host}/blank")
        yield lambda schools, texts: blank.evaluate(SEARCH, [schools, list(texts)])


def test_a_school_is_found_as_people_write_it(search):
    schools = [
        {"school_id": code, "school_name": name, "municipality": place, "school_codes": others}
        for code, name, place, *others in [
            ("105001000108", "INST EDUC CEFA", "Medellín"),
            ("2", "SEC ESC SAN JOSE", "Medellín"),
            ("3", "INST EDUC SAN JOSE", "Jericó"),
            ("4", "C.E.R. NTRA SRA DEL ROSARIO", "Jericó"),
            ("004574", "17258", "Aramango", "0403352", "1307537"),
            ("6", "17259", "Aramango"),
            ("7", "Escuela El Centro", "Chota"),
            ("8", "INST EDUC JOSE ROBERTO VASQUEZ", "Medellín"),
        ]
    ]
    expected = {
        "I.E. CEFA": ["105001000108"],
        "i e cefa": ["105001000108"],
        "Institución Educativa Cefa, sede principal": ["105001000108"],
        "105001-000108": ["105001000108"],
        "IE San José": ["3", "2"],
        "escuela san jose": ["2", "3"],
        "san jose jerico": ["3", "2"],
        "Nuestra Señora del Rosario": ["4"],
        "I.E. N° 17258 El Tayo": ["004574"],
        "I.E. Nº 1307537": ["004574"],
        "I.E. J. R. Vásquez": ["8"],
        "C.E.F.A.": ["105001000108"],
        "IE 17.258": ["004574"],
        "4574": ["004574"],
        "403352": ["004574"],
        "1307537": ["004574"],
        "17257": [],
        "roberto vazquez": ["8"],
        "I.E. La Pradera": [],
        "(.*": [],
    }
    assert dict(zip(expected, search(schools, expected), strict=True)) == expected
    assert search(schools, ["el centro"])[0][0] == "7"


def test_every_school_of_a_real_registry_is_offered_when_its_name_is_written_out(search):
    features = json.loads(real("registries/medellin_sedes.geojson").read_text(encoding="utf-8"))["features"]
    names = sorted({feature["properties"]["nombre_sede"] for feature in features})
    schools = [
        {"school_id": f"X{at}", "school_name": name, "municipality": ""} for at, name in enumerate(names)
    ]
    written = {"INST EDUC": "I.E.", "SEC ESC": "Escuela", "CENT EDUC": "Centro Educativo", "COL": "Colegio"}
    for short, long in written.items():
        names = [name.replace(f"{short} ", f"{long} ") for name in names]
    found = search(schools, (name.title() for name in names))
    assert [name for at, name in enumerate(names) if f"X{at}" not in found[at][:2]] == []
