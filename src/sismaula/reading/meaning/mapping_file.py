"""Mapping files: how another table's columns, units and codes become ours."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.reading.sources.limits import checksum
from sismaula.reading.sources.text_files import load_toml
from sismaula.survey.catalog import FIELDS
from sismaula.survey.cells import choice_code, means_unknown
from sismaula.survey.field import TABLE_NAMES, Field, TableName
from sismaula.survey.model import InputFile
from sismaula.survey.numbers import MARKS, Mark
from sismaula.survey.units import conversion

VERSION = 1
MappingSource = Path | Mapping[str, Any]
_IN_MEMORY = "mapping"

_AT = Text("{file}, {key}: {why}", "{file}, {key}: {why}")
_UNKNOWN_KEY = Text("there is no such key. Did you mean {near}?", "esa clave no existe. ¿Quiso decir {near}?")
_NO_SUCH_KEY = Text(
    "there is no such key. See docs/official/mapping.md for the keys and "
    "docs/official/columns.md for the columns.",
    "esa clave no existe. Vea las claves en docs/official/mapping.md y las columnas en "
    "docs/official/columns.md.",
)
_EXPECTED = Text("write it as in {example}", "escríbalo como en {example}")
_NEWER = Text(
    "this sismaula reads mapping files of version {version}. Update sismaula.",
    "este sismaula lee archivos de correspondencia de la versión {version}. Actualice sismaula.",
)
_ONE_SOURCE = Text(
    "give exactly one of column, sum and value.", "indique exactamente uno entre column, sum y value."
)
_NOT_NUMERIC = Text("only numbers can be added up.", "solo se pueden sumar números.")
_BAD_UNIT = Text(
    '"{unit}" cannot be converted to this column\'s unit ({ours}).',
    '"{unit}" no se puede convertir a la unidad de esta columna ({ours}).',
)
_BAD_CHOICE = Text('"{value}" is not one of: {choices}.', '"{value}" no es una de estas opciones: {choices}.')


@dataclass(frozen=True)
class Rule:
    """Where one field comes from: the sum of `columns`, or the constant `value` when there are none."""

    columns: tuple[str, ...] = ()
    value: str | float | None = None
    unit: str = ""
    codes: Mapping[str, str | float] = field(default_factory=dict)


@dataclass(frozen=True)
class TableMap:
    """`source` is the mapping file's name, for messages."""

    source: str = ""
    rules: Mapping[str, Rule] = field(default_factory=dict)
    sheet: str | None = None
    header_row: int | None = None
    ignore: tuple[str, ...] = ()
    decimal: Mark | None = None
    crs: str | None = None
    unknown: tuple[str, ...] = ()

    @property
    def columns(self) -> list[str]:
        return [column for rule in self.rules.values() for column in rule.columns]


def read_mapping(source: MappingSource) -> tuple[dict[TableName, TableMap], InputFile]:
    """From a file, or from a dict laid out like one."""
    if isinstance(source, Path):
        content, file = load_toml(source)
        return _table_maps(content, source.name), file
    return _table_maps(source, _IN_MEMORY), checksum(_IN_MEMORY, mapping_toml(source).encode())


def mapping_toml(content: Mapping[str, Any]) -> str:
    """The text of the mapping file that says the same as this dict. A mistake in it is refused."""
    _table_maps(content, _IN_MEMORY)
    general = {"format_version": VERSION, **{k: v for k, v in content.items() if k not in TABLE_NAMES}}
    lines = _entries(general)
    for table in (table for table in TABLE_NAMES if content.get(table)):
        lines += ["", f"[{table}]", *_entries(content[table])]
    return "\n".join(lines) + "\n"


def _entries(table: Mapping[str, Any]) -> list[str]:
    return [
        f"{key if re.fullmatch('[A-Za-z0-9_-]+', str(key)) else _toml(key)} = {_toml(value)}"
        for key, value in table.items()
        if value is not None
    ]


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_entries(value))} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, float):
        return repr(value)
    text = json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return text.encode(errors="replace").decode()


