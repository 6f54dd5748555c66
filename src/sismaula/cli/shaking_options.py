"""The arguments that describe an earthquake and its damage models, for ``scenario`` and ``export``."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace, _MutuallyExclusiveGroup
from collections.abc import Callable
from pathlib import Path
from typing import Any

from sismaula.cli.options import FILE, add_file
from sismaula.hazard.shaking_limits import LIMITS, ROMAN
from sismaula.i18n import Lang, Text
from sismaula.risk.model_names import BETA_LIMITS, DEFAULT_BETA, MODELS

COLUMN = Text("COLUMN", "COLUMNA")
_HELP = {
    "pga": Text("one peak ground acceleration, in g", "una aceleración máxima del suelo, en g"),
    "mmi": Text("one Mercalli intensity, such as 7.5 or VII", "una intensidad de Mercalli, como 7.5 o VII"),
    "shakemap": Text(
        "USGS ShakeMap: grid.xml or CoverageJSON, zipped or not",
        "ShakeMap del USGS: grid.xml o CoverageJSON, en ZIP o no",
    ),
    "pga_column": Text(
        "column with each building's PGA in g; site_pga_g is the code's design PGA",
        "columna con el PGA de cada edificio, en g; site_pga_g es el PGA de diseño de la norma",
    ),
    "mmi_column": Text("column with each building's intensity", "columna con la intensidad de cada edificio"),
    "intensity_relation": Text(
        "between PGA and intensity (default: worden)", "entre PGA e intensidad (por defecto: worden)"
    ),
    "model": Text(
        "one damage model for all: {models} (default: risk)",
        "un modelo de daño para todos: {models} (por defecto: risk)",
    ).fill(models=", ".join(MODELS)),
    "fragility": Text(
        "NRML fragility functions, matched on the taxonomy column",
        "funciones de fragilidad NRML, según la columna taxonomy",
    ),
    "simulation": Text("folder that sismaula simulate wrote", "carpeta escrita por sismaula simulate"),
    "beta": Text(
        "dispersion of the Hazus and wall curves (default: {beta}; 0.4 for recorded shaking)",
        "dispersión de las curvas de Hazus y de muros (por defecto: {beta}; 0.4 con sacudida registrada)",
    ).fill(beta=DEFAULT_BETA),
}
_RANGE = Text("write a number from {low} to {high}", "escriba un número de {low} a {high}")


def add_measured_shaking(group: _MutuallyExclusiveGroup, lang: Lang) -> None:
    """The ways of giving a shaking that differs from one building to the next."""
    group.add_argument("--shakemap", type=Path, metavar=FILE(lang), help=_HELP["shakemap"](lang))
    group.add_argument("--pga-column", metavar=COLUMN(lang), help=_HELP["pga_column"](lang))
    group.add_argument("--mmi-column", metavar=COLUMN(lang), help=_HELP["mmi_column"](lang))


def add_earthquake(parser: ArgumentParser, lang: Lang, *, required: bool) -> None:
    def within(low: float, high: float, names: dict[str, int] | None = None) -> Callable[[str], float]:
        def parse(text: str) -> float:
            try:
                value = (names or {}).get(text.upper()) or float(text.replace(",", "."))
            except ValueError:
                value = low - 1
            if not low <= value <= high:
                raise ArgumentTypeError(_RANGE(lang, low=low, high=high))
            return float(value)

        return parse

    about = {name: text(lang) for name, text in _HELP.items()}
    shaking = parser.add_mutually_exclusive_group(required=required)
    shaking.add_argument("--pga", type=within(*LIMITS["pga_g"]), metavar="G", help=about["pga"])
    shaking.add_argument("--mmi", type=within(*LIMITS["mmi"], ROMAN), metavar="I", help=about["mmi"])
    add_measured_shaking(shaking, lang)
    parser.add_argument(
        "--intensity-relation",
        choices=("worden", "linkimer"),
        default="worden",
        help=about["intensity_relation"],
    )
    parser.add_argument(
        "--model",
        type=lambda name: name.lower().replace("-", "_"),
        choices=list(MODELS),
        metavar=Text("NAME", "NOMBRE")(lang),
        help=about["model"],
    )
    add_file(parser, "--fragility", _HELP["fragility"], lang)
    parser.add_argument(
        "--simulation", type=Path, metavar=Text("DIR", "CARPETA")(lang), help=about["simulation"]
    )
    parser.add_argument(
        "--beta", type=within(*BETA_LIMITS), default=DEFAULT_BETA, metavar="B", help=about["beta"]
    )


def earthquake_options(args: Namespace) -> dict[str, Any]:
    """What `add_earthquake` parsed, as keyword arguments of `sismaula.run_scenario`."""
    return {name: getattr(args, name) for name in _HELP}
