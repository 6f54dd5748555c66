"""From a place as it was written to its official code and country."""

from __future__ import annotations

from collections.abc import Container
from itertools import permutations

import polars as pl

from sismaula.hazard.places import places
from sismaula.i18n import Text
from sismaula.reading.meaning.gazetteer import Place, by_code, by_name, find_place
from sismaula.reading.meaning.inferred import fill_blanks
from sismaula.reading.meaning.school_codes import site_municipality
from sismaula.survey.coordinates import inside
from sismaula.survey.names import fold, gist, words
from sismaula.survey.problems import Fault
from sismaula.survey.typed import TypedTable

TWO_COUNTRIES = Text(
    "This may be {colombia}, or {peru} without its leading zero, so the place is treated as unknown. Add a "
    "country column.",
    "Puede ser {colombia}, o {peru} sin su cero inicial, y el lugar se trata como desconocido. Agregue una "
    "columna de país.",
)
BY_OTHER_ROWS = Text(
    "This code exists in Colombia and, with a leading zero, in Peru. It is read as {place}, like the other "
    "rows. Add a country column to be sure.",
    "Este código existe en Colombia y, con un cero inicial, en Perú. Se lee como {place}, como las demás "
    "filas. Agregue una columna de país para asegurarlo.",
)
UNLIKE_OTHER_ROWS = Text(
    "This code exists only in another country than that of most rows, and is read so. Check it, or add a "
    "country column.",
    "Este código solo existe en un país distinto al de la mayoría de las filas, y así se lee. Revíselo o "
    "agregue una columna de país.",
)

_DIGITS = {"CO": 5, "PE": 6}
_NAMES = ("country", "department", "province", "municipality")
_MOST_SUGGESTIONS = 200


def locate(table: TypedTable) -> None:
    """Restore each code's zeros, find the codes of names, and fill in the countries that these settle."""
    if "admin_code" in table.raw.frame.columns:
        _complete_codes(table)
    _split_places(table)
    in_site_code = site_municipality(table)
    if "municipality" in table.given:
        _find_names(table, in_site_code)
    # A site keeps its code when its municipality is divided, so any other evidence comes first.
    unplaced = in_site_code.set(table.frame["admin_code"].is_not_null(), None)
    if unplaced.count():
        fill_blanks(table, "school_id", {"admin_code": unplaced})
        colombia = pl.when(pl.lit(unplaced).is_not_null()).then(pl.lit("CO", table.frame.schema["country"]))
        table.frame = table.frame.with_columns(pl.col("country").fill_null(colombia))


def _split_places(table: TypedTable) -> None:
    """ESCALE's listings have one column for all three: ``Amazonas / Bagua / Aramango``."""
    header = next((name for name in table.given if fold(name) == "departamentoprovinciadistrito"), None)
    if header and "municipality" not in table.given:
        parts = table.frame[header].str.extract_groups(r"^([^/]+?)\s*/\s*([^/]+?)\s*/\s*([^/]+)$")
        for name, part in zip(_NAMES[1:], parts.struct.unnest(), strict=True):
            table.add(table.frame[name].fill_null(part))


def _padded(country: str) -> pl.Expr:
    """The code as this country writes it, if it is one digit short or whole."""
    code, digits = pl.col("admin_code"), _DIGITS[country]
    return pl.when(code.str.len_bytes() == digits - 1).then("0" + code).otherwise(code)


def _is_known(country: str) -> pl.Expr:
    codes = places().filter(country=country)["admin_code"]
    return _padded(country).is_in(codes.implode()).fill_null(False)


def _complete_codes(table: TypedTable) -> None:
    code = pl.col("admin_code")
    if table.frame["admin_code"].str.contains(r"[.,' ]").any():  # 5.368, 05 368 or '05368
        digits = code.str.replace(r"^'?([0-9]{1,3})[., ]?([0-9]{3})(?:[.,]0+)?$", "${1}${2}")
        table.frame = table.frame.with_columns(digits)
    if table.frame["country"].has_nulls():
        countries = _countries(table)
        table.frame = table.frame.with_columns(countries.cast(table.frame.schema["country"]))
    restored = (pl.when((pl.col("country") == c) & _is_known(c)).then(_padded(c)) for c in _DIGITS)
    table.frame = table.frame.with_columns(admin_code=pl.coalesce(*restored, code))


