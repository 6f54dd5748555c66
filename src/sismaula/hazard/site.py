"""Each building's design spectrum, from its place, its own coefficients or a tabulated curve."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
import polars as pl

from sismaula.hazard import e030, nec15, nsr10, soil
from sismaula.hazard.places import places
from sismaula.hazard.spectrum import Curve, microzones, with_microzones
from sismaula.survey.columns import answered, attach
from sismaula.survey.fields.site import SITE
from sismaula.survey.names import words

CODES = pl.Enum(["nsr10", "e030_2018", "e030_2026", "nec15", "tabulated"])
IMPORTANCE = {"CO": nsr10.SCHOOL_IMPORTANCE, "PE": e030.SCHOOL_IMPORTANCE, "EC": nec15.SCHOOL_IMPORTANCE}

#: Assumed to be equally likely under a school whose soil is unknown: the class, and the E.030 profile.
USUAL_SOILS = (("C", "S1"), ("D", "S2"), ("E", "S3"))
_UNRELATED = ("sloping_site", "geologic_hazard")
_INPUTS = ("country", "admin_code", *(f.name for f in SITE.fields if f.name not in _UNRELATED))
#: What gives a located site its spectrum, apart from its soil.
_OF_THE_ROCK = (
    "site_code", "_site_country", "_site_curve", "_aa", "_av", "_z", "code_edition", "nec_region",
    "importance_factor", "site_fa", "site_fv", "site_s", "site_tp_s", "site_tl_s",
)  # fmt: skip
_NAMES = ("department", "province", "municipality")
_NUMBERS = (
    "site_pga_g _site_plateau_g _site_t0_s _site_tc_s _site_tl_s _site_decay _site_rock_short_g "
    "_site_rock_1s_g _site_fa _site_fv _site_fd _site_fs _site_eta _site_s"
)
_SHAPE = pl.Schema(
    {
        "_site": pl.UInt32,
        "site_soil": pl.String,
        **dict.fromkeys(_NUMBERS.split(), pl.Float64),
        **dict.fromkeys(
            ("_site_ramp", "_site_soil_assumed", "_site_needs_study", "_site_pga_assumed"), pl.Boolean
        ),
    }
)


@dataclass(frozen=True)
class SiteSettings:
    """What to assume for unknown soil, and the tabulated spectra that replace the codes'.

    With no `unknown_site_class`, a site takes the class that amplifies most there.
    """

    unknown_site_class: str | None = None
    unknown_soil_profile: str = "S3"
    curves: tuple[Curve, ...] = ()


def add_site(buildings: pl.DataFrame, settings: SiteSettings) -> pl.DataFrame:
    """Add the ``site_*`` columns, null where the site is unknown, and fill in the place's names.

    ``site_pga_g`` includes the soil and not the importance; ``site_plateau_g`` includes both.
    """
    keyed = buildings.with_row_index("_site").with_columns(pl.col("_site").first().over(_INPUTS))
    distinct = keyed.select("_site", *_INPUTS).unique("_site", maintain_order=True)
    sites = _spectra(_located(distinct, settings.curves), settings).drop(_INPUTS)
    return (
        attach(keyed, sites, on="_site")
        .with_columns(
            *(pl.coalesce(name, f"_place_{name}") for name in _NAMES),
            country=pl.coalesce("country", pl.col("_place_country").cast(buildings.schema["country"])),
        )
        .drop("_site", *(f"_place_{name}" for name in _NAMES))
    )


def mean_shaking(sited: pl.DataFrame, settings: SiteSettings) -> pl.DataFrame:
    """For the risk scale: ``_mean_pga_g``, the design PGA with unknown soil averaged, and ``_rock_pga_g``.

    Unknown soil is in turn each of `USUAL_SOILS`, unless the policy names one. The codes amplify the
    softest soil less than a firmer one where shaking is strongest; here it earns no such credit.
    """
    keyed = sited.select(*_OF_THE_ROCK, "site_pga_g", "_site_soil_assumed", _class=soil.known_class())
    keyed = keyed.with_row_index("_site").with_columns(pl.col("_site").first().over(_OF_THE_ROCK))
    rocks = keyed.select("_site", *_OF_THE_ROCK).unique("_site", maintain_order=True)
    trials = pl.concat(
        rocks.with_columns(
            site_class=pl.lit(site_class, soil.CLASSES),
            soil_profile=pl.lit(profile, sited.schema["soil_profile"]),
            vs30_m_s=pl.lit(None, pl.Float64),
        )
        for site_class, profile in USUAL_SOILS
    )
    found = _spectra(trials.with_columns(_site=pl.int_range(pl.len(), dtype=pl.UInt32)), settings)[
        "site_pga_g"
    ]
    firm, middling, soft = (found.slice(i * rocks.height, rocks.height) for i in range(len(USUAL_SOILS)))
    code = pl.col("site_code")
    dipping = pl.when(code == "nsr10", pl.col("site_fa").is_null()).then(_softest_so_far(rocks["_aa"]))
    usual = rocks.select(
        "_site", _firm=firm, _middling=middling, _soft=pl.max_horizontal(middling, soft, dipping)
    )
    averaged = (
        pl.when(code.is_in(["e030_2018", "e030_2026"]))
        .then(settings.unknown_soil_profile == SiteSettings.unknown_soil_profile)
        .otherwise(settings.unknown_site_class is None)
    )
    by_class = code.is_in(["nsr10", "nec15"])
    pga = (
        pl.when(pl.col("_site_soil_assumed") & averaged)
        .then(pl.mean_horizontal("_firm", "_middling", "_soft"))
        .when(by_class, pl.col("_class") >= "E")
        .then(pl.max_horizontal("site_pga_g", "_firm", "_soft"))
        .when(by_class, pl.col("_class") == "D")
        .then(pl.max_horizontal("site_pga_g", "_firm"))
        .otherwise("site_pga_g")
    )
    rock = (
        pl.when(code == "nsr10")
        .then("_aa")
        .when(code != "tabulated")
        .then("_z")
        .otherwise(pl.coalesce("_aa", "_z"))
    )
    return attach(keyed, usual, on="_site").select(_mean_pga_g=pga, _rock_pga_g=rock)


def _softest_so_far(aa: pl.Series) -> pl.Series:
    """NSR-10's highest PGA on soil E at this Aa or a lower one. Its table dips between 0.27 and 0.40."""
    grid = pl.DataFrame({"aa": np.linspace(0, 1.5, 301)})
    softest = pl.lit(soil.TABULATED[-1], pl.UInt32)
    pga = grid.select((pl.col("aa") * nsr10.site_factor("Fa", pl.col("aa"), softest)).cum_max()).to_series()
    return pl.Series(np.interp(aa.to_numpy(), grid["aa"], pga), nan_to_null=True)


