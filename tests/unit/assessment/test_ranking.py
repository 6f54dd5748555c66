"""The order that an engineer would sign. The expected results are model-labelled judgement."""

from pathlib import Path

import pytest
from pytest import approx

import sismaula
from benchmarks.inventory import make_inventory
from sismaula.assessment import parts
from sismaula.assessment.report.calculation_sheet import calculation_sheet
from sismaula.assessment.report.page import assessment_report
from sismaula.writing.document import Steps
from tests.buildings import assess, each, results

FILES = Path(__file__).parent / "files"
LIMA = {"admin_code": "150101"}
NEW_FRAME = LIMA | {
    "structural_system": "rc_frame", "storeys": 2, "year_built": 2022, "short_columns": "no",
    "vertical_irregularity": "none", "plan_irregularity": "no",
}  # fmt: skip


@pytest.fixture(scope="module")
def ranked():
    return sismaula.assess(FILES / "buildings.csv")


@pytest.fixture(scope="module")
def rows(ranked):
    return {row["id"]: row for row in ranked.buildings.to_dicts()}


def starting(rows, *prefixes):
    return [row for name, row in rows.items() if name.startswith(prefixes)]


def test_old_masonry_is_not_excused_by_a_tidy_roof(rows):
    assert {row["priority"] for row in starting(rows, "adobe2-", "urm-Lima-rural")} == {"high"}
    assert rows["urm-Armenia-rural"]["priority"] in ("medium", "high")


def test_new_schools_have_less_risk_than_every_old_one(rows):
    new, old = (
        starting(rows, "cm2022", "rc2022"),
        starting(rows, "adobe", "urm", "780pre-Lima", "780pre-Arequipa"),
    )
    assert (len(new), "high" in {row["priority"] for row in new}) == (9, False)
    assert max(row["risk_ratio"] for row in new) < min(row["risk_ratio"] for row in old)


def test_measuring_or_studying_a_dangerous_frame_does_not_demote_it(rows):
    measured, unmeasured = (rows[f"rc1999-Lima-short-soft-{end}"] for end in ("PI", "noPI"))
    assert (measured["priority"], unmeasured["priority"], measured["rank"] <= 3) == ("high", "high", True)
    assert rows["780pre-Lima-detailedhigh"]["rank"] < rows["780pre-Lima-PI-600"]["rank"]


def test_the_site_and_the_pupils_count(rows):
    assert (
        rows["780pre-Leticia-detailedhigh"]["risk_ratio"]
        < rows["780pre-Lima-detailedhigh"]["risk_ratio"] / 10
    )
    assert rows["780pre-Lima-PI-600"]["rank"] < rows["780pre-Lima-PI-6"]["rank"]
    by_person = sismaula.assess(
        FILES / "buildings.csv", policy={"priority": {"order": "individual"}}
    ).buildings
    order = by_person["id"].to_list()
    assert order.index("780pre-Lima-PI-6") < order.index("780pre-Lima-PI-600")


def test_short_columns_count_in_fema_and_the_contradiction_is_reported(ranked, rows):
    assert rows["780pre-Arequipa-short-none"]["fema_score"] == 0.5
    assert (24, "vertical_irregularity") in ranked.problems.select("row", "column").rows()


def test_reasons_lead_with_plain_words(rows):
    said = rows["780pre-Lima-PI-600"]["reasons"]
    assert said.startswith(
        "Concrete frame, 2 storeys, from 1985, in Lima (high seismic hazard). Weak points: "
    )
    assert (
        said.index("short columns")
        < said.index("times the risk in a new school")
        < said.index("Priority Index")
    )


def test_signs_of_danger_on_any_form():
    tilted, sliding = (
        sismaula.assess(FILES / "danger_signs.csv").buildings.select("priority", "reasons").rows()
    )
    assert (tilted[0], sliding[0]) == ("urgent", "medium")
    assert sliding[1].startswith("Yellow placard. Significant damage") and "Landslide" in sliding[1]


def test_floors_and_the_studies_that_lift_them():
    frame, whole = ({"detailed_level": "low", "detailed_scope": scope} for scope in ("frame", None))
    old = {"year_built": 1980, "admin_code": "91001", "fema_region": "high"}
    changes = {
        "low": [{}, old | frame, {"pounding": "yes"} | whole],
        "medium": [
            {"placard": "yellow"} | whole,
            {"geologic_hazard": "yes"} | whole,
            {"site_class": "F"} | whole,
            old,
            {"pounding": "yes"} | frame,
            {"detailed_level": "high", "admin_code": "91001"},
        ],
        "high": [{"detailed_level": "high", "structural_system": "timber"}],
    }
    flat = [(level, change) for level, listed in changes.items() for change in listed]
    assert results(NEW_FRAME, [change for _, change in flat], "priority") == [level for level, _ in flat]


def test_a_pushover_does_not_clear_what_it_did_not_see(tmp_path):
    header = "id,detailed_level,design_level"
    (tmp_path / "new.csv").write_text(f"{header},detailed_scope,detailed_pga_g\nLIGHT,low,x,frame,2\n")
    (tmp_path / "old.csv").write_text(f"{header}\nLIGHT,low,x\nFLEX2,low,x\n")
    alone, new, old = (
        sismaula.assess(FILES / "studied.csv", detailed=name and tmp_path / name)
        for name in (None, "new.csv", "old.csv")
    )
    light = [a.buildings.filter(id="LIGHT").select("priority", "risk_ratio").row(0) for a in (alone, new)]
    assert light[0] == light[1] and light[0][0] != "low"
    assert "low" not in old.buildings["priority"] and "earlier sismaula" in old.problems["message"][0]


