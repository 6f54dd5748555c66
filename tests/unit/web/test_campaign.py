"""Schools and their pupils, links to the registry, assignments and coverage."""

import pytest
from fastapi.testclient import TestClient

import sismaula
from sismaula.web.routes.campaign import MOST_AT_ONCE
from sismaula.web.storage.access import create_link
from tests.unit.web.support import (
    FRAME,
    MASONRY,
    Phone,
    both_databases,
    column,
    downloaded,
    inspection,
    new_id,
    refusal,
    revision,
    rows,
)

REGISTRY = b"""school_id,school_name,admin_code,latitude,longitude,occupants,school_codes
0536801,INST EDUC CEFA,05368,5.7,-75.7,3780,0312345; 1307537
0536802,C.E.R. La Pradera,05368,5.8,-75.8,40,
0536803,C.E.R. El Castillo,05368,5.9,-75.8,400,
0536804,Sin Dato,05368,5.9,-75.9,,
0500101,I.E. La Pradera,05001,6.2,-75.5,900,
"""
GATEHOUSE = {"number": 1, "name": "Portería", "structural_system": "timber", "storeys": 1, "occupants": 2}
CEFA, REST = "0536801", "0536801-rest"


@pytest.fixture
def listed(office):
    office.upload("registry.csv", REGISTRY).raise_for_status()


def occupants(app, code=CEFA):
    return {row["name"][:4]: row["occupants"] for row in rows(app).values() if row["school_id"] == code}


@pytest.mark.usefixtures("listed")
def test_a_gatehouse_does_not_stand_for_its_school(app, phone, office, tmp_path):
    record, earlier = new_id(), []
    for all_seen in (None, "yes", "unknown", "no"):
        earlier.append(
            phone.send(revision(GATEHOUSE, all_blocks_seen=all_seen, replaces=earlier), record=record)[1]
        )
        assert occupants(app) == {"Port": 2, "Rest": 3778}
        assert ("2 of the school's 3780" in rows(app)[REST].get("open_conflicts", "")) == (all_seen == "yes")
    assessed = sismaula.assess(downloaded(office, tmp_path))
    school = assessed.schools.filter(school_id=CEFA).row(0, named=True)
    rest, alike = (assessed.buildings.filter(id=name).row(0, named=True) for name in (REST, "0536803"))
    assert (school["occupants"], school["priority"], rest["priority"]) == (3780, "unknown", "unknown")
    assert rest["annual_deaths"] == pytest.approx(alike["annual_deaths"] * 3778 / 400, rel=0.02)


def test_a_gatehouse_with_no_count_is_not_given_the_whole_school(app, phone):
    phone.send(revision(GATEHOUSE | {"occupants": None}, all_blocks_seen="yes", school_pupils=3780))
    assert occupants(app) == {"Port": None, "Rest": 3780}
    assert "too small" in rows(app)[REST]["open_conflicts"]


def test_the_rest_of_an_unlisted_school_is_unknown_and_not_zero(app, phone):
    phone.send(revision(GATEHOUSE, all_blocks_seen="no"))
    assert occupants(app) == {"Port": 2, "Rest": None}


@pytest.mark.usefixtures("listed")
def test_two_people_survey_different_blocks_and_the_same_one(app, phone, office):
    phone.send(revision(GATEHOUSE, MASONRY | {"number": 2, "occupants": 1000}, all_blocks_seen="no"))
    office.send(revision(MASONRY | {"name": "AULAS ", "occupants": 1050, "storeys": 2}, all_blocks_seen="no"))
    assert occupants(app) == {"Port": 2, "AULA": 1050, "Rest": 2728}
    assert rows(app)["0536801-2"]["open_conflicts"] == "Number of storeys: 2 or 1"
    office.settle("storeys", 1, note="").raise_for_status()
    office.send(revision(FRAME | {"occupants": None, "plan_length_m": 90}, all_blocks_seen="yes"))
    assert occupants(app) == {"Port": 2, "AULA": 1050, "Pabe": 2728}
    assert set(column(app, "open_conflicts").values()) == {None}
    assert rows(app)["0536801-2"]["storeys"] == 1
    assert sum("share of the school" in (note or "") for note in column(app, "block_notes").values()) == 1


