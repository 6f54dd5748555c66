"""The nearest of some points on the Earth."""

from __future__ import annotations

import numpy as np
import polars as pl
from numpy.typing import NDArray

EARTH_RADIUS_KM = 6371.0


def _in_space(points: pl.DataFrame) -> NDArray[np.float64]:
    north, east = (np.radians(points[name].to_numpy()) for name in ("latitude", "longitude"))
    axes = (np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north))
    return np.asarray(EARTH_RADIUS_KM * np.column_stack(axes))


def nearest(points: pl.DataFrame, targets: pl.DataFrame, within_km: float) -> pl.Series:
    """For each of `points`, the position of the nearest of `targets`; null if none is that near.

    Both have ``latitude`` and ``longitude``, which may be null in `points`.
    """
    found = np.full(points.height, np.nan)
    located = (points["latitude"].is_not_null() & points["longitude"].is_not_null()).to_numpy()
    if located.any() and targets.height:
        from scipy.spatial import KDTree

        km, position = KDTree(_in_space(targets)).query(_in_space(points.filter(located)))
        found[located] = np.where(km <= within_km, position, np.nan)
    return pl.Series(found, nan_to_null=True).cast(pl.UInt32)
