"""The priority rule: from the risk, or from the lead method, to one priority, a score and a rank."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.floors import floors
from sismaula.assessment.policy import Policy
from sismaula.assessment.result_columns import DETAILED, LEAD_METHOD, PRIORITY
from sismaula.methods.base import Method
from sismaula.methods.registry import METHODS
from sismaula.methods.scale import exact
from sismaula.survey.columns import answered, bitmask, dtype, lookup
from sismaula.survey.dangers import URGENT, any_of
from sismaula.survey.systems import CONCRETE, MASONRY

_PRIORITY, _LEAD = dtype(PRIORITY), dtype(LEAD_METHOD)
_DETAILED_SCORES = (1 / 6, 1 / 2, 5 / 6)  # The middle of each level: a study gives no finer index.
#: What `add_score` and `add_rank` read. They alone need every building at once.
RANKED_BY = ("priority", "occupants", "risk_ratio", "_lead_score", "id", "name", "school_id", "school_pupils")
_BLOCKS = pl.when(pl.col("school_id").is_null()).then(1).otherwise(pl.len().over("school_id"))
#: A building's occupants, or else an even share of its school's pupils.
PEOPLE = pl.coalesce("occupants", pl.col("school_pupils") / _BLOCKS)


def leads(method: Method) -> pl.Expr:
    return pl.col("lead_method").eq_missing(method.key)


def _first_that_ran(listed: list[str]) -> pl.Expr:
    order = dict.fromkeys([*listed, *METHODS])
    return pl.coalesce(pl.when(METHODS[key].level.is_not_null()).then(pl.lit(key, _LEAD)) for key in order)


def _lead(buildings: pl.DataFrame, policy: Policy) -> pl.DataFrame:
    """Add ``lead_method``, its level and score, and ``methods_disagree``."""
    orders, methods = policy["lead"], METHODS.values()
    detailed = pl.col("detailed_level")
    lead = (
        pl.when(detailed.is_not_null())
        .then(pl.lit(DETAILED, _LEAD))
        .when(answered("structural_system", *MASONRY))
        .then(_first_that_ran(orders["masonry"]))
        .when(pl.col("structural_system").is_in(CONCRETE).fill_null(True))
        .then(_first_that_ran(orders["concrete"]))
        .otherwise(_first_that_ran(orders["other"]))
    )
    hazard = (pl.col("site_pga_g") / policy["priority"]["reference_pga_g"]).fill_null(1.0)
    scores = (pl.when(leads(m)).then(m.severity * hazard if m.site_blind else m.severity) for m in methods)
    return (
        buildings.with_columns(lead_method=lead)
        .with_columns(
            _lead_level=pl.coalesce(detailed, *(pl.when(leads(m)).then(m.level) for m in methods)),
            _lead_score=exact(pl.coalesce(lookup(detailed, _DETAILED_SCORES, pl.Float64), *scores)),
        )
        .with_columns(
            methods_disagree=pl.any_horizontal(
                (m.level != pl.col("_lead_level")).fill_null(False) for m in methods
            )
        )
    )


def _is(code: str) -> pl.Expr:
    return pl.lit(code, _PRIORITY)


def _by_risk(policy: Policy) -> pl.Expr:
    """A row that does not say what the building is stays unknown, unless what was seen raises it."""
    rules, ratio = policy["priority"], pl.col("risk_ratio")
    described = pl.col("_class").is_not_null() | (pl.col("risk_basis") == "detailed")
    examined = (
        described
        | pl.col("structural_system").is_not_null()
        | pl.col("_found_weak")
        | pl.col("lead_method").is_not_null()
    )
    return (
        pl.when(examined, ratio >= rules["high_from"])
        .then(_is("high"))
        .when(examined, ratio >= rules["medium_from"])
        .then(_is("medium"))
        .when(described)
        .then(_is("low"))
    )


def add_priority(buildings: pl.DataFrame, policy: Policy) -> pl.DataFrame:
    """Add ``priority``, and ``_floors`` with a bit for each of `floors` that holds it above its own level."""
    own = (
        _by_risk(policy)
        if policy["priority"]["rule"] == "risk"
        else lookup(pl.col("_lead_level"), ("low", "medium", "high"), _PRIORITY)
    )
    level, listed = pl.col("_own_priority"), floors(policy)
    raising = [f.when & ((level > f.at_least) & ((level != "unknown") | f.rates_unknown)) for f in listed]
    priority = (
        pl.when(any_of(URGENT))
        .then(_is("urgent"))
        .when(
            pl.any_horizontal(holds for holds, f in zip(raising, listed, strict=True) if f.at_least == "high")
        )
        .then(_is("high"))
        .when(pl.col("_floors") > 0)
        .then(_is("medium"))
        .otherwise(level)
    )
    return (
        _lead(buildings, policy)
        .with_columns(_own_priority=own.fill_null("unknown"))
        .with_columns(_floors=bitmask(raising))
        .with_columns(priority=priority)
    )


def add_score(buildings: pl.DataFrame, policy: Policy) -> pl.DataFrame:
    """Add ``score``, and ``_exposure``: the risk ratio times the occupants, or a stand-in for them."""
    rules = policy["priority"]
    people = pl.coalesce(PEOPLE, rules["unknown_occupants"])
    score = (
        "_lead_score"
        if rules["rule"] == "lead"
        else "_exposure"
        if rules["order"] == "deaths"
        else "risk_ratio"
    )
    return buildings.with_columns(_exposure=exact(pl.col("risk_ratio") * people)).with_columns(score=score)


def add_rank(buildings: pl.DataFrame) -> pl.DataFrame:
    """Add ``rank``: by priority, score, occupants, risk and id. Numeric ids sort as numbers."""
    keys = (
        "priority",
        "score",
        "occupants",
        "risk_ratio",
        pl.col("id").cast(pl.Int64, strict=False),
        "id",
        "name",
        "school_id",
    )
    descending = [False, True, True, True, False, False, False, False]
    order = pl.arg_sort_by(keys, descending=descending, nulls_last=True, maintain_order=True)
    return buildings.with_columns(rank=order.arg_sort().cast(pl.Int64) + 1)
