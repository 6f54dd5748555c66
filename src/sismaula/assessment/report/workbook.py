"""``results.xlsx``: the result tables in the reader's language."""

from __future__ import annotations

from pathlib import Path

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.report.provenance import provenance
from sismaula.assessment.result import Assessment
from sismaula.disclaimer import DISCLAIMER
from sismaula.i18n import Text
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TableName
from sismaula.writing.colours import PRIORITY_MARKS, tint
from sismaula.writing.document import stamp
from sismaula.writing.problems_sheet import TABLE_TITLES, problems_sheet
from sismaula.writing.xlsx import Sheet, write_xlsx

_TINTS = {"priority": {code: tint(colour) for code, (colour, _) in PRIORITY_MARKS.items()}}
_SCHOOL_FIRST = (
    "rank",
    "school_name",
    "priority",
    "school_id",
    "municipality",
    "occupants",
    "reasons",
    "next_step",
)
_BUILDING_FIRST = (
    "rank",
    "id",
    "priority",
    "school_name",
    "name",
    "municipality",
    "occupants",
    "reasons",
    "next_step",
)


def write_workbook(path: Path, assessment: Assessment) -> None:
    lang = assessment.lang

    def sheet(title: Text, frame: pl.DataFrame, table: TableName, first: tuple[str, ...] = ()) -> Sheet:
        """Result columns that are empty, such as those of a method that never ran, are left out."""
        given = assessment.survey.given[table]
        rest = (c.name for c in frame if c.name in given or c.null_count() < frame.height)
        shown = pl.DataFrame([frame[name] for name in dict.fromkeys((*first, *rest))])
        return Sheet(title(lang), shown, FIELDS[table] | results.RESULT_FIELDS, frozen=2, tints=_TINTS)

    parts: dict[TableName, pl.DataFrame] = {"walls": assessment.walls, "storeys": assessment.storeys}
    warning = [caveat(lang) for caveat in assessment.options.caveats]
    about = Text("About", "Acerca de")(lang)
    sheets = [
        sheet(Text("Schools", "Sedes"), assessment.schools, "buildings", _SCHOOL_FIRST),
        sheet(TABLE_TITLES["buildings"], assessment.buildings, "buildings", _BUILDING_FIRST),
        *(sheet(TABLE_TITLES[table], frame, table) for table, frame in parts.items() if frame.height),
        problems_sheet(assessment.problems, lang),
        Sheet(
            about,
            pl.DataFrame({about: [*warning, DISCLAIMER(lang), *provenance(assessment), stamp()]}),
            frozen=0,
        ),
    ]
    write_xlsx(path, sheets, lang)
