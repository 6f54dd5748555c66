"""The account of what became of each column of a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.personal import PEOPLE, why_personal
from sismaula.survey.cells import choice_code, tidy
from sismaula.survey.field import Field
from sismaula.survey.model import ColumnUse

ACCOUNT_HEADERS = (Text("Column", "Columna"), Text("Read as", "Leída como"), Text("Values", "Valores"))
_NOT_READ = {
    "passed": Text("– (copied to the results)", "– (se copia a los resultados)"),
    "dropped": Text("– (not used)", "– (no se usa)"),
    "personal": Text("– (left out)", "– (se omite)"),
}
MOST_VALUES = 40
_SAMPLES = 3
_FIRST_ROWS = 500
_LISTED_ROWS = 200_000


class UnknownHeaders(InputError):
    """No header is recognised. `columns` are the file's, so that the user can be asked what they are."""

    columns: tuple[ColumnUse, ...] = ()


def described(
    use: ColumnUse, cells: pl.Series, field: Field | None, codes: Mapping[str, str | float]
) -> ColumnUse:
    """A column's account with what its cells add. `codes` are the mapping's."""
    filled = cells.drop_nulls()
    if field and field.private:
        return replace(use, status="personal", why=PEOPLE if len(filled) else None)
    if not field and (why := why_personal(use.header, filled)):
        return replace(use, status="personal", why=why)
    first = tidy(filled.head(_FIRST_ROWS).unique(maintain_order=True)).drop_nulls()
    values: dict[str, str | None] = {}
    is_choice = field is not None and field.kind == "choice"
    if is_choice or (field is None and len(first) <= MOST_VALUES):
        own = {code.strip().lower(): str(meant) for code, meant in codes.items()}
        distinct = tidy(filled.head(_LISTED_ROWS).unique(maintain_order=True)).drop_nulls()
        for cell in distinct.head(MOST_VALUES):
            values[cell] = choice_code(field, own.get(cell.lower(), cell)) if field else None
    return replace(use, samples=tuple(first.head(_SAMPLES)), values=values)


def account(use: ColumnUse, lang: Lang) -> tuple[str, str, str]:
    """One row under `ACCOUNT_HEADERS`."""
    read = use.status == "read"
    meaning = f"{use.field} ({use.unit})" if use.unit else use.field
    parts = (meaning if read else _NOT_READ[use.status](lang), use.why(lang) if use.why else None)
    choices = [cell if cell == code else f"{cell} = {code or '?'}" for cell, code in use.values.items()]
    shown = choices if read and choices else [sample[:30] for sample in use.samples]
    return use.header, " ".join(filter(None, parts)), "; ".join(shown)
