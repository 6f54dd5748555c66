"""What is asked of each structural block, in words for someone who is not an engineer."""

from __future__ import annotations

from sismaula.i18n import Text
from sismaula.survey.catalog import FIELDS
from sismaula.survey.field import NO_YES, Field
from sismaula.survey.fields.benedetti_petrini import BENEDETTI_PETRINI
from sismaula.survey.fields.hirosawa import HIROSAWA
from sismaula.survey.form.layout import Attachment, Derived, Part, Question, When, aid, ask
from sismaula.survey.systems import BEARING_WALLS, CONCRETE, MASONRY

_CONCRETE = When("structural_system", CONCRETE)
_HAS_CONCRETE_WALLS = When("has_concrete_walls", ("yes",))
_NO_CONCRETE_WALLS = When("has_concrete_walls", ("no",))
_FULL_WALLS = Text(
    "Add up the ground-floor stretches that run from floor to beam, with no door or window. Write 0 if "
    "there are none.",
    "Sume los tramos del primer piso que van del suelo a la viga, sin puerta ni ventana. Escriba 0 si no "
    "hay.",
)
_NO_PLASTER = Text("Without the plaster.", "Sin contar el revoque o tarrajeo.")

BLOCK_NAME = ask(
    "name",
    about=Text(
        "What people call it: classrooms, dining hall, toilets.", "Como lo llaman: aulas, comedor, baños."
    ),
    required=True,
)
PHOTOS = Attachment(
    "photos",
    "image",
    Text("Photos", "Fotos"),
    Text(
        "Each side, the roof and any damage. Keep children out of them.",
        "Cada costado, el techo y los daños. Que no aparezcan menores.",
    ),
    most=10,
)


def _metres(name: str, label: Text, *when: When) -> Question:
    return aid(Field(name, "number", label, _FULL_WALLS, unit="m", limits=(0, 2000), typical=(0, 300)), *when)


def _centimetres(name: str, label: Text, least: int, *when: When) -> Question:
    field = Field(name, "number", label, _NO_PLASTER, unit="cm", limits=(least, 200), typical=(least, 80))
    return aid(field, *when)


_GENERAL = Part(
    "block",
    Text("The block", "El bloque"),
    (
        BLOCK_NAME,
        ask("occupants", Text("People in it on a school day", "Personas en el bloque en un día de clase")),
        ask("storeys"),
        ask(
            "year_built",
            about=Text(
                "Roughly is enough. If unsure, give the earliest year it could be.",
                "Basta un año aproximado. Si duda, ponga el más antiguo posible.",
            ),
        ),
        ask(
            "plan_length_m",
            Text("Length of the block", "Largo del bloque"),
            Text("Its long side, from outside.", "El lado más largo, por fuera."),
            technical=False,
        ),
        ask(
            "plan_width_m",
            Text("Width of the block", "Ancho del bloque"),
            Text(
                "Its short side, with any corridor under an upper floor.",
                "El lado más corto, con el corredor si tiene un piso encima.",
            ),
            technical=False,
        ),
        ask("total_floor_area_m2", technical=True),
        ask(
            "structural_system",
            Text("What holds the block up?", "¿Qué sostiene el bloque?"),
            Text(
                "Look at the corners and above the walls. If it mixes two, choose the weaker.",
                "Mire las esquinas y encima de los muros. Si mezcla dos, elija el más débil.",
            ),
        ),
        ask("masonry_kind"),
    ),
    derived=(Derived("total_floor_area_m2", ("plan_length_m", "plan_width_m", "storeys")),),
)

_SHAPE = Part(
    "shape",
    Text("Shape and damage", "Forma y daños"),
    tuple(
        map(
            ask,
            (
                "plan_irregularity",
                "vertical_irregularity",
                "pounding",
                "short_columns",
                "wall_damage",
                "roof_damage",
            ),
        )
    ),
)

_MASONRY = Part(
    "masonry",
    Text("Walls and roof", "Muros y cubierta"),
    tuple(
        ask(f"rural_{name}")
        for name in (
            "location",
            "wall_connection",
            "wall_traits",
            "roof_material",
            "roof_layout",
            "roof_overhang",
            "roof_ties",
            "roof_support",
            "drainage",
        )
    ),
    when=(When("structural_system", BEARING_WALLS),),
)

_WALLS = Part(
    "walls",
    Text("Wall measurements", "Medidas de los muros"),
    (
        ask(
            "length_m",
            about=Text(
                "From one corner or cross wall to the next.",
                "De una esquina o muro transversal al siguiente.",
            ),
            table="walls",
        ),
        ask(
            "height_m",
            about=Text("From the floor to its highest point.", "Del suelo a su punto más alto."),
            table="walls",
        ),
        _centimetres("wall_thickness_cm", Text("Thickness", "Espesor"), 3),
        ask("carries", table="walls"),
        ask("support", about=Text("Look at its top edge.", "Mire su borde superior."), table="walls"),
        ask("openings_m", table="walls"),
        *(ask(name, table="walls") for name, field in FIELDS["walls"].items() if field.technical),
    ),
    Text(
        "Measure at least the longest, the tallest and the thinnest.",
        "Mida al menos el más largo, el más alto y el más delgado.",
    ),
    when=(When("structural_system", (*MASONRY, "earthen")),),
    derived=(Derived("thickness_m", ("wall_thickness_cm",), 0.01),),
    table="walls",
    row=Text("Wall", "Muro"),
)

