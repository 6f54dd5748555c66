"""``sismaula explain``: the working behind a building's or a school's result, or the brief of a place."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from sismaula.cli.options import add_assessment, add_boundaries, add_file, survey_options
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text

if TYPE_CHECKING:
    from sismaula.assessment.result import Assessment

HELP = Text(
    "show the calculation for a building or school, or write the brief of a place",
    "muestra el cálculo de un edificio o una sede, o escribe el resumen de un lugar",
)
_ID = Text(
    "a building's id, or a school's for all its blocks",
    "código de un edificio, o el de una sede para todos sus bloques",
)
_PLACE = Text(
    "name or code of a municipality or department, or all: two pages for a mayor or secretary",
    "nombre o código de un municipio o departamento, o todo: dos páginas para la alcaldía o la secretaría",
)
_EVERYWHERE = ("all", "todo")
_PDF = Text(
    "the brief of --place; with --id, a calculation sheet for an engineer to sign",
    "el resumen de --place; con --id, una memoria de cálculo para la firma de un ingeniero",
)
_NEEDS_PDF = Text(
    "The brief is a PDF. Add --pdf with its name, such as brief.pdf.",
    "El resumen es un PDF. Agregue --pdf con su nombre, como resumen.pdf.",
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
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument("--id", help=_ID(lang))
    subject.add_argument("--place", metavar=Text("PLACE", "LUGAR")(lang), help=_PLACE(lang))
    add_file(parser, "--pdf", _PDF, lang)
    add_boundaries(parser, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import assess
    from sismaula.cli.terminal import print_reading, print_written

    if args.pdf and args.pdf.suffix.lower() != ".pdf":
        raise InputError(_NOT_PDF, file=args.pdf)
    if args.id is None and not args.pdf:
        raise InputError(_NEEDS_PDF)
    assessment = assess(args.input, **survey_options(args, lang))
    print_reading(assessment.survey, args, lang)
    (_write_brief if args.id is None else _show_working)(assessment, args)
    if assessment.has_errors:
        print(_INVALID(lang))
    if args.pdf:
        print_written([args.pdf], lang)
    return int(assessment.has_errors)


def _show_working(assessment: Assessment, args: Namespace) -> None:
    from sismaula.assessment.report.calculation_sheet import calculation_sheet
    from sismaula.cli.print_document import print_document

    sheet = calculation_sheet(assessment, args.id)
    if args.pdf:
        from sismaula.writing.pdf import write_pdf

        write_pdf(args.pdf, sheet)
    print_document(sheet)


def _write_brief(assessment: Assessment, args: Namespace) -> None:
    from sismaula.assessment.report.brief import brief_pdf
    from sismaula.reading.boundaries import read_boundaries
    from sismaula.writing.atomic_files import write_bytes

    place = None if args.place.lower() in _EVERYWHERE else args.place
    content = brief_pdf(assessment, place, boundaries=args.boundaries and read_boundaries(args.boundaries))
    write_bytes(args.pdf, content)
