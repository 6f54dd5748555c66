from collections import defaultdict

import pytest
from fastapi.testclient import TestClient

from sismaula.web.app import create_app
from sismaula.web.limits import Limits, Rate, Throttle
from sismaula.web.refusals import Refusal
from sismaula.web.storage import schema
from sismaula.web.storage.store import now
from tests.unit.web.support import API, Phone, both_databases, new_id, photo, refusal, revision

OPEN = {"POST /session"}
MEMBERS = {
    "GET /session",
    "DELETE /session",
    "GET /records",
    "GET /schools",
    "GET /campaign/schools",
    "GET /assignments/mine",
}
OWNERS = {
    "GET /records/{record_id}",
    "GET /records/{record_id}/result",
    "PUT /records/{record_id}/revisions/{revision_id}",
    "GET /records/{record_id}/media/{media_id}",
    "PUT /records/{record_id}/media/{media_id}",
}


@pytest.fixture
def attempts(app, phone, link):
    """For every route in the API's description, a function that makes a well-formed request to it."""
    files = {(name := new_id()): photo()}
    record, _ = phone.send(body := revision(files=files), files)
    ids = {
        "record_id": record,
        "revision_id": new_id(),
        "media_id": name,
        "link_id": link[0],
        "upload_id": "0" * 64,
    }

    def attempt(method, path):
        options = {"json": body | {"set_aside": True, "role": "coordinator", "label": "x"}}
        if "media" in path:
            options = {"content": b"x", "headers": {"Content-Type": "application/octet-stream"}}
        return lambda client: client.request(
            method,
            path.format_map(defaultdict(new_id, ids)),
            params={"offset": 0, "name": "a.csv"},
            **options,
        )

    paths = app.openapi()["paths"]
    found = {f"{m.upper()} {path.removeprefix(API)}": attempt(m, path) for path in paths for m in paths[path]}
    assert found.keys() > OPEN | MEMBERS | OWNERS
    return {route: send for route, send in found.items() if route not in OPEN}


def last_used(store, days_ago):
    with store.write() as db:
        db.execute(schema.sessions.update().values(used_at=now(-days_ago)))


@pytest.mark.parametrize("who", ["stranger", "made-up cookie", "expired", "revoked", "signed out"])
def test_no_route_serves_someone_who_is_not_signed_in(who, attempts, app, store, phone, office, link):
    cookies = {"stranger": {}, "made-up cookie": {"sismaula_session": "x" * 43}}.get(
        who, dict(phone.client.cookies)
    )
    if who == "expired":
        last_used(store, 91)
    elif who == "revoked":
        office("DELETE", f"/links/{link[0]}").raise_for_status()
    elif who == "signed out":
        phone("DELETE", "/session").raise_for_status()
    client = TestClient(app, cookies=cookies)
    assert {route: refusal(send(client)) for route, send in attempts.items()} == dict.fromkeys(
        attempts, (401, "signed_out")
    )


def test_a_surveyor_reaches_no_coordinators_route_and_nobody_elses_record(attempts, app, link):
    other = Phone(TestClient(app), link[1])
    barred = {route: refusal(send(other.client)) for route, send in attempts.items() if route not in MEMBERS}
    assert barred == {
        route: (404, "not_found") if route in OWNERS else (403, "coordinator_only") for route in barred
    }
    assert other.get("/records") == []


def test_the_same_requests_serve_the_owner_and_the_coordinator(attempts, phone, office):
    assert {attempts[route](member.client).status_code for route in OWNERS for member in (phone, office)} == {
        200
    }


@both_databases
def test_joining_again_by_a_new_link_keeps_ones_records(phone, office, link):
    record, _ = phone.send(revision())
    office("DELETE", f"/links/{link[0]}")
    assert refusal(phone.join(link[1])) == (401, "bad_link")
    phone.join(office.invite()["url"]).raise_for_status()
    assert [summary["id"] for summary in phone.get("/records")] == [record]
    assert [
        (found["members"], bool(found["revoked_at"]))
        for found in office.get("/links")
        if found["role"] == "surveyor"
    ] == [(["Docente"], False), ([], True)]


