"""Open conflicts in words, as they go into the column ``open_conflicts``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sismaula.campaign.crossed import Clash
from sismaula.campaign.statements import Verdict
from sismaula.campaign.worse import ASKED
from sismaula.i18n import Text

_RIVALS = Text("{question}: {kept} or {others}", "{question}: {kept} o {others}")
_HELD = Text(
    "{question}: {kept}, withdrawn but not cleared by a coordinator",
    "{question}: {kept}, retirado sin que la coordinación lo levante",
)
_REMOVED = Text(
    "One person removed what another was changing", "Una persona quitó lo que otra estaba cambiando"
)


def answer_text(name: str, value: Any) -> Text:
    field = ASKED[name]
    if value in field.codes:
        return field.choice_label(value)
    number = f"{value:.10g} {field.unit}".strip() if isinstance(value, int | float) else str(value)
    return Text(number, number.replace(".", ","))


def verdict_text(verdict: Verdict) -> Text:
    if verdict.rivals:
        return _rivals(verdict.name, verdict.value, verdict.rivals)
    return _HELD.fill(question=ASKED[verdict.name].label, kept=answer_text(verdict.name, verdict.value))


def clash_text(clash: Clash) -> Text | None:
    """What people typed stays out, since results are shared: the question alone is named."""
    if clash.name is None:
        return _REMOVED
    if (field := ASKED.get(clash.name)) is None:
        return None
    values = [option.value for option in clash.options]
    if not all(value in field.codes or (field.limits and isinstance(value, int | float)) for value in values):
        return field.label
    return _rivals(clash.name, clash.kept, dict.fromkeys(value for value in values if value != clash.kept))


def _rivals(name: str, kept: Any, others: Iterable[Any]) -> Text:
    def quoted(value: Any) -> Text:
        text = answer_text(name, value)
        return Text(f'"{text.en}"', f'"{text.es}"') if isinstance(value, str) else text

    return _RIVALS.fill(question=ASKED[name].label, kept=quoted(kept), others=Text.join(map(quoted, others)))
