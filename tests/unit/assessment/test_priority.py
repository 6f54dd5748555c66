"""The lead-method rule, and what it shares with the risk rule."""

import re
from functools import partial

import pytest
from pytest import approx

import sismaula
from sismaula.assessment.policy import make_policy
from tests import buildings
from tests.buildings import BP_MASONRY, CONCRETE, FEMA, LEAD, RURAL_BEST, SITE, assess, each
from tests.support import ANDES

results = partial(buildings.results, policy=LEAD)
BAD_FEMA = FEMA | {"fema_type": "URM", "plan_irregularity": "yes"}


def test_the_lead_is_the_first_method_of_the_family_that_ran():
    everything = CONCRETE | RURAL_BEST | BP_MASONRY | FEMA
    changes = [
        *each("structural_system", "rc_frame", None, "confined_masonry", "reinforced_masonry", "timber"),
        {"storeys": 3},
    ]
    leads = ["priority_index", "priority_index", "rural", "benedetti_petrini", "fema", "benedetti_petrini"]
    assert results(everything, changes, "lead_method") == leads


def test_a_method_outside_the_family_list_leads_when_it_alone_ran():
    assert results(RURAL_BEST, [{"structural_system": None}], "lead_method", "priority") == [("rural", "low")]


def test_low_becomes_medium_when_another_method_says_high():
    agreed, disputed = results(CONCRETE, [{}, BAD_FEMA], "priority", "methods_disagree", "reasons")
    assert (agreed[:2], disputed[:2]) == (("low", False), ("medium", True))
    assert "medium all the same" in disputed[2] and "FEMA (high)" in disputed[2]
    policy = {"priority": {"rule": "lead", "raise_on_disagreement": False}}
    assert results(CONCRETE, [BAD_FEMA], "priority", policy=policy) == ["low"]


def test_a_detailed_result_leads_over_everything_but_severe_damage():
    changes = [*each("detailed_level", "low", "high"), {"detailed_level": "low", "roof_damage": "severe"}]
    found = results(CONCRETE | BAD_FEMA, changes, "lead_method", "priority")
    assert found == [("detailed", "low"), ("detailed", "high"), ("detailed", "urgent")]


def test_severe_damage_or_a_red_placard_is_urgent_even_with_no_method():
    changes = [
        {"wall_damage": "severe"},
        {"roof_damage": "severe"},
        *each("placard", "red", "yellow"),
        {"wall_damage": "moderate"},
    ]
    found = results({}, changes, "priority", "next_step")
    assert [priority for priority, _ in found] == ["urgent"] * 3 + ["unknown"] * 2
    assert found[0][1].startswith("Restrict use now") and "yellow placard" in found[3][1]


def test_unknown_names_the_fewest_answers_that_would_settle_it():
    changes = [SITE, CONCRETE | {"column_area_m2": None}]
    bare, nearly = results({}, changes, "next_step")
    assert bare.endswith("result: structural system.")
    assert nearly.endswith("result: column area.")


def test_the_order_is_priority_then_score_then_occupants_then_id():
    rows = [
        {"id": "low", **CONCRETE},
        {"id": "bare"},
        {"id": "10", **CONCRETE, "column_area_m2": 0.8},
        {"id": "9", **CONCRETE, "column_area_m2": 0.8},
        {"id": "full", **CONCRETE, "column_area_m2": 0.8, "occupants": 30},
        {"id": "weaker", **CONCRETE, "column_area_m2": 0.7},
        {"id": "high", **CONCRETE, "column_area_m2": 0.2},
        {"id": "urgent", "placard": "red"},
    ]
    ranked = sismaula.assess(rows, policy=LEAD).buildings
    assert ranked["id"].to_list() == ["urgent", "high", "weaker", "full", "9", "10", "bare", "low"]
    assert ranked["rank"].to_list() == list(range(1, 9))


def test_only_a_method_blind_to_the_site_is_scaled_by_it():
    sites = [{}, SITE | {"site_aa": 0.5, "site_av": 0.5}]
    assert results(CONCRETE | {"column_area_m2": 1}, sites, "score") == approx([1 / 3, 2 / 3], abs=1e-6)
    assert results(FEMA, [sites[0], sites[1] | {"site_class": "D"}], "score") == [0.5, 0.5]


