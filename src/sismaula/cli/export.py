"""``sismaula export``: a survey and an earthquake as another program's input."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from sismaula.cli.options import add_out, add_survey, survey_options
from sismaula.cli.shaking_options import add_earthquake, earthquake_options
from sismaula.i18n import Lang, Text

HELP = Text(
    "write an OpenQuake job for the buildings, by default under their design PGA",
    "escribe un cálculo de OpenQuake para los edificios, por defecto con su PGA de diseño",
)
_DONE = Text(
    "Buildings exported: {exported} of {total}. In that folder, run: {command}",
    "Edificios exportados: {exported} de {total}. En esa carpeta, ejecute: {command}",
)
_COMMAND = "oq engine --run job.ini --exports csv"


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_survey(parser, lang)
    parser.add_argument(
        "--to", choices=["openquake"], required=True, help=Text("the program", "el programa")(lang)
    )
    add_out(parser, lang)
    add_earthquake(parser, lang, required=False)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import run_scenario
    from sismaula.cli.terminal import plain, print_problems, print_reading, print_written
    from sismaula.scenario.job import export_openquake
    from sismaula.scenario.report.words import source_name
    from sismaula.writing.atomic_files import refuse_to_overwrite

    refuse_to_overwrite(args.input, args.out)
    scenario = run_scenario(args.input, **earthquake_options(args), **survey_options(args, lang))
    job, written = export_openquake(scenario, args.out)
    print_reading(scenario.survey, args, lang)
    print(plain(source_name(scenario)))
    print_problems(job.problems, lang)
    print_written(written, lang)
    print(_DONE(lang, exported=job.assets.height, total=scenario.ranked.height, command=_COMMAND))
    return int(scenario.has_errors)
