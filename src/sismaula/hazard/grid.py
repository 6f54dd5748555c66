"""Ground motion on a grid of longitudes and latitudes, such as a ShakeMap's."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sismaula.hazard.intensity import WORDEN, Relation
from sismaula.hazard.shaking import GENERIC_PLATEAU_S, Bools, Shaking
from sismaula.hazard.spectrum import PLATEAU_OVER_PGA, Floats

_EDGE_DEGREES = 1e-9  # A building on the edge is inside, whatever the rounding.
# When layers contradict each other. All are assumed, and wider than the scatter of most real ShakeMaps.
_MOST_DEGREES_APART = 2.0
_MOST_SA_OVER_PGA = 20.0
_LEAST_SA_OVER_PGA, _LEAST_SA_CORNER_S = 0.25, 0.3  # Past that period the least falls with its square.
_HARMLESS_MMI = 5.0  # Layers that all stay under it may disagree.


@dataclass(frozen=True)
class Event:
    """What the file says of the earthquake; failing a description, `name` is the file's."""

    name: str | None = None
    magnitude: float | None = None
    latitude: float | None = None
    longitude: float | None = None


@dataclass(frozen=True)
class Grid:
    """Both axes rise and have at least two nodes; longitudes may run past 180°.

    A layer has a row per latitude and NaN where it has no value. There is a PGA or an intensity, or both.
    """

    longitudes: Floats
    latitudes: Floats
    pga_g: Floats | None = None
    mmi: Floats | None = None
    spectral_g: Mapping[float, Floats] = field(default_factory=dict)
    event: Event = Event()

    def shaking_at(self, longitude: Floats, latitude: Floats, relation: Relation = WORDEN) -> Shaking:
        """Bilinear between the four nodes around each point; unknown outside the grid.

        At a node whose layers contradict each other, the worse one counts.
        """
        weights, given = self._around(longitude, latitude, relation)
        nodes, _ = _reconciled(given)

        def between(values: Floats) -> Floats:
            return np.asarray(np.where(weights == 0, 0, weights * values).sum(axis=0))

        return Shaking.of(
            pga_g=None if given.pga_converted else between(nodes.pga_g),
            mmi=None if given.mmi_converted else between(nodes.mmi),
            spectral_g={period: between(values) for period, values in nodes.spectral_g.items()},
            relation=relation,
        )

    def contradicted_at(self, longitude: Floats, latitude: Floats, relation: Relation = WORDEN) -> Bools:
        """Whether each point's shaking rests on a node whose layers contradict each other."""
        weights, given = self._around(longitude, latitude, relation)
        return np.asarray((_reconciled(given)[1] & (weights > 0)).any(axis=0))

    def _around(self, longitude: Floats, latitude: Floats, relation: Relation) -> tuple[Floats, Shaking]:
        """The weight and the shaking of each point's nodes, with a row for each of the four."""
        west = self.longitudes[0] - _EDGE_DEGREES
        column, east_share = _locate(self.longitudes, longitude - 360 * np.floor((longitude - west) / 360))
        row, north_share = _locate(self.latitudes, latitude)
        up, right = np.array([[[0], [0], [1], [1]], [[0], [1], [0], [1]]])
        weights = np.where(up, north_share, 1 - north_share) * np.where(right, east_share, 1 - east_share)
        nodes = row + up, column + right
        return weights, Shaking.of(
            pga_g=None if self.pga_g is None else self.pga_g[nodes],
            mmi=None if self.mmi is None else self.mmi[nodes],
            spectral_g={period: layer[nodes] for period, layer in self.spectral_g.items()},
            relation=relation,
        )


def _reconciled(given: Shaking) -> tuple[Shaking, Bools]:
    """Raise a layer that is far too weak for another to what that one implies, and say where.

    Layers are compared by Worden's relation, with which ShakeMaps are made.
    """
    found = np.zeros(given.pga_g.shape, dtype=np.bool_)

    def raised(values: Floats, too_weak: Bools, implied: Floats, by_pga_g: Floats) -> Floats:
        where = too_weak & (by_pga_g >= WORDEN.pga_g(_HARMLESS_MMI))
        found[where] = True
        return np.where(where, implied, values)

    pga, mmi, spectral = given.pga_g, given.mmi, {}
    if given.spectral_g:
        strongest = np.fmax.reduce(list(given.spectral_g.values()))
        implied = strongest / PLATEAU_OVER_PGA
        pga = raised(pga, strongest > _MOST_SA_OVER_PGA * pga, implied, implied)
    if not given.mmi_converted:
        excess, implied = mmi - WORDEN.mmi(pga), given.relation.pga_g(mmi)
        mmi = raised(mmi, excess < -_MOST_DEGREES_APART, given.relation.mmi(pga), pga)
        pga = raised(pga, excess > _MOST_DEGREES_APART, implied, implied)
    for period, values in given.spectral_g.items():
        least = _LEAST_SA_OVER_PGA * (_LEAST_SA_CORNER_S / max(period, _LEAST_SA_CORNER_S)) ** 2
        usual = PLATEAU_OVER_PGA * GENERIC_PLATEAU_S[1] / max(period, GENERIC_PLATEAU_S[1])
        spectral[period] = raised(values, values < least * pga, usual * pga, pga)
    return Shaking(pga, mmi, spectral), found


def _locate(axis: Floats, points: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The cell of each point and how far across it lies; NaN for a point off the axis."""
    cell = np.clip(np.searchsorted(axis, points) - 1, 0, len(axis) - 2)
    share = np.clip((points - axis[cell]) / (axis[cell + 1] - axis[cell]), 0, 1)
    inside = (points >= axis[0] - _EDGE_DEGREES) & (points <= axis[-1] + _EDGE_DEGREES)
    return cell, np.where(inside, share, np.nan)
