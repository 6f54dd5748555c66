"""The risk depends on the facts, and not on the form that reported them."""

import numpy as np
import polars as pl
import pytest

import sismaula
from sismaula.hazard.places import places

FRAME = {"structural_system": "rc_frame", "storeys": 3}
BRICK = {"structural_system": "unreinforced_masonry", "storeys": 2}
#: A building, and one fact about it as each form puts it.
SAME_FACT = [
    (FRAME, [{"short_columns": "yes"}, {"bp_low_ductility": "C"}]),
    (FRAME, [{"short_columns": "no"}, {"bp_low_ductility": "A"}]),
    (FRAME, [{"vertical_irregularity": "severe"}, {"bp_elevation": "C"}, {"sd_storey_height": "poor"}]),
    (FRAME, [{"plan_irregularity": "yes"}, {"bp_plan": "C"}, {"sd_regularity": "poor"}]),
    (FRAME, [{"significant_damage": "yes"}, {"t_cracking": "corrosion"}, {"bp_condition": "C"}]),
    (FRAME, [{"pounding": "yes"}, {"sd_joint": "poor"}]),
    (BRICK, [{"wall_damage": "moderate"}, {"bp_condition": "C"}, {"maintenance": "poor"}]),
    (BRICK, [{"rural_wall_connection": "none"}, {"bp_organisation": "D"}]),
    (BRICK, [{"rural_wall_traits": "dangerous"}, {"bp_wall_spacing": "D"}]),
    (BRICK, [{"rural_roof_layout": "dangerous"}, {"rural_roof_ties": "none"}, {"bp_roof": "D"}]),
    (BRICK, [{"rural_location": "hillside"}, {"sloping_site": "yes"}, {"slope_percent": 40}]),
    (BRICK, [{"construction_quality": "poor"}, {"bp_quality": "D"}]),
    ({"storeys": 2}, [{"structural_system": "rc_wall"}, {"fema_type": "C2"}]),
    ({"storeys": 1}, [{"structural_system": "earthen"}, {"masonry_kind": "adobe"}]),
]


def assessed(rows):
    table = pl.DataFrame(rows, infer_schema_length=None)
    return sismaula.assess(table).results.buildings


def settings(rng, count):
    codes = rng.choice(places()["admin_code"].to_numpy(), count)
    return [{"admin_code": code, "year_built": int(rng.integers(1950, 2025))} for code in codes]


def test_the_same_fact_gives_the_same_risk_from_any_form_and_counts_once():
    rows = []
    for n, setting in enumerate(settings(np.random.default_rng(1), 12)):
        for i, (building, ways) in enumerate(SAME_FACT):
            everywhere = {name: answer for way in ways for name, answer in way.items()}
            rows += [{"name": f"{n}-{i}"} | setting | building | way for way in (*ways, everywhere)]
            rows.append({"name": f"{n}-{i}", "locality": "unasked"} | setting | building)
    found = (
        assessed(rows)
        .group_by("name")
        .agg(
            told=pl.col("risk_ratio").filter(pl.col("locality").is_null()).n_unique(),
            all=pl.col("risk_ratio").n_unique(),
        )
    )
    assert found.filter((pl.col("told") != 1) | (pl.col("all") != 2)).is_empty()


def test_where_two_forms_disagree_the_worse_counts_and_is_reported():
    ways = [{"plan_irregularity": "yes"}, {"bp_plan": "C", "plan_irregularity": "no"}]
    found = assessed([FRAME | way for way in ways])
    assert found["risk_ratio"].n_unique() == 1
    assert found["notes"].str.contains("disagree.*irregularity in plan").to_list() == [False, True]


