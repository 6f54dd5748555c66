"""Rural school index for masonry of one or two storeys (Gutiérrez 2023, chapter 6)."""

from __future__ import annotations

from itertools import product

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.methods import weak_points
from sismaula.methods.base import Case, Method, Need, Remark, Tables, made_for, ranged, with_range
from sismaula.methods.rural.derived_answers import roof_layout, worst_wall
from sismaula.methods.scale import band, exact, level, named, severity
from sismaula.methods.settings import Settings
from sismaula.sources import coefficients
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import answered, attach, labelled, lookup, message
from sismaula.survey.field import Field, choice
from sismaula.survey.systems import PLAIN_MASONRY
from sismaula.working import Step, figure, quantity

#: The thesis's parameters and the columns that answer them.
PARAMETERS = {
    "wall_damage": "wall_damage",
    "roof_damage": "roof_damage",
    "wall_traits": "rural_wall_traits",
    "roof_support": "rural_roof_support",
    "wall_connection": "rural_wall_connection",
    "location": "rural_location",
    "roof_layout": "rural_roof_layout",
    "masonry_type": "structural_system",
    "drainage": "rural_drainage",
    "roof_material": "rural_roof_material",
}
SCENARIOS = ("no_damage", "moderate_damage", "severe_damage")
MEDIUM_FROM, MEDIUM_HIGH_FROM, HIGH_FROM = 20, 30, 40
WORST = 2  # An answer's rank is 0, 1 or 2, and it scores half of that.
CLASS = Field(
    "rural_class",
    "choice",
    Text("Rural index class", "Clase del índice rural"),
    choices=(
        choice("low", "Low", "Baja"),
        choice("medium", "Medium", "Media"),
        choice("medium_high", "Medium-high", "Media-alta"),
        choice("high", "High", "Alta"),
    ),
)
_DAMAGE = ("wall_damage", "roof_damage")
_SYSTEM_BY_RANK = PLAIN_MASONRY[::-1]
_SLAB = answered("rural_roof_material", "concrete_slab")
_DAMAGE_PAIRS = tuple(product(range(WORST + 1), repeat=2))


def published_weights() -> dict[str, dict[str, float]]:
    """Table 19, by damage scenario and parameter."""
    table = coefficients("methods", "rural_weights")
    return {scenario: dict(table.select("parameter", scenario).iter_rows()) for scenario in SCENARIOS}


def _rank(parameter: str, end: str) -> pl.Expr:
    return pl.col(f"_rural_{parameter}_{end}")


def _rank_range(end: str, if_blank: int) -> list[pl.Expr]:
    systems = BUILDING_FIELDS["structural_system"].codes
    ranks = {parameter: pl.col(column).to_physical() for parameter, column in PARAMETERS.items()}
    ranks["masonry_type"] = lookup(
        pl.col("structural_system"),
        (_SYSTEM_BY_RANK.index(s) if s in _SYSTEM_BY_RANK else None for s in systems),
        pl.UInt8,
    )
    ranks["roof_material"] = pl.when(~_SLAB).then(ranks["roof_material"])
    ranks["wall_traits"] = ranks["wall_traits"].fill_null(pl.col(f"_traits_{end}"))
    ranks["roof_layout"] = ranks["roof_layout"].fill_null(roof_layout(if_blank))
    return [rank.fill_null(if_blank).alias(f"_rural_{name}_{end}") for name, rank in ranks.items()]


def compute(tables: Tables, settings: Settings) -> Tables:
    weights = [settings.rural_weights[scenario] for scenario in SCENARIOS]
    without_damage = [
        pl.sum_horizontal(_rank(p, end) * (w[p] / WORST) for p in PARAMETERS if p not in _DAMAGE).alias(
            f"_rural_sum_{i}_{end}"
        )
        for i, w in enumerate(weights)
        for end in ("lo", "hi")
    ]

    def index_at(wall: int, roof: int, end: str) -> pl.Expr:
        w = weights[max(wall, roof)]
        damage = (wall * w["wall_damage"] + roof * w["roof_damage"]) / WORST
        return pl.col(f"_rural_sum_{max(wall, roof)}_{end}") + damage

    def up_to(wall: int, roof: int, end: str) -> pl.Expr:
        return (_rank("wall_damage", end) >= wall) & (_rank("roof_damage", end) >= roof)

    def possible(end: str) -> list[pl.Expr]:
        """The index for each pair of damage answers that the blanks allow."""
        return [
            pl.when(
                up_to(wall, roof, "hi"),
                _rank("wall_damage", "lo") <= wall,
                _rank("roof_damage", "lo") <= roof,
            ).then(index_at(wall, roof, end))
            for wall, roof in _DAMAGE_PAIRS
        ]

    def guarded(end: str) -> pl.Expr:
        """The weights switch with damage, which can lower the index: take the highest on the way there."""
        return pl.max_horizontal(
            pl.when(up_to(wall, roof, end)).then(index_at(wall, roof, end)) for wall, roof in _DAMAGE_PAIRS
        )

    ranking = pl.col("rural_ranking_index")
    return tables.with_buildings(
        attach(tables.buildings, worst_wall(tables))
        .with_columns(*_rank_range("lo", 0), *_rank_range("hi", WORST))
        .with_columns(without_damage)
        .with_columns(
            rural_index_min=exact(pl.min_horizontal(possible("lo"))),
            rural_index_max=exact(pl.max_horizontal(possible("hi"))),
            _rural_guarded_lo=guarded("lo"),
            _rural_guarded_hi=exact(guarded("hi")),
        )
        .with_columns(
            rural_index=exact(pl.mean_horizontal("rural_index_min", "rural_index_max")),
            rural_ranking_index=exact(pl.mean_horizontal("_rural_guarded_lo", "_rural_guarded_hi")),
        )
        .with_columns(
            rural_class=named(
                band(pl.col("rural_index"), (MEDIUM_FROM, MEDIUM_HIGH_FROM, HIGH_FROM)), CLASS.codes
            ),
            rural_level=level(high=ranking >= HIGH_FROM, medium=pl.col("_rural_guarded_hi") >= MEDIUM_FROM),
            _rural_severity=severity(ranking, MEDIUM_FROM, HIGH_FROM, best=0, worst=100),
        )
    )


