"""From buildings to schools and places."""

from __future__ import annotations

from collections.abc import Sequence

import polars as pl

from sismaula.assessment.result_columns import PRIORITY
from sismaula.assessment.risk_columns import DIGITS
from sismaula.i18n import Lang, Text
from sismaula.survey.columns import known_sum

_FROM_WORST_BLOCK = ("priority", "score", "reasons", "next_step")
_FIRST_KNOWN = ("school_name", "country", "admin_code", "department", "municipality")
_POINT = ("latitude", "longitude", "approximate_location")
_SUMMED = ("school_id", "rank", "occupants", "risk_ratio", "annual_deaths", "_exposure")
#: What `roll_up` and `totals` read of each building.
SCHOOL_COLUMNS = ("id", "name", *_SUMMED, *_FROM_WORST_BLOCK, *_FIRST_KNOWN, *_POINT)
PLACE_COLUMNS = (*_SUMMED, "priority", *_FIRST_KNOWN[1:])
_IN_PART = Text(
    "Only part of this school has been surveyed. Of that part:",
    "Solo se inspeccionó parte de la sede. De esa parte:",
)
_FINISH = Text("Survey the rest of the school.", "Inspeccione el resto de la sede.")
_ALONE = pl.col("school_id").is_null()


def roll_up(ranked: pl.DataFrame, lang: Lang, *, by_deaths: bool) -> pl.DataFrame:
    """One row per school, in rank order. A building with no ``school_id`` is a school under its own id.

    A school takes the priority and the risk ratio of its worst block. It is unknown instead of medium while
    most of its risk is in blocks not yet surveyed. If ordered `by_deaths`, its blocks' scores add up.
    """
    unrated, priority = pl.col("priority") == "unknown", pl.col("priority")
    in_part = (pl.col("_unrated") > 0) & (priority < "unknown")
    mostly_unseen = (priority == "medium") & (pl.col("_unrated") > pl.col("_exposure") / 2)
    return (
        ranked.with_columns(
            _alone=pl.when(_ALONE).then("rank"), _unrated=pl.when(unrated).then("_exposure").otherwise(0.0)
        )
        .with_columns(
            pl.when(~pl.col("approximate_location")).then(name).alias(f"_exact_{name}") for name in _POINT
        )
        .group_by("school_id", "_alone", maintain_order=True)
        .agg(
            pl.col("name", *_FROM_WORST_BLOCK).first(),
            pl.col(*_FIRST_KNOWN, *_POINT, "^_exact_.*$").first(ignore_nulls=True),
            pl.col("occupants", "annual_deaths", "_exposure", "_unrated").sum(),
            pl.col("risk_ratio").max(),
            worst_building_id=pl.col("id").first(),
            buildings=pl.len().cast(pl.Int64),
            occupants_unknown=pl.col("occupants").null_count().cast(pl.Int64),
        )
        .with_columns(
            pl.when(pl.col("occupants_unknown") < pl.col("buildings"))
            .then(pl.col("occupants", "annual_deaths"))
            .name.keep(),
            *(
                pl.when(pl.col("_exact_latitude").is_not_null()).then(f"_exact_{n}").otherwise(n).alias(n)
                for n in _POINT
            ),
            priority=pl.when(mostly_unseen)
            .then(pl.lit("unknown", ranked.schema["priority"]))
            .otherwise(priority),
            score=pl.col("_exposure" if by_deaths else "score").round(6),
            reasons=pl.coalesce(f"{_IN_PART(lang)} " + pl.when(in_part).then("reasons"), "reasons"),
            next_step=pl.coalesce(pl.when(in_part).then("next_step") + f" {_FINISH(lang)}", "next_step"),
        )
        .sort("priority", "score", descending=[False, True], nulls_last=True, maintain_order=True)
        .select(
            pl.coalesce("school_id", "worst_building_id"),
            pl.int_range(1, pl.len() + 1).alias("rank"),
            "priority",
            "score",
            pl.coalesce("school_name", pl.when(_ALONE).then("name")),
            "worst_building_id",
            "buildings",
            "occupants",
            "occupants_unknown",
            "reasons",
            "next_step",
            *_FIRST_KNOWN[1:],
            *_POINT,
            "risk_ratio",
            pl.col("annual_deaths").round_sig_figs(DIGITS),
            risk_share=(pl.col("_exposure") / pl.col("_exposure").sum())
            .fill_nan(None)
            .round_sig_figs(DIGITS),
        )
    )


def totals(ranked: pl.DataFrame, keys: Sequence[str]) -> pl.DataFrame:
    """One row per place, most risk first. ``risk_ratio`` is that of its average occupant."""
    school = pl.struct("school_id", pl.when(_ALONE).then("rank"))
    at = {c.code: pl.col("priority") == c.code for c in PRIORITY.choices}
    ratio, exposure = pl.col("risk_ratio"), pl.col("_exposure")
    return (
        ranked.group_by(keys, maintain_order=True)
        .agg(
            exposure.sum(),
            school.n_unique().cast(pl.Int64).alias("schools"),
            pl.len().cast(pl.Int64).alias("buildings"),
            known_sum("occupants"),
            pl.col("occupants").null_count().cast(pl.Int64).alias("occupants_unknown"),
            (exposure.sum() / (exposure / ratio).sum())
            .fill_nan(None)
            .fill_null(ratio.mean())
            .round_sig_figs(DIGITS)
            .alias("risk_ratio"),
            known_sum("annual_deaths").round_sig_figs(DIGITS),
            *(holds.sum().cast(pl.Int64).alias(f"buildings_{code}_priority") for code, holds in at.items()),
            *(
                pl.when(~holds.any() | (pl.col("occupants").filter(holds).count() > 0))
                .then(pl.col("occupants").filter(holds).sum())
                .alias(f"occupants_{code}_priority")
                for code, holds in at.items()
            ),
        )
        .sort(exposure.round(6), descending=True, maintain_order=True)
        .select(
            pl.int_range(1, pl.len() + 1).alias("rank"),
            *keys,
            (exposure / exposure.sum()).fill_nan(None).round_sig_figs(DIGITS).alias("risk_share"),
            pl.exclude("_exposure", *keys),
        )
    )
