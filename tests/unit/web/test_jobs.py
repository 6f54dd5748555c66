"""Long jobs and documents: the command line's numbers, progress, cancelling and limits."""

import io
import multiprocessing
import time
import zipfile

import openpyxl
import polars as pl
import pypdf
import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

import sismaula
from sismaula.assessment.report.building_details import detail_columns
from sismaula.web.app import create_app
from sismaula.web.limits import Limits, Rate
from sismaula.web.storage import schema
from sismaula.web.storage.access import create_link
from sismaula.web.storage.store import Store
from tests.support import ANDES
from tests.unit.web import slow_tasks
from tests.unit.web.support import FILES, Phone, new_id, photo, refusal, revision

SQUARE = [[[-75.9, 5.7], [-75.7, 5.7], [-75.7, 5.9], [-75.9, 5.9], [-75.9, 5.7]]]
VEREDA = {
    "type": "Feature",
    "properties": {"name": "La Leona"},
    "geometry": {"type": "Polygon", "coordinates": SQUARE},
}


@pytest.fixture
def andes(office, tmp_path):
    with zipfile.ZipFile(path := tmp_path / "andes.zip", "w") as archive:
        for file in ANDES.glob("*.csv"):
            archive.write(file, file.name)
    office.upload(path.name, path.read_bytes()).raise_for_status()
    return path