@pytest.mark.usefixtures("listed")
def test_one_block_under_two_names_is_not_counted_twice(app, phone, office):
    for name in ("Aulas", "Bloque 1"):
        phone.send(revision(MASONRY | {"name": name, "occupants": 40}, school_id="0536802"))
    assert occupants(app, "0536802") == {"Aula": 20, "Bloq": 20}
    assert "may be listed twice" in office.get("/review?lang=en")["disputes"][0]["conflicts"][0]


@pytest.mark.usefixtures("listed")
def test_a_coordinators_confirmation_stands_while_the_blocks_do(app, phone, office):
    assert refusal(office.decide("complete", True)) == (422, "invalid")
    records = [phone.send(revision(block, all_blocks_seen="no"))[0] for block in (MASONRY, FRAME)]
    office.decide("complete", True).raise_for_status()
    assert occupants(app) == {"Aula": 24, "Pabe": 120}
    office("PATCH", f"/records/{records[1]}", json={"set_aside": True})
    assert occupants(app) == {"Aula": 24, "Rest": 3756}


@pytest.mark.usefixtures("listed")
def test_an_inspection_is_no_visit_and_loses_no_pupils(app, phone, office):
    phone.send(inspection("2026-08-11", placard="green", occupants=80))
    assert occupants(app) == {"AULA": 80, "Rest": 3700}
    assert office.get("/coverage")["total"]["pending"]["schools"] == 5


@pytest.mark.parametrize("step", [1, -1])
def test_an_uploaded_survey_and_the_registry_share_the_pupils_in_either_order(app, office, step):
    survey = b"school_id,name,structural_system,occupants\n0536801,Porteria,timber,2\n"
    for name, content in [("registry.csv", REGISTRY), ("survey.csv", survey)][::step]:
        office.upload(name, content).raise_for_status()
    assert occupants(app) == {"Port": 2, "Rest": 3778}


def test_two_surveys_of_a_school_with_no_code_are_one_unless_they_are_far_apart(app, phone):
    for name, latitude in (("La Unión", 5.791), ("la union", 5.792), ("La Union", None), ("La Unión", 5.9)):
        phone.send(revision(MASONRY, school_id=None, school_name=name, latitude=latitude))
    assert sorted((row["latitude"], row["occupants"]) for row in rows(app).values()) == [
        (5.792, 24),
        (5.9, 24),
    ]


def test_one_typed_code_in_two_municipalities_merges_no_blocks(app, phone):
    for place in ("05368", "05001"):
        phone.send(revision(MASONRY, school_id="1", admin_code=place))
    assert sorted(column(app, "admin_code").values()) == ["05001", "05368"]


@pytest.mark.usefixtures("listed")
def test_a_typed_name_is_offered_linked_and_unlinked(app, phone, office):
    phone.send(revision(GATEHOUSE, school_id=None, school_name="I.E. CEFA"))
    (typed,) = office.get("/review/typed")
    assert [match["school_id"] for match in typed["matches"]] == [CEFA]
    assert refusal(office.decide("link", "no such school", typed["school_id"])) == (422, "invalid")
    office.decide("link", CEFA, typed["school_id"]).raise_for_status()
    phone.send(
        revision({"name": "Portería", "placard": "red"}, form="inspection", school_id=typed["school_id"])
    )
    assert (occupants(app), office.get("/review/typed")) == ({"Port": 2, "Rest": 3778}, [])
    assert [
        (row["school_name"], row["placard"]) for row in rows(app).values() if row["name"] == "Portería"
    ] == [("INST EDUC CEFA", "red")]
    assert office.school()["linked"] == [typed["school_id"]]
    office.decide("link", None, typed["school_id"]).raise_for_status()
    assert occupants(app, typed["school_id"]) == {"Port": 2}


@pytest.mark.usefixtures("listed")
def test_phones_get_codes_points_and_pupils_and_version_1_phones_nothing_new(phone):
    phone.send(revision(GATEHOUSE))
    old, new = phone.get("/schools")[0], phone.get("/campaign/schools")[0]
    place = {"country": "CO", "admin_code": "05368", "municipality": old["municipality"]}
    assert old == {"school_id": CEFA, "school_name": "INST EDUC CEFA", "blocks": []} | place
    more = {"school_codes": ["0312345", "1307537"], "latitude": 5.7, "longitude": -75.7, "pupils": 3780}
    assert new == old | more | {"blocks": ["Portería"]}


