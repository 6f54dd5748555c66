"""Buildings on the risk scale, as they stand and as a work would leave them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from sismaula.hazard.normal import normal_cdf
from sismaula.hazard.spectrum import Floats
from sismaula.risk.annual import Hazard, Risk, risk_of
from sismaula.risk.capacity import Rows
from sismaula.risk.evidence import STUDIED
from sismaula.risk.works import without_study

DESIGN_YEARS = 475
STUDY = pl.col("^detailed_.*$")


@dataclass
class Standing:
    """An *outcome* has two rows: the chance of heavy damage at the design shaking, and the risk ratio.

    `evidence` is the risk scale's, with that shaking as ``_design_pga_g``.
    """

    evidence: pl.DataFrame
    hazard: Hazard

    @classmethod
    def of(cls, evidence: pl.DataFrame, site_pga_g: pl.Series, hazard: Hazard) -> Standing:
        """A building with a hazard curve of the user's takes its design shaking from that curve."""
        pga_g = site_pga_g.to_numpy().copy()
        if hazard.file:
            own = risk_of(evidence, hazard).own_curve.is_not_null()
            risk = risk_of(evidence.filter(own), hazard)
            pga_g[own.to_numpy()] = risk.capacity.mean(risk.pga_at(DESIGN_YEARS))
        return cls(evidence.with_columns(_design_pga_g=pl.Series(pga_g, nan_to_null=True)), hazard)

    @cached_property
    def risk(self) -> Risk:
        return risk_of(self.evidence, self.hazard)

    @cached_property
    def now(self) -> Floats:
        capacity = self.risk.capacity
        with np.errstate(divide="ignore"):
            z = (np.log(capacity.column("_design_pga_g")) - capacity.ln_median) / capacity.dispersion
        return np.array([capacity.mean(normal_cdf(z)), self.risk.ratio])

    @cached_property
    def unstudied(self) -> pl.DataFrame:
        """The evidence to do works on."""
        return without_study(self.risk.capacity)

    def _outcome(self, evidence: pl.DataFrame) -> Floats:
        return Standing(evidence, self.hazard).now

    def after(self, rows: Rows, worked: pl.DataFrame) -> Floats:
        """The outcome of these rows, whose `unstudied` evidence has become `worked`.

        Setting a study aside is neither a gain nor a harm, so a studied building is judged against itself
        without the study. While its class and design stay, the study may also stand for what it examined.
        """
        after = self._outcome(worked)
        studied = self.evidence.select(STUDIED).to_series().to_numpy()[rows]
        if not studied.any():
            return after
        rows, worked = rows[studied], worked.filter(studied)
        was, now = self.evidence[rows], self.now[:, rows]
        bare, raw = self._outcome(self.unstudied[rows]), after[:, studied]
        same = worked["_class"].eq_missing(was["_class"]) & worked["_design"].eq_missing(was["_design"])
        kept = self._outcome(worked.with_columns(was.select(STUDY, "_carried")))
        scaled = now * np.divide(raw, bare, out=np.ones_like(raw), where=bare > 0)
        helped = np.minimum(np.maximum(raw, scaled), np.where(same.to_numpy(), np.minimum(kept, now), now))
        after[:, studied] = np.where(raw > bare, scaled, helped)
        return after


def as_columns(before: Floats, after: Floats) -> list[pl.Series]:
    names = ("p_heavy_before", "risk_ratio_before", "p_heavy_after", "risk_ratio_after")
    return [
        pl.Series(n, values, nan_to_null=True) for n, values in zip(names, (*before, *after), strict=True)
    ]
