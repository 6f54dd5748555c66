"""Row checks: from raw tables to a typed survey and a list of its problems."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import FIELDS
from sismaula.survey.coordinates import check_coordinates
from sismaula.survey.field import TABLE_NAMES, TableName
from sismaula.survey.fields.measurements import SECTIONS
from sismaula.survey.model import InputFile, RawTable, Survey
from sismaula.survey.problems import Fault, gather, problem
from sismaula.survey.typed import TypedTable

BLANK_ID = Text(
    "No id, so the building is known by # and its row. Give it an id.",
    "Sin código: el edificio se identifica con # y su fila. Asígnele un código.",
)
DUPLICATE = Text(
    "Another row has the same id. Both are assessed, without walls or storeys. Give each its own id.",
    "Otra fila tiene el mismo código. Ambas se evalúan, sin muros ni pisos. Dé a cada una su código.",
)
ORPHAN = Text(
    "No building has this id, so the row is not used. Correct the id or add the building.",
    "Ningún edificio tiene este código y la fila no se usa. Corrija el código o agregue el edificio.",
)
LOOSE_ID = Text(
    "Taken for the building whose id differs only in capitals or leading zeros. Write both alike.",
    "Se toma como el edificio cuyo código solo difiere en mayúsculas o ceros iniciales. Escríbalos igual.",
)
SHARED_PARENT = Text(
    "Several buildings have this id, so the row is not used. Give each building its own id.",
    "Varios edificios tienen este código y la fila no se usa. Dé a cada edificio su código.",
)
NO_PARENT = Text(
    "No building id, so the row is not used. Write the id of its building in every row.",
    "Falta el código del edificio y la fila no se usa. Escriba en cada fila el código de su edificio.",
)
NO_PARENT_COLUMN = Text(
    "This table has no building_id column, so it is not used. Add one with the id of each row's building.",
    "Esta tabla no tiene la columna building_id y no se usa. Agréguela con el código del edificio de cada "
    "fila.",
)
LINKED_BY_ORDER = Text(
    "The buildings have no id column, so these ids are taken as their order, from 1. Add an id column.",
    "Los edificios no tienen columna de código, y estos se toman como su orden, desde 1. Agregue la columna "
    "id.",
)
DUPLICATE_WALL = Text(
    "Another wall of this building has the same id. Both are used; delete one if it is a copy.",
    "Otro muro de este edificio tiene el mismo código. Se usan ambos; borre uno si es una copia.",
)
FUTURE = Text(
    "This year is still to come, so it is treated as unknown. Correct it.",
    "Este año aún no llega y se trata como desconocido. Corríjalo.",
)
BUILT_AFTER_SURVEY = Text(
    "Later than the year of the survey, so it is treated as unknown. Correct one of them.",
    "Es posterior al año de la inspección y se trata como desconocido. Corrija uno de los dos.",
)
LARGER_THAN_FLOOR = Text(
    "A cross-section cannot be larger than the total floor area, so it is treated as unknown. Check both, "
    "and whether it is in cm².",
    "Una sección no puede superar el área total construida y se trata como desconocida. Revise ambas, y si "
    "está en cm².",
)
LARGE_SECTION = Text(
    "Over a fifth of the total floor area, which is unusual. It is used as given; check that it is the "
    "cross-section in plan, in m².",
    "Supera la quinta parte del área total construida, lo que es inusual. Se usa tal cual; revise que sea la "
    "sección en planta, en m².",
)


def check_survey(
    tables: Mapping[TableName, RawTable],
    lang: Lang = "en",
    *,
    problems: Iterable[pl.DataFrame] = (),
    files: tuple[InputFile, ...] = (),
    complete: Callable[[TypedTable], None] = check_coordinates,
) -> Survey:
    """Type every cell, report the invalid ones and link walls and storeys to their buildings.

    `complete` settles the buildings' places and coordinates, and may join rows, before they get their ids.
    """
    empty = RawTable(pl.DataFrame(schema={"_row": pl.Int64}))
    with ThreadPoolExecutor() as pool:  # Polars works on one column with one core, and frees the others.
        typing = pool.map(
            lambda n: TypedTable(n, tables.get(n, empty), FIELDS[n].values(), lang), TABLE_NAMES
        )
        typed = dict(zip(TABLE_NAMES, typing, strict=True))
    buildings, walls, storeys = typed.values()
    complete(buildings)
    numbered = _identify(buildings)
    _check_years(buildings)
    _check_sections(buildings)
    ids = buildings.frame["id"]
    repeated = ids.is_duplicated()
    buildings.report("id", Fault(repeated, DUPLICATE))
    parents = buildings.frame.select("id", "_building").filter(~repeated)
    for table in (walls, storeys):
        _link(table, ids, parents, by_order=numbered)
    _check_wall_ids(walls)
    return Survey(
        buildings.frame,
        walls.frame,
        storeys.frame,
        gather([*problems, *(found for table in typed.values() for found in table.problems)]),
        given={name: _given(table) for name, table in typed.items()},
        origins={name: RawTable(t.raw.frame.clear(), t.raw.file, t.raw.headers) for name, t in typed.items()},
        files=files,
        columns=tuple(use for table in typed.values() for use in table.raw.columns),
    )


def _given(table: TypedTable) -> tuple[str, ...]:
    """The columns that the table had, then those that were worked out from them."""
    derived = ("name", "country", "admin_code") if table.name == "buildings" else ()
    filled = (name for name in derived if table.frame[name].is_not_null().any())
    return tuple(dict.fromkeys((*table.given, *filled)))


def _identify(table: TypedTable) -> bool:
    """Give every building an id and a position. True if the ids are the rows' order."""
    ids, position = pl.col("id"), pl.int_range(pl.len(), dtype=pl.UInt32)
    numbered = not table.frame["id"].is_not_null().any()
    if not numbered:
        table.report("id", Fault(table.frame["id"].is_null(), BLANK_ID, "warning"))
    row = pl.format("#{}", "_row")
    if "_file" in table.frame.columns:
        row = pl.when(pl.col("_row").is_unique()).then(row).otherwise(pl.format("{} {}", row, "_file"))
    table.frame = table.frame.with_columns(
        id=(position + 1).cast(pl.String) if numbered else ids.fill_null(row),
        # A registry lists schools, and names no blocks.
        name=pl.col("name" if "name" in table.raw.given else "school_name"),
        _building=position,
    )
    return numbered


