"""Works on a building, as changes to its evidence. What each achieves is assumed, and is not a design."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from sismaula.i18n import Text
from sismaula.risk.capacity import Capacity
from sismaula.risk.classes import CLASS, CLASSES
from sismaula.risk.scale import shipped
from sismaula.risk.weak_points import NAMED_FROM, WEAK_POINTS


def in_family(*families: str) -> pl.Expr:
    return (
        pl.col("_class").is_in([key for key, c in CLASSES.items() if c.family in families]).fill_null(False)
    )


def seen(*keys: str) -> pl.Expr:
    return pl.any_horizontal(pl.col(f"_seen_{key}") > 0 for key in keys)


def possible(key: str) -> pl.Expr:
    """The weak point was seen, or nothing rules it out."""
    return seen(key) | ~pl.col(f"_settled_{key}")


def removal(*keys: str) -> dict[str, pl.Expr]:
    """The evidence of a building that is known not to have these weak points."""
    return {f"_seen_{key}": pl.lit(0) for key in keys} | {f"_settled_{key}": pl.lit(True) for key in keys}


def changed_where(evidence: pl.DataFrame, where: pl.Expr, changes: Mapping[str, pl.Expr]) -> pl.DataFrame:
    return evidence.with_columns(
        pl.when(where).then(value.cast(evidence.schema[name])).otherwise(name).alias(name)
        for name, value in changes.items()
    )


@dataclass(frozen=True)
class Work:
    """It `applies` to some buildings, `removes` weak points, and `sets` other columns of the evidence."""

    label: Text
    applies: pl.Expr
    removes: tuple[str, ...] = ()
    sets: Mapping[str, pl.Expr] = field(default_factory=dict)

    def done(self, evidence: pl.DataFrame, where: pl.Expr | None = None) -> pl.DataFrame:
        """The evidence after the work, on every row or only `where`."""
        return changed_where(
            evidence, pl.lit(True) if where is None else where, {**self.sets, **removal(*self.removes)}
        )


#: For ``_carried``: a building turned into another class falls short of one built that way.
SHORTFALL = shipped()["retrofit.shortfall"]


def _becomes(new: str, *old: str) -> dict[str, pl.Expr]:
    turns = pl.when(pl.col("_class").is_in(old))
    return {
        "_class": turns.then(pl.lit(new, CLASS)).otherwise("_class"),
        "_carried": pl.col("_carried") - turns.then(SHORTFALL).otherwise(0),
    }


_MASONRY = in_family("bearing", "confined")
#: A work that leaves more than this share of the risk is not said to help.
HELPS_UNDER = 0.97
UNMEASURED = dict.fromkeys(("_concrete_strength", "_masonry_strength"), pl.lit(None))
#: Assumed: new walls, tied to an old frame, reach this share of the modern code's gain.
_RETROFIT_DESIGN = 0.6

WORKS = {
    "ring_beam": Work(
        Text("Add a ring beam and tie the roof", "Construir la viga de amarre y amarrar la cubierta"),
        (in_family("bearing") & possible("no_ring_beam")) | (_MASONRY & seen("no_ring_beam", "loose_roof")),
        ("no_ring_beam", "loose_roof"),
    ),
    "short_columns": Work(
        Text("Free the short columns", "Liberar las columnas cortas"),
        seen("short_columns"),
        ("short_columns",),
    ),
    "confinement": Work(
        Text("Confine or mesh the walls", "Confinar o enmallar los muros"),
        in_family("bearing")
        | (_MASONRY & (seen("untied_walls", "slender_walls") | (pl.col("_seen_damage") >= NAMED_FROM))),
        ("no_ring_beam", "untied_walls", "slender_walls"),
        _becomes("confined", "unreinforced", "semi_confined"),
    ),
    "walls": Work(
        Text("Add concrete walls", "Agregar muros de concreto"),
        in_family("frame"),
        ("soft_storey", "short_columns", "plan", "judged_weak"),
        {
            **_becomes("rc_wall", "rc_frame"),
            "_design": pl.max_horizontal("_design", _RETROFIT_DESIGN),
            **UNMEASURED,
        },
    ),
    "mud_walls": Work(
        Text("Replace the mud walls", "Cambiar los muros de barro"), seen("mud_walls"), ("mud_walls",)
    ),
    "damage": Work(
        Text("Repair the damage and decay", "Reparar los daños y el deterioro"), seen("damage"), ("damage",)
    ),
    "light_roof": Work(
        Text("Change to a light roof", "Cambiar a una cubierta liviana"),
        seen("heavy_roof"),
        ("heavy_roof",),
        {"_roof": pl.lit("light_sheet")},
    ),
    "falling_parts": Work(
        Text("Secure non-structural elements", "Asegurar los elementos no estructurales"),
        seen("falling_parts"),
        ("falling_parts",),
    ),
    "replacement": Work(
        Text("Replace the building", "Reemplazar el edificio"),
        pl.lit(True),
        tuple(key for key, point in WEAK_POINTS.items() if point.part != "ground"),
        {
            # Timber and light steel kill less than any masonry, so they are rebuilt in kind.
            "_class": pl.when(in_family("light")).then("_class").otherwise(pl.lit("confined", CLASS)),
            "_design": pl.lit(1),
            "storeys": pl.col("storeys").clip(upper_bound=2),
            "_roof": pl.lit(None),
            "_carried": pl.lit(0),
            **UNMEASURED,
        },
    ),
}


def without_study(capacity: Capacity) -> pl.DataFrame:
    """The evidence to do works on. A study describes the building as it was, so it cannot cap what follows.

    What it found worse than the screening is carried over; what it found better is not, so that work on a
    sound building shows no benefit until it outdoes the study.
    """
    worse_by = np.minimum(capacity.mean(capacity.ln_median - capacity.screened), 0)
    evidence = capacity.evidence
    cleared = (
        pl.lit(None, kind).alias(n) for n, kind in evidence.schema.items() if n.startswith("detailed_")
    )
    return evidence.with_columns(*cleared, _carried=worse_by)
