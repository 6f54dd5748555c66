"""What the damage models need to know of the buildings, each part worked out when first asked for."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from sismaula.hazard.shaking import Bools
from sismaula.hazard.spectrum import Floats, Spectra
from sismaula.methods.base import Tables
from sismaula.methods.benedetti_petrini import method as benedetti_petrini
from sismaula.methods.out_of_plane import method as out_of_plane
from sismaula.methods.run import run_method
from sismaula.methods.settings import Settings
from sismaula.risk import hazus
from sismaula.risk.capacity import Capacity
from sismaula.risk.evidence import gather_evidence
from sismaula.risk.scale import shipped
from sismaula.simulation.fuzzy import SURVEYED_AS, FuzzyIndex


@dataclass
class Stock:
    """`tables` have their site and no method's results. Every frame has a row per building, in order."""

    tables: Tables
    settings: Settings

    def __len__(self) -> int:
        return self.tables.buildings.height

    def where(self, condition: pl.Expr) -> Bools:
        return self.tables.buildings.select(condition.fill_null(False)).to_series().to_numpy()

    @cached_property
    def spectra(self) -> Spectra:
        return Spectra.of(self.tables.buildings, self.settings.curves)

    @cached_property
    def hazus(self) -> pl.DataFrame:
        return hazus.assign(self.tables.buildings, self.settings)

    @cached_property
    def capacity(self) -> Capacity:
        walls = self.wall_tables.buildings if self.has_walls else None
        return Capacity(gather_evidence(self.tables, self.settings, walls), shipped())

    @property
    def has_walls(self) -> bool:
        return not self.tables.walls.is_empty()

    @cached_property
    def wall_tables(self) -> Tables:
        return run_method(out_of_plane.METHOD, self.tables, self.settings)

    @cached_property
    def walls(self) -> pl.DataFrame:
        return self.wall_tables.buildings.select("oop_wall_id", "^oop_ds._pga_g$", "_oop_gap")

    @property
    def has_classes(self) -> bool:
        """Whether anything was answered that the Benedetti-Petrini forms use."""
        inputs = (name for name in benedetti_petrini.METHOD.inputs if name != "storeys")
        return any(self.tables.buildings[name].null_count() < len(self) for name in inputs)

    @cached_property
    def benedetti_petrini(self) -> pl.DataFrame:
        buildings = run_method(benedetti_petrini.METHOD, self.tables, self.settings).buildings
        return buildings.select("^_?bp_.*$")

    def fuzzy_index(self, index: FuzzyIndex) -> Floats:
        """From the masonry form's classes, midway between its best and worst case; NaN without the form."""
        answers, values = self.benedetti_petrini, np.full(len(self), np.nan)
        graded = ((answers["bp_form"] == "masonry") & answers["bp_percent"].is_not_null()).fill_null(False)
        ends = (
            answers.filter(graded).select(**{p: f"_bp_{name}_{end}" for p, name in SURVEYED_AS.items()})
            for end in ("lo", "hi")
        )
        values[graded.to_numpy()] = np.mean([index.of(ranks.to_numpy()) for ranks in ends], axis=0)
        return values
