"""A grid of values, such as ground shaking, painted under the map's markers."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any

import numpy as np
from numpy.typing import NDArray

_LONGEST_SIDE = 1200
_MERCATOR_LIMIT = 85.0


@dataclass(frozen=True)
class Overlay:
    """The first row of `values` is the northernmost, and the four edges are the grid's outer ones.

    Attributes:
        bands: rising ``(from value, "#rrggbb", label)``. NaN and values below the first are left clear.
        epicentre: latitude and longitude.
    """

    label: str
    values: NDArray[np.floating[Any]]
    south: float
    west: float
    north: float
    east: float
    bands: Sequence[tuple[float, str, str]]
    epicentre: tuple[float, float] | None = None

    def for_map(self) -> dict[str, object]:
        south, north = np.clip([self.south, self.north], -_MERCATOR_LIMIT, _MERCATOR_LIMIT).tolist()
        return {
            "image": f"data:image/png;base64,{b64encode(self._png(south, north)).decode()}",
            "bounds": [[south, self.west], [north, self.east]],
            "epicentre": self.epicentre,
        }

    def _png(self, south: float, north: float) -> bytes:
        """The map stretches latitudes, so the rows are resampled to land where they belong."""
        from PIL import Image

        rows, columns = self.values.shape
        top, bottom = np.arcsinh(np.tan(np.radians([north, south])))
        centres = top + (bottom - top) * (np.arange(_LONGEST_SIDE) + 0.5) / _LONGEST_SIDE
        latitudes = np.degrees(np.arctan(np.sinh(centres)))
        row = ((self.north - latitudes) / (self.north - self.south) * rows).astype(int).clip(0, rows - 1)
        width = min(columns, _LONGEST_SIDE)
        column = ((np.arange(width) + 0.5) * columns / width).astype(int)
        values = self.values[np.ix_(row, column)]
        band = np.where(np.isnan(values), 0, np.digitize(values, [start for start, _, _ in self.bands]))
        image = Image.fromarray(band.astype(np.uint8))
        image.putpalette(bytes(3) + b"".join(bytes.fromhex(colour[1:]) for _, colour, _ in self.bands))
        content = BytesIO()
        image.save(content, "png", transparency=0)
        return content.getvalue()
