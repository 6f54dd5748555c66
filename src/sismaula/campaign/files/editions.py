"""Telling a corrected copy of a file from another file."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

import polars as pl

from sismaula.survey.names import fold

_ALIKE_HEADERS = 0.6
_SAME_ROWS = 0.5


@dataclass(frozen=True)
class Comparison:
    """`gone` counts the earlier file's rows that the later one lacks, and `examples` names the first few."""

    rows: int
    gone: int
    examples: list[str]

    @property
    def mostly_the_same(self) -> bool:
        return self.rows - self.gone >= _SAME_ROWS * self.rows


def same_name(name: str, other: str) -> bool:
    """But for the number that a browser adds to a second download, and the format."""
    first, second = (fold(re.sub(r"( ?[(_]\d{1,2}[)_])?\.\w+$", "", file)) for file in (name, other))
    return first == second


def alike(headers: Collection[str], others: Collection[str]) -> bool:
    """Whether two files have much the same columns. A registry and a survey of its schools do not."""
    ours, theirs = {fold(name) for name in headers}, {fold(name) for name in others}
    return len(ours & theirs) >= _ALIKE_HEADERS * len(ours | theirs)


def compare(earlier: pl.DataFrame, later: pl.DataFrame) -> Comparison:
    """Of two tables of buildings. A correction changes a row's code, name or point, but seldom all three.

    A block's own id counts only within its school, since every town's file has a block 1.
    """
    before, after = _marks(earlier), _marks(later)
    found = pl.any_horizontal(
        pl.col(mark).is_in(after[mark].drop_nulls().implode()).fill_null(False) for mark in after.columns
    )
    gone = earlier.filter(~before.select(found).to_series())
    names = gone.select(pl.coalesce("school_name", "name", "id").unique(maintain_order=True).head(5))
    return Comparison(earlier.height, gone.height, names.to_series().to_list())


def _marks(buildings: pl.DataFrame) -> pl.DataFrame:
    def given(name: str) -> pl.Expr:
        return (pl.col(name) if name in buildings.columns else pl.lit(None)).cast(pl.String)

    def mark(*parts: pl.Expr) -> pl.Expr:
        return pl.concat_str(parts, separator="\t")

    place, school = given("admin_code").fill_null(""), pl.coalesce("school_name", "name")
    block = pl.when(given("name") != school).then(given("name")).otherwise(pl.lit(""))
    return buildings.select(
        coded=mark(given("school_id"), given("id"), place),
        named=mark(school, block, place),
        placed=mark(given("latitude"), given("longitude"), given("id")),
        # Long enough to be no row number, nor a label such as A-1.
        numbered=pl.when(given("id").str.len_chars() > 5).then(mark(given("id"), place)),
    )
