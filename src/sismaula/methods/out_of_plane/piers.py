"""Cutting walls into the piers between their openings (Gutiérrez 2023, figure 36)."""

from __future__ import annotations

import polars as pl

SHORTEST_PIER_M = 0.05
_NUMBER = r"\d+(?:[.,]\d+)?"
_OPENING = rf"\s*{_NUMBER}\s*(?:-|–|a|to)\s*{_NUMBER}\s*"


def cut_piers(walls: pl.DataFrame) -> pl.DataFrame:
    """One row per pier, in the walls' order. A pier takes the top load of its own length.

    A wall whose openings cannot be read, overlap, overrun it or leave no pier stays whole, with
    ``_bad_openings`` set.
    """
    walls = walls.with_columns(_bad_openings=False)
    if walls["wall_id"].has_nulls():
        walls = walls.with_columns(pl.col("wall_id").fill_null(pl.format("#{}", "_row")))
    has_openings = pl.col("openings_m").is_not_null() & ~pl.col("openings_m").is_in(["0", "no", "No"])
    if not walls.select(has_openings.any()).item():
        return walls
    to_cut = walls.with_row_index("_wall").filter(has_openings, pl.col("length_m").is_not_null())
    inner = pl.col("openings_m").str.replace_all(",", ".").str.extract_all(_NUMBER).cast(pl.List(pl.Float64))
    piers = (
        to_cut.filter(pl.col("openings_m").str.contains(f"^{_OPENING}(?:;{_OPENING})*;?$"))
        .select("_wall", edge=pl.concat_list(pl.lit(0.0), inner, "length_m"))
        .explode("edge")
        .with_columns(
            width=pl.col("edge").diff().over("_wall").round(6), at=pl.int_range(pl.len()).over("_wall")
        )
        .filter(
            pl.col("width").min().over("_wall") >= 0,
            pl.col("at") % 2 == 1,
            pl.col("width") >= SHORTEST_PIER_M,
        )
        .select("_wall", _width="width", _pier=pl.int_range(1, pl.len() + 1).over("_wall"))
    )
    width, length = pl.col("_width"), pl.col("length_m")
    return (
        walls.with_row_index("_wall")
        .join(piers, on="_wall", how="left", maintain_order="left_right")
        .with_columns(
            wall_id=pl.concat_str("wall_id", "_pier", separator="/", ignore_nulls=True),
            length_m=width.fill_null(length),
            top_load_kn=pl.col("top_load_kn") * (width / length).fill_null(1.0),
            _bad_openings=has_openings & width.is_null() & length.is_not_null(),
        )
        .drop("_wall", "_width", "_pier")
    )
