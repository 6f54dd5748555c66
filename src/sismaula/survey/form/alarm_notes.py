"""Where a form that shows one part at a time, as KoboToolbox and ODK do, warns of a danger."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from sismaula.i18n import Text
from sismaula.survey.form.forms import ALARMS, RESTRICT_USE, SURVEY
from sismaula.survey.form.layout import Part, Question, When


@dataclass(frozen=True)
class AlarmNote:
    """Shown when any of `signs` holds. Exports have the name or the label as a header, so neither repeats."""

    name: str
    label: Text
    signs: tuple[When, ...]


def _notes() -> Iterator[tuple[str, AlarmNote]]:
    for part in (item for item in SURVEY.walk() if isinstance(item, Part)):
        asked = {item.name for item in part.items if isinstance(item, Question)}
        if not (signs := tuple(alarm for alarm in ALARMS if alarm.name in asked)):
            continue
        if part.key == "shape":  # As the exports of version 1 have it.
            yield part.key, AlarmNote("restrict_use", RESTRICT_USE, signs)
        else:
            label = Text.join((part.title, RESTRICT_USE), ". ")
            yield part.key, AlarmNote(f"restrict_use_{part.key}", label, signs)


#: By the key of the part that asks for the signs.
ALARM_NOTES = dict(_notes())
