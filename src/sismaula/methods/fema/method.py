"""Rapid visual screening, level 1: FEMA 154 (2002) and FEMA P-154 (2015)."""

from __future__ import annotations

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.methods.base import Case, Check, Method, Need, Remark, Tables, ranged, with_range
from sismaula.methods.fema import score_sheets as sheets
from sismaula.methods.fema.scores import TERMS, add_context, lowest_scores
from sismaula.methods.scale import level, severity
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, attach, bitmask, chosen, message
from sismaula.survey.field import Field
from sismaula.working import Step, figure, quantity

LOWEST_SCORE = -2.5  # Below every score that either edition can give.
_SOIL = pl.col("_fema_soil")
_UNSCORED = pl.col("fema_score").is_null()
_TRIGGERS = (
    Remark(_SOIL == "F", Text("soil F", "suelo F")),
    Remark(answered("pounding", "yes"), Text("pounding", "golpeteo")),
    Remark(answered("geologic_hazard", "yes"), Text("geologic hazard", "amenaza geológica")),
    Remark(
        answered("significant_damage", "yes")
        | answered("wall_damage", "severe")
        | answered("roof_damage", "severe")
        | answered("placard", "yellow", "red"),
        Text("significant damage", "daño importante"),
    ),
    Remark(_UNSCORED, Text("a building type with no score", "un tipo de edificio sin puntaje")),
)


def compute(tables: Tables, settings: Settings) -> Tables:
    buildings = add_context(tables.buildings, settings)
    triggers = [remark.when for remark in _TRIGGERS]
    ranking = pl.col("_fema_ranking")
    return tables.with_buildings(
        attach(buildings, lowest_scores(buildings))
        .with_columns(
            _fema_triggers=bitmask(triggers),
            fema_collapse_probability=(10.0 ** -pl.col("fema_score")).clip(upper_bound=1),
            fema_detailed_evaluation=pl.any_horizontal(
                pl.col("_fema_worst") < settings.fema_cutoff, *triggers
            ),
        )
        .with_columns(
            fema_level=level(
                high=ranking < settings.fema_high_below, medium=pl.col("fema_detailed_evaluation")
            ),
            _fema_severity=severity(
                ranking, settings.fema_cutoff, settings.fema_high_below, worst=LOWEST_SCORE
            ).fill_null(0.5),
        )
    )


def needs(settings: Settings) -> list[Need]:
    optional = {
        "vertical_irregularity": pl.col("_fema_vertical_answer").is_null(),
        "plan_irregularity": pl.col("plan_irregularity").is_null(),
        "year_built": pl.col("year_built").is_null() & pl.col("fema_era").is_null(),
    }
    kind = Need({"structural_system": pl.col("structural_system").is_null() & pl.col("fema_type").is_null()})
    return [kind, Need.site(pl.col("fema_region").is_null()), Need(optional, spare=len(optional))]


def summary(lang: Lang) -> pl.Expr:
    scored = message(
        Text("score {score} as type {kind}", "puntaje {score} como tipo {kind}"),
        lang,
        score=with_range("fema_score", 2, lang),
        kind=pl.col("fema_scored_type"),
    )
    unscored = pl.lit(Text("no score", "sin puntaje")(lang))
    advice = pl.lit(Text(", detailed evaluation needed", ", requiere evaluación detallada")(lang))
    return pl.concat_str(
        pl.coalesce(scored, unscored), pl.when("fema_detailed_evaluation").then(advice).otherwise(pl.lit(""))
    )


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    source = "FEMA 154 (2002)" if b["_fema_edition"] == 2002 else "FEMA P-154 (2015)"
    region = BUILDING_FIELDS["fema_region"]
    from_site = b["_given_fema_region"] is None
    steps = [
        Step(
            region.label,
            "Ss = 1.5 Sa(0.2 s); S1 = 1.5 Sa(1 s)" if from_site else "",
            f"Ss = {figure(b['fema_ss_g'])} g; S1 = {figure(b['fema_s1_g'])} g" if from_site else "",
            region.choice_label(b["fema_region"]),
            source,
        )
    ]
    if b["fema_score"] is not None:
        about = {
            "basic": Text.same(b["fema_scored_type"]),
            "soil": Text.same(b["_fema_soil"]),
            "era": BUILDING_FIELDS["fema_era"].choice_label(b["_fema_era"]),
        }
        values = {t: (b[f"_fema_{t}_lo"], b.get(f"_fema_{t}_hi", b[f"_fema_{t}_lo"])) for t in TERMS}
        for term, label in TERMS.items():
            title = Text.join([label, about[term]], ": ") if term in about else label
            shown = " … ".join(map(figure, sorted(set(values[term]))))
            steps.append(Step(title, "", "", Text.same(shown), source if term == "basic" else ""))
        sums = [" ".join(f"{pair[end]:+.1f}" for pair in values.values()).lstrip("+") for end in (0, 1)]
        if b["_fema_minimum"] is not None:
            sums = [f"max({terms}, {b['_fema_minimum']})" for terms in sums]
        steps += [
            Step(
                Text("Final score", "Puntaje final"),
                "S = Σ" if b["_fema_minimum"] is None else "S = max(Σ, Smin)",
                sums[0] if sums[0] == sums[1] else f"[({sums[0]}) + ({sums[1]})] / 2",
                quantity(b["fema_score"]),
            ),
            Step(
                _COLLAPSE.label,
                "P = 10^(−S)",
                f"min(1, 10^({figure(-b['fema_score'])}))",
                quantity(b["fema_collapse_probability"], digits=2),
            ),
        ]
    verdict = Text("Yes", "Sí") if b["fema_detailed_evaluation"] else Text.same("No")
    causes = [trigger.text for trigger in chosen(_TRIGGERS, b["_fema_triggers"])]
    title = Text.join([_DETAILED.label, Text.join(causes)], ": ") if causes else _DETAILED.label
    test = ("", "") if causes else (f"min S < {settings.fema_cutoff}", figure(b["_fema_worst"]))
    return [*steps, Step(title, *test, verdict)]


