"""The coefficients of the risk scale. Each is a row of ``data/risk_scale.csv``, with its status."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

import polars as pl

from sismaula.sources import coefficients

#: Every coefficient by name. The fit and the study of sensitivity pass others than those shipped.
Scale = Mapping[str, float]


def scale_table() -> pl.DataFrame:
    """``name``, ``value``, ``status``, ``source``, and the ``start`` and ``spread`` that the fit takes."""
    return coefficients("risk", "risk_scale")


@cache
def shipped() -> Scale:
    return dict(scale_table().select("name", "value").iter_rows())


def status(name: str) -> str:
    """``fitted``, ``published`` or ``assumed``."""
    return str(scale_table().filter(name=name)["status"].item())
