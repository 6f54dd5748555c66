"""Carrying the detailed evaluations' levels into a survey."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.declared_columns import read_table
from sismaula.survey.catalog import FIELDS
from sismaula.survey.model import Survey
from sismaula.survey.problems import gather, row_problems

_LEVEL = "detailed_level"
_NO_COLUMNS = Text(
    "{file} needs the columns id and detailed_level. Use the summary.csv that sismaula pushover writes.",
    "{file} necesita las columnas id y detailed_level. Use el summary.csv que escribe sismaula pushover.",
)
_NO_BUILDING = Text(
    "No building of the survey has this id, so its level is not used. Correct the id in the model.",
    "Ningún edificio de la encuesta tiene este código y su nivel no se usa. Corrija el código en el modelo.",
)


def with_detailed_levels(survey: Survey, path: Path, lang: Lang) -> Survey:
    """Each building takes the worst of the levels that the file and the survey give it."""
    table = read_table(path, [FIELDS["buildings"][name] for name in ("id", _LEVEL)], lang, name="detailed")
    if not {"id", _LEVEL} <= set(table.given):
        raise InputError(_NO_COLUMNS, file=path.name)
    levels = table.frame.drop_nulls(_LEVEL)
    worst = levels.sort(_LEVEL).group_by("id").agg(_studied=pl.col(_LEVEL).last())
    studied = survey.buildings.select("id").join(worst, on="id", how="left", maintain_order="left")[
        "_studied"
    ]
    worse = pl.col(_LEVEL).is_null() | (pl.lit(studied) > pl.col(_LEVEL))
    stray = ~pl.col("id").is_in(survey.buildings["id"].implode()).fill_null(False)
    unmatched = row_problems(
        levels,
        stray,
        severity="error",
        table="detailed",
        column="id",
        message=pl.lit(_NO_BUILDING(lang)),
        file=path.name,
    )
    return replace(
        survey,
        buildings=survey.buildings.with_columns(pl.when(worse).then(studied).otherwise(_LEVEL).alias(_LEVEL)),
        problems=gather([survey.problems, table.problems, unmatched]),
        given={**survey.given, "buildings": tuple(dict.fromkeys((*survey.given["buildings"], _LEVEL)))},
        files=(*survey.files, table.file),
    )
