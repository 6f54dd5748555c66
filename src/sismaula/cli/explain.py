"""``sismaula explain``: the working behind one building's or one school's result."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from sismaula.cli.options import add_assessment, add_file, survey_options
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

HELP = Text(
    "show the calculation for one building or school", "muestra el cálculo de un edificio o de una sede"
)
_ID = Text(
    "a building's id, or a school's for all its blocks",
    "código de un edificio, o el de una sede para todos sus bloques",
)
_PDF = Text(
    "also write a calculation sheet for an engineer to sign",
    "escribe además una memoria de cálculo para la firma de un ingeniero",
)
_NOT_PDF = Text(
    "{file} is not the name of a PDF. Give --pdf a name that ends in .pdf.",
    "{file} no es el nombre de un PDF. Use en --pdf un nombre que termine en .pdf.",
)
_INVALID = Text(
    "The survey has invalid cells, which may change the ranks. sismaula assess lists them all.",
    "La encuesta tiene celdas no válidas, que pueden cambiar los puestos. sismaula assess las lista todas.",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_assessment(parser, lang)
    parser.add_argument("--id", required=True, help=_ID(lang))
    add_file(parser, "--pdf", _PDF, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import assess
    from sismaula.assessment.report.calculation_sheet import calculation_sheet
    from sismaula.cli.print_document import print_document
    from sismaula.cli.terminal import print_written

    if args.pdf and args.pdf.suffix.lower() != ".pdf":
        raise InputError(_NOT_PDF, file=args.pdf)
    assessment = assess(args.input, **survey_options(args, lang))
    sheet = calculation_sheet(assessment, args.id)
    if args.pdf:
        from sismaula.writing.pdf import write_pdf

        write_pdf(args.pdf, sheet)
    print_document(sheet)
    if assessment.has_errors:
        print(_INVALID(lang))
    if args.pdf:
        print_written([args.pdf], lang)
    return int(assessment.has_errors)
