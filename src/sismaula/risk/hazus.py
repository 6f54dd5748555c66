"""Which Hazus curves and casualty rates a building takes, from its system, height and era."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import Floats
from sismaula.methods.fema.score_sheets import TYPES_BY_SYSTEM
from sismaula.methods.settings import Settings, country_year
from sismaula.risk.fragility import LIMIT_STATES
from sismaula.sources import coefficients
from sismaula.survey.columns import answered
from sismaula.survey.fields.scenario import CODE_LEVEL

MEDIANS = tuple(f"{state}_g" for state in LIMIT_STATES)
DEATHS, INJURED = (tuple(f"_{who}_{state}" for state in LIMIT_STATES) for who in ("deaths", "injured"))
#: From best to worst.
LEVELS = CODE_LEVEL.codes
_LOW, _PRE = LEVELS.index("low_code"), LEVELS.index("pre_code")
#: Assumed: no Andean code is taken to match Californian practice unless the user says so.
LEVEL_BY_ERA = {"pre_code": "pre_code", "transitional": "low_code", "post_benchmark": "moderate_code"}
#: Assumed. As an infilled frame, confined masonry would come out weaker than unreinforced masonry.
CANDIDATES = {**TYPES_BY_SYSTEM, "confined_masonry": ("RM1", "RM2")}
_KEYS = ("structural_system", "fema_type", "_era", "_level", "_storeys")
_TALLEST = 8  # Hazus tells no heights apart from here up.


def assign(buildings: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """For each building its ``curve``, `MEDIANS` and casualty rates; null when it has no Hazus type."""
    year = pl.col("year_built")
    era = (
        pl.when(settings.is_modern())
        .then(pl.lit("post_benchmark"))
        .when(year >= country_year(settings.pre_code_before))
        .then(pl.lit("transitional"))
    )
    keys = buildings.select(
        "structural_system",
        "fema_type",
        _era=pl.coalesce(pl.col("fema_era").cast(pl.String), era, pl.lit("pre_code")),
        _level=CODE_LEVEL.name,
        _storeys=pl.col("storeys").ceil().clip(1, _TALLEST).cast(pl.Int8),
    )
    kinds = keys.unique()
    chosen = pl.Series("curve", [_curve(*row) for row in kinds.select(_KEYS).rows()], dtype=pl.String)
    kinds = kinds.with_columns(chosen).join(_table(), on="curve", how="left")
    return keys.join(kinds, on=_KEYS, how="left", nulls_equal=True, maintain_order="left").drop(_KEYS)


def guessed(settings: Settings) -> pl.Expr:
    """The height is blank, or the era is unknown where it would matter."""
    undated = pl.col("year_built").is_null() | country_year(settings.pre_code_before).is_null()
    plain = answered("structural_system", *(s for s, kinds in CANDIDATES.items() if kinds == ("URM",)))
    no_era = undated & pl.all_horizontal(pl.col("fema_era", CODE_LEVEL.name).is_null())
    return pl.col("storeys").is_null() | (no_era & ~plain)


def _curve(
    system: str | None, fema_type: str | None, era: str, level: str | None, storeys: int | None
) -> str | None:
    """The weakest of the curves that the building may have."""
    families = (fema_type,) if fema_type else CANDIDATES.get(system or "", ())
    heights = (storeys,) if storeys else (1, 4, _TALLEST)
    wanted = LEVELS.index(level or LEVEL_BY_ERA[era])
    # Modern codes forbid some types, so those are ruled out when another one fits the system.
    allowed = [f for f in families if _name(f, 1, wanted) in _rows()] or families
    names = [_name(f, n, _level(f, wanted, given=level is not None)) for f in allowed for n in heights]
    return min(names, key=lambda name: [_rows()[name][m] for m in MEDIANS[2:]], default=None)


def _level(family: str, wanted: int, *, given: bool) -> int:
    """Unless the user chose it, reinforcement counts as some seismic design, and plain masonry has none.

    Hazus puts pre-code reinforced masonry below unreinforced masonry, which would make confining a wall
    look harmful.
    """
    if not given:
        wanted = {"URM": _PRE, "RM1": min(wanted, _LOW), "RM2": min(wanted, _LOW)}.get(family, wanted)
    return wanted if _name(family, 1, wanted) in _rows() else _LOW


def _name(family: str, storeys: int, level: int) -> str:
    if family == "URM":
        kind = "URML" if storeys <= 2 else "URMM"
    elif family in ("W1", "W1A", "W2", "S3", "PC1", "MH"):
        kind = "W2" if family == "W1A" else family
    else:
        kind = family + ("L" if storeys <= 3 else "M" if storeys < _TALLEST or family == "RM1" else "H")
    return f"{kind}-{LEVELS[level]}"


@cache
def _rows() -> dict[str, dict[str, Any]]:
    return {row["curve"]: row for row in _table().iter_rows(named=True)}


@cache
def _table() -> pl.DataFrame:
    """Every curve, with the share of occupants killed and injured in each state."""
    curves = coefficients("risk", "hazus_pga_fragility")
    percent = {
        (kind, state): np.array([death, sum(injuries)])
        for kind, state, *injuries, death in coefficients("risk", "hazus_indoor_casualty_pct").rows()
    }
    rates = []
    for kind, collapse in curves.select("type", "p_collapse_given_complete").rows():
        fallen, standing = percent[kind, "complete_collapse"], percent[kind, "complete_no_collapse"]
        complete = collapse * fallen + (1 - collapse) * standing
        rates.append(np.array([*(percent[kind, state] for state in LIMIT_STATES[:-1]), complete]).T.ravel())
    name = pl.format("{}-{}", "type", pl.col("code_level").str.to_lowercase())
    return curves.select(*MEDIANS, curve=name).hstack(
        pl.DataFrame(np.array(rates) / 100, schema=[*DEATHS, *INJURED], orient="row")
    )


def plain_masonry_medians() -> Floats:
    """Those of low unreinforced masonry with no seismic design."""
    return np.array([_rows()[_name("URM", 1, _PRE)][median] for median in MEDIANS])


@cache
def injury_rates(kind: str) -> tuple[float, ...]:
    """The share of occupants injured in each state of damage, and last in a collapse."""
    rows = coefficients("risk", "hazus_indoor_casualty_pct").rows()
    percent = {state: sum(injuries) for name, state, *injuries, _ in rows if name == kind}
    return tuple(
        percent[state] / 100 for state in (*LIMIT_STATES[:-1], "complete_no_collapse", "complete_collapse")
    )
