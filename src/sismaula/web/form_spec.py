"""The form declarations as JSON, from which the phone builds its pages."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from sismaula.assessment.result_columns import PRIORITY
from sismaula.hazard.places import places
from sismaula.survey.form.forms import ALARMS, FORMS, RESTRICT_USE
from sismaula.survey.form.layout import Attachment, Part, Question
from sismaula.survey.form.quick import QUICK_VISIT, SHORTCUTS
from sismaula.web.limits import MEDIA_BYTES, ROWS, TEXT_LENGTH


def form_spec() -> dict[str, Any]:
    listed = places().select("country", "admin_code", "municipality", "province", "department")
    return {
        "forms": {key: _item(form) for key, form in FORMS.items()},
        "quick": {
            page: [{"name": name, "when": [asdict(w) for w in when]} for name, when in questions.items()]
            for page, questions in QUICK_VISIT.items()
        },
        "alarms": [asdict(alarm) for alarm in ALARMS],
        "advice": asdict(RESTRICT_USE),
        "priorities": {choice.code: asdict(choice.label) for choice in PRIORITY.choices},
        "limits": {"mediaBytes": MEDIA_BYTES, "rows": ROWS, "textLength": TEXT_LENGTH},
        "places": [
            [country, code, ", ".join(filter(None, names))] for country, code, *names in listed.iter_rows()
        ],
    }


def _item(item: Question | Attachment | Part) -> dict[str, Any]:
    if isinstance(item, Attachment):
        return {"type": "attachment", "when": [], **asdict(item)}
    shared = {
        "help": item.help and asdict(item.help),
        "when": [asdict(when) for when in item.when],
        "technical": item.technical,
    }
    if isinstance(item, Part):
        return shared | {
            "type": "repeat" if item.table else "part",
            "name": item.key,
            "label": asdict(item.title),
            "row": item.row and asdict(item.row),
            "items": [_item(inner) for inner in item.items],
        }
    field = item.field
    return shared | {
        "type": "question",
        "name": item.name,
        "label": asdict(item.label),
        "required": item.required,
        "widget": item.widget,
        "kind": field.kind,
        "unit": field.unit,
        "limits": field.limits,
        "positive": field.positive,
        "typical": field.typical,
        "shortcuts": [asdict(text) for text in SHORTCUTS.get(item.name, ())],
        "choices": [{"code": choice.code, "label": asdict(choice.label)} for choice in field.choices],
    }
