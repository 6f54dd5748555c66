"""The table of problems found in an input."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import polars as pl

from sismaula.i18n import Text

Severity = Literal["error", "warning"]

SCHEMA = pl.Schema(
    {
        "severity": pl.String,
        "table": pl.String,
        "row": pl.Int64,
        "column": pl.String,
        "value": pl.String,
        "message": pl.String,
        "file": pl.String,
    }
)


@dataclass(frozen=True)
class Fault:
    """Something wrong with the cells of a column where `where` is true. `text` may differ by row."""

    where: pl.Series
    text: Text | pl.Series
    severity: Severity = "error"


def row_problems(
    frame: pl.DataFrame,
    where: pl.Expr,
    *,
    severity: Severity,
    table: str,
    column: str,
    message: pl.Expr,
    value: pl.Expr | None = None,
    file: str | None = None,
) -> pl.DataFrame:
    """One problem for each row of `frame` where `where` holds. It has ``_row``, and may have ``_file``."""
    return (
        frame.lazy()
        .filter(where)
        .select(
            severity=pl.lit(severity),
            table=pl.lit(table),
            row=pl.col("_row").cast(pl.Int64),
            column=pl.lit(column),
            value=(pl.col(column) if value is None else value).cast(pl.String),
            message=message,
            file=pl.col("_file") if "_file" in frame.columns else pl.lit(file, pl.String),
        )
        .collect(engine="in-memory")
    )


def problem(
    severity: Severity,
    table: str,
    message: str,
    *,
    row: int | None = None,
    column: str | None = None,
    value: str | None = None,
    file: str | None = None,
) -> pl.DataFrame:
    """A single problem, such as one about a whole column or file."""
    return pl.DataFrame([(severity, table, row, column, value, message, file)], schema=SCHEMA, orient="row")


def gather(parts: Iterable[pl.DataFrame]) -> pl.DataFrame:
    """All problems in one table: errors first, then in the order of the input."""
    return pl.concat([pl.DataFrame(schema=SCHEMA), *parts]).sort(
        "severity", "table", "row", maintain_order=True
    )


def count_errors(problems: pl.DataFrame) -> int:
    return int((problems["severity"] == "error").sum())
