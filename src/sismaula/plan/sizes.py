"""How large each building is and how many people it holds, estimated where the survey does not say."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.policy import Policy
from sismaula.assessment.priority import PEOPLE

#: Assumed: about 2 m² of classroom for each pupil, and as much again of corridors, toilets and other rooms.
M2_PER_OCCUPANT = 4
#: Assumed: the smallest school is still one classroom.
SMALLEST_M2 = 60


def add_sizes(buildings: pl.DataFrame, policy: Policy) -> pl.DataFrame:
    """Add ``floor_area_m2`` and ``_people``, never null; ``area_estimated`` and ``occupants_estimated``.

    With neither known, the policy's stand-in for the occupants gives both. It then scales a work's cost and
    its benefit alike, so it does not decide where money does most.
    """
    footprint = pl.coalesce("footprint_area_m2", pl.col("plan_length_m") * pl.col("plan_width_m"))
    area = pl.coalesce("total_floor_area_m2", footprint * pl.col("storeys"))
    people = pl.coalesce(PEOPLE, area / M2_PER_OCCUPANT, policy["priority"]["unknown_occupants"])
    return buildings.with_columns(
        _people=people,
        floor_area_m2=pl.coalesce(area, (people * M2_PER_OCCUPANT).clip(SMALLEST_M2)).round(2),
        area_estimated=area.is_null(),
        occupants_estimated=pl.col("occupants").is_null(),
    )
