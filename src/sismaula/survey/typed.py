"""From a table of raw cells to a table of typed columns and its problems."""

from __future__ import annotations

from collections.abc import Iterable

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.survey.cells import Column, read_choice, read_text, tidy
from sismaula.survey.columns import dtype
from sismaula.survey.field import Field
from sismaula.survey.model import RawTable
from sismaula.survey.problems import Fault, problem, row_problems
from sismaula.survey.quantities import read_quantities


class TypedTable:
    """One table under check. `frame` has every field as a column of its type, and ``_invalid``."""

    def __init__(self, name: str, raw: RawTable, fields: Iterable[Field], lang: Lang) -> None:
        self.name, self.raw, self.lang = name, raw, lang
        self.problems: list[pl.DataFrame] = []
        #: The columns that the table had, then those that were worked out from them.
        self.given = list(raw.given)
        declared = list(fields)
        columns = _read([field for field in declared if field.name in raw.frame.columns], raw)
        absent = [pl.lit(None, dtype(f)).alias(f.name) for f in declared if f.name not in columns]
        if "_invalid" not in raw.frame.columns:
            absent.append(pl.lit(False).alias("_invalid"))
        own = {*columns, "_row", "_invalid"}
        self.frame = raw.frame.with_columns(
            *(column.values.alias(name) for name, column in columns.items()),
            *(tidy(raw.frame[name].cast(pl.String)) for name in raw.frame.columns if name not in own),
            *absent,
        )
        for column_name, column in columns.items():
            for fault in column.faults:
                if self.report(column_name, fault) and fault.severity == "error":
                    self.invalidate(fault.where)

    def where(self, condition: pl.Expr) -> pl.Series:
        return self.frame.with_columns(_where=condition.fill_null(False))["_where"]

    def report(self, column: str, fault: Fault, value: pl.Expr | None = None) -> bool:
        """List the fault for each of its rows, with the cell as it was written. False if it has no rows."""
        if not fault.where.any():
            return False
        source = self.raw.frame if value is None and column in self.raw.frame.columns else self.frame
        text = fault.text if isinstance(fault.text, pl.Series) else pl.lit(fault.text(self.lang))
        self.problems.append(
            row_problems(
                source.select(
                    "_row",
                    "^_file$",
                    _value=column if value is None else value,
                    _where=fault.where,
                    _message=text,
                ),
                pl.col("_where"),
                severity=fault.severity,
                table=self.name,
                column=self.raw.headers.get(column, column),
                value=pl.col("_value"),
                message=pl.col("_message"),
                file=self.raw.file,
            )
        )
        return True

    def remark(self, column: str, text: Text) -> None:
        """A warning about a whole column."""
        header = self.raw.headers.get(column, column)
        self.problems.append(
            problem("warning", self.name, text(self.lang), column=header, file=self.raw.file)
        )

    def add(self, column: pl.Series) -> None:
        """Set a column that was worked out, so that it is among the results."""
        self.frame = self.frame.with_columns(column)
        if column.name not in self.given and column.count():
            self.given.append(column.name)

    def keep(self, rows: pl.Series) -> None:
        self.frame, self.raw = self.frame.filter(rows), self.raw.filter(rows)

    def discard(self, column: str, fault: Fault, *also: str, value: pl.Expr | None = None) -> None:
        """Report the fault and make these cells unknown."""
        if self.report(column, fault, value):
            keep = pl.lit(~fault.where.fill_null(False))
            self.frame = self.frame.with_columns(pl.when(keep).then(c).alias(c) for c in (column, *also))
            self.invalidate(fault.where)

    def invalidate(self, where: pl.Series) -> None:
        self.frame = self.frame.with_columns(_invalid=self.frame["_invalid"] | where.fill_null(False))


def _read(fields: list[Field], raw: RawTable) -> dict[str, Column]:
    numeric = read_quantities([f for f in fields if f.kind in ("number", "integer")], raw)
    return {
        field.name: numeric.get(field.name)
        or (read_choice if field.kind == "choice" else read_text)(
            field, raw.frame[field.name].cast(pl.String)
        )
        for field in fields
    }
