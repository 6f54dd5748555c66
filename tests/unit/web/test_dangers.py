"""A danger, once received, stays until a coordinator clears it on purpose."""

import json
from datetime import UTC, datetime, timedelta

import pytest

import sismaula
from sismaula.web.storage.store import now
from tests.unit.web.support import (
    FRAME,
    MASONRY,
    column,
    downloaded,
    inspection,
    new_id,
    refusal,
    revision,
    rows,
)

SEVERE = MASONRY | {"wall_damage": "severe"}
BLOCK = "0536801-1"


def only(app, name):
    (value,) = column(app, name).values()
    return value


@pytest.mark.parametrize(
    "inspections",
    [
        [("2026-08-12", "green"), ("2026-08-11", "red")],
        [("2026-08-12", "red"), ("2031-01-01", "green")],
        [("2026-08-12", "red"), ("2026-09-01", "green"), ("unknown", "unknown")],
    ],
)
def test_no_date_lets_a_green_placard_hide_a_red_one(app, phone, inspections):
    phone.send(revision(MASONRY))
    for date, placard in inspections:
        phone.send(inspection(date, placard=placard))
    assert only(app, "placard") == "red"
    assert only(app, "open_conflicts").endswith('"Red: do not enter" or "Green: inspected"')
    assert only(app, "inspection_date") <= now()[:10]


def test_clearing_needs_a_reason_and_leaves_who_and_when_in_the_history(app, phone, office):
    record, first = phone.send(red := inspection("2026-08-11", placard="red"))
    phone.send(inspection("2026-09-01", placard="green"))
    assert "Write why" in office.settle("placard", "green", note=" ").json()["message"]["en"]
    before = now()
    office.settle("placard", "green").raise_for_status()
    assert (only(app, "placard"), only(app, "open_conflicts")) == ("green", None)
    (noted,) = office.school()["history"]
    assert (noted["author"], noted["note"], noted["decided_at"] > before) == ("Oficina", "Repaired", True)
    assert "cleared the danger" in noted["what"]
    assert office.get("/decisions?lang=en") == [noted]

    phone.send(red, record=record, revision_id=first)
    _, second = phone.send(
        inspection("2026-08-11", placard="red", occupants=30) | {"replaces": [first]}, record=record
    )
    assert only(app, "placard") == "green"
    phone.send(inspection("2026-10-02", placard="red") | {"replaces": [first, second]}, record=record)
    assert only(app, "placard") == "red"


def test_a_danger_that_arrives_while_the_coordinator_decides_is_not_cleared(app, phone, office):
    phone.send(inspection("2026-08-11", placard="red"))
    (seen,) = office.school()["blocks"][0]["matters"]
    phone.send(inspection("2026-08-11", placard="red"))
    about = {"block_id": BLOCK, "name": "placard", "overrules": seen["keys"], "note": "Repaired"}
    assert "has changed" in office.decide("answer", "green", **about).json()["message"]["en"]
    assert only(app, "placard") == "red"


def test_a_danger_may_be_lowered_step_by_step_and_confirmed_but_not_raised(app, phone, office):
    phone.send(inspection("2026-08-11", placard="red"))
    phone.send(inspection("2026-08-12", placard="green"))
    office.settle("placard", "red", note="").raise_for_status()
    assert (only(app, "placard"), only(app, "open_conflicts")) == ("red", None)
    office.settle("placard", "yellow").raise_for_status()
    assert refusal(office.settle("placard", "red")) == (422, "invalid")
    assert only(app, "placard") == "yellow"
    office.settle("placard", None).raise_for_status()
    assert only(app, "placard") is None


def test_a_correction_survives_an_offline_edit_to_something_else(app, phone, office):
    record, first = phone.send(revision(MASONRY))
    office.send(revision(SEVERE, replaces=[first]), record=record)
    phone.send(revision(MASONRY | {"occupants": 31}, replaces=[first]), record=record)
    block = rows(app)[BLOCK]
    assert (block["wall_damage"], block["occupants"], block.get("open_conflicts")) == ("severe", 31, None)
    assert office.ranking()[BLOCK]["priority"] == "urgent"
    assert not office.get("/records")[0]["conflict"]


