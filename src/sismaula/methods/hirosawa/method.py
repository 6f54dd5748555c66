"""Hirosawa's first-level evaluation of concrete buildings (PAHO 2004; Collantes)."""

from __future__ import annotations

from dataclasses import replace

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.methods.base import Check, Method, Need, Remark, Tables, made_for, ranged, with_range
from sismaula.methods.hirosawa.factors import SD_ITEMS, T_ITEMS, add_factors
from sismaula.methods.hirosawa.storeys import add_basic_index, weakest_storeys
from sismaula.methods.hirosawa.working import E0, IS, SOURCE, working
from sismaula.methods.scale import exact, level, severity
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, attach, message
from sismaula.survey.field import Field
from sismaula.survey.systems import CONCRETE

BASIC_DEMAND = 0.8  # Japan's first-level Eso, which stands for an elastic plateau of 1.0 g.
SLOPE_FACTOR = 1.1
LOW_FROM, MEDIUM_FROM = 1.0, 0.5
#: Collantes compares Peru's spectrum reduced by R = 8 with Japan's base shear coefficient.
PUBLISHED_REDUCTION, JAPAN_BASE_SHEAR = 8, 0.2
_APPLIES = made_for(*CONCRETE)
_WEIGHT = Field("hirosawa_weight_kn", "number", Text("Weight carried", "Peso soportado"), unit="kN")
_RATIO = Text.same("Is / Iso")


def _required_index(settings: Settings) -> pl.Expr:
    demand = pl.col("site_plateau_g")
    if settings.as_published:
        demand = demand / PUBLISHED_REDUCTION / JAPAN_BASE_SHEAR
    return pl.coalesce("hirosawa_iso", BASIC_DEMAND * pl.col("_hirosawa_g") * demand)


def compute(tables: Tables, settings: Settings) -> Tables:
    storeys = add_basic_index(tables.storeys, tables.buildings)
    sd, t, iso = pl.col("hirosawa_sd"), pl.col("hirosawa_t"), pl.col("hirosawa_iso")

    def ratio(e0: str, end: str = "") -> pl.Expr:
        factor = pl.col(f"_hirosawa_sd_{end}") * pl.col(f"_hirosawa_t_{end}") if end else sd * t
        return exact(pl.col(e0) * factor / iso)

    ranking = ratio("_hirosawa_e0_ranking")
    may_fall_short = (ratio("_hirosawa_e0_ranking", "min") < LOW_FROM) | pl.col("_hirosawa_gaps")
    buildings = (
        attach(tables.buildings, weakest_storeys(storeys))
        .pipe(add_factors)
        .with_columns(_hirosawa_g=pl.when(answered("sloping_site", "no")).then(1.0).otherwise(SLOPE_FACTOR))
        .with_columns(hirosawa_iso=_required_index(settings))
        .with_columns(
            hirosawa_is=pl.col("_hirosawa_e0") * sd * t,
            hirosawa_ratio=ratio("_hirosawa_e0"),
            hirosawa_ratio_min=ratio("_hirosawa_e0", "min"),
            hirosawa_ratio_max=ratio("_hirosawa_e0", "max"),
            hirosawa_not_assessed=pl.when(~pl.col("_hirosawa_x"))
            .then(pl.lit("x"))
            .when(~pl.col("_hirosawa_y"))
            .then(pl.lit("y")),
            hirosawa_level=level(high=ranking < MEDIUM_FROM, medium=may_fall_short),
            _hirosawa_severity=severity(ranking, LOW_FROM, MEDIUM_FROM, worst=0),
        )
    )
    factored = pl.all_horizontal(
        pl.sum_horizontal(n.blank.values()) <= n.spare for n in _item_needs(settings)
    )
    shared = buildings.select("_building", iso, _applies=_APPLIES, _factor=pl.when(factored).then(sd * t))
    storeys = (
        attach(storeys, shared)
        .with_columns(hirosawa_is=pl.col("hirosawa_e0") * pl.col("_factor"))
        .with_columns(hirosawa_ratio=pl.col("hirosawa_is") / iso)
        .with_columns(pl.when("_applies").then(f.name).alias(f.name) for f in METHOD.storey_outputs)
    )
    return replace(tables, buildings=buildings, storeys=storeys)


def _item_needs(settings: Settings) -> list[Need]:
    return [
        Need(
            {i: pl.col(f"_hirosawa_{i}").is_null() & pl.col(f"_given_{index}").is_null() for i in items},
            spare=settings.blanks_allowed(len(items)),
        )
        for index, items in (("hirosawa_sd", SD_ITEMS), ("hirosawa_t", T_ITEMS))
    ]


def needs(settings: Settings) -> list[Need]:
    no_masonry = pl.col("_hirosawa_masonry").fill_null(False) & pl.col("masonry_shear_strength_mpa").is_null()
    listed = (pl.col("_hirosawa_listed_x") | pl.col("_hirosawa_listed_y")).fill_null(False)
    complete = pl.col("_hirosawa_x") | pl.col("_hirosawa_y")
    return [
        Need({"storeys_table": ~listed}, effort=6),
        Need.all_of("concrete_strength_mpa"),
        Need({"masonry_shear_strength_mpa": no_masonry & ~complete}),
        Need.site(pl.col("hirosawa_iso").is_null()),
        *_item_needs(settings),
        Need({"other_direction": pl.col("_hirosawa_listed_x") != pl.col("_hirosawa_listed_y")}, spare=1),
    ]


