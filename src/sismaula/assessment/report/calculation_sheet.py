"""The calculation sheet of a building or a school. Every number in it is read from the assessment."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

import polars as pl

from sismaula.assessment import result_columns as results
from sismaula.assessment.report import advice
from sismaula.assessment.report import building_details as details
from sismaula.assessment.report.calculation_figures import METHOD_FIGURES, spectrum_figure
from sismaula.assessment.report.calculation_inputs import input_blocks, table_of
from sismaula.assessment.report.calculation_risk import risk_working
from sismaula.assessment.report.provenance import provenance
from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.hazard.working import site_steps
from sismaula.i18n import Lang, Text
from sismaula.methods.base import STATUSES, Case, Method, Row
from sismaula.methods.registry import METHODS
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.writing.colours import PRIORITY_MARKS
from sismaula.writing.document import (
    Block,
    Bullets,
    Callout,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    Signature,
    Steps,
    Table,
)

_TITLE = Text("Calculation sheet", "Memoria de cálculo")
_NO_SUCH_ID = Text(
    'No building or school has the id "{id}". Check --id; some of the survey\'s ids are: {close}.',
    'Ningún edificio ni sede tiene el código "{id}". Revise --id; algunos de la encuesta son: {close}.',
)
_AMBIGUOUS = Text(
    '"{id}" is the id of a school and also of a building of another school. Both are shown.',
    '"{id}" es el código de una sede y también el de un edificio de otra sede. Se muestran ambos.',
)
_VERDICT = Text(
    "Priority: {priority} · building {rank} of {total}", "Prioridad: {priority} · edificio {rank} de {total}"
)
_NO_SITE = Text(
    "Its spectrum is unknown. Give its municipality's code, or the site's coefficients.",
    "Se desconoce su espectro. Indique el código de su municipio o los coeficientes del sitio.",
)
_METHOD_HEADERS = (Text("Method", "Método"), Text("Level", "Nivel"), Text("Result", "Resultado"))
_NEEDS = Text("It needs: {fields}.", "Necesita: {fields}.")
_SOURCE = Text("Source: {source}.", "Fuente: {source}.")
_STATUS = {status.code: status.label for status in STATUSES}
_BLOCK_COLUMNS = (BUILDING_FIELDS["id"], BUILDING_FIELDS["name"], results.PRIORITY, results.RANK)


def calculation_sheet(assessment: Assessment, wanted: str) -> Document:
    """The working of the building with this id, or of every block of the school with it."""
    lang, wanted = assessment.lang, wanted.strip()
    found = _find(assessment.tables.buildings, wanted)
    said = details.detail_columns(assessment, found).to_dicts()
    cases = [assessment.case(rank) for rank in found["rank"]]
    blocks: list[Block] = []
    warnings = [caveat(lang) for caveat in assessment.options.caveats]
    if found["school_id"].n_unique() > 1 and wanted in found["school_id"]:
        warnings.append(_AMBIGUOUS(lang, id=wanted))
    blocks += (Callout(warning, colour=PRIORITY_MARKS["high"][0]) for warning in warnings)
    if len(cases) > 1:
        blocks.append(table_of(_BLOCK_COLUMNS, [case.building for case in cases], lang))
    for i, (case, words) in enumerate(zip(cases, said, strict=True)):
        blocks += [PageBreak()] if i else []
        blocks += _building(assessment, case, words)
    blocks += [*(Paragraph(line, small=True) for line in provenance(assessment)), Signature()]
    first = cases[0].building
    subtitle = _dotted(
        first["school_name"] or first["name"] or wanted, first["municipality"], first["department"]
    )
    return Document(_TITLE(lang), lang, blocks, subtitle)


def _find(buildings: pl.DataFrame, wanted: str) -> pl.DataFrame:
    ids = pl.col("id", "school_id")
    for matches in (ids == wanted, ids.str.to_lowercase() == wanted.lower()):
        if (found := buildings.filter(pl.any_horizontal(matches))).height:
            return found
    known = pl.concat([buildings["id"], buildings["school_id"]]).drop_nulls().unique(maintain_order=True)
    close = get_close_matches(wanted, known.head(20_000).to_list(), 5, 0)
    raise InputError(_NO_SUCH_ID, id=wanted, close=", ".join(close))


def _dotted(*parts: str | None) -> str:
    return " · ".join(dict.fromkeys(filter(None, parts)))


def _building(assessment: Assessment, case: Case, words: Row) -> Iterator[Block]:
    """`words` is the building's row of `detail_columns`."""
    lang, settings, b = assessment.lang, assessment.options.settings, case.building
    methods = sorted(METHODS.values(), key=lambda m: (m.key != b["lead_method"], not _ran(m, b)))
    priority = results.PRIORITY.choice_label(b["priority"])
    verdict = _VERDICT(lang, priority=priority, rank=b["rank"], total=assessment.tables.buildings.height)
    yield Heading(_dotted(b["id"], b["name"]))
    yield Callout(b["reasons"], verdict, PRIORITY_MARKS[b["priority"]][0])
    yield Paragraph(f"{results.NEXT_STEP.label(lang)}: {b['next_step']}")
    yield _summary(methods, b, words, lang)
    yield from _advice(words, lang)
    yield from risk_working(assessment, b)
    yield Heading(Text("Inputs", "Datos de entrada")(lang), 2)
    yield from input_blocks(assessment, b["_building"])
    yield from _assumptions(methods, words, lang)
    yield Heading(Text("Site spectrum", "Espectro del sitio")(lang), 2)
    if steps := site_steps(b):
        yield from (Steps(steps), spectrum_figure(b, settings, lang))
    else:
        yield Paragraph(_NO_SITE(lang))
    for method in (m for m in methods if _ran(m, b)):
        yield from _result(method, words, lang)
        yield Steps(method.working(case, settings))
        if method.key in METHOD_FIGURES:
            yield from METHOD_FIGURES[method.key](case, settings, lang)


