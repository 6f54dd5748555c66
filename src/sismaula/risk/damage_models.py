"""The damage models. Each says which buildings it can serve, and gives their damage."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import comb

import numpy as np
import polars as pl
from numpy.typing import NDArray

from sismaula.hazard.shaking import Bools, Shaking
from sismaula.hazard.spectrum import Floats
from sismaula.methods.benedetti_petrini.damage import INTENSITIES
from sismaula.risk import fragility, hazus
from sismaula.risk.damage_notes import Note
from sismaula.risk.fragility import EXTENSIVE, LIMIT_STATES, REPAIR_PERCENT, Continuous, Discrete, Function
from sismaula.risk.stock import Stock
from sismaula.simulation.vulnerability import INDEX_BANDS, INDEX_EDGES, Vulnerability, index_band
from sismaula.survey.columns import answered

Notes = NDArray[np.int64]
MALDONADO_MAX_STOREYS = 5


def noted(note: Note, where: Bools) -> Notes:
    return np.where(where, int(note), 0)


@dataclass(frozen=True)
class Damage:
    """One entry per building, meaningful where the model is usable. `states` has a column per state."""

    states: Floats
    mean_percent: Floats
    heavy: Floats
    notes: Notes
    #: The shares of the occupants injured and killed, from a model that has its own.
    casualties: tuple[Floats, Floats] | None = None

    @classmethod
    def of(cls, exceedance: Floats, notes: Notes, mean_percent: Floats | None = None) -> Damage:
        states = fragility.state_probabilities(exceedance)
        mean = states @ REPAIR_PERCENT if mean_percent is None else mean_percent
        return cls(states, mean, states[:, 1 + EXTENSIVE :].sum(axis=1), notes)


class Model(ABC):
    """`curve` names each building's curve within the model, and is null where it has none."""

    curve: pl.Series

    @property
    def usable(self) -> Bools:
        return self.curve.is_not_null().to_numpy()

    @abstractmethod
    def damage(self, shaking: Shaking) -> Damage: ...

    @abstractmethod
    def function(self, row: int, shaking: Shaking) -> Function | None:
        """One building's fragility function; None in a model that has only mean damage."""


@dataclass
class Lognormal(Model):
    """Four medians on PGA for each building."""

    curve: pl.Series
    median_g: Floats
    beta: float
    notes: Notes

    @classmethod
    def hazus(cls, stock: Stock, beta: float) -> Lognormal:
        earthen = stock.where(answered("structural_system", "earthen"))
        guessed = stock.where(hazus.guessed(stock.settings))
        notes = noted(Note.EARTHEN, earthen) | noted(Note.WEAKEST_CASE, guessed) | int(Note.US_CURVES)
        return cls(stock.hazus["curve"], stock.hazus.select(hazus.MEDIANS).to_numpy(), beta, notes)

    @classmethod
    def walls(cls, stock: Stock, beta: float) -> Lognormal:
        """The wall model's DS1 to DS4 are slight to complete damage."""
        walls = stock.walls
        medians = walls.select(pl.col("^oop_ds.*$").clip(fragility.LEAST_MEDIAN_G)).to_numpy()
        curve = walls.select(pl.when(pl.col("oop_ds3_pga_g").is_not_null()).then("oop_wall_id")).to_series()
        gaps = walls["_oop_gap"].fill_null(False).to_numpy()
        return cls(curve, medians, beta, noted(Note.WALLS_LEFT_OUT, gaps) | int(Note.WEAKEST_WALL))

    def damage(self, shaking: Shaking) -> Damage:
        return Damage.of(fragility.lognormal(shaking.pga_g, self.median_g, self.beta), self.notes)

    def function(self, row: int, shaking: Shaking) -> Function:
        return Continuous(self.median_g[row], np.full(len(LIMIT_STATES), self.beta))