def test_a_clash_keeps_the_worse_and_travels_in_the_workbook(phone, office, tmp_path):
    record, first = phone.send(revision(MASONRY))
    office.send(revision(SEVERE, replaces=[first]), record=record)
    phone.send(revision(MASONRY | {"wall_damage": "none"}, replaces=[first]), record=record)
    assert office.get("/records")[0]["conflict"]
    assert office.get("/review")["dangers"] == 1
    (block,) = sismaula.assess(downloaded(office, tmp_path)).buildings.to_dicts()
    assert "Daño en muros" in block["reasons"]
    assert (block["priority"], block["open_conflicts"]) == ("urgent", 'Daño en muros: "Severo" o "Sin daño"')


@pytest.mark.parametrize(
    ("edited", "left"),
    [
        (revision(MASONRY, FRAME), "Aulas"),
        (revision(MASONRY | {"wall_damage": "unknown"}, FRAME), "Aulas"),
        (revision(MASONRY | {"name": "Salones"}, FRAME), "Salones"),
        (revision(FRAME), "Aulas"),
        (revision(FRAME | {"number": 1}), None),
        (revision(MASONRY, FRAME, school_id="77", school_name="Otra"), "Aulas"),
        (revision({"number": 1, "name": "Aulas"}, form="inspection"), "Aulas"),
    ],
)
def test_no_edit_removes_a_danger_not_even_a_coordinators(app, phone, office, edited, left):
    record, first = phone.send(revision(SEVERE, FRAME))
    office.send(edited | {"replaces": [first]}, record=record)
    (block,) = (row for row in rows(app).values() if row.get("wall_damage") == "severe")
    assert (block["school_id"], block["name"]) == ("0536801", left or "Aulas")
    assert "Wall damage" in block["open_conflicts"]
    office.settle("wall_damage", "none").raise_for_status()
    assert "severe" not in column(app, "wall_damage").values()
    assert len(rows(app)) == len(edited["answers"]["blocks"])


def test_a_danger_follows_a_mended_code_and_stays_behind_when_a_record_is_reused(app, phone):
    record, first = phone.send(revision(SEVERE, school_id=None, school_name="La Cascda"))
    _, second = phone.send(revision(SEVERE, replaces=[first]), record=record)
    assert column(app, "wall_damage") == {BLOCK: "severe"}
    phone.send(revision(SEVERE, school_id="77", school_name="Otra", replaces=[first, second]), record=record)
    assert column(app, "wall_damage") == {BLOCK: "severe", "77-1": "severe"}


def test_a_record_set_aside_leaves_only_its_dangerous_blocks(app, phone, office):
    record, _ = phone.send(revision(SEVERE, FRAME))
    office("PATCH", f"/records/{record}", json={"set_aside": True})
    assert column(app, "wall_damage") == {BLOCK: "severe"}
    assert office.school()["blocks"][0]["gone"]
    phone.send(revision(MASONRY))
    assert (only(app, "wall_damage"), only(app, "occupants")) == ("severe", 24)


def test_a_sign_counts_when_its_question_is_no_longer_asked(app, phone):
    phone.send(revision(FRAME | {"t_deformation": "tilted"}, engineer=False))
    assert only(app, "t_deformation") == "tilted"


def test_a_danger_of_the_site_holds_for_every_block_and_is_cleared_once(app, phone, office):
    office.upload("a.csv", b"school_id,school_name,occupants,geologic_hazard\n0536801,La Cascada,300,yes\n")
    phone.send(revision(geologic_hazard="no"))
    assert list(column(app, "geologic_hazard").values()) == ["yes"] * 3
    office.settle("geologic_hazard", "no").raise_for_status()
    assert list(column(app, "geologic_hazard").values()) == ["no"] * 3


