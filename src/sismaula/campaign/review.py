"""What a coordinator needs in order to decide, in their language, and what they may decide."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sismaula.campaign.blocks import MergedBlock
from sismaula.campaign.schools import School
from sismaula.campaign.statements import Decision, Verdict
from sismaula.campaign.wording import answer_text
from sismaula.campaign.worse import ASKED, badness, gravity
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

OUT_OF_DATE = Text(
    "This school has changed since the page was loaded. Look at it again, and then decide.",
    "Esta sede cambió desde que se cargó la página. Revísela de nuevo y luego decida.",
)
NO_REASON = Text(
    "Write why this danger no longer holds. It stays in the history.",
    "Escriba por qué este peligro ya no aplica. Queda en el historial.",
)
_UNKNOWN = Text("Unknown", "No se sabe")
_CLEARED = Text(
    '{block}: cleared the danger "{question}: {was}". It is now "{value}".',
    '{block}: levantó el peligro "{question}: {was}". Ahora es "{value}".',
)
_SETTLED = Text('{block}: chose "{question}: {value}".', '{block}: eligió "{question}: {value}".')
_COMPLETE = Text("Confirmed that every block was seen.", "Confirmó que se vieron todos los bloques.")
_REOPENED = Text(
    "Took back the confirmation that every block was seen.",
    "Retiró la confirmación de que se vieron todos los bloques.",
)
_LINKED = Text("Linked {code} to the school {value}.", "Vinculó {code} a la sede {value}.")
_UNLINKED = Text("Undid the link of {code}.", "Deshizo el vínculo de {code}.")
_WITHDRAWN = Text(
    "Removed the file {file}, or changed how it is read. Blocks that lost a sign of danger with it: {n}.",
    "Quitó el archivo {file} o cambió cómo se lee. Bloques que perdieron con él una señal de peligro: {n}.",
)


@dataclass(frozen=True)
class Said:
    answer: str
    by: str
    at: str
    record_id: str | None
    withdrawn: bool


@dataclass(frozen=True)
class Offered:
    """An answer that a coordinator may choose. One that `clears` a danger needs a reason."""

    value: str | int | float | None
    label: str
    clears: bool


@dataclass(frozen=True)
class Matter:
    """A danger, or an answer on which sources differ. A decision names the `keys` that its author saw."""

    name: str
    question: str
    answer: str
    danger: bool
    open: bool
    said: list[Said]
    keys: list[str]
    offered: list[Offered]


@dataclass(frozen=True)
class BlockReview:
    """`crossed` lists the records whose crossed edits to it are unsettled."""

    id: str
    name: str | None
    occupants: int | None
    gone: bool
    record_ids: list[str]
    crossed: list[str]
    matters: list[Matter]


@dataclass(frozen=True)
class Dispute:
    school_id: str
    school_name: str | None
    danger: bool
    conflicts: list[str]


@dataclass(frozen=True)
class Decided:
    author: str
    decided_at: str
    school_id: str
    school_name: str | None
    what: str
    note: str


def review_block(block: MergedBlock, lang: Lang) -> BlockReview:
    row = block.worded(lang).row
    return BlockReview(
        row["id"],
        row.get("name"),
        row.get("occupants"),
        block.gone,
        block.record_ids,
        [entry.source.record_id for entry in block.entries if entry.clashes and entry.source.record_id],
        [_matter(verdict, lang) for verdict in block.verdicts if verdict.open or verdict.danger],
    )


def dispute(school: School, lang: Lang) -> Dispute | None:
    conflicts = [text(lang) for block in school.blocks for text in block.conflicts]
    danger = any(verdict.danger for block in school.blocks if block.conflicts for verdict in block.verdicts)
    return Dispute(school.id, school.name, danger, list(dict.fromkeys(conflicts))) if conflicts else None


def decided(decision: Decision, lang: Lang) -> Decided:
    name, value = decision.name, decision.value
    match decision.kind:
        case "answer":
            clears = gravity(name, decision.was) and decision.was != value
            what = (_CLEARED if clears else _SETTLED)(
                lang,
                block=decision.block,
                question=ASKED[name].label,
                was=_label(name, decision.was),
                value=_label(name, value),
            )
        case "complete":
            what = (_COMPLETE if value else _REOPENED)(lang)
        case "link":
            what = (_LINKED if value else _UNLINKED)(lang, code=decision.school_id, value=value)
        case "withdraw":
            what = _WITHDRAWN(lang, file=name, n=value)
    return Decided(
        decision.author, decision.decided_at, decision.school_id, decision.school_name, what, decision.note
    )


def check_answer(
    school: School, block_id: str, name: str, value: Any, overrules: Sequence[str], note: str
) -> dict[str, Any]:
    """The fields of the decision. It is refused if anything has been said that its author has not seen."""
    for block in school.blocks:
        for verdict in block.verdicts:
            if (block.row["id"], verdict.name) != (block_id, name) or set(overrules) != set(_keys(verdict)):
                continue
            for offered in _offered(verdict):
                if offered == value:
                    if _clears(verdict, value) and not note:
                        raise InputError(NO_REASON)
                    where = {"block": block.row.get("name", block_id), "name": name}
                    return where | {"value": offered, "was": verdict.value, "overrules": overrules}
    raise InputError(OUT_OF_DATE)


def _matter(verdict: Verdict, lang: Lang) -> Matter:
    name = verdict.name
    return Matter(
        name,
        ASKED[name].label(lang),
        _label(name, verdict.value)(lang),
        verdict.danger,
        verdict.open,
        [
            Said(_label(name, s.value)(lang), **vars(s.source), withdrawn=s.withdrawn)
            for s in verdict.statements
        ],
        _keys(verdict),
        [Offered(value, _label(name, value)(lang), _clears(verdict, value)) for value in _offered(verdict)],
    )


def _keys(verdict: Verdict) -> list[str]:
    return list(dict.fromkeys(statement.keys[0] for statement in verdict.statements))


def _offered(verdict: Verdict) -> list[Any]:
    """What was said, and for a danger any milder answer or none. A worse one belongs in a record."""
    said = [statement.value for statement in verdict.statements]
    if verdict.danger:
        limit = badness(verdict.name, verdict.value)
        codes = reversed(ASKED[verdict.name].codes)
        said = [verdict.value, *(code for code in codes if badness(verdict.name, code) < limit), None]
    return list(dict.fromkeys(said))


def _clears(verdict: Verdict, value: Any) -> bool:
    return verdict.danger and value != verdict.value


def _label(name: str, value: Any) -> Text:
    return _UNKNOWN if value is None else answer_text(name, value)
