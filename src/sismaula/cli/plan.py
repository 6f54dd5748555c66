"""``sismaula plan``: which buildings get which action, within a budget."""

from __future__ import annotations

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

from sismaula.cli.options import add_assessment, add_boundaries, add_file, add_out, survey_options
from sismaula.cli.terminal import plain, print_problems, print_reading, print_table, print_written
from sismaula.disclaimer import DISCLAIMER
from sismaula.errors import InputError
from sismaula.i18n import Lang, Text
from sismaula.working import amount

HELP = Text(
    "choose the works that do most within a budget", "elige las obras que más rinden con un presupuesto"
)
TOP = 10
_BAD_BUDGET = Text(
    '--budget "{value}" is not a clear amount above zero. Write digits only, such as 500000000.',
    '--budget "{value}" no es un monto claro mayor que cero. Escriba solo dígitos, como 500000000.',
)
_BAD_SHARE = Text(
    "write a share from 0 to 1, such as 0.3 or 30%", "escriba una cuota de 0 a 1, como 0,3 o 30%"
)
_BAD_TIME = Text("write a number of seconds above zero", "escriba un número de segundos mayor que cero")
_MORE = Text("{n} more in plan.xlsx.", "{n} más en plan.xlsx.")
_DECIMAL = r"\d*[.,]?\d+"


def configure(parser: ArgumentParser, lang: Lang) -> None:
    def share(text: str) -> float:
        parts = re.fullmatch(rf"({_DECIMAL})\s*(%?)", text.strip())
        value = float(parts[1].replace(",", ".")) / (100 if parts[2] else 1) if parts else -1
        if not 0 <= value <= 1:
            raise ArgumentTypeError(_BAD_SHARE(lang))
        return value

    def seconds(text: str) -> float:
        if not re.fullmatch(_DECIMAL, text) or not (value := float(text.replace(",", "."))):
            raise ArgumentTypeError(_BAD_TIME(lang))
        return value

    def option(flag: str, kind: Callable[[str], object], name: Text, about: Text, **more: object) -> None:
        parser.add_argument(flag, type=kind, metavar=name(lang), help=about(lang), **more)  # type: ignore[arg-type]

    add_assessment(parser, lang)
    add_file(
        parser,
        "--actions",
        Text(
            "table of works and their costs; see template --actions",
            "tabla de obras y sus costos; vea template --actions",
        ),
        lang,
        required=True,
    )
    option(
        "--budget",
        str,
        Text.same("N"),
        Text("in the currency of the costs", "en la moneda de los costos"),
        required=True,
    )
    add_out(parser, lang)
    add_boundaries(parser, lang)
    parser.add_argument(
        "--objective",
        choices=("occupants", "lives"),
        default="occupants",
        help=Text(
            "most occupants out of heavy damage (default), or most lives saved",
            "más ocupantes fuera de daño grave (por defecto) o más vidas salvadas",
        )(lang),
    )
    option(
        "--min-rural-share",
        share,
        Text("SHARE", "CUOTA"),
        Text(
            "least share of the budget for rural schools", "parte mínima del presupuesto para sedes rurales"
        ),
        default=0.0,
    )
    option(
        "--min-municipality-share",
        lambda text: (text.rpartition("=")[0].strip(), share(text.rpartition("=")[2])),
        Text("[PLACE=]SHARE", "[LUGAR=]CUOTA"),
        Text(
            "least share for each municipality, or for one by code or name; may be repeated",
            "parte mínima para cada municipio, o para uno por código o nombre; se puede repetir",
        ),
        action="append",
        default=[],
    )
    option(
        "--time-limit",
        seconds,
        Text("SECONDS", "SEGUNDOS"),
        Text("for the search (default: 60)", "para la búsqueda (por defecto: 60)"),
        default=60.0,
    )


def _budget(text: str) -> float:
    from sismaula.survey.numbers import parse_numbers

    value = parse_numbers([text.strip().lstrip("$")]).values[0]
    if value is None or not 0 < value < 1e18:
        raise InputError(_BAD_BUDGET, value=text)
    return float(value)


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.api import make_plan, write_results
    from sismaula.assessment.result_columns import PRIORITY
    from sismaula.plan import verdict
    from sismaula.plan.actions import ACTION, BENEFIT, COST

    plan = make_plan(
        args.input,
        actions=args.actions,
        budget=_budget(args.budget),
        objective=args.objective,
        min_rural_share=args.min_rural_share,
        min_municipality_share=dict(args.min_municipality_share),
        time_limit_s=args.time_limit,
        **survey_options(args, lang),
    )
    written = write_results(plan, args.out, boundaries=args.boundaries)
    print_reading(plan.assessment.survey, args, lang)
    print(verdict.headline(plan)(lang))
    print(verdict.lives(plan)(lang))
    print_table(
        [
            Text("Building", "Edificio")(lang),
            *(field.label(lang) for field in (PRIORITY, ACTION, COST, BENEFIT)),
        ],
        (
            (
                name,
                PRIORITY.choice_label(priority)(lang),
                action,
                verdict.money(cost),
                "?" if gain is None else amount(gain, 1),
            )
            for name, priority, action, cost, gain in plan.funded.head(TOP)
            .select("building_id", "priority", "action", "cost", "benefit")
            .rows()
        ),
    )
    if plan.funded.height > TOP:
        print(_MORE(lang, n=plan.funded.height - TOP))
    print_problems(plan.problems, lang)
    said = (*verdict.warnings(plan), *verdict.next_steps(plan), *verdict.assumptions(plan))
    for text in (verdict.comparison(plan), *said, DISCLAIMER):
        print(plain(text(lang)))
    print_written(written, lang)
    return int(plan.has_errors)
