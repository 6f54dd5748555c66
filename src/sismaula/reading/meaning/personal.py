"""Telling the columns that are about people."""

from __future__ import annotations

import re

import polars as pl

from sismaula.i18n import Text
from sismaula.reading.meaning.concepts import header_words

PHONES = Text("Telephone numbers", "Teléfonos")
EMAILS = Text("E-mail addresses", "Correos electrónicos")
IDENTITIES = Text("Identity numbers", "Documentos de identidad")
PEOPLE = Text("About a person", "Datos de una persona")

_BY_WORD = {
    PHONES: re.compile(
        r"\w*(?:telefon|phone|celular|whats|wasap)\w*|tel[efs]{0,2}|tl?fn?o?|cel|cell|movil|mobile|fax|fono"
    ),
    EMAILS: re.compile(r"\w*(?:correo|email)\w*|mail"),
    IDENTITIES: re.compile(r"(?:n(?:ro|um)?)?(?:dni|cedulas?|ruc|nit)|nuip|pasaporte|passport|ssn"),
}
_IDENTITY_PHRASE = re.compile(
    r"\b(?:doc(?:umento)? (?:de )?ident\w+|(?:n|no|nro|num|numero) (?:de )?doc(?:umento)?|national id"
    r"|(?:id|identity) (?:card|document)|identity number|nacimiento|birth\w*)\b"
)
#: These may as well be a building's papers or an index, so their values must look the part.
_MAYBE_IDENTITY = {"cc", "ci", "documento", "doc", "identificacion", "identidad"}
_ROLE = re.compile(
    r"(?:nom(?:bre)?)?(?:(?:vice|sub)?(?:rector|director)|coordinador|encuestador|inspector|evaluador"
    r"|profesor|promotor|supervisor|revisor|digitador|observador|administrador|autor)(?:a|es|as)?"
    r"|(?:docente|maestr[oa]|responsable|encargad[oa]|contacto|informante|entrevistad[oa]|acudiente|dueno"
    r"|propietari[oa]|representante|apoderad[oa]|ingenier[oa]|funcionari[oa]|usuario|persona|directivo|jefe"
    r"|contact|surveyor|enumerator|interviewer|respondent|teacher|headteacher|headmaster|principal|owner"
    r"|engineer|person|user|username|author|informant|assessor|evaluator|investigator|creator|editor)s?"
    r"|quien|firma|signature|elaboro|reviso|diligencio|diligenciado|elaborado|alumno|estudiante|student|pupil"
)
_SURNAME = re.compile(r"apellidos?|surname|lastname|firstname|fullname")
_FULL_NAME = re.compile(r"\b(?:(?:first|last|full|family|given) name|\w+ed by|\w+do por)\b|^nombres$")
_NOT_A_PERSON = re.compile(r"\b(?:sede|via|fachada|material|acceso|entrada|estructura|sistema|uso) principal")
EMAIL = r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
#: With a country's prefix, or a mobile of Colombia, Peru or Ecuador.
PHONE = (
    r"(?:\+|\(\+?)[0-9]{1,3}\)?[ -]?[0-9][0-9 -]{5,12}[0-9]"
    r"|\b(?:3[0-5][0-9][ -]?[0-9]{3}[ -]?[0-9]{2}[ -]?[0-9]{2}"
    r"|9[0-9]{2}[ -]?[0-9]{3}[ -]?[0-9]{3}|09[0-9]{8})\b"
)
_GIVEN_NAMES = (
    "adriana|alberto|alejandr[oa]|ana|andr[eé]s|andrea|[aá]ngela|beatriz|blanca|camil[oa]|carlos|carmen"
    "|carolina|c[eé]sar|claudia|daniela?|david|diana|diego|edgar|eduardo|edwin|elizabeth|fernando|gladys"
    "|gloria|gustavo|h[eé]ctor|hugo|jaime|javier|jhon|john|jorge|jos[eé]|juana?|julio|laura|liliana|luisa?"
    "|luz|manuel|marco|mar[ií]a|mario|marth?a|miguel|m[oó]nica|nancy|[oó]scar|pablo|paola|patricia|pedro"
    "|rafael|ra[uú]l|ricardo|roberto|rosa|sandra|sergio|sonia|v[ií]ctor|walter|william|wilson|yolanda"
)
_PERSON = rf"(?i)^(?:(?:sra?|prof|ing|lic|dra?)\.? )?(?:{_GIVEN_NAMES})(?: [\p{{L}}.]+){{1,4}}$"
#: Schools and villages are named after people, and codes may look like telephones.
_OF_A_THING = re.compile(
    r"sede|escuela|colegio|school|instituc|establec|plantel|barrio|vereda|poblad|parroq|canton|distri|munic"
    r"|cod|(?:\b|_)id\b|cost|valor|value|presup|monto|catastr"
)
_NO_ONE = r"(?i)^(?:[\W\d]*|s[ií]|no?|yes|s|y|true|false|n/?a)$"
_SAMPLE = 500


def why_personal(header: str, cells: pl.Series) -> Text | None:
    """What a column that is none of ours holds about people, by its header or else by its values."""
    values = cells.drop_nulls().head(_SAMPLE).str.strip_chars()
    if values.is_empty():
        return None
    named = header_words(re.sub(r"(?i)\bc\. ?([ci])\b", lambda m: f"c{m[1].lower()}", header))
    phrase = " ".join(named)

    def share(pattern: str) -> float:
        return int(values.str.contains(pattern).sum()) / len(values)

    if "catastral" in named:  # A plot's number.
        return None
    answers = share(r"(?i)^(?:s[ií]|no?|yes|s|y|true|false|[01])$") == 1  # Has a telephone: yes or no.
    for kind, pattern in _BY_WORD.items():
        if any(map(pattern.fullmatch, named)) and not answers:
            return kind
    if _IDENTITY_PHRASE.search(phrase) or (
        _MAYBE_IDENTITY & set(named) and share(r"^\D*[0-9.]{7,13}\b") > 0.5
    ):
        return IDENTITIES
    if any(map(_SURNAME.fullmatch, named)) or _FULL_NAME.search(phrase):
        return PEOPLE
    if any(map(_ROLE.fullmatch, named)) and not _NOT_A_PERSON.search(phrase) and share(_NO_ONE) < 1:
        return PEOPLE
    if share(EMAIL) > 0.3:
        return EMAILS
    if not _OF_A_THING.search(phrase):
        if share(rf"(?:^|[^0-9.,])(?:{PHONE})(?:$|[^0-9.,]|[.,](?:\D|$))") > 0.3:
            return PHONES
        if share(_PERSON) > 0.3:
            return PEOPLE
    return None