_COLLAPSE = Field(
    "fema_collapse_probability",
    "number",
    Text("Collapse probability in the maximum earthquake", "Probabilidad de colapso en el sismo máximo"),
)
_DETAILED = Field(
    "fema_detailed_evaluation", "boolean", Text("Detailed evaluation needed", "Requiere evaluación detallada")
)
_LOWER_REGION = pl.col("fema_region").to_physical() < pl.col("_fema_site_region").to_physical()
_LOWER_REGION_TEXT = Text(
    "The region given is lower than the site's, which makes the building look stronger than it is. "
    "Leave fema_region blank to use the site's.",
    "La región indicada es menor que la del sitio y hace ver el edificio más resistente de lo que es. "
    "Deje fema_region en blanco para usar la del sitio.",
)
_OTHER_MATERIAL = Text(
    "This FEMA type does not fit the structural system, and is used as given. Correct one of the two.",
    "Este tipo FEMA no corresponde al sistema estructural y se usa tal cual. Corrija uno de los dos.",
)
_HIDDEN_SHORT_COLUMNS = answered("short_columns", "yes") & answered(
    "vertical_irregularity", "none", "moderate"
)
_SHORT_COLUMNS_TEXT = Text(
    "It has short columns, which FEMA counts as a severe vertical irregularity, so they override this "
    "answer. If there are none, correct short_columns.",
    "Tiene columnas cortas, que para FEMA son una irregularidad severa en altura y prevalecen sobre esta "
    "respuesta. Si no las hay, corrija short_columns.",
)
METHOD = Method(
    key="fema",
    prefix="fema",
    name=Text.same("FEMA"),
    source="FEMA 154 (2002); FEMA P-154 (2015)",
    applies=pl.lit(True),
    inputs=(
        "structural_system",
        "fema_type",
        "fema_edition",
        "fema_region",
        "fema_era",
        "admin_code",
        "storeys",
        "year_built",
        "vertical_irregularity",
        "plan_irregularity",
        "short_columns",
        "site_class",
        "pounding",
        "geologic_hazard",
        "significant_damage",
        "wall_damage",
        "roof_damage",
        "placard",
    ),
    outputs=(
        *ranged("fema_score", Text("FEMA score", "Puntaje FEMA")),
        BUILDING_FIELDS["fema_region"],
        Field("fema_scored_type", "text", Text("FEMA type scored", "Tipo FEMA calificado")),
        Field("fema_ss_g", "number", Text.same("Ss"), unit="g"),
        Field("fema_s1_g", "number", Text.same("S1"), unit="g"),
        _COLLAPSE,
        _DETAILED,
    ),
    index="fema_score",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    drivers=(
        *_TRIGGERS,
        Remark(pl.col("_fema_vertical_hi") < 0, Text("vertical irregularity", "irregularidad en altura")),
        Remark(pl.col("_fema_plan_hi") < 0, Text("plan irregularity", "irregularidad en planta")),
        Remark(
            (pl.col("_fema_era_lo") < 0) & ~pl.col("_fema_era_assumed"),
            Text("built before any seismic code", "construido antes de toda norma sísmica"),
        ),
        Remark((_SOIL == "E") & ~pl.col("_fema_soil_assumed"), Text("soft soil", "suelo blando")),
    ),
    notes=(
        Remark(_LOWER_REGION, _LOWER_REGION_TEXT),
        Remark(sheets.type_conflicts(), _OTHER_MATERIAL),
        Remark(
            pl.col("fema_type").is_null() & ~_UNSCORED,
            Text("Type assumed from the structural system.", "Tipo supuesto según el sistema estructural."),
        ),
        Remark(
            pl.col("_fema_era_assumed"),
            Text("Taken as older than any code.", "Se toma como anterior a toda norma."),
        ),
        Remark(
            pl.col("_fema_soil_assumed") & (_SOIL == "D"),
            Text(
                "Unknown soil is D, by this method's own rule.",
                "El suelo desconocido es D, por regla de este método.",
            ),
        ),
        Remark(
            pl.col("_fema_soil_assumed") & (_SOIL == "E"),
            Text(
                "Unknown soil is E, by this method's own rule.",
                "El suelo desconocido es E, por regla de este método.",
            ),
        ),
        Remark(
            _HIDDEN_SHORT_COLUMNS,
            Text(
                "Its short columns count as a severe vertical irregularity, whatever that answer says.",
                "Sus columnas cortas cuentan como irregularidad severa en altura, diga lo que diga esa "
                "respuesta.",
            ),
        ),
        Remark(
            pl.col("_fema_ranking") < pl.col("fema_score"),
            Text(
                "It scores higher on soft soil than on soil D, so the score on D ranks it.",
                "Puntúa más en suelo blando que en suelo D, así que se ordena con el puntaje en D.",
            ),
        ),
        Remark(
            pl.col("_given_fema_region").is_null(),
            Text("The region thresholds are unverified.", "Los umbrales de región no están verificados."),
        ),
        Remark(
            pl.col("_fema_unverified"),
            Text("This row of the score table is unverified.", "Esta fila de puntajes no está verificada."),
        ),
    ),
    checks=(
        Check(_HIDDEN_SHORT_COLUMNS, "vertical_irregularity", _SHORT_COLUMNS_TEXT),
        Check(_LOWER_REGION, "fema_region", _LOWER_REGION_TEXT),
        Check(sheets.type_conflicts(), "fema_type", _OTHER_MATERIAL),
    ),
)