@pytest.mark.parametrize("code", ["nsr10", "e030"])
def test_no_stronger_site_softer_soil_or_added_occupant_lowers_a_risk(code):
    rng, levels = np.random.default_rng(2), np.linspace(0.05, 0.5, 10)
    systems = ("earthen", "confined_masonry", "rc_frame", "steel", None)
    soils = (
        [{"site_class": c} for c in "ABCDE"]
        if code == "nsr10"
        else [{"soil_profile": f"S{n}"} for n in range(5)]
    )
    buildings = [
        {
            "country": "CO" if code == "nsr10" else "PE",
            "structural_system": systems[rng.integers(len(systems))],
            "year_built": int(rng.integers(1960, 2025)),
            "detailed_level": [None, None, "low", "medium", "high"][rng.integers(5)],
        }
        for _ in range(25)
    ]
    levels = levels if code == "nsr10" else (0.1, 0.25, 0.35, 0.45)
    rows = [
        building
        | soil
        | ({"site_aa": g, "site_av": g} if code == "nsr10" else {"site_z": g})
        | {"occupants": n}
        for building in buildings
        for soil in [*soils, {}]
        for g in levels
        for n in (10, 11)
    ]
    found = assessed(rows)
    ratio, score = (found[name].to_numpy().reshape(25, 6, len(levels), 2) for name in ("risk_ratio", "score"))
    assert np.diff(ratio, axis=2).min() >= 0 and np.diff(ratio[:, :5], axis=1).min() >= 0
    assert np.diff(score, axis=3).min() > 0
    assert (found["risk_ratio_min"] <= found["risk_ratio"]).all() and (
        found["risk_ratio"] <= found["risk_ratio_max"]
    ).all()


def views(rng, setting):
    """One made-up building, whose faults tend to come together, through each form that suits it."""
    system = rng.choice(
        [
            "earthen",
            "unreinforced_masonry",
            "semi_confined_masonry",
            "confined_masonry",
            "rc_frame",
            "rc_wall",
        ]
    )
    concrete, care = system.startswith("rc_"), rng.beta(1.2, 2)
    storeys = int(rng.integers(1, 5 if concrete else 3))
    base = setting | {"structural_system": system, "storeys": storeys}
    short, soft, plan, decay, slope, poor, untied, beamless, slender, loose, heavy = rng.random(11) < care
    soft &= storeys > 1
    if system == "confined_masonry":
        untied = beamless = False

    def pick(bad, good, worst):
        return worst if bad else good

    fema = {
        "vertical_irregularity": pick(soft, "none", "severe"), "plan_irregularity": pick(plan, "no", "yes"),
        "significant_damage": pick(decay, "no", "yes"), "sloping_site": pick(slope, "no", "yes"),
    }  # fmt: skip
    worst = "C" if concrete else "D"
    graded = {"elevation": soft, "plan": plan, "foundation": slope, "quality": poor, "diaphragm": False}
    graded |= (
        {"low_ductility": short, "connections": poor}
        if concrete
        else {"organisation": untied, "wall_spacing": slender, "roof": loose}
    )
    bp = {f"bp_{name}": pick(bad, "A", worst) for name, bad in graded.items()} | {
        "bp_condition": pick(decay, "A", "C")
    }
    if concrete:
        floor = 200.0 * storeys
        index = (
            0.45 * storeys**-0.6 * np.exp(rng.normal(0, 0.3)) * (1.4 if setting["year_built"] > 1998 else 1)
        )
        areas = {
            "total_floor_area_m2": floor,
            "column_area_m2": index * floor / 50,
            "short_columns": pick(short, "no", "yes"),
        }
        areas |= {f"{kind}_wall_{d}_m2": 0.0 for kind in ("concrete", "masonry") for d in "xy"}
        return [base | view for view in (fema | {"short_columns": areas["short_columns"]}, bp, areas)]
    rural = {
        "wall_damage": pick(decay, "none", "moderate"),
        "roof_damage": "none",
        "rural_drainage": "good",
        "rural_location": pick(slope, "valley", "hillside"),
        "rural_wall_traits": pick(slender, "adequate", "dangerous"),
        "rural_wall_connection": pick(untied, "columns" if "confined" in system else "bonded", "none"),
        "rural_roof_support": pick(beamless, "ring_beam", "on_walls"),
        "rural_roof_layout": pick(loose, "adequate", "dangerous"),
        "rural_roof_material": pick(heavy, "light_sheet", "clay_tile"),
    }
    return [base | view for view in (fema, bp, rural)]


def test_a_building_seen_through_one_form_at_a_time_never_spans_low_to_high():
    rng = np.random.default_rng(3)
    rows = [
        view | {"name": str(n)}
        for n, setting in enumerate(settings(rng, 5000))
        for view in views(rng, setting)
    ]
    seen = (
        assessed(rows).group_by("name").agg((pl.col("priority") == p).any().alias(p) for p in ("low", "high"))
    )
    assert seen["low"].sum() > 300 and seen["high"].sum() > 300
    assert seen.filter("low", "high").is_empty()
