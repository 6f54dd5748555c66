"""The problems table as a sheet of a workbook."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.field import Choice, Field, TableName, choice
from sismaula.writing.xlsx import Sheet

TABLE_TITLES: dict[TableName, Text] = {
    "buildings": Text("Buildings", "Edificios"),
    "walls": Text("Walls", "Muros"),
    "storeys": Text("Storeys", "Pisos"),
}
PROBLEM_FIELDS = {
    field.name: field
    for field in (
        Field(
            "severity",
            "choice",
            Text("Severity", "Gravedad"),
            choices=(choice("error", "Error", "Error"), choice("warning", "Warning", "Advertencia")),
        ),
        Field(
            "table", "choice", Text("Table", "Tabla"), choices=tuple(Choice(*t) for t in TABLE_TITLES.items())
        ),
        Field("row", "integer", Text("Row", "Fila")),
        Field("column", "text", Text("Column", "Columna")),
        Field("value", "text", Text("Value", "Valor")),
        Field("message", "text", Text("What to do", "Qué hacer")),
        Field("file", "text", Text("File", "Archivo")),
    )
}


def problems_sheet(problems: pl.DataFrame, lang: Lang) -> Sheet:
    return Sheet(
        Text("Problems", "Problemas")(lang), problems, PROBLEM_FIELDS, frozen=0, printed=problems.height > 0
    )
