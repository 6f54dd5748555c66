"""No worse answer improves a priority, and the order of the rows changes nothing."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest

import sismaula
from benchmarks.inventory import make_inventory
from sismaula.assessment.engine import evaluate, prepare
from sismaula.assessment.options import Options
from sismaula.assessment.policy import make_policy
from sismaula.methods.base import Tables
from sismaula.methods.registry import METHODS
from sismaula.methods.rural.method import PARAMETERS
from sismaula.reading.survey import survey_from_frames
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import dtype
from sismaula.survey.systems import PLAIN_MASONRY

SIZE = 250
GRADED = [field for field in BUILDING_FIELDS.values() if field.graded]
#: Measurements, and the factor that makes each one worse.
WORSE = {
    "buildings": {
        "column_area_m2": 0.7,
        "concrete_wall_x_m2": 0.5,
        "concrete_strength_mpa": 0.8,
        "masonry_shear_strength_mpa": 0.7,
        "total_floor_area_m2": 1.4,
        "building_weight_kn": 1.4,
        "hirosawa_sd": 0.9,
        "hirosawa_t": 0.9,
        "masonry_wall_y_m2": 0.6,
        "detailed_pga_g": 0.8,
        "year_built": 0.99,
    },
    "walls": {"thickness_m": 0.8, "height_m": 1.2},
    "storeys": {"weight_kn": 1.3, "slender_column_area_m2": 0.6},
}


def urgency(buildings):
    return -buildings["priority"].to_physical().cast(pl.Int8).to_numpy()


def test_all_59049_rural_combinations():
    answers = {c: BUILDING_FIELDS[c].grades for c in PARAMETERS.values()} | {
        "structural_system": PLAIN_MASONRY[::-1]
    }
    ranks = np.indices([3] * 10).reshape(10, -1)
    table = {
        name: pl.Series(codes).gather(rank)
        for (name, codes), rank in zip(answers.items(), ranks, strict=True)
    }
    options = Options(make_policy({"priority": {"rule": "lead"}}))
    found = evaluate(
        prepare(survey_from_frames({"buildings": pl.DataFrame(table)}), options), options
    ).buildings

    def one_step_worse(values):
        return np.concatenate(
            [np.diff(np.reshape(values, [3] * 10), axis=axis).ravel() for axis in range(10)]
        )

    assert found.height == 59_049
    assert one_step_worse(urgency(found)).min() == 0
    assert one_step_worse(found["_lead_score"].to_numpy()).min() >= 0
    assert one_step_worse(found["risk_ratio"].to_numpy()).min() >= 0
    assert (
        one_step_worse(found["rural_index"].to_numpy()) < 0
    ).sum() == 3268  # The published index does fall.


@pytest.fixture(scope="module", params=[1])
def inputs(request):
    """A mixed inventory in which every graded question is answered for some buildings."""
    rng = np.random.default_rng(request.param)
    tables = make_inventory(SIZE, request.param)
    unasked = [f for f in GRADED if f.name not in tables["buildings"].columns]
    shares = {"placard": 0.1, "detailed_level": 0.1, "geologic_hazard": 0.1, "significant_damage": 0.1}
    tables["buildings"] = tables["buildings"].with_columns(
        pl.Series(f.name, rng.choice(f.codes, SIZE)).scatter(
            np.flatnonzero(rng.random(SIZE) > shares.get(f.name, 0.7)), None
        )
        for f in unasked
    )
    halves = pl.when(pl.int_range(pl.len()) % 2 == 0).then(pl.col("hirosawa_sd", "hirosawa_t"))
    tables["buildings"] = tables["buildings"].with_columns(
        halves,
        detailed_pga_g=pl.Series(rng.uniform(0.1, 1, SIZE)).scatter(
            np.flatnonzero(rng.random(SIZE) > 0.1), None
        ),
    )
    return prepare(survey_from_frames(tables), Options())


def side_by_side(variants):
    """Many versions of the same tables as one, so that they are evaluated in a single run."""
    return Tables(
        *(
            pl.concat(
                getattr(v, name).with_columns(pl.col("_building") + i * SIZE) for i, v in enumerate(variants)
            )
            for name in ("buildings", "walls", "storeys")
        )
    )


@pytest.mark.parametrize("rule", ["risk", "lead"])
def test_no_worse_answer_or_measurement_improves_a_priority(inputs, rule):
    variants = {}
    for field in GRADED:
        next_worse = pl.lit(
            pl.Series([*field.grades[1:], field.grades[-1], *field.off_scale], dtype=dtype(field))
        )
        worse = next_worse.gather(pl.col(field.name).to_physical()).alias(field.name)
        variants[field.name] = inputs.with_buildings(inputs.buildings.with_columns(worse))
    for table, factors in WORSE.items():
        frame = getattr(inputs, table)
        for name, factor in factors.items():
            worse = (pl.col(name) * factor).cast(frame.schema[name])
            variants[name] = replace(inputs, **{table: frame.with_columns(worse)})
    options = Options(make_policy({"priority": {"rule": rule}}))
    found = evaluate(side_by_side([inputs, *variants.values()]), options).buildings
    risk, *risks = found["risk_ratio"].to_numpy().reshape(-1, SIZE)
    # Less wall in the stronger direction is less weight on the weaker one.
    assert {name for name, now in zip(variants, risks, strict=True) if (now < risk).any()} <= {
        "masonry_wall_y_m2"
    }
    before, *after = urgency(found).reshape(-1, SIZE)
    assert [name for name, now in zip(variants, after, strict=True) if (now < before).any()] == []
    assert sum((now > before).any() for now in after) > 10
    assert sum((now > risk).any() for now in risks) > 40
    assert all(found[f"{method.prefix}_level"].count() for method in METHODS.values())


@pytest.mark.parametrize("seed", [3, 4])
def test_row_order_changes_nothing(seed):
    tables = make_inventory(SIZE, seed)
    shuffled = {name: table.sample(fraction=1, shuffle=True, seed=seed) for name, table in tables.items()}
    first, second = (
        sismaula.assess(t["buildings"], walls=t["walls"], storeys=t["storeys"]) for t in (tables, shuffled)
    )
    assert not shuffled["buildings"].equals(tables["buildings"])
    assert first.buildings.equals(second.buildings)
    assert first.schools.equals(second.schools)
    for name, key in (
        ("walls", ["building_id", "wall_id"]),
        ("storeys", ["building_id", "storey", "direction"]),
    ):
        assert getattr(first, name).sort(key).equals(getattr(second, name).sort(key))


def test_row_order_changes_only_generated_ids():
    table = make_inventory(SIZE, 5)["buildings"].rename({"id": "label"})
    first, second = (
        sismaula.assess(t).buildings.drop("id", "rank").sort("label") for t in (table, table.reverse())
    )
    assert first.equals(second)


def test_every_result_is_finite_and_can_show_its_working():
    tables = make_inventory(SIZE, 6)
    assessment = sismaula.assess(tables["buildings"], walls=tables["walls"], storeys=tables["storeys"])
    for table in (assessment.buildings, assessment.walls, assessment.storeys):
        assert table.select(pl.all_horizontal(pl.col(pl.Float64).is_finite().all())).item()
    shown = set()
    for rank in range(1, SIZE + 1):
        case = assessment.case(rank)
        for key, method in METHODS.items():
            if case.building[f"{method.prefix}_status"] == "assessed":
                steps = method.working(case, assessment.options.settings)
                assert steps and not any(
                    "None" in s.substituted + s.result.es or (s.result.es == "?" and s.formula) for s in steps
                )
                shown.add(key)
    assert shown == set(METHODS)
