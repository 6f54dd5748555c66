"""What the coordinator gets from records and uploads together."""

import zipfile

import openpyxl
import pytest

import sismaula
from tests.support import ANDES, real
from tests.unit.web.support import (
    FRAME,
    MASONRY,
    SCHOOL,
    column,
    downloaded,
    inspection,
    refusal,
    revision,
    rows,
)

RESULT = ("id", "rank", "priority", "score", "reasons")
REGISTRY = (
    "school_id,school_name,admin_code,latitude,longitude,site_class,occupants,Teléfono\n"
    "0536801,La Cascada,05368,5.7,-75.7,E,300,6045550100\n"
    "0536802,La Pradera,05368,5.8,-75.8,,40,6045550101\n"
).encode()


def ranked(office):
    return [tuple(block[name] for name in RESULT) for block in office.ranking().values()]


def test_an_upload_is_ranked_as_assess_ranks_it_even_with_invalid_walls_and_storeys(office, tmp_path):
    mistakes = {
        "walls.csv": (b"JER-01,1-1,pinned", b"JER-01,1-1,pind"),
        "storeys.csv": (b",0,2.2", b",O.5,2.2"),
    }
    with zipfile.ZipFile(path := tmp_path / "andes.zip", "w") as archive:
        for file in ANDES.glob("*.csv"):
            archive.writestr(file.name, file.read_bytes().replace(*mistakes.get(file.name, (b"", b"")), 1))
    assert office.upload(path.name, path.read_bytes()).json()["problem_count"] == 2
    direct, again = sismaula.assess(path), sismaula.assess(downloaded(office, tmp_path))
    assert [block[:4] for block in ranked(office)] == direct.buildings.select(RESULT[:4]).rows()
    assert again.buildings.select(RESULT).rows() == ranked(office)
    assert again.walls["wall_status"].equals(direct.walls["wall_status"])
    assert again.storeys["hirosawa_e0"].equals(direct.storeys["hirosawa_e0"])


@pytest.mark.parametrize("name", ["walls.csv", "storeys.csv"])
def test_walls_or_storeys_alone_are_not_taken_for_buildings(office, name):
    assert "Upload them together" in office.upload(name, (ANDES / name).read_bytes()).json()["message"]["en"]
    assert office.get("/uploads") == []


def test_assess_ranks_the_workbook_alike_and_uploading_it_again_adds_nothing(office, phone, tmp_path):
    office.upload("registry.csv", REGISTRY)
    phone.send(revision())
    phone.send(revision(MASONRY, school_id=None))
    phone.send(inspection("2026-08-11", name="Comedor", placard="red"))
    before, book = ranked(office), downloaded(office, tmp_path)
    assert len(before) == 6
    assert {block[2] for block in before if block[0] == "0536802"} == {"unknown"}
    assert sismaula.assess(book).buildings.select(RESULT).rows() == before
    office.upload("again.xlsx", book.read_bytes()).raise_for_status()
    assert ranked(office) == before


def test_a_survey_takes_the_place_of_its_registry_row_and_borrows_its_site(app, office, phone):
    office.upload("registry.csv", REGISTRY)
    phone.send(revision(MASONRY | {"occupants": "unknown"}, latitude="unknown"))
    found = rows(app)
    assert found.keys() == {"0536801-1", "0536801-rest", "0536802"}
    assert [found["0536801-1"].get(name) for name in ("site_class", "latitude", "occupants")] == [
        "E",
        5.7,
        None,
    ]


def test_a_survey_updates_an_uploaded_block_and_a_blank_clears_no_damage(app, office, phone):
    office.upload(
        "old.csv",
        b"id,school_id,name,structural_system,wall_damage,roof_damage,detailed_level\n"
        b"B7,0536801,aulas,unreinforced_masonry,none,none,high\n"
        b"B8,0536801,PABELLON,timber,none,severe,low\n"
        b"B9,0536801,Cocina,timber,none,none,\n",
    )
    record, _ = phone.send(revision())
    found = {
        name: (row["wall_damage"], row["roof_damage"], row["detailed_level"])
        for name, row in rows(app).items()
    }
    assert found == {
        "B7": ("moderate", "none", "high"),
        "B8": ("none", "severe", None),
        "B9": ("none", "none", None),
    }
    assert office.ranking()["B7"]["record_id"] == record


def test_a_newer_upload_replaces_only_the_same_schools_blocks(app, office):
    office.upload("first.csv", b"id,school_name,wall_damage\nA,Norte,none\nB,Norte,severe\n")
    newer = office.upload("second.csv", b"id,school_name,wall_damage\nA,Norte,severe\nB,Sur,none\n").json()
    assert column(app, "wall_damage") == {"A": "severe", "B": "severe", "B (Sur)": "none"}
    office.upload("corrected.csv", b"id,school_name,wall_damage\nB,Sur,moderate\n")
    assert column(app, "wall_damage") == {"A": "severe", "B": "severe", "B (Sur)": "moderate"}
    office("DELETE", f"/uploads/{newer['id']}").raise_for_status()
    assert column(app, "wall_damage") == {"A": "none", "B": "severe", "B (Sur)": "moderate"}


