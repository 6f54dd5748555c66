"""The template's sheet of instructions and its list of columns."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from sismaula.i18n import Lang, Text
from sismaula.reading.layout.sheet_roles import FORMAT_MARK, FORMAT_VERSION
from sismaula.survey.catalog import GROUPS
from sismaula.survey.field import Field, TableName
from sismaula.survey.quantities import span
from sismaula.survey.systems import SYSTEM_CHOICES

_HEAD = {"bold": True, "font_color": "white", "text_wrap": True, "valign": "vcenter", "align": "center",
         "border": 1, "border_color": "white"}  # fmt: skip
STYLES: dict[str, dict[str, Any]] = {
    "label": {**_HEAD, "bg_color": "#1f4e79"},
    "optional": {**_HEAD, "bg_color": "#cfe0f1", "font_color": "#1f4e79"},
    "technical": {**_HEAD, "bg_color": "#5b6573"},
    "own": {**_HEAD, "bg_color": "#4f6b3a"},
    "name": {
        "font_size": 8,
        "font_color": "#5b6573",
        "bg_color": "#eef1f5",
        "align": "center",
        "shrink": True,
    },
    "text": {"num_format": "@"},
    "number": {"align": "center"},
    "title": {"bold": True, "font_size": 16, "font_color": "#1f4e79"},
    "group": {"bold": True, "bg_color": "#dde6f0"},
    "prose": {"text_wrap": True, "valign": "top"},
    "entry": {"text_wrap": True, "valign": "top", "bottom": 1, "bottom_color": "#dde6f0"},
    "quiet": {"font_size": 8, "font_color": "#5b6573", "align": "left", "valign": "top"},
}

_SHEET = Text("Guide", "Guía")
_TITLE = Text("Survey of school buildings", "Encuesta de edificios escolares")
LEAVE_BLANK = Text(
    "Leave blank what you do not know or what does not apply. Write 0 only when the answer is zero.",
    "Deje en blanco lo que no sepa o no aplique. Escriba 0 solo cuando la respuesta sea cero.",
)
HAND_IN = Text(
    "Save it and drop it on sismaula's page, or run: sismaula assess FILE.xlsx --out results",
    "Guarde el libro y arrástrelo a la página de sismaula, o ejecute: sismaula assess ARCHIVO.xlsx --out "
    "resultados",
)
_STEPS = (
    Text(
        "In Buildings, fill in one row per structural block, each with its own id. Blocks parted by a joint "
        "are separate rows.",
        "En Edificios, llene una fila por bloque estructural, cada uno con su código. Los bloques separados "
        "por una junta van en filas distintas.",
    ),
    LEAVE_BLANK,
    Text(
        "The dark blue columns are enough to start, and anyone can answer them. Select a cell to see its "
        "help.",
        "Para empezar bastan las columnas azul oscuro, que cualquier persona puede responder. Seleccione una "
        "celda para ver su ayuda.",
    ),
    Text(
        "The + above the end of Buildings unfolds optional columns: light blue about the school, grey for an "
        "engineer.",
        "El signo + sobre el final de Edificios despliega columnas opcionales: azul claro sobre la sede, "
        "grises para un ingeniero.",
    ),
    Text(
        "Walls (for masonry) and Storeys (for concrete) are optional. Each of their rows takes the id of its "
        "building.",
        "Muros (para mampostería) y Pisos (para concreto) son opcionales. Cada una de sus filas lleva el "
        "código de su edificio.",
    ),
    Text(
        "You may add columns of your own, and delete those that you do not use. Keep the two header rows.",
        "Puede agregar columnas propias y borrar las que no use. Conserve las dos filas del encabezado.",
    ),
    HAND_IN,
)
_COLUMNS = (
    (Text("Column", "Columna"), 38),
    (Text("What to write", "Qué escribir"), 44),
    (Text("Help", "Ayuda"), 62),
    (Text("Name", "Nombre"), 34),
)
_TERMS = Text("How to tell the answers apart", "Cómo distinguir las respuestas")
_NUMBER = Text("A number {span}.", "Un número {span}.")
_WHOLE = Text("A whole number {span}.", "Un número entero {span}.")
_ONLY = Text("Only for: {systems}.", "Solo para: {systems}.")
_BACKGROUND = {"school", "contact", "surroundings", "water", "history", "preparedness", "inspection"}
_BASIC = {f for group in GROUPS if group.key not in _BACKGROUND for f in group.fields if not f.technical}


@dataclass(frozen=True)
class Guide:
    """What to do, then the columns under their titles. `terms` explain answers."""

    steps: Sequence[Text]
    groups: Sequence[tuple[Text, Sequence[Field]]]
    terms: Sequence[tuple[Text, Text]] = ()


def full_guide(sheets: Mapping[TableName, Text]) -> Guide:
    titles = (Text.join(dict.fromkeys((sheets[group.table], group.title)), ": ") for group in GROUPS)
    return Guide(_STEPS, [(title, group.fields) for title, group in zip(titles, GROUPS, strict=True)])


def is_basic(field: Field) -> bool:
    """Whether the template asks it of everyone: it serves the assessment and takes no engineer."""
    return field in _BASIC


def allowed(field: Field, lang: Lang) -> str:
    """What a column accepts, in words; empty for free text."""
    if field.limits:
        return (_WHOLE if field.kind == "integer" else _NUMBER)(lang, span=span(field))
    return "; ".join(choice.label(lang) for choice in field.choices)


def write_guide(book: Any, styles: Mapping[str, Any], guide: Guide, lang: Lang) -> None:
    sheet = book.add_worksheet(_SHEET(lang))
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    last = len(_COLUMNS) - 1
    sheet.write_string(0, 0, _TITLE(lang), styles["title"])
    sheet.write_row(1, 0, (FORMAT_MARK, FORMAT_VERSION), styles["quiet"])
    for row, step in enumerate(guide.steps, start=3):
        sheet.merge_range(row, 0, row, last, f"{row - 2}. {step(lang)}", styles["prose"])
        sheet.set_row(row, 20)
    row = len(guide.steps) + 4
    for column, (title, width) in enumerate(_COLUMNS):
        sheet.set_column(column, column, width)
        sheet.write_string(row, column, title(lang), styles["label"])
    for title, fields in guide.groups:
        row += 1
        sheet.merge_range(row, 0, row, last, title(lang), styles["group"])
        for field in fields:
            row += 1
            cells = (field.heading(lang), allowed(field, lang), _help(field, lang), field.name)
            sheet.write_row(row, 0, cells, styles["entry"])
            lines = (len(wrap(text, width - 4)) for text, (_, width) in zip(cells, _COLUMNS, strict=True))
            sheet.set_row(row, 15 * max(lines) + 3)
    if guide.terms:
        sheet.merge_range(row + 1, 0, row + 1, last, _TERMS(lang), styles["group"])
    for at, (term, meaning) in enumerate(guide.terms, start=row + 2):
        sheet.write_string(at, 0, term(lang), styles["entry"])
        sheet.merge_range(at, 1, at, last, meaning(lang), styles["entry"])
        sheet.set_row(at, 18)


def _help(field: Field, lang: Lang) -> str:
    systems = ", ".join(c.label(lang).lower() for c in SYSTEM_CHOICES if c.code in field.systems)
    return " ".join(
        filter(None, (field.help(lang) if field.help else "", systems and _ONLY(lang, systems=systems)))
    )
