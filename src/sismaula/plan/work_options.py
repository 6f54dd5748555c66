"""Which built-in works suit each building, and what they would leave of its risk.

A building of unknown structure cannot be told which work it needs. It is offered a sum to set aside: the
cost and the outcome of the work that suits each class that it may be, averaged over those classes.
"""

from __future__ import annotations

import numpy as np
import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.plan.actions import WORK
from sismaula.plan.standing import Standing, as_columns
from sismaula.plan.works import WORKS
from sismaula.risk.classes import CLASS, CLASSES
from sismaula.risk.works import HELPS_UNDER
from sismaula.survey.columns import answered, dtype

#: For each class, the first of its works that has a price. Confined masonry and timber need none.
_PROVISIONS = {
    Text("Survey, then strengthen (estimate)", "Inspeccionar y reforzar (estimado)"): {
        "adobe": ("confinement", "ring_beam"),
        "unreinforced": ("confinement", "ring_beam"),
        "rc_frame": ("walls",),
    },
    Text(
        "Survey, then replace if need be (estimate)", "Inspeccionar y reemplazar si hace falta (estimado)"
    ): {
        "adobe": ("replacement",),
        "unreinforced": ("replacement",),
        "rc_frame": ("walls", "replacement"),
    },
}
_URGENT, _NAMED, _UNKNOWN = pl.col("priority") == "urgent", pl.col("_named"), pl.col("_unknown_class")
_OPTION = ("_building", "action")


def work_options(
    offers: pl.DataFrame, buildings: pl.DataFrame, standing: Standing, medium_from: float, lang: Lang
) -> pl.DataFrame:
    """The `offers` that are worth making, with their outcomes, ``provisional`` and ``_remedy``."""
    capacity = standing.risk.capacity
    classes = pl.Series(list(CLASSES), dtype=CLASS).gather(capacity.kind)
    cases = Standing(standing.evidence[capacity.building].with_columns(_class=classes), standing.hazard)
    about = cases.evidence.select(
        "_building",
        "_class",
        _case=pl.int_range(pl.len()),
        _weight=capacity.weight,
        _at_risk=cases.now[1] >= medium_from,
        _applies=pl.concat_list(work.applies for work in WORKS.values()),
    )
    offers = offers.join(
        buildings.select("_building", "priority", "_past_repair", _unknown_class=pl.col("_class").is_null()),
        on="_building",
    )
    provided = _UNKNOWN & ~_URGENT & ~_NAMED
    parts = pl.concat(
        [
            offers.remove(provided).join(about, on="_building").filter(_NAMED | _suits()),
            _provisions(offers.filter(provided), about, lang),
        ],
        how="diagonal",
    ).sort(*_OPTION, "_case")
    options = (
        parts.join(_gains(cases, parts), on=["_case", WORK.name], maintain_order="left")
        .group_by(_OPTION, maintain_order=True)
        .agg(
            pl.col("_row", "_named", "priority").first(),
            pl.col("_by_area").any(),
            (pl.col("cost", "_less_heavy", "_less_risk") * pl.col("_weight")).sum(),
            pl.when(~provided).then(WORK.name).first(),
            provisional=_UNKNOWN.first() & ~_NAMED.first(),
            _remedy=_remedy().all(),
        )
    )
    before = standing.now[:, options["_building"].to_numpy()]
    after = before - options.select("_less_heavy", "_less_risk").to_numpy().T
    helps = pl.col("risk_ratio_after") < HELPS_UNDER * pl.col("risk_ratio_before")
    return (
        options.with_columns(pl.col("cost").round(2), *as_columns(before, after))
        .filter(_NAMED | _URGENT | helps)
        .drop("_less_heavy", "_less_risk", "priority")
    )


def _suits() -> pl.Expr:
    """A building of low priority is not told to take a large work. An unknown one can only be replaced."""
    work = pl.col(WORK.name)
    large = answered(WORK.name, *(key for key, w in WORKS.items() if w.large))
    return (
        pl.col("_applies").list.get(work.to_physical())
        & ~(large & (pl.col("priority") == "low"))
        & (~_UNKNOWN | (work == "replacement"))
    )


def _remedy() -> pl.Expr:
    """Whether it deals with an urgent building's danger. Assumed: badly damaged mud walls are not mended."""
    repairs = answered(WORK.name, *(key for key, work in WORKS.items() if "damage" in work.includes))
    lost = pl.col("_past_repair") | answered("_class", "adobe", "stone_in_mud")
    return (pl.col(WORK.name) == "replacement") | (repairs & ~lost)


def _provisions(offers: pl.DataFrame, cases: pl.DataFrame, lang: Lang) -> pl.DataFrame:
    """One row for each provision and each case that it would find in need of a work."""
    preferred = pl.DataFrame(
        [
            (label(lang), kind, work)
            for label, by_class in _PROVISIONS.items()
            for kind, works in by_class.items()
            for work in works
        ],
        schema={"action": pl.String, "_class": CLASS, WORK.name: dtype(WORK)},
        orient="row",
    ).with_row_index("_preference")
    replacing = list(_PROVISIONS)[-1](lang)
    return (
        cases.filter("_at_risk")
        .join(preferred, on="_class")
        .join(offers.drop("action"), on=["_building", WORK.name])
        .filter(pl.col("_applies").list.get(pl.col(WORK.name).to_physical()))
        .sort("_preference", "cost")
        .unique(["_case", "action"], keep="first")
        .filter((pl.col("action") != replacing) | (pl.col(WORK.name) == "replacement").any().over(_OPTION))
        .drop("_preference")
    )


def _gains(cases: Standing, parts: pl.DataFrame) -> pl.DataFrame:
    """What each work takes off the outcome of each case. One that is designed makes nothing worse."""
    gains = []
    for key, work in WORKS.items():
        asked = parts.filter(pl.col(WORK.name) == key).select("_case", WORK.name).unique()
        rows = asked["_case"].to_numpy()
        less = np.empty((2, 0))
        if len(rows):
            less = np.maximum(cases.now[:, rows] - cases.after(rows, work.done(cases.unstudied[rows])), 0)
        gains.append(asked.with_columns(_less_heavy=less[0], _less_risk=less[1]))
    return pl.concat(gains)
