"""The risk scale in plain words: what a building is, what is wrong with it, and what was assumed."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.options import Options
from sismaula.i18n import Lang, Text
from sismaula.methods.base import Check, Remark, input_label, lower_first
from sismaula.methods.scale import band
from sismaula.risk.classes import CLASSES, KIND_CONFLICT
from sismaula.risk.weak_points import WEAK_POINTS
from sismaula.survey.columns import bitmask, chosen, lookup, message, spelled

WEAK_POINTS_NAMED = 4
#: Higher ratios pile up more assumed factors than any survey has checked, so the words stop here.
BELIEVABLE_UP_TO = 200
#: NSR-10's zones, on the larger of Aa and Av. Other codes' coefficients are read on the same limits.
_ZONES_UP_TO_G = (0.10, 0.20)
_HAZARDS = (
    Text("low seismic hazard", "amenaza sísmica baja"),
    Text("intermediate seismic hazard", "amenaza sísmica intermedia"),
    Text("high seismic hazard", "amenaza sísmica alta"),
)
_NOT_KNOWN = Text("Structure not known", "Estructura desconocida")
_STOREYS = (Text("one storey", "un piso"), Text("{n} storeys", "{n} pisos"))
_WEAK = Text("Weak points: {points}.", "Puntos débiles: {points}.")
_TOO_WEAK = Text("too few columns or walls", "pocas columnas o muros")
_NO_CODE = Text("built with no seismic code", "construido sin norma sísmica")
_TIMES = Text("About {n} times the risk in a new school.", "Unas {n} veces el riesgo de una escuela nueva.")
_EXTREME = Text(
    "Over {n} times the risk in a new school.", "Más de {n} veces el riesgo de una escuela nueva."
)
_SAME = Text("About the same risk as a new school.", "Riesgo parecido al de una escuela nueva.")
_LESS = Text(
    "Less risk than a new school where the hazard is high.",
    "Menos riesgo que una escuela nueva en zona de amenaza alta.",
)
_UP_TO = Text(
    "{n} times the risk in a new school, and it could reach {high}",
    "{n} veces el riesgo de una escuela nueva, y podría llegar a {high}",
)
_GUESSED = Text("Going by how its area builds: {risk}.", "Según cómo se construye en la zona: {risk}.")
_BY_SCALE = Text("By its structure and site alone: {risk}.", "Solo por su estructura y su sitio: {risk}.")
_KIND_CONFLICT = Text(
    "The wall material does not fit the structural system, and the weaker is used. Correct one of the two.",
    "El material de los muros no corresponde al sistema estructural y se usa el más débil. Corrija uno.",
)
_DISAGREE = Text(
    "Answers disagree, and the worse counts: {points}.",
    "Hay respuestas que discrepan y cuenta la peor: {points}.",
)
_NO_SITE = pl.col("_mean_pga_g").is_null() & ~pl.col("_own_hazard")

RISK_NOTES = (
    Remark(
        pl.lit(True),
        Text(
            "The risk rests partly on assumed figures; yearly rates are uncertain tenfold.",
            "El riesgo usa cifras en parte supuestas; las tasas anuales son inciertas en diez veces.",
        ),
    ),
    Remark(KIND_CONFLICT, _KIND_CONFLICT),
    Remark(
        pl.col("_class").is_not_null()
        & pl.all_horizontal(pl.col("structural_system", "masonry_kind", "fema_type").is_null()),
        Text(
            "Taken as a concrete frame, from its measurements.",
            "Se toma como pórticos de concreto, por sus medidas.",
        ),
    ),
    Remark(
        pl.col("approximate_location"),
        Text("Approximate location: its town's seat.", "Ubicación aproximada: la cabecera municipal."),
    ),
    Remark(
        pl.col("approximate_place"),
        Text(
            "Approximate municipality and hazard: those of the nearest seat.",
            "Municipio y amenaza aproximados: los de la cabecera más cercana.",
        ),
    ),
    Remark(
        pl.col("occupants").is_null(),
        Text(
            "Its occupants are unknown, so its place in the list rests on an assumed number.",
            "Se desconocen sus ocupantes, así que su puesto usa un número supuesto.",
        ),
    ),
)


def risk_checks(options: Options) -> list[Check]:
    checks = [Check(KIND_CONFLICT, "masonry_kind", _KIND_CONFLICT)]
    if options.hazard_file:
        no_curve = Text(
            "No curve of --hazard is for this place or within 50 km, so the code's hazard is used. Check its "
            "place and coordinates.",
            "Ninguna curva de --hazard es de este lugar ni está a menos de 50 km; se usa la amenaza de la "
            "norma. Revise su lugar y sus coordenadas.",
        )
        checks.append(Check(~pl.col("_own_hazard"), "admin_code", no_curve))
    return checks


def times(ratio: pl.Expr) -> pl.Expr:
    """A risk ratio as text, to no more figures than it deserves, and never rounded up across ten."""
    step = pl.when(ratio < 20).then(1).when(ratio < 100).then(5).when(ratio < 300).then(10).otherwise(50)
    whole = (
        pl.when(ratio < 10).then(ratio.round().clip(upper_bound=9)).otherwise((ratio / step).round() * step)
    )
    return (
        pl.when(ratio < 0.1)
        .then(pl.lit("< 0.1"))
        .when(ratio < 3)
        .then(((10 * ratio).floor() / 10).round(1).cast(pl.String).str.strip_suffix(".0"))
        .otherwise(whole.cast(pl.Int64).cast(pl.String))
    )


def described(lang: Lang) -> pl.Expr:
    """What the building is, and where."""
    storeys = pl.col("storeys")
    zone = band(
        pl.coalesce(pl.max_horizontal("_aa", "_av", "_z"), "_mean_pga_g"),
        _ZONES_UP_TO_G,
        upper_inclusive=True,
    )
    hazard = (
        pl.when(_NO_SITE)
        .then(
            pl.lit(
                Text("site unknown, taken as high hazard", "sitio desconocido, tomado como de amenaza alta")(
                    lang
                )
            )
        )
        .when(~pl.col("_own_hazard"))
        .then(lookup(zone, (text(lang) for text in _HAZARDS), pl.String))
    )
    place = message(Text("in {place}", "en {place}"), lang, place=pl.col("municipality"))
    return pl.concat_str(
        lookup(pl.col("_class"), (c.label(lang) for c in CLASSES.values()), pl.String).fill_null(
            _NOT_KNOWN(lang)
        ),
        ", "
        + pl.when(storeys == 1)
        .then(pl.lit(_STOREYS[0](lang)))
        .otherwise(message(_STOREYS[1], lang, n=storeys.cast(pl.String).str.strip_suffix(".0"))),
        message(Text(", from {year}", ", de {year}"), lang, year=pl.col("year_built")),
        ", " + place,
        " (" + hazard + ")",
        pl.lit("."),
        ignore_nulls=True,
    )


def what_is_wrong(frame: pl.DataFrame, lang: Lang) -> pl.Expr:
    """The weightiest weak points. Low strength leads, and the lack of a code comes last."""
    texts = [_TOO_WEAK(lang), *(point.text(lang) for point in WEAK_POINTS.values()), _NO_CODE(lang)]
    no_code = (
        (pl.col("_design") == 0)
        & pl.col("_class").is_in([k for k, c in CLASSES.items() if c.family != "bearing"])
    ).fill_null(False)
    masks = frame.select(
        pl.col("_too_weak").cast(pl.UInt64)
        + 2 * pl.col("_weak_points")
        + no_code.cast(pl.UInt64) * (1 << len(texts) - 1)
    )
    points = spelled(
        first_bits(masks.to_series(), WEAK_POINTS_NAMED), lambda mask: "; ".join(chosen(texts, mask))
    )
    return message(_WEAK, lang, points=pl.lit(points))


def first_bits(masks: pl.Series, most: int) -> pl.Series:
    later = masks
    for _ in range(most):
        later = later & (later.clip(1) - 1)  # Clears the lowest bit.
    return masks - later


def how_risky(lang: Lang) -> pl.Expr:
    """Where a danger or a floor says more than the scale, the ratio is not allowed to reassure."""
    ratio = pl.col("risk_ratio")
    ranged = message(_UP_TO, lang, n=times(ratio), high=times(pl.col("risk_ratio_max")))
    return (
        pl.when(pl.col("_class").is_null(), pl.col("risk_basis") != "detailed")
        .then(message(_GUESSED, lang, risk=ranged))
        .when(pl.col("priority") < pl.col("_own_priority"), ratio < 10)
        .then(message(_BY_SCALE, lang, risk=ranged))
        .when(ratio < 0.7)
        .then(pl.lit(_LESS(lang)))
        .when(ratio < 1.5)
        .then(pl.lit(_SAME(lang)))
        .when(ratio > BELIEVABLE_UP_TO)
        .then(pl.lit(_EXTREME(lang, n=BELIEVABLE_UP_TO)))
        .otherwise(message(_TIMES, lang, n=times(ratio)))
    )


def worth_answering(frame: pl.DataFrame, lang: Lang) -> pl.Series:
    """The blank answers that would narrow the risk most."""
    basics = {"_class": "structural_system", "_design": "year_built", "storeys": "storeys"}
    asked = [*basics.values(), "column_area_m2", *(point.sources[0].name for point in WEAK_POINTS.values())]
    labels = [(label := input_label(name)(lang))[0].lower() + label[1:] for name in asked]
    first = bitmask([*(pl.col(name).is_null() for name in basics), pl.col("_to_measure")])
    masks = frame.select(first + (1 << len(basics) + 1) * pl.col("_open")).to_series()
    return spelled(masks, lambda mask: "; ".join(chosen(labels, mask)))


def disagreements(frame: pl.DataFrame, lang: Lang) -> pl.Expr:
    names = [lower_first(point.name)(lang) for point in WEAK_POINTS.values()]
    return message(
        _DISAGREE, lang, points=pl.lit(spelled(frame["_contradicted"], lambda m: ", ".join(chosen(names, m))))
    )
