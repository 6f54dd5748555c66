"""From a Kobo or ODK Central export to the three tables of a survey."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.layout.sheet_roles import NEWER_FORMAT
from sismaula.reading.odk.export_sheets import Level
from sismaula.reading.odk.question_names import FORMAT, VERSION
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.field import TableName
from sismaula.survey.form.blocks import BLOCKS
from sismaula.survey.form.layout import Question
from sismaula.survey.names import fold
from sismaula.survey.problems import Severity, problem, row_problems

NO_REPEATS = Text(
    "This export has only the schools' answers: a single CSV file leaves out the repeat groups, which hold "
    "the blocks and walls. From Kobo download the XLS export; from ODK Central, the zip with all data "
    "tables.",
    "Esta exportación solo trae las respuestas de las sedes: un CSV suelto omite los grupos repetidos, donde "
    "están los bloques y muros. En Kobo descargue el XLS; en ODK Central, el zip con todas las tablas.",
)
ONLY_REPEATS = Text(
    "{file} is one repeat group of an export, without its submissions. Give the whole zip or workbook.",
    "{file} es un grupo repetido de una exportación, sin sus envíos. Indique el zip o el libro completo.",
)
REJECTED = Text(
    "This submission was rejected in its review, so it is left out with its blocks.",
    "Este envío fue rechazado en la revisión y se omite con sus bloques.",
)
NO_BLOCKS = Text(
    "This submission has no blocks. The school is listed without them.",
    "Este envío no tiene bloques. La sede aparece sin ellos.",
)
SENT_AGAIN = Text(
    "An earlier submission is of the same school, and the blocks of both are listed. Reject one if they are "
    "the same blocks.",
    "Un envío anterior es de la misma sede, y se listan los bloques de ambos. Rechace uno si son los mismos "
    "bloques.",
)
NO_SUBMISSION = Text(
    "The submission of this block is not in the export, so its school is unknown. Export everything again.",
    "El envío de este bloque no está en la exportación y se desconoce su sede. Exporte todo de nuevo.",
)
UNUSED_REPEAT = Text(
    'The repeat group "{sheet}" is not of blocks, walls or storeys, and is not read.',
    'El grupo repetido "{sheet}" no es de bloques, muros ni pisos, y no se lee.',
)
_REJECTED = r"(?i)^rejected$|not.approved|no aprobad"


def read_export(sheets: Sequence[Sheet], lang: Lang) -> tuple[dict[TableName, Sheet], list[pl.DataFrame]]:
    """The tables of an export, and its problems. No tables when the sheets are not an export."""
    levels = [level for sheet in sheets if (level := Level.of(sheet))]
    if not levels:
        return {}, []
    root = next((level for level in levels if not level.is_repeat), None)
    if root is None:
        raise InputError(ONLY_REPEATS, file=levels[0].sheet.file)
    export = _Export(root, lang)
    repeats = export.sort_repeats([level for level in levels if level is not root])
    blocks = repeats.pop("buildings", None)
    buildings = export.buildings(blocks)
    tables: dict[TableName, Sheet] = {
        "buildings": _sheet(buildings.filter(~pl.col("_rejected")), blocks or root)
    }
    parents = buildings.select("_rejected", _parent="_key", building_id="id").unique("_parent", keep="none")
    for name, level in repeats.items():
        rows = level.answers(name).drop("building_id", strict=False)
        rows = rows.join(parents, on="_parent", how="left", maintain_order="left")
        if name == "walls" and "wall_id" not in rows.columns:
            rows = rows.with_columns(wall_id=_count_within("_parent"))
        tables[name] = _sheet(rows.filter(pl.col("_rejected").ne_missing(True)), level)
    return tables, export.problems


class _Export:
    def __init__(self, root: Level, lang: Lang) -> None:
        self.root, self.lang = root, lang
        self.problems: list[pl.DataFrame] = []
        if (version := root.column(FORMAT).cast(pl.Int64, strict=False).max()) not in (None, VERSION):
            raise InputError(NEWER_FORMAT, file=root.sheet.file, version=version, known=VERSION)

    def sort_repeats(self, levels: Sequence[Level]) -> dict[TableName, Level]:
        repeats: dict[TableName, Level] = {}
        for level in sorted(levels, key=lambda level: level.table() != "buildings"):
            table = level.table() if level.is_repeat else None
            parent = level.column("_parent_table_name").drop_nulls().head(1).to_list()
            # Kobo's indexes start at 1 in every sheet, so they mean nothing against another parent.
            misplaced = "buildings" in repeats and any(fold(p) == fold(self.root.sheet.name) for p in parent)
            if table and table not in repeats and not misplaced:
                repeats[table] = level
            else:
                text = UNUSED_REPEAT(self.lang, sheet=level.sheet.name)
                self.problems.append(problem("warning", "buildings", text, file=level.sheet.file))
        return repeats

    def buildings(self, blocks: Level | None) -> pl.DataFrame:
        """One row per block, with its school's answers and an id."""
        schools = self._schools()
        if blocks:
            rows = self._with_blocks(schools, blocks)
        else:
            rows = schools
            asked_of_blocks = {item.name for item in BLOCKS.walk() if isinstance(item, Question)}
            if not asked_of_blocks & set(schools.columns):
                text = NO_REPEATS(self.lang)
                self.problems.append(problem("error", "buildings", text, file=self.root.sheet.file))
        number = _count_within("school_id", "_rejected")
        own = [pl.col("id")] if "id" in rows.columns else []
        return rows.with_columns(id=pl.coalesce(*own, pl.format("{}-{}", "school_id", number)))

    def _schools(self) -> pl.DataFrame:
        """A school with no code takes the start of its submission's identifier, which does not change."""
        schools = self.root.answers("buildings")
        code = self.root.column("_uuid", "KEY", "_id", "_index").str.strip_prefix("uuid:")
        code = code.str.head(8) if code.str.head(8).n_unique() == len(code) else code
        own = [pl.col("school_id")] if "school_id" in schools.columns else []
        review = self.root.column("ReviewState", "_validation_status")
        schools = schools.with_columns(
            school_id=pl.coalesce(*own, code), _rejected=review.str.contains(_REJECTED).fill_null(False)
        )
        self._report(self.root, schools, pl.col("_rejected"), REJECTED)
        return schools

    def _with_blocks(self, schools: pl.DataFrame, blocks: Level) -> pl.DataFrame:
        rows = blocks.answers("buildings")
        kept = schools.filter(~pl.col("_rejected"))
        empty = ~pl.col("_key").is_in(rows["_parent"].implode())
        self._report(self.root, kept, empty, NO_BLOCKS)
        self._report(self.root, kept, ~pl.col("school_id").is_first_distinct(), SENT_AGAIN)
        shared = schools.select(*(c for c in schools.columns if c not in rows.columns), _parent="_key")
        rows = rows.join(shared.unique("_parent"), on="_parent", how="left", maintain_order="left")
        self._report(blocks, rows, pl.col("_rejected").is_null(), NO_SUBMISSION, "error")
        rows = rows.with_columns(pl.col("_rejected").fill_null(False))
        return pl.concat([rows, kept.filter(empty).drop("_key")], how="diagonal")

    def _report(
        self, level: Level, rows: pl.DataFrame, where: pl.Expr, text: Text, severity: Severity = "warning"
    ) -> None:
        self.problems.append(
            row_problems(
                rows,
                where,
                severity=severity,
                table="buildings",
                column="school_id",
                message=pl.lit(text(self.lang)),
                file=level.sheet.file,
            )
        )


def _count_within(*keys: str) -> pl.Expr:
    return pl.int_range(1, pl.len() + 1).over(keys).cast(pl.String)


def _sheet(rows: pl.DataFrame, level: Level) -> Sheet:
    headers = tuple(name for name in rows.columns if not name.startswith("_"))
    cells = pl.DataFrame([rows[name].alias(str(i)) for i, name in enumerate(headers)])
    return Sheet(level.sheet.name, level.sheet.file, cells, headers=headers, row_numbers=rows["_row"])
