"""Benedetti-Petrini vulnerability index, masonry and concrete forms (Castaño and Gallego 2022)."""

from __future__ import annotations

from functools import cache

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.methods import weak_points
from sismaula.methods.base import (
    Case,
    Check,
    Method,
    Need,
    Remark,
    Row,
    Tables,
    made_for,
    ranged,
    with_range,
)
from sismaula.methods.benedetti_petrini import measurements as measured
from sismaula.methods.benedetti_petrini.damage import INTENSITIES, cubic, damage_percent
from sismaula.methods.scale import exact, level, severity
from sismaula.methods.settings import Settings
from sismaula.sources import coefficients
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, dtype, message
from sismaula.survey.field import Field
from sismaula.survey.systems import CONCRETE, MASONRY
from sismaula.working import Step, figure, quantity

MASONRY_MAXIMUM = 382.5
CONCRETE_SPAN = 34  # The concrete form's sum runs from -1 to 33.
ANSWERS = 11
#: Percent at which the level becomes medium, then high. Quartiles are Collantes's classes.
LEVEL_EDGES = {"percent": (20, 40), "quartiles": (25, 75)}
_ONLY = {"masonry": ("wall_spacing", "roof"), "concrete": ("connections", "low_ductility")}
_SHARED = ("organisation", "strength", "elevation", "condition", "diaphragm", "foundation", "plan", "quality")
PARAMETERS = (*_SHARED, *_ONLY["masonry"], *_ONLY["concrete"], "nonstructural")
_FORM = pl.col("bp_form")
_IS_MASONRY = _FORM == "masonry"
_SOURCE = "Castaño & Gallego 2022"


@cache
def _scales() -> dict[str, dict[str, tuple[list[float], float]]]:
    """By form and parameter: K for classes A to D, and the weight. The concrete form's D is its C."""
    scales: dict[str, dict[str, tuple[list[float], float]]] = {"masonry": {}, "concrete": {}}
    for form, parameter, a, b, c, d, weight in coefficients("methods", "benedetti_petrini").iter_rows():
        scales[form][parameter] = ([a, b, c, c if d is None else d], weight)
    return scales


def _form() -> pl.Expr:
    """As chosen, else from the system, else from the answers that only one form has."""
    only = {
        form: pl.any_horizontal(pl.col(f"bp_{p}").is_not_null() for p in ps) for form, ps in _ONLY.items()
    }
    guess = (
        pl.when(answered("structural_system", *MASONRY))
        .then(pl.lit("masonry"))
        .when(answered("structural_system", *CONCRETE))
        .then(pl.lit("concrete"))
        .when(only["masonry"] != only["concrete"])
        .then(pl.when(only["masonry"]).then(pl.lit("masonry")).otherwise(pl.lit("concrete")))
    )
    return pl.coalesce(_FORM, guess.cast(dtype(BUILDING_FIELDS["bp_form"])))


def _rank(parameter: str, end: str) -> pl.Expr:
    return pl.col(f"_bp_{parameter}_{end}")


def _ranks(end: str) -> list[pl.Expr]:
    """The best or the worst class of each parameter; null for one that is not on the building's form."""
    from_measurements = measured.measured_ranks(worst_case=end == "hi")
    worst = pl.when(_IS_MASONRY).then(measured.WORST).otherwise(measured.WORST - 1)
    ranks = []
    for parameter in PARAMETERS:
        rank = pl.coalesce(
            pl.col(f"bp_{parameter}").to_physical(),
            pl.when(_IS_MASONRY).then(from_measurements.get(parameter)),
            worst if end == "hi" else 0,
        )
        forms = [form for form, scale in _scales().items() if parameter in scale]
        on_form = pl.when(_FORM.is_in(forms).fill_null("masonry" in forms))
        ranks.append(
            on_form.then(pl.min_horizontal(rank, worst).cast(pl.UInt8)).alias(f"_bp_{parameter}_{end}")
        )
    return ranks


def _index(end: str) -> pl.Expr:
    masonry, concrete = (
        pl.sum_horizontal(
            pl.lit(pl.Series(ks, dtype=pl.Float64) * weight).gather(_rank(parameter, end))
            for parameter, (ks, weight) in _scales()[form].items()
        )
        for form in ("masonry", "concrete")
    )
    return pl.when(_IS_MASONRY).then(masonry).otherwise(concrete)


