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
from sismaula.writing.colours import PRIORITY_TINTS
from sismaula.writing.document import stamp
from sismaula.writing.problems_sheet import TABLE_TITLES, problems_sheet
from sismaula.writing.xlsx import Sheet, write_xlsx

_WHY = ("municipality", "occupants", "risk_ratio", "reasons", "next_step")
_SCHOOL_FIRST = ("rank", "school_name", "priority", "school_id", *_WHY)
_BUILDING_FIRST = ("rank", "id", "priority", "school_name", "name", *_WHY)
_TOTALS_FROM_SCHOOLS = 20
_PLACE_FIRST = (
    "rank", "department", "municipality", "schools", "occupants", "risk_share", "risk_ratio",
    *(f"occupants_{code}_priority" for code in results.PRIORITY.codes),
)  # fmt: skip


def write_workbook(path: Path, assessment: Assessment) -> None:
    lang = assessment.lang

    def sheet(title: Text, frame: pl.DataFrame, table: TableName, first: tuple[str, ...] = ()) -> Sheet:
        """Result columns that are empty, such as those of a method that never ran, are left out."""
        given = assessment.survey.given[table]
        shown = [c for c in frame if c.name in (*first, *given) or c.null_count() < frame.height]
        fields = FIELDS[table] | results.RESULT_FIELDS
        return Sheet(
            title(lang),
            pl.DataFrame(shown),
            fields,
            frozen=2,
            tints=PRIORITY_TINTS,
            first=first,
            shares=["risk_share"],
        )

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
            pl.DataFrame(
                {
                    about: [
                        *warning,
                        DISCLAIMER(lang),
                        results.ROUGH_RATES(lang),
                        *provenance(assessment),
                        stamp(),
                    ]
                }
            ),
            frozen=0,
            printed=False,
        ),
    ]
    if assessment.schools.height >= _TOTALS_FROM_SCHOOLS:
        totals = {
            Text("Municipalities", "Municipios"): assessment.municipalities,
            Text("Departments", "Departamentos"): assessment.departments,
        }
        sheets += (
            sheet(t, frame, "buildings", _PLACE_FIRST) for t, frame in totals.items() if frame.height > 1
        )
    write_xlsx(path, sheets, lang, header=" ".join(warning))
