"""What would help most: the methods run again as if each repair had been made."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from sismaula.assessment.engine import evaluate
from sismaula.assessment.options import Options
from sismaula.assessment.priority import leads
from sismaula.i18n import Text
from sismaula.methods import priority_index
from sismaula.methods.base import Tables
from sismaula.methods.registry import METHODS
from sismaula.methods.run import run_method
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, bitmask

TOGETHER = "together"
WALL_STEP_M2 = 0.01
#: The published rural index can rise when damage is repaired; the one that ranks cannot.
_RANKING_INDEX = {"rural": "rural_ranking_index"}
_GAIN = 1e-9


@dataclass(frozen=True)
class Repair:
    """Work that brings some graded answers to a better choice. A blank answer stays blank."""

    label: Text
    answers: Mapping[str, str]

    def changes(self, name: str) -> pl.Expr:
        grades = BUILDING_FIELDS[name].grades
        return answered(name, *grades[grades.index(self.answers[name]) + 1 :])


REPAIRS = {
    "wall_damage": Repair(Text("Repair the walls", "Reparar los muros"), {"wall_damage": "none"}),
    "roof_damage": Repair(Text("Repair the roof", "Reparar la cubierta"), {"roof_damage": "none"}),
    "ring_beam": Repair(
        Text("Add a ring beam", "Construir una viga de amarre"), {"rural_roof_support": "ring_beam"}
    ),
    "confinement": Repair(
        Text("Tie the walls with confining columns", "Confinar los muros con columnas"),
        {"rural_wall_connection": "columns"},
    ),
    "roof_ties": Repair(
        Text("Tie and anchor the roof", "Amarrar y anclar la cubierta"),
        {
            "rural_roof_layout": "adequate",
            "rural_roof_overhang": "anchored",
            "rural_roof_ties": "both_ways",
            "bp_roof": "A",
        },
    ),
    "light_roof": Repair(
        Text("Change to a light roof", "Cambiar a una cubierta liviana"),
        {"rural_roof_material": "light_sheet"},
    ),
    "drainage": Repair(
        Text("Fit gutters and downpipes", "Instalar canales y bajantes"), {"rural_drainage": "good"}
    ),
    "short_columns": Repair(
        Text("Free the short columns", "Liberar las columnas cortas"), {"short_columns": "no"}
    ),
    "nonstructural": Repair(
        Text("Secure non-structural elements", "Asegurar los elementos no estructurales"),
        {"bp_nonstructural": "A"},
    ),
    "upkeep": Repair(
        Text("Repair cracks and decay", "Reparar grietas y deterioro"),
        {"bp_condition": "A", "t_cracking": "none", "maintenance": "good"},
    ),
}
_BITS = {key: 1 << i for i, key in enumerate(REPAIRS)}


def repair_effects(inputs: Tables, assessed: pl.DataFrame, options: Options) -> pl.DataFrame:
    """One row for each repair that applies to each building of `assessed`, the most useful first.

    A building with several also gets a last row for all of them, `TOGETHER`. Columns: ``_building``,
    ``repair``, ``lead_method``, and ``priority``, ``score`` and the lead method's ``index`` as they are, and
    with ``_after``. ``lowers`` says whether the score falls, and ``helps`` whether it or the priority does.
    """
    before = assessed.select("_building", "lead_method", "priority", "score", index=_lead_index())
    trials = _trials(inputs, before.drop_nulls("lead_method"))
    after = evaluate(_repaired(inputs, trials), options).buildings.select(
        pl.col("lead_method", "priority", "score").name.suffix("_after"), index_after=_lead_index()
    )
    lowers = pl.col("score_after") < pl.col("score") - _GAIN
    return (
        trials.hstack(after)
        .join(before, on="_building")
        # An answer that is only known to be bad through another can turn unknown, and stop the method.
        .filter(pl.col("lead_method") == pl.col("lead_method_after"))
        .with_columns(lowers=lowers, helps=lowers | (pl.col("priority_after") > pl.col("priority")))
        .sort(
            "_building",
            pl.col("repair") == TOGETHER,
            "priority_after",
            "score_after",
            "_repairs",
            descending=[False, False, True, False, False],
        )
        .drop("_repairs", "lead_method_after")
    )


def _lead_index() -> pl.Expr:
    return pl.coalesce(pl.when(leads(m)).then(_RANKING_INDEX.get(key, m.index)) for key, m in METHODS.items())


def _trials(inputs: Tables, buildings: pl.DataFrame) -> pl.DataFrame:
    """The runs to make: ``_building``, ``repair``, and ``_repairs`` with a bit for each repair in it."""
    listed_short = inputs.storeys.filter(pl.col("short_column_area_m2") > 0)["_building"].implode()
    applies = {key: pl.any_horizontal(map(r.changes, r.answers)) for key, r in REPAIRS.items()}
    applies["short_columns"] |= pl.col("_building").is_in(listed_short)
    possible = inputs.buildings.select("_building", _repairs=bitmask(list(applies.values()))).join(
        buildings, on="_building", how="semi"
    )
    alone = (
        possible.filter(_includes(key)).with_columns(_repairs=pl.lit(bit, pl.UInt64), repair=pl.lit(key))
        for key, bit in _BITS.items()
    )
    together = possible.filter(pl.col("_repairs").bitwise_count_ones() > 1)
    return pl.concat([*alone, together.with_columns(repair=pl.lit(TOGETHER))])


def _includes(key: str) -> pl.Expr:
    return (pl.col("_repairs") & _BITS[key]) != 0


def _repaired(inputs: Tables, trials: pl.DataFrame) -> Tables:
    """Tables in which each trial is a building of its own, so that one run of the methods covers them all."""
    numbered = trials.select("_building", "_repairs").with_row_index("_trial")

    def copied(frame: pl.DataFrame) -> pl.DataFrame:
        copies = numbered.join(frame, on="_building", maintain_order="left_right")
        return copies.with_columns(_building=pl.col("_trial").cast(frame.schema["_building"]))

    buildings = copied(inputs.buildings)
    answers = (
        pl.when(_includes(key) & repair.changes(name))
        .then(pl.lit(code, buildings.schema[name]))
        .otherwise(name)
        .alias(name)
        for key, repair in REPAIRS.items()
        for name, code in repair.answers.items()
    )
    short, slender = pl.col("short_column_area_m2"), pl.col("slender_column_area_m2")
    freed = _includes("short_columns") & (short > 0)
    storeys = copied(inputs.storeys).with_columns(
        slender_column_area_m2=pl.when(freed).then(slender.fill_null(0) + short).otherwise(slender),
        short_column_area_m2=pl.when(freed).then(0.0).otherwise(short),
    )
    return Tables(buildings.with_columns(answers), copied(inputs.walls), storeys)


def walls_needed(inputs: Tables, assessed: pl.DataFrame, options: Options) -> pl.DataFrame:
    """The least concrete wall, in steps of 0.01 m², that takes a building out of the severe band.

    It is the Priority Index's own measure, solved for the area and confirmed by running the index again.
    Columns: ``_building``, ``add_x_m2``, ``add_y_m2``.
    """

    def needed(d: str) -> pl.Expr:
        short_by = priority_index.SEVERE_UP_TO - pl.col("pi_column_index") - pl.col(f"_pi_wall_{d}")
        steps = (short_by / 100 * pl.col("total_floor_area_m2") / WALL_STEP_M2 + 1e-3).floor() + 1
        return (steps.clip(0) * WALL_STEP_M2).round(2).alias(f"add_{d}_m2")

    added = assessed.filter(pl.col("pi_damage") == "severe").select("_building", needed("x"), needed("y"))
    walled = added.join(inputs.buildings, on="_building", maintain_order="left").with_columns(
        pl.col(f"concrete_wall_{d}_m2") + pl.col(f"add_{d}_m2") for d in "xy"
    )
    after = run_method(priority_index.METHOD, inputs.with_buildings(walled), options.settings).buildings
    return added.filter(after["pi_damage"] != "severe")