def test_a_school_takes_its_worst_block_and_counts_only_known_occupants():
    blocks = [
        {"school_id": "A", "occupants": 10, "school_name": "Escuela A"},
        {"school_id": "A", "column_area_m2": 0.2},
        {"school_id": "3", "occupants": 7},
        {"name": "Aislado"},
    ]
    schools = assess(CONCRETE, blocks, policy=LEAD).schools
    columns = (
        "school_id",
        "rank",
        "priority",
        "school_name",
        "worst_building_id",
        "buildings",
        "occupants",
        "occupants_unknown",
    )
    assert schools.select(columns).rows() == [
        ("A", 1, "high", "Escuela A", "1", 2, 10, 1),
        ("3", 2, "low", None, "2", 1, 7, 0),
        ("3", 3, "low", "Aislado", "3", 1, None, 1),
    ]


def test_other_columns_pass_through_and_never_replace_a_result():
    row = assess(CONCRETE, [{"Lote": "La Leona", "pi_index": "9", "rank": "7"}]).buildings.row(0, named=True)
    assert (row["Lote"], row["pi_index"], row["rank"]) == ("La Leona", 1, 1)
    assert (row["input_pi_index"], row["input_rank"]) == ("9", "7")


def test_the_language_changes_the_words_and_nothing_else():
    english, spanish = (sismaula.assess(ANDES, lang=lang).buildings for lang in ("en", "es"))
    words = ["reasons", "next_step", "notes"]
    assert english.drop(words).equals(spanish.drop(words))
    assert spanish["next_step"][0].startswith("Restrinja el uso")
    assert not re.search(r"\b(safe|segur[oa])\b", str(english[words].rows() + spanish[words].rows()))


def test_the_policy_can_reorder_the_methods_and_move_the_benchmark():
    policy = {"lead": {"concrete": ["fema"]}, "benchmark_year": {"EC": 2001}}
    building = CONCRETE | FEMA | {"fema_era": None, "country": "EC", "year_built": 2010}
    assert results(building, [{}], "lead_method", "fema_score", policy=policy) == [("fema", 3.4)]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"femma": {}}, "femma"),
        ({"fema": 3}, "[fema]"),
        ({"fema": {"cutoff": "2"}}, "fema.cutoff"),
        ({"fema": {"cutoff": 0.5}}, "fema.high_below"),
        ({"priority": {"raise_on_disagreement": 1}}, "true, false"),
        ({"lead": {"other": ["hazus"]}}, "priority_index"),
        ({"pre_code_before": {"CO": 2010}}, "benchmark_year.CO"),
        ({"rural_weights": {"no_damage": {"location": 100}}}, "all ten"),
        ({"priority": {"medium_from": 12}}, "priority.high_from"),
        ({"priority": {"rule": "hazus"}}, "risk, lead"),
        ({"format_version": 2}, "Update sismaula"),
    ],
)
def test_a_wrong_policy_is_refused_by_name(changes, named):
    with pytest.raises(sismaula.InputError, match=re.escape(named)) as raised:
        make_policy(changes, "reglas.toml")
    assert raised.value.message("es").startswith("reglas.toml")


def test_the_fewest_answers_fit_the_country_and_the_form():
    letters = dict.fromkeys(["bp_organisation", "bp_quality", "bp_strength", "bp_plan"], "A")
    rows = [
        {"country": "EC", "system": "steel"},
        {"country": "other", "system": "steel"},
        letters | {"country": "other"},
    ]
    ecuador, elsewhere, formless = (step.split("result: ")[1] for step in results({}, rows, "next_step"))
    assert (ecuador, elsewhere) == ("Z (E.030, NEC-15).", "Aa (NSR-10), Av (NSR-10).")
    assert formless == "Benedetti-Petrini form, layout in elevation, state of repair."


def test_a_policy_that_orders_the_methods_gets_the_lead_rule_unless_it_says_otherwise():
    lead = {"lead": {"other": ["fema"]}}
    policies = ({}, {"fema": {"cutoff": 2.5}}, lead, lead | {"priority": {"rule": "risk"}})
    assert [make_policy(policy)["priority"]["rule"] for policy in policies] == [
        "risk",
        "risk",
        "lead",
        "risk",
    ]


def test_the_floors_hold_under_the_lead_rule():
    changes = [{}, {"placard": "yellow"}, {"geologic_hazard": "yes"}, {"t_deformation": "tilted"}]
    assert results(CONCRETE, changes, "priority") == ["low", "medium", "medium", "urgent"]
