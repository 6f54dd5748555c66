"""What the brief says."""

from __future__ import annotations

from sismaula.i18n import Text

TITLE = Text("Earthquake risk of schools", "Riesgo sísmico de las sedes educativas")
EVERYWHERE = Text("The whole inventory", "Todo el inventario")
AT_RISK = Text(
    "Of {total} pupils and staff, {n} ({share} %) are in buildings of urgent or high priority.",
    "De {total} estudiantes y trabajadores, {n} ({share} %) están en edificios de prioridad urgente o alta.",
)
NONE_AT_RISK = Text(
    "No building that could be rated is of urgent or high priority.",
    "Ninguno de los edificios que se pudieron calificar es de prioridad urgente o alta.",
)
NOT_COUNTED = Text(
    "Of urgent or high priority, with occupants unknown: {buildings}.",
    "De prioridad urgente o alta, sin dato de ocupantes: {buildings}.",
)
NOT_RATED = Text(
    "Still to survey: {buildings} ({people}). What has not been surveyed may be dangerous.",
    "Falta inspeccionar {buildings} ({people}). Lo que no se ha inspeccionado puede ser peligroso.",
)
MEANINGS = {
    "urgent": Text("Already badly damaged", "Ya tienen daño grave"),
    "high": Text(
        "From {high} times the risk of a new school", "Desde {high} veces el riesgo de una escuela nueva"
    ),
    "medium": Text("From {medium} times, or a warning sign", "Desde {medium} veces, o una señal de alerta"),
    "unknown": Text("Estimated at {times} times, on average", "Riesgo estimado: {times} veces, en promedio"),
    "low": Text("Under {medium} times", "Menos de {medium} veces"),
}
OCCUPANTS = Text("pupils and staff", "ocupantes")
IN_BUILDINGS = Text("in {buildings}", "en {buildings}")
UNCOUNTED = Text("({n} with no count)", "({n} sin conteo)")

URGENT = Text("Urgent: restrict the use of {buildings} now", "Urgente: restrinja ya el uso de {buildings}")
MORE_URGENT = Text("And {n} more, in the full report.", "Y {n} más, en el informe completo.")
NONE_URGENT = Text(
    "No building is reported with damage that calls for closing it.",
    "No hay reporte de edificios con daños que obliguen a cerrarlos.",
)
NOT_LOOKED_AT = Text(
    "But the data say nothing of the damage in {buildings}.",
    "Pero los datos no dicen nada de los daños de {buildings}.",
)

MAP = Text(
    "Each mark is a school, with the symbol of its priority; where they overlap, the worst is on top. "
    "The numbers are those of the next page.",
    "Cada marca es una sede, con el símbolo de su prioridad; si se superponen, la peor queda encima. Los "
    "números son los de la página siguiente.",
)
AT_SEAT = Text(
    "Dashed ring: drawn at the town's seat, for lack of coordinates ({schools}).",
    "Círculo a trazos: dibujada en la cabecera, por falta de coordenadas ({schools}).",
)
UNMAPPED = Text("Not on a map, for lack of a location: {schools}.", "Sin ubicación para el mapa: {schools}.")

FIRST = Text("Which schools first, and why", "Qué sedes atender primero y por qué")
SHOWN = Text(
    "These are {n} of {schools}; the full report lists them all.",
    "Son {n} de {schools}; el informe completo las lista todas.",
)
SKIPPED = Text("The numbers left out are urgent too.", "Los números que faltan también son urgentes.")
WORST_BLOCK = Text(
    "A school takes the priority of its worst building.", "Una sede toma la prioridad de su peor edificio."
)
HELD_BY = Text("Places with most of the risk: {places}.", "Lugares con mayor parte del riesgo: {places}.")

