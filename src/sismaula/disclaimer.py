"""What every result says of itself."""

from sismaula.i18n import Text

DISCLAIMER = Text(
    "This is screening: it says where to look first. A low priority does not mean that a building is safe; "
    "only an engineer's detailed study can judge that.",
    "Esto es un tamizaje: indica por dónde empezar. Una prioridad baja no significa que el edificio sea "
    "seguro; eso solo puede juzgarlo el estudio detallado de un ingeniero.",
)
