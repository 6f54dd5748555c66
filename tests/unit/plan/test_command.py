import json

import polars as pl
import pytest

SURVEY = """id,system,storeys,pupils,total_floor_area_m2,admin_code,country,area_type,wall_damage,site_class
U1,unreinforced_masonry,1,10,50,05368,CO,rural,severe,B
U2,unreinforced_masonry,1,20,50,05368,CO,rural,severe,B
A,unreinforced_masonry,1,200,100,05001,CO,urban,none,B
B,unreinforced_masonry,1,150,,05001,CO,urban,none,B
R,unreinforced_masonry,1,15,40,05368,CO,rural,none,B
N,timber,1,,80,05001,CO,urban,none,B
"""
GIVEN = (
    "building_id,action,cost,benefit\nU1,fix,30,1\nU2,fix,50,2\nA,fix,60,30\nA,patch,20,12\n"
    "B,fix,40,25\nR,fix,40,3\n"
)


@pytest.fixture
def plan(cli, tmp_path):
    def run(actions, budget, *options, survey=SURVEY):
        (tmp_path / "survey.csv").write_text(survey, encoding="utf-8")
        (tmp_path / "actions.csv").write_text(actions, encoding="utf-8")
        return cli(
            "plan",
            tmp_path / "survey.csv",
            "--actions",
            tmp_path / "actions.csv",
            "--budget",
            budget,
            "--out",
            tmp_path,
            *options,
        )

    run.table = lambda name: pl.read_csv(tmp_path / f"{name}.csv")
    run.funded = lambda: dict(run.table("plan").select("building_id", "action").rows())
    return run


def test_urgent_buildings_come_first_and_the_rest_goes_where_it_does_most(plan, tmp_path):
    status, out, _ = plan(GIVEN, 140)
    assert (status, plan.funded()) == (0, {"U1": "fix", "U2": "fix", "A": "patch", "B": "fix"})
    assert plan.table("plan").columns[:4] == ["building_id", "action", "cost", "benefit"]
    assert dict(plan.table("unfunded").select("building_id", "reason").rows()) == {
        "R": "not_chosen",
        "N": "no_action",
    }
    summary = json.loads((tmp_path / "run.json").read_text(encoding="utf-8"))["summary"]
    # Down the list: U2 and U1 for 80, then A's dearer action for the last 60.
    assert summary.items() >= {"spent": 140, "benefit": 40, "benefit_by_rank": 33, "gap": 0}.items()
    assert "+21.2 %" in out and summary["lives_saved"] is None and "lives saved are not known" in out


def test_urgent_buildings_that_do_not_fit_are_listed(plan):
    _, out, _ = plan(GIVEN, 45)
    assert plan.funded() == {"U1": "fix"}
    assert "Urgent buildings left unfunded: 1 (U2)" in out
    assert plan(GIVEN, 5)[0] == 0 and plan.funded() == {}


@pytest.mark.parametrize(
    "share",
    [
        ("--min-rural-share", "70%"),
        ("--min-municipality-share", "jerico=0,7"),
        ("--min-municipality-share", "05368=0.7"),
    ],
)
def test_a_minimum_share_brings_in_the_small_school(plan, share):
    plan(GIVEN, 160, *share)
    assert plan.funded() == {"U1": "fix", "U2": "fix", "R": "fix", "B": "fix"}


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (
            ("--min-rural-share", "0.9"),
            "rural schools: it asks for 144, and all their useful actions together cost 120",
        ),
        (
            ("--min-municipality-share", "0.55"),
            "share for Medellín (05001) with whole actions, within the budget and after the urgent",
        ),
        (
            ("--min-rural-share", "0.7", "--min-municipality-share", "05001=0.3"),
            "rural schools + Medellín (05001)",
        ),
        (("--min-municipality-share", "Cali=0.1"), '"Cali"'),
        (("--min-rural-share", "30"), "from 0 to 1"),
    ],
)
def test_a_share_that_cannot_be_met_is_named(plan, options, said):
    status, _, error = plan(GIVEN, 160, *options)
    assert status == 2 and said in error