def _located(sites: pl.DataFrame, curves: tuple[Curve, ...]) -> pl.DataFrame:
    """Find each site's rock hazard and the code that applies."""
    known = places().rename(lambda name: name if name == "admin_code" else f"_place_{name}")
    found = pl.col("_place_country") == pl.coalesce(pl.col("country").cast(pl.String), "_place_country")
    zone = pl.when(e030.is_2018()).then("_place_zone_2018").fill_null(pl.col("_place_zone_2026"))
    country = pl.coalesce(pl.col("country").cast(pl.String), "_place_country")
    has_z = pl.col("_z").is_not_null()
    ecuador = answered("country", "EC") | (
        pl.col("nec_region").is_not_null() & (country != "PE").fill_null(True)
    )
    peru = (country == "PE") | pl.any_horizontal(pl.col("soil_profile", "site_s").is_not_null())
    code = (
        pl.when(pl.col("_aa").is_not_null() & pl.col("_av").is_not_null())
        .then(pl.lit("nsr10"))
        .when(has_z & ecuador)
        .then(pl.lit("nec15"))
        .when(has_z & peru)
        .then(pl.when(e030.is_2018()).then(pl.lit("e030_2018")).otherwise(pl.lit("e030_2026")))
    )
    return (
        sites.join(known, on="admin_code", how="left", maintain_order="left")
        .with_columns(pl.when(found).then(pl.col("^_place_.*$")).name.keep())
        .with_columns(
            _aa=pl.coalesce("site_aa", "_place_aa"),
            _av=pl.coalesce("site_av", "_place_av"),
            _z=pl.coalesce("site_z", pl.lit(pl.Series(e030.ZONE_FACTORS)).gather(zone - 1)),
            _site_curve=pl.coalesce(_curve_index(curves), len(curves) + pl.lit(_microzone_index(sites))).cast(
                pl.UInt32
            ),
        )
        .with_columns(
            site_code=code.cast(CODES),
            _site_country=country,
            _site_decreed=pl.col("_site_curve") >= len(curves),
        )
    )


