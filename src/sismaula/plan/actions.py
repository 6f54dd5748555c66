"""The actions on offer, and the options that they give each building."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import Field
from sismaula.survey.fields.walls import BUILDING_ID
from sismaula.survey.model import InputFile
from sismaula.survey.problems import Severity, row_problems

ACTION = Field("action", "text", Text("Action", "Acción"), aliases=("intervención", "obra"))
COST = Field("cost", "number", Text("Cost", "Costo"), limits=(0, 1e15), aliases=("coste",))
BENEFIT = Field("benefit", "number", Text("Benefit", "Beneficio"), limits=(0, 1e15))
ACTION_FIELDS = (
    BUILDING_ID,
    BUILDING_FIELDS["structural_system"],
    ACTION,
    COST,
    Field(
        "cost_per_m2", "number", Text("Cost per m²", "Costo por m²"), limits=(0, 1e12), aliases=("costo m2",)
    ),
    BENEFIT,
    Field("change", "text", Text("Change", "Cambio"), aliases=("changes", "cambios")),
)
NO_BUILDING = Text(
    "No single building has this id, so the action is not used. Correct the id.",
    "Ningún edificio único tiene este código y la acción no se usa. Corrija el código.",
)
NO_AREA = Text(
    "Not offered to buildings with no total floor area, such as this one. Give their area, or a cost.",
    "No se ofrece a los edificios sin área total construida, como este. Indique su área, o un costo.",
)


@dataclass(frozen=True)
class Actions:
    """The valid rows of an actions file.

    Attributes:
        rows: the `ACTION_FIELDS`, ``_row``, and ``_change``, which numbers the distinct changes.
        building_changes, wall_changes: by ``_change``, the new value of each field; null leaves it as it is.
    """

    rows: pl.DataFrame
    building_changes: pl.DataFrame
    wall_changes: pl.DataFrame
    problems: pl.DataFrame
    file: InputFile
    headers: Mapping[str, str]

    def report(
        self, rows: pl.DataFrame, severity: Severity, column: str, text: Text, lang: Lang, value: str
    ) -> pl.DataFrame:
        """One problem for each row of the file that appears in `rows`, showing its first `value`."""
        return row_problems(
            rows.unique("_row", keep="first", maintain_order=True),
            pl.lit(True),
            severity=severity,
            table="actions",
            column=self.headers.get(column, column),
            value=pl.col(value),
            message=pl.lit(text(lang)),
            file=self.file.name,
        )


def offered(buildings: pl.DataFrame, actions: Actions, lang: Lang) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """One row for each ranked building and action open to it, with its cost; and the problems found.

    A row that names a building replaces its system's action of the same name.
    """
    targets = buildings.select(
        "_building", "rank", "structural_system", "total_floor_area_m2", building_id="id"
    )
    by_id = actions.rows.drop_nulls("building_id").drop("structural_system")
    by_system = actions.rows.filter(pl.col("building_id").is_null()).drop("building_id")
    named = by_id.join(targets.filter(pl.col("building_id").is_unique()), on="building_id")
    general = by_system.join(targets, on="structural_system").join(
        named, on=["_building", "action"], how="anti"
    )
    options = (
        pl.concat([named, general], how="diagonal")
        .with_columns(pl.coalesce("cost", (pl.col("cost_per_m2") * pl.col("total_floor_area_m2")).round(2)))
        .sort("rank", "action")
    )
    unmatched = by_id.join(named, on="_row", how="anti")
    problems = [
        actions.report(unmatched, "error", "building_id", NO_BUILDING, lang, "building_id"),
        actions.report(
            options.filter(pl.col("cost").is_null()), "warning", "cost_per_m2", NO_AREA, lang, "building_id"
        ),
    ]
    kept = ("_building", "rank", "building_id", "action", "cost", "benefit", "_change", "_row")
    return options.drop_nulls("cost").select(kept), problems
