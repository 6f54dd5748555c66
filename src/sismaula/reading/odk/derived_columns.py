"""Columns that the form asks for in pieces, such as the columns' area from their number and sides."""

from __future__ import annotations

import math
from dataclasses import replace

import polars as pl

from sismaula.i18n import Lang
from sismaula.reading.meaning.mapping_file import TableMap
from sismaula.reading.odk.question_names import items_of
from sismaula.reading.sources.cell_grid import Sheet
from sismaula.survey.field import TableName
from sismaula.survey.form.layout import Derived, Part, Question
from sismaula.survey.model import RawTable
from sismaula.survey.typed import TypedTable


def as_exported(table: TableName, sheet: Sheet | None, mapping: TableMap) -> TableMap:
    """Exports have decimal points, and the form's pieces are no fields, whatever their names suggest."""
    aids = {item.name for item in items_of(table) if isinstance(item, Question) and item.aid}
    pieces = aids.intersection(sheet.headers or () if sheet else ()) - set(mapping.columns)
    return replace(mapping, decimal=mapping.decimal or ".", ignore=(*mapping.ignore, *pieces))


def derive(table: TableName, raw: RawTable, lang: Lang) -> tuple[RawTable, list[pl.DataFrame]]:
    """Fill in each derived column where it was not answered itself, and drop the pieces."""
    items = list(items_of(table))
    rules = [rule for item in items if isinstance(item, Part) for rule in item.derived]
    factors = {name for rule in rules for name in rule.factors}
    pieces = [q for q in items if isinstance(q, Question) and (q.aid or q.name in factors)]
    aids = [piece.name for piece in pieces if piece.aid]
    made: dict[str | None, str] = {name: rule.name for rule in rules for name in rule.factors if name in aids}
    given = raw.frame.select("_row", "^_file$", "_invalid", *(p.name for p in pieces if p.name in raw.given))
    typed = TypedTable(table, replace(raw, frame=given), (piece.field for piece in pieces), lang)
    frame = raw.frame.with_columns(typed.frame["_invalid"]).drop(aids, strict=False)
    for rule in (rule for rule in rules if set(rule.factors) & set(raw.given)):
        value = typed.frame.select(_value(rule).cast(pl.String)).to_series()
        answered = frame.get_column(rule.name, default=value)
        frame = frame.with_columns(answered.fill_null(value).alias(rule.name))
    # The other pieces are columns too, and are reported with the rest.
    uses = (
        replace(u, status="read", field=made[u.name], name=None) if u.name in made else u for u in raw.columns
    )
    return replace(raw, frame=frame, columns=tuple(uses)), [
        found.filter(pl.col("column").is_in(aids)) for found in typed.problems
    ]


def _value(rule: Derived) -> pl.Expr:
    """`Derived.value` over whole columns."""
    zero = [pl.col(name) == 0 for name in rule.factors]
    if rule.zero_when:
        zero.append(pl.col(rule.zero_when.name).is_in(rule.zero_when.codes))
    product = math.prod((pl.col(name) for name in rule.factors), start=pl.lit(rule.scale))
    return pl.when(pl.any_horizontal(zero)).then(0.0).otherwise(product.round(6))
