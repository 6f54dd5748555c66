"""What the unanswered questions could hide, and which are most worth answering."""

from __future__ import annotations

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import Floats
from sismaula.risk.annual import Risk, risk_of
from sismaula.risk.capacity import Capacity
from sismaula.risk.classes import CLASSES
from sismaula.risk.weak_points import WEAK_POINTS

#: Assumed: the faults that are common enough to be ruled out before a building is called low, and the worst
#: level of each. Damage is supposed no worse than moderate, since anyone sees severe damage.
COMMON = dict.fromkeys(
    (
        "soft_storey", "short_columns", "plan", "no_ring_beam", "untied_walls", "slender_walls", "loose_roof",
        "heavy_roof", "poor_quality", "slope",
    ),
    1.0,
) | {"damage": 0.5}  # fmt: skip
#: Assumed: unmeasured concrete may prove to have this share of the strength that is usual at its height,
#: which falls with the storeys to this power. A modern building has this many times an old one's.
WEAK_SHARE, WEAK_STOREYS_POWER, MODERN_STRENGTH = 0.4, 0.55, 1.4
ASKED_AT_ONCE = 3


def ratio_if_bad(risk: Risk, under: float) -> Floats:
    """The ratio if every `COMMON` fault left blank were there, or if unmeasured concrete proved weak.

    It is NaN for a mixture, for a building that a study cleared, and where the ratio is not `under` this.
    """
    capacity = risk.capacity
    rows = risk.ratio < under
    rows[capacity.mixed] = False
    rows[capacity.building[capacity.study_counts]] = False
    faults = []
    for key, worst in COMMON.items():
        prone = [name for name, kind in CLASSES.items() if f"usual.{key}.{kind.family}" in capacity.scale]
        blank = ~pl.col(f"_settled_{key}") & pl.col("_class").is_in(prone)
        faults.append(pl.max_horizontal(f"_seen_{key}", pl.when(blank).then(pl.lit(worst, pl.Float32))))
    evidence = capacity.evidence.filter(rows)
    faulty = evidence.with_columns(faults)
    usual = (
        capacity.scale["strength.usual_concrete"]
        * pl.col("storeys").fill_null(1).clip(1) ** -WEAK_STOREYS_POWER
    )
    weak = WEAK_SHARE * usual * MODERN_STRENGTH ** pl.col("_design").fill_null(0)
    trials = (
        faulty,
        faulty.with_columns(
            pl.lit(None, pl.Float64).alias(f"_{n}_strength") for n in ("concrete", "masonry")
        ),
        # Whoever measures the columns may ask nothing else, so good answers earn no credit here.
        evidence.with_columns(pl.col("_concrete_strength").fill_null(weak), pl.col("^_settled_.*$") & False),
    )
    ratios = risk_of(pl.concat(trials), risk.hazard, capacity.scale).death / risk.reference_death
    highest = np.full(len(rows), np.nan)
    highest[rows] = ratios.reshape(len(trials), -1).max(axis=0)
    return highest


def worth_answering(capacity: Capacity) -> pl.Series:
    """For each building of known class, a bit for each of the blank weak points that leave most doubt."""
    doubt = np.empty((len(capacity.known), len(WEAK_POINTS)), dtype=np.float32)
    for i, key in enumerate(WEAK_POINTS):
        doubt[:, i] = (capacity.blank_variance(key) * ~capacity.study_counts)[: len(doubt)]
    most = np.argsort(-doubt, axis=1, kind="stable")[:, :ASKED_AT_ONCE]
    bits = np.zeros(capacity.evidence.height, dtype=np.int64)
    bits[capacity.known] = ((np.take_along_axis(doubt, most, axis=1) > 0) << most).sum(axis=1)
    return pl.Series(bits, dtype=pl.UInt64)