def _curve_index(curves: tuple[Curve, ...]) -> pl.Expr:
    """The most specific curve that applies to a site."""
    matches = []
    for index, curve in sorted(enumerate(curves), key=lambda c: (c[1].zone is None, c[1].admin_code is None)):
        limits = {"spectrum_zone": curve.zone, "admin_code": curve.admin_code}
        applies = [pl.col(name) == value for name, value in limits.items() if value is not None]
        matches.append(pl.when(pl.lit(True), *applies).then(pl.lit(index, pl.UInt32)))
    return pl.coalesce(*matches, pl.lit(None, pl.UInt32))


def _zone_key(zone: str) -> str:
    """So that ``Zona 4-B``, ``Z4B`` and ``4b`` are one zone."""
    key = "".join(word for word in words(zone) if word not in ("zona", "microzona", "zone", "de"))
    return re.sub(r"^m?z?0*(?=\d)", "", key)


def _microzone_index(sites: pl.DataFrame) -> pl.Series:
    """The position among `microzones` of each site's zone; null where its city has no such zone."""
    named = sites.select("admin_code", "spectrum_zone")
    asked = named.drop_nulls().unique()
    known = (
        {(c.admin_code, _zone_key(c.zone or "")): i for i, c in enumerate(microzones())}
        if asked.height
        else {}
    )
    found = pl.Series("index", [known.get((code, _zone_key(zone))) for code, zone in asked.rows()], pl.UInt32)
    return named.join(asked.with_columns(found), on=named.columns, how="left", maintain_order="left")["index"]


def _spectra(sites: pl.DataFrame, settings: SiteSettings) -> pl.DataFrame:
    code = pl.col("site_code")
    shapes = [pl.DataFrame(schema=_SHAPE)]
    if (part := sites.filter(code == "nsr10")).height:
        shapes.append(nsr10.shape(part, settings.unknown_site_class))
    if (part := sites.filter(code == "nec15")).height:
        shapes.append(nec15.shape(part, settings.unknown_site_class))
    if (part := sites.filter(code.is_in(["e030_2018", "e030_2026"]))).height:
        shapes.append(e030.shape(part, settings.unknown_soil_profile))
    shape = pl.concat([s.select(c for c in _SHAPE if c in s.columns) for s in shapes], how="diagonal")
    sites = sites.join(shape, on="_site", how="left", maintain_order="left")
    if sites["_site_curve"].count():
        sites = _tabulated(sites, with_microzones(settings.curves))
    by_code = code.replace_strict({"nsr10": "CO", "nec15": "EC"}, default=None, return_dtype=pl.String)
    importance = pl.coalesce(by_code, "_site_country").replace_strict(
        IMPORTANCE, default=max(IMPORTANCE.values())
    )
    return sites.with_columns(
        site_importance=pl.when(code.is_not_null()).then(pl.coalesce("importance_factor", importance))
    ).with_columns(site_plateau_g=pl.col("_site_plateau_g") * pl.col("site_importance"))


def _tabulated(sites: pl.DataFrame, curves: tuple[Curve, ...]) -> pl.DataFrame:
    """Replace the code's spectrum where a curve applies. Rock values stay the code's when it is known."""
    index = pl.col("_site_curve")

    def of_curve(values: list[float]) -> pl.Expr:
        return pl.lit(pl.Series(values, dtype=pl.Float64)).gather(index)

    short, long = ([float(c.at(np.asarray(period))) for c in curves] for period in (0.2, 1.0))
    replaced = {
        "site_code": pl.lit("tabulated", CODES),
        "site_soil": pl.lit(None),
        "site_pga_g": of_curve([c.pga_g for c in curves]),
        "_site_plateau_g": of_curve([c.plateau_g for c in curves]),
        "_site_tc_s": of_curve([c.corner_s for c in curves]),
        "_site_rock_short_g": pl.coalesce("_site_rock_short_g", of_curve(short)),
        "_site_rock_1s_g": pl.coalesce("_site_rock_1s_g", of_curve(long)),
        "_site_soil_assumed": pl.lit(False),
        "_site_needs_study": pl.lit(False),
    }
    return sites.with_columns(
        pl.when(index.is_not_null()).then(value).otherwise(name).alias(name)
        for name, value in replaced.items()
    ).with_columns(_site_pga_assumed=of_curve([float(not c.gives_pga) for c in curves]) == 1)
