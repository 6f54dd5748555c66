"""Arguments that several commands share."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from sismaula.i18n import Lang, Text
from sismaula.writing.format_names import DEFAULT_FORMATS, FORMATS

FILE = Text("FILE", "ARCHIVO")
HAZARD = Text(
    "hazard curves: OpenQuake's CSV, or PGA by return period",
    "curvas de amenaza: el CSV de OpenQuake, o PGA por período de retorno",
)
_SHOW_COLUMNS = Text("show what each column was read as", "muestra cómo se leyó cada columna")
_KEEP_PERSONAL = Text(
    "keep telephones, e-mails, identity numbers and people's names in the results",
    "conserva en los resultados teléfonos, correos, documentos de identidad y nombres de personas",
)


def add_file(parser: ArgumentParser, flag: str, about: Text, lang: Lang, *, required: bool = False) -> None:
    parser.add_argument(flag, type=Path, metavar=FILE(lang), help=about(lang), required=required)


def add_out(parser: ArgumentParser, lang: Lang, default: str | None = None) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        required=default is None,
        default=default,
        metavar=Text("DIR", "CARPETA")(lang),
        help=Text("folder for the results", "carpeta para los resultados")(lang),
    )


def add_survey(parser: ArgumentParser, lang: Lang) -> None:
    """INPUT and the options that change how it is read and assessed."""
    parser.add_argument(
        "input",
        type=Path,
        metavar=Text("INPUT", "ENTRADA")(lang),
        help=Text("the survey: a table, a workbook or a folder", "la encuesta: tabla, libro o carpeta")(lang),
    )
    add_file(parser, "--map", Text("TOML file that maps your columns", "TOML que traduce sus columnas"), lang)
    add_file(
        parser,
        "--spectrum",
        Text("tabulated spectrum (microzonation)", "espectro tabulado (microzonificación)"),
        lang,
    )
    add_file(parser, "--hazard", HAZARD, lang)
    add_file(
        parser, "--policy", Text("TOML file of priority rules", "TOML con las reglas de prioridad"), lang
    )
    parser.add_argument(
        "--as-published",
        action="store_true",
        help=Text(
            "reproduce the studies' own errors, for comparison only",
            "reproduce los errores de los estudios, solo para comparar",
        )(lang),
    )
    for flag, about in (("--show-columns", _SHOW_COLUMNS), ("--keep-personal", _KEEP_PERSONAL)):
        parser.add_argument(flag, action="store_true", help=about(lang))


def add_boundaries(parser: ArgumentParser, lang: Lang) -> None:
    about = Text(
        "GIS file of boundaries to draw on the map", "archivo SIG con los límites para dibujar en el mapa"
    )
    add_file(parser, "--boundaries", about, lang)


def add_assessment(parser: ArgumentParser, lang: Lang) -> None:
    """`add_survey`, for a command that works from the priorities."""
    add_survey(parser, lang)
    about = Text("summary.csv of pushover or performance", "summary.csv de pushover o de performance")
    add_file(parser, "--detailed", about, lang)


def survey_options(args: Namespace, lang: Lang) -> dict[str, Any]:
    """What `add_survey` or `add_assessment` parsed, as keyword arguments of `sismaula.assess`."""
    return {
        "mapping": args.map,
        "spectrum": args.spectrum,
        "hazard": args.hazard,
        "policy": args.policy,
        "detailed": getattr(args, "detailed", None),
        "as_published": args.as_published,
        "keep_personal": args.keep_personal,
        "lang": lang,
    }


def add_formats(parser: ArgumentParser, lang: Lang) -> None:
    """``--formats``, parsed into a tuple."""

    def formats(text: str) -> tuple[str, ...]:
        asked = tuple(dict.fromkeys(word.strip().lower() for word in text.split(",") if word.strip()))
        if not asked or not set(asked) <= set(FORMATS):
            choose = Text("choose among {all}", "elija entre {all}")
            raise ArgumentTypeError(choose(lang, all=",".join(FORMATS)))
        return asked

    about = Text("any of {all} (default: {usual})", "cualquiera de {all} (por defecto: {usual})")
    parser.add_argument(
        "--formats",
        type=formats,
        default=DEFAULT_FORMATS,
        metavar=Text("LIST", "LISTA")(lang),
        help=about(lang, all=",".join(FORMATS), usual=",".join(DEFAULT_FORMATS)),
    )