def _percent(index: pl.Expr) -> pl.Expr:
    return exact(
        100 * pl.when(_IS_MASONRY).then(index / MASONRY_MAXIMUM).otherwise((index + 1) / CONCRETE_SPAN)
    )


def compute(tables: Tables, settings: Settings) -> Tables:
    medium_from, high_from = LEVEL_EDGES[settings.bp_classes]
    percent = pl.col("bp_percent")
    return tables.with_buildings(
        tables.buildings.with_columns(
            bp_form=_form(),
            _bp_q_kpa=measured.storey_weight_kpa(),
            _bp_sa_g=pl.coalesce("bp_reference_sa_g", "site_plateau_g"),
        )
        .with_columns(bp_strength_coefficient=pl.when(_IS_MASONRY).then(measured.strength_coefficient()))
        .with_columns(bp_strength_ratio=exact(pl.col("bp_strength_coefficient") / pl.col("_bp_sa_g")))
        .with_columns(*_ranks("lo"), *_ranks("hi"))
        .with_columns(bp_index_min=_index("lo"), bp_index_max=_index("hi"))
        .with_columns(bp_index=pl.mean_horizontal("bp_index_min", "bp_index_max"))
        .with_columns(_percent(pl.col(f"bp_index{e}")).alias(f"bp_percent{e}") for e in ("", "_min", "_max"))
        .with_columns(
            *(damage_percent(percent, _FORM, mmi).alias(f"bp_damage_{n}") for mmi, n in INTENSITIES.items()),
            bp_level=level(high=percent >= high_from, medium=pl.col("bp_percent_max") >= medium_from),
            _bp_severity=severity(percent, medium_from, high_from, best=0, worst=100),
        )
    )


def needs(settings: Settings) -> list[Need]:
    blank = {f"bp_{p}": (_rank(p, "lo") != _rank(p, "hi")).fill_null(False) for p in PARAMETERS}
    return [Need.all_of("bp_form"), Need(blank, spare=settings.blanks_allowed(ANSWERS))]


def summary(lang: Lang) -> pl.Expr:
    return message(
        Text("vulnerability of {percent}", "vulnerabilidad de {percent}"),
        lang,
        percent=with_range("bp_percent", 1, lang, unit=" %"),
    )


def _strength_steps(b: Row) -> list[Step]:
    smaller, larger = sorted((b["masonry_wall_x_m2"], b["masonry_wall_y_m2"]))
    footprint, q, n = figure(b["footprint_area_m2"]), figure(b["_bp_q_kpa"]), figure(b["storeys"])
    tau = figure(1000 * b["masonry_shear_strength_mpa"])
    walls = f"({figure(smaller)} + {figure(larger)})"
    return [
        Step(
            Text("Weight of a storey", "Peso de un piso"),
            "q = (A + B) h Pm / At + Ps",
            f"{walls} × {figure(b['storey_height_m'])} × {figure(b['masonry_unit_weight_kn_m3'])}"
            f" / {footprint} + {figure(b['floor_weight_kpa'])}",
            quantity(b["_bp_q_kpa"], "kPa"),
        ),
        Step(
            Text("Strength coefficient", "Coeficiente de resistencia"),
            "C = A τ / (At q N) √(1 + At q N / (1.5 τ (A + B)))",
            f"{figure(smaller)} × {tau} / ({footprint} × {q} × {n})"
            f" × √(1 + {footprint} × {q} × {n} / (1.5 × {tau} × {walls}))",
            quantity(b["bp_strength_coefficient"]),
            f"{_SOURCE}, eq. 8",
        ),
        Step(
            Text("Strength over demand", "Resistencia sobre demanda"),
            "α = C / Sa",
            f"{figure(b['bp_strength_coefficient'])} / {figure(b['_bp_sa_g'])}",
            quantity(b["bp_strength_ratio"]),
        ),
    ]


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    masonry = b["bp_form"] == "masonry"
    steps = _strength_steps(b) if b["bp_strength_coefficient"] is not None else []
    for parameter, (ks, weight) in _scales()[b["bp_form"]].items():
        ranks = sorted({b[f"_bp_{parameter}_{end}"] for end in ("lo", "hi")})
        classes = Text.same(" … ".join("ABCD"[rank] for rank in ranks))
        steps.append(
            Step(
                Text.join([BUILDING_FIELDS[f"bp_{parameter}"].label, classes], ": "),
                "K × W",
                f"{' … '.join(figure(ks[rank]) for rank in ranks)} × {figure(weight)}",
                Text.same(" … ".join(figure(ks[rank] * weight) for rank in ranks)),
                f"{_SOURCE}, tab. {3 if masonry else 1}",
            )
        )
    low, high, index = (figure(b[f"bp_index{end}"], 6) for end in ("_min", "_max", ""))
    return [
        *steps,
        Step(
            Text("Vulnerability index", "Índice de vulnerabilidad"),
            "Iv = Σ K W",
            low if low == high else f"({low} + {high}) / 2",
            Text.same(index),
        ),
        Step(
            Text("In percent", "En porcentaje"),
            "100 Iv / 382.5" if masonry else "100 (Iv + 1) / 34",
            f"100 × {index} / 382.5" if masonry else f"100 × ({index} + 1) / 34",
            quantity(b["bp_percent"], "%"),
        ),
        *(
            Step(
                Text.join([_DAMAGE_AT.fill(mmi=name.upper()), _NEVER_FALLS]),
                f"D = {cubic(b['bp_form'], mmi)}; 0 ≤ D ≤ 100",
                f"x = {figure(b['bp_percent'])}",
                quantity(b[f"bp_damage_{name}"], "%", 3),
                f"{_SOURCE}, tab. {4 if masonry else 2}",
            )
            for mmi, name in INTENSITIES.items()
            if b[f"bp_damage_{name}"] is not None
        ),
    ]


