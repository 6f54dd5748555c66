"""The damage surveys behind the risk scale, in sismaula's columns. They are third parties' files.

How each one's classes are read as ours is assumed.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import polars as pl

REAL = Path(__file__).parents[2] / "shared" / "real"
HEAVY = 3


@dataclass(frozen=True)
class Observed:
    """`table` has our columns, ``count``, and the lowest and highest state that each row may be in.

    States run from 0, none, to 4, complete, in ``state_from`` and ``state_to``. ``pga`` or ``mmi`` is there
    when the shaking is known. `level_spread` is how far the survey's level may be from the truth, as a log:
    reconnaissance teams seek out damage.
    """

    name: str
    earthquake: str
    table: pl.DataFrame
    level_spread: float = 0.3

    @property
    def measure(self) -> str | None:
        return next((name for name in ("pga", "mmi") if name in self.table.columns), None)


def _severe_or_not(severe: pl.Expr) -> dict[str, pl.Expr]:
    return {
        "state_from": pl.when(severe).then(HEAVY).otherwise(0),
        "state_to": pl.when(severe).then(4).otherwise(HEAVY - 1),
        "count": pl.lit(1),
        "structural_system": pl.lit("rc_frame"),
    }


def _laquila(real: Path) -> Observed:
    """Poor masonry (A) is stone in mud, B unreinforced and C1 partly confined. PGA is Sa(0.3 s) over 2."""
    kind, height = (pl.col("building_class").str.split("-").list.get(i) for i in (0, 1))
    systems = {"A": "unreinforced_masonry", "B": "unreinforced_masonry", "C1": "semi_confined_masonry"}
    state = pl.col("damage_state").clip(upper_bound=4)
    table = pl.read_csv(real / "damage" / "laquila_2009.csv").select(
        structural_system=kind.replace_strict(systems),
        masonry_kind=pl.when(kind == "A").then(pl.lit("stone_in_mud")),
        storeys=height.replace_strict({"L": 2, "MH": 3}),
        pga=(pl.col("sa03_g") / 2).round(2),
        state_from=state,
        state_to=state,
        count="buildings",
    )
    table = table.group_by(pl.exclude("count"), maintain_order=True).sum()
    return Observed("L'Aquila 2009, masonry", "L'Aquila", table)


def _nepal_census(real: Path) -> Observed:
    """Grade 1 is no or slight damage, and grades 4 and 5 are complete."""
    walls = {
        "adobe": ("earthen", "adobe"),
        "brick_in_mud": ("earthen", "adobe"),
        "stone_in_mud_or_dry": ("unreinforced_masonry", "stone_in_mud"),
        "masonry_in_cement": ("unreinforced_masonry", "brick_or_block"),
        "concrete_not_engineered": ("rc_frame", None),
        "concrete_engineered": ("rc_frame", None),
        "timber_or_bamboo": ("timber", None),
    }
    system, kind = (
        pl.col("walls").replace_strict({name: pair[i] for name, pair in walls.items()}) for i in (0, 1)
    )
    grade = pl.col("damage_grade").clip(upper_bound=4)
    table = (
        pl.read_csv(real / "damage" / "nepal_2015_census.csv")
        .filter(pl.col("walls") != "other")
        .select(
            "storeys",
            structural_system=system,
            masonry_kind=kind,
            year_built=pl.col("age").replace_strict({"0-10": 2010, "11-30": 1995, "over 30": 1970}),
            mmi="district_mean_mmi",
            state_from=pl.when(grade > 1).then(grade).otherwise(0),
            state_to=grade,
            count="buildings",
        )
    )
    return Observed("Nepal 2015, census of houses", "Nepal", table, 0.4)


def _duzce(real: Path) -> Observed:
    """Irregularities A1 and A3 are of the plan, and B2 a soft storey, in the Turkish code; 1 is present."""

    def yes_no(holds: pl.Expr) -> pl.Expr:
        return pl.when(holds).then(pl.lit("yes")).otherwise(pl.lit("no"))

    taller = pl.col("Story Heights Normal") / pl.col("Story Heights Ground")
    table = pl.read_csv(real / "damage" / "duzce_1999.csv", infer_schema_length=None).select(
        storeys="No. of Story",
        year_built="Year of cons.",
        plan_irregularity=yes_no((pl.col("Irr-A1") == 1) | (pl.col("Irr-A3") == 1)),
        vertical_irregularity=pl.when(pl.col("Irr-B2") == 2)
        .then(pl.lit("none"))
        .when(taller < 0.8)
        .then(pl.lit("severe"))
        .otherwise(pl.lit("moderate")),
        substantial_overhang=yes_no(pl.col("Overhang Area") > 0.1 * pl.col("Ground floor Area")),
        **_severe_or_not(pl.col("Damage Class") >= 3),
    )
    return Observed("Düzce 1999, concrete", "Düzce", table)


def _reconnaissance(real: Path, file: str, earthquake: str, severe: int) -> Observed:
    table = pl.read_csv(real / "surveys" / file, infer_schema_length=None).select(
        storeys=pl.nth(0),
        total_floor_area_m2="Total Floor Area",
        column_area_m2="Column Area",
        concrete_wall_x_m2="Concrete Wall Area-NS",
        concrete_wall_y_m2="Concrete Wall Area-EW",
        masonry_wall_x_m2="Masonry Wall Area-NS",
        masonry_wall_y_m2="Masonry Wall Area-EW",
        short_columns="Captive Columns",
        **_severe_or_not(pl.col("Damage Class") == severe),
    )
    return Observed(f"{earthquake} {file[-8:-4]}, concrete", earthquake, table)


def _turkiye(real: Path) -> Observed:
    """Aerated concrete counts as masonry, as in the survey's own index. The shaking is the main shock's."""
    raw = pl.read_csv(real / "surveys" / "turkiye_2023.csv", infer_schema_length=None, null_values=["", "NA"])
    table = raw.select(
        storeys="no_stories",
        total_floor_area_m2="total_floor_area_above_c_f",
        column_area_m2="c_f_column_area",
        concrete_wall_x_m2="c_f_concrete_wall_area_ns",
        concrete_wall_y_m2="c_f_concrete_wall_area_ew",
        masonry_wall_x_m2=pl.col("c_f_masonry_wall_area_ns") + pl.col("critical_aac_masonry_wall_area_ns"),
        masonry_wall_y_m2=pl.col("c_f_masonry_wall_area_ew") + pl.col("critical_aac_masonry_wall_area_ew"),
        short_columns="captive_columns_presence",
        vertical_irregularity=pl.col("soft_story").replace_strict({"Y": "severe", "N": "none"}, default=None),
        pga="m7_8_pga",
        **_severe_or_not(pl.col("structural_damage_5_class").is_in(["S", "C"])),
    )
    return Observed("Türkiye 2023, concrete", "Türkiye", table, 0.5)


def surveys(real: Path = REAL) -> list[Observed]:
    return [
        _laquila(real),
        _nepal_census(real),
        _reconnaissance(real, "nepal_2015.csv", "Nepal", 4),
        _reconnaissance(real, "ecuador_2016.csv", "Ecuador", 3),
        _duzce(real),
        _turkiye(real),
    ]
