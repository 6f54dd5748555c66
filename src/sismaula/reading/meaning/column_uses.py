"""The account of what became of each column of a table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.personal import PEOPLE, why_personal
from sismaula.survey.cells import choice_code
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
_FIRST_ROWS = 200
#: The values of a choice are listed from this many rows.
_LISTED_ROWS = 20_000


class UnknownHeaders(InputError):
    """No header is recognised. `columns` are the file's, so that the user can be asked what they are."""

    columns: tuple[ColumnUse, ...] = ()


def described(
    use: ColumnUse, cells: pl.Series, field: Field | None, codes: Mapping[str, str | float]
) -> ColumnUse:
    """A column's account with what its cells add. `codes` are the mapping's."""
    filled = (cells.head(_LISTED_ROWS) if cells.head(_FIRST_ROWS).count() else cells).drop_nulls()
    if field and field.private:
        return replace(use, status="personal", why=PEOPLE if len(filled) else None)
    if not field and (why := why_personal(use.header, filled)):
        return replace(use, status="personal", why=why)
    is_choice = field is not None and field.kind == "choice"
    written = filled.unique(maintain_order=True) if is_choice else filled.head(_FIRST_ROWS)
    distinct = [cell for cell in dict.fromkeys(map(str.strip, written.head(_FIRST_ROWS).to_list())) if cell]
    values: dict[str, str | None] = {}
    if field and is_choice:
        own = {code.strip().lower(): str(meant) for code, meant in codes.items()}
        values = {cell: choice_code(field, own.get(cell.lower(), cell)) for cell in distinct[:MOST_VALUES]}
    elif not field and len(distinct) <= MOST_VALUES:
        values = dict.fromkeys(distinct)
    return replace(use, samples=tuple(distinct[:_SAMPLES]), values=values)


def account(use: ColumnUse, lang: Lang) -> tuple[str, str, str]:
    """One row under `ACCOUNT_HEADERS`."""
    read = use.status == "read"
    meaning = f"{use.field} ({use.unit})" if use.unit else use.field
    parts = (meaning if read else _NOT_READ[use.status](lang), use.why(lang) if use.why else None)
    choices = [cell if cell == code else f"{cell} = {code or '?'}" for cell, code in use.values.items()]
    shown = choices if read and choices else [sample[:30] for sample in use.samples]
    return use.header, " ".join(filter(None, parts)), "; ".join(shown)
