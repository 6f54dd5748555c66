"""A dropped file: reviewing its columns, keeping the corrections, and replacing an earlier copy."""

import io
import random

import openpyxl
import pytest
from fastapi.testclient import TestClient

import sismaula
from sismaula.web.app import create_app
from sismaula.web.limits import Limits
from tests.unit.web.support import Phone, refusal

OWN = "Plantel;Dónde;Gente;Hecho de;Frente;Pisos\nEl Alto;05368;30;tapial;1250;1\nLa Ye;05001;45;otro;900;2\n"
SCHOOLS = [
    "id,school_name,admin_code,wall_damage",
    "1,El Altto,05368,none",
    "2,La Ye,05368,none",
    "3,Sur,05368,none",
]


def drop(office, name, content):
    content = "\n".join(content) if isinstance(content, list) else content
    answer = office("POST", "/previews", params={"name": name, "lang": "en"}, content=content.encode())
    return answer.raise_for_status().json()


def correct(office, review, header, field, **more):
    change = {"table": "buildings", "header": header, "field": field, **more}
    return office("PATCH", f"/previews/{review['id']}?lang=en", json=change).raise_for_status().json()


def use(office, review):
    """As the page proposes."""
    replaces = next((file["id"] for file in review["earlier"] if file["corrected"]), None)
    office("POST", f"/previews/{review['id']}/use", json={"replaces": replaces}).raise_for_status()


def columns(review):
    return {column["header"]: column for column in review["columns"]}


def listed(app, *names):
    return sorted(app.state.context.office.inventory().frames["buildings"].select(names).rows())


def teach(office):
    review = drop(office, "propio.csv", OWN)
    correct(office, review, "Plantel", "school_name")
    correct(office, review, "Dónde", "admin_code")
    correct(office, review, "Gente", "occupants")
    correct(office, review, "Pisos", None)
    correct(office, review, "Frente", "plan_length_m", unit="cm")
    correct(office, review, "Hecho de", "structural_system", codes={"tapial": "unreinforced_masonry"})
    return correct(office, review, "Hecho de", "structural_system", codes={"otro": "unknown"})


def test_corrections_change_the_reading_and_the_command_line_takes_them(app, office, tmp_path):
    review = teach(office)
    assert office.ranking() == {}
    assert columns(review)["Frente"].items() >= {"samples": ["1250", "900"], "unit": "cm"}.items()
    assert [answer["code"] for answer in columns(review)["Hecho de"]["answers"]] == [
        "unreinforced_masonry",
        "unknown",
    ]
    assert (columns(review)["Pisos"]["field"], review["holds"]["occupants"]) == (None, 75)
    use(office, review)
    assert listed(app, "school_name", "plan_length_m") == [("El Alto", 12.5), ("La Ye", 9)]

    (upload,) = office.get("/uploads")
    (tmp_path / "propio.csv").write_text(OWN, encoding="utf-8")
    (tmp_path / "map.toml").write_bytes(office("GET", f"/uploads/{upload['id']}/mapping").content)
    direct = sismaula.assess(tmp_path / "propio.csv", mapping=tmp_path / "map.toml").buildings
    assert [(b["priority"], b["score"]) for b in office.ranking().values()] == direct.select(
        "priority", "score"
    ).rows()


def test_corrections_outlast_the_server_and_serve_the_next_file_even_without_a_column(store, office):
    use(office, teach(office))
    again = create_app(store)
    office.client = TestClient(again, cookies=office.client.cookies)
    review = drop(office, "otro.csv", "Plantel;Dónde;Gente;Frente;Pisos\nNorte;66001;12;700;3\n")
    assert review["remembered"] and not review["earlier"][0]["corrected"]
    use(office, review)
    assert listed(again, "school_name", "plan_length_m") == [("El Alto", 12.5), ("La Ye", 9), ("Norte", 7)]
    assert not drop(office, "ajeno.csv", "school_name,Pisos\nSur,2\n")["remembered"]


def test_a_file_with_no_known_header_is_shown_so_that_it_can_be_taught(office):
    review = drop(office, "x.csv", "AAA,BBB\nuno,rojo\ndos,azul\n")
    assert "Say below" in review["refused"] and list(columns(review)) == ["AAA", "BBB"]
    assert refusal(office("POST", f"/previews/{review['id']}/use", json={})) == (422, "invalid")
    assert correct(office, review, "AAA", "school_name")["holds"]["schools"] == 2


@pytest.mark.parametrize(
    "change",
    [
        {"header": "Nada", "field": "storeys"},
        {"header": "Pisos", "field": "ignore"},
        {"header": "Pisos", "field": "plan_length_m", "unit": "kg"},
        {"header": "Pisos", "field": "wall_damage", "codes": {"1": "awful"}},
    ],
)
def test_a_wrong_correction_is_refused_and_changes_nothing(office, change):
    review = drop(office, "propio.csv", OWN)
    path = f"/previews/{review['id']}?lang=en"
    assert refusal(office("PATCH", path, json={"table": "buildings", **change})) == (422, "invalid")
    assert office.get(path) == review


