"""The coordinator runs a campaign: assigns, takes in files, links, settles and clears."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser import field_support as form
from tests.browser.page_checks import PHONE, page_faults
from tests.unit.web.support import FILES, MASONRY, new_id, revision

REGISTRY = b"""school_id,school_name,admin_code,occupants
A/1,INST EDUC CEFA,05368,3780
B2,<b>La Pradera</b>,05368,40
C3,El Castillo,05368,400
D4,San Javier,05001,900
"""
GATEHOUSE = {"number": 1, "name": "Portería", "structural_system": "timber", "storeys": 1, "occupants": 2}


@pytest.fixture
def server(tmp_path):
    with form.served(tmp_path / "data") as running:
        running.office.upload("registry.csv", REGISTRY).raise_for_status()
        yield running


@pytest.fixture
def desk(server, new_page, console_errors):
    opened = new_page(**PHONE, service_workers="block")
    opened.context.add_cookies(
        [{"name": n, "value": v, "url": server.url} for n, v in server.office.client.cookies.items()]
    )
    yield opened
    opened.close()
    form.forgive_refusals(console_errors)


def handed_over(name, body):
    lines = [{"sismaula_export": 1}, {"record": new_id(), "revision": new_id(), "body": body}, {"end": True}]
    return {"name": name, "mimeType": "text/plain", "buffer": "\n".join(map(json.dumps, lines)).encode()}


def test_schools_are_assigned_surveyed_in_part_linked_and_confirmed(server, desk):
    desk.goto(f"{server.url}/office#/campaign")
    form.click(desk, "Asignar sedes", "link")
    desk.get_by_label("Agregar un municipio").select_option(label="Jericó, Antioquia")
    expect(desk.locator("tbody a")).to_have_text(["INST EDUC CEFA", "El Castillo", "<b>La Pradera</b>"])
    desk.get_by_label("El Castillo").uncheck()
    desk.get_by_label("Equipo", exact=True).fill("Norte")
    assert page_faults(desk) == []
    form.click(desk, "Asignar las marcadas")
    expect(desk.get_by_text("Asignó 2 sedes a Norte.")).to_be_visible()

    typed = handed_over(
        "a.txt", revision(GATEHOUSE, school_id=None, school_name="I.E. CEFA", all_blocks_seen="no")
    )
    old = {
        "name": "b.jsonl",
        "mimeType": "application/octet-stream",
        "buffer": (FILES / "export-v1.jsonl").read_bytes(),
    }
    form.open_step(desk, "Archivos")
    desk.locator("[name=upload]").set_input_files([typed, typed, old | {"buffer": old["buffer"][:-15]}])
    expect(desk.get_by_text("Archivos de teléfonos: 3 de 3. Nuevos: 2. Ya estaban: 1.")).to_be_visible()
    expect(desk.get_by_text("b.jsonl: Está incompleto.")).to_be_visible()

    form.open_step(desk, "Campaña")
    assert page_faults(desk) == []
    form.click(desk, "Es esta: INST EDUC CEFA")
    team = desk.get_by_role("row").filter(has_text="Norte").locator("td")
    expect(team).to_have_text(["Norte", "0 sedes", "1 sede3 780 estudiantes", "1 sede40 estudiantes"])
    desk.goto(f"{server.url}/office#/school/A%2F1")
    expect(desk.get_by_role("row").filter(has_text="Resto de la sede")).to_contain_text("3 778")
    form.click(desk, "Estos son todos sus bloques")
    desk.get_by_role("dialog").get_by_role("button", name="Estos son todos sus bloques").click()
    expect(desk.get_by_text("Visitada", exact=True)).to_be_visible()


def test_a_clash_is_settled_and_its_danger_cleared_on_purpose_in_english(server, desk):
    record, first = server.office.send(revision(MASONRY, school_id="B2", school_pupils=24))
    for damage in ("severe", "none"):
        edited = revision(
            MASONRY | {"wall_damage": damage}, school_id="B2", school_pupils=24, replaces=[first]
        )
        server.office.send(edited, record=record)
    desk.goto(f"{server.url}/office#/campaign")
    form.click(desk, "English")
    expect(desk.get_by_text('Wall damage: "Severe" or "None"')).to_be_visible()
    form.click(desk, "Escuela La Cascada", "link")
    form.click(desk, "Record 1", "link")
    expect(desk.get_by_role("radio", name="Severe")).to_be_checked()
    assert page_faults(desk) == []
    desk.get_by_role("radio", name="None").check()
    form.click(desk, "Use these answers")
    expect(desk.get_by_text("Since changed or removed")).to_be_visible()
    expect(desk.get_by_text("Urgent", exact=True)).to_be_visible()

    desk.get_by_label("The answer that holds").select_option(label="None")
    form.click(desk, "Clear the danger")
    expect(desk.locator("input:invalid")).to_be_focused()
    desk.get_by_label("Reason").fill("It was the neighbour's wall")
    form.click(desk, "Clear the danger")
    noted = desk.get_by_role("row").filter(has_text="cleared the danger")
    expect(noted).to_contain_text("Oficina")
    expect(noted).to_contain_text("It was the neighbour's wall")
    expect(desk.get_by_text("Urgent", exact=True)).to_have_count(0)
