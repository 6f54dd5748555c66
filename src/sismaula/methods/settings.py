"""What the methods take from the policy and the command line."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import polars as pl

from sismaula.hazard.site import SiteSettings
from sismaula.hazard.spectrum import Curve
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.columns import lookup


@dataclass(frozen=True)
class Settings:
    """The policy's values are explained in ``assessment/default_policy.toml``.

    Attributes:
        year: the current year, for the age of a building with no ``survey_year``.
        rural_weights: by damage scenario, then by parameter.
    """

    year: int
    as_published: bool
    curves: tuple[Curve, ...]
    max_blank_share: float
    pre_code_before: Mapping[str, int]
    benchmark_year: Mapping[str, int]
    fema_edition: int
    fema_cutoff: float
    fema_high_below: float
    bp_classes: str
    rural_weights: Mapping[str, Mapping[str, float]]
    site: SiteSettings = field(default_factory=SiteSettings)

    def blanks_allowed(self, answers: int) -> int:
        return int(answers * self.max_blank_share)

    def is_modern(self) -> pl.Expr:
        """Built after the country's benchmark code. An unknown year or country counts as old."""
        return (pl.col("year_built") > country_year(self.benchmark_year)).fill_null(False)


def country_year(years: Mapping[str, int]) -> pl.Expr:
    return lookup(pl.col("country"), map(years.get, BUILDING_FIELDS["country"].codes), pl.Int64)