_DAMAGE_AT = Text("Damage at intensity {mmi}", "Daño con intensidad {mmi}")
_NEVER_FALLS = Text(
    "no less than at a lower index or intensity", "no menor que con menor índice o intensidad"
)
_NO_CLASS_D = Text(
    "The concrete form has no class D, so C is used. Write A, B or C, or set bp_form to masonry.",
    "El formulario de concreto no tiene clase D y se usa C. Escriba A, B o C, o ponga masonry en bp_form.",
)
_OTHER_FORM = Text(
    "This answer belongs to the other Benedetti-Petrini form and is not used. Check bp_form.",
    "Esta respuesta es del otro formulario Benedetti-Petrini y no se usa. Revise bp_form.",
)
METHOD = Method(
    key="benedetti_petrini",
    prefix="bp",
    name=Text.same("Benedetti-Petrini"),
    source=f"Benedetti & Petrini 1984; {_SOURCE}",
    applies=made_for(*MASONRY, *CONCRETE) | pl.col("_given_bp_form").is_not_null(),
    inputs=("bp_form", *(f"bp_{p}" for p in PARAMETERS), *measured.INPUTS),
    outputs=(
        BUILDING_FIELDS["bp_form"],
        *ranged("bp_index", Text("Benedetti-Petrini index", "Índice Benedetti-Petrini")),
        *ranged("bp_percent", Text("Benedetti-Petrini percent", "Porcentaje Benedetti-Petrini"), "%"),
        Field(
            "bp_strength_coefficient", "number", Text("Strength coefficient C", "Coeficiente resistente C")
        ),
        Field("bp_strength_ratio", "number", Text("Strength over demand α", "Resistencia sobre demanda α")),
        *(
            Field(f"bp_damage_{n}", "number", _DAMAGE_AT.fill(mmi=n.upper()), unit="%")
            for n in INTENSITIES.values()
        ),
    ),
    index="bp_percent",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    site_blind=True,
    drivers=[
        Remark(_rank(p, "lo") == rank, text)
        for rank in (3, 2)
        for p, text in weak_points.BENEDETTI_PETRINI.items()
    ],
    checks=[
        *(
            Check((_FORM == "concrete") & answered(f"bp_{p}", "D"), f"bp_{p}", _NO_CLASS_D)
            for p in PARAMETERS
            if p not in _ONLY["masonry"]
        ),
        *(
            Check(_FORM.ne(form) & pl.col(f"bp_{p}").is_not_null(), f"bp_{p}", _OTHER_FORM)
            for form, parameters in _ONLY.items()
            for p in parameters
        ),
    ],
)
