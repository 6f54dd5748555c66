"""The survey as an XLSForm, in Spanish and English."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter

from sismaula.hazard.places import places
from sismaula.i18n import LANGUAGES, Lang, Text
from sismaula.reading.odk.question_names import (
    ENGINEER,
    FORMAT,
    REGION,
    VERSION,
    form_label,
    form_name,
    note_name,
    slots,
)
from sismaula.survey.field import Field, TableName
from sismaula.survey.form.alarm_notes import ALARM_NOTES
from sismaula.survey.form.forms import SURVEY
from sismaula.survey.form.layout import UNKNOWN, Attachment, Part, Question, When
from sismaula.survey.quantities import span
from sismaula.writing.atomic_files import atomic

Row = dict[str, str | Text | None]

LANGUAGE_NAMES: dict[Lang, str] = {"es": "Español (es)", "en": "English (en)"}
_DONT_KNOW = Text("I don't know", "No sé")
_BLANK_IF_UNKNOWN = Text("Leave it blank if you do not know.", "Déjelo en blanco si no sabe.")
_RANGE = Text("Write a value {span}.", "Escriba un valor {span}.")
_TYPES = {"text": "text", "code": "text", "number": "decimal", "integer": "integer"}
_WIDGETS: dict[str, Row] = {
    "date": {"type": "date"},
    "long_text": {"appearance": "multiline"},
    "phone": {"appearance": "numbers"},
    "gps": {"type": "geopoint"},
    "place": {
        "type": "select_one places",
        "choice_filter": f"parent = ${{{REGION.name}}}",
        "appearance": "minimal",
    },
}
_PHOTO_PIXELS = 1600


def write_xlsform(path: Path, lang: Lang) -> None:
    """`lang` is the language that the form opens in."""
    survey: list[Row] = [
        {"type": "calculate", "name": FORMAT, "calculation": str(VERSION)},
        *_question(ENGINEER, "buildings"),
        *(row for item in SURVEY.items for row in _rows(item, "buildings")),
    ]
    settings: Row = {
        "form_title": f"sismaula: {SURVEY.title(lang)}",
        "form_id": "sismaula_survey",
        "version": str(VERSION),
        "default_language": LANGUAGE_NAMES[lang],
        "instance_name": "${school_name}",
    }
    with atomic(path) as partial, partial.open("wb") as file, xlsxwriter.Workbook(file) as book:
        for name, rows in (("survey", survey), ("choices", list(_choices())), ("settings", [settings])):
            _write_sheet(book, name, rows, sorted(LANGUAGES, key=lambda other: other != lang))


def _rows(item: Question | Attachment | Part, table: TableName) -> Iterator[Row]:
    if isinstance(item, Question):
        yield from _question(item, table)
    elif isinstance(item, Attachment):
        yield from _attachment(item)
    else:
        yield from _part(item, item.table or table)


def _part(part: Part, table: TableName) -> Iterator[Row]:
    """A repeat goes inside a group, which holds its title and the condition for asking it at all."""
    questions = [item for item in part.items if isinstance(item, Question)]
    one_screen = "field-list" if len(questions) == len(part.items) else None
    group: Row = {"type": "begin_group", "name": f"g_{part.key}", "label": part.title}
    yield group | {"relevant": _relevant(part), "appearance": None if part.table else one_screen}
    if part.help:
        yield {"type": "note", "name": note_name(part), "label": part.help}
    if part.table:
        yield {"type": "begin_repeat", "name": part.key, "label": part.row, "appearance": one_screen}
    for item in part.items:
        yield from _rows(item, table)
    if alarm := ALARM_NOTES.get(part.key):
        seen = " or ".join(map(_holds, alarm.signs))
        yield {"type": "note", "name": alarm.name, "label": alarm.label, "relevant": seen}
    if part.table:
        yield {"type": "end_repeat"}
    yield {"type": "end_group"}


def _question(question: Question, table: TableName) -> Iterator[Row]:
    field = question.field
    row: Row = {
        "type": f"select_one {_list_name(question)}" if field.choices else _TYPES[field.kind],
        "name": form_name(question, table),
        "label": form_label(question),
        "hint": question.help,
        "required": "yes" if question.required else None,
        "relevant": _relevant(question),
    }
    if question.widget == "place":
        regions: Row = {"type": "select_one departments", "choice_filter": "parent = ${country}"}
        yield (
            row
            | regions
            | {"name": REGION.name, "label": REGION.label, "hint": None, "appearance": "minimal"}
        )
    if field.limits and question.widget == "plain":
        row |= {
            "constraint": _constraint(field, *field.limits),
            "constraint_message": _RANGE.fill(span=span(field)),
        }
        row["hint"] = question.help or _BLANK_IF_UNKNOWN
    yield row | _WIDGETS.get(question.widget, {})


def _constraint(field: Field, low: float, high: float) -> str:
    return f". {'>' if field.positive else '>='} {low:.15g} and . <= {high:.15g}"


def _attachment(attachment: Attachment) -> Iterator[Row]:
    """Each further file is offered once the one before is there."""
    before = None
    for name, label in slots(attachment):
        yield {
            "type": attachment.kind,
            "name": name,
            "label": label,
            "hint": attachment.help,
            "relevant": before and f"${{{before}}} != ''",
            "parameters": f"max-pixels={_PHOTO_PIXELS}" if attachment.kind == "image" else None,
        }
        before = name


def _relevant(item: Question | Part) -> str:
    conditions = [*item.when, *([When(ENGINEER.name, ("yes",))] if item.technical else [])]
    return " and ".join(map(_holds, dict.fromkeys(conditions)))


def _holds(when: When) -> str:
    return "(" + " or ".join(f"${{{when.name}}} = '{code}'" for code in when.codes) + ")"


def _list_name(question: Question) -> str:
    return f"{question.name}_choices"


def _choices() -> Iterator[Row]:
    for question in (ENGINEER, *(item for item in SURVEY.walk() if isinstance(item, Question))):
        labels = {choice.code: choice.label for choice in question.field.choices}
        if labels and not question.required and question is not ENGINEER:
            labels[UNKNOWN] = _DONT_KNOW
        for code, label in labels.items():
            yield {"list_name": _list_name(question), "name": code, "label": label}
    yield from _places()


def _places() -> Iterator[Row]:
    """A place's label ends in its code, so that an export with labels still tells namesakes apart."""
    departments: dict[str, Row] = {}
    listed: list[Row] = []
    for place in places().sort("country", "department", "municipality").iter_rows(named=True):
        code, country = place["admin_code"], place["country"]
        parent = f"{country}{code[:2]}"
        label = Text.same(place["department"])
        departments[parent] = {"list_name": "departments", "name": parent, "label": label, "parent": country}
        label = Text.same(f"{', '.join(filter(None, (place['municipality'], place['province'])))} ({code})")
        listed.append({"list_name": "places", "name": code, "label": label, "parent": parent})
    yield from (*departments.values(), *listed)


def _write_sheet(book: Any, name: str, rows: Iterable[Row], languages: Sequence[Lang]) -> None:
    flat = [dict(_cells(row, languages)) for row in rows]
    headers = list(dict.fromkeys(header for row in flat for header in row))
    sheet = book.add_worksheet(name)
    sheet.set_column(0, len(headers) - 1, 30)
    sheet.freeze_panes(1, 0)
    sheet.write_row(0, 0, headers, book.add_format({"bold": True}))
    for number, row in enumerate(flat, start=1):
        for header, text in row.items():
            sheet.write_string(number, headers.index(header), text)


def _cells(row: Mapping[str, str | Text | None], languages: Sequence[Lang]) -> Iterator[tuple[str, str]]:
    for header, value in row.items():
        if isinstance(value, Text):
            yield from ((f"{header}::{LANGUAGE_NAMES[lang]}", value(lang)) for lang in languages)
        elif value:
            yield header, value