def test_a_session_lasts_while_it_is_used_and_a_coordinators_is_shorter(store, phone, office):
    last_used(store, 80)
    assert phone("GET", "/session").json().items() >= {"name": "Docente", "role": "surveyor"}.items()
    assert refusal(office("GET", "/session")) == (401, "signed_out")
    with store.read() as db:
        assert max(row.used_at for row in db.execute(schema.sessions.select())) > now(-1)


def test_a_coordinator_cannot_revoke_their_own_way_in(office):
    (own,) = office.get("/links")
    assert refusal(office("DELETE", f"/links/{own['id']}")) == (409, "own_link")


def test_no_secret_is_on_the_disk(store, phone, link):
    stored = b"".join(path.read_bytes() for path in store.folder.iterdir())
    assert b"Docente" in stored
    for secret in (link[1], phone.device, phone.client.cookies["sismaula_session"]):
        assert secret.encode() not in stored


def test_the_cookie_is_hidden_from_scripts_and_other_sites_and_plain_http(app, link):
    cookie = (
        Phone(TestClient(app, base_url="https://testserver"), link[1]).join(link[1]).headers["set-cookie"]
    )
    assert {"httponly", "samesite=strict", "secure"} <= set(cookie.lower().split("; "))


@pytest.mark.parametrize(
    "headers", [{"Sec-Fetch-Site": "same-site"}, {"Origin": "http://testserver:81"}, {"Origin": "null"}]
)
def test_another_site_cannot_write(office, headers):
    wanted = {"role": "coordinator", "label": "x"}
    assert refusal(office("POST", "/links", json=wanted, headers=headers)) == (403, "other_site")
    assert office("POST", "/links", json=wanted, headers={"Origin": "http://testserver"}).status_code == 201


def test_links_carry_the_public_address(store, office):
    office.client = TestClient(create_app(store, url="https://sedes.example"), cookies=office.client.cookies)
    assert office.invite()["url"].startswith("https://sedes.example/#join=")
    assert office.invite("coordinator")["url"].startswith("https://sedes.example/office#join=")


@pytest.mark.parametrize("limits", [Limits(member_rate=Rate(0, 3), stranger_rate=Rate(0, 4))])
def test_each_member_and_each_address_has_its_own_rate(phone, office):
    assert [phone("GET", "/session").status_code for _ in range(4)] == [200, 200, 200, 429]
    assert [phone.join("wrong").status_code for _ in range(3)] == [401, 401, 429]
    assert office("GET", "/session").status_code == 200


def test_a_spent_rate_comes_back_with_time(monkeypatch):
    moments = iter([0, 0.4, 0.6])
    monkeypatch.setattr("sismaula.web.limits.monotonic", lambda: next(moments))
    throttle = Throttle(Rate(per_second=2, burst=1))
    throttle.take("a")
    with pytest.raises(Refusal, match="429"):
        throttle.take("a")
    throttle.take("a")


@pytest.mark.parametrize("limits", [Limits(request_bytes=500, upload_bytes=2000, import_bytes=2000)])
def test_bodies_over_the_limit_are_refused_even_without_a_declared_length(store, phone, office):
    assert refusal(phone.declare(new_id(), new_id(), revision())) == (413, "too_large")
    assert office.upload("a.csv", b"id\n" + b"a" * 1000).status_code == 201
    assert refusal(office.upload("a.csv", iter([b"id\n", b"a" * 2000]))) == (413, "too_large")
    assert refusal(office("POST", "/imports", content=b"a" * 2001)) == (413, "too_large")
    assert not list(store.folder.glob("*incoming*"))


def test_pages_are_public_and_only_the_listed_files_are_served(app):
    client = TestClient(app)
    for path in (
        "/",
        "/office",
        "/worker.js",
        "/static/js/main.js",
        "/static/form.json",
        f"{API}/openapi.json",
    ):
        headers = client.get(path).raise_for_status().headers
        assert headers["content-security-policy"].startswith("default-src 'self'")
        assert headers["x-content-type-options"] == "nosniff"
    for path in ("/static/%2e%2e/app.py", "/static/js", "/docs"):
        assert refusal(client.get(path)) == (404, "not_found")