def test_a_capacity_curve_gives_the_capacity():
    weak, strong = results(NEW_FRAME, each("detailed_pga_g", 0.2, 0.6), "capacity_pga_g", "risk_basis")
    assert (strong[0] / weak[0], weak[1]) == (approx(3, rel=1e-3), "detailed")


def test_a_bare_registry_gets_a_risk_an_order_of_visits_and_totals():
    # Chota builds in earth and Iquitos, where the hazard is low, in brick and timber.
    places = [("160101", 400), ("060401", 400), ("060401", 40), ("060401", None)]
    assessment = assess({}, [{"admin_code": code, "occupants": n} for code, n in places])
    buildings, towns = assessment.buildings, assessment.municipalities
    assert buildings["id"].to_list() == ["1", "3", "2", "0"]
    assert set(buildings.select("priority", "risk_basis", "approximate_location").rows()) == {
        ("unknown", "registry", True)
    }
    assert buildings["annual_deaths"].is_null().to_list() == [False, True, False, False]
    assert towns.select("municipality", "schools", "occupants", "occupants_unknown").row(0) == (
        "Chota",
        3,
        440,
        1,
    )
    assert towns["annual_deaths"].sum() == approx(buildings["annual_deaths"].sum(), rel=1e-3)
    assert assessment.departments["risk_share"].sum() == approx(1, abs=1e-3)
    assert "840 pupils and staff are in buildings not yet surveyed" in assessment_report(assessment)


def test_a_mixture_averages_risks_and_not_medians():
    systems = ("earthen", "unreinforced_masonry", "confined_masonry", "rc_frame", "timber")
    mixed, *known = results({"admin_code": "060401"}, each("structural_system", None, *systems), "risk_ratio")
    # In Chota most dwellings are earthen, so over a third of the schools are taken to be.
    assert known[0] / 3 < mixed < known[0]


def test_the_wall_material_counts_under_any_system():
    walls = ("brick_or_block", "adobe", "stone_in_mud")
    for system in ("unreinforced_masonry", "steel", None):
        found = results(LIMA | {"structural_system": system}, each("masonry_kind", *walls), "risk_ratio")
        assert 2 * found[0] < found[1] <= found[2]


def test_a_gatehouse_does_not_rate_a_school():
    rest = {"school_id": "S", "occupants": 3700} | LIMA
    gatehouse = rest | {
        "occupants": 2,
        "structural_system": "timber",
        "year_built": 1950,
        "all_blocks_seen": "no",
    }
    school = assess({}, [gatehouse, rest]).schools.row(0, named=True)
    assert (school["priority"], school["occupants"]) == ("unknown", 3702)
    assert school["reasons"].startswith("Only part of this school")
    assert assess({}, [gatehouse]).problems["column"].to_list() == ["all_blocks_seen"]


def test_an_open_conflict_is_in_the_reasons_the_report_and_the_scenario():
    assessment = assess(NEW_FRAME, [{"open_conflicts": "Wall damage: Moderate / None"}])
    assert "Wall damage: Moderate / None." in assessment.buildings["reasons"][0]
    assert "Records are in conflict" in assessment_report(assessment)
    assert "Wall damage: Moderate" in sismaula.run_scenario(assessment, mmi=7).buildings["notes"][0]


def test_the_calculation_sheet_multiplies_out_to_the_capacity(ranked, rows):
    for name in ("780pre-Lima-detailedhigh", "urm-Armenia-rural-yellow-landslide", "rc2022-Lima-PI"):
        steps = next(
            block for block in calculation_sheet(ranked, name).blocks if isinstance(block, Steps)
        ).steps
        product = float(steps[0].result.en.removesuffix(" g"))
        for step in (step for step in steps if step.result.en.startswith("×")):
            product *= float(step.result.en[2:])
        assert product == approx(rows[name]["capacity_pga_g"], rel=0.01)
    assert "averaged over the classes" in str(calculation_sheet(ranked, "nosys-Lima").blocks)


def test_a_very_large_inventory_gives_the_same_in_parts(tmp_path, monkeypatch):
    tables = make_inventory(90, 7)
    whole = sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"])
    monkeypatch.setattr(parts, "IN_PARTS_OVER", 50)
    monkeypatch.setattr(parts, "PART_SIZE", 40)
    split = sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"])
    assert isinstance(split.kept, parts.Spilled)
    for name, result in (("whole", whole), ("split", split)):
        sismaula.write_results(result, tmp_path / name, formats=["csv"])
    for file in (tmp_path / "whole").glob("*.csv"):
        assert file.read_bytes() == (tmp_path / "split" / file.name).read_bytes(), file.name
    assert assessment_report(split) == assessment_report(whole)


def test_an_ecuadorian_code_is_not_totalled_as_a_peruvian_district():
    towns = assess({}, [{"country": "EC", "admin_code": "060401", "municipality": "Chambo"}]).municipalities
    assert towns["municipality"].to_list() == ["Chambo"]


def test_rows_that_are_alike_get_the_same_results_when_worked_out_once(monkeypatch):
    rows = [{"admin_code": code, "occupants": n} for n in (5, None, 80) for code in ("060401", "05001")]
    rows += [NEW_FRAME, {"admin_code": "060401", "wall_damage": "moderate"}]
    one_by_one = assess({}, rows).buildings
    monkeypatch.setattr("sismaula.assessment.risk_columns._MANY_MIXTURES", 1)
    assert assess({}, rows).buildings.equals(one_by_one)
