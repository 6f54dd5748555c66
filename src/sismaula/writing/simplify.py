"""Douglas and Peucker's simplification, of many lines at once and to a budget of points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]


def simplified(lines: Sequence[Points], most: int, finest: float) -> tuple[list[Points], float]:
    """The lines with about `most` points in all, and the distance from which they stray no further.

    That distance is at least `finest`. A line smaller than it keeps no points.
    """
    points = np.concatenate(lines)
    stops = np.cumsum([len(line) for line in lines])
    starts = np.append(0, stops[:-1])
    sizes = np.hypot(*(np.maximum.reduceat(points, starts) - np.minimum.reduceat(points, starts)).T)
    weights = np.zeros(len(points))
    weights[starts] = weights[stops - 1] = np.maximum(sizes, finest)
    _weigh(points, weights, finest)
    tolerance = max(finest, float(np.sort(weights)[-most - 1])) if len(points) > most else finest
    kept = np.split(weights > tolerance, starts[1:])
    return [line[keep] for line, keep in zip(lines, kept, strict=True)], tolerance


def _weigh(points: Points, weights: Points, finest: float) -> None:
    """Give each point the tolerance up to which it is kept. The lines' ends come already weighed."""
    left = np.flatnonzero(weights == 0)
    while left.size:
        fixed = np.flatnonzero(weights)
        stretch = np.searchsorted(fixed, left)
        before, after = fixed[stretch - 1], fixed[stretch]
        away = _distance(points[left] - points[before], points[after] - points[before])
        is_first = np.diff(stretch, prepend=-1) > 0
        furthest = np.maximum.reduceat(away, np.flatnonzero(is_first))[np.cumsum(is_first) - 1]
        matters = furthest > finest
        split = matters & (away == furthest)
        # No point outlives those that bound its stretch.
        weights[left[split]] = np.minimum(away, np.minimum(weights[before], weights[after]))[split]
        left = left[matters & ~split]


def _distance(points: Points, ends: Points) -> Points:
    """From each point to the segment between the origin and its end."""
    along = np.einsum("ij,ij->i", points, ends) / np.maximum(np.einsum("ij,ij->i", ends, ends), 1e-30)
    distances: Points = np.hypot(*(points - along.clip(0, 1)[:, None] * ends).T)
    return distances
