"""The priority rule: from the methods' levels to one priority, a score and a rank."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.policy import Policy
from sismaula.assessment.result_columns import DETAILED, LEAD_METHOD, PRIORITY
from sismaula.methods.base import Method, Remark
from sismaula.methods.registry import METHODS
from sismaula.methods.scale import exact
from sismaula.survey.columns import answered, dtype, lookup
from sismaula.survey.dangers import URGENT
from sismaula.survey.systems import CONCRETE, MASONRY

URGENT_CAUSES = tuple(Remark(sign.seen, sign.text) for sign in URGENT)
_PRIORITY, _LEAD = dtype(PRIORITY), dtype(LEAD_METHOD)
_DETAILED_SCORES = (1 / 6, 1 / 2, 5 / 6)  # The middle of each level: a study gives no finer index.


def leads(method: Method) -> pl.Expr:
    return pl.col("lead_method").eq_missing(method.key)


def _first_that_ran(listed: list[str]) -> pl.Expr:
    order = dict.fromkeys([*listed, *METHODS])
    return pl.coalesce(pl.when(METHODS[key].level.is_not_null()).then(pl.lit(key, _LEAD)) for key in order)


def add_priority(buildings: pl.DataFrame, policy: Policy) -> pl.DataFrame:
    """Add ``lead_method``, ``priority``, ``score`` and ``methods_disagree``."""
    rules, orders = policy["priority"], policy["lead"]
    methods = METHODS.values()
    detailed, lead_level = pl.col("detailed_level"), pl.col("_lead_level")
    lead = (
        pl.when(detailed.is_not_null())
        .then(pl.lit(DETAILED, _LEAD))
        .when(answered("structural_system", *MASONRY))
        .then(_first_that_ran(orders["masonry"]))
        .when(pl.col("structural_system").is_in(CONCRETE).fill_null(True))
        .then(_first_that_ran(orders["concrete"]))
        .otherwise(_first_that_ran(orders["other"]))
    )
    hazard = (pl.col("site_pga_g") / rules["reference_pga_g"]).fill_null(1.0)
    scores = (pl.when(leads(m)).then(m.severity * hazard if m.site_blind else m.severity) for m in methods)
    any_high = pl.any_horizontal(m.level.eq_missing("high") for m in methods)
    priority = (
        pl.when(pl.any_horizontal(cause.when for cause in URGENT_CAUSES))
        .then(pl.lit("urgent", _PRIORITY))
        .when("_raised")
        .then(pl.lit("medium", _PRIORITY))
        .otherwise(lookup(lead_level, ("low", "medium", "high"), _PRIORITY))
        .fill_null("unknown")
    )
    return (
        buildings.with_columns(lead_method=lead)
        .with_columns(
            _lead_level=pl.coalesce(detailed, *(pl.when(leads(m)).then(m.level) for m in methods)),
            score=exact(pl.coalesce(lookup(detailed, _DETAILED_SCORES, pl.Float64), *scores)),
        )
        .with_columns(
            _raised=lead_level.eq_missing("low")
            & any_high
            & detailed.is_null()
            & rules["raise_on_disagreement"],
            methods_disagree=pl.any_horizontal((m.level != lead_level).fill_null(False) for m in methods),
        )
        .with_columns(priority=priority)
    )


def add_rank(buildings: pl.DataFrame) -> pl.DataFrame:
    """Add ``rank``: by priority, score, occupants and id. Numeric ids sort as numbers."""
    keys = (
        "priority",
        "score",
        "occupants",
        pl.col("id").cast(pl.Int64, strict=False),
        "id",
        "name",
        "school_id",
    )
    descending = [False, True, True, False, False, False, False]
    order = pl.arg_sort_by(keys, descending=descending, nulls_last=True, maintain_order=True)
    return buildings.with_columns(rank=order.arg_sort().cast(pl.Int64) + 1)