def _table_maps(content: Mapping[str, Any], name_of_file: str) -> dict[TableName, TableMap]:
    top = _Section(content, name_of_file, "")
    if top.get("format_version", int, "1", VERSION) != VERSION:
        raise top.error("format_version", _NEWER.fill(version=VERSION))
    top.allow("format_version", "decimal", "crs", "unknown", *TABLE_NAMES)
    decimal = top.get("decimal", str, '","')
    if decimal not in (None, *MARKS):
        raise top.expected("decimal", '","')
    crs = top.get("crs", str | int, '"EPSG:9377"')
    crs = f"EPSG:{crs}" if str(crs).isdecimal() else crs
    unknown = tuple(map(str, top.list("unknown", str | int | float, '["999"]')))
    maps = {}
    for name in TABLE_NAMES:
        table = top.section(name, f"[{name}]")
        table.allow("sheet", "header_row", "ignore", *FIELDS[name])
        header_row = table.get("header_row", int, "3")
        if header_row is not None and header_row < 1:
            raise table.expected("header_row", "3")
        rules = {key: _rule(table, FIELDS[name][key]) for key in table.content if key in FIELDS[name]}
        sheet, ignore = table.get("sheet", str, '"Hoja1"'), table.list("ignore", str, '["Zona"]')
        maps[name] = TableMap(name_of_file, rules, sheet, header_row, ignore, decimal, crs, unknown)
    return maps


@dataclass(frozen=True)
class _Section:
    """One TOML table, read with errors that name the key."""

    content: Mapping[str, Any]
    file: str
    prefix: str

    def error(self, key: str, why: Text) -> InputError:
        return InputError(_AT, file=self.file, key=f"{self.prefix}{key}".rstrip("."), why=why)

    def expected(self, key: str, example: str) -> InputError:
        return self.error(
            key, _EXPECTED.fill(example=example if example == f"[{key}]" else f"{key} = {example}")
        )

    def allow(self, *keys: str) -> None:
        for key in (key for key in self.content if key not in keys):
            if not self.prefix and key in FIELDS["buildings"]:
                raise self.error(key, _EXPECTED.fill(example=f"\n[buildings]\n{key} = …"))
            near = get_close_matches(key, keys, 1)
            raise self.error(key, _UNKNOWN_KEY.fill(near=near[0]) if near else _NO_SUCH_KEY)

    def get(self, key: str, kind: Any, example: str, default: Any = None) -> Any:
        value = self.content.get(key, default)
        if value is not None and (not isinstance(value, kind) or isinstance(value, bool)):
            raise self.expected(key, example)
        return value

    def list(self, key: str, kind: Any, example: str) -> tuple[Any, ...]:
        values = self.get(key, list, example, [])
        if not all(isinstance(value, kind) for value in values):
            raise self.expected(key, example)
        return tuple(values)

    def section(self, key: str, example: str) -> _Section:
        entries = {str(k): v for k, v in (self.get(key, Mapping, example) or {}).items()}
        return _Section(entries, self.file, f"{self.prefix}{key}.")


def _rule(table: _Section, target: Field) -> Rule:
    if isinstance(column := table.content[target.name], str):
        return Rule((column,))
    entry = table.section(target.name, '"…", { column = "…" }, { sum = ["…", "…"] }, { value = … }')
    entry.allow("column", "sum", "value", "unit", "codes")
    column, added = entry.get("column", str, '"…"'), entry.list("sum", str, '["…", "…"]')
    if sum(("column" in entry.content, bool(added), "value" in entry.content)) != 1:
        raise entry.error("", _ONE_SOURCE)
    if added and target.limits is None:
        raise entry.error("sum", _NOT_NUMERIC)
    unit = entry.get("unit", str, '"cm2"', "")
    if unit and conversion(unit, target.unit) is None:
        raise entry.error("unit", _BAD_UNIT.fill(unit=unit, ours=target.unit or "–"))
    codes = entry.section("codes", '{ S = "yes", N = "no" }')
    return Rule(
        added or (() if column is None else (column,)),
        _value(entry, "value", target) if "value" in entry.content else None,
        unit,
        {code: _value(codes, code, target) for code in codes.content},
    )


def _value(section: _Section, key: str, target: Field) -> str | float:
    value = section.content[key]
    if not isinstance(value, str | int | float):
        raise section.expected(key, '"…"')
    if target.limits is not None and not isinstance(value, str | bool):
        return float(value)
    text = str(value)
    if target.kind == "choice" and not choice_code(target, text) and not means_unknown(text):
        raise section.error(key, _BAD_CHOICE.fill(value=text, choices=", ".join(target.codes)))
    return text
