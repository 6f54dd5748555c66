"""Peru's E.030 design spectrum, editions of 2018 and 2026."""

from __future__ import annotations

import polars as pl

from sismaula.sources import coefficients
from sismaula.survey.columns import answered

SCHOOL_IMPORTANCE = 1.5  # Category A2
ZONE_FACTORS = (0.10, 0.25, 0.35, 0.45)  # Zones 1 to 4
_ROCK_TP_S = 0.4  # Profile S1, where S = 1
_VS30_FROM_M_S = {"2018": (1500, 500, 180), "2026": (800, 550, 350, 200)}  # 2018: recalled
#: Exceptional soils, which have no factors, and the edition and soil whose factors they borrow.
_STAND_INS = {("2018", "S4"): ("2018", "S3"), ("2018", "S5"): ("2026", "S4"), ("2026", "S5"): ("2026", "S4")}


def is_2018() -> pl.Expr:
    return answered("code_edition", "2018")


def implied_profile() -> pl.Expr:
    """The profile that Vs30 gives. Class F, and E in 2026, are too soft to be taken as S3."""
    old, new = (
        sum((pl.col("vs30_m_s") < limit).cast(pl.UInt8) for limit in limits)
        for limits in _VS30_FROM_M_S.values()
    )
    return pl.coalesce(
        pl.when(answered("site_class", "F")).then(pl.lit("S4")),
        pl.format("S{}", pl.when(is_2018()).then(old).otherwise(new)),
        pl.when(answered("site_class", "E") & ~is_2018()).then(pl.lit("S4")),
    )


def known_profile() -> pl.Expr:
    return pl.coalesce(pl.col("soil_profile").cast(pl.String), implied_profile())


def _site_table() -> pl.DataFrame:
    """The code's table. Where it asks for a site study, the softest soil that it tabulates stands in.

    Only the edition of 2026 has an S5, so its factors serve whichever edition is named.
    """
    softest = pl.col("S_soft_end").max().over("edition", "zone")
    table = coefficients("hazard", "e030_site", text=("edition",)).with_columns(
        pl.col("S_stiff_end", "S_soft_end").fill_null(softest), untabulated=pl.col("S_soft_end").is_null()
    )
    stand_ins = (
        table.filter(edition=source[0], soil=source[1]).with_columns(
            edition=pl.lit(edition), soil=pl.lit(soil), untabulated=True
        )
        for (edition, soil), source in _STAND_INS.items()
    )
    return pl.concat([table, *stand_ins])


def shape(sites: pl.DataFrame, default_profile: str) -> pl.DataFrame:
    """Add the spectrum's columns to sites that have ``_z``."""
    z, s, tp = pl.col("_z"), pl.col("_site_s"), pl.col("_site_tc_s")
    explicit = pl.all_horizontal(pl.col("site_s", "site_tp_s", "site_tl_s").is_not_null())
    exceptional = answered("site_class", "F") & (pl.col("soil") == "S4")
    stiffness = (pl.col("vs30_m_s") - pl.col("vs30_from")) / (pl.col("vs30_below") - pl.col("vs30_from"))
    # A Vs30 outside the given profile's range contradicts it, and earns no credit.
    stiffness = pl.when(stiffness.is_between(0, 1)).then(stiffness).otherwise(0)

    def between(name: str) -> pl.Expr:
        soft, stiff = pl.col(f"{name}_soft_end"), pl.col(f"{name}_stiff_end")
        return soft + stiffness * (stiff - soft)

    return (
        sites.with_columns(
            edition=pl.when(is_2018()).then(pl.lit("2018")).otherwise(pl.lit("2026")),
            # A Z between two zones takes the soil factors of the lower zone, which are the larger.
            zone=pl.sum_horizontal(z >= factor - 1e-9 for factor in ZONE_FACTORS).clip(1).cast(pl.Int64),
            soil=known_profile().fill_null(default_profile),
        )
        .join(_site_table(), on=["edition", "zone", "soil"], how="left", maintain_order="left")
        .with_columns(
            _site_s=pl.coalesce("site_s", between("S")),
            _site_tc_s=pl.coalesce("site_tp_s", between("TP")),
            _site_tl_s=pl.coalesce("site_tl_s", between("TL")),
        )
        .with_columns(
            site_pga_g=z * s,
            site_soil=pl.when(~explicit).then("soil"),
            _site_plateau_g=2.5 * z * s,
            _site_t0_s=0.2 * tp,
            _site_decay=1.0,
            _site_ramp=~is_2018(),
            _site_rock_short_g=2.5 * z,
            _site_rock_1s_g=2.5 * z * _ROCK_TP_S,
            _site_soil_assumed=known_profile().is_null() & ~explicit,
            _site_needs_study=(pl.col("untabulated") | exceptional) & ~explicit,
        )
    )
