"""The way into an assessment, and the reading of a survey that the other jobs share."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, TypedDict, Unpack

from sismaula.assessment.engine import assess_survey
from sismaula.assessment.files.detailed_levels import with_detailed_levels
from sismaula.assessment.files.option_files import read_options
from sismaula.assessment.options import Options
from sismaula.assessment.report.result_files import write_assessment as write
from sismaula.assessment.result import Assessment
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.progress import Progress, unwatched
from sismaula.reading.meaning.withholding import release
from sismaula.reading.survey import read_survey, survey_from_frames
from sismaula.survey.field import TableName
from sismaula.survey.model import Survey

__all__ = [
    "Assessment",
    "Inputs",
    "StrPath",
    "SurveyArguments",
    "assess",
    "optional_path",
    "read_inputs",
    "write",
]
StrPath = str | PathLike[str]

_TABLES_WITH_PATH = Text(
    "walls and storeys go with a data frame. With a path, put them in the same folder or workbook.",
    "walls y storeys acompañan a un data frame. Con una ruta, póngalos en la misma carpeta o libro.",
)
_ALREADY_READ = Text(
    "An assessment already has its {names}. Give that to assess instead.",
    "Una evaluación ya tiene su {names}. Indíquelo en assess.",
)


class SurveyArguments(TypedDict, total=False):
    """The arguments of `assess` that every job on a survey takes."""

    walls: object | None
    storeys: object | None
    mapping: StrPath | Mapping[str, Any] | None
    spectrum: StrPath | None
    hazard: StrPath | None
    policy: StrPath | Mapping[str, Any] | None
    detailed: StrPath | None
    as_published: bool
    keep_personal: bool
    lang: Lang


@dataclass(frozen=True)
class Inputs:
    """A survey and its options, already read. Every job takes one in place of a path."""

    survey: Survey
    options: Options
    lang: Lang


def optional_path(path: StrPath | None) -> Path | None:
    return None if path is None else Path(path)


def read_inputs(source: object, *named: str | None, **given: Unpack[SurveyArguments]) -> Inputs:
    """`named` are the columns that the user asks for, which are kept even if they look personal."""
    if isinstance(source, Inputs | Assessment):
        unused = [
            name
            for name, value in given.items()
            if value is not None and value is not False and name != "lang"
        ]
        if unused:
            raise InputError(_ALREADY_READ, names=", ".join(unused))
        return Inputs(release(source.survey, named, source.lang), source.options, source.lang)
    lang, keep = given.get("lang", "en"), given.get("keep_personal", False)
    mapping = _path_or_dict(given.get("mapping"))
    options = read_options(
        policy=_path_or_dict(given.get("policy")),
        spectrum=optional_path(given.get("spectrum")),
        hazard=optional_path(given.get("hazard")),
        as_published=given.get("as_published", False),
    )
    parts: dict[TableName, object] = {"walls": given.get("walls"), "storeys": given.get("storeys")}
    frames = {name: frame for name, frame in parts.items() if frame is not None}
    if isinstance(source, str | PathLike):
        if frames:
            raise InputError(_TABLES_WITH_PATH)
        survey = read_survey(Path(source), mapping=mapping, lang=lang, keep_personal=keep)
    else:
        survey = survey_from_frames(
            {"buildings": source, **frames}, mapping=mapping, lang=lang, keep_personal=keep
        )
    if (detailed := given.get("detailed")) is not None:
        survey = with_detailed_levels(survey, Path(detailed), lang)
    return Inputs(release(survey, named, lang), options, lang)


def _path_or_dict(given: StrPath | Mapping[str, Any] | None) -> Path | Mapping[str, Any] | None:
    return given if isinstance(given, Mapping) else optional_path(given)


def assess(
    source: StrPath | object,
    *,
    walls: object | None = None,
    storeys: object | None = None,
    mapping: StrPath | Mapping[str, Any] | None = None,
    spectrum: StrPath | None = None,
    hazard: StrPath | None = None,
    policy: StrPath | Mapping[str, Any] | None = None,
    detailed: StrPath | None = None,
    as_published: bool = False,
    keep_personal: bool = False,
    lang: Lang = "en",
    progress: Progress = unwatched,
) -> Assessment:
    """Run every method that applies and rank the buildings.

    Args:
        source: the path of a table, workbook or folder; or the buildings as a Polars or pandas data frame,
            a dict of columns or a list of dicts.
        walls, storeys: the other two tables, when `source` is in memory.
        mapping: a TOML file, or a dict laid out like one, that maps the input's columns, units and codes.
        spectrum: a table of ``period_s`` and ``sa_g`` that replaces the code's spectrum.
        hazard: hazard curves that replace the assumed ones: OpenQuake's CSV, or PGA by return period.
        policy: a TOML file, or a dict laid out like one, that changes the priority rule's constants.
        detailed: a table of ``id`` and ``detailed_level``, such as a pushover's ``summary.csv``.
        as_published: reproduce the source studies' errors, for comparison only.
        keep_personal: keep the columns that look like telephones, e-mails, identity numbers or people.
        lang: the language of reasons and messages, ``"es"`` or ``"en"``.
        progress: called with the share of the work that is done, from 0 to 1.

    Raises:
        InputError: nothing could be assessed. Invalid cells do not raise; they are in ``problems``.
    """
    read = read_inputs(
        source,
        walls=walls,
        storeys=storeys,
        mapping=mapping,
        spectrum=spectrum,
        hazard=hazard,
        policy=policy,
        detailed=detailed,
        as_published=as_published,
        keep_personal=keep_personal,
        lang=lang,
    )
    if isinstance(source, Assessment):
        return source
    progress(1 / 3)
    return assess_survey(read.survey, read.options, read.lang, lambda done: progress((1 + 2 * done) / 3))
