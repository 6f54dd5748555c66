"""The actions on offer, and the options that they give each building."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.plan.works import WORKS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import dtype, labelled
from sismaula.survey.field import Choice, Field
from sismaula.survey.fields.walls import BUILDING_ID
from sismaula.survey.model import InputFile
from sismaula.survey.problems import Severity, gather, row_problems

ACTION = Field("action", "text", Text("Action", "Acción"), aliases=("intervención", "obra"))
COST = Field("cost", "number", Text("Cost", "Costo"), limits=(0, 1e15), aliases=("coste",))
BENEFIT = Field("benefit", "number", Text("Benefit", "Beneficio"), limits=(0, 1e15))
WORK = Field(
    "builtin_work",
    "choice",
    Text("Built-in work", "Obra del catálogo"),
    choices=tuple(Choice(key, work.label) for key, work in WORKS.items()),
)
PRICE = Field(
    "cost_per_m2", "number", Text("Cost per m²", "Costo por m²"), limits=(0, 1e12), aliases=("costo m2",)
)
ACTION_FIELDS = (
    BUILDING_ID,
    BUILDING_FIELDS["structural_system"],
    ACTION,
    COST,
    PRICE,
    WORK,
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
    """The valid rows of an actions file, or the built-in works that were given a price.

    Attributes:
        rows: the `ACTION_FIELDS`, ``_row``, and ``_change``, which numbers the distinct changes.
        building_changes, wall_changes: by ``_change``, the new value of each field; null leaves it as it is.
    """

    rows: pl.DataFrame
    building_changes: pl.DataFrame = field(default_factory=pl.DataFrame)
    wall_changes: pl.DataFrame = field(default_factory=pl.DataFrame)
    problems: pl.DataFrame = field(default_factory=lambda: gather([]))
    file: InputFile | None = None
    headers: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def at_prices(cls, prices: Mapping[str, float], lang: Lang) -> Actions:
        given = [{WORK.name: key, PRICE.name: float(price)} for key, price in prices.items()]
        schema = {f.name: dtype(f) for f in ACTION_FIELDS} | {"_change": pl.UInt32()}
        rows = pl.DataFrame(given, schema=schema).with_row_index("_row", 1)
        return cls(rows.with_columns(action=labelled(WORK, lang)))

    @property
    def prices(self) -> dict[str, float]:
        """Per m², of the built-in works offered to every building."""
        general = self.rows.filter(pl.all_horizontal(pl.col("building_id", "structural_system").is_null()))
        return dict(general.select(WORK.name, PRICE.name).drop_nulls().iter_rows())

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
            file=self.file.name if self.file else None,
        )


def offered(buildings: pl.DataFrame, actions: Actions, lang: Lang) -> tuple[pl.DataFrame, list[pl.DataFrame]]:
    """One row for each building and action addressed to it, with its cost; and the problems found.

    Of actions with one name, a building takes its own, else its system's, else that for every building.
    """
    targets = buildings.select(
        "_building", "structural_system", "total_floor_area_m2", "floor_area_m2", building_id="id"
    )
    rows, system = actions.rows, pl.col("structural_system")
    by_id = rows.drop_nulls("building_id").drop("structural_system")
    general = rows.filter(pl.col("building_id").is_null()).drop("building_id")
    named = by_id.join(targets.filter(pl.col("building_id").is_unique()), on="building_id")
    addressed = (
        named.with_columns(_named=True),
        general.join(targets, on="structural_system"),
        general.filter(system.is_null()).drop("structural_system").join(targets, how="cross"),
    )
    # Only a built-in work is priced on an estimated area.
    area = pl.when(pl.col(WORK.name).is_null()).then("total_floor_area_m2").otherwise("floor_area_m2")
    options = (
        pl.concat(addressed, how="diagonal")
        .unique(["_building", "action"], keep="first", maintain_order=True)
        .sort("_building", "action")
        .with_columns(
            pl.coalesce("cost", (pl.col(PRICE.name) * area).round(2)),
            pl.col("_named").fill_null(False),
            _by_area=pl.col("cost").is_null(),
        )
    )
    unmatched = by_id.join(named, on="_row", how="anti")
    problems = [
        actions.report(unmatched, "error", "building_id", NO_BUILDING, lang, "building_id"),
        actions.report(
            options.filter(pl.col("cost").is_null()), "warning", PRICE.name, NO_AREA, lang, "building_id"
        ),
    ]
    kept = ("_building", "action", "cost", "benefit", WORK.name, "_change", "_row", "_named", "_by_area")
    return options.drop_nulls("cost").select(kept), problems
