"""``sismaula performance``: the performance point of capacity curves from another program."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from pathlib import Path
from typing import Any

from sismaula.cli.options import add_file, add_out
from sismaula.cli.pushover import SPECTRUM, between, print_verdicts
from sismaula.cli.terminal import plain, print_written
from sismaula.i18n import Lang, Text

HELP = Text(
    "find the performance point of a capacity curve from ETABS, SAP2000 or a table",
    "halla el punto de desempeño de una curva de capacidad de ETABS, SAP2000 o una tabla",
)


def configure(parser: ArgumentParser, lang: Lang) -> None:
    def add(flag: str, en: str, es: str, **how: Any) -> None:
        parser.add_argument(flag, help=Text(en, es)(lang), **how)

    curve, name = Text("CURVE", "CURVA")(lang), Text("NAME", "NOMBRE")(lang)
    add(
        "curves",
        "the curve's tables or workbook",
        "tablas o libro de la curva",
        nargs="+",
        type=Path,
        metavar=curve,
    )
    add_out(parser, lang)
    add(
        "--weight",
        "seismic weight, whole or by floor from the lowest: 694tonf",
        "peso sísmico, total o por piso desde abajo: 694tonf",
        nargs="+",
        metavar="W",
    )
    add(
        "--storeys",
        "number of storeys, with a whole weight",
        "número de pisos, con el peso total",
        type=between(1, 100, lang, int),
        metavar="N",
    )
    add(
        "--shape",
        "first mode by floor from the lowest (default: straight)",
        "primer modo por piso desde abajo (por defecto, recto)",
        nargs="+",
        type=between(-1e6, 1e6, lang),
        metavar="U",
    )
    add(
        "--site",
        "as in a survey: admin_code=060401 soil_profile=S3",
        "como en la encuesta: admin_code=060401 soil_profile=S3",
        nargs="+",
        default=[],
        metavar=Text("KEY=VALUE", "CLAVE=VALOR")(lang),
    )
    add_file(parser, "--spectrum", SPECTRUM, lang)
    add("--id", "the building's id in the survey", "código del edificio en la encuesta")
    add(
        "--units",
        "where the file gives none: cm tonf",
        "si el archivo no las indica: cm tonf",
        nargs=2,
        metavar=("L", "F"),
    )
    add("--case", "use only these cases", "usa solo estos casos", nargs="+", default=[], metavar=name)
    add(
        "--direction",
        "of each file, for curves whose case does not name it: x y",
        "de cada archivo, para curvas cuyo caso no la indica: x y",
        nargs="+",
        default=[],
        type=str.lower,
        choices=("x", "y"),
    )
    add(
        "--joint",
        "the roof joint (default: the top storey's mean)",
        "nudo del techo (por defecto, el promedio del último piso)",
        metavar=name,
    )
    add(
        "--behaviour",
        "ATC-40's type (default: C)",
        "tipo de ATC-40 (por defecto: C)",
        choices=tuple("ABC"),
        default="C",
    )
    add(
        "--rare-factor",
        "rare over design earthquake (default: 1.5)",
        "sismo raro sobre el de diseño (por defecto: 1.5)",
        type=between(1, 3, lang),
        metavar="K",
    )
    add(
        "--ends-at-failure",
        "each curve's last point is the structure's failure",
        "el último punto de cada curva es la falla de la estructura",
        action="store_true",
    )


def execute(args: Namespace, lang: Lang) -> int:
    from sismaula.pushover.job.curves import CurveOptions, evaluate_curve_files

    options = CurveOptions(**{option.name: getattr(args, option.name) for option in fields(CurveOptions)})
    result = evaluate_curve_files(args.curves, options, name=args.id, spectrum=args.spectrum, lang=lang)
    written = result.write(args.out)
    print_verdicts([result.row], lang)
    for note in result.notes:
        print(plain(note(lang)))
    print_written(written, lang)
    return 0
