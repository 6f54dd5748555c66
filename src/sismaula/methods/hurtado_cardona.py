"""Ductility demand of low masonry buildings (Hurtado and Cardona 1990, as in Castaño and Gallego 2022)."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.methods.base import Case, Method, Need, Remark, Tables, made_for
from sismaula.methods.benedetti_petrini.measurements import (
    STRENGTH_INPUTS,
    smaller_wall_area_m2,
    storey_weight_kpa,
)
from sismaula.methods.scale import band, exact, level, named, severity
from sismaula.methods.settings import Settings
from sismaula.survey.columns import answered, labelled, message
from sismaula.survey.field import Field, choice
from sismaula.survey.systems import MASONRY
from sismaula.working import Step, figure, quantity

CONFINED_DUCTILITY = 1.5
DAMAGE_FROM = (0.5, 0.75, 1.0, 1.5, 2.0)
MEDIUM_FROM, HIGH_FROM = DAMAGE_FROM[1:3]
DAMAGE = Field(
    "hc_damage",
    "choice",
    Text("Damage expected by Hurtado-Cardona", "Daño esperado según Hurtado-Cardona"),
    choices=(
        choice("none", "None", "Ninguno"),
        choice("minor", "Minor", "Menor"),
        choice("moderate", "Moderate", "Moderado"),
        choice("major", "Major", "Mayor"),
        choice("total", "Total", "Total"),
        choice("collapse", "Collapse", "Colapso"),
    ),
)
_RESISTANCE = Field(
    "hc_resistance", "number", Text("Resisting coefficient CSR", "Coeficiente resistente CSR")
)
_RATIO = Field(
    "hc_ratio", "number", Text("Ductility demand over capacity", "Demanda sobre capacidad de ductilidad")
)
_SOURCE = "Hurtado & Cardona 1990; Castaño & Gallego 2022"


def compute(tables: Tables, settings: Settings) -> Tables:
    from_storeys = storey_weight_kpa() * pl.col("footprint_area_m2") * pl.col("storeys")
    shear_kn = smaller_wall_area_m2() * 1000 * pl.col("masonry_shear_strength_mpa")
    confined = answered("structural_system", "confined_masonry")
    ratio = pl.col("_hc_ratio")
    return tables.with_buildings(
        tables.buildings.with_columns(
            _hc_weight_kn=pl.coalesce("building_weight_kn", from_storeys),
            _hc_capacity=pl.when(confined).then(CONFINED_DUCTILITY).otherwise(1.0),
        )
        .with_columns(hc_resistance=(shear_kn / pl.col("_hc_weight_kn")).fill_nan(0))
        .with_columns(
            _hc_ratio=exact(pl.col("site_plateau_g") / pl.col("hc_resistance") / pl.col("_hc_capacity"))
        )
        .with_columns(
            hc_ratio=pl.when(ratio.is_finite()).then(ratio),  # No wall in one direction: collapse, no ratio.
            hc_damage=named(band(ratio, DAMAGE_FROM), DAMAGE.codes),
            hc_level=level(high=ratio >= HIGH_FROM, medium=ratio >= MEDIUM_FROM),
            _hc_severity=severity(ratio, MEDIUM_FROM, HIGH_FROM, best=0),
        )
    )


def needs(settings: Settings) -> list[Need]:
    weight = Need({"building_weight_kn": pl.col("_hc_weight_kn").is_null()})
    return [Need.all_of(*STRENGTH_INPUTS[:3]), weight, Need.site(pl.col("site_plateau_g").is_null())]


def summary(lang: Lang) -> pl.Expr:
    return message(
        Text(
            "demand is {ratio} times the capacity, expected damage: {damage}",
            "la demanda es {ratio} veces la capacidad, daño esperado: {damage}",
        ),
        lang,
        ratio=pl.col("hc_ratio").round(2).cast(pl.String).fill_null("∞"),
        damage=labelled(DAMAGE, lang, lower=True),
    )


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    ratio = "∞" if b["hc_ratio"] is None else figure(b["hc_ratio"])
    return [
        Step(
            _RESISTANCE.label,
            "CSR = min(Ax, Ay) v / W",
            f"min({figure(b['masonry_wall_x_m2'])}, {figure(b['masonry_wall_y_m2'])})"
            f" × {figure(1000 * b['masonry_shear_strength_mpa'])} / {figure(b['_hc_weight_kn'])}",
            quantity(b["hc_resistance"]),
            _SOURCE,
        ),
        Step(
            _RATIO.label,
            "DD / CD = Sa / CSR / CD",
            f"{figure(b['site_plateau_g'])} / {figure(b['hc_resistance'])} / {b['_hc_capacity']}",
            Text.same(ratio),
        ),
        Step(
            Text("Expected damage", "Daño esperado"),
            "< 0.5 | < 0.75 | < 1 | < 1.5 | < 2 | ≥ 2",
            ratio,
            DAMAGE.choice_label(b["hc_damage"]),
        ),
    ]


_WEAK = pl.col("_hc_ratio") >= MEDIUM_FROM
METHOD = Method(
    key="hurtado_cardona",
    prefix="hc",
    name=Text.same("Hurtado-Cardona"),
    source=_SOURCE,
    applies=made_for(*MASONRY),
    max_storeys=2,
    inputs=(*STRENGTH_INPUTS, "building_weight_kn", "structural_system", "admin_code"),
    outputs=(_RESISTANCE, _RATIO, DAMAGE),
    index="hc_ratio",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    drivers=[
        Remark(
            _WEAK & (pl.col(f"masonry_wall_{d}_m2") == smaller_wall_area_m2()),
            Text("too little wall in {d}", "poco muro en el eje {d}").fill(d=d),
        )
        for d in "xy"
    ],
    notes=(
        Remark(
            pl.col("storeys").is_null(),
            Text("Taken to have one or two storeys.", "Se supone de uno o dos pisos."),
        ),
        Remark(
            pl.col("building_weight_kn").is_null(),
            Text("Weight estimated from walls and floors.", "Peso estimado con muros y entrepisos."),
        ),
    ),
)
