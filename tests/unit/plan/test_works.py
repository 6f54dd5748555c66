"""Plans from a price for each built-in work."""

import json

import numpy as np
import openpyxl
import polars as pl
import pytest
from pytest import approx

import sismaula
from sismaula.plan.files.price_list import write_price_list
from sismaula.plan.works import WORKS
from tests.unit.plan.support import ADOBE, BRICK, FILES, FRAME, PRICES, SCHOOL, by_id, rows


def plan(source, budget=1e9, prices=PRICES, **options):
    return sismaula.make_plan(source, prices=prices, budget=budget, **options)


def test_each_building_is_offered_the_works_that_suit_it():
    buildings = rows(
        brick=BRICK,
        tied=BRICK | {"rural_roof_support": "ring_beam"},
        frame=FRAME,
        short=FRAME | {"short_columns": "yes"},
        new=FRAME | {"year_built": 2022, "short_columns": "no", "vertical_irregularity": "none"},
    )
    found = plan(buildings)
    offered = found.options.group_by("building_id").agg("builtin_work")
    assert {name: set(works) - {"replacement"} for name, works in offered.rows()} == {
        "brick": {"ring_beam", "confinement"},
        "tied": {"confinement"},
        "frame": {"walls"},
        "short": {"short_columns", "walls"},
    }
    assert by_id(found.unfunded, "reason") == {"new": "low_risk"}
    assert all(
        cost == 200 * PRICES[work] for work, cost in found.options.select("builtin_work", "cost").rows()
    )
    ranked = dict(found.assessment.buildings.select("id", "risk_ratio").rows())
    assert by_id(found.options, "risk_ratio_before") == approx(
        {k: v for k, v in ranked.items() if k != "new"}
    )


def test_confined_old_brick_stays_riskier_than_a_building_made_that_way():
    made = BRICK | {"structural_system": "confined_masonry", "rural_roof_support": "ring_beam"}
    found = plan(rows(brick=BRICK, made=made), prices={"confinement": 5})
    ratios = dict(found.assessment.buildings.select("id", "risk_ratio").rows())
    assert ratios["made"] < by_id(found.options, "risk_ratio_after")["brick"] < ratios["brick"] / 2


def test_the_two_objectives_choose_differently():
    """Timber is often damaged and seldom kills."""
    timber = BRICK | {"structural_system": "timber", "wall_damage": "moderate", "occupants": 400}
    both = sismaula.assess(rows(timber=timber, frame=FRAME))
    people, lives = (plan(both, 6000, {"replacement": 30}, objective=o) for o in ("occupants", "lives"))
    assert (people.funded["building_id"].item(), lives.funded["building_id"].item()) == ("timber", "frame")
    assert people.benefit > lives.benefit and people.lives_saved < lives.lives_saved


def test_an_urgent_building_gets_the_least_work_that_deals_with_its_danger():
    severe = {"wall_damage": "severe"}
    urgent = {
        "brick": BRICK | severe,
        "frame": FRAME | severe | {"short_columns": "yes"},
        "adobe": ADOBE | severe,
        "tilted": BRICK | {"t_deformation": "tilted"},
        "unknown": SCHOOL | severe,
        "timber": BRICK | severe | {"structural_system": "timber"},
    }
    assessed = sismaula.assess(rows(**urgent, crowded=ADOBE | {"occupants": 2000}))
    expected = dict.fromkeys(urgent, "replacement") | {"brick": "confinement", "frame": "walls"}
    assert by_id(plan(assessed, 200 * (5 + 9 + 4 * 30)).funded, "builtin_work") == expected
    tokens = plan(assessed, prices={"ring_beam": 1, "short_columns": 1})
    assert tokens.funded["building_id"].to_list() == ["crowded"]
    assert set(tokens.unfunded["reason"]) == {"no_remedy", "no_action"}


