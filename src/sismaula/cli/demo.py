"""``sismaula demo``: the bundled example, assessed."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from sismaula.cli.assess import assess_and_write
from sismaula.cli.options import add_formats, add_out
from sismaula.i18n import Lang, Text

HELP = Text(
    "assess twelve real buildings of Colombia and Peru", "evalúa doce edificios reales de Colombia y Perú"
)
EXAMPLE = Path(__file__).parents[1] / "examples" / "andes"
_COPIED = Text(
    "The example's survey is in {folder}. Edit it and run: sismaula assess {folder} --out {out}",
    "La encuesta del ejemplo está en {folder}. Edítela y ejecute: sismaula assess {folder} --out {out}",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    add_out(parser, lang, default="sismaula-demo")
    add_formats(parser, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.assessment.job import Inputs
    from sismaula.assessment.options import Options
    from sismaula.reading.survey import read_survey
    from sismaula.writing.atomic_files import refuse_to_overwrite, write_text

    refuse_to_overwrite(EXAMPLE, args.out)
    example = Inputs(read_survey(EXAMPLE, lang=lang), Options(is_example=True), lang)
    status = assess_and_write(example, args, lang, {})
    folder = args.out / "survey"
    copies = {folder / table.name: table for table in EXAMPLE.glob("*.csv")}
    copies[args.out / "actions.csv"] = EXAMPLE.with_name(f"actions.{lang}.csv")
    for copy, original in copies.items():
        if not copy.exists():  # The user may have edited an earlier copy.
            write_text(copy, "\ufeff" + original.read_text(encoding="utf-8"))
    print(_COPIED(lang, folder=folder, out=args.out))
    return status
