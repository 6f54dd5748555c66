"""A file's problems grouped by cause, so that a thousand bad cells read as one thing to mend."""

from __future__ import annotations

from dataclasses import dataclass

import polars as pl

EXAMPLES = 8
MOST_CAUSES = 30
#: What differs between two messages of one cause.
_PARTICULARS = r'"[^"]*"|«[^»]*»|-?\d+(?:[.,]\d+)*'


@dataclass(frozen=True)
class Cause:
    """`message` is the first row's. `rows` and `values` are the first few of `count`."""

    severity: str
    table: str
    column: str | None
    message: str
    count: int
    rows: list[int]
    values: list[str]


def causes(problems: pl.DataFrame) -> list[Cause]:
    """Errors first, and the commonest first among them."""
    grouped = (
        problems.group_by(
            "severity",
            "table",
            "column",
            _cause=pl.col("message").str.replace_all(_PARTICULARS, ""),
            maintain_order=True,
        )
        .agg(
            pl.col("message").first(),
            count=pl.len(),
            rows=pl.col("row").drop_nulls().head(EXAMPLES),
            values=pl.col("value").drop_nulls().str.head(60).unique(maintain_order=True).head(EXAMPLES),
        )
        .sort("severity", "count", descending=[False, True], maintain_order=True)
    )
    return [Cause(**row) for row in grouped.drop("_cause").head(MOST_CAUSES).iter_rows(named=True)]
