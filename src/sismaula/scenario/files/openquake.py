"""A scenario as an OpenQuake ``scenario_damage`` job that gives the same probabilities."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

import polars as pl

from sismaula.errors import InputError
from sismaula.i18n import Text
from sismaula.risk.fragility import Function
from sismaula.risk.scale_model import RiskScale
from sismaula.scenario.estimate import Scenario
from sismaula.scenario.files.nrml import fragility_text, imt_name, nrml_text
from sismaula.survey.columns import message
from sismaula.survey.problems import gather, row_problems
from sismaula.writing.atomic_files import write_csv, write_text

JOB_FILES = ("job.ini", "exposure.xml", "exposure.csv", "fragility.xml", "sites.csv", "gmfs.csv")
#: OpenQuake keeps five decimals of a coordinate.
_STEPS_PER_DEGREE = 100_000
_VALID_ID = r"^[A-Za-z0-9_:\-]{1,50}$"
_VALID_TAXONOMY = r"^[A-Za-z0-9_:\-./+();]{1,60}$"
_JOB = """[general]
description = sismaula scenario
calculation_mode = scenario_damage

[hazard]
sites_csv = sites.csv
gmfs_file = gmfs.csv

[risk]
exposure_file = exposure.xml
structural_fragility_file = fragility.xml

[output]
export_dir = results
"""
LEFT_OUT = Text(
    "Left out: OpenQuake needs coordinates, shaking and a model with damage states.",
    "Queda fuera: OpenQuake necesita coordenadas, sacudida y un modelo con estados de daño.",
)
NOTHING = Text(
    "No building can be exported. Each needs latitude, longitude, its shaking (a municipality code, or an "
    "option such as --pga) and a model with damage states (a structural system is enough).",
    "Ningún edificio se puede exportar. Cada uno necesita latitud, longitud, su sacudida (un código de "
    "municipio, o una opción como --pga) y un modelo con estados de daño (basta el sistema estructural).",
)


class Job:
    """The buildings of a scenario that OpenQuake can take; `problems` lists the others too."""

    def __init__(self, scenario: Scenario) -> None:
        exportable = pl.all_horizontal(pl.col("p_none", "latitude", "longitude").is_not_null())
        buildings, scale = scenario.ranked.sort("_building"), scenario.assignment.used.get("risk")
        alike = scale[0].alike(scenario.shaking) if scale and isinstance(scale[0], RiskScale) else 0
        assets = _named(buildings.with_columns(_alike=alike).filter(exportable))
        if assets.is_empty():
            raise InputError(NOTHING)
        self.scenario, self.functions = scenario, _functions(scenario, assets)
        self.assets, self.sites = _sited(
            scenario, assets, sorted({f.period_s for f in self.functions.values()})
        )
        self.problems = gather([scenario.problems, _left_out(scenario, assets)])

    def write(self, folder: Path) -> None:
        """The job, ``problems.csv``, and ``buildings.csv`` with each row's ``asset_id``."""
        scenario, assets = self.scenario, self.assets
        costs = scenario.survey.buildings["replacement_cost"].gather(assets["_building"])
        values = {} if costs.has_nulls() else {"structural": costs}
        tables = {
            "exposure.csv": assets.select(
                id="asset_id", lon="lon", lat="lat", taxonomy="_taxonomy", number=1, **values
            ),
            "sites.csv": self.sites.select("site_id", "lon", "lat"),
            "gmfs.csv": self.sites.select("site_id", pl.lit(0).alias("event_id"), "^gmv_.*$"),
        }
        for name, table in tables.items():
            write_text(folder / name, table.write_csv())  # For OpenQuake, not for Excel.
        write_text(folder / "exposure.xml", _exposure_text(values))
        write_text(folder / "fragility.xml", fragility_text(self.functions, "Functions chosen by sismaula"))
        write_text(folder / "job.ini", _JOB)
        ids = scenario.ranked.join(assets, on="_building", how="left", maintain_order="left")["asset_id"]
        buildings = scenario.buildings.rename({"asset_id": "input_asset_id"}, strict=False)
        write_csv(folder / "buildings.csv", buildings.insert_column(1, ids))
        write_csv(folder / "problems.csv", self.problems)


