"""The standard normal distribution, over whole arrays."""

from __future__ import annotations

import math

import numpy as np
import polars as pl
from numpy.typing import NDArray


def normal_cdf(z: NDArray[np.float64]) -> NDArray[np.float64]:
    # Polars has the error function; SciPy's would take longer to import than a whole region to compute.
    return np.asarray(pl.Series((z / -math.sqrt(2)).ravel()).erfc().to_numpy().reshape(z.shape) / 2)
