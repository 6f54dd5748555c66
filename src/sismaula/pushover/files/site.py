"""A model's site, checked and turned into a spectrum exactly as a survey's row is."""

from __future__ import annotations

import polars as pl

from sismaula.assessment.engine import prepare
from sismaula.assessment.options import Options
from sismaula.assessment.site_remarks import SITE_NOTES, site_checks
from sismaula.hazard.spectrum import Spectra
from sismaula.i18n import Text
from sismaula.pushover.demand import Site
from sismaula.pushover.files.toml_entries import Entries
from sismaula.reading.survey import survey_from_frames
from sismaula.survey.catalog import FIELDS
from sismaula.survey.fields.site import SITE

_NOT_SPECTRUM = ("sloping_site", "geologic_hazard")
KEYS = ("country", "admin_code", *(field.name for field in SITE.fields if field.name not in _NOT_SPECTRUM))
_INVALID = Text("write {allowed}", "escriba {allowed}")
_NO_SPECTRUM = Text(
    "this gives no spectrum. Give admin_code (DANE code or UBIGEO), or site_aa with site_av, or site_z with "
    "country (PE or EC), or use --spectrum",
    "esto no da un espectro. Indique admin_code (código DANE o UBIGEO), o site_aa con site_av, o site_z con "
    "country (PE o EC), o use --spectrum",
)


def read_site(table: Entries, options: Options) -> Site:
    """Any invalid or unused value is an error here: a detailed evaluation must not rest on a guess."""
    table.allow(*KEYS)
    cells = {key: [value if type(value) is float else str(value)] for key, value in table.content.items()}
    survey = survey_from_frames({"buildings": pl.DataFrame({"id": ["site"], **cells})})
    for key in table.content:
        if survey.buildings[key].item() is None:
            raise table.error(key, _INVALID.fill(allowed=_allowed(key)))
    sites = prepare(survey, options).buildings

    def holds(condition: pl.Expr) -> bool:
        return bool(sites.select(condition.any()).item())

    notes = [remark.text for remark in SITE_NOTES if holds(remark.when)]
    for check in site_checks(options.curves):
        if holds(check.when) and check.text not in notes:
            raise table.error(check.column, Text(check.text.en.rstrip("."), check.text.es.rstrip(".")))
    row = sites.row(0, named=True)
    if row["site_code"] is None:
        raise table.error("", _NO_SPECTRUM)
    return Site(
        Spectra.of_row(row, options.curves),
        row["site_code"],
        _building_code(row["site_code"], row["country"], row["code_edition"]),
        row["site_soil"] or row["site_class"],
        tuple(notes),
    )


def _building_code(spectrum: str, country: str | None, edition: str | None) -> str | None:
    """A tabulated spectrum replaces the code's, and leaves its other rules."""
    if spectrum != "tabulated":
        return spectrum
    return {"CO": "nsr10", "EC": "nec15", "PE": f"e030_{edition or 2026}"}.get(country or "")


def _allowed(key: str) -> Text:
    field = FIELDS["buildings"][key]
    if field.choices:
        return Text("one of: {codes}", "uno de estos: {codes}").fill(codes=", ".join(field.codes))
    if field.limits:
        between = Text("a number from {low} to {high}", "un número de {low} a {high}")
        return between.fill(low=field.limits[0], high=field.limits[1])
    return Text(
        "the code, in quotes; for a place, its DANE code or UBIGEO",
        "el código, entre comillas; para un lugar, su código DANE o UBIGEO",
    )