def test_problems_are_grouped_by_cause_and_all_are_in_a_workbook(office):
    rows = [f"S{n},{'dos' if n % 2 else 'x?'},{3000 + n if n < 3 else 1990},05368" for n in range(40)]
    rows += [f"T{n},1,1990,05368" for n in range(100)]
    review = drop(office, "a.csv", ["id,storeys,year_built,admin_code", *rows])
    errors = [(c["column"], c["count"], c["rows"][:2]) for c in review["causes"] if c["severity"] == "error"]
    assert errors == [("storeys", 40, [2, 3]), ("year_built", 3, [2, 3])]
    use(office, review)
    assert office.get("/overview")["invalid_cells"] == 43
    book = office("GET", f"/uploads/{office.get('/uploads')[0]['id']}/problems").content
    assert openpyxl.load_workbook(io.BytesIO(book)).active.max_row > 43


@pytest.mark.parametrize("name", ["sedes.csv", "final corregido.csv"])
def test_a_corrected_file_takes_the_place_of_the_earlier_one(app, office, store, name):
    use(office, drop(office, "sedes.csv", [*SCHOOLS, "4,Cerrada,05368,none", "5,Norte,05368,none"]))
    review = drop(office, name, [SCHOOLS[0], "1,El Alto,05368,none", *SCHOOLS[2:], "5,Norte,05368,none"])
    assert "Cerrada" in review["earlier"][0]["examples"]
    use(office, review)
    assert listed(app, "school_name") == [("El Alto",), ("La Ye",), ("Norte",), ("Sur",)]
    assert [path.name for path in store.folder.glob("uploads/*/*")] == [name]
    assert not list(store.folder.glob("*incoming*"))


def test_a_program_replaces_a_file_by_sending_it_again_under_its_name(app, office):
    for name, rows in (("sedes.csv", SCHOOLS), ("sedes (1).csv", SCHOOLS[:3])):
        office.upload(name, "\n".join(rows).encode()).raise_for_status()
    assert listed(app, "school_name") == [("El Altto",), ("La Ye",)]


def test_other_files_are_not_taken_for_corrections(office):
    use(office, drop(office, "plantilla.csv", SCHOOLS))
    other_town = drop(office, "plantilla.csv", [row.replace("05368", "05001") for row in SCHOOLS])
    assert [(file["same_name"], file["corrected"]) for file in other_town["earlier"]] == [(True, False)]
    survey = [
        "school_name,admin_code,storeys,year_built,occupants",
        "La Ye,05368,1,1990,9",
        "Sur,05368,1,1990,9",
    ]
    assert not drop(office, "visita.csv", survey)["earlier"][0]["corrected"]


def test_a_danger_outlives_a_correction_that_drops_it_and_a_new_reading_says_what_it_would_lose(office):
    use(office, drop(office, "sedes.csv", [*SCHOOLS, "4,Rota,05368,severe"]))
    review = office("POST", f"/uploads/{office.get('/uploads')[0]['id']}/preview").json()
    review = correct(office, review, "wall_damage", None)
    assert (review["dangers_stored"], review["holds"]["dangers"]) == (1, 0)
    use(office, drop(office, "sedes.csv", SCHOOLS))
    assert [block["priority"] for block in office.ranking().values()].count("urgent") == 1


def test_after_any_run_of_small_corrections_the_list_is_the_last_file(app, office):
    draw = random.Random(0)
    rows = {n: f"Sede {n}" for n in range(12)}
    for edition in range(6):
        del rows[draw.choice(list(rows))]
        rows[draw.choice(list(rows))] += "a"
        rows[100 + edition] = f"Nueva {edition}"
        lines = [f"{name},05368,{n}" for n, name in draw.sample(list(rows.items()), len(rows))]
        use(office, drop(office, f"v{edition}.csv", ["school_name,admin_code,occupants", *lines]))
        assert listed(app, "school_name", "occupants") == sorted((name, n) for n, name in rows.items())


@pytest.mark.parametrize("limits", [Limits(previews=2, upload_bytes=200)])
def test_previews_are_few_small_and_ones_own(app, office, store):
    first, _, last = (drop(office, "a.csv", SCHOOLS)["id"] for _ in range(3))
    assert refusal(office("GET", f"/previews/{first}")) == (404, "not_found")
    assert refusal(office("POST", "/previews?name=a.csv", content=b"a" * 201)) == (413, "too_large")
    assert len(list(store.folder.glob("*incoming*"))) == 2
    colleague = Phone(TestClient(app), office.invite("coordinator")["url"])
    assert refusal(colleague("DELETE", f"/previews/{last}")) == (404, "not_found")