def summary(lang: Lang) -> pl.Expr:
    weakest = message(
        Text(
            "storey {storey} has {ratio} of the strength required in {direction}",
            "el piso {storey} tiene {ratio} de la resistencia exigida en el eje {direction}",
        ),
        lang,
        ratio=with_range("hirosawa_ratio", 0, lang, scale=100, unit=" %"),
        storey=pl.col("hirosawa_storey"),
        direction=pl.col("hirosawa_direction"),
    )
    gap = Text("; direction {d} was not assessed", "; no se evaluó el eje {d}")
    partly = pl.lit(Text(" in full, so it cannot be low", " completo, así que no puede ser baja")(lang))
    missing = pl.concat_str(
        message(gap, lang, d=pl.col("hirosawa_not_assessed")),
        pl.when("_hirosawa_gaps", pl.col("hirosawa_level") == "medium").then(partly).otherwise(pl.lit("")),
    )
    return pl.concat_str(weakest, missing, ignore_nulls=True)


METHOD = Method(
    key="hirosawa",
    prefix="hirosawa",
    name=Text.same("Hirosawa"),
    source=SOURCE,
    applies=_APPLIES,
    inputs=(
        "storeys_table",
        "storeys",
        "concrete_strength_mpa",
        "masonry_shear_strength_mpa",
        "admin_code",
        "sloping_site",
        "hirosawa_sd",
        "hirosawa_t",
        "hirosawa_iso",
        *SD_ITEMS,
        *T_ITEMS,
        "plan_length_m",
        "plan_width_m",
    ),
    outputs=(
        *ranged("hirosawa_ratio", _RATIO),
        IS,
        *(BUILDING_FIELDS[name] for name in ("hirosawa_iso", "hirosawa_sd", "hirosawa_t")),
        Field("hirosawa_storey", "integer", Text("Weakest storey", "Piso más débil")),
        Field("hirosawa_direction", "text", Text("Weakest direction", "Dirección más débil")),
        Field("hirosawa_not_assessed", "text", Text("Direction not assessed", "Dirección no evaluada")),
    ),
    storey_outputs=(
        E0,
        IS,
        BUILDING_FIELDS["hirosawa_iso"],
        Field("hirosawa_ratio", "number", _RATIO),
        _WEIGHT,
    ),
    index="hirosawa_ratio",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    drivers=(
        Remark(
            pl.col("_hirosawa_e0") < pl.col("hirosawa_iso"),
            Text("too few columns and walls for its weight", "pocas columnas y muros para su peso"),
        ),
        Remark(
            (pl.col("_hirosawa_short_m2") > 0) | answered("short_columns", "yes"),
            Text("short columns", "columnas cortas"),
        ),
        Remark(pl.col("_hirosawa_t_max") < 1, Text("deterioration", "deterioro")),
        Remark(pl.col("_hirosawa_sd_max") < 1, Text("irregular layout", "configuración irregular")),
    ),
    notes=(
        Remark(
            pl.col("_hirosawa_gaps"),
            Text("Some storeys could not be assessed.", "Algunos pisos no se pudieron evaluar."),
        ),
        Remark(
            pl.col("_hirosawa_blank_kind"),
            Text(
                "Kinds of element left blank count as absent.",
                "Los elementos en blanco cuentan como ausentes.",
            ),
        ),
        Remark(
            answered("short_columns", "yes") & (pl.col("_hirosawa_short_m2") == 0),
            Text(
                "It has short columns, but the storeys list none.",
                "Tiene columnas cortas, pero la lista de pisos no las incluye.",
            ),
        ),
        Remark(
            pl.col("_hirosawa_e0_ranking") < pl.col("_hirosawa_e0") - 1e-9,
            Text(
                "Short columns raise this index, so it is ranked as if they were slender.",
                "Las columnas cortas suben este índice, así que se ordena como si fueran esbeltas.",
            ),
        ),
        Remark(
            pl.col("_hirosawa_recalled"),
            Text(
                "The strengths of walls and short columns are recalled, not verified.",
                "Las resistencias de muros y columnas cortas son de memoria, sin verificar.",
            ),
        ),
        Remark(
            pl.col("_given_hirosawa_sd").is_null(),
            Text("The basement's factor in SD is recalled.", "El factor del sótano en SD es de memoria."),
        ),
        Remark(
            pl.col("sloping_site").is_null() & pl.col("_given_hirosawa_iso").is_null(),
            Text("A sloping site is assumed.", "Se supone terreno inclinado."),
        ),
    ),
    checks=(
        Check(
            pl.col("_repeated"),
            "storey",
            Text(
                "This storey and direction appear twice, so neither row is used. Keep one.",
                "Este piso y dirección aparecen dos veces y no se usa ninguna fila. Deje solo una.",
            ),
            "error",
            "storeys",
        ),
        Check(
            pl.col("_applies")
            & pl.col("hirosawa_weight_kn").is_null()
            & ~pl.col("_repeated")
            & ~pl.col("_invalid"),
            "storey",
            Text(
                "Not assessed. It needs its direction and an element's area, and a weight for it and for "
                "every storey above.",
                "No se evaluó. Necesita su dirección, el área de algún elemento y el peso de este piso y de "
                "todos los superiores.",
            ),
            table="storeys",
        ),
    ),
)
