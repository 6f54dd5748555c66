"""``sismaula scenario``: what one earthquake does to the buildings, and which to inspect first."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from sismaula.cli.options import add_boundaries, add_formats, add_out, add_survey, survey_options
from sismaula.cli.shaking_options import COLUMN, add_earthquake, earthquake_options
from sismaula.i18n import Lang, Text

if TYPE_CHECKING:
    from sismaula.scenario.estimate import Scenario

HELP = Text(
    "estimate an earthquake's damage and say what to inspect first",
    "estima el daño de un sismo y dice qué inspeccionar primero",
)
TOP = 5
_BY = Text(
    "column to total by, such as a city block (default: municipality)",
    "columna para los totales, como la manzana (por defecto: el municipio)",
)
_HEADERS = (
    Text.same("#"),
    Text("Inspect first", "Inspeccionar primero"),
    Text("Intensity", "Intensidad"),
    Text("Heavy damage", "Daño grave"),
    Text("Model", "Modelo"),
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_survey(parser, lang)
    add_out(parser, lang)
    add_earthquake(parser, lang, required=True)
    parser.add_argument("--by", default="municipality", metavar=COLUMN(lang), help=_BY(lang))
    add_formats(parser, lang)
    add_boundaries(parser, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import run_scenario, write_results
    from sismaula.cli.terminal import print_reading, print_written, progress_bar
    from sismaula.writing.atomic_files import refuse_to_overwrite

    refuse_to_overwrite(args.input, args.out)
    with progress_bar(Text("Estimating", "Estimando")(lang)) as advance:
        scenario = run_scenario(
            args.input, by=args.by, **earthquake_options(args), **survey_options(args, lang)
        )
        advance(0.5, Text("Writing", "Escribiendo")(lang))
        written = write_results(scenario, args.out, formats=args.formats, boundaries=args.boundaries)
    print_reading(scenario.survey, args, lang)
    _print_summary(scenario)
    print_written(written, lang)
    return int(scenario.has_errors)


def _print_summary(scenario: Scenario) -> None:
    from sismaula.cli.terminal import plain, print_problems, print_table
    from sismaula.scenario.report import words
    from sismaula.scenario.result_columns import DISCLAIMER, MODEL

    lang = scenario.lang
    print(plain(words.source_name(scenario)), words.headline(scenario), sep="\n")
    for label, value in words.consequences(scenario):
        print(f"  {label}: {value}")
    print_table(
        [header(lang) for header in _HEADERS],
        (
            (
                row["rank"],
                " · ".join(dict.fromkeys(filter(None, (row["id"], row["school_name"] or row["name"])))),
                "?" if row["mmi"] is None else f"{row['mmi']:.1f}",
                words.percent(row["p_heavy"]) or "?",
                (MODEL.choice_label(row["model"]) if row["model"] else Text("None", "Ninguno"))(lang),
            )
            for row in scenario.ranked.head(TOP).iter_rows(named=True)
        ),
    )
    print_problems(scenario.problems, lang)
    print(*words.warnings(scenario), DISCLAIMER(lang), sep="\n")
