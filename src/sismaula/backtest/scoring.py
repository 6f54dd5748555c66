"""Each method, and the ranking, against the damage observed after an earthquake."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import pairwise

import numpy as np
import polars as pl

from sismaula.assessment.engine import assess_survey
from sismaula.assessment.options import Options
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_columns import building_risk
from sismaula.backtest import roc
from sismaula.errors import InputError
from sismaula.hazard.shaking_source import Source, sample
from sismaula.i18n import Lang, Text
from sismaula.methods.registry import METHODS
from sismaula.methods.scale import band, exact, named
from sismaula.risk.scale_model import RiskScale
from sismaula.risk.weak_points import answers_about
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.dangers import URGENT
from sismaula.survey.model import InputFile, Survey
from sismaula.survey.names import fold
from sismaula.survey.problems import count_errors, gather

RANKING, RISK = "ranking", "risk"
RANKING_NAME = Text("sismaula's ranking", "Orden de sismaula")
RISK_NAME = Text("Risk scale, with the shaking", "Escala de riesgo, con la sacudida")
NO_COLUMN = Text(
    'There is no column "{name}". The closest are: {close}.',
    'No hay una columna "{name}". Las más parecidas: {close}.',
)
NO_SUCH_VALUE = Text(
    'No building has "{value}" in the column "{name}". Its values are: {values}.',
    'Ningún edificio tiene "{value}" en la columna "{name}". Sus valores son: {values}.',
)
NOTHING_TO_TEST = Text(
    "No method ran on both severely damaged buildings and others. Check --severe, and run sismaula assess "
    "to see which data are missing.",
    "Ningún método se aplicó a la vez a edificios con daño severo y sin él. Revise --severe y ejecute "
    "sismaula assess para ver qué datos faltan.",
)
NO_SHAKING = Text(
    "The shaking is not known at both severely damaged buildings and others. Check its column, or that the "
    "buildings have coordinates inside the ShakeMap.",
    "No se conoce la sacudida a la vez en edificios con daño severo y sin él. Revise su columna, o que los "
    "edificios tengan coordenadas dentro del ShakeMap.",
)
_OPTIONAL = ("precision", "brier", "brier_flat", "predicted_share")
_CHANCE_EDGES = (0.05, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8)
_UNKNOWN = ("", "na", "nsnr", "unknown", "desconocido", "sindato")
_AFTER_THE_EVENT = tuple(
    dict.fromkeys(
        (
            *(sign.name for sign in URGENT),
            *sorted(answers_about("damage") - {"maintenance", "rural_drainage", "t_fire"}),
        )
    )
)
_SHARES = np.linspace(0, 1, 101)


@dataclass(frozen=True, repr=False)
class Backtest:
    """The result tables. `calibration` is empty unless the shaking was given.

    `summary`, `bands`, `gains`, `calibration`, `problems` and `has_errors` are the public interface.

    Attributes:
        observed: how many buildings have an observation; `severe` of them are severe, `unobserved` have none.
        damage_inputs: damage answers that the methods saw. If they were recorded after the earthquake,
            the figures flatter the methods.
    """

    summary: pl.DataFrame
    bands: pl.DataFrame
    gains: pl.DataFrame
    calibration: pl.DataFrame
    problems: pl.DataFrame
    observed: int
    severe: int
    unobserved: int
    damage_inputs: tuple[str, ...]
    assessment: Assessment
    asked: Mapping[str, object] = field(default_factory=dict)
    files: tuple[InputFile, ...] = ()

    def __repr__(self) -> str:
        return f"<Backtest of {self.observed} buildings, {self.severe} severely damaged>"

    @property
    def has_errors(self) -> bool:
        return count_errors(self.problems) > 0


def method_name(key: str) -> Text:
    return {RANKING: RANKING_NAME, RISK: RISK_NAME}.get(key) or METHODS[key].name


def against_damage(
    survey: Survey,
    options: Options,
    observed: str,
    severe: Sequence[str],
    lang: Lang,
    shaking: Source | None = None,
) -> Backtest:
    """If the observed column is itself an input of the methods, they run without it."""
    column = _find_column(survey, observed)
    outcome = _outcome(survey.buildings[column].cast(pl.String), column, severe)
    if column in BUILDING_FIELDS:
        hidden = pl.lit(None, survey.buildings.schema[column]).alias(column)
        survey = replace(survey, buildings=survey.buildings.with_columns(hidden))
    assessment = assess_survey(survey, options, lang)
    tested = assessment.results.buildings.with_columns(_severe=outcome).drop_nulls("_severe")
    scores, problems = _scored(tested), [assessment.problems]
    if shaking is not None:
        sampled = sample(shaking, survey, assessment.inputs.buildings, lang)
        scale = RiskScale(building_risk(assessment.inputs, options, assessment.results.buildings).capacity)
        chance = pl.Series(scale.damage(sampled.shaking).heavy, nan_to_null=True)
        scores[RISK] = _chances(pl.DataFrame({"score": chance, "severe": outcome}).drop_nulls())
        problems += sampled.problems
    scored = {key: frame for key, frame in scores.items() if frame["severe"].n_unique() == 2}
    if shaking is not None and RISK not in scored:
        raise InputError(NO_SHAKING)
    if not scored or (scored.keys() == {RANKING} and (tested["risk_basis"] == "registry").all()):
        raise InputError(NOTHING_TO_TEST)
    return Backtest(
        summary=pl.DataFrame([_summary(key, frame) for key, frame in scored.items()]).cast(
            dict.fromkeys(_OPTIONAL, pl.Float64)
        ),
        calibration=_calibration(scored.get(RISK)),
        problems=gather(problems),
        bands=pl.concat(_bands(key, frame) for key, frame in scored.items()),
        gains=pl.concat(_gains(key, frame) for key, frame in scored.items()),
        observed=tested.height,
        severe=int(tested["_severe"].sum()),
        unobserved=outcome.null_count(),
        damage_inputs=tuple(name for name in _AFTER_THE_EVENT if tested[name].is_not_null().any()),
        assessment=assessment,
    )


def _find_column(survey: Survey, name: str) -> str:
    origin = survey.origins.get("buildings")
    headers = {column: column for column in survey.given["buildings"]}
    headers |= {header: column for column, header in origin.headers.items()} if origin else {}
    found = headers.get(name) or next(
        (c for header, c in headers.items() if fold(header) == fold(name)), None
    )
    if found is None:
        raise InputError(NO_COLUMN, name=name, close=", ".join(get_close_matches(name, headers, 5, 0)))
    return found


def _value_key(text: str) -> str:
    """So that 3 and 3.0 are one value, as are Severo and SEVERO, but C and C+ are two."""
    with suppress(ValueError):
        return str(float(text.replace(",", ".")))
    return fold(text) + "".join(sign for sign in text if sign in "+-<>")


def _outcome(cells: pl.Series, column: str, severe: Sequence[str]) -> pl.Series:
    keys = {
        cell: _value_key(cell) for cell in cells.drop_nulls().unique().sort() if fold(cell) not in _UNKNOWN
    }
    choices = BUILDING_FIELDS[column].choices if column in BUILDING_FIELDS else ()
    codes = {fold(name): c.code for c in choices for name in (c.code, c.label.en, c.label.es, *c.aliases)}
    wanted = {_value_key(codes.get(fold(value), value)): value for value in severe}
    for key, value in wanted.items():
        if key not in keys.values():
            raise InputError(NO_SUCH_VALUE, value=value, name=column, values=", ".join(list(keys)[:20]))
    verdicts = {cell: key in wanted for cell, key in keys.items()}
    return cells.replace_strict(verdicts, default=None, return_dtype=pl.Boolean)


def _scored(buildings: pl.DataFrame) -> dict[str, pl.DataFrame]:
    """By method: the score, whether it flags the building, its band and its index, where it ran."""
    scored = {
        key: buildings.filter(method.status == "assessed").select(
            score=method.severity,
            flagged=method.level == "high",
            band=named(band(exact(3 * method.severity), (1, 2)), ("low", "medium", "high")).cast(pl.String),
            index=pl.col(method.index),
            severe="_severe",
        )
        for key, method in METHODS.items()
    }
    # Ids only break ties in the list, and their order may follow the damage: ties stay ties here.
    order = pl.struct(
        -pl.col("priority").to_physical().cast(pl.Int8), pl.col("score", "occupants").fill_null(-1)
    )
    scored[RANKING] = buildings.select(
        score=order.rank("dense").cast(pl.Float64),
        flagged=pl.col("priority") <= "high",
        band=pl.col("priority").cast(pl.String),
        index="score",
        severe="_severe",
    )
    return scored


def _chances(known: pl.DataFrame) -> pl.DataFrame:
    """Like `_scored`, for chances of heavy damage. One of a half or more flags the building."""
    edges = [round(100 * edge) for edge in (0, *_CHANCE_EDGES, 1)]
    labels = [f"{low}–{high} %" for low, high in pairwise(edges)]
    chance = pl.col("score")
    return known.with_columns(
        flagged=chance >= 0.5, band=named(band(chance, _CHANCE_EDGES), labels).cast(pl.String), index=chance
    )


def _calibration(chances: pl.DataFrame | None) -> pl.DataFrame:
    schema = {"band": pl.String, "score": pl.Float64, "severe": pl.Boolean}
    return (
        (pl.DataFrame(schema=schema) if chances is None else chances)
        .group_by("band")
        .agg(n=pl.len(), predicted=pl.col("score").mean().round(4), observed=pl.col("severe").mean().round(4))
        .sort("predicted")
    )


def _summary(key: str, frame: pl.DataFrame) -> dict[str, object]:
    score, severe, flagged = (frame[name].to_numpy() for name in ("score", "severe", "flagged"))
    low, high = roc.auc_interval(score, severe)
    return {
        "method": key,
        "n": frame.height,
        "auc": round(roc.auc(score, severe), 4),
        "auc_low": round(low, 4),
        "auc_high": round(high, 4),
        "recall": round(float(flagged[severe].mean()), 4),
        "precision": round(float(severe[flagged].mean()), 4) if flagged.any() else None,
        "n_severe": int(severe.sum()),
        "n_flagged": int(flagged.sum()),
        "predicted_share": round(float(score.mean()), 4) if key == RISK else None,
        "brier": round(float(((score - severe) ** 2).mean()), 4) if key == RISK else None,
        # What giving every building the observed share would score, which no forecast knows beforehand.
        "brier_flat": round(float(severe.var()), 4) if key == RISK else None,
    }


def _bands(key: str, frame: pl.DataFrame) -> pl.DataFrame:
    return (
        frame.sort("score", descending=True)
        .group_by("band", maintain_order=True)
        .agg(
            index_min=pl.col("index").min().round(4),
            index_max=pl.col("index").max().round(4),
            n=pl.len(),
            n_severe=pl.col("severe").sum(),
            severe_rate=pl.col("severe").mean().round(4),
        )
        .select(pl.lit(key).alias("method"), pl.all())
    )


def _gains(key: str, frame: pl.DataFrame) -> pl.DataFrame:
    found = roc.share_found(frame["score"].to_numpy(), frame["severe"].to_numpy(), _SHARES)
    return pl.DataFrame({"method": key, "share_inspected": _SHARES.round(2), "share_found": found.round(4)})
