"""Columns about people, which stay out of the results because results get e-mailed."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

import polars as pl

from sismaula.i18n import Lang, Text
from sismaula.reading.meaning.concepts import header_words
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import TABLE_NAMES
from sismaula.survey.model import Survey
from sismaula.survey.names import fold
from sismaula.survey.problems import gather, problem

LEFT_OUT = Text(
    "Left out of the results, as they look like personal data: {headers}. To keep them, use --keep-personal.",
    "Se omiten de los resultados, pues parecen datos personales: {headers}. Para conservarlas, use "
    "--keep-personal.",
)
MASKED = Text(
    "E-mails and telephones within its text are replaced by …",
    "Los correos y teléfonos dentro de su texto se cambian por …",
)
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
_EMAIL = r"[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
#: With a country's prefix, or a mobile of Colombia, Peru or Ecuador.
_PHONE = (
    r"(?:\+|\(\+?)[0-9]{1,3}\)?[ -]?[0-9][0-9 -]{5,12}[0-9]"
    r"|\b(?:3[0-5][0-9][ -]?[0-9]{3}[ -]?[0-9]{2}[ -]?[0-9]{2}"
    r"|9[0-9]{2}[ -]?[0-9]{3}[ -]?[0-9]{3}|09[0-9]{8})\b"
)
_IN_A_TEXT = rf"{_EMAIL}|\p{{L}}[.:,]?\s+(?:{_PHONE})"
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
    named = header_words(header)
    phrase = " ".join(named)

    def share(pattern: str) -> float:
        return int(values.str.contains(pattern).sum()) / len(values)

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
    if share(_EMAIL) > 0.3:
        return EMAILS
    if not _OF_A_THING.search(phrase):
        if share(rf"(?:^|[^0-9.,])(?:{_PHONE})(?:$|[^0-9.,]|[.,](?:\D|$))") > 0.3:
            return PHONES
        if share(_PERSON) > 0.3:
            return PEOPLE
    return None


def hold_back(survey: Survey, lang: Lang) -> Survey:
    """The survey without its personal columns, which no job can then write."""
    frames = {table: getattr(survey, table) for table in TABLE_NAMES}
    given, warnings, problems = dict(survey.given), [], survey.problems
    withheld: dict[str, pl.Series] = {}
    for table, frame in frames.items():
        held = [use for use in survey.columns if use.table == table and use.status == "personal"]
        names = [name for use in held if (name := use.name) and name in frame.columns]
        if not names:
            continue
        declared = [name for name in names if name in FIELDS[table]]
        others = [name for name in names if name not in declared]
        withheld |= {name: frame[name] for name in names if table == "buildings"}
        frames[table] = frame.drop(others).with_columns(pl.when(False).then(c).alias(c) for c in declared)
        given[table] = tuple(name for name in given[table] if name not in names)
        about_them = pl.col("column").is_in([use.header for use in held]) & (pl.col("table") == table)
        problems = problems.filter(~about_them.fill_null(False))
        # That our own form's contacts stay out is no surprise, and needs no warning.
        if strange := [use.header for use in held if use.why and not _is_ours(use.header)]:
            text = LEFT_OUT(lang, headers=", ".join(strange))
            warnings.append(problem("warning", table, text, file=held[0].file))
    problems = problems.with_columns(pl.col("value").str.replace_all(_EMAIL, "…"))
    whole_row = pl.col("column").is_null()  # A title or a footnote.
    masked = pl.when(whole_row).then(pl.col("value").str.replace_all(_PHONE, "…")).otherwise("value")
    problems = gather([*warnings, problems.with_columns(masked)])
    return _masked(replace(survey, **frames, problems=problems, given=given, withheld=withheld))


def _masked(survey: Survey) -> Survey:
    """Without the stray e-mail or telephone in a column of notes or addresses."""
    buildings, columns, fields = survey.buildings, [], FIELDS["buildings"]
    for use in survey.columns:
        name = use.name or ""
        is_text = name not in fields or (fields[name].kind == "text" and not fields[name].technical)
        stray = None
        if use.table == "buildings" and is_text and name in survey.given["buildings"]:
            cells = buildings[name]
            worded = cells.filter(cells.str.contains("@|[0-9][0-9 -]{7}")).str.contains(_IN_A_TEXT)
            if worded.any():
                masked = cells.str.replace_all(f"{_EMAIL}|{_PHONE}", "…")
                stray = masked.zip_with(cells.str.contains(_IN_A_TEXT).fill_null(False), cells)
                buildings = buildings.with_columns(stray)
        columns.append(use if stray is None else replace(use, why=MASKED))
    return replace(survey, buildings=buildings, columns=tuple(columns))


def notices(survey: Survey) -> Iterator[Text]:
    """What a run says of the personal data that it found."""
    if held := [use.header for use in survey.columns if use.status == "personal" and use.why]:
        yield LEFT_OUT.fill(headers=", ".join(held))
    if masked := [use.header for use in survey.columns if use.why is MASKED]:
        yield Text.join((Text.same(", ".join(masked)), MASKED), ": ")


def keep(survey: Survey) -> Survey:
    """The survey with its personal columns. Jobs write no private field, so each passes through as text."""
    buildings, given, columns = survey.buildings, list(survey.given["buildings"]), []
    for use in survey.columns:
        if use.status == "personal" and use.why and use.field in given:
            name = use.header if use.header not in buildings.columns else f"input_{use.header}"
            buildings = buildings.with_columns(buildings[use.field].alias(name))
            given.insert(given.index(use.field), name)
        columns.append(replace(use, status="passed") if use.status == "personal" else use)
    all_given = {**survey.given, "buildings": tuple(given)}
    return replace(survey, buildings=buildings, given=all_given, columns=tuple(columns))


def release(survey: Survey, names: Iterable[str | None]) -> Survey:
    """The survey with those of its withheld columns that the user asks for by name."""
    asked = {fold(name) for name in names if name}
    freed = {
        name: cells
        for name, cells in survey.withheld.items()
        if fold(name) in asked and name not in survey.buildings.columns
    }
    if not freed:
        return survey
    return replace(
        survey,
        buildings=survey.buildings.with_columns(freed.values()),
        given={**survey.given, "buildings": (*survey.given["buildings"], *freed)},
        columns=tuple(
            replace(use, status="passed", why=None) if use.name in freed else use for use in survey.columns
        ),
    )


def _is_ours(header: str) -> bool:
    private = (field for field in FIELDS["buildings"].values() if field.private)
    return any(header in (field.name, field.label.en, field.label.es) for field in private)
