"""What each repeat of an export lists: blocks, walls, storeys, schools, or something else."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache

from sismaula.reading.layout.sheet_roles import table_named
from sismaula.reading.meaning.mapping_file import TableMap
from sismaula.reading.odk.export_sheets import Level
from sismaula.reading.odk.questions import answers_of
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES, TableName
from sismaula.survey.form.blocks import BLOCKS
from sismaula.survey.form.layout import Question
from sismaula.survey.names import fold

#: A list of teachers or of classrooms has these too.
_ANY_LIST = {"id", "name", "occupants", "block_notes", "building_id"}
#: Only a row that is a whole block is asked these.
WHOLE_BLOCK = {"structural_system", "storeys", "taxonomy"}


@cache
def _of_a_block() -> set[str]:
    asked = {item.name for item in BLOCKS.walk() if isinstance(item, Question)}
    return (asked | WHOLE_BLOCK | {"placard"}) & FIELDS["buildings"].keys() - _ANY_LIST


def fields_of(level: Level, table: TableName, mapping: TableMap) -> set[str]:
    """The fields of this table that a level answers."""
    keys = {answers.key for answers in answers_of(level, table, mapping.columns)}
    mapped = {name for name, rule in mapping.rules.items() if keys.intersection(rule.columns)}
    return keys & FIELDS[table].keys() | mapped


def tables_of(repeats: Sequence[Level], maps: Mapping[TableName, TableMap]) -> dict[Level, TableName]:
    """By the mapping, then by their questions, then by their name. Those of no table are left out."""
    tables: dict[Level, TableName] = {}
    for level in repeats:
        found = {table: fields_of(level, table, maps[table]) - _ANY_LIST for table in TABLE_NAMES}
        found["buildings"] &= _of_a_block()
        best = max(TABLE_NAMES, key=lambda table: len(found[table]))
        chosen = [table for table in TABLE_NAMES if (sheet := maps[table].sheet) and level.is_called(sheet)]
        name = level.sheet.name.rpartition("-")[2]
        by_name = "buildings" if fold(name) == BLOCKS.key else table_named(name)
        if chosen:
            tables[level] = chosen[0]
        elif found["buildings"] & WHOLE_BLOCK:
            tables[level] = "buildings"
        elif len(found[best]) > (best != "buildings"):
            tables[level] = best
        elif by_name == "buildings" or (by_name and found[by_name]):
            tables[level] = by_name
    return tables
