"""Choosing a damage model for each building, and the damage, casualties and loss that it gives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from sismaula.hazard.shaking import Bools, Shaking
from sismaula.hazard.spectrum import Floats
from sismaula.risk import hazus
from sismaula.risk.damage_models import BenedettiPetrini, Lognormal, Lookup, Maldonado, Model, Notes, noted
from sismaula.risk.damage_notes import Note
from sismaula.risk.fragility import STATES, Function
from sismaula.risk.model_names import DEFAULT_BETA, MODELS
from sismaula.risk.scale_model import RiskScale
from sismaula.risk.stock import Stock
from sismaula.simulation.vulnerability import Vulnerability, published
from sismaula.survey.columns import answered
from sismaula.survey.dangers import DAMAGE, URGENT, any_of

MODEL = pl.Enum(list(MODELS))
PROBABILITIES = tuple(f"p_{state}" for state in STATES)
#: The first that can serve a building is its default. ``docs/official/scenarios.md`` gives the reasons.
DEFAULT_ORDER = ("fragility", "simulation", "risk")
#: The models that borrow Hazus's casualty rates.
_WITH_CASUALTIES = ("hazus", "walls", "fragility")
_ALREADY_DAMAGED = (
    any_of((*URGENT, *DAMAGE)) | answered("wall_damage", "moderate") | answered("roof_damage", "moderate")
)


@dataclass(frozen=True)
class DamageOptions:
    """`model` forces one of `MODELS` on all buildings, or one on each; null leaves the default."""

    model: str | pl.Series | None = None
    beta: float = DEFAULT_BETA
    fragility: Mapping[str, Function] | None = None
    simulation: Vulnerability | None = None


@dataclass
class Assignment:
    """Each building's model. The choice never depends on the shaking, so damage rises with it."""

    stock: Stock
    options: DamageOptions

    @cached_property
    def used(self) -> dict[str, tuple[Model, Bools]]:
        """The models in use, each with the buildings that it serves."""
        asked = self.options.model
        forced = asked if isinstance(asked, pl.Series) else pl.repeat(asked, len(self.stock), eager=True)
        forced = forced.cast(MODEL)
        undecided, used = forced.is_null().to_numpy(), {}
        for name in dict.fromkeys((*DEFAULT_ORDER, *MODELS)):
            rows = (forced == name).fill_null(False).to_numpy()
            offered = undecided & (name in DEFAULT_ORDER)
            if not (rows.any() or offered.any()) or (model := self._build(name)) is None:
                continue
            rows = (rows | offered) & model.usable
            if rows.any():
                used[name] = model, rows
                undecided = undecided & ~rows
        return used

    def _build(self, name: str) -> Model | None:
        """None when no building has the model's inputs, which saves running its method."""
        stock, options = self.stock, self.options
        match name:
            case "fragility" if options.fragility:
                return Lookup(stock, stock.tables.buildings["taxonomy"], options.fragility)
            case "simulation" if options.simulation and stock.has_classes:
                return Maldonado(stock, options.simulation)
            case "maldonado" if stock.has_classes:
                return Maldonado(stock, published())
            case "benedetti_petrini" if stock.has_classes:
                return BenedettiPetrini(stock)
            case "walls" if stock.has_walls:
                return Lognormal.walls(stock, options.beta)
            case "risk":
                return RiskScale(stock.capacity)
            case "hazus":
                return Lognormal.hazus(stock, options.beta)
        return None

    def names(self) -> pl.DataFrame:
        """``model`` and ``curve``, null where no model serves."""
        model = pl.repeat(None, len(self.stock), dtype=MODEL, eager=True)
        curve = model.cast(pl.String)
        for name, (source, rows) in self.used.items():
            model = pl.Series([name], dtype=MODEL).zip_with(pl.Series(rows), model)
            curve = source.curve.zip_with(pl.Series(rows), curve)
        return pl.DataFrame({"model": model, "curve": curve})

    def damage(self, shaking: Shaking) -> pl.DataFrame:
        """`names`, the `PROBABILITIES`, ``p_heavy``, ``mean_damage_percent``, consequences and ``_notes``.

        Whatever the shaking, the model or the data cannot give is null.
        """
        count, known = len(self.stock), shaking.known
        states, (heavy, mean) = np.full((count, len(STATES)), np.nan), np.full((2, count), np.nan)
        notes, counted = np.zeros(count, dtype=np.int64), np.zeros(count, dtype=bool)
        shares, own = np.full((2, count), np.nan), np.zeros(count, dtype=bool)
        for name, (model, served) in self.used.items():
            damage, rows = model.damage(shaking), served & known
            np.copyto(states, damage.states, where=rows[:, None])
            for result, values in ((heavy, damage.heavy), (mean, damage.mean_percent)):
                np.copyto(result, values, where=rows)
            np.copyto(notes, damage.notes, where=rows)
            counted |= rows & (name in _WITH_CASUALTIES)
            if damage.casualties:
                np.copyto(shares, damage.casualties, where=rows)
                own |= rows
        if counted.any():
            rates = (self.stock.hazus.select(names).to_numpy() for names in (hazus.INJURED, hazus.DEATHS))
            np.copyto(shares, [(states[:, 1:] * rate).sum(axis=1) for rate in rates], where=counted)
        buildings = self.stock.tables.buildings
        occupants, cost = (
            buildings[c].cast(pl.Float64).to_numpy() for c in ("occupants", "replacement_cost")
        )
        injured, deaths = occupants * shares
        wall_failure, wall_notes = self._wall_failure(shaking)
        notes |= wall_notes
        borrowed = ~np.isnan(deaths) & ~own & (notes & int(Note.US_CURVES) == 0)
        notes |= noted(Note.BORROWED_CASUALTIES, borrowed) | self._general_notes(
            shaking, ~np.isnan(mean) & ~own
        )
        results = dict(zip(PROBABILITIES, states.T, strict=True)) | {
            "p_heavy": heavy,
            "mean_damage_percent": mean,
            "p_wall_failure": wall_failure,
            "occupants_heavy_damage": occupants * heavy,
            "injured": injured,
            "deaths": deaths,
            "loss": cost * mean / 100,
        }
        columns = (pl.Series(name, values, nan_to_null=True) for name, values in results.items())
        return self.names().with_columns(*columns, _notes=notes)

    def _wall_failure(self, shaking: Shaking) -> tuple[Floats, Notes]:
        """The chance that the weakest wall is heavily damaged out of its plane, whatever the model."""
        walls = self._build("walls")
        if walls is None:
            return np.full(len(self.stock), np.nan), np.zeros(len(self.stock), dtype=np.int64)
        damage = walls.damage(shaking)
        chance = np.where(walls.usable & shaking.known, damage.heavy, np.nan)
        return chance, noted(Note.WALL_MAY_FALL, chance >= 0.5) | damage.notes & int(Note.WALLS_LEFT_OUT)

    def _general_notes(self, shaking: Shaking, estimated: Bools) -> Notes:
        """`estimated` are the buildings whose damage came from curves that ignore existing damage."""
        _, on_intensity = self.used.get("benedetti_petrini", (None, False))
        converted = np.where(on_intensity, shaking.mmi_converted, shaking.pga_converted)
        too_strong = converted & (shaking.mmi > shaking.relation.valid_to_mmi)
        notes = noted(Note.INTENSITY_ABOVE_RANGE, too_strong)
        notes |= noted(Note.EXISTING_DAMAGE, estimated & self.stock.where(_ALREADY_DAMAGED))
        notes |= noted(
            Note.APPROXIMATE, self.stock.where(pl.col("approximate_location") | pl.col("approximate_place"))
        )
        if self.options.fragility:
            listed = pl.col("taxonomy").is_in(list(self.options.fragility))
            notes |= noted(Note.NO_FUNCTION, ~self.stock.where(listed))
        return notes
