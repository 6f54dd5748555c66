"""Which submissions of an export count, and the code of a school that gave none."""

from __future__ import annotations

from collections.abc import Iterator

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.layout.sheet_roles import NEWER_FORMAT
from sismaula.reading.odk.export_sheets import Level
from sismaula.reading.odk.question_names import FORMAT, VERSION

REJECTED = Text(
    "This submission was rejected in its review, so it is left out with its blocks.",
    "Este envío fue rechazado en la revisión y se omite con sus bloques.",
)
EDITED = Text(
    "This submission was edited later, and only the edited one is read.",
    "Este envío se editó después, y solo se lee el editado.",
)
_REJECTED = r"(?i)^rejected$|not.approved|no aprobad"
_FIRST, _PREVIOUS = r"(?:.*[\W_])?rootUuid", r"(?:.*[\W_])?deprecatedID"


def check_format(root: Level) -> None:
    if (version := root.column(FORMAT).cast(pl.Int64, strict=False).max()) not in (None, VERSION):
        raise InputError(NEWER_FORMAT, file=root.sheet.file, version=version, known=VERSION)


def _ids(root: Level, *headers: str) -> pl.Series:
    return root.column(*headers).str.strip_prefix("uuid:")


def lasting_codes(root: Level) -> list[str]:
    """The start of each submission's first identifier: Kobo gives it a new ``_uuid`` at every edit."""
    whole = _ids(root, "KEY", _FIRST, _PREVIOUS, "_uuid", "_id", "_index")
    short = whole.str.head(8)
    return (short if short.n_unique() == whole.n_unique() else whole).to_list()


def left_out(root: Level) -> Iterator[tuple[int, Text]]:
    """The position of each submission that does not count, and why."""
    own, first = _ids(root, "_uuid"), _ids(root, _FIRST)
    replaced = pl.concat([_ids(root, _PREVIOUS), first.filter(first != own)]).drop_nulls()
    yield from ((position, EDITED) for position in own.is_in(replaced.implode()).arg_true())
    review = root.column("ReviewState", "_validation_status")
    yield from ((position, REJECTED) for position in review.str.contains(_REJECTED).arg_true())