def _check_years(table: TypedTable) -> None:
    for name in ("survey_year", "year_built"):
        table.discard(name, Fault(table.frame[name] > date.today().year, FUTURE))
    table.discard(
        "year_built", Fault(table.frame["year_built"] > table.frame["survey_year"], BUILT_AFTER_SURVEY)
    )


def _check_sections(table: TypedTable) -> None:
    """A section in the wrong unit would make a weak building look strong."""
    for field in SECTIONS.fields:
        share = table.frame[field.name] / table.frame["total_floor_area_m2"]
        table.discard(field.name, Fault(share > 1, LARGER_THAN_FLOOR))
        table.report(field.name, Fault((share > 0.2) & (share <= 1), LARGE_SECTION, "warning"))


def _check_wall_ids(table: TypedTable) -> None:
    keys = table.frame.select("_building", "wall_id")
    named = keys.drop_nulls()
    if named.hash_rows().n_unique() < named.height:  # Much quicker than finding the rows.
        known = table.where(pl.all_horizontal(pl.col(keys.columns).is_not_null()))
        table.report("wall_id", Fault(keys.is_duplicated() & known, DUPLICATE_WALL, "warning"))


def _loose(ids: pl.Series) -> pl.Series:
    """Excel strips the zeros of 007 in one sheet and keeps them in another."""
    return ids.str.to_lowercase().str.replace(r"^0+([0-9]+)$", "${1}")


def _link(table: TypedTable, ids: pl.Series, parents_by_id: pl.DataFrame, *, by_order: bool) -> None:
    written = table.frame["building_id"]
    parents = written.replace_strict(parents_by_id["id"], parents_by_id["_building"], default=None)
    if parents.null_count() > written.null_count():
        alike = _loose(ids).alias("key").to_frame().with_row_index().unique("key", keep="none")
        near = _loose(written).replace_strict(alike["key"], alike["index"], default=None)
        loose = parents.is_null() & near.is_not_null()
        table.report("building_id", Fault(loose & written.is_first_distinct(), LOOSE_ID, "warning"))
        parents = parents.fill_null(near)
        table.frame = table.frame.with_columns(building_id=ids.gather(parents).fill_null(written))
    table.frame = table.frame.with_columns(_building=parents)
    unlinked = parents.is_null()
    if table.frame.height and "building_id" not in table.raw.given:
        table.problems.append(problem("error", table.name, NO_PARENT_COLUMN(table.lang), file=table.raw.file))
    elif unlinked.any():
        shared = written.is_in(ids.implode())
        table.report("building_id", Fault(written.is_null(), NO_PARENT))
        table.report("building_id", Fault(unlinked & shared, SHARED_PARENT))
        table.report("building_id", Fault(unlinked & ~shared, ORPHAN))
    if by_order:
        table.report(
            "building_id", Fault(~unlinked & unlinked.is_first_distinct(), LINKED_BY_ORDER, "warning")
        )
