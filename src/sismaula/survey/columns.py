"""Fields and messages as Polars types and expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from string import Formatter
from typing import TypeVar

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.field import Field
from sismaula.survey.names import words

Item = TypeVar("Item")
_NO_BITS, _BITS = pl.lit(0, pl.UInt64), [pl.lit(1 << i, pl.UInt64) for i in range(64)]


def dtype(field: Field) -> pl.DataType:
    """A field's type once checked. A choice is an Enum, so a graded answer's physical value is its rank."""
    match field.kind:
        case "choice":
            return pl.Enum(field.codes)
        case "number":
            return pl.Float64()
        case "integer":
            return pl.Int64()
        case "boolean":
            return pl.Boolean()
        case _:
            return pl.String()


def message(text: Text, lang: Lang, /, **values: pl.Expr | Text | str) -> pl.Expr:
    """A message for every row, with its placeholders filled from columns. A null value gives null."""
    parts: list[pl.Expr] = []
    for literal, name, _, _ in Formatter().parse(text(lang)):
        if literal:
            parts.append(pl.lit(literal))
        if name is not None:
            value = values[name]
            if isinstance(value, pl.Expr):
                parts.append(value.cast(pl.String))
            else:
                parts.append(pl.lit(value(lang) if isinstance(value, Text) else value))
    return parts[0] if len(parts) == 1 else pl.concat_str(parts)


def joined(parts: Iterable[pl.Expr], separator: str = " ") -> pl.Expr:
    """The parts that are not null, joined; null when there are none."""
    listed = list(parts)
    if not listed:
        return pl.lit(None, pl.String)
    return pl.concat_str(listed, separator=separator, ignore_nulls=True).replace("", None)


def lookup(column: pl.Expr, values: Iterable[object], to: pl.DataType | type[pl.DataType]) -> pl.Expr:
    """For an Enum column, the value listed at each choice's position."""
    return pl.lit(pl.Series(list(values), dtype=to)).gather(column.to_physical())


def labelled(field: Field, lang: Lang, *, lower: bool = False) -> pl.Expr:
    """The labels of a choice column."""
    labels = (c.label(lang).lower() if lower else c.label(lang) for c in field.choices)
    return lookup(pl.col(field.name), labels, pl.String)


@cache
def answered(name: str, *codes: str) -> pl.Expr:
    """Whether a choice is one of `codes`; false, not null, when it is blank."""
    return pl.col(name).is_in(codes).fill_null(False)


def known_sum(column: str | pl.Expr) -> pl.Expr:
    """The sum over the rows where it is known; null, not zero, when it is known for none."""
    values = pl.col(column) if isinstance(column, str) else column
    return pl.when(values.count() > 0).then(values.sum())


def has_words(text: pl.Expr, search: str) -> pl.Expr:
    """Whether each word of `search` is in `text`, whatever the case and accents."""
    plain = text.str.normalize("NFKD").str.replace_all(r"\p{M}", "").str.to_lowercase()
    return pl.all_horizontal(True, *(plain.str.contains(word, literal=True) for word in words(search)))


def attach(frame: pl.DataFrame, other: pl.DataFrame, on: str = "_building") -> pl.DataFrame:
    """A left join on a key that is unique in `other`, which leaves the columns of a wide `frame` uncopied."""
    return frame.hstack(frame.select(on).join(other, on=on, how="left", maintain_order="left").drop(on))


def bitmask(flags: Sequence[pl.Expr]) -> pl.Expr:
    """Up to 64 conditions in one integer, the first in the lowest bit. Null counts as false."""
    return pl.sum_horizontal(_NO_BITS, *(flag.cast(pl.UInt64) * _BITS[i] for i, flag in enumerate(flags)))


def spelled(masks: pl.Series, spell: Callable[[int], str]) -> pl.Series:
    """Text for each mask, worded once per distinct mask; null where it is empty."""
    distinct = masks.drop_nulls().unique()
    texts = pl.Series([spell(mask) or None for mask in distinct], dtype=pl.String)
    if len(distinct) == 1 and not masks.has_nulls():
        return texts.new_from_index(0, len(masks)).alias(masks.name)
    return masks.replace_strict(distinct, texts, default=None, return_dtype=pl.String)


def chosen(items: Iterable[Item], mask: int) -> list[Item]:
    """The items whose bits are set."""
    return [item for i, item in enumerate(items) if mask >> i & 1]