def test_sizes_that_are_unknown_are_estimated_and_marked():
    bare = BRICK | {"total_floor_area_m2": None}
    buildings = rows(
        given=BRICK,
        footprint=bare | {"footprint_area_m2": 150, "storeys": 2},
        pupils=bare,
        tiny=bare | {"occupants": 5},
        school=bare | {"occupants": None, "school_id": "S", "school_pupils": 80},
        sister=bare | {"occupants": None, "school_id": "S", "school_pupils": 80},
        area=BRICK | {"occupants": None},
        nothing=bare | {"occupants": None},
    )
    funded = plan(buildings, prices={"ring_beam": 1}).funded
    found = {name: rest for name, *rest in funded.select("building_id", "cost", "^.*_estimated$").rows()}
    assert found == {
        "given": [200, False, False],
        "footprint": [300, False, False],
        "pupils": [400, True, False],
        "tiny": [60, True, False],
        "school": [160, True, True],
        "sister": [160, True, True],
        "area": [200, False, True],
        "nothing": [400, True, True],
    }
    benefit = by_id(funded, "benefit")
    assert [benefit[n] / benefit["given"] for n in ("school", "area", "nothing")] == approx([0.4, 0.5, 1])


def test_an_unknown_structure_gets_a_sum_between_those_of_what_it_may_be():
    old = {"storeys": 1, "year_built": 1965}
    buildings = rows(
        unknown=SCHOOL | old, adobe=ADOBE, quiet=SCHOOL | {"admin_code": "160101", "year_built": 2022}
    )
    found = plan(buildings, prices={"confinement": 5})
    unknown, adobe = (
        found.funded.row(by_predicate=pl.col("building_id") == n, named=True) for n in ("unknown", "adobe")
    )
    assert unknown["provisional"] and "Survey" in unknown["action"] and not adobe["provisional"]
    assert 0 < unknown["cost"] < adobe["cost"] and 0 < unknown["lives_saved"] < adobe["lives_saved"]
    assert by_id(found.unfunded, "reason") == {"quiet": "low_risk"}


def test_like_schools_of_a_registry_are_funded_in_rank_order():
    pupils = np.random.default_rng(5).integers(15, 900, 60)
    registry = [
        SCHOOL | {"id": str(i), "occupants": int(n), "total_floor_area_m2": None}
        for i, n in enumerate(pupils)
    ]
    found = plan(registry, 60_001, {"confinement": 5})
    assert found.funded["rank"].head(6).to_list() == [1, 2, 3, 4, 5, 6] and found.gap <= 0.01


def test_a_hazard_file_moves_the_money(tmp_path):
    (tmp_path / "hazard.csv").write_text(
        "admin_code,return_period,pga_g\n150101,100,0.02\n150101,475,0.04\n150101,2475,0.07\n"
    )
    buildings = rows(lima=BRICK, iquitos=BRICK | {"admin_code": "160101"})
    for objective in ("occupants", "lives"):
        chosen = [
            plan(buildings, 1000, {"confinement": 5}, objective=objective, hazard=hazard)
            .funded["building_id"]
            .item()
            for hazard in (None, tmp_path / "hazard.csv")
        ]
        assert chosen == ["lima", "iquitos"]


def test_seeded_inventories_keep_every_rule():
    rng, size = np.random.default_rng(3), 150
    choices = {
        "structural_system": [
            None,
            "earthen",
            "unreinforced_masonry",
            "confined_masonry",
            "rc_frame",
            "steel",
        ],
        "admin_code": ["150101", "060401", "160101", None],
        "year_built": [None, 1960, 1990, 2020],
        "storeys": [None, 1, 2, 4],
        "occupants": [None, 0, 12, 600],
        "total_floor_area_m2": [None, 80, 900],
        "short_columns": [None, "yes", "no"],
        "wall_damage": [None, None, None, "none", "moderate", "severe"],
        "detailed_level": [None, None, None, "low", "medium", "high"],
    }
    columns = {
        name: [values[i] for i in rng.integers(len(values), size=size)] for name, values in choices.items()
    }
    assessed = sismaula.assess(columns | {"id": list(map(str, range(size))), "country": ["PE"] * size})
    smaller, larger = (plan(assessed, budget, objective="lives") for budget in (4e5, 8e5))
    assert smaller.spent <= 4e5 and 0 < smaller.lives_saved < larger.lives_saved
    assert smaller.funded.height + smaller.unfunded.height == size
    options = smaller.options
    assert (options["risk_ratio_after"] <= options["risk_ratio_before"]).all() and options[
        "benefit"
    ].min() >= 0
    assert options["p_heavy_after"].min() > 0 and options["cost"].min() > 0
    assert set(larger.funded.filter(priority="urgent")["builtin_work"]) <= {
        "confinement",
        "walls",
        "replacement",
    }


