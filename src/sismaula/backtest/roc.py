"""How well a score separates the severely damaged buildings from the rest. Higher scores mean worse."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from sismaula.hazard.spectrum import Floats

Flags = NDArray[np.bool_]
RESAMPLES = 2000
CONFIDENCE = 0.95


def _counts(score: Floats, severe: Flags) -> tuple[Floats, Floats]:
    """Severe and other buildings at each distinct score, from the highest score down."""
    _, position = np.unique(-score, return_inverse=True)
    return np.bincount(position, severe).astype(np.float64), np.bincount(position, ~severe).astype(np.float64)


def _area(hits: Floats, others: Floats) -> float:
    return float(others @ (np.cumsum(hits) - hits / 2) / (hits.sum() * others.sum()))


def auc(score: Floats, severe: Flags) -> float:
    """The chance that a severely damaged building scores above one that is not; a tie counts half."""
    return _area(*_counts(score, severe))


def auc_interval(score: Floats, severe: Flags, seed: int = 0) -> tuple[float, float]:
    """Percentile bootstrap, resampling the severe and the other buildings apart."""
    rng = np.random.default_rng(seed)
    groups = _counts(score, severe)
    size = len(groups[0])
    members = [np.repeat(np.arange(size), group.astype(np.intp)) for group in groups]

    def resampled(member: NDArray[np.intp]) -> Floats:
        return np.bincount(rng.choice(member, len(member)), minlength=size).astype(np.float64)

    areas = [_area(resampled(members[0]), resampled(members[1])) for _ in range(RESAMPLES)]
    low, high = np.quantile(areas, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return float(low), float(high)


def share_found(score: Floats, severe: Flags, share_inspected: Floats) -> Floats:
    """The share of the severe buildings found by inspecting from the top. Ties are taken at random."""
    hits, others = _counts(score, severe)
    inspected, found = (np.cumsum(np.r_[0, counts]) / counts.sum() for counts in (hits + others, hits))
    return np.asarray(np.interp(share_inspected, inspected, found))
