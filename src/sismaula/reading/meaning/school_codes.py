"""What the code of a school says, and when it is no code."""

from __future__ import annotations

import math

import polars as pl

from sismaula.hazard.places import places
from sismaula.i18n import Text
from sismaula.reading.meaning.inferred import fill_blanks
from sismaula.survey.columns import message
from sismaula.survey.names import PLACEHOLDER_CODE
from sismaula.survey.problems import Fault
from sismaula.survey.typed import TypedTable

PLACEHOLDER = Text(
    "This stands for a missing code, and is read as a blank. Rows with such a value: {n}.",
    "Esto indica que falta el código, y se lee como un blanco. Filas con un valor así: {n}.",
)
FAR_APART = Text(
    "This site is {km} km from the first with the same code, and both are taken as one school. Check the "
    "points, or give each site its own code.",
    "Este sitio está a {km} km del primero con el mismo código, y ambos se toman como una sede. Revise los "
    "puntos o dé a cada sitio su código.",
)
OTHER_TOWN = Text(
    "An earlier row with the same code is in another municipality or district, and both are taken as one "
    "school. Check the place, or give each site its own code.",
    "Una fila anterior con el mismo código está en otro municipio o distrito, y ambas se toman como una "
    "sede. Revise el lugar o dé a cada sitio su código.",
)

#: Colombia: a digit for the sector and zone, five for the municipality, and six more.
DANE_SITE = r"^[1-9][0-9]{11}$"
#: Ecuador: the province, a letter and five digits.
AMIE = r"^[0-9]{2}[A-Z][0-9]{5}$"
#: Assumed. Points rounded to two decimals, as Colombia's register has them, can be 1.6 km apart on one site.
FAR_KM = 2
_KM_PER_DEGREE = 111.2


def is_placeholder(codes: pl.Series) -> pl.Series:
    """A lone 0 is a code where schools are simply numbered."""
    found = codes.str.contains(PLACEHOLDER_CODE).fill_null(False)
    if found.any() and "1" in codes:
        return found & codes.ne_missing("0")
    return found


def read_codes(table: TypedTable) -> None:
    """Blank the placeholders, which would join unrelated schools, and take Ecuador from its codes."""
    for name in {"school_id", "admin_code"}.intersection(table.raw.given):
        if (blank := is_placeholder(table.frame[name])).any():
            first = blank & blank.is_first_distinct()
            table.report(name, Fault(first, PLACEHOLDER.fill(n=blank.sum()), "warning"))
            table.add(table.frame[name].set(blank, None))
    if "school_id" in table.raw.given:
        # datos.gov.co exports a code as it shows it: 105,001,000,108.
        grouped = "^" + "[., '’\u202f]".join(["([0-9]{3})"] * 4) + "$"
        table.add(table.frame["school_id"].str.replace(grouped, "${1}${2}${3}${4}"))
        ecuador = table.frame.select(pl.when(pl.col("school_id").str.contains(AMIE)).then(pl.lit("EC")))
        fill_blanks(table, "school_id", {"country": ecuador.to_series()})


def site_municipality(table: TypedTable) -> pl.Series:
    """The municipality in each row's DANE site code, if there is one by that code."""
    code = pl.col("school_id").str.slice(1, 5)
    known = places().filter(country="CO")["admin_code"].implode()
    is_site = pl.col("school_id").str.contains(DANE_SITE) & (pl.col("country") == "CO").fill_null(True)
    return table.frame.select(pl.when(is_site & code.is_in(known)).then(code)).to_series()


def check_sites(table: TypedTable) -> None:
    """Warn of rows that share a code and lie far apart."""
    if table.frame["school_id"].drop_nulls().is_unique().all():
        return

    def first(name: str) -> pl.Expr:
        return pl.col(name).first(ignore_nulls=True).over("school_id")

    north = pl.col("latitude") - first("latitude")
    east = (pl.col("longitude") - first("longitude")) * (pl.col("latitude") * math.pi / 180).cos()
    coded = pl.col("school_id").is_not_null()
    found = table.frame.select(
        km=pl.when(coded).then((north**2 + east**2).sqrt() * _KM_PER_DEGREE),
        moved=coded & (pl.col("admin_code") != first("admin_code")),
    )
    far = (found["km"] > FAR_KM).fill_null(False)
    if far.any():
        text = found.select(message(FAR_APART, table.lang, km=pl.col("km").round().cast(pl.Int64)))
        table.report("school_id", Fault(far, text.to_series(), "warning"))
    table.report("school_id", Fault(found["moved"].fill_null(False) & ~far, OTHER_TOWN, "warning"))