class Lookup(Model):
    """A fragility function for each value of a key, such as the taxonomy."""

    def __init__(self, stock: Stock, keys: pl.Series, functions: Mapping[str, Function]) -> None:
        self.stock, self.functions = stock, functions
        self.curve = keys.set(~keys.is_in(list(functions)).fill_null(False), None).alias("curve")

    def damage(self, shaking: Shaking) -> Damage:
        return Damage.of(*self._exceedance(shaking))

    def function(self, row: int, shaking: Shaking) -> Function:
        return self.functions[self.curve[row]]

    def _exceedance(self, shaking: Shaking) -> tuple[Floats, Notes]:
        exceedance = np.full((len(self.curve), len(LIMIT_STATES)), np.nan)
        notes = np.zeros(len(self.curve), dtype=np.int64)
        by_period = {0.0: shaking.pga_g}
        for function, rows in self._groups():
            period = function.period_s
            if period not in by_period:
                by_period[period] = shaking.sa_g(period, self.stock.spectra)
            level = by_period[period][rows]
            exceedance[rows] = function.exceedance(level)
            notes[rows] = noted(Note.ABOVE_RANGE, level > function.highest_g)
            notes[rows] |= 0 if shaking.gives(period) else int(Note.ASSUMED_SPECTRUM)
        return exceedance, notes

    def _groups(self) -> Iterator[tuple[Function, NDArray[np.uint32]]]:
        groups = self.curve.to_frame().with_row_index().drop_nulls().group_by("curve").agg("index")
        for key, rows in zip(groups["curve"], groups["index"], strict=True):
            yield self.functions[key], rows.to_numpy()


class Maldonado(Lookup):
    """Probabilities from the matrices and mean damage from the functions, by the fuzzy index."""

    def __init__(self, stock: Stock, vulnerability: Vulnerability) -> None:
        self.vulnerability = vulnerability
        self.index = stock.fuzzy_index(vulnerability.index)
        bands = pl.Series(INDEX_BANDS).gather(index_band(self.index))
        functions = {band: Discrete(*f) for band in INDEX_BANDS if (f := vulnerability.fragility(band))}
        super().__init__(stock, bands.set(pl.Series(np.isnan(self.index)), None), functions)

    def damage(self, shaking: Shaking) -> Damage:
        exceedance, notes = self._exceedance(shaking)
        notes |= (
            int(Note.STAND_IN_INDEX)
            | noted(Note.BELOW_RANGE, shaking.pga_g < self.vulnerability.accelerations_g[0])
            | noted(Note.INDEX_BELOW_RANGE, self.index < INDEX_EDGES[0])
            | noted(Note.TOO_TALL, self.stock.where(pl.col("storeys") > MALDONADO_MAX_STOREYS))
            | _survey_notes(self.stock)
        )
        return Damage.of(exceedance, notes, self.vulnerability.mean_damage_percent(self.index, shaking.pga_g))


class BenedettiPetrini(Model):
    """Mean damage, linear between whole intensities, and from zero at V (assumed)."""

    def __init__(self, stock: Stock) -> None:
        self.stock, answers = stock, stock.benedetti_petrini
        form = pl.when(pl.col("bp_percent").is_not_null()).then("bp_form").cast(pl.String)
        self.curve = answers.select(form).to_series()
        columns = [f"bp_damage_{name}" for name in INTENSITIES.values()]
        # The concrete form has no curve at VI, which lies halfway from V to VII.
        self.curves = answers.select(pl.col(columns[0]).fill_null(pl.col(columns[1]) / 2), *columns[1:])

    def damage(self, shaking: Shaking) -> Damage:
        mmi, steps = shaking.mmi, np.diff(self.curves.to_numpy(), axis=1, prepend=0.0)
        passed = np.clip(mmi[:, None] - np.array(list(INTENSITIES)) + 1, 0, 1)
        mean = (steps * passed).sum(axis=1)
        lowest = min(INTENSITIES) + (self.curve == "concrete").fill_null(False).to_numpy()
        notes = (
            int(Note.ASSUMED_SPREAD)
            | noted(Note.BELOW_RANGE, mmi < lowest)
            | noted(Note.ABOVE_RANGE, mmi > max(INTENSITIES))
            | _survey_notes(self.stock)
        )
        return Damage(np.full((len(mean), len(REPAIR_PERCENT)), np.nan), mean, heavy_from_mean(mean), notes)

    def function(self, row: int, shaking: Shaking) -> None:
        return None


def heavy_from_mean(mean_percent: Floats) -> Floats:
    """Assumed: the five states follow the binomial distribution whose repair cost is the mean damage."""
    chance, worst = np.linspace(0, 1, 1001), len(LIMIT_STATES)
    states = np.array([comb(worst, k) * chance**k * (1 - chance) ** (worst - k) for k in range(worst + 1)])
    return np.asarray(np.interp(mean_percent, REPAIR_PERCENT @ states, states[1 + EXTENSIVE :].sum(axis=0)))


def _survey_notes(stock: Stock) -> Notes:
    answers = stock.benedetti_petrini
    blanks = (answers["bp_percent_min"] != answers["bp_percent_max"]).fill_null(False).to_numpy()
    earthen = stock.where(answered("structural_system", "earthen"))
    return noted(Note.BLANK_ANSWERS, blanks) | noted(Note.EARTHEN, earthen)
