"""A change is worth what the ranking and the scenario say of the building before and after it."""

import polars as pl
import pytest
from pytest import approx

import sismaula
from tests.support import ANDES
from tests.unit.plan.support import BRICK, FILES, FRAME, by_id, rows

WALLS = "structural_system=rc_wall; hazus_code_level=moderate_code"
REBUILD = "structural_system=confined_masonry; hazus_code_level=high_code"
THIN = {"column_area_m2": 0.3, "concrete_wall_x_m2": 0, "concrete_wall_y_m2": 0}
THIN |= {"masonry_wall_x_m2": 0, "masonry_wall_y_m2": 0}


@pytest.fixture
def plan(tmp_path):
    def run(source, changes, budget=1000, **options):
        """`changes` are (building, change, cost), and each is its own action's name."""
        table = [{"building_id": b, "action": c, "change": c, "cost": cost} for b, c, cost in changes]
        pl.DataFrame(table).write_csv(tmp_path / "actions.csv")
        return sismaula.make_plan(source, actions=tmp_path / "actions.csv", budget=budget, **options)

    return run


def test_the_benefit_is_the_scenarios_and_the_lives_are_the_rankings(plan):
    before = FRAME | {"short_columns": "yes", "plan_irregularity": "yes"}
    twins = sismaula.assess(rows(before=before, after=before | {"short_columns": "no"}))
    heavy = dict(sismaula.run_scenario(twins).buildings.select("id", "p_heavy").rows())
    deaths = dict(twins.buildings.select("id", "annual_deaths").rows())
    found = plan(twins, [("before", "short_columns=no", 7), ("after", "occupants=0", 3)])
    assert by_id(found.funded, "benefit") == approx(
        {"before": 100 * (heavy["before"] - heavy["after"]), "after": 100 * heavy["after"]}, rel=1e-3
    )
    assert by_id(found.funded, "lives_saved") == approx(
        {"before": 50 * (deaths["before"] - deaths["after"]), "after": 50 * deaths["after"]}, rel=2e-3
    )
    assert found.cost_per_life == approx(10 / (50 * deaths["before"]), rel=1e-3)


@pytest.mark.parametrize("objective", ["occupants", "lives"])
def test_a_dangerous_building_is_funded_before_one_that_a_study_found_sound(objective):
    actions = FILES / "studied_actions.csv"
    found = sismaula.make_plan(FILES / "studied.csv", actions=actions, budget=50_000, objective=objective)
    assert found.funded["building_id"].to_list() == ["rc-1999-soft-short"]


RETROFITTED = {"year_built": 2020, "wall_damage": "none"}
#: A building, a change, the answers that would hide it, and the building that it should then equal.
OUTDATED = {
    "short": (
        FRAME,
        "short_columns=no",
        {"short_columns": "yes", "bp_low_ductility": "C"},
        {"short_columns": "no"},
    ),
    "soft": (
        FRAME,
        "vertical_irregularity=none",
        {"bp_elevation": "C", "sd_storey_height": "poor"},
        {"vertical_irregularity": "none"},
    ),
    "roof": (BRICK, "bp_roof=A", {"rural_roof_ties": "none"}, {"bp_roof": "A"}),
    "cracks": (
        BRICK,
        "wall_damage=none",
        {"wall_damage": "severe", "significant_damage": "yes", "placard": "red"},
        {"wall_damage": "none"},
    ),
    "leaning": (
        BRICK | {"t_deformation": "tilted"},
        "wall_damage=none",
        {"wall_damage": "moderate"},
        {"wall_damage": "none"},
    ),
    "paint": (BRICK | {"wall_damage": "severe"}, "maintenance=good", {}, {}),
    "year": (
        FRAME,
        "year_built=2020",
        {"fema_era": "pre_code", "hazus_code_level": "pre_code"},
        RETROFITTED,
    ),
    "level": (FRAME, "hazus_code_level=high_code", {"fema_era": "pre_code"}, RETROFITTED),
    "era": (FRAME, "fema_era=post_benchmark", {"hazus_code_level": "pre_code"}, RETROFITTED),
}


