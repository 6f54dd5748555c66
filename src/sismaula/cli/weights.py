"""``sismaula weights``: weights and their consistency from experts' pairwise comparisons."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from sismaula.cli.options import add_file
from sismaula.cli.terminal import plain, print_table, print_written
from sismaula.i18n import Lang, Text

if TYPE_CHECKING:
    from sismaula.methods.ahp import Weights

HELP = Text(
    "weigh criteria from pairwise comparisons (AHP)", "pondera criterios con comparaciones por pares (AHP)"
)
SCENARIOS = ("no_damage", "moderate_damage", "severe_damage")
_FIGURES = Text.same("λ = {eigenvalue:.3f}, CI = {index:.3f}, CR = {ratio:.1f} %")
_CONSISTENT = Text("Consistent: the limit is {limit:.0f} %.", "Consistente: el límite es {limit:.0f} %.")
_INCONSISTENT = Text(
    "NOT consistent: the limit is {limit:.0f} %. Review the judgements before using these weights.",
    "NO es consistente: el límite es {limit:.0f} %. Revise los juicios antes de usar estos pesos.",
)
_WORST = Text(
    "Least consistent judgement: {first} over {second} is {given:.2g}, and the weights imply {implied:.2g}.",
    "Juicio menos consistente: {first} sobre {second} vale {given:.2g} y los pesos implican {implied:.2g}.",
)
_COMBINED = Text("Geometric mean of {n} matrices", "Media geométrica de {n} matrices")


def configure(parser: ArgumentParser, lang: Lang) -> None:
    parser.add_argument(
        "matrices",
        nargs="+",
        type=Path,
        metavar=Text("MATRIX", "MATRIZ")(lang),
        help=Text("one file or sheet for each expert", "un archivo u hoja por experto")(lang),
    )
    about = Text(
        "write the rural index's weights as a policy file", "guarda los pesos del índice rural como reglas"
    )
    add_file(parser, "--out", about, lang)
    parser.add_argument(
        "--scenario",
        choices=SCENARIOS,
        help=Text(
            "the set of weights to replace (default: all three)",
            "el juego de pesos que se reemplaza (por defecto, los tres)",
        )(lang),
    )


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.assessment.files.pairwise_weights import read_comparisons, write_rural_weights
    from sismaula.methods.ahp import combine, weigh
    from sismaula.writing.atomic_files import refuse_to_replace

    experts = read_comparisons(args.matrices)
    weights = weigh(experts[0].criteria, combine([expert.matrix for expert in experts]))
    if len(experts) > 1:
        for expert in experts:
            print(plain(expert.name))
            _print_consistency(weigh(expert.criteria, expert.matrix), lang, "  ")
        print(_COMBINED(lang, n=len(experts)))
    print_table(
        [Text("Criterion", "Criterio")(lang), Text("Weight (%)", "Peso (%)")(lang)],
        ((name, f"{weight:6.2f}") for name, weight in weights.percent.items()),
    )
    _print_consistency(weights, lang)
    if args.out is not None:
        refuse_to_replace(args.matrices, [args.out])
        write_rural_weights(args.out, weights.percent, [args.scenario] if args.scenario else SCENARIOS)
        print_written([args.out], lang)
    return 0


def _print_consistency(weights: Weights, lang: Lang, indent: str = "") -> None:
    figures = _FIGURES(
        lang,
        eigenvalue=weights.eigenvalue,
        index=weights.consistency_index,
        ratio=100 * weights.consistency_ratio,
    )
    verdict = _CONSISTENT if weights.consistent else _INCONSISTENT
    print(f"{indent}{figures}. {verdict(lang, limit=100 * weights.limit)}")
    if (worst := weights.least_consistent) is not None:
        print(indent + plain(_WORST(lang, **vars(worst))))
