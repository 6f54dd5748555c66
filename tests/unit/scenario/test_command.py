import json
from pathlib import Path

import polars as pl
import pytest
from openpyxl import load_workbook

import sismaula
from sismaula.survey.dangers import URGENT
from tests.support import ANDES, real

COLOMBIA = "shakemaps/colombia_2026_mmi.covjson"
SIMULATION = Path(__file__).parents[1] / "simulation" / "files" / "simulation_v1"
URM = "unreinforced_masonry"


def test_andes_under_a_real_shakemap_keeps_the_buildings_outside_it(scenario):
    status, said, rows = scenario(ANDES, "--shakemap", real(COLOMBIA))
    assert (status, len(rows)) == (0, 12)
    assert rows["JER-01"]["mmi"] == pytest.approx(5.6, abs=0.1)
    for chota in (rows["CHO-01"], rows["CHO-02"]):
        assert (chota["status"], chota["rank"] > 10) == ("outside_grid", True)
        assert {chota[c] for c in ("pga_g", "p_none", "p_heavy", "mean_damage_percent")} == {None}
    assert "unknown shaking: 2" in said


def test_a_bare_registry_gets_damage_and_an_order(scenario):
    status, _, rows = scenario(real("registries/medellin_sedes.geojson"), "--shakemap", real(COLOMBIA))
    chances = [row["p_heavy"] for row in rows.values()]
    assert (status, len(rows)) == (0, 744)
    assert chances == sorted(chances, reverse=True)
    assert {(row["status"], row["curve"]) for row in rows.values()} == {("estimated", "mixture")}


def test_no_coordinates_is_not_outside_the_grid(scenario):
    survey = "id,latitude,longitude\nA,,\nB,37,-122\nC,5,-75\n"
    _, _, rows = scenario(survey, "--shakemap", real("shakemaps/loma_prieta_1989_grid.xml"))
    assert [(id, r["status"]) for id, r in rows.items()] == [
        ("B", "estimated"),
        ("A", "no_coordinates"),
        ("C", "outside_grid"),
    ]


def test_inspection_order(scenario):
    survey = (
        "id,structural_system,storeys,occupants,wall_damage,g\n"
        f"blank,{URM},1,900,,\nquiet,{URM},1,900,severe,0.01\nfew,{URM},1,10,,0.2\nmany,{URM},1,90,,0.2\n"
        f"unsurveyed,,,,,0.3\ncracked,{URM},1,1,severe,0.1\ntimber,timber,1,900,,0.2\n"
    )
    _, _, rows = scenario(survey, "--pga-column", "g", "--model", "hazus")
    assert list(rows) == ["cracked", "unsurveyed", "many", "few", "timber", "quiet", "blank"]
    assert rows["unsurveyed"]["p_heavy"] is None


def test_a_column_takes_decimal_commas_and_reports_bad_cells(scenario, tmp_path):
    cells = ["0,25", "1,250", "fuerte", "-1", "", "25", *["0,1"] * 10]
    survey = "id;Aceleración\n" + "".join(f"R{i};{cell}\n" for i, cell in enumerate(cells))
    status, _, rows = scenario(survey, "--pga-column", "aceleracion")
    assert status == 1
    assert [rows[f"R{i}"]["pga_g"] for i in range(6)] == [0.25, 1.25, None, None, None, None]
    problems = pl.read_csv(tmp_path / "out" / "problems.csv", infer_schema=False)
    assert problems.filter(severity="error").select("row", "column", "value").rows() == [
        ("4", "Aceleración", "fuerte"),
        ("5", "Aceleración", "-1"),
        ("7", "Aceleración", "25"),
    ]


def test_intensity_in_roman_numerals_and_a_column_named_like_a_result(scenario):
    _, _, rows = scenario("id,mmi\nA,vii\nB,6.5\n", "--mmi-column", "mmi")
    assert [(row["mmi"], row["input_mmi"]) for row in rows.values()] == [(7, "vii"), (6.5, "6.5")]


def test_design_pga_needs_a_site(scenario):
    _, said, rows = scenario("id,admin_code,site_class\nA,05368,B\nB,,\n", "--pga-column", "site_pga_g")
    assert (rows["A"]["pga_g"], rows["B"]["status"]) == (0.25, "no_shaking")
    assert "municipality" in said


def test_conversion_beyond_its_range_is_flagged(scenario):
    survey = f"id,structural_system,i\nA,{URM},7\nB,{URM},8\n"
    _, _, rows = scenario(survey, "--mmi-column", "i", "--intensity-relation", "linkimer")
    assert (rows["A"]["out_of_range"], rows["B"]["out_of_range"]) == (False, True)


def test_totals_count_only_what_is_known(scenario, tmp_path):
    survey = (
        "id,school_id,structural_system,storeys,occupants,replacement_cost,Manzana\n"
        f"A,S,{URM},1,100,1000,007\nB,S,{URM},1,,,007\nC,T,,,50,500,008\nS,,{URM},1,10,,\n"
    )
    _, _, rows = scenario(survey, "--pga", "0,26", "--by", "manzana", "--model", "hazus")
    totals = pl.read_csv(tmp_path / "out" / "totals.csv", schema_overrides={"Manzana": pl.String})
    blocks = {row["Manzana"]: row for row in totals.to_dicts()}
    assert blocks.keys() == {"007", "008", None}
    assert blocks["007"]["heavy_damage_buildings"] == pytest.approx(1)
    assert blocks["007"]["occupants_heavy_damage"] == pytest.approx(50)
    assert blocks["007"]["loss"] == pytest.approx(10 * rows["A"]["mean_damage_percent"])
    assert (blocks["007"]["with_damage"], blocks["007"]["with_loss"]) == (2, 1)
    assert {blocks["008"][c] for c in ("heavy_damage_buildings", "deaths", "loss")} == {None}
    schools = pl.read_csv(tmp_path / "out" / "schools.csv")
    assert sorted(schools.select("school_id", "buildings").rows()) == [("S", 1), ("S", 2), ("T", 1)]