def test_schools_of_one_name_in_two_municipalities_do_not_replace_each_other(app, office):
    for place, damage in (("05368", "severe"), ("05001", "none")):
        office.upload("a.csv", f"id,school_name,admin_code,wall_damage\n1,Norte,{place},{damage}\n".encode())
    assert sorted(column(app, "wall_damage").values()) == ["none", "severe"]


def test_a_school_without_a_code_is_the_same_school_in_the_registrys_next_edition(app, office, phone):
    listed = "7,Centro,05368\n7,Centro,05368\n,Norte,05368\n,Sur,05368\n"
    office.upload("a.csv", f"school_id,school_name,admin_code\n{listed}".encode())
    (code,) = (school["school_id"] for school in phone.get("/schools") if school["school_name"] == "Sur")
    phone.send(revision(MASONRY, school_id=code, school_name="Sur", school_pupils=24))
    office.upload("b.csv", f"school_id,school_name,admin_code\n,Nueva,05368\n{listed}".encode())
    assert sorted(column(app, "school_name").values()) == ["Centro", "Centro", "Norte", "Nueva", "Sur"]


def test_an_uploaded_red_placard_without_a_date_is_not_cleared(office, phone):
    office.upload("a.csv", b"id,school_id,name,placard\nB1,0536801,Aulas,red\nB2,9,Aulas,red\n")
    phone.send(inspection("2026-08-12", placard="green"))
    assert [(block["id"], block["priority"]) for block in office.get("/ranking?school_id=0536801")] == [
        ("B1", "urgent")
    ]


def test_an_upload_whose_file_is_gone_stops_the_ranking_until_it_is_removed(office, phone, store):
    upload = office.upload("registry.csv", REGISTRY).json()
    (store.folder / "uploads" / upload["id"] / "registry.csv").unlink()
    assert "registry.csv" in office("GET", "/ranking").json()["message"]["en"]
    assert (phone.get("/schools"), office.get("/uploads")[0]["problem_count"]) == ([], 1)
    office("DELETE", f"/uploads/{upload['id']}")
    assert office.ranking() == {}


def test_contact_details_leave_only_in_a_workbook_that_asks_for_them(office, phone, tmp_path):
    def cells(query):
        book = openpyxl.load_workbook(downloaded(office, tmp_path, query))
        return str([list(sheet.values) for sheet in book])

    office.upload("registry.csv", REGISTRY)
    office.upload("other.csv", b"id,name,TEL_RECTORIA\nA,Norte,6045550102\n")
    phone.send(revision())
    shared = [office("GET", "/report").text, phone("GET", "/schools").text, cells("contacts=false")]
    private = cells("contacts=true")
    assert all("La Pradera" in text for text in shared)
    for number in (SCHOOL["contact_phone"], "6045550101", "6045550102"):
        assert number in private
        assert not any(number in text for text in shared)


def test_what_people_type_stays_text(office, phone, tmp_path):
    text = '=HYPERLINK("x")</script><img src=x>'
    phone.send(revision(FRAME | {"name": text, "block_notes": "a\x00\x0b\nb"}, school_name=text))
    assert "<img src=x>" not in office("GET", "/report").raise_for_status().text
    book = openpyxl.load_workbook(downloaded(office, tmp_path))
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value == text} == {"s"}


def test_an_uploads_problems_name_its_own_rows(office):
    (problem,) = office.upload("a.csv", b"id,Pisos\nA,2\nB,dos\n").json()["problems"]
    assert (problem["severity"], problem["row"], problem["column"], problem["value"]) == (
        "error",
        3,
        "Pisos",
        "dos",
    )


def test_an_empty_server_has_no_report_and_a_blank_workbook(office, tmp_path):
    assert refusal(office("GET", "/report")) == (404, "not_found")
    assert office.ranking() == {}
    assert openpyxl.load_workbook(downloaded(office, tmp_path)).sheetnames


@pytest.mark.parametrize(("name", "schools"), [("medellin_sedes.geojson", 744), ("peru_escale.xls", 371)])
def test_real_registries_are_listed_whole_and_offered_to_phones(app, office, phone, name, schools):
    office.upload(name, real(f"registries/{name}").read_bytes()).raise_for_status()
    assert len(rows(app)) == schools
    offered = phone.get("/schools")
    assert len(offered) == len({row["school_id"] or row["id"] for row in rows(app).values()})
    assert all(school["admin_code"] for school in offered)
