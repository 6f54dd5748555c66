"""The benefit of a change: the occupants it takes out of heavy damage at the site's design shaking."""

from __future__ import annotations

from dataclasses import replace

import polars as pl

from sismaula.methods.base import Tables
from sismaula.methods.settings import Settings
from sismaula.plan.actions import Actions
from sismaula.risk.damage import DamageOptions, estimate_damage

#: Asked in turn when a building's own model is blind to a change.
SECOND_OPINIONS = ("benedetti_petrini", "walls")
#: Answers that would hide a change to the field named, and are cleared unless the change sets them too.
_OUTDATED_BY = {
    "structural_system": ("fema_type", "hazus_code_level"),
    "year_built": ("fema_era", "hazus_code_level"),
    "fema_era": ("hazus_code_level",),
}
_COLUMNS = {
    "benefit": pl.Float64,
    "model": pl.String,
    "p_heavy_before": pl.Float64,
    "p_heavy_after": pl.Float64,
}


def add_benefits(options: pl.DataFrame, inputs: Tables, actions: Actions, settings: Settings) -> pl.DataFrame:
    """Fill in ``benefit`` where an option has a change, and add the model and probabilities behind it.

    The chance of heavy damage before is always the default model's, so that all options share one scale.
    A second model that sees the change gives only the ratio of after to before (assumed to carry over).
    """
    options = options.with_row_index("_option")
    changing = options.drop_nulls("_change")
    computed = pl.DataFrame(schema={"_option": pl.UInt32} | _COLUMNS)
    if changing.height:
        before = _copies(inputs, changing)
        computed = _compare(before, _changed(before, actions), settings).with_columns(changing["_option"])
    return (
        options.join(computed, on="_option", how="left", suffix="_computed", maintain_order="left")
        .with_columns(pl.coalesce("benefit", "benefit_computed"))
        .drop("_option", "benefit_computed")
    )


def _copies(inputs: Tables, options: pl.DataFrame) -> Tables:
    """A copy of the building, with its walls, for each option."""
    links = options.select("_building", "_change").with_row_index("_copy")
    buildings, walls = (
        links.join(table, on="_building", maintain_order="left_right")
        .drop("_building")
        .rename({"_copy": "_building"})
        for table in (inputs.buildings, inputs.walls)
    )
    return Tables(buildings, walls, inputs.storeys.clear())


def _changed(tables: Tables, actions: Actions) -> Tables:
    def applied(frame: pl.DataFrame, changes: pl.DataFrame) -> pl.DataFrame:
        names = changes.drop("_change").columns
        frame = frame.join(changes, on="_change", how="left", suffix=":new", maintain_order="left")
        for cause in (name for name in names if name in _OUTDATED_BY):
            same = (pl.col(f"{cause}:new") == pl.col(cause)).fill_null(pl.col(f"{cause}:new").is_null())
            frame = frame.with_columns(pl.when(same).then(name).alias(name) for name in _OUTDATED_BY[cause])
        return frame.with_columns(pl.coalesce(f"{name}:new", name).alias(name) for name in names)

    return replace(
        tables,
        buildings=applied(tables.buildings, actions.building_changes),
        walls=applied(tables.walls, actions.wall_changes),
    )


def _compare(before: Tables, after: Tables, settings: Settings) -> pl.DataFrame:
    pga_g = before.buildings["site_pga_g"].to_numpy()

    def damage(tables: Tables, model: str | pl.Series | None) -> pl.DataFrame:
        return estimate_damage(tables, settings, pga_g, DamageOptions(model=model))

    base = damage(before, None)
    found = pl.DataFrame(
        {
            "model": base["model"].cast(pl.String),
            "p_heavy_before": base["p_heavy"],
            "ratio": (damage(after, base["model"])["p_heavy"] / base["p_heavy"]).fill_nan(1),
            "occupants_before": before.buildings["occupants"],
            "occupants_after": after.buildings["occupants"],
        }
    )
    for model in SECOND_OPINIONS:
        if not (found["ratio"] == 1).any():
            break
        ratio = pl.lit((damage(after, model)["p_heavy"] / damage(before, model)["p_heavy"]).fill_nan(1))
        sees = (pl.col("ratio") == 1) & (ratio != 1)
        found = found.with_columns(
            model=pl.when(sees).then(pl.lit(model)).otherwise("model"),
            ratio=pl.when(sees).then(ratio).otherwise("ratio"),
        )
    return (
        found.with_columns(p_heavy_after=(pl.col("p_heavy_before") * pl.col("ratio")).fill_nan(0).clip(0, 1))
        .with_columns(
            benefit=pl.col("occupants_before") * pl.col("p_heavy_before")
            - pl.col("occupants_after") * pl.col("p_heavy_after")
        )
        .select(list(_COLUMNS))
    )