def test_handed_over_files_count_in_any_order_and_name_their_surveyor(app, office):
    record, first = new_id(), new_id()

    def handed(revision_id, body, **header):
        lines = [
            {"sismaula_export": 1, **header},
            {"record": record, "revision": revision_id, "body": body},
            {"end": True},
        ]
        return "\r\n".join(map(json.dumps, lines)).encode("utf-8-sig")

    later = handed(new_id(), revision(MASONRY, replaces=[first]), surveyor="Ana\x00", exported_at=now(400))
    earlier = handed(first, revision(SEVERE, surveyor_name="Luis"))
    replies = [office("POST", "/imports", content=file).json() for file in (later, earlier, later)]
    assert [(reply["new"], reply["unreadable"], reply["complete"]) for reply in replies] == [
        (1, 0, True),
        (1, 0, True),
        (0, 0, True),
    ]
    detail = office.get(f"/records/{record}")
    assert ([past["author"] for past in detail["history"]], detail["clock_off"]) == (["Ana", "Luis"], True)
    assert (only(app, "wall_damage"), only(app, "occupants")) == ("severe", 24)


@pytest.mark.parametrize(
    ("hours", "date", "off"),
    [(0, "2026-08-11", False), (-24, None, True), (9000, None, True), (None, "2999-01-01", True)],
)
def test_a_wrong_clock_draws_a_warning(phone, hours, date, off):
    clock = "not a time" if hours is None else (datetime.now(UTC) + timedelta(hours=hours)).isoformat()
    path = f"/records/{new_id()}/revisions/{new_id()}"
    phone("PUT", path, params={"clock": clock}, json=inspection(date)).raise_for_status()
    assert phone.get("/records")[0]["clock_off"] is off


HEAD = "id,school_id,name,structural_system,wall_damage\n"


@pytest.mark.parametrize(
    "newer", ["B1,9,Aulas,timber,none", "B1,9,Salones,timber,", "B7,9,AULAS,timber,none"]
)
def test_a_newer_upload_does_not_clear_an_older_ones_danger(app, office, newer):
    office.upload("old.csv", f"{HEAD}B1,9,Aulas,timber,severe\n".encode())
    office.upload("new.csv", f"{HEAD}{newer}\n".encode())
    assert column(app, "wall_damage") == {newer[:2]: "severe"}
    assert office.school("9")["blocks"][0]["matters"][0]["said"][0]["by"] == "old.csv"
    office.settle("wall_damage", "none", "9").raise_for_status()
    assert only(app, "wall_damage") == "none"
    office.upload("after.csv", f"{HEAD}{newer[:2]},9,Aulas,timber,severe\n".encode())
    assert only(app, "wall_damage") == "severe"


@pytest.mark.parametrize(
    ("corrected", "expected"),
    [
        ("Norte,severe\nSur,none", {"Norte": "severe", "Sur": "none"}),
        ("Sur,none\nNorte,none", {"Norte": "severe", "Sur": "none"}),
        ("Sur,none", {"Norte": "severe", "Sur": "none"}),
        ("Norte II,severe\nSur,none", {"Norte II": "severe", "Sur": "none"}),
        ("Norte II,none\nSur,none", {"Norte II": "severe", "Sur": "none"}),
    ],
)
def test_a_corrected_file_whose_rows_have_no_ids_loses_no_danger(app, office, corrected, expected):
    office.upload("old.csv", b"name,wall_damage\nNorte,severe\nSur,none\n")
    office.upload("old.csv", f"name,wall_damage\n{corrected}\n".encode())
    assert len(office.get("/uploads")) == 1
    assert sorted((row["name"], row["wall_damage"]) for row in rows(app).values()) == sorted(expected.items())


def test_removing_a_file_takes_its_dangers_and_says_who_did(app, office):
    upload = office.upload("old.csv", f"{HEAD}B1,9,Aulas,timber,severe\n".encode()).json()
    office("DELETE", f"/uploads/{upload['id']}").raise_for_status()
    (noted,) = office.get("/decisions?lang=en")
    assert (rows(app), noted["author"], "old.csv" in noted["what"]) == ({}, "Oficina", True)