def test_a_surveyor_sees_the_same_result_as_the_office_for_their_own_blocks_alone(phone, office):
    record, first = phone.send(revision(MASONRY))
    office.send(revision(FRAME))
    result = phone.get(f"/records/{record}/result")
    (own,) = result["blocks"]
    assert (result["revision"], result["state"]) == (first, "visited")
    for lang in ("es", "en"):
        (ranked,) = (block for block in office.get(f"/ranking?lang={lang}") if block["id"] == own["id"])
        assert (own["priority"], own["reasons"][lang]) == (ranked["priority"], ranked["reasons"])


@both_databases
@pytest.mark.usefixtures("listed")
def test_a_team_gets_the_riskiest_unvisited_schools_and_coverage_follows(app, store, phone, office):
    def offered(query):
        return [school["school_id"] for school in office.get(f"/coverage/schools?{query}")["schools"]]

    first = offered("place=05368&state=pending&state=partly&team=")
    assert first == [CEFA, "0536804", "0536803", "0536802"]
    office("PUT", "/assignments", json={"team": "Equipo", "school_ids": first}).raise_for_status()
    office("PUT", "/assignments", json={"team": "Sur", "school_ids": ["0536804"]}).raise_for_status()
    phone.send(revision(GATEHOUSE, all_blocks_seen="no"))
    phone.send(revision(MASONRY | {"occupants": 40}, school_id="536802", all_blocks_seen="yes"))

    assert [(school["school_id"], school["state"]) for school in phone.get("/assignments/mine")] == [
        (CEFA, "partly"),
        ("0536803", "pending"),
        ("0536802", "visited"),
    ]
    assert Phone(TestClient(app), create_link(store, "surveyor", "Otro")[1]).get("/assignments/mine") == []
    assert (offered("team="), offered("search=pradéra&state=visited")) == (["0500101"], ["0536802"])
    coverage = office.get("/coverage")

    def counts(row):
        return [tuple(row[state].values()) for state in ("visited", "partly", "pending")]

    assert counts(coverage["total"]) == [(1, 40, 0), (1, 3780, 0), (3, 1300, 1)]
    assert {row["team"]: counts(row) for row in coverage["teams"]} == {
        "Equipo": [(1, 40, 0), (1, 3780, 0), (1, 400, 0)],
        "Sur": [(0, 0, 0), (0, 0, 0), (1, 0, 1)],
        None: [(0, 0, 0), (0, 0, 0), (1, 900, 0)],
    }
    assert {row["municipality"]: counts(row)[2] for row in coverage["places"]} == {
        "Jericó": (2, 400, 1),
        "Medellín": (1, 900, 0),
    }
    assert coverage["team_names"] == ["Equipo", "Otro", "Sur"]
    for_form = {
        s["school_id"]: (s["team"], s["order"]) for s in app.state.context.office.campaign.form_schools()
    }
    assert (for_form["0536803"], for_form["0500101"]) == (("Equipo", 2), (None, None))


@pytest.mark.usefixtures("listed")
def test_a_bad_assignment_changes_nothing(phone, office):
    for wanted, code in [
        ({"school_ids": [CEFA, "absent"]}, "not_found"),
        ({"school_ids": [CEFA] * (MOST_AT_ONCE + 1)}, "invalid"),
        ({"team": " "}, "invalid"),
        ({"team": "a" * 81}, "invalid"),
    ]:
        reply = office("PUT", "/assignments", json={"team": "Equipo", "school_ids": [CEFA]} | wanted)
        assert reply.json()["code"] == code
    assert phone.get("/assignments/mine") == []


def test_an_empty_office_has_nothing_to_cover_or_decide(office):
    assert office.get("/coverage")["total"]["pending"] == {"schools": 0, "pupils": 0, "unknown": 0}
    assert office.get("/coverage/schools") == {"count": 0, "schools": []}
    assert (office.get("/review")["disputes"], office.school("absent")["blocks"]) == ([], [])