_FRAME = Part(
    "frame",
    Text("Ground-floor columns and walls", "Columnas y muros del primer piso"),
    (
        aid(
            Field(
                "column_count",
                "integer",
                Text("Number of columns", "Número de columnas"),
                Text(
                    "Concrete ones, also those inside walls. Write 0 if there are none.",
                    "Las de concreto, también las que están entre muros. Escriba 0 si no hay.",
                ),
                limits=(0, 1000),
            )
        ),
        _centimetres(
            "column_front_cm", Text("One side of the commonest column", "Un lado de la columna más común"), 10
        ),
        _centimetres("column_side_cm", Text("Its other side", "El otro lado de esa columna"), 10),
        _metres(
            "brick_walls_along_m",
            Text("Brick or block walls along the length", "Muros de ladrillo o bloque a lo largo"),
        ),
        _metres(
            "brick_walls_across_m",
            Text("Brick or block walls across the width", "Muros de ladrillo o bloque a lo ancho"),
        ),
        _centimetres("brick_walls_cm", Text("Thickness of those walls", "Espesor de esos muros"), 5),
        aid(
            Field(
                "has_concrete_walls",
                "choice",
                Text("Are there solid concrete walls?", "¿Hay muros macizos de concreto?"),
                Text(
                    "Poured like the columns, with no bricks or blocks.",
                    "Vaciados como las columnas, sin ladrillos ni bloques.",
                ),
                choices=NO_YES,
            )
        ),
        _metres(
            "concrete_walls_along_m",
            Text("Concrete walls along the length", "Muros de concreto a lo largo"),
            _HAS_CONCRETE_WALLS,
        ),
        _metres(
            "concrete_walls_across_m",
            Text("Concrete walls across the width", "Muros de concreto a lo ancho"),
            _HAS_CONCRETE_WALLS,
        ),
        _centimetres(
            "concrete_walls_cm",
            Text("Thickness of the concrete walls", "Espesor de los muros de concreto"),
            5,
            _HAS_CONCRETE_WALLS,
        ),
    ),
    when=(_CONCRETE,),
    derived=(
        Derived("column_area_m2", ("column_count", "column_front_cm", "column_side_cm"), 0.0001),
        Derived("masonry_wall_x_m2", ("brick_walls_along_m", "brick_walls_cm"), 0.01),
        Derived("masonry_wall_y_m2", ("brick_walls_across_m", "brick_walls_cm"), 0.01),
        Derived(
            "concrete_wall_x_m2", ("concrete_walls_along_m", "concrete_walls_cm"), 0.01, _NO_CONCRETE_WALLS
        ),
        Derived(
            "concrete_wall_y_m2", ("concrete_walls_across_m", "concrete_walls_cm"), 0.01, _NO_CONCRETE_WALLS
        ),
    ),
)

_MEASURED = (
    "column_area_m2", "concrete_wall_x_m2", "concrete_wall_y_m2", "masonry_wall_x_m2", "masonry_wall_y_m2",
    "footprint_area_m2", "plan_projection_m", "storey_height_m", "building_weight_kn", "floor_weight_kpa",
    "concrete_strength_mpa", "masonry_shear_strength_mpa", "masonry_unit_weight_kn_m3", "fema_type",
    "significant_damage",
)  # fmt: skip
_ENGINEER = (
    Part(
        "measured",
        Text("Sections and materials", "Secciones y materiales"),
        tuple(ask(name, technical=True) for name in _MEASURED),
        technical=True,
    ),
    Part(
        BENEDETTI_PETRINI.key,
        BENEDETTI_PETRINI.title,
        tuple(ask(field.name) for field in BENEDETTI_PETRINI.fields),
        technical=True,
    ),
    Part(
        HIROSAWA.key,
        HIROSAWA.title,
        tuple(ask(field.name) for field in HIROSAWA.fields),
        when=(_CONCRETE,),
        technical=True,
    ),
    Part(
        "storey_rows",
        Text("Storeys, for Hirosawa", "Pisos, para Hirosawa"),
        tuple(ask(name, table="storeys") for name in FIELDS["storeys"] if name != "building_id"),
        Text("One for each storey and direction.", "Uno por cada piso y dirección."),
        when=(_CONCRETE,),
        technical=True,
        table="storeys",
        row=Text("Storey and direction", "Piso y dirección"),
    ),
)

_EVIDENCE = Part(
    "evidence",
    Text("Photos and notes", "Fotos y notas"),
    (
        Attachment(
            "sketch",
            "image",
            Text("Sketch of the plan", "Croquis de la planta"),
            Text(
                "Walls, columns, doors and windows, seen from above, with their measurements.",
                "Muros, columnas, puertas y ventanas, vistos desde arriba y con sus medidas.",
            ),
        ),
        PHOTOS,
        Attachment("voice_note", "audio", Text("Voice note", "Nota de voz")),
        ask("block_notes", widget="long_text"),
    ),
)

ONE_BLOCK = Text(
    "A block stands on its own. Parts that are apart, or split by a joint from floor to roof, are different "
    "blocks.",
    "Un bloque se sostiene solo. Las partes separadas, o divididas por una junta del suelo al techo, son "
    "bloques distintos.",
)
BLOCKS = Part(
    "blocks",
    Text("Blocks", "Bloques"),
    (_GENERAL, _SHAPE, _MASONRY, _WALLS, _FRAME, *_ENGINEER, _EVIDENCE),
    ONE_BLOCK,
    table="buildings",
    row=Text("Block", "Bloque"),
)
