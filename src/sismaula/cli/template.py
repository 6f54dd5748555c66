"""``sismaula template``: a workbook to fill in, of buildings or prices, or a form for Kobo and ODK."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from sismaula.cli.options import FILE
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

HELP = Text("write an Excel workbook to fill in", "crea un libro de Excel para llenar")
NOT_XLSX = Text(
    "The name must end in .xlsx, such as survey.xlsx.",
    "El nombre debe terminar en .xlsx, como encuesta.xlsx.",
)
EXISTS = Text(
    "{file} already exists and may hold your answers. Choose another name, or delete it first.",
    "{file} ya existe y puede contener sus respuestas. Elija otro nombre o bórrelo primero.",
)
_WRITTEN = Text(
    'Wrote {file}. Fill it in, then run:\n  sismaula assess "{file}" --out results',
    'Se creó {file}. Llénelo y luego ejecute:\n  sismaula assess "{file}" --out resultados',
)
_PRICES_WRITTEN = Text(
    "Wrote {file}. Type your prices, then run:\n"
    '  sismaula plan SURVEY --actions "{file}" --budget N --out plan',
    'Se creó {file}. Escriba sus precios y luego ejecute:\n  sismaula plan ENCUESTA --actions "{file}" '
    "--budget N --out plan",
)
_FORM_WRITTEN = Text(
    "Wrote {file}. Upload it to KoboToolbox or ODK Central; sismaula assess reads what they export.",
    "Se creó {file}. Súbalo a KoboToolbox u ODK Central; sismaula assess lee lo que estos exportan.",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    about = Text("the workbook to create", "el libro que se va a crear")
    parser.add_argument("file", type=Path, metavar=f"{FILE(lang)}.xlsx", help=about(lang))
    kind = parser.add_mutually_exclusive_group()
    about = Text("only the columns that matter most", "solo las columnas que más importan")
    kind.add_argument("--short", action="store_true", help=about(lang))
    about = Text(
        "the list of works to price, for a plan", "la lista de obras para ponerles precio, para un plan"
    )
    kind.add_argument("--actions", action="store_true", help=about(lang))
    about = Text("write a form for KoboToolbox or ODK instead", "crea un formulario para KoboToolbox u ODK")
    kind.add_argument("--xlsform", action="store_true", help=about(lang))


def execute(args: Namespace, lang: Lang) -> int:
    if args.file.suffix.lower() != ".xlsx":
        raise InputError(NOT_XLSX)
    if args.file.is_dir() or (args.file.exists() and args.file.stat().st_size):
        raise InputError(EXISTS, file=args.file)
    if args.xlsform:
        from sismaula.campaign.files.xlsform import write_xlsform

        write_xlsform(args.file, lang)
    elif args.actions:
        from sismaula.plan.files.price_list import write_price_list

        write_price_list(args.file, lang)
    elif args.short:
        from sismaula.campaign.files.short_template import write_short_template

        write_short_template(args.file, lang)
    else:
        from sismaula.campaign.files.template import write_workbook

        write_workbook(args.file, lang)
    said = _FORM_WRITTEN if args.xlsform else _PRICES_WRITTEN if args.actions else _WRITTEN
    print(said(lang, file=args.file))
    return 0
