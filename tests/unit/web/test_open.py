"""``sismaula open``."""

import json
import os
import socket
import webbrowser
import zipfile

import httpx
import psutil
import pytest
import sqlalchemy as sa

from sismaula.web import local
from sismaula.web.server import Listener
from sismaula.web.storage.access import list_links
from sismaula.web.storage.store import DATABASE_FILE, Store, migrate, sole_use
from tests.unit.web.opened import Opened
from tests.unit.web.support import API, FILES, Phone, refusal


@pytest.fixture
def start(cli, monkeypatch):
    """Run a command up to the point at which it would serve."""
    monkeypatch.setattr(Listener, "serve", lambda self, app: None)
    monkeypatch.setattr(webbrowser, "open", lambda address: True)
    return cli


def test_only_its_owner_gets_in_and_a_second_start_finds_the_first(tmp_path):
    with Opened(tmp_path / "Datos de José") as first:
        client = httpx.Client(base_url=first.url, timeout=60, trust_env=False)
        assert refusal(client.get(f"{API}/overview")) == (401, "signed_out")
        assert Phone(client, first.secret).get("/session")["role"] == "coordinator"
        sockets = psutil.Process(first.process.pid).net_connections()
        assert {found.laddr.ip for found in sockets if found.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
        assert first.address.startswith("file:") and first.secret not in first.address
        assert os.name != "posix" or first.page.stat().st_mode & 0o077 == 0

        second = Opened(first.folder)
        assert (second.process.wait(), second.url, second.secret) == (0, first.url, first.secret)
    if os.name == "posix":  # Windows gives a process no chance to tidy up.
        assert not first.page.exists()
        with Store(first.folder) as store:
            assert [bool(link.revoked_at) for link in list_links(store)] == [True]


def test_what_a_killed_office_left_opens_nothing_and_hides_no_link(start, tmp_path):
    with Store(tmp_path) as store:
        killed = local.door(store, "http://127.0.0.1:1", "es")
        page, _ = killed.__enter__()
        assert "#join=" in start("serve", "--data", tmp_path, "--port", 0)[1]
        assert not page.exists()
        assert [bool(link.revoked_at) for link in list_links(store)] == [False, True]


def test_it_keeps_its_port_while_that_is_free_and_one_link_with_a_new_secret(start, tmp_path):
    def opened():
        status, printed, _ = start("open", "--data", tmp_path)
        assert status == 0
        return printed.split("http://127.0.0.1:")[1].strip().split("/office#enter=")

    (port, secret), again = opened(), opened()
    assert again[0] == port and again[1] != secret
    with socket.create_server(("127.0.0.1", int(port))):
        assert opened()[0] != port
    with Store(tmp_path) as store:
        assert len(list_links(store)) == 1


def test_the_data_are_at_home_unless_a_server_left_some_here(start, tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)
    assert str(tmp_path / "home" / "sismaula-data") in start("open")[1]
    (tmp_path / "sismaula-data").mkdir()
    assert str(tmp_path / "sismaula-data") in start("open")[1]


def test_a_folder_in_use_is_not_opened_with_other_rules_nor_under_another_command(
    start, tmp_path, monkeypatch
):
    monkeypatch.setattr(local, "_STARTING_S", 0)
    (policy := tmp_path / "policy.toml").write_text("[fema]\ncutoff = 2.5\n", encoding="utf-8")
    with sole_use(tmp_path), Store(tmp_path) as store:
        assert "Another sismaula is using" in start("open", "--data", tmp_path)[2]
        with local.door(store, "http://127.0.0.1:1", "es"):
            assert "cannot take --policy" in start("open", "--data", tmp_path, "--policy", policy)[2]


def test_a_version_1_folder_opens_whole(tmp_path):
    (folder := tmp_path / "old").mkdir()
    engine = sa.create_engine(f"sqlite:///{folder / DATABASE_FILE}")
    with zipfile.ZipFile(FILES / "backup-v1.zip") as archive, engine.begin() as db:
        migrate(db, "0001")
        (then := sa.MetaData()).reflect(db)
        for table in (table for table in then.sorted_tables if table.name != "alembic_version"):
            for line in archive.read(f"tables/{table.name}.jsonl").splitlines():
                db.execute(table.insert(), json.loads(line))
        archive.extractall(folder, json.loads(archive.read("sismaula-backup.json"))["files"])
        stored = [len(archive.read(f"tables/{name}.jsonl").splitlines()) for name in ("records", "uploads")]
    engine.dispose()
    with Opened(folder) as opened:
        office = Phone(httpx.Client(base_url=opened.url, timeout=60, trust_env=False), opened.secret)
        assert [len(office.get("/records")), len(office.get("/uploads"))] == stored
        assert office.get("/overview")["buildings"] == len(office.ranking()) > 0
        review = office("POST", f"/uploads/{office.get('/uploads')[0]['id']}/preview").json()
        assert review["holds"]["buildings"] == office.get("/uploads")[0]["buildings"]
