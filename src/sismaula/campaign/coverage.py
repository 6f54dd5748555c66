"""What has been visited, what is left, and where to go first."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import polars as pl

from sismaula.campaign.frames import INSPECTED, SCHOOL, SEEN, any_of, with_blank
from sismaula.hazard.places import places
from sismaula.survey.columns import has_words, known_sum

State = Literal["visited", "partly", "pending"]
STATES: tuple[State, ...] = ("visited", "partly", "pending")
_PLACE = ("admin_code", "municipality", "department")


def school_states(buildings: pl.DataFrame) -> pl.DataFrame:
    """One row for each school of an inventory, with its ``state`` and ``pupils``.

    An inspection after an earthquake says nothing of the structure, so it is no visit.
    """
    buildings = with_blank(buildings, *_PLACE, "occupants", "school_pupils", "all_blocks_seen")
    seen, claim = pl.col("seen"), pl.col("all_blocks_seen")
    schools = (
        buildings.select(
            *_PLACE,
            "occupants",
            "school_pupils",
            claim,
            school_id=SCHOOL,
            school_name=pl.coalesce("school_name", "name"),
            seen=any_of(buildings, SEEN - INSPECTED),
        )
        .group_by("school_id", maintain_order=True)
        .agg(
            pl.col("school_name", *_PLACE).first(ignore_nulls=True),
            pupils=pl.coalesce(known_sum("occupants"), pl.col("school_pupils").max()),
            state=pl.when((claim.eq_missing("yes") | (seen & claim.is_null())).all())
            .then(pl.lit("visited"))
            .when(seen.any())
            .then(pl.lit("partly"))
            .otherwise(pl.lit("pending")),
        )
    )
    named = schools.join(places().select(_PLACE), on="admin_code", how="left", maintain_order="left")
    return named.select(
        "school_id",
        "school_name",
        "pupils",
        "state",
        *(pl.coalesce(f"{name}_right", name).alias(name) for name in _PLACE[1:]),
        place=pl.coalesce("admin_code", "municipality", pl.lit("")),
    )


def tally(schools: pl.DataFrame, *by: str) -> pl.DataFrame:
    """For each state, a struct of ``schools``, their ``pupils``, and how many have pupils ``unknown``."""

    def of(state: State) -> pl.Expr:
        own = pl.col("state") == state
        return pl.struct(
            schools=own.sum(),
            pupils=pl.col("pupils").filter(own).sum(),
            unknown=(own & pl.col("pupils").is_null()).sum(),
        ).alias(state)

    counts = map(of, STATES)
    return schools.group_by(by).agg(counts).sort(by, nulls_last=True) if by else schools.select(counts)


def matching(
    schools: pl.DataFrame, within: Sequence[str], states: Sequence[State], team: str | None, search: str
) -> pl.DataFrame:
    """An empty `team` asks for the schools that have none. Each word of `search` is in the name or code."""
    text = pl.concat_str("school_name", "school_id", separator=" ", ignore_nulls=True)
    return schools.filter(
        pl.col("place").is_in(within) | (not within),
        pl.col("state").is_in(states or STATES),
        pl.lit(True) if team is None else pl.col("team").fill_null("") == team,
        has_words(text, search),
    )


def by_unseen_risk(schools: pl.DataFrame, assessed: pl.DataFrame) -> pl.DataFrame:
    """`schools` in the order in which to visit: by the deaths expected in what is unseen, then by one's risk.

    A school with unknown pupils is taken to be of the usual size, so that it is not left for last.
    """
    occupied = pl.col("annual_deaths") / pl.col("occupants") / pl.col("risk_ratio")
    usual = pl.col("risk_ratio") * (occupied.fill_nan(None).median() * pl.col("occupants").median())
    unseen = (
        assessed.select(
            "risk_ratio",
            "annual_deaths",
            school_id=SCHOOL,
            likely=pl.coalesce("annual_deaths", usual),
            unseen=pl.col("priority").eq("unknown") | pl.col("risk_basis").eq("registry"),
        )
        .filter("unseen")
        .group_by("school_id")
        .agg(
            pl.col("risk_ratio").max(),
            pl.col("likely").sum(),
            annual_deaths=known_sum("annual_deaths"),
        )
    )
    return (
        schools.join(unseen, on="school_id", how="left")
        .sort("likely", "risk_ratio", "pupils", "school_id", descending=[True] * 3 + [False], nulls_last=True)
        .drop("likely")
    )