def test_every_output_says_what_is_estimated_and_how_uncertain_lives_are(tmp_path):
    buildings = rows(a=BRICK | {"total_floor_area_m2": None, "open_conflicts": "Pisos: 1 o 2"}, b=FRAME)
    steps = []
    found = plan(buildings, 4000, lang="es", objective="lives", progress=steps.append)
    assert steps == sorted(steps) and steps[-1] == 1
    sismaula.write_results(found, tmp_path)
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    texts = {
        name: (tmp_path / name).read_text(encoding="utf-8")
        for name in ("report.html", "plan.csv", "options.csv")
    }
    texts["run.json"] = str(json.loads((tmp_path / "run.json").read_text(encoding="utf-8")))
    texts["plan.xlsx"] = str(list(book["Resumen"].values))
    for text in texts.values():
        assert "diez veces" in text and "rea estimada" in text and "conflicto" in text
    assert ("Pisos: 1 o 2", True) in found.funded.select("open_conflicts", "approximate_location").rows()
    for sheet in ("Obras", "Por obra", "Por municipio", "Sin financiar", "Opciones"):
        for heading, *cells in book[sheet].iter_cols(values_only=True):
            figures = any(isinstance(cell, int | float) for cell in cells)
            assert "_" not in heading and (not figures or heading == "Puesto" or heading.endswith(")"))


def test_a_plan_with_nothing_to_fund_is_still_written(tmp_path):
    found = plan(rows(a=SCHOOL), prices={"short_columns": 1})
    assert (found.spent, found.lives_saved, found.cost_per_life) == (0, 0, None)
    assert tmp_path / "plan.xlsx" in sismaula.write_results(found, tmp_path)


@pytest.mark.parametrize("lang", ["es", "en"])
def test_the_price_list_is_blank_and_once_filled_gives_the_same_plan(tmp_path, lang):
    path, assessed = tmp_path / "prices.xlsx", sismaula.assess(rows(a=ADOBE, b=FRAME, c=SCHOOL), lang=lang)
    write_price_list(path, lang)
    with pytest.raises(sismaula.InputError, match="has no prices"):
        sismaula.make_plan(assessed, actions=path, budget=5000)
    book, prices = openpyxl.load_workbook(path), {key: PRICES[key] for key in ("confinement", "walls")}
    for row, key in enumerate(WORKS, 2):
        book.active.cell(row, 2, prices.get(key))
    book.save(path)
    found = sismaula.make_plan(assessed, actions=path, budget=5000)
    assert found.funded.equals(plan(assessed, 5000, prices).funded) and found.funded.height == 3
    assert found.problems.equals(assessed.problems)


def test_an_actions_file_mixes_built_in_works_with_its_own():
    buildings = rows(brick=BRICK, adobe=ADOBE, frame=FRAME)
    found = sismaula.make_plan(buildings, actions=FILES / "actions_v2.csv", budget=1e4)
    assert set(found.options.select("building_id", "action", "cost").rows()) == {
        ("adobe", "Confine or mesh the walls", 1000),
        ("brick", "Confine or mesh the walls", 77),
        ("brick", "Move out", 400),
        ("frame", "Wing walls", 1800),
    }
    assert not found.has_errors


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"prices": {}}, "at least one work"),
        ({"actions": "actions.csv"}, "either actions"),
        ({"prices": {"paint": 1}}, "ring_beam"),
        ({"prices": {"walls": 0}}, r"prices\[walls\] = 0"),
        ({"prices": {"walls": None}}, "at least one work"),
        ({"prices": {"walls": float("nan")}}, "nan"),
        ({"objective": "votes"}, "occupants, lives"),
    ],
)
def test_wrong_arguments_are_refused(wrong, said):
    with pytest.raises(sismaula.InputError, match=said):
        plan(rows(a=BRICK), **wrong)
