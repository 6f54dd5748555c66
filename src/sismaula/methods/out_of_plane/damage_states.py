"""The damage states of every pier, as columns."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import polars as pl

from sismaula.hazard.spectrum import SHAPE_COLUMNS, Floats, Spectra
from sismaula.i18n import Text
from sismaula.methods.base import Row
from sismaula.methods.out_of_plane.pier_model import Piers, threshold_pga_g
from sismaula.methods.scale import named
from sismaula.methods.settings import Settings
from sismaula.survey.catalog import FIELDS
from sismaula.survey.columns import attach, dtype
from sismaula.survey.field import Field, choice

STATES = (1, 2, 3, 4)
MATERIAL = {"elastic_modulus_mpa": 10_000.0, "compressive_strength_mpa": 7.0, "unit_weight_kn_m3": 10.5}
GEOMETRY = ("length_m", "height_m", "thickness_m")
STATUS = Field(
    "wall_status",
    "choice",
    Text("Wall status", "Estado del cálculo del muro"),
    choices=(
        choice("assessed", "Assessed", "Evaluado"),
        choice("crushes", "Crushes under its own load", "Se aplasta con su propia carga"),
        choice("cannot_stand", "Too slender to stand", "Demasiado esbelto para sostenerse"),
        choice("missing_data", "Data are missing or invalid", "Faltan datos o no son válidos"),
        choice(
            "not_applicable",
            "Not a wall of a masonry building",
            "No es un muro de un edificio de mampostería",
        ),
    ),
)
_ASSESSED, _CRUSHES, _CANNOT_STAND, _MISSING, _NOT_APPLICABLE = range(5)
_INPUTS = ("support", *GEOMETRY, "top_load_kn", *MATERIAL)
_SLICE = 32_768  # The model's many temporary arrays stay small, whatever the inventory's size.


def _model(piers: pl.DataFrame, settings: Settings) -> Piers:
    """A blank support is free at the top and a blank load is none: the weakest cases, short of crushing."""
    columns = piers.select(
        pl.col("support").fill_null("cantilever").to_physical(),
        *GEOMETRY,
        pl.col("top_load_kn").fill_null(0.0),
        pl.col("unit_weight_kn_m3").fill_null(MATERIAL["unit_weight_kn_m3"]),
        modulus_mpa=pl.col("elastic_modulus_mpa").fill_null(MATERIAL["elastic_modulus_mpa"]),
        strength_mpa=pl.col("compressive_strength_mpa").fill_null(MATERIAL["compressive_strength_mpa"]),
    )
    return Piers.of(**{c.name: c.to_numpy() for c in columns}, as_published=settings.as_published)


def pier_model(pier: Row, settings: Settings) -> Piers:
    """The model of one pier, to show its working."""
    schema = {name: dtype(FIELDS["walls"][name]) for name in _INPUTS}
    return _model(pl.DataFrame([{name: pier[name] for name in schema}], schema=schema), settings)


def add_states(piers: pl.DataFrame, sites: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    """Add ``wall_status`` and each state's displacement, force and PGA.

    `sites` has, for each ``_building``, its spectrum and whether the method ``_applies``.
    """
    sited = attach(piers, sites.select("_building", "_applies").with_row_index("_at"))
    unusable = pl.any_horizontal(pl.col(GEOMETRY).is_null(), "_bad_openings", "_invalid")
    status = pl.when(~pl.col("_applies").fill_null(False)).then(_NOT_APPLICABLE).when(unusable).then(_MISSING)
    needed = sited.select(*_INPUTS, "_at", _status=status)
    slices = [needed.slice(start, _SLICE) for start in range(0, max(needed.height, 1), _SLICE)]
    work = partial(_states, sites=sites.select(SHAPE_COLUMNS), settings=settings)
    with ThreadPoolExecutor(pl.thread_pool_size()) as pool:  # NumPy releases the interpreter's lock.
        return piers.hstack(pl.concat(pool.map(work, slices), rechunk=False))


def _states(piers: pl.DataFrame, sites: pl.DataFrame, settings: Settings) -> pl.DataFrame:
    model = _model(piers, settings)
    results: dict[str, Floats] = {}
    points = []
    with np.errstate(all="ignore"):  # A blank dimension is NaN here, and null in the result.
        for n, curvature in zip(STATES, model.states(), strict=True):
            displacement, force = model.displacement_m(curvature), model.force_kn(curvature)
            points.append(model.spectral_point(displacement, force))
            results |= {f"ds{n}_mm": 1000 * displacement, f"ds{n}_kn": force}
        thresholds = threshold_pga_g(
            points, Spectra.of(sites.select(pl.all().gather(piers["_at"])), settings.curves)
        )
    fails = model.crushed | model.buckled
    results |= {f"ds{n}_pga_g": np.where(fails, 0.0, pga) for n, pga in zip(STATES, thresholds, strict=True)}
    found = np.select([model.crushed, model.buckled], [_CRUSHES, _CANNOT_STAND], _ASSESSED)
    usable = piers["_status"].is_null().to_numpy()
    return piers.select(
        named(pl.col("_status").fill_null(pl.Series(found)), STATUS.codes).alias("wall_status"),
        *(
            pl.Series(name, np.where(usable, values, np.nan), nan_to_null=True)
            for name, values in results.items()
        ),
    )
