"""``sismaula assess``: a survey in, a ranked list out."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from typing import Any

from sismaula.cli.options import add_assessment, add_boundaries, add_formats, add_out, survey_options
from sismaula.i18n import Lang, Text

HELP = Text(
    "rank the buildings of a survey and say why", "ordena los edificios de una encuesta y explica por qué"
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_assessment(parser, lang)
    add_out(parser, lang)
    add_formats(parser, lang)
    add_boundaries(parser, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.writing.atomic_files import refuse_to_overwrite

    refuse_to_overwrite(args.input, args.out)
    return assess_and_write(args.input, args, lang, survey_options(args, lang))


def assess_and_write(source: object, args: Namespace, lang: Lang, options: Mapping[str, Any]) -> int:
    from sismaula.api import assess, write_results
    from sismaula.cli.summary import print_assessment
    from sismaula.cli.terminal import print_reading, progress_bar

    assessing = Text("Assessing", "Evaluando")(lang)
    with progress_bar(Text("Reading", "Leyendo")(lang)) as advance:
        assessment = assess(source, progress=lambda done: advance(0.75 * done, assessing), **options)
        advance(0.75, Text("Writing", "Escribiendo")(lang))
        boundaries = getattr(args, "boundaries", None)  # The demo has none.
        written = write_results(assessment, args.out, formats=args.formats, boundaries=boundaries)
    print_reading(assessment.survey, args, lang)
    print_assessment(assessment, written)
    return int(assessment.has_errors)