def needs(settings: Settings) -> list[Need]:
    blank = {column: _rank(p, "lo") != _rank(p, "hi") for p, column in PARAMETERS.items()}
    return [Need(blank, spare=settings.blanks_allowed(len(blank)))]


def summary(lang: Lang) -> pl.Expr:
    published = message(
        Text("{index}, {kind} vulnerability", "{index}, vulnerabilidad {kind}"),
        lang,
        index=with_range("rural_index", 1, lang, unit=Text(" out of 100", " de 100")(lang)),
        kind=labelled(CLASS, lang, lower=True),
    )
    ranked = message(
        Text("; ranked as {index}", "; se ordena como {index}"),
        lang,
        index=pl.col("rural_ranking_index").round(1),
    )
    return pl.concat_str(published, pl.when(_GUARDED).then(ranked).otherwise(pl.lit("")))


def _answer(parameter: str, rank: int) -> str:
    column = PARAMETERS[parameter]
    return (_SYSTEM_BY_RANK if column == "structural_system" else BUILDING_FIELDS[column].codes)[rank]


def working(case: Case, settings: Settings) -> list[Step]:
    b = case.building
    ends = ("lo", "hi")
    first, last = (max(b[f"_rural_{p}_{end}"] for p in _DAMAGE) for end in ends)
    weight_sets = [settings.rural_weights[scenario] for scenario in SCENARIOS[first : last + 1]]
    steps = []
    for parameter, column in PARAMETERS.items():
        asked = BUILDING_FIELDS[column]
        ranks = sorted({b[f"_rural_{parameter}_{end}"] for end in ends})
        answers = Text.join((asked.choice_label(_answer(parameter, r)) for r in ranks), " … ")
        scores = " … ".join(figure(r / WORST) for r in ranks)
        points = sorted({w[parameter] * r / WORST for w in weight_sets for r in ranks})
        steps.append(
            Step(
                Text.join([asked.label, answers], ": "),
                "k × w",
                f"{scores} × {' | '.join(figure(w[parameter]) for w in weight_sets)}",
                Text.same(" … ".join(map(figure, sorted({points[0], points[-1]})))),
                "Gutiérrez 2023, tab. 19",
            )
        )
    low, high = figure(b["rural_index_min"], 5), figure(b["rural_index_max"], 5)
    formula, numbers = (
        ("I = Σ k w", low) if low == high else ("I = (Imin + Imax) / 2", f"({low} + {high}) / 2")
    )
    steps += [
        Step(METHOD.name, formula, numbers, quantity(b["rural_index"], digits=5)),
        Step(
            CLASS.label,
            "I < 20 | < 30 | < 40 | ≥ 40",
            figure(b["rural_index"], 5),
            CLASS.choice_label(b["rural_class"]),
            "Gutiérrez 2023, tab. 34",
        ),
    ]
    if b["rural_ranking_index"] > b["rural_index"] + 1e-6:
        title = Text("Highest index with this damage or less", "Mayor índice con este daño o uno menor")
        steps.append(Step(title, "max I", "", quantity(b["rural_ranking_index"], digits=5)))
    return steps


_GUARDED = pl.col("rural_ranking_index") > pl.col("rural_index") + 1e-6
METHOD = Method(
    key="rural",
    prefix="rural",
    name=Text("Rural school index", "Índice de escuelas rurales"),
    source="Gutiérrez 2023",
    applies=made_for(*PLAIN_MASONRY),
    max_storeys=2,
    inputs=(*PARAMETERS.values(), "rural_roof_overhang", "rural_roof_ties", "storeys", "walls_table"),
    outputs=(
        *ranged("rural_index", Text("Rural index", "Índice rural")),
        CLASS,
        Field("rural_ranking_index", "number", Text("Rural index for ranking", "Índice rural para ordenar")),
    ),
    index="rural_index",
    compute=compute,
    needs=needs,
    summary=summary,
    working=working,
    site_blind=True,
    drivers=[Remark(_rank(p, "lo") == rank, text) for (p, rank), text in weak_points.RURAL.items()],
    notes=(
        Remark(
            _GUARDED,
            Text(
                "The published index is lower with this damage than without, so the higher one ranks it.",
                "El índice publicado es menor con este daño que sin él, así que se ordena con el mayor.",
            ),
        ),
        Remark(
            _SLAB,
            Text(
                "The index has no score for a concrete roof, so its range covers every roof material.",
                "El índice no puntúa una losa de concreto, así que su rango cubre todos los materiales.",
            ),
        ),
        Remark(
            pl.col("storeys").is_null(),
            Text("Taken to have one or two storeys.", "Se supone de uno o dos pisos."),
        ),
    ),
)
