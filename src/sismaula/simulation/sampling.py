"""Vulnerability functions and matrices from simulated buildings (Maldonado, Chio and Gómez 2008, PDAÑO)."""

from __future__ import annotations

from dataclasses import dataclass
from math import comb

import numpy as np
import polars as pl
from numpy.polynomial import Polynomial

from sismaula.hazard.spectrum import Floats
from sismaula.simulation.fuzzy import SCALE
from sismaula.simulation.masonry import Masonry, grade, respond
from sismaula.simulation.settings import Values, fuzzy_index
from sismaula.simulation.vulnerability import (
    COEFFICIENTS,
    DAMAGE_BANDS,
    DAMAGE_EDGES,
    INDEX_BANDS,
    INDEX_EDGES,
    Vulnerability,
    index_band,
    published,
    row_means,
)

BIN_WIDTH = 0.025
_BINS = round(SCALE[1] / BIN_WIDTH) + 1
_AT_ONCE = 20_000  # Buildings in memory. The random stream, and so every result, depends on it.


@dataclass(frozen=True)
class Simulation:
    """A run and what it gave.

    Attributes:
        bin_index, bin_count: mean index and buildings of each bin that has any.
        bin_damage: their mean damage in percent, a row per acceleration.
        band_count: buildings in each of the index bands.
    """

    buildings: int
    seed: int
    settings: Values
    vulnerability: Vulnerability
    bin_index: Floats
    bin_count: Floats
    bin_damage: Floats
    band_count: tuple[int, ...]

    def comparison(self) -> pl.DataFrame:
        """Mean damage of each matrix row beside the paper's, which is null at other accelerations."""
        own, paper = (
            matrices.select("aa_g", "index_band", pl.Series(name, row_means(matrices), nan_to_null=True))
            for name, matrices in (
                ("simulated_percent", self.vulnerability.matrices),
                ("published_percent", published().matrices),
            )
        )
        counts = dict(zip(INDEX_BANDS, self.band_count, strict=True))
        return own.join(paper, on=["aa_g", "index_band"], how="left", maintain_order="left").with_columns(
            difference=pl.col("simulated_percent") - pl.col("published_percent"),
            buildings=pl.col("index_band").replace_strict(counts),
        )


def simulate(settings: Values, buildings: int, seed: int) -> Simulation:
    """Memory does not grow with the number of buildings: only their sums are kept."""
    rng, index_of = np.random.default_rng(seed), fuzzy_index(settings)
    accelerations = [float(aa) for aa in settings["model.accelerations_g"]]
    count, index_sum = np.zeros((2, _BINS))
    damage_sum = np.zeros((len(accelerations), _BINS))
    cells = np.zeros((len(accelerations), len(INDEX_BANDS) * len(DAMAGE_BANDS)))
    for start in range(0, buildings, _AT_ONCE):
        batch = Masonry.draw(min(_AT_ONCE, buildings - start), settings, rng)
        index, response = index_of.of(grade(batch, settings)), respond(batch, settings)
        bins, first_cell = (index / BIN_WIDTH).astype(np.intp), index_band(index) * len(DAMAGE_BANDS)
        count += np.bincount(bins, minlength=_BINS)
        index_sum += np.bincount(bins, index, _BINS)
        for row, aa_g in enumerate(accelerations):
            damage = response.damage_percent(aa_g)
            damage_sum[row] += np.bincount(bins, damage, _BINS)
            cell = first_cell + np.searchsorted(DAMAGE_EDGES[1:-1], damage)
            cells[row] += np.bincount(cell, minlength=cells.shape[1])
    filled = count > 0
    count = count[filled]
    bin_index, bin_damage = index_sum[filled] / count, damage_sum[:, filled] / count
    functions = pl.DataFrame(fit_cubics(bin_index, bin_damage, count), schema=COEFFICIENTS, orient="row")
    rows = cells.reshape(-1, len(DAMAGE_BANDS))
    vulnerability = Vulnerability(
        functions.insert_column(0, pl.Series("aa_g", accelerations)), _matrices(accelerations, rows), index_of
    )
    band_count = tuple(int(total) for total in rows[: len(INDEX_BANDS)].sum(axis=1))
    return Simulation(buildings, seed, settings, vulnerability, bin_index, count, bin_damage, band_count)


def _matrices(accelerations: list[float], counts: Floats) -> pl.DataFrame:
    with np.errstate(invalid="ignore"):
        percent = 100 * counts / counts.sum(axis=1, keepdims=True)
    keys = [(aa_g, band) for aa_g in accelerations for band in INDEX_BANDS]
    shares = pl.DataFrame(percent.round(2), schema=DAMAGE_BANDS, orient="row").fill_nan(None)
    return pl.DataFrame(keys, schema=["aa_g", "index_band"], orient="row").hstack(shares)


def fit_cubics(index: Floats, damage_percent: Floats, count: Floats) -> Floats:
    """a1, a2, a3 and b for each row of damage, by least squares weighted by each bin's buildings.

    A free cubic swings wildly where there are few buildings. These are held, over the index's range, within
    0 to 100 and never falling with the index or from one row to the next, through their Bézier ordinates.
    """
    from scipy.optimize import nnls

    low, high = INDEX_EDGES[0], INDEX_EDGES[-1]
    along = Polynomial([-low, 1]) / (high - low)
    bernstein = [comb(3, k) * along**k * (1 - along) ** (3 - k) for k in range(4)]
    weights = np.sqrt(count / count.sum())
    # The unknowns are the five steps from 0 through the four ordinates to 100.
    design = np.column_stack([basis(index.clip(low, high)) for basis in bernstein]) @ np.tri(4, 5)
    firmly = 1e4
    system = np.vstack([weights[:, None] * design, np.full(5, firmly)])
    steps = [nnls(system, np.append(weights * row, 100 * firmly))[0] for row in damage_percent]
    ordinates = np.maximum.accumulate(np.cumsum(steps, axis=1)[:, :4].clip(0, 100), axis=0)
    return np.asarray(ordinates @ np.array([basis.coef[::-1] for basis in bernstein]))
