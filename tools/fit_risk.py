"""Fit the risk scale to observed damage: ``python -m tools.fit_risk [--write]``.

The coefficients marked ``fitted`` go to their most probable values, given the damage and a lognormal prior
around each one's ``start``. Each survey has a level of its own, and so does each class in it: one
earthquake's bias is then not taken for a class's weakness, and 56,000 buildings count as one earthquake.
"""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
import polars as pl
from scipy.optimize import minimize
from scipy.special import ndtr

import sismaula
from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.hazard.intensity import WORDEN
from sismaula.reading.survey import survey_from_frames
from sismaula.risk.capacity import Capacity
from sismaula.risk.evidence import gather_evidence
from sismaula.risk.scale import Scale, scale_table, shipped
from tools.observed_damage import REAL, Observed, surveys

TABLE = Path(sismaula.__file__).parent / "risk" / "data" / "risk_scale.csv"
#: Assumed: how far one class in one survey may be from that class in general, as a log.
CLASS_SPREAD = 0.2
#: Assumed: the error in each building's shaking, and how well that error is itself known.
SHAKING_ERROR, ERROR_SPREAD = 0.5, 0.25
#: No survey counts for more buildings than this, since neighbours are damaged alike.
MOST_BUILDINGS = 2000
_OUTCOMES = ("state_from", "state_to", "count", "pga", "mmi")
_STEPS = ("slight", "moderate", "extensive", "complete")


class Sample:
    """One survey, as the fit sees it."""

    def __init__(self, observed: Observed) -> None:
        self.observed, self.table = observed, observed.table
        self.outcomes = [self.table[name].to_numpy() for name in _OUTCOMES[:3]]

    @cached_property
    def answers(self) -> pl.DataFrame:
        return self.table.drop(_OUTCOMES, strict=False).with_columns(country=pl.lit("other"))

    @cached_property
    def evidence(self) -> pl.DataFrame:
        options = Options()
        return gather_evidence(
            prepare(survey_from_frames({"buildings": self.answers}), options), options.settings
        )

    @cached_property
    def ln_pga(self) -> np.ndarray:
        match self.observed.measure:
            case "pga":
                return np.log(self.table["pga"].to_numpy())
            case "mmi":
                return np.log(shipped()["intensity.over_worden"] * WORDEN.pga_g(self.table["mmi"].to_numpy()))
        return np.full(self.table.height, np.log(0.4))

    @cached_property
    def classes(self) -> np.ndarray:
        return self.evidence["_class"].rank("dense").to_numpy() - 1

    def own_spreads(self) -> list[float]:
        """Of this survey's own unknowns: its level, its error in shaking, and each class's level."""
        known = self.observed.measure is not None
        level = self.observed.level_spread if known else 2.0
        # Without shaking, a larger error cannot be told from weaker effects.
        return [level, ERROR_SPREAD if known else 0.01, *[CLASS_SPREAD] * (self.classes.max() + 1)]

    def misfit(
        self, ln_median: np.ndarray, dispersion: np.ndarray, steps: np.ndarray, own: np.ndarray
    ) -> float:
        margin = self.ln_pga + own[0] + own[2:][self.classes] - ln_median
        spread = np.hypot(dispersion, SHAKING_ERROR * np.exp(own[1]))
        edges = np.concatenate([[-np.inf], steps, [np.inf]])
        first, last, count = self.outcomes
        chance = ndtr((margin - edges[first]) / spread) - ndtr((margin - edges[last + 1]) / spread)
        return -float((count * np.log(np.maximum(chance, 1e-300))).sum()) * min(
            1, MOST_BUILDINGS / count.sum()
        )


def fit(samples: Sequence[Sample]) -> Scale:
    """Medians are linearised in the coefficients' logs, and that is repeated until they settle."""
    rows = scale_table().filter(pl.col("status") == "fitted", pl.col("spread") > 0)
    names, start, spread = rows["name"].to_list(), np.log(rows["start"].to_numpy()), rows["spread"].to_numpy()
    spreads = np.concatenate([spread, *(sample.own_spreads() for sample in samples)])
    cuts = np.cumsum([len(names), *(len(sample.own_spreads()) for sample in samples)])[:-1]

    def scale_at(moved: np.ndarray) -> Scale:
        return {**shipped(), **dict(zip(names, np.exp(start + moved).tolist(), strict=True))}

    z = np.zeros(len(spreads))
    for _ in range(3):
        at, local = (z * spreads)[: len(names)], []
        for sample in samples:
            here = Capacity(sample.evidence, scale_at(at))
            nudged = (Capacity(sample.evidence, scale_at(at + 1e-4 * unit)) for unit in np.eye(len(names)))
            slopes = np.column_stack([(other.ln_median - here.ln_median) / 1e-4 for other in nudged])
            local.append((here.ln_median, here.dispersion, slopes))

        def cost(z: np.ndarray, at: np.ndarray = at, local: list = local) -> float:
            moved, *owns = np.split(z * spreads, cuts)
            scale = dict(zip(names, np.exp(start + moved), strict=True))
            steps = np.log([scale.get(f"state.{state}", 1.0) for state in _STEPS])
            return z @ z / 2 + sum(
                sample.misfit(median + slopes @ (moved - at), dispersion, steps, own)
                for sample, (median, dispersion, slopes), own in zip(samples, local, owns, strict=True)
            )

        z = minimize(cost, z, method="BFGS", options={"gtol": 1e-2}).x
    return {name: float(f"{value:.3g}") for name, value in scale_at((z * spreads)[: len(names)]).items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--real", type=Path, default=REAL, help="the folder of the surveys")
    parser.add_argument("--write", action="store_true", help="replace the shipped values")
    args = parser.parse_args()
    scale = fit([Sample(observed) for observed in surveys(args.real)])
    table = scale_table().with_columns(fit=pl.col("name").replace_strict(dict(scale)))
    for name, start, value, now in (
        table.filter(status="fitted").select("name", "start", "value", "fit").rows()
    ):
        print(f"{name:32} start {start:<6g} shipped {value:<6g} fit {now:g}")
    if args.write:
        table.with_columns(value="fit").drop("fit").write_csv(TABLE)


if __name__ == "__main__":
    main()
