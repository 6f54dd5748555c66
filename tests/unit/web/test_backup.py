import json
import shutil
import zipfile

import pytest
from fastapi.testclient import TestClient

from sismaula.web.app import create_app
from sismaula.web.storage.access import create_link
from sismaula.web.storage.store import DATABASE_FILE, Store, sole_use
from tests.unit.web.support import FILES, Phone, both_databases, new_id, photo, revision, rows

SAMPLE = FILES / "backup-v1.zip"


def where(folder, database=None):
    return ["--data", folder, *(["--db", database] if database else [])]


def altered(tmp_path, change):
    """The sample, after `change` has edited its members."""
    with zipfile.ZipFile(SAMPLE) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members["sismaula-backup.json"])
    change(members, manifest)
    with zipfile.ZipFile(path := tmp_path / "altered.zip", "w") as archive:
        for name, content in (members | {"sismaula-backup.json": json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return path


@both_databases
def test_a_backup_restores_into_the_other_database(cli, tmp_path, store, database, cluster, phone, office):
    files = {(name := new_id()): photo()}
    record, first = phone.send(revision(files=files), files)
    phone.send(revision(files=files, replaces=[first], school_name="Ñandú"), record=record)
    phone.declare(new_id(), new_id(), revision(files=files, school_id="2"))
    office.upload("año 2026.csv", b"id,name,wall_damage\nA,Norte,severe\n")
    paths = ("/schools", "/records", f"/records/{record}", "/links", "/uploads")
    before = [office.get(path) for path in paths]

    status, out, _ = cli("backup", tmp_path / "copy.zip", *where(store.folder, database))
    assert (status, "Records: 2. Photos and other files: 2." in out, "does not have: 1" in out) == (
        0,
        True,
        True,
    )
    other = None if database else cluster()
    assert cli("restore", tmp_path / "copy.zip", *where(tmp_path / "new", other))[0] == 0

    with Store(tmp_path / "new", other) as restored:
        app = create_app(restored)
        for member in (office, phone):
            member.client = TestClient(app, cookies=member.client.cookies)
        assert [office.get(path) for path in paths] == before
        assert phone("GET", f"/records/{record}/media/{name}").content == files[name]
        phone.send(revision())


@both_databases
def test_a_version_1_backup_opens(cli, tmp_path, database):
    assert cli("restore", SAMPLE, *where(tmp_path, database))[0] == 0
    with Store(tmp_path, database) as store:
        office = Phone(TestClient(create_app(store)), create_link(store, "coordinator", "Oficina")[1])
        (summary,) = office.get("/records")
        assert (summary["school_name"], summary["media_missing"], summary["unused"]) == (
            "Escuela La Cascada",
            0,
            [],
        )
        assert office.ranking().keys() == {"0536801-1", "0536801-2", "A"}


def test_a_version_1_database_opens_and_the_dangers_that_it_hid_come_back(tmp_path):
    shutil.copy(FILES / "database-v1.sqlite", tmp_path / DATABASE_FILE)
    with Store(tmp_path) as store:
        app = create_app(store)
        office = Phone(TestClient(app), create_link(store, "coordinator", "Oficina")[1])
        assert [len(office.get(f"/records/{one['id']}")["history"]) for one in office.get("/records")] == [
            3,
            1,
            1,
        ]
        found = [(row["wall_damage"], row["placard"], row["occupants"]) for row in rows(app).values()]
        assert found == [("severe", None, 31), ("none", "red", 120)]


@both_databases
def test_a_version_2_backup_keeps_decisions_held_dangers_and_assignments(cli, tmp_path, database):
    assert cli("restore", FILES / "backup-v2.zip", *where(tmp_path, database))[0] == 0
    with Store(tmp_path, database) as store:
        app = create_app(store)
        office = Phone(TestClient(app), create_link(store, "coordinator", "Norte")[1])
        assert {row["id"]: row["wall_damage"] for row in rows(app).values()} == {
            "0536801-1": "none",
            "B1": "severe",
        }
        assert [(one["author"], one["note"]) for one in office.get("/decisions")] == [("Oficina", "Repaired")]
        assert [school["school_id"] for school in office.get("/assignments/mine")] == ["9"]


@both_databases
def test_a_damaged_backup_restores_nothing(cli, tmp_path, database):
    def outside(members, manifest):
        members["media/../../outside.txt"] = b"x"
        manifest["files"].append("media/../../outside.txt")

    changes = [
        (lambda members, manifest: members.pop(manifest["files"][-1]), "is damaged"),
        (lambda members, manifest: members.update({"tables/members.jsonl": b""}), "is damaged"),
        (lambda members, manifest: members.update({"tables/media.jsonl": b"{"}), "is damaged"),
        (outside, "is damaged"),
        (lambda members, manifest: manifest.update(format=2), "newer sismaula"),
        (lambda members, manifest: manifest.update(schema="9999"), "newer sismaula"),
    ]
    folder = tmp_path / "data"
    for change, message in changes:
        status, _, error = cli("restore", altered(tmp_path, change), *where(folder, database))
        assert (status, message in error) == (2, True)
    assert not [path for path in tmp_path.rglob("*") if path.suffix in (".jpg", ".csv", ".txt")]
    assert cli("restore", SAMPLE, *where(folder, database))[0] == 0


def test_restoring_never_replaces_surveys_or_runs_under_a_server(cli, store, phone):
    phone.send(revision(school_name="Sigue aquí"))
    assert "already surveys" in cli("restore", SAMPLE, *where(store.folder))[2]
    with sole_use(store.folder):
        assert "Otro sismaula" in cli("restore", SAMPLE, *where(store.folder), "--lang", "es")[2]
    assert [summary["school_name"] for summary in phone.get("/records")] == ["Sigue aquí"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("backup", "copy.zip"), "no server data"),
        (("backup", "survey.xlsx"), "ends in .zip"),
        (("restore", "absent.zip"), "absent.zip"),
    ],
)
def test_a_mistyped_name_is_explained_and_makes_no_folder(cli, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    status, _, error = cli(*words)
    assert (status, message in error, list(tmp_path.iterdir())) == (2, True, [])
