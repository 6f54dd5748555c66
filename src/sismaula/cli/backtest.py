"""``sismaula backtest``: the methods and the ranking against damage seen after an earthquake."""

from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace

from sismaula.cli.options import add_out, add_survey, survey_options
from sismaula.cli.shaking_options import add_measured_shaking
from sismaula.cli.terminal import print_problems, print_reading, print_table, print_written
from sismaula.i18n import Lang, Text

HELP = Text("compare the methods with observed damage", "compara los métodos con el daño observado")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_survey(parser, lang)
    parser.add_argument(
        "--observed",
        required=True,
        metavar=Text("COLUMN", "COLUMNA")(lang),
        help=Text("the column with the observed damage", "la columna con el daño observado")(lang),
    )
    parser.add_argument(
        "--severe",
        required=True,
        nargs="+",
        metavar=Text("VALUES", "VALORES")(lang),
        help=Text(
            "its values that mean severe, such as 4,5", "sus valores que indican daño severo, como 4,5"
        )(lang),
    )
    add_out(parser, lang)
    add_measured_shaking(parser.add_mutually_exclusive_group(), lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import run_backtest, write_results
    from sismaula.backtest.report.page import HEADERS, cautions, level, sample, summary_rows

    severe = [value.strip() for word in args.severe for value in re.split("[,;]", word) if value.strip()]
    result = run_backtest(
        args.input,
        observed=args.observed,
        severe=severe,
        pga_column=args.pga_column,
        mmi_column=args.mmi_column,
        shakemap=args.shakemap,
        **survey_options(args, lang),
    )
    written = write_results(result, args.out)
    print_reading(result.assessment.survey, args, lang)
    print(sample(result)(lang))
    print_table([header(lang) for header in HEADERS], summary_rows(result, lang))
    print_problems(result.problems, lang)
    for text in (*level(result), *cautions(result)):
        print(text(lang))
    print_written(written, lang)
    return int(result.has_errors)
