"""Reading the actions file of a budget plan."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.plan.actions import ACTION_FIELDS, WORK, Actions
from sismaula.reading.meaning.declared_columns import read_table
from sismaula.reading.problem_text import first_error
from sismaula.reading.survey import survey_from_frames
from sismaula.survey.catalog import FIELDS, GROUPS
from sismaula.survey.columns import labelled
from sismaula.survey.field import TableName
from sismaula.survey.names import fold
from sismaula.survey.problems import gather

NO_COLUMN = Text(
    "{file} needs a column called {names}. sismaula template --actions writes a file to fill in.",
    "{file} necesita una columna llamada {names}. sismaula template --actions crea un archivo para llenar.",
)
NO_ROWS = Text("{file} has no usable action. {why}", "{file} no tiene ninguna acción utilizable. {why}")
NEITHER = Text("The action is not used. Fill in {names}.", "La acción no se usa. Llene {names}.")
BOTH = Text(
    "The action is not used. Fill in only one: {names}.", "La acción no se usa. Llene solo uno: {names}."
)
FREE = Text(
    "The work is not used, because a price of zero would fund it everywhere. Type its price, or delete it.",
    "La obra no se usa, porque con precio cero se haría en todas partes. Escriba su precio o bórrelo.",
)
REPEATED = Text(
    "The same buildings are offered this action twice, so neither row is used. Rename one.",
    "Esta acción se ofrece dos veces a los mismos edificios y no se usa ninguna fila. Renombre una.",
)
BAD_CHANGE = Text(
    'The action is not used: "{part}" is not a change that can be made. Write a column and its new value, '
    "like this: structural_system=confined_masonry; walls.support=pinned",
    'La acción no se usa: "{part}" no es un cambio posible. Escriba una columna y su nuevo valor, así: '
    "structural_system=confined_masonry; walls.support=pinned",
)
BAD_VALUE = Text("The action is not used. {why}", "La acción no se usa. {why}")
NO_PRICES = Text(
    "{file} has no prices. Type the cost per m² of at least one work, and save it.",
    "{file} no tiene precios. Escriba el costo por m² de al menos una obra y guárdelo.",
)
#: Of each of these a row fills in one. A built-in work needs neither a target nor a name.
_TARGET, _NAME = ("building_id", "structural_system"), ("action",)
_COST, _EFFECT = ("cost", "cost_per_m2"), ("benefit", "change", WORK.name)
_OWN = pl.col(WORK.name).is_null()
_FIXED_GROUPS = ("identity", "place", "site")  # An action does not move a building.
_PREFIXES: dict[TableName, tuple[str, ...]] = {"buildings": ("",), "walls": ("walls.", "muros.")}

_Change = dict[TableName, dict[str, str]]


def read_actions(path: Path, lang: Lang) -> Actions:
    """Rows with a fault are reported and left out."""
    table = read_table(path, ACTION_FIELDS, lang, name="actions")
    for names in (_COST,) if WORK.name in table.given else (_TARGET, _NAME, _COST, _EFFECT):
        if not set(names) & set(table.given):
            raise InputError(NO_COLUMN, file=path.name, names=_either(names))
    texts = table.frame["change"].drop_nulls().unique(maintain_order=True).to_list()
    buildings, walls, faults = _read_changes(texts, lang)
    rows = table.frame.select(*(field.name for field in ACTION_FIELDS), "_row", "_invalid").with_columns(
        action=pl.coalesce("action", labelled(WORK, lang)),
        _change=pl.col("change").replace_strict(
            texts, range(len(texts)), default=None, return_dtype=pl.UInt32
        ),
    )
    actions = Actions(rows, buildings, walls, table.problems, table.file, table.headers)
    problems = [table.problems]
    unpriced = ~_OWN & pl.all_horizontal(pl.col(_COST).is_null()) & ~pl.col("_invalid")
    if rows.height and rows.remove(unpriced).is_empty():
        raise InputError(NO_PRICES, file=path.name)
    rows = rows.remove(pl.col("_invalid") | unpriced)
    checks = [*_row_checks(), *((pl.col("_change") == i, "change", why) for i, why in faults.items())]
    for where, column, why in checks:
        problems.append(actions.report(rows.filter(where), "error", column, why, lang, column))
        rows = rows.remove(where)
    found = gather(problems)
    if rows.is_empty():
        raise InputError(NO_ROWS, file=path.name, why=first_error(found, lang) or "")
    return replace(actions, rows=rows, problems=found)


def _either(names: tuple[str, ...]) -> Text:
    return Text(" or ".join(names), " o ".join(names))


def _row_checks() -> list[tuple[pl.Expr, str, Text]]:
    def filled(names: tuple[str, ...]) -> pl.Expr:
        return pl.sum_horizontal(pl.col(names).is_not_null())

    system = pl.when(pl.col("building_id").is_null()).then("structural_system")
    return [
        *(
            (_OWN & (filled(names) == 0), names[0], NEITHER.fill(names=_either(names)))
            for names in (_TARGET, _NAME, _COST, _EFFECT)
        ),
        *((filled(names) > 1, names[0], BOTH.fill(names=_either(names))) for names in (_COST, _EFFECT)),
        (~_OWN & (pl.col("cost_per_m2") == 0), "cost_per_m2", FREE),
        (pl.struct("building_id", system, "action").is_duplicated(), "action", REPEATED),
    ]


def _changeable() -> dict[str, tuple[TableName, str]]:
    fixed = {f.name for group in GROUPS if group.key in _FIXED_GROUPS for f in group.fields} - {"occupants"}
    return {
        fold(prefix) + ("." if prefix else "") + fold(name): (table, field.name)
        for table, prefixes in _PREFIXES.items()
        for prefix in prefixes
        for field in FIELDS[table].values()
        if field.name not in fixed and field.kind not in ("text", "code")
        for name in (field.label.en, field.label.es, field.name)
    }


def _read_changes(texts: list[str], lang: Lang) -> tuple[pl.DataFrame, pl.DataFrame, dict[int, Text]]:
    """The new values of buildings and of walls, checked as a survey's cells are, and what is wrong."""
    known, faults = _changeable(), {}
    changes: list[_Change] = []
    for number, text in enumerate(texts):
        changes.append({"buildings": {"id": str(number)}, "walls": {"building_id": str(number)}})
        for part in filter(None, map(str.strip, text.replace("\n", ";").split(";"))):
            name, _, value = part.partition("=")
            target = known.get(".".join(map(fold, name.split("."))))
            if target is None or not value.strip():
                faults[number] = BAD_CHANGE.fill(part=part)
            else:
                changes[-1][target[0]][target[1]] = value.strip()
    if not changes:
        return pl.DataFrame(), pl.DataFrame(), faults
    survey = survey_from_frames({table: [c[table] for c in changes] for table in _PREFIXES}, lang=lang)
    for row, column, why in (
        survey.problems.filter(severity="error").select("row", "column", "message").rows()
    ):
        faults[row - 2] = BAD_VALUE.fill(why=f"{column}: {why}")
    buildings, walls = (
        frame.with_row_index("_change").select("_change", *survey.given[table][1:])
        for table, frame in zip(_PREFIXES, (survey.buildings, survey.walls), strict=True)
    )
    return buildings, walls, faults
