"""The towns that maps name."""

from __future__ import annotations

from functools import cache

import polars as pl

from sismaula.hazard.places import seats

_NATIONAL = ("11001", "150101")
#: A department's capital has its first code, but Cundinamarca is governed from Bogotá.
_NO_CAPITAL = "25001"
#: The cities that are the seats of these districts.
_CITIES = {"170101": "Puerto Maldonado", "190101": "Cerro de Pasco", "250101": "Pucallpa"}


@cache
def towns() -> pl.DataFrame:
    """``name``, ``department``, ``latitude``, ``longitude`` and ``rank``, in the order in which to name them.

    The rank is 0 for the capital of a country, 1 of a department, 2 of a Peruvian province, and 3 otherwise.
    """
    code = pl.col("admin_code")
    rank = (
        pl.when(code.is_in(_NATIONAL))
        .then(0)
        .when(code.str.contains("^..(001|0101)$") & (code != _NO_CAPITAL))
        .then(1)
        .when(code.str.contains("^....01$"))
        .then(2)
        .otherwise(3)
    )
    name = code.replace_strict(_CITIES, default=pl.col("municipality")).alias("name")
    return (
        seats()
        .select(name, "department", "latitude", "longitude", rank=rank)
        .sort("rank", maintain_order=True)
    )
