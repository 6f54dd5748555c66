"""The answers of the rural school index."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.field import Field, Group, choice
from sismaula.survey.systems import BEARING_WALLS

ADEQUACY = (
    choice("adequate", "Adequate", "Adecuada", "adecuadas", "adecuado"),
    choice("inadequate", "Inadequate", "Inadecuada", "inadecuadas", "inadecuado"),
    choice("dangerous", "Dangerous", "Peligrosa", "peligrosas", "peligroso"),
)

RURAL = Group(
    "rural",
    "buildings",
    Text("Rural school index", "Índice de escuelas rurales"),
    (
        Field(
            "rural_location",
            "choice",
            Text("Position on the land", "Ubicación en el terreno"),
            choices=(
                choice("valley", "Valley or flat land", "Valle o terreno plano", "valle"),
                choice("crest", "Hilltop", "Cima", "cresta"),
                choice("hillside", "Hillside", "Ladera"),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_wall_connection",
            "choice",
            Text("How walls meet", "Conexión entre muros"),
            Text(
                "Look at a corner: a concrete column, bricks that interlock, or walls that only touch.",
                "Mire una esquina: una columna de concreto, ladrillos entrelazados o muros que solo se "
                "tocan.",
            ),
            choices=(
                choice("columns", "With columns", "Con columnas", "columnas"),
                choice("bonded", "Bricks interlocked", "Ladrillos trabados", "trabados", "traba"),
                choice("none", "Not connected", "Sin conexión", "ninguna"),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_wall_traits",
            "choice",
            Text("Wall size and load", "Características de los muros"),
            Text(
                "Leave blank to have it worked out from the list of walls.",
                "Déjelo en blanco para calcularlo con la lista de muros.",
            ),
            choices=ADEQUACY,
            graded=True,
            systems=BEARING_WALLS,
            technical=True,
        ),
        Field(
            "rural_roof_material",
            "choice",
            Text("Roof material", "Material de la cubierta"),
            choices=(
                choice(
                    "light_sheet",
                    "Light sheet",
                    "Lámina liviana",
                    "lámina polimérica",
                    "calamina",
                    "zinc",
                    "teja de zinc",
                    "lámina de zinc",
                    "metal sheet",
                ),
                choice("clay_tile", "Clay tile", "Teja de barro", "teja de arcilla"),
                choice("asbestos_cement", "Asbestos cement", "Asbesto cemento", "eternit", "fibrocemento"),
                choice(
                    "concrete_slab",
                    "Flat concrete roof",
                    "Losa de concreto",
                    "losa",
                    "placa",
                    "plancha",
                    "concreto",
                    "losa aligerada",
                    "concreto armado",
                    "concrete",
                    "slab",
                ),
            ),
            graded=True,
            off_scale=("concrete_slab",),
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_roof_layout",
            "choice",
            Text("Roof layout", "Configuración de la cubierta"),
            Text(
                "Leave blank to have it worked out from the overhang and the roof ties.",
                "Déjelo en blanco para calcularlo con el voladizo y los amarres de la cubierta.",
            ),
            choices=ADEQUACY,
            graded=True,
            systems=BEARING_WALLS,
            technical=True,
        ),
        Field(
            "rural_roof_overhang",
            "choice",
            Text("Large roof overhangs", "Voladizos grandes de la cubierta"),
            choices=(
                choice("no_overhang", "No large overhang", "Sin voladizos grandes"),
                choice(
                    "anchored",
                    "Held by anchored trusses or posts",
                    "Con cercha o columnas ancladas",
                    "anclado",
                ),
                choice("resting", "On posts that are not anchored", "Sobre columnas sin anclar", "apoyado"),
                choice("unsupported", "Nothing holds them", "Sin amarre"),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_roof_ties",
            "choice",
            Text("Ties in the roof frame", "Amarres de la estructura de cubierta"),
            choices=(
                choice("both_ways", "Along and across", "A lo largo y a lo ancho"),
                choice("one_way", "One way only", "En un solo sentido"),
                choice("none", "None", "Ninguno"),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_roof_support",
            "choice",
            Text("What the roof rests on", "Apoyo de la cubierta"),
            choices=(
                choice("ring_beam", "Ring beam", "Viga de amarre", "viga solera"),
                choice("tie_strip", "Tie strip", "Cinta de amarre"),
                choice(
                    "on_walls",
                    "Straight on the walls",
                    "Directamente en los muros",
                    "sobre muros",
                    "en muros",
                ),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
        Field(
            "rural_drainage",
            "choice",
            Text("Roof drainage", "Manejo de aguas de la cubierta"),
            Text(
                "Good: gutters and downpipes carry the rain away from the building.",
                "Bueno: canales y bajantes llevan la lluvia lejos del edificio.",
            ),
            choices=(
                choice("good", "Good", "Bueno", "buena"),
                choice("poor", "Poor", "Deficiente", "malo", "mala"),
                choice("none", "None", "No tiene", "ninguno", "inexistente"),
            ),
            graded=True,
            systems=BEARING_WALLS,
        ),
    ),
)
