"""The short template: which building it is, where, who is in it, and the answers that move its risk most."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO

import polars as pl
from xlsxwriter.utility import xl_col_to_name

from sismaula.campaign.files import template
from sismaula.campaign.files.template_guide import HAND_IN, LEAVE_BLANK, Guide, write_guide
from sismaula.hazard.places import places
from sismaula.i18n import Lang, Text
from sismaula.survey.catalog import BUILDING_FIELDS
from sismaula.survey.names import fold

_WHICH = ("school_name", "school_id", "name", "department", "municipality", "occupants")
_STRUCTURE = (
    "structural_system",
    "masonry_kind",
    "storeys",
    "year_built",
    "short_columns",
    "vertical_irregularity",
    "rural_roof_support",
    "wall_damage",
)
_OPTIONAL = ("latitude", "longitude")
_IN_DEGREES = Text(
    "Optional, in degrees, such as {example}. Without it the school is drawn at its town's seat.",
    "Opcional, en grados, como {example}. Sin ella, la sede se dibuja en la cabecera.",
)
#: For someone who has only this sheet, in place of the field's own help.
_HELP = {
    "school_name": Text("Repeat it in each of its blocks.", "Repítalo en cada uno de sus bloques."),
    "school_id": Text(
        "Its official code, or any of your own. Rows with the same code are one school.",
        "Su código DANE o de local, o uno propio. Las filas con el mismo código forman una sede.",
    ),
    "name": Text("Such as Classrooms 1, or Canteen.", "Por ejemplo, Aulas 1 o Comedor."),
    "department": Text("Choose it first.", "Elíjalo primero."),
    "municipality": Text(
        "The list has those of the department. It tells how strong earthquakes are there.",
        "La lista trae los del departamento. Indica qué tan fuertes son allí los sismos.",
    ),
    "structural_system": Text(
        "What holds the building up. The Guide sheet says how to tell each one.",
        "Lo que sostiene el edificio. La hoja Guía dice cómo reconocer cada opción.",
    ),
    "rural_roof_support": Text(
        "Where walls carry the roof, look along their top for an unbroken band of concrete.",
        "Si los muros cargan el techo, mire si por encima de ellos corre una franja continua de concreto.",
    ),
    "latitude": _IN_DEGREES.fill(example="-6.5614"),
    "longitude": _IN_DEGREES.fill(example="-78.6503"),
}
_STEPS = (
    Text(
        "In Buildings, fill in one row for each building of a school. Two parts with a joint between them "
        "are two rows.",
        "En Edificios, llene una fila por cada edificio de la sede. Dos partes separadas por una junta son "
        "dos filas.",
    ),
    Text(
        "Select a cell to see its help, and its arrow to choose an answer. Keep the two header rows.",
        "Seleccione una celda para ver su ayuda, y su flecha para elegir la respuesta. Conserve las dos "
        "filas del encabezado.",
    ),
    LEAVE_BLANK,
    HAND_IN,
)
_MEANINGS = {
    ("structural_system", "unreinforced_masonry"): Text(
        "Walls of brick, block or stone carry the roof, with no concrete columns in them.",
        "Muros de ladrillo, bloque o piedra cargan el techo, sin columnas de concreto.",
    ),
    ("structural_system", "semi_confined_masonry"): Text(
        "Some walls have concrete columns or beams round them, and others do not.",
        "Unos muros tienen columnas o vigas de concreto alrededor, y otros no.",
    ),
    ("structural_system", "confined_masonry"): Text(
        "Every wall has concrete columns at its ends and a beam on top, about as thick as the wall.",
        "Cada muro tiene columnas de concreto en sus extremos y una viga encima, de un grosor parecido al "
        "suyo.",
    ),
    ("structural_system", "reinforced_masonry"): Text(
        "Hollow blocks with steel bars inside. Choose it only if the drawings or the builder say so.",
        "Bloques huecos con varillas por dentro. Elíjala solo si lo dicen los planos o quien construyó.",
    ),
    ("structural_system", "earthen"): Text(
        "Thick walls of earth, in unfired blocks or rammed.",
        "Muros gruesos de tierra, en bloques sin cocer o apisonada.",
    ),
    ("structural_system", "rc_frame"): Text(
        "Concrete columns and beams, thicker than the walls, carry the floors. The walls only fill in.",
        "Columnas y vigas de concreto, más gruesas que los muros, cargan los pisos. Los muros solo rellenan.",
    ),
    ("structural_system", "rc_wall"): Text(
        "Walls of solid concrete run from the ground to the top.",
        "Muros o placas de concreto macizo van del suelo hasta arriba.",
    ),
    ("rural_roof_support", "ring_beam"): Text(
        "A reinforced concrete beam runs on top of all the walls and ties them together.",
        "Una viga de concreto con acero, o solera, corona todos los muros y los une.",
    ),
    ("rural_roof_support", "tie_strip"): Text(
        "A thin strip of concrete, much shallower than a beam.",
        "Una franja delgada de concreto, mucho más baja que una viga.",
    ),
}
_NOT_LISTED = Text(
    "It is not in the list of Colombia and Peru. Keep it?",
    "No está en la lista de Colombia y Perú. ¿Lo deja?",
)


def write_short_template(target: Path | BinaryIO, lang: Lang) -> None:
    fields = {
        name: replace(BUILDING_FIELDS[name], help=_HELP.get(name, BUILDING_FIELDS[name].help))
        for name in (*_WHICH, *_STRUCTURE, *_OPTIONAL)
    }
    groups = (
        (Text("Which building, and where", "Qué edificio es y dónde está"), _WHICH),
        (Text("How it is built", "Cómo está construido"), _STRUCTURE),
        (Text("Optional", "Opcional"), _OPTIONAL),
    )
    guide = Guide(
        _STEPS,
        [(title, [fields[name] for name in names]) for title, names in groups],
        [(fields[name].choice_label(code), meaning) for (name, code), meaning in _MEANINGS.items()],
    )
    with template.new_workbook(target) as (book, styles):
        sheet = book.add_worksheet(template.SHEET_NAMES["buildings"](lang))
        write_guide(book, styles, guide, lang)
        lists = template.Lists(book, lang)
        place_rules = _place_rules(lists, lang)
        for column, (name, field) in enumerate(fields.items()):
            colour = "optional" if name in _OPTIONAL else "label"
            template.write_head(sheet, column, field, styles, lang, colour, {})
            rule = template.validation(field, lists, lang) | place_rules.get(name, {})
            template.validate(sheet, column, rule)
        template.freeze_heads(sheet)
        sheet.set_selection("A3")
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)


def _place_rules(lists: template.Lists, lang: Lang) -> dict[str, dict[str, Any]]:
    """Drop-downs of departments, and of the municipalities of the row's. Others may still be typed."""
    has_namesake = pl.len().over("department", "municipality") > 1
    name = pl.when(has_namesake).then(pl.format("{} ({})", "municipality", "province"))
    pairs = places().select("department", name.otherwise("municipality")).rows()
    departments, municipalities = zip(*sorted(pairs, key=lambda pair: [*map(fold, pair)]), strict=True)
    within, chosen = lists.range_of(departments), f"${xl_col_to_name(_WHICH.index('department'))}3"
    first, count = f"MATCH({chosen},{within},0)-1", f"COUNTIF({within},{chosen})"
    sources = {
        "department": lists.range_of(tuple(dict.fromkeys(departments))),
        "municipality": f"OFFSET({lists.range_of(municipalities)},{first},0,{count},1)",
    }
    lenient = {"validate": "list", "error_type": "warning", "error_message": _NOT_LISTED(lang)}
    return {column: lenient | {"source": f"={source}"} for column, source in sources.items()}