def until(holds):
    deadline = time.monotonic() + 120
    while not (value := holds()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return value


def ended(office, job_id):
    return until(lambda: (job := office.get(f"/jobs/{job_id}"))["state"] in ("done", "failed") and job)


def run(office, path, **options):
    """A job's files, by extension."""
    job = ended(office, office("POST", f"/jobs/{path}", **options).raise_for_status().json()["id"])
    assert job["message"] is None
    return {
        name.rpartition(".")[2]: office("GET", f"/jobs/{job['id']}/files/{name}").content
        for name in job["files"]
    }


def figures(book):
    """Every sheet's numbers, row by row, but for the sheets that say where the data came from."""
    sheets = openpyxl.load_workbook(io.BytesIO(book), read_only=True).worksheets[:3]
    found = [
        [cell for cell in row if isinstance(cell, int | float)] for sheet in sheets for row in sheet.values
    ]
    assert sum(map(len, found)) > 20
    return found


def text(pdf):
    return "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(pdf)).pages)


def test_the_results_are_the_command_lines(office, andes, cli, tmp_path):
    cli("assess", andes, "--out", tmp_path / "out", "--lang", "es", "--formats", "csv")
    with zipfile.ZipFile(io.BytesIO(run(office, "results?format=csv")["zip"])) as archive:
        for name in ("buildings.csv", "schools.csv"):
            ours, theirs = pl.read_csv(archive.read(name)), pl.read_csv(tmp_path / "out" / name)
            assert ours.select(theirs.columns).equals(theirs)
        assert "andes.zip" in archive.read("run.json").decode()


def test_a_scenario_is_the_command_lines_and_says_when_it_is_out_of_date(office, phone, andes, cli, tmp_path):
    cli("scenario", andes, "--mmi", 8, "--out", tmp_path / "out", "--lang", "es")
    assert figures(run(office, "scenario?mmi=8")["xlsx"]) == figures(
        (tmp_path / "out/results.xlsx").read_bytes()
    )
    assert [job["current"] for job in office.get("/jobs")] == [True]
    phone.send(revision())
    assert [job["current"] for job in office.get("/jobs")] == [False]


def test_a_plan_is_the_librarys_and_its_figures_are_remembered(office, andes, tmp_path):
    wanted = {"budget": 3e8, "prices": {"ring_beam": 2e5, "replacement": 3e6}, "objective": "lives"}
    assert office.get("/works")["last"] is None
    sismaula.write_results(sismaula.make_plan(andes, **wanted, lang="es"), tmp_path / "out")
    assert figures(run(office, "plan", json=wanted)["xlsx"]) == figures(
        (tmp_path / "out/plan.xlsx").read_bytes()
    )
    assert office.get("/works")["last"] == wanted
    for wrong in ({"budget": 0}, {"prices": {}}, {"prices": {"paint": 1}}, {"prices": {"walls": -1}}):
        assert refusal(office("POST", "/jobs/plan", json=wanted | wrong)) == (422, "invalid")


def test_a_file_that_is_no_shakemap_is_named_in_the_failure(office, andes, store):
    job = ended(office, office("POST", "/jobs/scenario?name=../foto.xml", content=b"<a/>").json()["id"])
    assert job["state"] == "failed" and job["message"]["es"].startswith("foto.xml")
    until(lambda: not list(store.folder.glob("*incoming*")))


@pytest.mark.parametrize("limits", [Limits(jobs=2)])
def test_a_job_shows_its_progress_lets_phones_send_and_stops_when_cancelled(app, office, phone, store):
    jobs, owner = app.state.context.jobs, office_member(store)
    first, second = (jobs.start(owner, kind, {}, lambda given: slow_tasks.linger).id for kind in "ab")
    until(lambda: office.get(f"/jobs/{first}")["done"] == 0.5)
    assert office.get(f"/jobs/{second}")["state"] == "waiting"
    assert refusal(office("POST", "/jobs/backup")) == (429, "too_fast")
    phone.send(revision())
    colleague = Phone(TestClient(app), office.invite("coordinator")["url"])
    assert refusal(colleague("DELETE", f"/jobs/{first}")) == (404, "not_found")
    for job in (second, first):
        office("DELETE", f"/jobs/{job}").raise_for_status()
    until(lambda: not multiprocessing.active_children() and not list(store.folder.glob("*incoming*")))
    assert office.get("/jobs") == []


def test_a_job_whose_process_dies_says_so(app, office, store):
    job = app.state.context.jobs.start(office_member(store), "a", {}, lambda given: slow_tasks.die)
    assert "run out of memory" in ended(office, job.id)["message"]["en"]


def office_member(store):
    with store.read() as db:
        return db.scalar(sa.select(schema.members.c.id).where(schema.members.c.name == "Oficina"))


@pytest.mark.parametrize("limits", [Limits(costly_rate=Rate(0, 3), overlay_bytes=10, backup_bytes=10)])
def test_costly_requests_are_limited_in_size_and_rate(office):
    for method, path in (("PUT", "/boundaries"), ("POST", "/jobs/scenario"), ("POST", "/restore")):
        assert refusal(office(method, f"{path}?name=a", content=b"a" * 11)) == (413, "too_large")
    for path in ("/template", "/form", "/sheet?id=1", "/brief"):
        assert refusal(office("GET", path)) == (429, "too_fast")
    assert office.get("/overview")["buildings"] == 0


@pytest.mark.parametrize("limits", [Limits(reserve_bytes=2**62)])
def test_neither_a_job_nor_a_file_takes_the_disk_that_is_kept_for_answers(office):
    assert refusal(office("POST", "/jobs/backup")) == (507, "not_stored")
    assert refusal(office("POST", "/previews?name=a.csv", content=b"id\n1\n")) == (507, "not_stored")


def test_a_backup_brings_everything_back_in_another_office_without_signing_out(
    office, phone, andes, tmp_path
):
    files = {(name := new_id()): photo()}
    record, _ = phone.send(revision(files=files), files)
    office("PUT", "/boundaries?name=veredas (2).geojson", json=VEREDA).raise_for_status()
    backup = run(office, "backup")["zip"]
    assert (
        "No se cambió nada" in office("POST", "/restore?name=a.zip", content=backup).json()["message"]["es"]
    )
    with Store(tmp_path / "new") as store:
        new = Phone(TestClient(create_app(store)), create_link(store, "coordinator", "Nueva")[1])
        assert (
            new("POST", "/restore?name=a.zip", content=backup[:-99])
            .json()["message"]["en"]
            .startswith("a.zip is")
        )
        new("POST", "/restore?name=a.zip", content=backup).raise_for_status()
        assert new.ranking() == office.ranking()
        assert new("GET", f"/records/{record}/media/{name}").content == files[name]
        assert new.get("/overview")["boundaries"] == "veredas _2_.geojson"


def test_a_version_1_backup_is_restored_from_the_page(office):
    office("POST", "/restore?name=v1.zip", content=(FILES / "backup-v1.zip").read_bytes()).raise_for_status()
    assert office.get("/records") and office.get("/overview")["buildings"] == len(office.ranking()) > 0


def test_boundaries_are_drawn_until_removed_and_a_bad_file_changes_nothing(office, andes):
    plain = len(office("GET", "/report").text)
    office("PUT", "/boundaries?name=veredas.geojson", json=VEREDA).raise_for_status()
    assert refusal(office("PUT", "/boundaries?name=veredas.geojson", content=b"{")) == (422, "invalid")
    assert len(office("GET", "/report").text) > plain + 100
    office("DELETE", "/boundaries").raise_for_status()
    assert len(office("GET", "/report").text) == plain


def test_a_school_is_found_for_its_sheet_and_a_place_has_its_brief(office, andes):
    found = office.get("/search?words=JERICO, jer-02")
    assert [school["id"] for school in found] == ["JER-02"]
    assert "JER-02B" in text(office("GET", "/sheet?id=JER-02").content)
    (place,) = (p for p in office.get("/places") if p["level"] == "municipality" and "Jeric" in p["label"])
    brief = text(office("GET", "/brief", params={"place": place["key"]}).content)
    assert "Jericó" in brief and "Chota" not in brief
    assert refusal(office("GET", "/sheet?id=nada")) == (422, "invalid")


def test_the_example_is_marked_and_never_mixes_with_real_data(office, phone):
    assert refusal(office("GET", "/places")) == (404, "not_found")
    office("PUT", "/example").raise_for_status()
    assert office.get("/overview").items() >= {"example": True, "buildings": 12}.items()
    assert phone.get("/schools") == []
    phone.send(revision())
    assert office.get("/overview").items() >= {"example": False, "buildings": 2}.items()


def test_the_framed_report_is_given_the_details_that_the_whole_one_holds(app, office, phone, andes):
    record, _ = phone.send(revision())
    assessment = app.state.context.office.ranking("es")
    whole = detail_columns(assessment, assessment.tables.buildings).cast(pl.String)
    ids = assessment.tables.buildings["id"].to_list()
    for name, link in (("JER-02B", None), ("0536801-2", f"/office#/record/{record}")):
        expected = whole.row(ids.index(name), named=True) | {"link": link}
        assert office.get(f"/report/details?id={name}&rank=1") == expected
    assert refusal(office("GET", "/report/details?id=nada&rank=1")) == (404, "not_found")
