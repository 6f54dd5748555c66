"""Carrying the detailed evaluations' results into a survey."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.declared_columns import read_table
from sismaula.survey.catalog import FIELDS
from sismaula.survey.columns import answered
from sismaula.survey.field import Field
from sismaula.survey.model import Survey
from sismaula.survey.problems import gather, row_problems

_LEVEL, _PGA, _SCOPE = "detailed_level", "detailed_pga_g", "detailed_scope"
#: A column that only a pushover's summary has. Those of the first release lack the scope.
_PUSHED = Field("design_level", "text", Text.same("design_level"))
_OLD_LOW = Text(
    "This pushover was made by an earlier sismaula, which could miss a brittle failure, a light roof or "
    "failed code checks. Its low counts as medium: run sismaula pushover again.",
    "Este pushover lo hizo una versión anterior de sismaula, que podía pasar por alto una falla frágil, una "
    "cubierta liviana o revisiones incumplidas. Su nivel bajo cuenta como medio: repita sismaula pushover.",
)
_NO_COLUMNS = Text(
    "{file} needs the columns id and detailed_level. Use the summary.csv that sismaula pushover writes.",
    "{file} necesita las columnas id y detailed_level. Use el summary.csv que escribe sismaula pushover.",
)
_NO_BUILDING = Text(
    "No building of the survey has this id, so its level is not used. Correct the id in the model.",
    "Ningún edificio de la encuesta tiene este código y su nivel no se usa. Corrija el código en el modelo.",
)


def with_detailed_levels(survey: Survey, path: Path, lang: Lang) -> Survey:
    """Each building takes the worst level, the lowest capacity and the narrowest scope that it is given."""
    fields = [FIELDS["buildings"][name] for name in ("id", _LEVEL, _PGA, _SCOPE)]
    table = read_table(path, [*fields, _PUSHED], lang, name="detailed")
    if not {"id", _LEVEL} <= set(table.given):
        raise InputError(_NO_COLUMNS, file=path.name)
    studies = table.frame.filter(pl.any_horizontal(pl.col(_LEVEL, _PGA).is_not_null()))
    outdated = pl.lit(_PUSHED.name in table.given and _SCOPE not in table.given)
    stray = ~pl.col("id").is_in(survey.buildings["id"].implode()).fill_null(False)
    report = partial(row_problems, studies, table="detailed", column="id", file=path.name)
    doubted = outdated & answered(_LEVEL, "low")
    problems = [
        report(stray, severity="error", message=pl.lit(_NO_BUILDING(lang))),
        report(doubted & ~stray, severity="warning", message=pl.lit(_OLD_LOW(lang))),
    ]
    studies = studies.with_columns(
        pl.when(where).then(pl.lit(code, studies.schema[name])).otherwise(name).alias(name)
        for name, where, code in ((_LEVEL, doubted, "medium"), (_SCOPE, outdated, "frame"))
    )
    worst = studies.group_by("id").agg(
        pl.col(_LEVEL, _SCOPE).sort().last(ignore_nulls=True), pl.col(_PGA).min()
    )
    found = survey.buildings.select("id").join(worst, on="id", how="left", maintain_order="left")
    worse = (
        pl.when(pl.col(n).is_null() | (pl.lit(found[n]) > pl.col(n))).then(found[n]).otherwise(n).alias(n)
        for n in (_LEVEL, _SCOPE)
    )
    return replace(
        survey,
        buildings=survey.buildings.with_columns(*worse, pl.min_horizontal(_PGA, found[_PGA])),
        problems=gather([survey.problems, table.problems, *problems]),
        given={
            **survey.given,
            "buildings": tuple(dict.fromkeys((*survey.given["buildings"], _LEVEL, _PGA, _SCOPE))),
        },
        files=(*survey.files, table.file),
    )
