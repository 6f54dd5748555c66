"""What the survey's questions are called in the XLSForm. Exports have these names or labels as headers."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from sismaula.i18n import LANGUAGES, Text
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import NO_YES, Field, TableName
from sismaula.survey.form.alarm_notes import ALARM_NOTES
from sismaula.survey.form.forms import SURVEY
from sismaula.survey.form.layout import Attachment, Part, Question, aid

#: A hidden answer that holds the form's version.
FORMAT = "sismaula_format"
VERSION = 1
POINT = "point"
ENGINEER = aid(
    Field(
        "engineer",
        "choice",
        Text("Show the questions for engineers?", "¿Mostrar las preguntas para ingenieros?"),
        choices=NO_YES,
    )
)
REGION = aid(
    Field("place_department", "text", Text("Department (from the list)", "Departamento (de la lista)"))
)


def form_name(question: Question, table: TableName) -> str:
    """Names must not repeat anywhere in a form."""
    if question.widget == "gps":
        return POINT
    return (
        f"storeys_{question.name}"
        if table == "storeys" and question.name in FIELDS["walls"]
        else question.name
    )


def form_label(question: Question) -> Text:
    unit = "" if question.widget == "gps" else question.field.unit
    return Text.join((question.label, Text.same(f"({unit})")), " ") if unit else question.label


def note_name(part: Part) -> str:
    return f"about_{part.key}"


def slots(attachment: Attachment) -> list[tuple[str, Text]]:
    """The name and label of each file that an attachment takes."""
    if attachment.most == 1:
        return [(attachment.name, attachment.label)]
    return [
        (f"{attachment.name}_{n}", Text.join((attachment.label, Text.same(f"({n})")), " "))
        for n in range(1, attachment.most + 1)
    ]


def items_of(
    table: TableName, part: Part = SURVEY, within: TableName = "buildings"
) -> Iterator[Question | Attachment | Part]:
    """Everything that is answered for a row of this table. The school's answers are the buildings'."""
    for item in part.items:
        own = item.table or within if isinstance(item, Part) else within
        if own == table:
            yield item
        if isinstance(item, Part):
            yield from items_of(table, item, own)


@cache
def export_headers(table: TableName) -> dict[str, str | None]:
    """The question behind each name and label; None for what is not kept."""
    entries: list[tuple[str, Text, str | None]] = [
        *((note.name, note.label, None) for note in ALARM_NOTES.values()),
        *((question.name, question.label, None) for question in (ENGINEER, REGION)),
    ]
    entries += [(note_name(p), p.help, None) for p in SURVEY.walk() if isinstance(p, Part) and p.help]
    for item in items_of(table):
        if isinstance(item, Question):
            entries.append(
                (form_name(item, table), form_label(item), POINT if item.widget == "gps" else item.name)
            )
        elif isinstance(item, Attachment):
            entries += [(name, label, None) for name, label in slots(item)]
    return {
        text: kept for name, label, kept in entries for text in (name, *(label(lang) for lang in LANGUAGES))
    }
