"""A row of the problems table as a sentence."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from sismaula.i18n import Lang, Text

if TYPE_CHECKING:
    import polars as pl

_LONGEST_VALUE = 60


def describe_problem(problem: Mapping[str, object], lang: Lang) -> str:
    """File, row, column, value and remedy."""
    place = [str(problem["file"] or problem["table"])]
    if problem["row"] is not None:
        place.append(Text("row {n}", "fila {n}")(lang, n=problem["row"]))
    if problem["column"] is not None:
        place.append(Text("column {name}", "columna {name}")(lang, name=problem["column"]))
    value = "" if problem["value"] is None else f' "{str(problem["value"])[:_LONGEST_VALUE]}"'
    return f"{', '.join(place)}{value}: {problem['message']}"


def first_error(problems: pl.DataFrame, lang: Lang) -> str | None:
    errors = problems.filter(severity="error")
    return describe_problem(errors.row(0, named=True), lang) if errors.height else None