UNSURVEYED = Text("What is not yet surveyed", "Qué falta inspeccionar")
UNRATED = Text(
    "Not enough data: {buildings} in {schools} ({people}). Their risk is an estimate from how the area "
    "builds. Visit first: {first}.",
    "Sin datos suficientes: {buildings} en {schools} ({people}). Su riesgo se estima por cómo se construye "
    "en la zona. Visite primero: {first}.",
)
BY_TYPE = Text(
    "Rated with no survey of weak points, so that a visit may change the priority: {buildings}.",
    "Con prioridad asignada sin inspeccionar sus puntos débiles, que una visita puede cambiar: {buildings}.",
)
ALL_SURVEYED = Text(
    "Every building on the list has been surveyed. Check that the list holds every school.",
    "Todos los edificios de la lista están inspeccionados. Revise que no falte ninguna sede en ella.",
)

NEXT = Text("What to do next", "Qué hacer ahora")
STEPS = {
    "urgent": Text(
        "Today: restrict the use of the urgent buildings ({n}), and have an engineer inspect them.",
        "Hoy: restrinja el uso de los edificios urgentes ({n}) y haga que un ingeniero los inspeccione.",
    ),
    "high": Text(
        "For the buildings of high priority ({n}), in the list's order: commission a detailed study where "
        "there is none, and budget for the works that it calls for.",
        "Para los edificios de prioridad alta ({n}), en el orden de la lista: contrate el estudio detallado "
        "donde no lo haya y presupueste las obras que pida.",
    ),
    "unknown": Text(
        "Have the buildings that lack data ({n}) surveyed. A first visit needs no engineer.",
        "Mande inspeccionar los edificios sin datos ({n}). La primera visita no requiere ingeniero.",
    ),
    "medium": Text(
        "Schedule the studies of the buildings of medium priority ({n}).",
        "Programe los estudios de los edificios de prioridad media ({n}).",
    ),
    "low": Text(
        "Maintain the buildings of low priority ({n}), and check them after any earthquake or alteration.",
        "Dé mantenimiento a los edificios de prioridad baja ({n}) y revíselos tras cada sismo o reforma.",
    ),
}
YELLOW = Text(
    "Keep the restrictions of the yellow placards ({n}).",
    "Mantenga las restricciones de los avisos amarillos ({n}).",
)

DOUBTS = Text("Open conflicts and doubts", "Conflictos y dudas sin resolver")
CONFLICTS = Text(
    "Records disagree about {buildings}, and the worse answer is used until a coordinator decides: {first}.",
    "Los registros discrepan sobre {buildings}, y se usa la peor respuesta hasta que la coordinación "
    "decida: {first}.",
)
NO_CONFLICTS = Text("No conflict between records is open.", "No hay conflictos abiertos entre registros.")
CONTRADICTED = Text(
    "Answers contradict each other in {buildings}; the worse counts.",
    "Hay respuestas contradictorias en {buildings}; cuenta la peor.",
)
INVALID = Text(
    "Invalid cells were left unused in {buildings}.",
    "Hay celdas no válidas, que no se usaron, en {buildings}.",
)
NEAREST_SEAT = Text(
    "The municipality of {buildings} is a guess: that of the nearest seat.",
    "El municipio de {buildings} es supuesto: el de la cabecera más cercana.",
)
PLACELESS = Text(
    "Left out, because their place is not known: {buildings} of the inventory.",
    "Quedan fuera, por no saberse dónde están: {buildings} del inventario.",
)

LIMITS = Text("The limits of this brief", "Límites de este resumen")
SCALE = Text(
    "Risk is one person's yearly chance of dying in an earthquake, compared with that in a new school where "
    "the hazard is high. It is an estimate that rests on the answers given and partly on assumed figures: it "
    "serves to compare schools, and predicts neither an earthquake nor its victims.",
    "El riesgo es la probabilidad anual de que una persona muera en un sismo, comparada con la de una "
    "escuela nueva en zona de amenaza alta. Es una estimación que depende de las respuestas dadas y de "
    "cifras en parte supuestas: sirve para comparar sedes, y no predice un sismo ni sus víctimas.",
)
BY_LEAD = Text(
    "Here the priorities come from the published method that suits each building, not from that risk.",
    "Aquí las prioridades salen del método publicado que corresponde a cada edificio, no de ese riesgo.",
)