@pytest.mark.parametrize(
    ("budget", "status"),
    [("1.000.000", 0), ("1,000,000", 0), ("1e6", 0), ("1.500", 2), ("0", 2), ("mucho", 2)],
)
def test_the_budget_is_read_as_people_write_it_unless_it_is_ambiguous(plan, budget, status):
    assert plan(GIVEN, budget)[0] == status
    assert status or len(plan.funded()) == 5


def test_a_system_row_prices_by_area_and_a_building_row_replaces_it(plan):
    actions = (
        "building_id,structural_system,action,cost,cost_per_m2,benefit\n,Mampostería simple,fix,,2,5\n"
        "A,,fix,7,,5\n"
    )
    status, *_ = plan(actions, 1000)
    assert dict(plan.table("plan").select("building_id", "cost").rows()) == {
        "U1": 100,
        "U2": 100,
        "A": 7,
        "R": 80,
    }
    assert (status, plan.table("problems").select("severity", "row", "value").rows()) == (
        0,
        [("warning", 2, "B")],
    )


def test_unknown_occupants_are_not_zero_and_a_change_that_no_model_sees_is_reported(plan):
    plan(
        "building_id,action,cost,change\nN,brace,1,hazus_code_level=high_code\nA,gutters,1,rural_drainage=good\n",
        10,
    )
    reasons = dict(plan.table("unfunded").select("building_id", "reason").rows())
    assert (reasons["N"], reasons["A"]) == ("benefit_unknown", "no_benefit")
    assert plan.table("problems")["row"].to_list() == [2, 3]


def test_faulty_rows_are_reported_and_the_rest_is_planned(plan):
    rows = [
        "A,good,5,1,",
        "Z,nowhere,5,1,",
        "B,free,,1,",
        "B,both,5,1,year_built=2020",
        "B,twice,5,1,",
        "B,twice,6,1,",
        "B,moved,5,,admin_code=05001",
        "B,typo,5,,structural_system=titanium",
        "B,negative,-5,1,",
    ]
    status, *_ = plan("building_id,action,cost,benefit,change\n" + "\n".join(rows), 100)
    assert (status, plan.funded()) == (1, {"A": "good"})
    assert plan.table("problems")["row"].to_list() == list(range(3, 11))


@pytest.mark.parametrize(
    ("actions", "said"),
    [
        ("building_id,action,benefit\nA,fix,1\n", "cost or cost_per_m2"),
        ("building_id,action,cost,benefit\nA,fix,much,1\n", "row 2, column cost"),
        ("structural_system,action,cost,benefit\nsteel,fix,1,1\n", "applies to any building"),
    ],
)
def test_a_useless_actions_file_is_refused(plan, actions, said):
    status, _, error = plan(actions, 100)
    assert status == 2 and said in error


def test_names_stay_text_in_the_plan(plan, tmp_path):
    plan("building_id,action,cost,benefit\nA,=1+1</script><img onerror=x>,5,1\n", 10)
    assert plan.funded() == {"A": "'=1+1</script><img onerror=x>"}
    assert "<img onerror" not in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_an_action_that_would_do_harm_is_not_funded_even_for_an_urgent_building(plan):
    survey = "id,system,storeys,occupants,admin_code,country,hazus_code_level,wall_damage\n"
    survey += "N,confined_masonry,1,100,05368,CO,high_code,severe\nM,confined_masonry,1,100,05368,CO,,none\n"
    actions = "system,action,cost,change\nconfined_masonry,jacket,5,hazus_code_level=moderate_code\n"
    _, out, _ = plan(actions, 5, survey=survey)
    assert plan.funded() == {"M": "jacket"}
    assert plan.table("unfunded")["reason"].item() == "no_benefit" and "left unfunded: 1 (N)" in out
