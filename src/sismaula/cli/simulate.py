"""``sismaula simulate``: vulnerability functions and matrices from random masonry buildings."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

from sismaula.cli.options import add_file, add_out
from sismaula.i18n import Lang, Text

HELP = Text(
    "simulate masonry buildings and fit their vulnerability functions",
    "simula edificios de mampostería y ajusta sus funciones de vulnerabilidad",
)
_BUILDINGS = Text("how many buildings (default: 6000)", "cuántos edificios (por defecto: 6000)")
_SEED = Text("seed of the random numbers (default: 0)", "semilla de los números aleatorios (por defecto: 0)")
_SETTINGS = Text(
    "TOML file with your town's ranges; every run writes one to start from",
    "TOML con los rangos de su municipio; cada ejecución escribe uno que sirve de base",
)
_WHOLE = Text("write a whole number from {low} to {high}", "escriba un número entero de {low} a {high}")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    def whole(low: int, high: int) -> Callable[[str], int]:
        def parse(text: str) -> int:
            if not (text.isdecimal() and len(text) < 20 and low <= int(text) <= high):
                raise ArgumentTypeError(_WHOLE(lang, low=low, high=high))
            return int(text)

        return parse

    add_out(parser, lang)
    parser.add_argument(
        "--buildings", type=whole(10, 10**8), default=6000, metavar="N", help=_BUILDINGS(lang)
    )
    parser.add_argument("--seed", type=whole(0, 2**53), default=0, metavar="N", help=_SEED(lang))
    add_file(parser, "--settings", _SETTINGS, lang)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.cli.terminal import print_table, print_written
    from sismaula.simulation.job import run_simulation
    from sismaula.simulation.report.page import CAUTION, comparison_table, findings

    simulation, written = run_simulation(
        args.out, buildings=args.buildings, seed=args.seed, settings=args.settings, lang=lang
    )
    table = comparison_table(simulation, lang)
    print(Text("Mean damage", "Daño medio")(lang))
    print_table(table.headers, table.rows)
    print(*findings(simulation, lang), CAUTION(lang), sep="\n")
    print_written(written, lang)
    return 0