def test_a_change_is_not_hidden_by_other_answers_and_mends_no_other_fact(plan):
    before = {name: base | hiding for name, (base, _, hiding, _) in OUTDATED.items()}
    after = {name: base | left for name, (base, _, _, left) in OUTDATED.items()}
    expected = dict(sismaula.assess(rows(**after)).buildings.select("id", "risk_ratio").rows())
    found = plan(rows(**before), [(name, case[1], 1) for name, case in OUTDATED.items()])
    assert not found.has_errors
    assert by_id(found.options, "risk_ratio_after") == approx(expected, rel=1e-3)


def test_what_described_the_old_system_does_not_describe_the_new(plan):
    confine = "structural_system=confined_masonry"
    buildings = {
        "frame": (FRAME, WALLS),
        "measured": (FRAME | THIN | {"short_columns": "yes", "fema_type": "C3"}, WALLS),
        "brick": (BRICK, confine),
        "adobe": (BRICK | {"masonry_kind": "adobe", "rural_roof_support": "on_walls"}, confine),
        "plain": (BRICK | {"storeys": 2}, REBUILD),
        "ruin": (FRAME | THIN | {"detailed_level": "high", "construction_quality": "poor"}, REBUILD),
    }
    source = rows(**{name: answers for name, (answers, _) in buildings.items()})
    found = plan(source, [(name, change, 1) for name, (_, change) in buildings.items()])
    after = by_id(found.options, "risk_ratio_after")
    assert [after[n] for n in ("measured", "adobe", "ruin")] == [
        after[n] for n in ("frame", "brick", "plain")
    ]
    assert found.funded.height == 6 and not found.has_errors


def test_setting_a_study_aside_is_neither_gain_nor_harm_and_a_repair_still_counts(plan):
    studied = {level: FRAME | {"detailed_level": level} for level in ("low", "medium", "high")}
    studied["unknown"] = FRAME | {"structural_system": None, "detailed_level": "high"}
    cracked = FRAME | {"detailed_level": "low", "wall_damage": "severe"}
    changes = [*((name, "storeys=2", 1) for name in studied), ("cracked", "wall_damage=none", 1)]
    found = plan(rows(**studied, cracked=cracked), changes)
    benefits = by_id(found.options, "benefit")
    assert benefits.pop("cracked") > 1 and set(benefits.values()) == {0}
    assert found.funded["building_id"].to_list() == ["cracked"]


@pytest.mark.parametrize("objective", ["occupants", "lives"])
def test_a_change_that_would_cost_lives_is_never_funded(plan, objective):
    timber = BRICK | {"structural_system": "timber", "roof_damage": "severe"}
    found = plan(rows(timber=timber), [("timber", "structural_system=rc_frame", 1)], objective=objective)
    assert found.options["benefit"].item() > 0 > found.options["lives_saved"].item()
    assert found.funded.is_empty() and found.unfunded["reason"].item() == "no_benefit"


def test_an_urgent_building_gets_a_change_that_deals_with_its_danger_or_none(plan):
    cracked, tilted = BRICK | {"wall_damage": "severe"}, BRICK | {"t_deformation": "tilted"}
    offers = [("bp_roof=A", 1), ("structural_system=confined_masonry", 5), (REBUILD, 30)]
    changes = [(name, *offer) for name in ("cracked", "tilted") for offer in offers] + [("token", *offers[0])]
    found = plan(rows(cracked=cracked, tilted=tilted, token=cracked), changes, budget=36)
    assert by_id(found.funded, "cost") == {"cracked": 5, "tilted": 30}
    assert by_id(found.unfunded, "reason") == {"token": "no_remedy"}
    assert found.problems["message"].str.contains("leaves their danger").sum() == 4


def test_a_change_to_the_walls_counts(plan):
    held, thick = "walls.support=pinned", "muros.espesor=0.4; walls.support=clamped"
    benefit = dict(
        plan(ANDES, [("JER-07", held, 1), ("JER-07", thick, 1)]).options["action", "benefit"].rows()
    )
    assert 0 < benefit[held] < benefit[thick]


def test_a_version_1_actions_file_still_gives_a_plan_in_occupants():
    found = sismaula.make_plan(ANDES, actions=FILES / "actions_v1.csv", budget=300_000)
    assert not found.has_errors and 0 < found.spent <= 300_000
    gain = pl.col("occupants") * (pl.col("p_heavy_before") - pl.col("p_heavy_after"))
    assert found.benefit == approx(found.funded.select(gain.sum()).item(), rel=1e-4)
