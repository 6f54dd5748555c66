"""A column's values as evidence of what its header means, and of a header that was matched wrongly."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import polars as pl

from sismaula.i18n import Text
from sismaula.reading.meaning.concepts import meaning
from sismaula.reading.meaning.gem_taxonomy import read_taxonomy
from sismaula.reading.meaning.header_names import Match, Vocabulary
from sismaula.reading.meaning.map_tags import ROOFS
from sismaula.reading.meaning.school_codes import AMIE, DANE_SITE
from sismaula.survey.cells import Column, choice_code, means_unknown, read_choice
from sismaula.survey.field import Field
from sismaula.survey.model import RawTable
from sismaula.survey.names import fold
from sismaula.survey.problems import Fault, Severity
from sismaula.survey.quantities import AMBIGUOUS, read_quantities

MISFIT = Text(
    'This column is not used: its header suggests "{label}", but its values do not fit. If it is something '
    "else, do nothing. Of the value shown: {why}",
    'Esta columna no se usa: su encabezado sugiere "{label}", pero sus valores no corresponden. Si es otra '
    "cosa, no haga nada. Sobre el valor mostrado: {why}",
)
NOT_A_PLACE_CODE = Text("It is neither a DANE code nor a UBIGEO.", "No es un código DANE ni un UBIGEO.")

_SCHOOL_CODE = rf"{DANE_SITE}|{AMIE}|^[0-9]{{3}}(?:[., ][0-9]{{3}}){{3}}$|E\+11$"
_DANE = {"admin_code": r"^[0-9]{1,2}[.,]?[0-9]{3}$", "school_id": rf"^[0-9]{{12}}$|{_SCHOOL_CODE}"}
_URBAN = {"area_type": "(?i)^(urban|rural)"}
#: Colombia's surveyors call the northing X, so either letter may be either axis.
_AXIS = {"longitude": r"^-[6-9][0-9][.,][0-9]", "latitude": r"^-?1?[0-9][.,][0-9]"}
#: Headers that mean one field or another, or none (""), by what is below them.
_BY_CONTENT: dict[frozenset[str], dict[str, str]] = {
    meaning(header): fields
    for headers, fields in (
        (("código dane", "dane"), _DANE),
        (("municipio", "municipio sede"), {"admin_code": r"^[0-9]{4,5}$"}),
        (("distrito",), {"admin_code": r"^[0-9]{5,6}$", "": r"^[0-9]{2}D[0-9]{2}"}),
        (("zona", "área", "área geográfica", "dareacenso", "zona sede", "zona inec", "settlement"), _URBAN),
        (("coordenada x", "coordenada y", "coordenada x sede", "coordenada y sede"), _AXIS),
        (("x",), {"longitude": _AXIS["longitude"]}),
        (("roof material",), {"": f"^(?:{'|'.join(ROOFS)})$"}),
        (("building",), {"": "^(?:yes|school|kindergarten|university|college)$"}),
    )
    for header in headers
}
_TYPOLOGIES = tuple(
    map(meaning, ("typology", "building typology", "structural typology", "structural system"))
)
#: Everyday words that name a field, and other things just as often.
_AMBIGUOUS = ("niveles", "sistema", "system", "codigodedistrito", "codigodistrito", "districtcode")
BY_VALUES = 1000
_SAMPLE, _GLANCE = 1000, 20
_NEARLY_ALL = 0.9
#: Fewer failures than these are slips of the pen, each worth its own message.
_FEWEST, _FEWEST_UNDER_OUR_NAME = 5, 10


@dataclass(frozen=True)
class Misfit:
    text: Text
    value: str
    severity: Severity


def match_column(vocabulary: Vocabulary, header: str, cells: pl.Series) -> Match | None:
    """The field of a column, by its header and, where that leaves doubt, by its values."""
    match, concepts = vocabulary.match(header), meaning(header)
    if "school_id" not in vocabulary.fields or (match and header == match.field.name != "structural_system"):
        return match
    patterns = _BY_CONTENT.get(concepts, {})
    if not match and not patterns and ("code" in concepts or re.search("cod|dane|amie", fold(header))):
        patterns = {"school_id": _SCHOOL_CODE}
    if not patterns and concepts not in _TYPOLOGIES:
        return match
    sample = cells.drop_nulls().head(_SAMPLE).str.strip_chars()
    for name, pattern in patterns.items():
        if 2 * sample.str.contains(pattern).sum() > len(sample):
            rank = BY_VALUES - ("school" in concepts or "sede" in fold(header))
            return Match(vocabulary.fields[name], rank) if name else None
    if concepts in _TYPOLOGIES:
        system, kinds = vocabulary.fields["structural_system"], sample.unique().to_list()
        named = sum(bool(choice_code(system, kind)) for kind in kinds)
        if not named and 2 * sum(bool(read_taxonomy(kind)) for kind in kinds) > len(kinds):
            return Match(vocabulary.fields["taxonomy"], BY_VALUES)
        if not match and 2 * named > len(kinds):
            return Match(system, BY_VALUES)
    return match


def misfit(match: Match, header: str, column: RawTable) -> Misfit | None:
    """Why a match is dropped, if nearly all its values fail. `column` has it under its field's name."""
    field = match.field
    if match.scale is None or not (field.limits or field.choices or field.name == "admin_code"):
        return None
    cells = column.frame[field.name]
    if not cells.count() or _fits_at_a_glance(
        field, cells.head(_SAMPLE).drop_nulls().head(_GLANCE), match.scale
    ):
        return None
    read = _read(field, column)
    faults = [f for f in read.faults if f.severity == "error" and f.text is not AMBIGUOUS and f.where.any()]
    failed, valid = sum(int(fault.where.sum()) for fault in faults), read.values.drop_nulls()
    # One "severe" among a hundred answers in other words is still a danger.
    telling = field.choices and set(valid.unique()) - {*field.grades[:1], "other"}
    doubtful = (
        match.inferred or fold(header) in _AMBIGUOUS or (match.rank and field.technical and field.choices)
    )
    fewest = 1 if doubtful else _FEWEST if match.rank else _FEWEST_UNDER_OUR_NAME
    if telling or failed < max(fewest, _NEARLY_ALL * (failed + len(valid))):
        return None
    fault = max(faults, key=lambda fault: int(fault.where.sum()))
    cells = cells.filter(fault.where.fill_null(False))
    # Our own name, a number out of range or an answer about damage is more likely miswritten than mismatched.
    out_of_range = field.limits and cells.str.contains(r"^[-0-9., ]+$").all()
    meant = "damage" in field.name or (not doubtful and (not match.rank or out_of_range))
    text = MISFIT.fill(label=field.label, why=fault.text)
    return Misfit(text, cells[0], "error" if meant else "warning")


def _fits_at_a_glance(field: Field, cells: pl.Series, scale: float) -> bool:
    """The quick way out, for most columns: half of the first cells are plainly right."""
    if field.choices:
        right = sum(bool(choice_code(field, cell)) for cell in cells.to_list())
    else:
        low, high = field.limits or (0, math.inf)
        numbers = cells.cast(pl.Float64, strict=False).drop_nulls().to_list()
        right = sum(low <= number * scale <= high for number in numbers)
    return 2 * right > len(cells)


def _read(field: Field, column: RawTable) -> Column:
    cells = column.frame[field.name]
    if field.choices:
        return read_choice(field, cells)
    if field.limits:
        return read_quantities([field], column)[field.name]
    worded = cells.str.contains(r"\p{L}")
    unknown = [cell for cell in cells.filter(worded).unique() if means_unknown(cell)]
    return Column(cells.set(worded, None), (Fault(worded & ~cells.is_in(unknown), NOT_A_PLACE_CODE),))