def test_municipalities_of_one_name_stay_apart(scenario, tmp_path):
    scenario("id,admin_code\nA,05368\nB,15368\n", "--pga", 0.1)
    totals = pl.read_csv(tmp_path / "out" / "totals.csv")
    assert sorted(totals.select("department", "municipality").rows()) == [
        ("Antioquia", "Jericó"),
        ("Boyacá", "Jericó"),
    ]


def test_private_columns_never_come_out(scenario):
    survey = "id,contact_phone\nA,555\n"
    assert "contact_phone" not in scenario(survey, "--pga", 0.1)[2]["A"]
    assert scenario(survey, "--pga", 0.1, "--by", "contact_phone")[0] == 2


def test_a_version_1_simulation_serves_the_buildings_with_an_index(scenario):
    _, _, rows = scenario(ANDES, "--pga", 0.1, "--simulation", SIMULATION)
    matrix = pl.read_csv(SIMULATION / "matrices.csv").filter(aa_g=0.1, index_band="7-10")
    assert (rows["MAR-01"]["model"], rows["JER-01"]["model"]) == ("simulation", "risk")
    assert rows["MAR-01"]["p_complete"] == pytest.approx(matrix["damage_81_100"][0] / 100, abs=2e-4)


@pytest.mark.parametrize("lang", ["es", "en"])
def test_every_format_is_written(scenario, tmp_path, lang):
    status, _, _ = scenario(ANDES, "--mmi", "VII", "--lang", lang, formats="csv,xlsx,geojson,gpkg,html")
    out = tmp_path / "out"
    assert status == 0
    assert len(json.loads((out / "buildings.geojson").read_text(encoding="utf-8"))["features"]) == 12
    assert load_workbook(out / "results.xlsx").worksheets[0].max_row == 13
    assert (out / "results.gpkg").stat().st_size > 0
    assert {"es": "diez veces", "en": "tenfold"}[lang] in (out / "report.html").read_text("utf-8")
    assert json.loads((out / "run.json").read_text(encoding="utf-8"))["options"]["mmi"] == 7


@pytest.mark.parametrize("by", ["structural_system", "storeys", "id", "rank", "^a*$"])
def test_the_page_takes_any_column_and_no_shaking_at_all(scenario, tmp_path, by):
    survey = f"id,structural_system,storeys,rank,^a*$,g\nA,{URM},1,x,<b>,\n"
    assert scenario(survey, "--pga-column", "g", "--by", by, formats="csv,html")[0] == 0
    assert "unknown shaking: 1" in (tmp_path / "out" / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ((), "--pga"),
        (("--pga", "25"), "from 0 to 5"),
        (("--pga", "nan"), "from 0 to 5"),
        (("--mmi", "XIII"), "from 1 to 12"),
        (("--pga", "0.2", "--mmi", "7"), "not allowed with"),
        (("--pga", "0.2", "--model", "fragility"), "needs --fragility"),
        (("--pga", "0.2", "--model", "hazus", "--simulation", "x"), "not used with"),
        (("--pga", "0.2", "--simulation", "nowhere"), "not a folder"),
        (("--pga", "0.2", "--by", "barrio"), 'no column "barrio"'),
        (("--pga-column", "percent"), "not a PGA in g"),
        (("--pga-column", "PGA (m/s2)"), "not a PGA in g"),
        (("--shakemap", "nowhere.xml"), "does not exist"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(scenario, tmp_path, flags, expected):
    status, said, _ = scenario("id,percent,PGA (m/s2)\nA,25,2.5\nB,3,0.3\n", *flags)
    assert status == 2
    assert expected in said
    assert not (tmp_path / "out").exists()


def test_results_never_replace_the_input(cli, tmp_path):
    survey = tmp_path / "totals.csv"
    survey.write_text("id\nA\n")
    assert cli("scenario", survey, "--pga", 0.1, "--out", tmp_path)[0] == 2
    assert survey.read_text() == "id\nA\n"


def test_every_sign_that_makes_a_building_urgent_puts_it_first(scenario):
    names = list(dict.fromkeys(sign.name for sign in URGENT))
    lines = [f"id,structural_system,{','.join(names)}", "adobe,earthen" + "," * len(names)]
    lines += [f"{s.name},rc_wall," + ",".join(s.codes[0] * (n == s.name) for n in names) for s in URGENT]
    assert list(scenario("\n".join(lines), "--mmi", 7)[2])[-1] == "adobe"


def test_the_scenario_takes_the_capacity_that_ranks(scenario):
    ranked = sismaula.assess(ANDES).buildings.select("id", "capacity_pga_g").rows()
    for name, capacity in (ranked[0], ranked[-1]):
        assert scenario(ANDES, "--pga", capacity)[2][name]["p_heavy"] == pytest.approx(0.5, abs=1e-3)


def test_an_intensity_carries_the_scatter_of_its_conversion(scenario):
    survey = "id,structural_system,storeys\nA,rc_wall,1\n"
    by_intensity = scenario(survey, "--mmi", 7)[2]["A"]
    by_pga = scenario(survey, "--pga", by_intensity["pga_g"])[2]["A"]
    assert by_intensity["p_heavy"] > 3 * by_pga["p_heavy"]


def test_a_dispersion_that_the_default_model_ignores_is_reported(scenario):
    assert "--model hazus" in scenario("id,structural_system\nA,timber\n", "--pga", 0.3, "--beta", 0.4)[1]
