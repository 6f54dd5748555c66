"""Damage by intensity from the Benedetti-Petrini percent (Castaño and Gallego 2022, tables 2 and 4)."""

from __future__ import annotations

import math

import polars as pl

from sismaula.sources import coefficients
from sismaula.working import figure

INTENSITIES = {6: "vi", 7: "vii", 8: "viii", 9: "ix"}


def damage_percent(percent: pl.Expr, form: pl.Expr, mmi: int) -> pl.Expr:
    """Mean damage from 0 to 100, never falling with the index or the intensity.

    Null where the form has no curve: intensity VI for concrete.
    """
    table = coefficients("methods", "benedetti_petrini_damage").filter(pl.col("mmi") <= mmi)
    by_form = []
    for (name,), curves in table.group_by("form", maintain_order=True):
        rows = curves.select("c0", "c1", "c2", "c3").iter_rows()
        by_form.append(pl.when(form == name).then(pl.max_horizontal(_rising(percent, *c) for c in rows)))
    return pl.when(percent.is_not_null()).then(pl.coalesce(by_form).clip(0, 100))


def cubic(form: str, mmi: int) -> str:
    """The published curve with its coefficients, as text."""
    row = (
        coefficients("methods", "benedetti_petrini_damage")
        .filter(form=form, mmi=mmi)
        .drop("form", "mmi")
        .row(0)
    )
    terms = (
        f"{'−' if c < 0 else '+'} {figure(abs(c))}{power}"
        for c, power in zip(row, ("", " x", " x²", " x³"), strict=True)
        if c
    )
    return " ".join(terms).removeprefix("+ ")


def _rising(x: pl.Expr, c0: float, c1: float, c2: float, c3: float) -> pl.Expr:
    """The highest value that the cubic has reached between 0 and x."""
    reached = [((c3 * x + c2) * x + c1) * x + c0, pl.lit(c0)]
    discriminant = c2**2 - 3 * c3 * c1
    if c3 and discriminant > 0 and (top := (-c2 - math.sqrt(discriminant)) / (3 * c3)) > 0:
        reached.append(pl.when(x > top).then(((c3 * top + c2) * top + c1) * top + c0))
    return pl.max_horizontal(reached)
