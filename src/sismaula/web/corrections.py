"""The coordinator's corrections to how a file is read, kept as a mapping that ``--map`` takes too."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from sismaula.survey.model import ColumnUse
from sismaula.survey.names import fold

#: By table, as in a mapping file: ``ignore``, and each field's ``column``, ``unit`` and ``codes``.
Corrections = dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Correction:
    """A column is to be read as `field`, or not at all. `codes` give the meaning of some of its answers."""

    table: str
    header: str
    field: str | None
    unit: str
    codes: Mapping[str, str]


def corrected(mapping: Corrections, change: Correction) -> Corrections:
    """What was said before of the same column and field still holds."""
    before = mapping.get(change.table, {})
    ignored = [header for header in before.get("ignore", []) if header != change.header]
    rules = {name: rule for name, rule in _rules(before) if rule["column"] != change.header}
    if change.field is None:
        ignored.append(change.header)
    else:
        earlier = before.get(change.field, {})
        rule: dict[str, Any] = (
            dict(earlier) if earlier.get("column") == change.header else {"column": change.header}
        )
        if change.unit:
            rule["unit"] = change.unit
        if change.codes:
            rule["codes"] = {**rule.get("codes", {}), **change.codes}
        rules[change.field] = rule
    return _tidy({**mapping, change.table: {**rules, "ignore": ignored}})


def for_columns(mapping: Corrections, columns: Iterable[ColumnUse]) -> Corrections:
    """Without what it says of columns that this file lacks."""
    present = {(column.table, fold(column.header)) for column in columns}
    return _tidy(
        {
            table: {name: rule for name, rule in _rules(said) if (table, fold(rule["column"])) in present}
            | {"ignore": [header for header in said.get("ignore", []) if (table, fold(header)) in present]}
            for table, said in mapping.items()
        }
    )


def _rules(table: Mapping[str, Any]) -> Iterable[tuple[str, Any]]:
    return ((name, rule) for name, rule in table.items() if name != "ignore")


def _tidy(mapping: Corrections) -> Corrections:
    filled = {table: {key: value for key, value in said.items() if value} for table, said in mapping.items()}
    return {table: said for table, said in filled.items() if said}
