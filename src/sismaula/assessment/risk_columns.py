"""The risk scale's results as columns of the buildings table."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.options import Options
from sismaula.assessment.result_columns import RISK_BASIS
from sismaula.methods.base import Tables
from sismaula.risk.annual import Risk, risk_of
from sismaula.risk.blanks import ratio_if_bad, worth_answering
from sismaula.risk.evidence import STUDIED, gather_evidence
from sismaula.risk.scale import Scale
from sismaula.risk.weak_points import NAMED_FROM, WEAK_POINTS
from sismaula.risk.works import in_family
from sismaula.survey.columns import bitmask, dtype

DIGITS = 4
#: Assumed: under this share of an old one-storey building's, the strength is named as a weak point.
WEAK_UNDER = 0.5
_MANY_MIXTURES = 5000
_OF_THE_BUILDING = [key for key, point in WEAK_POINTS.items() if point.part != "ground"]


def building_risk(
    inputs: Tables, options: Options, results: pl.DataFrame | None = None, scale: Scale | None = None
) -> Risk:
    return risk_of(gather_evidence(inputs, options.settings, results, scale), options.hazard, scale)


def risk_columns(
    inputs: Tables, results: pl.DataFrame, options: Options, scale: Scale | None = None
) -> pl.DataFrame:
    """The columns of `RISK`, and those that the priority and the reasons read.

    ``_weak_points`` has a bit for each weak point that is named, and ``_open`` one for each that is most
    worth answering. ``_ratio_if_bad`` is the ratio if the blanks turned out badly.
    """
    evidence, position = _distinct(gather_evidence(inputs, options.settings, results, scale), options)
    risk = risk_of(evidence, options.hazard, scale)
    capacity = risk.capacity
    low, high = risk.ratio_range()
    figures = {
        "risk_ratio": risk.ratio,
        "risk_ratio_min": low,
        "risk_ratio_max": high,
        "capacity_pga_g": capacity.median_g,
        "annual_collapse": risk.collapse,
        "_ratio_if_bad": ratio_if_bad(risk, under=1.01 * options.policy["priority"]["medium_from"]),
    }
    measured = pl.any_horizontal(pl.col("_concrete_strength", "_masonry_strength").is_not_null())
    found = pl.any_horizontal(pl.col(f"_seen_{key}") > 0 for key in _OF_THE_BUILDING)
    basis = (
        pl.when(STUDIED)
        .then(pl.lit("detailed"))
        .when(measured | found | pl.col("_surveyed"))
        .then(pl.lit("survey"))
        .when(pl.col("_class").is_not_null())
        .then(pl.lit("class"))
        .otherwise(pl.lit("registry"))
    )
    columns = evidence.select(
        *(
            pl.Series(name, values, nan_to_null=True).round_sig_figs(DIGITS)
            for name, values in figures.items()
        ),
        "_class",
        "_design",
        "_mean_pga_g",
        "_contradicted",
        risk_basis=basis.cast(dtype(RISK_BASIS)),
        _found_weak=found,
        _weak_points=bitmask([pl.col(f"_seen_{key}") >= NAMED_FROM for key in WEAK_POINTS]),
        _to_measure=in_family("frame") & pl.col("_concrete_strength").is_null(),
        _open=worth_answering(capacity),
        _too_weak=pl.Series(capacity.mean((capacity.strength < WEAK_UNDER).astype(float)) > 0.5),
        _study_counts=pl.Series(capacity.mean(capacity.study_counts.astype(float)) > 0.5),
        _own_hazard=risk.own_curve.is_not_null(),
        annual_deaths=risk.deaths_per_occupant,
    )
    deaths = (pl.col("annual_deaths") * inputs.buildings["occupants"]).round_sig_figs(DIGITS)
    return (columns if position is None else columns[position]).with_columns(deaths)


def _distinct(evidence: pl.DataFrame, options: Options) -> tuple[pl.DataFrame, pl.Series | None]:
    """A registry's mixtures are dear to work out, and mostly alike: one of each, and where each row's is."""
    if evidence["_class"].null_count() < _MANY_MIXTURES:
        return evidence, None
    where = () if options.hazard_file else ("admin_code", "latitude", "longitude")
    alike = evidence.drop("_building", *where).columns
    first = evidence.with_row_index("_first").select(pl.col("_first").first().over(alike)).to_series()
    return evidence[first.unique(maintain_order=True)], first.rank("dense") - 1
