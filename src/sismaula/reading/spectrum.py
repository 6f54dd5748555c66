"""Reading tabulated spectra, such as a city's microzonation."""

from __future__ import annotations

from pathlib import Path

import polars as pl

from sismaula.errors import InputError
from sismaula.hazard.places import places
from sismaula.hazard.spectrum import Curve
from sismaula.i18n import Text
from sismaula.reading.meaning.declared_columns import read_table
from sismaula.reading.problem_text import first_error
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.field import Field
from sismaula.survey.model import InputFile

SHORTEST_SPAN_S = 1.0
SPECTRUM_FIELDS = (
    Field("period_s", "number", Text("Period", "Periodo"), unit="s", limits=(0, 50), aliases=("T",)),
    Field(
        "sa_g",
        "number",
        Text("Spectral acceleration", "Aceleración espectral"),
        unit="g",
        limits=(0, 5),
        positive=True,
        aliases=("Sa",),
    ),
    Field("spectrum_zone", "code", BUILDING_FIELDS["spectrum_zone"].label, aliases=("zone", "zona")),
    BUILDING_FIELDS["admin_code"],
)
NO_COLUMNS = Text(
    "{file} needs the columns period_s (seconds) and sa_g (elastic acceleration in g).",
    "{file} necesita las columnas period_s (segundos) y sa_g (aceleración elástica en g).",
)
BAD_ROW = Text("{file}, row {row}: {why}", "{file}, fila {row}: {why}")
_BLANK = Text("fill in both period_s and sa_g.", "llene period_s y sa_g.")
_TWICE = Text(
    "this period appears twice. Remove one, or tell the curves apart with a column spectrum_zone.",
    "este periodo aparece dos veces. Quite uno, o distinga las curvas con una columna spectrum_zone.",
)
_SHORT = Text(
    "this curve is too short. Give it from 0.2 s or less up to 1 s or more.",
    "esta curva es muy corta. Indíquela desde 0.2 s o menos hasta 1 s o más.",
)
_NO_PLACE = Text(
    "admin_code is not a known place. Write all its digits, with any leading zero.",
    "admin_code no es un lugar conocido. Escriba todos sus dígitos, con el cero inicial si lo tiene.",
)


def read_spectra(path: Path) -> tuple[tuple[Curve, ...], InputFile]:
    """Any fault refuses the file: a spectrum with a point missing would silently be another spectrum."""
    table = read_table(path, SPECTRUM_FIELDS, "en", name="spectrum")
    if not {"period_s", "sa_g"} <= set(table.given):
        raise InputError(NO_COLUMNS, file=path.name)
    if fault := first_error(table.problems, "en"):
        spanish = read_table(
            path, SPECTRUM_FIELDS, "es", name="spectrum"
        )  # The error carries both languages.
        raise InputError(Text(fault, first_error(spanish.problems, "es") or fault))
    period, curve = pl.col("period_s"), ("spectrum_zone", "admin_code")
    rows = table.frame.unique([*curve, "period_s", "sa_g"], maintain_order=True)
    checks = (
        (period.is_null() | pl.col("sa_g").is_null(), _BLANK),
        (~pl.struct(*curve, period).is_first_distinct(), _TWICE),
        (((period.min() > 0.2) | (period.max() < SHORTEST_SPAN_S)).over(curve), _SHORT),
        (~pl.col("admin_code").is_in(places()["admin_code"].implode()), _NO_PLACE),
    )
    for where, why in checks:
        if (faulty := rows.filter(where)).height:
            raise InputError(BAD_ROW, file=path.name, row=faulty["_row"][0], why=why)
    grouped = rows.sort(period).group_by(curve, maintain_order=True).agg(period, "sa_g")
    return tuple(Curve(tuple(t), tuple(sa), zone, code) for zone, code, t, sa in grouped.rows()), table.file
