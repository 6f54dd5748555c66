"""What would help most, in words, for the report and the calculation sheet."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.repairs import REPAIRS, TOGETHER, repair_effects, walls_needed
from sismaula.assessment.result import Assessment
from sismaula.assessment.risk_words import times
from sismaula.i18n import Lang, Text
from sismaula.methods.base import lower_first
from sismaula.survey.columns import joined, message

TITLE = Text("What would help most", "Qué ayudaría más")
WALL_THICKNESS_M = 0.2
#: The columns of `advice` that hold sentences, in reading order, after the list in ``repairs``.
SENTENCES = ("no_effect", "together", "wall", "caveat")
_ALL = Text("With all these repairs", "Con todas estas obras")
_EFFECT = Text(
    "{work}: {percent} % less risk (from {before} to {after} times a new school's).",
    "{work}: {percent} % menos riesgo (de {before} a {after} veces el de una escuela nueva).",
)
_NO_EFFECT = Text(
    "Also worth doing, though alone they do not change this result: {repairs}.",
    "También conviene, aunque por separado no cambia este resultado: {repairs}.",
)
_WALL = Text(
    "To leave the Priority Index's severe band it needs more concrete wall section at the ground floor: "
    "{amounts}.",
    "Para salir de la franja severa del Índice Prioritario necesita más sección de muros de concreto en el "
    "primer piso: {amounts}.",
)
_AMOUNT = Text(
    "{area} m² in {d} ({length} m of wall 20 cm thick)", "{area} m² en {d} ({length} m de muro de 20 cm)"
)
_CAVEAT = Text(
    "These figures come from the risk scale, with assumed effects for each work. They are not a design: an "
    "engineer must decide on the work.",
    "Estas cifras salen de la escala de riesgo, con efectos supuestos para cada obra. No son un diseño: la "
    "obra debe definirla un ingeniero.",
)


def advice(assessment: Assessment, buildings: pl.DataFrame) -> pl.DataFrame:
    """For these rows of ``assessment.tables.buildings``: ``repairs``, one a line, and the `SENTENCES`."""
    lang, arguments = assessment.lang, (assessment.inputs, buildings, assessment.options)
    repairs = _repairs(repair_effects(*arguments), lang)
    walls = walls_needed(*arguments).select("_building", wall=_wall(lang))
    something = pl.any_horizontal(pl.col("repairs", "together", "wall").is_not_null())
    return (
        buildings.select("_building")
        .join(repairs, on="_building", how="left", maintain_order="left")
        .join(walls, on="_building", how="left", maintain_order="left")
        .with_columns(caveat=pl.when(something).then(pl.lit(_CAVEAT(lang))))
        .select("repairs", *SENTENCES)
    )


def _repairs(effects: pl.DataFrame, lang: Lang) -> pl.DataFrame:
    repair, helps = pl.col("repair"), pl.col("helps")
    names = {key: r.label for key, r in REPAIRS.items()} | {TOGETHER: _ALL}
    before, after = pl.col("risk_ratio"), pl.col("risk_ratio_after")
    name = repair.replace_strict({key: text(lang) for key, text in names.items()}, return_dtype=pl.String)
    lowered = {key: lower_first(text)(lang) for key, text in names.items()}
    fall = (5 * (20 * (1 - after / before)).round()).clip(5).cast(pl.Int64)
    percent = (
        pl.when(fall > 95)
        .then(pl.lit(Text("over 95", "más de 95")(lang)))
        .otherwise(message(Text("about {n}", "cerca de {n}"), lang, n=fall))
    )
    line = message(_EFFECT, lang, work=name, percent=percent, before=times(before), after=times(after))
    alone = repair != TOGETHER
    return (
        effects.select(
            "_building",
            repairs=pl.when(alone & helps).then(line),
            together=pl.when(~alone & helps).then(line),
            no_effect=pl.when(alone & ~helps).then(repair.replace_strict(lowered, return_dtype=pl.String)),
        )
        .group_by("_building")
        .agg("repairs", "together", "no_effect")
        .select(
            "_building",
            pl.col("repairs", "together").list.join("\n").replace("", None),
            no_effect=message(
                _NO_EFFECT, lang, repairs=pl.col("no_effect").list.join(", ").replace("", None)
            ),
        )
    )


def _wall(lang: Lang) -> pl.Expr:
    def amount(d: str) -> pl.Expr:
        area = pl.col(f"add_{d}_m2")
        length = (area / WALL_THICKNESS_M).round(2)
        return pl.when(area > 0).then(message(_AMOUNT, lang, area=area, d=d, length=length))

    return message(_WALL, lang, amounts=joined(map(amount, "xy"), Text(" and ", " y ")(lang)))
