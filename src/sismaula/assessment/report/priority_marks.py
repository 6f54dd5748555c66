"""How each priority looks, in every report."""

from __future__ import annotations

from sismaula.assessment.result_columns import PRIORITY
from sismaula.i18n import Lang
from sismaula.writing.atlas import Category
from sismaula.writing.colours import PRIORITY_MARKS


def priority_categories(lang: Lang) -> list[Category]:
    return [Category(c.code, c.label(lang), *PRIORITY_MARKS[c.code]) for c in PRIORITY.choices]