def _countries(table: TypedTable) -> pl.Series:
    """Each row's country: its own, else the header's, else the only one that has its code."""
    code = pl.col("admin_code")
    header = words(table.raw.headers.get("admin_code", ""))
    named = "PE" if "ubigeo" in header else "CO" if {"dane", "divipola"} & set(header) else None
    rows = table.frame.select(
        *(_is_known(country).alias(country) for country in _DIGITS),
        stated=pl.col("country")
        .cast(pl.String)
        .fill_null(pl.when(code.is_not_null()).then(pl.lit(named, pl.String))),
        of_either=code.str.contains("^[1-9][0-9]{4}$"),
    )
    only = (pl.when(pl.col(one) & ~pl.col(other)).then(pl.lit(one)) for one, other in permutations(_DIGITS))
    country = rows.select(country=pl.coalesce("stated", *only)).to_series()
    # A mistyped code of one country may well be a code of the other.
    odd = rows["stated"].is_null() & rows["of_either"] & ~country.is_in(country.drop_nulls().mode().implode())
    table.report("admin_code", Fault(odd, UNLIKE_OTHER_ROWS, "warning"))
    doubtful = rows["CO"] & rows["PE"] & country.is_null()
    return country.fill_null(_settle(table, doubtful, country)) if doubtful.any() else country


def _settle(table: TypedTable, doubtful: pl.Series, settled: pl.Series) -> pl.Series:
    """The country of five digits that are both a DANE code and a UBIGEO without its zero."""
    keys = ["admin_code", *_NAMES[1:]]
    either = table.frame.select(*keys, **{c: inside(c) & ~inside(o) for c, o in (("CO", "PE"), ("PE", "CO"))})
    usual = settled.drop_nulls().unique().to_list()
    answers = []
    for row in either.filter(doubtful).unique().iter_rows(named=True):
        rivals = (by_code()[row["admin_code"]], by_code()[f"0{row['admin_code']}"])
        fitting = [place for place in rivals if row[place.country] or _is_named(place, row)]
        like_others = [place for place in rivals if [place.country] == usual]
        if len(fitting) == 1:
            answers.append((*row.values(), fitting[0].country, None))
        elif like_others:
            answers.append((*row.values(), usual[0], BY_OTHER_ROWS(table.lang, place=like_others[0])))
        else:
            answers.append(
                (*row.values(), None, TWO_COUNTRIES(table.lang, colombia=rivals[0], peru=rivals[1]))
            )
    country, message = _for_each_row(either, doubtful, answers)
    table.report("admin_code", Fault(message.is_not_null() & country.is_not_null(), message, "warning"))
    table.discard("admin_code", Fault(message.is_not_null() & country.is_null(), message))
    return country


def _is_named(place: Place, row: dict[str, str | None]) -> bool:
    if row["municipality"] and place in by_name().get(gist(row["municipality"]), ()):
        return True
    return row["department"] is not None and place.lies_in(None, row["department"])


def _for_each_row(
    keys: pl.DataFrame, where: pl.Series, answers: list[tuple[object, ...]]
) -> tuple[pl.Series, pl.Series]:
    """Spread an answer and a message, worked out once for each distinct key, over the rows."""
    schema = pl.Schema({**keys.schema, "_answer": pl.String(), "_message": pl.String()})
    found = pl.DataFrame(answers, schema=schema, orient="row")
    joined = keys.join(found, on=keys.columns, how="left", nulls_equal=True, maintain_order="left")
    return joined["_answer"].set(~where, None), joined["_message"].set(~where, None)


def _find_names(table: TypedTable, in_site_code: pl.Series) -> None:
    keys = table.frame.select(pl.col("admin_code", *_NAMES).cast(pl.String), _site=in_site_code)
    named = table.where(
        pl.col("municipality").is_not_null() & ~pl.col("country").is_in(["EC", "other"]).fill_null(False)
    )
    answers: list[tuple[object, ...]] = []
    misses = 0
    for key in keys.filter(named).unique(maintain_order=True).iter_rows():
        found, text = find_place(*key[:-1], suggest=misses < _MOST_SUGGESTIONS)
        if not key[0] and not found and by_code().get(key[-1]) in by_name().get(gist(key[-2]), ()):
            found, text = key[-1], None  # The site's code tells which of the namesakes it is.
        misses += text is not None
        answers.append((*key, found, text and text(table.lang)))
    code, message = _for_each_row(keys, named, answers)
    # Without a country the place may be anywhere in the world, and with coefficients it is not needed.
    needed = (
        pl.all_horizontal(pl.col("admin_code", "site_aa", "site_z").is_null())
        & pl.lit(in_site_code).is_null()
    )
    ours = pl.col("country").is_not_null() | _is_among("municipality", keys, by_name())
    ours |= _is_among("department", keys, {gist(place.department) for place in by_code().values()})
    lost = table.where(needed & ours) & message.is_not_null()
    table.report("municipality", Fault(message.is_not_null() & ~lost, message, "warning"))
    if table.report("municipality", Fault(lost, message)):
        table.invalidate(lost)
    country = code.str.len_bytes().replace_strict(list(_DIGITS.values()), list(_DIGITS), default=None)
    table.frame = table.frame.with_columns(
        code.fill_null(table.frame["admin_code"]).alias("admin_code"),
        table.frame["country"].fill_null(country.cast(table.frame.schema["country"])),
    )


def _is_among(column: str, keys: pl.DataFrame, known: Container[str]) -> pl.Expr:
    return pl.col(column).is_in([name for name in keys[column].drop_nulls().unique() if gist(name) in known])
