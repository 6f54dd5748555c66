"""How a building is built, and what state it is in."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.field import LEVELS, NO_YES, Field, Group, choice
from sismaula.survey.systems import CONCRETE, SYSTEM_CHOICES

STRUCTURE = Group(
    "structure",
    "buildings",
    Text("Structure", "Estructura"),
    (
        Field(
            "structural_system",
            "choice",
            Text("Structural system", "Sistema estructural"),
            Text(
                "What holds the building up. It decides which methods apply.",
                "Lo que sostiene el edificio. Decide qué métodos aplican.",
            ),
            choices=SYSTEM_CHOICES,
            aliases=(
                "sistema estructural predominante",
                "tipo de estructura",
                "tipología estructural",
                "sistema constructivo",
                "system",
                "sistema",
            ),
        ),
        Field(
            "masonry_kind",
            "choice",
            Text("What the walls are made of", "De qué son los muros"),
            Text(
                "Look where the plaster has come off. Mud between the pieces crumbles in the fingers; cement "
                "does not.",
                "Mire donde se haya caído el revoque. El barro entre las piezas se deshace con los dedos; el "
                "cemento no.",
            ),
            choices=(
                choice(
                    "brick_or_block",
                    "Brick or block in cement",
                    "Ladrillo o bloque con cemento",
                    "brick",
                    "block",
                    "brick in cement",
                    "brick or block",
                    "ladrillo",
                    "bloque",
                    "ladrillo o bloque",
                    "ladrillo o bloque de cemento",
                    "bloque de concreto",
                    "material noble",
                ),
                choice(
                    "wattle_and_daub",
                    "Wattle and daub",
                    "Bahareque o quincha",
                    "bahareque",
                    "bareque",
                    "quincha",
                ),
                choice(
                    "adobe",
                    "Adobe or rammed earth",
                    "Adobe o tapia",
                    "rammed earth",
                    "earth",
                    "earthen",
                    "tapia",
                    "tapial",
                    "tapia pisada",
                ),
                choice(
                    "stone_in_mud",
                    "Stone in mud",
                    "Piedra con barro",
                    "stone",
                    "stone mud",
                    "rubble",
                    "piedra",
                    "piedra y barro",
                    "pirca",
                ),
            ),
            aliases=("tipo de mampostería", "tipo de albañilería"),
            systems=("unreinforced_masonry", "semi_confined_masonry", "earthen", "other"),
        ),
        Field(
            "storeys",
            "number",
            Text("Number of storeys", "Número de pisos"),
            Text(
                "Above the ground. A partial top storey may count as a half.",
                "Sobre el terreno. Un último piso parcial puede contar como medio.",
            ),
            limits=(0.5, 100),
            aliases=(
                "stories",
                "floors",
                "No. Floor",
                "No. Floors",
                "número de niveles",
                "number of floors",
                "número de plantas",
                "pisos",
                "niveles",
            ),
        ),
        Field(
            "year_built",
            "integer",
            Text("Year built", "Año de construcción"),
            Text(
                "It says which seismic code applied. An approximate year is better than a blank.",
                "Indica qué norma sísmica regía. Un año aproximado es mejor que dejarlo en blanco.",
            ),
            limits=(1500, 2100),
            aliases=("year of construction", "construction year", "año de const.", "año de constr."),
        ),
        Field(
            "total_floor_area_m2",
            "number",
            Text("Total floor area", "Área total construida"),
            Text("All floors above the base, added up.", "La suma de todos los pisos sobre la base."),
            unit="m²",
            limits=(0, 1000000),
            positive=True,
            typical=(8, 50000),
            aliases=(
                "área construida",
                "área construida total",
                "área total de pisos",
                "área total de piso",
                "área const.",
                "área techada total",
                "área techada",
                "área total",
            ),
        ),
        Field(
            "short_columns",
            "choice",
            Text("Short columns", "Columnas cortas"),
            Text(
                "A wall stops below the beam and leaves a short length of column free, often beside a "
                "high window.",
                "Un muro no llega a la viga y deja libre un tramo corto de columna, a menudo junto a una "
                "ventana alta.",
            ),
            choices=NO_YES,
            graded=True,
            aliases=("captive columns", "columnas cautivas", "columna corta"),
            systems=CONCRETE,
        ),
        Field(
            "vertical_irregularity",
            "choice",
            Text("Vertical irregularity", "Irregularidad en altura"),
            Text(
                "Severe: an open or much taller storey, or walls that do not reach the ground. Moderate: "
                "split levels or a sloping base.",
                "Severa: un piso abierto o mucho más alto, o muros que no llegan al suelo. Moderada: "
                "niveles partidos o base en pendiente.",
            ),
            choices=(
                choice("none", "None", "Ninguna", "no"),
                choice("moderate", "Moderate", "Moderada"),
                choice("severe", "Severe", "Severa"),
            ),
            graded=True,
            aliases=("irregularidad vertical",),
        ),
        Field(
            "plan_irregularity",
            "choice",
            Text("Plan irregularity", "Irregularidad en planta"),
            Text(
                "Shaped like an L, T or U, or with most walls on one side.",
                "Con forma de L, T o U, o con casi todos los muros a un lado.",
            ),
            choices=NO_YES,
            graded=True,
        ),
        Field(
            "pounding",
            "choice",
            Text("Could strike its neighbour", "Puede golpear al vecino"),
            Text(
                "It touches, or nearly touches, a building whose floors are at other heights.",
                "Toca, o casi toca, un edificio con pisos a otras alturas.",
            ),
            choices=NO_YES,
            graded=True,
            aliases=("golpeteo",),
        ),
        Field(
            "replacement_cost",
            "number",
            Text("Replacement cost", "Costo de reposición"),
            Text(
                "In any one currency. Scenarios need it to give a loss.",
                "En una sola moneda. Los escenarios lo necesitan para dar pérdidas.",
            ),
            limits=(0, 1000000000000000.0),
            technical=True,
        ),
        Field(
            "taxonomy",
            "text",
            Text("Taxonomy", "Taxonomía"),
            Text(
                "The id of this building's function in your own fragility file.",
                "El identificador de la función de este edificio en su archivo de fragilidad.",
            ),
            technical=True,
        ),
    ),
)

DAMAGE_CHOICES = (
    choice("none", "None", "Sin daño", "ninguno", "ninguna", "inexistente", "no", "no presenta", "no tiene"),
    choice("moderate", "Moderate", "Moderado", "moderada", "moderados"),
    choice("severe", "Severe", "Severo", "severa", "grave", "severos", "graves"),
)

CONDITION = Group(
    "condition",
    "buildings",
    Text("Condition", "Estado"),
    (
        Field(
            "wall_damage",
            "choice",
            Text("Wall damage", "Daño en muros"),
            Text(
                "Moderate: cracks, or material coming away. Severe: a wall partly fallen or more than "
                "half affected, or cracks from ground movement.",
                "Moderado: grietas o material que se desprende. Severo: un muro caído en parte o afectado "
                "en más de la mitad, o grietas por movimiento del terreno.",
            ),
            choices=DAMAGE_CHOICES,
            graded=True,
            aliases=("estado de muros",),
        ),
        Field(
            "roof_damage",
            "choice",
            Text("Roof damage", "Daño en la cubierta"),
            Text(
                "Moderate: leaks or cracks. Severe: parts fallen, broken or beyond repair.",
                "Moderado: goteras o grietas. Severo: partes caídas, rotas o sin arreglo.",
            ),
            choices=DAMAGE_CHOICES,
            graded=True,
            aliases=("estado de cubierta", "daño en cubierta", "daño en el techo"),
        ),
        Field(
            "placard",
            "choice",
            Text("Placard after an earthquake", "Aviso tras un sismo"),
            choices=(
                choice("green", "Green: inspected", "Verde: inspeccionado", "verde"),
                choice("yellow", "Yellow: restricted use", "Amarillo: uso restringido", "amarillo"),
                choice("red", "Red: do not enter", "Rojo: no entrar", "rojo"),
            ),
            graded=True,
        ),
        Field(
            "detailed_level",
            "choice",
            Text("Level from a detailed study", "Nivel según estudio detallado"),
            Text(
                "Vulnerability found by a pushover or an engineer's study. It replaces the screening of what "
                "the study examined.",
                "Vulnerabilidad hallada con un pushover o el estudio de un ingeniero. Reemplaza el tamizaje "
                "de lo que el estudio examinó.",
            ),
            choices=LEVELS,
            graded=True,
            technical=True,
        ),
        Field(
            "detailed_pga_g",
            "number",
            Text("Capacity from a detailed study", "Capacidad según estudio detallado"),
            Text(
                "The PGA at the site at which the study finds the building at its life-safety limit.",
                "El PGA en el sitio con el que, según el estudio, el edificio llega al límite de seguridad "
                "de vida.",
            ),
            unit="g",
            limits=(0.001, 20),
            technical=True,
        ),
        Field(
            "detailed_scope",
            "choice",
            Text("What the study examined", "Qué examinó el estudio"),
            Text(
                "A pushover sees the frame only: no falling walls, loose roof or decay. A blank is the whole "
                "building. No study of a building covers its ground.",
                "Un pushover solo ve los pórticos: ni muros que caen, ni cubierta suelta, ni deterioro. En "
                "blanco es todo el edificio. Ningún estudio del edificio cubre su terreno.",
            ),
            choices=(
                choice("whole_building", "The whole building", "Todo el edificio"),
                choice("frame", "The frame only", "Solo los pórticos"),
            ),
            graded=True,
            technical=True,
        ),
        Field(
            "open_conflicts",
            "text",
            Text("Answers in conflict", "Respuestas en conflicto"),
            Text(
                "Answers on which two records disagree; the worse is used until a coordinator settles it.",
                "Respuestas en que dos registros discrepan; se usa la peor hasta que la coordinación decida.",
            ),
            technical=True,
        ),
        Field(
            "survey_year",
            "integer",
            Text("Year of the survey", "Año de la inspección"),
            Text(
                "Gives the building's age. A blank is the current year.",
                "Da la edad del edificio. En blanco es el año en curso.",
            ),
            limits=(1950, 2100),
            technical=True,
        ),
    ),
)