def _named(assets: pl.DataFrame) -> pl.DataFrame:
    """Ids and taxonomies that OpenQuake accepts: the user's own where it does."""
    own, position = pl.col("id"), pl.col("_building") + 1
    usable = own.str.contains(_VALID_ID) & own.is_unique() & ~own.str.starts_with("row:")
    model, curve = pl.col("model"), pl.col("curve")
    taxonomy = (
        pl.when(model == "walls")
        .then(pl.format("walls:{}", position))
        .when(model == "risk")
        .then(pl.format("risk:{}:{}", curve, position.min().over("model", "_alike")))
        .when(curve.str.contains(_VALID_TAXONOMY))
        .then(pl.format("{}:{}", model, curve))
        .otherwise(pl.format("function:{}", curve.rank("dense")))
    )
    return assets.select(
        "_building",
        "model",
        "latitude",
        "longitude",
        asset_id=pl.when(usable).then(own).otherwise(pl.format("row:{}", position)),
        _taxonomy=taxonomy,
    )


def _functions(scenario: Scenario, assets: pl.DataFrame) -> dict[str, Function]:
    firsts = assets.unique("_taxonomy", maintain_order=True).select("_taxonomy", "model", "_building")
    used = scenario.assignment.used
    return {
        name: f for name, model, row in firsts.rows() if (f := used[model][0].function(row, scenario.shaking))
    }


def _sited(
    scenario: Scenario, assets: pl.DataFrame, periods: list[float]
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Put each asset on its site.

    OpenQuake gives an asset the shaking of the nearest site, so buildings at one point with different shaking
    are moved apart, a metre at a time.
    """
    spectra, rows = scenario.assignment.stock.spectra, assets["_building"].to_numpy()
    motions = {f"gmv_{imt_name(t)}": scenario.shaking.sa_g(t, spectra)[rows] for t in periods}
    x, y = ((pl.col(name) * _STEPS_PER_DEGREE).round().cast(pl.Int64) for name in ("longitude", "latitude"))
    assets = assets.with_columns(_x=x, _y=y, **motions)
    keys = ["_x", "_y", *motions]
    sites = assets.select(keys).unique(maintain_order=True).sort("_y", "_x", maintain_order=True)
    place = pl.int_range(pl.len()).over("_y")
    free_x = (pl.col("_x") - place).cum_max().over("_y") + place
    sites = sites.with_row_index("site_id").with_columns(
        lon=(free_x / _STEPS_PER_DEGREE).round(5), lat=(pl.col("_y") / _STEPS_PER_DEGREE).round(5)
    )
    return assets.join(sites, on=keys, maintain_order="left"), sites


def _exposure_text(cost_types: Iterable[str]) -> str:
    model = Element("exposureModel", id="sismaula", category="buildings", taxonomySource="sismaula")
    SubElement(model, "description").text = "One asset a building"
    costs = SubElement(SubElement(model, "conversions"), "costTypes")
    for name in cost_types:
        SubElement(costs, "costType", name=name, type="aggregated", unit="currency")
    SubElement(model, "assets").text = "exposure.csv"
    return nrml_text(model)


def _left_out(scenario: Scenario, assets: pl.DataFrame) -> pl.DataFrame:
    origin = scenario.survey.origins.get("buildings")
    return row_problems(
        scenario.survey.buildings,
        ~pl.col("_building").is_in(assets["_building"].implode()),
        severity="warning",
        table="buildings",
        column="id",
        message=message(LEFT_OUT, scenario.lang),
        file=origin.file if origin else None,
    )