def _ran(method: Method, building: Row) -> bool:
    return bool(building[f"{method.prefix}_status"] == "assessed")


def _summary(methods: Sequence[Method], building: Row, words: Row, lang: Lang) -> Table:
    def row(method: Method) -> list[str]:
        prefix = method.prefix
        if not _ran(method, building):
            lacks = words[f"{prefix}_lacks"]
            needs = _NEEDS(lang, fields=lacks) if lacks else building[f"_{prefix}_notes"] or ""
            return [method.name(lang), "—", f"{_STATUS[building[f'{prefix}_status']](lang)}. {needs}"]
        level = results.PRIORITY.choice_label(words[f"{prefix}_level"])(lang)
        flag = words[f"{prefix}_flag"]
        return [method.name(lang), f"{level} ({flag})" if flag else level, words[f"{prefix}_summary"] or ""]

    relevant = (m for m in methods if building[f"{m.prefix}_status"] != "not_applicable")
    rows = [row(method) for method in relevant]
    if studied := building["detailed_level"]:
        level = f"{results.PRIORITY.choice_label(studied)(lang)} ({words['detailed_flag']})"
        rows.insert(0, [results.LEAD_METHOD.choice_label(results.DETAILED)(lang), level, ""])
    return Table([header(lang) for header in _METHOD_HEADERS], rows)


def _advice(words: Row, lang: Lang) -> Iterator[Block]:
    sentences = [words[name] for name in advice.SENTENCES if words[name]]
    if sentences:
        yield Heading(advice.TITLE(lang), 2)
        if words["repairs"]:
            yield Bullets(words["repairs"].split("\n"))
        yield from (Paragraph(sentence, small=sentence == words["caveat"]) for sentence in sentences)


def _assumptions(methods: Sequence[Method], words: Row, lang: Lang) -> Iterator[Block]:
    notes = [words["assumed"]] if words["assumed"] else []
    for method in methods:
        blanks = words[f"{method.prefix}_blanks"]
        own = [words[f"{method.prefix}_notes"], blanks and f"{details.BLANKS(lang)}: {blanks}."]
        if any(own):
            notes.append(f"{method.name(lang)}. {' '.join(filter(None, own))}")
    if notes:
        yield from (Heading(details.ASSUMED(lang), 2), Bullets(notes))


def _result(method: Method, words: Row, lang: Lang) -> Iterator[Block]:
    prefix = method.prefix
    labelled = (
        (details.WEAK_POINTS, words[f"{prefix}_drivers"]),
        (results.SCORE.label, words[f"{prefix}_score"]),
    )
    sentences = [words[f"{prefix}_summary"], *(f"{label(lang)}: {text}." for label, text in labelled if text)]
    yield Heading(method.name(lang), 2)
    yield Paragraph(" ".join(filter(None, [*sentences, _SOURCE(lang, source=method.source)])))
