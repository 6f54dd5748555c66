"""What the report shows when a building is opened: columns of text, and the sections that lay them out."""

from __future__ import annotations

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.options import Options
from sismaula.assessment.priority import leads
from sismaula.assessment.report import advice
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_words import times
from sismaula.i18n import Lang, Text
from sismaula.methods.base import STATUSES, Method
from sismaula.methods.registry import METHODS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import joined, labelled, message
from sismaula.survey.field import Field
from sismaula.writing.atlas import Card, Section

BY_METHOD = Text("What each method says", "Qué dice cada método")
RISK = Text("Risk", "Riesgo")
ASSUMED = Text("Assumptions and limits", "Supuestos y límites")
_LEADS = {
    False: Text("sets the priority", "fija la prioridad"),
    True: Text("best suited", "el más adecuado"),
}
DIFFERS = Text("disagrees", "discrepa")
WEAK_POINTS = Text("Weak points", "Puntos débiles")
BLANKS = Text("Left blank", "En blanco")
_MISSING = Text("What the other methods lack", "Qué les falta a los otros métodos")
_ABOUT = Text("Building and site", "Edificio y sitio")
_SCORE = Text(
    "{score}, from this method's result on a scale of 0 to 1",
    "{score}, según el resultado de este método en una escala de 0 a 1",
)
_SCALED_SCORE = Text(
    "{score}: this method's result on a scale of 0 to 1 ({severity}), times the site's PGA over the "
    "reference ({pga} g / {reference} g)",
    "{score}: el resultado de este método en una escala de 0 a 1 ({severity}), por la PGA del sitio sobre la "
    "de referencia ({pga} g / {reference} g)",
)
_RATIO = Text("{ratio} (from {low} to {high})", "{ratio} (entre {low} y {high})")
_RISK_FACTS = tuple(results.RESULT_FIELDS[name] for name in ("risk_basis", "capacity_pga_g"))
_FACTS = tuple(
    (BUILDING_FIELDS | results.RESULT_FIELDS)[name]
    for name in ("structural_system", "storeys", "year_built", "site_code", "site_soil", "site_pga_g")
)
_UNFIT = tuple(status for status in STATUSES if status.code in ("out_of_range", "not_applicable"))


def detail_columns(assessment: Assessment, buildings: pl.DataFrame) -> pl.DataFrame:
    """The columns that `detail_sections` names, for these rows of ``assessment.tables.buildings``."""
    lang = assessment.lang
    ratio = message(
        _RATIO,
        lang,
        **{
            end: times(pl.col(f"risk_ratio{name}"))
            for end, name in (("ratio", ""), ("low", "_min"), ("high", "_max"))
        },
    )
    unfit = {
        status.code: joined(
            (pl.when(m.status == status.code).then(pl.lit(m.name(lang))) for m in METHODS.values()), ", "
        )
        for status in _UNFIT
    }
    return buildings.select(
        "next_step",
        "detailed_level",
        *(column for m in METHODS.values() for column in _method_columns(m, assessment.options, lang)),
        *(_shown(field, lang).alias(f"shown_{field.name}") for field in (*_RISK_FACTS, *_FACTS)),
        assumed="_general_notes",
        detailed_flag=pl.when(pl.col("lead_method") == results.DETAILED).then(
            pl.lit(leading(assessment.options)(lang))
        ),
        shown_ratio=ratio,
        **unfit,
    ).hstack(advice.advice(assessment, buildings))


def _shown(field: Field, lang: Lang) -> pl.Expr:
    if field.kind == "choice":
        return labelled(field, lang)
    if field.kind == "number":
        return (
            pl.col(field.name).round(2 if field in _RISK_FACTS else 3).cast(pl.String).str.strip_suffix(".0")
        )
    return pl.col(field.name)


def leading(options: Options) -> Text:
    """What is said of the lead method."""
    return _LEADS[options.by_risk]


def _method_columns(method: Method, options: Options, lang: Lang) -> list[pl.Expr]:
    def own(name: str) -> pl.Expr:
        return pl.col(f"_{method.prefix}_{name}")

    ran, score = method.status == "assessed", pl.col("score").round(2)
    scaled = message(
        _SCALED_SCORE,
        lang,
        score=score,
        severity=method.severity.round(2),
        pga=pl.col("site_pga_g").round(3),
        reference=f"{options.policy['priority']['reference_pga_g']:g}",
    )
    columns = {
        "level": method.level,
        "flag": pl.when(leads(method))
        .then(pl.lit(leading(options)(lang)))
        .when(method.level != pl.col("_lead_level"))
        .then(pl.lit(DIFFERS(lang))),
        "summary": own("summary").str.head(1).str.to_uppercase() + own("summary").str.slice(1) + ".",
        "drivers": own("drivers"),
        "first": pl.when(leads(method)).then(pl.lit("1")),
        "score": pl.when(leads(method), not options.by_risk).then(
            pl.coalesce(pl.when(method.site_blind).then(scaled), message(_SCORE, lang, score=score))
        ),
        "blanks": pl.when(ran).then(own("blank_labels")),
        "notes": pl.when(ran).then(own("notes")),
        "lacks": pl.when(method.status == "missing_data").then(own("fewest")),
    }
    return [column.alias(f"{method.prefix}_{name}") for name, column in columns.items()]


def detail_sections(lang: Lang) -> list[Section]:
    study = results.LEAD_METHOD.choice_label(results.DETAILED)(lang)
    lacking = [(m.name(lang), f"{m.prefix}_lacks") for m in METHODS.values()]
    return [
        Section(results.NEXT_STEP.label(lang), cards=[Card("", [("", "next_step")])]),
        Section(
            RISK(lang),
            facts=[
                (results.RISK_RATIO.label(lang), "shown_ratio"),
                *((f.heading(lang), f"shown_{f.name}") for f in _RISK_FACTS),
            ],
        ),
        Section(
            advice.TITLE(lang), cards=[Card("", [("", name) for name in ("repairs", *advice.SENTENCES)])]
        ),
        Section(
            BY_METHOD(lang),
            cards=[
                Card(study, [], "detailed_level", "detailed_flag"),
                *(_method_card(method, lang) for method in METHODS.values()),
            ],
        ),
        Section(_MISSING(lang), cards=[Card("", [*lacking, *((s.label(lang), s.code) for s in _UNFIT)])]),
        Section(
            _ABOUT(lang),
            facts=[(field.heading(lang), f"shown_{field.name}") for field in _FACTS],
            cards=[Card("", [(ASSUMED(lang), "assumed")])],
        ),
    ]


def _method_card(method: Method, lang: Lang) -> Card:
    labels = {
        "summary": Text.same(""),
        "drivers": WEAK_POINTS,
        "score": results.SCORE.label,
        "blanks": BLANKS,
        "notes": ASSUMED,
    }
    prefix = method.prefix
    lines = [(label(lang), f"{prefix}_{name}") for name, label in labels.items()]
    return Card(method.name(lang), lines, f"{prefix}_level", f"{prefix}_flag", first=f"{prefix}_first")
