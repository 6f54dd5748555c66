"""``sismaula pushover``: code checks and pushover of building models."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from sismaula.cli.options import add_file, add_out
from sismaula.cli.terminal import plain, print_table, progress_bar
from sismaula.i18n import Lang, Text

HELP = Text(
    "check concrete buildings against the code and push them to failure",
    "revisa edificios de concreto según la norma y les hace un análisis pushover",
)
EXAMPLE = Path(__file__).parents[1] / "examples" / "chota_1982.toml"
SPECTRUM = Text("tabulated spectrum (microzonation)", "espectro tabulado (microzonificación)")
_ROWS_SHOWN = 20
_COPIED = Text(
    'The example\'s model is {file}. Edit it and run: sismaula pushover "{file}" --out "{out}"',
    'El modelo del ejemplo es {file}. Edítelo y ejecute: sismaula pushover "{file}" --out "{out}"',
)
_COUNTS = Text(
    "Models: {all}. Already done: {reused}. Incomplete: {incomplete}. Failed: {failed}.",
    "Modelos: {all}. Ya calculados: {reused}. Incompletos: {incomplete}. Fallidos: {failed}.",
)
_WRITTEN = Text("Summary: {summary}\nReport: {report}", "Resumen: {summary}\nInforme: {report}")


def between(
    low: float, high: float, lang: Lang, kind: Callable[[str], float] = float
) -> Callable[[str], float]:
    """An argument's type: a number in a range, with either decimal mark."""

    def number(text: str) -> float:
        value = kind(text.replace(",", "."))
        if not low <= value <= high:
            raise ArgumentTypeError(Text("give from {a} to {b}", "indique de {a} a {b}")(lang, a=low, b=high))
        return value

    return number


def configure(parser: ArgumentParser, lang: Lang) -> None:
    models = Text("TOML models, or folders of them", "modelos TOML, o carpetas que los contengan")
    parser.add_argument(
        "models", nargs="*", type=Path, metavar=Text("MODEL", "MODELO")(lang), help=models(lang)
    )
    add_out(parser, lang)
    example = Text(
        "copy the bundled model into the folder and run it",
        "copia el modelo de ejemplo a la carpeta y lo analiza",
    )
    parser.add_argument("--example", action="store_true", help=example(lang))
    add_file(parser, "--spectrum", SPECTRUM, lang)
    limit = Text(
        "seconds allowed for each model (default: 600)", "segundos permitidos por modelo (por defecto: 600)"
    )
    parser.add_argument("--time-limit", type=between(0.1, 86400, lang), metavar="S", help=limit(lang))
    where = parser.add_mutually_exclusive_group()
    jobs = Text(
        "models to run at once (default: one a core)", "modelos a la vez (por defecto, uno por núcleo)"
    )
    where.add_argument("--jobs", type=between(1, 1000, lang, int), metavar="N", help=jobs(lang))
    cluster = Text("run on the Dask cluster at this address", "ejecuta en el clúster Dask de esta dirección")
    where.add_argument("--scheduler", metavar=Text("ADDRESS", "DIRECCIÓN")(lang), help=cluster(lang))


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import run_pushover
    from sismaula.pushover.evaluation import TIME_LIMIT_S
    from sismaula.pushover.job.batch import SUMMARY_FILE
    from sismaula.writing.atomic_files import write_text

    copy, summary = args.out / EXAMPLE.name, args.out / SUMMARY_FILE
    if args.example and not copy.exists():  # The user may have edited an earlier copy.
        write_text(copy, EXAMPLE.read_text(encoding="utf-8"))
    label = Text("Analysing", "Analizando")(lang)
    with progress_bar(label) as advance:
        result = run_pushover(
            [*args.models, *([copy] if args.example else [])],
            spectrum=args.spectrum,
            time_limit_s=args.time_limit or TIME_LIMIT_S,
            jobs=args.jobs,
            scheduler=args.scheduler,
            keep_in=args.out,
            lang=lang,
            progress=lambda done: advance(done, label),
        )
    rows, reused = result.rows, result.reused
    counts = {
        status: sum(row["status"] == status for row in rows) for status in ("done", "incomplete", "failed")
    }
    for row in [row for row in rows if row["status"] == "failed"][:_ROWS_SHOWN]:
        print("\n".join(map(plain, row["message"].splitlines())), file=sys.stderr)
    if counts["failed"] == len(rows):
        return 2
    print_verdicts([row for row in rows if row["status"] != "failed"], lang)
    if len(rows) > 1 or reused or counts["incomplete"]:
        print(_COUNTS(lang, all=len(rows), reused=reused, **counts))
    folder = Path(rows[0]["model"]).stem if len(rows) == 1 else "*"
    print(_WRITTEN(lang, summary=summary, report=args.out / folder / "report.html"))
    if args.example:
        print(_COPIED(lang, file=copy, out=args.out))
    return int(result.has_errors)


def print_verdicts(rows: Sequence[Mapping[str, Any]], lang: Lang) -> None:
    """The first buildings of a summary, their messages, and what their unusual outcomes mean."""
    from sismaula.pushover.report import words

    headers = (
        Text("Building", "Edificio"),
        Text("Vulnerability", "Vulnerabilidad"),
        *words.EARTHQUAKES.values(),
    )
    levels = [[row[f"{name}_level"] or "" for name in words.EARTHQUAKES] for row in rows]
    cells = (
        (
            row["id"],
            words.VULNERABILITY[row["detailed_level"]](lang),
            *(words.LEVELS[level](lang) for level in pair),
        )
        for row, pair in zip(rows[:_ROWS_SHOWN], levels, strict=False)
    )
    print_table([header(lang) for header in headers], cells)
    for row in rows[:_ROWS_SHOWN]:
        if row.get("message"):
            print(plain(f"{row['id']}: {row['message']}"))
    for code, text in words.EXPLAINED.items():
        if any(code in pair for pair in levels):
            print(text(lang))
    print(words.FOOTER(lang), end="\n\n")
